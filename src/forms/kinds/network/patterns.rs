//! A network's patterns, and the choice of one.

use crate::forms::action::{Button, edits, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::network::document::fields::{PATTERN_START, PATTERN_STEP};
use crate::network::document::read::id_text;
use crate::problem::edit::Edit;
use crate::problem::{Problem, result};
use crate::words::shorten;
use serde_json::Value;

/// With more patterns than these they are folded away, and then not listed.
const MOST_SHOWN: usize = 3;
const MOST_LISTED: usize = 200;

/// A made-up day of household demand, by the hour from midnight. Its mean is 1.
const DAY: [f64; 24] = [
    0.4, 0.3, 0.3, 0.3, 0.4, 0.7, 1.3, 1.7, 1.6, 1.3, 1.1, 1.1, 1.2, 1.1, 1.0, 1.0, 1.1, 1.4, 1.6,
    1.5, 1.3, 1.0, 0.8, 0.5,
];

fn ids(problem: &Problem) -> Vec<&str> {
    let patterns = problem.0["patterns"].as_object().into_iter().flatten();
    patterns.map(|(id, _)| id.as_str()).collect()
}

fn path_of(id: &str) -> String {
    format!("/patterns/{}", result::escape(id))
}

/// A menu of the patterns, after `none`. It is a box for the name if they are too many.
pub fn choice(owner: &RowBuilder, key: &str, label: &'static str, none: &str) -> Row {
    let ids = ids(owner.problem);
    let named = owner.problem.at(&owner.path(key)).and_then(id_text);
    let place = ids.iter().position(|id| Some(*id) == named.as_deref());
    if ids.len() > MOST_LISTED || (named.is_some() && place.is_none()) {
        return owner.text(key, label, TextStyle::Line);
    }
    let none = Button::new(none, fixed(Edit::remove(owner.path(key))));
    let option = |id: &&str| Button::new(shorten(id, 24), fixed(Edit::set(owner.path(key), *id)));
    let options = [none].into_iter().chain(ids.iter().map(option));
    owner.choice(key, label, place.map(|place| place + 1), options)
}

pub fn group(root: &RowBuilder) -> Group {
    let ids = ids(root.problem);
    let mut rows = Rows::default();
    for id in ids.iter().take(MOST_LISTED) {
        let owned = id.to_string();
        let remove = edits(move |snapshot| remove(snapshot.problem, &owned));
        let row = Row::Pattern {
            path: path_of(id),
            name: shorten(id, 24),
            remove: Button::icon(
                "close",
                format!("Remove pattern {}", shorten(id, 24)),
                remove,
            ),
        };
        rows.show_if(ids.len() <= MOST_SHOWN, row);
    }
    if ids.len() > MOST_LISTED {
        rows.folded
            .push(Row::Note("The rest are too many to list."));
    }
    if !ids.is_empty() {
        rows.shown.push(choice(
            root,
            "default_pattern",
            "Demands follow",
            "No pattern",
        ));
        rows.show_if(root.has("pattern_step"), root.setting(PATTERN_STEP, "1 h"));
        rows.folded.push(root.setting(PATTERN_START, "0"));
    }
    rows.shown
        .push(Row::Buttons(vec![Button::new("Add a pattern", edits(add))]));
    Group::new("patterns", "Patterns", rows)
}

/// The first is a day of demand, which the demands then follow. Any other starts level.
fn add(snapshot: Snapshot) -> Vec<Edit> {
    let ids = ids(snapshot.problem);
    if ids.is_empty() {
        return vec![
            Edit::set("/patterns/day", DAY.as_slice()),
            Edit::set("/default_pattern", "day"),
        ];
    }
    let mut names = (ids.len() + 1..).map(|number| format!("pattern{number}"));
    let id = names.find(|name| !ids.contains(&name.as_str()));
    vec![Edit::set(
        path_of(&id.unwrap_or_default()),
        vec![1; DAY.len()],
    )]
}

/// Whatever followed it follows none.
fn remove(problem: &Problem, id: &str) -> Vec<Edit> {
    let mut changes = vec![Edit::remove(path_of(id))];
    remove_mentions(&problem.0, &String::new, id, &mut changes);
    changes
}

fn remove_mentions(value: &Value, path: &dyn Fn() -> String, id: &str, changes: &mut Vec<Edit>) {
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        remove_mentions(item, &|| format!("{}/{index}", path()), id, changes);
    }
    for (key, inner) in value.as_object().into_iter().flatten() {
        if key.ends_with("pattern") && id_text(inner).as_deref() == Some(id) {
            changes.push(Edit::remove(format!("{}/{key}", path())));
        } else if key != "patterns" {
            remove_mentions(inner, &|| format!("{}/{key}", path()), id, changes);
        }
    }
}
