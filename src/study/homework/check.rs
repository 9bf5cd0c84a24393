//! The check that a set has when it is handed out: which draws behave as the lecturer's problem does.

use super::draw::{Range, tag};
use super::question::solve;
use super::results::{NOTHING, Results};
use super::set::{Item, ProblemSet, Varied};
use crate::error::{Error, Result};
use crate::physics::friction::Regime;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::solve::{Detail, Solution};
use crate::study::what_if;
use crate::words::phrase;
use serde_json::Value;

/// How many are tried for each problem.
pub const DRAWS: usize = 256;
/// With fewer, too many students would share their numbers.
const LEAST_PASSED: usize = 64;
/// An answer stays within this factor of the lecturer's. Near zero, no tolerance in per cent is fair.
const ANSWER_FACTOR: f64 = 5.0;

/// What must not change from draw to draw.
struct Behaviour {
    /// Each regime, direction of flow and status, in order.
    states: Vec<String>,
    warnings: Vec<String>,
    answers: Vec<f64>,
}

impl Behaviour {
    fn of(item: &Item, problem: &Problem, solution: &Solution) -> Result<Behaviour> {
        let results = Results::new(problem, solution);
        let mut states = Vec::new();
        add_states(&results.values, &mut states);
        states.extend(unlisted_states(solution, &results.values).map(String::from));
        let mut answers = Vec::new();
        for part in &item.parts {
            let missing = || Error::new("invalid", "It lacks a result that is asked for.");
            answers.push(results.reading(&part.result).ok_or_else(missing)?.value);
        }
        let mut warnings = Vec::new();
        for warning in solution.warnings(problem.units()) {
            warnings.push(format!("{} {}", warning.code, warning.path));
        }
        Ok(Behaviour {
            states,
            warnings,
            answers,
        })
    }

    fn is_like(&self, original: &Behaviour) -> bool {
        let is_near = |(answer, usual): (&f64, &f64)| {
            answer == usual || (1.0 / ANSWER_FACTOR..ANSWER_FACTOR).contains(&(answer / usual))
        };
        let is_old = |warning: &String| original.warnings.contains(warning);
        self.states == original.states
            && self.warnings.iter().all(is_old)
            && self.answers.iter().zip(&original.answers).all(is_near)
    }
}

fn add_states(results: &Value, states: &mut Vec<String>) {
    for item in results.as_array().into_iter().flatten() {
        add_states(item, states);
    }
    for (key, value) in results.as_object().into_iter().flatten() {
        match (key.as_str(), value.as_f64()) {
            ("reynolds", Some(reynolds)) => states.push(Regime::of(reynolds).name().into()),
            ("flow", Some(flow)) if flow > NOTHING => states.push("forward".into()),
            ("flow", Some(flow)) if flow < -NOTHING => states.push("backward".into()),
            ("flow", _) => states.push("still".into()),
            ("status", _) => states.push(value.to_string()),
            _ => add_states(value, states),
        }
    }
}

/// What `results` does not hold: the regimes of a network's pipes and of water hammer's, and whether
/// a closure is rapid.
fn unlisted_states(solution: &Solution, results: &Value) -> impl Iterator<Item = &'static str> {
    let mut states = Vec::new();
    if let Some(solved) = solution.network() {
        let medium = solved.network.medium();
        for (link, flow) in solved.network.links.iter().zip(solved.flows()) {
            if let Some(pipe) = link.pipe() {
                states.push(Regime::of(pipe.at(flow.abs(), &medium).reynolds).name());
            }
        }
    }
    if let Detail::Surge(solved) = &solution.detail {
        let model = &solved.model;
        let flowing = model.pipe.at(model.flow, &model.setting.medium());
        states.push(Regime::of(flowing.reynolds).name());
    }
    let mut inputs = solution.inputs.iter();
    if let Some(closure) = inputs.find(|input| input.field.key == "closure_time")
        && let Some(critical) = results["critical_time"].as_f64()
    {
        let is_rapid = closure.value <= critical;
        states.push(if is_rapid { "rapid" } else { "slow" });
    }
    states.into_iter()
}

/// Compares other numbers with those of one problem.
pub struct Checker<'a> {
    item: &'a Item,
    solution: Solution,
    original: Behaviour,
}

impl Checker<'_> {
    pub fn new(item: &Item) -> Result<Checker<'_>> {
        item.drawn(0)?;
        let solution = solve(&item.problem)?;
        Ok(Checker {
            original: Behaviour::of(item, &item.problem, &solution)?,
            item,
            solution,
        })
    }

    fn accepts(&self, problem: &Problem) -> bool {
        solve(problem)
            .and_then(|solution| Behaviour::of(self.item, problem, &solution))
            .is_ok_and(|behaviour| behaviour.is_like(&self.original))
    }

    pub fn passes(&self, draw: usize) -> bool {
        self.item
            .drawn(draw)
            .is_ok_and(|drawn| self.accepts(&drawn))
    }

    /// Whether one given may go to both ends of its range while the others stay as they are.
    pub fn bears(&self, varied: &Varied) -> bool {
        let Some(range) = Range::of(varied) else {
            return false;
        };
        [-range.steps, range.steps].into_iter().all(|steps| {
            let edit = Edit::set(&varied.given, range.value(steps));
            self.accepts(&self.item.problem.edited(vec![edit]))
        })
    }

    /// The item with the draws that passed, or which given to narrow if too few did.
    pub fn conclude(&self, verdicts: &[bool]) -> Result<Item> {
        let mut item = self.item.clone();
        item.record(verdicts);
        let passed = item.passed().len();
        if passed >= LEAST_PASSED {
            return Ok(item);
        }
        Err(Error::no_solution(format!(
            "Only {passed} of {DRAWS} draws solve as yours does, with the same regimes and \
             directions of flow and no new warning. Narrow the range of the {}.",
            self.culprit().unwrap_or_else(|| "givens".into())
        )))
    }

    /// The widest of the givens that fail by themselves, or else the widest of all.
    fn culprit(&self) -> Option<String> {
        let blame = |varied: &&Varied| (!self.bears(varied), varied.percent);
        let culprit = self.item.varied.iter().max_by_key(blame)?;
        let mut inputs = what_if::inputs(&self.item.problem, &self.solution).into_iter();
        let (name, _) = inputs.find(|(_, input)| input.path == culprit.given)?;
        Some(phrase(&name))
    }
}

impl ProblemSet {
    /// Gives a set whose problems have been checked its id. The tolerance has no part in that, so it
    /// can still be changed when the marks are in.
    pub fn seal(&mut self) {
        let content = ProblemSet {
            title: self.title.clone(),
            items: self.items.clone(),
            ..ProblemSet::default()
        };
        self.id = tag(&content.to_json());
    }

    /// Makes it a draft again, which must be checked before it is handed out.
    pub fn unseal(&mut self) {
        self.id.clear();
        for item in &mut self.items {
            item.draws.clear();
        }
    }
}
