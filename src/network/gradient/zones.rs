//! Which nodes have a supply, and which valves cannot hold their setting.
//!
//! Plain pipes join the nodes into zones once. Only the devices between zones matter after that.

use super::outlet::Outlet;
use crate::math::sets::DisjointSets;
use crate::network::conditions::Conditions;
use crate::network::device::Device;
use crate::network::{Network, State};

/// The head that stands for "without limit" behind a closed link: far beyond any that a slip of
/// units brings about.
const UNLIMITED_HEAD: f64 = 1e40;
/// A net demand under this, m³/s, is rounding.
const LEAST_DEMAND: f64 = 1e-15;

/// What a group of nodes draws.
#[derive(Clone, Copy, Default)]
struct Load {
    /// The net demand that does not depend on pressure.
    demand: f64,
    /// The most that its outlets can pass.
    capacity: f64,
    /// The head at which its lowest outlet runs dry.
    dry_head: Option<f64>,
}

impl Load {
    fn add(&mut self, other: Load) {
        self.demand += other.demand;
        self.capacity += other.capacity;
        self.dry_head = self
            .dry_head
            .into_iter()
            .chain(other.dry_head)
            .reduce(f64::min);
    }

    /// An inflow that its own outlets can carry away is a supply too.
    fn feeds_itself(self) -> bool {
        self.demand < -LEAST_DEMAND && self.capacity > -self.demand
    }

    /// The head that it would drift to if cut off: far down if it draws water, far up if it gives it.
    fn drift(self) -> Option<f64> {
        if self.demand.abs() > LEAST_DEMAND {
            Some(-UNLIMITED_HEAD.copysign(self.demand))
        } else {
            self.dry_head
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Zone {
    has_fixed_head: bool,
    is_supplied: bool,
    load: Load,
    /// The ratio of its demand to that of the solve before, within reason.
    growth: f64,
    /// Zones joined by links that are not closed make an island, known by the first of them.
    island: usize,
    /// The load of the island that is known by this zone.
    island_load: Load,
}

pub struct Zones {
    of_node: Vec<u32>,
    zones: Vec<Zone>,
    /// Whether the demand of any has changed beyond reason since the solve before, as from or to none.
    pub has_leapt: bool,
}

impl Zones {
    /// The zones into which `pipes` join `size` nodes.
    pub fn new(size: usize, pipes: impl Iterator<Item = [u32; 2]>) -> Zones {
        let mut sets = DisjointSets::new(size);
        for [from, to] in pipes {
            sets.join(from as usize, to as usize);
        }
        let mut of_node = Vec::with_capacity(size);
        let mut zones = Vec::new();
        for node in 0..size {
            let first = sets.find(node);
            if first == node {
                of_node.push(zones.len() as u32);
                zones.push(Zone::default());
            } else {
                of_node.push(of_node[first]);
            }
        }
        Zones {
            of_node,
            zones,
            has_leapt: false,
        }
    }

    /// Adds up what each zone draws, and notes which have a fixed head.
    pub fn load(&mut self, conditions: &Conditions, outlets: &[Outlet]) {
        let earlier = Vec::from_iter(self.zones.iter().map(|zone| zone.load.demand));
        self.zones.fill(Zone::default());
        let mut start = 0;
        for run in self.of_node.chunk_by(|a, b| a == b) {
            let demands = &conditions.demands[start..start + run.len()];
            self.zones[run[0] as usize].load.demand += demands.iter().sum::<f64>();
            start += run.len();
        }
        self.has_leapt = false;
        for (zone, earlier) in self.zones.iter_mut().zip(earlier) {
            let ratio = zone.load.demand / earlier;
            zone.growth = if (0.1..10.0).contains(&ratio) {
                ratio
            } else {
                self.has_leapt |= zone.load.demand != earlier;
                1.0
            };
        }
        for fixed in &conditions.fixed {
            self.zones[self.of_node[fixed.node] as usize].has_fixed_head = true;
        }
        for outlet in outlets {
            let zone = &mut self.zones[self.of_node[outlet.node] as usize];
            zone.load.add(Load {
                demand: if outlet.is_demand { -outlet.most } else { 0.0 },
                capacity: outlet.most,
                dry_head: Some(outlet.base),
            });
        }
    }

    fn zone(&self, node: usize) -> &Zone {
        &self.zones[self.of_node[node] as usize]
    }

    fn ends(&self, network: &Network, device: &Device) -> [usize; 2] {
        network.links[device.link]
            .nodes()
            .map(|node| self.of_node[node] as usize)
    }

    pub fn growth(&self, node: usize) -> f64 {
        self.zone(node).growth
    }

    pub fn is_supplied(&self, node: usize) -> bool {
        self.zone(node).is_supplied
    }

    pub fn are_all_supplied(&self) -> bool {
        self.zones.iter().all(|zone| zone.is_supplied)
    }

    /// Whether the node is cut off, on an island that neither draws nor gives.
    pub fn is_idle(&self, node: usize) -> bool {
        let zone = self.zone(node);
        !zone.is_supplied && self.zones[zone.island].island_load.drift().is_none()
    }

    /// The zones as sets, with one more item, the ground, joined to those that are `grounded`.
    fn sets(&self, grounded: fn(&Zone) -> bool) -> DisjointSets {
        let ground = self.zones.len();
        let mut sets = DisjointSets::new(ground + 1);
        for (index, zone) in self.zones.iter().enumerate() {
            if grounded(zone) {
                sets.join(index, ground);
            }
        }
        sets
    }

    /// Works out what is cut off. Returns whether that has changed.
    pub fn trace_supply(&mut self, network: &Network, devices: &[Device]) -> bool {
        let ground = self.zones.len();
        let mut islands = self.sets(|zone| zone.has_fixed_head);
        for device in devices {
            if device.state() != State::Closed {
                let [from, to] = self.ends(network, device);
                islands.join(from, to);
            }
        }
        for index in 0..ground {
            let island = islands.find(index);
            let zone = &mut self.zones[index];
            let load = zone.load;
            zone.island = island;
            zone.island_load = Load::default();
            self.zones[island].island_load.add(load);
        }
        let mut changed = false;
        for index in 0..ground {
            let island = self.zones[index].island;
            let is_supplied =
                islands.are_joined(island, ground) || self.zones[island].island_load.feeds_itself();
            changed |= is_supplied != self.zones[index].is_supplied;
            self.zones[index].is_supplied = is_supplied;
        }
        changed
    }

    /// Opens each regulating valve that has a side with no head to work against.
    pub fn overrule_valves(&self, network: &Network, devices: &mut [Device]) {
        let is_valve = |device: &Device| network.links[device.link].valve().is_some();
        if !devices.iter().any(is_valve) {
            return;
        }
        let ground = self.zones.len();
        let mut anchored = self.sets(|zone| zone.has_fixed_head || zone.load.dry_head.is_some());
        let mut regulating = Vec::new();
        for device in devices {
            let link = &network.links[device.link];
            let [from, to] = self.ends(network, device);
            device.overruled &= device.own == State::Open;
            if device.conducts(link) {
                anchored.join(from, to);
            } else if device.regulates(link) && self.zones[from].is_supplied {
                regulating.push(device);
            }
        }
        while !regulating.is_empty() {
            let mut known = anchored.clone();
            for held in regulating
                .iter()
                .filter_map(|device| device.held_head(network))
            {
                known.join(self.of_node[held.node] as usize, ground);
            }
            let lacks_head = |device: &&mut Device| {
                let [from, to] = self.ends(network, device);
                !known.are_joined(from, ground) || !known.are_joined(to, ground)
            };
            let Some(index) = regulating.iter().position(lacks_head) else {
                return;
            };
            let device = regulating.remove(index);
            device.own = State::Open;
            device.overruled = true;
            let [from, to] = self.ends(network, device);
            anchored.join(from, to);
        }
    }

    /// The heads at the ends of each device, for its review. A cut-off node has none, so it is given
    /// the one that it would drift to if closed links leaked. For an idle island that is the mean of
    /// its neighbours'.
    pub fn device_heads(
        &self,
        network: &Network,
        devices: &[Device],
        head: impl Fn(usize) -> f64,
    ) -> Vec<[f64; 2]> {
        let ends = devices
            .iter()
            .map(|device| network.links[device.link].nodes());
        if self.are_all_supplied() {
            return ends.map(|[from, to]| [head(from), head(to)]).collect();
        }
        let mut drifts: Vec<Option<f64>> = self
            .zones
            .iter()
            .map(|zone| zone.island_load.drift())
            .collect();
        let head_at = |drifts: &[Option<f64>], node: usize| {
            let zone = self.zone(node);
            if zone.is_supplied {
                Some(head(node))
            } else {
                drifts[zone.island]
            }
        };
        let borders: Vec<[usize; 2]> = ends
            .clone()
            .filter(|&[from, to]| self.is_idle(from) || self.is_idle(to))
            .collect();
        for _ in 0..borders.len().min(8) {
            let mut sums = vec![0.0; drifts.len()];
            let mut counts = vec![0.0; drifts.len()];
            for (node, neighbour) in borders.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
                if self.is_idle(node)
                    && let Some(head) = head_at(&drifts, neighbour)
                {
                    sums[self.zone(node).island] += head;
                    counts[self.zone(node).island] += 1.0;
                }
            }
            for (island, drift) in drifts.iter_mut().enumerate() {
                if counts[island] > 0.0 {
                    *drift = Some(sums[island] / counts[island]);
                }
            }
        }
        ends.map(|nodes| nodes.map(|node| head_at(&drifts, node).unwrap_or(0.0)))
            .collect()
    }
}
