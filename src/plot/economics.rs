//! The yearly cost of a pumping main against its diameter.

use super::chart::{Axis, Chart, series};
use super::figure::{Canvas, Figure};
use crate::math::{spaced, table};
use crate::problem::sizes::Size;
use crate::solve::economics::{Comparison, Yearly};
use crate::units::Dim;

pub fn figure(comparison: &Comparison, canvas: Canvas) -> Figure {
    let (all, best, near) = (&comparison.all, comparison.best(), comparison.near());
    let (narrowest, widest) = (near[0].size.diameter, near[near.len() - 1].size.diameter);
    let prices = Vec::from_iter(all.iter().map(|one| (one.size.diameter, one.size.cost)));
    let between = |diameter: f64| {
        comparison.yearly(Size {
            diameter,
            cost: table(&prices, diameter),
        })
    };
    let curve = Vec::from_iter(spaced(narrowest, widest, 60).map(between));
    let x = Axis::around([narrowest, widest], 0.05, Dim::Diameter, canvas.units);
    let y = Axis::linear((0.0, 2.2 * best.total()), Dim::Number, canvas.units);
    let mut chart = Chart::new(canvas, (x, "Diameter"), (y, "Cost of a year"));
    let total: fn(&Yearly) -> f64 = Yearly::total;
    for (index, (name, cost)) in [
        ("Total", total),
        ("Pipe", |one| one.pipe),
        ("Energy", |one| one.energy),
    ]
    .into_iter()
    .enumerate()
    {
        let points = Vec::from_iter(curve.iter().map(|one| (one.size.diameter, cost(one))));
        let pixels = chart.line(&format!("line {}", series(index)), &points);
        chart.name(
            &format!("small strong {}", series(index)),
            &pixels,
            0.8,
            name,
        );
    }
    for one in near {
        let at = chart.frame.pixel((one.size.diameter, one.total()));
        if chart.frame.holds(at) {
            chart.svg.circle("point s0", at, 3.5);
        }
    }
    let size = canvas.units.brief(best.size.diameter, Dim::Diameter);
    chart.mark((best.size.diameter, best.total()), &size);
    chart.figure(
        "Cost against diameter",
        format!("The total is least at {size}."),
    )
}
