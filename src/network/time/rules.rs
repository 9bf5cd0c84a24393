//! Checks the rules between solves. Only the clock and the tanks' levels are newer than the last solve.

use super::clock::{Clock, whole};
use super::log::Cause;
use super::tanks::{LEAST_INFLOW, Store, Tanks};
use crate::network::gradient::Solver;
use crate::network::{
    Action, Comparison, Condition, Network, Order, Rule, State, Status, ValveKind, Variable,
};
use crate::physics::epanet::CUBIC_FOOT;
use crate::units::clock::DAY;
use crate::units::{Dim, FOOT};

/// Values within this much of a file's unit are equal.
const SLACK: f64 = 1e-3;

/// What the rules can see.
pub struct Scene<'a> {
    pub network: &'a Network,
    pub solver: &'a Solver,
    pub outflows: &'a [f64],
    pub tanks: &'a Tanks<'a>,
    pub clock: &'a Clock,
    /// The time of the check before this one.
    pub since: u64,
}

/// An order that has a link to itself so far.
#[derive(Clone, Copy)]
struct Claim {
    order: Order,
    priority: f64,
    cause: Cause,
}

pub struct Rules {
    /// What is as good as no difference in a length, a pressure head and a flow.
    length_slack: f64,
    pressure_slack: f64,
    flow_slack: f64,
    claims: Vec<Claim>,
}

impl Rules {
    /// `None` if the network has no rule that acts.
    pub fn new(network: &Network) -> Option<Rules> {
        network.rules.iter().find(|rule| !rule.disabled)?;
        let units = network.file_units();
        Some(Rules {
            length_slack: SLACK * units.length(),
            pressure_slack: SLACK * units.head_per_pressure(network.setting.weight()),
            flow_slack: SLACK * units.flow.size(),
            claims: Vec::new(),
        })
    }

    /// Each link that the rules now change, what is done to it, and by which.
    pub fn check(&mut self, scene: &Scene) -> Vec<((usize, Action), Cause)> {
        self.claims.clear();
        for (index, rule) in scene.network.rules.iter().enumerate() {
            if rule.disabled {
                continue;
            }
            if self.holds(rule, scene) {
                self.claim(&rule.then, rule.priority, Cause::Rule(index));
            } else {
                self.claim(&rule.otherwise, rule.priority, Cause::RuleFailed(index));
            }
        }
        let acting = self.claims.iter().filter_map(|claim| {
            let link = claim.order.link as usize;
            let action = claim.order.action?;
            scene
                .is_changed_by(link, action)
                .then_some(((link, action), claim.cause))
        });
        acting.collect()
    }

    /// A link takes the order of highest priority, and the earliest of equals.
    fn claim(&mut self, orders: &[Order], priority: f64, cause: Cause) {
        for &order in orders {
            let claim = Claim {
                order,
                priority,
                cause,
            };
            match self
                .claims
                .iter_mut()
                .find(|old| old.order.link == order.link)
            {
                Some(old) if priority > old.priority => *old = claim,
                Some(_) => {}
                None => self.claims.push(claim),
            }
        }
    }

    fn holds(&self, rule: &Rule, scene: &Scene) -> bool {
        let is_met = |condition: &Condition| self.is_met(condition, scene);
        rule.conditions.iter().all(|group| group.iter().any(is_met))
    }

    fn is_met(&self, condition: &Condition, scene: &Scene) -> bool {
        let is_equal = match condition.variable {
            Variable::Status => scene.state(condition.element as usize) == condition.state,
            Variable::Time | Variable::ClockTime
                if matches!(condition.comparison, Comparison::Is | Comparison::IsNot) =>
            {
                scene.has_just_passed(condition)
            }
            _ => {
                let slack = match condition.dim(&scene.network.links) {
                    Dim::Length => self.length_slack,
                    Dim::Pressure => self.pressure_slack,
                    Dim::Flow => self.flow_slack,
                    Dim::Fraction => SLACK / 100.0,
                    _ => SLACK,
                };
                let excess = scene.value(condition).map(|value| value - condition.value);
                return excess.is_some_and(|excess| condition.comparison.holds(excess, slack));
            }
        };
        is_equal == (condition.comparison == Comparison::Is)
    }
}

impl Scene<'_> {
    fn state(&self, link: usize) -> State {
        self.solver
            .device(link)
            .map_or(State::Open, |device| device.state())
    }

    /// Whether the condition's time lies after the last check, and up to this one.
    fn has_just_passed(&self, condition: &Condition) -> bool {
        let time = whole(condition.value);
        if condition.variable == Variable::Time {
            return self.since < time && time <= self.clock.now;
        }
        let day = DAY as u64;
        let ago = (self.clock.time_of_day(self.clock.now) + day - time % day) % day;
        ago < self.clock.now - self.since
    }

    /// A node that is cut off is below any head.
    fn head(&self, node: usize) -> f64 {
        match self.tanks.at(node) {
            Some(store) => self.network.nodes[node].elevation + store.level,
            None => self.solver.head(node).unwrap_or(f64::NEG_INFINITY),
        }
    }

    /// `None` where no comparison holds, as of the time to fill a tank that is draining.
    fn value(&self, condition: &Condition) -> Option<f64> {
        let element = condition.element as usize;
        let time_to = |limit: fn(&Store) -> f64, sign: f64| {
            let store = self.tanks.at(element)?;
            (sign * store.inflow > LEAST_INFLOW)
                .then(|| (limit(store) - store.volume) / store.inflow)
        };
        match condition.variable {
            Variable::Head => Some(self.head(element)),
            Variable::Level | Variable::Pressure => {
                Some(self.head(element) - self.network.nodes[element].elevation)
            }
            Variable::Demand => Some(self.outflows[element]),
            Variable::FillTime => time_to(|store| store.most, 1.0),
            Variable::DrainTime => time_to(|store| store.least, -1.0),
            Variable::Flow => Some(self.solver.flow(element).abs()),
            Variable::Setting => self.setting(element),
            Variable::Status => None,
            Variable::TotalDemand => {
                let demands = self.solver.conditions.demands.iter();
                Some(demands.filter(|demand| **demand > 0.0).sum())
            }
            Variable::Time => Some(self.clock.now as f64),
            Variable::ClockTime => Some(self.clock.time_of_day(self.clock.now) as f64),
        }
    }

    /// A valve that is held open or closed has no setting.
    fn setting(&self, link: usize) -> Option<f64> {
        let command = self.solver.conditions.command(self.network, link);
        match (command.status, self.network.links[link].valve()) {
            (Status::Open | Status::Closed, Some(_)) => None,
            (Status::Closed, None) => Some(0.0),
            _ => Some(command.setting),
        }
    }

    /// Opening leaves a slowed pump or an active valve alone. A link that only a tank has shut counts as open.
    fn is_changed_by(&self, index: usize, action: Action) -> bool {
        let link = &self.network.links[index];
        let device = self.solver.device(index);
        let is_closed = device.is_some_and(|device| device.own == State::Closed);
        match action {
            Action::Open => is_closed,
            Action::Close => !is_closed,
            Action::Set(value) if link.is_pipe() => is_closed == (value > 0.0),
            Action::Set(_)
                if link
                    .valve()
                    .is_some_and(|valve| valve.kind == ValveKind::Gpv) =>
            {
                false
            }
            Action::Set(value) => {
                let unit = match link.setting_dim() {
                    Dim::Pressure => FOOT,
                    Dim::Flow => CUBIC_FOOT,
                    Dim::Fraction => 0.01,
                    _ => 1.0,
                };
                let setting = self.setting(index);
                setting.is_none_or(|setting| (setting - value).abs() > SLACK * unit)
            }
        }
    }
}
