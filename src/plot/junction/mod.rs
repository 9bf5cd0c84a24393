//! Branching reservoirs: a sketch with grade lines, and the imbalance against junction head.

mod imbalance;
mod question;
mod row;

pub use imbalance::imbalance;
pub use question::question;

use super::chart::{Axis, Chart, Frame, series};
use super::facts::{ANSWER, Facts};
use super::figure::{Canvas, Figure, Handle};
use super::geometry::{Point, Rect, between, direction, offset, scaled};
use super::svg::{Line, Side, Svg, preferring};
use crate::math::span;
use crate::problem::junction::Branch;
use crate::solve::junction::Solution;
use crate::units::{Dim, Units};
use crate::words::list;
use row::{MOST_RESERVOIRS, Reservoir, Row, branch_bores};

/// A branch in its place, with its flow.
struct Flowing<'a> {
    reservoir: Reservoir,
    branch: &'a Branch,
    flow: f64,
}

impl Flowing<'_> {
    /// The top of the step that its pump makes in the grade line.
    fn pump_top(&self, frame: Frame) -> Option<Point> {
        self.branch.pump.as_ref()?;
        let head = self.branch.level + self.branch.lift(self.flow);
        Some((self.reservoir.pump_place().0, frame.y.pixel(head)))
    }

    fn draw(&self, svg: &mut Svg, frame: Frame, junction_head: Point) {
        let reservoir = &self.reservoir;
        let colour = series(reservoir.index);
        reservoir.draw_apparatus(svg);
        let mut grade_line = vec![reservoir.grade_line_start];
        if let Some(top) = self.pump_top(frame) {
            grade_line.extend([(top.0, reservoir.grade_line_start.1), top]);
            svg.machine(reservoir.pump_place(), "P");
        }
        grade_line.push(junction_head);
        svg.line(&format!("line dash {colour}"), &grade_line);
        if self.flow != 0.0 {
            let (from, to) = reservoir.last_leg();
            let toward = scaled(direction(from, to), self.flow);
            svg.arrowhead(colour, between(from, to, 0.55), toward, 10.0);
        }
        svg.reserve(reservoir.handle, Handle::REACH);
    }

    fn label_level(&self, svg: &mut Svg, facts: &mut Facts, units: Units) {
        let index = self.reservoir.index;
        let parent = format!("/branches/{index}");
        let mut level = units.brief(self.branch.level, Dim::Length);
        let mut class = "strong";
        if facts.is_found(&format!("{parent}/level")) {
            facts.take(&parent, &["level"]);
            level = units
                .headline(Dim::Length, self.branch.level)
                .show(self.branch.level);
            class = ANSWER;
        }
        let text = format!("{}: {level}", index + 1);
        svg.insist(
            class,
            &[self.reservoir.surface],
            &[Side::Above],
            16.0,
            &text,
        );
    }

    fn diameter(&self, units: Units) -> Option<Line> {
        let diameter = units.brief(self.branch.conduit.pipe()?.diameter(), Dim::Diameter);
        let text = format!("{}: ⌀ {diameter}", self.reservoir.index + 1);
        Some(Line::new("small muted", text))
    }

    /// A narrow picture has room beside a pipe only for its flow.
    fn label_pipe(&self, svg: &mut Svg, frame: Frame, facts: &mut Facts, canvas: Canvas) {
        let units = canvas.units;
        let index = self.reservoir.index;
        let class = format!("strong {}", series(index));
        let flow = units.flow(self.flow.abs());
        let (from, to) = self.reservoir.last_leg();
        if canvas.is_narrow() {
            let spots = [0.5, 0.7, 0.25].map(|share| between(from, to, share));
            let sides = preferring(&[Side::Below]);
            svg.insist(&format!("small {class}"), &spots, &sides, 12.0, &flow);
        } else {
            let mut lines = vec![Line::new(&class, flow)];
            lines.extend(self.diameter(units));
            lines.extend(facts.take_unknowns(&format!("/branches/{index}")));
            svg.note(between(from, to, 0.5), Side::Below, 11.0, &lines);
        }
        if let Some(top) = self.pump_top(frame) {
            let lift = format!("pump adds {}", units.head(self.branch.lift(self.flow)));
            svg.note(top, Side::Above, 6.0, &[Line::new(&class, lift)]);
        }
    }

    fn handle(&self) -> Handle {
        let index = self.reservoir.index;
        Handle {
            path: format!("/branches/{index}/level"),
            name: format!("Level of reservoir {}", index + 1),
            value: self.branch.level,
            dim: Dim::Length,
            at: self.reservoir.handle,
        }
    }
}

pub fn sketch(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Figure {
    let model = &solved.model;
    let units = canvas.units.for_flows(solved.flows.iter().copied());
    let canvas = Canvas { units, ..canvas };
    let mut chart = elevation_chart(solved, canvas);
    let frame = chart.frame;
    let count = solved.flows.len().min(MOST_RESERVOIRS);
    let row = Row::new(frame, count);
    let bores = branch_bores(model, facts);
    let branches = Vec::from_iter((0..count).map(|index| Flowing {
        reservoir: row.reservoir(index, model.branches[index].level, bores[index]),
        branch: &model.branches[index],
        flow: solved.flows[index],
    }));
    let junction = row.junction();
    let head = (junction.0, frame.y.pixel(solved.head));

    let svg = &mut chart.svg;
    for branch in &branches {
        branch.draw(svg, frame, head);
    }
    for branch in &branches {
        branch.label_level(svg, facts, units);
    }
    draw_piezometer(svg, junction, head, &units.length(solved.head));
    if model.demand != 0.0 {
        draw_demand(svg, junction, model.demand, units);
    }
    for branch in &branches {
        branch.label_pipe(svg, frame, facts, canvas);
    }
    if canvas.is_narrow() {
        let diameters = branches.iter().filter_map(|branch| branch.diameter(units));
        svg.footnote(&Vec::from_iter(diameters));
    }
    let title = "Reservoirs and their hydraulic grade lines";
    Figure {
        handles: branches.iter().map(Flowing::handle).collect(),
        ..chart.figure(title, describe(solved, units))
    }
}

/// A chart with only an upright axis, which takes over most of the room of the level one.
fn elevation_chart(solved: &Solution, canvas: Canvas) -> Chart {
    let levels = solved.model.branches.iter().map(|branch| branch.level);
    let branches = solved.model.branches.iter().zip(&solved.flows);
    let lifted = branches.map(|(branch, flow)| branch.level + branch.lift(*flow));
    let (low, high) = span(levels.chain(lifted).chain([solved.head]));
    let levels_differ = high - low > 1e-6 * high.abs().max(1.0);
    let spread = if levels_differ { high - low } else { 10.0 };
    let has_pump = solved
        .model
        .branches
        .iter()
        .any(|branch| branch.pump.is_some());
    let headroom = if has_pump { 0.36 } else { 0.3 };
    let range = (low - 0.62 * spread, high + headroom * spread);
    let x = Axis::linear((0.0, 1.0), Dim::Number, canvas.units);
    let y = Axis::linear(canvas.held.unwrap_or(range), Dim::Length, canvas.units);
    let mut chart = Chart::blank(canvas.with_height(canvas.height + 30.0), x, y, 4.0);
    chart.svg.size = (canvas.width, canvas.height);
    chart.y_axis("Elevation");
    chart.svg.keep_labels_within(Rect {
        bottom: canvas.height,
        ..chart.frame.rect()
    });
    chart
}

fn draw_piezometer(svg: &mut Svg, junction: Point, head: Point, reading: &str) {
    svg.pipe(&[junction, head], 3.5);
    svg.circle("symbol", junction, 9.0);
    svg.circle("point accent", head, 5.0);
    let sides = preferring(&[Side::Above]);
    let text = format!("J: {reading}");
    svg.insist("strong accent", &[head], &sides, 9.0, &text);
}

fn draw_demand(svg: &mut Svg, junction: Point, demand: f64, units: Units) {
    let below = |pixels: f64| offset(junction, 0.0, pixels);
    if demand > 0.0 {
        svg.arrow("ink", below(9.0), below(32.0));
    } else {
        svg.arrow("ink", below(32.0), below(9.0));
    }
    let text = units.flow(demand.abs());
    svg.insist("", &[below(25.0)], &[Side::Left, Side::Right], 8.0, &text);
}

fn describe(solved: &Solution, units: Units) -> String {
    let flows = solved.flows.iter().zip(1..).map(|(flow, number)| {
        let verb = if *flow < 0.0 { "receives" } else { "supplies" };
        format!("reservoir {number} {verb} {}", units.flow(flow.abs()))
    });
    let head = units.length(solved.head);
    format!("The junction head is {head}; {}.", list(flows, "and"))
}
