//! The reservoir, the pipe and the valve, with the surge tank if there is one. Only the swing is
//! to scale.

use crate::plot::facts::{ANSWER, Facts};
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::{Point, Rect, between, offset};
use crate::plot::svg::{Line, Roof, Side, Svg, packed};
use crate::problem::surge::{FLOWS, Stated, Stroke};
use crate::solve::surge::tank::Swing;
use crate::units::{Dim, Units};

const BORE: f64 = 16.0;
const HEIGHT: f64 = 250.0;
/// The heights of the reservoir's surface and of the pipe, and the greatest swing, in pixels.
const SURFACE: f64 = 100.0;
const AXIS: f64 = 188.0;
const SWING: f64 = 62.0;
const MOST_POINTS: usize = 240;

const AT_THE_VALVE: &[&str] = &[
    "closure_time",
    "closure_exponent",
    "final_flow",
    "final_velocity",
];

/// Where the parts stand across the page.
struct Layout {
    left: f64,
    right: f64,
    inlet: Point,
    valve: Point,
    shaft: Option<Rect>,
}

impl Layout {
    /// The tank stands at `share` of the width.
    fn new(stated: &Stated, canvas: Canvas, share: f64) -> Layout {
        let left = ((canvas.width - 780.0) / 2.0).max(6.0);
        let right = canvas.width - left;
        let shaft = stated.tank_diameter.map(|diameter| {
            let pipe = stated.shape.map(|shape| shape.hydraulic_diameter());
            let ratio = pipe.map_or(3.0, |pipe| diameter / pipe);
            let half = (BORE * ratio / 2.0).clamp(4.0, 0.07 * (right - left));
            let x = left + share * (right - left);
            Rect::new(
                (x - half, SURFACE - SWING - 14.0),
                (x + half, AXIS - BORE / 2.0),
            )
        });
        Layout {
            left,
            right,
            inlet: (left + if canvas.is_narrow() { 44.0 } else { 76.0 }, AXIS),
            valve: (shaft.map_or(right - 30.0, |shaft| shaft.right + 30.0), AXIS),
            shaft,
        }
    }

    /// `level` is the height of the water in the tank.
    fn draw(&self, svg: &mut Svg, level: f64) {
        let reservoir = Rect::new((self.left, SURFACE), offset(self.inlet, 0.0, 18.0));
        svg.tank(reservoir, Roof::Open);
        svg.pipe(&[self.inlet, self.valve], BORE);
        svg.valve("solid ink", self.valve, (1.0, 0.0), 10.0);
        svg.arrowhead("s0", between(self.inlet, self.valve, 0.25), (1.0, 0.0), 6.0);
        let Some(shaft) = self.shaft else {
            return;
        };
        // It reaches into the pipe, to open the wall between them.
        svg.rect("water", Rect::new((shaft.left, level), (shaft.right, AXIS)));
        svg.line("line s0", &[(shaft.left, level), (shaft.right, level)]);
        svg.surface((shaft.centre().0, level));
        for x in [shaft.left, shaft.right] {
            svg.line("line ink", &[(x, shaft.top), (x, shaft.bottom)]);
        }
    }

    /// What bears on both the swing and the wave.
    fn label(&self, svg: &mut Svg, facts: &mut Facts) {
        let surface = (f64::midpoint(self.left, self.inlet.0), SURFACE);
        svg.note(surface, Side::Above, 16.0, &facts.take("", &["level"]));
        let at = between(self.inlet, self.valve, 0.25);
        svg.note(at, Side::Above, 12.0, &facts.take("", FLOWS));
        if let Some(shaft) = self.shaft {
            let rim = (shaft.centre().0, shaft.top);
            svg.note(rim, Side::Above, 2.0, &facts.take_all("/tank"));
        }
    }

    fn label_pipe(&self, svg: &mut Svg, lines: &[Line]) {
        let rows = packed(lines, self.valve.0 - self.inlet.0);
        svg.note(
            between(self.inlet, self.valve, 0.5),
            Side::Below,
            12.0,
            &rows,
        );
    }
}

pub fn question(stated: &Stated, canvas: Canvas, facts: &mut Facts) -> Figure {
    let layout = Layout::new(stated, canvas, 0.72);
    let mut svg = Svg::new(canvas.width, HEIGHT + 20.0);
    layout.draw(&mut svg, SURFACE);
    layout.label(&mut svg, facts);
    let mut valve = vec![Line::new("small muted", "Valve")];
    valve.extend(facts.take("", AT_THE_VALVE));
    svg.note(layout.valve, Side::Above, 13.0, &valve);
    let mut limit = facts.take("", &["head_limit"]);
    for line in &mut limit {
        line.text.insert_str(0, "allowed ");
    }
    let mut pipe = facts.take_all("");
    pipe.extend(facts.take_all("/wall"));
    pipe.extend(limit);
    layout.label_pipe(&mut svg, &pipe);
    svg.figure("", "")
}

/// The tank at the end of its first swing, and beside it its level against time.
pub fn with_tank(stated: &Stated, swing: &Swing, canvas: Canvas, facts: &mut Facts) -> Figure {
    let units = canvas.units;
    let closure = stated.closure.as_ref();
    let (name, extreme, way, side) = match closure.map(|closure| closure.stroke()) {
        Some(Stroke::Opening) => ("Downsurge", -swing.downsurge, "falls", "below"),
        _ => ("Upsurge", swing.upsurge, "rises", "above"),
    };
    let scale = SWING / swing.upsurge.max(swing.downsurge).max(1e-12);
    let level = SURFACE - scale * extreme;
    let layout = Layout::new(stated, canvas, 0.58);
    let mut svg = Svg::new(canvas.width, HEIGHT);
    layout.draw(&mut svg, level);
    let still = [(layout.inlet.0, SURFACE), (layout.right, SURFACE)];
    svg.line("thin dash ink", &still);
    let height = units.length(extreme.abs());
    if let Some(shaft) = layout.shaft {
        let x = shaft.left - 10.0;
        svg.dimension((x, level), (x, SURFACE));
        draw_swing(
            &mut svg,
            swing,
            scale,
            [shaft.right + 10.0, layout.right],
            units,
        );
        let lines = [Line::new(ANSWER, name), Line::new(ANSWER, &height)];
        svg.note((x, f64::midpoint(level, SURFACE)), Side::Left, 6.0, &lines);
    }
    layout.label(&mut svg, facts);
    layout.label_pipe(&mut svg, &facts.take("", &["length", "diameter"]));
    svg.figure(
        "The surge tank, and the swing of its level",
        format!("The level in the tank {way} {height} {side} the reservoir's."),
    )
}

/// `scale` is in pixels to the metre.
fn draw_swing(svg: &mut Svg, swing: &Swing, scale: f64, [left, right]: [f64; 2], units: Units) {
    let Some(&(end, _)) = swing.levels.last() else {
        return;
    };
    let pixel =
        |&(time, level): &Point| (left + (right - left) * time / end, SURFACE - scale * level);
    let stride = swing.levels.len().div_ceil(MOST_POINTS);
    let curve: Vec<Point> = swing.levels.iter().step_by(stride).map(pixel).collect();
    svg.line("line accent", &curve);
    let mut lines = vec![Line::new("small muted", "level against time")];
    if let Some(period) = swing.period {
        let period = units.show(period, Dim::Time);
        lines.push(Line::new("small", format!("period {period}")));
    }
    svg.note((right - 40.0, SURFACE - SWING), Side::Above, 2.0, &lines);
}
