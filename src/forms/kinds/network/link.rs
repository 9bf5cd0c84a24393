//! The rows of a pipe, a pump or a valve in a network.

use super::study::Study;
use super::{over_time, patterns, quality};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::Grid;
use crate::forms::network_edits::LinkType;
use crate::forms::parts::pipe_friction::Friction;
use crate::forms::parts::{machine, pipe};
use crate::forms::row::{Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::network::ValveKind;
use crate::network::document::fields::{self, CURVE_LOSS, LEAK_AREA, VALVE_FLOW};
use crate::problem::pipe::{DIAMETER, K};
use crate::units::{Dim, quantity};
use serde_json::{Value, json};

const STATUSES: &[(&str, &str)] = &[("", "Open"), ("closed", "Closed")];
const VALVE_STATUSES: &[(&str, &str)] = &[
    ("", "Regulating"),
    ("open", "Held open"),
    ("closed", "Closed"),
];

pub fn rows(link: &RowBuilder) -> Rows {
    match LinkType::of(link) {
        LinkType::Pipe => pipe_rows(link),
        LinkType::Pump => pump_rows(link),
        LinkType::Valve => valve_rows(link).into(),
    }
}

fn pipe_rows(link: &RowBuilder) -> Rows {
    let mut rows = Rows {
        shown: vec![link.words("status", "Status", STATUSES)],
        folded: vec![link.yes_or_no("check_valve", "Check valve")],
    };
    rows.append(pipe::rows(link, Friction::ALL));
    rows.folded.push(link.setting(LEAK_AREA, "none"));
    if Study::of(link.problem) == Study::OverTime {
        rows.append(quality::pipe_rows(link));
    }
    rows
}

fn pump_rows(link: &RowBuilder) -> Rows {
    let pump = link.child("pump");
    let mut rows = Rows::from(vec![link.words("status", "Status", STATUSES)]);
    rows.append(machine::pump_rows(&pump));
    if Study::of(link.problem) == Study::OverTime {
        rows.shown.push(patterns::choice(
            &pump,
            "pattern",
            "Speed follows",
            "No pattern",
        ));
        rows.append(over_time::pump_rows(&pump));
    } else {
        rows.folded
            .push(pump.text("pattern", "Speed pattern", TextStyle::Line));
    }
    rows
}

fn valve_rows(link: &RowBuilder) -> Vec<Row> {
    const KEYS: &[&str] = &["setting", "curve", "curve_id"];
    let valve = link.child("valve");
    let options = ValveKind::ALL.map(|(key, kind)| {
        valve.option(kind.name(), KEYS, move |snapshot| {
            vec![("type", key.into()), starting_setting(snapshot, kind)]
        })
    });
    let selected = ValveKind::ALL
        .iter()
        .position(|(key, _)| valve.is("type", key));
    let (_, kind) = ValveKind::ALL[selected.unwrap_or(0)];
    vec![
        link.words("status", "Status", VALVE_STATUSES),
        valve.choice("type", "Type", selected, options),
        setting_row(&valve, kind),
        valve.field(DIAMETER),
        valve.optional(K, "0"),
    ]
}

fn starting_setting(snapshot: Snapshot, kind: ValveKind) -> (&'static str, Value) {
    match kind {
        ValveKind::Gpv => {
            let flow = snapshot.either("50 L/s", "800 gpm");
            let loss = snapshot.either("5 m", "15 ft");
            ("curve", json!([[0, 0], [flow, loss]]))
        }
        ValveKind::Fcv => ("setting", snapshot.either("10 L/s", "150 gpm")),
        ValveKind::Tcv => ("setting", "10".into()),
        ValveKind::Pcv => ("setting", "50 %".into()),
        ValveKind::Pbv => ("setting", snapshot.either("50 kPa", "7 psi")),
        ValveKind::Prv | ValveKind::Psv => ("setting", snapshot.either("300 kPa", "45 psi")),
    }
}

/// A pressure setting that is written as a length is shown as a head.
fn setting_row(valve: &RowBuilder, kind: ValveKind) -> Row {
    if kind == ValveKind::Gpv {
        let columns = [VALVE_FLOW, CURVE_LOSS];
        return Row::Grid(Grid::points(valve.path("curve"), "Loss curve", &columns));
    }
    let field = fields::setting(kind.dim());
    let written = valve.problem.text(&valve.path("setting"));
    let is_length = quantity::read(written, Dim::Length).is_ok_and(|read| read.unit.is_some());
    match fields::as_head(field) {
        Some(head) if is_length => valve.field(head),
        _ => valve.field(field),
    }
}
