//! The one time step that serves all pipes, and what rounding to it does to their waves.

use crate::error::{Error, Result};
use crate::limits;
use crate::units::print::short;
use serde::{Deserialize, Serialize};

const USUAL_STEPS: f64 = 2500.0;
/// A step is shortened until no pipe's travel time is rounded by more than this share.
const FINE_FIT: f64 = 0.001;
/// But not beyond this many points times steps.
const USUAL_WORK: f64 = 6e7;
/// A pipe's two ends cost about as much as this many points.
const POINTS_FOR_ENDS: f64 = 12.0;
/// And the pumps, valves and vessels of one step, this many.
const POINTS_FOR_EVENTS: f64 = 600.0;
const MOST_POINTS: f64 = 2e6;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Grid {
    pub step: f64,
    pub steps: usize,
    /// The largest share by which a travel time is rounded, in the pipes that are not short.
    pub adjustment: f64,
    /// How many pipes a wave would cross in less than a step. It is given a whole one.
    pub short: usize,
}

pub fn reaches(travel: f64, step: f64) -> usize {
    (travel / step).round().max(1.0) as usize
}

fn adjustment(travels: &[f64], step: f64, shortest: f64) -> f64 {
    let judged = travels
        .iter()
        .filter(|travel| **travel >= shortest * (1.0 - 1e-9));
    judged
        .map(|travel| (reaches(*travel, step) as f64 * step / travel - 1.0).abs())
        .fold(0.0, f64::max)
}

impl Grid {
    /// For pipes that waves cross in these times. There is at least one.
    pub fn new(travels: &[f64], duration: f64, given: Option<f64>) -> Result<Grid> {
        let (count, sum) = (travels.len() as f64, travels.iter().sum::<f64>());
        let longest = travels.iter().copied().fold(0.0, f64::max);
        let work = |step: f64| {
            duration / step * (sum / step + POINTS_FOR_ENDS * count + POINTS_FOR_EVENTS)
        };
        let coarsest = (longest / 4.0).min(sum / count / 2.0).min(duration / 100.0);
        let mut finest = coarsest;
        while work(0.95 * finest) < USUAL_WORK {
            finest *= 0.95;
        }
        let first = (duration / USUAL_STEPS)
            .clamp(finest, coarsest)
            .min((longest / 16.0).max(finest));
        // Each candidate fits the longest pipe exactly.
        let candidates =
            (0..300).map(|index| longest / (longest / (first * 0.99f64.powi(index))).ceil());
        let candidates = Vec::from_iter(candidates.filter(|step| *step >= 0.8 * finest));
        let misfit = |step: &f64| adjustment(travels, *step, finest).max(FINE_FIT);
        let best = candidates
            .into_iter()
            .min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
        let step = given
            .or(best.filter(|step| misfit(step) < 20.0 * FINE_FIT))
            .unwrap_or(finest);
        if sum / step > MOST_POINTS {
            let message = "These pipes need too many points at so short a step. Lengthen the time step or the duration.";
            return Err(Error::too_large(message).at("/transient/duration"));
        }
        if work(step) > limits::SURGE_WORK {
            let most = short(0.5 * duration * limits::SURGE_WORK / work(step));
            let message = format!("This run would take too long. Shorten it to {most} s.");
            return Err(Error::too_large(message).at("/transient/duration"));
        }
        Ok(Grid {
            step,
            steps: (duration / step + 1e-6).floor().max(1.0) as usize,
            adjustment: adjustment(travels, step, step),
            short: travels
                .iter()
                .filter(|travel| **travel < step * (1.0 - 1e-9))
                .count(),
        })
    }
}
