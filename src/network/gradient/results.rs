//! What a solve leaves: an answer, or the reason that there is none.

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
        self.zones.is_supplied(node).then(|| self.system.head(node))
    }

    pub fn flow(&self, link: usize) -> f64 {
        let flow = self.system.branches[link].flow;
        // Rounding leaves a trace of flow in a dead end.
        if flow.abs() > 1e-13 * self.iteration.largest_flow {
            flow
        } else {
            0.0
        }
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
        for (outflow, row) in outflows.iter_mut().zip(&system.matrix.row_of) {
            *outflow = system.demands[*row as usize];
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
    pub fn heads(&self) -> impl ExactSizeIterator<Item = f64> {
        let everywhere = self.is_all_supplied();
        let rows = self.system.matrix.row_of.iter().enumerate();
        rows.map(move |(node, row)| {
            if everywhere || self.zones.is_supplied(node) {
                self.system.heads[*row as usize]
            } else {
                f64::NAN
            }
        })
    }

    pub fn flows(&self) -> impl ExactSizeIterator<Item = f64> {
        (0..self.system.branches.len()).map(|link| self.flow(link))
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
            heads: self.heads().collect(),
            flows: self.flows().collect(),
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
        let branches = &self.system.branches;
        let gap = |link: &usize| (branches[*link].line.flow - branches[*link].flow).abs();
        let Some(link) = (0..branches.len()).max_by(|a, b| gap(a).total_cmp(&gap(b))) else {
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
