//! Slow change in a pipeline.

mod closed;
mod givens;
pub mod refusal;
mod stepped;

use super::Explain;
use crate::math::span;
use crate::problem::unsteady::Goal;
use crate::solve::unsteady::Solution;
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Warning};

impl Explain for Solution {
    fn readings(&self) -> Vec<Reading> {
        let change = &self.change;
        let last = self.last();
        let [from, to] = self.levels(last);
        let mut readings = Vec::new();
        if !matches!(change.goal, Goal::Time(_)) {
            readings.push(Reading::new("Time taken", "t", last.time, Dim::Time));
        }
        if change.from.is_some() {
            let fall = change.shift(change.from, last.volume);
            readings.push(Reading::new("Fall upstream", "Δz_A", fall, Dim::Length));
            readings.push(Reading::new(
                "Final level upstream",
                "z_A",
                from,
                Dim::Length,
            ));
        }
        if change.to.is_some() {
            let rise = change.shift(change.to, last.volume);
            readings.push(Reading::new("Rise downstream", "Δz_B", rise, Dim::Length));
            readings.push(Reading::new(
                "Final level downstream",
                "z_B",
                to,
                Dim::Length,
            ));
        }
        let each = if change.count > 1.0 {
            " in each line"
        } else {
            ""
        };
        let steady = if change.has_inertia() {
            "Steady flow"
        } else {
            "Flow at the start"
        };
        readings.extend([
            Reading::new(format!("Final flow{each}"), "Q", last.flow, Dim::Flow),
            Reading::new(
                format!("{steady}{each}"),
                "Q_s",
                self.steady.model.flow,
                Dim::Flow,
            ),
        ]);
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let mut warnings = self.steady.warnings(units);
        // A column that only slows to rest never has the backward flow of the steady solution.
        if self.states.iter().all(|state| state.flow >= 0.0) {
            warnings.retain(|warning| warning.code != "reverse_flow");
        }
        let (lowest, _) = span(self.states.iter().map(|state| self.levels(*state)[0]));
        let outlet = self.steady.model.from.connection;
        if self.change.from.is_some() && outlet.is_some_and(|outlet| lowest < outlet - 1e-6) {
            let message = "The level falls below the pipe that leaves the tank. Air would enter there, and the flow stop sooner.";
            warnings.push(Warning::new("out_of_range", "/from/elevation", message));
        }
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        let closed = self.square_law().filter(|law| {
            !self.change.has_inertia()
                || (!self.change.has_tank() && closed::column_has_form(self, law))
        });
        givens::ends(self, sheet);
        match closed {
            Some(law) => {
                givens::resistance(self, &law, sheet);
                if self.change.has_inertia() {
                    closed::column(self, &law, sheet);
                } else {
                    closed::tanks(self, &law, sheet);
                }
            }
            None => stepped::steps(self, sheet),
        }
        sheet.extras().step("The steady flow at the first levels");
        sheet.text(
            "The steps that follow are for the line in steady flow, before any level has moved.",
        );
        self.steady.working(sheet);
    }
}
