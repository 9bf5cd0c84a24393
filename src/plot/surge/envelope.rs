//! The pipe with its highest and lowest heads, and the wave that travels between them.

use super::heads::{by_distance, head_at, is_valid, titled};
use crate::math::span;
use crate::plot::chart::{Axis, Chart, Frame};
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::{Point, Rect, band, between, direction, offset, points_along, scaled};
use crate::plot::svg::{Anchor, Roof, Side, Svg};
use crate::solve::surge::{Solution, characteristics};
use crate::units::{Dim, Units};

const PIPE_WIDTH: f64 = 12.0;

/// A line from the inlet to the valve, at a height `above` the pipe.
fn pipe_line(solved: &Solution, above: f64) -> [Point; 2] {
    let model = &solved.model;
    [(0.0, model.inlet + above), (model.pipe.length, above)]
}

fn pipe_pixels(solved: &Solution, frame: Frame) -> [Point; 2] {
    pipe_line(solved, 0.0).map(|point| frame.pixel(point))
}

fn draw_valve(svg: &mut Svg, class: &str, pipe_end: Point) {
    svg.valve(class, offset(pipe_end, 6.0, 0.0), (1.0, 0.0), 8.0);
}

/// The highest and lowest heads over the pipe's profile.
pub fn along(solved: &Solution, canvas: Canvas) -> Figure {
    let model = &solved.model;
    let run = &solved.run;
    let length = model.pipe.length;
    let highest = by_distance(&run.highest, length);
    let lowest = by_distance(&run.lowest, length);
    let opening = model.closure.initial();
    let head_at_valve = model.level - solved.line.steady_loss(opening);
    let initial = [(0.0, model.level), (length, head_at_valve)];
    let initial_name = if opening == 0.0 { "at rest" } else { "steady" };
    let max = canvas.units.length(run.max_head());
    let min = canvas.units.length(run.min_head());

    let extreme = |name: &str| match solved.swing {
        Some(_) => format!("{name} without the tank"),
        None => name.into(),
    };

    let mut chart = axes(solved, canvas);
    keep_clock_clear(&mut chart);
    chart.area("soft muted", &band(&highest, &lowest));
    draw_pipeline(&mut chart, solved);
    let highest = chart.line("line s1", &highest);
    let lowest = chart.line("line s2", &lowest);
    let initial = chart.line("thin dash ink", &initial);
    chart.name(
        "strong s1",
        &highest,
        0.85,
        &format!("{}, {max}", extreme("Highest")),
    );
    chart.name(
        "strong s2",
        &lowest,
        0.85,
        &format!("{}, {min}", extreme("Lowest")),
    );
    chart.name("small muted", &initial, 0.7, initial_name);
    if run.cavitation.or(run.parting).is_some() {
        draw_vapour_line(&mut chart, solved);
    }
    chart.figure(
        titled(solved, "The wave along the pipe, inside its envelope"),
        format!("At the valve the head ranges from {min} to {max}."),
    )
}

/// The moving layer writes the time in the top left corner.
fn keep_clock_clear(chart: &mut Chart) {
    let (top_left, _) = chart.frame.corners();
    for step in 0..10 {
        chart
            .svg
            .reserve(offset(top_left, 18.0 + 16.0 * f64::from(step), 10.0), 8.0);
    }
}

fn axes(solved: &Solution, canvas: Canvas) -> Chart {
    let model = &solved.model;
    let heads = solved.run.highest.iter().chain(&solved.run.lowest).copied();
    let vapour = model.setting.vapour_head().max(-model.level);
    let (low, high) = span(heads.chain([0.0, model.inlet, vapour]));
    let heights = (low - 0.14 * (high - low), high + 0.17 * (high - low));
    let distances = (-0.09 * model.pipe.length, 1.04 * model.pipe.length);
    let x = Axis::linear(distances, Dim::Length, canvas.units);
    let y = Axis::linear(heights, Dim::Length, canvas.units);
    Chart::new(canvas, (x, "Distance from the reservoir"), (y, "Head"))
}

/// The reservoir, the pipe and the valve.
fn draw_pipeline(chart: &mut Chart, solved: &Solution) {
    let [inlet, valve] = pipe_pixels(solved, chart.frame);
    let surface = chart.frame.y.pixel(solved.model.level);
    let water = Rect {
        left: chart.frame.rect().left + 5.0,
        top: surface,
        right: inlet.0,
        bottom: inlet.1.max(surface) + 14.0,
    };
    let svg = &mut chart.svg;
    svg.tank(water, Roof::Open);
    svg.pipe(&[inlet, valve], PIPE_WIDTH);
    draw_valve(svg, "symbol", valve);
}

fn draw_vapour_line(chart: &mut Chart, solved: &Solution) {
    let vapour = pipe_line(solved, solved.model.setting.vapour_head());
    let line = chart.line("line dash danger", &vapour);
    let spots = points_along(&line, &[0.2, 0.4]);
    let svg = &mut chart.svg;
    svg.label(
        "small danger",
        &spots,
        &[Side::Below],
        8.0,
        "vapour pressure",
    );
}

/// The grade line at one instant, the pipe coloured by pressure, and arrows for the flow.
pub fn wave(
    solved: &Solution,
    frame: Frame,
    size: Point,
    now: &characteristics::Frame,
    watched: f64,
    units: Units,
) -> String {
    let length = solved.model.pipe.length;
    let pipe = pipe_pixels(solved, frame);
    let mut chart = Chart::over(frame, size);
    shade_pipe(&mut chart.svg, solved, pipe, &now.heads);
    draw_flow_arrows(&mut chart.svg, solved, pipe, &now.flows);
    if solved.model.closure.opening(now.time) == 0.0 && solved.model.share_left.is_none() {
        draw_valve(&mut chart.svg, "solid ink", pipe[1]);
    }
    let (line_class, clock_class, caveat) = if is_valid(solved, now.time) {
        ("bold accent", "strong", "")
    } else {
        ("bold dash muted", "strong danger", ", not valid")
    };
    chart.curve(line_class, &by_distance(&now.heads, length));
    let gauge = frame.pixel((watched * length, head_at(&now.heads, watched)));
    chart.svg.circle("point accent", gauge, 5.5);
    let clock = format!("t = {}{caveat}", units.show(now.time, Dim::Time));
    let (top_left, _) = frame.corners();
    let at = offset(top_left, 10.0, 10.0);
    chart.svg.text(clock_class, at, Anchor::Start, &clock);
    chart.svg.body
}

/// Colours each reach by how far its head is from the steady one. There is always one path for
/// each shade, so that an animation keeps the same elements.
fn shade_pipe(svg: &mut Svg, solved: &Solution, [inlet, valve]: [Point; 2], heads: &[f64]) {
    let level = solved.model.level;
    let reaches = (heads.len() - 1) as f64;
    let greatest_surge = (solved.run.max_head() - level).max(level - solved.run.min_head());
    let steady_loss = solved.line.steady_loss(solved.model.closure.initial());
    let mut below: [Vec<[Point; 2]>; 4] = Default::default();
    let mut above: [Vec<[Point; 2]>; 4] = Default::default();
    for (reach, ends) in heads.windows(2).enumerate() {
        let steady = level - steady_loss * (reach as f64 + 0.5) / reaches;
        let surge = (f64::midpoint(ends[0], ends[1]) - steady) / greatest_surge;
        if surge.abs() <= 0.08 {
            continue;
        }
        let shades = if surge > 0.0 { &mut above } else { &mut below };
        let runs = &mut shades[(surge.abs() * 4.0).min(3.0) as usize];
        let [from, to] = [reach, reach + 1].map(|end| between(inlet, valve, end as f64 / reaches));
        match runs.last_mut() {
            Some([_, end]) if *end == from => *end = to,
            _ => runs.push([from, to]),
        }
    }
    for (colour, shades) in [("s2", below), ("s1", above)] {
        for (depth, runs) in shades.iter().enumerate() {
            svg.wide_strokes(&format!("stroke {colour} depth{depth}"), PIPE_WIDTH, runs);
        }
    }
}

fn draw_flow_arrows(svg: &mut Svg, solved: &Solution, [inlet, valve]: [Point; 2], flows: &[f64]) {
    let reaches = (flows.len() - 1) as f64;
    for share in [0.1, 0.3, 0.5, 0.7, 0.9] {
        let flow = flows[(share * reaches) as usize] / solved.model.flow;
        if flow.abs() > 0.04 {
            let toward = scaled(direction(inlet, valve), flow);
            let size = 2.0 + 4.5 * flow.abs().min(1.0);
            svg.arrowhead("ink", between(inlet, valve, share), toward, size);
        }
    }
}
