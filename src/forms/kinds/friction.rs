//! The form of a point on the Moody chart.

use crate::forms::action::{Button, edits};
use crate::forms::builder::{Entries, RowBuilder};
use crate::forms::grid::Grid;
use crate::forms::parts::{laboratory, pipe_friction};
use crate::forms::row::{Group, Row};
use crate::forms::snapshot::Snapshot;
use crate::physics::friction::CORRELATIONS;
use crate::problem::edit::Edit;
use crate::problem::friction::REYNOLDS;
use crate::problem::pipe::{DIAMETER, FACTOR, RELATIVE, ROUGHNESS};
use crate::solve::Detail;
use crate::units::{Dim, INCH, System};
use serde_json::{Value, json};

pub fn form(root: &RowBuilder) -> Vec<Group> {
    let mut groups = vec![point(root), formulas(root), pins(root)];
    if root.has("laboratory") {
        groups.insert(0, laboratory::group(root));
    }
    groups
}

/// Where the relative roughness comes from.
#[derive(Clone, Copy, PartialEq)]
enum Roughness {
    Ratio,
    Material,
    Absolute,
}

impl Roughness {
    const ALL: [Roughness; 3] = [Roughness::Ratio, Roughness::Material, Roughness::Absolute];

    fn of(root: &RowBuilder) -> Roughness {
        if root.has("relative_roughness") {
            Roughness::Ratio
        } else if root.has("material") {
            Roughness::Material
        } else if root.has("roughness") {
            Roughness::Absolute
        } else {
            Roughness::Ratio
        }
    }

    fn option(self, root: &RowBuilder) -> Button {
        const KEYS: &[&str] = &["relative_roughness", "roughness", "material", "diameter"];
        let label = match self {
            Roughness::Ratio => "The ratio e/D",
            Roughness::Material => "Material and diameter",
            Roughness::Absolute => "Roughness and diameter",
        };
        root.option(label, KEYS, move |snapshot| {
            self.same_point(snapshot, snapshot.mark_in("", KEYS))
        })
    }

    /// The values that leave the point where it is. `unknown` is the mark, if the wall is sought.
    fn same_point(self, snapshot: Snapshot, unknown: Option<Value>) -> Entries {
        let (ratio, sizes) = match snapshot.detail() {
            Some(Detail::Friction(point)) => (point.roughness, point.sizes),
            _ => (0.001, None),
        };
        let usual = if snapshot.units.system == System::Us {
            4.0 * INCH
        } else {
            0.1
        };
        let (height, diameter) = sizes.unwrap_or((ratio * usual, usual));
        let sought_or = |value: f64, dim| unknown.clone().unwrap_or(snapshot.typed(value, dim));
        match self {
            Roughness::Ratio => vec![("relative_roughness", sought_or(ratio, Dim::Number))],
            Roughness::Absolute => vec![
                ("roughness", sought_or(height, Dim::Roughness)),
                ("diameter", snapshot.typed(diameter, Dim::Diameter)),
            ],
            Roughness::Material => {
                let material = pipe_friction::nearest_material(height);
                // A diameter that was never given is free to keep the ratio.
                let fitted = material.roughness / ratio;
                let diameter = if sizes.is_none() && fitted.is_normal() {
                    fitted
                } else {
                    diameter
                };
                vec![
                    ("material", material.keys[0].into()),
                    ("diameter", sought_or(diameter, Dim::Diameter)),
                ]
            }
        }
    }

    fn rows(self, root: &RowBuilder) -> Vec<Row> {
        match self {
            Roughness::Ratio => vec![root.field(RELATIVE)],
            Roughness::Material => vec![pipe_friction::material_row(root), root.field(DIAMETER)],
            Roughness::Absolute => vec![root.field(ROUGHNESS), root.field(DIAMETER)],
        }
    }
}

fn point(root: &RowBuilder) -> Group {
    let roughness = Roughness::of(root);
    let option = |roughness: Roughness| roughness.option(root);
    let mut rows = vec![root.field(REYNOLDS)];
    rows.extend(roughness.rows(root));
    rows.extend([
        root.field(FACTOR),
        root.select(
            "roughness",
            "Roughness from",
            &Roughness::ALL,
            roughness,
            option,
        ),
        Row::Note("Type any two of the three, or drag the point on the chart."),
    ]);
    Group::new("point", "The point", rows)
}

fn formulas(root: &RowBuilder) -> Group {
    let mut overlays = vec![("", "Nothing")];
    overlays.extend(
        CORRELATIONS[2..]
            .iter()
            .map(|record| (record.key, record.name)),
    );
    let rows = vec![
        pipe_friction::correlation_row(root),
        root.words("compare", "Overlay", &overlays),
    ];
    Group::new("formulas", "Formulas", rows)
}

fn pins(root: &RowBuilder) -> Group {
    let mut rows = Vec::new();
    if !root.problem.list("/pins").is_empty() {
        rows.push(Row::Grid(Grid::pins()));
    }
    let mut buttons = vec![Button::new("Pin this point", edits(add_pin))];
    if !root.has("laboratory") {
        buttons.push(laboratory::starter());
    }
    rows.push(Row::Buttons(buttons));
    Group::new("pins", "Pins", rows)
}

fn add_pin(snapshot: Snapshot) -> Vec<Edit> {
    let Some(Detail::Friction(point)) = snapshot.detail() else {
        return Vec::new();
    };
    let count = snapshot.problem.list("/pins").len();
    let pin = json!({
        "label": char::from(b'A' + (count % 26) as u8).to_string(),
        "reynolds": snapshot.typed(point.reynolds, Dim::Number),
        "friction_factor": snapshot.typed(point.factor, Dim::Number),
    });
    vec![snapshot.problem.push("/pins", pin)]
}
