//! The working of an economic diameter.

use super::Explain;
use crate::solve::economics::{Comparison, Yearly};
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Table, Warning};

/// The sizes that are tabled on each side of the cheapest.
const NEIGHBOURS: usize = 3;

impl Explain for Comparison<'_> {
    fn readings(&self) -> Vec<Reading> {
        let best = self.all()[self.cheapest()];
        vec![
            Reading::new(
                "Economic diameter",
                "D_e",
                best.size.diameter,
                Dim::Diameter,
            ),
            Reading::new("Cost of a year", "", best.total(), Dim::Number),
            Reading::new("Velocity at that size", "V_e", best.velocity, Dim::Velocity),
        ]
    }

    fn warnings(&self, _: Units) -> Vec<Warning> {
        let is_at_end = [0, self.terms.sizes.len() - 1].contains(&self.cheapest());
        let message =
            "The cheapest size is at an end of the list, so one beyond it may be cheaper still.";
        Vec::from_iter(is_at_end.then(|| Warning::new("out_of_range", "/economics/sizes", message)))
    }

    fn working(&self, sheet: &mut Sheet) {
        let (main, terms, all, cheapest) = (self.main, self.terms, self.all(), self.cheapest());
        let best = all[cheapest];
        let near =
            &all[cheapest.saturating_sub(NEIGHBOURS)..all.len().min(cheapest + NEIGHBOURS + 1)];
        let column = |value: fn(&Yearly) -> f64| near.iter().map(value);
        let table = Table::new("The cost of a year", sheet.units)
            .given("D", Dim::Diameter, column(|one| one.size.diameter))
            .numbers("V", Dim::Velocity, column(|one| one.velocity))
            .numbers("h_L", Dim::Length, column(|one| one.loss))
            .numbers("Pipe", Dim::Number, column(|one| one.pipe))
            .numbers("Energy", Dim::Number, column(|one| one.energy))
            .numbers("Total", Dim::Number, column(Yearly::total));
        sheet
            .step("The economic diameter")
            .topic("economic_diameter")
            .text("A wider pipe costs more to build and less to pump through. Both costs are put on a yearly footing.")
            .given("i", "Interest", terms.interest, Dim::Fraction)
            .given("n_y", "Life in years", terms.years, Dim::Number);
        let recovery = if terms.interest < 1e-9 {
            "R = 1/n_y"
        } else {
            "R = i/(1 - 1/(1 + i)^n_y)"
        };
        let size = sheet.units.brief(best.size.diameter, Dim::Diameter);
        sheet
            .work(recovery, self.recovery(), Dim::Number)
            .table(table)
            .text(format!(
                "The total is least for {size}. Its row is worked so:"
            ))
            .given(
                "C_1",
                "Cost of the whole pipe",
                best.size.cost * main.described.pipe.length,
                Dim::Number,
            )
            .given(
                "γ",
                "Specific weight",
                main.setting.weight(),
                Dim::SpecificWeight,
            )
            .given(
                "H",
                "Lift and loss",
                (main.rise + best.loss).max(0.0),
                Dim::Length,
            )
            .given("η", "Efficiency", terms.efficiency, Dim::Fraction)
            .set("Q", main.flow.abs(), Dim::Flow)
            .work("{pipe} = R*C_1", best.pipe, Dim::Number)
            .work("P = γ*Q*H/η", best.power, Dim::Power)
            .given("P_kW", "That power in kW", best.power / 1e3, Dim::Number)
            .given("t", "Hours a year", terms.hours, Dim::Number)
            .given("c_e", "Price of a kWh", terms.price, Dim::Number)
            .work("{energy} = P_kW*t*c_e", best.energy, Dim::Number);
    }
}
