//! Chooses the unit in which each result is shown.

use super::own::OwnUnits;
use super::print::{Scale, join, short};
use super::{Dim, System};

/// The units in which a reader sees results.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Units {
    pub system: System,
    /// The flow unit that the problem itself uses, if it is of this system.
    pub flow: Option<&'static str>,
    /// The problem's other units, and those chosen for its unknowns. They come before `flow`.
    pub own: OwnUnits,
}

impl Units {
    /// The usual units of a system.
    pub const fn of(system: System) -> Units {
        Units {
            system,
            flow: None,
            own: OwnUnits::NONE,
        }
    }

    /// These units for a reader who has asked for `system`, with none of the other system's.
    pub fn converted_to(self, system: System) -> Units {
        Units {
            system,
            flow: self.flow.filter(|_| system == self.system),
            own: self.own.only_of(system),
        }
    }

    /// The scale of the chief result: the unit chosen for the unknown, if there is one.
    pub fn headline(self, dim: Dim, size: f64) -> Scale {
        let chosen = self.own.answer.filter(|scale| scale.unit.measures(dim));
        chosen.unwrap_or_else(|| self.scale(dim, size))
    }

    /// The scale of the result with this symbol. A head that is asked for as a pressure takes the
    /// other heads with it, though not the lengths; and so does a pressure asked for as a head.
    pub fn scale_of(self, symbol: &str, dim: Dim, size: f64) -> Scale {
        let starts = |stems: &[&str]| stems.iter().any(|stem| symbol.starts_with(stem));
        let follows = |answer: &Scale| match dim {
            Dim::Length => starts(&["h", "H", "Δh", "ΔH", "NPSH"]),
            // A difference is never absolute.
            Dim::Pressure => starts(&["p"]) || (starts(&["Δp"]) && answer.unit.to_si(0.0) == 0.0),
            _ => false,
        };
        let borrowed = self.borrowed(dim).filter(follows);
        borrowed.unwrap_or_else(|| self.scale(dim, size))
    }

    /// The unit chosen for an unknown of `dim`, if it is not one of that dimension's own.
    pub fn borrowed(self, dim: Dim) -> Option<Scale> {
        let answer = self.own.answer?;
        let is_own = dim.labels().any(|label| label == answer.label);
        let is_length = Dim::Roughness.labels().any(|label| label == answer.label);
        (answer.unit.measures(dim) && !is_own && !(dim == Dim::Length && is_length))
            .then_some(answer)
    }

    /// The unit for values of about `size`.
    pub fn label(self, dim: Dim, size: f64) -> &'static str {
        let size = size.abs();
        if let Some(label) = self.own.label(dim, size) {
            return label;
        }
        let small = |limit: f64| size > 0.0 && size < limit;
        match (dim, self.system) {
            (Dim::Flow, _) if self.flow.is_some() => self.flow.unwrap_or_default(),
            (Dim::Flow, System::Si) if size >= 1.0 => "m³/s",
            (Dim::Flow, System::Si) if small(1e-5) => "mL/s",
            (Dim::Flow, System::Us) if size >= 0.3 => "cfs",
            (Dim::Diameter, System::Si) if size >= 2.0 => "m",
            (Dim::Pressure, System::Si) if small(1e3) => "Pa",
            (Dim::Power, System::Si) if size < 1e3 => "W",
            (Dim::Power, System::Si) if size >= 1e6 => "MW",
            (Dim::Time, _) if small(1e-4) => "µs",
            (Dim::Time, _) if size >= 7200.0 => "h",
            (Dim::Time, _) if size >= 1800.0 => "min",
            (Dim::Frequency, _) if size >= 1e6 => "MHz",
            _ => dim.menu(self.system)[0],
        }
    }

    /// With one unit for all of these flows.
    pub fn for_flows(self, flows: impl IntoIterator<Item = f64>) -> Units {
        Units {
            flow: Some(self.label(Dim::Flow, crate::math::largest(flows))),
            ..self
        }
    }

    pub fn scale(self, dim: Dim, size: f64) -> Scale {
        Scale::of(self.label(dim, size), dim)
    }

    /// "342.0 L/s".
    pub fn show(self, value: f64, dim: Dim) -> String {
        self.scale(dim, value).show(value)
    }

    /// "342 L/s".
    pub fn brief(self, value: f64, dim: Dim) -> String {
        let scale = self.scale(dim, value);
        join(&short(scale.unit.express(value)), scale.label)
    }

    pub fn length(self, value: f64) -> String {
        self.show(value, Dim::Length)
    }

    pub fn head(self, value: f64) -> String {
        self.scale_of("h", Dim::Length, value).show(value)
    }

    pub fn flow(self, value: f64) -> String {
        self.show(value, Dim::Flow)
    }
}
