//! "Saved and recent": the problems kept on purpose, and the last few that were opened over.

use super::packing;
use super::storage::{Refusal, Storage, hash};
use crate::math::order::Order;
use crate::problem::{Kind, Problem};
use crate::study::examples;
use crate::words::excerpt;
use serde_json::{Value, json};

const PREFIX: &str = "gradeline/1/shelf/";
const MOST_RECENT: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Retention {
    /// Never dropped to make room.
    Saved,
    Recent,
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub key: String,
    pub title: String,
    /// The key of a `Kind`, as it was stored.
    pub kind: String,
    pub retention: Retention,
    pub time: f64,
    /// The document, as `packing` writes it.
    pub text: String,
}

/// An entry is stored as a line of JSON that describes it, and then the document.
fn read(storage: &impl Storage, key: String) -> Option<Entry> {
    let whole = storage.get(&key)?;
    let (head, text) = whole.split_once('\n').unwrap_or(("", &whole));
    let head: Value = serde_json::from_str(head).unwrap_or_default();
    let word = |name: &str| head[name].as_str().unwrap_or_default().to_owned();
    Some(Entry {
        key,
        title: word("title"),
        kind: word("kind"),
        retention: match head["saved"] {
            Value::Bool(false) => Retention::Recent,
            _ => Retention::Saved,
        },
        time: head["time"].as_f64().unwrap_or(0.0),
        text: text.into(),
    })
}

/// All that is on the shelf, the newest first.
pub fn entries(storage: &impl Storage) -> Vec<Entry> {
    let keys = storage.keys().into_iter();
    let mut entries: Vec<Entry> = keys
        .filter(|key| key.starts_with(PREFIX))
        .filter_map(|key| read(storage, key))
        .collect();
    entries.order_by(|a, b| b.time.total_cmp(&a.time));
    entries
}

pub fn forget(storage: &impl Storage, key: &str) {
    storage.remove(key);
}

/// Puts stored text on the shelf. If it is there already, it moves to the top.
pub fn put_text(
    storage: &impl Storage,
    kind: Kind,
    title: &str,
    retention: Retention,
    text: &str,
) -> Result<(), Refusal> {
    let entries = entries(storage);
    let time = storage.now();
    let twin = entries.iter().find(|entry| entry.text == text);
    let key = match twin {
        Some(twin) => twin.key.clone(),
        None => format!("{PREFIX}{time}-{:x}", hash(text)),
    };
    let was_saved = twin.is_some_and(|twin| twin.retention == Retention::Saved);
    let saved = was_saved || retention == Retention::Saved;
    let head = json!({ "title": title, "kind": kind.key(), "saved": saved, "time": time });
    storage.set(&key, &format!("{head}\n{text}"))?;

    let other_recent = entries
        .iter()
        .filter(|entry| entry.retention == Retention::Recent && entry.key != key);
    for old in other_recent.skip(MOST_RECENT - 1) {
        storage.remove(&old.key);
    }
    Ok(())
}

/// Puts a problem on the shelf, and says whether it did.
/// An example as it came is not worth a place among the recent.
pub fn put(storage: &impl Storage, kind: Kind, problem: &Problem, retention: Retention) -> bool {
    if retention == Retention::Recent && is_stock(kind, problem) {
        return false;
    }
    let title = excerpt(problem.text("/title"));
    let text = packing::encode(&packing::to_json(problem));
    put_text(storage, kind, &title, retention, &text).is_ok()
}

fn is_stock(kind: Kind, problem: &Problem) -> bool {
    examples::of_kind(kind).any(|example| example.problem() == *problem)
        || *problem == examples::blank(kind, false)
}

#[cfg(test)]
mod tests {
    use super::super::storage::memory::Memory;
    use super::*;

    fn shelve(storage: &Memory, title: &str, retention: Retention) {
        let problem = Problem(json!({ "version": 1, "kind": "pipe", "title": title }));
        assert!(put(storage, Kind::Pipe, &problem, retention));
    }

    fn titles(storage: &Memory) -> Vec<String> {
        let entries = entries(storage).into_iter();
        entries.map(|entry| entry.title).collect()
    }

    #[test]
    fn the_last_twenty_stay_with_all_that_was_saved() {
        let storage = Memory::default();
        shelve(&storage, "mine", Retention::Saved);
        for number in 1..=25 {
            shelve(&storage, &number.to_string(), Retention::Recent);
        }
        let mut expected: Vec<String> = (6..=25).rev().map(|n| n.to_string()).collect();
        expected.push("mine".into());
        assert_eq!(titles(&storage), expected);
    }

    #[test]
    fn the_same_problem_moves_to_the_top_and_stays_saved() {
        let storage = Memory::default();
        shelve(&storage, "first", Retention::Saved);
        shelve(&storage, "second", Retention::Recent);
        shelve(&storage, "first", Retention::Recent);
        assert_eq!(titles(&storage), ["first", "second"]);
        assert_eq!(entries(&storage)[0].retention, Retention::Saved);
    }

    #[test]
    fn an_untouched_example_is_shelved_only_on_purpose() {
        let storage = Memory::default();
        let example = examples::first(Kind::Pipe);
        assert!(!put(&storage, Kind::Pipe, &example, Retention::Recent));
        assert!(entries(&storage).is_empty());
        assert!(put(&storage, Kind::Pipe, &example, Retention::Saved));
    }
}
