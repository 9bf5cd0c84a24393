//! The working as data: steps made of sentences, equations and tables; and the readings and warnings beside it.

mod algebra;
mod derivation;
pub mod expr;
mod sheet;
mod table;
mod table_parts;
pub mod text;

pub use crate::warning::Warning;
pub use derivation::Derivation;
pub use sheet::{Block, Equation, Given, Question, Sheet, Step};
#[cfg(all(feature = "app", target_arch = "wasm32"))]
pub use table::Column;
pub use table::Table;

use crate::units::Dim;

/// One named result, in SI.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub name: String,
    pub symbol: String,
    pub value: f64,
    pub dim: Dim,
}

impl Reading {
    pub fn new(name: impl Into<String>, symbol: impl Into<String>, value: f64, dim: Dim) -> Self {
        Self {
            name: name.into(),
            symbol: symbol.into(),
            value,
            dim,
        }
    }

    /// Whether this is the same quantity as `other`, under another name.
    pub fn repeats(&self, other: &Reading) -> bool {
        let letter = other.symbol.chars().next();
        self.dim == other.dim
            && (self.value - other.value).abs() <= 1e-9 * other.value.abs()
            && letter.is_none_or(|letter| self.symbol.starts_with(letter))
    }
}
