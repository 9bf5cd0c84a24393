//! A tank with an orifice in its side, and the jet that falls from it.

use super::facts::Facts;
use super::figure::{Canvas, Figure};
use super::geometry::{Point, Rect, band, between, offset};
use super::svg::{Line, Roof, Side, Svg, preferring};
use crate::math::spaced;
use crate::problem::pipeline::{EndKind, FLOWS};
use crate::solve::pipeline::Solution;
use crate::solve::pipeline::jet::Jet;
use crate::units::{Dim, Units};

/// Half the height of the opening, in pixels.
const OPENING: f64 = 7.0;

/// `None` unless the whole line is a tank and its orifice. It is not to scale.
pub fn sketch(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Option<Figure> {
    let model = &solved.model;
    let is_tank = model.elements.is_empty() && model.from.kind == EndKind::Reservoir;
    let jet = solved
        .jet()
        .filter(|_| is_tank && model.from.level > model.to.level)?;
    let units = canvas.units;
    let width = (canvas.width - 24.0).min(620.0);
    let left = (canvas.width - width) / 2.0;
    let at = |x: f64, y: f64| (left + x * width, y * canvas.height);
    let opening = at(0.36, 0.55);
    let landing = at(0.9, 0.86);

    let mut svg = Svg::new(canvas.width, canvas.height);
    let roof = if model.from.pressure == 0.0 {
        Roof::Open
    } else {
        Roof::Closed
    };
    svg.tank(Rect::new(at(0.0, 0.14), at(0.36, 0.7)), roof);
    draw_jet(&mut svg, &jet, opening, landing);
    if facts.is_question() {
        label_givens(&mut svg, &at, facts);
        return Some(svg.figure("", ""));
    }
    let head = units.length(model.from.level - model.to.level);
    measure(
        &mut svg,
        [at(0.28, 0.14), at(0.28, 0.55)],
        Side::Left,
        &head,
    );
    svg.line("thin dash muted", &[at(0.26, 0.55), opening]);
    if let (Some(throw), Some(drop)) = (jet.throw, model.to.orifice.drop) {
        let ends = [at(0.36, 0.9), at(0.9, 0.9)];
        measure(
            &mut svg,
            ends,
            Side::Below,
            &format!("x = {}", units.length(throw)),
        );
        let ends = [at(0.96, 0.55), at(0.96, 0.86)];
        svg.line("thin dash muted", &[at(0.5, 0.55), ends[0]]);
        let fall = format!("y = {}", units.length(drop));
        if canvas.is_narrow() {
            // The jet leaves no room on the inside of the line.
            svg.dimension(ends[0], ends[1]);
            let beside = offset(between(ends[0], ends[1], 0.5), 14.0, 0.0);
            svg.turned_text("strong", beside, -90.0, &fall);
        } else {
            measure(&mut svg, ends, Side::Left, &fall);
        }
    }
    let issuing = issuing(solved, &jet, units);
    label_answer(&mut svg, &at, &issuing, facts);
    Some(svg.figure(
        "A jet from an orifice",
        format!("Under {head} of head, the jet carries {issuing}."),
    ))
}

/// `at` gives the pixel of a place in the picture.
fn label_givens(svg: &mut Svg, at: &dyn Fn(f64, f64) -> Point, facts: &mut Facts) {
    let opening = at(0.36, 0.55);
    svg.note(at(0.18, 0.14), Side::Below, 12.0, &facts.take_all("/from"));
    let drop = facts.take("/to", &["drop"]);
    if !drop.is_empty() {
        svg.line("thin dash muted", &[opening, at(0.96, 0.55)]);
        svg.dimension(at(0.96, 0.55), at(0.96, 0.86));
        svg.note(at(0.96, 0.64), Side::Left, 6.0, &drop);
    }
    let mut lines = facts.take("", FLOWS);
    lines.extend(facts.take_all("/to"));
    svg.note(opening, Side::AboveRight, 14.0, &lines);
}

fn label_answer(svg: &mut Svg, at: &dyn Fn(f64, f64) -> Point, issuing: &str, facts: &mut Facts) {
    // What issues says the flow.
    facts.take("", &["flow"]);
    let mut lines = facts.take("/to", &["diameter"]);
    lines.extend(facts.take_unknowns("/to"));
    lines.push(Line::new("strong s0", issuing));
    svg.note(at(0.36, 0.55), Side::AboveRight, 14.0, &lines);
    let mut lines = facts.take_unknowns("/from");
    lines.extend(facts.take("/from", &["pressure"]));
    svg.note(at(0.18, 0.14), Side::Above, 16.0, &lines);
}

fn issuing(solved: &Solution, jet: &Jet, units: Units) -> String {
    format!(
        "{} at {}",
        units.flow(solved.outflow()),
        units.show(jet.velocity, Dim::Velocity)
    )
}

/// A parabola that narrows to its vena contracta.
fn draw_jet(svg: &mut Svg, jet: &Jet, opening: Point, landing: Point) {
    let [upper, lower] = [-1.0, 1.0].map(|side| {
        let edge = |share: f64| {
            let (x, _) = between(opening, landing, share);
            let (_, y) = between(opening, landing, share * share);
            let narrowed = jet.cc.sqrt() + (1.0 - jet.cc.sqrt()) * (-40.0 * share).exp();
            (x, y + side * OPENING * narrowed)
        };
        spaced(0.0, 1.0, 60).map(edge).collect::<Vec<Point>>()
    });
    let gap = [offset(opening, -2.0, 0.0), offset(opening, 2.0, 0.0)];
    svg.wide_strokes("bore", 2.0 * OPENING, &[gap]);
    svg.polygon("water", &band(&upper, &lower));
    svg.line("thin s0", &upper);
    svg.line("thin s0", &lower);
}

fn measure(svg: &mut Svg, [from, to]: [Point; 2], side: Side, text: &str) {
    svg.dimension(from, to);
    svg.insist(
        "strong",
        &[between(from, to, 0.5), between(from, to, 0.2)],
        &preferring(&[side]),
        6.0,
        text,
    );
}
