//! A pipe's cross-section.

use crate::math::spaced;
use crate::physics::section::{Shape, wetted_angle};
use crate::plot::geometry::{Point, offset};
use crate::plot::svg::Svg;
use std::f64::consts::TAU;

/// The cross-section, scaled to reach `radius` from `centre`.
pub fn draw_section(svg: &mut Svg, shape: Shape, centre: Point, radius: f64) {
    let turn = spaced(0.0, TAU, 48);
    let circle: Vec<Point> = turn
        .clone()
        .map(|angle| (angle.cos(), angle.sin()))
        .collect();
    let fitted = |corners: &[Point], width: f64, height: f64| -> Vec<Point> {
        let half = |side: f64| (radius * side / width.max(height)).max(3.0);
        let place = |&(x, y): &Point| offset(centre, x * half(width), y * half(height));
        corners.iter().map(place).collect()
    };
    let square = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    let triangle = [(0.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    let lobed = |angle: f64| {
        let reach = radius * (0.85 + 0.15 * (3.0 * angle).sin());
        offset(centre, reach * angle.cos(), reach * angle.sin())
    };
    let outline = match shape {
        Shape::Circle { .. } | Shape::Annulus { .. } | Shape::PartFull { .. } => {
            fitted(&circle, 1.0, 1.0)
        }
        Shape::Ellipse { width, height } => fitted(&circle, width, height),
        Shape::Rectangle { width, height } => fitted(&square, width, height),
        Shape::Triangle { base, height } => fitted(&triangle, base, height),
        Shape::General { .. } => turn.map(lobed).collect(),
    };
    let mut water = outline.clone();
    if let Shape::PartFull { diameter, depth } = shape {
        let half = wetted_angle(diameter, depth) / 2.0;
        let on_wall = |angle: f64| offset(centre, radius * angle.sin(), radius * angle.cos());
        water = spaced(-half, half, 48).map(on_wall).collect();
        svg.line("line s0", &[on_wall(-half), on_wall(half)]);
    }
    svg.polygon("water", &water);
    svg.polygon("line ink", &outline);
    svg.reserve(centre, radius);
    if let Shape::Annulus { outer, inner } = shape {
        svg.circle("symbol", centre, radius * inner / outer);
    }
}
