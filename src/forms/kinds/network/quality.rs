//! Water quality: what is tracked, and the rows that it adds to a node or a pipe.

use super::patterns;
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::network::document::fields::*;
use crate::network::{Mixing, SourceKind};
use serde_json::json;

const WALLS: &[(&str, &str)] = &[("first_order", "First order"), ("zero_order", "Zero order")];
const SOURCES: [&str; 4] = [
    "Of its inflow",
    "A mass a minute",
    "Adds a dose",
    "Tops up to",
];
const MIXINGS: [&str; 4] = [
    "Complete",
    "Two compartments",
    "First in, first out",
    "Last in, first out",
];

fn settings<'a>(element: &RowBuilder<'a>) -> RowBuilder<'a> {
    RowBuilder::new(element.problem, "/quality")
}

fn type_choice(quality: &RowBuilder) -> Row {
    let source = |snapshot: Snapshot| {
        let nodes = snapshot.problem.list("/nodes");
        let fixed = nodes.iter().find(|node| !node["head"].is_null());
        fixed
            .or(nodes.first())
            .map(|node| node["id"].clone())
            .unwrap_or_default()
    };
    let options = [
        quality.option("Nothing", &[], |_| vec![("type", "none".into())]),
        quality.option("Water age", &[], |_| vec![("type", "age".into())]),
        quality.option("Water from one node", &[], move |snapshot| {
            vec![("type", "trace".into()), ("node", source(snapshot))]
        }),
        quality.option("A chemical", &[], |snapshot| {
            let mut entries = vec![("type", "chemical".into())];
            if !snapshot.problem.has("/quality/bulk_rate") && !snapshot.problem.has("/epanet") {
                entries.extend([("name", "Chlorine".into()), ("bulk_rate", json!(-0.5))]);
            }
            entries
        }),
    ];
    let selected = ["none", "age", "trace", "chemical"]
        .iter()
        .position(|word| quality.is("type", word));
    quality.choice("type", "Track", selected, options)
}

fn wall_rate(owner: &RowBuilder, empty: &'static str) -> Row {
    let quality = settings(owner);
    let is_zero_order = quality.is("wall", "zero_order")
        || (!quality.has("wall") && quality.has("wall_flux") && !quality.has("wall_rate"));
    owner.setting(if is_zero_order { WALL_FLUX } else { WALL_RATE }, empty)
}

pub fn group(root: &RowBuilder) -> Group {
    let quality = settings(root);
    let mut rows = Rows::from(vec![type_choice(&quality)]);
    if quality.is("type", "trace") {
        rows.shown
            .push(quality.text("node", "Node", TextStyle::Line));
    }
    if quality.is("type", "chemical") {
        rows.shown.extend([
            quality.text("name", "Name", TextStyle::Line),
            quality.setting(BULK_RATE, "0"),
            wall_rate(&quality, "0"),
            Row::Note("Decay is negative. Select a node to give it a concentration or a source."),
        ]);
        rows.folded.extend([
            quality.text("unit", "Unit, if not mg/L", TextStyle::Line),
            quality.setting(BULK_ORDER, "1"),
            quality.setting(TANK_ORDER, "1"),
            quality.words("wall", "At the wall", WALLS),
            quality.setting(LIMIT, "none"),
            quality.setting(CORRELATION, "none"),
            quality.setting(DIFFUSIVITY, "1"),
        ]);
    }
    if is_tracked(root) {
        rows.folded.push(quality.setting(TOLERANCE, "0.01"));
    }
    Group::new("quality", "Water quality", rows)
}

fn is_tracked(element: &RowBuilder) -> bool {
    let quality = settings(element);
    quality.has("type") && !quality.is("type", "none")
}

pub fn node_rows(node: &RowBuilder) -> Rows {
    let quality = settings(node);
    let mut rows = Rows::default();
    if quality.is("type", "age") {
        rows.show_if(node.has("initial_age"), node.setting(INITIAL_AGE, "0"));
    }
    if quality.is("type", "chemical") {
        rows.shown.push(node.setting(INITIAL_CONCENTRATION, "0"));
        rows.shown.extend(source_rows(node));
    }
    if node.has("tank") && is_tracked(node) {
        rows.append(tank_rows(&node.child("tank")));
    }
    rows
}

fn source_rows(node: &RowBuilder) -> Vec<Row> {
    let source = node.child("source");
    let none = node.option("None", &["source"], |_| Vec::new());
    let kinds = SourceKind::ALL
        .into_iter()
        .zip(SOURCES)
        .map(|((word, kind), label)| {
            let path = source.path("strength");
            source.option(label, &[], move |snapshot| {
                let usual = if kind == SourceKind::Mass { 1000 } else { 1 };
                let strength = snapshot.problem.at(&path).cloned();
                vec![
                    ("type", word.into()),
                    ("strength", strength.unwrap_or(usual.into())),
                ]
            })
        });
    let kind = SourceKind::ALL
        .iter()
        .position(|(word, _)| source.is("type", word));
    let selected = node.has("source").then(|| kind.unwrap_or(0) + 1);
    let mut rows = vec![node.choice(
        "source",
        "Source",
        selected,
        [none].into_iter().chain(kinds),
    )];
    if node.has("source") {
        rows.push(source.setting(STRENGTH, ""));
        rows.push(patterns::choice(
            &source,
            "pattern",
            "Source follows",
            "No pattern",
        ));
    }
    rows
}

fn tank_rows(tank: &RowBuilder) -> Rows {
    let words = Mixing::ALL
        .iter()
        .zip(MIXINGS)
        .map(|((word, _), label)| (*word, label));
    let mut rows = Rows::from(vec![tank.words("mixing", "Mixing", &Vec::from_iter(words))]);
    if tank.is("mixing", "two_compartment") {
        rows.shown.push(tank.setting(INLET_SHARE, "100 %"));
    }
    if settings(tank).is("type", "chemical") {
        rows.show_if(tank.has("bulk_rate"), tank.setting(BULK_RATE, "as for all"));
        rows.folded.push(tank.setting(MIN_VOLUME, "by its area"));
    }
    rows
}

pub fn pipe_rows(pipe: &RowBuilder) -> Rows {
    let mut rows = Rows::default();
    if settings(pipe).is("type", "chemical") {
        rows.show_if(pipe.has("bulk_rate"), pipe.setting(BULK_RATE, "as for all"));
        rows.show_if(
            pipe.has("wall_rate") || pipe.has("wall_flux"),
            wall_rate(pipe, "as for all"),
        );
    }
    rows
}
