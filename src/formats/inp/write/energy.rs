//! Writes `[ENERGY]`.

use super::Writer;
use super::output::number;
use crate::formats::inp::section::Section;
use crate::network::{Pump, Tariff};

impl Writer<'_> {
    pub(super) fn energy(&mut self) {
        let tariff = self.network.tariff;
        if tariff != Tariff::default() {
            let efficiency = number(100.0 * tariff.efficiency);
            self.out
                .line(Section::Energy, &["Global Efficiency", &efficiency]);
            self.prices("Global", Some(tariff.price), tariff.pattern);
            self.out.line(
                Section::Energy,
                &["Demand Charge", &number(tariff.demand_charge)],
            );
        }
        for (link, pump) in self.network.pumps() {
            self.pump_energy(self.links.get(link).to_owned(), pump);
        }
    }

    fn prices(&mut self, owner: &str, price: Option<f64>, pattern: Option<u32>) {
        if let Some(price) = price {
            self.out
                .line(Section::Energy, &[owner, "Price", &number(price)]);
        }
        if let Some(pattern) = pattern {
            let id = self.patterns.get(pattern as usize);
            self.out.line(Section::Energy, &[owner, "Pattern", id]);
        }
    }

    fn pump_energy(&mut self, id: String, pump: &Pump) {
        let owner = format!("Pump\t{id}");
        // To EPANET a price of zero is none.
        let price = pump.metering.price.map(|price| price.max(1e-12));
        self.prices(&owner, price, pump.metering.pattern);
        if !pump.efficiencies.is_empty() {
            let name = &pump.metering.efficiency_id;
            let axes = self.sizes.efficiency_curve();
            let curve = self.curve(name, &format!("{id}-efficiency"), &pump.efficiencies, axes);
            self.out
                .line(Section::Energy, &[&owner, "Efficiency", &curve]);
        }
    }
}
