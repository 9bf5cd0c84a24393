//! What a look over the whole document tells: where its unknowns are.

use super::Problem;
use serde_json::{Map, Value};

/// Keys that hold names and prose, in which "?" is only a question mark.
const WORDS: [&str; 20] = [
    "title",
    "notes",
    "id",
    "from",
    "to",
    "label",
    "pattern",
    "loops",
    "kept",
    "category",
    "node",
    "link",
    "default_pattern",
    "price_pattern",
    "sentence",
    "if",
    "then",
    "else",
    "unit",
    "faults",
];

const LONGEST_NAME: usize = 24;

/// What stands in a field in place of a value: "?", or "?a" for an unknown that has a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark<'a> {
    pub name: Option<&'a str>,
}

pub fn mark(text: &str) -> Option<Mark<'_>> {
    let name = text.trim().strip_prefix('?')?;
    if name.is_empty() {
        return Some(Mark { name: None });
    }
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().count() <= LONGEST_NAME
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_name.then_some(Mark { name: Some(name) })
}

/// One unknown, and the fields that share it.
#[derive(Clone, Debug, PartialEq)]
pub struct Marked {
    pub name: Option<String>,
    pub paths: Vec<String>,
}

impl Problem {
    /// The unknowns, in the order in which they first appear.
    pub(crate) fn marked(&self) -> Vec<Marked> {
        let mut found: Vec<Marked> = Vec::new();
        for path in self.unknowns() {
            let name = mark(self.text(&path)).and_then(|mark| mark.name);
            let is_namesake = |old: &&mut Marked| name.is_some() && old.name.as_deref() == name;
            match found.iter_mut().find(is_namesake) {
                Some(old) => old.paths.push(path),
                None => found.push(Marked {
                    name: name.map(String::from),
                    paths: vec![path],
                }),
            }
        }
        found
    }

    /// The pointer of every "?".
    pub(crate) fn unknowns(&self) -> Vec<String> {
        let mut found = Vec::new();
        collect_unknowns(&self.0, &String::new, &mut found);
        found.retain(|path| !path.starts_with("/given/"));
        found
    }
}

/// An object's entries, without those that hold names and prose.
pub(super) fn quantities(map: &Map<String, Value>) -> impl Iterator<Item = (&String, &Value)> {
    map.iter()
        .filter(|(key, value)| value.is_object() || !WORDS.contains(&key.as_str()))
}

/// `path` is only called for an unknown, since a large network has very many values.
fn collect_unknowns(value: &Value, path: &dyn Fn() -> String, found: &mut Vec<String>) {
    match value {
        Value::String(text) if mark(text).is_some() => found.push(path()),
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                collect_unknowns(item, &|| format!("{}/{index}", path()), found);
            }
        }
        Value::Object(map) => {
            for (key, inner) in quantities(map) {
                collect_unknowns(inner, &|| format!("{}/{key}", path()), found);
            }
        }
        _ => {}
    }
}
