//! Names the classic slip that would give a wrong answer.
//!
//! A slip is recognised by making it: the problem is changed as the slip would change it, and
//! solved again.

use super::question::{TOLERANCE, margin};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::reader::Input;
use crate::solve::Solution;
use crate::study::trial;
use crate::working::Reading;
use serde_json::json;

const EXIT_LOSS: &str =
    "the exit loss was left out: the whole velocity head is lost on entering a reservoir";
const MINOR_LOSSES: &str = "the minor losses were left out";
const FANNING: &str =
    "the Fanning factor was used for Darcy's, which is four times as large (or the reverse)";
const RADIUS: &str = "a radius was used for a diameter (or the reverse)";
const SIGN: &str = "the sign is reversed: check which direction counts as positive";

/// Two units that are often confused, and their ratio.
struct UnitSlip {
    factor: f64,
    in_words: &'static str,
    between: &'static str,
}

const UNIT_SLIPS: &[UnitSlip] = &[
    UnitSlip {
        factor: 1e3,
        in_words: "1000",
        between: "mm and m, litres and m³, or kPa and Pa",
    },
    UnitSlip {
        factor: 1e6,
        in_words: "a million",
        between: "mm² and m²",
    },
    UnitSlip {
        factor: 100.0,
        in_words: "100",
        between: "cm and m, or bar and kPa",
    },
    UnitSlip {
        factor: 10.0,
        in_words: "10",
        between: "mm and cm",
    },
    UnitSlip {
        factor: 60.0,
        in_words: "60",
        between: "seconds and minutes",
    },
    UnitSlip {
        factor: 3600.0,
        in_words: "3600",
        between: "seconds and hours",
    },
    UnitSlip {
        factor: 12.0,
        in_words: "12",
        between: "inches and feet",
    },
    UnitSlip {
        factor: 144.0,
        in_words: "144",
        between: "psi and lbf/ft²",
    },
    UnitSlip {
        factor: 3.2808,
        in_words: "3.28",
        between: "feet and metres",
    },
    UnitSlip {
        factor: 448.83,
        in_words: "449",
        between: "gpm and cfs",
    },
    UnitSlip {
        factor: 32.2,
        in_words: "32.2",
        between: "pounds and slugs",
    },
];

/// Finds what was asked in the solution that a slip leads to.
type Find<'a> = &'a dyn Fn(&Solution) -> Option<Reading>;

/// The slip that gives `given` in place of what was `asked`, as a clause.
pub fn recognise(
    problem: &Problem,
    solution: &Solution,
    asked: &Reading,
    given: f64,
    find: Find,
) -> Option<String> {
    let nearest = slips_of_method(problem, solution)
        .into_iter()
        .filter_map(|slip| Some((slip.description, slip.distance(problem, find, given)?)))
        .filter(|(_, distance)| *distance <= 1.0)
        .min_by(|(_, a), (_, b)| a.total_cmp(b));
    match nearest {
        Some((description, _)) => Some(description.into()),
        None => slip_of_scale(given / asked.value, asked),
    }
}

struct Slip {
    description: &'static str,
    /// The changes to the problem that have the same effect.
    edits: Vec<Edit>,
}

impl Slip {
    /// How many margins `given` lies from the answer that this slip leads to.
    fn distance(self, problem: &Problem, find: Find, given: f64) -> Option<f64> {
        if self.edits.is_empty() {
            return None;
        }
        let solution = trial::solve(&problem.edited(self.edits))?;
        let answer = find(&solution)?;
        Some((given - answer.value).abs() / margin(&solution, &answer))
    }
}

fn slips_of_method(problem: &Problem, solution: &Solution) -> Vec<Slip> {
    let inputs = trial::variable_inputs(problem, solution);
    let slip = |description, edits| Slip { description, edits };
    vec![
        slip(EXIT_LOSS, without_exit_loss(problem)),
        slip(MINOR_LOSSES, without_minor_losses(problem, &inputs)),
        slip(FANNING, scaled(&inputs, &["length"], 0.25)),
        slip(FANNING, scaled(&inputs, &["length"], 4.0)),
        slip(RADIUS, scaled(&inputs, &["diameter", "throat"], 0.5)),
        slip(RADIUS, scaled(&inputs, &["diameter", "throat"], 2.0)),
    ]
}

fn scaled(inputs: &[Input], keys: &[&str], factor: f64) -> Vec<Edit> {
    inputs
        .iter()
        .filter(|input| keys.contains(&input.field.key))
        .map(|input| Edit::set(&input.path, input.value * factor))
        .collect()
}

/// Replaces an element by a loss of nothing, so that the others keep their places.
fn lossless(index: usize) -> Edit {
    let no_loss = json!({ "type": "loss", "head": 0 });
    Edit::set(format!("/elements/{index}"), no_loss)
}

fn without_exit_loss(problem: &Problem) -> Vec<Edit> {
    let elements = problem.list("/elements");
    let ends_in_reservoir = problem.text("/to/type") == "reservoir";
    let mut edits = Vec::new();
    for (index, element) in elements.iter().enumerate() {
        let is_final_fitting = index + 1 == elements.len() && element["type"] == "fitting";
        if element["name"] == "exit" || (is_final_fitting && ends_in_reservoir) {
            edits.push(lossless(index));
        }
    }
    edits
}

fn without_minor_losses(problem: &Problem, inputs: &[Input]) -> Vec<Edit> {
    let mut edits = scaled(inputs, &["k"], 0.0);
    for (index, element) in problem.list("/elements").iter().enumerate() {
        if element["type"] == "fitting" || element["type"] == "transition" {
            edits.push(lossless(index));
        } else if !element["fittings"].is_null() {
            edits.push(Edit::remove(format!("/elements/{index}/fittings")));
        }
    }
    if problem.has("/fittings") {
        edits.push(Edit::remove("/fittings"));
    }
    edits
}

/// The slips that only multiply or divide the answer.
fn slip_of_scale(ratio: f64, asked: &Reading) -> Option<String> {
    let is_out_by = |factor: f64| {
        (ratio / factor - 1.0).abs() <= TOLERANCE || (ratio * factor - 1.0).abs() <= TOLERANCE
    };
    match asked.symbol.as_str() {
        _ if is_out_by(-1.0) => Some(SIGN.into()),
        "f" | "L" if is_out_by(4.0) => Some(FANNING.into()),
        "D" | "d" if is_out_by(2.0) => Some(RADIUS.into()),
        _ => {
            let slip = UNIT_SLIPS.iter().find(|slip| is_out_by(slip.factor))?;
            Some(format!(
                "a unit is out by a factor of {}, as between {}",
                slip.in_words, slip.between
            ))
        }
    }
}
