//! Finds the values of the freed unknowns that meet the conditions, and make the optimum.

use super::trial::{Trial, Trials};
use super::variable::Variable;
use crate::math::order::Order;
use crate::math::{root, search, span};
use crate::problem::question::Goal;

/// With more answers than this, the conditions are taken to hold everywhere.
const MOST_ANSWERS: usize = 5;
/// Points sampled for Newton's method, and how many of the best it starts from.
const SAMPLES: usize = 32;
const STARTS: usize = 6;
/// The most times that it samples afresh.
const ROUNDS: usize = 8;

/// The trial that answers the question.
pub struct Answer {
    pub trial: Trial,
    /// Other values that meet the conditions too.
    pub others: Vec<Trial>,
    /// The steps of Newton's method, if it was used.
    pub steps: Vec<Trial>,
}

pub enum Miss {
    Unmet,
    /// The results in question do not depend on the unknowns.
    NoEffect,
    /// The result goes on improving as far as this trial, which is at the end of the unknown's range.
    Bound(Trial),
}

/// Looks among values within a factor `margin` of everyday sizes.
pub fn answer(trials: &Trials, margin: f64) -> Result<Answer, Miss> {
    match &trials.question.optimum {
        Some(optimum) => best(trials, optimum.goal, margin),
        None => meet(trials, &[], margin),
    }
}

/// Meets the conditions, with the first unknowns held at `held`.
fn meet(trials: &Trials, held: &[f64], margin: f64) -> Result<Answer, Miss> {
    let mut steps = Vec::new();
    let mut found = match &trials.variables[held.len()..] {
        [] => Vec::from_iter(trials.at(held)),
        [variable] => scan(trials, held, &variable.grid(margin))?,
        several => {
            let mut paths = newton(trials, held, several);
            let ends = paths.iter().filter_map(|path| path.last().cloned());
            let ends = ends.collect();
            paths.order_by(|a, b| size(a.last()).total_cmp(&size(b.last())));
            steps = paths.into_iter().next().unwrap_or_default();
            ends
        }
    };
    found.order_by(|a, b| size(Some(a)).total_cmp(&size(Some(b))));
    found.dedup_by(|a, b| is_same(a, b));
    if (2..=MOST_ANSWERS).contains(&found.len())
        && let Some(forward) = found.iter().position(|trial| trials.runs_forward(trial))
    {
        found[..=forward].rotate_right(1);
    }
    match found.len() {
        0 => Err(Miss::Unmet),
        1..=MOST_ANSWERS => Ok(Answer {
            trial: found.remove(0),
            others: found,
            steps,
        }),
        _ => Err(Miss::NoEffect),
    }
}

/// Of several answers the smallest whose flow runs forward is given.
fn size(trial: Option<&Trial>) -> f64 {
    trial.map_or(f64::INFINITY, |trial| search::length(&trial.values))
}

fn is_same(a: &Trial, b: &Trial) -> bool {
    let mut pairs = a.values.iter().zip(&b.values);
    pairs.all(|(a, b)| (a - b).abs() <= 1e-4 * b.abs() + 1e-12)
}

/// Every value of one unknown that meets one condition.
fn scan(trials: &Trials, held: &[f64], grid: &[f64]) -> Result<Vec<Trial>, Miss> {
    /// A smaller miss is rounding, and closing in further would only spend trials.
    const MET: f64 = 1e-11;
    let at = |value: f64| trials.at(&[held, &[value]].concat());
    let miss = |value: f64| match at(value).map(|trial| trials.misses(&trial)[0]) {
        Some(miss) if miss.abs() < MET => 0.0,
        Some(miss) => miss,
        None => f64::NAN,
    };
    let scan = root::scan(&miss, grid);
    if scan.flat || (held.is_empty() && varies_only_by_rounding(trials)) {
        return Err(Miss::NoEffect);
    }
    if scan.roots.is_empty() && held.is_empty() {
        return Ok(Vec::from_iter(across_small_step(trials)));
    }
    Ok(scan.roots.into_iter().filter_map(at).collect())
}

fn varies_only_by_rounding(trials: &Trials) -> bool {
    let made = trials.made();
    let (least, most) = span(made.iter().map(|trial| trial.results[0]));
    made.len() > 1 && most - least <= 1e-6 * most.abs()
}

/// A result that is computed on a grid, as a surge's is, moves in small steps. One that steps over
/// the value wanted meets it as nearly as it can be met.
fn across_small_step(trials: &Trials) -> Option<Trial> {
    const SMALL: f64 = 1e-3;
    let miss = |trial: &Trial| trials.misses(trial)[0];
    let mut near = trials.made();
    near.retain(|trial| miss(trial).abs() < SMALL);
    near.order_by(|a, b| miss(a).abs().total_cmp(&miss(b).abs()));
    let nearest = near.first()?;
    let is_across = |other: &Trial| miss(other) * miss(nearest) < 0.0 && is_same(other, nearest);
    near.iter().any(is_across).then(|| nearest.clone())
}

/// The paths of Newton's method that reached a root. While there is none it starts afresh from other
/// points, for as long as half the allowance is left.
fn newton(trials: &Trials, held: &[f64], free: &[Variable]) -> Vec<Vec<Trial>> {
    let mut paths = newton_round(trials, held, free, 0);
    for round in 1..ROUNDS {
        if !paths.is_empty() || !held.is_empty() || !trials.has_half_left() {
            break;
        }
        paths = newton_round(trials, held, free, round);
    }
    paths
}

/// Newton's method from the best of one round of scattered starts. It works on the logarithm of an
/// unknown that cannot be negative.
fn newton_round(trials: &Trials, held: &[f64], free: &[Variable], round: usize) -> Vec<Vec<Trial>> {
    let at = |point: &[f64]| {
        let mut values = held.to_vec();
        for (variable, part) in free.iter().zip(point) {
            let is_logarithm = variable.is_positive();
            values.push(if is_logarithm { part.exp() } else { *part });
        }
        trials.at(&values)
    };
    let misses = |point: &[f64]| Some(trials.misses(&at(point)?));
    let mut starts = Vec::new();
    for index in round * SAMPLES..(round + 1) * SAMPLES {
        let mut point = Vec::new();
        for (place, variable) in free.iter().enumerate() {
            let value = variable.start(index, place);
            let is_logarithm = variable.is_positive();
            point.push(if is_logarithm { value.ln() } else { value });
        }
        if let Some(misses) = misses(&point) {
            starts.push((search::length(&misses), point));
        }
    }
    starts.order_by(|(a, _), (b, _)| a.total_cmp(b));
    starts.dedup();
    let mut paths = Vec::new();
    for (tried, (_, start)) in starts.into_iter().enumerate() {
        let enough = if held.is_empty() { STARTS } else { 1 };
        let is_costly = round > 0 && !trials.has_half_left();
        if (tried >= enough && !paths.is_empty()) || tried >= 2 * STARTS || is_costly {
            break;
        }
        if let Some(path) = search::newton(&misses, start) {
            paths.push(path.iter().filter_map(|point| at(point)).collect());
        }
    }
    paths
}

/// The trial that meets the conditions when the first unknown has this value.
pub fn along(trials: &Trials, value: f64, margin: f64) -> Option<Trial> {
    Some(meet(trials, &[value], margin).ok()?.trial)
}

/// Moves the first unknown to the optimum, while the others keep the conditions met.
fn best(trials: &Trials, goal: Goal, margin: f64) -> Result<Answer, Miss> {
    let sign = if goal == Goal::Greatest { 1.0 } else { -1.0 };
    let merit = |value: f64| {
        let result = along(trials, value, margin).and_then(|trial| trial.results.last().copied());
        sign * result.unwrap_or(f64::NAN)
    };
    let grid = trials.variables[0].grid(margin);
    let merits: Vec<f64> = grid.iter().map(|value| merit(*value)).collect();
    let defined = || (0..grid.len()).filter(|index| merits[*index].is_finite());
    let top = defined().max_by(|a, b| merits[*a].total_cmp(&merits[*b]));
    let top = top.ok_or(Miss::Unmet)?;
    let is_lower = |other: f64, than: f64| other < than - 1e-10 * than.abs();
    if defined().count() > 1 && !defined().any(|index| is_lower(merits[index], merits[top])) {
        return Err(Miss::NoEffect);
    }
    let low = grid[top.saturating_sub(1)];
    let high = grid[(top + 1).min(grid.len() - 1)];
    let value = search::peak(&merit, low, grid[top], high);
    let trial = along(trials, value, margin).ok_or(Miss::Unmet)?;
    let step = 3e-3 * value.abs().max(0.01 * (high - low));
    let height = merit(value);
    if !is_lower(merit(value - step), height) || !is_lower(merit(value + step), height) {
        return Err(Miss::Bound(trial));
    }
    Ok(Answer {
        trial,
        others: Vec::new(),
        steps: Vec::new(),
    })
}
