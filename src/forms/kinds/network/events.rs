//! The events that start a transient, as they are first put in a document.

use crate::forms::snapshot::Snapshot;
use crate::problem::edit::Edit;
use serde_json::{Value, json};

/// What can happen to a link or a node, and the words for it.
pub fn event_of(element: &Value) -> Option<(&'static str, Value)> {
    let id = &element["id"];
    Some(if !element["pump"].is_null() {
        ("Trip this pump", json!({ "link": id, "trip": "0.5 s" }))
    } else if !element["valve"].is_null() {
        (
            "Close this valve",
            json!({ "link": id, "start": "0.5 s", "closure_time": "2 s" }),
        )
    } else if !element["demand"].is_null() {
        (
            "Change this demand",
            json!({ "node": id, "factors": [["0.5 s", 1], ["1 s", 0]] }),
        )
    } else {
        return None;
    })
}

pub fn brief(snapshot: Snapshot, event: Option<Value>) -> Edit {
    let speed = snapshot.either("1000 m/s", "3300 ft/s");
    Edit::set(
        "/transient",
        json!({ "duration": "20 s", "wave_speed": speed, "events": Value::from_iter(event) }),
    )
}

/// A first brief, in which the first pump that runs trips, or the first open valve closes.
pub fn starter(snapshot: Snapshot) -> Edit {
    let solved = snapshot.solution.and_then(|solution| solution.network());
    let is_idle =
        |index: usize| solved.is_some_and(|solved| solved.flows().get(index) == Some(&0.0));
    let links = snapshot.problem.list("/links").iter().enumerate();
    let event = links
        .filter(|(index, _)| !is_idle(*index))
        .find_map(|(_, link)| event_of(link));
    brief(snapshot, event.map(|(_, event)| event))
}
