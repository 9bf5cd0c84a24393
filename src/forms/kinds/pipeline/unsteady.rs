//! The rows that follow a pipeline through time.

use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::problem::unsteady::{
    GOAL_KEYS, INITIAL_FLOW, PLAN_AREA, PLAN_DIAMETER, PLAN_KEYS, UNTIL_FLOW, UNTIL_LEVEL,
    UNTIL_SHARE, UNTIL_TIME, UNTIL_TO_LEVEL,
};
use crate::solve::Detail;
use crate::units::Dim;
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq)]
enum Change {
    None,
    Levels,
    Column,
}

impl Change {
    const ALL: [Change; 3] = [Change::None, Change::Levels, Change::Column];

    fn of(root: &RowBuilder) -> Change {
        if root.has("unsteady/initial_flow") || root.has("unsteady/power_fails") {
            Change::Column
        } else if root.has("unsteady") {
            Change::Levels
        } else {
            Change::None
        }
    }

    fn label(self) -> &'static str {
        match self {
            Change::None => "None: steady flow",
            Change::Levels => "Tanks drain or fill",
            Change::Column => "The flow starts or stops",
        }
    }

    fn edits(self, snapshot: Snapshot) -> Vec<Edit> {
        match self {
            Change::None => vec![Edit::remove("/unsteady")],
            Change::Column => {
                let rest = snapshot.either("0 L/s", "0 cfs");
                vec![Edit::set(
                    "/unsteady",
                    json!({ "initial_flow": rest, "until_share": "99 %" }),
                )]
            }
            Change::Levels => {
                let mut changes = vec![Edit::set("/unsteady", first_stop(snapshot))];
                let ends = ["/from", "/to"].map(|end| RowBuilder::new(snapshot.problem, end));
                let mut tanks = ends.iter().filter(|end| end.is("type", "reservoir"));
                if !tanks.clone().any(has_size)
                    && let Some(tank) = tanks.next()
                {
                    changes.push(Edit::set(
                        tank.path("diameter"),
                        snapshot.either("5 m", "15 ft"),
                    ));
                }
                changes
            }
        }
    }
}

/// A level part of the way to where the flow would stop, so that the time is the answer. With no
/// such level to be had, a time.
fn first_stop(snapshot: Snapshot) -> Value {
    let line = match snapshot.detail() {
        Some(Detail::Pipeline(steady)) => Some(&steady.model),
        Some(Detail::Unsteady(solved)) => Some(&solved.steady.model),
        _ => None,
    };
    let [from, to] = ["/from", "/to"].map(|end| RowBuilder::new(snapshot.problem, end));
    let moves_upstream = from.is("type", "reservoir") && (has_size(&from) || !has_size(&to));
    let Some(line) = line.filter(|line| line.surplus(0.0).is_normal()) else {
        return json!({ "until_time": "10 min" });
    };
    // Two tanks share the change of head between them.
    let share = if has_size(&from) && has_size(&to) {
        0.1
    } else {
        0.5
    };
    let shift = share * line.surplus(0.0);
    if moves_upstream {
        json!({ "until_level": snapshot.typed(line.from.level - shift, Dim::Length) })
    } else if to.is("type", "reservoir") {
        json!({ "until_to_level": snapshot.typed(line.to.level + shift, Dim::Length) })
    } else {
        json!({ "until_time": "10 min" })
    }
}

fn has_size(tank: &RowBuilder) -> bool {
    PLAN_KEYS.iter().any(|key| tank.has(key))
}

fn choice(root: &RowBuilder) -> Row {
    let option = |change: Change| {
        Button::new(
            change.label(),
            edits(move |snapshot| change.edits(snapshot)),
        )
    };
    root.select(
        "unsteady",
        "Change with time",
        &Change::ALL,
        Change::of(root),
        option,
    )
}

pub fn group(root: &RowBuilder) -> Group {
    const TITLE: &str = "Over time: draining, filling, starting";
    if !root.has("unsteady") {
        return Group::new("unsteady", TITLE, vec![choice(root)]);
    }
    let unsteady = root.child("unsteady");
    let goals = [
        UNTIL_LEVEL,
        UNTIL_TO_LEVEL,
        UNTIL_TIME,
        UNTIL_FLOW,
        UNTIL_SHARE,
    ];
    let goal = unsteady.alternatives("Until", GOAL_KEYS, &goals, same_goal);
    let mut rows = Rows::from(vec![choice(root), goal.choice, goal.field]);
    let is_column = Change::of(root) == Change::Column;
    rows.show_if(
        is_column,
        unsteady.optional(INITIAL_FLOW, "the steady flow"),
    );
    let elements = root.problem.list("/elements");
    if unsteady.has("power_fails") || elements.iter().any(|element| element["type"] == "pump") {
        rows.show_if(
            is_column,
            unsteady.yes_or_no("power_fails", "The pump loses power"),
        );
    }
    let count = unsteady.text("count", "Lines side by side", TextStyle::Count);
    rows.show_if(unsteady.has("count"), count);
    Group::new("unsteady", TITLE, rows)
}

/// The moment at which the change now stops, as `field` would give it.
fn same_goal(snapshot: Snapshot, field: &Field) -> Value {
    let (key, usual) = match field.key {
        "until_time" => ("time", "1 min".into()),
        "until_flow" => ("flow", snapshot.either("0 L/s", "0 cfs")),
        "until_share" => ("flow", "50 %".into()),
        "until_level" => ("from_level", "".into()),
        _ => ("to_level", "".into()),
    };
    let Some(Detail::Unsteady(solved)) = snapshot.detail() else {
        return usual;
    };
    let mut value = solved.results()["unsteady"][key]
        .as_f64()
        .unwrap_or(f64::NAN);
    if field == UNTIL_SHARE {
        value /= solved.steady.model.flow;
    }
    if value.is_finite() {
        snapshot.typed(value, field.dim)
    } else {
        usual
    }
}

/// A reservoir's size in plan, which matters only over time.
pub fn tank_rows(tank: &RowBuilder) -> Rows {
    let root = &RowBuilder::new(tank.problem, "");
    let mut rows = Rows::default();
    if tank.is("type", "reservoir") && (root.has("unsteady") || has_size(tank)) {
        let wants_size = Change::of(root) == Change::Levels && !has_size(tank);
        rows.show_if(
            wants_size || tank.has("diameter"),
            tank.optional(PLAN_DIAMETER, "very large"),
        );
        rows.show_if(tank.has("area"), tank.optional(PLAN_AREA, "optional"));
    }
    rows
}
