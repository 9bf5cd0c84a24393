//! A network as a problem document holds it.

pub mod fields;
mod over_time;
pub mod read;
pub mod reread;
mod scales;
pub mod sentences;
mod values;
pub mod write;

pub use over_time::add_over_time;
