//! The method of characteristics for a reservoir, a pipe and a valve.

use crate::math::spaced;
use crate::problem::surge::{Closure, Surge};

/// The most frames, and the most reaches in each, kept for the animation.
const FRAMES: usize = 2400;
const DRAWN_REACHES: usize = 64;

/// The steady state, and the constants of the two characteristic equations.
#[derive(Clone, Copy)]
pub struct Line {
    pub level: f64,
    pub flow: f64,
    /// The whole steady loss, with fittings spread along the pipe.
    pub loss: f64,
    /// a / gA.
    impedance: f64,
    /// L / a.
    pub transit: f64,
    inlet: f64,
    vapour_head: f64,
    share_left: Option<f64>,
}

pub struct Frame {
    pub time: f64,
    pub heads: Vec<f64>,
    pub flows: Vec<f64>,
}

/// The first fall to vapour pressure.
#[derive(Clone, Copy)]
pub struct Cavitation {
    pub time: f64,
    /// The share of the length from the reservoir.
    pub share: f64,
}

#[derive(Default)]
pub struct Run {
    pub reaches: usize,
    /// The highest and lowest head at each grid point, from the reservoir to the valve.
    pub highest: Vec<f64>,
    pub lowest: Vec<f64>,
    pub peak_time: f64,
    pub trough_time: f64,
    pub cavitation: Option<Cavitation>,
    pub frames: Vec<Frame>,
}

impl Run {
    /// Takes `heads` into the envelope, and says whether any was a new low.
    fn widen(&mut self, heads: &[f64]) -> bool {
        let mut new_low = false;
        for (point, &head) in heads.iter().enumerate() {
            if head > self.highest[point] {
                self.highest[point] = head;
            } else if head < self.lowest[point] {
                self.lowest[point] = head;
                new_low = true;
            }
        }
        new_low
    }

    pub fn max_head(&self) -> f64 {
        self.highest[self.reaches]
    }

    pub fn min_head(&self) -> f64 {
        self.lowest[self.reaches]
    }
}

/// The head and flow at each grid point, from the reservoir to the valve.
#[derive(Clone)]
struct Grid {
    heads: Vec<f64>,
    flows: Vec<f64>,
}

impl Grid {
    fn frame(&self, time: f64) -> Frame {
        let stride = ((self.heads.len() - 1) / DRAWN_REACHES).max(1);
        let thinned = |values: &[f64]| values.iter().copied().step_by(stride).collect();
        Frame {
            time,
            heads: thinned(&self.heads),
            flows: thinned(&self.flows),
        }
    }
}

/// Whether a run keeps frames for the animation.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Extremes,
    Frames,
}

impl Line {
    pub fn new(model: &Surge) -> Line {
        Line {
            level: model.level,
            flow: model.flow,
            loss: model.pipe.law(&model.setting.medium()).loss(model.flow),
            impedance: model.wave_speed / (model.setting.gravity * model.pipe.shape.area()),
            transit: model.pipe.length / model.wave_speed,
            inlet: model.inlet,
            vapour_head: model.setting.vapour_head(),
            share_left: model.share_left,
        }
    }

    /// The steady flow with the valve held at `opening`.
    pub fn steady_flow(&self, opening: f64) -> f64 {
        self.flow
            * opening
            * (self.level / (self.level + self.loss * (opening * opening - 1.0))).sqrt()
    }

    /// The pipe's loss at that flow.
    pub fn steady_loss(&self, opening: f64) -> f64 {
        self.loss * (self.steady_flow(opening) / self.flow).powi(2)
    }

    pub fn steps(&self, duration: f64, reaches: usize) -> f64 {
        (duration / self.transit * reaches as f64 + 1e-9)
            .floor()
            .max(1.0)
    }

    /// One time step. Friction is taken at the new flow times the old, which is stable however large it is.
    fn advance(&self, old: &Grid, new: &mut Grid, opening: f64) {
        let Grid { heads, flows } = old;
        let valve = heads.len() - 1;
        let b = self.impedance;
        let r = self.loss / (self.flow * self.flow) / valve as f64;
        for point in 1..valve {
            let upstream = flows[point - 1];
            let downstream = flows[point + 1];
            let plus = heads[point - 1] + b * upstream;
            let minus = heads[point + 1] - b * downstream;
            let slope = b + r * upstream.abs();
            let flow = (plus - minus) / (slope + (b + r * downstream.abs()));
            new.heads[point] = plus - slope * flow;
            new.flows[point] = flow;
        }
        new.flows[0] = (self.level - (heads[1] - b * flows[1])) / (b + r * flows[1].abs());
        let plus = heads[valve - 1] + b * flows[valve - 1];
        let slope = b + r * flows[valve - 1].abs();
        new.flows[valve] = self.valve_flow(plus, slope, opening);
        new.heads[valve] = plus - slope * new.flows[valve];
    }

    /// The valve passes Q₀ τ √(H/H₀) into the air, and nothing back, where H = `plus` − `slope` Q. In a
    /// partial closure it passes the flow that was stated.
    fn valve_flow(&self, plus: f64, slope: f64, opening: f64) -> f64 {
        if let Some(left) = self.share_left {
            return self.flow * (left + (1.0 - left) * opening);
        }
        let capacity = (self.flow * opening).powi(2) / (self.level - self.loss);
        let half = capacity * slope / 2.0;
        if plus > 0.0 && capacity > 0.0 {
            capacity * plus / (half + (half * half + capacity * plus).sqrt())
        } else {
            0.0
        }
    }

    fn steady_grid(&self, opening: f64, reaches: usize) -> Grid {
        let loss = self.steady_loss(opening);
        Grid {
            heads: spaced(0.0, 1.0, reaches)
                .map(|share| self.level - loss * share)
                .collect(),
            flows: vec![self.steady_flow(opening); reaches + 1],
        }
    }

    /// The first share of the length at which the liquid boils.
    fn boiling_point(&self, heads: &[f64]) -> Option<f64> {
        spaced(0.0, 1.0, heads.len() - 1)
            .zip(heads)
            .find(|(share, head)| **head < self.inlet * (1.0 - share) + self.vapour_head)
            .map(|(share, _)| share)
    }

    /// `reaches` is a power of two.
    pub fn run(&self, closure: &Closure, duration: f64, reaches: usize, keep: Keep) -> Run {
        let mut grid = self.steady_grid(closure.initial(), reaches);
        let mut next = grid.clone();
        let mut run = Run {
            reaches,
            highest: grid.heads.clone(),
            lowest: grid.heads.clone(),
            ..Run::default()
        };
        // One step falls on the instant when the valve stops, since the extremes lie on that corner and its echoes.
        let interval = self.transit / reaches as f64;
        let corner = closure.time().min(duration);
        let corner_step = (corner / interval - 1e-9).ceil();
        let steps = self.steps(duration + corner_step * interval - corner, reaches) as usize;
        for step in 0..=steps {
            let time = (corner + (step as f64 - corner_step) * interval).max(0.0);
            if step > 0 {
                self.advance(&grid, &mut next, closure.opening(time));
                std::mem::swap(&mut grid, &mut next);
            }
            if grid.heads[reaches] > run.max_head() * (1.0 + 1e-12) {
                run.peak_time = time;
            }
            if grid.heads[reaches] < run.min_head() - 1e-12 * self.level {
                run.trough_time = time;
            }
            let new_low = run.widen(&grid.heads);
            if run.cavitation.is_none() && (new_low || step == 0) {
                run.cavitation = self
                    .boiling_point(&grid.heads)
                    .map(|share| Cavitation { time, share });
            }
            if keep == Keep::Frames && step % steps.div_ceil(FRAMES) == 0 {
                run.frames.push(grid.frame(time));
            }
        }
        run
    }

    /// A quick run of the same movement, taking `time`. A slow one needs few reaches.
    pub fn trial(&self, closure: &Closure, time: f64) -> Run {
        let reaches = match time / self.transit {
            ..10.0 => 32,
            ..100.0 => 8,
            ..4000.0 => 2,
            _ => 1,
        };
        self.run(
            &closure.taking(time),
            time + 4.0 * self.transit,
            reaches,
            Keep::Extremes,
        )
    }
}
