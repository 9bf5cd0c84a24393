//! A run over time: its time bar, its plots, its log and its working.

mod bar;
mod log;
mod plots;
mod working;

pub use bar::TimeBar;
pub use plots::RunPlots;
pub use working::RunWorking;
