//! Pictures of an answer, as SVG text. Nothing here touches the DOM; colours and line weights are
//! in `www/plot.css`.

mod axis;
pub mod bars;
mod bores;
pub mod chart;
pub mod design;
mod economics;
mod facts;
mod figure;
mod geometry;
mod ghost;
mod junction;
mod lone_pump;
mod meter;
pub mod moody;
pub mod network;
pub mod network_charts;
mod one_pipe;
mod orifice;
pub mod over_time;
mod parallel;
mod part_full;
mod profile;
mod pump;
mod question;
pub mod scene;
pub mod surge;
pub mod svg;
mod thrust;
pub mod transient;
mod unsteady;
mod velocity_profile;

pub use figure::{Canvas, Figure, Handle, Probe};
pub use question::{question, question_asking};

use crate::late::late;
use crate::solve::economics::Comparison;
use crate::solve::{Detail, Solution};
use facts::{Facts, Purpose};

/// The chief picture of a solution.
pub fn hero(solution: &Solution, canvas: Canvas) -> Figure {
    let mut figure = match &solution.detail {
        Detail::Friction(point) => moody::with_point(point, canvas),
        _ => late(|| sketch(solution, canvas)),
    };
    let is_unknown = |path: &str| solution.unknowns().any(|unknown| unknown.is_at(path));
    figure.handles.retain(|handle| !is_unknown(&handle.path));
    figure
}

/// The apparatus with the answer labelled on it, for the kinds that have one.
fn sketch(solution: &Solution, canvas: Canvas) -> Figure {
    if let Some(solved) = solution.network() {
        return network::whole(&solved.network, Some(solved), canvas);
    }
    let mut all_facts = Facts::new(solution, canvas, Purpose::Answer);
    let facts = &mut all_facts;
    let figure = match &solution.detail {
        Detail::Pipe(solved) => one_pipe::sketch(solved, canvas, facts),
        Detail::Pipeline(solved) => orifice::sketch(solved, canvas, facts)
            .unwrap_or_else(|| profile::figure(solved, canvas, facts)),
        Detail::LonePump(pump) => lone_pump::figure(pump, canvas, facts),
        Detail::Parallel(solved) => parallel::split(solved, canvas, facts),
        Detail::Junction(solved) => junction::sketch(solved, canvas, facts),
        Detail::Surge(solved) => match &solved.swing {
            Some(swing) => surge::apparatus::with_tank(&solved.stated, swing, canvas, facts),
            None => surge::along(solved, canvas),
        },
        Detail::SurgeEstimate(solved) => match &solved.swing {
            Some(swing) => surge::apparatus::with_tank(&solved.stated, swing, canvas, facts),
            None => surge::estimate::sketch(solved, canvas),
        },
        Detail::Unsteady(solved) => return unsteady::hero(solved, canvas),
        Detail::Meter(solved) => meter::sketch(solved, canvas, facts),
        Detail::Friction(_) | Detail::Network(_) => Figure::default(),
    };
    all_facts.finish(figure)
}

/// The pictures that go under the chief one.
pub fn others(solution: &Solution, canvas: Canvas) -> Vec<Figure> {
    let short = canvas.with_height(260.0);
    let medium = canvas.with_height(280.0);
    match &solution.detail {
        Detail::Friction(point) => Vec::from_iter(moody::error(point, short)),
        Detail::Pipe(solved) => late(|| {
            let costs =
                Comparison::of(&solved.model).map(|costs| economics::figure(&costs, medium));
            costs
                .into_iter()
                .chain(one_pipe::others(solved, canvas.half()))
                .collect()
        }),
        Detail::Pipeline(solved) => late(|| {
            [
                thrust::plans(solved, canvas.half()),
                pump::figures(solved, canvas),
            ]
            .concat()
        }),
        Detail::LonePump(_) => Vec::new(),
        Detail::Parallel(solved) => late(|| Vec::from_iter(parallel::curves(solved, medium))),
        Detail::Junction(solved) => late(|| vec![junction::imbalance(solved, medium)]),
        Detail::Network(solved) => {
            late(|| Vec::from_iter(network_charts::convergence(solved, short)))
        }
        Detail::Surge(solved) => late(|| surge::others(solved, canvas)),
        Detail::SurgeEstimate(solved) => late(|| surge::estimate::others(solved, canvas)),
        Detail::Unsteady(solved) => late(|| {
            let mut facts = Facts::new(solution, canvas, Purpose::Answer);
            unsteady::others(solved, canvas, &mut facts)
        }),
        Detail::Meter(solved) => late(|| meter::others(solved, canvas.half())),
    }
}
