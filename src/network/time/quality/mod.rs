//! Water quality: parcels of water move along the pipes and react, and mix at nodes and in tanks.
//!
//! Age is in seconds, a trace is a fraction, and a chemical is in its own unit.

mod mixing;
mod parcels;
mod reactions;
mod route;
mod stations;

pub use reactions::Rate;

use super::balance::Balance;
use crate::error::{Error, Result};
use crate::limits;
use crate::math::greater;
use crate::network::{Network, Tracked};
use crate::units::clock::HOUR;
use mixing::Vessel;
use parcels::{Load, Parcel, Parcels};
use route::{Move, Route};
use serde::{Deserialize, Serialize};
use stations::{Kind, Passage, Station, initial_quality, is_traced};

/// What came out of a link in the last step of quality. It is only ever shown.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Arrival {
    pub flow: f32,
    pub quality: f32,
}

/// The water in a link.
struct Contents {
    parcels: Parcels,
    /// The mass that came out of it in the last step.
    delivered: f64,
}

pub struct Transport<'a> {
    network: &'a Network,
    pub at_nodes: Vec<f64>,
    /// By link.
    contents: Vec<Contents>,
    volumes: Vec<f64>,
    /// The pipes in which anything reacts.
    reacting: Vec<(usize, Rate)>,
    /// In the order of their nodes.
    stations: Vec<Station>,
    route: Route,
    /// By node: what leaves the network there, if it is a junction; and the quality of this step's mixture.
    drawn: Vec<f64>,
    mixed: Vec<f64>,
    /// The time of the last solve, and the length of the last step of quality.
    time: f64,
    last_step: f64,
    tolerance: f64,
    balance: Balance,
}

impl<'a> Transport<'a> {
    /// A pipe starts full of the water of its second node.
    pub fn new(network: &'a Network) -> Transport<'a> {
        let nodes = 0..network.nodes.len();
        let at_nodes = Vec::from_iter(nodes.clone().map(|node| initial_quality(network, node)));
        let mut volumes = Vec::with_capacity(network.links.len());
        let mut contents = Vec::with_capacity(network.links.len());
        let mut reacting = Vec::new();
        for (index, link) in network.links.iter().enumerate() {
            let volume = link
                .pipe()
                .map_or(0.0, |pipe| pipe.length * pipe.shape.area());
            volumes.push(volume);
            let parcels = Parcels::of(volume, at_nodes[link.ends[1] as usize]);
            contents.push(Contents {
                parcels,
                delivered: 0.0,
            });
            let rate = Rate::in_pipe(network, link, 0.0);
            if !rate.is_none() {
                reacting.push((index, rate));
            }
        }
        let stations = Vec::from_iter(nodes.filter_map(|node| Station::at(network, node)));
        let mut is_station = vec![false; at_nodes.len()];
        for station in &stations {
            is_station[station.node] = true;
        }
        let unit = match network.quality.tracked {
            Tracked::Age => HOUR,
            Tracked::Trace(_) => 0.01,
            _ => 1.0,
        };
        let mut transport = Transport {
            network,
            drawn: vec![0.0; at_nodes.len()],
            mixed: vec![0.0; at_nodes.len()],
            route: Route::new(network, is_station),
            tolerance: unit * network.quality.tolerance,
            time: 0.0,
            last_step: 0.0,
            balance: Balance::default(),
            at_nodes,
            contents,
            volumes,
            reacting,
            stations,
        };
        transport.balance.stored_at_start = transport.stored();
        transport
    }

    fn vessels(&self) -> impl Iterator<Item = &Vessel> {
        self.stations.iter().filter_map(Station::vessel)
    }

    fn stored(&self) -> f64 {
        let in_pipes = self.contents.iter().map(|contents| contents.parcels.load());
        in_pipes
            .chain(self.vessels().map(Vessel::load))
            .map(|load| load.mass)
            .sum()
    }

    pub fn balance(&self) -> Balance {
        Balance {
            stored_at_end: self.stored(),
            spilled: self.vessels().map(|vessel| vessel.spilled_mass).sum(),
            ..self.balance
        }
    }

    /// By link.
    pub fn arrivals(&self) -> Vec<Arrival> {
        let arrival = |(&flow, contents): (&f64, &Contents)| match flow {
            0.0 => Arrival::default(),
            _ => Arrival {
                flow: flow as f32,
                quality: (contents.delivered / (flow.abs() * self.last_step)) as f32,
            },
        };
        self.route
            .flows
            .iter()
            .zip(&self.contents)
            .map(arrival)
            .collect()
    }

    /// Takes the flows of the solve at `time`. An inflow from outside is clean.
    pub fn follow(&mut self, flows: &[f64], outflows: &[f64], time: f64) {
        self.time = time;
        self.drawn.copy_from_slice(outflows);
        for station in self
            .stations
            .iter()
            .filter(|station| !matches!(station.kind, Kind::Junction))
        {
            self.drawn[station.node] = 0.0;
        }
        let from_outside = self.drawn.iter().map(|drawn| greater(0.0, -drawn));
        self.route.follow(flows, from_outside, &self.volumes);
        if self.network.quality.tracked != Tracked::Chemical {
            return;
        }
        for (link, rate) in self
            .reacting
            .iter_mut()
            .filter(|(_, rate)| rate.wall != 0.0)
        {
            *rate = Rate::in_pipe(self.network, &self.network.links[*link], flows[*link]);
        }
    }

    /// Moves the water on by `seconds`, in steps of at most `step`.
    pub fn carry(&mut self, seconds: u64, step: u64) -> Result<()> {
        for done in (0..seconds).step_by(step as usize) {
            self.last_step = step.min(seconds - done) as f64;
            self.react(self.last_step);
            self.flow(self.last_step);
        }
        self.report();
        self.check()
    }

    fn react(&mut self, seconds: f64) {
        let mut made = 0.0;
        for (link, rate) in &self.reacting {
            made += rate.react(&mut self.contents[*link].parcels, seconds);
        }
        for station in &mut self.stations {
            if let Kind::Tank(vessel) = &mut station.kind {
                made += vessel.react(seconds);
            }
        }
        self.balance.reacted += made;
    }

    /// Moves one step's water along every link, from the sources down.
    fn flow(&mut self, seconds: f64) {
        self.mixed.fill(0.0);
        for moved in &self.route.returns {
            let contents = &mut self.contents[moved.link as usize];
            contents.delivered = contents
                .parcels
                .take(moved.inlet.other(), moved.flow * seconds)
                .mass;
            self.mixed[moved.to as usize] += contents.delivered * moved.dilution / seconds;
        }
        let mut done = 0;
        for place in 0..=self.route.stations.len() {
            let station = self.route.stations.get(place).copied();
            let next = station.map_or(self.route.moves.len(), |(_, moves)| moves);
            let moves = &self.route.moves[done..next];
            send(
                moves,
                &mut self.contents,
                &mut self.mixed,
                seconds,
                self.tolerance,
            );
            if let Some((node, _)) = station {
                self.pass_station(node as usize, seconds);
            }
            done = next;
        }
        for moved in &self.route.returns {
            let parcels = &mut self.contents[moved.link as usize].parcels;
            parcels.put(
                moved.inlet,
                moved.parcel(seconds, &self.mixed),
                self.tolerance,
            );
        }
        let mut lost = 0.0;
        for (drawn, quality) in self.drawn.iter().zip(&self.mixed) {
            lost += greater(0.0, *drawn) * quality;
        }
        self.balance.drawn += lost * seconds;
    }

    fn pass_station(&mut self, node: usize, seconds: f64) {
        let route = &self.route;
        let ports = route.ports(node).iter();
        let passage = Passage {
            inflow: Load::of(route.inflows[node] * seconds, self.mixed[node]),
            sent: ports.map(|port| greater(0.0, route.outflow(*port))).sum(),
            drawn: self.drawn[node],
            seconds,
            time: self.time,
        };
        let index = self.stations.partition_point(|station| station.node < node);
        let station = &mut self.stations[index];
        self.mixed[node] = station.pass(self.network, passage, self.tolerance, &mut self.balance);
    }

    /// Brings `at_nodes` up to the last step.
    fn report(&mut self) {
        for node in 0..self.at_nodes.len() {
            self.at_nodes[node] = if self.route.inflows[node] > 0.0 {
                self.mixed[node]
            } else {
                self.in_still_water(node)
            };
        }
        for station in &self.stations {
            if !matches!(station.kind, Kind::Junction) || is_traced(self.network, station.node) {
                self.at_nodes[station.node] = station.shown;
            }
        }
    }

    /// Where anything reacts, a junction that nothing reaches follows the water that stands in its pipes.
    fn in_still_water(&self, node: usize) -> f64 {
        let reacts =
            !self.reacting.is_empty() || self.vessels().any(|vessel| !vessel.rate.is_none());
        let mut beside = Load::default();
        for port in self.route.ports(node).iter().filter(|_| reacts) {
            let link = port.link as usize;
            if let Some(quality) = self.contents[link].parcels.quality_at(port.end)
                && self.volumes[link] > 0.0
            {
                beside = beside.plus(Load::of(1.0, quality));
            }
        }
        beside.quality().unwrap_or(self.at_nodes[node])
    }

    fn check(&self) -> Result<()> {
        let made = self.balance.reacted.abs() + self.balance.supplied;
        if made.is_nan() || made > 1e100 {
            let message = "The concentration grows without bound. Check the rates and orders of \
                the reactions; decay is a negative rate.";
            return Err(Error::new("not_converged", message).at("/quality"));
        }
        let in_pipes = self
            .contents
            .iter()
            .map(|contents| contents.parcels.count());
        if in_pipes
            .chain(self.vessels().map(Vessel::parcels))
            .sum::<usize>()
            > limits::PARCELS
        {
            let message = "The water is in more parcels than there is memory for. Raise the \
                tolerance of quality, or lengthen the quality step.";
            return Err(Error::too_large(message).at("/quality/tolerance"));
        }
        Ok(())
    }
}

impl Move {
    /// A step's water, as it leaves the node upstream.
    #[inline(always)]
    fn parcel(&self, seconds: f64, mixed: &[f64]) -> Parcel {
        Parcel {
            volume: self.flow * seconds,
            quality: mixed[self.from as usize],
        }
    }
}

#[inline(never)]
fn send(
    moves: &[Move],
    contents: &mut [Contents],
    mixed: &mut [f64],
    seconds: f64,
    tolerance: f64,
) {
    let per_second = 1.0 / seconds;
    for moved in moves {
        let contents = &mut contents[moved.link as usize];
        let parcel = moved.parcel(seconds, mixed);
        contents.delivered = contents
            .parcels
            .push_through(moved.inlet, parcel, tolerance);
        mixed[moved.to as usize] += contents.delivered * (moved.dilution * per_second);
    }
}
