//! From a solution to its readings, warnings and working. The teacher's sentences are here.

mod checks;
mod economics;
mod equivalent;
mod friction;
mod junction;
mod laboratory;
mod lone_pump;
mod machine;
mod meter;
pub mod network;
mod omitted;
mod one_pipe;
mod parallel;
mod pipeline;
mod question;
mod refusal;
mod relations;
mod resistance;
mod steps;
mod surge;
mod units;
mod unsteady;

use crate::error::{Error, Result};
use crate::late::late;
use crate::problem::{Problem, restated};
use crate::solve::omitted::Omitted;
use crate::solve::question::Answered;
use crate::solve::{self, Detail, Solution, Unknown};
use crate::units::{Dim, Units};
use crate::words;
use crate::working::{Reading, Sheet, Step, Warning};

/// What there is to say about one kind's solution.
pub trait Explain {
    /// The results worth showing large, the chief one first.
    fn readings(&self) -> Vec<Reading>;
    fn warnings(&self, units: Units) -> Vec<Warning>;
    fn working(&self, sheet: &mut Sheet);
}

impl Solution {
    /// Solves a problem, or says in words why it cannot be solved.
    pub fn of(problem: &Problem) -> Result<Solution> {
        let assumed = solve::any_flow::assumed(problem);
        let problem = assumed.as_ref().unwrap_or(problem);
        let mut solution =
            solve::solve(problem).map_err(|failure| refusal::error(failure, problem))?;
        if solution.network().is_some() {
            return Ok(solution);
        }
        if let Detail::Junction(solved) = &solution.detail {
            junction::check_steady(solved)?;
        }
        let readings = solution.own_readings();
        if solution.overflowed() || readings.iter().any(|reading| !reading.value.is_finite()) {
            return Err(refusal::overflow());
        }
        solution.restated = restated::find(problem, &solution.inputs);
        let flow = assumed.is_some().then_some(Omitted::Flow);
        let omissions = solve::omitted::check(problem, &solution, flow)
            .map_err(|input| omitted::needed(&input, problem))?;
        solution.do_without(omissions);
        Ok(solution)
    }

    fn explained(&self) -> &dyn Explain {
        match &self.detail {
            Detail::Friction(solved) => solved,
            Detail::Pipe(solved) => solved,
            Detail::Pipeline(solved) => solved,
            Detail::LonePump(solved) => solved,
            Detail::Parallel(solved) => solved,
            Detail::Junction(solved) => solved,
            Detail::Network(solved) => solved,
            Detail::Surge(solved) => solved,
            Detail::SurgeEstimate(solved) => solved,
            Detail::Unsteady(solved) => solved,
            Detail::Meter(solved) => solved,
        }
    }

    /// Why this is no answer, for a method that has tables to show even when it fails.
    pub fn failure(&self) -> Option<Error> {
        self.network()?.failure()
    }

    /// The readings that this kind gives whatever the unknown is.
    pub fn own_readings(&self) -> Vec<Reading> {
        let mut readings = self.explained().readings();
        for omission in &self.omissions {
            omission.withhold_readings(&mut readings);
        }
        readings
    }

    /// What was asked for, then the other readings.
    pub fn readings(&self) -> Vec<Reading> {
        self.after_asked(self.own_readings())
    }

    /// As `readings`, but of a network only the few that sum it up.
    pub fn chief_readings(&self) -> Vec<Reading> {
        match self.network() {
            Some(network) => self.after_asked(network.summary()),
            None => self.readings(),
        }
    }

    fn has_sequel(&self) -> bool {
        match &self.detail {
            Detail::Friction(point) => point.laboratory.is_some(),
            Detail::Pipe(solved) => solved.model.economics.is_some(),
            _ => false,
        }
    }

    /// The unknowns and any optimum, and then those of `others` that do not repeat them.
    fn after_asked(&self, mut others: Vec<Reading>) -> Vec<Reading> {
        let mut asked = Vec::new();
        for Unknown { input, name, .. } in self.unknowns() {
            let field = input.field;
            asked.push(Reading::new(name, field.symbol, input.value, field.dim));
        }
        if let Some(best) = self.answered.as_ref().and_then(question::optimum) {
            asked.insert(1, best);
        }
        // The steady solution may be only the start of a change with time or of a study, whose outcome leads.
        if matches!(self.detail, Detail::Unsteady(_)) || self.has_sequel() {
            asked.retain(|reading| !others.iter().any(|other| other.repeats(reading)));
            if self.answered.is_none() {
                others.append(&mut asked);
            }
        }
        for reading in &asked {
            if let Some(twin) = others.iter().position(|other| other.repeats(reading)) {
                others.remove(twin);
            }
        }
        asked.extend(others);
        asked
    }

    /// `units`, with one unit for every flow where the problem has none of its own.
    pub fn settle(&self, units: Units) -> Units {
        if units.flow.is_some() || self.network().is_some() {
            return units;
        }
        let mut readings = self.readings();
        readings.retain(|reading| reading.dim == Dim::Flow);
        if readings.is_empty() {
            return units;
        }
        units.for_flows(readings.iter().map(|reading| reading.value))
    }

    pub fn warnings(&self, units: Units) -> Vec<Warning> {
        let mut warnings = self.explained().warnings(units);
        for omission in &self.omissions {
            omission.revise_warnings(&mut warnings, units);
        }
        warnings.extend(units::bare_resistance(self, units));
        let ambiguous = self.unknowns().filter(|unknown| !unknown.others.is_empty());
        warnings.splice(..0, ambiguous.map(|one| second_solution(one, units)));
        warnings
    }

    pub fn working(&self, units: Units) -> Vec<Step> {
        let mut steps = self.own_working(units);
        if self.assumes_flow() {
            steps.splice(..0, omitted::any_flow(units));
        }
        units::add_conversions(self, &mut steps, units);
        steps
    }

    /// The step that finds the freed unknowns, for a page that shows the rest of the working in parts.
    pub fn trial_steps(&self, units: Units) -> Vec<Step> {
        let mut sheet = Sheet::new(units);
        if let Some(answered) = &self.answered {
            question::working(&mut sheet, self, answered);
        }
        sheet.steps
    }

    fn own_working(&self, units: Units) -> Vec<Step> {
        let derived = |answered| late(|| self.derived_working(answered, units));
        if let Some(steps) = self.answered.as_ref().and_then(derived) {
            return steps;
        }
        let mut sheet = self.sheet(units, self.unknown.iter());
        if let Some(answered) = &self.answered {
            late(|| question::working(&mut sheet, self, answered));
        }
        self.explained().working(&mut sheet);
        sheet.steps
    }

    /// The kind's own working, if it can derive every unknown from the conditions.
    fn derived_working(&self, answered: &Answered, units: Units) -> Option<Vec<Step>> {
        if answered.best.is_some() || self.network().is_some() {
            return None;
        }
        let mut sheet = self.sheet(units, answered.freed.iter().chain(&self.unknown));
        sheet.question.fixed = answered.question.pointers().map(String::from).collect();
        self.explained().working(&mut sheet);
        let is_used = |pointer: &String| sheet.derived.contains(pointer);
        let is_derived = |unknown: &Unknown| unknown.marked.paths.iter().any(is_used);
        let is_whole = sheet.question.fixed.iter().all(is_used) && self.unknowns().all(is_derived);
        is_whole.then_some(sheet.steps)
    }

    fn sheet<'a>(&self, units: Units, sought: impl Iterator<Item = &'a Unknown>) -> Sheet {
        let mut sheet = Sheet::new(units);
        sheet.question.inputs.clone_from(&self.inputs);
        for unknown in sought {
            let paths = &unknown.marked.paths;
            sheet.question.sought.extend_from_slice(paths);
            if paths.len() > 1 {
                sheet.question.same.push(paths.clone());
            }
        }
        sheet
    }
}

fn second_solution(unknown: &Unknown, units: Units) -> Warning {
    let field = unknown.input.field;
    let name = words::lower(field.name);
    let others = unknown
        .others
        .iter()
        .map(|other| units.show(*other, field.dim));
    let others = words::list(others, "or");
    let message = format!("There is more than one answer: the {name} could also be {others}.");
    Warning::new("second_solution", &unknown.input.path, message)
}
