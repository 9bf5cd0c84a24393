//! Quantities: reading "12 in" as people type it, and printing to sensible figures.

pub mod arithmetic;
mod atoms;
pub mod bounds;
pub mod clock;
mod dimension;
mod display;
mod measure;
pub mod nominal;
pub mod number;
pub mod own;
pub mod print;
pub mod quantity;
pub mod resistance;
pub mod role;
mod saybolt;
pub mod unit;

pub use dimension::{Dim, System};
pub use display::Units;

pub const FOOT: f64 = 0.3048;
pub const INCH: f64 = 0.0254;
