//! The examples, and the problems that a view starts from.

mod catalogue;
mod example;
pub mod wording;

pub use catalogue::EXAMPLES;
pub use example::Example;

use crate::problem::{Kind, Problem, VERSION};
use serde_json::json;

pub fn of_kind(kind: Kind) -> impl Iterator<Item = &'static Example> {
    let quoted = format!("\"kind\": \"{}\"", kind.key());
    EXAMPLES
        .iter()
        .filter(move |example| example.text.contains(&quoted))
}

/// What a view opens on.
pub fn first(kind: Kind) -> Problem {
    of_kind(kind)
        .next()
        .map_or(Problem(json!({})), Example::problem)
}

/// What "New" gives: an empty network or a line of one pipe to build on, or else the first example without its
/// words.
pub fn blank(kind: Kind, us: bool) -> Problem {
    let mut document = match kind {
        Kind::Network => json!({
            "version": VERSION,
            "kind": "network",
            "solver": "hardy_cross",
            "nodes": [],
            "links": [],
        }),
        Kind::Pipeline => json!({
            "version": VERSION,
            "kind": "pipeline",
            "flow": "?",
            "from": { "type": "reservoir", "level": if us { "30 ft" } else { "10 m" } },
            "elements": [
                { "type": "fitting", "name": "entrance_sharp" },
                {
                    "type": "pipe",
                    "length": if us { "300 ft" } else { "100 m" },
                    "diameter": if us { "4 in" } else { "100 mm" },
                    "roughness": if us { "0.00015 ft" } else { "0.045 mm" },
                },
                { "type": "fitting", "name": "exit" },
            ],
            "to": { "type": "reservoir", "level": if us { "0 ft" } else { "0 m" } },
        }),
        _ => first(kind).0,
    };
    if let Some(object) = document.as_object_mut() {
        object.shift_remove("title");
        object.shift_remove("notes");
    }
    Problem(document)
}
