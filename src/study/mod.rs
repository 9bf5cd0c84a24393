//! What a class needs round the solvers: examples, practice, homework, what-if sweeps and the reference.

pub mod examples;
pub mod homework;
pub mod practice;
pub mod reference;
mod trial;
pub mod variant;
pub mod what_if;
