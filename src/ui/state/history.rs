//! Undo and redo. A step is the list of edits that reverses a change.

use super::size::is_large;
use crate::problem::edit::Edit;

const MOST_STEPS: usize = 500;
/// How many large documents are held so that their replacement can be undone.
const MOST_LARGE_DOCUMENTS: usize = 2;
/// Milliseconds after which more typing in the same field is a new step.
const RUN_GAP: f64 = 1500.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Undo,
    Redo,
}

/// Typing in one field, or dragging it. A run is undone as one step.
pub struct Run {
    pub path: String,
    /// The time of its latest edit, in milliseconds.
    pub time: f64,
}

impl Run {
    fn is_continued_by(&self, next: &Run) -> bool {
        self.path == next.path && next.time - self.time < RUN_GAP
    }
}

#[derive(Default)]
pub struct History {
    undo: Vec<Vec<Edit>>,
    redo: Vec<Vec<Edit>>,
    run: Option<Run>,
    /// A pointer is down, so no pause ends the run.
    is_dragging: bool,
}

impl History {
    /// Records a change by the edits that reverse it.
    pub fn record(&mut self, mut reverse: Vec<Edit>, run: Option<Run>) {
        if let (Some(last), Some(next)) = (&self.run, &run)
            && (last.is_continued_by(next) || (self.is_dragging && last.path == next.path))
            && let Some(earlier) = self.undo.pop()
        {
            reverse.extend(earlier);
        }
        self.undo.push(reverse);
        self.redo.clear();
        self.run = run;
        self.drop_oldest();
    }

    /// Makes one step of all that a pointer changes from now until `end_drag`.
    pub fn begin_drag(&mut self) {
        self.run = None;
        self.is_dragging = true;
    }

    pub fn end_drag(&mut self) {
        self.run = None;
        self.is_dragging = false;
    }

    /// Takes one step, if there is one. `apply` makes its edits and returns their reverse.
    pub fn travel(&mut self, direction: Direction, apply: impl FnOnce(Vec<Edit>) -> Vec<Edit>) {
        let (from, to) = match direction {
            Direction::Undo => (&mut self.undo, &mut self.redo),
            Direction::Redo => (&mut self.redo, &mut self.undo),
        };
        if let Some(step) = from.pop() {
            to.push(apply(step));
            self.run = None;
        }
    }

    pub fn can_travel(&self, direction: Direction) -> bool {
        match direction {
            Direction::Undo => !self.undo.is_empty(),
            Direction::Redo => !self.redo.is_empty(),
        }
    }

    /// Whether the last change came from typing or dragging.
    pub fn is_in_run(&self) -> bool {
        self.run.is_some()
    }

    fn drop_oldest(&mut self) {
        let newest_first = self.undo.iter().enumerate().rev();
        let too_large = newest_first
            .filter(|(_, step)| holds_large_document(step))
            .nth(MOST_LARGE_DOCUMENTS)
            .map_or(0, |(index, _)| index + 1);
        let too_many = self.undo.len().saturating_sub(MOST_STEPS);
        self.undo.drain(..too_large.max(too_many));
    }
}

fn holds_large_document(step: &[Edit]) -> bool {
    matches!(step, [Edit::Set(path, document)] if path.is_empty() && is_large(document))
}

#[cfg(test)]
mod tests {
    use super::super::size::LARGE;
    use super::*;
    use crate::problem::Problem;
    use serde_json::{Value, json};

    struct Editor {
        problem: Problem,
        history: History,
    }

    impl Editor {
        fn new() -> Editor {
            Editor {
                problem: Problem(json!({ "length": "", "flow": "" })),
                history: History::default(),
            }
        }

        fn set(&mut self, path: &str, value: impl Into<Value>) {
            let reverse = self.problem.apply(vec![Edit::set(path, value)]);
            self.history.record(reverse, None);
        }

        fn type_in(&mut self, path: &str, text: &str, time: f64) {
            let reverse = self.problem.apply(vec![Edit::set(path, text)]);
            let path = path.to_owned();
            self.history.record(reverse, Some(Run { path, time }));
        }

        fn travel(&mut self, direction: Direction) -> &Value {
            self.history
                .travel(direction, |step| self.problem.apply(step));
            &self.problem.0
        }

        fn undo_all(&mut self) -> usize {
            let mut steps = 0;
            while self.history.can_travel(Direction::Undo) {
                self.travel(Direction::Undo);
                steps += 1;
            }
            steps
        }
    }

    #[test]
    fn typing_in_one_field_is_one_step() {
        let mut editor = Editor::new();
        editor.type_in("/length", "1", 0.0);
        editor.type_in("/length", "12", 1000.0);
        editor.type_in("/length", "120", 2000.0);
        assert_eq!(editor.travel(Direction::Undo)["length"], "");
        assert!(!editor.history.can_travel(Direction::Undo));
        assert_eq!(editor.travel(Direction::Redo)["length"], "120");
    }

    #[test]
    fn a_pause_another_field_or_an_undo_ends_a_run() {
        let mut editor = Editor::new();
        editor.type_in("/length", "1", 0.0);
        editor.type_in("/length", "12", 1600.0);
        editor.type_in("/flow", "3", 1700.0);
        editor.travel(Direction::Undo);
        editor.type_in("/flow", "4", 1800.0);
        assert_eq!(editor.undo_all(), 3);
    }

    #[test]
    fn a_drag_is_one_step_however_slow_and_however_soon() {
        let mut editor = Editor::new();
        editor.type_in("/length", "1", 0.0);
        editor.history.begin_drag();
        editor.type_in("/length", "2", 100.0);
        editor.type_in("/length", "3", 9000.0);
        editor.history.end_drag();
        editor.type_in("/length", "4", 9100.0);
        assert_eq!(editor.travel(Direction::Undo)["length"], "3");
        assert_eq!(editor.travel(Direction::Undo)["length"], "1");
    }

    #[test]
    fn a_new_change_leaves_nothing_to_redo() {
        let mut editor = Editor::new();
        editor.set("/length", "1");
        editor.travel(Direction::Undo);
        assert!(editor.history.can_travel(Direction::Redo));
        editor.set("/flow", "2");
        let unchanged = json!({ "length": "", "flow": "2" });
        assert_eq!(*editor.travel(Direction::Redo), unchanged);
    }

    #[test]
    fn the_oldest_steps_are_dropped() {
        let mut editor = Editor::new();
        for length in 1..=510 {
            editor.set("/length", length);
        }
        assert_eq!(editor.undo_all(), 500);
        assert_eq!(editor.problem.0["length"], 10);
    }

    #[test]
    fn only_two_large_documents_are_held() {
        let mut editor = Editor::new();
        for title in ["a", "b", "c", "d"] {
            editor.set("", json!({ "title": title, "nodes": vec![0; LARGE + 1] }));
        }
        assert_eq!(editor.undo_all(), 2);
        assert_eq!(editor.problem.0["title"], "b");
    }
}
