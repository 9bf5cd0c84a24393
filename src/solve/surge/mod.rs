//! Water hammer: the hand estimates, and the method of characteristics on a grid that is refined until it settles.

pub mod characteristics;
pub mod estimate;
pub mod failure;
mod grid;
pub mod tank;

use crate::math::{root, spaced};
use crate::problem::surge::{Stated, Stroke, Surge};
use crate::units::Units;
use characteristics::{Line, Run};
use failure::Failure;
use serde_json::{Value, json};

/// The slowest movement that is searched or plotted, in wave transits.
pub const SLOWEST: f64 = 100_000.0;

pub struct Solution {
    pub stated: Stated,
    pub model: Surge,
    pub line: Line,
    pub run: Run,
    /// How much the last doubling of the grid moved the extremes, as a share of the peak.
    pub grid_change: f64,
    pub duration: f64,
    /// The closure time that just meets `head_limit`.
    pub safe_time: Option<f64>,
    pub swing: Option<tank::Swing>,
}

pub fn solve(stated: Stated, model: Surge, units: Units) -> Result<Solution, Failure> {
    let line = Line::new(&model);
    if line.loss >= model.level {
        return Err(Failure::FlowCannotPass {
            loss: line.loss,
            level: model.level,
        });
    }
    let grid::Settled {
        run,
        change: grid_change,
        duration,
    } = grid::settle(&model, &line, units)?;
    let swing = model
        .tank_diameter
        .map(|diameter| tank::swing(&tank::Column::new(&model, &line), diameter))
        .transpose()?;
    Ok(Solution {
        safe_time: safe_time(&model, &line),
        stated,
        model,
        line,
        run,
        grid_change,
        duration,
        swing,
    })
}

/// Works down from a closure slow enough, so that every slower one is safe too.
fn safe_time(model: &Surge, line: &Line) -> Option<f64> {
    let limit = model.head_limit.filter(|limit| *limit > model.level)?;
    let excess = |time: f64| line.trial(&model.closure, time).max_head() - limit;
    let doubled = std::iter::successors(Some(2.0 * line.transit), |time| Some(2.0 * time));
    let mut safe = doubled
        .take_while(|time| *time < SLOWEST * line.transit)
        .find(|time| excess(*time) <= 0.0)?;
    for time in spaced(0.0, safe, 8).rev().skip(1) {
        if excess(time) > 0.0 {
            // Rounding the excess ends the search once it is far finer than the grid.
            return Some(root::between(
                &|time| (excess(time) / limit * 1e5).round(),
                time,
                safe,
            ));
        }
        safe = time;
    }
    Some(0.0)
}

impl Solution {
    pub fn critical_time(&self) -> f64 {
        2.0 * self.line.transit
    }

    pub fn opens(&self) -> bool {
        self.model.closure.stroke() == Stroke::Opening
    }

    pub fn final_flow(&self) -> f64 {
        self.line.steady_flow(self.model.closure.last())
    }

    pub fn velocity(&self) -> f64 {
        self.model.flow / self.model.pipe.shape.area()
    }

    pub fn joukowsky(&self) -> f64 {
        let lost = self.velocity() * (1.0 - self.model.share_left.unwrap_or(0.0));
        self.model.wave_speed * lost / self.model.setting.gravity
    }

    pub fn hoop_stress(&self) -> Option<f64> {
        self.stated.hoop_stress(self.run.max_head())
    }

    /// The extreme head at the valve against the time that it takes to move: the lowest for an opening, else the peak.
    pub fn extremes(&self) -> Vec<(f64, f64)> {
        let longest = (6.0 * self.critical_time())
            .max(2.0 * self.model.closure.time())
            .max(1.4 * self.safe_time.unwrap_or(0.0));
        let times = spaced(0.0, 1.0, 30)
            .map(|share| share * share * longest.min(SLOWEST * self.line.transit));
        let extreme = if self.opens() {
            Run::min_head
        } else {
            Run::max_head
        };
        times
            .map(|time| (time, extreme(&self.line.trial(&self.model.closure, time))))
            .collect()
    }
}

impl Solution {
    pub fn results(&self) -> Value {
        let mut results = json!({
            "wave_speed": self.model.wave_speed, "critical_time": self.critical_time(), "joukowsky_head": self.joukowsky(),
            "steady_head": self.model.level - self.line.loss, "max_head": self.run.max_head(), "min_head": self.run.min_head(),
        });
        results["joukowsky_pressure"] = (self.joukowsky() * self.model.setting.weight()).into();
        let optional = [
            ("final_flow", self.opens().then(|| self.final_flow().into())),
            ("hoop_stress", self.hoop_stress().map(Value::from)),
            ("safe_closure_time", self.safe_time.map(Value::from)),
            (
                "cavitation_time",
                self.run
                    .cavitation
                    .or(self.run.parting)
                    .map(|onset| onset.time.into()),
            ),
            (
                "max_cavity",
                self.run.parting.map(|_| self.run.largest_cavity().into()),
            ),
            ("tank", self.swing.as_ref().map(tank::Swing::results)),
        ];
        for (key, value) in optional {
            if let Some(value) = value {
                results[key] = value;
            }
        }
        results
    }
}
