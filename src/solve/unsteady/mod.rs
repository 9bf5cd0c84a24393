//! Slow change in a pipeline, followed from its steady solution until a level, a flow or a time.

mod march;
pub mod resistance;

use super::pipeline;
use crate::problem::pipeline::{Element, Pipeline};
use crate::problem::unsteady::{Goal, Plan, Unsteady};
use march::March;
use serde_json::{Value, json};

/// One instant. Flow and volume are those of one line.
#[derive(Clone, Copy)]
pub struct State {
    pub time: f64,
    pub flow: f64,
    /// What has passed since the start.
    pub volume: f64,
}

pub struct Solution {
    /// The line in steady flow at the first levels.
    pub steady: pipeline::Solution,
    pub change: Unsteady,
    /// From the start to the goal.
    pub states: Vec<State>,
    /// When the flow stopped for good, if that was before the time asked for.
    pub rest_time: Option<f64>,
}

pub enum Failure {
    DrawOff,
    NoColumn,
    NoPump,
    /// The initial flow runs backward through this.
    Backward(&'static str),
    /// The level or flow of the goal stays within `range`.
    NeverReached {
        goal: Goal,
        range: (f64, f64),
    },
    /// The flow dies away without ever stopping.
    Endless {
        goal: Goal,
        /// The time to 99 % of the way.
        nearly: Option<f64>,
        cause: Fading,
    },
    /// A pump has passed the top of its curve.
    Unstable,
    /// The steps ran out at this time.
    TooLong(f64),
    Overflow,
}

/// Why a change never quite ends.
#[derive(Clone, Copy)]
pub enum Fading {
    TurnsLaminar,
    Laminar,
    /// The head that accelerates a column runs out as it nears its steady flow.
    Column,
}

pub fn solve(steady: pipeline::Solution, change: Unsteady) -> Result<Solution, Failure> {
    check(&steady.model, &change)?;
    let path = March::new(&steady.model, change).path()?;
    Ok(Solution {
        steady,
        change,
        states: path.states,
        rest_time: path.rest_time,
    })
}

fn check(line: &Pipeline, change: &Unsteady) -> Result<(), Failure> {
    if line.has_draw_off() {
        return Err(Failure::DrawOff);
    }
    if change.has_inertia() && line.inertia() == 0.0 {
        return Err(Failure::NoColumn);
    }
    if change.power_fails && !line.elements.iter().any(is_pump) {
        return Err(Failure::NoPump);
    }
    match line.one_way() {
        Some(barrier) if change.initial_flow.is_some_and(|flow| flow < 0.0) => {
            Err(Failure::Backward(barrier))
        }
        _ => Ok(()),
    }
}

fn is_pump(element: &Element) -> bool {
    element
        .machine()
        .is_some_and(|machine| !machine.is_turbine())
}

impl Pipeline {
    /// The head that gives the flow a unit rate of change: the sum of L/gA.
    pub fn inertia(&self) -> f64 {
        let each = self
            .pipes()
            .map(|(_, pipe)| pipe.length / pipe.shape.area());
        each.sum::<f64>() / self.setting.gravity
    }
}

impl Unsteady {
    /// How far a tank's level moves as `volume` passes along each line.
    pub fn shift(&self, tank: Option<Plan>, volume: f64) -> f64 {
        tank.map_or(0.0, |plan| self.count * volume / plan.area)
    }

    /// The head between the ends that is used up as `volume` passes along each line.
    pub fn head_spent(&self, volume: f64) -> f64 {
        self.shift(self.from, volume) + self.shift(self.to, volume)
    }

    /// The upstream and downstream levels.
    pub fn levels(&self, line: &Pipeline, state: State) -> [f64; 2] {
        [
            line.from.level - self.shift(self.from, state.volume),
            line.to.level + self.shift(self.to, state.volume),
        ]
    }
}

impl Solution {
    pub fn first(&self) -> State {
        self.states[0]
    }

    pub fn last(&self) -> State {
        self.states[self.states.len() - 1]
    }

    /// A level that was the goal, or that has come to the datum, is free of the march's rounding.
    pub fn levels(&self, state: State) -> [f64; 2] {
        let mut levels = self.change.levels(&self.steady.model, state);
        let rounding = 1e-9 * self.change.head_spent(state.volume).abs();
        for (level, tank) in levels.iter_mut().zip([self.change.from, self.change.to]) {
            if tank.is_some() && level.abs() < rounding {
                *level = 0.0;
            }
        }
        match self.change.goal {
            _ if state.time < self.last().time => {}
            Goal::FromLevel(level) => levels[0] = level,
            Goal::ToLevel(level) => levels[1] = level,
            _ => {}
        }
        levels
    }

    pub fn results(&self) -> Value {
        let last = self.last();
        let [from_level, to_level] = self.levels(last);
        let mut results = self.steady.results();
        results["unsteady"] = json!({
            "time": last.time,
            "flow": last.flow,
            "from_level": from_level,
            "to_level": to_level,
            "fall": self.change.shift(self.change.from, last.volume),
            "rise": self.change.shift(self.change.to, last.volume),
            "volume": self.change.count * last.volume,
        });
        results
    }
}
