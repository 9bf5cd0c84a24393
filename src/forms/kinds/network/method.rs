//! How a network is solved: the method, Hardy Cross's loops, and the model of demand.

use super::study::Study;
use crate::forms::action::{Button, edits, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::network::document::fields::{
    MINIMUM, MULTIPLIER, PATTERN_START, REQUIRED, SUPPLY_EXPONENT,
};
use crate::network::hardy_cross::loops::signed_ids;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::words::same;
use serde_json::json;

const MOST_LOOPS: usize = 100;
const LOOP_HELP: &str =
    "List the links in order round the loop, with a minus sign where the loop runs against one.";

const UPDATES: &[(&str, &str)] = &[
    ("sequential", "Sequential"),
    ("simultaneous", "Simultaneous"),
];
const TABLES: &[(&str, &str)] = &[
    ("", "One for each loop"),
    ("per_iteration", "One for each iteration"),
];
const FORMULAS: &[(&str, &str)] = &[
    ("colebrook", "Colebrook, exact constants"),
    ("epanet", "EPANET's"),
];

/// Whether the network is to be solved by Hardy Cross's method.
pub fn by_hand(problem: &Problem) -> bool {
    match problem.text("/solver") {
        "" => problem.has("/loops") || problem.has("/update"),
        solver => same(solver, "hardy_cross"),
    }
}

pub fn group(root: &RowBuilder) -> Group {
    let is_gradient = !by_hand(root.problem);
    let solvers = [
        Button::new("Hardy Cross", fixed(Edit::set("/solver", "hardy_cross"))),
        Button::new("Gradient", fixed(Edit::set("/solver", "gradient"))),
    ];
    let mut rows = Rows {
        shown: vec![root.toggle("solver", "Method", is_gradient, solvers)],
        folded: vec![root.setting(MULTIPLIER, "1")],
    };
    if Study::of(root.problem) != Study::Instant {
        rows.shown.clear();
    } else if !is_gradient {
        rows.shown
            .push(root.words("update", "Corrections", UPDATES));
        rows.shown.push(root.words("tables", "Tables", TABLES));
        rows.shown.extend(loop_rows(root));
    }
    let formulas = root.words("formulas", "Formulas", FORMULAS);
    rows.show_if(root.has("epanet"), formulas);
    rows.folded.extend(demand_rows(root));
    Group::new("method", "Solving", rows)
}

fn demand_rows(root: &RowBuilder) -> Vec<Row> {
    const KEY: &str = "pressure_driven";
    let always = root.option("Always met", &[KEY], |_| Vec::new());
    let by_pressure = root.option("Driven by pressure", &[], |snapshot| {
        let required = snapshot.either("200 kPa", "30 psi");
        vec![(KEY, json!({ "required": required }))]
    });
    let mut rows = vec![root.toggle(KEY, "Demands", root.has(KEY), [always, by_pressure])];
    if root.has(KEY) {
        let supply = root.child(KEY);
        rows.push(supply.setting(MINIMUM, "0"));
        rows.push(supply.field(REQUIRED));
        rows.push(supply.setting(SUPPLY_EXPONENT, "0.5"));
    }
    if root.has("patterns") && Study::of(root.problem) != Study::OverTime {
        rows.push(root.text("default_pattern", "Default pattern", TextStyle::Line));
        rows.push(root.setting(PATTERN_START, "0"));
    }
    rows
}

fn loop_rows(root: &RowBuilder) -> Vec<Row> {
    let count = root.problem.list("/loops").len().min(MOST_LOOPS);
    let automatic = Button::new("Found for me", fixed(Edit::remove("/loops")));
    let own = Button::new("My own", edits(write_down_loops));
    let mut rows = vec![root.toggle("loops", "Loops", count > 0, [automatic, own])];
    for index in 0..count {
        let label = format!("Loop {}", index + 1);
        rows.push(root.text(&format!("loops/{index}"), &label, TextStyle::List));
    }
    if count > 0 {
        rows.push(Row::Buttons(vec![
            Button::new("Add a loop", edits(add_loop)),
            Button::new("Remove the last loop", edits(remove_last_loop)),
        ]));
        rows.push(Row::Note(LOOP_HELP));
    }
    rows
}

/// The user's own loops start as those that were found, or else as one empty loop.
fn write_down_loops(snapshot: Snapshot) -> Vec<Edit> {
    let mut loops = Vec::new();
    if let Some(solved) = snapshot.solution.and_then(|solution| solution.network())
        && let Some(method) = solved.hardy_cross()
    {
        for found in &method.loops {
            loops.push(signed_ids(&solved.network, found));
        }
    }
    if loops.is_empty() {
        loops.push(Vec::new());
    }
    vec![Edit::set("/loops", loops)]
}

fn add_loop(snapshot: Snapshot) -> Vec<Edit> {
    vec![snapshot.problem.push("/loops", json!([]))]
}

fn remove_last_loop(snapshot: Snapshot) -> Vec<Edit> {
    let last = snapshot.problem.list("/loops").len().saturating_sub(1);
    vec![Edit::remove(format!("/loops/{last}"))]
}
