//! The layouts that homework usually has, ready for a student's own r and flows.

use crate::network::layout::SPACING;
use crate::problem::edit::Edit;
use crate::units::resistance::ResistanceUnits;
use serde_json::json;

/// Nodes lettered clockwise round two rows, from the top left.
pub struct Layout {
    pub name: &'static str,
    nodes: &'static [&'static str],
    /// Each is named by the letters of its ends.
    pipes: &'static [&'static str],
}

pub const LAYOUTS: [Layout; 2] = [
    Layout {
        name: "One loop",
        nodes: &["A", "B", "C", "D"],
        pipes: &["AB", "BC", "DC", "AD"],
    },
    Layout {
        name: "Two loops",
        nodes: &["A", "B", "C", "D", "E", "F"],
        pipes: &["AB", "BC", "CD", "ED", "FE", "AF", "BE"],
    },
];

impl Layout {
    /// It is solved as it stands: what enters at the first node leaves at the far corner.
    pub fn edits(&self) -> Vec<Edit> {
        let across = self.nodes.len() / 2;
        let mut nodes = Vec::new();
        for (index, id) in self.nodes.iter().enumerate() {
            let column = index.min(self.nodes.len() - 1 - index);
            let y = if index < across { SPACING } else { 0.0 };
            nodes.push(json!({ "id": id, "x": column as f64 * SPACING, "y": y }));
        }
        nodes[0]["inflow"] = "100".into();
        nodes[across]["demand"] = "100".into();
        let mut links = Vec::new();
        for id in self.pipes {
            let (from, to) = id.split_at(1);
            links.push(
                json!({ "id": id, "from": from, "to": to, "resistance": "1", "exponent": "2" }),
            );
        }
        let units = format!("/{}", ResistanceUnits::KEY);
        vec![
            Edit::set("/solver", "hardy_cross"),
            Edit::set("/update", "simultaneous"),
            Edit::set("/tables", "per_iteration"),
            Edit::set(units, ResistanceUnits::Unitless.word()),
            Edit::set("/nodes", nodes),
            Edit::set("/links", links),
        ]
    }
}
