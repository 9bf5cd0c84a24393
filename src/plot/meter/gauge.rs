//! What reads the difference between two tappings: a U-tube manometer, or else a dial.

use super::stage::Fill;
use crate::math::spaced;
use crate::plot::facts::Facts;
use crate::plot::geometry::{Point, offset};
use crate::plot::svg::{Line, Side, Svg};
use crate::problem::common::Setting;
use crate::problem::meter::{GAUGE_LIQUIDS, Gauge};
use std::f64::consts::PI;

/// The room that it needs beyond the pipe's wall, in pixels.
pub const DEPTH: f64 = 118.0;

const TUBE: f64 = 6.0;
/// Distances from the wall: of the leads, of the liquid's two surfaces, and of the bend's start.
const LEADS: f64 = 14.0;
const NEAR_SURFACE: f64 = 42.0;
const FAR_SURFACE: f64 = 80.0;
const BEND: f64 = 92.0;

/// Where the gauge is joined to the pipe.
pub struct Tappings {
    pub high: Point,
    pub low: Point,
    /// The height of the wall that the leads leave.
    pub wall: f64,
}

/// Whether its liquid is the lighter, so that the tube stands upside down above the pipe.
pub fn is_inverted(gauge: &Gauge, setting: &Setting) -> bool {
    let is_lighter = |density| density < setting.fluid.density;
    gauge
        .manometer
        .is_some_and(|manometer| is_lighter(manometer.density))
}

/// The name and the class of a manometer's liquid, where its density leaves no doubt of them.
fn liquid(density: f64) -> (&'static str, &'static str) {
    match density {
        13_400.0..13_700.0 => ("mercury", "stroke muted"),
        990.0..1001.0 => ("water", "stroke s0"),
        0.9..1.4 => ("air", "bore gas"),
        ..100.0 => ("gas", "bore gas"),
        _ => OTHER_LIQUID,
    }
}

const OTHER_LIQUID: (&str, &str) = ("gauge liquid", "stroke s1");

/// The two legs, laid out.
struct Legs {
    /// Across the page, for the high pressure and the low.
    x: [f64; 2],
    wall: f64,
    /// 1 below the pipe, and −1 above.
    away: f64,
}

impl Legs {
    fn at(&self, leg: usize, depth: f64) -> Point {
        (self.x[leg], self.wall + self.away * depth)
    }

    /// From a depth in the high leg, round the bend, to a depth in the low one.
    fn tube(&self, [high, low]: [f64; 2]) -> Vec<Point> {
        let middle = f64::midpoint(self.x[0], self.x[1]);
        let bend = spaced(0.0, PI, 14).map(|angle| {
            let (_, y) = self.at(0, BEND + 18.0 * angle.sin());
            (middle + (self.x[0] - middle) * angle.cos(), y)
        });
        let mut tube = vec![self.at(0, high)];
        tube.extend(bend);
        tube.push(self.at(1, low));
        tube
    }

    /// From a tapping to the top of its leg.
    fn lead(&self, leg: usize, tapping: Point) -> [Point; 3] {
        let top = self.at(leg, LEADS);
        [tapping, (tapping.0, top.1), top]
    }
}

pub fn draw(svg: &mut Svg, taps: &Tappings, gauge: &Gauge, setting: &Setting, facts: &mut Facts) {
    let fill = Fill::of(setting);
    let middle = f64::midpoint(taps.high.0, taps.low.0);
    let half = taps.high.0 - middle;
    let half = half.abs().max(24.0).copysign(half);
    let legs = Legs {
        x: [middle + half, middle - half],
        wall: taps.wall,
        away: if is_inverted(gauge, setting) {
            -1.0
        } else {
            1.0
        },
    };
    let mut route = Vec::from(legs.lead(0, taps.high));
    match gauge.manometer {
        Some(_) => route.extend(legs.tube([LEADS, LEADS])),
        None => route.extend([legs.at(0, NEAR_SURFACE), legs.at(1, NEAR_SURFACE)]),
    }
    route.extend(legs.lead(1, taps.low).into_iter().rev());
    svg.wide_strokes("wall", TUBE + 2.4, &[&route]);
    svg.wide_strokes(fill.bore(), TUBE, &[&route]);
    svg.avoid(&route);

    let Some(manometer) = gauge.manometer else {
        let dial = (middle, legs.at(0, NEAR_SURFACE).1);
        svg.dial(dial, 14.0);
        let mut lines = facts.take("", &["pressure_difference"]);
        lines.push(Line::new("small muted", "differential gauge"));
        return svg.note(dial, Side::Below, 16.0, &lines);
    };
    let is_hidden = |key: &str| facts.hides(&format!("/manometer/{key}"));
    let (name, class) = if GAUGE_LIQUIDS.iter().any(|key| is_hidden(key)) {
        OTHER_LIQUID
    } else {
        liquid(manometer.density)
    };
    // Whichever way up it is, the higher pressure drives the liquid away from the pipe.
    let is_level = manometer.deflection == 0.0 && !is_hidden("deflection");
    let surfaces = [
        if is_level { NEAR_SURFACE } else { FAR_SURFACE },
        NEAR_SURFACE,
    ];
    svg.wide_strokes(class, TUBE, &[legs.tube(surfaces)]);
    label_manometer(svg, &legs, surfaces, name, facts);
}

fn label_manometer(svg: &mut Svg, legs: &Legs, surfaces: [f64; 2], name: &str, facts: &mut Facts) {
    let [left, right] = if legs.x[0] < legs.x[1] {
        [0, 1]
    } else {
        [1, 0]
    };
    let x = legs.x[right] + 16.0;
    let [high, low] = [0, 1].map(|leg| {
        let surface = legs.at(leg, surfaces[leg]);
        svg.line(
            "thin ink",
            &[offset(surface, -TUBE / 2.0, 0.0), (x, surface.1)],
        );
        (x, surface.1)
    });
    svg.dimension(high, low);
    let deflection = facts.take("/manometer", &["deflection"]);
    svg.note(
        (x, f64::midpoint(high.1, low.1)),
        Side::Right,
        6.0,
        &deflection,
    );
    let mut lines = vec![facts.words(name)];
    lines.extend(facts.take_all("/manometer"));
    svg.note(legs.at(left, BEND), Side::Left, 7.0, &lines);
}
