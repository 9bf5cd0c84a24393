//! The rules by which one pump, valve or one-way pipe changes its state.

use crate::math::rounding;
use crate::network::device::{Device, open_loss};
use crate::network::{LinkKind, Network, Pump, State, Status, Valve, ValveKind};
use crate::physics::pump::Duty;

/// A constant-power pump with less flow than this has nowhere to send it.
const LEAST_PUMP_FLOW: f64 = 2.8317e-8;
/// After so many restarts, a pump is judged by a rule that cannot make it stop and start for ever.
const MOST_RESTARTS: u8 = 3;

/// The margins in head and flow that keep a link from switching on rounding alone.
#[derive(Clone, Copy)]
pub struct DeadBand {
    pub head: f64,
    pub flow: f64,
}

impl DeadBand {
    pub fn of(network: &Network) -> DeadBand {
        if network.options.epanet {
            DeadBand {
                head: 1.524e-4,
                flow: 2.8317e-6,
            }
        } else {
            DeadBand {
                head: 1e-7,
                flow: 1e-9,
            }
        }
    }
}

/// The present flow in a link, and the heads at its ends.
#[derive(Clone, Copy)]
pub struct OperatingPoint {
    pub flow: f64,
    pub upstream: f64,
    pub downstream: f64,
    /// One of its ends is cut off and asks for nothing.
    pub dead_end: bool,
}

impl OperatingPoint {
    fn fall(self) -> f64 {
        self.upstream - self.downstream
    }

    /// How much of the fall may be rounding.
    fn rounding(self) -> f64 {
        4.0 * rounding(self.upstream, self.downstream)
    }

    /// The dead band, widened by that rounding.
    fn dead_band(self, network: &Network) -> DeadBand {
        let mut band = DeadBand::of(network);
        band.head += self.rounding();
        band
    }
}

impl Device {
    /// Reviews a PRV or a PSV.
    pub(super) fn review_pressure(&mut self, network: &Network, point: OperatingPoint) {
        let link = &network.links[self.link];
        let (Some(valve), Status::Auto) = (link.valve(), self.command.status) else {
            return;
        };
        let set_at = |node: usize| network.nodes[node].elevation + self.command.setting;
        let [from, to] = link.nodes();
        // A PSV is a PRV seen from the other side, with heads upside down.
        let (free, held, set) = match valve.kind {
            ValveKind::Prv => (point.upstream, point.downstream, set_at(to)),
            ValveKind::Psv => (-point.downstream, -point.upstream, -set_at(from)),
            _ => return,
        };
        let band = DeadBand::of(network);
        let low = set - band.head;
        let high = set + band.head;
        let least_loss = open_loss(valve, point.flow, &network.medium());
        self.own = match self.own {
            State::Active | State::Open if point.flow < -band.flow => State::Closed,
            State::Active if free - least_loss < low => State::Open,
            State::Open if held >= high => State::Active,
            State::Closed if free < low && free > held + band.head + point.rounding() => {
                State::Open
            }
            State::Closed if free >= low && held < low => State::Active,
            same => same,
        };
    }

    /// Reviews a pump, an FCV, or a link that may flow only one way.
    pub(super) fn review_flow(&mut self, network: &Network, point: OperatingPoint) {
        if self.command.status == Status::Closed {
            return;
        }
        match &network.links[self.link].kind {
            LinkKind::Pump(pump) => self.review_pump(network, pump, point),
            LinkKind::Valve(valve) => {
                if valve.kind == ValveKind::Fcv && self.command.status == Status::Auto {
                    self.review_flow_control(network, valve, point);
                }
                self.review_direction(network, point);
            }
            LinkKind::Pipe { .. } => self.review_direction(network, point),
        }
    }

    fn review_pump(&mut self, network: &Network, pump: &Pump, point: OperatingPoint) {
        let band = point.dead_band(network);
        let running = self.own == State::Open;
        let may_restart = self.restarts < MOST_RESTARTS;
        let speed = self.command.setting;
        let lift = -point.fall();
        let shut_off = || pump.duty.stable_head(0.0, speed).0;
        let runs = match &pump.duty {
            Duty::Power(_) if running => point.flow > LEAST_PUMP_FLOW,
            Duty::Power(_) => !point.dead_end && may_restart,
            // EPANET stops a pump at its curve's first point. If that only makes it stop and start,
            // the curve is carried back to zero flow.
            Duty::Curve(curve)
                if network.options.epanet
                    && curve.power_law.is_none()
                    && curve.is_plain()
                    && may_restart =>
            {
                let (_, first_head) = curve.points[0];
                lift <= first_head * speed * speed + band.head
            }
            _ if running => point.flow >= -band.flow && lift <= shut_off() + band.head,
            _ => lift < shut_off() - band.head,
        };
        if runs && !running {
            self.restarts = self.restarts.saturating_add(1);
        }
        self.own = if runs { State::Open } else { State::Closed };
    }

    /// There is no dead band in head: in wide pipes a hair's breadth of it drives a large flow.
    fn review_flow_control(&mut self, network: &Network, valve: &Valve, point: OperatingPoint) {
        let setting = self.command.setting;
        let needed = open_loss(valve, point.flow, &network.medium());
        let margin = DeadBand::of(network).flow.min(1e-4 * setting + 1e-9);
        if self.own == State::Active && point.fall() < needed - point.rounding() {
            self.own = State::Open;
        } else if self.own == State::Open && point.flow > setting + margin {
            self.own = State::Active;
        }
    }

    /// Blocks a link whose flow goes a way that it may not, and frees it when the heads turn.
    fn review_direction(&mut self, network: &Network, point: OperatingPoint) {
        let band = point.dead_band(network);
        let is_pipe = network.links[self.link].is_pipe();
        let pushed = |sign: f64| sign * point.fall() > band.head;
        let goes = |sign: f64| sign * point.flow > band.flow || (is_pipe && pushed(sign));
        let may = self.directions;
        self.blocked = if self.blocked {
            // Nothing holds a pipe shut against a dead end that draws nothing.
            let is_slack = is_pipe && point.dead_end && point.fall().abs() <= band.head;
            let frees = |sign: f64| is_slack || pushed(sign);
            let is_freed = (may.forward && frees(1.0)) || (may.backward && frees(-1.0));
            !is_freed
        } else {
            (!may.forward && goes(1.0)) || (!may.backward && goes(-1.0))
        };
    }
}
