//! What a network remembers of the EPANET file that it came from.

use crate::physics::epanet::{self, FLOW_UNITS, FlowUnit};
use crate::units::{FOOT, System};
use serde::{Deserialize, Serialize};

/// The units of the EPANET file that the network came from, and its text that only export uses.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origin {
    pub flow: &'static FlowUnit,
    /// An index into `PRESSURE_UNITS`.
    pub pressure: usize,
    /// Section name and lines.
    pub kept: Vec<(String, String)>,
    /// Ids of patterns, and the comments above each.
    pub pattern_comments: Vec<(String, String)>,
    /// The same for the curves of pumps and valves.
    pub curve_comments: Vec<(String, String)>,
    /// What was passed over, or taken in a way that its writer may not expect, when it was read.
    pub remarks: Vec<String>,
    /// Lines that could not be read, and that only a run over time needs.
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fault {
    pub line: usize,
    pub message: String,
}

/// EPANET's word, and the label in a document.
pub const PRESSURE_UNITS: [(&str, &str); 5] = [
    ("PSI", "psi"),
    ("METERS", "m"),
    ("KPA", "kPa"),
    ("BAR", "bar"),
    ("FEET", "ft"),
];

impl Origin {
    pub fn of(system: System) -> Origin {
        let index = usize::from(system == System::Si);
        Origin {
            flow: &FLOW_UNITS[index],
            pressure: index,
            kept: Vec::new(),
            pattern_comments: Vec::new(),
            curve_comments: Vec::new(),
            faults: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Metres in the file's unit of length.
    pub fn length(&self) -> f64 {
        match self.flow.system {
            System::Si => 1.0,
            System::Us => FOOT,
        }
    }

    /// Metres of head in one of the file's pressure units.
    pub fn head_per_pressure(&self, weight: f64) -> f64 {
        [
            epanet::PSI / weight,
            1.0,
            epanet::KILOPASCAL / weight,
            epanet::BAR / weight,
            FOOT,
        ][self.pressure]
    }
}
