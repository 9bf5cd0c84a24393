//! What a pumping main costs to build and to run.

use super::field::fields;
use super::machine::EFFICIENCY;
use super::reader::Object;
use super::sizes::{self, Size};
use crate::error::Result;

fields! {
    ENERGY_PRICE = "price", "Price of a kWh", "c_e", Number, NonNegative, "In the currency of the pipe's cost.";
    HOURS = "hours", "Hours a year", "t", Number, UpTo(8784.0), "How long the pump runs in a year.";
    YEARS = "years", "Life in years", "n", Number, Within(1.0, 500.0), "The years over which the pipe is paid for.";
    INTEREST = "interest", "Interest", "i", Fraction, Within(0.0, 1.0), "The yearly rate on the money that the pipe costs.";
}

#[derive(Clone)]
pub struct Economics {
    pub sizes: Vec<Size>,
    pub price: f64,
    pub hours: f64,
    pub efficiency: f64,
    pub years: f64,
    pub interest: f64,
}

pub fn read(root: &Object) -> Result<Option<Economics>> {
    let Some(given) = root.object("economics")? else {
        return Ok(None);
    };
    given.allow(&[&["sizes", "price", "hours", "efficiency", "years", "interest"]])?;
    let is_main =
        !root.has("section") && !root.has("draw_off") && super::common::is_filled(root, "length");
    root.require(
        is_main,
        "economics",
        "An economic diameter is for a round pipe with a length, and no draw-off.",
    )?;
    Ok(Some(Economics {
        sizes: sizes::read(&given)?,
        price: given.get(ENERGY_PRICE)?,
        hours: given.or(HOURS, 8760.0)?,
        efficiency: given.or(EFFICIENCY, 0.75)?,
        years: given.or(YEARS, 30.0)?,
        interest: given.or(INTEREST, 0.05)?,
    }))
}
