//! What is found about a network beyond its steady state. The worker does the finding.

use super::jobs::{CANCELLED, Job};
use super::long_work::split;
use crate::engine;
use crate::engine::studies::{Design, Simulate};
use crate::error::{Error, Result};
use crate::explain::Explain;
use crate::forms::network::Study;
use crate::network::Network;
use crate::network::briefs;
use crate::network::study::{Brief, Studied};
use crate::network::time::{Frame, Run};
use crate::problem::Problem;
use leptos::prelude::*;
use std::rc::Rc;

pub enum Finding {
    Run(Run),
    Design(Studied),
}

impl Finding {
    pub fn explained(&self) -> &dyn Explain {
        match self {
            Finding::Run(run) => run,
            Finding::Design(studied) => studied,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Studying {
    job: Job,
    /// It may be of the network as it was before an edit, and it may be still growing.
    pub finding: RwSignal<Option<Finding>, LocalStorage>,
    pub error: RwSignal<Option<Error>>,
    /// Whether the finding is of the network that the job was last started for.
    is_current: RwSignal<bool>,
}

impl Studying {
    pub fn new(job: Job) -> Studying {
        on_cleanup(move || job.stop());
        Studying {
            job,
            finding: RwSignal::new_local(None),
            error: RwSignal::new(None),
            is_current: RwSignal::new(false),
        }
    }

    /// Whether an old finding has been on show for long enough to mislead.
    pub fn is_outdated(self) -> bool {
        self.job.shown.read().is_some() && !self.is_current.get() && self.finding.read().is_some()
    }

    pub fn with_run<T>(self, read: impl FnOnce(&Run) -> T) -> Option<T> {
        match self.finding.read().as_ref()? {
            Finding::Run(run) => Some(read(run)),
            _ => None,
        }
    }

    pub fn with_studied<T>(self, read: impl FnOnce(&Studied) -> T) -> Option<T> {
        match self.finding.read().as_ref()? {
            Finding::Design(studied) => Some(read(studied)),
            _ => None,
        }
    }

    pub fn is_current(self) -> bool {
        self.is_current.get_untracked()
    }

    pub fn with_run_untracked<T>(self, read: impl FnOnce(&Run) -> T) -> Option<T> {
        untrack(|| self.with_run(read))
    }

    /// Frees the worker for the solve that an edit needs first.
    pub fn interrupt(self) {
        self.job.suspend();
        self.is_current.set(false);
    }

    pub fn stop(self) {
        self.job.stop();
    }

    pub fn forget(self) {
        self.stop();
        self.clear();
    }

    /// Drops what has been found, though not the work that is under way.
    pub fn clear(self) {
        self.is_current.set(false);
        if self.finding.read_untracked().is_some() {
            self.finding.set(None);
        }
        self.error.set(None);
    }

    pub fn start(self, study: Study, problem: &Problem, network: Rc<Network>) {
        self.is_current.set(false);
        match study {
            Study::Instant => return self.forget(),
            Study::OverTime => self.job.start(RUNNING, async move {
                self.end(self.run(network).await);
            }),
            _ => {
                let brief = briefs::read(problem, &network, study.key());
                self.job.start(study.label(), async move {
                    self.end(self.design(study.label(), brief, network).await);
                });
            }
        }
        self.job.on_cancel(move || {
            let message = "This was cancelled before its end.";
            self.end(Err(Error::new(CANCELLED, message)));
        });
    }

    /// What was found before a failure stays on show, if it is of this network.
    fn end(self, outcome: Result<()>) {
        if outcome.is_err() && !self.is_current.get_untracked() {
            self.finding.set(None);
        }
        self.error.set(outcome.err());
    }

    fn show(self, finding: Finding) {
        self.finding.set(Some(finding));
        self.is_current.set(true);
        self.error.set(None);
    }

    async fn design(
        self,
        doing: &'static str,
        brief: Result<Brief>,
        network: Rc<Network>,
    ) -> Result<()> {
        let job = Design {
            brief: brief?,
            network: split(self.job, &network).await?,
        };
        let show = move |outcome| {
            let network = network.clone();
            self.show(Finding::Design(Studied { network, outcome }));
        };
        let show_part = show.clone();
        let on_part = move |bytes: &[u8]| {
            if let Ok(outcome) = engine::part(bytes) {
                show_part(outcome);
            }
        };
        show(
            self.job
                .in_worker_by_parts(doing, job, Box::new(on_part))
                .await?,
        );
        Ok(())
    }

    async fn run(self, network: Rc<Network>) -> Result<()> {
        let job = Simulate {
            network: split(self.job, &network).await?,
        };
        let add = move |frames: Vec<Frame>| {
            if !self.is_current.get_untracked() {
                let network = network.clone();
                return self.show(Finding::Run(Run {
                    network,
                    frames,
                    summary: None,
                    stopped: None,
                }));
            }
            if let Some(Finding::Run(run)) = &mut *self.finding.write() {
                run.frames.extend(frames);
            }
        };
        let add_part = add.clone();
        let on_part = move |bytes: &[u8]| {
            if let Ok(frames) = engine::part(bytes) {
                add_part(frames);
            }
        };
        let end = self
            .job
            .in_worker_by_parts(RUNNING, job, Box::new(on_part))
            .await?;
        add(end.frames);
        if let Some(Finding::Run(run)) = &mut *self.finding.write() {
            run.summary = Some(end.summary);
            run.stopped = end.stopped.map(Into::into);
        }
        Ok(())
    }
}

const RUNNING: &str = "Running over time";
