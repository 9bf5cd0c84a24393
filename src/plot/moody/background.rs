//! The chart itself: its axes, its family of curves and the names of its regions.

use super::curves::{ROUND_PIPE, curve, roughness_label};
use super::window::Window;
use crate::math::log_spaced;
use crate::physics::friction::{
    LAMINAR_LIMIT, Method, TURBULENT_LIMIT, colebrook, complete_turbulence,
};
use crate::plot::chart::{Axis, Chart};
use crate::plot::figure::Canvas;
use crate::plot::geometry::{Point, direction, length, offset, points_along};
use crate::plot::svg::{Anchor, text_width};
use crate::units::Dim;
use crate::units::print::Scale;

pub const DESCRIPTION: &str = "Friction factor against Reynolds number on logarithmic axes, \
                               with a curve for each relative roughness.";

/// The relative roughnesses of the curves, in the order in which their labels are offered room.
const MAJOR: [f64; 6] = [0.05, 0.01, 1e-3, 1e-4, 1e-5, 1e-6];
const MINOR: [f64; 14] = [
    0.02, 0.002, 0.004, 2e-4, 4e-4, 5e-5, 0.03, 0.006, 0.015, 0.04, 6e-4, 5e-6, 0.008, 8e-4,
];

/// Which friction factor the upright axis reads.
#[derive(Clone, Copy)]
pub enum Factor {
    Darcy,
    Fanning,
}

impl Factor {
    fn title(self) -> &'static str {
        match self {
            Factor::Darcy => "Darcy friction factor, f",
            Factor::Fanning => "Fanning friction factor, f/4",
        }
    }

    fn scale(self) -> Scale {
        let mut scale = Scale::of("", Dim::Number);
        scale.unit.factor = match self {
            Factor::Darcy => 1.0,
            Factor::Fanning => 4.0,
        };
        scale
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// The whole family of curves, and the names of the regions.
    Full,
    MajorCurves,
}

/// The chart alone.
pub fn base(
    canvas: Canvas,
    window: Window,
    factor: Factor,
    compare: Option<Method>,
    detail: Detail,
) -> Chart {
    let detailed = detail == Detail::Full;
    let mut chart = axes(canvas, window, factor);
    let major_class = if detailed { "family major" } else { "family" };
    for roughness in MAJOR {
        roughness_curve(&mut chart, roughness, major_class, "small");
        if let Some(method) = compare {
            compared_curve(&mut chart, method, roughness);
        }
    }
    if detailed {
        for roughness in MINOR {
            roughness_curve(&mut chart, roughness, "family", "small muted");
        }
    }
    let smooth = colebrook_curve(&mut chart, "line ink", 0.0);
    let laminar = laminar_line(&mut chart);
    roughness_title(&mut chart, canvas);
    if detailed {
        name_regions(&mut chart, canvas, factor, &smooth, &laminar);
    }
    chart
}

fn axes(canvas: Canvas, window: Window, factor: Factor) -> Chart {
    let x = Axis::log(window.reynolds, Scale::of("", Dim::Number));
    let y = Axis::log(window.factor, factor.scale());
    let right_margin = if canvas.is_narrow() { 47.0 } else { 70.0 };
    let mut chart = Chart::blank(canvas, x, y, right_margin);
    chart.zone("zone", LAMINAR_LIMIT, TURBULENT_LIMIT);
    chart.x_axis("Reynolds number, Re");
    chart.y_axis(factor.title());
    chart.svg.rect("thin muted", chart.frame.rect());
    chart
}

fn colebrook_curve(chart: &mut Chart, class: &str, roughness: f64) -> Vec<Point> {
    let (low, high) = chart.frame.x.range;
    let turbulent = (low.max(TURBULENT_LIMIT), high.max(TURBULENT_LIMIT));
    let points = curve(Method::Colebrook, roughness, turbulent, ROUND_PIPE);
    chart.curve(class, &points)
}

/// One of the family, labelled where it reaches the right edge.
fn roughness_curve(chart: &mut Chart, roughness: f64, class: &str, label_class: &str) {
    let right = chart.frame.rect().right;
    let pixels = colebrook_curve(chart, class, roughness);
    if let Some(&(_, y)) = pixels.last().filter(|(x, _)| *x > right - 1.0) {
        let label = roughness_label(roughness);
        chart
            .svg
            .text_if_clear(label_class, (right + 5.0, y), Anchor::Start, &label);
    }
}

/// Another correlation's curve, from where it begins to hold.
fn compared_curve(chart: &mut Chart, method: Method, roughness: f64) {
    let (low, high) = chart.frame.x.range;
    let start = low.max(method.record().reynolds.0).min(high);
    let points = curve(method, roughness, (start, high), ROUND_PIPE);
    chart.curve("line dash s1", &points);
}

/// Solid up to the critical zone, and dashed across it. Returns the pixels of the solid part.
fn laminar_line(chart: &mut Chart) -> Vec<Point> {
    let point = |reynolds: f64| (reynolds, ROUND_PIPE / reynolds);
    let start = chart.frame.x.range.0.min(LAMINAR_LIMIT);
    let pixels = chart.curve("line ink", &[start, LAMINAR_LIMIT].map(point));
    chart.curve(
        "thin dash ink",
        &[LAMINAR_LIMIT, TURBULENT_LIMIT].map(point),
    );
    pixels
}

fn roughness_title(chart: &mut Chart, canvas: Canvas) {
    let rect = chart.frame.rect();
    let svg = &mut chart.svg;
    if canvas.is_narrow() {
        let at = (rect.right + 5.0, rect.top + 4.0);
        svg.text_if_clear("small", at, Anchor::Start, "e/D");
    } else {
        let at = (canvas.width - 9.0, rect.centre().1);
        svg.turned_text("", at, 90.0, "Relative roughness, e/D");
    }
}

/// The line beyond which the factor no longer depends on the Reynolds number.
fn complete_turbulence_line() -> Vec<Point> {
    let point = |roughness| {
        let reynolds = complete_turbulence(roughness);
        (reynolds, colebrook(reynolds, roughness))
    };
    log_spaced(0.2, 1e-10, 70)
        .map(point)
        .filter(|&(reynolds, _)| reynolds >= TURBULENT_LIMIT)
        .collect()
}

fn name_regions(
    chart: &mut Chart,
    canvas: Canvas,
    factor: Factor,
    smooth: &[Point],
    laminar: &[Point],
) {
    let rough = chart.curve("line dash muted", &complete_turbulence_line());
    let class = if canvas.is_narrow() { "small" } else { "" };
    let (laminar_name, laminar_gap) = match factor {
        _ if canvas.is_narrow() => ("Laminar", -9.0),
        Factor::Darcy => ("Laminar, 64/Re", 12.0),
        Factor::Fanning => ("Laminar, 16/Re", 12.0),
    };
    name_along(chart, class, smooth, 0.52, 12.0, "Smooth pipes");
    name_along(chart, class, laminar, 0.5, laminar_gap, laminar_name);
    let muted = format!("{class} muted");
    name_along(chart, &muted, &rough, 0.2, -11.0, "Complete turbulence");
    let at = (
        critical_zone_middle(chart),
        chart.frame.rect().bottom - 52.0,
    );
    if chart.frame.holds(at) {
        chart
            .svg
            .turned_text("small muted", at, -90.0, "Critical zone");
    }
}

fn critical_zone_middle(chart: &Chart) -> f64 {
    let reynolds = (LAMINAR_LIMIT * TURBULENT_LIMIT).sqrt();
    chart.frame.x.pixel(reynolds)
}

/// Writes along a line, centred at `share` of its length and `gap` pixels below it.
fn name_along(chart: &mut Chart, class: &str, line: &[Point], share: f64, gap: f64, text: &str) {
    let half = text_width(text, class) / 2.0 / length(line);
    if let [start, middle, end] = points_along(line, &[share - half, share, share + half])[..] {
        let (run, fall) = direction(start, end);
        let angle = fall.atan2(run);
        let at = offset(middle, -gap * angle.sin(), gap * angle.cos());
        chart.svg.turned_text(class, at, angle.to_degrees(), text);
    }
}
