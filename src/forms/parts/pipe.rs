//! The rows of a pipe, wherever it appears.

use super::pipe_friction::{self, Friction};
use super::{fitting, section};
use crate::forms::action::{Button, fixed, pick_fitting};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::problem::edit::Edit;
use crate::problem::one_pipe::{GRADIENT, PRESSURE_GRADIENT};
use crate::problem::pipe::{EXPONENT, K_SUM, LENGTH, RESISTANCE};
use serde_json::{Value, json};

const MOST_FITTINGS: usize = 50;

/// A pipe's rows, with the `offered` ways to give its friction.
pub fn rows(pipe: &RowBuilder, offered: &[Friction]) -> Rows {
    let friction_choice = pipe_friction::choice(pipe, offered);
    if pipe.has("resistance") {
        let exponent = pipe.optional(EXPONENT, "2");
        return vec![friction_choice, pipe.field(RESISTANCE), exponent].into();
    }
    let friction = Friction::of(pipe).unwrap_or_default();
    let is_per_length = pipe.has(GRADIENT.key) || pipe.has(PRESSURE_GRADIENT.key);
    let mut rows = Rows::from(vec![pipe.field(LENGTH).if_needed(is_per_length)]);
    rows.append(section::rows(pipe));
    let may_be_laminar = friction == Friction::Roughness && pipe.may_omit();
    let friction_row = friction.row(pipe).if_needed(may_be_laminar);
    rows.shown.extend([friction_choice, friction_row]);
    rows.show_if(pipe.has("k"), pipe.optional(K_SUM, "0"));
    if friction.uses_correlation() {
        rows.folded.push(pipe_friction::correlation_row(pipe));
    }
    rows.append(fitting_rows(&pipe.child("fittings")));
    rows
}

fn fitting_rows(list: &RowBuilder) -> Rows {
    let mut rows = Rows::default();
    let items = list.problem.list(&list.base);
    for (index, item) in items.iter().enumerate().take(MOST_FITTINGS) {
        let fitting = list.child(index);
        let title = fitting::title(&fitting).to_lowercase();
        let label = format!("Remove fitting {}: {title}", index + 1);
        rows.shown.push(Row::Heading {
            title: fitting::heading(&fitting),
            remove: Button::icon("close", label, fixed(Edit::remove(&fitting.base))),
        });
        if item.is_object() {
            rows.shown.extend(fitting::rows(&fitting));
            rows.shown
                .push(fitting.text("count", "How many", TextStyle::Count));
        }
    }
    let add = Button::new(
        "Add a fitting to this pipe…",
        pick_fitting(list.base.clone()),
    );
    rows.folded.push(Row::Buttons(vec![add]));
    rows
}

/// A pipe to start from.
pub fn new_pipe(snapshot: Snapshot) -> Value {
    json!({
        "length": snapshot.either("100 m", "300 ft"),
        "diameter": snapshot.either("100 mm", "4 in"),
        "roughness": snapshot.either("0.045 mm", "0.00015 ft"),
    })
}
