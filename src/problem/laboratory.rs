//! Flows and losses that were measured on one pipe, as points of the Moody chart.

use super::common::Setting;
use super::field::fields;
use super::pipe::DIAMETER;
use super::reader::Object;
use crate::error::Result;
use crate::physics::section::circle_area;

fields! {
    SPAN = "length", "Length between taps", "L", Length, Positive, "The length of pipe over which the loss was measured.";
    READ_FLOW = "flow", "Flow", "Q", Flow, Positive, "A flow that was measured.";
    READ_LOSS = "head_loss", "Head loss", "h_f", Length, Positive, "The loss that was measured at that flow.";
    FLOW_ERROR = "flow_error", "Error of a flow", "σ_Q", Fraction, UpTo(1.0), "The standard error of a flow, as a share of it.";
    HEAD_ERROR = "head_error", "Error of a loss", "σ_h", Diameter, Positive, "The standard error of a reading of the manometer.";
}

#[derive(Clone, Copy)]
pub struct Trial {
    pub flow: f64,
    pub loss: f64,
    pub velocity: f64,
    pub reynolds: f64,
    pub factor: f64,
    /// The standard error of `factor`, as a share of it.
    pub error: f64,
}

pub struct Laboratory {
    pub setting: Setting,
    pub length: f64,
    pub diameter: f64,
    pub flow_error: f64,
    pub head_error: f64,
    pub trials: Vec<Trial>,
}

pub fn read(root: &Object, setting: Setting) -> Result<Option<Laboratory>> {
    let Some(given) = root.object("laboratory")? else {
        return Ok(None);
    };
    given.allow(&[&["length", "diameter", "readings", "flow_error", "head_error"]])?;
    root.require(
        setting.has_viscosity(),
        "fluid",
        "The Reynolds numbers need the fluid's viscosity.",
    )?;
    let (length, diameter) = (given.get(SPAN)?, given.get(DIAMETER)?);
    let (flow_error, head_error) = (given.or(FLOW_ERROR, 0.02)?, given.or(HEAD_ERROR, 0.002)?);
    let trial = |[flow, loss]: [f64; 2]| {
        let velocity = flow / circle_area(diameter);
        Trial {
            flow,
            loss,
            velocity,
            reynolds: velocity * diameter / setting.medium().viscosity,
            factor: loss * diameter / (length * setting.velocity_head(velocity)),
            error: (2.0 * flow_error).hypot(head_error / loss),
        }
    };
    let trials = Vec::from_iter(
        given
            .rows("readings", [READ_FLOW, READ_LOSS])?
            .into_iter()
            .map(trial),
    );
    let is_real = |trial: &Trial| {
        (1e-6..1e6).contains(&trial.factor) && (1e-2..1e10).contains(&trial.reynolds)
    };
    if let Some(row) = trials.iter().position(|trial| !is_real(trial)) {
        let message = format!(
            "Reading {} lies far off the chart. Check its units, and those of the pipe.",
            row + 1
        );
        return Err(given.invalid(&format!("readings/{row}/0"), message));
    }
    Ok(Some(Laboratory {
        setting,
        length,
        diameter,
        flow_error,
        head_error,
        trials,
    }))
}
