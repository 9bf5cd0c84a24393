//! A transient along its profile, and through time at one node.

use super::chart::{Axis, Chart, Frame};
use super::figure::{Canvas, Figure};
use super::geometry::{Point, points_along};
use super::network::protection::cavity;
use super::svg::{AROUND, Anchor, Side, text_width};
use crate::network::Network;
use crate::network::transient::record::{Record, Station};
use crate::network::transient::{Surge, boiling};
use crate::units::Dim;
use crate::words::shorten;

fn along(record: &Record, head: impl Fn(&Station) -> f64) -> Vec<Point> {
    record
        .stations
        .iter()
        .map(|station| (station.distance, head(station)))
        .collect()
}

/// A line's class, its name, how far along it that goes, and its points.
type Line = (&'static str, &'static str, f64, Vec<Point>);

fn lines(network: &Network, surge: &Surge) -> Vec<Line> {
    let record = &surge.record;
    let above_pipe = |head: f64| along(record, |station| station.elevation + head);
    let mut lines = vec![
        (
            "thin dash muted",
            "Boils",
            0.25,
            above_pipe(boiling(network)),
        ),
        ("bold ink", "Pipe", 0.8, above_pipe(0.0)),
        (
            "line s1",
            "Highest",
            0.3,
            along(record, |station| station.highest),
        ),
        (
            "line s2",
            "Lowest",
            0.45,
            along(record, |station| station.lowest),
        ),
    ];
    lines.extend(
        surge
            .brief
            .most
            .map(|most| ("thin dash ink", "Rating", 0.1, above_pipe(most))),
    );
    if let Some(bare) = &surge.unprotected {
        lines.push((
            "thin dash s1",
            "Unprotected",
            0.6,
            along(bare, |station| station.highest),
        ));
        lines.push((
            "thin dash s2",
            "",
            0.0,
            along(bare, |station| station.lowest),
        ));
    }
    lines
}

/// Marks the nodes on the pipe, and names them along the top, as far as there is room.
fn mark_nodes(chart: &mut Chart, network: &Network, record: &Record) {
    let rect = chart.frame.rect();
    let mut nodes = Vec::from_iter(
        record
            .stations
            .iter()
            .filter_map(|station| Some((station.node?, station))),
    );
    nodes.dedup_by_key(|(node, _)| *node);
    for (node, station) in nodes {
        let at = chart.frame.pixel((station.distance, station.elevation));
        let name = shorten(network.node_id(node), 8);
        let half = text_width(&name, "small strong") / 2.0 + 3.0;
        let x = at.0.min(rect.right - half).max(rect.left + half);
        if chart
            .svg
            .text_if_clear("small strong", (x, rect.top + 8.0), Anchor::Middle, &name)
        {
            chart
                .svg
                .strokes("thin muted depth1", &[[(at.0, rect.top + 16.0), at]]);
            chart.svg.circle("point ink", at, 3.5);
        }
    }
}

/// The pipe, its limits, and the envelope of the heads.
pub fn profile(network: &Network, surge: &Surge, canvas: Canvas) -> Option<Figure> {
    let record = &surge.record;
    let length = record.stations.last()?.distance;
    let lines = lines(network, surge);
    let heads = lines
        .iter()
        .flat_map(|(.., points)| points.iter().map(|(_, head)| *head));
    let x = Axis::linear((0.0, length), Dim::Length, canvas.units);
    let y = Axis::around(heads, 0.14, Dim::Length, canvas.units);
    let mut chart = Chart::new(canvas, (x, "Distance"), (y, "Head"));
    let drawn = Vec::from_iter(
        lines
            .iter()
            .map(|(class, .., points)| chart.line(class, points)),
    );
    mark_nodes(&mut chart, network, record);
    for ((class, name, share, _), pixels) in lines
        .iter()
        .zip(&drawn)
        .filter(|(line, _)| !line.1.is_empty())
    {
        let colour = class.rsplit(' ').next().unwrap_or_default();
        let class = format!("small strong {colour}");
        if *name == "Boils" {
            // Above its line it would seem to name the pipe's.
            let spots = points_along(pixels, &[*share, 0.15, 0.35, 0.55, 0.7]);
            chart
                .svg
                .insist(&class, &spots, &[Side::Below, Side::BelowRight], 3.0, name);
        } else {
            chart.name(&class, pixels, *share, name);
        }
    }
    let ends = [record.stations[0], *record.stations.last()?];
    let [from, to] = ends.map(|station| station.node.map_or("", |node| network.node_id(node)));
    Some(chart.figure(
        format!("The profile from {from} to {to}"),
        "The highest and lowest heads, over the pipe.",
    ))
}

/// The heads of one frame, and its cavities.
pub fn wave(surge: &Surge, frame: usize, axes: Frame, size: Point) -> Option<String> {
    let record = &surge.record;
    let states = || {
        Some(
            record
                .stations
                .iter()
                .zip(&record.frames.get(frame)?.profile),
        )
    };
    let mut chart = Chart::over(axes, size);
    chart.curve(
        "bold accent",
        &Vec::from_iter(states()?.map(|(station, (head, _))| (station.distance, *head))),
    );
    for (station, (_, volume)) in states()?.filter(|(_, (_, volume))| *volume > 0.0) {
        let at = axes.pixel((station.distance, station.elevation));
        cavity(&mut chart.svg, at, volume / record.largest_cavity);
    }
    let by_volume =
        |a: &(&Station, &(f64, f64)), b: &(&Station, &(f64, f64))| (a.1.1).total_cmp(&b.1.1);
    let (station, (_, volume)) = states()?.max_by(by_volume)?;
    if *volume > 0.05 * record.largest_cavity {
        let at = axes.pixel((station.distance, station.elevation));
        chart
            .svg
            .label("small strong s3", &[at], AROUND, 13.0, "Cavity");
    }
    Some(chart.svg.body)
}

/// With no node chosen, the junction whose head swings most.
pub fn history(
    network: &Network,
    surge: &Surge,
    chosen: Option<usize>,
    canvas: Canvas,
) -> Option<Figure> {
    let nodes = &surge.record.nodes;
    let swing = |node: &usize| nodes[*node].highest - nodes[*node].lowest;
    let supplied = (0..nodes.len()).filter(|node| surge.steady.head(*node).is_some());
    let node = supplied.max_by(|a, b| {
        (Some(*a) == chosen)
            .cmp(&(Some(*b) == chosen))
            .then(swing(a).total_cmp(&swing(b)))
    })?;
    let points = |record: &Record| {
        Vec::from_iter(
            record
                .frames
                .iter()
                .map(|frame| (frame.time, frame.heads[node])),
        )
    };
    let (own, bare) = (
        points(&surge.record),
        surge.unprotected.as_ref().map(points).unwrap_or_default(),
    );
    let x = Axis::linear((0.0, surge.brief.duration), Dim::Time, canvas.units);
    let y = Axis::around(
        own.iter().chain(&bare).map(|(_, head)| *head),
        0.1,
        Dim::Length,
        canvas.units,
    );
    let mut chart = Chart::new(canvas, (x, "Time"), (y, "Head"));
    chart.line("line s0", &own);
    if !bare.is_empty() {
        let pixels = chart.line("thin muted", &bare);
        chart.name("small muted", &pixels, 0.5, "Unprotected");
    }
    let [low, high] = [nodes[node].lowest, nodes[node].highest].map(|head| y.scale.show(head));
    Some(chart.figure(
        format!("The head at {}", network.node_name(node)),
        format!("It lies between {low} and {high}."),
    ))
}

/// A line down a history at one frame's time.
pub fn cursor(surge: &Surge, frame: usize, axes: Frame, size: Point) -> Option<String> {
    let time = surge.record.frames.get(frame)?.time;
    let mut chart = Chart::over(axes, size);
    chart.curve(
        "thin ink",
        &[(time, axes.y.range.0), (time, axes.y.range.1)],
    );
    Some(chart.svg.body)
}
