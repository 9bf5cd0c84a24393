//! Slow change in a pipeline: its levels and its flow against time.

use super::chart::{Axis, Chart};
use super::facts::Facts;
use super::figure::{Canvas, Figure};
use super::geometry::Point;
use super::profile;
use crate::solve::unsteady::{Solution, State};
use crate::units::Dim;

const MOST_POINTS: usize = 600;

pub fn hero(solved: &Solution, canvas: Canvas) -> Figure {
    if solved.change.has_tank() {
        levels(solved, canvas)
    } else {
        flow(solved, canvas)
    }
}

pub fn others(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Vec<Figure> {
    let mut figures = Vec::new();
    if solved.change.has_tank() {
        figures.push(flow(solved, canvas.with_height(260.0)));
    }
    // The steady flow of a column that is only slowing down is backward, and never happens.
    if solved.steady.model.flow * (solved.first().flow + solved.last().flow) >= 0.0 {
        let mut steady = profile::figure(&solved.steady, canvas.with_height(320.0), facts);
        steady.title = "The line in steady flow, at the first levels".into();
        figures.push(steady);
    }
    figures
}

fn history(solved: &Solution, value: impl Fn(State) -> f64) -> Vec<Point> {
    let stride = solved.states.len().div_ceil(MOST_POINTS);
    let states = solved
        .states
        .iter()
        .copied()
        .step_by(stride)
        .chain([solved.last()]);
    states.map(|state| (state.time, value(state))).collect()
}

fn time_axis(solved: &Solution, canvas: Canvas) -> (Axis, &'static str) {
    let times = (0.0, 1.06 * solved.last().time);
    (Axis::linear(times, Dim::Time, canvas.units), "Time")
}

fn levels(solved: &Solution, canvas: Canvas) -> Figure {
    let units = canvas.units;
    let last = solved.last();
    let [from, to] = [0, 1].map(|end| history(solved, |state| solved.levels(state)[end]));
    let heights = from.iter().chain(&to).map(|&(_, level)| level);
    let y = Axis::around(heights, 0.14, Dim::Length, units);
    let mut chart = Chart::new(canvas, time_axis(solved, canvas), (y, "Level"));
    let time = units.show(last.time, Dim::Time);
    let mut description = format!("After {time}:");
    for (name, points, plan, colour) in [
        ("Upstream", from, solved.change.from, "accent"),
        ("Downstream", to, solved.change.to, "s1"),
    ] {
        if plan.is_none() {
            let line = chart.line("thin dash ink", &points);
            chart.name("small muted", &line, 0.25, name);
            continue;
        }
        let line = chart.line(&format!("bold {colour}"), &points);
        let end = points[points.len() - 1];
        let level = units.length(end.1);
        chart.mark(end, &format!("{level} at {time}"));
        chart.name(&format!("strong {colour}"), &line, 0.25, name);
        description += &format!(" {name}, the level is {level}.");
    }
    chart.figure("Levels against time", description)
}

fn flow(solved: &Solution, canvas: Canvas) -> Figure {
    let units = canvas.units;
    let last = solved.last();
    let points = history(solved, |state| state.flow);
    let steady = Some(solved.steady.model.flow).filter(|flow| {
        *flow > 0.0 && solved.change.initial_flow.is_some() && !solved.change.power_fails
    });
    let flows = points
        .iter()
        .map(|&(_, flow)| flow)
        .chain([0.0])
        .chain(steady);
    let y = Axis::around(flows, 0.12, Dim::Flow, units);
    let mut chart = Chart::new(canvas, time_axis(solved, canvas), (y, "Flow"));
    if let Some(steady) = steady {
        let line = chart.line("thin dash ink", &chart.level(steady));
        chart.name("small muted", &line, 0.2, "steady flow");
    }
    chart.line("bold accent", &points);
    let time = units.show(last.time, Dim::Time);
    let [first, end] = [solved.first(), last].map(|state| units.flow(state.flow));
    chart.mark((last.time, last.flow), &format!("{end} at {time}"));
    chart.figure(
        "Flow against time",
        format!("The flow goes from {first} to {end} in {time}."),
    )
}
