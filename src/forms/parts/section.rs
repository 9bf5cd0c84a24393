//! A pipe's cross-section: round, or one of the other shapes.

use super::solved::SolvedPipe;
use crate::forms::action::Button;
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Row, Rows};
use crate::forms::snapshot::Snapshot;
use crate::physics::section::Shape;
use crate::problem::field::Field;
use crate::problem::pipe::{DEPTH, DEPTH_RATIO, DEPTHS, DIAMETER, SHAPES};
use crate::units::{INCH, System};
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
        Some(_) if section.is("shape", "part_full") => part_full_rows(pipe),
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

fn part_full_rows(pipe: &RowBuilder) -> Vec<Row> {
    let section = pipe.child("section");
    let base = pipe.base.clone();
    let same_depth = move |snapshot: Snapshot, field: &Field| {
        let (diameter, depth) = match present_shape(snapshot, &base) {
            Shape::PartFull { diameter, depth } => (diameter, depth),
            other => (breadth(other), breadth(other) / 2.0),
        };
        let value = if field == DEPTH {
            depth
        } else {
            depth / diameter
        };
        snapshot.typed(value, field.dim)
    };
    let depth = section.alternatives("Depth as", DEPTHS, &[DEPTH, DEPTH_RATIO], same_depth);
    vec![section.field(DIAMETER), depth.field, depth.choice]
}

/// That of the solved pipe at `base`, or else a modest one.
fn present_shape(snapshot: Snapshot, base: &str) -> Shape {
    let diameter = if snapshot.units.system == System::Us {
        8.0 * INCH
    } else {
        0.2
    };
    SolvedPipe::under(snapshot, base).map_or(Shape::Circle { diameter }, |solved| solved.pipe.shape)
}

/// The size that carries over to another shape.
fn breadth(shape: Shape) -> f64 {
    match shape {
        Shape::Circle { diameter } | Shape::PartFull { diameter, .. } => diameter,
        Shape::Rectangle { width, .. } | Shape::Ellipse { width, .. } => width,
        Shape::Annulus { outer, .. } => outer,
        Shape::Triangle { base, .. } => base,
        Shape::General { .. } => shape.hydraulic_diameter(),
    }
}

fn choice(pipe: &RowBuilder, shape: Option<usize>) -> Row {
    let base = pipe.base.clone();
    let round = pipe.option("Round", KEYS, move |snapshot| {
        let diameter = breadth(present_shape(snapshot, &base));
        vec![("diameter", snapshot.typed(diameter, DIAMETER.dim))]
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
    let base = pipe.base.clone();
    pipe.option(label, KEYS, move |snapshot| {
        let present = present_shape(snapshot, &base);
        let sizes = match shape {
            "general" => [present.area(), present.perimeter()],
            _ => [breadth(present), breadth(present) / 2.0],
        };
        let mut section = json!({ "shape": shape });
        for (field, size) in fields.iter().zip(sizes) {
            section[field.key] = snapshot.typed(size, field.dim);
        }
        vec![("section", section)]
    })
}
