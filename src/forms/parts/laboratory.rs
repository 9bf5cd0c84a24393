//! Laboratory readings under the Moody chart, which unfold when they are asked for.

use crate::forms::action::{Button, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::Grid;
use crate::forms::row::{Group, Row};
use crate::problem::common::TEMPERATURE;
use crate::problem::edit::Edit;
use crate::problem::laboratory::*;
use crate::problem::pipe::DIAMETER;
use serde_json::json;

/// It starts with made-up readings, to be pasted over.
pub fn starter() -> Button {
    let readings = [
        ["0.3 L/s", "0.105 m"],
        ["0.5 L/s", "0.27 m"],
        ["0.8 L/s", "0.68 m"],
    ];
    let rig = json!({ "length": "2 m", "diameter": "20 mm", "readings": readings });
    Button::new(
        "Add laboratory readings",
        fixed(Edit::set("/laboratory", rig)),
    )
}

pub fn group(root: &RowBuilder) -> Group {
    let rig = root.child("laboratory");
    let mut rows = vec![rig.setting(SPAN, ""), rig.setting(DIAMETER, "")];
    if !root.problem.0["fluid"].is_string() {
        rows.push(root.child("fluid").setting(TEMPERATURE, "20 °C"));
    }
    rows.extend([
        Row::Grid(Grid::points(
            rig.path("readings"),
            "Readings",
            &[READ_FLOW, READ_LOSS],
        )),
        rig.setting(FLOW_ERROR, "2 %"),
        rig.setting(HEAD_ERROR, "2 mm"),
    ]);
    let mut group = Group::new("laboratory", "Laboratory", rows);
    group.tools.push(Button::icon(
        "close",
        "Remove the laboratory readings",
        fixed(Edit::remove("/laboratory")),
    ));
    group
}
