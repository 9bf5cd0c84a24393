//! A venturi, a nozzle or an orifice, with its tappings and gauge, under its hydraulic grade line.

use super::gauge::{self, Tappings};
use super::stage::{Fill, Stage, label_stream, reading};
use crate::math::{spaced, table};
use crate::physics::meter::{Device, Taps};
use crate::plot::facts::Facts;
use crate::plot::figure::Canvas;
use crate::plot::geometry::{Point, band, offset};
use crate::plot::svg::{Line, Side, Svg};
use crate::problem::meter::{Meter, Throat};
use crate::units::{Dim, Units};

/// In pixels: the top of the grade line, its fall between the tappings, and the room for both.
const UPSTREAM_HEAD: f64 = 22.0;
const FALL: f64 = 40.0;
const GRADE_LINE_ROOM: f64 = 72.0;
/// The room for the labels on the side of the pipe that has no gauge.
const LABEL_ROOM: f64 = 26.0;
/// In diameters: a venturi's throat and the end of its diffuser, which is where any jet has spread.
const THROAT: f64 = 0.25;
const RECOVERED: f64 = 2.8;

/// Lengths along and across the meter are in pipe diameters, from the plate or the throat.
#[derive(Clone, Copy)]
struct Body {
    origin: Point,
    diameter: f64,
    /// How far the pipe is drawn each way.
    ends: [f64; 2],
}

impl Body {
    fn at(self, along: f64, below: f64) -> Point {
        offset(self.origin, along * self.diameter, below * self.diameter)
    }

    /// The upper and lower lines of something with these radii.
    fn mirrored(self, radii: &[Point]) -> [Vec<Point>; 2] {
        [-1.0, 1.0].map(|side| {
            let pixel = |&(along, radius): &Point| self.at(along, side * radius);
            radii.iter().map(pixel).collect()
        })
    }
}

/// An empty picture with room for the grade line and the gauge, and the meter's place in it.
fn lay_out(canvas: Canvas, throat: &Throat, side: f64, facts: &Facts) -> (Svg, Body) {
    let diameter = if canvas.is_narrow() { 48.0 } else { 76.0 };
    let gauge_room = match throat.gauge.manometer {
        Some(_) => gauge::DEPTH,
        None => gauge::DEPTH - 20.0,
    };
    let top = if facts.is_question() {
        14.0
    } else {
        GRADE_LINE_ROOM
    };
    let above = top + if side < 0.0 { gauge_room } else { LABEL_ROOM };
    let (svg, stage) = Stage::of_height(canvas, top + gauge_room + LABEL_ROOM + diameter);
    let reach = stage.width / diameter;
    let body = Body {
        origin: (stage.at(0.46, 0.0).0, above + diameter / 2.0),
        diameter,
        ends: [-0.46 * reach, 0.54 * reach],
    };
    (svg, body)
}

pub fn draw(canvas: Canvas, meter: &Meter, throat: &Throat, facts: &mut Facts) -> Svg {
    let is_inverted = gauge::is_inverted(&throat.gauge, &meter.setting);
    let side = if is_inverted { -1.0 } else { 1.0 };
    let (mut svg, body) = lay_out(canvas, throat, side, facts);
    let is_hidden = facts.hides("/throat") || facts.hides("/diameter");
    let beta = if is_hidden {
        0.5
    } else {
        throat.throat / throat.diameter
    };
    let bore = beta.clamp(0.08, 0.88) / 2.0;
    let wall = wall(throat.device, bore, body.ends);
    draw_body(&mut svg, body, &wall, Fill::of(&meter.setting));
    if !matches!(throat.device, Device::Venturi { .. }) {
        draw_insert(&mut svg, body, throat.device, bore);
    }

    let (places, name) = tappings(throat.device);
    let [high, low] = places.map(|along| body.at(along, side * (table(&wall, along) - 0.03)));
    let taps = Tappings {
        high,
        low,
        wall: body.at(0.0, side * 0.5).1,
    };
    gauge::draw(&mut svg, &taps, &throat.gauge, &meter.setting, facts);
    if !facts.is_question() {
        draw_grade_line(&mut svg, body, meter, throat, canvas.units);
    }
    label(&mut svg, body, table(&wall, 0.0), side, facts);
    label_stream(
        &mut svg,
        body.at(body.ends[0] + 0.5, 0.0),
        &meter.setting,
        facts,
    );
    let at = body.at(places[1].max(0.5) + 0.1, side * 0.72);
    svg.note(at, Side::Right, 8.0, &[Line::new("small muted", name)]);
    svg
}

/// On the side away from the gauge, whose `side` is 1 below the pipe and −1 above it. `waist` is
/// the radius of the wall at the throat.
fn label(svg: &mut Svg, body: Body, waist: f64, side: f64, facts: &mut Facts) {
    let free_side = if side < 0.0 { Side::Below } else { Side::Above };
    let [upstream, downstream] = body.ends.map(|end| body.at(0.75 * end, -side * 0.5));
    let throat = body.at(0.0, -side * waist);
    svg.note(throat, free_side, 7.0, &facts.take("", &["throat"]));
    svg.note(upstream, free_side, 4.0, &facts.take("", &["diameter"]));
    let others = facts.take("", &["discharge_coefficient", "pressure"]);
    svg.note(downstream, free_side, 4.0, &others);
}

/// Where the two are along the meter, and what they are called. A flange tapping is an inch from
/// the plate, which is drawn as if the pipe were a small one.
fn tappings(device: Device) -> ([f64; 2], &'static str) {
    match device {
        Device::Orifice(Taps::Corner) => ([-0.12, 0.12], "corner taps"),
        Device::Orifice(Taps::Flange) => ([-0.3, 0.3], "flange taps"),
        Device::Orifice(Taps::Radius) | Device::Nozzle => ([-1.0, 0.5], "D and D/2 taps"),
        Device::Venturi { .. } => ([-1.45, 0.0], "inlet and throat taps"),
    }
}

/// The radius of the wall along the meter.
fn wall(device: Device, bore: f64, [start, end]: [f64; 2]) -> Vec<Point> {
    match device {
        Device::Venturi { .. } => vec![
            (start, 0.5),
            (-1.15, 0.5),
            (-THROAT, bore),
            (THROAT, bore),
            (RECOVERED, 0.5),
            (end, 0.5),
        ],
        _ => vec![(start, 0.5), (end, 0.5)],
    }
}

fn draw_body(svg: &mut Svg, body: Body, wall: &[Point], fill: Fill) {
    let [upper, lower] = body.mirrored(wall);
    svg.polygon(fill.area(), &band(&upper, &lower));
    svg.line("line ink", &upper);
    svg.line("line ink", &lower);
    let start = body.ends[0];
    svg.arrow("s0", body.at(start + 0.08, 0.0), body.at(start + 0.5, 0.0));
}

/// A nozzle or an orifice plate, and the edge of the jet through it.
fn draw_insert(svg: &mut Svg, body: Body, device: Device, bore: f64) {
    let (insert, mut jet) = match device {
        Device::Nozzle => (nozzle(bore), vec![(0.65, bore)]),
        _ => (
            vec![(0.0, 0.6), (0.0, bore)],
            vec![
                (-0.9, 0.5),
                (-0.35, 0.375 + 0.25 * bore),
                (0.0, bore),
                (0.5, 0.8 * bore),
            ],
        ),
    };
    jet.extend([(1.0, bore), (1.9, 0.25 + 0.5 * bore), (RECOVERED, 0.5)]);
    for (jet, insert) in body.mirrored(&jet).iter().zip(body.mirrored(&insert)) {
        svg.line("thin dash s0", jet);
        svg.wide_strokes("stroke ink", 3.5, &[&insert]);
        svg.avoid(&insert);
    }
}

/// A quarter of an ellipse, and then a short straight throat.
fn nozzle(bore: f64) -> Vec<Point> {
    let point = |degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        (0.4 - 0.4 * cos, 0.5 - (0.5 - bore) * sin)
    };
    spaced(0.0, 90.0, 10)
        .map(point)
        .chain([(0.65, bore)])
        .collect()
}

/// It falls from one tapping to the other, and then recovers all but the permanent loss.
fn draw_grade_line(svg: &mut Svg, body: Body, meter: &Meter, throat: &Throat, units: Units) {
    let passing = meter.as_read(throat);
    let loss = FALL * passing.lost / passing.difference;
    let ([high, low], _) = tappings(throat.device);
    let [start, end] = body.ends;
    let below_datum = |along: f64, depth: f64| (body.at(along, 0.0).0, UPSTREAM_HEAD + depth);
    let point = |along: f64| {
        let recovered = (FALL - loss) * smooth_step(along, low.max(0.5), RECOVERED);
        below_datum(along, FALL * smooth_step(along, high, low) - recovered)
    };
    let hgl: Vec<Point> = spaced(start, end, 150).map(point).collect();
    svg.line(
        "thin dash muted",
        &[below_datum(high, 0.0), below_datum(end, 0.0)],
    );
    svg.line("bold s0", &hgl);
    for (along, depth) in [(low + 0.1, FALL), (end - 0.2, loss)] {
        svg.dimension(below_datum(along, 0.0), below_datum(along, depth));
    }
    let difference = [Line::new("strong", reading(&throat.gauge, units))];
    svg.note(below_datum(low, 0.0), Side::Above, 2.0, &difference);
    let lost = format!("Lost: {}", units.show(passing.lost, Dim::Pressure));
    let lost = [Line::new("strong s1", lost)];
    svg.note(below_datum(end - 0.4, 0.0), Side::Above, 2.0, &lost);
    let at = below_datum(start + 0.5, 0.0);
    svg.label("strong s0", &[at], &[Side::Above], 3.0, "HGL");
}

/// Eases from 0 to 1 as `x` goes from `from` to `to`.
fn smooth_step(x: f64, from: f64, to: f64) -> f64 {
    let share = ((x - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
