//! Adding elements to a pipeline.

use super::ends::Side;
use super::machines;
use super::offers::Offer;
use crate::forms::action::{Button, edits, pick_fitting};
use crate::forms::parts::pipe;
use crate::forms::snapshot::Snapshot;
use crate::forms::{question, unknown};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use serde_json::{Value, json};

pub fn buttons() -> Vec<Button> {
    let button = |label: &str, new_element: fn(Snapshot) -> Value| {
        let action = edits(move |snapshot| vec![add(snapshot.problem, new_element(snapshot))]);
        Button::new(label, action)
    };
    vec![
        Button::new("Pipe", edits(add_pipe)),
        Button::new("Fitting…", pick_fitting("/elements".into())),
        Button::new("Transition", edits(add_transition)),
        button("Pump", machines::new_pump),
        button("Turbine", machines::new_turbine),
        button("Loss", new_loss),
    ]
}

fn new_loss(snapshot: Snapshot) -> Value {
    json!({ "type": "loss", "head": snapshot.either("1 m", "3 ft") })
}

/// Adds an element at the end of the line, but before its exit. An entrance goes first.
fn add(problem: &Problem, element: Value) -> Edit {
    match problem.list("/elements") {
        [_, ..] if Side::Upstream.is_tank_fitting(&element) => {
            Edit::insert("/elements", 0, element)
        }
        [rest @ .., last] if Side::Downstream.is_tank_fitting(last) => {
            Edit::insert("/elements", rest.len(), element)
        }
        _ => problem.push("/elements", element),
    }
}

/// Adds what a search offered to a pipeline's elements, or to a pipe's fittings.
pub fn add_fitting(snapshot: Snapshot, list: &str, offer: Offer) -> Vec<Edit> {
    let (key, value) = match offer {
        Offer::Listed(fitting) => ("name", fitting.key),
        Offer::Transition => return add_transition(snapshot),
        Offer::OwnK => ("k", "1"),
        Offer::OwnLengthRatio => ("length_ratio", "30"),
    };
    let edit = match list {
        "/elements" => add(snapshot.problem, json!({ "type": "fitting", key: value })),
        _ => snapshot.problem.push(list, json!({ key: value })),
    };
    vec![edit]
}

/// A transition needs a section on each side. It goes between the last two pipes if they have none,
/// and otherwise brings the next pipe with it.
fn add_transition(snapshot: Snapshot) -> Vec<Edit> {
    let transition = json!({ "type": "transition" });
    let problem = snapshot.problem;
    let elements = problem.list("/elements");
    let is_section = |index: &usize| {
        ["pipe", "transition"]
            .map(Value::from)
            .contains(&elements[*index]["type"])
    };
    let sections = Vec::from_iter((0..elements.len()).filter(is_section));
    if let [.., before, last] = sections[..]
        && elements[before]["type"] == elements[last]["type"]
    {
        let moved_on = |old: usize| old.checked_add(usize::from(old >= last));
        let mut changes = question::renumber(problem, "/elements", moved_on);
        changes.push(Edit::insert("/elements", last, transition));
        return changes;
    }
    let mut changes = vec![add(problem, transition)];
    let ends_in_section = problem.has("/to/diameter") && !Side::Downstream.is_tank(problem);
    if !ends_in_section {
        let problem = &problem.edited(changes.clone());
        changes.extend(add_pipe(Snapshot {
            problem,
            ..snapshot
        }));
    }
    changes
}

/// A new pipe is like the last. The first brings its entrance and exit, where the ends are tanks.
fn add_pipe(snapshot: Snapshot) -> Vec<Edit> {
    let elements = snapshot.problem.list("/elements");
    let last_pipe = elements
        .iter()
        .rposition(|element| element["type"] == "pipe");
    let mut pipe = match last_pipe {
        Some(index) => unknown::known_copy(snapshot, &format!("/elements/{index}")),
        None => pipe::new_pipe(snapshot),
    };
    if let Some(object) = pipe.as_object_mut() {
        object.retain(|key, _| !["end_elevation", "fittings", "k"].contains(&key.as_str()));
        object.shift_insert(0, "type".into(), "pipe".into());
    }
    let mut changes = vec![add(snapshot.problem, pipe)];
    if last_pipe.is_none() {
        for side in [Side::Downstream, Side::Upstream] {
            let has_fitting = elements.iter().any(|element| side.is_tank_fitting(element));
            if side.is_tank(snapshot.problem) && !has_fitting {
                changes.push(side.insert_tank_fitting(elements.len() + 1));
            }
        }
    }
    changes
}
