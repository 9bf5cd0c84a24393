//! A pipe's cross-section: round, or one of the other shapes.

use crate::forms::action::Button;
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Row, Rows};
use crate::problem::field::Field;
use crate::problem::pipe::{DEPTH, DEPTH_RATIO, DEPTHS, DIAMETER, SHAPES};
use serde_json::json;

const KEYS: &[&str] = &["diameter", "section"];

/// The label of each of `SHAPES`.
const LABELS: [&str; SHAPES.len()] = [
    "Square",
    "Rectangle",
    "Ellipse",
    "Annulus",
    "Triangle",
    "Round, part full",
    "Any other",
];

/// The section's sizes, with the choice of shape folded away.
pub fn rows(pipe: &RowBuilder) -> Rows {
    let section = pipe.child("section");
    let shape = SHAPES.iter().position(|(key, _)| section.is("shape", key));
    let sizes = match shape {
        Some(_) if section.is("shape", "part_full") => part_full_rows(&section),
        Some(shape) => {
            let (_, fields) = SHAPES[shape];
            fields.iter().map(|field| section.field(field)).collect()
        }
        None => vec![pipe.field(DIAMETER)],
    };
    Rows {
        shown: sizes,
        folded: vec![choice(pipe, shape)],
    }
}

fn part_full_rows(section: &RowBuilder) -> Vec<Row> {
    let fields = [DEPTH, DEPTH_RATIO];
    let depth = section.alternatives("Depth as", DEPTHS, &fields, |snapshot, field| {
        if field == DEPTH {
            snapshot.either("100 mm", "4 in")
        } else {
            "0.5".into()
        }
    });
    vec![section.field(DIAMETER), depth.field, depth.choice]
}

fn choice(pipe: &RowBuilder, shape: Option<usize>) -> Row {
    let round = pipe.option("Round", KEYS, |snapshot| {
        vec![("diameter", snapshot.either("150 mm", "6 in"))]
    });
    let mut options = vec![round];
    for ((key, fields), label) in SHAPES.into_iter().zip(LABELS) {
        options.push(shape_option(pipe, label, key, fields));
    }
    pipe.choice("section", "Section", shape.map(|shape| shape + 1), options)
}

fn shape_option(
    pipe: &RowBuilder,
    label: &str,
    shape: &'static str,
    fields: &'static [&'static Field],
) -> Button {
    pipe.option(label, KEYS, move |snapshot| {
        let sizes = match shape {
            "general" => [("0.02 m²", "0.2 ft²"), ("0.6 m", "2 ft")],
            _ => [("200 mm", "8 in"), ("100 mm", "4 in")],
        };
        let mut section = json!({ "shape": shape });
        for (field, (si, us)) in fields.iter().zip(sizes) {
            section[field.key] = snapshot.either(si, us);
        }
        vec![("section", section)]
    })
}
