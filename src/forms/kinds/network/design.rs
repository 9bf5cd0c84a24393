//! The forms of the design studies.

use crate::forms::builder::RowBuilder;
use crate::forms::grid::{Column, Grid, GridKind};
use crate::forms::parts::sizes;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::network::briefs::*;

fn optional_words(key: &'static str, name: &'static str) -> Column {
    Column {
        optional: true,
        ..Column::words(key, name)
    }
}

pub fn sizing(root: &RowBuilder) -> Group {
    let brief = root.child("sizing");
    let mut rows = Rows::from(vec![
        brief.setting(MIN_PRESSURE, ""),
        brief.setting(MAX_VELOCITY, "any"),
    ]);
    rows.show_if(
        brief.has("pipes"),
        brief.text("pipes", "Pipes, if not all", TextStyle::Line),
    );
    rows.shown.push(sizes::row(&brief));
    let columns = vec![
        Column::words("node", "Node"),
        Column::required(MIN_PRESSURE, "Least pressure"),
    ];
    let own = Grid::new(
        GridKind::Records("pressure"),
        brief.path("pressures"),
        "Pressures by node",
        columns,
    );
    rows.show_if(brief.has("pressures"), Row::Grid(own));
    rows.folded
        .extend([brief.setting(SEED, "1"), brief.setting(EFFORT, "1")]);
    Group::new("sizing", "Least-cost sizes", rows)
}

pub fn fire_flow(root: &RowBuilder) -> Group {
    let brief = root.child("fire_flow");
    let mut rows = Rows::from(vec![
        brief.setting(MIN_PRESSURE, "20 psi"),
        brief.setting(REQUIRED_FLOW, "none"),
        brief.text("nodes", "Nodes, if not all", TextStyle::Line),
    ]);
    rows.show_if(
        brief.has("hydrant"),
        brief.text("hydrant", "Hydrant to work", TextStyle::Line),
    );
    Group::new("fire_flow", "Fire flow", rows)
}

pub fn closures(root: &RowBuilder) -> Group {
    let brief = root.child("closures");
    let rows = vec![
        brief.setting(MIN_PRESSURE, "20 psi"),
        brief.text("pipes", "Pipes, if not all", TextStyle::Line),
    ];
    Group::new("closures", "Closing each pipe", rows)
}

pub fn fit(root: &RowBuilder) -> Group {
    let brief = root.child("fit");
    let measured = vec![
        Column::words("at", "At"),
        Column::optional(MEASURED_PRESSURE, "Pressure"),
        Column::optional(MEASURED_FLOW, "Flow"),
        Column::optional(MEASURED_TIME, "Time"),
    ];
    let grouped = vec![
        Column::words("name", "Name"),
        optional_words("pipes", "Pipes"),
        optional_words("nodes", "Nodes"),
    ];
    let mut rows = Rows::from(vec![
        Row::Grid(Grid::new(
            GridKind::Records("measurement"),
            brief.path("measurements"),
            "Measurements",
            measured,
        )),
        Row::Note(
            "A group is pipes, whose roughness is fitted, or nodes, whose demand is. List their ids, or type “all”.",
        ),
        Row::Grid(Grid::new(
            GridKind::Records("group"),
            brief.path("groups"),
            "Groups",
            grouped,
        )),
    ]);
    rows.show_if(
        brief.has("pressure_error"),
        brief.setting(PRESSURE_ERROR, "2 kPa"),
    );
    rows.show_if(brief.has("flow_error"), brief.setting(FLOW_ERROR, "2 %"));
    Group::new("fit", "Fitting to measurements", rows)
}
