//! A place where pipes meet: its demand, its cavity, and what protects it.

use super::brief::{Store, Vessel};
use super::pipe::Arrival;
use crate::math::root;

/// An orifice's coefficient times √(2 p/ρ) for air at one atmosphere, in m/s.
const VENTING_SPEED: f64 = 0.6 * 410.0;

#[derive(Clone, Copy)]
pub struct Stored {
    pub store: Store,
    pub steady_head: f64,
    /// What it has taken in since the start, and its inflow now.
    pub gain: f64,
    pub flow: f64,
}

#[derive(Clone, Default)]
pub struct Joint {
    pub head: f64,
    pub is_fixed: bool,
    pub elevation: f64,
    /// The head of the atmosphere's pressure.
    pub atmosphere: f64,
    /// The head under which a cavity opens, or air comes in.
    pub floor: f64,
    /// The demand is `factor` × (`outflow` + `orifice` × √(pressure head)).
    pub factor: f64,
    pub outflow: f64,
    pub orifice: f64,
    pub stored: Option<Stored>,
    /// The area through which a pocket of air must leave.
    pub vent: Option<f64>,
    pub cavity: f64,
    /// The volume of that air at the pressure of the atmosphere.
    pub air: f64,
    /// With no pipe, it is given the storage of one reach: this is that reach's 1/B.
    pub stub: f64,
    /// The inflow is `supply` − `admittance` × head.
    pub supply: f64,
    pub admittance: f64,
}

impl Joint {
    pub fn begin(&mut self) {
        self.admittance = self.stub;
        self.supply = self.stub * self.head;
    }

    pub fn receive(&mut self, arrival: Arrival) {
        let admittance = 1.0 / arrival.impedance;
        self.admittance += admittance;
        self.supply += admittance * arrival.head;
    }

    fn demand(&self, head: f64) -> f64 {
        self.factor * (self.outflow + self.orifice * (head - self.elevation).max(0.0).sqrt())
    }

    /// What is left of the air after a step at this head, at the pressure of the atmosphere; and its true volume.
    fn pocket(&self, head: f64, vent: f64, seconds: f64) -> (f64, f64) {
        let ratio = 1.0 + (head - self.elevation).max(0.0) / self.atmosphere;
        // Past a ratio of about 2 the orifice is choked, and the flow goes as the pressure.
        let drive = (ratio - 1.0)
            .sqrt()
            .max(if ratio > 2.0 { ratio / 2.0 } else { 0.0 });
        let air = (self.air - seconds * vent * VENTING_SPEED * drive).max(0.0);
        (air, air / ratio)
    }

    /// The head when `inflow` comes in beside that of the pipes, with nothing going to a store.
    fn head_without_store(&self, inflow: f64, seconds: f64) -> f64 {
        let supply = self.supply + inflow - self.cavity / seconds;
        if let Some(vent) = self.vent.filter(|_| self.air > 0.0) {
            let excess = |head: f64| {
                self.admittance * head + self.demand(head)
                    - self.pocket(head, vent, seconds).1 / seconds
                    - supply
            };
            return root::rising(&excess, self.head, 0.01)
                .unwrap_or(f64::NAN)
                .max(self.floor);
        }
        let head = (supply - self.factor * self.outflow) / self.admittance;
        let half = self.factor * self.orifice / (2.0 * self.admittance);
        if half == 0.0 || head <= self.elevation {
            return head.max(self.floor);
        }
        let pressure = head - self.elevation;
        let root = pressure / (half + (half * half + pressure).sqrt());
        (self.elevation + root * root).max(self.floor)
    }

    /// The head that would drive `flow` into the store by the end of the step.
    fn head_of_store(&self, stored: &Stored, flow: f64, seconds: f64) -> f64 {
        let gain = stored.gain + seconds * f64::midpoint(stored.flow, flow);
        let inside = match stored.store.vessel {
            Vessel::Open { area } => stored.steady_head + gain / area,
            Vessel::Air { volume, exponent } => {
                let datum = self.elevation - self.atmosphere;
                let squeeze = volume / (volume - gain).max(1e-9 * volume);
                datum + (stored.steady_head - datum) * squeeze.powf(exponent)
            }
        };
        let throttle = if flow > 0.0 {
            stored.store.throttle_in
        } else {
            stored.store.throttle_out
        };
        inside + throttle * flow * flow.abs()
    }

    /// Its head, and the flow into its store, if `inflow` comes in beside that of the pipes.
    pub fn solve(&self, inflow: f64, seconds: f64) -> (f64, f64) {
        if self.is_fixed {
            return (self.head, 0.0);
        }
        let Some(stored) = &self.stored else {
            return (self.head_without_store(inflow, seconds), 0.0);
        };
        let outside = |flow: f64| self.head_without_store(inflow - flow, seconds);
        let excess = |flow: f64| self.head_of_store(stored, flow, seconds) - outside(flow);
        let flow = root::rising(&excess, stored.flow, 0.1 * self.admittance).unwrap_or(f64::NAN);
        (outside(flow), flow)
    }

    /// Ends the step. `supply` has had the flows of the pumps and valves added.
    pub fn finish(&mut self, seconds: f64) {
        let (head, flow) = self.solve(0.0, seconds);
        if let Some(stored) = &mut self.stored {
            stored.gain += seconds * f64::midpoint(stored.flow, flow);
            stored.flow = flow;
        }
        if head <= self.floor {
            let outflow = self.admittance * head + self.demand(head) + flow - self.supply;
            self.cavity = (self.cavity + seconds * outflow).max(0.0);
            self.air = self.cavity;
        } else {
            (self.air, self.cavity) = self
                .vent
                .map_or((0.0, 0.0), |vent| self.pocket(head, vent, seconds));
        }
        self.head = head;
    }
}
