//! Measuring in the open: a weir, and the gauging of a stream.

use super::stage::Stage;
use crate::math::largest;
use crate::plot::chart::{Axis, Chart};
use crate::plot::facts::Facts;
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::{Point, Rect};
use crate::plot::svg::{Anchor, Side, Svg};
use crate::problem::meter::Crest;
use crate::solve::meter::strips;
use crate::units::Dim;
use crate::units::print::short;

const MOST_STRIPS: usize = 400;
/// The depth of a weir's opening, as a multiple of the head.
const OPENING_DEPTH: f64 = 1.3;

/// Seen from downstream, with one scale across and up.
pub fn draw_weir(canvas: Canvas, crest: Crest, head: f64, facts: &mut Facts) -> Svg {
    let (mut svg, stage) = Stage::on(canvas);
    let crest = disguised(crest, head, facts);
    let half_opening = match crest {
        Crest::Rectangular { width } => width / 2.0,
        Crest::Notch { angle } => OPENING_DEPTH * head * (angle / 2.0).to_radians().tan(),
    };
    let share = if canvas.is_narrow() { 0.16 } else { 0.3 };
    let scale = (share * stage.width / half_opening).min(0.42 * stage.height / head);
    let depth = (head * scale).max(12.0);
    let half_rim = (half_opening * scale).max(6.0);
    let half_sill = match crest {
        Crest::Rectangular { .. } => half_rim,
        Crest::Notch { .. } => 0.0,
    };
    let half_surface = half_sill + (half_rim - half_sill) / OPENING_DEPTH;
    let (middle, sill) = stage.at(0.5, 0.68);
    let (left, bed) = stage.at(0.02, 0.94);
    let (right, _) = stage.at(0.98, 0.94);
    let surface = sill - depth;
    let rim = sill - OPENING_DEPTH * depth;
    let ends = |half: f64, y: f64| [(middle - half, y), (middle + half, y)];
    let [rim_left, rim_right] = ends(half_rim, rim);
    let [surface_left, surface_right] = ends(half_surface, surface);
    let [sill_left, sill_right] = ends(half_sill, sill);
    let plate = [
        (left, bed),
        (left, rim),
        rim_left,
        sill_left,
        sill_right,
        rim_right,
        (right, rim),
        (right, bed),
    ];

    svg.polygon(
        "water",
        &[surface_left, surface_right, sill_right, sill_left],
    );
    svg.polygon("soft muted", &plate);
    svg.polygon("line ink", &plate);
    svg.line("thin dash s0", &[(left, surface), (right, surface)]);
    svg.line("line s0", &[surface_left, surface_right]);
    svg.surface((middle, surface));

    let x = middle + half_rim + 12.0;
    svg.dimension((x, surface), (x, sill));
    let head = facts.take("", &["head"]);
    svg.note((x, sill - depth / 2.0), Side::Right, 7.0, &head);
    svg.note(
        (middle, sill),
        Side::Below,
        12.0,
        &facts.take("", &["width", "angle", "coefficient"]),
    );
    svg.note((middle, rim), Side::Above, 6.0, &facts.take("", &["flow"]));
    svg
}

/// With usual proportions, where its own would give away a size that is to be found.
fn disguised(crest: Crest, head: f64, facts: &Facts) -> Crest {
    match crest {
        Crest::Rectangular { .. } if facts.hides("/width") || facts.hides("/head") => {
            Crest::Rectangular { width: 4.0 * head }
        }
        Crest::Notch { .. } if facts.hides("/angle") => Crest::Notch { angle: 75.0 },
        _ => crest,
    }
}

/// The stream's cross-section. Each row is a station, its depth and its velocity.
pub fn gauging(rows: &[[f64; 3]], canvas: Canvas) -> Figure {
    let units = canvas.units;
    let stations = rows.iter().map(|&[station, _, _]| station);
    let deepest = largest(rows.iter().map(|&[_, depth, _]| depth));
    let fastest = largest(rows.iter().map(|&[_, _, velocity]| velocity));
    let bed: Vec<Point> = rows
        .iter()
        .map(|&[station, depth, _]| (station, -depth))
        .collect();
    let velocity_unit = units.scale(Dim::Velocity, 1.0).unit;

    let x = Axis::around(stations, 0.02, Dim::Length, units);
    let y = Axis::linear((-1.1 * deepest, 0.2 * deepest), Dim::Length, units);
    let mut chart = Chart::new(canvas, (x, "Station"), (y, "Level"));
    let frame = chart.frame;
    let svg = &mut chart.svg;
    for (index, (from, to)) in strips(rows).into_iter().enumerate().take(MOST_STRIPS) {
        let [_, depth, velocity] = rows[index];
        let strip = Rect::new(frame.pixel((from, 0.0)), frame.pixel((to, -depth)));
        let shade = (velocity.abs() / fastest * 3.0).min(2.0) as u8;
        let class = format!("solid s0 depth{shade}");
        svg.part(&format!("part-{index}"), |svg| svg.rect(&class, strip));
        svg.rect("thin s0", strip);
        let above = (strip.centre().0, strip.top - 10.0);
        let text = short(velocity_unit.express(velocity));
        svg.text_if_clear("small", above, Anchor::Middle, &text);
    }
    chart.line("bold ink", &bed);

    let unit = units.label(Dim::Velocity, 1.0);
    let count = rows.len();
    let deepest = units.length(deepest);
    chart.figure(
        format!("The cross-section, with each strip's velocity in {unit}"),
        format!("There are {count} stations, and the deepest is {deepest}."),
    )
}
