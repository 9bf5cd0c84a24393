//! A pump's rated point, and the point that the affinity laws carry it to.

use super::chart::{Axis, Chart};
use super::figure::{Canvas, Figure};
use super::geometry::Point;
use super::svg::AROUND;
use crate::math::spaced;
use crate::problem::lone_pump::LonePump;
use crate::units::Dim;

pub fn figure(pump: &LonePump, canvas: Canvas) -> Figure {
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
        chart.svg.label("strong", &[at], AROUND, 9.0, &label);
    }
    chart.name("small s1", &parabola, 0.7, "at other speeds");
    chart.figure(
        "The rated point and its match",
        format!("{} becomes {}.", name(rated), name(scaled)),
    )
}
