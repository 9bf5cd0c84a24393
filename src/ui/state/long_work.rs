//! The steps of each long job: the page's slices before and after, and the worker's part between.

use super::jobs::Job;
use crate::engine::jobs::{Contents, Export, Exported, File, Open, Solve};
use crate::engine::{self, BATCH};
use crate::error::Result;
use crate::network::document::read::Builder;
use crate::network::{self, Network};
use crate::problem::Problem;
use crate::problem::reader::Reader;
use crate::units::{System, Units};
use crate::warning::Warning;
use std::rc::Rc;

pub const OPENING: &str = "Opening the file";
pub const SOLVING: &str = "Solving";
pub const WRITING: &str = "Writing the file";

pub async fn open(job: Job, file: File) -> Result<Contents<Problem>> {
    let Contents { value, code_page } = job.in_worker(OPENING, Open(file)).await?;
    let mut problem = value.rest()?;
    for (index, batch) in value.batches.iter().enumerate() {
        batch.add_to(&mut problem)?;
        let share = index as f64 / value.batches.len() as f64;
        job.step("Taking in the network", share).await;
    }
    // Showing it is work enough for one task.
    job.give_way().await;
    Ok(Contents {
        value: problem,
        code_page,
    })
}

pub async fn read_network(job: Job, problem: &Problem) -> Result<Network> {
    problem.kind()?;
    let reader = Reader::new(problem);
    let mut builder = Builder::new(reader.root()?)?;
    while let share @ ..1.0 = builder.advance(BATCH)? {
        job.step("Reading the network", share).await;
    }
    builder.finish()
}

pub async fn split(job: Job, network: &Network) -> Result<Vec<engine::network::Batch>> {
    let mut batches = Vec::new();
    for batch in engine::network::split(network) {
        batches.push(batch?);
        job.share_thread().await;
    }
    Ok(batches)
}

/// The solution, and its warnings in `units`.
pub async fn solve(
    job: Job,
    network: Rc<Network>,
    units: Units,
) -> Result<(network::Solution, Vec<Warning>)> {
    let request = Solve {
        network: split(job, &network).await?,
        units,
    };
    let solved = job.in_worker(SOLVING, request).await?;
    let warnings = solved.warnings.into_iter().map(Into::into).collect();
    Ok((network::Solution::new(network, solved.hydraulics), warnings))
}

pub async fn export(
    job: Job,
    network: &Network,
    flows: Option<&[f64]>,
    system: System,
) -> Result<Exported> {
    let request = Export {
        network: split(job, network).await?,
        flows: flows.map(<[f64]>::to_vec),
        system,
    };
    job.in_worker(WRITING, request).await
}

/// The document's compact JSON.
pub async fn to_json(job: Job, problem: &Problem) -> String {
    let mut json = String::new();
    for piece in engine::document::json_pieces(problem) {
        json.push_str(&piece);
        job.share_thread().await;
    }
    json
}
