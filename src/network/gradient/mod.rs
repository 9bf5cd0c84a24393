//! The global gradient method: Newton steps, with reviews of pumps and valves between them, until
//! both stand still.
//!
//! A [`Solver`] takes the spurs and the pipes in series out of a network's equations, and orders
//! the rest once. Each solve then starts from the last answer.

mod cycles;
mod drooping;
mod newton;
mod outlet;
mod pipework;
mod results;
mod review;
mod setup;
mod skeleton;
mod slope;
mod status;
mod step;
#[cfg(test)]
mod tests;
mod zones;

pub use results::Hydraulics;

use super::conditions::Conditions;
use super::device::Device;
use super::slips::Failure;
use super::{Network, State};
use crate::error::Error;
use newton::System;
use pipework::Written;
use review::{PressureSwitch, Review};
use step::Iteration;
use zones::Zones;

const MOST_STEPS: usize = 1000;

/// Solves a network at time zero.
pub fn solve(network: &Network) -> Result<Hydraulics, Failure> {
    solve_with_progress(network, &mut |_| {})
}

/// As `solve`, telling `progress` after each step about what share of the work is done.
pub fn solve_with_progress(
    network: &Network,
    progress: &mut dyn FnMut(f64),
) -> Result<Hydraulics, Failure> {
    Ok(Solver::at_time_zero(network, progress)?.hydraulics(network))
}

/// The equations of one topology, and their last answer.
///
/// Every call takes the network that it was made for. Between solves, change demands, levels,
/// statuses and settings in `conditions`; change a pipe in the network and call `resize_pipe`.
pub struct Solver {
    pub conditions: Conditions,
    system: System,
    /// By link: whether it is a pipe that nothing closes, and that therefore needs no review.
    is_plain: Vec<bool>,
    /// The plain pipes that a tank might close by being full or empty.
    boundary_pipes: Vec<usize>,
    /// In the order of the links.
    devices: Vec<Device>,
    switches: Vec<PressureSwitch>,
    zones: Zones,
    start: Start,
    /// `None` until it is found for the pipes as they now are.
    least_slope: Option<f64>,
    iteration: Iteration,
    /// The sets of device states that were left although the flows had converged in them.
    abandoned: Vec<Vec<State>>,
    written: Written,
}

/// What the next solve has to start from.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    /// Guessed flows, and no heads.
    Cold,
    /// The last answer.
    Warm,
    /// Nothing of use: a solve has failed, or the equations no longer fit.
    Spoiled,
}

impl Solver {
    /// The network's equations, solved for time zero.
    pub fn at_time_zero(
        network: &Network,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Solver, Failure> {
        let mut solver = Solver::new(network, Conditions::at_time_zero(network))?;
        solver.solve(network, progress)?;
        Ok(solver)
    }

    /// Solves under the present conditions. Should a warm start fail, a cold one has the last word.
    pub fn solve(
        &mut self,
        network: &Network,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(), Failure> {
        if self.needs_new_skeleton() {
            self.start = Start::Spoiled;
        }
        if self.start == Start::Warm {
            self.load_conditions(network)?;
            if self.iterate(network, progress).is_ok() {
                return Ok(());
            }
            self.start = Start::Spoiled;
        }
        if self.start == Start::Spoiled {
            *self = Solver::new(network, self.conditions.clone())?;
        }
        self.load_conditions(network)?;
        if let Err(error) = self.iterate(network, progress) {
            self.start = Start::Spoiled;
            return Err(self.diagnose(network, error));
        }
        self.start = Start::Warm;
        Ok(())
    }

    fn iterate(&mut self, network: &Network, progress: &mut dyn FnMut(f64)) -> Result<(), Error> {
        let outcome = loop {
            match self.advance(network) {
                Ok(false) => progress(self.share_done()),
                ending => break ending,
            }
        };
        self.written.least_flow = 1e-13 * self.iteration.largest_flow;
        self.system
            .write(&self.zones, self.iteration.least_flow(), &mut self.written);
        outcome.map(drop)
    }

    /// One turn of the method. `true` once the network is solved.
    fn advance(&mut self, network: &Network) -> Result<bool, Error> {
        let fit = self.linearise(network);
        if self.has_converged(&fit) {
            let states = self.states();
            if !self.review(network, Review::Converged) {
                self.check_datum(network)?;
                self.check_pumps(network)?;
                return Ok(true);
            }
            self.abandoned.push(states);
            self.check_cycling(network)?;
        } else if self.steps() < MOST_STEPS {
            self.step(network)?;
            if let Some(review) = self.review_due() {
                self.review(network, review);
            }
        } else {
            self.check_cycling(network)?;
            return Err(self.unconverged(network));
        }
        Ok(false)
    }

    /// The Newton steps that this solve has taken.
    pub fn steps(&self) -> usize {
        self.iteration.changes.len()
    }

    /// The number of steps is not known beforehand. Most networks need about six.
    fn share_done(&self) -> f64 {
        let steps = self.steps() as f64;
        steps / (steps + 3.0)
    }

    fn states(&self) -> Vec<State> {
        self.devices.iter().map(Device::state).collect()
    }
}
