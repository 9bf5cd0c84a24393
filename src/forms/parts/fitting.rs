//! A fitting from the catalogue, or one with its own K.

use super::solved::{self, SolvedPipe};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{AS_LISTED, Row};
use crate::forms::snapshot::Snapshot;
use crate::physics::fittings::{Coefficient, FITTINGS, Fitting};
use crate::problem::field::Field;
use crate::problem::pipe::{K, LENGTH_RATIO, OPENING};
use crate::problem::pipeline::Element;
use crate::problem::survey::mark;
use crate::units::quantity;
use crate::words::same;
use serde_json::Value;

const OWN_LOSSES: &[&str] = &["k", "length_ratio"];

/// The catalogue's record of a fitting, which is a bare name or an object with one.
fn record(fitting: &RowBuilder) -> Option<&'static Fitting> {
    let name = match fitting.problem.text(&fitting.base) {
        "" => fitting.problem.text(&fitting.path("name")),
        name => name,
    };
    if name.is_empty() {
        return None;
    }
    let exact = FITTINGS.iter().find(|record| record.key == name);
    exact.or_else(|| FITTINGS.iter().find(|record| same(record.key, name)))
}

pub fn title(fitting: &RowBuilder) -> String {
    record(fitting).map_or("Fitting".into(), Fitting::title)
}

/// The title, with its K if it is a bare name, which has no box to show that.
pub fn heading(fitting: &RowBuilder) -> String {
    let is_bare = !fitting.problem.text(&fitting.base).is_empty();
    match record(fitting).map(|record| record.coefficient) {
        Some(Coefficient::Fixed(k)) if is_bare => format!("{} (K = {k})", title(fitting)),
        _ => title(fitting),
    }
}

pub fn rows(fitting: &RowBuilder) -> Vec<Row> {
    let record = record(fitting);
    let mut rows = Vec::new();
    if record.is_some_and(|record| matches!(record.coefficient, Coefficient::ByOpening(_))) {
        rows.push(fitting.optional(OPENING, "100 %"));
    }
    if record.is_some() && !fitting.has(LENGTH_RATIO.key) {
        rows.push(fitting.optional(K, AS_LISTED));
    } else {
        let base = fitting.base.clone();
        let same = move |snapshot: Snapshot, field: &Field| match same_loss(snapshot, &base, field)
        {
            Some(value) => snapshot.typed(value, field.dim),
            None => if field == K { "0.5" } else { "30" }.into(),
        };
        let loss = fitting.alternatives("Loss as", OWN_LOSSES, &[K, LENGTH_RATIO], same);
        rows.extend([loss.field, loss.choice]);
    }
    rows
}

/// K = f Le/D, with the friction factor of the fitting's pipe.
fn same_loss(snapshot: Snapshot, base: &str, field: &Field) -> Option<f64> {
    let factor = SolvedPipe::under(snapshot, base)?.factor()?;
    let value = if field == K {
        snapshot.input(&format!("{base}/length_ratio"))? * factor
    } else {
        snapshot.input(&format!("{base}/k"))? / factor
    };
    value.is_finite().then_some(value)
}

/// The catalogue's K for one of the fitting whose K would be at `path`, at its size and opening.
pub fn listed_k(snapshot: Snapshot, path: &str) -> Option<f64> {
    let base = path.strip_suffix("/k")?;
    let fitting = RowBuilder::new(snapshot.problem, base);
    let record = record(&fitting)?;
    if let Coefficient::Fixed(k) = record.coefficient {
        return Some(k);
    }
    let element =
        solved::line(snapshot).and_then(|line| line.model.elements.get(solved::index_in(base)));
    let shape = match element {
        Some(Element::Fitting { shape, .. }) => *shape,
        _ => SolvedPipe::under(snapshot, base)?.pipe.shape,
    };
    let opening = match fitting.problem.at(&fitting.path(OPENING.key)) {
        None => 1.0,
        Some(Value::String(text)) if mark(text).is_none() => {
            quantity::read(text, OPENING.dim).ok()?.si()
        }
        Some(other) => other
            .as_f64()
            .or(snapshot.input(&fitting.path(OPENING.key)))?,
    };
    Some(record.k(shape.hydraulic_diameter(), opening))
}
