//! The two ends of a pipeline, and the entrance or exit that goes with a tank.

use super::unsteady;
use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Rows};
use crate::forms::snapshot::Snapshot;
use crate::forms::unknown;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::machine::NPSH_REQUIRED;
use crate::problem::orifice::{
    CONTRACTION_COEFFICIENT, DISCHARGE_COEFFICIENT, DROP, OPENING_LOSS, VELOCITY_COEFFICIENT,
};
use crate::problem::pipe::DIAMETER;
use crate::problem::pipeline::{
    CONNECTION, CREST, ELEVATION, LEVEL, PRESSURE, WEIR_COEFFICIENT, WEIR_WIDTH,
};
use crate::problem::pump_inlet::NPSH;
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub enum Side {
    Upstream,
    Downstream,
}

impl Side {
    fn path(self) -> &'static str {
        match self {
            Side::Upstream => "/from",
            Side::Downstream => "/to",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Side::Upstream => "Upstream end",
            Side::Downstream => "Downstream end",
        }
    }

    fn end_types(self) -> &'static [EndType] {
        use EndType::{Jet, Point, PressurisedTank, PumpInlet, Reservoir, Weir};
        match self {
            Side::Upstream => &[Reservoir, PressurisedTank, Point],
            Side::Downstream => &[Reservoir, PressurisedTank, Point, Jet, Weir, PumpInlet],
        }
    }

    pub fn is_tank(self, problem: &Problem) -> bool {
        let end_type = problem.text(&format!("{}/type", self.path()));
        matches!(end_type, "reservoir" | "weir")
    }

    /// Whether `element` is the fitting between a tank on this side and the line.
    pub fn is_tank_fitting(self, element: &Value) -> bool {
        let name = element["name"].as_str().unwrap_or_default();
        match self {
            Side::Upstream => name.starts_with("entrance"),
            Side::Downstream => name.starts_with("exit"),
        }
    }

    /// Puts an entrance before, or an exit after, a line of `length` elements.
    pub fn insert_tank_fitting(self, length: usize) -> Edit {
        let (index, name) = match self {
            Side::Upstream => (0, "entrance_sharp"),
            Side::Downstream => (length, "exit"),
        };
        let fitting = json!({ "type": "fitting", "name": name });
        Edit::insert("/elements", index, fitting)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum EndType {
    Reservoir,
    PressurisedTank,
    Point,
    Jet,
    Weir,
    PumpInlet,
}

impl EndType {
    fn of(end: &RowBuilder) -> EndType {
        if end.is("type", "point") {
            EndType::Point
        } else if end.is("type", "jet") {
            EndType::Jet
        } else if end.is("type", "weir") {
            EndType::Weir
        } else if end.is("type", "pump_inlet") {
            EndType::PumpInlet
        } else if end.has("pressure") {
            EndType::PressurisedTank
        } else {
            EndType::Reservoir
        }
    }

    fn label(self) -> &'static str {
        match self {
            EndType::Reservoir => "Reservoir",
            EndType::PressurisedTank => "Pressurised tank",
            EndType::Point => "Point in a pipe",
            EndType::Jet => "Free jet or nozzle",
            EndType::Weir => "Tank with a weir",
            EndType::PumpInlet => "A pump's inlet (NPSH)",
        }
    }

    fn is_tank(self) -> bool {
        !matches!(self, EndType::Point | EndType::Jet | EndType::PumpInlet)
    }

    fn new_end(self, snapshot: Snapshot, level: Value) -> Value {
        match self {
            EndType::Reservoir => json!({ "type": "reservoir", "level": level }),
            EndType::PressurisedTank => {
                let pressure = snapshot.either("100 kPa", "15 psi");
                json!({ "type": "reservoir", "level": level, "pressure": pressure })
            }
            EndType::Point => {
                let pressure = snapshot.either("0 kPa", "0 psi");
                json!({ "type": "point", "elevation": level, "pressure": pressure })
            }
            EndType::PumpInlet => {
                let npsh = snapshot.either("5 m", "15 ft");
                json!({ "type": "pump_inlet", "elevation": level, "npsh_available": npsh })
            }
            EndType::Jet => json!({ "type": "jet", "elevation": level }),
            EndType::Weir => {
                let width = snapshot.either("0.5 m", "2 ft");
                json!({ "type": "weir", "crest": level, "width": width })
            }
        }
    }

    fn rows(self, end: &RowBuilder) -> Rows {
        let elevation = end.optional(ELEVATION, "0");
        let diameter = end.optional(DIAMETER, "the pipe's");
        let mut rows = match self {
            EndType::Reservoir => vec![end.field(LEVEL)].into(),
            EndType::PressurisedTank => vec![end.field(LEVEL), end.field(PRESSURE)].into(),
            EndType::Point => Rows {
                shown: vec![elevation, end.optional(PRESSURE, "0")],
                folded: vec![diameter],
            },
            EndType::Jet => orifice_rows(end, vec![elevation, diameter].into()),
            EndType::PumpInlet => vec![
                elevation,
                end.field(NPSH),
                end.setting(NPSH_REQUIRED, "none"),
            ]
            .into(),
            EndType::Weir => {
                let coefficient = end.optional(WEIR_COEFFICIENT, "0.62");
                vec![end.field(CREST), end.field(WEIR_WIDTH), coefficient].into()
            }
        };
        if self.is_tank() {
            rows.folded.push(end.setting(CONNECTION, "assumed"));
        }
        rows
    }
}

/// Adds to a jet's `rows` those of the opening that it issues from.
fn orifice_rows(jet: &RowBuilder, mut rows: Rows) -> Rows {
    for field in [
        VELOCITY_COEFFICIENT,
        CONTRACTION_COEFFICIENT,
        DISCHARGE_COEFFICIENT,
        OPENING_LOSS,
        DROP,
    ] {
        rows.show_if(jet.has(field.key), jet.optional(field, "optional"));
    }
    rows
}

/// Changes an end's type. What the two types share carries over, and its entrance or exit comes or
/// goes with a tank.
fn change_type(snapshot: Snapshot, side: Side, new_type: EndType) -> Vec<Edit> {
    let old = unknown::known_copy(snapshot, side.path());
    let level = ["level", "crest", "elevation"]
        .into_iter()
        .map(|key| old[key].clone())
        .find(|level| !level.is_null())
        .unwrap_or(snapshot.either("0 m", "0 ft"));
    let mut end = new_type.new_end(snapshot, level);
    let stays_reservoir = old["type"] == "reservoir" && end["type"] == "reservoir";
    for key in ["pressure", "elevation", "diameter", "area"] {
        let is_shared = match key {
            "pressure" => !end[key].is_null(),
            _ => stays_reservoir,
        };
        if is_shared && !old[key].is_null() {
            end[key] = old[key].clone();
        }
    }
    let mut changes = vec![Edit::set(side.path(), end)];

    let elements = snapshot.problem.list("/elements");
    let becomes_tank = new_type.is_tank() && !side.is_tank(snapshot.problem);
    match elements
        .iter()
        .position(|element| side.is_tank_fitting(element))
    {
        Some(index) if !new_type.is_tank() => {
            changes.push(Edit::remove(format!("/elements/{index}")))
        }
        None if becomes_tank && !elements.is_empty() => {
            changes.push(side.insert_tank_fitting(elements.len()))
        }
        _ => {}
    }
    changes
}

pub fn group(root: &RowBuilder, side: Side) -> Group {
    let end = RowBuilder::new(root.problem, side.path());
    let current = EndType::of(&end);
    let option = |end_type: EndType| {
        let action = edits(move |snapshot| change_type(snapshot, side, end_type));
        Button::new(end_type.label(), action)
    };
    let choice = end.select("type", "Type", side.end_types(), current, option);
    let mut rows = Rows::from(vec![choice]);
    rows.append(current.rows(&end));
    rows.append(unsteady::tank_rows(&end));
    Group::new(side.path(), side.title(), rows)
}
