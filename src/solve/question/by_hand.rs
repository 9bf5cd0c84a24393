//! The trials that a student would make on the way to the answer.

use super::search::{Answer, along};
use super::trial::{Trial, Trials};
use crate::math::order::Order;
use crate::units::Units;

/// The last of them is the answer, except for an optimum, where they lie on both sides of it.
pub fn trials(trials: &Trials, answer: &Answer, units: Units, margin: f64) -> Vec<Trial> {
    let value = answer.trial.values[0];
    let unit = units.scale(trials.variables[0].field.dim, value).unit;
    let round = |value: f64, figures: usize| {
        let text = format!("{:.*e}", figures - 1, unit.express(value));
        text.parse().map_or(value, |number| unit.to_si(number))
    };
    if trials.question.optimum.is_some() {
        let beside = [0.6, 0.8, 1.2, 1.4].map(|share| round(share * value, 2));
        let mut rows = vec![answer.trial.clone()];
        rows.extend(beside.iter().filter_map(|at| along(trials, *at, margin)));
        rows.order_by(|a, b| a.values[0].total_cmp(&b.values[0]));
        return rows;
    }
    if !answer.steps.is_empty() {
        let is_rough = |trial: &&Trial| trials.misses(trial).iter().any(|miss| miss.abs() > 1e-4);
        let rough = answer.steps.iter().filter(is_rough);
        return rough.chain([&answer.trial]).cloned().collect();
    }
    let mut rows = bracketing(trials, value, &round);
    rows.push(answer.trial.clone());
    rows
}

/// Round values on each side of `value`, then straight lines between the last two trials.
fn bracketing(trials: &Trials, value: f64, round: &dyn Fn(f64, usize) -> f64) -> Vec<Trial> {
    const MOST_ROWS: usize = 6;
    let wanted = trials.question.conditions[0].input.value;
    let miss = |trial: &Trial| trial.results[0] - wanted;
    let bracket = |&(share, figures): &(f64, usize)| {
        let low = trials.at(&[round(value * (1.0 - share), figures)])?;
        let high = trials.at(&[round(value * (1.0 + share), figures)])?;
        (miss(&low) * miss(&high) < 0.0).then(|| vec![low, high])
    };
    let widths = [(0.15, 2), (0.05, 2), (0.01, 3)];
    let mut rows = widths.iter().find_map(bracket).unwrap_or_default();
    while let [.., before, last] = &rows[..]
        && rows.len() < MOST_ROWS
    {
        let slope = (miss(last) - miss(before)) / (last.values[0] - before.values[0]);
        let next = round(last.values[0] - miss(last) / slope, 4);
        let is_close = (next - value).abs() <= 1e-3 * value.abs();
        if is_close || !next.is_finite() {
            break;
        }
        let Some(trial) = trials.at(&[next]) else {
            break;
        };
        rows.push(trial);
    }
    rows
}
