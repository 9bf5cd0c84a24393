//! Networks: the model, its document, and the solvers.

pub mod briefs;
pub mod conditions;
pub mod design;
pub mod device;
pub mod document;
pub mod gradient;
pub mod hardy_cross;
pub mod layout;
mod model;
pub mod positional;
pub mod reduction;
mod serialise;
pub mod slips;
mod solution;
pub mod study;
pub mod time;
pub mod transient;

pub use model::*;
pub use solution::{HandSolution, Solution, solve};
