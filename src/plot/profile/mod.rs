//! A pipeline's profile: tanks, pipes and fittings under the energy and hydraulic grade lines.

mod elements;
mod ends;
mod grade_lines;
mod layout;
mod probe;
mod question;

pub use question::question;

use super::chart::{Axis, Chart};
use super::facts::Facts;
use super::figure::{Canvas, Figure, Handle};
use super::svg::Side;
use crate::math::span;
use crate::problem::pipeline::FLOWS;
use crate::solve::pipeline::Solution;
use crate::units::print::short;
use crate::units::{Dim, Units};
use grade_lines::GradeLines;
use layout::Layout;

pub fn figure(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Figure {
    let units = canvas.units;
    let mut chart = elevation_chart(solved, canvas);
    let layout = Layout::new(solved, chart.frame, canvas);
    let grade_lines = GradeLines::new(solved, &layout);
    draw_distances(&mut chart, &layout, units);

    let svg = &mut chart.svg;
    let ends = ends::place(&solved.model, &layout, solved.weir_head().unwrap_or(0.0));
    let mut handles = Vec::from_iter(ends.iter().map(|end| end.handle()));
    handles.extend(elements::handles(solved, &layout));
    for handle in &handles {
        svg.reserve(handle.at, Handle::REACH);
    }
    for end in &ends {
        end.draw(svg);
    }
    grade_lines::shade_suction(svg, solved, &layout);
    elements::draw_pipe(svg, &layout);
    elements::draw_symbols(svg, solved, &layout);
    elements::draw_flow_arrows(svg, solved, &layout);
    elements::draw_offtakes(svg, solved, &layout);
    grade_lines.draw(svg);

    for end in &ends {
        end.label(svg, facts, units);
    }
    let named = elements::label_unknowns(svg, solved, &layout, facts);
    grade_lines::mark_lowest_pressure(svg, solved, &layout, units);
    elements::label(svg, solved, &layout, &named, units);
    svg.note(layout.mid_pipe(), Side::Below, 13.0, &facts.take("", FLOWS));
    grade_lines.label(svg);

    let setting = &solved.model.setting;
    let weight = setting.has_density().then(|| setting.weight());
    let probe = probe::new(layout, svg.size, weight, units);
    let title = "Profile with energy and hydraulic grade lines";
    Figure {
        handles,
        probe: Some(probe),
        ..chart.figure(title, describe(solved, units))
    }
}

/// A chart with its upright axis, and room above and below the lines for the tanks and labels.
fn elevation_chart(solved: &Solution, canvas: Canvas) -> Chart {
    let heights = solved
        .profile
        .stations
        .iter()
        .flat_map(|station| [station.elevation, station.egl, station.hgl]);
    let (low, high) = span(heights.chain([solved.model.from.level, solved.model.to.level]));
    let spread = (high - low).max(1e-6 * high.abs()).max(1e-9);
    let margin = spread * 42.0 / (canvas.height - 130.0).max(60.0);
    let range = canvas.held.unwrap_or((low - 0.9 * margin, high + margin));
    let x = Axis::linear((0.0, 1.0), Dim::Length, canvas.units);
    let y = Axis::linear(range, Dim::Length, canvas.units);
    let mut chart = Chart::blank(canvas, x, y, 4.0);
    chart.y_axis("Elevation");
    chart
}

/// The level axis is not to scale, so it is marked at the ends of the pipes.
fn draw_distances(chart: &mut Chart, layout: &Layout, units: Units) {
    let scale = units.scale(Dim::Length, 1.0);
    chart.x_title(&scale.title("Distance along the pipe"));
    let mut ticks = Vec::new();
    for stretch in &layout.stretches {
        if stretch.distance[1] > stretch.distance[0] {
            ticks.extend(stretch.x.into_iter().zip(stretch.distance));
        }
    }
    ticks.dedup_by_key(|(_, distance)| *distance);
    let y = chart.frame.rect().bottom;
    for (x, distance) in ticks {
        if chart.x_label("small muted", x, &short(scale.unit.express(distance))) {
            chart.svg.strokes("thin muted", &[[(x, y), (x, y + 4.0)]]);
        }
    }
}

fn describe(solved: &Solution, units: Units) -> String {
    let stations = &solved.profile.stations;
    let last = stations[stations.len() - 1];
    format!(
        "Total head goes from {} to {} along {} of pipe carrying {}.",
        units.length(stations[0].egl),
        units.length(last.egl),
        units.length(last.distance),
        units.flow(solved.model.flow)
    )
}
