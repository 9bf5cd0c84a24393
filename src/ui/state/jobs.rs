//! Work that may be long. The worker does what it can; the rest is done here in slices. It shows
//! its progress, and can be cancelled.

use super::task::Task;
use super::timer::Timer;
use super::worker;
use crate::engine;
use crate::error::{Error, Result};
use crate::ui::browser;
use leptos::prelude::*;
use std::time::Duration;

/// Milliseconds of work after which the browser gets a turn.
const SLICE: f64 = 20.0;
/// Work that ends sooner shows no progress.
const UNNOTICED: Duration = Duration::from_millis(100);

/// Is given each part of a job's outcome.
type OnPart = Box<dyn FnMut(&[u8])>;

pub const CANCELLED: &str = "cancelled";

/// Whether the job was stopped by something other than a fault in the problem.
pub fn may_try_again(error: &Error) -> bool {
    [CANCELLED, engine::FAILED].contains(&error.code)
}

#[derive(Clone, Copy, PartialEq)]
pub struct Progress {
    pub doing: &'static str,
    /// From 0 to 1.
    pub share: f64,
}

/// The jobs that the user sees and can cancel.
#[derive(Clone, Copy)]
pub struct Jobs {
    pub opening: Job,
    pub exporting: Job,
    pub solving: Job,
    pub studying: Job,
    pub progress: Signal<Option<Progress>>,
}

impl Jobs {
    pub fn new() -> Jobs {
        let all @ [opening, exporting, solving, studying] = [(); 4].map(|()| Job::new());
        Jobs {
            opening,
            exporting,
            solving,
            studying,
            progress: Signal::derive(move || all.iter().find_map(|job| job.shown.get())),
        }
    }

    /// Cancels the job whose progress is on show.
    pub fn cancel(self) {
        let mut all = [self.opening, self.exporting, self.solving, self.studying].into_iter();
        if let Some(job) = all.find(|job| job.shown.get_untracked().is_some()) {
            job.cancel();
        }
    }
}

/// One line of work. Starting it again drops what it was doing.
#[derive(Clone, Copy)]
pub struct Job {
    task: Task,
    /// `None` unless it is running.
    progress: StoredValue<Option<Progress>>,
    /// The same, once it has run for long enough to be noticed.
    pub shown: RwSignal<Option<Progress>>,
    show_timer: Timer,
    slice_start: StoredValue<f64>,
    on_cancel: StoredValue<Option<Box<dyn FnOnce()>>, LocalStorage>,
}

impl Job {
    pub fn new() -> Job {
        Job {
            task: Task::new(),
            progress: StoredValue::new(None),
            shown: RwSignal::new(None),
            show_timer: Timer::new(),
            slice_start: StoredValue::new(0.0),
            on_cancel: StoredValue::new_local(None),
        }
    }

    pub fn is_running(self) -> bool {
        self.progress.read_value().is_some()
    }

    pub fn start(self, doing: &'static str, work: impl Future<Output = ()> + 'static) {
        if !self.is_running() {
            let show = move || self.shown.set(self.progress.get_value());
            self.show_timer.restart(UNNOTICED, show);
        }
        self.report(doing, 0.0);
        self.slice_start.set_value(browser::milliseconds());
        self.task.restart(browser::once_whole(Box::pin(async move {
            work.await;
            self.stop();
        })));
    }

    /// Sets what is to happen if the user cancels the work just started.
    pub fn on_cancel(self, then: impl FnOnce() + 'static) {
        self.on_cancel.set_value(Some(Box::new(then)));
    }

    /// Drops the work but leaves its progress on show, for work that is about to start again.
    pub fn suspend(self) {
        self.task.cancel();
    }

    pub fn stop(self) {
        self.task.cancel();
        self.show_timer.cancel();
        self.progress.set_value(None);
        self.on_cancel.set_value(None);
        if self.shown.get_untracked().is_some() {
            self.shown.set(None);
        }
    }

    fn cancel(self) {
        let on_cancel = self.on_cancel.write_value().take();
        self.stop();
        if let Some(then) = on_cancel {
            then();
        }
    }

    fn report(self, doing: &'static str, share: f64) {
        let progress = Some(Progress { doing, share });
        self.progress.set_value(progress);
        if self.shown.get_untracked().is_some() {
            self.shown.set(progress);
        }
    }

    /// Reports progress, and gives the browser a turn if one is due.
    pub async fn step(self, doing: &'static str, share: f64) {
        self.report(doing, share);
        self.share_thread().await;
    }

    /// Gives the browser a turn if one is due.
    pub async fn share_thread(self) {
        if browser::milliseconds() - self.slice_start.get_value() > SLICE {
            self.give_way().await;
        }
    }

    pub async fn give_way(self) {
        browser::pause().await;
        self.slice_start.set_value(browser::milliseconds());
    }

    /// Messages may be tens of megabytes long, so each copy of one can be a slice of its own.
    pub async fn in_worker<J: engine::Job>(self, doing: &'static str, job: J) -> Result<J::Reply> {
        self.in_worker_by_parts(doing, job, Box::new(|_| {})).await
    }

    /// The same, for a job that sends parts of its outcome as it goes.
    pub async fn in_worker_by_parts<J: engine::Job>(
        self,
        doing: &'static str,
        job: J,
        mut on_part: OnPart,
    ) -> Result<J::Reply> {
        self.step(doing, 0.0).await;
        let request = engine::request(job)?;
        self.share_thread().await;
        let listener: Box<dyn FnMut(f64, Vec<u8>)> = Box::new(move |share, part| {
            self.report(doing, share);
            if !part.is_empty() {
                on_part(&part);
            }
        });
        let answer = worker::ask(request, listener).await?;
        self.share_thread().await;
        let reply = engine::reply::<J>(&answer);
        self.share_thread().await;
        reply
    }
}
