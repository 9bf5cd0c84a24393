//! What happened in a run, and why.

use super::tanks::Tanks;
use crate::limits;
use crate::network::conditions::Command;
use crate::network::gradient::Solver;
use crate::network::{Network, State, Status};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Cause {
    Pattern,
    Control(usize),
    Rule(usize),
    /// The rule's conditions did not hold.
    RuleFailed(usize),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Happening {
    Commanded {
        link: usize,
        before: Command,
        after: Command,
        cause: Cause,
    },
    /// A link changed by itself. It may have been shut for flowing a way that it may not.
    Switched {
        link: usize,
        state: State,
        blocked: bool,
    },
    Full(usize),
    Empty(usize),
    /// How many junctions now have a demand and no supply, and the first of them.
    CutOff {
        count: usize,
        node: usize,
    },
    Resupplied,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Event {
    pub time: f64,
    pub happening: Happening,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Log {
    pub events: Vec<Event>,
    /// How many more there was no room for.
    pub omitted: usize,
}

/// A link that has been told something since the last solve.
pub struct Change {
    pub link: usize,
    pub before: Command,
    /// The last to tell it.
    pub cause: Cause,
}

/// Notes what differs from each solve to the next.
pub struct Logger {
    pub log: Log,
    /// By link.
    states: Vec<State>,
    /// By tank: whether it was full or empty.
    at_limit: Vec<bool>,
    cut_off: usize,
    time: f64,
}

impl Logger {
    pub fn new(network: &Network, tanks: &Tanks) -> Logger {
        Logger {
            log: Log::default(),
            states: vec![State::Open; network.links.len()],
            at_limit: vec![false; tanks.stores.len()],
            cut_off: 0,
            time: 0.0,
        }
    }

    fn note(&mut self, happening: Happening) {
        let time = self.time;
        if self.log.events.len() < limits::EVENTS {
            self.log.events.push(Event { time, happening });
        } else {
            self.log.omitted += 1;
        }
    }

    /// Before the solve at `time`, so that a solve which fails has its causes in the log.
    pub fn note_tanks(&mut self, time: u64, tanks: &Tanks) {
        self.time = time as f64;
        for (index, store) in tanks.stores.iter().enumerate() {
            let is_at_limit = store.is_full() || store.is_empty();
            let was = std::mem::replace(&mut self.at_limit[index], is_at_limit);
            if store.is_full() && !was {
                self.note(Happening::Full(store.node));
            } else if store.is_empty() && !was {
                self.note(Happening::Empty(store.node));
            }
        }
    }

    pub fn note_commands(&mut self, network: &Network, solver: &Solver, changes: &[Change]) {
        for &Change {
            link,
            before,
            cause,
        } in changes
        {
            let after = solver.conditions.command(network, link);
            if !before.differs(after, &network.links[link]) {
                continue;
            }
            self.states[link] = solver
                .device(link)
                .map_or(State::Open, |device| device.state());
            let is_switched = (before.status == Status::Closed) != (after.status == Status::Closed);
            // A pattern of speeds would fill the log.
            if is_switched || !matches!(cause, Cause::Pattern) {
                self.note(Happening::Commanded {
                    link,
                    before,
                    after,
                    cause,
                });
            }
        }
    }

    pub fn note_states(&mut self, solver: &Solver) {
        for device in solver.devices() {
            let state = device.state();
            let was = std::mem::replace(&mut self.states[device.link], state);
            if state != was && self.time > 0.0 {
                self.note(Happening::Switched {
                    link: device.link,
                    state,
                    blocked: device.blocked,
                });
            }
        }
        let demands = &solver.conditions.demands;
        let searched = if solver.is_all_supplied() {
            0
        } else {
            demands.len()
        };
        let mut dry =
            (0..searched).filter(|&node| demands[node] > 0.0 && solver.head(node).is_none());
        let count = dry.clone().count();
        if std::mem::replace(&mut self.cut_off, count) != count {
            self.note(match dry.next() {
                Some(node) => Happening::CutOff { count, node },
                None => Happening::Resupplied,
            });
        }
    }
}
