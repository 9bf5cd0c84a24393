//! Ordering a network's equations, and loading each solve's conditions into them.

use super::newton::{LEAST_SLOPE, Role, System};
use super::outlet::{self, Outlet};
use super::pipework::Written;
use super::review::PressureSwitch;
use super::skeleton::Skeleton;
use super::step::Iteration;
use super::zones::Zones;
use super::{Solver, Start};
use crate::error::{Error, Result};
use crate::network::conditions::{Conditions, Directions};
use crate::network::device::{Device, starting_flow};
use crate::network::{Network, State, Status, Trigger};
use crate::words::excerpt;
use rustc_hash::FxHashMap;

fn new_device(network: &Network, conditions: &Conditions, link: usize) -> Device {
    let directions = conditions.directions(&network.links[link]);
    Device::new(network, link, conditions.command(network, link), directions)
}

/// Whether the conditions close a pipe, either way or both.
fn is_restricted(network: &Network, conditions: &Conditions, link: usize) -> bool {
    conditions.command(network, link).status == Status::Closed
        || conditions.directions(&network.links[link]) != Directions::BOTH
}

fn zones(network: &Network, is_plain: &[bool]) -> Zones {
    let links = network.links.iter().zip(is_plain);
    Zones::new(
        network.nodes.len(),
        links.filter_map(|(link, plain)| plain.then_some(link.ends)),
    )
}

/// The nodes whose heads the method needs as it goes: those that are known or have outlets, those
/// that controls watch, and the ends of the links that may be closed.
fn needed_nodes(network: &Network, parts: &Parts, outlets: &[Outlet]) -> Vec<bool> {
    let mut needed = vec![network.options.pressure_driven.is_some(); network.nodes.len()];
    let orders = network
        .rules
        .iter()
        .flat_map(|rule| rule.then.iter().chain(&rule.otherwise));
    let closable = (parts.devices.iter().map(|device| device.link))
        .chain(parts.boundary_pipes.iter().copied())
        .chain(orders.map(|order| order.link as usize));
    for link in closable {
        for node in network.links[link].nodes() {
            needed[node] = true;
        }
    }
    for control in &network.controls {
        if let Trigger::Level { node, .. } = control.trigger {
            needed[node as usize] = true;
        }
    }
    for outlet in outlets {
        needed[outlet.node] = true;
    }
    needed
}

/// The links, parted into devices and plain pipes.
struct Parts {
    is_plain: Vec<bool>,
    devices: Vec<Device>,
    boundary_pipes: Vec<usize>,
}

impl Parts {
    fn new(network: &Network, conditions: &Conditions) -> Parts {
        let mut is_fixed = vec![false; network.nodes.len()];
        for fixed in &conditions.fixed {
            is_fixed[fixed.node] = true;
        }
        let mut parts = Parts {
            is_plain: vec![true; network.links.len()],
            devices: Vec::new(),
            boundary_pipes: Vec::new(),
        };
        let controlled = network.controls.iter().map(|control| control.link as usize);
        for link in controlled.chain(conditions.commanded_links()) {
            parts.is_plain[link] = false;
        }
        for (index, link) in network.links.iter().enumerate() {
            let [from, to] = link.nodes();
            parts.is_plain[index] &=
                link.is_pipe() && !link.has_check_valve() && link.status != Status::Closed;
            if !parts.is_plain[index] {
                parts.devices.push(new_device(network, conditions, index));
            } else if is_fixed[from] || is_fixed[to] {
                parts.boundary_pipes.push(index);
            }
        }
        parts
    }
}

impl Solver {
    /// Parts the links into plain pipes and devices, and orders the equations.
    pub fn new(network: &Network, conditions: Conditions) -> Result<Solver> {
        let parts = Parts::new(network, &conditions);
        let outlets = outlet::orifices(network);
        let mut needed = needed_nodes(network, &parts, &outlets);
        for fixed in &conditions.fixed {
            needed[fixed.node] = true;
        }
        let skeleton = Skeleton::new(network, needed);
        let Some(mut system) = System::new(network, skeleton, conditions.fixed[0].head) else {
            let message = "The network is too densely cross-connected to solve in reasonable time.";
            return Err(Error::too_large(message).at("/links"));
        };
        system.outlets = outlets;
        let mut solver = Solver {
            switches: PressureSwitch::all(network, &parts.devices),
            zones: zones(network, &parts.is_plain),
            conditions,
            system,
            is_plain: parts.is_plain,
            boundary_pipes: parts.boundary_pipes,
            devices: parts.devices,
            start: Start::Cold,
            least_slope: None,
            iteration: Iteration::default(),
            abandoned: Vec::new(),
            written: Written {
                heads: vec![0.0; network.nodes.len()],
                flows: vec![0.0; network.links.len()],
                least_flow: 0.0,
            },
        };
        for link in 0..network.links.len() {
            solver.resize_pipe(network, link);
        }
        Ok(solver)
    }

    /// Reads a pipe's length, diameter, roughness and minor loss from the network.
    pub fn resize_pipe(&mut self, network: &Network, link: usize) {
        self.system.pipework.resize(network, link);
        self.least_slope = None;
    }

    /// Whether the conditions act on a pipe that has no branch to itself, so that the equations must be made anew.
    pub(super) fn needs_new_skeleton(&self) -> bool {
        let mut commanded = self.conditions.commanded_links();
        commanded.any(|link| self.is_plain[link] && !self.system.is_branch(link))
    }

    /// Readies the equations for a solve. Heads and the states of devices stay as they are.
    pub(super) fn load_conditions(&mut self, network: &Network) -> Result<()> {
        self.promote_restricted_pipes(network);
        self.command_devices(network)?;
        self.load_pressure_driven_demands(network);
        self.zones.load(&self.conditions, &self.system.outlets);
        self.zones.trace_supply(network, &self.devices);
        self.zones.overrule_valves(network, &mut self.devices);
        if self.start == Start::Warm {
            self.predict_flows(network);
        }
        self.apply_supply();
        self.apply_devices(network);
        let least_slope = self.least_slope.unwrap_or_else(|| self.find_least_slope());
        self.least_slope = Some(least_slope);
        self.iteration.restart(least_slope);
        self.abandoned.clear();
        Ok(())
    }

    /// Scales the last flows with the demand of their zone. A valve that holds a head gains most by
    /// that, since the side that feeds it learns of its flow only a step later.
    fn predict_flows(&mut self, network: &Network) {
        let system = &mut self.system;
        for device in &self.devices {
            if let Some(held) = device.held_head(network) {
                system.branch(device.link).flow *= self.zones.growth(held.node);
            }
        }
        for branch in system
            .branches
            .iter_mut()
            .filter(|branch| branch.role == Role::Series)
        {
            let [from, _] = branch.rows();
            let growth = self.zones.growth(system.node_of[from] as usize);
            branch.flow *= growth;
            branch.drawn *= growth;
        }
    }

    /// A plain pipe that the conditions close becomes a device, and stays one.
    fn promote_restricted_pipes(&mut self, network: &Network) {
        let before = self.devices.len();
        let boundary = self.boundary_pipes.iter().copied();
        for link in boundary.chain(self.conditions.commanded_links()) {
            if self.is_plain[link] && is_restricted(network, &self.conditions, link) {
                self.is_plain[link] = false;
                let place = self.devices.partition_point(|device| device.link < link);
                self.devices
                    .insert(place, new_device(network, &self.conditions, link));
            }
        }
        if self.devices.len() > before {
            self.zones = zones(network, &self.is_plain);
            self.switches = PressureSwitch::all(network, &self.devices);
        }
    }

    /// Starts afresh each device whose command or directions have changed. Refuses a valve that
    /// would hold a head which something else holds.
    fn command_devices(&mut self, network: &Network) -> Result<()> {
        let mut holders = FxHashMap::default();
        for device in &mut self.devices {
            let fresh = new_device(network, &self.conditions, device.link);
            if let Some(held) = fresh.held_head(network) {
                let rival = holders.insert(held.node, device.link);
                if rival.is_some() || !network.nodes[held.node].is_junction() {
                    return Err(held_twice(network, device.link, held.node, rival));
                }
            }
            if fresh.command != device.command || fresh.directions != device.directions {
                *device = fresh;
            }
            device.restarts = 0;
        }
        Ok(())
    }

    fn load_pressure_driven_demands(&mut self, network: &Network) {
        let Some(supply) = network.options.pressure_driven else {
            return;
        };
        self.system.outlets.retain(|outlet| !outlet.is_demand);
        for (node, &full) in self.conditions.demands.iter().enumerate() {
            if full > 0.0 {
                let mut outlet = Outlet::demand(network, node, full, supply);
                if self.start == Start::Warm {
                    outlet.flow = outlet.flow_at(self.system.head(node));
                }
                self.system.outlets.push(outlet);
            }
        }
    }

    /// Pipes that are all metres wide have slopes below the usual least, which would then decide how
    /// flow divides.
    fn find_least_slope(&self) -> f64 {
        let mut narrowness = 0.0;
        let mut count = 0.0;
        let flows = self
            .system
            .pipework
            .starting_flows
            .iter()
            .zip(&self.is_plain);
        for (flow, _) in flows.filter(|(_, is_plain)| **is_plain) {
            narrowness += 1.0 / flow;
            count += 1.0;
        }
        if narrowness < count {
            LEAST_SLOPE * f64::powi(narrowness / count, 3).max(1e-15)
        } else {
            LEAST_SLOPE
        }
    }

    /// Gives the supplied nodes their demands and their pipes a flow, and shuts the other pipes.
    pub(super) fn apply_supply(&mut self) {
        let system = &mut self.system;
        let pipework = &mut system.pipework;
        let everywhere = self.zones.are_all_supplied();
        pipework.carried.copy_from_slice(&self.conditions.demands);
        for (node, demand) in pipework
            .carried
            .iter_mut()
            .enumerate()
            .filter(|_| !everywhere)
        {
            if !self.zones.is_supplied(node) {
                *demand = 0.0;
            }
        }
        for outlet in system.outlets.iter().filter(|outlet| outlet.is_demand) {
            pipework.carried[outlet.node] = 0.0;
        }
        pipework.load_spurs();
        for (demand, node) in system.demands.iter_mut().zip(&system.node_of) {
            *demand = pipework.carried[*node as usize];
        }
        for branch in &mut system.branches {
            let [from, to] = branch.rows();
            let link = pipework.legs[branch.legs().start].link as usize;
            if !self.is_plain[link] {
                continue;
            }
            let drawn = pipework.load_series(branch.legs());
            system.demands[to] += drawn;
            if !everywhere && !self.zones.is_supplied(system.node_of[from] as usize) {
                branch.shut();
            } else if branch.role == Role::FixedFlow {
                branch.role = Role::Series;
                branch.flow = pipework.starting_flows[link] + drawn / 2.0;
            } else {
                // The flow half way along is the one most likely to stay.
                branch.flow += (drawn - branch.drawn) / 2.0;
            }
            branch.drawn = drawn;
        }
    }

    /// Tells the Newton step what each device now does, and which heads are known.
    pub(super) fn apply_devices(&mut self, network: &Network) {
        self.system.held.clear();
        for fixed in &self.conditions.fixed {
            self.system.hold(fixed.node, fixed.head);
        }
        for device in &self.devices {
            let link = &network.links[device.link];
            let branch = self.system.branch(device.link);
            if device.state() == State::Closed || !self.zones.is_supplied(link.ends[0] as usize) {
                branch.shut();
            } else if device.conducts(link) {
                if branch.role == Role::FixedFlow && branch.flow == 0.0 {
                    let sign = if device.directions.forward { 1.0 } else { -1.0 };
                    branch.flow = sign * starting_flow(link, device.command.setting);
                }
                branch.role = Role::Device;
            } else {
                branch.role = Role::FixedFlow;
                if device.sets_flow(link) {
                    branch.flow = device.command.setting;
                }
                if let Some(held) = device.held_head(network) {
                    self.system.hold(held.node, held.head);
                }
            }
        }
    }
}

fn held_twice(network: &Network, valve: usize, node: usize, rival: Option<usize>) -> Error {
    let cause = match rival {
        Some(rival) => format!("so does valve {}", excerpt(network.link_id(rival))),
        None => "its head is fixed".into(),
    };
    let message = format!(
        "Valve {} sets the pressure at node {}, but {cause}. Put a pipe between them.",
        excerpt(network.link_id(valve)),
        excerpt(network.node_id(node))
    );
    Error::new("invalid", message).at(format!("/links/{valve}"))
}
