//! A solver for each kind of problem: numbers only. `explain` has the sentences.

pub mod any_flow;
mod any_length;
pub mod economics;
mod equivalent;
mod friction;
pub mod hand;
pub mod junction;
pub mod laboratory;
mod lone_pump;
pub mod machine;
pub mod meter;
pub mod omitted;
pub mod one_pipe;
pub mod parallel;
pub mod pipeline;
pub mod question;
pub mod surge;
mod unknown;
pub mod unsteady;

use crate::error::Error;
use crate::late::late;
use crate::network;
use crate::problem::reader::{Input, Reader};
use crate::problem::restated::Restatements;
use crate::problem::survey::Marked;
use crate::problem::{self, Kind, Problem};
use serde_json::{Map, Value};
use std::rc::Rc;
pub use unknown::{Balance, Cause, NotFound, Unknown};
use unknown::{Found, find};

pub enum Detail {
    Friction(problem::friction::Point),
    Pipe(one_pipe::Solution),
    Pipeline(pipeline::Solution),
    LonePump(problem::lone_pump::LonePump),
    Unsteady(unsteady::Solution),
    Parallel(parallel::Solution),
    Junction(junction::Solution),
    Network(network::Solution),
    Surge(surge::Solution),
    SurgeEstimate(surge::estimate::Solution),
    Meter(problem::meter::Meter),
}

pub struct Solution {
    pub detail: Detail,
    /// The unknown that the kind's own equation settles.
    pub unknown: Option<Unknown>,
    /// The conditions or the optimum, with the further unknowns that they settle.
    pub answered: Option<question::Answered>,
    /// Every quantity in the document, the unknowns among them. A network's are listed only if it has an unknown.
    pub inputs: Vec<Input>,
    /// The inputs that it does without.
    pub omissions: Vec<omitted::Omission>,
    pub restated: Restatements,
}

/// Why there is no solution, as data for `explain` to put into words.
pub enum Failure {
    Unreadable(Error),
    Question(Box<question::Refusal>),
    Friction(NotFound<problem::friction::Point>),
    Pipe(NotFound<problem::one_pipe::OnePipe>),
    Pipeline(NotFound<problem::pipeline::Pipeline>),
    LonePump(NotFound<problem::lone_pump::LonePump>),
    Parallel(NotFound<problem::parallel::Parallel>),
    Junction(NotFound<problem::junction::Junction>),
    Meter(NotFound<problem::meter::Meter>),
    Network(network::slips::Failure),
    Surge(surge::failure::Failure),
    Unsteady(unsteady::Failure),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Unreadable(error)
    }
}

pub fn solve(problem: &Problem) -> Result<Solution, Failure> {
    let kind = problem.kind()?;
    if let Some(per_length) = any_length::with_gradient_sought(problem) {
        return solve_without_loss(&per_length);
    }
    let is_shared = |marked: &Marked| marked.paths.len() > 1;
    let can_share = !matches!(kind, Kind::Friction | Kind::Network);
    if problem.asks_more() || (can_share && problem.marked().iter().any(is_shared)) {
        late(|| question::solve(kind, problem))
    } else {
        solve_kind(problem)
    }
}

/// Solves a pipe whose gradient is marked only for want of a loss.
fn solve_without_loss(per_length: &Problem) -> Result<Solution, Failure> {
    let mut solution = solve(per_length)?;
    if let Detail::Pipe(solved) = &mut solution.detail {
        solved.asks_loss = false;
    }
    Ok(solution)
}

/// Solves a problem that has at most one unknown, and no conditions.
fn solve_kind(problem: &Problem) -> Result<Solution, Failure> {
    match problem.kind()? {
        Kind::Friction => solve_friction(problem),
        Kind::Pipe => late(|| solve_pipe(problem)),
        Kind::Pipeline if problem.has("/pump") => late(|| solve_lone_pump(problem)),
        Kind::Pipeline => late(|| solve_pipeline(problem)),
        Kind::Parallel => late(|| solve_parallel(problem)),
        Kind::Junction => late(|| solve_junction(problem)),
        Kind::Network => late(|| solve_network(problem)),
        Kind::Surge => late(|| solve_surge(problem)),
        Kind::Meter => late(|| solve_meter(problem)),
    }
}

fn solve_friction(problem: &Problem) -> Result<Solution, Failure> {
    let found = find(problem).map_err(Failure::Friction)?;
    Ok(Solution::found(found, |point, _| Detail::Friction(point)))
}

fn solve_pipe(problem: &Problem) -> Result<Solution, Failure> {
    let found = find(problem).map_err(Failure::Pipe)?;
    Ok(Solution::found(found, |model, unknown| {
        Detail::Pipe(one_pipe::Solution::new(model, unknown))
    }))
}

fn solve_pipeline(problem: &Problem) -> Result<Solution, Failure> {
    let found = find(problem).map_err(Failure::Pipeline)?;
    let mut solution = Solution::found(found, |model, _| {
        Detail::Pipeline(pipeline::Solution::new(model))
    });
    solution.detail = over_time(solution.detail).map_err(Failure::Unsteady)?;
    Ok(solution)
}

/// Follows a pipeline through time, if its document asks for that.
fn over_time(detail: Detail) -> Result<Detail, unsteady::Failure> {
    let Detail::Pipeline(steady) = detail else {
        return Ok(detail);
    };
    match steady.model.unsteady {
        Some(change) => unsteady::solve(steady, change).map(Detail::Unsteady),
        None => Ok(Detail::Pipeline(steady)),
    }
}

fn solve_lone_pump(problem: &Problem) -> Result<Solution, Failure> {
    let found = find(problem).map_err(Failure::LonePump)?;
    Ok(Solution::found(found, |model, _| Detail::LonePump(model)))
}

fn solve_parallel(problem: &Problem) -> Result<Solution, Failure> {
    let found = find(problem).map_err(Failure::Parallel)?;
    Ok(Solution::found(found, |model, _| {
        Detail::Parallel(parallel::Solution::new(model))
    }))
}

fn solve_junction(problem: &Problem) -> Result<Solution, Failure> {
    let detail = |model| Detail::Junction(junction::Solution::new(model));
    if junction::has_unknown(problem) {
        let found = find(problem).map_err(Failure::Junction)?;
        return Ok(Solution::found(found, |model, _| detail(model)));
    }
    let reader = Reader::new(problem).recording();
    let model = problem::junction::read(&reader.root()?)?;
    Ok(Solution::direct(detail(model), reader.inputs()))
}

fn solve_network(problem: &Problem) -> Result<Solution, Failure> {
    let model = network::document::read::read(problem)?;
    Ok(Solution::of_network(
        network::solve(Rc::new(model)).map_err(Failure::Network)?,
    ))
}

fn solve_surge(problem: &Problem) -> Result<Solution, Failure> {
    let reader = Reader::new(problem).recording();
    let stated = problem::surge::read(&reader.root()?)?;
    let detail = match stated.complete() {
        Some(model) => surge::solve(stated, model, problem.units()).map(Detail::Surge),
        None => surge::estimate::solve(stated).map(Detail::SurgeEstimate),
    };
    Ok(Solution::direct(
        detail.map_err(Failure::Surge)?,
        reader.inputs(),
    ))
}

fn solve_meter(problem: &Problem) -> Result<Solution, Failure> {
    let found = find(problem).map_err(Failure::Meter)?;
    Ok(Solution::found(found, |model, _| Detail::Meter(model)))
}

impl Solution {
    fn found<M>(found: Found<M>, detail: impl FnOnce(M, &Input) -> Detail) -> Solution {
        Solution {
            detail: detail(found.model, &found.unknown.input),
            unknown: Some(found.unknown),
            answered: None,
            inputs: found.inputs,
            omissions: Vec::new(),
            restated: Restatements::default(),
        }
    }

    fn direct(detail: Detail, inputs: Vec<Input>) -> Solution {
        Solution {
            detail,
            unknown: None,
            answered: None,
            inputs,
            omissions: Vec::new(),
            restated: Restatements::default(),
        }
    }

    pub fn of_network(solution: network::Solution) -> Solution {
        Solution::direct(Detail::Network(solution), Vec::new())
    }

    pub fn network(&self) -> Option<&network::Solution> {
        match &self.detail {
            Detail::Network(solution) => Some(solution),
            _ => None,
        }
    }

    /// The `results` of the answer, in SI.
    pub fn results(&self) -> Value {
        let mut results = match &self.detail {
            Detail::Friction(solved) => solved.results(),
            Detail::Pipe(solved) => late(|| solved.results()),
            Detail::Pipeline(solved) => late(|| solved.results()),
            Detail::LonePump(solved) => late(|| solved.results()),
            Detail::Parallel(solved) => late(|| solved.results()),
            Detail::Junction(solved) => late(|| solved.results()),
            Detail::Network(solved) => late(|| solved.results()),
            Detail::Surge(solved) => late(|| solved.results()),
            Detail::SurgeEstimate(solved) => late(|| solved.results()),
            Detail::Unsteady(solved) => late(|| solved.results()),
            Detail::Meter(solved) => late(|| solved.results()),
        };
        if let Some(map) = results.as_object_mut() {
            self.add_unknowns(map);
        }
        for omission in &self.omissions {
            omission.withhold_from(&mut results);
        }
        results
    }

    /// Every unknown. Those that a condition or an optimum frees are what was asked for, and come first.
    pub fn unknowns(&self) -> impl Iterator<Item = &Unknown> {
        let freed = self.answered.iter().flat_map(|answered| &answered.freed);
        let all = freed.chain(self.unknown.iter().filter(|_| !self.assumes_flow()));
        all.filter(|unknown| self.asks_loss() || unknown.input.path != "/gradient")
    }

    /// False for a pipe that has no length and no loss.
    pub fn asks_loss(&self) -> bool {
        !matches!(&self.detail, Detail::Pipe(solved) if !solved.asks_loss)
    }

    /// Records the inputs that it does without.
    pub fn do_without(&mut self, omissions: Vec<omitted::Omission>) {
        if let Detail::Pipe(solved) = &mut self.detail {
            solved.knows_friction = !omissions.iter().any(|omission| {
                omission.withholds && matches!(omission.input, omitted::Omitted::Roughness(_))
            }) || solved.asks_loss;
        }
        self.omissions = omissions;
    }

    /// Whether its flow is only assumed. The head that goes with that flow is then no answer.
    pub fn assumes_flow(&self) -> bool {
        let mut omissions = self.omissions.iter();
        omissions.any(|omission| omission.input == omitted::Omitted::Flow)
    }

    /// `unknown` is the only one, or the only one with no name. `unknowns` has the named ones, and
    /// any others under their pointers.
    fn add_unknowns(&self, results: &mut Map<String, Value>) {
        let mut plain: Vec<&Unknown> = self.unknowns().collect();
        if plain.len() > 1 {
            plain.retain(|unknown| unknown.marked.name.is_none());
        }
        let mut listed = Map::new();
        for unknown in self.unknowns() {
            let pointer = (plain.len() > 1).then_some(&unknown.input.path);
            if let Some(key) = unknown.marked.name.as_ref().or(pointer) {
                listed.insert(key.clone(), unknown.input.value.into());
            }
        }
        if !listed.is_empty() {
            results.shift_insert(0, "unknowns".into(), listed.into());
        }
        if let [unknown] = plain[..] {
            results.shift_insert(0, "unknown".into(), unknown.input.value.into());
            if !unknown.others.is_empty() {
                results.insert("other_solutions".into(), unknown.others.clone().into());
            }
        }
    }

    /// Whether a result is too large for a number. JSON has no NaN, so it shows as a null.
    pub fn overflowed(&self) -> bool {
        has_null(&self.results())
    }
}

/// A pipe at rest has no friction factor, and one of unknown elevation no pressure. Any other null is an overflow.
fn has_null(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_null),
        Value::Object(map) => map.iter().any(|(key, inner)| {
            !["friction_factor", "pressure"].contains(&key.as_str()) && has_null(inner)
        }),
        other => other.is_null(),
    }
}
