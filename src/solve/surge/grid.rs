//! Refining the grid until the extreme heads settle, and what to advise when a run is too long for that.

use super::characteristics::{Keep, Line, Run};
use super::failure::{Failure, TimeInput};
use crate::limits::TIME_STEPS;
use crate::problem::surge::{Closure, Stroke, Surge};
use crate::units::{Dim, Units, bounds};

/// The grid is doubled until the extreme heads move by less than this share of the peak.
const SETTLED: f64 = 0.0015;
/// Grid points times time steps.
const MOST_WORK: f64 = 6e7;

pub struct Settled {
    pub run: Run,
    /// How much the last doubling of the grid moved the extremes, as a share of the peak.
    pub change: f64,
    pub duration: f64,
}

/// The movement and three wave periods, and for an opening the time that the flow takes to build up.
fn natural_duration(model: &Surge, line: &Line, closure: &Closure) -> f64 {
    let mut duration = closure.time() + 12.0 * line.transit;
    if closure.stroke() == Stroke::Opening {
        let velocity = line.steady_flow(closure.last()) / model.pipe.shape.area();
        let inertia = model.pipe.length * velocity / (model.setting.gravity * model.level);
        duration += (3.0 * inertia).min(1000.0 * line.transit);
    }
    duration
}

/// `None` if the work allowed runs out first.
fn refine(line: &Line, closure: &Closure, duration: f64) -> Option<Settled> {
    let fits = |reaches: usize| {
        line.steps(duration, reaches) <= (TIME_STEPS as f64).min(MOST_WORK / reaches as f64)
    };
    let quick = [32, 16, 8]
        .into_iter()
        .find(|reaches| line.steps(duration, *reaches) <= 2000.0);
    let mut reaches = quick.or([4, 2, 1].into_iter().find(|reaches| fits(2 * reaches)))?;
    // A run shorter than one crossing still needs steps enough to follow the valve.
    while line.steps(duration, reaches) < 16.0 && reaches < 1024 {
        reaches *= 2;
    }
    let mut coarse = line.run(closure, duration, reaches, Keep::Extremes);
    while fits(2 * reaches) {
        reaches *= 2;
        let fine = line.run(closure, duration, reaches, Keep::Frames);
        let moved = (fine.max_head() - coarse.max_head())
            .abs()
            .max((fine.min_head() - coarse.min_head()).abs());
        let change = moved / fine.max_head();
        // The peak after a cavity closes never settles.
        if change <= SETTLED || change.is_nan() || fine.parting.is_some() {
            return Some(Settled {
                run: fine,
                change,
                duration,
            });
        }
        coarse = fine;
    }
    None
}

/// A shorter time simulated, or else a quicker movement, that has been run and found to settle.
fn time_that_works(model: &Surge, line: &Line, units: Units) -> Option<f64> {
    let given = model.duration.unwrap_or(model.closure.time());
    let mut time = (0.9 * given).min(0.49 * TIME_STEPS as f64 * line.transit);
    for _ in 0..6 {
        time = bounds::just_under(time, Dim::Time, units);
        let settled = if model.duration.is_some() {
            refine(line, &model.closure, time)
        } else {
            let quicker = model.closure.taking(time);
            refine(line, &quicker, natural_duration(model, line, &quicker))
        };
        if settled.is_some() {
            return Some(time);
        }
        time /= 8.0;
    }
    None
}

pub fn settle(model: &Surge, line: &Line, units: Units) -> Result<Settled, Failure> {
    let duration = model
        .duration
        .unwrap_or_else(|| natural_duration(model, line, &model.closure));
    if let Some(settled) = refine(line, &model.closure, duration) {
        return Ok(settled);
    }
    let input = match (model.duration, &model.closure) {
        (Some(_), _) => TimeInput::Duration,
        (None, Closure::Power { .. }) => TimeInput::ClosureTime,
        (None, Closure::Table(_)) => TimeInput::Openings,
    };
    Err(Failure::TooLong {
        crossings: duration / line.transit,
        input,
        time_that_works: time_that_works(model, line, units).ok_or(Failure::Unsettled)?,
    })
}
