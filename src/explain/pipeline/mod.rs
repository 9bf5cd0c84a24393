//! A pipeline.

mod backfed;
mod duty;
mod flows;
mod jet;
mod losses;
mod lowest_pressure;
mod machine;
mod parts;
mod readings;
mod refusal;
mod sections;
mod tables;
mod thrust;
mod warnings;
mod working;

use super::Explain;
use super::machine::readings as readings_of;
use crate::math::span;
use crate::problem::pipeline::{Element, Machine};
use crate::solve::pipeline::Solution;
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Warning};

impl Explain for Solution {
    fn readings(&self) -> Vec<Reading> {
        let mut readings = readings::asked_for(self);
        readings.extend([
            Reading::new("Flow", "Q", self.model.flow, Dim::Flow),
            Reading::new("Head loss", "h_L", self.loss(), Dim::Length),
        ]);
        for (index, machine) in self.machines() {
            readings.extend(machine_readings(self, index, machine));
        }
        readings.extend(
            self.weir_head()
                .map(|head| Reading::new("Head on the weir", "H", head, Dim::Length)),
        );
        if let Some((_, head)) = self
            .profile
            .lowest_pressure()
            .filter(|lowest| lowest.1 < 0.0)
        {
            readings.push(Reading::new(
                "Lowest pressure",
                "p",
                head * self.model.setting.weight(),
                Dim::Pressure,
            ));
        }
        let speeds = self
            .effects
            .iter()
            .filter_map(|effect| effect.pipe.map(|state| state.velocity.abs()));
        let (slowest, fastest) = span(speeds);
        readings.extend((fastest > 0.0).then(|| {
            Reading::new(
                if slowest < fastest {
                    "Highest velocity"
                } else {
                    "Velocity"
                },
                "V",
                fastest,
                Dim::Velocity,
            )
        }));
        readings.extend(readings::at_outlet(self));
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        warnings::all(self, units)
    }

    fn working(&self, sheet: &mut Sheet) {
        working::all(self, sheet);
    }
}

impl Solution {
    pub fn title(&self, index: usize) -> String {
        match &self.model.elements[index] {
            Element::Pipe { .. } => "Pipe".into(),
            Element::Fitting {
                placed,
                angle: Some(_),
                ..
            } if placed.record.is_none() => "Bend".into(),
            Element::Fitting { placed, .. } => match placed
                .record
                .map(|record| record.name)
                .filter(|_| self.model.flow < 0.0 && placed.own_k.is_none())
            {
                Some("Entrance") => "Entrance, acting as an exit".into(),
                Some("Exit") => "Exit, acting as an entrance".into(),
                _ => placed.title(),
            },
            Element::Transition {
                before,
                after,
                angle,
                ..
            } => {
                let widens = (after.area() > before.area()) == (self.model.flow >= 0.0);
                format!(
                    "{} {}",
                    if angle.is_some() { "Gradual" } else { "Sudden" },
                    if widens { "expansion" } else { "contraction" }
                )
            }
            Element::Loss(_) => "Loss".into(),
            Element::Machine(machine) => if machine.is_turbine() {
                "Turbine"
            } else {
                "Pump"
            }
            .into(),
        }
    }
}

fn machine_readings(solution: &Solution, index: usize, machine: &Machine) -> Vec<Reading> {
    let which = if solution.machines().count() > 1 {
        format!(", element {}", index + 1)
    } else {
        String::new()
    };
    let flow = solution.effects[index].flow;
    let mut readings = readings_of(machine, flow, &solution.model.setting, &which);
    if let Some(npsh) = solution.npsh(index).filter(|_| !machine.is_turbine()) {
        let name = format!("NPSH available{which}");
        readings.push(Reading::new(name, "NPSH_a", npsh, Dim::Length));
    }
    readings
}
