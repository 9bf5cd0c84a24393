//! What a solve leaves: an answer, or the reason that there is none.

use super::newton::Branch;
use super::outlet::Outlet;
use super::{MOST_STEPS, Solver};
use crate::error::{Error, Result};
use crate::network::conditions::Conditions;
use crate::network::device::Device;
use crate::network::slips::{self, Failure};
use crate::network::{Network, State};
use serde::{Deserialize, Serialize};

/// A solved network, in the model's order. A cut-off node's head is NaN.
#[derive(Clone, Serialize, Deserialize)]
pub struct Hydraulics {
    pub heads: Vec<f64>,
    pub flows: Vec<f64>,
    /// What leaves the network at each node: negative where a reservoir supplies it.
    pub outflows: Vec<f64>,
    pub states: Vec<State>,
    pub devices: Vec<Device>,
    pub conditions: Conditions,
    /// The nodes that receive less than their demand for want of pressure.
    pub undersupplied: Vec<usize>,
    pub pressure_dependent: bool,
    pub head_residual: f64,
    pub flow_residual: f64,
    /// The largest change of flow in each step.
    pub history: Vec<f64>,
}

impl Hydraulics {
    /// `None` at a node that is cut off.
    pub fn head(&self, node: usize) -> Option<f64> {
        Some(self.heads[node]).filter(|head| !head.is_nan())
    }
}

impl Solver {
    /// `None` at a node that is cut off.
    pub fn head(&self, node: usize) -> Option<f64> {
        Some(self.written.heads[node]).filter(|head| !head.is_nan())
    }

    pub fn flow(&self, link: usize) -> f64 {
        self.written.flows[link]
    }

    /// The device that `link` is, unless it is a pipe that nothing has closed.
    pub fn device(&self, link: usize) -> Option<&Device> {
        let found = self
            .devices
            .binary_search_by_key(&link, |device| device.link);
        found.ok().map(|index| &self.devices[index])
    }

    pub fn devices(&self) -> &[Device] {
        &self.devices
    }

    pub fn is_all_supplied(&self) -> bool {
        self.zones.are_all_supplied()
    }

    /// Writes what leaves the network at each node: negative where it is supplied.
    pub fn write_outflows(&self, outflows: &mut [f64]) {
        let system = &self.system;
        outflows.copy_from_slice(&self.conditions.demands);
        if !self.is_all_supplied() {
            for (outflow, head) in outflows.iter_mut().zip(self.heads()) {
                *outflow = if head.is_nan() { 0.0 } else { *outflow };
            }
        }
        for outlet in system.outlets.iter().filter(|outlet| outlet.is_demand) {
            outflows[outlet.node] = 0.0;
        }
        for outlet in &system.outlets {
            outflows[outlet.node] += outlet.flow;
        }
        let fixed = self.conditions.fixed.iter();
        for (fixed, inflow) in fixed.zip(&self.iteration.fixed_inflows) {
            outflows[fixed.node] += inflow;
        }
    }

    /// Each node's head, or NaN if it is cut off.
    pub fn heads(&self) -> &[f64] {
        &self.written.heads
    }

    pub fn flows(&self) -> &[f64] {
        &self.written.flows
    }

    pub fn hydraulics(&self, network: &Network) -> Hydraulics {
        let system = &self.system;
        let mut outflows = vec![0.0; network.nodes.len()];
        self.write_outflows(&mut outflows);
        let is_short = |outlet: &&Outlet| outlet.is_demand && outlet.flow < 0.9999 * outlet.most;
        let short = system.outlets.iter().filter(is_short);
        let undersupplied = short.map(|outlet| outlet.node).collect();
        let mut states = vec![State::Open; network.links.len()];
        for device in &self.devices {
            states[device.link] = device.state();
        }
        Hydraulics {
            heads: self.heads().into(),
            flows: self.flows().into(),
            outflows,
            states,
            undersupplied,
            pressure_dependent: !system.outlets.is_empty(),
            devices: self.devices.clone(),
            conditions: self.conditions.clone(),
            head_residual: self.iteration.head_residual,
            flow_residual: self.iteration.flow_residual,
            history: self.iteration.changes.clone(),
        }
    }

    /// With no fixed head to make up a difference, the demands must balance.
    pub(super) fn check_datum(&self, network: &Network) -> Result<()> {
        let excess = self.iteration.fixed_inflows[0];
        if !self.conditions.floating || excess.abs() <= 1e-7 * self.iteration.largest_flow {
            return Ok(());
        }
        let more = if excess > 0.0 {
            "more enters than leaves"
        } else {
            "more leaves than enters"
        };
        let message = format!(
            "The demands do not balance: {} {more}. \
             Correct them, or give one node a fixed head to make up the difference.",
            network.units.flow(excess.abs())
        );
        Err(Error::new("unbalanced", message).at("/nodes"))
    }

    /// Names the link whose flow is furthest from what its heads ask for.
    pub(super) fn unconverged(&self, network: &Network) -> Error {
        let message =
            format!("The flows did not settle in {MOST_STEPS} steps of the gradient method.");
        let gap = |branch: &&Branch| (branch.line.flow - branch.flow).abs();
        let worst = self
            .system
            .branches
            .iter()
            .max_by(|a, b| gap(a).total_cmp(&gap(b)));
        let Some(link) = worst.map(|branch| self.system.first_link(branch)) else {
            return Error::new("not_converged", message);
        };
        let message = format!(
            "{message} They are furthest out at {}: \
             check its values, and those of the links beside it.",
            network.link_name(link)
        );
        Error::new("not_converged", message).at(format!("/links/{link}"))
    }

    /// Looks for a slip of units behind `error`.
    pub(super) fn diagnose(&self, network: &Network, error: Error) -> Failure {
        if error.code == "unbalanced" {
            return error.into();
        }
        let lowest = slips::lowest_pressure_head(network, |node| self.head(node));
        Failure::diagnosed(network, error, lowest)
    }
}
