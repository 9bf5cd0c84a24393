//! The water in each tank, moved on by the flows at the start of a step.

use super::clock::whole;
use crate::network::{Network, Tank};
use crate::physics::epanet::CUBIC_FOOT;

/// A tank with less inflow than this, m³/s, is not moving towards anything.
pub const LEAST_INFLOW: f64 = 1e-6 * CUBIC_FOOT;

pub struct Store<'a> {
    pub node: usize,
    pub tank: &'a Tank,
    pub volume: f64,
    pub level: f64,
    pub least: f64,
    pub most: f64,
    /// At the last solve.
    pub inflow: f64,
}

impl Store<'_> {
    pub fn is_full(&self) -> bool {
        self.volume >= self.most
    }

    pub fn is_empty(&self) -> bool {
        self.volume <= self.least
    }

    /// The seconds in which it comes to hold `volume`, if it is moving that way.
    pub fn time_to(&self, volume: f64) -> Option<f64> {
        let time = (volume - self.volume) / self.inflow;
        (self.inflow.abs() > LEAST_INFLOW && time > 0.0).then_some(time)
    }

    /// Within a second of full or empty, it becomes so. Gives the volume that spills.
    fn fill(&mut self, seconds: f64) -> f64 {
        let volume = self.volume + self.inflow * seconds;
        let soon = volume + self.inflow;
        if self.inflow > 0.0 && soon >= self.most {
            self.volume = self.most;
            self.level = self.tank.max_level;
        } else if self.inflow < 0.0 && soon <= self.least {
            self.volume = self.least;
            self.level = self.tank.min_level;
        } else if self.inflow != 0.0 {
            self.volume = volume;
            self.level = self.tank.level_at(volume);
        }
        if self.tank.overflow {
            (volume - self.most).max(0.0)
        } else {
            0.0
        }
    }
}

/// The tanks whose levels move, in the order of their nodes.
pub struct Tanks<'a> {
    pub stores: Vec<Store<'a>>,
    pub spilled: f64,
}

impl<'a> Tanks<'a> {
    pub fn new(network: &'a Network) -> Tanks<'a> {
        let moving = network.tanks().filter(|(_, tank)| !tank.is_fixed());
        let store = |(node, tank): (usize, &'a Tank)| Store {
            node,
            tank,
            volume: tank.volume_at(tank.level),
            level: tank.level,
            least: tank.volume_at(tank.min_level),
            most: tank.volume_at(tank.max_level),
            inflow: 0.0,
        };
        Tanks {
            stores: moving.map(store).collect(),
            spilled: 0.0,
        }
    }

    pub fn index_of(&self, node: usize) -> Option<usize> {
        let found = self.stores.binary_search_by_key(&node, |store| store.node);
        found.ok()
    }

    pub fn at(&self, node: usize) -> Option<&Store<'a>> {
        Some(&self.stores[self.index_of(node)?])
    }

    pub fn volume(&self) -> f64 {
        self.stores.iter().map(|store| store.volume).sum()
    }

    /// The seconds until the first of them is full or empty.
    pub fn time_to_limit(&self) -> Option<u64> {
        let time = |store: &Store| store.time_to(store.most).or(store.time_to(store.least));
        let times = self.stores.iter().filter_map(time);
        times.map(|time| whole(time).max(1)).min()
    }

    pub fn fill(&mut self, seconds: u64) {
        for store in &mut self.stores {
            self.spilled += store.fill(seconds as f64);
        }
    }
}
