//! A simple surge tank at the valve: the slow swing of the whole water column after the flow there stops or starts at once.

use super::characteristics::Line;
use super::failure::Failure;
use crate::math::span;
use crate::physics::loss::Pipe;
use crate::physics::section::circle_area;
use crate::problem::surge::{Stroke, Surge};
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// The greatest ratio of the pipe's loss to the free swing that is followed.
const MOST_DAMPING: f64 = 50.0;

pub struct Swing {
    pub area: f64,
    /// Without friction.
    pub amplitude: f64,
    pub free_period: f64,
    /// The highest level above the reservoir's.
    pub upsurge: f64,
    /// The lowest level below the reservoir's.
    pub downsurge: f64,
    /// From the first crest to the second, or for an opening trough to trough. Friction may leave no second.
    pub period: Option<f64>,
    /// Time, and level above the reservoir's.
    pub levels: Vec<(f64, f64)>,
}

/// The water in the pipe, and the sudden change in the flow through the valve.
pub struct Column {
    pub gravity: f64,
    pub pipe: Pipe,
    /// The steady flow, and the pipe's loss at it.
    pub flow: f64,
    pub loss: f64,
    /// The flow through the valve, as a share of the steady flow.
    pub before: f64,
    pub after: f64,
}

impl Column {
    pub fn new(model: &Surge, line: &Line) -> Column {
        let [before, after] = match model.closure.stroke() {
            Stroke::Opening => [model.closure.initial(), model.closure.last()]
                .map(|at| line.steady_flow(at) / model.flow),
            Stroke::Closing | Stroke::BothWays => [1.0, model.share_left.unwrap_or(0.0)],
        };
        Column {
            gravity: model.setting.gravity,
            pipe: model.pipe,
            flow: model.flow,
            loss: line.loss,
            before,
            after,
        }
    }
}

impl Swing {
    pub fn results(&self) -> Value {
        let mut results = json!({ "upsurge": self.upsurge, "downsurge": self.downsurge });
        if let Some(period) = self.period {
            results["period"] = period.into();
        }
        results
    }
}

pub fn swing(column: &Column, diameter: f64) -> Result<Swing, Failure> {
    let Column {
        pipe,
        before,
        after,
        ..
    } = *column;
    let area = circle_area(diameter);
    let rate = (column.gravity * pipe.shape.area() / (pipe.length * area)).sqrt();
    let amplitude = column.flow / (area * rate);
    // In units of the amplitude, the steady flow and 1/rate: z' = q − after and q' = −z − damping q|q|.
    let damping = column.loss / amplitude;
    if damping > MOST_DAMPING {
        return Err(Failure::TankTooWide {
            widest: diameter * MOST_DAMPING / damping,
        });
    }
    let slope = |[z, q]: [f64; 2]| [q - after, -z - damping * q * q.abs()];
    let step = 0.08 / (damping * after.max(1.0)).max(4.0);
    let end = 2.6 * TAU + 2.0 * damping;
    let mut state = [-damping * before * before, before];
    let mut levels = Vec::new();
    let mut turns = Vec::new();
    let ends = [state[0], -damping * after * after];
    let steps = (end / step) as usize;
    for index in 0..steps {
        if index % steps.div_ceil(400) == 0 {
            levels.push((index as f64 * step / rate, state[0] * amplitude));
        }
        let ahead =
            |by: [f64; 2], share: f64| slope([0, 1].map(|i| state[i] + by[i] * step * share));
        let first = slope(state);
        let second = ahead(first, 0.5);
        let third = ahead(second, 0.5);
        let fourth = ahead(third, 1.0);
        let next = [0, 1].map(|i| {
            state[i] + step / 6.0 * (first[i] + 2.0 * second[i] + 2.0 * third[i] + fourth[i])
        });
        let filling = state[1] - after;
        let next_filling = next[1] - after;
        if (filling > 0.0) != (next_filling > 0.0) {
            let part = step * filling / (filling - next_filling);
            turns.push((index as f64 * step + part, state[0] + filling * part / 2.0));
        }
        state = next;
    }
    let (lowest, highest) = span(turns.iter().map(|turn| turn.1).chain(ends));
    Ok(Swing {
        area,
        amplitude: amplitude * (after - before).abs(),
        free_period: TAU / rate,
        upsurge: highest * amplitude + 0.0,
        downsurge: -lowest * amplitude,
        period: turns.get(2).map(|third| (third.0 - turns[0].0) / rate),
        levels,
    })
}
