//! What some nodes and links do through a run: a chart for each quantity.

use super::chart::{Axis, Chart, Frame, series};
use super::figure::{Canvas, Figure};
use super::geometry::Point;
use super::scene::{Item, Measure};
use super::svg::{Side, preferring};
use crate::explain::network::tracked;
use crate::math::span;
use crate::network::NodeKind;
use crate::network::time::{self, Run};
use crate::units::{Dim, Units, clock};
use crate::words::{list, shorten};
use crate::working::Table;

/// One element's values, by frame. One that is cut off has NaN.
pub struct Series {
    name: String,
    quantity: String,
    dim: Dim,
    values: Vec<f64>,
    /// Whether each holds until the next, and does not lead to it.
    is_stepped: bool,
}

/// A quantity's name, what it measures, and its value at each frame.
struct Values(String, Dim, Vec<f64>);

fn at_node(run: &Run, node: usize, measure: Option<Measure>) -> Values {
    let network = &*run.network;
    let values = |name: &str, dim, value: &dyn Fn(&time::Frame) -> f64| {
        Values(name.into(), dim, run.frames.iter().map(value).collect())
    };
    let head = |frame: &time::Frame| frame.hydraulics.heads[node];
    let above = |frame: &time::Frame| head(frame) - network.nodes[node].elevation;
    match (tracked(network), &network.nodes[node].kind) {
        (Some((name, dim)), _) if measure == Some(Measure::Quality) => {
            values(&name, dim, &|frame| frame.quality[node])
        }
        _ if measure == Some(Measure::Head) => values("Head", Dim::Length, &head),
        (_, NodeKind::Tank(_)) => values("Depth", Dim::Length, &above),
        (_, NodeKind::Reservoir { .. }) => {
            values("Flow", Dim::Flow, &|frame| -frame.hydraulics.outflows[node])
        }
        _ if network.setting.has_density() => values("Pressure", Dim::Pressure, &|frame| {
            above(frame) * network.setting.weight()
        }),
        _ => values("Pressure head", Dim::Length, &above),
    }
}

fn in_link(run: &Run, link: usize, measure: Option<Measure>) -> Values {
    let flows = run.frames.iter().map(|frame| frame.hydraulics.flows[link]);
    match run.network.links[link].area() {
        Some(area) if measure == Some(Measure::Velocity) => Values(
            "Velocity".into(),
            Dim::Velocity,
            flows.map(|flow| flow / area).collect(),
        ),
        _ => Values("Flow".into(), Dim::Flow, flows.collect()),
    }
}

impl Series {
    /// Of whatever the map is coloured by, if the element has that; and otherwise of what matters most to it.
    pub fn new(run: &Run, item: Item, measure: Option<Measure>) -> Series {
        let (name, Values(quantity, dim, values)) = match item {
            Item::Node(node) => (run.network.node_name(node), at_node(run, node, measure)),
            Item::Link(link) => (run.network.link_name(link), in_link(run, link, measure)),
        };
        Series {
            name: shorten(&name, 22),
            is_stepped: matches!(dim, Dim::Flow | Dim::Velocity | Dim::Pressure),
            quantity,
            dim,
            values,
        }
    }

    fn points(&self, run: &Run) -> Vec<Point> {
        let mut points: Vec<Point> = Vec::new();
        for (frame, value) in run.frames.iter().zip(&self.values) {
            if let Some(&(_, before)) = points.last().filter(|_| self.is_stepped) {
                points.push((frame.time, before));
            }
            points.push((frame.time, *value));
        }
        points
    }
}

/// The series that share each chart.
pub fn grouped(all: Vec<Series>) -> Vec<Vec<Series>> {
    let mut groups: Vec<Vec<Series>> = Vec::new();
    for one in all {
        match groups
            .iter_mut()
            .find(|group| group[0].quantity == one.quantity)
        {
            Some(group) => group.push(one),
            None => groups.push(vec![one]),
        }
    }
    groups
}

pub fn chart(run: &Run, group: &[Series], canvas: Canvas) -> Figure {
    let Series { quantity, dim, .. } = &group[0];
    let units = canvas.units;
    let values = || group.iter().flat_map(|one| one.values.iter().copied());
    let x = Axis::linear(
        (0.0, run.network.times.duration.max(clock::HOUR)),
        Dim::Duration,
        units,
    );
    let y = Axis::around(values(), 0.12, *dim, units);
    // A long name would not fit beside a low chart, and the caption has it.
    let side = if quantity.chars().count() > 10 && canvas.height < 220.0 {
        ""
    } else {
        quantity
    };
    let mut chart = Chart::new(canvas, (x, "Time"), (y, side));
    let mut lines = Vec::new();
    for (index, one) in group.iter().enumerate() {
        let points = one.points(run);
        let runs = points.split(|(_, value)| value.is_nan());
        let class = format!("line {}", series(index));
        lines.push(Vec::from_iter(runs.flat_map(|run| chart.line(&class, run))));
    }
    for (index, (one, line)) in group
        .iter()
        .zip(&lines)
        .enumerate()
        .filter(|_| group.len() > 1)
    {
        let share = (index as f64 + 0.7) / (group.len() as f64 + 0.4);
        chart.name(
            &format!("small strong {}", series(index)),
            line,
            share,
            &one.name,
        );
    }
    let (low, high) = span(values());
    let names = list(group.iter().map(|one| &one.name), "and");
    let description = format!(
        "It lies between {} and {}.",
        y.scale.show(low),
        y.scale.show(high)
    );
    chart.figure(format!("{quantity}: {names}"), description)
}

/// A line down a chart at one frame's time, with each series' value on it.
pub fn cursor(group: &[Series], (frame, time): (usize, f64), axes: Frame, size: Point) -> String {
    let mut chart = Chart::over(axes, size);
    let (low, high) = axes.y.range;
    chart.svg.line(
        "thin ink",
        &[low, high].map(|value| axes.pixel((time, value))),
    );
    for (index, one) in group.iter().enumerate() {
        if let Some(value) = one.values.get(frame).filter(|value| !value.is_nan()) {
            let at = axes.pixel((time, *value));
            chart
                .svg
                .circle(&format!("point {}", series(index)), at, 4.5);
            if group.len() == 1 {
                let sides = preferring(&[Side::AboveRight]);
                chart
                    .svg
                    .label("strong", &[at], &sides, 6.0, &axes.y.scale.show(*value));
            }
        }
    }
    chart.svg.body
}

pub fn table(run: &Run, all: &[&Series], units: Units) -> Table {
    let mut table = Table::new("", units).numbers(
        "Time",
        Dim::Duration,
        run.frames.iter().map(|frame| frame.time),
    );
    for one in all {
        let values = one
            .values
            .iter()
            .map(|value| (!value.is_nan()).then_some(*value));
        table = table.numbers(&format!("{}, {}", one.quantity, one.name), one.dim, values);
    }
    table
}
