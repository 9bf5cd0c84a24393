//! A pump's rated point, and the point that the affinity laws carry it to.

use super::chart::{Axis, Chart};
use super::facts::Facts;
use super::figure::{Canvas, Figure};
use super::geometry::Point;
use super::svg::{AROUND, Line, Side, Svg};
use crate::math::spaced;
use crate::problem::lone_pump::LonePump;
use crate::units::Dim;

pub fn figure(pump: &LonePump, canvas: Canvas, facts: &mut Facts) -> Figure {
    // The marked point names these two.
    facts.take("", &["flow", "head"]);
    let units = canvas.units;
    let rated = (pump.rated_flow, pump.rated_head);
    let scaled = (pump.flow(), pump.head());
    let name = |(flow, head): Point| format!("{}, {}", units.flow(flow), units.head(head));
    let x = Axis::linear((0.0, 1.35 * rated.0.max(scaled.0)), Dim::Flow, units);
    let y = Axis::linear((0.0, 1.35 * rated.1.max(scaled.1)), Dim::Length, units).of_heads(units);
    let mut chart = Chart::new(canvas, (x, "Flow"), (y, "Head"));

    let other_speeds: Vec<Point> = spaced(0.0, 1.15 * (rated.0 / scaled.0).clamp(1.0, 20.0), 60)
        .map(|speed| (scaled.0 * speed, scaled.1 * speed * speed))
        .collect();
    let parabola = chart.line("line dash s1", &other_speeds);
    let at = chart.frame.pixel(rated);
    chart.svg.circle("symbol", at, 5.0);
    chart.mark(scaled, &name(scaled));
    if rated != scaled {
        let label = format!("rated: {}", name(rated));
        chart.svg.insist("strong", &[at], AROUND, 9.0, &label);
    }
    chart.name("small s1", &parabola, 0.7, "at other speeds");
    chart.figure(
        "The rated point and its match",
        format!("{} becomes {}.", name(rated), name(scaled)),
    )
}

/// The pump at its rated point, beside the pump as it is to run.
pub fn question(canvas: Canvas, facts: &mut Facts) -> Figure {
    const RATED: &[&str] = &[
        "rated_flow",
        "rated_head",
        "rated_power",
        "rated_rpm",
        "rated_impeller",
    ];
    let mut rated = vec![Line::new("small muted", "Rated")];
    rated.extend(facts.take("/pump", RATED));
    let mut running = vec![Line::new("small muted", "As it runs")];
    running.extend(facts.take_all("/pump"));
    running.extend(facts.take_all(""));
    let mut svg = Svg::new(canvas.width, 170.0);
    for (share, lines) in [(0.27, rated), (0.73, running)] {
        let (x, y) = (share * canvas.width, 24.0);
        svg.pipe(&[(x - 55.0, y), (x + 55.0, y)], 10.0);
        svg.arrowhead("s0", (x + 34.0, y), (1.0, 0.0), 5.0);
        svg.machine((x, y), "P");
        svg.note((x, y), Side::Below, 16.0, &lines);
    }
    svg.figure("", "")
}
