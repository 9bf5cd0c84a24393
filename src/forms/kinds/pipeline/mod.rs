//! The form of a pipeline: its two ends, and the elements between them.

mod add;
mod elements;
mod ends;
mod lone_pump;
mod machines;
mod offers;
mod unsteady;

pub use add::add_fitting;
pub use offers::{Offer, search};

use crate::forms::builder::RowBuilder;
use crate::forms::parts::{equivalent, solved, to_surge};
use crate::forms::row::{Group, Row, Rows};
use crate::forms::snapshot::Snapshot;
use crate::problem::field::Field;
use crate::problem::one_pipe::VELOCITY;
use crate::problem::pipe::FLOW;
use crate::problem::pipeline::{ALPHA, FLOWS};
use ends::Side;
use serde_json::Value;

pub(super) fn form(root: &RowBuilder) -> Vec<Group> {
    if root.has("pump") {
        return lone_pump::form(root);
    }
    let flow = root.alternatives("Flow given as", FLOWS, &[FLOW, VELOCITY], same_flow);
    let mut seldom = Rows::default();
    seldom
        .folded
        .extend([flow.choice, root.optional(ALPHA, "1")]);
    seldom.folded.extend(equivalent::offer(root));

    let has_pump = root
        .problem
        .list("/elements")
        .iter()
        .any(|element| element["type"] == "pump");
    let mut groups = vec![
        Group::new(
            "flow",
            "",
            vec![flow.field.if_needed(root.has("equivalent"))],
        ),
        ends::group(root, Side::Upstream),
    ];
    groups.extend(elements::groups(root));
    groups.extend([
        Group::new("add", "Add to the line", vec![Row::Buttons(add::buttons())]),
        ends::group(root, Side::Downstream),
    ]);
    groups.extend(equivalent::group(root));
    groups.extend([
        unsteady::group(root),
        Group::new("seldom", "Velocity, α and equivalent pipe", seldom),
        Group::button("send", to_surge::button(has_pump)),
    ]);
    groups
}

/// The present flow in the other form.
fn same_flow(snapshot: Snapshot, field: &Field) -> Value {
    let Some(solved) = solved::line(snapshot) else {
        return "".into();
    };
    match solved.model.first_section() {
        _ if field == FLOW => snapshot.typed(solved.model.flow, field.dim),
        Some(section) => snapshot.typed(solved.model.flow / section.area(), field.dim),
        None => "".into(),
    }
}
