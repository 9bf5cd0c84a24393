//! A network over time: a steady solve at each step, with tanks, controls, rules, energy and water
//! quality carried between them.

mod balance;
mod clock;
mod controls;
pub mod energy;
mod extremes;
mod frames;
pub mod log;
mod quality;
mod reports;
mod rules;
mod simulation;
mod tanks;

pub use balance::Balance;
pub use extremes::Range;
pub use frames::{Frame, Recorder, Run, Summary};
pub use quality::{Arrival, Rate};
pub use reports::Reports;
pub use simulation::{Simulation, Totals};

use super::Network;
use super::slips::Failure;

/// How a run ended.
pub struct Ending {
    pub totals: Totals,
    /// Why it could not go on, if it did not reach its duration.
    pub failure: Option<Failure>,
}

/// Runs a network for its duration, and shows `visit` each solve. A failure at time zero is an error.
pub fn run(
    network: &Network,
    with_quality: bool,
    visit: &mut dyn FnMut(&Simulation),
) -> Result<Ending, Failure> {
    let mut simulation = Simulation::start(network, with_quality)?;
    let failure = loop {
        visit(&simulation);
        if simulation.is_over() {
            break None;
        }
        if let Err(failure) = simulation.advance() {
            break Some(failure);
        }
    };
    Ok(Ending {
        totals: simulation.finish(),
        failure,
    })
}
