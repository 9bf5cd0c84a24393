//! A reservoir, a pipe and a valve. The pipe is stepped as those of a network are.

use crate::math::spaced;
use crate::network::transient::pipe::{Arrival, Pipe, Steady};
use crate::physics::loss::{Friction, Law};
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
    may_part: bool,
}

pub struct Frame {
    pub time: f64,
    pub heads: Vec<f64>,
    pub flows: Vec<f64>,
    /// The volume of all the cavities.
    pub cavity: f64,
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
    /// The run is not valid after this, since it has no cavities.
    pub cavitation: Option<Cavitation>,
    /// The same moment, in a run that has them.
    pub parting: Option<Cavitation>,
    pub frames: Vec<Frame>,
}

impl Run {
    pub fn largest_cavity(&self) -> f64 {
        self.frames
            .iter()
            .map(|frame| frame.cavity)
            .fold(0.0, f64::max)
    }

    pub fn max_head(&self) -> f64 {
        self.highest[self.reaches]
    }

    pub fn min_head(&self) -> f64 {
        self.lowest[self.reaches]
    }
}

fn frame(pipe: &Pipe, time: f64, at_valve: f64) -> Frame {
    let stride = (pipe.reaches() / DRAWN_REACHES).max(1);
    let thinned = |values: &[f64]| values.iter().copied().step_by(stride).collect();
    Frame {
        time,
        heads: thinned(&pipe.heads),
        flows: thinned(&pipe.flows),
        cavity: at_valve + pipe.cavities.iter().sum::<f64>(),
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
            may_part: model.column_separation,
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

    /// The head at the valve after a step of `seconds`, which also moves on the `cavity` there.
    fn valve_head(
        &self,
        Arrival { head, impedance }: Arrival,
        opening: f64,
        cavity: &mut f64,
        seconds: f64,
    ) -> f64 {
        let filled = head - impedance * *cavity / seconds;
        let whole = filled - impedance * self.valve_flow(filled, impedance, opening);
        let held = if self.may_part {
            whole.max(self.vapour_head)
        } else {
            whole
        };
        *cavity = (held - whole) / impedance * seconds;
        held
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

    /// The friction factor stays that of the steady flow.
    fn steady_pipe(&self, opening: f64, reaches: usize) -> Pipe {
        let friction = Friction::Power {
            r: self.loss / (self.flow * self.flow),
            n: 2.0,
        };
        let steady = Steady {
            link: 0,
            ends: [0, 1],
            law: Law {
                friction,
                minor: 0.0,
            },
            area: 1.0,
            impedance: self.impedance,
            flow: self.steady_flow(opening),
            heads: [self.level, self.level - self.steady_loss(opening)],
            elevations: [self.inlet, 0.0],
        };
        Pipe::new(&steady, reaches, self.vapour_head)
    }

    /// The first share of the length at which the liquid boils.
    fn boiling_point(&self, heads: &[f64]) -> Option<f64> {
        spaced(0.0, 1.0, heads.len() - 1)
            .zip(heads)
            .find(|(share, head)| **head < self.inlet * (1.0 - share) + self.vapour_head + 1e-9)
            .map(|(share, _)| share)
    }

    /// `reaches` is a power of two.
    pub fn run(&self, closure: &Closure, duration: f64, reaches: usize, keep: Keep) -> Run {
        let mut pipe = self.steady_pipe(closure.initial(), reaches);
        let mut run = Run {
            reaches,
            ..Run::default()
        };
        let (mut cavity, mut onset) = (0.0, None);
        // One step falls on the instant when the valve stops, since the extremes lie on that corner and its echoes.
        let interval = self.transit / reaches as f64;
        let corner = closure.time().min(duration);
        let corner_step = (corner / interval - 1e-9).ceil();
        let steps = self.steps(duration + corner_step * interval - corner, reaches) as usize;
        for step in 0..=steps {
            let time = (corner + (step as f64 - corner_step) * interval).max(0.0);
            let (highest, lowest) = (pipe.highest[reaches], pipe.lowest[reaches]);
            if step > 0 {
                pipe.advance(step - 1, interval, self.may_part);
                let head = self.valve_head(
                    pipe.arrivals()[1],
                    closure.opening(time),
                    &mut cavity,
                    interval,
                );
                pipe.finish([self.level, head]);
            }
            let head = pipe.heads[reaches];
            if head > highest * (1.0 + 1e-12) {
                run.peak_time = time;
            }
            if head < lowest - 1e-12 * self.level {
                run.trough_time = time;
            }
            if onset.is_none() && (step == 0 || pipe.has_boiled || head <= self.vapour_head) {
                onset = self
                    .boiling_point(&pipe.heads)
                    .map(|share| Cavitation { time, share });
            }
            if keep == Keep::Frames && step % steps.div_ceil(FRAMES) == 0 {
                run.frames.push(frame(&pipe, time, cavity));
            }
        }
        Run {
            highest: pipe.highest,
            lowest: pipe.lowest,
            cavitation: onset.filter(|_| !self.may_part),
            parting: onset.filter(|_| self.may_part),
            ..run
        }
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
