//! The choices that say what units a network's plain resistances and its flows are in.

use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::network_edits;
use crate::forms::row::Row;
use crate::units::Dim;
use crate::units::resistance::{Labels, ResistanceUnits};

const FLOW_UNITS: [&str; 7] = ["L/s", "m³/s", "L/min", "m³/h", "cfs", "gpm", "MGD"];

pub fn rows(root: &RowBuilder) -> Vec<Row> {
    let current = root.problem.resistance_units();
    let current = current.unwrap_or(ResistanceUnits::CubicMetresPerSecond);
    let options = ResistanceUnits::ALL.map(|(_, units)| {
        let action = edits(move |snapshot| network_edits::resistances_for(snapshot, units));
        Button::new(name(units), action)
    });
    let selected = Some(current as usize);
    let mut rows = vec![root.choice(ResistanceUnits::KEY, "r is for", selected, options)];
    if current != ResistanceUnits::Unitless {
        rows.push(flow_choice(root));
    }
    rows
}

fn name(units: ResistanceUnits) -> String {
    match units.labels() {
        Labels { head: "", .. } => "No units".into(),
        Labels { head, flow, .. } => format!("h in {head}, Q in {flow}"),
    }
}

/// It keeps the numbers that were typed, and says what they are in.
fn flow_choice(root: &RowBuilder) -> Row {
    let current = root.problem.units().label(Dim::Flow, 0.0);
    let mut labels = FLOW_UNITS.to_vec();
    if !labels.contains(&current) {
        labels.push(current);
    }
    let selected = labels.iter().position(|label| *label == current);
    let options = labels.into_iter().map(|label| {
        let action = edits(move |snapshot| network_edits::flows_in(snapshot, label));
        Button::new(label, action)
    });
    root.choice("nodes", "Flows are typed in", selected, options)
}
