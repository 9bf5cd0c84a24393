//! The meters that sense velocity: the Pitot tube, and the electromagnetic and ultrasonic meters.

use super::gauge::{self, Tappings};
use super::stage::{Fill, Stage, label_stream};
use crate::plot::facts::Facts;
use crate::plot::figure::Canvas;
use crate::plot::geometry::{Point, Rect, between, offset};
use crate::plot::svg::{Line, Side, Svg, packed};
use crate::problem::common::Setting;
use crate::problem::meter::{Gauge, Signal};

// The heights on the stage of the walls that carry transducers.
const UPPER_WALL: f64 = 0.3;
const LOWER_WALL: f64 = 0.74;

/// A tube that faces the stream, and a tapping in the wall beside its tip.
pub fn draw_pitot(canvas: Canvas, setting: &Setting, gauge: &Gauge, facts: &mut Facts) -> Svg {
    const DUCT: f64 = 84.0;
    let height = DUCT + gauge::DEPTH + 16.0;
    let (mut svg, stage) = Stage::of_height(canvas, height);
    let is_inverted = gauge::is_inverted(gauge, setting);
    let top = if is_inverted {
        height - 8.0 - DUCT
    } else {
        8.0
    };
    let (wall, inward) = if is_inverted {
        (top, 1.0)
    } else {
        (top + DUCT, -1.0)
    };
    let fill = Fill::of(setting);
    let arrow = stage.duct(&mut svg, [top / height, (top + DUCT) / height], fill);
    let tip = (stage.at(0.46, 0.0).0, arrow.1);
    let elbow = offset(tip, 52.0, 0.0);
    let taps = Tappings {
        high: (elbow.0, wall + inward * 2.0),
        low: (tip.0, wall + inward * 2.0),
        wall,
    };
    let tube = [tip, elbow, taps.high];
    svg.wide_strokes("wall", 8.4, &[tube]);
    svg.wide_strokes(fill.bore(), 6.0, &[tube]);
    svg.avoid_pipe(&tube, 8.0);
    gauge::draw(&mut svg, &taps, gauge, setting, facts);
    label_stream(&mut svg, arrow, setting, facts);
    let mut lines = vec![Line::new("small muted", "stagnation")];
    lines.extend(facts.take("", &["coefficient"]));
    svg.note(elbow, Side::Right, 8.0, &lines);
    let tapping = offset(taps.low, 0.0, -inward * 16.0);
    svg.note(
        tapping,
        Side::Left,
        8.0,
        &[Line::new("small muted", "static")],
    );
    svg
}

pub fn draw_signal(canvas: Canvas, setting: &Setting, signal: Signal, facts: &mut Facts) -> Svg {
    let (mut svg, stage) = Stage::on(canvas);
    let arrow = stage.duct(&mut svg, [UPPER_WALL, LOWER_WALL], Fill::of(setting));
    let is_hidden = facts.hides("/angle");
    let beam_at = |angle: f64| beam(stage, if is_hidden { 45.0 } else { angle });
    match signal {
        Signal::Magnetic { .. } => draw_magnetic(&mut svg, stage),
        Signal::Doppler { angle, .. } => draw_doppler(&mut svg, beam_at(angle)),
        Signal::Transit { angle, .. } => draw_transit(&mut svg, beam_at(angle)),
    }
    label_stream(&mut svg, arrow, setting, facts);
    let mut below = facts.take("", &["field"]);
    if !below.is_empty() {
        below.push(facts.words("into the page"));
    }
    below.extend(facts.take("", &["diameter"]));
    let rows = packed(&below, stage.width);
    svg.note(stage.at(0.5, LOWER_WALL), Side::Below, 10.0, &rows);
    let rows = packed(&facts.take_all(""), stage.width);
    svg.note(stage.at(0.5, UPPER_WALL), Side::Above, 10.0, &rows);
    svg
}

fn draw_transducer(svg: &mut Svg, at: Point) {
    svg.rect("solid ink", Rect::around(at, 10.0, 6.0));
}

/// Crosses for the field, between two electrodes.
fn draw_magnetic(svg: &mut Svg, stage: Stage) {
    for x in [0.44, 0.5, 0.56, 0.62] {
        for y in [0.4, 0.52, 0.64] {
            let cross = Rect::around(stage.at(x, y), 4.0, 4.0);
            let [top_left, top_right, bottom_right, bottom_left] = cross.corners();
            let diagonals = [[top_left, bottom_right], [bottom_left, top_right]];
            svg.strokes("thin s1", &diagonals);
        }
    }
    draw_transducer(svg, stage.at(0.53, UPPER_WALL));
    draw_transducer(svg, stage.at(0.53, LOWER_WALL));
}

/// Where a beam at `angle` degrees to the axis leaves the upper wall and meets the lower.
fn beam(stage: Stage, angle: f64) -> [Point; 2] {
    let (x, top) = stage.at(0.42, UPPER_WALL);
    let (_, bottom) = stage.at(0.42, LOWER_WALL);
    let run = (bottom - top) / angle.to_radians().tan().max(0.01);
    [(x, top), (x + run.min(0.45 * stage.width), bottom)]
}

/// Sound goes out to a particle, and comes back.
fn draw_doppler(svg: &mut Svg, [source, far_wall]: [Point; 2]) {
    let particle = between(source, far_wall, 0.55);
    svg.arrow(
        "s1",
        offset(source, -4.0, 6.0),
        offset(particle, -8.0, -2.0),
    );
    svg.arrow("s2", offset(particle, 2.0, -8.0), offset(source, 10.0, 6.0));
    svg.circle("solid ink", particle, 3.5);
    draw_transducer(svg, source);
}

/// Sound crosses the pipe with the flow, and against it.
fn draw_transit(svg: &mut Svg, [upper, lower]: [Point; 2]) {
    svg.arrow("s1", offset(upper, -3.0, 8.0), offset(lower, -12.0, -7.0));
    svg.arrow("s2", offset(lower, 3.0, -8.0), offset(upper, 12.0, 7.0));
    draw_transducer(svg, upper);
    draw_transducer(svg, lower);
}
