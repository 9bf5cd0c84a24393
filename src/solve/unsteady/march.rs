//! Steps a pipeline through time until its goal is met.

use super::{Fading, Failure, State, is_pump};
use crate::math::{root, span};
use crate::physics::friction::Regime;
use crate::problem::pipeline::Pipeline;
use crate::problem::unsteady::{Goal, Unsteady};

/// Without inertia, the share by which the flow falls in a step.
const FLOW_STEP: f64 = 0.02;
/// With inertia, a step as a share of the time in which the flow responds.
const TIME_STEP: f64 = 0.1;
/// A flow, or what is left of its change, counts as none below this share of the largest.
const STILL: f64 = 1e-7;
const MOST_STEPS: usize = 60_000;
/// A march of fewer steps is made again with shorter ones, so that it can be drawn.
const FEWEST_STEPS: usize = 60;
/// Each swing is smaller than the last, so a goal that this many have missed is never met.
const MOST_REVERSALS: usize = 3;

pub struct Path {
    pub states: Vec<State>,
    pub rest_time: Option<f64>,
}

pub struct March {
    /// Without its pumps, if they have failed.
    line: Pipeline,
    change: Unsteady,
    start: State,
    inertia: f64,
    is_one_way: bool,
    /// The larger of the initial and steady flows.
    flow_scale: f64,
}

impl March {
    pub fn new(steady: &Pipeline, change: Unsteady) -> March {
        let mut line = steady.clone();
        if change.power_fails {
            line.elements.retain(|element| !is_pump(element));
        }
        let flow = change.initial_flow.unwrap_or(steady.flow);
        March {
            change,
            start: State {
                time: 0.0,
                flow,
                volume: 0.0,
            },
            inertia: line.inertia(),
            is_one_way: line.one_way().is_some(),
            flow_scale: flow.abs().max(steady.flow.abs()),
            line,
        }
    }

    pub fn path(&self) -> Result<Path, Failure> {
        let mut stride = 1.0;
        let mut path = self.march(stride)?;
        for _ in 0..3 {
            let steps = path.states.len();
            if steps >= FEWEST_STEPS {
                break;
            }
            stride *= steps as f64 / (2 * FEWEST_STEPS) as f64;
            path = self.march(stride)?;
        }
        Ok(path)
    }

    /// `stride` is the length of each step, as a share of the usual one.
    fn march(&self, stride: f64) -> Result<Path, Failure> {
        let mut states = vec![self.start];
        let mut now = self.start;
        let mut reversals = 0;
        while !self.has_settled(now) {
            if states.len() > MOST_STEPS {
                return Err(Failure::TooLong(now.time));
            }
            let next = self.next(now, stride)?;
            let gap = self.gap(now);
            if gap != 0.0 && gap.signum() * self.gap(next) <= 0.0 {
                states.push(self.at_goal(now, next, stride));
                let rest_time = None;
                return Ok(Path { states, rest_time });
            }
            reversals += usize::from(now.flow * next.flow < 0.0);
            if reversals > MOST_REVERSALS && !matches!(self.change.goal, Goal::Time(_)) {
                return Err(self.never_reached(&states));
            }
            states.push(next);
            now = next;
        }
        self.finish_settled(states)
    }

    /// The next state. A flow that cannot reverse stops at zero.
    fn next(&self, now: State, stride: f64) -> Result<State, Failure> {
        let mut next = self.step(now, stride);
        if !(next.time + next.flow + next.volume).is_finite() {
            return Err(Failure::Overflow);
        }
        if next.time < now.time && next.flow.abs() > 1e-4 * self.flow_scale {
            return Err(Failure::Unstable);
        }
        if self.is_one_way && next.flow < 0.0 {
            next = self.step(
                now,
                root::between(&|part| self.step(now, part).flow, 0.0, stride),
            );
            next.flow = 0.0;
        }
        Ok(next)
    }

    /// The state within a step at which the goal is met.
    fn at_goal(&self, now: State, next: State, stride: f64) -> State {
        if self.gap(next) == 0.0 {
            return next;
        }
        let gap = |part| self.gap(self.step(now, part));
        // A step that ends at rest is shorter than the stride.
        let mut whole = stride;
        if next.flow == 0.0 {
            whole = root::between(&|part| self.step(now, part).time - next.time, 0.0, stride);
        }
        let mut state = self.step(now, root::between(&gap, 0.0, whole));
        if let Goal::Flow(_) | Goal::Share(_) = self.change.goal {
            state.flow = self.target();
        }
        state
    }

    /// Ends a march in which nothing changes any more.
    fn finish_settled(&self, mut states: Vec<State>) -> Result<Path, Failure> {
        let mut last = states[states.len() - 1];
        let is_at_rest = last.flow.abs() <= STILL * self.flow_scale;
        if is_at_rest {
            last.flow = 0.0;
        }
        let stops = is_at_rest && self.stops_in_finite_time();
        if let Goal::Time(time) = self.change.goal {
            let volume = last.volume + last.flow * (time - last.time);
            states.push(State {
                time,
                volume,
                ..last
            });
            let rest_time = stops.then_some(last.time);
            return Ok(Path { states, rest_time });
        }
        let first_gap = self.gap(self.start).abs();
        if self.gap(last).abs() >= 10.0 * STILL * first_gap {
            return Err(self.never_reached(&states));
        }
        if !stops {
            return Err(self.endless(&states));
        }
        states.pop();
        states.push(last);
        let rest_time = None;
        Ok(Path { states, rest_time })
    }

    /// A loss that goes as the flow itself, as in laminar flow, never quite lets the levels meet.
    fn stops_in_finite_time(&self) -> bool {
        if self.change.has_inertia() {
            return self.is_one_way;
        }
        let [once, twice, thrice] =
            [1e-5, 2e-5, 3e-5].map(|share| self.line.surplus(share * self.start.flow));
        (thrice - twice) / (twice - once) > 1.3
    }

    fn endless(&self, states: &[State]) -> Failure {
        let left = 0.01 * self.gap(self.start).abs();
        let excess = |state: State| self.gap(state).abs() - left;
        let crossing = states.windows(2).find(|pair| excess(pair[1]) < 0.0);
        let nearly = crossing.map(|pair| {
            let part = root::between(&|part| excess(self.step(pair[0], part)), 0.0, 1.0);
            self.step(pair[0], part).time
        });
        let medium = self.line.setting.medium();
        let starts_laminar = self.line.pipes().all(|(_, pipe)| {
            Regime::of(pipe.at(self.start.flow, &medium).reynolds) == Regime::Laminar
        });
        let cause = if self.change.has_inertia() {
            Fading::Column
        } else if starts_laminar {
            Fading::Laminar
        } else {
            Fading::TurnsLaminar
        };
        Failure::Endless {
            goal: self.change.goal,
            nearly,
            cause,
        }
    }

    fn never_reached(&self, states: &[State]) -> Failure {
        Failure::NeverReached {
            goal: self.change.goal,
            range: span(states.iter().map(|state| self.watched(*state))),
        }
    }

    /// The level, time or flow that the goal is set on.
    fn watched(&self, state: State) -> f64 {
        let [from, to] = self.change.levels(&self.line, state);
        match self.change.goal {
            Goal::FromLevel(_) => from,
            Goal::ToLevel(_) => to,
            Goal::Time(_) => state.time,
            Goal::Flow(_) | Goal::Share(_) => state.flow,
        }
    }

    fn target(&self) -> f64 {
        match self.change.goal {
            Goal::Share(share) => share * self.line.flow,
            goal => goal.value(),
        }
    }

    fn gap(&self, state: State) -> f64 {
        self.watched(state) - self.target()
    }

    fn has_settled(&self, state: State) -> bool {
        let least = STILL * self.flow_scale;
        let is_still = state.flow.abs() <= least;
        if !self.change.has_inertia() || self.flow_scale == 0.0 {
            return is_still;
        }
        let acceleration = self.acceleration(state.flow, state.volume);
        if self.is_one_way && is_still && acceleration <= 0.0 {
            return true;
        }
        acceleration.abs() <= least * self.response_rate(state)
            && (is_still || !self.change.has_tank())
    }

    fn step(&self, now: State, stride: f64) -> State {
        if self.change.has_inertia() {
            self.runge_kutta(now, stride * TIME_STEP / self.response_rate(now))
        } else {
            self.steady_step(now, now.flow * (1.0 - stride * FLOW_STEP))
        }
    }

    /// The volume is that which leaves just the head for `flow`. It passes at the mean of the two
    /// flows, which is exact for a loss that goes as Q².
    fn steady_step(&self, now: State, flow: f64) -> State {
        let head = self.line.surplus(flow) - self.line.surplus(now.flow);
        let volume = head / self.change.head_spent(1.0);
        State {
            time: now.time + volume / f64::midpoint(now.flow, flow),
            flow,
            volume: now.volume + volume,
        }
    }

    fn acceleration(&self, flow: f64, volume: f64) -> f64 {
        let flow = if self.is_one_way { flow.max(0.0) } else { flow };
        (self.line.surplus(flow) - self.change.head_spent(volume)) / self.inertia
    }

    /// One over the time in which the flow responds to friction, to the levels and to its head.
    fn response_rate(&self, State { flow, volume, .. }: State) -> f64 {
        let nudge = (STILL * self.flow_scale).copysign(flow);
        let acceleration = self.acceleration(flow, volume);
        let friction = (self.acceleration(flow + nudge, volume) - acceleration) / nudge;
        let swing = (self.change.head_spent(1.0) / self.inertia).sqrt();
        friction.abs() + swing + 2.0 * acceleration.abs() / self.flow_scale.max(flow.abs())
    }

    fn runge_kutta(&self, now: State, interval: f64) -> State {
        let mut next = State {
            time: now.time + interval,
            ..now
        };
        let mut flow = 0.0;
        let mut acceleration = 0.0;
        for (ahead, weight) in [(0.0, 1.0), (0.5, 2.0), (0.5, 2.0), (1.0, 1.0)] {
            let volume = now.volume + flow * ahead * interval;
            flow = now.flow + acceleration * ahead * interval;
            acceleration = self.acceleration(flow, volume);
            next.volume += weight / 6.0 * flow * interval;
            next.flow += weight / 6.0 * acceleration * interval;
        }
        next
    }
}
