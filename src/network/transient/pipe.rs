//! One pipe's points, and a step along its characteristics.

use crate::physics::loss::Law;

/// Friction is taken as a straight line in |Q| between evaluations of its law. They come eight
/// times in a wave's crossing, and at least this often.
const MOST_STEPS_BETWEEN: usize = 32;

/// What a characteristic brings: H = `head` − `impedance` × the flow that it carries onward.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub head: f64,
    pub impedance: f64,
}

pub struct Pipe {
    pub link: usize,
    /// The joints at its start and its end.
    pub ends: [usize; 2],
    /// B = a/(g A).
    pub impedance: f64,
    law: Law,
    /// The slope of friction is never taken at a flow under this.
    slow_flow: f64,
    pub heads: Vec<f64>,
    /// On the downstream side of each point.
    pub flows: Vec<f64>,
    pub elevations: [f64; 2],
    vapour: Vec<f64>,
    pub highest: Vec<f64>,
    pub lowest: Vec<f64>,
    pub cavities: Vec<f64>,
    /// The flow on the upstream side, less that on the downstream side.
    closing: Vec<f64>,
    is_parted: bool,
    pub has_boiled: bool,
    /// B plus a reach's h/Q is `base` + `slope` |Q|.
    base: Vec<f64>,
    slope: Vec<f64>,
    /// What leaves each point: H + B Q, H − B Q, and the impedance of both.
    plus: Vec<f64>,
    minus: Vec<f64>,
    resisting: Vec<f64>,
}

/// A pipe in steady flow.
pub struct Steady {
    pub link: usize,
    pub ends: [usize; 2],
    pub law: Law,
    pub area: f64,
    pub impedance: f64,
    pub flow: f64,
    pub heads: [f64; 2],
    pub elevations: [f64; 2],
}

impl Pipe {
    /// `boiling` is the pressure head at which the liquid boils.
    pub fn new(steady: &Steady, reaches: usize, boiling: f64) -> Pipe {
        let along = |[from, to]: [f64; 2]| {
            Vec::from_iter(
                (0..=reaches).map(|point| from + (to - from) * point as f64 / reaches as f64),
            )
        };
        let heads = along(steady.heads);
        let zeros = vec![0.0; reaches + 1];
        Pipe {
            link: steady.link,
            ends: steady.ends,
            impedance: steady.impedance,
            law: steady.law,
            slow_flow: 0.1 * steady.area,
            flows: vec![steady.flow; reaches + 1],
            elevations: steady.elevations,
            vapour: along(steady.elevations.map(|elevation| elevation + boiling)),
            highest: heads.clone(),
            lowest: heads.clone(),
            heads,
            is_parted: false,
            has_boiled: false,
            cavities: zeros.clone(),
            closing: zeros.clone(),
            base: zeros.clone(),
            slope: zeros.clone(),
            plus: zeros.clone(),
            minus: zeros.clone(),
            resisting: zeros,
        }
    }

    pub fn reaches(&self) -> usize {
        self.heads.len() - 1
    }

    pub fn elevation(&self, point: usize) -> f64 {
        let [from, to] = self.elevations;
        from + (to - from) * point as f64 / self.reaches() as f64
    }

    /// h/Q of one reach, as the last step took it at a point.
    pub fn friction(&self, point: usize) -> f64 {
        self.resisting[point] - self.impedance
    }

    fn evaluate_friction(&mut self, is_reused: bool) {
        let share = 1.0 / self.reaches() as f64;
        let slope_at = |flow: f64, (ratio, slope): (f64, f64)| ((slope - ratio) / flow).max(0.0);
        let slow = if is_reused {
            slope_at(self.slow_flow, self.law.ratio(self.slow_flow))
        } else {
            0.0
        };
        for ((flow, base), slope) in self.flows.iter().zip(&mut self.base).zip(&mut self.slope) {
            let flow = flow.abs();
            let found = self.law.ratio(flow);
            let steepest = found.0 / flow.max(1e-30);
            *slope = share
                * if flow > self.slow_flow {
                    slope_at(flow, found)
                } else {
                    slow
                }
                .min(steepest);
            *base = self.impedance + share * found.0 - *slope * flow;
        }
    }

    /// Sends out the characteristics of step number `step`, and moves the inner points on.
    pub fn advance(&mut self, step: usize, seconds: f64, may_part: bool) {
        let between = (self.reaches() / 8).clamp(1, MOST_STEPS_BETWEEN);
        if step.is_multiple_of(between) {
            self.evaluate_friction(between > 1);
        }
        let state = [&self.heads[..], &self.flows, &self.base, &self.slope];
        send(
            self.impedance,
            state,
            &mut self.plus,
            &mut self.minus,
            &mut self.resisting,
        );
        if self.is_parted {
            for (minus, closing) in self.minus.iter_mut().zip(&self.closing) {
                *minus -= self.impedance * closing;
            }
            return self.meet_with_cavities(seconds);
        }
        let sent = [&self.plus[..], &self.minus, &self.resisting, &self.vapour];
        if meet(
            sent,
            &mut self.heads,
            &mut self.flows,
            &mut self.highest,
            &mut self.lowest,
        ) {
            self.has_boiled = true;
            if may_part {
                self.meet_with_cavities(seconds);
            }
        }
    }

    fn meet_with_cavities(&mut self, seconds: f64) {
        self.is_parted = false;
        for point in 1..self.reaches() {
            let (plus, minus) = (self.plus[point - 1], self.minus[point + 1]);
            let (before, after) = (
                1.0 / self.resisting[point - 1],
                1.0 / self.resisting[point + 1],
            );
            // The head at which the flows would just fill the cavity within this step.
            let whole =
                (plus * before + minus * after - self.cavities[point] / seconds) / (before + after);
            let head = whole.max(self.vapour[point]);
            let was_open = self.cavities[point] > 0.0;
            self.cavities[point] = (head - whole) * (before + after) * seconds;
            self.flows[point] = (head - minus) * after;
            let is_open = was_open || head > whole;
            self.closing[point] = if is_open {
                (plus - head) * before - self.flows[point]
            } else {
                0.0
            };
            self.is_parted |= is_open;
            self.heads[point] = head;
            self.highest[point] = self.highest[point].max(head);
            self.lowest[point] = self.lowest[point].min(head).max(self.vapour[point]);
        }
    }

    /// At its start, and at its end.
    pub fn arrivals(&self) -> [Arrival; 2] {
        let last = self.reaches() - 1;
        [
            Arrival {
                head: self.minus[1],
                impedance: self.resisting[1],
            },
            Arrival {
                head: self.plus[last],
                impedance: self.resisting[last],
            },
        ]
    }

    /// Gives the ends the heads of their joints.
    pub fn finish(&mut self, heads: [f64; 2]) {
        let ends = [(0, -1.0), (self.reaches(), 1.0)];
        for (((point, sign), head), arrival) in ends.into_iter().zip(heads).zip(self.arrivals()) {
            self.heads[point] = head;
            self.flows[point] = sign * (arrival.head - head) / arrival.impedance;
            self.highest[point] = self.highest[point].max(head);
            self.lowest[point] = self.lowest[point].min(head);
        }
    }
}

// These two loops are nearly all of the work. Slices of one length let the compiler use vector instructions.

#[inline(never)]
fn send(
    impedance: f64,
    state: [&[f64]; 4],
    plus: &mut [f64],
    minus: &mut [f64],
    resisting: &mut [f64],
) {
    let count = plus.len();
    let [heads, flows, base, slope] = state.map(|values| &values[..count]);
    let (minus, resisting) = (&mut minus[..count], &mut resisting[..count]);
    for point in 0..count {
        plus[point] = heads[point] + impedance * flows[point];
        minus[point] = heads[point] - impedance * flows[point];
        resisting[point] = base[point] + slope[point] * flows[point].abs();
    }
}

/// Solves each inner point as liquid. `true` if any is then under its vapour head.
#[inline(never)]
fn meet(
    [plus, minus, resisting, vapour]: [&[f64]; 4],
    heads: &mut [f64],
    flows: &mut [f64],
    highest: &mut [f64],
    lowest: &mut [f64],
) -> bool {
    let count = heads.len() - 2;
    let (plus, before) = (&plus[..count], &resisting[..count]);
    let (minus, after) = (&minus[2..][..count], &resisting[2..][..count]);
    let vapour = &vapour[1..][..count];
    let (heads, flows) = (&mut heads[1..][..count], &mut flows[1..][..count]);
    let (highest, lowest) = (&mut highest[1..][..count], &mut lowest[1..][..count]);
    let mut boiling = 0;
    for point in 0..count {
        let flow = (plus[point] - minus[point]) / (before[point] + after[point]);
        let head = plus[point] - before[point] * flow;
        flows[point] = flow;
        heads[point] = head;
        highest[point] = if head > highest[point] {
            head
        } else {
            highest[point]
        };
        lowest[point] = if head < lowest[point] {
            head
        } else {
            lowest[point]
        };
        boiling |= u64::from(head < vapour[point]);
    }
    boiling != 0
}
