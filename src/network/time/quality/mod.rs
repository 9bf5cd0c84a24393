//! Water quality: parcels of water move along the pipes and react, and mix at nodes and in tanks.
//!
//! Age is in seconds, a trace is a fraction, and a chemical is in its own unit.

mod mixing;
mod parcels;
mod reactions;
mod route;

pub use reactions::Rate;

use super::balance::Balance;
use crate::error::{Error, Result};
use crate::limits;
use crate::network::{Network, SourceKind, Tracked};
use crate::units::clock::HOUR;
use mixing::Vessel;
use parcels::{Load, Parcel, Parcels};
use route::Route;
use serde::{Deserialize, Serialize};

/// A source is idle while less than this leaves its node, m³/s.
const LEAST_DOSED_FLOW: f64 = 3.1545e-7;

/// What came out of a link in the last step of quality. It is only ever shown.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Arrival {
    pub flow: f32,
    pub quality: f32,
}

#[derive(Clone, Copy)]
enum Role {
    /// One with no source.
    Junction,
    DosedJunction,
    Reservoir,
    /// An index into the vessels.
    Tank(u32),
}

pub struct Transport<'a> {
    network: &'a Network,
    pub at_nodes: Vec<f64>,
    /// By link.
    pub arrivals: Vec<Arrival>,
    contents: Vec<Parcels>,
    volumes: Vec<f64>,
    /// The pipes in which anything reacts.
    reacting: Vec<(usize, Rate)>,
    roles: Vec<Role>,
    vessels: Vec<Vessel>,
    route: Route,
    /// By node, and the time, at the last solve.
    outflows: Vec<f64>,
    time: f64,
    tolerance: f64,
    reacts: bool,
    balance: Balance,
}

fn initial_quality(network: &Network, node: usize) -> f64 {
    let water = network.nodes[node]
        .water
        .as_deref()
        .copied()
        .unwrap_or_default();
    match network.quality.tracked {
        Tracked::Age => water.age,
        Tracked::Trace(traced) => f64::from(traced as usize == node),
        _ => water.concentration,
    }
}

impl<'a> Transport<'a> {
    /// A pipe starts full of the water of its second node.
    pub fn new(network: &'a Network) -> Transport<'a> {
        let at_nodes = (0..network.nodes.len()).map(|node| initial_quality(network, node));
        let at_nodes = Vec::from_iter(at_nodes);
        let mut volumes = Vec::with_capacity(network.links.len());
        let mut contents = Vec::with_capacity(network.links.len());
        let mut reacting = Vec::new();
        for (index, link) in network.links.iter().enumerate() {
            let volume = link
                .pipe()
                .map_or(0.0, |pipe| pipe.length * pipe.shape.area());
            volumes.push(volume);
            contents.push(Parcels::of(volume, at_nodes[link.ends[1] as usize]));
            let rate = Rate::in_pipe(network, link, 0.0);
            if !rate.is_none() {
                reacting.push((index, rate));
            }
        }
        let (roles, vessels) = roles(network, &at_nodes);
        let unit = match network.quality.tracked {
            Tracked::Age => HOUR,
            Tracked::Trace(_) => 0.01,
            _ => 1.0,
        };
        let mut transport = Transport {
            network,
            reacts: !reacting.is_empty() || vessels.iter().any(|vessel| !vessel.rate.is_none()),
            arrivals: vec![Arrival::default(); network.links.len()],
            outflows: vec![0.0; at_nodes.len()],
            route: Route::new(network),
            tolerance: unit * network.quality.tolerance,
            time: 0.0,
            balance: Balance::default(),
            at_nodes,
            contents,
            volumes,
            reacting,
            roles,
            vessels,
        };
        transport.balance.stored_at_start = transport.stored();
        transport
    }

    fn stored(&self) -> f64 {
        let in_pipes = self.contents.iter().map(Parcels::load);
        let loads = in_pipes.chain(self.vessels.iter().map(Vessel::load));
        loads.map(|load| load.mass).sum()
    }

    pub fn balance(&self) -> Balance {
        Balance {
            stored_at_end: self.stored(),
            spilled: self.vessels.iter().map(|vessel| vessel.spilled_mass).sum(),
            ..self.balance
        }
    }

    /// Takes the flows of the solve at `time`.
    pub fn follow(&mut self, flows: impl Iterator<Item = f64>, outflows: &[f64], time: f64) {
        self.route.follow(flows, &self.volumes);
        self.outflows.copy_from_slice(outflows);
        self.time = time;
        for (link, rate) in &mut self.reacting {
            if rate.wall != 0.0 {
                let flow = self.route.flows[*link];
                *rate = Rate::in_pipe(self.network, &self.network.links[*link], flow);
            }
        }
    }

    /// Moves the water on by `seconds`, in steps of at most `step`.
    pub fn carry(&mut self, seconds: u64, step: u64) -> Result<()> {
        self.arrivals.fill(Arrival::default());
        for done in (0..seconds).step_by(step as usize) {
            let step = step.min(seconds - done) as f64;
            self.react(step);
            for place in 0..self.at_nodes.len() {
                self.pass(self.route.order[place] as usize, step);
            }
        }
        self.check()
    }

    fn check(&self) -> Result<()> {
        let made = self.balance.reacted.abs() + self.balance.supplied;
        if made.is_nan() || made > 1e100 {
            let message = "The concentration grows without bound. Check the rates and orders of \
                the reactions; decay is a negative rate.";
            return Err(Error::new("not_converged", message).at("/quality"));
        }
        let in_pipes: usize = self.contents.iter().map(Parcels::count).sum();
        if in_pipes + self.vessels.iter().map(Vessel::parcels).sum::<usize>() > limits::PARCELS {
            let message = "The water is in more parcels than there is memory for. Raise the \
                tolerance of quality, or lengthen the quality step.";
            return Err(Error::too_large(message).at("/quality/tolerance"));
        }
        Ok(())
    }

    fn react(&mut self, seconds: f64) {
        let mut made = 0.0;
        for (link, rate) in &self.reacting {
            made += rate.react(&mut self.contents[*link], seconds);
        }
        for vessel in &mut self.vessels {
            made += vessel.react(seconds);
        }
        self.balance.reacted += made;
    }

    /// Takes a step's water from the links that feed a node, mixes it, and sends it on.
    #[inline(always)]
    fn pass(&mut self, node: usize, seconds: f64) {
        let mut inflow = Load::default();
        for port in self.route.inlets(node) {
            let link = port.link as usize;
            let flow = self.route.flows[link];
            let volume = flow.abs() * seconds;
            let load = self.contents[link].take(port.end, volume);
            self.arrivals[link] = Arrival {
                flow: flow as f32,
                quality: (load.mass / volume) as f32,
            };
            inflow = inflow.plus(load);
        }
        let quality = match self.roles[node] {
            Role::Junction => self.mix_at_junction(node, inflow, seconds),
            _ => self.mix_elsewhere(node, inflow, seconds),
        };
        for port in self.route.outlets(node) {
            let link = port.link as usize;
            let volume = self.route.flows[link].abs() * seconds;
            self.contents[link].put(port.end, Parcel { volume, quality }, self.tolerance);
        }
    }

    /// An inflow from outside is clean. It gives the quality of what leaves.
    #[inline(always)]
    fn mix_at_junction(&mut self, node: usize, mut inflow: Load, seconds: f64) -> f64 {
        let drawn = self.outflows[node] * seconds;
        if drawn < 0.0 {
            inflow.volume -= drawn;
        }
        let quality = inflow
            .quality()
            .unwrap_or_else(|| self.in_still_water(node));
        self.at_nodes[node] = quality;
        if drawn > 0.0 {
            self.balance.drawn += drawn * quality;
        }
        quality
    }

    /// A junction that nothing reaches follows the water that stands in its pipes.
    fn in_still_water(&self, node: usize) -> f64 {
        let mut beside = Load::default();
        for port in self.route.all_ports(node).iter().filter(|_| self.reacts) {
            let link = port.link as usize;
            if let Some(quality) = self.contents[link].quality_at(port.end)
                && self.volumes[link] > 0.0
            {
                beside = beside.plus(Load::of(1.0, quality));
            }
        }
        beside.quality().unwrap_or(self.at_nodes[node])
    }

    /// At a tank, a reservoir or a source. It gives the quality of what leaves.
    #[inline(never)]
    fn mix_elsewhere(&mut self, node: usize, inflow: Load, seconds: f64) -> f64 {
        let outlets = self.route.outlets(node).iter();
        let sent: f64 = outlets
            .map(|port| self.route.flows[port.link as usize].abs())
            .sum();
        match self.roles[node] {
            Role::Tank(vessel) => {
                let vessel = &mut self.vessels[vessel as usize];
                let mixed = vessel.exchange(inflow, sent * seconds, self.tolerance);
                let mixed = mixed.unwrap_or(self.at_nodes[node]);
                let dosed = self.dosed(node, mixed, sent).unwrap_or(mixed);
                let is_traced = self.network.quality.tracked == Tracked::Trace(node as u32);
                self.at_nodes[node] = if is_traced { dosed } else { mixed };
                self.balance.supplied += (dosed - mixed) * sent * seconds;
                dosed
            }
            Role::Reservoir => {
                let quality = self.dosed(node, 0.0, sent).unwrap_or(self.at_nodes[node]);
                self.at_nodes[node] = quality;
                self.balance.drawn += inflow.mass;
                self.balance.supplied += quality * sent * seconds;
                quality
            }
            Role::Junction | Role::DosedJunction => {
                let drawn = self.outflows[node].max(0.0);
                let mixed = self.mix_at_junction(node, inflow, seconds);
                let dosed = self.dosed(node, mixed, sent + drawn).unwrap_or(mixed);
                self.at_nodes[node] = dosed;
                self.balance.supplied += (dosed - mixed) * (sent + drawn) * seconds;
                self.balance.drawn += (dosed - mixed) * drawn * seconds;
                dosed
            }
        }
    }

    /// The quality of a flow of `leaving` after the node's source, if that is at work.
    fn dosed(&self, index: usize, mixed: f64, leaving: f64) -> Option<f64> {
        let network = self.network;
        let node = &network.nodes[index];
        if network.quality.tracked != Tracked::Chemical {
            return (network.quality.tracked == Tracked::Trace(index as u32)).then_some(1.0);
        }
        let source = node.water.as_ref()?.source?;
        if source.strength == 0.0 || leaving <= LEAST_DOSED_FLOW {
            return None;
        }
        let strength = (source.strength * network.factor_at(source.pattern, self.time)).max(0.0);
        Some(match source.kind {
            SourceKind::Concentration if node.is_junction() => {
                mixed + strength * (-self.outflows[index]).max(0.0) / leaving
            }
            SourceKind::Concentration | SourceKind::FlowPaced => mixed + strength,
            // A mass each minute, into litres each minute.
            SourceKind::Mass => mixed + strength / (leaving * 60_000.0),
            SourceKind::Setpoint if matches!(self.roles[index], Role::Reservoir) => {
                strength.max(initial_quality(network, index))
            }
            SourceKind::Setpoint => strength.max(mixed),
        })
    }
}

fn roles(network: &Network, qualities: &[f64]) -> (Vec<Role>, Vec<Vessel>) {
    let mut roles = Vec::with_capacity(network.nodes.len());
    let mut vessels = Vec::new();
    for (index, node) in network.nodes.iter().enumerate() {
        let is_dosed = node
            .water
            .as_ref()
            .is_some_and(|water| water.source.is_some())
            || network.quality.tracked == Tracked::Trace(index as u32);
        roles.push(match node.tank() {
            Some(tank) if !tank.is_fixed() => {
                vessels.push(Vessel::new(network, tank, qualities[index]));
                Role::Tank(vessels.len() as u32 - 1)
            }
            _ if !node.is_junction() => Role::Reservoir,
            _ if is_dosed => Role::DosedJunction,
            _ => Role::Junction,
        });
    }
    (roles, vessels)
}
