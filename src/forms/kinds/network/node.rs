//! The rows of a junction, a reservoir or a tank.

use super::method::by_hand;
use super::study::Study;
use super::{over_time, patterns, quality};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::{Column, Grid, GridKind};
use crate::forms::network_edits::NodeType;
use crate::forms::row::{Row, Rows, TextStyle};
use crate::network::document::fields::{
    DEMAND, ELEVATION, EMITTER, EMITTER_PRESSURE, HEAD, INFLOW, LEVEL, MAX_LEVEL, MIN_LEVEL,
    TANK_DIAMETER, X, Y,
};
use crate::words::shorten;

/// The keys that go when a node changes its type.
const TYPE_KEYS: &[&str] = &[
    "head",
    "tank",
    "demand",
    "demands",
    "inflow",
    "pattern",
    "emitter",
    "emitter_pressure",
    "surge_tank",
    "air_vessel",
    "air_valve",
];

pub fn rows(node: &RowBuilder) -> Rows {
    let current = NodeType::of(node);
    let option = |node_type: NodeType| {
        node.option(node_type.label(), TYPE_KEYS, move |snapshot| {
            node_type.starting_values(snapshot)
        })
    };
    let choice = node.select("head", "Type", &NodeType::ALL, current, option);
    let mut rows = Rows::from(vec![choice]);
    rows.append(match current {
        NodeType::Junction => junction_rows(node),
        NodeType::Reservoir => reservoir_rows(node),
        NodeType::Tank => tank_rows(node),
    });
    if is_timed(node) {
        rows.append(quality::node_rows(node));
    }
    rows.folded.push(node.setting(X, "automatic"));
    rows.folded.push(node.setting(Y, "automatic"));
    rows
}

fn is_timed(node: &RowBuilder) -> bool {
    Study::of(node.problem) == Study::OverTime
}

fn junction_rows(node: &RowBuilder) -> Rows {
    let mut shown = vec![node.optional(ELEVATION, "0"), node.optional(DEMAND, "0")];
    if node.has("demands") {
        shown.push(Row::Grid(demand_categories(node.path("demands"))));
    }
    if node.has("demand") && (node.has("pattern") || node.problem.has("/default_pattern")) {
        let note = "This is a base demand, which its pattern multiplies.";
        shown.push(Row::Note(note));
    }
    let pattern_label = match node.problem.text("/default_pattern").trim() {
        "" => "Pattern".into(),
        default => format!("Pattern, if not {}", shorten(default, 12)),
    };
    let mut folded = vec![
        node.setting(EMITTER, "none"),
        node.setting(EMITTER_PRESSURE, "1 m"),
    ];
    if is_timed(node) {
        shown.push(patterns::choice(
            node,
            "pattern",
            "Demand follows",
            "As for all",
        ));
    } else {
        folded.insert(0, node.text("pattern", &pattern_label, TextStyle::Line));
    }
    let mut rows = Rows { shown, folded };
    let is_expected = node.has("inflow") || by_hand(node.problem);
    rows.show_if(is_expected, node.optional(INFLOW, "0"));
    rows
}

fn demand_categories(path: String) -> Grid {
    let columns = vec![
        Column::optional(DEMAND, "Demand"),
        Column::words("pattern", "Pattern"),
        Column::words("category", "Category"),
    ];
    Grid::new(GridKind::Demands, path, "Demand categories", columns)
}

fn reservoir_rows(node: &RowBuilder) -> Rows {
    if is_timed(node) {
        let pattern = patterns::choice(node, "pattern", "Head follows", "No pattern");
        return vec![node.field(HEAD), pattern].into();
    }
    Rows {
        shown: vec![node.field(HEAD)],
        folded: vec![node.text("pattern", "Pattern", TextStyle::Line)],
    }
}

fn tank_rows(node: &RowBuilder) -> Rows {
    let tank = node.child("tank");
    let shown = vec![node.optional(ELEVATION, "0"), tank.field(LEVEL)];
    if is_timed(node) {
        return [shown, over_time::tank_rows(&tank)].concat().into();
    }
    Rows {
        shown,
        folded: vec![
            tank.setting(MIN_LEVEL, "0"),
            tank.setting(MAX_LEVEL, "ample"),
            tank.setting(TANK_DIAMETER, "10 m"),
            tank.yes_or_no("overflow", "May overflow"),
        ],
    }
}
