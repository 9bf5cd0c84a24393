//! Puts what a design study found into the document.

use crate::network::design::fit::{Fitted, coefficient};
use crate::network::design::sizing::Design;
use crate::network::transient::brief::{Event, Movement, Remedy};
use crate::network::transient::{Sized, Surge};
use crate::network::{LinkKind, Network};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::pipe::WALLS;
use crate::units::{Dim, Units};
use serde_json::Value;

fn typed(units: Units, value: f64, dim: Dim, figures: usize) -> Value {
    units.scale(dim, value).typed(value, figures).into()
}

pub fn take_size(units: Units, link: usize, diameter: f64) -> Edit {
    Edit::set(
        format!("/links/{link}/diameter"),
        typed(units, diameter, Dim::Diameter, 9),
    )
}

/// The sizes become the user's own, to be changed by hand.
pub fn take_design(problem: &Problem, design: &Design) -> Vec<Edit> {
    let units = problem.units();
    let size = |(link, diameter)| take_size(units, link, diameter);
    design
        .diameters()
        .map(size)
        .chain([Edit::set("/sizing/by_hand", true)])
        .collect()
}

/// The protection that was found, and the duration that it was found for.
pub fn take_remedy(problem: &Problem, surge: &Surge) -> Vec<Edit> {
    let Some(Sized {
        remedy,
        node,
        size: Some(size),
    }) = surge.sized
    else {
        return Vec::new();
    };
    let units = problem.units();
    let mut edits = vec![
        Edit::remove("/transient/protect"),
        Edit::set(
            "/transient/duration",
            typed(units, surge.brief.duration, Dim::Time, 6),
        ),
    ];
    let mut set = |path: String, dim| edits.push(Edit::set(path, typed(units, size, dim, 5)));
    let mut replaced = None;
    match remedy {
        Remedy::AirVessel => {
            set(format!("/nodes/{node}/air_vessel/gas_volume"), Dim::Volume);
            replaced = Some("surge_tank");
        }
        Remedy::SurgeTank => {
            set(format!("/nodes/{node}/surge_tank/diameter"), Dim::Length);
            replaced = Some("air_vessel");
        }
        Remedy::Flywheel | Remedy::ClosureTime => {}
    }
    for (index, event) in surge.brief.events.iter().enumerate() {
        match (remedy, event) {
            (Remedy::Flywheel, Event::Pump(link, _)) => {
                set(format!("/links/{link}/pump/inertia"), Dim::Inertia)
            }
            (Remedy::ClosureTime, Event::Valve(_, Movement::Closure { .. })) => {
                set(format!("/transient/events/{index}/closure_time"), Dim::Time);
            }
            _ => {}
        }
    }
    edits.extend(replaced.map(|key| Edit::remove(format!("/nodes/{node}/{key}"))));
    edits
}

fn take_wall(problem: &Problem, units: Units, network: &mut Network, link: usize) -> Vec<Edit> {
    let LinkKind::Pipe { conduit, .. } = &mut network.links[link].kind else {
        return Vec::new();
    };
    let value = *coefficient(conduit);
    let path = |key: &str| format!("/links/{link}/{key}");
    match WALLS.iter().find(|key| problem.has(&path(key))) {
        Some(&key @ ("material" | "relative_roughness" | "roughness")) => {
            vec![
                Edit::remove(path(key)),
                Edit::set(path("roughness"), typed(units, value, Dim::Roughness, 4)),
            ]
        }
        Some(&"chezy") => vec![Edit::set(path("chezy"), typed(units, value, Dim::Chezy, 4))],
        Some(key) => vec![Edit::set(path(key), typed(units, value, Dim::Number, 4))],
        None => Vec::new(),
    }
}

/// The values that the measurements determine. A pipe that is given by its resistance keeps it.
pub fn take_fit(problem: &Problem, network: &Network, fitted: &Fitted) -> Vec<Edit> {
    let units = problem.units();
    let mut network = network.clone();
    let mut edits = Vec::new();
    for (group, estimate) in fitted
        .groups()
        .filter(|(_, estimate)| estimate.doubt.is_none())
    {
        group.scale(&mut network, estimate.factor);
        if !group.is_of_demand {
            edits.extend(
                group
                    .members
                    .iter()
                    .flat_map(|link| take_wall(problem, units, &mut network, *link)),
            );
            continue;
        }
        for demands in network.demands.chunk_by(|a, b| a.node == b.node) {
            let node = demands[0].node as usize;
            if group.members.binary_search(&node).is_err() {
                continue;
            }
            let flow = |index: usize| typed(units, demands[index].base, Dim::Flow, 5);
            if problem.has(&format!("/nodes/{node}/demands")) {
                edits.extend((0..demands.len()).map(|index| {
                    Edit::set(format!("/nodes/{node}/demands/{index}/demand"), flow(index))
                }));
            } else {
                let sum = demands.iter().map(|demand| demand.base).sum();
                edits.push(Edit::remove(format!("/nodes/{node}/inflow")));
                edits.push(Edit::set(
                    format!("/nodes/{node}/demand"),
                    typed(units, sum, Dim::Flow, 5),
                ));
            }
        }
    }
    edits
}
