//! Solving the problem at trial values of the freed unknowns, with a limit on the work.

use super::variable::Variable;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::question::{Goal, Question};
use crate::solve::{Failure, Solution, solve_kind};
use crate::units::Dim;
use serde_json::Value;
use std::cell::{Cell, RefCell};

/// Values of the freed unknowns, and what comes of them.
#[derive(Clone)]
pub struct Trial {
    pub values: Vec<f64>,
    /// The unknown that the kind's own equation settles, if there is one.
    pub own: Option<f64>,
    /// In the order of `Question::pointers`.
    pub results: Vec<f64>,
}

pub struct Trials<'a> {
    problem: &'a Problem,
    pub question: &'a Question,
    pub variables: Vec<Variable>,
    /// How many more may be made.
    allowance: &'a Cell<usize>,
    /// The allowance at the start.
    granted: usize,
    made: RefCell<Vec<Trial>>,
    /// The results of a trial that solved, but lacked one of those in question.
    pub lacking: RefCell<Option<Value>>,
}

impl<'a> Trials<'a> {
    pub fn new(
        problem: &'a Problem,
        question: &'a Question,
        variables: Vec<Variable>,
        allowance: &'a Cell<usize>,
    ) -> Self {
        Trials {
            problem,
            question,
            variables,
            allowance,
            granted: allowance.get(),
            made: RefCell::default(),
            lacking: RefCell::default(),
        }
    }

    /// The document with these values in place of the freed unknowns, and no question.
    pub fn settled(&self, values: &[f64]) -> Problem {
        let mut edits = vec![Edit::remove("/given")];
        edits.extend(Goal::ALL.map(|goal| Edit::Remove(goal.path())));
        for (variable, value) in self.variables.iter().zip(values) {
            edits.extend(variable.edits(*value));
        }
        self.problem.edited(edits)
    }

    /// A network's trials go by the gradient method alone, since Hardy Cross may not converge.
    pub fn solve(&self, values: &[f64]) -> Result<Solution, Failure> {
        let mut problem = self.settled(values);
        problem.apply(vec![Edit::remove("/solver")]);
        solve_kind(&problem)
    }

    /// Whether the problem's flow, and any flow that is sought, runs in the direction drawn.
    pub fn runs_forward(&self, trial: &Trial) -> bool {
        let mut freed = self.variables.iter().zip(&trial.values);
        if freed.any(|(variable, value)| variable.field.dim == Dim::Flow && *value < 0.0) {
            return false;
        }
        let solution = self.solve(&trial.values).ok();
        let flow = solution.and_then(|solution| solution.results()["flow"].as_f64());
        flow.is_none_or(|flow| flow >= 0.0)
    }

    /// `None` where the problem has no solution, and once the allowance is spent.
    pub fn at(&self, values: &[f64]) -> Option<Trial> {
        if let Some(known) = self.made.borrow().iter().rfind(|old| old.values == values) {
            return Some(known.clone());
        }
        self.allowance.set(self.allowance.get().checked_sub(1)?);
        let solution = self.solve(values).ok()?;
        let all = solution.results();
        let result = |pointer: &str| all.pointer(pointer)?.as_f64();
        let Some(results) = self.question.pointers().map(result).collect() else {
            self.lacking.replace(Some(all));
            return None;
        };
        let trial = Trial {
            values: values.to_vec(),
            own: solution.unknown.map(|unknown| unknown.input.value),
            results,
        };
        self.made.borrow_mut().push(trial.clone());
        Some(trial)
    }

    /// How far each condition is from being met, as a share of its value. A wide miss counts by its
    /// logarithm, which straightens the power laws of pipe flow.
    pub fn misses(&self, trial: &Trial) -> Vec<f64> {
        let mut misses = Vec::new();
        for (condition, result) in self.question.conditions.iter().zip(&trial.results) {
            let wanted = condition.input.value;
            let size = if wanted == 0.0 { 1.0 } else { wanted.abs() };
            misses.push(((result - wanted) / size).asinh());
        }
        misses
    }

    pub fn made(&self) -> Vec<Trial> {
        self.made.borrow().clone()
    }

    pub fn has_half_left(&self) -> bool {
        2 * self.allowance.get() > self.granted
    }

    pub fn is_spent(&self) -> bool {
        self.allowance.get() == 0
    }
}
