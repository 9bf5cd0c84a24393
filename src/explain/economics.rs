//! The working of an economic diameter.

use super::Explain;
use crate::solve::economics::{Comparison, Yearly};
use crate::units::print::Scale;
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Table, Warning};

impl Comparison<'_> {
    fn recovery_step(&self, sheet: &mut Sheet) {
        let terms = self.terms;
        let recovery = if terms.interest < 1e-9 {
            "R = 1/n_y"
        } else {
            "R = i/(1 - 1/(1 + i)^n_y)"
        };
        sheet
            .step("The economic diameter")
            .topic("economic_diameter")
            .text("A wider pipe costs more to build and less to pump through. To compare the two, the pipe is paid for in equal yearly shares.")
            .given("i", "Interest", terms.interest, Dim::Fraction)
            .given("n_y", "Life in years", terms.years, Dim::Number)
            .work(recovery, self.recovery(), Dim::Number);
    }

    fn one_size(&self, sheet: &mut Sheet, year: Yearly) {
        let (main, terms) = (self.main, self.terms);
        let length = main.described.pipe.length;
        let unit_length = Scale::of(Dim::Length.coherent(sheet.units.system), Dim::Length);
        let size = sheet.units.brief(year.size.diameter, Dim::Diameter);
        let head = main.rise + year.loss;
        sheet
            .step(format!("The cost of a year at {size}"))
            .given("D_e", "Diameter", year.size.diameter, Dim::Diameter)
            .given("L", "Length", length, Dim::Length)
            .given("Q", "Flow", main.flow.abs(), Dim::Flow)
            .given("Δz", "Lift", main.rise, Dim::Length)
            .given(
                "γ",
                "Specific weight",
                main.setting.weight(),
                Dim::SpecificWeight,
            )
            .given("η", "Efficiency", terms.efficiency, Dim::Fraction)
            .given(
                "c_p",
                &format!("Price of the pipe, per {}", unit_length.label),
                year.size.cost * unit_length.unit.to_si(1.0),
                Dim::Number,
            )
            .given("c_e", "Price of a kWh", terms.price, Dim::Number)
            .given("t", "Hours a year", terms.hours, Dim::Number)
            .work("{pipe} = R*c_p*L", year.pipe, Dim::Number)
            .work("V_e = 4*Q/(π*D_e^2)", year.velocity, Dim::Velocity)
            .text("The loss follows from that velocity by the same law of friction as above.")
            .given("h_e", "Loss of head", year.loss, Dim::Length)
            .work("H = Δz + h_e", head, Dim::Length);
        if head > 0.0 {
            sheet
                .work("P = γ*Q*H/η", year.power, Dim::Power)
                .given("P_kW", "That power in kW", year.power / 1e3, Dim::Number)
                .work("{energy} = P_kW*t*c_e", year.energy, Dim::Number)
                .work("{total} = {pipe} + {energy}", year.total(), Dim::Number);
        } else {
            sheet.text("It runs downhill with no pump, so the pipe is the whole cost.");
        }
    }
}

impl Explain for Comparison<'_> {
    fn readings(&self) -> Vec<Reading> {
        let best = self.best();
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
        let is_at_end = [0, self.terms.sizes.len() - 1].contains(&self.cheapest);
        let message =
            "The cheapest size is at an end of the list, so one beyond it may be cheaper still.";
        Vec::from_iter(is_at_end.then(|| Warning::new("out_of_range", "/economics/sizes", message)))
    }

    fn working(&self, sheet: &mut Sheet) {
        self.recovery_step(sheet);
        self.one_size(sheet, self.best());
        let near = self.near();
        let column = |value: fn(&Yearly) -> f64| near.iter().map(value);
        let table = Table::new("The cost of a year", sheet.units)
            .given("D", Dim::Diameter, column(|one| one.size.diameter))
            .numbers("V", Dim::Velocity, column(|one| one.velocity))
            .numbers("h_L", Dim::Length, column(|one| one.loss))
            .numbers("Pipe", Dim::Number, column(|one| one.pipe))
            .numbers("Energy", Dim::Number, column(|one| one.energy))
            .numbers("Total", Dim::Number, column(Yearly::total));
        let size = sheet.units.brief(self.best().size.diameter, Dim::Diameter);
        sheet
            .step("The other sizes")
            .text("Each is worked in the same way.")
            .table(table)
            .text(format!("The total is least for {size}."));
    }
}
