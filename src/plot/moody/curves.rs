//! The curves of friction factor against Reynolds number.

use crate::math::order::Order;
use crate::math::{log_spaced, root};
use crate::physics::friction::{LAMINAR_LIMIT, Method, TURBULENT_LIMIT};
use crate::plot::chart::Chart;
use crate::plot::geometry::Point;
use crate::units::print::short;

/// The product of f and Re in laminar flow through a round pipe.
pub const ROUND_PIPE: f64 = 64.0;

/// The relative roughness whose curve passes through a point; `None` in laminar flow or below the
/// smooth curve.
pub fn roughness_at((reynolds, factor): Point) -> Option<f64> {
    let excess = |roughness: f64| Method::Auto.factor(reynolds, roughness, ROUND_PIPE) - factor;
    let is_on_a_curve = reynolds > LAMINAR_LIMIT && excess(0.0) <= 0.0 && excess(0.4) >= 0.0;
    is_on_a_curve.then(|| root::between(&excess, 0.0, 0.4))
}

/// One curve over a range of Reynolds numbers, with its corners at the ends of the critical zone.
pub fn curve(method: Method, roughness: f64, (low, high): (f64, f64), laminar: f64) -> Vec<Point> {
    let steps = if high > low { 48 } else { 0 };
    let mut numbers: Vec<f64> = log_spaced(low, high, steps).collect();
    for corner in [LAMINAR_LIMIT, TURBULENT_LIMIT] {
        if (low..high).contains(&corner) {
            numbers.push(corner);
        }
    }
    numbers.order_by(f64::total_cmp);
    let point = |reynolds| (reynolds, method.factor(reynolds, roughness, laminar));
    numbers.into_iter().map(point).collect()
}

/// The class of a pipe's own curve across the critical zone.
pub const BY_CONVENTION: &str = "line dash accent";

/// Draws a pipe's own curve, dashed across the critical zone, where it is only a convention.
/// Returns the pixels of its last stretch in view.
pub fn draw_own_curve(chart: &mut Chart, points: &[Point]) -> Vec<Point> {
    let mut last_in_view = Vec::new();
    for (class, stretch) in [
        ("bold accent", 0.0..=LAMINAR_LIMIT),
        (BY_CONVENTION, LAMINAR_LIMIT..=TURBULENT_LIMIT),
        ("bold accent", TURBULENT_LIMIT..=f64::MAX),
    ] {
        let mut part = points.to_vec();
        part.retain(|(reynolds, _)| stretch.contains(reynolds));
        let pixels = chart.line(class, &part);
        if !pixels.is_empty() {
            last_in_view = pixels;
        }
    }
    last_in_view
}

/// The label of one of the chart's own curves.
pub fn roughness_label(roughness: f64) -> String {
    match roughness {
        ..5e-6 => "10⁻⁶".into(),
        ..1e-5 => "5×10⁻⁶".into(),
        ..5e-5 => "10⁻⁵".into(),
        ..1e-4 => "5×10⁻⁵".into(),
        _ => short(roughness),
    }
}
