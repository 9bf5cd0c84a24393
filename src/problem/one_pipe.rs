//! The kind `pipe`: one pipe, its flow and its loss.

use super::common::{self, Setting};
use super::economics::{self, Economics};
use super::field::{Field, fields};
use super::friction::REYNOLDS;
use super::pipe::{self, DRAW_OFF, Described, FLOW, HEAD_LOSS, LENGTH};
use super::reader::Object;
use crate::error::Result;
use crate::physics::draw_off::remaining;
use crate::physics::friction::Regime;
use crate::physics::loss::Pipe;
use crate::physics::profile::{Law, Profile};
use crate::physics::section::Shape;

fields! {
    VELOCITY = "velocity", "Velocity", "V", Velocity, Any, "The mean velocity: flow over area.";
    MASS_FLOW = "mass_flow", "Mass flow", "ṁ", MassFlow, Any, "The mass that passes in unit time.";
    PRESSURE_DROP = "pressure_drop", "Pressure drop", "Δp", Pressure, Any, "Inlet pressure minus outlet pressure. It pays for the loss and for any climb.";
    RISE = "rise", "Rise", "Δz", Length, Any, "The height of the outlet above the inlet. It is negative downhill.";
    SLOPE = "slope", "Slope", "θ", Angle, Within(-90.0, 90.0), "The angle above the horizontal. It is negative downhill.";
    CENTRE_VELOCITY = "centre_velocity", "Centreline velocity", "u_c", Velocity, Any, "The velocity on the axis of a round pipe. It is twice the mean in laminar flow.";
    GRADIENT = "gradient", "Hydraulic gradient", "S", Number, Any, "The head lost in unit length. In uniform part-full flow it is the fall of the pipe in unit length.";
    PRESSURE_GRADIENT = "pressure_gradient", "Pressure gradient", "G", PressureGradient, Any, "The fall of pressure in unit length. It pays for the loss and for any climb.";
    RADIUS = "radius", "Distance from the axis", "r", Diameter, NonNegative, "Where to find the local velocity and shear.";
    POWER_LAW = "power_law", "Power-law n", "n", Number, Within(2.0, 20.0), "The n of u = u_c (1 − r/R)^(1/n) in turbulent flow, often 7. Left empty, the log law is used.";
}

pub const FLOWS: &[&str] = &[
    "flow",
    "velocity",
    "mass_flow",
    "reynolds",
    "centre_velocity",
];
pub const LOSSES: &[&str] = &[
    "head_loss",
    "pressure_drop",
    "gradient",
    "pressure_gradient",
];
pub const INCLINES: &[&str] = &["rise", "slope"];
const PROFILE_KEYS: &[&str] = &["centre_velocity", "radius", "power_law"];

pub struct OnePipe {
    pub setting: Setting,
    pub described: Described,
    /// With a gradient there may be none. One metre then stands in, and must never be shown.
    pub has_length: bool,
    pub flow: f64,
    /// The part of `flow` that is given off along the pipe.
    pub draw_off: f64,
    /// The field in which the flow was given.
    pub flow_field: &'static Field,
    /// The loss that the document states, as a head.
    pub loss: f64,
    /// The field in which the loss was given. With none, the flow is uniform: it loses its fall.
    pub loss_field: Option<&'static Field>,
    pub by_pressure: bool,
    pub rise: f64,
    pub slope: Option<f64>,
    pub radius: Option<f64>,
    pub power_law: Option<f64>,
    pub economics: Option<Economics>,
}

impl OnePipe {
    /// With no viscosity to tell by, the flow is taken as turbulent.
    pub fn profile_at(&self, flow: f64) -> Profile {
        let state = self.described.pipe.at(flow, &self.setting.medium());
        let is_laminar =
            self.setting.has_viscosity() && Regime::of(state.reynolds) == Regime::Laminar;
        Profile {
            law: match self.power_law {
                _ if is_laminar => Law::Parabola,
                Some(n) => Law::Power(n),
                None => Law::Logarithmic,
            },
            mean: state.velocity.abs(),
            factor: state.factor.unwrap_or(0.0),
        }
    }

    /// The flow with this velocity on the axis: laminar, if it can be.
    fn flow_with_centre(&self, centre: f64) -> f64 {
        let uniform = centre * self.described.pipe.shape.area();
        let mut flow = uniform / 2.0;
        for _ in 0..40 {
            let next = uniform / self.profile_at(flow).peak_ratio();
            if next == flow {
                break;
            }
            flow = next;
        }
        flow
    }

    fn read_flow(&mut self, root: &Object) -> Result<()> {
        let pipe = &self.described.pipe;
        let fluid = &self.setting.fluid;
        let fields = [FLOW, VELOCITY, MASS_FLOW, REYNOLDS, CENTRE_VELOCITY];
        let key = root.one_of(FLOWS, "the flow")?;
        self.flow_field = fields
            .into_iter()
            .find(|field| field.key == key)
            .unwrap_or(FLOW);
        let given = root.get(self.flow_field)?;
        self.flow = match key {
            "flow" => given,
            "velocity" => given * pipe.shape.area(),
            "mass_flow" => given / fluid.density,
            "reynolds" => given * fluid.kinematic_viscosity * pipe.shape.area() / pipe.diameter(),
            _ => self.flow_with_centre(given),
        };
        Ok(())
    }

    fn read_draw_off(&mut self, root: &Object) -> Result<()> {
        self.draw_off = root.or(DRAW_OFF, 0.0)?;
        if self.draw_off == 0.0 {
            return Ok(());
        }
        let key = DRAW_OFF.key;
        if self.loss_field.is_none_or(is_per_length) {
            let message = "With draw-off the gradient changes along the pipe. Give the whole loss.";
            return Err(root.invalid(key, message));
        }
        let message = "For draw-off beside fittings given as Le/D, use a pipeline.";
        root.require(self.described.pipe.length_ratio == 0.0, key, message)?;
        let message =
            "More is drawn off than enters. For a pipe fed from both ends, use a pipeline.";
        root.require(remaining(self.flow, self.draw_off) >= 0.0, key, message)
    }

    fn read_loss(&mut self, root: &Object) -> Result<()> {
        let length = self.described.pipe.length;
        root.at_most_one(INCLINES, "the incline")?;
        self.slope = root.optional(SLOPE)?;
        self.rise = match self.slope {
            Some(slope) => length * slope.to_radians().sin(),
            None => root.or(RISE, 0.0)?,
        };
        let Some(field) = self.loss_field else {
            self.loss = -self.rise;
            return Ok(());
        };
        let mut given = root.get(field)?;
        if is_per_length(field) {
            given *= length;
        }
        self.loss = if self.by_pressure {
            given / self.setting.weight() - self.rise
        } else {
            given
        };
        Ok(())
    }
}

pub fn is_per_length(field: &Field) -> bool {
    field == GRADIENT || field == PRESSURE_GRADIENT
}

/// An inclined part-full pipe needs none, since its pressure does not change.
fn loss_field(root: &Object) -> Result<Option<&'static Field>> {
    let is_open = root.reader.problem.text("/section/shape") == "part_full";
    let is_inclined = INCLINES.iter().any(|key| root.has(key));
    if is_open && is_inclined && !LOSSES.iter().any(|key| common::is_filled(root, key)) {
        return Ok(None);
    }
    let key = root.one_of(LOSSES, "the loss")?;
    let fields = [HEAD_LOSS, PRESSURE_DROP, GRADIENT, PRESSURE_GRADIENT];
    Ok(fields.into_iter().find(|field| field.key == key))
}

fn radius(root: &Object, pipe: &Pipe) -> Result<Option<f64>> {
    let Shape::Circle { diameter } = pipe.shape else {
        let message = "The velocity across the section is known only for a full round pipe.";
        return match PROFILE_KEYS.iter().find(|key| common::is_filled(root, key)) {
            Some(key) => Err(root.invalid(key, message)),
            None => Ok(None),
        };
    };
    let radius = root.optional(RADIUS)?;
    root.require(
        radius.is_none_or(|radius| radius <= diameter / 2.0 * (1.0 + 1e-12)),
        "radius",
        "This point is outside the pipe. Give at most half the diameter.",
    )?;
    Ok(radius.map(|radius| radius.min(diameter / 2.0)))
}

pub fn read(root: &Object) -> Result<OnePipe> {
    root.allow(&[
        common::KEYS,
        pipe::KEYS,
        pipe::WALLS,
        FLOWS,
        LOSSES,
        INCLINES,
        &["radius", "power_law", "draw_off", "economics"],
    ])?;
    let setting = common::read(root)?;
    let loss_field = loss_field(root);
    let needs_length = !matches!(&loss_field, Ok(field) if field.is_none_or(is_per_length));
    let has_length = needs_length || common::is_filled(root, LENGTH.key);
    let described = if has_length {
        pipe::read(root)?
    } else {
        pipe::of_length(root, 1.0)?
    };
    let mut model = OnePipe {
        setting,
        radius: None,
        power_law: root.optional(POWER_LAW)?,
        economics: economics::read(root)?,
        described,
        has_length,
        flow: 0.0,
        draw_off: 0.0,
        flow_field: FLOW,
        loss: 0.0,
        loss_field: None,
        by_pressure: false,
        rise: 0.0,
        slope: None,
    };
    model.read_flow(root)?;
    model.loss_field = loss_field?;
    model.by_pressure = [Some(PRESSURE_DROP), Some(PRESSURE_GRADIENT)].contains(&model.loss_field);
    model.read_loss(root)?;
    model.radius = radius(root, &model.described.pipe)?;
    model.read_draw_off(root)?;
    Ok(model)
}
