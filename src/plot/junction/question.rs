//! Branching reservoirs as a question shows them: in order of level, but not to scale.

use super::row::{MOST_RESERVOIRS, Row, branch_bores};
use crate::plot::chart::{Axis, Frame};
use crate::plot::facts::Facts;
use crate::plot::figure::{Canvas, Figure};
use crate::plot::geometry::{between, offset};
use crate::plot::svg::{Line, Side, Svg};
use crate::problem::junction::Junction;
use crate::units::Dim;

pub fn question(model: &Junction, canvas: Canvas, facts: &mut Facts) -> Figure {
    let height = canvas.height.max(360.0);
    let count = model.branches.len().min(MOST_RESERVOIRS);
    let mut x = Axis::linear((0.0, 1.0), Dim::Number, canvas.units);
    let mut y = x;
    x.pixels = (0.0, canvas.width);
    y.pixels = (height - 50.0, 54.0);
    let row = Row::new(Frame { x, y }, count);
    let bores = branch_bores(model, facts);
    let reservoirs = Vec::from_iter((0..count).map(|index| {
        let level = 0.55 + 0.45 * rank(model, index, facts);
        row.reservoir(index, level, bores[index])
    }));

    let mut svg = Svg::new(canvas.width, height);
    for (reservoir, branch) in reservoirs.iter().zip(&model.branches) {
        reservoir.draw_apparatus(&mut svg);
        if branch.pump.is_some() {
            svg.machine(reservoir.pump_place(), "P");
        }
    }
    let junction = row.junction();
    svg.machine(junction, "J");
    let demand = facts.take("", &["demand"]);
    if !demand.is_empty() {
        let tip = offset(junction, 0.0, 34.0);
        svg.arrow("ink", offset(junction, 0.0, 12.0), tip);
        svg.note(tip, Side::Below, 3.0, &demand);
    }
    for (index, reservoir) in reservoirs.iter().enumerate() {
        let mut lines = vec![Line::new("strong", (index + 1).to_string())];
        lines.extend(facts.take(&format!("/branches/{index}"), &["level"]));
        svg.note(reservoir.surface, Side::Above, 15.0, &lines);
    }
    for (index, reservoir) in reservoirs.iter().enumerate() {
        let parent = format!("/branches/{index}");
        let mut lines = vec![Line::new("small muted", format!("Pipe {}", index + 1))];
        lines.extend(facts.take_all(&parent));
        lines.extend(facts.names(model.branches[index].described.as_ref()));
        let (from, to) = reservoir.last_leg();
        svg.note(between(from, to, 0.45), Side::Below, 10.0, &lines);
        let pump = facts.take_all(&format!("{parent}/pump"));
        svg.note(reservoir.pump_place(), Side::Right, 14.0, &pump);
    }
    svg.figure("", "")
}

/// From 0 for the lowest of the given levels to 1 for the highest. One to be found is half way.
fn rank(model: &Junction, index: usize, facts: &Facts) -> f64 {
    let is_given = |index: &usize| !facts.is_found(&format!("/branches/{index}/level"));
    let given = (0..model.branches.len()).filter(is_given);
    let others = given.clone().count().saturating_sub(1);
    if !is_given(&index) || others == 0 {
        return 0.5;
    }
    let level = model.branches[index].level;
    let lower = given.filter(|other| model.branches[*other].level < level);
    lower.count() as f64 / others as f64
}
