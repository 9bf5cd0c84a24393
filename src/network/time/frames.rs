//! Whole moments of a run, kept for the map, the plots and the working.

use super::clock::Clock;
use super::extremes::Extremes;
use super::quality::{Arrival, Transport};
use super::simulation::{Simulation, Totals};
use crate::error::Error;
use crate::network::gradient::Hydraulics;
use crate::network::{Network, Solution};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// However small the network, a plot has no use for more.
const MOST_FRAMES: usize = 6000;

#[derive(Serialize, Deserialize)]
pub struct Frame {
    pub time: f64,
    /// The seconds for which its flows hold; 0 for the last.
    pub step: f64,
    pub hydraulics: Hydraulics,
    /// By node, and by link what came out of it in the last step of quality. Empty if none is tracked.
    pub quality: Vec<f64>,
    pub arrivals: Vec<Arrival>,
}

/// What is known of a run once it has ended.
#[derive(Serialize, Deserialize)]
pub struct Summary {
    pub totals: Totals,
    pub extremes: Extremes,
    /// Whether some solves have no frame.
    pub is_thinned: bool,
}

/// Keeps frames evenly through the run, and while there is room those of the solves between.
pub struct Recorder {
    /// All but the last are complete. Any of those may be taken away.
    pub frames: Vec<Frame>,
    extremes: Extremes,
    /// The seconds between the even frames, and when the next is due.
    interval: u64,
    due: u64,
    /// How many more of the others there is room for.
    spare: usize,
    is_thinned: bool,
}

impl Recorder {
    /// About how many numbers one frame holds.
    pub fn frame_size(network: &Network) -> usize {
        4 * network.nodes.len() + 2 * network.links.len()
    }

    /// It keeps about `most_values` numbers.
    pub fn new(network: &Network, most_values: usize) -> Recorder {
        let clock = Clock::new(network);
        let room = (most_values / Recorder::frame_size(network)).clamp(3, MOST_FRAMES);
        let steps = clock.duration / clock.hydraulic_step + 1;
        let stride = steps.div_ceil(2 * room as u64 / 3);
        Recorder {
            frames: Vec::new(),
            extremes: Extremes::new(network),
            interval: stride * clock.hydraulic_step,
            due: 0,
            spare: room.saturating_sub(steps.div_ceil(stride) as usize),
            is_thinned: false,
        }
    }

    pub fn visit(&mut self, simulation: &Simulation) {
        self.extremes.visit(simulation);
        let clock = &simulation.clock;
        if let Some(last) = self.frames.last_mut().filter(|last| last.step == 0.0) {
            last.step = simulation.time() - last.time;
        }
        if clock.now >= self.due || simulation.is_over() {
            self.due = (clock.now / self.interval + 1) * self.interval;
        } else if self.spare > 0 && self.interval == clock.hydraulic_step {
            self.spare -= 1;
        } else {
            self.is_thinned = true;
            return;
        }
        let transport = simulation.transport.as_ref();
        self.frames.push(Frame {
            time: simulation.time(),
            step: 0.0,
            hydraulics: simulation.solver.hydraulics(simulation.network),
            quality: transport.map_or(Vec::new(), |transport| transport.at_nodes.clone()),
            arrivals: transport.map_or(Vec::new(), Transport::arrivals),
        });
    }

    pub fn finish(self, totals: Totals) -> (Vec<Frame>, Summary) {
        let summary = Summary {
            totals,
            extremes: self.extremes,
            is_thinned: self.is_thinned,
        };
        (self.frames, summary)
    }
}

/// A run, as far as it has come.
pub struct Run {
    pub network: Rc<Network>,
    /// There is at least one.
    pub frames: Vec<Frame>,
    pub summary: Option<Summary>,
    /// Why it ended early.
    pub stopped: Option<Error>,
}

impl Run {
    /// The index of the last frame at or before `time`.
    pub fn frame_at(&self, time: f64) -> usize {
        let after = self.frames.partition_point(|frame| frame.time <= time);
        after.saturating_sub(1)
    }

    pub fn solution(&self, frame: usize) -> Solution {
        let frame = &self.frames[frame];
        let solved = frame.hydraulics.clone();
        Solution::at_moment(self.network.clone(), solved, frame.quality.clone())
    }
}
