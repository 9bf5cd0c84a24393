//! The jobs that study a network beyond one steady state.

use super::message::SentError;
use super::{Job, Progress, Request, network};
use crate::error::Result;
use crate::explain::network::time::stopped;
use crate::network::study::{Brief, Outcome};
use crate::network::time::{self, Frame, Recorder, Summary};
use serde::{Deserialize, Serialize};

/// The numbers that the page keeps of a run, and about how many go to it at a time.
const VALUES_ON_PAGE: usize = 8_000_000;
const VALUES_IN_A_PART: usize = 150_000;

/// Runs a network over time. Its parts are lists of frames.
#[derive(Serialize, Deserialize)]
pub struct Simulate {
    pub network: Vec<network::Batch>,
}

#[derive(Serialize, Deserialize)]
pub struct Simulated {
    /// Those that no part has brought.
    pub frames: Vec<Frame>,
    pub summary: Summary,
    pub stopped: Option<SentError>,
}

impl Job for Simulate {
    type Reply = Simulated;

    fn into_request(self) -> Request {
        Request::Simulate(self)
    }

    fn run(self, mut progress: Progress) -> Result<Simulated> {
        let network = network::join(self.network)?;
        let mut recorder = Recorder::new(&network, VALUES_ON_PAGE);
        let frames_in_part = (VALUES_IN_A_PART / Recorder::frame_size(&network)).max(1);
        let ending = time::run(&network, true, &mut |simulation| {
            recorder.visit(simulation);
            if recorder.frames.len() > frames_in_part {
                let share = simulation.time() / network.times.duration;
                progress.send(share, &recorder.frames[..frames_in_part]);
                recorder.frames.drain(..frames_in_part);
            }
        })?;
        let stopped = stopped(&ending).map(Into::into);
        let (frames, summary) = recorder.finish(ending.totals);
        Ok(Simulated {
            frames,
            summary,
            stopped,
        })
    }
}

/// Does a design study. Its parts are outcomes that are the best so far.
#[derive(Serialize, Deserialize)]
pub struct Design {
    pub network: Vec<network::Batch>,
    pub brief: Brief,
}

impl Job for Design {
    type Reply = Outcome;

    fn into_request(self) -> Request {
        Request::Design(self)
    }

    fn run(self, mut progress: Progress) -> Result<Outcome> {
        let network = network::join(self.network)?;
        Ok(self
            .brief
            .run(&network, &mut |share, outcome| match outcome {
                Some(outcome) => progress.send(share, &outcome),
                None => progress.tell(share),
            })?)
    }
}
