//! A slow change that has no closed form, as a table of steps.

use crate::math::spaced;
use crate::problem::unsteady::Goal;
use crate::solve::unsteady::{Solution, State};
use crate::units::Dim;
use crate::working::{Sheet, Table};

const INTERVALS: usize = 8;

pub fn steps(solved: &Solution, sheet: &mut Sheet) {
    let change = &solved.change;
    let units = sheet.units;
    sheet.step("Step by step");
    if change.has_inertia() {
        sheet.topic("rigid_column");
        sheet.text("There is no simple closed form here. At each instant, the head H between the ends and from any machine, less the losses at that flow, accelerates the column:");
        sheet.state("{Σ}*L/(g*A)*dQ/dt = H - h_L");
    } else {
        sheet.topic("draining");
        sheet.text("The head needed is not a fixed multiple of Q², so the change is taken in steps. At each pair of levels the flow is the steady one, found as it is below for the first. A step takes the volume that moves, over the mean flow:");
        let side = if change.from.is_some() { "A" } else { "B" };
        let flows = if change.count > 1.0 {
            "n*(Q_1 + Q_2)"
        } else {
            "Q_1 + Q_2"
        };
        sheet.state(&format!("Δt = (2*A_{side}*Δz_{side})/({flows})"));
    }
    let rows = shown_states(&solved.states);
    let level = |end: usize, moves: bool| {
        Vec::from_iter(
            rows.iter()
                .map(|state| moves.then(|| solved.levels(*state)[end])),
        )
    };
    let caption = format!("Some of the {} steps", solved.states.len() - 1);
    sheet.table(
        Table::new(caption, units)
            .numbers("t", Dim::Time, rows.iter().map(|state| state.time))
            .numbers("z_A", Dim::Length, level(0, change.from.is_some()))
            .numbers("z_B", Dim::Length, level(1, change.to.is_some()))
            .numbers("Q", Dim::Flow, rows.iter().map(|state| state.flow)),
    );
    let time = units.show(solved.last().time, Dim::Time);
    sheet.text(match change.goal {
        Goal::Time(_) => format!("The last row is the answer, after {time}."),
        Goal::FromLevel(_) | Goal::ToLevel(_) => format!("The level is reached after {time}."),
        Goal::Flow(_) | Goal::Share(_) => format!("The flow is reached after {time}."),
    });
}

/// The states nearest to even intervals of time.
fn shown_states(states: &[State]) -> Vec<State> {
    let last = states.len() - 1;
    let mut indices: Vec<usize> = spaced(0.0, states[last].time, INTERVALS)
        .map(|time| states.partition_point(|state| state.time < time).min(last))
        .collect();
    indices.pop();
    indices.push(last);
    indices.dedup();
    indices.into_iter().map(|index| states[index]).collect()
}
