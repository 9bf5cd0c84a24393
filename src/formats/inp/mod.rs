//! EPANET input files, in and out. `docs/epanet.md` lists where Gradeline differs from EPANET on
//! purpose.

mod kept;
mod keywords;
mod lines;
mod numbers;
mod read;
mod scan;
mod section;
mod times;
mod units;
pub mod write;

pub use read::{File, read, upgraded};
