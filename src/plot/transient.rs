//! A transient along its profile, and through time at one node.

use super::chart::{Axis, Chart, Frame};
use super::figure::{Canvas, Figure};
use super::geometry::Point;
use super::network::protection::cavity;
use crate::network::Network;
use crate::network::transient::record::{Record, Station};
use crate::network::transient::{Surge, boiling};
use crate::units::Dim;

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
        ("bold ink", "", 0.0, above_pipe(0.0)),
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

/// The pipe, its limits, and the envelope of the heads.
pub fn profile(network: &Network, surge: &Surge, canvas: Canvas) -> Option<Figure> {
    let record = &surge.record;
    let length = record.stations.last()?.distance;
    let lines = lines(network, surge);
    let heads = lines
        .iter()
        .flat_map(|(.., points)| points.iter().map(|(_, head)| *head));
    let x = Axis::linear((0.0, length), Dim::Length, canvas.units);
    let y = Axis::around(heads, 0.08, Dim::Length, canvas.units);
    let mut chart = Chart::new(canvas, (x, "Distance"), (y, "Head"));
    let drawn = Vec::from_iter(
        lines
            .iter()
            .map(|(class, .., points)| chart.line(class, points)),
    );
    for ((class, name, share, _), pixels) in lines
        .iter()
        .zip(&drawn)
        .filter(|(line, _)| !line.1.is_empty())
    {
        let colour = class.rsplit(' ').next().unwrap_or_default();
        chart.name(&format!("small strong {colour}"), pixels, *share, name);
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
