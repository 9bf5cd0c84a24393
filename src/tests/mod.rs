//! Tests of what the page uses and the public API does not expose.

mod export;
mod forms;
mod hardy_cross;
mod homework;
mod line_workings;
mod liquids;
mod pictures;
mod pumps;
mod questions;
mod reread;
mod same_problem;
mod search;
mod study;
mod surge;
mod tables;
mod wording;
mod working;
mod working_lines;

use crate::forms::Snapshot;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::solve::Solution;
use crate::study::examples::EXAMPLES;
use crate::units::{System, Units};
use serde_json::json;

const US: Units = Units::of(System::Us);

fn example(id: &str) -> Problem {
    EXAMPLES
        .iter()
        .find(|example| example.id == id)
        .unwrap()
        .problem()
}

/// Every example and every case that has an answer.
fn problems() -> Vec<Problem> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
    let mut files: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.retain(|file| {
        file.extension()
            .is_some_and(|extension| extension == "json")
    });
    files.sort();
    let cases = files
        .iter()
        .flat_map(|file| {
            serde_json::from_slice::<Vec<serde_json::Value>>(&std::fs::read(file).unwrap()).unwrap()
        })
        .map(|case| Problem(case["problem"].clone()))
        .filter(|problem| Solution::of(problem).is_ok());
    let examples = EXAMPLES.iter().map(|example| example.problem());
    examples
        .chain(cases)
        .chain(unusual())
        .chain(pumps::in_each_loss_law())
        .collect()
}

/// Problems whose working takes a turn that no example's does.
fn unusual() -> Vec<Problem> {
    let changes = [
        (
            "transient-trip",
            "/links/1/wall",
            json!({ "material": "steel", "thickness": "6 mm" }),
        ),
        (
            "transient-trip",
            "/nodes/1/surge_tank",
            json!({ "diameter": 0.5 }),
        ),
        ("surge-opening", "/openings", json!([[0, 0.3], [8, 1]])),
        ("surge-opening", "/openings", json!([[0, 1], [1, 1.5]])),
        (
            "surge-opening",
            "/openings",
            json!([[0, 0], [1, 1], [5, 1], [9, 0]]),
        ),
        ("surge-opening", "/tank", json!({ "diameter": 2 })),
        ("surge-partial", "/length", json!(800)),
        ("surge-shaft", "/friction_factor", json!(0.02)),
        ("surge-shaft", "/final_flow", json!(2)),
        ("line-draining", "/unsteady", json!({ "until_level": 0 })),
        ("line-draining", "/unsteady", json!({ "until_time": 1e5 })),
        ("line-draining", "/unsteady", json!({ "until_share": 0.5 })),
        ("line-draining", "/unsteady/initial_flow", json!(0)),
        (
            "line-starting",
            "/unsteady",
            json!({ "initial_flow": 0, "until_time": 9 }),
        ),
        (
            "line-starting",
            "/unsteady",
            json!({ "initial_flow": 0.4, "until_time": 9 }),
        ),
        (
            "line-starting",
            "/unsteady",
            json!({ "initial_flow": 0.4, "until_flow": 0.2 }),
        ),
        ("meter-gas", "/type", json!("venturi")),
        ("meter-gas", "/pressure_difference", json!("295 kPa")),
        ("meter-pitot", "/manometer/deflection", json!("20 m")),
    ];
    changes
        .into_iter()
        .map(|(id, path, value)| example(id).edited(vec![Edit::set(path, value)]))
        .collect()
}

fn with_snapshot<T>(problem: &Problem, work: impl FnOnce(Snapshot) -> T) -> T {
    work(Snapshot {
        problem,
        solution: Solution::of(problem).ok().as_ref(),
        units: problem.units(),
    })
}
