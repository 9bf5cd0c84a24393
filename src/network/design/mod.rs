//! The studies that ask what to build: pipe sizes, fire flow, closures, and a fit to measurements.

pub mod closures;
pub mod fire;
pub mod fit;
mod service;
pub mod sizing;
