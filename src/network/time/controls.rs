//! Speed patterns and simple controls: what they do before a solve, and when they next will.

use super::clock::{Clock, whole};
use super::log::{Cause, Change};
use super::tanks::Tanks;
use crate::network::conditions::Conditions;
use crate::network::gradient::Solver;
use crate::network::{Action, Control, Network, NodeKind, State, Status, Trigger};
use crate::units::clock::DAY;

/// Tells a link to act, and adds that to `changes`.
pub fn command(
    network: &Network,
    conditions: &mut Conditions,
    changes: &mut Vec<Change>,
    (link, action): (usize, Action),
    cause: Cause,
) {
    let before = conditions.command(network, link);
    let after = before.after(action, &network.links[link]);
    if !before.differs(after, &network.links[link]) {
        return;
    }
    conditions.set_command(link, after);
    match changes.iter_mut().find(|change| change.link == link) {
        Some(earlier) => earlier.cause = cause,
        None => changes.push(Change {
            link,
            before,
            cause,
        }),
    }
}

/// When a control acts, in the terms of a run.
#[derive(Clone, Copy)]
enum Moment {
    Always,
    At(u64),
    Daily(u64),
    /// While a tank holds at least this volume; or at most, if not `above`.
    Volume {
        store: usize,
        volume: f64,
        above: bool,
    },
    /// While a reservoir's head is at least this; or at most.
    Head {
        node: usize,
        head: f64,
        above: bool,
    },
}

pub struct Controls {
    /// Each control that acts between solves, by its index.
    timed: Vec<(usize, Moment)>,
    /// Those that the solver trips, by a junction's pressure.
    switches: Vec<usize>,
    /// Each pump that has a pattern of speeds, and that pattern.
    patterned: Vec<(usize, u32)>,
}

fn moment(network: &Network, tanks: &Tanks, control: &Control) -> Option<Moment> {
    let (node, above, head) = match control.trigger {
        _ if control.written.is_some() => return Some(Moment::Always),
        Trigger::Time(time) => return Some(Moment::At(whole(time))),
        Trigger::Clock(time) => return Some(Moment::Daily(whole(time) % DAY as u64)),
        Trigger::Level { node, above, head } => (node as usize, above, head),
    };
    if let Some(store) = tanks.index_of(node) {
        let margin = if above { -1e-9 } else { 1e-9 };
        let volume = tanks.stores[store].tank.volume_at(head + margin);
        return Some(Moment::Volume {
            store,
            volume,
            above,
        });
    }
    (!network.nodes[node].is_junction()).then_some(Moment::Head { node, head, above })
}

impl Controls {
    pub fn new(network: &Network, tanks: &Tanks) -> Controls {
        let pumps = network.pumps();
        let mut controls = Controls {
            timed: Vec::new(),
            switches: Vec::new(),
            patterned: Vec::from_iter(pumps.filter_map(|(link, pump)| Some((link, pump.pattern?)))),
        };
        for (index, control) in network.controls.iter().enumerate() {
            match moment(network, tanks, control) {
                _ if control.disabled => {}
                Some(moment) => controls.timed.push((index, moment)),
                None => controls.switches.push(index),
            }
        }
        controls
    }

    pub fn act(
        &self,
        network: &Network,
        (clock, tanks): (&Clock, &Tanks),
        conditions: &mut Conditions,
        changes: &mut Vec<Change>,
    ) {
        for &(link, pattern) in &self.patterned {
            let speed = Action::Set(network.factor_at(Some(pattern), clock.now as f64));
            command(network, conditions, changes, (link, speed), Cause::Pattern);
        }
        for &(index, moment) in &self.timed {
            if moment.has_come(network, clock, tanks) {
                let Control { link, action, .. } = network.controls[index];
                let order = (link as usize, action);
                command(network, conditions, changes, order, Cause::Control(index));
            }
        }
    }

    /// What a junction's pressure did to a link within a solve lasts after it.
    pub fn keep_switched(&self, network: &Network, solver: &mut Solver, changes: &mut Vec<Change>) {
        for &index in &self.switches {
            let Control { link, action, .. } = network.controls[index];
            let link = link as usize;
            let Some(now) = solver.device(link).map(|device| device.command) else {
                continue;
            };
            if now.after(action, &network.links[link]) == now {
                let conditions = &mut solver.conditions;
                command(
                    network,
                    conditions,
                    changes,
                    (link, action),
                    Cause::Control(index),
                );
            }
        }
    }

    /// The seconds until a control next changes its link, if that is under `longest`.
    pub fn shorten(
        &self,
        network: &Network,
        (clock, tanks): (&Clock, &Tanks),
        solver: &Solver,
        longest: u64,
    ) -> u64 {
        let mut step = longest;
        for &(index, moment) in &self.timed {
            if let Some(time) = moment.time_to(clock, tanks)
                && (1..step).contains(&time)
                && would_change(network, solver, &network.controls[index])
            {
                step = time;
            }
        }
        step
    }
}

/// A link that has shut or opened by itself counts as changed by the order that it already has.
fn would_change(network: &Network, solver: &Solver, control: &Control) -> bool {
    let link = &network.links[control.link as usize];
    let Some(device) = solver.device(control.link as usize) else {
        return false;
    };
    let after = device.command.after(control.action, link);
    let state = match after.status {
        Status::Closed => State::Closed,
        Status::Auto if link.valve().is_some() => State::Active,
        _ => State::Open,
    };
    device.command.differs(after, link) || device.state() != state
}

impl Moment {
    fn has_come(self, network: &Network, clock: &Clock, tanks: &Tanks) -> bool {
        let is_past = |excess: f64, above: bool, slack: f64| {
            if above {
                excess >= -slack
            } else {
                excess <= slack
            }
        };
        match self {
            Moment::Always => true,
            Moment::At(time) => time == clock.now,
            Moment::Daily(time) => time == clock.time_of_day(clock.now),
            Moment::Volume {
                store,
                volume,
                above,
            } => {
                // Steps are whole seconds, so a second's flow is near enough.
                let store = &tanks.stores[store];
                is_past(store.volume - volume, above, store.inflow.abs())
            }
            Moment::Head { node, head, above } => {
                let level = match &network.nodes[node].kind {
                    NodeKind::Reservoir { head, pattern } => {
                        head * network.factor_at(*pattern, clock.now as f64)
                    }
                    NodeKind::Tank(tank) => tank.level,
                    NodeKind::Junction => return false,
                };
                is_past(level - head, above, 1e-9)
            }
        }
    }

    fn time_to(self, clock: &Clock, tanks: &Tanks) -> Option<u64> {
        match self {
            Moment::Always | Moment::Head { .. } => None,
            Moment::At(time) => time.checked_sub(clock.now),
            Moment::Daily(time) => {
                Some((time + DAY as u64 - clock.time_of_day(clock.now)) % DAY as u64)
            }
            Moment::Volume {
                store,
                volume,
                above,
            } => {
                let store = &tanks.stores[store];
                let time = store.time_to(volume)?;
                ((store.inflow > 0.0) == above).then(|| whole(time))
            }
        }
    }
}
