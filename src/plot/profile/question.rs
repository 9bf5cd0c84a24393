//! A pipeline as a question shows it: no axes, no grade lines, and each given beside its part.

use super::layout::Layout;
use super::{elements, ends};
use crate::math::span;
use crate::physics::section::Shape;
use crate::plot::chart::{Axis, Frame};
use crate::plot::facts::Facts;
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::between;
use crate::plot::svg::{Side, Svg};
use crate::problem::pipeline::{Element, End, EndKind, FLOWS, Pipeline};
use crate::solve::pipeline::Solution;
use crate::units::Dim;

/// Beyond this many, elements are only numbered.
const MOST_DESCRIBED: usize = 12;

pub fn question(model: &Pipeline, canvas: Canvas, facts: &mut Facts) -> Figure {
    let mut model = model.clone();
    disguise_heights(&mut model, facts);
    disguise_sizes(&mut model, facts);
    let solved = Solution::new(model);
    let canvas = canvas.with_height(canvas.height.clamp(300.0, 340.0));
    let layout = Layout::new(&solved, frame(&solved, canvas), canvas);

    let mut svg = Svg::new(canvas.width, canvas.height);
    let ends = ends::place(&solved.model, &layout, 0.0);
    for end in &ends {
        end.draw(&mut svg);
    }
    elements::draw_pipe(&mut svg, &layout);
    elements::draw_symbols(&mut svg, &solved, &layout);
    if !facts.is_found("/flow") && !facts.is_found("/velocity") && !solved.model.has_draw_off() {
        elements::draw_flow_arrows(&mut svg, &solved, &layout);
    }
    elements::draw_offtakes(&mut svg, &solved, &layout);
    for end in &ends {
        end.label_givens(&mut svg, facts);
    }
    svg.note(layout.mid_pipe(), Side::Above, 12.0, &facts.take("", FLOWS));
    label_elements(&mut svg, &solved.model, &layout, facts);
    svg.figure("", "")
}

fn frame(solved: &Solution, canvas: Canvas) -> Frame {
    let elevations = solved
        .profile
        .stations
        .iter()
        .map(|station| station.elevation);
    let (low, high) = span(elevations.chain([solved.model.from.level, solved.model.to.level]));
    let range = if high > low {
        (low, high)
    } else {
        (low - 1.0, high + 1.0)
    };
    let mut x = Axis::linear((0.0, 1.0), Dim::Number, canvas.units);
    let mut y = Axis::linear(range, Dim::Length, canvas.units);
    x.pixels = (0.0, canvas.width - 4.0);
    y.pixels = (canvas.height - 105.0, 80.0);
    Frame { x, y }
}

fn label_elements(svg: &mut Svg, model: &Pipeline, layout: &Layout, facts: &mut Facts) {
    for (index, stretch) in layout.stretches.iter().enumerate().take(MOST_DESCRIBED) {
        let height = facts.take(&format!("/elements/{index}"), &["end_elevation"]);
        svg.note(layout.axis(stretch)[1], Side::Above, 12.0, &height);
    }
    // Pipes have the most to say, so they choose first.
    for side in [Side::Below, Side::Above] {
        for (index, element) in model.elements.iter().enumerate() {
            if element.pipe().is_some() != (side == Side::Below) {
                continue;
            }
            let [from, to] = layout.axis(&layout.stretches[index]);
            let at = between(from, to, 0.5);
            if index >= MOST_DESCRIBED {
                svg.label(
                    "small muted",
                    &[at],
                    &[side],
                    13.0,
                    &(index + 1).to_string(),
                );
                continue;
            }
            let mut lines = vec![elements::heading(index, element)];
            lines.extend(facts.take_all(&format!("/elements/{index}")));
            if let Element::Pipe { described, .. } = element {
                lines.extend(facts.names(Some(described)));
            }
            svg.note(at, side, 13.0, &lines);
        }
    }
}

/// Puts each height that is to be found where such a height usually is, and joins each tank a
/// little under its surface, so that no part of the line follows the grade line.
fn disguise_heights(model: &mut Pipeline, facts: &Facts) {
    let is_found = |side: &str, end: &End| facts.is_found(&ends::level_path(side, end));
    let mut given = Vec::new();
    for (side, end) in [("from", &model.from), ("to", &model.to)] {
        given.extend((!is_found(side, end)).then_some(end.level));
        given.extend(
            end.connection
                .filter(|_| facts.is_given(&format!("/{side}/elevation"))),
        );
    }
    let mut summits = Vec::new();
    for (index, element) in model.elements.iter_mut().enumerate() {
        let (key, height) = match element {
            Element::Pipe { end_elevation, .. } => ("end_elevation", end_elevation),
            Element::Machine(machine) => ("elevation", &mut machine.elevation),
            _ => continue,
        };
        if facts.is_found(&format!("/elements/{index}/{key}")) {
            summits.push(height);
        } else {
            given.extend(*height);
        }
    }
    let (low, high) = if given.is_empty() {
        (0.0, 0.0)
    } else {
        span(given)
    };
    let spread = if high > low { high - low } else { 10.0 };
    let (under, over) = (low - 0.5 * spread, high + 0.5 * spread);
    for summit in summits {
        *summit = Some(over);
    }
    let lifts = model.machines().any(|(_, machine)| !machine.is_turbine());
    let [from, to] = if lifts { [under, over] } else { [over, under] };
    for (side, end, usual) in [("from", &mut model.from, from), ("to", &mut model.to, to)] {
        let is_tank = matches!(end.kind, EndKind::Reservoir | EndKind::Weir { .. });
        let is_joined = is_tank && facts.is_given(&format!("/{side}/elevation"));
        if is_found(side, end) {
            end.level = if is_joined { over } else { usual };
        }
        if !is_joined {
            end.connection = Some(end.level - if is_tank { 0.15 * spread } else { 0.0 });
        }
    }
}

/// Gives each length and diameter that is to be found that of another pipe.
fn disguise_sizes(model: &mut Pipeline, facts: &Facts) {
    let hides_length = |index: usize| facts.is_found(&format!("/elements/{index}/length"));
    let hides_section = |index: usize| facts.hides_section(&format!("/elements/{index}"));
    let mut length = 1.0;
    let mut shape = Shape::Circle { diameter: 1.0 };
    for (index, pipe) in model.pipes() {
        if !hides_length(index) {
            length = pipe.length;
        }
        if !hides_section(index) {
            shape = pipe.shape;
        }
    }
    for (index, element) in model.elements.iter_mut().enumerate() {
        if let Element::Pipe { described, .. } = element {
            if hides_length(index) {
                described.pipe.length = length;
            }
            if hides_section(index) {
                described.pipe.shape = shape;
            }
        }
    }
    let first = model.pipes().next().map_or(shape, |(_, pipe)| pipe.shape);
    let last = model.pipes().last().map_or(shape, |(_, pipe)| pipe.shape);
    for (side, end, nearest) in [
        ("from", &mut model.from, first),
        ("to", &mut model.to, last),
    ] {
        let path = format!("/{side}/diameter");
        if end.shape.is_some() && facts.is_found(&path) {
            let diameter = nearest.hydraulic_diameter() / 2.0;
            end.shape = Some(Shape::Circle { diameter });
        } else if end.shape.is_some() && !facts.is_given(&path) {
            end.shape = Some(nearest);
        }
    }
}
