//! One part of a problem, as the solution has it.

use crate::forms::snapshot::Snapshot;
use crate::math::table;
use crate::network::{LinkKind, Pump};
use crate::physics::loss::{Medium, Pipe};
use crate::problem::common::Setting;
use crate::problem::machine::Machine;
use crate::solve::{Detail, pipeline};

pub(super) struct SolvedPipe {
    pub pipe: Pipe,
    pub flow: f64,
    pub medium: Medium,
}

impl SolvedPipe {
    /// The pipe at `index` of whatever list the problem has.
    pub fn at(snapshot: Snapshot, index: usize) -> Option<SolvedPipe> {
        Some(match snapshot.detail()? {
            Detail::Pipe(solved) => SolvedPipe {
                pipe: *solved.pipe(),
                flow: solved.state.flow,
                medium: solved.model.setting.medium(),
            },
            Detail::Parallel(solved) => SolvedPipe {
                pipe: *solved.model.pipes.get(index)?.pipe()?,
                flow: solved.flows[index],
                medium: solved.model.setting.medium(),
            },
            Detail::Junction(solved) => SolvedPipe {
                pipe: *solved.model.branches.get(index)?.conduit.pipe()?,
                flow: solved.flows[index],
                medium: solved.model.setting.medium(),
            },
            Detail::Network(solved) => SolvedPipe {
                pipe: *solved.network.links.get(index)?.pipe()?,
                flow: solved.flows()[index],
                medium: solved.network.medium(),
            },
            Detail::Surge(solved) => SolvedPipe {
                pipe: solved.model.pipe,
                flow: solved.model.flow,
                medium: solved.model.setting.medium(),
            },
            _ => {
                let line = line(snapshot)?;
                SolvedPipe {
                    pipe: *line.model.elements.get(index)?.pipe()?,
                    flow: line.effects[index].flow,
                    medium: line.model.setting.medium(),
                }
            }
        })
    }

    /// The pipe at `path`, or the one that a fitting there sits on.
    pub fn under(snapshot: Snapshot, path: &str) -> Option<SolvedPipe> {
        let index = index_in(path);
        let Some(line) = line(snapshot) else {
            return SolvedPipe::at(snapshot, index);
        };
        let before = line.model.pipes().take_while(|(place, _)| *place <= index);
        let (place, _) = before.last().or(line.model.pipes().next())?;
        SolvedPipe::at(snapshot, place)
    }

    /// Darcy's factor at its flow.
    pub fn factor(&self) -> Option<f64> {
        self.pipe.at(self.flow, &self.medium).factor
    }
}

/// The flow and head of one pump or turbine as rated, at the point where it now runs.
#[derive(Clone, Copy)]
pub(super) struct SolvedMachine {
    pub flow: f64,
    pub head: f64,
    pub efficiency: f64,
    pub shaft_power: f64,
}

impl SolvedMachine {
    pub fn at(snapshot: Snapshot, path: &str) -> Option<SolvedMachine> {
        let index = index_in(path);
        let found = if let Some(Detail::Junction(solved)) = snapshot.detail() {
            let pump = solved.model.branches.get(index)?.pump.as_ref()?;
            SolvedMachine::of(pump, solved.flows[index], &solved.model.setting)
        } else if let Some(Detail::Network(solved)) = snapshot.detail() {
            let LinkKind::Pump(pump) = &solved.network.links.get(index)?.kind else {
                return None;
            };
            SolvedMachine::in_network(pump, solved.flows()[index], snapshot.setting()?)
        } else {
            let line = line(snapshot)?;
            let machine = line.model.elements.get(index)?.machine()?;
            SolvedMachine::of(machine, line.effects[index].flow, &line.model.setting)
        };
        let is_running = found.flow > 0.0 && found.shaft_power.is_finite();
        is_running.then_some(found)
    }

    fn of(machine: &Machine, total_flow: f64, setting: &Setting) -> SolvedMachine {
        let flow = total_flow / machine.flow_factor();
        let head = machine.head(total_flow) / machine.head_factor();
        let efficiency = machine.efficiency_at(total_flow);
        let shaft_per_fluid = if machine.is_turbine() {
            efficiency
        } else {
            1.0 / efficiency
        };
        SolvedMachine {
            flow,
            head,
            efficiency,
            shaft_power: setting.weight() * flow * head * shaft_per_fluid,
        }
    }

    fn in_network(pump: &Pump, running_flow: f64, setting: Setting) -> SolvedMachine {
        let flow = running_flow / pump.speed;
        let (head, _) = pump.duty.head(flow, 1.0);
        let efficiency = match pump.efficiencies[..] {
            [] => 1.0,
            [(_, efficiency)] => efficiency,
            _ => table(&pump.efficiencies, flow),
        };
        SolvedMachine {
            flow,
            head,
            efficiency,
            shaft_power: setting.weight() * flow * head / efficiency,
        }
    }
}

/// The solved pipeline or, if it changes with time, its steady start.
pub fn line(snapshot: Snapshot<'_>) -> Option<&pipeline::Solution> {
    match snapshot.detail()? {
        Detail::Pipeline(solved) => Some(solved),
        Detail::Unsteady(solved) => Some(&solved.steady),
        _ => None,
    }
}

/// The place, in the problem's list of parts, of the part that a pointer leads into.
pub(super) fn index_in(path: &str) -> usize {
    let index = path.split('/').nth(2).and_then(|index| index.parse().ok());
    index.unwrap_or(0)
}
