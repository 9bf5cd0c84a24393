
pub mod check;
mod draw;
pub mod names;
mod question;
pub mod results;
mod set;
mod statement;
pub mod writing;

pub use draw::tag;
pub use question::{Asked, Question};
pub use set::{Item, ProblemSet};
