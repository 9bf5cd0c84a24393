//! Taking a step, and judging whether another is needed.

use super::newton::{Fit, HEAD_TOLERANCE, LEAST_SLOPE, Linearisation};
use super::slope::Slope;
use super::{Solver, Start};
use crate::error::{Error, Result};
use crate::math::greater;
use crate::network::Network;

/// After so many steps with no change of state, every other step is halved.
const UNDAMPED_STEPS: usize = 25;
/// From a warm start, so many steps follow the tangents. A chord would trust the heads too soon.
const TANGENT_STEPS: usize = 4;

/// How far one solve has come.
#[derive(Default)]
pub struct Iteration {
    /// The largest change of flow in each step.
    pub changes: Vec<f64>,
    pub largest_flow: f64,
    /// Steps since a device last changed its state.
    pub steps_since_switch: usize,
    pub head_residual: f64,
    pub flow_residual: f64,
    /// What each fixed head receives.
    pub fixed_inflows: Vec<f64>,
    /// The least slope that suits the size of the pipes.
    least_slope: f64,
    /// Each constant-power pump's link, and the least flow that this step may leave it.
    pump_floors: Vec<(usize, f64)>,
}

impl Iteration {
    pub fn restart(&mut self, least_slope: f64) {
        self.changes.clear();
        self.steps_since_switch = 0;
        self.least_slope = least_slope;
    }

    /// Whether the last step changed no flow by more than `share` of the largest.
    pub fn moved_under(&self, share: f64) -> bool {
        self.changes
            .last()
            .is_some_and(|change| *change <= share * self.largest_flow)
    }

    /// A flow that is too small to matter.
    pub fn least_flow(&self) -> f64 {
        1e-8 * self.largest_flow.min(0.1) + 1e-20
    }
}

impl Solver {
    pub(super) fn linearise(&mut self, network: &Network) -> Fit {
        // On its way to zero a flow may turn for a step along its tangent, and shut a valve for good.
        let is_near = self.steps() < TANGENT_STEPS
            && self.steps() == self.iteration.steps_since_switch
            && !self.zones.has_leapt;
        let slope = match self.start {
            Start::Warm if is_near => Slope::Tangent,
            Start::Cold if self.steps() == 0 => Slope::ThroughOrigin,
            _ => Slope::Chord,
        };
        let mut how = Linearisation {
            slope,
            least_slope: self.iteration.least_slope,
            least_flow: self.iteration.least_flow(),
        };
        let fit = self
            .system
            .linearise(network, &self.devices, &self.zones, how);
        // The heads are about to move by the residual. Through a link of less slope than this, the
        // mere rounding of that move would drive a flow to rival the real ones.
        let largest = self.iteration.largest_flow;
        let flow_scale = if largest > 0.0 { largest } else { 1.0 };
        let safe_slope = 1e-12 * fit.residual / flow_scale;
        if safe_slope > 10.0 * how.least_slope {
            how.least_slope = safe_slope;
            self.system
                .linearise(network, &self.devices, &self.zones, how);
        }
        fit
    }

    /// Whether losses match heads, and flow balances at every junction, in the present states.
    pub(super) fn has_converged(&mut self, fit: &Fit) -> bool {
        let iteration = &mut self.iteration;
        if !fit.converged || iteration.steps_since_switch == 0 {
            return false;
        }
        // Where losses are lost in the rounding of the heads, the flows must also stand still.
        let is_blurred = fit.residual > HEAD_TOLERANCE || iteration.least_slope < LEAST_SLOPE;
        if is_blurred && !iteration.moved_under(1e-6) {
            return false;
        }
        let system = &mut self.system;
        system.measure_surplus();
        iteration.fixed_inflows.clear();
        for fixed in &self.conditions.fixed {
            let row = system.row(fixed.node);
            iteration
                .fixed_inflows
                .push(std::mem::take(&mut system.surplus[row]));
        }
        iteration.head_residual = fit.residual;
        iteration.flow_residual = system
            .surplus
            .iter()
            .map(|surplus| surplus.abs())
            .fold(0.0, greater);
        iteration.flow_residual <= 1e-8 * iteration.largest_flow + iteration.least_flow()
    }

    pub(super) fn step(&mut self, network: &Network) -> Result<()> {
        let iteration = &mut self.iteration;
        // A constant-power pump's head is infinite at no flow, so its flow may only fall by stages.
        for device in &self.devices {
            if network.links[device.link].is_constant_power_pump() {
                let floor = self.system.flow(device.link) / 10.0;
                iteration.pump_floors.push((device.link, floor));
            }
        }
        // A kink in a curve can throw Newton's method from side to side; a shorter step ends that.
        let steps = iteration.steps_since_switch;
        let is_damped = steps > UNDAMPED_STEPS && steps.is_multiple_of(2);
        let Some(movement) = self.system.step(if is_damped { 0.5 } else { 1.0 }) else {
            let message =
                "The flows grew without bound. Look for a pump or valve with nothing to limit it.";
            return Err(Error::new("not_converged", message));
        };
        for (link, floor) in iteration.pump_floors.drain(..) {
            let branch = self.system.branch(link);
            branch.flow = branch.flow.max(floor);
        }
        iteration.changes.push(movement.largest_change);
        iteration.largest_flow = movement.largest_flow;
        iteration.steps_since_switch += 1;
        self.balance_held_nodes(network);
        Ok(())
    }

    /// A valve that holds a node's head carries whatever balances that node.
    fn balance_held_nodes(&mut self, network: &Network) {
        let system = &mut self.system;
        if system.held.len() == self.conditions.fixed.len() {
            return;
        }
        system.measure_surplus();
        for device in &self.devices {
            let [upstream, _] = network.links[device.link].nodes();
            if let Some(held) = device.held_head(network)
                && self.zones.is_supplied(upstream)
            {
                let [from, to] = system.branch(device.link).rows();
                let more = if held.node == upstream {
                    system.surplus[from]
                } else {
                    -system.surplus[to]
                };
                system.branch(device.link).flow += more;
                system.surplus[from] -= more;
                system.surplus[to] += more;
            }
        }
    }
}
