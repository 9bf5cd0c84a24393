//! What the water carries, where that comes from, and how it reacts. A chemical is in the user's
//! own unit, and its rates are per day.

use serde::{Deserialize, Serialize};

/// Chlorine's diffusivity in water, m²/s.
pub const CHLORINE_DIFFUSIVITY: f64 = 1.20774e-9;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tracked {
    Nothing,
    Age,
    /// The share of the water that has come through this node.
    Trace(u32),
    Chemical,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum WallOrder {
    /// Its rates are masses per square metre.
    Zero,
    /// Its rates are metres.
    First,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quality {
    pub tracked: Tracked,
    /// The chemical's.
    pub name: String,
    pub unit: String,
    /// Parcels of water that differ by less are joined. In hours, percent or the chemical's unit.
    pub tolerance: f64,
    /// As a multiple of chlorine's. With none, mass transfer sets no limit.
    pub diffusivity: f64,
    pub bulk_rate: f64,
    pub bulk_order: f64,
    pub tank_order: f64,
    pub wall_rate: f64,
    pub wall_order: WallOrder,
    /// The concentration that growth or decay tends to; 0 for none.
    pub limit: f64,
    /// If not 0, it gives each pipe a wall rate from its roughness.
    pub roughness_correlation: f64,
}

impl Default for Quality {
    fn default() -> Quality {
        Quality {
            tracked: Tracked::Nothing,
            name: "Chemical".into(),
            unit: "mg/L".into(),
            tolerance: 0.01,
            diffusivity: 1.0,
            bulk_rate: 0.0,
            bulk_order: 1.0,
            tank_order: 1.0,
            wall_rate: 0.0,
            wall_order: WallOrder::First,
            limit: 0.0,
            roughness_correlation: 0.0,
        }
    }
}

/// A pipe's rates of reaction, in place of the network's.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Rates {
    pub bulk: Option<f64>,
    pub wall: Option<f64>,
}

/// The water at a node at the start, and what is added to it there.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Water {
    pub age: f64,
    pub concentration: f64,
    pub source: Option<Source>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Source {
    pub kind: SourceKind,
    /// A concentration, or a mass each minute.
    pub strength: f64,
    pub pattern: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum SourceKind {
    /// That of the water which enters the network here.
    Concentration,
    Mass,
    /// It raises the concentration by its strength.
    FlowPaced,
    /// It raises the concentration to its strength.
    Setpoint,
}

impl SourceKind {
    pub const ALL: [(&str, SourceKind); 4] = [
        ("concentration", SourceKind::Concentration),
        ("mass", SourceKind::Mass),
        ("flow_paced", SourceKind::FlowPaced),
        ("setpoint", SourceKind::Setpoint),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Mixing {
    #[default]
    Complete,
    /// With the share of the full volume that is the inlet zone.
    TwoCompartment(f64),
    FirstInFirstOut,
    LastInFirstOut,
}

impl Mixing {
    pub const ALL: [(&str, Mixing); 4] = [
        ("complete", Mixing::Complete),
        ("two_compartment", Mixing::TwoCompartment(1.0)),
        ("fifo", Mixing::FirstInFirstOut),
        ("lifo", Mixing::LastInFirstOut),
    ];

    /// Its place in `ALL`.
    pub fn index(self) -> usize {
        match self {
            Mixing::Complete => 0,
            Mixing::TwoCompartment(_) => 1,
            Mixing::FirstInFirstOut => 2,
            Mixing::LastInFirstOut => 3,
        }
    }
}
