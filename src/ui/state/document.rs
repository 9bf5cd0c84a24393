//! The problem being edited, and its history.

use super::history::{Direction, History, Run};
use super::size;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use leptos::prelude::*;
use serde_json::Value;
use std::rc::Rc;

/// With more edited pointers than this, the pointer of the whole document stands for them.
const MOST_EDITED_PATHS: usize = 20;

/// How much of the document a change touched.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Part,
    Whole,
}

#[derive(Clone, Copy)]
pub struct Document {
    pub problem: RwSignal<Rc<Problem>, LocalStorage>,
    history: RwSignal<History>,
    /// The pointers edited since a solver last read the document.
    pub edited_paths: StoredValue<Vec<String>>,
    watchers: StoredValue<Vec<Watcher>>,
}

/// A reader of one place in the document.
struct Watcher {
    pointer: String,
    edited: Trigger,
}

impl Document {
    pub fn new() -> Document {
        Document {
            problem: RwSignal::new_local(Rc::new(Problem(serde_json::Value::Null))),
            history: RwSignal::new(History::default()),
            edited_paths: StoredValue::new(Vec::new()),
            watchers: StoredValue::new(Vec::new()),
        }
    }

    /// The value at `pointer`. Its readers are not woken by edits elsewhere, which in a long form
    /// would be most of the cost of a keystroke.
    pub fn watch(self, pointer: String) -> Memo<Option<Value>> {
        let edited = Trigger::new();
        self.watchers.write_value().push(Watcher {
            pointer: pointer.clone(),
            edited,
        });
        Memo::new(move |_| {
            edited.track();
            self.problem.read_untracked().at(&pointer).cloned()
        })
    }

    fn wake_watchers(self, edits: &[Edit]) {
        let mut watchers = self.watchers.write_value();
        watchers.retain(|watcher| !watcher.edited.is_disposed());
        for watcher in watchers.iter() {
            if edits.iter().any(|edit| edit.reaches(&watcher.pointer)) {
                watcher.edited.notify();
            }
        }
    }

    pub fn is_large(self) -> bool {
        size::is_large(&self.problem.read_untracked().0)
    }

    /// Makes the edits, and returns those that reverse them.
    pub fn apply(self, edits: Vec<Edit>) -> Vec<Edit> {
        self.edited_paths.update_value(|paths| {
            paths.extend(edits.iter().map(|edit| edit.path().to_owned()));
            paths.dedup();
            if paths.len() > MOST_EDITED_PATHS {
                *paths = vec![String::new()];
            }
        });
        let reverse = Rc::make_mut(&mut self.problem.write()).apply(edits);
        self.wake_watchers(&reverse);
        reverse
    }

    /// Makes a step of undo from what `apply` returned.
    pub fn record(self, reverse: Vec<Edit>, run: Option<Run>) {
        self.history.write().record(reverse, run);
    }

    /// Makes one step of undo of all that a pointer changes from now until `end_drag`.
    pub fn begin_drag(self) {
        self.history.write().begin_drag();
    }

    pub fn end_drag(self) {
        self.history.write().end_drag();
    }

    /// Undoes or redoes one step, if there is one.
    pub fn travel(self, direction: Direction) -> Option<Extent> {
        let is_whole = |edit: &Edit| matches!(edit, Edit::Set(path, _) if path.is_empty());
        let mut extent = None;
        self.history.write().travel(direction, |step| {
            extent = Some(if step.iter().any(is_whole) {
                Extent::Whole
            } else {
                Extent::Part
            });
            self.apply(step)
        });
        extent
    }

    pub fn can_travel(self, direction: Direction) -> bool {
        self.history.read().can_travel(direction)
    }

    /// Whether the last change came from typing or dragging, so that more may follow at once.
    pub fn is_in_run(self) -> bool {
        self.history.read_untracked().is_in_run()
    }
}
