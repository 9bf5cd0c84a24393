//! A network as pipes, joints and lumped links, set up from its steady state and moved on step by step.

use super::brief::{Brief, Event, Trip};
use super::grid::{Grid, reaches};
use super::joint::{Joint, Stored};
use super::lumped::{self, Law, Lumped};
use super::pipe::{Pipe, Steady};
use crate::error::{Error, Result};
use crate::math::sets::DisjointSets;
use crate::math::table;
use crate::network::conditions::Directions;
use crate::network::device::Device;
use crate::network::gradient::Hydraulics;
use crate::network::{Network, State, ValveKind};

/// The efficiency of a pump that states none.
const USUAL_EFFICIENCY: f64 = 0.75;

pub struct System<'a> {
    network: &'a Network,
    pub brief: &'a Brief,
    pub grid: Grid,
    pub pipes: Vec<Pipe>,
    /// The nodes, and then one behind each check valve. One that is cut off has NaN for its head.
    pub joints: Vec<Joint>,
    /// Those of a group share joints.
    pub groups: Vec<Vec<Lumped<'a>>>,
}

/// The time in which a tripped pump's speed halves, and the efficiency that it rests on.
pub fn run_down(network: &Network, steady: &Hydraulics, link: usize, trip: Trip) -> (f64, f64) {
    let [from, to] = network.links[link].nodes().map(|node| steady.heads[node]);
    let flow = steady.flows[link];
    let speed = steady.conditions.command(network, link).setting;
    let efficiencies = network.links[link]
        .pump()
        .map_or(&[][..], |pump| &pump.efficiencies);
    let efficiency = if efficiencies.is_empty() {
        USUAL_EFFICIENCY
    } else {
        table(efficiencies, flow / speed)
    };
    let power = network.setting.weight() * flow * (to - from);
    let halving = if power > 0.0 {
        trip.inertia * trip.spin * trip.spin * efficiency / power
    } else {
        0.0
    };
    (halving, efficiency)
}

/// The pressure head at which the liquid boils.
pub fn boiling(network: &Network) -> f64 {
    network.setting.vapour_head()
}

fn joint(network: &Network, brief: &Brief, steady: &Hydraulics, index: usize) -> Result<Joint> {
    let (node, head) = (&network.nodes[index], steady.heads[index]);
    let is_fixed = !node.is_junction() || head.is_nan();
    let elevation = if is_fixed {
        node.elevation.min(head)
    } else {
        node.elevation
    };
    let air_valve = brief.air_valves.iter().find(|valve| valve.node == index);
    let floor = match air_valve {
        _ if is_fixed => f64::MIN,
        Some(_) => elevation,
        None if brief.column_separation => elevation + boiling(network),
        None => f64::MIN,
    };
    let store = brief.stores.iter().find(|store| store.node == index);
    if head < floor || (store.is_some() && head < elevation + boiling(network)) {
        let message = format!(
            "In steady flow the pressure head at {} is already {}, so the pipe there is not full of liquid. Raise that pressure first.",
            network.node_name(index),
            network.units.length(head - elevation)
        );
        return Err(Error::new("cavitation", message).at(format!("/nodes/{index}")));
    }
    let outflow = steady.outflows[index];
    let is_orifice = outflow > 0.0 && head > elevation;
    Ok(Joint {
        head,
        is_fixed,
        elevation,
        atmosphere: network.setting.atmosphere / network.setting.weight(),
        floor,
        factor: 1.0,
        outflow: if is_orifice { 0.0 } else { outflow },
        orifice: if is_orifice {
            outflow / (head - elevation).sqrt()
        } else {
            0.0
        },
        stored: store.map(|store| Stored {
            store: *store,
            steady_head: head,
            gain: 0.0,
            flow: 0.0,
        }),
        vent: air_valve.and_then(|valve| valve.outlet),
        ..Joint::default()
    })
}

/// A link with no length, or `None` if it stays shut.
fn lump<'a>(
    network: &'a Network,
    brief: &'a Brief,
    steady: &Hydraulics,
    device: Device,
) -> Option<Lumped<'a>> {
    let (index, link) = (device.link, &network.links[device.link]);
    let [from, to] = link.nodes().map(|node| steady.heads[node]);
    let flow = steady.flows[index];
    let mut directions = device.directions;
    let (mut movement, mut trip) = (None, None);
    for event in &brief.events {
        match event {
            Event::Valve(moved, how) if *moved == index => movement = Some(how),
            Event::Pump(tripped, how) if *tripped == index => {
                trip = Some((how.time, run_down(network, steady, index, *how).0))
            }
            _ => {}
        }
    }
    let law = match link.pump() {
        Some(pump) => {
            directions.backward = false;
            Law::Pump(&pump.duty, device.command.setting, trip)
        }
        None if device.regulates(link) => {
            directions.backward &= device.active_kind(link) == Some(ValveKind::Fcv);
            (flow.abs() > 1e-12).then(|| Law::Square(((from - to) / (flow * flow)).abs()))?
        }
        None => Law::Steady(device, link, network.medium()),
    };
    let lumped = Lumped {
        link: index,
        ends: link.nodes(),
        law,
        directions,
        movement,
        flow,
    };
    // A pump that only its non-return valve holds shut opens when the heads allow.
    let is_waiting = link.pump().is_some()
        && device.command.status != crate::network::Status::Closed
        && directions.forward
        && lumped.loss(0.0, 1.0) >= from - to;
    (device.state() != State::Closed || is_waiting).then_some(lumped)
}

/// A check valve is at the start of its pipe. If it is shut, the pipe has the head of its far end.
fn behind_check_valve(network: &Network, brief: &Brief, ends: [&Joint; 2], valve: Device) -> Joint {
    let (head, elevation) = (ends[usize::from(valve.blocked)].head, ends[0].elevation);
    let floor = if brief.column_separation {
        (elevation + boiling(network)).min(head - 1.0)
    } else {
        f64::MIN
    };
    Joint {
        head,
        elevation,
        floor,
        ..Joint::default()
    }
}

fn check_valve<'a>(device: Device, ends: [usize; 2], flow: f64) -> Option<Lumped<'a>> {
    let Device {
        link, directions, ..
    } = device;
    directions.forward.then_some(Lumped {
        link,
        ends,
        law: Law::Square(0.0),
        directions,
        movement: None,
        flow,
    })
}

/// The pipes in steady flow, and the lumped links. A check valve adds a joint.
fn parts<'a>(
    network: &'a Network,
    brief: &'a Brief,
    steady: &Hydraulics,
    joints: &mut Vec<Joint>,
) -> (Vec<Steady>, Vec<Lumped<'a>>) {
    let (mut pipes, mut lumps) = (Vec::new(), Vec::new());
    for (index, link) in network.links.iter().enumerate() {
        let mut ends = link.nodes();
        if ends.iter().any(|end| joints[*end].head.is_nan()) {
            continue;
        }
        let found = steady
            .devices
            .binary_search_by_key(&index, |device| device.link);
        let plain = || {
            Device::new(
                network,
                index,
                steady.conditions.command(network, index),
                Directions::BOTH,
            )
        };
        let device = found.map_or_else(|_| plain(), |place| steady.devices[place]);
        let Some(pipe) = link.pipe().filter(|pipe| pipe.length > 0.0) else {
            lumps.extend(lump(network, brief, steady, device));
            continue;
        };
        let flow = steady.flows[index];
        let elevations = ends.map(|end| joints[end].elevation);
        if device.own == State::Closed || (device.blocked && !link.has_check_valve()) {
            continue;
        }
        if link.has_check_valve() {
            joints.push(behind_check_valve(
                network,
                brief,
                ends.map(|end| &joints[end]),
                device,
            ));
            let valve = [ends[0], joints.len() - 1];
            lumps.extend(check_valve(device, valve, flow));
            ends[0] = valve[1];
        }
        let area = pipe.shape.area();
        pipes.push(Steady {
            link: index,
            ends,
            law: pipe.law(&network.medium()),
            area,
            impedance: brief.wave_speeds[index] / (network.setting.gravity * area),
            flow,
            heads: ends.map(|end| joints[end].head),
            elevations,
        });
    }
    (pipes, lumps)
}

fn grouped<'a>(lumps: Vec<Lumped<'a>>, joints: &[Joint]) -> Vec<Vec<Lumped<'a>>> {
    let mut sets = DisjointSets::new(joints.len());
    let free_end = |lump: &Lumped| lump.ends[usize::from(joints[lump.ends[0]].is_fixed)];
    for lump in lumps
        .iter()
        .filter(|lump| lump.ends.iter().all(|end| !joints[*end].is_fixed))
    {
        sets.join(lump.ends[0], lump.ends[1]);
    }
    let owned = lumps
        .into_iter()
        .map(|lump| (sets.find(free_end(&lump)) as u32, lump));
    let mut groups = Network::grouped(joints.len(), owned);
    groups.retain(|group| !group.is_empty());
    groups
}

/// An event must have something to act on.
fn check_events(
    network: &Network,
    brief: &Brief,
    steady: &Hydraulics,
    lumps: &[Lumped],
) -> Result<()> {
    for (index, event) in brief.events.iter().enumerate() {
        let message = match *event {
            Event::Demand(node, _) if steady.outflows[node] == 0.0 => format!(
                "There is no demand at {} to change. Give it one.",
                network.node_name(node)
            ),
            Event::Valve(link, _) | Event::Pump(link, _) => {
                match lumps.iter().find(|lump| lump.link == link) {
                    None => format!(
                        "In the steady state {} is shut, so nothing would happen.",
                        network.link_name(link)
                    ),
                    Some(lump)
                        if network.links[link]
                            .area()
                            .is_some_and(|area| lump.loss(area, 1.0) < 1e-4) =>
                    {
                        format!(
                            "Fully open, {} loses nothing, so its opening would have no effect until it shut. Give it a loss coefficient.",
                            network.link_name(link)
                        )
                    }
                    Some(_) => continue,
                }
            }
            Event::Demand(..) => continue,
        };
        return Err(Error::new("invalid", message).at(format!("/transient/events/{index}")));
    }
    Ok(())
}

impl<'a> System<'a> {
    pub fn new(network: &'a Network, brief: &'a Brief, steady: &Hydraulics) -> Result<System<'a>> {
        let joints = (0..network.nodes.len()).map(|node| joint(network, brief, steady, node));
        let mut joints = joints.collect::<Result<Vec<_>>>()?;
        let (pipes, lumps) = parts(network, brief, steady, &mut joints);
        check_events(network, brief, steady, &lumps)?;
        let Some(least_impedance) = pipes.iter().map(|pipe| pipe.impedance).reduce(f64::min) else {
            let message =
                "Waves need a pipe to run in. Give the pipes lengths and diameters, and open one.";
            return Err(Error::new("missing", message).at("/links"));
        };
        let travel = |pipe: &Steady| {
            network.links[pipe.link]
                .pipe()
                .map_or(0.0, |own| own.length)
                / brief.wave_speeds[pipe.link]
        };
        let grid = Grid::new(
            &Vec::from_iter(pipes.iter().map(travel)),
            brief.duration,
            brief.time_step,
        )?;
        for joint in &mut joints {
            joint.stub = 0.25 / least_impedance;
        }
        for end in pipes.iter().flat_map(|pipe| pipe.ends) {
            joints[end].stub = 0.0;
        }
        let pipes = pipes
            .iter()
            .map(|pipe| Pipe::new(pipe, reaches(travel(pipe), grid.step), boiling(network)));
        Ok(System {
            network,
            brief,
            grid,
            pipes: pipes.collect(),
            groups: grouped(lumps, &joints),
            joints,
        })
    }

    /// Takes step number `step`, counting from 0.
    pub fn advance(&mut self, step: usize) -> Result<()> {
        let seconds = self.grid.step;
        let now = (step + 1) as f64 * seconds;
        self.joints.iter_mut().for_each(Joint::begin);
        for event in &self.brief.events {
            if let Event::Demand(node, movement) = event {
                self.joints[*node].factor = movement.at(now);
            }
        }
        for pipe in &mut self.pipes {
            pipe.advance(step, seconds, self.brief.column_separation);
            for (end, arrival) in pipe.ends.into_iter().zip(pipe.arrivals()) {
                self.joints[end].receive(arrival);
            }
        }
        for group in &mut self.groups {
            if !lumped::solve(group, &mut self.joints, now, seconds) {
                let link = group[0].link;
                let message = format!(
                    "At {now:.3} s the flow through {} could not be found. Check what limits it.",
                    self.network.link_name(link)
                );
                return Err(Error::new("not_converged", message).at(format!("/links/{link}")));
            }
        }
        for joint in self.joints.iter_mut().filter(|joint| !joint.is_fixed) {
            joint.finish(seconds);
        }
        for pipe in &mut self.pipes {
            pipe.finish(pipe.ends.map(|end| self.joints[end].head));
        }
        Ok(())
    }
}
