//! The sketch for an answer by hand: the rise in head at the valve.

use super::charts::tank_level;
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::{Point, Rect, between, offset};
use crate::plot::svg::{Anchor, Roof, Svg};
use crate::problem::surge::{Stated, Stroke};
use crate::solve::surge::estimate::Solution;
use crate::units::{Dim, Units};

const BORE: f64 = 16.0;
const LEAST_HEIGHT: f64 = 220.0;

/// Where the parts stand, in pixels. Nothing is to scale.
struct Layout {
    inlet: Point,
    valve: Point,
    /// The height of the reservoir's surface.
    surface: f64,
    /// The height of the greatest rise.
    crest: f64,
}

pub fn sketch(solved: &Solution, canvas: Canvas) -> Figure {
    let height = canvas.height.max(LEAST_HEIGHT);
    let margin = ((canvas.width - 680.0) / 2.0).max(10.0);
    let layout = Layout {
        inlet: (margin + 54.0, height - 46.0),
        valve: (canvas.width - margin - 14.0, height - 46.0),
        surface: 0.44 * height,
        crest: 0.2 * height,
    };
    let mut svg = Svg::new(canvas.width, height);
    let reservoir = Rect {
        left: margin,
        top: layout.surface,
        right: layout.inlet.0,
        bottom: layout.inlet.1 + 18.0,
    };
    svg.tank(reservoir, Roof::Open);
    draw_pipe(&mut svg, &solved.stated, &layout, canvas.units);
    with_rise(svg, solved, &layout, canvas.units)
}

pub fn others(solved: &Solution, canvas: Canvas) -> Vec<Figure> {
    let chart = |swing| tank_level(Stroke::Closing, swing, canvas.with_height(270.0));
    solved.swing.iter().map(chart).collect()
}

fn draw_pipe(svg: &mut Svg, stated: &Stated, layout: &Layout, units: Units) {
    let Layout {
        inlet,
        valve,
        surface,
        ..
    } = *layout;
    svg.pipe(&[inlet, valve], BORE);
    svg.valve("solid ink", valve, (1.0, 0.0), 9.0);
    svg.line("thin dash ink", &[(inlet.0, surface), (valve.0, surface)]);
    if let Some(before) = stated.before {
        let at = between(inlet, valve, 0.22);
        let label = format!("V = {}", units.show(before.velocity, Dim::Velocity));
        svg.arrowhead("s0", at, (1.0, 0.0), 6.0);
        svg.text("strong", offset(at, 0.0, -22.0), Anchor::Middle, &label);
    }
    let mut sizes = Vec::new();
    if let Some(length) = stated.length {
        sizes.push(units.brief(length, Dim::Length));
    }
    if let Some(shape) = stated.shape {
        sizes.push(format!(
            "⌀ {}",
            units.brief(shape.hydraulic_diameter(), Dim::Diameter)
        ));
    }
    let under = offset(between(inlet, valve, 0.5), 0.0, 26.0);
    svg.text("small muted", under, Anchor::Middle, &sizes.join(" × "));
}

/// A sudden closure sends a step up the pipe. A slow one tilts the whole grade line.
fn with_rise(mut svg: Svg, solved: &Solution, layout: &Layout, units: Units) -> Figure {
    let stated = &solved.stated;
    let Layout {
        inlet,
        valve,
        surface,
        crest,
    } = *layout;
    let front = between(inlet, valve, 0.55).0;
    let mut grade_line = vec![(inlet.0, surface), (valve.0, crest)];
    let mut description = String::from("The head rises most at the valve.");
    if let Some(wave) = stated.wave.filter(|_| !stated.is_slow()) {
        grade_line.splice(1..1, [(front, surface), (front, crest)]);
        let speed = units.show(wave.speed, Dim::Velocity);
        let middle = f64::midpoint(surface, crest);
        svg.arrow("line ink", (front - 4.0, middle), (front - 40.0, middle));
        svg.text(
            "small",
            (front - 8.0, middle - 15.0),
            Anchor::End,
            &format!("a = {speed}"),
        );
        svg.wide_strokes(
            "stroke s1 depth2",
            BORE,
            &[[(front, valve.1), offset(valve, -10.0, 0.0)]],
        );
        description = format!("A wave of high pressure runs up the pipe at {speed}.");
    }
    svg.line("bold accent", &grade_line);
    if let Some(rise) = stated.rise() {
        let rise = units.length(rise);
        let sudden = if stated.closure.is_none() {
            " if sudden"
        } else {
            ""
        };
        svg.dimension((valve.0, crest), (valve.0, surface));
        svg.text(
            "strong accent",
            (valve.0, crest - 14.0),
            Anchor::End,
            &format!("ΔH = {rise}{sudden}"),
        );
        description += &format!(" The rise is {rise}.");
    }
    svg.figure("The rise in head as the valve closes", description)
}
