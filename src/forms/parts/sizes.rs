//! The list of sizes that can be bought.

use crate::forms::builder::RowBuilder;
use crate::forms::grid::{Column, Grid, GridKind};
use crate::forms::row::Row;
use crate::problem::pipe::DIAMETER;
use crate::problem::sizes::{COST, USUAL};
use serde_json::{Value, json};

pub fn usual() -> Value {
    let size =
        |(millimetres, cost)| json!({ "diameter": format!("{millimetres} mm"), "cost": cost });
    USUAL.into_iter().map(size).collect()
}

pub fn row(owner: &RowBuilder) -> Row {
    let columns = vec![
        Column::required(DIAMETER, "Diameter"),
        Column::required(COST, "Cost of a metre"),
    ];
    Row::Grid(Grid::new(
        GridKind::Records("size"),
        owner.path("sizes"),
        "Sizes",
        columns,
    ))
}
