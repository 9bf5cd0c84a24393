//! Serialises the parts of a network that point into the program's own tables. Each travels as its key.

use crate::physics::epanet::{FLOW_UNITS, FlowUnit};
use crate::physics::fluid::{FLUIDS, Fluid};
use crate::problem::common::{Property, Setting};
use crate::units::own::OwnUnits;
use crate::units::{Dim, System, Units};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Serialize for FlowUnit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.key.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for &'static FlowUnit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let key = String::deserialize(deserializer)?;
        let unit = FLOW_UNITS.iter().find(|unit| unit.key == key);
        unit.ok_or_else(|| D::Error::custom("unknown unit of flow"))
    }
}

impl Serialize for Units {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.system, self.flow, self.own).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Units {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (system, label, own) = <(System, Option<String>, OwnUnits)>::deserialize(deserializer)?;
        let of_files = FLOW_UNITS.iter().map(|unit| unit.label);
        let mut labels = Dim::Flow.menu(system).iter().copied().chain(of_files);
        let flow = labels.find(|known| Some(*known) == label.as_deref());
        Ok(Units { system, flow, own })
    }
}

/// `Fluid` is public, and serialising it is no part of the API.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Fluid")]
struct FluidFields {
    density: f64,
    kinematic_viscosity: f64,
    vapour_pressure: Option<f64>,
    bulk_modulus: Option<f64>,
    surface_tension: Option<f64>,
}

#[derive(Serialize, Deserialize)]
struct SettingFields {
    #[serde(with = "FluidFields")]
    fluid: Fluid,
    /// The fluid's name and temperature.
    named: Option<(String, f64)>,
    lacking: Option<Property>,
    gravity: f64,
    atmosphere: f64,
}

impl Serialize for Setting {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = SettingFields {
            fluid: self.fluid,
            named: (self.named).map(|(fluid, temperature)| (fluid.name.into(), temperature)),
            lacking: self.lacking,
            gravity: self.gravity,
            atmosphere: self.atmosphere,
        };
        fields.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Setting {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = SettingFields::deserialize(deserializer)?;
        let named = fields.named.and_then(|(name, temperature)| {
            Some((FLUIDS.iter().find(|fluid| fluid.name == name)?, temperature))
        });
        Ok(Setting {
            fluid: fields.fluid,
            named,
            lacking: fields.lacking,
            gravity: fields.gravity,
            atmosphere: fields.atmosphere,
        })
    }
}
