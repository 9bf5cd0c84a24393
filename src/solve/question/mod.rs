//! Problems that give a result, or ask for the greatest or least of one, in any kind.
//!
//! The kind's own equation settles one unknown, if it has one. The others are freed: the document is
//! solved again and again with trial values in their place, until its results are as asked.

mod by_hand;
mod search;
mod trial;
mod variable;

use super::{Failure, Solution, Unknown, junction, solve_kind};
use crate::error::{Error, IMPOSSIBLE};
use crate::limits;
use crate::math::order::Order;
use crate::problem::question::{self, Question};
use crate::problem::reader::{Input, Reader};
use crate::problem::{Kind, Problem, common};
use search::Answer;
pub use search::Miss;
use serde_json::Value;
use std::cell::Cell;
pub use trial::Trial;
use trial::Trials;
pub use variable::{Variable, inputs, network_with_stand_ins};

/// The search looks this many times beyond everyday sizes, and only then over a field's whole range.
const MARGINS: [f64; 2] = [30.0, f64::INFINITY];
/// Trials for the table in the working, beyond those of the search.
const SHOWN_TRIALS: usize = 400;

/// A question with its answer.
pub struct Answered {
    pub question: Question,
    pub freed: Vec<Unknown>,
    /// The greatest or least value, if one was asked for.
    pub best: Option<f64>,
    pub trials: Vec<Trial>,
}

pub enum Refusal {
    TooLarge,
    Miscounted {
        wanted: usize,
        marked: Vec<Variable>,
        inputs: Vec<Input>,
    },
    /// The mark at this pointer is never read.
    Unused(String),
    /// Two inputs share a name, but measure different things.
    Unlike([Input; 2]),
    /// One of the question's pointers is not among these results.
    NoSuchResult(Question, Value),
    Missed {
        miss: Miss,
        question: Question,
        freed: Vec<Variable>,
        trials: Vec<Trial>,
    },
    /// The search used all the trials that it was allowed.
    Spent,
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Failure {
        Failure::Question(Box::new(refusal))
    }
}

/// How many unknowns a document must have.
pub fn wanted(kind: Kind, problem: &Problem) -> usize {
    let has_own = match kind {
        Kind::Network | Kind::Surge => false,
        Kind::Junction => junction::has_measured_flow(problem),
        _ => true,
    };
    usize::from(has_own) + problem.freed()
}

pub fn is_too_large(problem: &Problem) -> bool {
    problem.list("/nodes").len() + problem.list("/links").len() > limits::SEARCHED_NETWORK
}

pub fn solve(kind: Kind, problem: &Problem) -> Result<Solution, Failure> {
    if is_too_large(problem) {
        return Err(Refusal::TooLarge.into());
    }
    let inputs = inputs(kind, problem)?;
    let question = read_question(problem, &inputs)?;
    let mut marked = variables(kind, problem, &inputs).map_err(Failure::Question)?;
    let wanted = wanted(kind, problem);
    let allowance = Cell::new(allowance(kind, inputs.len()));
    if marked.len() != wanted {
        let refusal = Refusal::Miscounted {
            wanted,
            marked,
            inputs,
        };
        return Err(refusal.into());
    }
    if problem.freed() == 0 {
        return solve_kind(problem);
    }
    if wanted == problem.freed() {
        let trials = Trials::new(problem, &question, marked, &allowance);
        return attempt(kind, problem, &trials, &allowance);
    }
    // Any of the unknowns may be the one that the kind's equation can settle.
    marked.order_by_key(reluctance);
    let leaving = |own: usize| {
        let mut freed = marked.clone();
        freed.remove(own);
        let trials = Trials::new(problem, &question, freed, &allowance);
        attempt(kind, problem, &trials, &allowance)
    };
    let first = leaving(0);
    first.or_else(|failure| (1..wanted).find_map(|own| leaving(own).ok()).ok_or(failure))
}

/// The fluid is read first, since a pressure may be given as a head of it.
fn read_question(problem: &Problem, inputs: &[Input]) -> Result<Question, Error> {
    let unknowns = problem.unknowns();
    let is_of_fluid = |input: &&Input| input.path.starts_with("/fluid/");
    let mut fluid = inputs.iter().filter(is_of_fluid);
    let stand_in = fluid.find(|input| unknowns.contains(&input.path));
    let reader = Reader::new(problem).trying(stand_in.map_or(1.0, |input| input.value));
    let root = reader.root()?;
    common::read(&root).ok();
    question::read(&root)
}

fn variables(
    kind: Kind,
    problem: &Problem,
    inputs: &[Input],
) -> Result<Vec<Variable>, Box<Refusal>> {
    let marks = problem.marked();
    for marked in &marks {
        let mut first: Option<&Input> = None;
        for path in &marked.paths {
            let Some(input) = inputs.iter().find(|input| input.path == *path) else {
                // A network has many names, in which "?" is only text.
                if kind == Kind::Network {
                    continue;
                }
                return Err(Refusal::Unused(path.clone()).into());
            };
            let first = *first.get_or_insert(input);
            if first.field.dim.record().powers != input.field.dim.record().powers {
                return Err(Refusal::Unlike([first.clone(), input.clone()]).into());
            }
        }
    }
    Ok(variable::variables(&marks, inputs))
}

/// A flow or a loss can be found whatever the other values are, so the equation is left one of those.
fn reluctance(variable: &Variable) -> usize {
    const READILY_FOUND: [&str; 8] = [
        "/head_loss",
        "/pressure_drop",
        "/gradient",
        "/pressure_gradient",
        "/flow",
        "/velocity",
        "/mass_flow",
        "/friction_factor",
    ];
    let path = &variable.marked.paths[0];
    let place = READILY_FOUND.iter().position(|usual| usual == path);
    place.unwrap_or(READILY_FOUND.len() + usize::from(variable.is_positive()))
}

/// How many trials may be made: fewer, the more each one costs.
fn allowance(kind: Kind, inputs: usize) -> usize {
    match kind {
        Kind::Surge => 250,
        Kind::Network => (1_000_000 / inputs.max(1)).clamp(300, 6000),
        _ => (60_000 / inputs.max(1)).clamp(100, 6000),
    }
}

fn attempt(
    kind: Kind,
    problem: &Problem,
    trials: &Trials,
    allowance: &Cell<usize>,
) -> Result<Solution, Failure> {
    let [near, far] = MARGINS;
    let mut margin = near;
    let mut outcome = search::answer(trials, near);
    // A surge of absurd size takes long to compute.
    if outcome.is_err() && kind != Kind::Surge && trials.lacking.borrow().is_none() {
        let further = search::answer(trials, far);
        if further.is_ok() {
            margin = far;
            outcome = further;
        }
    }
    match outcome {
        Ok(_) if trials.is_spent() => Err(Refusal::Spent.into()),
        Ok(answer) => {
            allowance.set(SHOWN_TRIALS);
            let shown = by_hand::trials(trials, &answer, problem.units(), margin);
            solution(kind, problem, trials, &answer, shown)
        }
        Err(miss) => Err(failure(trials, miss)),
    }
}

fn solution(
    kind: Kind,
    problem: &Problem,
    trials: &Trials,
    answer: &Answer,
    shown: Vec<Trial>,
) -> Result<Solution, Failure> {
    let question = trials.question.clone();
    let settled = trials.settled(&answer.trial.values);
    let mut solution = solve_kind(&settled)?;
    if kind == Kind::Network {
        solution.inputs = inputs(kind, &settled)?;
    }
    let given = question.conditions.iter().map(|given| given.input.clone());
    solution.inputs.extend(given);
    let mut freed = Vec::new();
    for (index, variable) in trials.variables.iter().enumerate() {
        let input = variable.input(answer.trial.values[index]);
        let others = answer.others.iter().map(|other| other.values[index]);
        let marked = variable.marked.clone();
        freed.push(Unknown::new(problem, marked, input, others.collect()));
    }
    let last_result = answer.trial.results.last().copied();
    solution.answered = Some(Answered {
        best: last_result.filter(|_| question.optimum.is_some()),
        question,
        freed,
        trials: shown,
    });
    Ok(solution)
}

fn failure(trials: &Trials, miss: Miss) -> Failure {
    let question = trials.question.clone();
    let made = trials.made();
    if made.is_empty() {
        if let Some(results) = trials.lacking.take() {
            return Refusal::NoSuchResult(question, results).into();
        }
        // No trial solved, so the fault lies in the rest of the problem.
        let freed = trials.variables.iter();
        let everyday: Vec<f64> = freed.map(|variable| variable.start(0, 0)).collect();
        match trials.solve(&everyday) {
            Err(Failure::Unreadable(error)) if error.code == IMPOSSIBLE => {}
            Err(failure) => return failure,
            Ok(_) => {}
        }
    }
    if trials.is_spent() {
        return Refusal::Spent.into();
    }
    let refusal = Refusal::Missed {
        miss,
        question,
        freed: trials.variables.clone(),
        trials: made,
    };
    refusal.into()
}
