//! Branching reservoirs: a sketch with grade lines, and the imbalance against junction head.

use super::chart::{Axis, Chart, Frame, series};
use super::figure::{Canvas, Figure, Handle};
use super::geometry::{Point, Rect, between, direction, offset, scaled};
use super::svg::{AROUND, Roof, Side, Svg, preferring};
use crate::math::{spaced, span};
use crate::problem::junction::Branch;
use crate::solve::junction::Solution;
use crate::units::{Dim, Units};
use crate::words::list;

const MOST_RESERVOIRS: usize = 8;

/// The reservoirs stand in a row. The junction has the middle column to itself, so that no tank
/// stands over it.
struct Row {
    frame: Frame,
    reservoirs: usize,
    half_tank: f64,
}

impl Row {
    fn new(frame: Frame, reservoirs: usize) -> Row {
        let half_tank = (frame.rect().width() / (reservoirs + 1) as f64 * 0.3).min(42.0);
        Row {
            frame,
            reservoirs,
            half_tank,
        }
    }

    fn x(&self, column: usize) -> f64 {
        let rect = self.frame.rect();
        let room = rect.width() - 16.0 - 2.0 * self.half_tank;
        rect.left + 8.0 + self.half_tank + room * column as f64 / self.reservoirs as f64
    }

    fn junction_column(&self) -> usize {
        self.reservoirs / 2
    }

    fn junction(&self) -> Point {
        let y = self.frame.rect().bottom - 38.0;
        (self.x(self.junction_column()), y)
    }

    fn reservoir(&self, index: usize, branch: &Branch, flow: f64) -> Reservoir {
        let level = branch.level;
        let middle = self.junction_column();
        let column = if index < middle { index } else { index + 1 };
        let x = self.x(column);
        let y = self.frame.y.pixel(level);
        let water = Rect::new((x - self.half_tank, y), (x + self.half_tank, y + 32.0));
        let wall = if index < middle {
            water.right
        } else {
            water.left
        };
        let junction = self.junction();
        // A far tank's pipe runs low, under the nearer ones.
        let pipe = match column.abs_diff(middle) {
            1 => vec![(wall, y + 22.0), junction],
            columns => vec![
                (x, y + 30.0),
                (x, junction.1 + 7.0 * (columns - 2) as f64),
                junction,
            ],
        };
        let pump = branch.pump.as_ref().map(|_| {
            let at = between(pipe[0], pipe[1], 0.2);
            let lift = branch.lift(flow);
            Pump {
                at,
                lift,
                top: (at.0, self.frame.y.pixel(level + lift)),
            }
        });
        Reservoir {
            pump,
            index,
            level,
            flow,
            water,
            surface: (x, y),
            grade_line_start: (wall, y),
            handle: (x + self.half_tank * 0.3, y),
            pipe,
        }
    }
}

/// A branch's pump, and the top of the step that it makes in the grade line.
struct Pump {
    at: Point,
    top: Point,
    lift: f64,
}

/// A reservoir and its pipe, laid out in pixels.
struct Reservoir {
    index: usize,
    level: f64,
    flow: f64,
    water: Rect,
    surface: Point,
    grade_line_start: Point,
    handle: Point,
    pipe: Vec<Point>,
    pump: Option<Pump>,
}

impl Reservoir {
    /// The ends of the length of pipe that meets the junction.
    fn last_leg(&self) -> (Point, Point) {
        let last = self.pipe.len() - 1;
        (self.pipe[last - 1], self.pipe[last])
    }

    fn draw(&self, svg: &mut Svg, junction_head: Point) {
        let colour = series(self.index);
        svg.part(&format!("part-{}", self.index), |svg| {
            svg.pipe(&self.pipe, 6.0)
        });
        svg.tank(self.water, Roof::Open);
        let mut grade_line = vec![self.grade_line_start];
        if let Some(pump) = &self.pump {
            grade_line.extend([(pump.at.0, self.grade_line_start.1), pump.top]);
            svg.machine(pump.at, "P");
        }
        grade_line.push(junction_head);
        svg.line(&format!("line dash {colour}"), &grade_line);
        if self.flow != 0.0 {
            let (from, to) = self.last_leg();
            let toward = scaled(direction(from, to), self.flow);
            svg.arrowhead(colour, between(from, to, 0.42), toward, 10.0);
        }
        svg.reserve(self.handle, 7.0);
    }

    fn label(&self, svg: &mut Svg, units: Units) {
        let level = units.brief(self.level, Dim::Length);
        let name = format!("{}: {level}", self.index + 1);
        let above = offset(self.surface, 0.0, -8.0);
        svg.label("strong", &[above], &[Side::Above], 10.0, &name);

        let (from, to) = self.last_leg();
        let spots = [0.42, 0.65, 0.2].map(|share| between(from, to, share));
        let class = format!("strong {}", series(self.index));
        svg.label(&class, &spots, AROUND, 10.0, &units.flow(self.flow.abs()));
        if let Some(pump) = &self.pump {
            let lift = format!("pump adds {}", units.head(pump.lift));
            svg.label(
                &class,
                &[pump.top],
                &preferring(&[Side::Above]),
                20.0,
                &lift,
            );
        }
    }

    fn handle(&self) -> Handle {
        Handle {
            path: format!("/branches/{}/level", self.index),
            name: format!("Level of reservoir {}", self.index + 1),
            value: self.level,
            dim: Dim::Length,
            at: self.handle,
        }
    }
}

pub fn sketch(solved: &Solution, canvas: Canvas) -> Figure {
    let model = &solved.model;
    let units = canvas.units.for_flows(solved.flows.iter().copied());
    let mut chart = elevation_chart(solved, Canvas { units, ..canvas });
    let row = Row::new(chart.frame, solved.flows.len().min(MOST_RESERVOIRS));
    let reservoirs: Vec<Reservoir> = (0..row.reservoirs)
        .map(|index| row.reservoir(index, &model.branches[index], solved.flows[index]))
        .collect();
    let junction = row.junction();
    let head = (junction.0, chart.frame.y.pixel(solved.head));

    let svg = &mut chart.svg;
    for reservoir in &reservoirs {
        reservoir.draw(svg, head);
    }
    draw_piezometer(svg, junction, head, &units.length(solved.head));
    if model.demand != 0.0 {
        draw_demand(svg, junction, model.demand, units);
    }
    for reservoir in &reservoirs {
        reservoir.label(svg, units);
    }
    let title = "Reservoirs and their hydraulic grade lines";
    Figure {
        handles: reservoirs.iter().map(Reservoir::handle).collect(),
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
    let headroom = if has_pump { 0.32 } else { 0.22 };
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
    svg.circle("symbol", junction, 7.0);
    svg.circle("point accent", head, 5.0);
    let sides = preferring(&[Side::Above]);
    let text = format!("J: {reading}");
    svg.label("strong accent", &[head], &sides, 9.0, &text);
}

fn draw_demand(svg: &mut Svg, junction: Point, demand: f64, units: Units) {
    let below = |pixels: f64| offset(junction, 0.0, pixels);
    if demand > 0.0 {
        svg.arrow("ink", below(9.0), below(32.0));
    } else {
        svg.arrow("ink", below(32.0), below(9.0));
    }
    let text = units.flow(demand.abs());
    svg.label("", &[below(25.0)], &[Side::Left, Side::Right], 8.0, &text);
}

fn describe(solved: &Solution, units: Units) -> String {
    let flows = solved.flows.iter().zip(1..).map(|(flow, number)| {
        let verb = if *flow < 0.0 { "receives" } else { "supplies" };
        format!("reservoir {number} {verb} {}", units.flow(flow.abs()))
    });
    let head = units.length(solved.head);
    format!("The junction head is {head}; {}.", list(flows, "and"))
}

/// The imbalance over a range of heads, with more points at each level, where the curve is steep.
fn imbalance_curve(solved: &Solution, (low, high): (f64, f64)) -> Vec<Point> {
    let model = &solved.model;
    let mut heads: Vec<f64> = spaced(low, high, 60).collect();
    for branch in model.branches.iter().take(MOST_RESERVOIRS) {
        heads.extend([-0.004, 0.0, 0.004].map(|share| branch.level + share * (high - low)));
    }
    heads.sort_by(f64::total_cmp);
    let point = |head| (head, model.imbalance(head));
    heads.into_iter().map(point).collect()
}

pub fn imbalance(solved: &Solution, canvas: Canvas) -> Figure {
    let model = &solved.model;
    let units = canvas.units;
    let trials = solved.trials();
    let levels = model.branches.iter().map(|branch| branch.level);
    let heads = levels
        .chain(trials.iter().copied())
        .chain(model.trial)
        .chain([solved.head]);
    let x = Axis::around(heads, 0.04, Dim::Length, units);
    let curve = imbalance_curve(solved, x.range);
    let flows = curve.iter().map(|&(_, flow)| flow).chain([0.0]);
    let y = Axis::around(flows, 0.08, Dim::Flow, units);

    let mut chart = Chart::new(canvas, (x, "Junction head"), (y, "Inflow less outflow"));
    let frame = chart.frame;
    let pixel = |head: f64| frame.pixel((head, model.imbalance(head)));
    chart.line("thin ink", &chart.level(0.0));
    chart.line("bold accent", &curve);
    for (index, head) in trials.iter().enumerate() {
        draw_trial(&mut chart.svg, index, "point s1", pixel(*head));
    }
    if let Some(head) = model.trial {
        draw_trial(&mut chart.svg, trials.len(), "point s2", pixel(head));
    }
    let answer = units.length(solved.head);
    chart.mark((solved.head, 0.0), &answer);
    let svg = &mut chart.svg;
    for (head, name) in trials.iter().zip(["1", "2"]) {
        svg.label("small strong s1", &[pixel(*head)], AROUND, 7.0, name);
    }
    if let Some(head) = model.trial {
        svg.label("small strong s2", &[pixel(head)], AROUND, 7.0, "yours");
    }
    chart.figure(
        "Imbalance against junction head",
        format!("It falls through zero at {answer}."),
    )
}

fn draw_trial(svg: &mut Svg, index: usize, class: &str, at: Point) {
    svg.part(&format!("trial-{index}"), |svg| svg.circle(class, at, 4.5));
}
