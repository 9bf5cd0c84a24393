//! The imbalance of flow at a junction, against its head.

use super::row::MOST_RESERVOIRS;
use crate::math::order::Order;
use crate::math::spaced;
use crate::plot::chart::{Axis, Chart};
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::Point;
use crate::plot::svg::{AROUND, Svg};
use crate::solve::junction::Solution;
use crate::units::Dim;

/// The imbalance over a range of heads, with more points at each level, where the curve is steep.
fn imbalance_curve(solved: &Solution, (low, high): (f64, f64)) -> Vec<Point> {
    let model = &solved.model;
    let mut heads: Vec<f64> = spaced(low, high, 60).collect();
    for branch in model.branches.iter().take(MOST_RESERVOIRS) {
        heads.extend([-0.004, 0.0, 0.004].map(|share| branch.level + share * (high - low)));
    }
    heads.order_by(f64::total_cmp);
    let point = |head| (head, model.imbalance(head));
    heads.into_iter().map(point).collect()
}

pub fn imbalance(solved: &Solution, canvas: Canvas) -> Figure {
    let model = &solved.model;
    let units = canvas.units;
    let trials = solved.trials();
    let levels = model.branches.iter().map(|branch| branch.level);
    let heads = levels
        .chain(trials.iter().copied())
        .chain(model.trial)
        .chain([solved.head]);
    let x = Axis::around(heads, 0.04, Dim::Length, units);
    let curve = imbalance_curve(solved, x.range);
    let flows = curve.iter().map(|&(_, flow)| flow).chain([0.0]);
    let y = Axis::around(flows, 0.08, Dim::Flow, units);

    let mut chart = Chart::new(canvas, (x, "Junction head"), (y, "Inflow less outflow"));
    let frame = chart.frame;
    let pixel = |head: f64| frame.pixel((head, model.imbalance(head)));
    chart.line("thin ink", &chart.level(0.0));
    chart.line("bold accent", &curve);
    for (index, head) in trials.iter().enumerate() {
        draw_trial(&mut chart.svg, index, "point s1", pixel(*head));
    }
    if let Some(head) = model.trial {
        draw_trial(&mut chart.svg, trials.len(), "point s2", pixel(head));
    }
    let answer = units.length(solved.head);
    chart.mark((solved.head, 0.0), &answer);
    let svg = &mut chart.svg;
    for (head, name) in trials.iter().zip(["1", "2"]) {
        svg.label("small strong s1", &[pixel(*head)], AROUND, 7.0, name);
    }
    if let Some(head) = model.trial {
        svg.label("small strong s2", &[pixel(head)], AROUND, 7.0, "yours");
    }
    chart.figure(
        "Imbalance against junction head",
        format!("It falls through zero at {answer}."),
    )
}

fn draw_trial(svg: &mut Svg, index: usize, class: &str, at: Point) {
    svg.part(&format!("trial-{index}"), |svg| svg.circle(class, at, 4.5));
}
