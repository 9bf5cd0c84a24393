//! Water hammer in a network, by the method of characteristics, from its steady state.

pub mod brief;
mod grid;
mod joint;
mod lumped;
mod path;
pub mod pipe;
pub mod record;
mod remedy;
mod system;

pub use brief::Brief;
pub use grid::reaches;
pub use system::{boiling, run_down};

use super::Network;
use super::gradient::{self, Hydraulics};
use super::slips::Failure;
use brief::{Event, Remedy};
use record::Record;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

/// The remedy that was asked for, where it stands, and its least size if any serves.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Sized {
    pub remedy: Remedy,
    pub node: usize,
    pub size: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Surge {
    /// With the remedy in place, if one was found.
    pub brief: Brief,
    pub steady: Hydraulics,
    pub record: Record,
    /// The same without the remedy, or else without any tank, vessel or air valve.
    pub unprotected: Option<Record>,
    pub sized: Option<Sized>,
}

/// The junction on the side of the first event that its wave starts from.
fn beside_event(network: &Network, brief: &Brief) -> usize {
    let ends = match brief.events.first() {
        Some(Event::Pump(link, _)) => network.links[*link].nodes().into_iter().rev().collect(),
        Some(Event::Valve(link, _)) => network.links[*link].nodes().to_vec(),
        Some(Event::Demand(node, _)) => vec![*node],
        None => Vec::new(),
    };
    ends.into_iter()
        .chain(0..network.nodes.len())
        .find(|node| network.nodes[*node].is_junction())
        .unwrap_or(0)
}

pub fn run(
    network: &Network,
    mut brief: Brief,
    progress: &mut dyn FnMut(f64),
) -> Result<Surge, Failure> {
    let steady = gradient::solve(network)?;
    let is_protected = !brief.protected().is_empty();
    let mut bare = None;
    let mut sized = None;
    if let Some((remedy, node)) = brief.remedy {
        let node = node.unwrap_or_else(|| beside_event(network, &brief));
        let size = remedy::least_size(network, &mut brief, &steady, (remedy, node), progress)?;
        if let Some(size) = size {
            let remedied = brief.with_remedy(remedy, node, size);
            bare = Some(std::mem::replace(&mut brief, remedied));
        }
        sized = Some(Sized { remedy, node, size });
    }
    if is_protected {
        bare = Some(Brief {
            stores: Vec::new(),
            air_valves: Vec::new(),
            ..bare.unwrap_or_else(|| brief.clone())
        });
    }
    let record = Record::of(network, &brief, &steady, progress)?;
    let unprotected = bare.and_then(|bare| Record::of(network, &bare, &steady, progress).ok());
    Ok(Surge {
        brief,
        steady,
        record,
        unprotected,
        sized,
    })
}

impl Surge {
    /// The time by which the last event is over, and its wave has run the profile and back.
    pub fn least_duration(&self, network: &Network) -> f64 {
        let end = |event: &Event| match *event {
            Event::Valve(_, ref movement) | Event::Demand(_, ref movement) => movement.end(),
            Event::Pump(link, trip) => trip.time + run_down(network, &self.steady, link, trip).0,
        };
        let travel = self.record.stations.last().map_or(0.0, |last| last.travel);
        let last = self.brief.events.iter().map(end).reduce(f64::max);
        last.map_or(0.0, |last| last + 2.0 * travel)
    }

    /// The last frame that is no later than `time`.
    pub fn frame_at(&self, time: f64) -> usize {
        self.record
            .frames
            .partition_point(|frame| frame.time <= time)
            .saturating_sub(1)
    }

    /// The network at one frame.
    pub fn hydraulics(&self, frame: usize) -> Option<Hydraulics> {
        let frame = self.record.frames.get(frame)?;
        Some(Hydraulics {
            heads: frame.heads.clone(),
            flows: frame.flows.clone(),
            ..self.steady.clone()
        })
    }

    pub fn results(&self, network: &Network) -> Value {
        let record = &self.record;
        let supplied = record
            .nodes
            .iter()
            .enumerate()
            .filter(|(node, _)| self.steady.head(*node).is_some());
        let entry = |(node, extremes): (usize, &record::Extremes)| {
            let results = json!({ "max_head": extremes.highest, "min_head": extremes.lowest, "max_cavity": extremes.cavity });
            (network.node_id(node).to_owned(), results)
        };
        let mut results = json!({
            "nodes": Map::from_iter(supplied.map(entry)),
            "max_pressure_head": record.highest.0,
            "min_pressure_head": record.lowest.0,
            "duration": self.brief.duration,
            "time_step": record.grid.step,
            "steps": record.grid.steps,
            "points": record.points,
            "largest_adjustment": record.grid.adjustment,
            "short_pipes": record.grid.short,
        });
        if let Some(size) = self.sized.and_then(|sized| sized.size) {
            results["protection"] = size.into();
        }
        results
    }
}
