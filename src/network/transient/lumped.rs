//! Links that have no length: pumps, valves, and pipes that are given by their resistance.

use super::brief::Movement;
use super::joint::Joint;
use crate::math::root;
use crate::network::Link;
use crate::network::conditions::Directions;
use crate::network::device::Device;
use crate::physics::loss::Medium;
use crate::physics::pump::Duty;

/// A head that is out by less than this is balanced.
const BALANCED: f64 = 1e-7;
const MOST_SWEEPS: usize = 3000;

pub enum Law<'a> {
    /// As in the steady state.
    Steady(Device, &'a Link, Medium),
    /// h = r Q²: a regulating valve that is held as it stood, or a check valve.
    Square(f64),
    /// With its speed; and when it trips, and the time in which that speed then halves.
    Pump(&'a Duty, f64, Option<(f64, f64)>),
}

pub struct Lumped<'a> {
    pub link: usize,
    pub ends: [usize; 2],
    pub law: Law<'a>,
    pub directions: Directions,
    pub movement: Option<&'a Movement>,
    pub flow: f64,
}

impl Lumped<'_> {
    /// A valve's opening, or a pump's speed as a share of its steady one.
    fn setting(&self, now: f64) -> f64 {
        match self.law {
            Law::Pump(_, _, Some((trip, halving))) if now > trip => {
                halving / (halving + now - trip)
            }
            _ => self.movement.map_or(1.0, |movement| movement.at(now)),
        }
    }

    pub fn loss(&self, flow: f64, setting: f64) -> f64 {
        match &self.law {
            Law::Steady(device, link, medium) => device.loss(link, flow / setting, medium).0,
            Law::Square(resistance) => resistance * flow * flow.abs() / (setting * setting),
            Law::Pump(..) if setting < 1e-9 => 0.0,
            Law::Pump(duty, speed, _) => -duty
                .stable_head(flow.max(1e-12), speed * setting)
                .0
                .max(0.0),
        }
    }

    /// Finds its flow, with all others as they are, and gives the head by which it was out.
    fn settle(&mut self, joints: &mut [Joint], now: f64, seconds: f64) -> f64 {
        let [from, to] = self.ends;
        let setting = self.setting(now);
        let excess = |flow: f64| {
            let change = flow - self.flow;
            self.loss(flow, setting) + joints[to].solve(change, seconds).0
                - joints[from].solve(-change, seconds).0
        };
        let Directions { forward, backward } = self.directions;
        let is_shut = setting < 1e-9 && !matches!(self.law, Law::Pump(..));
        let (flow, misfit) =
            if is_shut || (!backward && excess(0.0) >= 0.0) || (!forward && excess(0.0) <= 0.0) {
                (0.0, if self.flow == 0.0 { 0.0 } else { 1.0 })
            } else {
                match excess(self.flow).abs() {
                    misfit @ ..BALANCED => return misfit,
                    misfit => {
                        let reach = (1e-3 * misfit).min(0.1 * self.flow.abs() + 1e-4);
                        (
                            root::rising(&excess, self.flow, reach).unwrap_or(f64::NAN),
                            misfit,
                        )
                    }
                }
            };
        joints[from].supply -= flow - self.flow;
        joints[to].supply += flow - self.flow;
        self.flow = flow;
        misfit
    }
}

/// Solves links that share joints, each in turn until all balance. Every loss rises with its flow,
/// so that converges. `false` if it has not.
pub fn solve(group: &mut [Lumped], joints: &mut [Joint], now: f64, seconds: f64) -> bool {
    for link in group.iter() {
        joints[link.ends[0]].supply -= link.flow;
        joints[link.ends[1]].supply += link.flow;
    }
    let mut worst = 0.0;
    for sweep in 0..MOST_SWEEPS {
        worst = group
            .iter_mut()
            .map(|link| link.settle(joints, now, seconds))
            .fold(0.0, f64::max);
        // Links of hardly any loss share their flow slowly, but the heads hardly depend on that.
        if group.len() == 1 || worst < BALANCED * (10 + sweep * sweep) as f64 / 10.0 {
            worst = 0.0;
            break;
        }
    }
    worst == 0.0 && group.iter().all(|link| link.flow.is_finite())
}
