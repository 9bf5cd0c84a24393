//! Links whose state depends on the answer: pumps, valves, check valves, and pipes that a control
//! or a full or empty tank may close.

use super::conditions::{Command, Directions};
use super::{Link, LinkKind, Network, State, Status, Valve, ValveKind, positional};
use crate::math::{segments, sign};
use crate::physics::loss::{Conduit, Medium};
use crate::physics::section::circle_area;
use crate::units::FOOT;
use serde::{Deserialize, Serialize};

/// A loss-free valve has this trace of loss, s/m², as in EPANET, so that flow divides between two.
const TRACE_SLOPE: f64 = 1.0764e-5;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Device {
    pub link: usize,
    pub command: Command,
    pub directions: Directions,
    /// What the valve or pump itself is doing.
    pub own: State,
    /// Shut because flow would go a way that it may not.
    pub blocked: bool,
    /// Open only because the network gives it no way to hold its setting.
    pub overruled: bool,
    /// How often, in this solve, a pump has been started again.
    pub restarts: u8,
}

/// The head that a pressure valve holds at one of its ends.
#[derive(Clone, Copy)]
pub struct HeldHead {
    pub node: usize,
    pub head: f64,
}

impl Device {
    pub fn new(
        network: &Network,
        index: usize,
        command: Command,
        directions: Directions,
    ) -> Device {
        let link = &network.links[index];
        let is_shut =
            |valve| positional::capacity(valve, command.setting, network.options.epanet) == 0.0;
        let own = match (command.status, link.valve()) {
            (Status::Closed, _) => State::Closed,
            (Status::Auto, Some(valve)) => match valve.kind {
                ValveKind::Gpv => State::Open,
                ValveKind::Pcv if is_shut(valve) => State::Closed,
                _ => State::Active,
            },
            _ => State::Open,
        };
        let can_reverse = directions.backward && link.pump().is_none();
        Device {
            link: index,
            command,
            directions,
            own,
            blocked: !directions.forward && !can_reverse,
            overruled: false,
            restarts: 0,
        }
    }

    pub fn state(&self) -> State {
        if self.blocked {
            State::Closed
        } else {
            self.own
        }
    }

    /// The kind of valve that it is, if it is holding its setting.
    pub fn active_kind(&self, link: &Link) -> Option<ValveKind> {
        let valve = link.valve()?;
        (self.state() == State::Active).then_some(valve.kind)
    }

    /// The head that it fixes just now.
    pub fn held_head(&self, network: &Network) -> Option<HeldHead> {
        let link = &network.links[self.link];
        let node = link.nodes()[self.active_kind(link)?.held_end()?];
        let head = network.nodes[node].elevation + self.command.setting;
        Some(HeldHead { node, head })
    }

    pub fn sets_flow(&self, link: &Link) -> bool {
        self.active_kind(link) == Some(ValveKind::Fcv)
    }

    /// Whether it is fixing a head or a flow.
    pub fn regulates(&self, link: &Link) -> bool {
        matches!(
            self.active_kind(link),
            Some(ValveKind::Prv | ValveKind::Psv | ValveKind::Fcv)
        )
    }

    /// Whether its flow follows from the heads at its ends, as a pipe's does.
    pub fn conducts(&self, link: &Link) -> bool {
        self.state() != State::Closed && !self.regulates(link)
    }

    /// The loss of a link that conducts, and its derivative.
    pub fn loss(&self, link: &Link, flow: f64, medium: &Medium) -> (f64, f64) {
        let valve = match &link.kind {
            LinkKind::Pipe { conduit, .. } => {
                let (ratio, slope) = conduit.law(medium).ratio(flow);
                return (ratio * flow, slope);
            }
            LinkKind::Pump(pump) => {
                let (head, slope) = pump.duty.stable_head(flow, self.command.setting);
                return (-head, -slope);
            }
            LinkKind::Valve(valve) => valve,
        };
        let active = self.own == State::Active;
        let setting = self.command.setting;
        let area = circle_area(valve.diameter);
        let resistance = match valve.kind {
            ValveKind::Gpv => {
                let (loss, slope) = segments(&valve.curve, flow.abs());
                return (loss * sign(flow), slope);
            }
            ValveKind::Pbv
                if active && setting > 0.0 && open_loss(valve, flow, medium) <= setting =>
            {
                return (setting, 0.0);
            }
            ValveKind::Tcv if active => medium.minor(setting, area),
            ValveKind::Pcv if active => positional::resistance(valve, setting, medium),
            _ => medium.minor(valve.k, area),
        };
        if resistance == 0.0 {
            return (TRACE_SLOPE * flow, TRACE_SLOPE);
        }
        (
            resistance * flow * flow.abs(),
            2.0 * resistance * flow.abs(),
        )
    }
}

/// The loss across a valve that is fully open.
pub fn open_loss(valve: &Valve, flow: f64, medium: &Medium) -> f64 {
    medium.minor(valve.k, circle_area(valve.diameter)) * flow * flow
}

/// The flow from which a link's iteration starts: a pump's design flow, or else a foot a second.
#[inline]
pub fn starting_flow(link: &Link, speed: f64) -> f64 {
    match &link.kind {
        LinkKind::Pump(pump) => match pump.duty.curve() {
            Some(curve) if curve.power_law.is_some() => {
                curve.points[curve.points.len() / 2].0 * speed
            }
            Some(curve) => {
                let (first, last) = curve.measured();
                f64::midpoint(first.max(curve.stable_from), last) * speed
            }
            None => 0.028317,
        },
        LinkKind::Pipe {
            conduit: Conduit::Resistance { r, n },
            ..
        } => r.powf(-1.0 / n),
        _ => link.area().unwrap_or(1.0) * FOOT,
    }
}
