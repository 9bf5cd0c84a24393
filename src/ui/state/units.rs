//! The units in which a document is shown. Switching them never changes the document.

use crate::problem::answer_units::ANSWER_UNITS;
use crate::solve::Solution;
use crate::units::{System, Units};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct DisplayUnits {
    pub shown: RwSignal<Units>,
    /// The reader has asked for a system, so values typed in the other are converted.
    pub converted: RwSignal<bool>,
    /// The pointers typed in since the units were last switched, the latest last.
    pub typed_paths: StoredValue<Vec<String>>,
}

impl DisplayUnits {
    pub fn new() -> DisplayUnits {
        DisplayUnits {
            shown: RwSignal::new(Units::default()),
            converted: RwSignal::new(false),
            typed_paths: StoredValue::new(Vec::new()),
        }
    }

    /// Shows a document that was written in `own`: in `system`, or else as it was written.
    pub fn switch(self, own: Units, system: Option<System>) {
        self.typed_paths.write_value().clear();
        self.converted.set(system.is_some());
        self.shown
            .set(system.map_or(own, |system| own.converted_to(system)));
    }

    /// Follows an edit to the document, whose units are now `own`. The system stays as it is.
    pub fn follow(self, own: Units, solution: Option<&Solution>) {
        let before = self.shown.get_untracked();
        let mut units = Units {
            system: before.system,
            ..own
        };
        if self.converted.get_untracked() {
            units = own.converted_to(before.system);
            if self.was_typed(ANSWER_UNITS) {
                units.own.answer = own.own.answer;
            }
        }
        if let Some(solution) = solution {
            units = solution.settle(units);
        }
        if units != before {
            self.shown.set(units);
        }
    }

    fn was_typed(self, path: &str) -> bool {
        self.typed_paths
            .read_value()
            .iter()
            .any(|typed| typed == path)
    }

    pub fn note_typing(self, path: &str) {
        let mut paths = self.typed_paths.write_value();
        paths.retain(|typed| typed != path);
        paths.push(path.into());
    }

    /// Whether the value at `path` is to be converted. What has just been typed is left alone.
    pub fn converts(self, path: &str) -> bool {
        self.converted.get() && !self.was_typed(path)
    }
}
