
mod draw;
pub mod names;
mod set;

pub use draw::tag;
pub use set::{Item, ProblemSet};
