//! From laboratory readings to points on the Moody chart, and a roughness.

use super::Explain;
use crate::problem::laboratory::{Laboratory, Trial};
use crate::units::print::short;
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Table, Warning};

impl Explain for Laboratory {
    fn readings(&self) -> Vec<Reading> {
        let Some(fit) = self.fit() else {
            return Vec::new();
        };
        let height = |name, symbol, ratio: f64| {
            Reading::new(name, symbol, ratio * self.diameter, Dim::Roughness)
        };
        vec![
            height("Best-fit roughness", "e", fit.best),
            height("At least", "e_min", fit.low),
            height("At most", "e_max", fit.high),
        ]
    }

    fn warnings(&self, _: Units) -> Vec<Warning> {
        let message = match self.fit() {
            None => "No reading is turbulent, so the readings say nothing about roughness.".into(),
            Some(fit) if fit.scatter > 2.0 => format!(
                "The readings lie {} times their errors from the best curve. Check the diameter, the temperature and the units.",
                short(fit.scatter)
            ),
            Some(fit) if fit.low == 0.0 => {
                "These readings cannot tell the pipe from a smooth one. Faster flows might.".into()
            }
            Some(_) => return Vec::new(),
        };
        vec![Warning::new(
            "undetermined",
            "/laboratory/readings",
            message,
        )]
    }

    fn working(&self, sheet: &mut Sheet) {
        let Some(first) = self.trials.first() else {
            return;
        };
        let column = |value: fn(&Trial) -> f64| self.trials.iter().map(value);
        let table = Table::new("The readings", sheet.units)
            .given("Q", Dim::Flow, column(|trial| trial.flow))
            .given("h_f", Dim::Length, column(|trial| trial.loss))
            .numbers("Re", Dim::Number, column(|trial| trial.reynolds))
            .numbers("f", Dim::Number, column(|trial| trial.factor))
            .numbers("Error of f", Dim::Fraction, column(|trial| trial.error));
        sheet
            .step("From the first reading to its point")
            .topic("fitting_data")
            .given("g", "Gravity", self.setting.gravity, Dim::Acceleration)
            .given(
                "ν",
                "Kinematic viscosity",
                self.setting.medium().viscosity,
                Dim::Kinematic,
            )
            .given("L", "Length between taps", self.length, Dim::Length)
            .given("D", "Diameter", self.diameter, Dim::Diameter)
            .given("Q", "Flow", first.flow, Dim::Flow)
            .given("h_f", "Head loss", first.loss, Dim::Length)
            .given(
                "s_Q",
                "Relative error of a flow",
                self.flow_error,
                Dim::Fraction,
            )
            .given("σ_h", "Error of a loss", self.head_error, Dim::Diameter)
            .work("V = 4*Q/(π*D^2)", first.velocity, Dim::Velocity)
            .work("Re_1 = V*D/ν", first.reynolds, Dim::Number)
            .work("f_1 = 2*g*D*h_f/(L*V^2)", first.factor, Dim::Number)
            .text("The factor goes as h/Q², so the error of the flow counts twice.")
            .work(
                "s_f = sqrt((2*s_Q)^2 + (σ_h/h_f)^2)",
                first.error,
                Dim::Fraction,
            )
            .table(table);
        if let Some(fit) = self.fit() {
            let [low, best, high] = [fit.low, fit.best, fit.high]
                .map(|ratio| sheet.units.show(ratio * self.diameter, Dim::Roughness));
            sheet.step("The roughness that fits best").text(format!(
                "Each turbulent point's distance from Colebrook's curve is divided by its error. The sum of the \
                 squares is least at {best}, and one standard error runs from {low} to {high}."
            ));
        }
    }
}
