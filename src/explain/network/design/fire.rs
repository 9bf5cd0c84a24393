//! Fire flow, and each pipe closed in turn.

use super::{Of, first, pressure, short_already};
use crate::explain::Explain;
use crate::explain::network::{link_list, link_parts};
use crate::network::design::closures::{self, Closure};
use crate::network::design::fire::{self, Hydrant};
use crate::units::{Dim, Units};
use crate::words::shorten;
use crate::working::{Reading, Sheet, Table, Warning};

impl Of<'_, fire::Survey> {
    fn one_hydrant(&self, sheet: &mut Sheet) {
        let Of(network, survey) = *self;
        let (hydrant, units) = (survey.curve.hydrant, sheet.units);
        let name = network.node_name(hydrant.node);
        let [least, at_rest, residual] = [survey.brief.least, hydrant.at_rest, hydrant.residual]
            .map(|head| pressure(network, head, units));
        let stop = match hydrant.limit {
            Some(node) => format!("{} falls to {least}", network.node_name(node)),
            None => "no more can be drawn".into(),
        };
        sheet.step(format!("The fire flow at {name}")).topic("fire_flow").text(format!(
            "With no fire its pressure is {at_rest}. A draw is added to its demand, and the network is solved \
             again at larger draws until {stop}. That is at {}, when the hydrant has {residual}.",
            units.flow(hydrant.flow)
        ));
        let Some(&[flow, head, _]) = survey.curve.points.get(survey.curve.points.len() / 2) else {
            return;
        };
        let drops = [survey.brief.least, head].map(|head| hydrant.at_rest - head);
        if hydrant.limit == Some(hydrant.node) && drops.iter().all(|drop| *drop > 0.0) {
            sheet
                .text("A field test estimates this from one smaller draw, as if all the loss went as its 1.85th power.")
                .given("Q_t", "Draw in the test", flow, Dim::Flow)
                .given("Δh_t", "Fall of head in the test", drops[1], Dim::Length)
                .given("Δh", "Fall that is allowed", drops[0], Dim::Length)
                .work("Q_f = Q_t*(Δh/Δh_t)^0.54", flow * (drops[0] / drops[1]).powf(0.54), Dim::Flow)
                .text(format!(
                    "The network itself gives {}. The estimate takes the draw to be the only flow in the mains, \
                     which also carry the ordinary demand.",
                    units.flow(hydrant.flow)
                ));
        }
    }
}

impl Explain for Of<'_, fire::Survey> {
    fn readings(&self) -> Vec<Reading> {
        let Of(network, survey) = *self;
        let flow = |word: &str, hydrant: Hydrant| {
            let name = format!("{word}, at {}", shorten(network.node_id(hydrant.node), 16));
            Reading::new(name, "Q_f", hydrant.flow, Dim::Flow)
        };
        let mut readings = Vec::from_iter(
            survey
                .brief
                .hydrant
                .map(|_| flow("Fire flow", survey.curve.hydrant)),
        );
        readings.push(flow("Least fire flow", survey.hydrants[0]));
        if survey.brief.required.is_some() {
            let count = survey.hydrants.len();
            let passing = survey
                .hydrants
                .iter()
                .filter(|hydrant| survey.passes(hydrant) == Some(true))
                .count();
            let name = format!("Passing: {passing} of {count}");
            readings.push(Reading::new(
                name,
                "",
                passing as f64 / count as f64,
                Dim::Fraction,
            ));
        }
        readings
    }

    fn warnings(&self, _: Units) -> Vec<Warning> {
        Vec::from_iter(short_already(self.0, &self.1.short))
    }

    fn working(&self, sheet: &mut Sheet) {
        let Of(network, survey) = *self;
        self.one_hydrant(sheet);
        sheet.step("Every hydrant");
        let rows = first(sheet, &survey.hydrants);
        let limit = |hydrant: &Hydrant| hydrant.limit.map_or("", |node| network.node_id(node));
        let mut table = Table::new(
            "Weakest first",
            sheet
                .units
                .for_flows(rows.iter().take(1).map(|one| one.flow)),
        )
        .text("Node", rows.iter().map(|one| network.node_id(one.node)))
        .numbers("Fire flow", Dim::Flow, rows.iter().map(|one| one.flow))
        .numbers(
            "Its pressure",
            Dim::Pressure,
            rows.iter()
                .map(|one| one.residual * network.setting.weight()),
        )
        .text("Limited by", rows.iter().map(limit));
        if survey.brief.required.is_some() {
            let verdict = |one| {
                if survey.passes(one) == Some(true) {
                    "passes"
                } else {
                    "fails"
                }
            };
            table = table.text("Result", rows.iter().map(verdict));
        }
        sheet.table(table.parts(rows.iter().map(|one| format!("node-{}", one.node))));
    }
}

impl Explain for Of<'_, closures::Survey> {
    fn readings(&self) -> Vec<Reading> {
        let Of(network, survey) = *self;
        let (worst, count) = (survey.closures[0], survey.closures.len());
        let harmless = survey
            .closures
            .iter()
            .filter(|one| one.is_solved && one.consumers == 0)
            .count();
        let name = format!(
            "Demand hit by closing {}",
            shorten(network.link_id(worst.link), 16)
        );
        vec![
            Reading::new(name, "Q", worst.affected(), Dim::Flow),
            Reading::new("Whole demand", "ΣQ", survey.demand, Dim::Flow),
            Reading::new(
                format!("Harmless: {harmless} of {count}"),
                "",
                harmless as f64 / count as f64,
                Dim::Fraction,
            ),
        ]
    }

    fn warnings(&self, _: Units) -> Vec<Warning> {
        let Of(network, survey) = *self;
        let unsolved = Vec::from_iter(
            survey
                .closures
                .iter()
                .filter(|one| !one.is_solved)
                .map(|one| one.link),
        );
        let unsolved = unsolved.first().map(|link| {
            let message = format!(
                "The network cannot be solved with any one of these closed: {}.",
                link_list(network, &unsolved)
            );
            Warning::new("not_converged", &format!("/links/{link}"), message)
        });
        unsolved
            .into_iter()
            .chain(short_already(network, &survey.short))
            .collect()
    }

    fn working(&self, sheet: &mut Sheet) {
        let Of(network, survey) = *self;
        let least = pressure(network, survey.brief.least, sheet.units);
        sheet.step("Each pipe closed in turn").topic("fire_flow").text(format!(
            "The network is solved once without each pipe. A demand is hit if it then has no way to a source, or has under {least}."
        ));
        let rows = first(sheet, &survey.closures);
        let solved = |value: fn(&Closure) -> f64| {
            rows.iter()
                .map(move |one| one.is_solved.then(|| value(one)))
        };
        let table = Table::new("Worst first", sheet.units.for_flows([survey.demand]))
            .text("Pipe", rows.iter().map(|one| network.link_id(one.link)))
            .numbers("Cut off", Dim::Flow, solved(|one| one.cut_off))
            .numbers("Short of pressure", Dim::Flow, solved(|one| one.short))
            .numbers(
                "Lowest",
                Dim::Pressure,
                rows.iter()
                    .map(|one| Some(one.lowest?.1 * network.setting.weight())),
            )
            .text(
                "At",
                rows.iter()
                    .map(|one| one.lowest.map_or("", |(node, _)| network.node_id(node))),
            );
        sheet.table(table.parts(link_parts(rows.iter().map(|one| one.link))));
    }
}
