//! Gradeline solves pipe-flow problems and shows its working.
//!
//! ```
//! let document = br#"{ "version": 1, "kind": "pipe", "length": "100 m", "diameter": "?",
//!                      "material": "commercial steel", "flow": "20 L/s", "head_loss": "2 m" }"#;
//! let answer = gradeline::solve(&gradeline::Problem::from_bytes(document)?)?;
//! assert_eq!(answer.results["regime"], "turbulent");
//! println!("{answer}");
//! # Ok::<(), gradeline::Error>(())
//! ```

#![warn(missing_docs)]
// Only the page uses everything, so unused code is caught in its build.
#![cfg_attr(
    not(all(feature = "app", target_arch = "wasm32")),
    allow(dead_code, unused_imports)
)]

mod answer;
mod error;
mod explain;
mod formats;
mod late;
mod limits;
mod math;
mod network;
pub mod physics;
mod problem;
mod solve;
mod units;
mod warning;
mod words;
mod working;

#[cfg(feature = "worker")]
mod engine;
#[cfg(all(feature = "app", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod first_screen;
#[cfg(feature = "app")]
mod forms;
#[cfg(all(fuzzing, feature = "app"))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "app")]
mod plot;
#[cfg(feature = "app")]
mod study;
#[cfg(all(test, feature = "app"))]
mod tests;
#[cfg(feature = "app")]
#[doc(hidden)]
pub mod ui;

#[cfg(all(target_arch = "wasm32", not(feature = "worker")))]
mod js;

pub use answer::{Answer, simulate, solve};
#[cfg(feature = "worker")]
#[doc(hidden)]
pub use engine::serve;
pub use error::Error;
pub use formats::Export;
pub use problem::Problem;
pub use warning::Warning;
