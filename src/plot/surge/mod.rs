//! Water hammer: head against time at one place, and the other pictures of a run.

pub mod apparatus;
mod charts;
mod envelope;
pub mod estimate;
mod heads;

pub use charts::others;
pub use envelope::*;

use crate::math::span;
use crate::plot::chart::{Axis, Chart, Frame};
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::Point;
use crate::plot::svg::Anchor;
use crate::solve::surge::{Solution, characteristics};
use crate::units::{Dim, Units};
use heads::{head_at, is_valid, titled};

/// Keeps the ends, every eighth point, and those where the line has bent by more than `tolerance`.
fn thinned(points: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = Vec::new();
    let mut bend = 0.0;
    for (index, &point) in points.iter().enumerate() {
        let is_end = index == 0 || index == points.len() - 1;
        if !is_end {
            let [before, here, after] = [index - 1, index, index + 1].map(|at| points[at].1);
            bend += (after - 2.0 * here + before).abs();
        }
        if is_end || bend > tolerance || index % 8 == 0 {
            kept.push(point);
            bend = 0.0;
        }
    }
    kept
}

/// Head against time at `watched`, a share of the length from the reservoir.
pub fn history(solved: &Solution, canvas: Canvas, watched: f64) -> Figure {
    let units = canvas.units;
    let run = &solved.run;
    let points: Vec<Point> = run
        .frames
        .iter()
        .map(|now| (now.time, head_at(&now.heads, watched)))
        .collect();
    let points = thinned(&points, 2e-3 * (run.max_head() - run.min_head()));
    let valid = points.partition_point(|&(time, _)| is_valid(solved, time));
    let (low, high) = span(points.iter().map(|&(_, head)| head));

    let heads = [run.min_head(), run.max_head(), low, high];
    let x = Axis::linear((0.0, solved.duration), Dim::Time, units);
    let y = Axis::around(heads, 0.1, Dim::Length, units);
    let mut chart = Chart::new(canvas, (x, "Time"), (y, "Head"));
    shade_cavities(&mut chart, run);
    if let Some(onset) = run.cavitation.map(|onset| onset.time) {
        chart.zone("soft danger", onset, solved.duration);
        chart.curve("line dash muted", &points[valid.saturating_sub(1)..]);
        let rect = chart.frame.rect();
        let at = (rect.right - 6.0, rect.top + 9.0);
        let caveat = match solved.swing {
            Some(_) => "not valid: it boils without the tank",
            None => "not valid: the liquid has boiled",
        };
        chart
            .svg
            .text("small strong danger", at, Anchor::End, caveat);
    }
    chart.curve("thin dash ink", &chart.level(solved.model.level));
    chart.curve("line accent", &points[..valid]);

    let title = if watched == 1.0 {
        "Head at the valve".into()
    } else {
        let distance = units.brief(watched * solved.model.pipe.length, Dim::Length);
        format!("Head {distance} from the reservoir")
    };
    let [low, high] = [low, high].map(|head| units.length(head));
    chart.figure(
        titled(solved, &title),
        format!("It swings between {low} and {high}."),
    )
}

/// The present instant on the history.
pub fn cursor(
    frame: Frame,
    size: Point,
    now: &characteristics::Frame,
    watched: f64,
    units: Units,
) -> String {
    let head = head_at(&now.heads, watched);
    let mut chart = Chart::over(frame, size);
    chart.mark((now.time, head), &units.length(head));
    chart.svg.body
}

/// The spans of time in which the column is parted.
fn shade_cavities(chart: &mut Chart, run: &crate::solve::surge::characteristics::Run) {
    let least = 0.01 * run.largest_cavity();
    let spans = run
        .frames
        .split(|frame| frame.cavity <= least)
        .filter(|span| !span.is_empty());
    for (index, span) in spans.enumerate() {
        let (start, end) = (span[0].time, span[span.len() - 1].time);
        chart.zone("soft s3 cavity", start, end);
        if index == 0 {
            let at = (
                chart.frame.x.pixel(f64::midpoint(start, end)),
                chart.frame.rect().top + 9.0,
            );
            chart.svg.text("small strong", at, Anchor::Middle, "cavity");
        }
    }
}
