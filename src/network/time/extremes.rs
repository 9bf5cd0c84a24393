//! The lowest and highest of each value, over every solve from the start of reporting.

use super::simulation::Simulation;
use crate::network::Network;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    /// When each was first reached.
    pub low_time: f64,
    pub high_time: f64,
}

impl Range {
    const EMPTY: Range = Range {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
        low_time: 0.0,
        high_time: 0.0,
    };

    /// `None` for a node that was always cut off.
    pub fn known(self) -> Option<Range> {
        (self.low <= self.high).then_some(self)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Extremes {
    pub heads: Vec<Range>,
    pub flows: Vec<Range>,
    pub quality: Vec<Range>,
}

/// Comparisons pass over the NaN of a node that is cut off.
fn widen(ranges: &mut [Range], values: &[f64], time: f64) {
    for (range, &value) in ranges.iter_mut().zip(values) {
        if value < range.low {
            range.low = value;
            range.low_time = time;
        }
        if value > range.high {
            range.high = value;
            range.high_time = time;
        }
    }
}

impl Extremes {
    pub fn new(network: &Network) -> Extremes {
        Extremes {
            heads: vec![Range::EMPTY; network.nodes.len()],
            flows: vec![Range::EMPTY; network.links.len()],
            quality: Vec::new(),
        }
    }

    pub fn visit(&mut self, simulation: &Simulation) {
        if simulation.clock.now < simulation.clock.report_start {
            return;
        }
        let time = simulation.time();
        widen(&mut self.heads, simulation.solver.heads(), time);
        widen(&mut self.flows, simulation.solver.flows(), time);
        if let Some(transport) = &simulation.transport {
            self.quality.resize(self.heads.len(), Range::EMPTY);
            widen(&mut self.quality, &transport.at_nodes, time);
        }
    }
}
