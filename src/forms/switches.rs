//! Taking a choice back. One form cannot always hold what another said: no material has a roughness
//! of 0.2 mm. So what each choice replaced is remembered, until the values that it set are changed.

use super::row::Choice;
use crate::problem::edit::Edit;
use crate::problem::{Problem, common};
use crate::solve::question;
use serde_json::Value;

/// The recent choices in one document, the latest last.
#[derive(Default)]
pub struct Switches(Vec<Switch>);

struct Switch {
    /// The choice's pointer.
    path: String,
    /// The option that was left.
    left: usize,
    reverse: Vec<Edit>,
    /// The document that it led to, as far as `reverse` bears on it.
    outcome: Outcome,
}

#[derive(PartialEq)]
struct Outcome {
    values: Vec<Option<Value>>,
    /// The keys, or the indices, beside the choice. The old form may have no place for a new one.
    neighbours: Vec<String>,
}

impl Outcome {
    fn of(problem: &Problem, choice: &Choice, edits: &[Edit]) -> Outcome {
        let (parent, _) = choice.path.rsplit_once('/').unwrap_or_default();
        let mut neighbours = match problem.at(parent) {
            Some(Value::Object(object)) => Vec::from_iter(object.keys().cloned()),
            _ => vec![problem.list(parent).len().to_string()],
        };
        neighbours.retain(|key| !common::KEYS.contains(&key.as_str()));
        Outcome {
            values: edits
                .iter()
                .map(|edit| problem.at(edit.path()).cloned())
                .collect(),
            neighbours,
        }
    }
}

impl Switches {
    /// The edits that bring back `option` as it was left, if nothing stands in their way.
    pub fn take_back(
        &mut self,
        problem: &Problem,
        choice: &Choice,
        option: usize,
    ) -> Option<Vec<Edit>> {
        let is_own = |switch: &Switch| switch.path == choice.path;
        let first = self
            .0
            .iter()
            .rposition(|switch| is_own(switch) && switch.left == option)?;
        let mut earlier = problem.clone();
        let mut edits = Vec::new();
        for switch in self.0[first..].iter().rev().filter(|switch| is_own(switch)) {
            if Outcome::of(&earlier, choice, &switch.reverse) != switch.outcome {
                return None;
            }
            if earlier.apply(switch.reverse.clone()).len() < switch.reverse.len() {
                return None;
            }
            edits.extend(switch.reverse.clone());
        }
        if earlier.marked().len() > question::wanted(earlier.kind().ok()?, &earlier).max(1) {
            return None;
        }
        let mut later = self.0.split_off(first);
        later.retain(|switch| !is_own(switch));
        self.0.append(&mut later);
        Some(edits)
    }

    /// Notes that `choice` has left its selected option. `reverse` undoes that in `problem`.
    pub fn note(&mut self, problem: &Problem, choice: &Choice, reverse: Vec<Edit>) {
        self.0.push(Switch {
            path: choice.path.clone(),
            left: choice.selected,
            outcome: Outcome::of(problem, choice, &reverse),
            reverse,
        });
    }
}
