//! The keys that every kind shares: the fluid, gravity and the atmosphere.

use super::Kind;
use super::answer_units;
use super::field::fields;
use super::reader::Object;
use crate::error::Result;
use crate::physics::fluid::{ATMOSPHERE, FLUIDS, Fluid, GRAVITY, Named};
use crate::physics::loss::Medium;
use crate::units::role::Ambient;

fields! {
    G = "gravity", "Gravity", "g", Acceleration, Positive, "The acceleration of free fall.";
    AIR_PRESSURE = "atmosphere", "Atmospheric pressure", "p_atm", AbsolutePressure, Positive, "The absolute pressure from which gauge pressures are measured. It falls with altitude.";
    TEMPERATURE = "temperature", "Temperature", "T", Temperature, Within(-50.0, 500.0), "Sets the density, viscosity and vapour pressure of a named fluid.";
    DENSITY = "density", "Density", "ρ", Density, Positive, "Mass per unit volume.";
    SPECIFIC_WEIGHT = "specific_weight", "Specific weight", "γ", SpecificWeight, Positive, "Weight per unit volume: density times gravity.";
    SPECIFIC_GRAVITY = "specific_gravity", "Specific gravity", "SG", Number, Positive, "Density as a multiple of 1000 kg/m³.";
    VISCOSITY = "viscosity", "Dynamic viscosity", "μ", Viscosity, Positive, "Shear stress per unit velocity gradient.";
    KINEMATIC = "kinematic_viscosity", "Kinematic viscosity", "ν", Kinematic, Positive, "Dynamic viscosity over density.";
    VAPOUR = "vapour_pressure", "Vapour pressure", "p_v", AbsolutePressure, NonNegative, "The absolute pressure at which the liquid boils.";
    BULK = "bulk_modulus", "Bulk modulus", "K", Modulus, Positive, "Rise in pressure per fractional loss of volume. It sets the speed of sound.";
    TENSION = "surface_tension", "Surface tension", "σ", Tension, Positive, "Force per unit length in a free surface.";
}

pub const KEYS: &[&str] = &[
    "version",
    "kind",
    "title",
    "notes",
    "fluid",
    "gravity",
    "atmosphere",
    "given",
    "maximise",
    "minimise",
    "units",
];

/// A property that a fluid of one's own may go without, where the answer does not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Property {
    Density,
    Viscosity,
}

/// The fluid and its surroundings.
#[derive(Clone, Copy)]
pub struct Setting {
    pub fluid: Fluid,
    /// The named fluid and its temperature, if its properties come from there.
    pub named: Option<(&'static Named, f64)>,
    /// What the document leaves out. `fluid` then holds water's value, which must never be shown.
    pub lacking: Option<Property>,
    pub gravity: f64,
    pub atmosphere: f64,
}

impl Setting {
    pub fn has_density(&self) -> bool {
        self.lacking != Some(Property::Density)
    }

    pub fn has_viscosity(&self) -> bool {
        self.lacking != Some(Property::Viscosity)
    }

    pub fn medium(&self) -> Medium {
        Medium {
            viscosity: self.fluid.kinematic_viscosity,
            gravity: self.gravity,
            epanet: false,
        }
    }

    pub fn ambient(&self) -> Ambient {
        Ambient {
            weight: self.has_density().then(|| self.weight()),
            density: self.has_density().then_some(self.fluid.density),
            atmosphere: Some(self.atmosphere),
        }
    }

    /// Specific weight, ρg.
    pub fn weight(&self) -> f64 {
        self.fluid.density * self.gravity
    }

    /// The gauge pressure head at which the liquid boils. With no vapour pressure given, that of a vacuum.
    pub fn vapour_head(&self) -> f64 {
        (self.fluid.vapour_pressure.unwrap_or(0.0) - self.atmosphere) / self.weight()
    }

    pub fn velocity_head(&self, velocity: f64) -> f64 {
        velocity * velocity / (2.0 * self.gravity)
    }
}

const WATER: &Named = &FLUIDS[0];
/// °C.
const ROOM_TEMPERATURE: f64 = 20.0;
const STAND_IN_DENSITY: f64 = 1000.0;
const STAND_IN_VISCOSITY: f64 = 1e-6;
const OTHER_PROPERTIES: &[&str] = &[
    "name",
    "temperature",
    "vapour_pressure",
    "bulk_modulus",
    "surface_tension",
];
pub const DENSITIES: &[&str] = &["density", "specific_weight", "specific_gravity"];
pub const VISCOSITIES: &[&str] = &["viscosity", "kinematic_viscosity"];

pub fn read(root: &Object) -> Result<Setting> {
    answer_units::check(root)?;
    let setting = setting(root)?;
    root.reader.ambient.set(setting.ambient());
    Ok(setting)
}

fn setting(root: &Object) -> Result<Setting> {
    root.text("title")?;
    root.text("notes")?;
    let gravity = root.or(G, GRAVITY)?;
    let atmosphere = root.or(AIR_PRESSURE, ATMOSPHERE)?;
    if let Some(fluid) = root.value("fluid").filter(|fluid| !fluid.is_string()) {
        return described_fluid(&root.child("fluid", fluid)?, gravity, atmosphere);
    }
    let named = root
        .pick("fluid", FLUIDS, |named| named.keys)?
        .unwrap_or(WATER);
    let fluid = named
        .at(ROOM_TEMPERATURE, atmosphere)
        .ok_or_else(|| root.invalid("fluid", "This fluid needs a temperature."))?;
    Ok(Setting {
        fluid,
        named: Some((named, ROOM_TEMPERATURE)),
        lacking: None,
        gravity,
        atmosphere,
    })
}

fn own_density(given: &Object, gravity: f64) -> Result<Option<f64>> {
    Ok(match given.at_most_one(DENSITIES, "the density")? {
        Some("density") => given.optional(DENSITY)?,
        Some("specific_weight") => given
            .optional(SPECIFIC_WEIGHT)?
            .map(|weight| weight / gravity),
        Some(_) => given
            .optional(SPECIFIC_GRAVITY)?
            .map(|ratio| ratio * 1000.0),
        None => None,
    })
}

/// The kinematic viscosity, from whichever viscosity is given.
fn own_viscosity(given: &Object, density: f64) -> Result<f64> {
    match given.one_of(VISCOSITIES, "the viscosity")? {
        "viscosity" => Ok(given.get(VISCOSITY)? / density),
        _ => given.get(KINEMATIC),
    }
}

fn may_lack(given: &Object, property: Property) -> bool {
    let problem = given.reader.problem;
    let has_reading = problem.has("/pressure_difference") || problem.has("/manometer");
    match problem.kind() {
        Ok(Kind::Meter) if has_reading => property == Property::Viscosity,
        kind => kind.is_ok(),
    }
}

/// Whether `key` is there, and is not a box that was left empty.
pub fn is_filled(given: &Object, key: &str) -> bool {
    let value = given.value(key);
    value.is_some_and(|value| value.as_str().is_none_or(|text| !text.trim().is_empty()))
}

/// A fluid given by its properties, by a name and a temperature, or by some of each.
fn described_fluid(given: &Object, gravity: f64, atmosphere: f64) -> Result<Setting> {
    given.allow(&[OTHER_PROPERTIES, DENSITIES, VISCOSITIES])?;
    let density = own_density(given, gravity)?;
    let viscosity_key = given.at_most_one(VISCOSITIES, "the viscosity")?;
    let custom = viscosity_key.is_some() || DENSITIES.iter().any(|key| given.has(key));
    let viscosity_key = viscosity_key.filter(|key| is_filled(given, key));
    let complete = density.is_some() && viscosity_key.is_some();
    let named = match given.pick("name", FLUIDS, |named| named.keys) {
        // Beside a full set of properties, a name that is not on the list is just a label.
        Err(_) if complete => None,
        Ok(None) if !custom => Some(WATER),
        found => found?,
    };
    let celsius = given.or(TEMPERATURE, ROOM_TEMPERATURE)?;
    let listed = named.and_then(|named| named.at(celsius, atmosphere));
    if let Some(named) = named
        && !complete
    {
        let range = named.range();
        let message = format!(
            "{} is on record {range}. Beyond that, give its density and viscosity.",
            named.name
        );
        given.require(listed.is_some(), "temperature", &message)?;
    }
    let density = density.or(listed.map(|listed| listed.density));
    let lacking = match (density, viscosity_key) {
        (None, Some("kinematic_viscosity")) => Some(Property::Density),
        (Some(_), None) if listed.is_none() => Some(Property::Viscosity),
        _ => None,
    };
    let lacking = lacking.filter(|property| may_lack(given, *property));
    let density = match density {
        Some(density) => density,
        None if lacking.is_some() => STAND_IN_DENSITY,
        None => given.get(DENSITY)?,
    };
    let kinematic_viscosity = match (viscosity_key, listed) {
        (None, Some(listed)) => listed.viscosity() / density,
        (None, None) if lacking.is_some() => STAND_IN_VISCOSITY,
        _ => own_viscosity(given, density)?,
    };
    // The vapour pressure may be given as a head.
    given.reader.ambient.set(Ambient {
        weight: (lacking != Some(Property::Density)).then_some(density * gravity),
        density: (lacking != Some(Property::Density)).then_some(density),
        atmosphere: Some(atmosphere),
    });
    let fluid = Fluid {
        density,
        kinematic_viscosity,
        vapour_pressure: given.optional(VAPOUR)?.or_else(|| listed?.vapour_pressure),
        bulk_modulus: given.optional(BULK)?.or_else(|| listed?.bulk_modulus),
        surface_tension: given.optional(TENSION)?.or_else(|| listed?.surface_tension),
    };
    let named = named.filter(|_| !custom).map(|named| (named, celsius));
    Ok(Setting {
        fluid,
        named,
        lacking,
        gravity,
        atmosphere,
    })
}
