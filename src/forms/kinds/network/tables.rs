//! The tables of nodes and of links.

use super::method::by_hand;
use super::plain_units;
use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::{Column, Grid, GridKind};
use crate::forms::network_edits::{self, is_pipe};
use crate::forms::parts::pipe_friction::{Friction, friction_keys};
use crate::forms::row::{Group, Row};
use crate::forms::snapshot::Snapshot;
use crate::network::document::fields::{DEMAND, ELEVATION, HEAD, INFLOW, INITIAL_FLOW, X, Y};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::pipe::{
    CHEZY, DIAMETER, EXPONENT, FACTOR, FANNING, HAZEN, K_SUM, LENGTH, MANNING, RELATIVE,
    RESISTANCE, ROUGHNESS,
};
use rustc_hash::FxHashSet;
use serde_json::Value;

/// How many items are looked at to choose the columns, and to tell how friction is given.
const COLUMN_SAMPLE: usize = 500;
const FRICTION_SAMPLE: usize = 50;

fn node_columns() -> Vec<Column> {
    vec![
        Column::words("id", "Node"),
        Column::optional(ELEVATION, "Elevation"),
        Column::optional(DEMAND, "Demand"),
        Column::optional(HEAD, "Fixed head"),
        Column::optional(INFLOW, "Inflow"),
    ]
}

fn link_columns() -> Vec<Column> {
    vec![
        Column::words("id", "Link"),
        Column::words("from", "From"),
        Column::words("to", "To"),
        Column::required(LENGTH, "L"),
        Column::required(DIAMETER, "D"),
        Column::required(ROUGHNESS, "e"),
        Column::required(RELATIVE, "e/D"),
        Column::required(FACTOR, "f"),
        Column::required(FANNING, "Fanning f"),
        Column::required(HAZEN, "C"),
        Column::required(MANNING, "n"),
        Column::required(CHEZY, "Chézy"),
        Column::required(RESISTANCE, "r"),
        Column::required(EXPONENT, "n"),
        Column::words("material", "Material"),
        Column::optional(K_SUM, "ΣK"),
        Column::optional(INITIAL_FLOW, "Q_0"),
    ]
}

/// Every column that a pasted header may name, those on show first.
pub fn all_columns(grid: &Grid) -> Vec<Column> {
    let mut hidden = match grid.kind {
        GridKind::Nodes => {
            let places = vec![Column::optional(X, "x"), Column::optional(Y, "y")];
            [node_columns(), places].concat()
        }
        GridKind::Links => link_columns(),
        _ => return grid.columns.clone(),
    };
    hidden.push(Column::words("description", "Description"));
    hidden.retain(|column| !grid.columns.contains(column));
    [grid.columns.clone(), hidden].concat()
}

fn used_keys<'a>(problem: &'a Problem, list: &str) -> FxHashSet<&'a str> {
    let items = problem.list(list).iter().take(COLUMN_SAMPLE);
    let objects = items.filter_map(Value::as_object);
    objects
        .flat_map(|item| item.keys().map(String::as_str))
        .collect()
}

/// The table of links shows the columns that some link uses.
pub fn links(problem: &Problem) -> Grid {
    let used = used_keys(problem, "/links");
    let has_resistances = used.contains("resistance");
    let has_friction = friction_keys().any(|key| used.contains(key));
    let mut columns = link_columns();
    columns.retain(|column| match column.key {
        "id" | "from" | "to" => true,
        "length" | "diameter" => used.contains("length") || !has_resistances,
        "roughness" if !has_friction => true,
        "exponent" => has_resistances,
        "initial_flow" => by_hand(problem),
        key => used.contains(key),
    });
    Grid::new(GridKind::Links, "/links".into(), "Links", columns)
}

/// Homework often has an inflow, and with no units it has no use for elevations.
pub fn nodes_group(problem: &Problem) -> Group {
    let used = used_keys(problem, "/nodes");
    let is_unitless = network_edits::is_unitless(problem);
    let mut columns = node_columns();
    columns.retain(|column| match column.key {
        key if used.contains(key) => true,
        "inflow" => by_hand(problem),
        "elevation" => !is_unitless,
        _ => true,
    });
    let nodes = Grid::new(GridKind::Nodes, "/nodes".into(), "Nodes", columns);
    Group::new("nodes", "Nodes", vec![Row::Grid(nodes)])
}

pub fn links_group(root: &RowBuilder) -> Group {
    let grid = links(root.problem);
    let has_resistances = grid.columns.iter().any(|column| column.key == "resistance");
    let mut rows = vec![Row::Grid(grid), friction_choice(root)];
    if has_resistances || root.problem.resistance_units().is_some() {
        rows.extend(plain_units::rows(root));
    }
    Group::new("links", "Links", rows)
}

fn friction_choice(root: &RowBuilder) -> Row {
    let links = root.child("links");
    let sample = root.problem.list("/links").len().min(FRICTION_SAMPLE);
    let current = (0..sample)
        .find_map(|index| Friction::of(&links.child(index)))
        .unwrap_or_default();
    let option = |friction: Friction| {
        let action = edits(move |snapshot| set_all_friction(snapshot, friction));
        Button::new(friction.label(), action)
    };
    links.select("friction", "All pipes by", Friction::ALL, current, option)
}

fn set_all_friction(snapshot: Snapshot, friction: Friction) -> Vec<Edit> {
    let mut changes = Vec::new();
    if friction != Friction::Resistance {
        changes.extend(network_edits::usual_units(snapshot));
    }
    for (index, link) in snapshot.problem.list("/links").iter().enumerate() {
        let pipe = RowBuilder::new(snapshot.problem, format!("/links/{index}"));
        if is_pipe(link) && Friction::of(&pipe) != Some(friction) {
            changes.extend(friction.apply_to(snapshot, &pipe));
        }
    }
    changes
}
