//! The units that a plain r is for, in h = r Qⁿ.

use super::Dim;
use super::print::Scale;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ResistanceUnits {
    /// The problem has no units. Its numbers are solved as if in SI, and shown bare.
    Unitless,
    CubicMetresPerSecond,
    LitresPerSecond,
    LitresPerMinute,
    CubicMetresPerHour,
    Cfs,
    Gpm,
    Mgd,
}

/// How the units of h, Q and h/Q are written.
pub struct Labels {
    pub head: &'static str,
    pub flow: &'static str,
    pub slope: &'static str,
}

impl ResistanceUnits {
    /// The key of a network's document that names them.
    pub const KEY: &str = "resistance_units";

    pub const ALL: [(&str, ResistanceUnits); 8] = [
        ("none", ResistanceUnits::Unitless),
        ("m, m3/s", ResistanceUnits::CubicMetresPerSecond),
        ("m, L/s", ResistanceUnits::LitresPerSecond),
        ("m, L/min", ResistanceUnits::LitresPerMinute),
        ("m, m3/h", ResistanceUnits::CubicMetresPerHour),
        ("ft, cfs", ResistanceUnits::Cfs),
        ("ft, gpm", ResistanceUnits::Gpm),
        ("ft, MGD", ResistanceUnits::Mgd),
    ];

    pub fn word(self) -> &'static str {
        ResistanceUnits::ALL[self as usize].0
    }

    pub fn labels(self) -> Labels {
        let (head, flow, slope) = match self {
            ResistanceUnits::Unitless => ("", "", ""),
            ResistanceUnits::CubicMetresPerSecond => ("m", "m³/s", "s/m²"),
            ResistanceUnits::LitresPerSecond => ("m", "L/s", "m/(L/s)"),
            ResistanceUnits::LitresPerMinute => ("m", "L/min", "m/(L/min)"),
            ResistanceUnits::CubicMetresPerHour => ("m", "m³/h", "h/m²"),
            ResistanceUnits::Cfs => ("ft", "cfs", "ft/cfs"),
            ResistanceUnits::Gpm => ("ft", "gpm", "ft/gpm"),
            ResistanceUnits::Mgd => ("ft", "MGD", "ft/MGD"),
        };
        Labels { head, flow, slope }
    }

    pub fn head(self) -> Scale {
        Scale::of(self.labels().head, Dim::Length)
    }

    pub fn flow(self) -> Scale {
        Scale::of(self.labels().flow, Dim::Flow)
    }

    /// In SI, an r of 1 that goes with the exponent `n`.
    pub fn size(self, n: f64) -> f64 {
        self.head().unit.factor / self.flow().unit.factor.powf(n)
    }
}
