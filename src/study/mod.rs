//! What a class needs round the solvers: examples, practice, homework, what-if sweeps and the reference.

pub mod examples;
pub mod homework;
pub mod lecture;
pub mod practice;
pub mod reference;
pub mod track;
mod trial;
pub mod variant;
pub mod what_if;
