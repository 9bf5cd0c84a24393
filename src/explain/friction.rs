//! One point of the Moody chart.

use super::refusal::Refuse;
use super::relations::{self, Part};
use super::{Explain, checks, steps};
use crate::physics::friction::{CORRELATIONS, Method, Regime, colebrook};
use crate::problem::friction::{Point, REYNOLDS};
use crate::problem::pipe::{DIAMETER, FACTOR, RELATIVE, ROUGHNESS};
use crate::problem::reader::Input;
use crate::solve::Balance;
use crate::units::print::{figures, rounded};
use crate::units::{Dim, Units};
use crate::working::{Derivation, Reading, Sheet, Table, Warning};

impl Refuse for Point {
    fn why_no_effect(&self, unknown: &Input, units: Units) -> Option<String> {
        self.why_not(unknown, units)
    }

    fn why_not(&self, unknown: &Input, _: Units) -> Option<String> {
        let at = figures(self.reynolds);
        let nearest = figures(self.factor + self.residual());
        Some(match unknown.field.key {
            "reynolds" => format!(
                "At this roughness the friction factor gets no nearer than {nearest}, whatever the Reynolds number."
            ),
            _ if Regime::of(self.reynolds) == Regime::Laminar && self.method == Method::Auto => {
                format!(
                    "At Re = {at} the flow is laminar, where f is {nearest} whatever the roughness."
                )
            }
            _ if self.residual() > 0.0 => {
                format!(
                    "Even a perfectly smooth pipe has f = {nearest} at Re = {at}, so no roughness gives less."
                )
            }
            _ => "No real roughness gives a friction factor as high as this.".into(),
        })
    }
}

impl Explain for Point {
    fn readings(&self) -> Vec<Reading> {
        let mut readings = Vec::from_iter(self.laboratory.iter().flat_map(Explain::readings));
        readings.extend([
            Reading::new("Friction factor", "f", self.factor, Dim::Number),
            Reading::new("Reynolds number", "Re", self.reynolds, Dim::Number),
            Reading::new("Relative roughness", "e/D", self.roughness, Dim::Number),
            Reading::new("Fanning factor", "f/4", self.factor / 4.0, Dim::Number),
        ]);
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let between = (Regime::of(self.reynolds) == Regime::Transitional)
            .then(|| checks::transitional(self.reynolds, self.roughness, 64.0));
        let outside = checks::out_of_range(self.method, self.reynolds, self.roughness);
        let all = [
            ("transitional_flow", "/reynolds", between),
            ("out_of_range", "/method", outside),
        ];
        all.into_iter()
            .filter_map(|(code, path, message)| Some(Warning::new(code, path, message?)))
            .chain(
                self.laboratory
                    .iter()
                    .flat_map(|laboratory| laboratory.warnings(units)),
            )
            .collect()
    }

    fn working(&self, sheet: &mut Sheet) {
        if let Some(laboratory) = &self.laboratory {
            laboratory.working(sheet);
        }
        derive(self, sheet);
        if Regime::of(self.reynolds) != Regime::Turbulent {
            return;
        }
        let others = || {
            CORRELATIONS[1..8]
                .iter()
                .filter(|record| record.method != Method::FullyRough || self.roughness > 0.0)
        };
        let factors =
            || others().map(|record| record.method.factor(self.reynolds, self.roughness, 64.0));
        let exact = colebrook(self.reynolds, self.roughness);
        let units = sheet.units;
        let holds = |method| {
            if checks::out_of_range(method, self.reynolds, self.roughness).is_some() {
                "no"
            } else {
                "yes"
            }
        };
        if self.method == Method::Auto && self.compare.is_none() {
            sheet.extras();
        }
        sheet.step("Other formulas at this point").table(
            Table::new("Each against Colebrook", units)
                .text("Formula", others().map(|record| record.name))
                .numbers("Darcy f", Dim::Number, factors())
                .numbers("Fanning f", Dim::Number, factors().map(|f| f / 4.0))
                .given(
                    "Error",
                    Dim::Fraction,
                    factors().map(|f| ((f / exact - 1.0) * 1e4).round() / 1e4),
                )
                .text("In its range", others().map(|record| holds(record.method))),
        );
    }
}

fn derive(point: &Point, sheet: &mut Sheet) {
    let (mut derivation, part) = (Derivation::new(sheet), Part::default());
    part.input(&mut derivation, "Re", REYNOLDS, point.reynolds);
    if let Some((height, diameter)) = point.sizes {
        part.input(&mut derivation, "e", ROUGHNESS, height);
        part.input(&mut derivation, "D", DIAMETER, diameter);
        derivation
            .step("The relative roughness", "colebrook")
            .define("ε = e/D", Dim::Number);
    } else {
        part.input(&mut derivation, "ε", RELATIVE, point.roughness);
    }
    let is_inverse = [
        "/reynolds",
        "/relative_roughness",
        "/roughness",
        "/diameter",
    ]
    .iter()
    .any(|path| derivation.is_sought(path));
    if is_inverse {
        part.input(&mut derivation, "f", FACTOR, point.factor);
    }
    relations::factor(
        &mut derivation,
        &part,
        point.method,
        point.reynolds,
        point.roughness,
        64.0,
    );
    if is_inverse {
        derivation.solve(sheet);
    }
    derivation.find(sheet, &["f"]);
    sheet.text(format!(
        "The Reynolds number is {}. {}",
        figures(point.reynolds),
        steps::regime(point.reynolds)
    ));
    sheet.text(remark_on_factor(
        point.method,
        point.reynolds,
        point.roughness,
        point.factor,
    ));
}

fn remark_on_factor(method: Method, reynolds: f64, roughness: f64, f: f64) -> String {
    let fanning = figures(f / 4.0);
    match (method, Regime::of(reynolds)) {
        (Method::Auto | Method::Colebrook, Regime::Turbulent) => {
            format!(
                "This is the Darcy factor; the Fanning factor of many British texts is f/4 = {fanning}. Colebrook's equation is itself good to about 15 %."
            )
        }
        (_, Regime::Turbulent) => {
            let error = 100.0 * (f / colebrook(reynolds, roughness) - 1.0);
            format!(
                "That is {} % {} Colebrook. The Fanning factor is f/4 = {fanning}.",
                rounded(error.abs(), 2, true),
                if error < 0.0 { "below" } else { "above" }
            )
        }
        _ => format!(
            "This is the Darcy factor; the Fanning factor of many British texts is f/4 = {fanning}."
        ),
    }
}
