//! What happens to a network, and what protects it.

use crate::math::table;
use crate::physics::wave::PipeWall;
use serde::{Deserialize, Serialize};

/// A factor that changes with time, and is 1 to begin with.
#[derive(Clone, Serialize, Deserialize)]
pub enum Movement {
    Closure {
        start: f64,
        time: f64,
        exponent: f64,
    },
    Table(Vec<(f64, f64)>),
}

impl Movement {
    /// When it stops changing.
    pub fn end(&self) -> f64 {
        match self {
            Movement::Closure { start, time, .. } => start + time,
            Movement::Table(rows) => rows.last().map_or(0.0, |(time, _)| *time),
        }
    }

    pub fn at(&self, now: f64) -> f64 {
        match *self {
            Movement::Closure { start, .. } if now <= start => 1.0,
            Movement::Closure { start, time, .. } if now >= start + time => 0.0,
            Movement::Closure {
                start,
                time,
                exponent,
            } => (1.0 - (now - start) / time).powf(exponent),
            Movement::Table(ref rows) if rows.first().is_none_or(|(first, _)| now < *first) => 1.0,
            Movement::Table(ref rows) => table(rows, now),
        }
    }
}

/// A pump that loses its power.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Trip {
    pub time: f64,
    /// Of all that turns, kg m².
    pub inertia: f64,
    /// In steady running, rad/s.
    pub spin: f64,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Event {
    Valve(usize, Movement),
    Pump(usize, Trip),
    Demand(usize, Movement),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Vessel {
    Open { area: f64 },
    Air { volume: f64, exponent: f64 },
}

/// A surge tank or an air vessel. Its throttle loses r Q², with one r for each way.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Store {
    pub node: usize,
    pub vessel: Vessel,
    pub throttle_in: f64,
    pub throttle_out: f64,
}

/// It lets air in freely, and out through an orifice of this area, or freely.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct AirValve {
    pub node: usize,
    pub outlet: Option<f64>,
}

/// What may be sized to keep the pressures within their limits.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Remedy {
    AirVessel,
    SurgeTank,
    Flywheel,
    ClosureTime,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Brief {
    pub duration: f64,
    pub time_step: Option<f64>,
    /// By link.
    pub wave_speeds: Vec<f64>,
    /// The links whose wave speeds come from their walls.
    pub walls: Vec<(usize, PipeWall)>,
    pub column_separation: bool,
    pub events: Vec<Event>,
    pub stores: Vec<Store>,
    pub air_valves: Vec<AirValve>,
    /// Pressure heads.
    pub most: Option<f64>,
    pub least: Option<f64>,
    /// And the junction at which a vessel or a tank would stand.
    pub remedy: Option<(Remedy, Option<usize>)>,
    /// The nodes that the profile goes through. With none, it follows the flow through the first event.
    pub path: Vec<usize>,
}

impl Brief {
    /// The junctions that have a tank, a vessel or an air valve.
    pub fn protected(&self) -> Vec<usize> {
        let stores = self.stores.iter().map(|store| store.node);
        stores
            .chain(self.air_valves.iter().map(|valve| valve.node))
            .collect()
    }
}
