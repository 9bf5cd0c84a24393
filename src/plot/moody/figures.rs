//! Whole figures: the chart with its point, a hand iteration, and a correlation's error.

use super::background::{Detail, Factor};
use super::curves::{ROUND_PIPE, curve, draw_own_curve, roughness_label};
use super::{DESCRIPTION, Window, base, marks};
use crate::math::log_spaced;
use crate::physics::friction::{Method, colebrook};
use crate::plot::chart::{Axis, Chart};
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::Point;
use crate::plot::svg::AROUND;
use crate::problem::friction;
use crate::solve::hand::PipeTrial;
use crate::units::Dim;
use crate::units::print::{Scale, figures};

pub fn with_point(point: &friction::Point, canvas: Canvas) -> Figure {
    let window = Window::WHOLE.showing((point.reynolds, point.factor));
    let mut chart = base(canvas, window, Factor::Darcy, point.compare, Detail::Full);
    chart.svg.body += &marks(chart.frame, chart.svg.size, point);
    chart.figure("Moody chart", DESCRIPTION)
}

/// Close about the steps of an iteration, or the whole chart if there are none.
fn window_around(answer: Point, steps: &[Point]) -> Window {
    if steps.is_empty() {
        return Window::WHOLE.showing(answer);
    }
    let (reynolds, factor) = answer;
    let close = Window {
        reynolds: (reynolds / 5.0, reynolds * 8.0),
        factor: (factor / 1.4, factor * 1.35),
    };
    steps.iter().copied().fold(close, Window::showing)
}

/// A small chart with a pipe's point, and the path of its hand iteration.
pub fn path(
    canvas: Canvas,
    method: Method,
    laminar: f64,
    answer: PipeTrial,
    trials: &[PipeTrial],
) -> Figure {
    let point = (answer.reynolds, answer.factor);
    let steps: Vec<Point> = trials
        .iter()
        .flat_map(|trial| [trial.guess, trial.factor].map(|factor| (trial.reynolds, factor)))
        .collect();
    let window = window_around(point, &steps);
    let mut chart = base(canvas, window, Factor::Darcy, None, Detail::MajorCurves);
    let own_curve = curve(method, answer.roughness, window.reynolds, laminar);
    draw_own_curve(&mut chart, &own_curve);
    chart.line("line s1", &steps);
    for (index, trial) in trials.iter().enumerate().take(4) {
        let at = chart.frame.pixel((trial.reynolds, trial.guess));
        chart.svg.part(&format!("trial-{index}"), |svg| {
            svg.circle("point s1", at, 4.0)
        });
    }
    let factor = figures(answer.factor);
    chart.mark(point, &format!("f = {factor}"));
    if let Some(first) = steps.first() {
        let at = chart.frame.pixel(*first);
        chart
            .svg
            .label("small s1", &[at], AROUND, 7.0, "first guess");
    }

    let title = if trials.is_empty() {
        "On the Moody chart"
    } else {
        "The hand iteration on the Moody chart"
    };
    let reynolds = figures(answer.reynolds);
    let description =
        format!("The pipe is at Reynolds number {reynolds} and friction factor {factor}.");
    chart.figure(title, description)
}

/// The error against Colebrook of the correlation being compared, across the turbulent range.
pub fn error(point: &friction::Point, canvas: Canvas) -> Option<Figure> {
    const REYNOLDS: (f64, f64) = (4e3, 1e8);
    const ROUGHNESSES: [f64; 4] = [0.01, 1e-3, 1e-4, 1e-6];
    let method = point.compare?;
    let error = |reynolds: f64, roughness: f64| {
        method.factor(reynolds, roughness, ROUND_PIPE) / colebrook(reynolds, roughness) - 1.0
    };
    let error_curve = |roughness: f64| -> Vec<Point> {
        log_spaced(REYNOLDS.0, REYNOLDS.1, 60)
            .map(|reynolds| (reynolds, error(reynolds, roughness)))
            .collect()
    };
    let family = ROUGHNESSES.map(error_curve);
    let own_curve = error_curve(point.roughness);
    let own_error = error(point.reynolds, point.roughness);
    let own_text = canvas
        .units
        .brief((own_error * 1e4).round() / 1e4, Dim::Fraction);

    let points = family.iter().flatten().chain(&own_curve);
    let errors = points.map(|&(_, error)| error).chain([-1e-3, 1e-3]);
    let x = Axis::log(REYNOLDS, Scale::of("", Dim::Number));
    let y = Axis::around(errors, 0.12, Dim::Fraction, canvas.units);
    let mut chart = Chart::new(canvas, (x, "Reynolds number, Re"), (y, "Error"));
    chart.curve("thin ink", &chart.level(0.0));
    let lines = family.map(|points| chart.line("family", &points));
    chart.line("bold accent", &own_curve);
    chart.mark((point.reynolds, own_error), &own_text);
    for (index, line) in lines.iter().enumerate() {
        let name = format!("e/D = {}", roughness_label(ROUGHNESSES[index]));
        chart.name("small muted", line, 0.12 + 0.2 * index as f64, &name);
    }
    Some(chart.figure(
        format!("{} against Colebrook", method.record().name),
        format!("Its error against Reynolds number; at the point chosen it is {own_text}."),
    ))
}
