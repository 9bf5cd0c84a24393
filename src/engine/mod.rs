//! Long work, as jobs that the page hands to its worker. Nothing here touches the browser.
//!
//! To add a job, write a struct that implements [`Job`], give it a variant of [`Request`], and an arm in [`serve`].

pub mod document;
pub mod jobs;
mod message;
pub mod network;
pub mod studies;
#[cfg(test)]
mod tests;

use crate::error::Result;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use message::{Bytes, SentError};

/// The code of an error that is the engine's own, and not the problem's. Trying again may help.
pub const FAILED: &str = "engine_failed";

/// Nodes or links in one batch: a few milliseconds' work for the page.
pub const BATCH: usize = 1000;

/// Is told the share of a job that is done, from 0 to 1, and any part of the outcome that is ready.
pub type Listener<'a> = &'a mut dyn FnMut(f64, &[u8]);

/// A job's way to its listener.
pub struct Progress<'a>(Listener<'a>);

impl Progress<'_> {
    pub fn tell(&mut self, share: f64) {
        self.0(share, &[]);
    }

    /// The page reads it with [`part`].
    pub fn send(&mut self, share: f64, part: &(impl Serialize + ?Sized)) {
        self.0(share, &message::encode(part).unwrap_or_default());
    }
}

pub fn part<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    message::decode(bytes)
}

pub trait Job {
    type Reply: Serialize + DeserializeOwned;

    fn into_request(self) -> Request;

    fn run(self, progress: Progress) -> Result<Self::Reply>;
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    Open(jobs::Open),
    Decode(jobs::Decode),
    Solve(jobs::Solve),
    Export(jobs::Export),
    Pack(jobs::Pack),
    Simulate(studies::Simulate),
    Design(studies::Design),
}

/// The message that asks the worker to do `job`.
pub fn request(job: impl Job) -> Result<Vec<u8>> {
    message::encode(&job.into_request())
}

/// Does the job that a message asks for, and gives the message that answers it.
pub fn serve(request: &[u8], listener: Listener) -> Vec<u8> {
    let progress = Progress(listener);
    match message::decode(request) {
        Ok(Request::Open(job)) => answer(job.run(progress)),
        Ok(Request::Decode(job)) => answer(job.run(progress)),
        Ok(Request::Solve(job)) => answer(job.run(progress)),
        Ok(Request::Export(job)) => answer(job.run(progress)),
        Ok(Request::Pack(job)) => answer(job.run(progress)),
        Ok(Request::Simulate(job)) => answer(job.run(progress)),
        Ok(Request::Design(job)) => answer(job.run(progress)),
        Err(error) => answer::<()>(Err(error)),
    }
}

/// If the outcome cannot be encoded the answer is empty, which the page reports as a damaged message.
fn answer<T: Serialize>(outcome: Result<T>) -> Vec<u8> {
    message::encode(&outcome.map_err(SentError::from)).unwrap_or_default()
}

/// The outcome of a job of type `J`, from the worker's answer.
pub fn reply<J: Job>(answer: &[u8]) -> Result<J::Reply> {
    let outcome: std::result::Result<J::Reply, SentError> = message::decode(answer)?;
    outcome.map_err(Into::into)
}
