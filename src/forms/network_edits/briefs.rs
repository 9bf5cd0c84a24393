//! Keeps the ids in the briefs of the studies in step with a renaming.

use crate::network::document::read::id_text;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use serde_json::Value;

/// Pointers, in which `*` stands for each item of a list.
pub const NODE_PLACES: &[&str] = &[
    "/sizing/pressures/*/node",
    "/fire_flow/nodes",
    "/fire_flow/hydrant",
    "/fit/groups/*/nodes",
    "/transient/events/*/node",
    "/transient/protect_at",
    "/transient/path",
];
pub const LINK_PLACES: &[&str] = &[
    "/sizing/pipes",
    "/closures/pipes",
    "/fit/groups/*/pipes",
    "/transient/events/*/link",
];

fn pointers(problem: &Problem, place: &str) -> Vec<String> {
    match place.split_once("/*") {
        Some((list, key)) => {
            let items = 0..problem.list(list).len();
            items.map(|item| format!("{list}/{item}{key}")).collect()
        }
        None => vec![place.into()],
    }
}

/// One id, a list of them, or text that has them parted by commas or spaces. `None` if `old` is not there.
fn renamed(value: &Value, old: &str, new: &str) -> Option<Value> {
    if let Value::Array(items) = value {
        let is_old = |item: &Value| id_text(item).as_deref() == Some(old);
        let item = |item: &Value| {
            if is_old(item) {
                new.into()
            } else {
                item.clone()
            }
        };
        return items
            .iter()
            .any(is_old)
            .then(|| items.iter().map(item).collect());
    }
    let text = id_text(value)?;
    let mut parts = Vec::new();
    for part in text.split([',', ';']).map(str::trim) {
        if part != old && part.split_whitespace().any(|word| word == old) {
            parts.extend(part.split_whitespace());
        } else {
            parts.push(part);
        }
    }
    let ids = parts.iter().map(|id| if *id == old { new } else { id });
    parts
        .contains(&old)
        .then(|| Vec::from_iter(ids).join(", ").into())
}

/// `measured` is what a measurement of such an element gives: "pressure" or "flow".
pub fn follow(
    problem: &Problem,
    places: &[&str],
    measured: &str,
    [old, new]: [&str; 2],
) -> Vec<Edit> {
    let mut all = Vec::from_iter(places.iter().flat_map(|place| pointers(problem, place)));
    for measurement in pointers(problem, "/fit/measurements/*") {
        let value = problem.at(&format!("{measurement}/{measured}"));
        if value.and_then(id_text).is_some_and(|text| !text.is_empty()) {
            all.push(measurement + "/at");
        }
    }
    let edit = |pointer: String| {
        let value = renamed(problem.at(&pointer)?, old, new)?;
        Some(Edit::Set(pointer, value))
    };
    all.into_iter().filter_map(edit).collect()
}
