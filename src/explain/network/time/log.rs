//! The lines of a run's log.

use crate::network::conditions::Command;
use crate::network::time::log::{Cause, Event, Happening};
use crate::network::{
    Condition, Control, Link, LinkKind, Network, Owner, Rule, State, Status, Trigger, ValveKind,
    Variable,
};
use crate::units::{Dim, Units, clock};
use crate::words::{count, excerpt};

/// "pump 9 stops: tank 2 reached 140 ft, control 2".
pub fn sentence(network: &Network, event: &Event, units: Units) -> String {
    let writer = Writer { network, units };
    match event.happening {
        Happening::Commanded {
            link,
            before,
            after,
            cause,
        } => {
            let change = writer.change(&network.links[link], before, after);
            let reason = writer.cause(cause, event.time);
            format!("{} {change}: {reason}", network.link_name(link))
        }
        Happening::Switched {
            link,
            state,
            blocked,
        } => {
            let change = switch(&network.links[link], state, blocked);
            format!("{} {change}", network.link_name(link))
        }
        Happening::Full(node) => {
            let spills = network.nodes[node].tank().is_some_and(|tank| tank.overflow);
            let ending = if spills {
                ", and spills what more it receives"
            } else {
                ""
            };
            format!("{} is full{ending}", network.node_name(node))
        }
        Happening::Empty(node) => format!("{} is empty", network.node_name(node)),
        Happening::CutOff { count: 1, node } => {
            format!("{} is cut off from every supply", network.node_name(node))
        }
        Happening::CutOff { count: all, node } => {
            let others = count(all - 1, "other");
            format!(
                "{} and {others} are cut off from every supply",
                network.node_name(node)
            )
        }
        Happening::Resupplied => "every demand has a supply again".into(),
    }
}

/// What a link has done by itself, and why.
fn switch(link: &Link, state: State, blocked: bool) -> &'static str {
    let kind = link.valve().map(|valve| valve.kind);
    match (state, &link.kind) {
        (State::Closed, _) if link.has_check_valve() => "shuts: the flow would go backward",
        (State::Closed, _) if blocked => "shuts: it would fill a full tank or drain an empty one",
        (State::Closed, LinkKind::Pump(_)) => "stops delivering: it cannot lift the water so high",
        (State::Closed, _) => "shuts: the flow would go backward",
        (State::Active, _) => "starts to hold its setting",
        (State::Open, LinkKind::Pump(_)) => "delivers again",
        (State::Open, _) if kind.is_some_and(|kind| kind != ValveKind::Gpv) => {
            "opens fully: it has nothing to hold back"
        }
        (State::Open, _) => "flows again",
    }
}

struct Writer<'a> {
    network: &'a Network,
    units: Units,
}

impl Writer<'_> {
    /// A pressure is held as a head.
    fn quantity(&self, value: f64, dim: Dim) -> String {
        let setting = &self.network.setting;
        match dim {
            Dim::Pressure if setting.has_density() => {
                self.units.brief(value * setting.weight(), dim)
            }
            Dim::Pressure => self.units.brief(value, Dim::Length),
            _ => self.units.brief(value, dim),
        }
    }

    fn change(&self, link: &Link, before: Command, after: Command) -> String {
        let setting = self.quantity(after.setting, link.setting_dim());
        match (&link.kind, after.status) {
            (LinkKind::Pump(_), Status::Closed) => "stops".into(),
            (LinkKind::Pump(_), _) if before.status != Status::Closed => {
                format!("changes to speed {setting}")
            }
            (LinkKind::Pump(_), _) if after.setting != 1.0 => format!("starts at speed {setting}"),
            (LinkKind::Pump(_), _) => "starts".into(),
            (_, Status::Closed) => "closes".into(),
            (LinkKind::Valve(_), Status::Auto) => format!("is set to {setting}"),
            _ => "opens".into(),
        }
    }

    fn cause(&self, cause: Cause, time: f64) -> String {
        let rule = |index: usize| &self.network.rules[index];
        match cause {
            Cause::Pattern => "its pattern of speeds".into(),
            Cause::Control(index) => {
                let reason = self.trigger(&self.network.controls[index], time);
                format!("{reason}, control {}", index + 1)
            }
            Cause::Rule(index) => {
                format!(
                    "{}, rule {}",
                    self.conditions(rule(index)),
                    excerpt(&rule(index).id)
                )
            }
            Cause::RuleFailed(index) => format!(
                "it is not so that {}, rule {}",
                self.conditions(rule(index)),
                excerpt(&rule(index).id)
            ),
        }
    }

    fn trigger(&self, control: &Control, time: f64) -> String {
        let (node, above, head) = match control.trigger {
            _ if control.written.is_some() => return "a control on a reservoir always acts".into(),
            Trigger::Time(time) => return format!("the run is at {}", clock::show(time)),
            Trigger::Clock(time) => return format!("the time of day is {}", clock::show(time)),
            Trigger::Level { node, above, head } => (node as usize, above, head),
        };
        let name = self.network.node_name(node);
        let side = if above { "above" } else { "below" };
        if self.network.nodes[node].is_junction() {
            return format!("{name} is {side} {}", self.quantity(head, Dim::Pressure));
        }
        let level = self.quantity(head, Dim::Length);
        match time {
            0.0 => format!("{name} starts at or {side} {level}"),
            _ if above => format!("{name} reached {level}"),
            _ => format!("{name} fell to {level}"),
        }
    }

    fn conditions(&self, rule: &Rule) -> String {
        let group = |group: &Vec<Condition>| {
            Vec::from_iter(group.iter().map(|condition| self.condition(condition))).join(" or ")
        };
        Vec::from_iter(rule.conditions.iter().map(group)).join(" and ")
    }

    fn condition(&self, condition: &Condition) -> String {
        let network = self.network;
        let variable = condition.variable;
        let measure = variable.key().replace('_', " ");
        let element = condition.element as usize;
        let subject = match variable.owner() {
            Owner::Link if variable == Variable::Status => network.link_name(element),
            Owner::Link => format!("the {measure} of {}", network.link_name(element)),
            Owner::Node => format!("the {measure} of {}", network.node_name(element)),
            Owner::Network if variable == Variable::ClockTime => "the time of day".into(),
            Owner::Network => format!("the {measure}"),
        };
        let limit = match variable {
            Variable::Status => condition.state.name().into(),
            Variable::Time | Variable::ClockTime => clock::show(condition.value),
            _ => self.quantity(condition.value, condition.dim(&network.links)),
        };
        format!("{subject} {} {limit}", condition.comparison.verb(variable))
    }
}
