//! From a document to its solution.

use super::document::Document;
use super::jobs::{CANCELLED, Job, Jobs};
use super::long_work;
use super::timer::Timer;
use crate::error::{Error, Result};
use crate::late::late;
use crate::network::document::read::read;
use crate::network::document::reread::reread;
use crate::network::{self, Network};
use crate::plot::scene::Scene;
use crate::problem::{Kind, Problem};
use crate::solve::{Solution, question};
use crate::ui::browser;
use crate::units::Units;
use crate::warning::Warning;
use crate::working::Reading;
use leptos::prelude::*;
use std::rc::Rc;
use std::time::Duration;

/// A gap in typing or dragging that counts as a pause.
const TYPING_PAUSE: Duration = Duration::from_millis(80);

/// A network, and where it is drawn.
pub struct Shape {
    pub network: Rc<Network>,
    pub scene: Scene,
}

/// The warnings that came from the worker with the last solution.
struct Worded {
    units: Units,
    warnings: Vec<Warning>,
}

/// What a study of a network has to say, in place of its steady solution.
#[derive(Clone, Default, PartialEq)]
pub struct Lead {
    /// With none, those of the steady solution stand.
    pub readings: Vec<Reading>,
    pub warnings: Vec<Warning>,
    pub is_outdated: bool,
}

#[derive(Clone, Copy)]
pub struct Solving {
    kind: Kind,
    document: Document,
    units: RwSignal<Units>,
    worded: StoredValue<Option<Worded>>,
    /// Solves a large network.
    job: Job,
    /// The last solution. It is stale while there is an error or a job.
    pub solution: RwSignal<Option<Rc<Solution>>, LocalStorage>,
    /// The same, once typing or dragging pauses. The working and the lesser figures follow it.
    pub debounced: RwSignal<Option<Rc<Solution>>, LocalStorage>,
    pub error: RwSignal<Option<Error>>,
    /// The last network that could be read, solved or not.
    pub shape: RwSignal<Option<Rc<Shape>>, LocalStorage>,
    pub lead: RwSignal<Option<Lead>>,
    debounce_timer: Timer,
    resume_timer: Timer,
}

impl Solving {
    pub fn new(kind: Kind, document: Document, units: RwSignal<Units>, jobs: Jobs) -> Solving {
        Solving {
            kind,
            document,
            units,
            worded: StoredValue::new(None),
            job: jobs.solving,
            resume_timer: Timer::new(),
            solution: RwSignal::new_local(None),
            debounced: RwSignal::new_local(None),
            error: RwSignal::new(None),
            shape: RwSignal::new_local(None),
            lead: RwSignal::new(None),
            debounce_timer: Timer::new(),
        }
    }

    pub fn forget(self) {
        self.solution.set(None);
        self.debounced.set(None);
        self.shape.set(None);
    }

    /// Whether what is on show is not the answer to the document as it stands.
    pub fn is_stale(self) -> bool {
        self.error.read().is_some()
            || (self.kind == Kind::Network && self.job.shown.read().is_some())
            || self
                .lead
                .read()
                .as_ref()
                .is_some_and(|lead| lead.is_outdated)
    }

    /// The solution, if it is the answer to the document as it stands.
    pub fn current(self) -> Option<Rc<Solution>> {
        let is_current = !self.is_running() && self.error.read_untracked().is_none();
        self.solution.get_untracked().filter(|_| is_current)
    }

    pub fn warnings(self) -> Vec<Warning> {
        let mut warnings = self.steady_warnings();
        if let Some(lead) = &*self.lead.read() {
            warnings.retain(|warning| !warning.is_of_one_instant());
            warnings.splice(..0, lead.warnings.iter().cloned());
        }
        warnings
    }

    /// Those of the last solution. A large network's take long to word, and came with it.
    fn steady_warnings(self) -> Vec<Warning> {
        let units = self.units.get();
        let Some(solution) = self.solution.get() else {
            return Vec::new();
        };
        match &*self.worded.read_value() {
            Some(worded) if worded.units == units => worded.warnings.clone(),
            _ => solution.warnings(units),
        }
    }

    fn is_running(self) -> bool {
        self.kind == Kind::Network && self.job.is_running()
    }

    /// A large network goes to the worker. Anything else is solved before this returns.
    pub fn solve(self) {
        self.resume_timer.cancel();
        if self.document.problem.read_untracked().asks_more() {
            browser::when_whole(move || self.show(late(|| self.answer_question())));
        } else if self.kind != Kind::Network {
            self.show(Solution::of(&self.document.problem.get_untracked()));
        } else if self.document.is_large() {
            late(|| self.start_job());
        } else {
            self.job.stop();
            self.show(late(|| self.solve_small_network()));
        }
    }

    /// Lets go of the document, so that an edit need not copy it. Solving starts again by itself.
    pub fn interrupt(self) {
        if self.is_running() {
            self.job.suspend();
            self.resume_timer
                .restart(Duration::ZERO, move || self.solve());
        }
    }

    /// A problem with conditions or an optimum. A network is drawn with its unknowns as found.
    fn answer_question(self) -> Result<Solution> {
        let problem = self.document.problem.get_untracked();
        if self.kind != Kind::Network {
            return Solution::of(&problem);
        }
        self.job.stop();
        self.worded.set_value(None);
        let outcome = Solution::of(&problem);
        let network = match outcome.as_ref().ok().and_then(Solution::network) {
            Some(solved) => Some(solved.network.clone()),
            None => question::network_with_stand_ins(&problem).map(Rc::new),
        };
        if let Some(network) = network {
            self.set_shape(network);
        }
        outcome
    }

    fn solve_small_network(self) -> Result<Solution> {
        let problem = self.document.problem.get_untracked();
        if problem.list("/nodes").is_empty() {
            self.forget();
        }
        problem.kind()?;
        let network = match self.reread(&problem) {
            Some(network) => network,
            None => read(&problem)?,
        };
        let solution = network::solve(self.set_shape(Rc::new(network)))?;
        self.worded.set_value(None);
        Ok(Solution::of_network(solution))
    }

    fn start_job(self) {
        self.job.start(long_work::SOLVING, async move {
            let outcome = self.solve_large_network().await;
            self.show(outcome.map(Solution::of_network));
        });
        self.job.on_cancel(move || {
            let message =
                "Solving was cancelled, so there is no answer to the network as it stands.";
            self.show(Err(Error::new(CANCELLED, message)));
        });
    }

    async fn solve_large_network(self) -> Result<network::Solution> {
        let problem = self.document.problem.get_untracked();
        let network = match self.reread(&problem) {
            Some(network) => network,
            None => {
                // Not in the task that has just shown a new document.
                self.job.give_way().await;
                long_work::read_network(self.job, &problem).await?
            }
        };
        drop(problem);
        self.job.share_thread().await;
        let units = self.units.get_untracked();
        let network = self.set_shape(Rc::new(network));
        // Drawing it is work enough for one task.
        self.job.give_way().await;
        let (solution, warnings) = long_work::solve(self.job, network, units).await?;
        self.worded.set_value(Some(Worded { units, warnings }));
        Ok(solution)
    }

    fn set_shape(self, network: Rc<Network>) -> Rc<Network> {
        self.document.edited_paths.write_value().clear();
        self.shape.set(Some(Rc::new(Shape {
            network: network.clone(),
            scene: Scene::new(&network),
        })));
        network
    }

    /// The network, if the few elements edited since it was last read are all that need reading.
    fn reread(self, problem: &Problem) -> Option<Network> {
        let shape = self.shape.get_untracked()?;
        let edited = self.document.edited_paths.read_value();
        reread(&shape.network, problem, &edited)
    }

    fn show(self, outcome: Result<Solution>) {
        let error = match &outcome {
            Ok(solution) => solution.failure(),
            Err(error) => Some(error.clone()),
        };
        if let Ok(solution) = outcome {
            self.solution.set(Some(Rc::new(solution)));
            let show_working = move || self.debounced.set(self.solution.get_untracked());
            let can_wait = self.document.is_in_run() || self.document.is_large();
            if can_wait && error.is_none() {
                self.debounce_timer.restart(TYPING_PAUSE, show_working);
            } else {
                self.debounce_timer.cancel();
                show_working();
            }
        }
        if *self.error.read_untracked() != error {
            self.error.set(error);
        }
    }
}
