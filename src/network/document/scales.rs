//! The units of an EPANET file, as a document that came from it writes them.

use super::values::{scale, time, typed};
use crate::network::{Action, Link, Network, Origin, PRESSURE_UNITS};
use crate::units::print::Scale;
use crate::units::{Dim, System};
use serde_json::Value;

#[derive(Clone, Copy)]
pub struct Scales {
    system: System,
    pub length: Scale,
    pub diameter: Scale,
    pub roughness: Scale,
    pub flow: Scale,
    /// Takes a head.
    pub pressure: Scale,
}

impl Scales {
    pub fn new(network: &Network, origin: &Origin) -> Scales {
        let system = origin.flow.system;
        let length = |si, us| scale(system, si, us, Dim::Length);
        let mut scales = Scales {
            system,
            length: length("m", "ft"),
            diameter: length("mm", "in"),
            roughness: length("mm", "mft"),
            flow: Scale::of(origin.flow.label, Dim::Flow),
            pressure: Scale {
                label: PRESSURE_UNITS[origin.pressure].1,
                ..length("m", "m")
            },
        };
        scales.flow.unit.factor = origin.flow.size();
        scales.pressure.unit.factor = origin.head_per_pressure(network.setting.weight());
        scales
    }

    pub fn either(&self, si: &'static str, us: &'static str, dim: Dim) -> Scale {
        scale(self.system, si, us, dim)
    }

    /// A setting, or what a rule compares with.
    pub fn quantity(&self, dim: Dim, value: f64) -> Option<Value> {
        match dim {
            Dim::Length => typed(self.length, value),
            Dim::Pressure => typed(self.pressure, value),
            Dim::Flow => typed(self.flow, value),
            Dim::Fraction => typed(Scale::of("%", dim), value),
            Dim::Duration => time(value),
            _ => Some(value.into()),
        }
    }

    /// The entry of a control or a rule that says what is done to `link`.
    pub fn action(&self, action: Action, link: &Link) -> (&'static str, Option<Value>) {
        match action {
            Action::Open => ("status", Some("open".into())),
            Action::Close => ("status", Some("closed".into())),
            Action::Set(value) => ("setting", self.quantity(link.setting_dim(), value)),
        }
    }
}
