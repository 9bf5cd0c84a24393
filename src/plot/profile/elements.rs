//! The pipes, fittings and machines of a profile.

use super::layout::{Layout, PLAIN_BORE};
use crate::physics::fittings::Family;
use crate::plot::figure::Handle;
use crate::plot::geometry::{Point, Rect, between, direction, offset, scaled};
use crate::plot::svg::{Side, Svg, preferring};
use crate::problem::pipeline::Element;
use crate::solve::pipeline::Solution;
use crate::units::{Dim, Units};

/// All the walls are drawn before any bore, so that no wall crosses a joint.
pub fn draw_pipe(svg: &mut Svg, layout: &Layout) {
    let stretches = &layout.stretches;
    let axis: Vec<Point> = stretches
        .iter()
        .flat_map(|stretch| layout.axis(stretch))
        .collect();
    let [first, .., last] = axis[..] else {
        let ends = [layout.inlet, layout.outlet];
        svg.pipe(&ends, PLAIN_BORE);
        svg.avoid(&ends);
        return;
    };
    for (class, thickness) in [("wall", 2.6), ("bore", 0.0)] {
        for (index, stretch) in stretches.iter().enumerate() {
            let ends = layout.axis(stretch);
            let width = stretch.bore + thickness;
            svg.part(&format!("part-{index}"), |svg| {
                svg.wide_strokes(class, width, &[ends]);
                // Round ends close the joints, but would stick out of the two ends of the line.
                for joint in ends.into_iter().filter(|end| ![first, last].contains(end)) {
                    let dot = [joint, offset(joint, 0.1, 0.0)];
                    svg.wide_strokes(&format!("{class} round"), width, &[dot]);
                }
            });
        }
    }
    svg.avoid(&axis);
}

/// Each element's symbol, and an arrow for the flow on each pipe that has room for one.
pub fn draw_symbols(svg: &mut Svg, solved: &Solution, layout: &Layout) {
    for (index, stretch) in layout.stretches.iter().enumerate() {
        let element = &solved.model.elements[index];
        let flow = solved.effects[index].flow - element.draw_off() / 2.0;
        let [from, to] = layout.axis(stretch);
        let middle = between(from, to, 0.5);
        let width = to.0 - from.0;
        let size = (width * 0.4).clamp(3.0, 8.0);
        svg.part(&format!("part-{index}"), |svg| {
            draw_symbol(svg, element, middle, size, stretch.bore)
        });
        if matches!(element, Element::Pipe { .. }) && flow != 0.0 && width > 30.0 {
            svg.arrowhead("ink", middle, scaled(direction(from, to), flow), 7.5);
        }
    }
}

/// A row of arrows out of each pipe that gives off flow, and how much it gives.
pub fn draw_offtakes(svg: &mut Svg, solved: &Solution, layout: &Layout, units: Units) {
    for (element, stretch) in solved.model.elements.iter().zip(&layout.stretches) {
        if element.draw_off() == 0.0 {
            continue;
        }
        let [from, to] = layout.axis(stretch);
        let count = ((to.0 - from.0) / 26.0).clamp(2.0, 14.0) as u8;
        for arrow in 0..count {
            let on_axis = between(from, to, (f64::from(arrow) + 0.5) / f64::from(count));
            let start = offset(on_axis, 0.0, stretch.bore / 2.0 + 1.0);
            svg.arrow("s0", start, offset(start, 0.0, 15.0));
        }
        let spots = [0.5, 0.3, 0.7].map(|share| between(from, to, share));
        let text = format!("{} drawn off", units.flow(element.draw_off()));
        svg.label("small s0", &spots, &preferring(&[Side::Below]), 24.0, &text);
    }
}

/// `size` is half the width of the symbol.
fn draw_symbol(svg: &mut Svg, element: &Element, at: Point, size: f64, bore: f64) {
    match element {
        Element::Pipe { .. } => {}
        Element::Machine(machine) => svg.machine(at, if machine.is_turbine() { "T" } else { "P" }),
        Element::Transition { before, after, .. } => {
            let widens = after.area() > before.area();
            let (inlet, outlet) = if widens { (3.5, 8.0) } else { (8.0, 3.5) };
            let cone = [(-1.0, -inlet), (1.0, -outlet), (1.0, outlet), (-1.0, inlet)];
            draw_outline(svg, &cone, at, size);
        }
        Element::Fitting { placed, .. } => match placed.record.map(|record| record.family) {
            Some(Family::Valve | Family::CheckValve) => svg.valve("symbol", at, (1.0, 0.0), size),
            Some(Family::Entrance | Family::Exit) => {}
            Some(Family::Tee) => draw_outline(svg, &TEE, at, size),
            Some(Family::Bend) => svg.circle("symbol", at, bore / 2.0 + 2.5),
            None => svg.rect("symbol", Rect::around(at, size / 2.0, bore / 2.0 + 3.5)),
        },
        Element::Loss(_) => draw_outline(svg, &DIAMOND, at, size),
    }
}

const TEE: [Point; 8] = [
    (-1.0, -5.0),
    (1.0, -5.0),
    (1.0, 5.0),
    (0.5, 5.0),
    (0.5, 12.0),
    (-0.5, 12.0),
    (-0.5, 5.0),
    (-1.0, 5.0),
];
const DIAMOND: [Point; 4] = [(-1.0, 0.0), (0.0, -9.0), (1.0, 0.0), (0.0, 9.0)];

/// The `corners` are in multiples of `size` across, and in pixels down.
fn draw_outline(svg: &mut Svg, corners: &[Point], at: Point, size: f64) {
    let place = |&(x, y): &Point| offset(at, x * size, y);
    let outline: Vec<Point> = corners.iter().map(place).collect();
    svg.polygon("symbol", &outline);
}

/// Each element's number, and the diameter of each pipe that has room for it. A head that is
/// asked for as a pressure cannot be read off the axis, so it is written out.
pub fn label(svg: &mut Svg, solved: &Solution, layout: &Layout, units: Units) {
    let sides = preferring(&[Side::Below]);
    for (index, stretch) in layout.stretches.iter().enumerate() {
        let [from, to] = layout.axis(stretch);
        let number = index + 1;
        let text = match (&solved.model.elements[index], stretch.diameter) {
            (Element::Pipe { .. }, Some(diameter)) if to.0 - from.0 > 90.0 => {
                format!("{number}: ⌀ {}", units.brief(diameter, Dim::Diameter))
            }
            (Element::Machine(_) | Element::Loss(_), _)
                if units.borrowed(Dim::Length).is_some() =>
            {
                let effect = &solved.effects[index];
                format!(
                    "{number}: {}",
                    units.head((effect.gain - effect.loss).abs())
                )
            }
            _ => number.to_string(),
        };
        let spots = [0.5, 0.3, 0.7].map(|share| between(from, to, share));
        svg.label("small muted", &spots, &sides, 13.0, &text);
    }
}

/// One for each pipe whose end has been given an elevation.
pub fn handles(solved: &Solution, layout: &Layout) -> Vec<Handle> {
    let mut handles = Vec::new();
    for (index, element) in solved.model.elements.iter().enumerate() {
        if let Element::Pipe {
            end_elevation: Some(elevation),
            ..
        } = element
        {
            let [_, end] = layout.axis(&layout.stretches[index]);
            handles.push(Handle {
                path: format!("/elements/{index}/end_elevation"),
                name: format!("End elevation, element {}", index + 1),
                value: *elevation,
                dim: Dim::Length,
                at: end,
            });
        }
    }
    handles
}
