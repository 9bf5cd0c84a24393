//! Shows a solved pipe as a point on the Moody chart.

use super::solved::SolvedPipe;
use crate::forms::action::{Button, Outcome};
use crate::forms::snapshot::Snapshot;
use crate::physics::loss::Wall;
use crate::problem::{Problem, VERSION};
use crate::units::Dim;
use serde_json::json;
use std::sync::Arc;

const NO_POINT: &str = "Only a pipe with a size and a flow has a place on the Moody chart.";

/// A pipe with a roughness asks the chart for f. Any other asks for the roughness that gives its f.
fn friction_problem(snapshot: Snapshot, index: usize) -> Option<Problem> {
    let SolvedPipe { pipe, flow, medium } = SolvedPipe::at(snapshot, index)?;
    if flow == 0.0 {
        return None;
    }
    let state = pipe.at(flow, &medium);
    let number = |value: f64| snapshot.typed(value, Dim::Number);
    let mut point = json!({
        "version": VERSION,
        "kind": "friction",
        "reynolds": number(state.reynolds),
        "relative_roughness": "?",
        "friction_factor": "?",
    });
    match pipe.wall {
        Wall::Rough(..) => point["relative_roughness"] = number(pipe.relative_roughness()?),
        _ => point["friction_factor"] = number(state.factor?),
    }
    Some(Problem(point))
}

pub fn button(index: usize, name: &str) -> Button {
    let action = move |snapshot: Snapshot| match friction_problem(snapshot, index) {
        Some(problem) => Outcome::Open(problem),
        None => Outcome::Say(NO_POINT.into()),
    };
    Button::icon(
        "chart",
        format!("Show {name} on the Moody chart"),
        Arc::new(action),
    )
}
