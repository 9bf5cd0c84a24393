//! Pipes, pumps and valves.

use super::{Name, Rates};
use crate::physics::loss::{Conduit, Pipe};
use crate::physics::pump::Duty;
use crate::physics::section::circle_area;
use crate::units::Dim;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Pump {
    pub duty: Duty,
    /// Flow and efficiency at the rated speed. One row holds at every flow, and none means not given.
    pub efficiencies: Vec<(f64, f64)>,
    /// The name of its curve in an EPANET file, or empty.
    pub curve_id: String,
    pub speed: f64,
    pub pattern: Option<u32>,
    pub metering: Metering,
}

/// What a pump's energy costs, where that is not the network's tariff.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Metering {
    /// For a kilowatt-hour.
    pub price: Option<f64>,
    pub pattern: Option<u32>,
    /// The name of its curve of efficiency in an EPANET file, or empty.
    pub efficiency_id: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ValveKind {
    Prv,
    Psv,
    Fcv,
    Tcv,
    Pbv,
    Gpv,
    Pcv,
}

impl ValveKind {
    pub const ALL: [(&str, ValveKind); 7] = [
        ("prv", ValveKind::Prv),
        ("psv", ValveKind::Psv),
        ("fcv", ValveKind::Fcv),
        ("tcv", ValveKind::Tcv),
        ("pbv", ValveKind::Pbv),
        ("gpv", ValveKind::Gpv),
        ("pcv", ValveKind::Pcv),
    ];

    pub fn key(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    pub fn name(self) -> &'static str {
        match self {
            ValveKind::Prv => "Pressure-reducing",
            ValveKind::Psv => "Pressure-sustaining",
            ValveKind::Fcv => "Flow-control",
            ValveKind::Tcv => "Throttle",
            ValveKind::Pbv => "Pressure-breaker",
            ValveKind::Gpv => "General-purpose",
            ValveKind::Pcv => "Positional",
        }
    }

    /// What its setting measures. A pressure is held as a head.
    pub fn dim(self) -> Dim {
        match self {
            ValveKind::Prv | ValveKind::Psv | ValveKind::Pbv => Dim::Pressure,
            ValveKind::Fcv => Dim::Flow,
            ValveKind::Tcv | ValveKind::Gpv => Dim::Number,
            ValveKind::Pcv => Dim::Fraction,
        }
    }

    /// Which of its ends it holds at a set pressure.
    pub fn held_end(self) -> Option<usize> {
        match self {
            ValveKind::Psv => Some(0),
            ValveKind::Prv => Some(1),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Valve {
    pub kind: ValveKind,
    pub diameter: f64,
    pub setting: f64,
    pub k: f64,
    /// Loss against flow for a GPV; share of full capacity against opening for a PCV.
    pub curve: Vec<(f64, f64)>,
    /// The name of that curve in an EPANET file, or empty.
    pub curve_id: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum LinkKind {
    Pipe { conduit: Conduit, check_valve: bool },
    Pump(Box<Pump>),
    Valve(Box<Valve>),
}

/// For a pipe or a pump, `Auto` and `Open` are the same. An `Open` valve ignores its setting.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Status {
    Auto,
    Open,
    Closed,
}

/// What a link is found to be doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum State {
    Open,
    Closed,
    /// A valve that is holding its setting.
    Active,
}

impl State {
    pub fn name(self) -> &'static str {
        match self {
            State::Open => "open",
            State::Closed => "closed",
            State::Active => "active",
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Link {
    pub id: Name,
    pub ends: [u32; 2],
    pub kind: LinkKind,
    pub status: Status,
    pub description: Name,
    pub rates: Option<Box<Rates>>,
}

impl Link {
    pub fn diameter(&self) -> Option<f64> {
        match &self.kind {
            LinkKind::Pipe { conduit, .. } => conduit.pipe().map(|pipe| pipe.diameter()),
            LinkKind::Valve(valve) => Some(valve.diameter),
            LinkKind::Pump(_) => None,
        }
    }

    #[inline]
    pub fn area(&self) -> Option<f64> {
        match &self.kind {
            LinkKind::Pipe { conduit, .. } => conduit.pipe().map(|pipe| pipe.shape.area()),
            _ => self.diameter().map(circle_area),
        }
    }

    pub fn pipe(&self) -> Option<&Pipe> {
        if let LinkKind::Pipe { conduit, .. } = &self.kind {
            conduit.pipe()
        } else {
            None
        }
    }

    pub fn valve(&self) -> Option<&Valve> {
        if let LinkKind::Valve(valve) = &self.kind {
            Some(valve)
        } else {
            None
        }
    }

    pub fn pump(&self) -> Option<&Pump> {
        if let LinkKind::Pump(pump) = &self.kind {
            Some(pump)
        } else {
            None
        }
    }

    pub fn is_pipe(&self) -> bool {
        matches!(self.kind, LinkKind::Pipe { .. })
    }

    pub fn has_check_valve(&self) -> bool {
        matches!(
            self.kind,
            LinkKind::Pipe {
                check_valve: true,
                ..
            }
        )
    }

    pub fn is_constant_power_pump(&self) -> bool {
        self.pump()
            .is_some_and(|pump| matches!(pump.duty, Duty::Power(_)))
    }

    /// The nodes at which it starts and ends.
    #[inline]
    pub fn nodes(&self) -> [usize; 2] {
        self.ends.map(|end| end as usize)
    }

    pub fn noun(&self) -> &'static str {
        match self.kind {
            LinkKind::Pipe { .. } => "pipe",
            LinkKind::Pump(_) => "pump",
            LinkKind::Valve(_) => "valve",
        }
    }

    /// What a number given to this link by a control measures.
    pub fn setting_dim(&self) -> Dim {
        self.valve().map_or(Dim::Number, |valve| valve.kind.dim())
    }

    /// The end that is not `node`.
    pub fn other(&self, node: usize) -> usize {
        let [from, to] = self.nodes();
        if node == from { to } else { from }
    }
}

/// The cracks along a pipe.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Leak {
    pub link: u32,
    /// Their area at zero pressure.
    pub area: f64,
    /// The area that they gain for each metre of head.
    pub growth: f64,
}

/// A bend in the drawing of a link.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Vertex {
    pub link: u32,
    pub place: [f64; 2],
}
