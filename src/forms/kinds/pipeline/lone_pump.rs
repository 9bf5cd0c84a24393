//! The form of a pump with no line: its rated point, and the point that matches it.

use crate::forms::action::{Button, Outcome};
use crate::forms::builder::RowBuilder;
use crate::forms::parts::affinity;
use crate::forms::parts::machine::OperatingPoint;
use crate::forms::row::{Group, Rows};
use crate::forms::snapshot::Snapshot;
use crate::forms::unknown;
use crate::problem::edit::Edit;
use crate::problem::lone_pump::{FLOW, HEAD, POWER, RATED_FLOW, RATED_HEAD, RATED_POWER, TARGETS};
use crate::problem::machine::EFFICIENCY;
use crate::problem::{Problem, VERSION};
use crate::units::Dim;
use serde_json::json;
use std::sync::Arc;

pub fn form(root: &RowBuilder) -> Vec<Group> {
    let pump = root.child("pump");
    let rated = vec![
        pump.field(RATED_FLOW),
        pump.field(RATED_HEAD),
        pump.optional(RATED_POWER, "optional"),
        pump.optional(EFFICIENCY, "from the power"),
    ];
    let Rows { mut shown, folded } = affinity::rows(&pump);
    shown.extend(folded);
    let target = root.alternatives("Given by", TARGETS, &[FLOW, HEAD, POWER], |now, field| {
        now.typed_reading(field, "")
    });
    vec![
        Group::new("rated", "The pump as rated", rated),
        Group::new("change", "Its speed and size", shown),
        Group::new("match", "The new point", vec![target.choice, target.field]),
    ]
}

/// Opens the present duty point as a problem of its own.
pub fn button() -> Button {
    let action = Arc::new(|snapshot: Snapshot| {
        let point = OperatingPoint::present(snapshot);
        let mut problem = Problem(json!({
            "version": VERSION,
            "kind": "pipeline",
            "flow": "?",
            "pump": {
                "rated_flow": snapshot.typed(point.flow, Dim::Flow),
                "rated_head": snapshot.typed(point.head, Dim::Length),
                "rated_rpm": "1450 rpm",
                "rpm": "1200 rpm",
            },
        }));
        if snapshot.problem.has("/fluid") {
            let fluid = unknown::known_copy(snapshot, "/fluid");
            problem.apply(vec![Edit::set("/fluid", fluid)]);
        }
        Outcome::Open(problem)
    });
    Button::new("Scale one point, with no line", action)
}
