//! The tables of a solved pipeline: its losses, and its grade lines.

use crate::physics::section::Shape;
use crate::problem::pipeline::Element;
use crate::solve::pipeline::Solution;
use crate::solve::pipeline::profile::Station;
use crate::units::Dim;
use crate::units::print::{Scale, rounded};
use crate::working::expr::Expr;
use crate::working::{Sheet, Table};

pub fn losses(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    let lossy: Vec<usize> = (0..model.elements.len())
        .filter(|index| !matches!(model.elements[*index], Element::Machine(_)))
        .collect();
    if lossy.len() < 2 {
        return;
    }
    sheet.step("Where the head goes").topic("minor_losses");
    losses_table(solution, &lossy, sheet);
    if model
        .elements
        .iter()
        .any(|element| matches!(element, Element::Fitting { placed, .. } if placed.own_k.is_none()))
    {
        sheet.text("A tabulated K can be out by as much as 50 %.");
    }
}

fn velocity(solution: &Solution, index: usize) -> Option<f64> {
    let effect = &solution.effects[index];
    Some(effect.flow / effect.shape?.area())
}

/// The K that an element's loss comes to.
fn velocity_heads(solution: &Solution, index: usize) -> Option<f64> {
    let (model, effect) = (&solution.model, &solution.effects[index]);
    effect.k.or(velocity(solution, index)
        .filter(|v| *v != 0.0 && model.elements[index].draw_off() == 0.0)
        .map(|v| effect.loss.abs() / model.setting.velocity_head(v)))
}

/// Works out `h_s`, the head lost between A and the element `pump`.
pub fn suction_loss(solution: &Solution, pump: usize, sheet: &mut Sheet) {
    if pump == 0 {
        sheet.text("Nothing lies between A and the pump, so no head is lost on the way:");
        sheet.work("h_s", 0.0, Dim::Length);
        return;
    }
    let lost = |index: usize| solution.effects[index].loss - solution.effects[index].gain;
    let title = |index: usize| format!("{}. {}", index + 1, solution.title(index));
    let table = Table::new("From A to the pump", sheet.units)
        .text("Element", (0..pump).map(title))
        .given(
            "K",
            Dim::Number,
            (0..pump).map(|index| velocity_heads(solution, index)),
        )
        .numbers(
            "V",
            Dim::Velocity,
            (0..pump).map(|index| velocity(solution, index)),
        )
        .numbers("h", Dim::Length, (0..pump).map(lost));
    let unit = Scale::of(Dim::Length.coherent(sheet.units.system), Dim::Length).unit;
    let term = |index: usize| {
        let head = unit.express(lost(index));
        (
            head < 0.0,
            Expr::Number(rounded(head.abs(), 4, true), head.abs()),
        )
    };
    let mut sides = vec![Expr::Symbol("h_s".into())];
    if pump > 1 {
        sides.push(Expr::Sum((0..pump).map(term).collect()));
    }
    sheet
        .text("Only what is lost before the pump counts. A pipe or a fitting loses K V²/2g, and a pipe's K is its f L/D with any fittings of its own.")
        .table(table)
        .work_sides(sides, (0..pump).map(lost).sum(), Dim::Length);
}

fn losses_table(solution: &Solution, lossy: &[usize], sheet: &mut Sheet) {
    let units = sheet.units;
    let total = solution.loss();
    let column = |value: &dyn Fn(usize) -> Option<f64>| {
        lossy.iter().map(|index| value(*index)).collect::<Vec<_>>()
    };
    let effect = |index: usize| &solution.effects[index];
    let velocity = |index: usize| velocity(solution, index);
    let k = |index: usize| velocity_heads(solution, index);
    let equivalent = |index: usize| equivalent_length(solution, index);
    let with_total = |values: Vec<Option<f64>>, total: f64| values.into_iter().chain([Some(total)]);
    sheet.table(
        Table::new(
            "Each loss, and the velocity heads K that it comes to",
            units,
        )
        .text(
            "Element",
            lossy
                .iter()
                .map(|index| format!("{}. {}", index + 1, solution.title(*index)))
                .chain(["Total".into()]),
        )
        .given("K", Dim::Number, column(&k))
        .given(
            "On D",
            Dim::Diameter,
            column(&|index| effect(index).shape.map(Shape::hydraulic_diameter)),
        )
        .numbers("V", Dim::Velocity, column(&velocity))
        .numbers("L_eq", Dim::Length, column(&equivalent))
        .numbers(
            "h",
            Dim::Length,
            with_total(column(&|index| Some(effect(index).loss)), total),
        )
        .given(
            "Share",
            Dim::Fraction,
            with_total(
                column(&|index| {
                    (total != 0.0).then(|| (effect(index).loss / total * 1e3).round() / 1e3)
                }),
                1.0,
            ),
        )
        .parts(lossy.iter().map(|index| format!("part-{index}")))
        .summed(),
    );
}

/// The length of the pipe of its own size that would lose as much as a fitting.
fn equivalent_length(solution: &Solution, index: usize) -> Option<f64> {
    let fitting = &solution.effects[index];
    let mut same_size = solution
        .effects
        .iter()
        .filter(|other| other.shape == fitting.shape);
    let factor = same_size
        .find_map(|other| other.pipe?.factor)
        .filter(|f| *f > 0.0)?;
    Some(fitting.k? * fitting.shape?.hydraulic_diameter() / factor)
}

pub fn grade_lines(solution: &Solution, sheet: &mut Sheet) {
    let profile = &solution.profile;
    let units = sheet.units;
    let ends: Vec<usize> = solution.model.pipes().map(|(index, _)| index).collect();
    if ends.is_empty() {
        return;
    }
    let at = |value: &dyn Fn(&Station, f64) -> Option<f64>| {
        ends.iter()
            .map(|index| (&profile.stations[index + 1], profile.velocity_heads[*index]))
            .map(|(station, moving)| value(station, station.egl - moving))
            .collect::<Vec<_>>()
    };
    let head = |station: &Station, hgl: f64| station.known.then_some(tidy(hgl - station.elevation));
    sheet
        .step("The grade lines")
        .topic("grade_lines")
        .state("p/(ρ*g) = EGL - V^2/(2*g) - z")
        .table(
            Table::new("At the end of each pipe", units)
                .text("Element", ends.iter().map(|index| (index + 1).to_string()))
                .given(
                    "Distance",
                    Dim::Length,
                    at(&|station, _| Some(station.distance)),
                )
                .given(
                    "z",
                    Dim::Length,
                    at(&|station, _| station.known.then_some(station.elevation)),
                )
                .numbers(
                    "EGL",
                    Dim::Length,
                    at(&|station, _| Some(tidy(station.egl))),
                )
                .numbers("HGL", Dim::Length, at(&|_, hgl| Some(tidy(hgl))))
                .numbers("p/ρg", Dim::Length, at(&head))
                .numbers(
                    "p",
                    Dim::Pressure,
                    at(&|station, hgl| {
                        let setting = &solution.model.setting;
                        setting
                            .has_density()
                            .then_some(head(station, hgl)? * setting.weight())
                    }),
                )
                .parts(ends.iter().map(|index| format!("part-{index}"))),
        );
    if profile.stations.iter().any(|station| !station.known) {
        sheet.text(
            "Where no elevation is given, the sketch assumes one below the grade line. That changes no flow or loss.",
        );
    }
}

/// A head that is zero but for rounding is shown as zero.
fn tidy(head: f64) -> f64 {
    if head.abs() < 1e-9 { 0.0 } else { head }
}
