//! The pipes, fittings and machines of a profile.

use super::layout::Layout;
use crate::physics::fittings::Family;
use crate::plot::facts::{Facts, fitting_name};
use crate::plot::figure::Handle;
use crate::plot::geometry::{Point, Rect, between, direction, offset, scaled};
use crate::plot::svg::{Line, Side, Svg, preferring};
use crate::problem::pipeline::Element;
use crate::solve::pipeline::Solution;
use crate::units::{Dim, Units};

/// In a longer line, a number that has no room is left out.
const MOST_NUMBERED: usize = 12;

/// All the walls are drawn before any bore, so that no wall crosses a joint.
pub fn draw_pipe(svg: &mut Svg, layout: &Layout) {
    let stretches = &layout.stretches;
    let axis: Vec<Point> = stretches
        .iter()
        .flat_map(|stretch| layout.axis(stretch))
        .collect();
    let [first, .., last] = axis[..] else {
        let ends = [layout.inlet, layout.outlet];
        svg.pipe(&ends, layout.end_bores[1][1]);
        return;
    };
    for (class, thickness) in [("wall", 2.6), ("bore", 0.0)] {
        for (index, stretch) in stretches.iter().enumerate() {
            let ends = layout.axis(stretch);
            let width = stretch.bores[0].min(stretch.bores[1]) + thickness;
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
    for stretch in stretches {
        svg.avoid_pipe(&layout.axis(stretch), stretch.bores[0]);
    }
}

pub fn draw_symbols(svg: &mut Svg, solved: &Solution, layout: &Layout) {
    for (index, stretch) in layout.stretches.iter().enumerate() {
        let element = &solved.model.elements[index];
        let [from, to] = layout.axis(stretch);
        let width = to.0 - from.0;
        let size = (width * 0.4).clamp(3.0, 8.0);
        svg.part(&format!("part-{index}"), |svg| match element {
            Element::Transition { .. } => svg.cone(from, width, stretch.bores),
            _ => draw_symbol(svg, element, between(from, to, 0.5), size, stretch.bores[0]),
        });
    }
}

/// An arrow on each pipe that has room for one.
pub fn draw_flow_arrows(svg: &mut Svg, solved: &Solution, layout: &Layout) {
    for (index, _) in solved.model.pipes() {
        let flow = solved.effects[index].flow - solved.model.elements[index].draw_off() / 2.0;
        let [from, to] = layout.axis(&layout.stretches[index]);
        if flow != 0.0 && to.0 - from.0 > 30.0 {
            svg.arrowhead(
                "ink",
                between(from, to, 0.5),
                scaled(direction(from, to), flow),
                7.5,
            );
        }
    }
}

/// A row of arrows out of each pipe that gives off flow.
pub fn draw_offtakes(svg: &mut Svg, solved: &Solution, layout: &Layout) {
    for (element, stretch) in solved.model.elements.iter().zip(&layout.stretches) {
        if element.draw_off() == 0.0 {
            continue;
        }
        let [from, to] = layout.axis(stretch);
        let count = ((to.0 - from.0) / 26.0).clamp(2.0, 14.0) as u8;
        for arrow in 0..count {
            let on_axis = between(from, to, (f64::from(arrow) + 0.5) / f64::from(count));
            let start = offset(on_axis, 0.0, stretch.bores[0] / 2.0 + 1.0);
            svg.arrow("s0", start, offset(start, 0.0, 15.0));
        }
    }
}

/// `size` is half the width of the symbol.
fn draw_symbol(svg: &mut Svg, element: &Element, at: Point, size: f64, bore: f64) {
    match element {
        Element::Pipe { .. } | Element::Transition { .. } => {}
        Element::Machine(machine) => svg.machine(at, if machine.is_turbine() { "T" } else { "P" }),
        Element::Fitting { placed, .. } => match placed.record.map(|record| record.family) {
            Some(Family::Valve | Family::CheckValve) => {
                svg.valve("symbol", at, (1.0, 0.0), size.max(0.65 * bore))
            }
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

/// "3: Gate valve".
pub fn heading(index: usize, element: &Element) -> Line {
    let name = match element {
        Element::Pipe { .. } => "Pipe".into(),
        Element::Fitting {
            placed,
            angle: Some(_),
            ..
        } if placed.record.is_none() => "Bend".into(),
        Element::Fitting { placed, .. } => fitting_name(placed),
        Element::Transition { .. } => "Transition".into(),
        Element::Loss(_) => "Loss".into(),
        Element::Machine(machine) if machine.is_turbine() => "Turbine".into(),
        Element::Machine(_) => "Pump".into(),
    };
    Line::new("small muted", format!("{}: {name}", index + 1))
}

/// Names each element of which something was found, and says which those are.
pub fn label_unknowns(
    svg: &mut Svg,
    solved: &Solution,
    layout: &Layout,
    facts: &mut Facts,
) -> Vec<usize> {
    let mut named = Vec::new();
    for (index, element) in solved.model.elements.iter().enumerate() {
        let mut lines = facts.take_unknowns(&format!("/elements/{index}"));
        if !lines.is_empty() {
            lines.insert(0, heading(index, element));
            let [from, to] = layout.axis(&layout.stretches[index]);
            svg.note(between(from, to, 0.5), Side::Below, 13.0, &lines);
            named.push(index);
        }
    }
    named
}

/// The number of each element that is not yet `named`, with the diameter of each pipe that starts
/// a new size or has room for it, and each machine's head.
pub fn label(svg: &mut Svg, solved: &Solution, layout: &Layout, named: &[usize], units: Units) {
    let sides = preferring(&[Side::Below]);
    let elements = &solved.model.elements;
    let mut last_diameter = None;
    let mut numbers = Vec::new();
    for (index, element) in elements.iter().enumerate() {
        let [from, to] = layout.axis(&layout.stretches[index]);
        let spots = [0.5, 0.3, 0.7].map(|share| between(from, to, share));
        let mut text = (index + 1).to_string();
        if let Some(pipe) = element.pipe() {
            let diameter = pipe.diameter();
            if last_diameter != Some(diameter) || to.0 - from.0 > 90.0 {
                text += &format!(": ⌀ {}", units.brief(diameter, Dim::Diameter));
            }
            last_diameter = Some(diameter);
        } else if matches!(element, Element::Machine(_) | Element::Loss(_)) {
            let effect = &solved.effects[index];
            text += &format!(": {}", units.head((effect.gain - effect.loss).abs()));
        }
        if element.draw_off() != 0.0 {
            let drawn = format!("{} drawn off", units.flow(element.draw_off()));
            svg.insist("small s0", &spots, &sides, 24.0, &drawn);
        }
        if named.contains(&index) {
            continue;
        }
        if text.contains(':') && elements.len() <= MOST_NUMBERED {
            svg.insist("small muted", &spots, &sides, 13.0, &text);
        } else {
            numbers.push((spots, text));
        }
    }
    // A bare number fits almost anywhere, so it takes what room is left.
    for (spots, text) in numbers {
        if elements.len() <= MOST_NUMBERED {
            svg.insist("small muted", &spots, &sides, 13.0, &text);
        } else {
            svg.label("small muted", &spots, &sides, 13.0, &text);
        }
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
