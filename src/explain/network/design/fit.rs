//! A fit to measurements: the values, how well each is known, and what is left over.

use super::{Of, first};
use crate::explain::Explain;
use crate::network::Network;
use crate::network::design::fit::{Doubt, Estimate, Fitted, Group};
use crate::physics::loss::Wall;
use crate::units::print::{rounded, short};
use crate::units::{Dim, Units, clock};
use crate::words::{excerpt, shorten};
use crate::working::{Reading, Sheet, Table, Warning};

/// What flows, or else pressures, are shown as; and the factor that makes them so.
pub fn measured_as(network: &Network, is_flow: bool) -> (&'static str, Dim, f64) {
    if is_flow {
        ("Flow", Dim::Flow, 1.0)
    } else {
        ("Pressure", Dim::Pressure, network.setting.weight())
    }
}

/// What is fitted, and its value before the fit.
type Quantity = (&'static str, Dim, f64);

fn quantity(network: &Network, group: &Group) -> Quantity {
    match group.wall(network) {
        Some((Wall::Rough(..), mean)) => ("Roughness", Dim::Roughness, mean),
        Some((Wall::HazenWilliams(_), mean)) => ("C", Dim::Number, mean),
        Some((Wall::Manning(_), mean)) => ("n", Dim::Number, mean),
        Some((Wall::Fixed(_), mean)) => ("f", Dim::Number, mean),
        _ if group.is_of_demand => ("Demand factor", Dim::Number, 1.0),
        _ => ("Roughness factor", Dim::Number, 1.0),
    }
}

impl Of<'_, Fitted> {
    fn values(&self, sheet: &mut Sheet) {
        let Of(network, fitted) = *self;
        let units = sheet.units;
        let column = |cell: &dyn Fn(&Estimate, Quantity) -> String| {
            Vec::from_iter(
                fitted
                    .groups()
                    .map(|(group, estimate)| cell(estimate, quantity(network, group))),
            )
        };
        let table = Table::new("Means of each group", units)
            .text(
                "Group",
                fitted.groups().map(|(group, _)| excerpt(&group.name)),
            )
            .text("Quantity", column(&|_, (name, ..)| name.into()))
            .text("Before", column(&|_, (_, dim, mean)| units.show(mean, dim)))
            .text(
                "Fitted",
                column(&|estimate, (_, dim, mean)| match estimate.doubt {
                    None => units.show(mean * estimate.factor, dim),
                    Some(_) => "not determined".into(),
                }),
            )
            .text(
                "Standard error",
                column(&|estimate, _| match estimate.doubt {
                    None => format!("± {} %", rounded(100.0 * estimate.error, 2, true)),
                    Some(_) => String::new(),
                }),
            );
        sheet
            .step("The fitted values")
            .topic("fitting_data")
            .text(format!(
                "Each group is scaled by one factor. Each misfit is divided by the error of its measurement, and the \
                 factors are moved until the sum of the squares is least: {}.",
                short(fitted.sum_of_squares)
            ))
            .table(table);
    }

    fn comparison(&self, sheet: &mut Sheet, is_flow: bool) {
        let Of(network, fitted) = *self;
        let all = &fitted.brief.measurements;
        let rows = Vec::from_iter((0..all.len()).filter(|row| all[*row].is_flow == is_flow));
        let rows = first(sheet, &rows);
        let (name, dim, scale) = measured_as(network, is_flow);
        let id = |row: &usize| {
            if is_flow {
                network.link_id(all[*row].element)
            } else {
                network.node_id(all[*row].element)
            }
        };
        let mut table = Table::new(name, sheet.units).text("At", rows.iter().map(id));
        if all.iter().any(|one| one.time > 0.0) {
            table = table.text("Time", rows.iter().map(|row| clock::show(all[*row].time)));
        }
        let table = table
            .numbers(
                "Measured",
                dim,
                rows.iter().map(|row| all[*row].value * scale),
            )
            .numbers(
                "Before",
                dim,
                rows.iter().map(|row| fitted.before[*row] * scale),
            )
            .numbers(
                "Fitted",
                dim,
                rows.iter().map(|row| fitted.after[*row] * scale),
            );
        if !rows.is_empty() {
            sheet.table(table);
        }
    }
}

impl Explain for Of<'_, Fitted> {
    fn readings(&self) -> Vec<Reading> {
        let determined = self
            .1
            .groups()
            .filter(|(_, estimate)| estimate.doubt.is_none());
        let reading = |(group, estimate): (&Group, &Estimate)| {
            let (name, dim, mean) = quantity(self.0, group);
            let error = rounded(100.0 * estimate.error, 2, true);
            Reading::new(
                format!("{name}, {} (± {error} %)", shorten(&group.name, 16)),
                "",
                mean * estimate.factor,
                dim,
            )
        };
        determined.take(4).map(reading).collect()
    }

    fn warnings(&self, _: Units) -> Vec<Warning> {
        let fitted = self.1;
        let doubt = |(group, estimate): (&Group, &Estimate)| {
            let cause = match estimate.doubt? {
                Doubt::NoEffect => "it hardly changes any of them. Measure where it causes a loss, or at a higher flow".into(),
                Doubt::TradesWith(other) => format!(
                    "a change in it can be made up by one in “{}”. Add a measurement that tells them apart",
                    excerpt(&fitted.brief.groups[other].name)
                ),
            };
            let message = format!(
                "The measurements cannot determine “{}”: {cause}.",
                excerpt(&group.name)
            );
            Some(Warning::new("undetermined", "/fit/groups", message))
        };
        let poor = fitted.scatter.filter(|scatter| *scatter > 2.0).map(|scatter| {
            let message = format!(
                "Even the best fit misses by {} times the errors of measurement. Something else may be wrong, such \
                 as a shut valve, a level or a unit. The standard errors allow for this.",
                short(scatter)
            );
            Warning::new("poor_fit", "/fit/measurements", message)
        });
        poor.into_iter()
            .chain(fitted.groups().filter_map(doubt))
            .collect()
    }

    fn working(&self, sheet: &mut Sheet) {
        self.values(sheet);
        sheet.step("Measured against computed");
        self.comparison(sheet, false);
        self.comparison(sheet, true);
    }
}
