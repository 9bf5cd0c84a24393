//! The controls, rules and events that name a node or a link, whether by keys or in a sentence.

use crate::network::document::read::id_text;
use crate::network::document::sentences::Part;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use serde_json::Value;

/// Each list, and the places in one of its items that can name an element.
const PLACES: [(&str, &[(&str, Part)]); 3] = [
    ("/transient/events", &[("", Part::Control)]),
    ("/controls", &[("", Part::Control)]),
    (
        "/rules",
        &[
            ("/if", Part::Conditions),
            ("/then", Part::Actions),
            ("/else", Part::Actions),
        ],
    ),
];

/// One of those places, where it names the element.
pub struct Naming {
    pub list: &'static str,
    pub item: usize,
    /// Makes it name another.
    pub edit: Edit,
}

/// Gives whether anything was replaced.
fn replace(value: &mut Value, (key, old): (&str, &str), new: &str) -> bool {
    if let Value::Array(items) = value {
        let replaced = items.iter_mut().map(|item| replace(item, (key, old), new));
        return replaced.filter(|is_replaced| *is_replaced).count() > 0;
    }
    let is_named = id_text(&value[key]).as_deref() == Some(old);
    if is_named {
        value[key] = new.into();
    }
    is_named
}

/// Where the `key` "node" or "link" has the id `old`.
pub fn namings(problem: &Problem, (key, old): (&str, &str), new: &str) -> Vec<Naming> {
    let mut found = Vec::new();
    for (list, places) in PLACES {
        for (item, object) in problem.list(list).iter().enumerate() {
            for (place, part) in places {
                let Some(value) = object.pointer(place) else {
                    continue;
                };
                let Some(mut keys) = part.keys(value) else {
                    continue;
                };
                if !replace(&mut keys, (key, old), new) {
                    continue;
                }
                let path = format!("{list}/{item}{place}");
                let edit = if value.is_string() {
                    Edit::set(path, part.print(&keys))
                } else if value["sentence"].is_string() {
                    Edit::set(path + "/sentence", part.print(&keys))
                } else {
                    Edit::set(path, keys)
                };
                found.push(Naming { list, item, edit });
            }
        }
    }
    found
}
