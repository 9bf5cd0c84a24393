//! The units that a problem is written in, in which its results are then shown.

use super::print::Scale;
use super::resistance::ResistanceUnits;
use super::unit::Unit;
use super::{Dim, FOOT, System};
use serde::{Deserialize, Serialize};

/// The dimensions for which a problem's unit is learnt.
pub const LEARNT: [Dim; 12] = [
    Dim::Length,
    Dim::Diameter,
    Dim::Roughness,
    Dim::Flow,
    Dim::Pressure,
    Dim::Velocity,
    Dim::Power,
    Dim::MassFlow,
    Dim::Density,
    Dim::SpecificWeight,
    Dim::Viscosity,
    Dim::Kinematic,
];

/// In metres. Longer lengths are not shown in inches or centimetres.
const LONGEST_IN_SMALL_UNITS: f64 = 3.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OwnUnits {
    /// For each of `LEARNT`, a place among its labels.
    places: [Option<u8>; LEARNT.len()],
    /// The unit chosen for the unknown. It may show a head as a pressure, or the reverse.
    #[serde(skip)]
    pub answer: Option<Scale>,
    /// In a problem in US units, the first pipe whose resistance has no unit, and so is in SI.
    pub bare_resistance: Option<u16>,
    /// What a network says that its bare resistances are for.
    pub resistance: Option<ResistanceUnits>,
}

impl OwnUnits {
    pub const NONE: OwnUnits = OwnUnits {
        places: [None; LEARNT.len()],
        answer: None,
        bare_resistance: None,
        resistance: None,
    };

    pub fn is_unitless(self) -> bool {
        self.resistance == Some(ResistanceUnits::Unitless)
    }

    pub fn learn(&mut self, dim: Dim, label: &str) {
        if let Some(slot) = slot(dim) {
            let place = dim.labels().position(|known| known == label);
            self.places[slot] = place.map(|place| place as u8);
        }
    }

    /// The problem's unit for a value of about `size`, if it has one.
    pub fn label(self, dim: Dim, size: f64) -> Option<&'static str> {
        let is_bare = match dim {
            Dim::Resistance => self.resistance.is_some(),
            Dim::Length | Dim::Flow | Dim::Slope => self.is_unitless(),
            _ => false,
        };
        if is_bare {
            return Some("");
        }
        let label = dim.labels().nth(self.places[slot(dim)?]?.into())?;
        (dim != Dim::Length || suits_length(label, size)).then_some(label)
    }

    /// Without the units of the other system.
    pub fn only_of(mut self, system: System) -> OwnUnits {
        let is_foreign = |unit: Unit| unit.system.is_some_and(|own| own != system);
        for (place, dim) in self.places.iter_mut().zip(LEARNT) {
            let label = place.and_then(|place| dim.labels().nth(place.into()));
            if label.is_some_and(|label| is_foreign(Unit::labelled(label, dim))) {
                *place = None;
            }
        }
        self.answer = self.answer.filter(|scale| !is_foreign(scale.unit));
        self
    }
}

fn slot(dim: Dim) -> Option<usize> {
    let dim = match dim {
        Dim::AbsolutePressure => Dim::Pressure,
        other => other,
    };
    LEARNT.iter().position(|learnt| *learnt == dim)
}

/// Heads and lengths share a dimension, but a head is not given in miles, nor a main in inches.
fn suits_length(label: &str, size: f64) -> bool {
    let factor = Unit::labelled(label, Dim::Length).factor;
    if factor > 1.0 {
        size >= factor
    } else {
        factor >= FOOT || (size > 0.0 && size < LONGEST_IN_SMALL_UNITS)
    }
}
