//! What a field stands for beyond its dimension, and so the other forms in which it may be given: a
//! head as a pressure, a gauge pressure as an absolute one, a wall by its pipe's nominal size.

use super::dimension::Powers;
use super::print::Scale;
use super::quantity::{self, Quantity};
use super::unit::Unit;
use super::{Dim, nominal, number};
use crate::words::excerpt;

/// What links a head to a pressure, a mass to a volume, and a gauge pressure to an absolute one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ambient {
    /// The specific weight of the flowing fluid, if it is known.
    pub weight: Option<f64>,
    pub density: Option<f64>,
    pub atmosphere: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Plain,
    Head,
    PressureDifference,
    GaugePressure,
    AbsolutePressure,
    Density,
    Flow,
    Bore,
    OutsideDiameter,
    Wall,
}

/// What a pressure is measured from.
#[derive(Clone, Copy, PartialEq)]
enum Datum {
    Gauge,
    Absolute,
    /// Down from the atmosphere.
    Vacuum,
}

/// The endings that name a datum, in small letters, and how much of each belongs to the unit.
#[rustfmt::skip]
const DATUMS: &[(&str, usize, Datum)] = &[
    ("psia", 3, Datum::Absolute), ("psfa", 3, Datum::Absolute), ("bara", 3, Datum::Absolute),
    ("paa", 2, Datum::Absolute), ("absolute", 0, Datum::Absolute), ("abs", 0, Datum::Absolute),
    (" a", 0, Datum::Absolute),
    ("psig", 3, Datum::Gauge), ("psfg", 3, Datum::Gauge), ("barg", 3, Datum::Gauge),
    ("pag", 2, Datum::Gauge), ("gauge", 0, Datum::Gauge), ("gage", 0, Datum::Gauge),
    (" g", 0, Datum::Gauge),
    ("vacuum", 0, Datum::Vacuum), ("vac", 0, Datum::Vacuum),
];

impl Role {
    /// The role of the field with this key.
    pub fn of(key: &str, dim: Dim) -> Role {
        let has = |words: &[&str]| words.iter().any(|word| key.contains(word));
        match dim {
            Dim::Length if has(&["head", "npsh"]) => Role::Head,
            Dim::Pressure if has(&["drop", "difference", "rise", "loss", "joukowsky"]) => {
                Role::PressureDifference
            }
            Dim::Pressure => Role::GaugePressure,
            Dim::AbsolutePressure => Role::AbsolutePressure,
            Dim::Density => Role::Density,
            Dim::Flow => Role::Flow,
            Dim::Diameter if key == "diameter" => Role::Bore,
            Dim::Diameter if key == "inner" => Role::OutsideDiameter,
            Dim::Diameter if key == "thickness" => Role::Wall,
            _ => Role::Plain,
        }
    }

    /// What its menu offers after the units of its own dimension.
    pub fn other_units(self) -> &'static [&'static str] {
        match self {
            Role::Head => &["kPa", "Pa", "bar", "psi", "mm H₂O", "in H₂O"],
            Role::PressureDifference => &["m", "ft"],
            Role::GaugePressure => &["m", "ft", "kPa abs", "bara", "psia"],
            Role::AbsolutePressure => &["m H₂O", "ft H₂O"],
            Role::Density => &["SG"],
            Role::Bore => nominal::MENU,
            Role::Plain | Role::Flow | Role::OutsideDiameter | Role::Wall => &[],
        }
    }

    /// Reads `text` in a field of this role. The quantity's unit leads to the field's own measure.
    pub fn read(self, text: &str, dim: Dim, ambient: Ambient) -> Result<Quantity, String> {
        match self {
            Role::Plain | Role::Density | Role::Bore => quantity::read(text, dim),
            Role::Flow => quantity::read(text, dim)
                .or_else(|cause| weighed_flow(text, ambient).unwrap_or(Err(cause))),
            Role::OutsideDiameter | Role::Wall => match nominal::read(text) {
                Some(tube) if self == Role::Wall => Ok(Quantity::in_si(tube?.wall, dim)),
                Some(tube) => Ok(Quantity::in_si(tube?.outside, dim)),
                None => quantity::read(text, dim),
            },
            _ => quantity::read(text, dim).or_else(|_| self.converted(text, dim, ambient)),
        }
    }

    /// Why `text` could not be read, whatever the fluid.
    pub fn check(self, text: &str, dim: Dim) -> Result<(), String> {
        let any = Ambient {
            weight: Some(1.0),
            density: Some(1.0),
            atmosphere: Some(1.0),
        };
        self.read(text, dim, any).map(drop)
    }

    /// What to say after `typed`, which comes to `value` in the field's own measure.
    pub fn meaning(self, typed: &str, value: &str) -> String {
        match self {
            Role::Bore if nominal::read(typed).is_some() => format!("has a bore of {value}"),
            Role::GaugePressure => format!("= {value} gauge"),
            Role::AbsolutePressure => format!("= {value} absolute"),
            Role::Head => format!("= {value} of the fluid"),
            _ => format!("= {value}"),
        }
    }

    /// The scale on which a value of this role reads in `label`.
    pub fn scale(self, label: &'static str, dim: Dim, ambient: Ambient) -> Option<Scale> {
        let unit = self.read(&format!("1 {label}"), dim, ambient).ok()?.unit?;
        Some(Scale { label, unit })
    }

    fn converted(self, text: &str, dim: Dim, ambient: Ambient) -> Result<Quantity, String> {
        let text = number::tidy(text);
        let (body, datum) = split_datum(&text);
        let mut read = match quantity::read(body, dim) {
            Ok(read) => read,
            Err(cause) => through_fluid(body, dim, ambient).unwrap_or(Err(cause))?,
        };
        let unit = read
            .unit
            .ok_or_else(|| format!("“{}” needs a unit.", excerpt(&text)))?;
        let atmosphere = || {
            let unknown = "The atmosphere's own pressure can only be absolute.";
            ambient.atmosphere.ok_or(unknown)
        };
        read.unit = Some(match (self, datum) {
            (Role::GaugePressure, Some(Datum::Absolute)) if read.si() < 0.0 => {
                return Err("An absolute pressure cannot be negative.".into());
            }
            (Role::GaugePressure, Some(Datum::Absolute)) => unit.shifted(-atmosphere()?),
            (Role::GaugePressure, Some(Datum::Vacuum)) => unit.scaled(-1.0, dim),
            (Role::AbsolutePressure, Some(Datum::Gauge)) => unit.shifted(atmosphere()?),
            (Role::AbsolutePressure, Some(Datum::Vacuum)) => {
                unit.scaled(-1.0, dim).shifted(atmosphere()?)
            }
            (Role::Head | Role::PressureDifference, Some(Datum::Absolute | Datum::Vacuum)) => {
                return Err(
                    "This is a difference, so it is neither absolute nor a vacuum. Give just its unit."
                        .into(),
                );
            }
            _ => unit,
        });
        Ok(read)
    }
}

/// A pressure typed for a head, or a head for a pressure. `None` if `text` is not that.
fn through_fluid(text: &str, dim: Dim, ambient: Ambient) -> Option<Result<Quantity, String>> {
    let (other, power) = match dim {
        Dim::Length => (Dim::Pressure, -1),
        _ => (Dim::Length, 1),
    };
    let read = quantity::read(text, other).ok()?;
    let Some(weight) = ambient.weight else {
        let advice = match ambient.atmosphere {
            Some(_) => "To turn a head into a pressure, or back, give the fluid's density.",
            None => "Name the liquid of this head, as in 10.3 m of water or 760 mmHg.",
        };
        return Some(Err(advice.into()));
    };
    Some(Ok(Quantity {
        number: read.number,
        unit: Some(read.unit?.scaled(weight.powi(power), dim)),
    }))
}

/// A flow typed as a mass or a weight in unit time. `None` if `text` is not that.
fn weighed_flow(text: &str, ambient: Ambient) -> Option<Result<Quantity, String>> {
    const WEIGHT_FLOW: Powers = [1., 1., -3., 0.];
    let (rate, per_volume) = match quantity::read(text, Dim::MassFlow) {
        Ok(mass) => (mass.si(), ambient.density),
        Err(_) => {
            let text = number::tidy(text);
            let (number, unit) = number::split(&text).ok()?;
            let mut readings = Unit::readings(unit).into_iter();
            let unit = readings.find(|unit| unit.powers == WEIGHT_FLOW)?;
            (unit.to_si(number), ambient.weight)
        }
    };
    Some(match per_volume {
        Some(per_volume) => Ok(Quantity::in_si(rate / per_volume, Dim::Flow)),
        None => Err("To turn a mass or a weight into a volume, give the fluid's density.".into()),
    })
}

/// Text without the datum that it ends in, and that datum.
fn split_datum(text: &str) -> (&str, Option<Datum>) {
    let spaced = text.to_ascii_lowercase().replace(['(', ','], " ");
    let lower = spaced.trim_end_matches([')', '.']);
    for (ending, kept, datum) in DATUMS {
        if let Some(before) = lower.strip_suffix(ending) {
            let body = &text[..before.len() + kept];
            return (body.trim_end_matches([' ', '(', ',']), Some(*datum));
        }
    }
    (text, None)
}

/// The unit of a pressure or a head, whatever it is measured from.
pub fn plain_label(label: &str) -> &str {
    split_datum(label).0
}

/// The label on the menu of `dim` that means the same as `unit`.
pub fn on_menu(unit: Unit, dim: Dim) -> Option<&'static str> {
    let mut labels = dim.labels().filter(|_| unit.measures(dim));
    labels.find(|label| Unit::labelled(label, dim).same_size(unit))
}
