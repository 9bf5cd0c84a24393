//! An equivalent pipe that is asked for with no flow and no head. One flow is assumed, as it is by
//! hand, and `omitted` then checks that another would give the same pipe.

use crate::problem::edit::Edit;
use crate::problem::survey::mark;
use crate::problem::{Kind, Problem};
use crate::units::System;
use serde_json::{Value, json};

/// The problem with a flow assumed and its head sought, if it gives neither.
pub fn assumed(problem: &Problem) -> Option<Problem> {
    let is_open = |path: &str| match problem.at(path) {
        Some(Value::String(text)) => text.trim().is_empty() || mark(text).is_some(),
        other => other.is_none_or(Value::is_null),
    };
    let has_flow = !is_open("/flow") || !is_open("/velocity");
    if has_flow || !problem.has("/equivalent") || problem.asks_more() {
        return None;
    }
    let is_open_end = |end: &str| {
        let is_tank = problem.text(&format!("{end}/type")) == "reservoir";
        !problem.has(end) || (is_tank && is_open(&format!("{end}/level")))
    };
    let tank = |level: &str| json!({ "type": "reservoir", "level": level });
    let mut edits = match problem.kind().ok()? {
        Kind::Parallel if is_open("/head_loss") => vec![Edit::set("/head_loss", "?")],
        Kind::Pipeline if is_open_end("/from") || is_open_end("/to") => {
            vec![Edit::set("/from", tank("?")), Edit::set("/to", tank("0"))]
        }
        _ => return None,
    };
    let flow = match problem.units().system {
        System::Si => "0.1 m³/s",
        System::Us => "1 cfs",
    };
    edits.extend([Edit::remove("/velocity"), Edit::set("/flow", flow)]);
    Some(problem.edited(edits))
}
