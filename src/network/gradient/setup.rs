//! Ordering a network's equations, and loading each solve's conditions into them.

use super::newton::{LEAST_SLOPE, Role, System};
use super::outlet::{self, Outlet};
use super::review::PressureSwitch;
use super::step::Iteration;
use super::zones::Zones;
use super::{Solver, Start};
use crate::error::{Error, Result};
use crate::math::cholesky::Conductances;
use crate::network::conditions::{Conditions, Directions};
use crate::network::device::{Device, starting_flow};
use crate::network::{LinkKind, Network, State, Status};
use crate::physics::loss::{Friction, HAZEN_EXPONENT};
use crate::words::excerpt;
use rustc_hash::FxHashMap;

/// A pipe that nothing closes, and that therefore needs no review.
#[derive(Clone, Copy)]
pub struct PlainPipe {
    /// Its role while it has a supply.
    role: Role,
    starting_flow: f64,
}

impl PlainPipe {
    /// Before `resize_pipe` has read it.
    const UNSIZED: PlainPipe = PlainPipe {
        role: Role::FixedFlow,
        starting_flow: 0.0,
    };
}

fn new_device(network: &Network, conditions: &Conditions, link: usize) -> Device {
    let directions = conditions.directions(&network.links[link]);
    Device::new(network, link, conditions.command(network, link), directions)
}

/// Whether the conditions close a pipe, either way or both.
fn is_restricted(network: &Network, conditions: &Conditions, link: usize) -> bool {
    conditions.command(network, link).status == Status::Closed
        || conditions.directions(&network.links[link]) != Directions::BOTH
}

fn zones(network: &Network, pipes: &[Option<PlainPipe>]) -> Zones {
    let links = network.links.iter().zip(pipes);
    Zones::new(
        network.nodes.len(),
        links.filter_map(|(link, pipe)| pipe.and(Some(link.ends))),
    )
}

impl Solver {
    /// Orders the equations, and parts the links into plain pipes and devices.
    pub fn new(network: &Network, conditions: Conditions) -> Result<Solver> {
        let edges: Vec<[u32; 2]> = network.links.iter().map(|link| link.ends).collect();
        let Some(matrix) = Conductances::new(network.nodes.len(), &edges) else {
            let message = "The network is too densely cross-connected to solve in reasonable time.";
            return Err(Error::too_large(message).at("/links"));
        };
        let mut system = System::new(matrix, &edges, conditions.fixed[0].head);
        system.outlets = outlet::orifices(network);

        let mut is_fixed = vec![false; network.nodes.len()];
        for fixed in &conditions.fixed {
            is_fixed[fixed.node] = true;
        }
        let mut pipes = vec![Some(PlainPipe::UNSIZED); edges.len()];
        for control in &network.controls {
            pipes[control.link as usize] = None;
        }
        let mut devices = Vec::new();
        let mut boundary_pipes = Vec::new();
        for (index, link) in network.links.iter().enumerate() {
            let [from, to] = link.nodes();
            let is_open_pipe =
                link.is_pipe() && !link.has_check_valve() && link.status != Status::Closed;
            if !is_open_pipe || pipes[index].is_none() {
                pipes[index] = None;
                devices.push(new_device(network, &conditions, index));
            } else if is_fixed[from] || is_fixed[to] {
                boundary_pipes.push(index);
            }
        }
        let mut solver = Solver {
            switches: PressureSwitch::all(network, &devices),
            zones: zones(network, &pipes),
            conditions,
            system,
            pipes,
            boundary_pipes,
            devices,
            start: Start::Cold,
            iteration: Iteration::default(),
            abandoned: Vec::new(),
        };
        for link in 0..edges.len() {
            solver.resize_pipe(network, link);
        }
        Ok(solver)
    }

    /// Reads a pipe's length, diameter, roughness and minor loss from the network.
    pub fn resize_pipe(&mut self, network: &Network, index: usize) {
        let link = &network.links[index];
        // A device is read afresh at every step.
        let (Some(pipe), LinkKind::Pipe { conduit, .. }) = (&mut self.pipes[index], &link.kind)
        else {
            return;
        };
        let law = conduit.law(&network.medium());
        let branch = &mut self.system.branches[index];
        match (pipe.role, law.friction) {
            (Role::Pipe(slot), _) => self.system.laws[slot as usize] = law,
            (_, Friction::Power { r, n }) if n == HAZEN_EXPONENT && law.minor == 0.0 => {
                pipe.role = Role::Hazen;
                branch.resistance = r;
            }
            _ => {
                pipe.role = Role::Pipe(self.system.laws.len() as u32);
                self.system.laws.push(law);
            }
        }
        pipe.starting_flow = starting_flow(link, 1.0);
        if branch.role != Role::FixedFlow {
            branch.role = pipe.role;
        }
    }

    /// Readies the equations for a solve. Flows, heads and the states of devices stay as they are.
    pub(super) fn load_conditions(&mut self, network: &Network) -> Result<()> {
        self.promote_restricted_pipes(network);
        self.command_devices(network)?;
        self.load_pressure_driven_demands(network);
        self.zones.load(&self.conditions, &self.system.outlets);
        self.zones.trace_supply(network, &self.devices);
        self.zones.overrule_valves(network, &mut self.devices);
        self.apply_supply(network);
        self.apply_devices(network);
        self.iteration.restart(self.least_slope());
        self.abandoned.clear();
        Ok(())
    }

    /// A plain pipe that the conditions close becomes a device, and stays one.
    fn promote_restricted_pipes(&mut self, network: &Network) {
        let before = self.devices.len();
        let boundary = self.boundary_pipes.iter().copied();
        for link in boundary.chain(self.conditions.commanded_links()) {
            if self.pipes[link].is_some() && is_restricted(network, &self.conditions, link) {
                self.pipes[link] = None;
                let place = self.devices.partition_point(|device| device.link < link);
                self.devices
                    .insert(place, new_device(network, &self.conditions, link));
            }
        }
        if self.devices.len() > before {
            self.zones = zones(network, &self.pipes);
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
    fn least_slope(&self) -> f64 {
        let mut narrowness = 0.0;
        let mut count = 0.0;
        for pipe in self.pipes.iter().flatten() {
            narrowness += 1.0 / pipe.starting_flow;
            count += 1.0;
        }
        if narrowness < count {
            LEAST_SLOPE * f64::powi(narrowness / count, 3).max(1e-15)
        } else {
            LEAST_SLOPE
        }
    }

    /// Gives the supplied nodes their demands and their pipes a flow, and shuts the other pipes.
    pub(super) fn apply_supply(&mut self, network: &Network) {
        let system = &mut self.system;
        let everywhere = self.zones.are_all_supplied();
        let is_supplied = |node| everywhere || self.zones.is_supplied(node);
        for (node, &demand) in self.conditions.demands.iter().enumerate() {
            system.demands[system.matrix.row(node)] = if is_supplied(node) { demand } else { 0.0 };
        }
        for outlet in system.outlets.iter().filter(|outlet| outlet.is_demand) {
            system.demands[system.matrix.row(outlet.node)] = 0.0;
        }
        for ((branch, pipe), link) in system
            .branches
            .iter_mut()
            .zip(&self.pipes)
            .zip(&network.links)
        {
            let Some(pipe) = pipe else { continue };
            if !is_supplied(link.ends[0] as usize) {
                branch.shut();
            } else if branch.role == Role::FixedFlow {
                branch.role = pipe.role;
                branch.flow = pipe.starting_flow;
            }
        }
    }

    /// Tells the Newton step what each device now does, and which heads are known.
    pub(super) fn apply_devices(&mut self, network: &Network) {
        self.system.held.clear();
        for fixed in &self.conditions.fixed {
            self.system.hold(fixed.node, fixed.head);
        }
        for (index, device) in self.devices.iter().enumerate() {
            let link = &network.links[device.link];
            let branch = &mut self.system.branches[device.link];
            if device.state() == State::Closed || !self.zones.is_supplied(link.ends[0] as usize) {
                branch.shut();
            } else if device.conducts(link) {
                if branch.role == Role::FixedFlow && branch.flow == 0.0 {
                    let sign = if device.directions.forward { 1.0 } else { -1.0 };
                    branch.flow = sign * starting_flow(link, device.command.setting);
                }
                branch.role = Role::Device(index as u32);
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
