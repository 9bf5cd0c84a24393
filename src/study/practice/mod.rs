//! Checks a student's answer, or one cell of their Hardy Cross table.

mod question;
mod slips;

pub use question::{TOLERANCE, margin, question};
pub use slips::recognise;

use crate::forms::entry;
use crate::problem::Problem;
use crate::solve::Solution;
use crate::units::{Dim, Units, quantity};
use crate::working::Reading;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// Wrong, with the slip if one is recognised.
    Wrong(Option<String>),
    Unreadable(String),
}

pub fn check(problem: &Problem, solution: &Solution, typed: &str, units: Units) -> Verdict {
    let Some(asked) = question(solution) else {
        return Verdict::Unreadable("There is nothing to find here.".into());
    };
    let given = match read_answer(typed, &asked, units) {
        Ok(given) => given,
        Err(cause) => return Verdict::Unreadable(cause),
    };
    let mut other_roots = solution
        .unknowns()
        .take(1)
        .flat_map(|unknown| &unknown.others);
    if (given - asked.value).abs() <= margin(solution, &asked)
        || other_roots.any(|root| (given / root - 1.0).abs() <= TOLERANCE)
    {
        return Verdict::Right;
    }
    let find = |slipped: &Solution| question(slipped).filter(|found| found.name == asked.name);
    let slip = recognise(problem, solution, &asked, given, &find);
    Verdict::Wrong(slip.map(|slip| format!("That is what comes out if {slip}.")))
}

/// The SI value of what was typed, or why it cannot be read.
fn read_answer(typed: &str, asked: &Reading, units: Units) -> Result<f64, String> {
    if typed.trim().is_empty() {
        return Err("Type your answer first.".into());
    }
    let read = quantity::read(typed, asked.dim)?;
    let example = units.label(asked.dim, asked.value);
    let needs_unit = entry::has_menu(asked.dim) && asked.dim != Dim::Fraction;
    if needs_unit && read.unit.is_none() && !example.is_empty() {
        return Err(format!("Give the unit too, such as {example}."));
    }
    Ok(read.si())
}

/// Checks one cell of a Hardy Cross table. `size` is the largest value in its column, and `shared`
/// marks a pipe in two loops.
pub fn check_cell(typed: &str, right: f64, size: f64, head: &str, shared: bool) -> Verdict {
    let given = match quantity::read(typed, Dim::Number) {
        Ok(read) => read.si(),
        Err(cause) => return Verdict::Unreadable(cause),
    };
    let near = |value: f64| (given - value).abs() <= TOLERANCE * value.abs() + 0.002 * size;
    if near(right) {
        return Verdict::Right;
    }
    let hint = if near(-right) && shared {
        "Check the sign on this shared pipe: it runs with one loop and against the other."
    } else if near(-right) {
        "Check the sign: flow and loss are positive in the direction of the loop."
    } else if ["f", "K", "h"].contains(&head) && (near(right / 4.0) || near(right * 4.0)) {
        "That is out by a factor of 4: use Darcy's factor, not Fanning's."
    } else if near(right * 1e3) || near(right / 1e3) {
        "That is out by a factor of 1000: check the unit at the head of the column."
    } else if head == "Q" && shared {
        "This pipe is shared: has it had the other loop's correction, with the sign reversed?"
    } else {
        return Verdict::Wrong(None);
    };
    Verdict::Wrong(Some(hint.into()))
}
