//! What moves over the chart: the point, the pins, and the reading under the pointer.

use super::curves::{BY_CONVENTION, ROUND_PIPE, curve, draw_own_curve, roughness_at};
use crate::physics::friction::{LAMINAR_LIMIT, Regime, TURBULENT_LIMIT, complete_turbulence};
use crate::plot::chart::{Chart, Frame};
use crate::plot::geometry::{Point, Rect};
use crate::plot::svg::{AROUND, Anchor, Svg, text_width};
use crate::problem::friction::{self, Pin};
use crate::units::print::{figures, rounded};
use crate::words::shorten;

/// The pins, and the point with its own curve and its guides.
pub fn marks(frame: Frame, size: Point, point: &friction::Point) -> String {
    let mut chart = Chart::over(frame, size);
    let at = frame.pixel((point.reynolds, point.factor));
    own_curve(&mut chart, point);
    if frame.holds(at) {
        guides(&mut chart, point, at);
        chart.svg.circle("soft accent", at, 15.0);
    }
    legend(&mut chart, point);
    if let Some(laboratory) = &point.laboratory {
        super::readings::draw(&mut chart, laboratory);
    }
    for pin in &point.pins {
        draw_pin(&mut chart, pin);
    }
    if frame.holds(at) {
        chart.svg.circle("point accent", at, 7.0);
    }
    chart.svg.body
}

/// The point with nothing that states its values.
pub fn bare_point(frame: Frame, size: Point, point: &friction::Point) -> String {
    let mut svg = Chart::over(frame, size).svg;
    let at = frame.pixel((point.reynolds, point.factor));
    if frame.holds(at) {
        svg.circle("point accent", at, 7.0);
    }
    svg.body
}

/// Says what the dashed curves are. It stands clear of the tags that ride along the axes.
fn legend(chart: &mut Chart, point: &friction::Point) {
    let rect = chart.frame.rect();
    let (low, high) = chart.frame.x.range;
    let mut entries = Vec::new();
    if low < TURBULENT_LIMIT && high > LAMINAR_LIMIT {
        entries.push((BY_CONVENTION, "Only a convention"));
    }
    if let Some(method) = point.compare {
        entries.push(("line dash s1", method.record().name));
    }
    let beside_zone = chart.frame.x.pixel(TURBULENT_LIMIT) + 10.0;
    let x = beside_zone.min(rect.centre().0).max(rect.left + 64.0);
    for (row, (class, name)) in entries.into_iter().enumerate() {
        let y = rect.bottom - 28.0 - 16.0 * row as f64;
        chart.svg.line(class, &[(x, y), (x + 26.0, y)]);
        chart.svg.text("small", (x + 32.0, y), Anchor::Start, name);
    }
}

/// The curve through the point, tagged with its roughness at the right edge.
fn own_curve(chart: &mut Chart, point: &friction::Point) {
    let right = chart.frame.rect().right;
    let points = curve(
        point.method,
        point.roughness,
        chart.frame.x.range,
        ROUND_PIPE,
    );
    let pixels = draw_own_curve(chart, &points);
    if let Some(&(_, y)) = pixels.last().filter(|(x, _)| *x > right - 1.0) {
        let text = if point.roughness < 1e-3 && point.roughness > 0.0 {
            rounded(point.roughness, 2, true).replace('\u{202f}', "")
        } else {
            rounded(point.roughness, 3, true)
        };
        tag(&mut chart.svg, (right + 1.0, y), Anchor::Start, &text);
    }
}

fn guides(chart: &mut Chart, point: &friction::Point, (x, y): Point) {
    let rect = chart.frame.rect();
    let factor = chart.frame.y.scale.figures(point.factor);
    let reynolds = figures(point.reynolds);
    chart.guides("thin dash accent", (x, y));
    let svg = &mut chart.svg;
    // Near the axis the point would hide its own tag.
    let is_near_axis = x < rect.left + text_width(&factor, "small strong") + 20.0;
    let left = if is_near_axis { x + 14.0 } else { rect.left };
    tag(svg, (left, y), Anchor::Start, &factor);
    tag(svg, (x, rect.bottom - 9.0), Anchor::Middle, &reynolds);
}

/// A value written beside an axis, where a guide meets it.
fn tag(svg: &mut Svg, (x, y): Point, anchor: Anchor, text: &str) {
    let width = text_width(text, "small strong") + 8.0;
    let left = anchor.left_edge(x, width).min(svg.size.0 - width).max(0.0);
    let plate = Rect::new((left, y - 9.0), (left + width, y + 9.0));
    svg.rect("solid accent tag", plate);
    let middle = (left + width / 2.0, y);
    svg.text("small strong inverse", middle, Anchor::Middle, text);
}

fn draw_pin(chart: &mut Chart, pin: &Pin) {
    let at = chart.frame.pixel((pin.reynolds, pin.factor));
    if chart.frame.holds(at) {
        let label = shorten(&pin.label, 30);
        chart.svg.circle("point s1", at, 5.0);
        chart.svg.label("strong s1", &[at], AROUND, 14.0, &label);
    }
}

/// Crosshairs at a pixel, and what the chart says there.
pub fn reading(frame: Frame, size: Point, pixel: Point) -> String {
    let (x, y) = pixel;
    let rect = frame.rect();
    let upright = [(x, rect.top), (x, rect.bottom)];
    let level = [(rect.left, y), (rect.right, y)];
    let mut svg = Chart::over(frame, size).svg;
    svg.strokes("thin muted", &[upright, level]);
    svg.card(pixel, &reading_in_words(frame, pixel));
    svg.body
}

fn reading_in_words(frame: Frame, pixel: Point) -> [String; 4] {
    let (reynolds, factor) = frame.value(pixel);
    let regime = Regime::of(reynolds);
    let roughness = roughness_at((reynolds, factor));
    let factor = match regime {
        Regime::Laminar => ROUND_PIPE / reynolds,
        _ => factor,
    };
    let scale = frame.y.scale;
    let symbol = if scale.unit.factor == 1.0 { "f" } else { "f/4" };
    let wall = match roughness {
        Some(roughness) => format!("e/D = {}", rounded(roughness, 3, true)),
        None if regime == Regime::Laminar => "Any e/D".into(),
        None => "No pipe lies here".into(),
    };
    let is_fully_rough = roughness
        .is_some_and(|roughness| roughness > 0.0 && reynolds > complete_turbulence(roughness));
    let flow = match regime {
        Regime::Laminar => "Laminar",
        Regime::Transitional => "Transitional",
        _ if is_fully_rough => "Turbulent, fully rough",
        _ => "Turbulent",
    };
    [
        format!("Re = {}", figures(reynolds)),
        format!("{symbol} = {}", scale.figures(factor)),
        wall,
        flow.into(),
    ]
}
