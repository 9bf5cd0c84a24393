//! Nodes, and what is drawn off at them.

use super::{Mixing, Name, Water};
use crate::math::segments;
use crate::physics::section::circle_area;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tank {
    pub level: f64,
    pub min_level: f64,
    pub max_level: f64,
    pub diameter: f64,
    pub min_volume: f64,
    /// The name of `volumes` in an EPANET file.
    pub volume_curve: Option<String>,
    /// Levels and their volumes. With none, it is a cylinder.
    pub volumes: Vec<(f64, f64)>,
    pub overflow: bool,
    pub mixing: Mixing,
    /// In place of the network's, per day.
    pub bulk_rate: Option<f64>,
}

impl Tank {
    /// A tank of no diameter keeps its level, as in EPANET.
    pub fn is_fixed(&self) -> bool {
        self.diameter == 0.0
    }

    pub fn area(&self) -> f64 {
        circle_area(self.diameter)
    }

    fn least_of_cylinder(&self) -> f64 {
        if self.min_volume > 0.0 {
            self.min_volume
        } else {
            self.area() * self.min_level
        }
    }

    pub fn volume_at(&self, level: f64) -> f64 {
        if self.volumes.is_empty() {
            self.least_of_cylinder() + self.area() * (level - self.min_level)
        } else {
            segments(&self.volumes, level).0
        }
    }

    pub fn level_at(&self, volume: f64) -> f64 {
        if self.volumes.is_empty() {
            return self.min_level + (volume - self.least_of_cylinder()) / self.area();
        }
        let below = self.volumes.partition_point(|(_, held)| *held < volume);
        let top = below.clamp(1, self.volumes.len() - 1);
        let (low, least) = self.volumes[top - 1];
        let (high, most) = self.volumes[top];
        if most > least {
            low + (high - low) * (volume - least) / (most - least)
        } else {
            low
        }
    }

    /// Why `volumes` cannot be its levels and volumes.
    pub fn check_volumes(&self, volumes: &[(f64, f64)]) -> Result<(), &'static str> {
        let [(lowest, _), .., (highest, _)] = volumes[..] else {
            return Err("A table of volumes needs at least two rows.");
        };
        if !volumes.is_sorted_by(|(level, volume), (next, more)| level < next && volume <= more) {
            return Err(
                "From each row of volumes to the next, the depth and the volume must rise.",
            );
        }
        if lowest > self.min_level + 1e-9 || highest < self.max_level - 1e-9 {
            return Err("The table of volumes must reach from the least depth to the greatest.");
        }
        Ok(())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum NodeKind {
    Junction,
    Reservoir { head: f64, pattern: Option<u32> },
    Tank(Box<Tank>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub id: Name,
    pub elevation: f64,
    pub kind: NodeKind,
    pub place: Option<[f64; 2]>,
    pub description: Name,
    pub water: Option<Box<Water>>,
}

impl Node {
    pub fn tank(&self) -> Option<&Tank> {
        match &self.kind {
            NodeKind::Tank(tank) => Some(tank),
            _ => None,
        }
    }

    pub fn noun(&self) -> &'static str {
        match self.kind {
            NodeKind::Junction => "junction",
            NodeKind::Reservoir { .. } => "reservoir",
            NodeKind::Tank(_) => "tank",
        }
    }

    pub fn is_junction(&self) -> bool {
        matches!(self.kind, NodeKind::Junction)
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Demand {
    pub node: u32,
    pub base: f64,
    pub pattern: Option<u32>,
    /// It names no pattern of its own, so `pattern` is the network's default.
    pub by_default: bool,
    pub category: Name,
}

impl Demand {
    pub fn own_pattern(&self) -> Option<u32> {
        self.pattern.filter(|_| !self.by_default)
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Emitter {
    pub node: u32,
    /// Its flow under one metre of head.
    pub coefficient: f64,
}
