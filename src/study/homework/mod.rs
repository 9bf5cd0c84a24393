//! Homework sets, from writing to marks. `docs/homework.md` describes the stored formats.

pub mod check;
mod draw;
pub mod hand_in;
pub mod marks;
pub mod moodle;
pub mod names;
pub mod pile;
mod question;
pub mod results;
mod set;
pub mod sheets;
mod statement;
pub mod writing;

pub use draw::tag;
pub use question::{Asked, Question};
pub use set::{Item, ProblemSet};
