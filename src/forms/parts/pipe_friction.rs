//! The ways to give a pipe's friction, and the change from one to another.

use super::solved::SolvedPipe;
use crate::forms::action::{Button, edits, fixed};
use crate::forms::builder::{Entries, RowBuilder};
use crate::forms::row::Row;
use crate::forms::snapshot::Snapshot;
use crate::late::late;
use crate::physics::friction::CORRELATIONS;
use crate::physics::materials::{MATERIALS, Material};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::problem::pipe::{
    self, CHEZY, FACTOR, FANNING, HAZEN, MANNING, RELATIVE, RESISTANCE, ROUGHNESS,
};
use crate::units::print::plain;
use crate::units::{Dim, quantity};
use serde_json::Value;

/// Every key that has a part in giving friction.
pub fn friction_keys() -> impl Iterator<Item = &'static str> {
    pipe::WALLS.iter().chain(pipe::RESISTANCE_KEYS).copied()
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Friction {
    #[default]
    Roughness,
    RelativeRoughness,
    FixedFactor,
    FanningFactor,
    HazenWilliams,
    Manning,
    Chezy,
    Material,
    /// The r and n of h = r Qⁿ, in place of the pipe's sizes.
    Resistance,
}

impl Friction {
    pub const ALL: &[Friction] = &[
        Friction::Roughness,
        Friction::RelativeRoughness,
        Friction::FixedFactor,
        Friction::FanningFactor,
        Friction::HazenWilliams,
        Friction::Manning,
        Friction::Chezy,
        Friction::Material,
        Friction::Resistance,
    ];

    /// The ways that leave a pipe its length and section: all but the last.
    pub const SIZED: &[Friction] = Friction::ALL.split_at(Friction::ALL.len() - 1).0;

    /// The way that `pipe` gives its friction, if it does.
    pub fn of(pipe: &RowBuilder) -> Option<Friction> {
        Friction::ALL
            .iter()
            .copied()
            .find(|friction| pipe.has(friction.key()))
    }

    pub fn label(self) -> &'static str {
        match self {
            Friction::Roughness => "Roughness",
            Friction::RelativeRoughness => "Relative roughness",
            Friction::FixedFactor => "Fixed friction factor",
            Friction::FanningFactor => "Fanning factor (4f)",
            Friction::HazenWilliams => "Hazen–Williams",
            Friction::Manning => "Manning",
            Friction::Chezy => "Chézy",
            Friction::Material => "Material",
            Friction::Resistance => "Plain r and n",
        }
    }

    /// The quantity to be typed. A material is picked instead.
    fn field(self) -> Option<&'static Field> {
        match self {
            Friction::Roughness => Some(ROUGHNESS),
            Friction::RelativeRoughness => Some(RELATIVE),
            Friction::FixedFactor => Some(FACTOR),
            Friction::FanningFactor => Some(FANNING),
            Friction::HazenWilliams => Some(HAZEN),
            Friction::Manning => Some(MANNING),
            Friction::Chezy => Some(CHEZY),
            Friction::Material => None,
            Friction::Resistance => Some(RESISTANCE),
        }
    }

    fn key(self) -> &'static str {
        self.field().map_or("material", |field| field.key)
    }

    /// Whether f comes from a correlation, so that there is a formula to choose.
    pub fn uses_correlation(self) -> bool {
        matches!(
            self,
            Friction::Roughness | Friction::RelativeRoughness | Friction::Material
        )
    }

    pub fn row(self, pipe: &RowBuilder) -> Row {
        match self.field() {
            Some(field) => pipe.field(field),
            None => material_row(pipe),
        }
    }

    /// The values that keep the pipe's friction as it is, as nearly as this way can say it.
    fn same_values(self, snapshot: Snapshot, pipe: &RowBuilder) -> Option<Entries> {
        if !matches!(self, Friction::Material | Friction::Resistance)
            && let Some(unknown) = snapshot.mark_in(&pipe.base, pipe::WALLS)
        {
            return Some(vec![(self.key(), unknown)]);
        }
        let solved = SolvedPipe::under(snapshot, &pipe.base);
        let field = self.field().unwrap_or(ROUGHNESS);
        let stated = stated_roughness(snapshot.problem, &pipe.base).filter(|_| field == ROUGHNESS);
        let value = stated.or_else(|| solved.as_ref()?.friction_as(field))?;
        Some(match self {
            Friction::Material => vec![("material", nearest_material(value).keys[0].into())],
            Friction::Resistance => {
                let n = solved?.exponent();
                let size = snapshot
                    .problem
                    .resistance_units()
                    .map_or(1.0, |units| units.size(n));
                vec![
                    ("resistance", plain(value / size, 5).into()),
                    ("exponent", plain(n, 5).into()),
                ]
            }
            _ => vec![(field.key, snapshot.typed(value, field.dim))],
        })
    }

    /// The values to start from, where there is nothing to keep.
    fn usual_values(self, snapshot: Snapshot) -> Entries {
        let value = match self {
            Friction::Roughness => snapshot.either("0.045 mm", "0.00015 ft"),
            Friction::RelativeRoughness => "0.0002".into(),
            Friction::FixedFactor => "0.02".into(),
            Friction::FanningFactor => "0.005".into(),
            Friction::HazenWilliams => "120".into(),
            Friction::Manning => "0.012".into(),
            Friction::Chezy => snapshot.either("60 √m/s", "110 √ft/s"),
            Friction::Material => "commercial_steel".into(),
            Friction::Resistance => {
                return vec![("resistance", "1000".into()), ("exponent", "2".into())];
            }
        };
        vec![(self.key(), value)]
    }

    /// The edits that give `pipe` its friction in this way.
    pub fn apply_to(self, snapshot: Snapshot, pipe: &RowBuilder) -> Vec<Edit> {
        let mut removed: Vec<&str> = friction_keys().filter(|key| pipe.has(key)).collect();
        let same = late(|| self.same_values(snapshot, pipe));
        let mut added = same.unwrap_or_else(|| self.usual_values(snapshot));
        if self == Friction::Resistance {
            removed.extend(pipe::KEYS);
        } else if pipe.has("resistance") {
            added.push(("length", snapshot.either("300 m", "1000 ft")));
            added.push(("diameter", snapshot.either("200 mm", "8 in")));
        }
        let removals = removed.into_iter().map(|key| Edit::remove(pipe.path(key)));
        let additions = added
            .into_iter()
            .map(|(key, value)| Edit::set(pipe.path(key), value));
        removals.chain(additions).collect()
    }
}

/// The choice among the `offered` ways.
pub fn choice(pipe: &RowBuilder, offered: &[Friction]) -> Row {
    let option = |friction: Friction| {
        let base = pipe.base.clone();
        let action = edits(move |snapshot| {
            friction.apply_to(snapshot, &RowBuilder::new(snapshot.problem, &base))
        });
        Button::new(friction.label(), action)
    };
    let current = Friction::of(pipe).unwrap_or_default();
    pipe.select("roughness", "Friction from", offered, current, option)
}

pub fn correlation_row(pipe: &RowBuilder) -> Row {
    let options = CORRELATIONS
        .each_ref()
        .map(|record| (record.key, record.name));
    pipe.words("method", "Formula for f", &options)
}

fn material_index(pipe: &RowBuilder) -> Option<usize> {
    MATERIALS
        .iter()
        .position(|material| material.keys.iter().any(|key| pipe.is("material", key)))
}

/// The roughness that the object at `base` gives, outright or by its material.
pub fn stated_roughness(problem: &Problem, base: &str) -> Option<f64> {
    let pipe = RowBuilder::new(problem, base);
    if let Some(index) = material_index(&pipe) {
        return Some(MATERIALS[index].roughness);
    }
    match problem.at(&pipe.path(ROUGHNESS.key))? {
        Value::String(text) => Some(quantity::read(text, Dim::Roughness).ok()?.si()),
        other => other.as_f64(),
    }
}

/// The first of the materials whose roughness is nearest in ratio.
pub fn nearest_material(roughness: f64) -> &'static Material {
    // Far below any wall's roughness, so that smooth has a ratio too.
    const FLOOR: f64 = 1e-8;
    let gap = |material: &Material| {
        ((material.roughness + FLOOR) / (roughness + FLOOR))
            .ln()
            .abs()
    };
    let mut nearest = &MATERIALS[0];
    for material in MATERIALS {
        if gap(material) < gap(nearest) {
            nearest = material;
        }
    }
    nearest
}

pub fn material_row(pipe: &RowBuilder) -> Row {
    let options = MATERIALS.iter().map(|material| {
        let edit = Edit::set(pipe.path("material"), material.keys[0]);
        Button::new(material.name, fixed(edit))
    });
    pipe.choice("material", "Material", material_index(pipe), options)
}
