//! The sizes of pipe that can be bought, and their prices.

use super::field::fields;
use super::pipe::DIAMETER;
use super::reader::Object;
use crate::error::Result;
use crate::math::order::Order;
use serde::{Deserialize, Serialize};

const MOST_SIZES: usize = 60;

fields! {
    COST = "cost", "Cost of a metre", "c", Number, NonNegative, "What a metre of this size costs to buy and lay, in any currency.";
}

/// Made-up prices that grow about as D^1.5, by the diameter in millimetres.
#[rustfmt::skip]
pub const USUAL: [(u32, u32); 12] = [
    (80, 28), (100, 36), (150, 60), (200, 90), (250, 125), (300, 165),
    (350, 210), (400, 255), (500, 355), (600, 465), (800, 715), (1000, 1000),
];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Size {
    pub diameter: f64,
    /// For a metre.
    pub cost: f64,
}

/// From the narrowest up. There is at least one.
pub fn read(given: &Object) -> Result<Vec<Size>> {
    let mut sizes = given.each("sizes", MOST_SIZES, |size| {
        size.allow(&[&["diameter", "cost"]])?;
        Ok(Size {
            diameter: size.get(DIAMETER)?,
            cost: size.get(COST)?,
        })
    })?;
    if !given.has("sizes") {
        sizes.extend(USUAL.map(|(millimetres, cost)| Size {
            diameter: f64::from(millimetres) / 1e3,
            cost: cost.into(),
        }));
    }
    given.require(
        !sizes.is_empty(),
        "sizes",
        "List at least one size, with its cost.",
    )?;
    sizes.order_by(|a, b| a.diameter.total_cmp(&b.diameter));
    let are_distinct = sizes.is_sorted_by(|a, b| a.diameter < b.diameter);
    given.require(
        are_distinct,
        "sizes",
        "One diameter is listed twice. Keep its lower price.",
    )?;
    Ok(sizes)
}
