//! One-click mends for a network's errors.

use super::diameters::mends_for_slip;
use super::layouts::LAYOUTS;
use super::types::Mend;
use super::units::usual_units;
use crate::Error;
use crate::forms::snapshot::Snapshot;
use crate::network::document::read::{id_text, read};
use crate::network::slips::{self, Symptoms};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::words::shorten;
use serde_json::json;

/// The obvious ways on from `error`.
pub fn mends(snapshot: Snapshot, error: &Error) -> Vec<Mend> {
    let problem = snapshot.problem;
    let mend = |label: &str, edits: Vec<Edit>| Mend {
        label: label.into(),
        edits,
    };
    match error.code {
        "missing" if error.path == "/nodes" => {
            Vec::from(LAYOUTS.map(|layout| mend(layout.name, layout.edits())))
        }
        "unknown_id" if error.path.ends_with("/from") || error.path.ends_with("/to") => {
            let Some(id) = problem.at(&error.path).and_then(id_text) else {
                return Vec::new();
            };
            let add = problem.push("/nodes", json!({ "id": id }));
            vec![mend(&format!("Add node {}", shorten(&id, 20)), vec![add])]
        }
        "unbalanced" if error.path != "/nodes" => {
            vec![mend(
                "Find starting flows for me",
                remove_initial_flows(problem),
            )]
        }
        "invalid_loop" => vec![mend("Find the loops for me", vec![Edit::remove("/loops")])],
        "needs_units" => vec![mend("Use units", usual_units(snapshot))],
        "not_converged" if error.path == "/solver" => {
            let switch = Edit::set("/solver", "gradient");
            vec![mend("Use the gradient method", vec![switch])]
        }
        "not_converged" if error.path.ends_with("/diameter") => {
            for_slipped_diameters(problem).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

/// For a network whose diameters were blamed for its having no answer.
fn for_slipped_diameters(problem: &Problem) -> Option<Vec<Mend>> {
    let network = read(problem).ok()?;
    let symptoms = Symptoms {
        lowest_pressure_head: 0.0,
        fastest: None,
        starved: true,
    };
    let slip = slips::find(&network, symptoms)?;
    Some(mends_for_slip(problem, &network, &slip))
}

pub fn remove_initial_flows(problem: &Problem) -> Vec<Edit> {
    (0..problem.list("/links").len())
        .map(|link| Edit::remove(format!("/links/{link}/initial_flow")))
        .collect()
}
