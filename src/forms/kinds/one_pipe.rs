//! The form of one pipe.

use crate::forms::action::Button;
use crate::forms::builder::RowBuilder;
use crate::forms::parts::pipe_friction::Friction;
use crate::forms::parts::{economics, pipe, to_moody, to_surge};
use crate::forms::row::{Group, Row, Rows};
use crate::forms::snapshot::Snapshot;
use crate::problem::field::Field;
use crate::problem::friction::REYNOLDS;
use crate::problem::one_pipe::{
    CENTRE_VELOCITY, FLOWS, GRADIENT, INCLINES, LOSSES, MASS_FLOW, POWER_LAW, PRESSURE_DROP,
    PRESSURE_GRADIENT, RADIUS, RISE, SLOPE, VELOCITY,
};
use crate::problem::pipe::{DRAW_OFF, FLOW, HEAD_LOSS};
use crate::solve::Detail;
use serde_json::Value;

pub fn form(root: &RowBuilder) -> Vec<Group> {
    let mut rows = pipe::rows(root, Friction::SIZED);
    rows.shown.extend(incline_rows(root));
    let mut pipe = Group::new("pipe", "Pipe", rows);
    pipe.tools.push(to_moody::button(0, "this pipe"));

    let mut flows = vec![FLOW, VELOCITY, MASS_FLOW, REYNOLDS];
    if root.has(CENTRE_VELOCITY.key) || !root.has("section") {
        flows.push(CENTRE_VELOCITY);
    }
    let flow = root.alternatives("Flow given as", FLOWS, &flows, present_value);
    let loss = root.alternatives(
        "Loss given as",
        LOSSES,
        &[HEAD_LOSS, PRESSURE_DROP, GRADIENT, PRESSURE_GRADIENT],
        present_value,
    );
    let mut flow_and_loss = Rows::from(vec![flow.field, loss.field, flow.choice, loss.choice]);
    flow_and_loss.show_if(root.has(DRAW_OFF.key), root.optional(DRAW_OFF, "none"));
    for (field, empty) in [(RADIUS, "none"), (POWER_LAW, "log law")] {
        if root.has(field.key) || !root.has("section") {
            flow_and_loss.show_if(root.has(field.key), root.setting(field, empty));
        }
    }
    if !root.has("economics") && !root.has("section") {
        flow_and_loss.folded.push(economics::starter());
    }
    let mut groups = vec![pipe, Group::new("flow", "Flow and loss", flow_and_loss)];
    groups.extend(root.has("economics").then(|| economics::group(root)));
    groups.push(Group::button("send", to_surge::button(false)));
    groups
}

/// The present value of the flow or the loss, as `field` would give it.
fn present_value(snapshot: Snapshot, field: &Field) -> Value {
    match result(snapshot, field) {
        Some(value) => snapshot.typed(value, field.dim),
        None => snapshot.typed_reading(field, ""),
    }
}

fn result(snapshot: Snapshot, field: &Field) -> Option<f64> {
    snapshot.solution?.results()[field.key].as_f64()
}

#[derive(Clone, Copy, PartialEq)]
enum Incline {
    Level,
    Rise,
    Slope,
}

impl Incline {
    const ALL: [Incline; 3] = [Incline::Level, Incline::Rise, Incline::Slope];

    fn of(root: &RowBuilder) -> Incline {
        if root.has(RISE.key) {
            Incline::Rise
        } else if root.has(SLOPE.key) {
            Incline::Slope
        } else {
            Incline::Level
        }
    }

    fn option(self, root: &RowBuilder) -> Button {
        match self {
            Incline::Level => root.option("Level", INCLINES, |_| Vec::new()),
            Incline::Rise => root.option("Given by its rise", INCLINES, |snapshot| {
                let rise = same_incline(snapshot, RISE);
                vec![("rise", rise.unwrap_or(snapshot.either("5 m", "15 ft")))]
            }),
            Incline::Slope => root.option("Given by its slope", INCLINES, |snapshot| {
                let slope = same_incline(snapshot, SLOPE);
                vec![("slope", slope.unwrap_or("5 °".into()))]
            }),
        }
    }
}

/// The present incline as a rise or as a slope, unless the pipe is level.
fn same_incline(snapshot: Snapshot, field: &Field) -> Option<Value> {
    if let Some(unknown) = snapshot.mark_in("", INCLINES) {
        return Some(unknown);
    }
    let Detail::Pipe(solved) = snapshot.detail()? else {
        return None;
    };
    let rise = solved.model.rise;
    let slope = (rise / solved.pipe().length).asin().to_degrees();
    let value = if field == RISE { rise } else { slope };
    value.is_normal().then(|| snapshot.typed(value, field.dim))
}

fn incline_rows(root: &RowBuilder) -> Vec<Row> {
    let incline = Incline::of(root);
    let option = |incline: Incline| incline.option(root);
    let choice = root.select("rise", "Incline", &Incline::ALL, incline, option);
    match incline {
        Incline::Level => vec![choice],
        Incline::Rise => vec![choice, root.field(RISE)],
        Incline::Slope => vec![choice, root.field(SLOPE)],
    }
}
