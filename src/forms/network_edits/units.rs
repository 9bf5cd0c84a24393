//! Says which units the numbers of a network were meant in. The numbers stay as they were typed.

use crate::forms::entry;
use crate::forms::snapshot::Snapshot;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::units::resistance::ResistanceUnits;
use crate::units::{Dim, System, quantity};
use serde_json::Value;

/// The lists of a network, with the keys under which their items hold flows.
const FLOWS: [(&str, &[&str]); 2] = [
    ("/nodes", &["demand", "inflow"]),
    ("/links", &["initial_flow"]),
];
const LEVELS: &[&str] = &["head", "elevation"];

pub fn is_unitless(problem: &Problem) -> bool {
    problem.resistance_units() == Some(ResistanceUnits::Unitless)
}

fn key_path() -> String {
    format!("/{}", ResistanceUnits::KEY)
}

/// Gives the quantity at `path` another unit. `None` unless a number stands there.
pub(super) fn relabel(problem: &Problem, path: String, dim: Dim, unit: &str) -> Option<Edit> {
    let number = match problem.at(&path)? {
        Value::String(text) => quantity::read(text, dim).ok()?.number,
        other => other.as_f64()?,
    };
    let text = entry::stored(&entry::digits(number, 12), unit);
    Some(Edit::set(path, text))
}

fn relabel_all(problem: &Problem, list: &str, keys: &[&str], dim: Dim, unit: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for index in 0..problem.list(list).len() {
        for key in keys {
            edits.extend(relabel(problem, format!("{list}/{index}/{key}"), dim, unit));
        }
    }
    edits
}

pub fn flows_in(snapshot: Snapshot, unit: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (list, keys) in FLOWS {
        edits.extend(relabel_all(snapshot.problem, list, keys, Dim::Flow, unit));
    }
    edits
}

/// Flows and levels lose their units with the resistances, and gain theirs in the same way.
pub fn resistances_for(snapshot: Snapshot, units: ResistanceUnits) -> Vec<Edit> {
    let problem = snapshot.problem;
    let mut edits = vec![Edit::set(key_path(), units.word())];
    if is_unitless(problem) != (units == ResistanceUnits::Unitless) {
        let labels = units.labels();
        edits.extend(flows_in(snapshot, labels.flow));
        edits.extend(relabel_all(
            problem,
            "/nodes",
            LEVELS,
            Dim::Length,
            labels.head,
        ));
    }
    edits
}

/// Gives a network that has no units the reader's usual ones, as pipes with sizes need.
pub fn usual_units(snapshot: Snapshot) -> Vec<Edit> {
    match snapshot.units.system {
        _ if !is_unitless(snapshot.problem) => Vec::new(),
        System::Si => resistances_for(snapshot, ResistanceUnits::LitresPerSecond),
        System::Us => resistances_for(snapshot, ResistanceUnits::Gpm),
    }
}
