//! Where each element of a pipeline lies in its profile.

use crate::physics::fittings::Family;
use crate::physics::section::Shape;
use crate::plot::bores::{PLAIN_BORE, bores};
use crate::plot::chart::Frame;
use crate::plot::figure::Canvas;
use crate::plot::geometry::{Point, between};
use crate::problem::pipeline::{Element, Pipeline};
use crate::solve::pipeline::Solution;

/// The room that an element leaves for the handle on the joint before it, in pixels.
const HANDLE_ROOM: f64 = 26.0;

/// How many straight pieces stand for the curved grade lines of a pipe with draw-off.
const CURVE_PIECES: u8 = 24;

/// One element as drawn: its two ends across the page, and each line's height at them.
#[derive(Clone)]
pub struct Stretch {
    pub x: [f64; 2],
    pub distance: [f64; 2],
    pub elevation: [f64; 2],
    pub egl: [f64; 2],
    pub hgl: [f64; 2],
    /// Whether its elevations are given, and not assumed.
    pub known: bool,
    /// Its width in pixels at each end. They differ only for a transition.
    pub bores: [f64; 2],
}

pub struct Layout {
    pub frame: Frame,
    pub stretches: Vec<Stretch>,
    /// The stretches, cut short enough that the grade lines are straight over each.
    pub pieces: Vec<Stretch>,
    /// Where the line meets its two ends.
    pub inlet: Point,
    pub outlet: Point,
    /// The room for each end, in pixels.
    pub end_width: f64,
    /// For each end, its own bore and that of the line beside it.
    pub end_bores: [[f64; 2]; 2],
}

impl Layout {
    pub fn new(solved: &Solution, frame: Frame, canvas: Canvas) -> Layout {
        let stations = &solved.profile.stations;
        let end_width = if canvas.is_narrow() { 38.0 } else { 76.0 };
        let left = frame.rect().left + 8.0 + end_width;
        let right = frame.rect().right - 4.0 - end_width;
        let bores = section_bores(&solved.model);
        let stretches = stretches(solved, &bores, left, right);
        let first = stretches.first().map(|stretch| stretch.bores[0]);
        let last = stretches.last().map(|stretch| stretch.bores[1]);
        let end_bore = |own: Option<f64>, beside: Option<f64>| {
            [own.or(beside), beside.or(own)].map(|bore| bore.unwrap_or(PLAIN_BORE))
        };
        Layout {
            end_bores: [
                end_bore(bores[0], first),
                end_bore(bores[bores.len() - 1], last.or(bores[0])),
            ],
            frame,
            pieces: pieces(solved, &stretches),
            stretches,
            inlet: (left, frame.y.pixel(stations[0].elevation)),
            outlet: (right, frame.y.pixel(stations[stations.len() - 1].elevation)),
            end_width,
        }
    }

    /// The ends of a line over a stretch, given its `heights` there.
    pub fn pixels(&self, stretch: &Stretch, heights: [f64; 2]) -> [Point; 2] {
        [0, 1].map(|end| (stretch.x[end], self.frame.y.pixel(heights[end])))
    }

    /// The ends of a stretch's centre line.
    pub fn axis(&self, stretch: &Stretch) -> [Point; 2] {
        self.pixels(stretch, stretch.elevation)
    }

    /// A point on the longest stretch, where the flow is written.
    pub fn mid_pipe(&self) -> Point {
        let width = |stretch: &Stretch| stretch.x[1] - stretch.x[0];
        let longest = self
            .stretches
            .iter()
            .max_by(|a, b| width(a).total_cmp(&width(b)));
        let [from, to] = longest.map_or([self.inlet, self.outlet], |stretch| self.axis(stretch));
        between(from, to, 0.5)
    }
}

/// The widths of the upstream end, of each element and of the downstream end, for those that have
/// a section of their own.
fn section_bores(model: &Pipeline) -> Vec<Option<f64>> {
    let mut shapes = vec![model.from.shape];
    shapes.extend(
        model
            .elements
            .iter()
            .map(|element| element.pipe().map(|pipe| pipe.shape)),
    );
    shapes.push(model.to.shape);
    let diameter = |shape: &Option<Shape>| shape.map(|shape| shape.hydraulic_diameter());
    let diameters: Vec<Option<f64>> = shapes.iter().map(diameter).collect();
    let widths = bores(&diameters).into_iter().zip(diameters);
    widths
        .map(|(width, diameter)| diameter.and(Some(width)))
        .collect()
}

/// The pixels that an element needs, whatever its length.
fn least_width(element: &Element) -> f64 {
    match element {
        Element::Pipe { .. } => 26.0,
        Element::Machine(_) => 30.0,
        Element::Fitting { placed, .. } => match placed.record.map(|record| record.family) {
            Some(Family::Entrance | Family::Exit) => 7.0,
            _ => 20.0,
        },
        _ => 20.0,
    }
}

/// With room to stand clear of a handle at the end of the pipe before it.
fn needed_width(elements: &[Element], index: usize) -> f64 {
    let before = index.checked_sub(1).map(|before| &elements[before]);
    let follows_handle = matches!(
        before,
        Some(Element::Pipe {
            end_elevation: Some(_),
            ..
        })
    );
    let element = &elements[index];
    let has_symbol = element.pipe().is_none() && least_width(element) >= 20.0;
    least_width(element)
        + if follows_handle && has_symbol {
            HANDLE_ROOM
        } else {
            0.0
        }
}

/// Fittings have no length, so each is given a few pixels; the pipes share the rest by length.
fn widths(solved: &Solution, room: f64) -> Vec<f64> {
    let elements = &solved.model.elements;
    let stations = &solved.profile.stations;
    let needed: f64 = (0..elements.len())
        .map(|index| needed_width(elements, index))
        .sum();
    let length = stations[elements.len()].distance;
    let squeeze = if length > 0.0 {
        (room * 0.6 / needed).min(1.0)
    } else {
        room / needed
    };
    let spare = room - needed * squeeze;
    let mut widths = Vec::new();
    for (index, ends) in stations.windows(2).enumerate() {
        let mut width = needed_width(elements, index) * squeeze;
        if length > 0.0 {
            width += (ends[1].distance - ends[0].distance) / length * spare;
        }
        widths.push(width);
    }
    widths
}

fn stretches(solved: &Solution, bores: &[Option<f64>], left: f64, right: f64) -> Vec<Stretch> {
    let profile = &solved.profile;
    let first_after = |place: usize| bores[place..].iter().flatten().next().copied();
    let first_pipe = bores[1..bores.len() - 1].iter().flatten().next().copied();
    let starts_with_transition = matches!(
        solved.model.elements.first(),
        Some(Element::Transition { .. })
    );
    let first = first_pipe
        .filter(|_| !starts_with_transition)
        .or(first_after(0));
    let mut bore = first.unwrap_or(PLAIN_BORE);
    let mut stretches = Vec::new();
    let mut x = left;
    for (index, width) in widths(solved, right - left).into_iter().enumerate() {
        let ends = [profile.stations[index], profile.stations[index + 1]];
        let egl = ends.map(|end| end.egl);
        let hgl = match solved.model.elements[index] {
            Element::Pipe { .. } => egl.map(|egl| egl - profile.velocity_heads[index]),
            _ => ends.map(|end| end.hgl),
        };
        let before = bores[index + 1].unwrap_or(bore);
        bore = match solved.model.elements[index] {
            Element::Transition { .. } => first_after(index + 1).unwrap_or(before),
            _ => before,
        };
        stretches.push(Stretch {
            x: [x, x + width],
            distance: ends.map(|end| end.distance),
            elevation: ends.map(|end| end.elevation),
            egl,
            hgl,
            known: ends[0].known && ends[1].known,
            bores: [before, bore],
        });
        x += width;
    }
    stretches
}

fn pieces(solved: &Solution, stretches: &[Stretch]) -> Vec<Stretch> {
    let mut pieces = Vec::new();
    for (index, stretch) in stretches.iter().enumerate() {
        if solved.model.elements[index].draw_off() == 0.0 {
            pieces.push(stretch.clone());
            continue;
        }
        for piece in 0..CURVE_PIECES {
            let shares = [piece, piece + 1].map(|end| f64::from(end) / f64::from(CURVE_PIECES));
            let part = |[start, end]: [f64; 2]| shares.map(|share| start + (end - start) * share);
            if let [Some(start), Some(end)] = shares.map(|share| solved.grades_along(index, share))
            {
                pieces.push(Stretch {
                    x: part(stretch.x),
                    distance: part(stretch.distance),
                    elevation: part(stretch.elevation),
                    egl: [start.egl, end.egl],
                    hgl: [start.hgl, end.hgl],
                    ..*stretch
                });
            }
        }
    }
    pieces
}
