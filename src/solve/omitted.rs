//! Inputs that a document leaves out, because its answer does not need them.
//!
//! The reader puts a stand-in for each. The problem is then solved again with a quite different
//! value, and whatever changes depends on that input: it is withheld, or, if it is the answer
//! itself, the problem is refused.

use super::{Detail, Solution, any_length, solve, solve_without_loss, unsteady};
use crate::problem::Problem;
use crate::problem::common::{DENSITIES, Property, Setting, VISCOSITIES};
use crate::problem::edit::Edit;
use crate::problem::pipe::{DIAMETER, WALLS};
use serde_json::Value;

#[derive(Clone, Debug, PartialEq)]
pub enum Omitted {
    Property(Property),
    Length,
    /// Of the pipes that an equivalent one is to stand for.
    Flow,
    /// The pointers of the pipes that give no friction.
    Roughness(Vec<String>),
}

/// An input that the answer does without.
pub struct Omission {
    pub input: Omitted,
    /// The solution with another value in its place.
    pub probe: Solution,
    /// Whether any result depends on it.
    pub withholds: bool,
}

impl Omitted {
    /// The edits that give it a value far from its stand-in.
    fn supplied(&self) -> Vec<Edit> {
        let replace = |base: &str, old: &[&str], key: &str, value: f64| {
            let removals = old.iter().map(|old| Edit::remove(format!("{base}/{old}")));
            Vec::from_iter(removals.chain([Edit::set(format!("{base}/{key}"), value)]))
        };
        match self {
            Omitted::Property(Property::Density) => replace("/fluid", DENSITIES, "density", 777.7),
            Omitted::Property(Property::Viscosity) => {
                replace("/fluid", VISCOSITIES, "kinematic_viscosity", 1e-11)
            }
            Omitted::Length => vec![Edit::set("/length", 7.7)],
            Omitted::Flow => vec![Edit::set("/flow", 0.00777)],
            Omitted::Roughness(pipes) => pipes
                .iter()
                .flat_map(|pipe| replace(pipe, &["roughness"], "relative_roughness", 1e-4))
                .collect(),
        }
    }
}

fn setting(detail: &Detail) -> Option<&Setting> {
    match detail {
        Detail::Pipe(solved) => Some(&solved.model.setting),
        Detail::Pipeline(solved) => Some(&solved.model.setting),
        Detail::LonePump(pump) => Some(&pump.setting),
        Detail::Parallel(solved) => Some(&solved.model.setting),
        Detail::Junction(solved) => Some(&solved.model.setting),
        Detail::Surge(solved) => Some(&solved.model.setting),
        Detail::SurgeEstimate(solved)
            if solved.stated.steady_loss() > 0.0 || !solved.stated.setting.has_density() =>
        {
            Some(&solved.stated.setting)
        }
        Detail::Unsteady(solved) => Some(&solved.steady.model.setting),
        Detail::Meter(meter) => Some(&meter.setting),
        _ => None,
    }
}

fn pipes_without_friction(problem: &Problem, detail: &Detail) -> Vec<String> {
    let items = |list: &str| {
        let indices = 0..problem.list(list).len();
        Vec::from_iter(indices.map(|index| format!("{list}/{index}")))
    };
    let is_filled = |pipe: &str, key: &str| match problem.at(&format!("{pipe}/{key}")) {
        Some(Value::String(text)) => !text.trim().is_empty(),
        other => other.is_some_and(|value| !value.is_null()),
    };
    let mut pipes = match detail {
        Detail::Pipe(_) => vec![String::new()],
        Detail::Pipeline(solved) | Detail::Unsteady(unsteady::Solution { steady: solved, .. }) => {
            let indices = solved.model.pipes().map(|(index, _)| index);
            indices.map(|index| format!("/elements/{index}")).collect()
        }
        Detail::Parallel(_) => items("/pipes"),
        Detail::Junction(_) => items("/branches"),
        _ => Vec::new(),
    };
    pipes.retain(|pipe| is_filled(pipe, DIAMETER.key) || is_filled(pipe, "section"));
    pipes.retain(|pipe| !WALLS.iter().any(|key| is_filled(pipe, key)));
    pipes
}

fn omitted(problem: &Problem, detail: &Detail) -> Vec<Omitted> {
    let lacking = setting(detail).and_then(|setting| setting.lacking);
    let mut omitted = Vec::from_iter(lacking.map(Omitted::Property));
    if matches!(detail, Detail::Pipe(solved) if !solved.model.has_length) {
        omitted.push(Omitted::Length);
    }
    let pipes = pipes_without_friction(problem, detail);
    if !pipes.is_empty() {
        omitted.push(Omitted::Roughness(pipes));
    }
    omitted
}

/// What `solution` does without; or, as the error, an input that it cannot do without.
/// `assumed` is an input that was put into `problem` before it was solved.
pub fn check(
    problem: &Problem,
    solution: &Solution,
    assumed: Option<Omitted>,
) -> Result<Vec<Omission>, Omitted> {
    let per_length = any_length::with_gradient_sought(problem);
    let mut omissions = Vec::new();
    for input in assumed
        .into_iter()
        .chain(omitted(problem, &solution.detail))
    {
        let probe = match &per_length {
            Some(per_length) => solve_without_loss(&per_length.edited(input.supplied())),
            None => solve(&problem.edited(input.supplied())),
        };
        match probe {
            Ok(probe) if same_answer(&input, solution, &probe.results()) => {
                let withholds = !withhold(&mut solution.results(), &probe.results()).is_empty();
                omissions.push(Omission {
                    input,
                    probe,
                    withholds,
                });
            }
            _ => return Err(input),
        }
    }
    Ok(omissions)
}

fn same_answer(input: &Omitted, solution: &Solution, probe: &Value) -> bool {
    const ANSWERS: [&str; 5] = ["unknown", "unknowns", "unsteady", "flow", "equivalent"];
    let changed = withhold(&mut solution.results(), probe);
    let has_unknown = probe.get("unknown").or(probe.get("unknowns")).is_some();
    let is_answer = |key: &String| match input {
        _ if !solution.asks_loss() => ANSWERS.contains(&key.as_str()),
        Omitted::Roughness(_) => key != "other_solutions",
        Omitted::Flow => key == "equivalent",
        _ if has_unknown => ANSWERS.contains(&key.as_str()),
        _ => ANSWERS.contains(&key.as_str()) || key.contains("head") || key == "tank",
    };
    !changed.iter().any(is_answer)
}

pub fn agree(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-6 * a.abs().max(b.abs()) + 1e-14
}

/// Removes the results that differ in `probe`, and returns their keys and those that lead to them.
fn withhold(results: &mut Value, probe: &Value) -> Vec<String> {
    let mut changed = Vec::new();
    match results {
        Value::Array(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                changed.extend(withhold(item, &probe[index]));
            }
        }
        Value::Object(map) => map.retain(|key, value| {
            let is_kept = !differs(value, &probe[key]);
            let within = withhold(value, &probe[key]);
            if !is_kept || !within.is_empty() {
                changed.push(key.clone());
            }
            changed.extend(within);
            is_kept
        }),
        _ => {}
    }
    changed
}

/// Of a number or a list of numbers. The members of an object are judged one by one.
fn differs(value: &Value, probe: &Value) -> bool {
    match value {
        Value::Number(_) => {
            let pair = value.as_f64().zip(probe.as_f64());
            !pair.is_some_and(|(a, b)| agree(a, b))
        }
        Value::Array(items) => {
            let mut items = items.iter().enumerate();
            items.any(|(index, item)| differs(item, &probe[index]))
        }
        _ => false,
    }
}

impl Omission {
    /// Takes out of `results` whatever depends on this input.
    pub fn withhold_from(&self, results: &mut Value) {
        withhold(results, &self.probe.results());
        if self.input == Omitted::Property(Property::Viscosity)
            && let Some(map) = results.as_object_mut()
        {
            map.shift_remove("regime");
        }
    }
}
