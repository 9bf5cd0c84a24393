//! Branching reservoirs.

mod derived;
mod trials;

use super::parallel::branch_warnings;
use super::refusal::Refuse;
use super::{Explain, machine, steps};
use crate::error::{Error, Result};
use crate::problem::junction::Junction;
use crate::problem::reader::Input;
use crate::solve::Balance;
use crate::solve::junction::Solution;
use crate::units::bounds;
use crate::units::{Dim, Units};
use crate::words;
use crate::working::{Reading, Sheet, Table, Warning};

impl Refuse for Junction {
    fn why_not(&self, unknown: &Input, units: Units) -> Option<String> {
        let name = words::lower(unknown.field.name);
        let miss = units.flow(self.residual().abs());
        let change = if self.residual() > 0.0 {
            "raise"
        } else {
            "lower"
        };
        let enough = bounds::at_least(1.01 * self.residual().abs(), Dim::Flow, units);
        let way = if self.residual() > 0.0 {
            "more reaches the junction than leaves it"
        } else {
            "more leaves the junction than reaches it"
        };
        Some(format!(
            "No {name} can balance these flows: at best, {miss} {way}. Check the sign of the given flow, which is positive toward the junction, or {change} the demand by {enough}."
        ))
    }
}

impl Explain for Solution {
    fn readings(&self) -> Vec<Reading> {
        let each = self.flows.iter().zip(1..).map(|(flow, branch)| {
            Reading::new(
                format!("Flow from reservoir {branch}"),
                format!("Q_{branch}"),
                *flow,
                Dim::Flow,
            )
        });
        let mut readings = vec![Reading::new("Junction head", "H_J", self.head, Dim::Length)];
        readings.extend(each);
        for (index, pump) in self.model.pumps() {
            let which = format!(", branch {}", index + 1);
            readings.extend(machine::readings(
                pump,
                self.flows[index],
                &self.model.setting,
                &which,
            ));
        }
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let conduits = self.model.branches.iter().map(|branch| &branch.conduit);
        let setting = &self.model.setting;
        let mut warnings = branch_warnings(
            conduits.zip(&self.flows),
            setting,
            units,
            "branch",
            "/branches",
        );
        for (index, pump) in self.model.pumps() {
            let path = format!("/branches/{index}/pump");
            if self.flows[index] == 0.0 {
                let message = format!(
                    "The pump in branch {} cannot reach the junction's head, so it passes nothing.",
                    index + 1
                );
                warnings.push(Warning::new("pump_closed", &path, message));
            } else {
                warnings.extend(machine::warnings(pump, self.flows[index], &path, units));
            }
        }
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        let model = &self.model;
        if model.measured().is_none() && sheet.question.sought.is_empty() {
            trials::working(self, sheet);
        } else {
            derived::working(self, sheet);
            if model.trial.is_some() {
                trials::table(self, sheet);
            }
        }
        if let Some(head) = model.trial {
            own_trial(self, head, sheet);
        }
        let caption = "Each branch; flow toward the junction is positive";
        let table = branches_table(self, sheet, caption, &self.flows);
        sheet.step("The flows at the balance").table(table);
        for (index, pump) in model
            .pumps()
            .filter(|(index, _)| self.flows[*index] > 0.0 && model.setting.has_density())
        {
            sheet
                .step(format!("The pump in branch {}", index + 1))
                .topic("pumps");
            machine::power(sheet, pump, self.flows[index], &model.setting);
        }
    }
}

/// Refuses a junction at which a drooping pump finds no balance.
pub fn check_steady(solution: &Solution) -> Result<()> {
    let Some(index) = solution.hunting_pump() else {
        return Ok(());
    };
    let message = format!(
        "The pump in branch {} has no steady duty point below the peak of its curve, where it would have to run. Use a faster pump, or lower the other levels.",
        index + 1
    );
    Err(Error::no_solution(message).at(format!("/branches/{index}/pump")))
}

fn own_trial(solution: &Solution, head: f64, sheet: &mut Sheet) {
    let units = sheet.units;
    let left = solution.model.imbalance(head);
    let table = branches_table(
        solution,
        sheet,
        "Each branch at your head",
        &solution.model.flows(head),
    );
    let advice = if left > 0.0 {
        "more arrives than leaves, so try a higher head"
    } else {
        "more leaves than arrives, so try a lower head"
    };
    sheet.step("Your trial, worked").text(format!(
        "With the junction at {}, each branch loses its level less that head.",
        units.length(head)
    ));
    sheet
        .table(table)
        .text(format!("Here {} {advice}.", units.flow(left.abs())));
}

fn branches_table(solution: &Solution, sheet: &Sheet, caption: &str, flows: &[f64]) -> Table {
    let pipes: Vec<_> = solution
        .model
        .branches
        .iter()
        .zip(flows)
        .enumerate()
        .map(|(index, (branch, flow))| (index, branch.conduit, *flow))
        .collect();
    steps::pipes_table(caption, sheet, &solution.model.setting, &pipes).given(
        "Level",
        Dim::Length,
        solution.model.branches.iter().map(|branch| branch.level),
    )
}
