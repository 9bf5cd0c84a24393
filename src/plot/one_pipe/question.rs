//! One pipe as a question shows it.

use super::section::draw_section;
use crate::math::sign;
use crate::physics::section::Shape;
use crate::plot::facts::Facts;
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::{between, direction, offset};
use crate::plot::svg::{Side, Svg, packed};
use crate::problem::one_pipe::{FLOWS, INCLINES, LOSSES};
use crate::solve::one_pipe::Solution;

const HEIGHT: f64 = 180.0;
const BORE: f64 = 22.0;

pub fn question(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Figure {
    let model = &solved.model;
    let shape = solved.pipe().shape;
    let has_section = !shape.is_circle() && !facts.hides_section("");
    let is_incline_found = facts.is_found("/rise") || facts.is_found("/slope");
    let tilt = if is_incline_found {
        0.0
    } else {
        14.0 * sign(model.rise)
    };
    let right = canvas.width - if has_section { 84.0 } else { 20.0 };
    let axis = 0.38 * HEIGHT;
    let [inlet, outlet] = [(20.0, axis + tilt), (right, axis - tilt)];
    let along = |share: f64| between(inlet, outlet, share);

    let mut svg = Svg::new(canvas.width, HEIGHT);
    svg.pipe(&[inlet, outlet], BORE);
    if let Shape::PartFull { .. } = shape {
        let air = [inlet, outlet].map(|end| offset(end, 0.0, -BORE / 4.0));
        svg.wide_strokes("bore gas", BORE / 2.0, &[air]);
        svg.line("line s0", &[inlet, outlet]);
    } else {
        svg.arrowhead("s0", along(0.25), direction(inlet, outlet), 7.0);
    }
    let [from, to] = [inlet, outlet].map(|end| offset(end, 0.0, 24.0));
    svg.dimension(from, to);
    if has_section {
        let centre = (canvas.width - 36.0, axis);
        draw_section(&mut svg, shape, centre, 28.0);
    }
    svg.note(along(0.25), Side::Above, 16.0, &facts.take("", FLOWS));
    svg.note(along(0.75), Side::Above, 16.0, &facts.take("", LOSSES));
    let mut lines = facts.take("", &["length"]);
    lines.extend(facts.take("", INCLINES));
    lines.extend(facts.take_all(""));
    lines.extend(facts.names(Some(&model.described)));
    let rows = packed(&lines, right - 20.0);
    svg.note(between(from, to, 0.5), Side::Below, 5.0 + tilt.abs(), &rows);
    svg.figure("", "")
}
