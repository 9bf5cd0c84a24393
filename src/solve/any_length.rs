//! A pipe with no length and no loss, of which only the flow or the section is asked. Its gradient
//! stands as the unknown of the pipe's own equation.

use crate::problem::edit::Edit;
use crate::problem::one_pipe::{FLOWS, INCLINES, LOSSES};
use crate::problem::{Kind, Problem};
use serde_json::Value;

/// The problem with its gradient sought, if it asks for no loss. Beside a condition, a whole loss
/// that is marked is only there to make up the count of unknowns.
pub fn with_gradient_sought(problem: &Problem) -> Option<Problem> {
    let is_filled = |key: &&str| match &problem.0[*key] {
        Value::String(text) => !text.trim().is_empty(),
        other => !other.is_null(),
    };
    let is_stated = FLOWS.iter().any(is_filled) && ["diameter", "section"].iter().any(is_filled);
    let needs_length = ["length", "k", "fittings", "draw_off"]
        .iter()
        .chain(INCLINES)
        .any(is_filled);
    if problem.kind().ok()? != Kind::Pipe || !is_stated || needs_length {
        return None;
    }
    let is_spare = |key: &str| {
        let is_whole = ["head_loss", "pressure_drop"].contains(&key);
        is_whole && problem.freed() > 0 && problem.text(&format!("/{key}")).trim() == "?"
    };
    if LOSSES.iter().any(|key| is_filled(key) && !is_spare(key)) {
        return None;
    }
    let mut edits = Vec::from_iter(LOSSES.iter().map(|key| Edit::remove(format!("/{key}"))));
    edits.push(Edit::set("/gradient", "?"));
    let edited = problem.edited(edits);
    (edited.marked().len() == problem.freed() + 1).then_some(edited)
}
