//! The kind `friction`: one point of the Moody chart.

use super::common;
use super::field::fields;
use super::laboratory::{self, Laboratory};
use super::pipe::{self, DIAMETER, FACTOR, RELATIVE, ROUGHNESS};
use super::reader::Object;
use crate::error::Result;
use crate::limits;
use crate::physics::friction::{CORRELATIONS, Method};
use crate::physics::materials::MATERIALS;

fields! {
    REYNOLDS = "reynolds", "Reynolds number", "Re", Number, Positive, "Inertia over viscosity, V D/ν. Flow is laminar below 2300 and turbulent above 4000.";
}

/// A labelled point kept on the chart.
#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    pub label: String,
    pub reynolds: f64,
    pub factor: f64,
}

pub struct Point {
    pub reynolds: f64,
    pub roughness: f64,
    /// The roughness height and the diameter, where the ratio came from them.
    pub sizes: Option<(f64, f64)>,
    pub factor: f64,
    pub method: Method,
    pub compare: Option<Method>,
    pub pins: Vec<Pin>,
    pub laboratory: Option<Laboratory>,
}

pub const ROUGHNESS_KEYS: &[&str] = &["relative_roughness", "roughness", "material"];

pub fn read(root: &Object) -> Result<Point> {
    let key = root
        .at_most_one(ROUGHNESS_KEYS, "the roughness")?
        .unwrap_or(RELATIVE.key);
    let sized: &[&str] = if key == RELATIVE.key {
        &[]
    } else {
        &["diameter"]
    };
    root.allow(&[
        common::KEYS,
        ROUGHNESS_KEYS,
        sized,
        &[
            "reynolds",
            "friction_factor",
            "method",
            "compare",
            "pins",
            "laboratory",
        ],
    ])?;
    let setting = common::read(root)?;
    let reynolds = root.get(REYNOLDS)?;
    let factor = root.get(FACTOR)?;
    let method = pipe::method(root)?;
    let sizes = match root.pick("material", MATERIALS, |material| material.keys)? {
        _ if key == RELATIVE.key => None,
        Some(material) => Some((material.roughness, root.get(DIAMETER)?)),
        None => Some((root.get(ROUGHNESS)?, root.get(DIAMETER)?)),
    };
    let roughness = sizes.map_or_else(
        || root.get(RELATIVE),
        |(height, diameter)| Ok(height / diameter),
    )?;
    pipe::check_roughness(root, key, roughness, method)?;
    let pins = root.each("pins", limits::PARTS, |pin| {
        pin.allow(&[&["label", "reynolds", "friction_factor"]])?;
        Ok(Pin {
            label: pin.text("label")?.unwrap_or_default().into(),
            reynolds: pin.get(REYNOLDS)?,
            factor: pin.get(FACTOR)?,
        })
    })?;
    let compare = root
        .pick("compare", &CORRELATIONS, |record| {
            std::slice::from_ref(&record.key)
        })?
        .map(|record| record.method);
    Ok(Point {
        reynolds,
        roughness,
        sizes,
        factor,
        method,
        compare,
        pins,
        laboratory: laboratory::read(root, setting)?,
    })
}
