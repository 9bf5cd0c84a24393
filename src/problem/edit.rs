//! Changes to a document. Each returns the change that undoes it, so undo needs no copy of a large network.

use super::Problem;
use super::result::unescape;
use serde_json::{Map, Value};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Sets the value at a pointer, making the objects that lead to it.
    Set(String, Value),
    /// Puts a value into a list, or a key into an object at the given place among its keys.
    Insert(String, Value, usize),
    Remove(String),
}

impl Edit {
    pub fn set(path: impl Into<String>, value: impl Into<Value>) -> Edit {
        Edit::Set(path.into(), value.into())
    }

    pub fn remove(path: impl Into<String>) -> Edit {
        Edit::Remove(path.into())
    }

    pub fn path(&self) -> &str {
        let (Edit::Set(path, _) | Edit::Insert(path, ..) | Edit::Remove(path)) = self;
        path
    }

    /// Whether it may change the value at `pointer`. Adding or removing an item moves its neighbours.
    pub fn reaches(&self, pointer: &str) -> bool {
        let changed = match self {
            Edit::Set(path, _) => path,
            Edit::Insert(path, ..) | Edit::Remove(path) => {
                path.rsplit_once('/').map_or("", |(parent, _)| parent)
            }
        };
        let holds = |outer: &str, inner: &str| {
            let rest = inner.strip_prefix(outer);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        };
        holds(changed, pointer) || holds(pointer, changed)
    }

    pub fn insert(list: &str, index: usize, value: Value) -> Edit {
        Edit::Insert(format!("{list}/{index}"), value, index)
    }
}

impl Problem {
    /// Applies `edits` in order, and returns those that undo them. An edit with no place to act does nothing.
    pub(crate) fn apply(&mut self, edits: Vec<Edit>) -> Vec<Edit> {
        let mut undo: Vec<Edit> = edits
            .into_iter()
            .filter_map(|edit| apply(&mut self.0, edit))
            .collect();
        undo.reverse();
        undo
    }

    pub(crate) fn edited(&self, edits: Vec<Edit>) -> Problem {
        let mut copy = self.clone();
        copy.apply(edits);
        copy
    }

    pub(crate) fn has(&self, path: &str) -> bool {
        self.at(path).is_some_and(|value| !value.is_null())
    }

    /// The list at `path`; empty if there is none.
    pub(crate) fn list(&self, path: &str) -> &[Value] {
        self.at(path)
            .and_then(Value::as_array)
            .map_or(&[], Vec::as_slice)
    }

    /// The edit that adds `value` to the end of a list, which need not exist yet.
    pub(crate) fn push(&self, list: &str, value: Value) -> Edit {
        match self.list(list).len() {
            0 => Edit::set(list, vec![value]),
            length => Edit::insert(list, length, value),
        }
    }
}

fn apply(root: &mut Value, edit: Edit) -> Option<Edit> {
    match edit {
        Edit::Set(path, value) => {
            if let Some(old) = root.pointer_mut(&path) {
                return (*old != value)
                    .then(|| Edit::Set(path.clone(), std::mem::replace(old, value)));
            }
            let (parent, key) = path.rsplit_once('/')?;
            match root.pointer_mut(parent) {
                Some(Value::Object(map)) => {
                    map.insert(unescape(key), value);
                    Some(Edit::Remove(path))
                }
                Some(Value::Array(_)) => None,
                _ => apply(
                    root,
                    Edit::set(parent, Map::from_iter([(unescape(key), value)])),
                ),
            }
        }
        Edit::Insert(path, value, place) => {
            let (parent, key) = path.rsplit_once('/')?;
            match root.pointer_mut(parent)? {
                Value::Array(items) if place <= items.len() => items.insert(place, value),
                Value::Object(map) if place <= map.len() && !map.contains_key(&unescape(key)) => {
                    map.shift_insert(place, unescape(key), value);
                }
                _ => return None,
            }
            Some(Edit::Remove(path))
        }
        Edit::Remove(path) => {
            let (parent, key) = path.rsplit_once('/')?;
            let (value, place) = match root.pointer_mut(parent)? {
                Value::Array(items) => {
                    let place = key.parse().ok().filter(|place| *place < items.len())?;
                    (items.remove(place), place)
                }
                Value::Object(map) => {
                    let key = unescape(key);
                    let place = map.keys().position(|other| *other == key)?;
                    (map.shift_remove(&key)?, place)
                }
                _ => return None,
            };
            Some(Edit::Insert(path, value, place))
        }
    }
}

#[test]
fn undoing_restores_the_document_to_the_letter() {
    let text = r#"{"a":1,"b":[1,2,3],"c":{"d":"12 in"}}"#;
    let mut problem = Problem::from_json(text).unwrap();
    let edits = vec![
        Edit::remove("/a"),
        Edit::remove("/b/1"),
        Edit::set("/x/y", 2),
        Edit::insert("/b", 0, 9.into()),
    ];
    let undo = problem.apply(edits);
    assert_eq!(
        problem.0.to_string(),
        r#"{"b":[9,1,3],"c":{"d":"12 in"},"x":{"y":2}}"#
    );
    problem.apply(undo);
    assert_eq!(problem.0.to_string(), text);
}

#[test]
fn an_edit_reaches_what_holds_it_what_it_holds_and_what_it_moves() {
    let set = Edit::set("/links/1/pump", 1);
    for pointer in ["", "/links/1", "/links/1/pump", "/links/1/pump/head"] {
        assert!(set.reaches(pointer), "{pointer}");
    }
    for pointer in ["/links/10", "/links/1/pumps", "/nodes"] {
        assert!(!set.reaches(pointer), "{pointer}");
    }
    assert!(Edit::remove("/links/1").reaches("/links/2/length"));
    assert!(!Edit::remove("/links/1").reaches("/nodes/2"));
}
