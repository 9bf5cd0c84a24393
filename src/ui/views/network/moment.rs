//! The moment of a study that the drawing and the tables show.

use crate::network::Network;
use crate::solve::Solution;
use crate::ui::state::studying::{Finding, Studying};
use crate::ui::state::{Doc, Timer};
use leptos::prelude::*;
use std::rc::Rc;
use std::time::Duration;

/// With more links than this, the tables and the working wait for a pause in the scrubbing.
const MOST_LINKS_FOLLOWED: usize = 40;
const PAUSE: Duration = Duration::from_millis(120);

#[derive(Clone, Copy)]
pub struct Moment {
    doc: Doc,
    /// In seconds. `None` until it has been moved, which stands for the start of the reports.
    pub time: RwSignal<Option<f64>>,
    /// The frame of that time.
    pub frame: Memo<usize>,
    solution: RwSignal<Option<Rc<Solution>>, LocalStorage>,
    /// The solution and its frame, once scrubbing pauses.
    pub rested: RwSignal<Option<Rc<Solution>>, LocalStorage>,
    pub rested_frame: RwSignal<usize>,
}

/// Whether the results of one can be drawn on the other.
pub fn is_like(a: &Network, b: &Network) -> bool {
    a.nodes.len() == b.nodes.len() && a.links.len() == b.links.len()
}

impl Moment {
    pub fn new(doc: Doc, studying: Studying) -> Moment {
        let time = RwSignal::new(None);
        let frame = Memo::new(move |_| {
            let frame = studying
                .with_run(|run| run.frame_at(time.get().unwrap_or(run.network.times.report_start)));
            let of_transient =
                || studying.with_studied(|studied| studied.frame_at(time.get().unwrap_or(0.0)));
            frame.or_else(of_transient).unwrap_or(0)
        });
        let moment = Moment {
            doc,
            time,
            frame,
            solution: RwSignal::new_local(None),
            rested: RwSignal::new_local(None),
            rested_frame: RwSignal::new(0),
        };
        let timer = Timer::new();
        Effect::new(move || {
            let frame = frame.get();
            let found = studying
                .finding
                .read()
                .as_ref()
                .and_then(|finding| match finding {
                    Finding::Run(run) => Some(run.solution(frame.min(run.frames.len() - 1))),
                    Finding::Design(studied) => studied.solution(frame),
                });
            let is_small = found
                .as_ref()
                .is_none_or(|found| found.network.links.len() <= MOST_LINKS_FOLLOWED);
            let solution = found.map(|found| Rc::new(Solution::of_network(found)));
            moment.solution.set(solution.clone());
            let rest = move || {
                moment.rested.set(solution);
                moment.rested_frame.set(frame);
            };
            if is_small && !doc.document.is_in_run() {
                timer.cancel();
                rest();
            } else {
                timer.restart(PAUSE, rest);
            }
        });
        moment
    }

    /// For the instant after an edit it is of the network as it was, and serves only if it still fits.
    pub fn shown(self) -> Option<Rc<Solution>> {
        let solution = self.solution.get()?;
        is_like(&solution.network()?.network, &self.doc.shape()?.network).then_some(solution)
    }
}
