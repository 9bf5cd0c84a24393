//! What several kinds tell a derivation in the same way: the fluid, a section, a pipe's friction and its fittings.

mod draw_off;
mod fittings;
mod fluid;
mod friction;
mod machine;
mod section;

pub use draw_off::DrawOff;
pub use fittings::{Extras, fitting, fittings};
pub use fluid::{fluid, gravity_note};
pub use friction::{PipeLaw, factor, law_of, wall, wall_like};
pub use machine::{affinity, machine, source};
pub use section::{section, velocity};

use crate::problem::field::Field;
use crate::units::Dim;
use crate::working::Derivation;

/// One pipe, fitting or end of a problem. Its symbols are written with `#` where its number goes.
#[derive(Clone, Default, PartialEq)]
pub struct Part {
    /// `_2`, or nothing if it is the only one.
    tag: String,
    /// The pointer to its object.
    path: String,
    /// What follows a quantity's name: ", pipe 2".
    label: String,
}

impl Part {
    /// A part whose symbols have this subscript.
    pub fn marked(noun: &str, mark: impl std::fmt::Display, path: impl Into<String>) -> Part {
        Part {
            tag: format!("_{mark}"),
            path: path.into(),
            label: format!(", {noun} {mark}"),
        }
    }

    /// The only part of its sort, whose symbols need no subscript.
    pub fn only(path: impl Into<String>) -> Part {
        Part {
            path: path.into(),
            ..Part::default()
        }
    }

    /// A symbol or an equation, for this part.
    pub fn own(&self, source: &str) -> String {
        source.replace('#', &self.tag)
    }

    pub fn pointer(&self, key: &str) -> String {
        format!("{}/{key}", self.path)
    }

    pub fn name(&self, quantity: &str) -> String {
        format!("{quantity}{}", self.label)
    }

    /// Declares one of its fields as an input.
    pub fn input(&self, derivation: &mut Derivation, symbol: &str, field: &Field, value: f64) {
        let (name, pointer) = (self.name(field.name), self.pointer(field.key));
        derivation.input(&self.own(symbol), &name, value, field.dim, &pointer);
    }

    pub fn define<'a>(
        &self,
        derivation: &'a mut Derivation,
        source: &str,
        dim: Dim,
    ) -> &'a mut Derivation {
        derivation.define(&self.own(source), dim)
    }

    /// Defines one of its symbols as equal to that of another part.
    pub fn equate<'a>(
        &self,
        derivation: &'a mut Derivation,
        symbol: &str,
        other: &Part,
        dim: Dim,
    ) -> &'a mut Derivation {
        self.define(
            derivation,
            &format!("{symbol} = {}", other.own(symbol)),
            dim,
        )
    }

    /// The same part, for fields that are in an object within it.
    pub fn within(&self, key: &str) -> Part {
        Part {
            path: self.pointer(key),
            ..self.clone()
        }
    }
}
