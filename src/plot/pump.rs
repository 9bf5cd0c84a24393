//! The figures under a pipeline's profile: each machine against the system, and where the head
//! goes.

use super::chart::{Axis, Chart};
use super::figure::{Canvas, Figure};
use super::geometry::{Point, Rect};
use super::svg::{Anchor, Svg, text_width};
use crate::math::order::Order;
use crate::math::{largest, spaced};
use crate::problem::pipeline::Machine;
use crate::solve::pipeline::Solution;
use crate::units::Dim;
use crate::words::{list, shorten};

const MOST_MACHINES: usize = 3;
const MOST_LOSSES: usize = 10;

pub fn figures(solved: &Solution, mut canvas: Canvas) -> Vec<Figure> {
    let mut figures = Vec::new();
    if solved.model.flow > 0.0 {
        // The system's curve is against the flow that enters, which is not a machine's beyond a draw-off.
        let at_full_flow = solved
            .machines()
            .filter(|(index, _)| solved.effects[*index].flow == solved.model.flow);
        for (index, machine) in at_full_flow.take(MOST_MACHINES) {
            figures.push(operating_point(solved, index, machine, canvas.half()));
        }
    }
    if !figures.is_empty() {
        canvas = canvas.half();
    }
    figures.extend(loss_bars(solved, canvas));
    figures
}

/// Head against flow over a range of `flows`, on a chart that ends at the flow `most`.
fn sample((low, high): (f64, f64), most: f64, head: impl Fn(f64) -> f64) -> Vec<Point> {
    spaced(low.max(most * 1e-6), high, 60)
        .map(|flow| (flow, head(flow)))
        .collect()
}

/// The flows over which the machine's curve was measured, at its present speed and number.
fn measured_flows(machine: &Machine) -> Option<(f64, f64)> {
    let (low, high) = machine.duty.curve()?.measured();
    let factor = machine.flow_factor();
    Some((low * factor, high * factor))
}

fn operating_point(solved: &Solution, index: usize, machine: &Machine, canvas: Canvas) -> Figure {
    let model = &solved.model;
    let units = canvas.units;
    let head = machine.head(model.flow);
    let measured = measured_flows(machine);
    let most = (1.5 * model.flow).max(measured.map_or(0.0, |(_, high)| 1.05 * high));
    let system = sample((0.0, most), most, |flow| model.system_head(machine, flow));
    let supplied = sample(measured.unwrap_or((0.0, most)), most, |flow| {
        machine.head(flow)
    });
    let (_, static_head) = system[0];
    let shut_off_head = measured.map_or(0.0, |_| {
        machine.head(0.0).max(machine.head(machine.stable_from()))
    });
    let heads = [0.0, head * 1.3, static_head, shut_off_head];
    let noun = solved.title(index);
    let duty = format!("{}, {}", units.flow(model.flow), units.head(head));

    let x = Axis::linear((0.0, most), Dim::Flow, units);
    let y = Axis::around(heads, 0.1, Dim::Length, units).of_heads(units);
    let mut chart = Chart::new(canvas, (x, "Flow"), (y, "Head"));
    let system_line = chart.line("line s1", &system);
    let machine_line = chart.line("bold accent", &supplied);
    let extrapolated = draw_extrapolation(&mut chart, machine, most);
    let rated = draw_rated_curve(&mut chart, machine, most);
    chart.mark((model.flow, head), &duty);
    chart.name("strong accent", &machine_line, 0.2, &noun);
    chart.name("strong s1", &system_line, 0.25, "System");
    if let Some(line) = extrapolated {
        chart.name("small accent", &line, 0.5, "extrapolated");
    }
    if let Some(line) = rated {
        chart.name("small muted", &line, 0.5, "one, as rated");
    }
    chart.figure(
        format!("{noun} and system curves, element {}", index + 1),
        format!("They cross at {duty}."),
    )
}

/// Dashes the curve beyond its measured points, and returns the part that shows most.
fn draw_extrapolation(chart: &mut Chart, machine: &Machine, most: f64) -> Option<Vec<Point>> {
    let (low, high) = measured_flows(machine)?;
    let mut lines = Vec::new();
    for (from, to) in [(0.0, low), (high, most)] {
        if to > from {
            let points = sample((from, to), most, |flow| machine.head(flow));
            lines.push(chart.line("line dash accent", &points));
        }
    }
    lines.into_iter().max_by_key(Vec::len)
}

/// Draws the measured points. If speed or number has moved the curve off them, it also draws and
/// returns the line through them.
fn draw_rated_curve(chart: &mut Chart, machine: &Machine, most: f64) -> Option<Vec<Point>> {
    let curve = machine.duty.curve()?;
    let mut line = None;
    if machine.flow_factor() != 1.0 || machine.head_factor() != 1.0 {
        let points = sample(curve.measured(), most, |flow| {
            machine.duty.head(flow, 1.0).0
        });
        line = Some(chart.line("thin muted", &points));
    }
    for point in curve.points.iter().filter(|_| curve.formula.is_none()) {
        let at = chart.frame.pixel(*point);
        if chart.frame.holds(at) {
            chart.svg.circle("symbol", at, 3.0);
        }
    }
    line
}

struct Loss {
    element: usize,
    name: String,
    head: f64,
}

/// The elements that lose head, the greatest loss first.
fn ranked_losses(solved: &Solution) -> Vec<usize> {
    let loss = |element: &usize| solved.effects[*element].loss.abs();
    let mut elements: Vec<usize> = (0..solved.effects.len())
        .filter(|element| loss(element) > 0.0)
        .collect();
    elements.order_by(|a, b| loss(b).total_cmp(&loss(a)));
    elements
}

/// A bar for each of the largest losses, in the order of the line.
fn loss_bars(solved: &Solution, canvas: Canvas) -> Option<Figure> {
    let mut elements = ranked_losses(solved);
    let title = if elements.len() > MOST_LOSSES {
        "Where the head goes: the ten largest losses"
    } else {
        "Where the head goes"
    };
    elements.truncate(MOST_LOSSES);
    elements.order_by(Ord::cmp);
    let letters = if canvas.is_narrow() { 15 } else { 36 };
    let loss = |element: usize| {
        let title = shorten(&solved.title(element), letters);
        Loss {
            element,
            name: format!("{}. {title}", element + 1),
            head: solved.effects[element].loss.abs(),
        }
    };
    let losses: Vec<Loss> = elements.into_iter().map(loss).collect();
    let name_widths = losses.iter().map(|loss| text_width(&loss.name, ""));
    let left = name_widths.reduce(f64::max)? + 10.0;
    let greatest = largest(losses.iter().map(|loss| loss.head));

    let mut svg = Svg::new(canvas.width, 24.0 * losses.len() as f64 + 6.0);
    let mut words = Vec::new();
    for (row, loss) in losses.iter().enumerate() {
        let y = 15.0 + 24.0 * row as f64;
        let right = left + (loss.head / greatest * (canvas.width - left - 96.0)).max(1.5);
        let bar = Rect::new((left, y - 8.0), (right, y + 8.0));
        let is_friction = solved.effects[loss.element].pipe.is_some();
        let class = if is_friction { "solid s0" } else { "solid s1" };
        let head = canvas.units.head(loss.head);
        svg.text("", (0.0, y), Anchor::Start, &loss.name);
        svg.part(&format!("part-{}", loss.element), |svg| {
            svg.rect(class, bar)
        });
        svg.text("small", (right + 6.0, y), Anchor::Start, &head);
        words.push(format!("{} loses {head}", loss.name));
    }
    Some(svg.figure(title, list(words, "and")))
}
