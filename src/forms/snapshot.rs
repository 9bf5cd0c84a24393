//! What a control can see when it is used.

use super::entry;
use crate::problem::Problem;
use crate::problem::common::{self, Setting};
use crate::problem::field::Field;
use crate::problem::reader::Reader;
use crate::problem::survey::mark;
use crate::solve::{Detail, Solution};
use crate::units::{Dim, System, Units};
use serde_json::Value;

/// The document, its solution and the reader's units, at the moment when a control is used.
#[derive(Clone, Copy)]
pub struct Snapshot<'a> {
    pub problem: &'a Problem,
    /// The last solution, which may be older than the document.
    pub solution: Option<&'a Solution>,
    pub units: Units,
}

impl<'a> Snapshot<'a> {
    /// An SI value as text for the document, in the reader's units.
    pub fn typed(&self, value: f64, dim: Dim) -> Value {
        entry::text(value, self.units.scale(dim, value), 5).into()
    }

    /// One of two texts, by the reader's system.
    pub fn either(&self, si: &str, us: &str) -> Value {
        match self.units.system {
            System::Si => si.into(),
            System::Us => us.into(),
        }
    }

    /// The SI value of the input at `path`, whether it was given or found.
    pub(super) fn input(&self, path: &str) -> Option<f64> {
        let mut inputs = self.solution?.inputs.iter();
        Some(inputs.find(|input| input.path == path)?.value)
    }

    /// The "?" or "?a" that stands in one of these keys of the object at `base`.
    pub(super) fn mark_in(&self, base: &str, keys: &[&str]) -> Option<Value> {
        let mut texts = keys
            .iter()
            .map(|key| self.problem.text(&format!("{base}/{key}")));
        texts.find(|text| mark(text).is_some()).map(Value::from)
    }

    /// The fluid and its surroundings, with any unknown among them at its present value.
    pub(super) fn setting(&self) -> Option<Setting> {
        let mut unknowns = self.solution.into_iter().flat_map(Solution::unknowns);
        let unknown = unknowns.find(|one| one.input.path.starts_with("/fluid"));
        let trial = unknown.map_or(1.0, |unknown| unknown.input.value);
        let reader = Reader::new(self.problem).trying(trial);
        reader.root().and_then(|root| common::read(&root)).ok()
    }

    pub(super) fn detail(&self) -> Option<&'a Detail> {
        Some(&self.solution?.detail)
    }

    /// The present value of a field, if it is among the readings.
    pub(super) fn reading(&self, field: &Field) -> Option<f64> {
        let readings = self.solution?.own_readings();
        let reading = readings.iter().find(|reading| reading.name == field.name)?;
        Some(reading.value)
    }

    /// The present value of a field as text for the document, or else `fallback`.
    pub(super) fn typed_reading(&self, field: &Field, fallback: &str) -> Value {
        match self.reading(field) {
            Some(value) => self.typed(value, field.dim),
            None => fallback.into(),
        }
    }
}
