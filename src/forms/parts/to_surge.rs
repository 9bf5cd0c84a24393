//! Turns a solved pipe or pipeline into a water hammer problem: the same pipe and flow, with a
//! valve at its end that takes up a spare head.

use super::solved::SolvedPipe;
use crate::forms::action::{Button, Outcome};
use crate::forms::snapshot::Snapshot;
use crate::forms::unknown::known_copy;
use crate::problem::edit::Edit;
use crate::problem::pipeline::{Element, EndKind};
use crate::problem::{Problem, VERSION, pipe};
use crate::solve::Detail;
use crate::solve::pipeline::Solution;
use crate::units::Dim;
use serde_json::json;
use std::sync::Arc;

const UNSOLVED: &str = "Solve the problem first, with the flow going forward.";
const UNSUITABLE: &str =
    "Water hammer takes a reservoir feeding pipe of one size, with no pump, turbine or draw-off.";

/// In metres.
const LEAST_SUMMIT: f64 = 2.0;

/// The one pipe that feeds the valve.
struct Supply {
    solved: SolvedPipe,
    /// The keys that describe the pipe.
    document: Problem,
    /// The reservoir's height above the valve, if the problem has one.
    level: Option<f64>,
}

impl Supply {
    /// The pipe that is at `path` in the document, and at `index` in the solution.
    fn of_pipe(snapshot: Snapshot, path: &str, index: usize) -> Result<Supply, &'static str> {
        let solved = SolvedPipe::at(snapshot, index).filter(|solved| solved.flow > 0.0);
        let mut document = known_copy(snapshot, path);
        if let Some(object) = document.as_object_mut() {
            object.retain(|key, _| {
                pipe::KEYS.contains(&key.as_str()) || pipe::WALLS.contains(&key.as_str())
            });
        }
        Ok(Supply {
            solved: solved.ok_or(UNSOLVED)?,
            document: Problem(document),
            level: None,
        })
    }

    /// A pipeline's pipes and fittings are merged into one pipe.
    fn of_problem(snapshot: Snapshot) -> Result<Supply, &'static str> {
        let Detail::Pipeline(line) = snapshot.detail().ok_or(UNSOLVED)? else {
            return match snapshot.detail() {
                Some(Detail::Pipe(solved)) if solved.model.draw_off > 0.0 => Err(UNSUITABLE),
                _ => Supply::of_pipe(snapshot, "", 0),
            };
        };
        let model = &line.model;
        let pipes: Vec<usize> = (0..model.elements.len())
            .filter(|&index| matches!(model.elements[index], Element::Pipe { .. }))
            .collect();
        let (Some(&first), Some(&last)) = (pipes.first(), pipes.last()) else {
            return Err(UNSUITABLE);
        };
        let shape = line.effects[first].shape;
        let is_one_size = pipes
            .iter()
            .all(|&index| line.effects[index].shape == shape);
        let is_plain = line.machines().count() == 0 && !model.has_draw_off();
        if model.from.kind != EndKind::Reservoir || !is_plain || !is_one_size || has_summit(line) {
            return Err(UNSUITABLE);
        }

        let mut supply = Supply::of_pipe(snapshot, &format!("/elements/{first}"), first)?;
        // Fittings past the last pipe, and the exit, are what the valve stands for.
        let minor_loss: f64 = line.effects[..=last]
            .iter()
            .map(|effect| effect.loss - effect.pipe.map_or(0.0, |state| state.friction))
            .sum();
        let SolvedPipe { pipe, flow, .. } = &mut supply.solved;
        pipe.length = line.profile.stations[last + 1].distance;
        pipe.length_ratio = 0.0;
        pipe.k = minor_loss / model.setting.velocity_head(*flow / pipe.shape.area());
        supply.document.apply(vec![
            Edit::set("/length", snapshot.typed(pipe.length, Dim::Length)),
            Edit::remove("/fittings"),
            Edit::set("/k", snapshot.typed(pipe.k, Dim::Number)),
        ]);
        supply.level = Some(model.still_head(&model.from) - model.to.level);
        Ok(supply)
    }
}

/// Whether the line rises well above the straight one between its ends. That is where it would boil.
fn has_summit(line: &Solution) -> bool {
    let [first, between @ .., last] = &line.profile.stations[..] else {
        return false;
    };
    let gradient = (last.elevation - first.elevation) / last.distance;
    between.iter().any(|station| {
        let straight = first.elevation + gradient * station.distance;
        station.known && station.elevation > straight + LEAST_SUMMIT
    })
}

fn surge_problem(snapshot: Snapshot) -> Result<Problem, &'static str> {
    let supply = Supply::of_problem(snapshot)?;
    let SolvedPipe { pipe, flow, medium } = supply.solved;
    let loss = pipe.law(&medium).loss(flow);
    let level = match supply.level {
        Some(level) if level > 1.001 * loss => level,
        _ => (2.0 * loss).max(loss + 30.0),
    };

    let original = known_copy(snapshot, "");
    let mut edits = Vec::new();
    for key in ["fluid", "gravity", "atmosphere"] {
        if !original[key].is_null() {
            edits.push(Edit::set(format!("/{key}"), original[key].clone()));
        }
    }
    let fluid = &original["fluid"];
    let has_bulk_modulus = fluid["density"].is_null() || !fluid["bulk_modulus"].is_null();
    if has_bulk_modulus {
        let thickness = snapshot.typed((pipe.diameter() / 40.0).max(0.002), Dim::Diameter);
        let wall = json!({ "material": "steel", "thickness": thickness });
        edits.push(Edit::set("/wall", wall));
    } else {
        edits.push(Edit::set(
            "/wave_speed",
            snapshot.either("1000 m/s", "3300 ft/s"),
        ));
    }
    edits.extend([
        Edit::set("/version", VERSION),
        Edit::set("/kind", "surge"),
        Edit::set("/level", snapshot.typed(level, Dim::Length)),
        Edit::set("/flow", snapshot.typed(flow, Dim::Flow)),
        Edit::set("/closure_time", "5 s"),
    ]);
    Ok(supply.document.edited(edits))
}

/// A line that is more than one straight pipe from a reservoir becomes a network.
pub fn button(has_pump: bool) -> Button {
    let action = |snapshot: Snapshot| {
        let problem = surge_problem(snapshot).or_else(|reason| match snapshot.detail() {
            Some(Detail::Pipeline(line)) => super::to_transient::problem(snapshot, line),
            _ => Err(reason),
        });
        problem.map_or_else(|reason| Outcome::Say(reason.into()), Outcome::Open)
    };
    let label = if has_pump {
        "Trip the pump: water hammer"
    } else {
        "Close a valve on it: water hammer"
    };
    Button::new(label, Arc::new(action))
}
