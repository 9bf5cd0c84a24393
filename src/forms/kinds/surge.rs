//! The form of water hammer.

use crate::forms::action::Button;
use crate::forms::builder::RowBuilder;
use crate::forms::grid::Grid;
use crate::forms::parts::pipe_friction::Friction;
use crate::forms::parts::{pipe, wall};
use crate::forms::row::{Group, Row, Rows};
use crate::forms::snapshot::Snapshot;
use crate::math::spaced;
use crate::problem::field::Field;
use crate::problem::reader::Reader;
use crate::problem::surge::{
    self, ALLOWABLE_STRESS, CLOSURE, CLOSURE_EXPONENT, Closure, DURATION, FINAL_FLOW,
    FINAL_VELOCITY, FLOW, FLOWS, HEAD_LIMIT, INLET, LEVEL, OPENING, Stroke, TANK_DIAMETER, TIME,
    VELOCITY, WAVE_SPEED,
};
use crate::solve::Detail;
use crate::units::Dim;
use crate::units::print::plain;
use serde_json::{Value, json};

const AT_REST: &str = "The water starts at rest. The steady flow is that at an opening of 100 %.";
const LEAVE_EMPTY: &str = "Leave empty whatever your problem does not give.";

pub fn form(root: &RowBuilder) -> Vec<Group> {
    vec![
        valve(root),
        supply(root),
        wave_speed(root),
        protection(root),
    ]
}

/// How the valve moves.
#[derive(Clone, Copy, PartialEq)]
enum Movement {
    PowerLaw,
    Table,
    FromShut,
}

impl Movement {
    const ALL: [Movement; 3] = [Movement::PowerLaw, Movement::Table, Movement::FromShut];

    fn of(root: &RowBuilder) -> Movement {
        let reader = Reader::new(root.problem);
        let closure = reader.root().and_then(|root| surge::closure(&root));
        if closure.is_ok_and(|closure| closure.initial() == 0.0) {
            Movement::FromShut
        } else if root.has("openings") {
            Movement::Table
        } else {
            Movement::PowerLaw
        }
    }

    fn option(self, root: &RowBuilder) -> Button {
        const KEYS: &[&str] = &[
            "closure_time",
            "closure_exponent",
            "openings",
            "final_flow",
            "final_velocity",
        ];
        match self {
            Movement::PowerLaw => root.option("A power law", KEYS, |snapshot| {
                let time = closing(snapshot).map_or(3.0, |closure| closure.time());
                vec![("closure_time", format!("{} s", plain(time, 5)).into())]
            }),
            Movement::Table => root.option("A table of openings", KEYS, |snapshot| {
                let usual = json!([["0 s", "100 %"], ["1 s", "25 %"], ["5 s", "0 %"]]);
                vec![("openings", closing(snapshot).map_or(usual, tabulated))]
            }),
            Movement::FromShut => root.option("Opening from shut", KEYS, |_| {
                vec![("openings", json!([["0 s", "0 %"], ["1 s", "100 %"]]))]
            }),
        }
    }
}

/// The valve's present movement, if it closes and takes time to.
fn closing(snapshot: Snapshot) -> Option<Closure> {
    let reader = Reader::new(snapshot.problem);
    let closure = reader.root().and_then(|root| surge::closure(&root)).ok()?;
    (closure.stroke() == Stroke::Closing && closure.time() > 0.0).then_some(closure)
}

/// A straight stroke needs only its ends.
fn tabulated(closure: Closure) -> Value {
    let is_straight = matches!(closure, Closure::Power { exponent: 1.0, .. });
    let row = |time: f64| {
        let percent = plain(100.0 * closure.opening(time), 4);
        json!([format!("{} s", plain(time, 5)), format!("{percent} %")])
    };
    let steps = if is_straight { 1 } else { 10 };
    spaced(0.0, closure.time(), steps).map(row).collect()
}

fn valve(root: &RowBuilder) -> Group {
    let movement = Movement::of(root);
    let mut shown = if root.has("openings") {
        let openings = Grid::points(root.path("openings"), "Openings", &[TIME, OPENING]);
        vec![Row::Grid(openings)]
    } else {
        vec![
            root.optional(CLOSURE, "sudden"),
            root.optional(CLOSURE_EXPONENT, "1"),
        ]
    };
    if movement == Movement::FromShut {
        shown.push(Row::Note(AT_REST));
    }
    let option = |movement: Movement| movement.option(root);
    shown.push(root.select("openings", "Movement", &Movement::ALL, movement, option));
    shown.push(root.setting(HEAD_LIMIT, "none"));
    let folded = vec![root.setting(DURATION, "automatic")];
    let mut rows = Rows { shown, folded };
    for field in [FINAL_FLOW, FINAL_VELOCITY] {
        let in_use = root.has(field.key);
        if in_use || !root.has("openings") {
            rows.show_if(in_use, root.optional(field, "0"));
        }
    }
    Group::new("valve", "Valve", rows)
}

fn supply(root: &RowBuilder) -> Group {
    let flow = root.alternatives("Flow given as", FLOWS, &[FLOW, VELOCITY], same_flow);
    let mut rows = Rows::from(vec![root.optional(LEVEL, "optional"), flow.field]);
    rows.folded.push(flow.choice);
    rows.append(pipe::rows(root, Friction::SIZED));
    rows.folded.push(root.setting(INLET, "0"));
    rows.folded.push(Row::Note(LEAVE_EMPTY));
    Group::new("pipe", "Reservoir and pipe", rows)
}

/// The present flow in the other form.
fn same_flow(snapshot: Snapshot, field: &Field) -> Value {
    let stated = match snapshot.detail() {
        Some(Detail::Surge(solved)) => &solved.stated,
        Some(Detail::SurgeEstimate(solved)) => &solved.stated,
        _ => return "".into(),
    };
    let value = if field == FLOW {
        stated.flow()
    } else {
        stated.before.map(|before| before.velocity)
    };
    value.map_or("".into(), |value| snapshot.typed(value, field.dim))
}

fn wave_speed(root: &RowBuilder) -> Group {
    let from_wall = wall::option(root);
    let given = root.option("A value of mine", wall::KEYS, |snapshot| {
        let speed = snapshot.reading(WAVE_SPEED).unwrap_or(1000.0);
        vec![("wave_speed", snapshot.typed(speed, Dim::Velocity))]
    });
    let is_given = !root.has("wall");
    let mut rows = vec![root.toggle("wall", "Found from", is_given, [from_wall, given])];
    if is_given {
        rows.push(root.optional(WAVE_SPEED, "optional"));
    } else {
        rows.extend(wall::rows(&root.child("wall")));
    }
    let mut rows = Rows::from(rows);
    if !is_given {
        let wall = root.child("wall");
        rows.show_if(
            wall.has(ALLOWABLE_STRESS.key),
            wall.setting(ALLOWABLE_STRESS, "none"),
        );
    }
    Group::new("wave", "Wave speed", rows)
}

fn protection(root: &RowBuilder) -> Group {
    let none = root.option("None", &["tank"], |_| Vec::new());
    let tank = root.option("A simple tank", &[], |snapshot| {
        let diameter = snapshot.either("2 m", "6 ft");
        vec![("tank", json!({ "diameter": diameter }))]
    });
    let mut rows = vec![root.toggle("tank", "Surge tank", root.has("tank"), [none, tank])];
    if root.has("tank") {
        rows.push(root.child("tank").field(TANK_DIAMETER));
    }
    rows.push(root.yes_or_no("column_separation", "Follow cavities"));
    rows.push(Row::Note(
        "Pump trips and air vessels are in the Network view, under Study.",
    ));
    Group::new("tank", "Protection", rows)
}
