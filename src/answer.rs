//! The answer as the command, the JavaScript package and Rust callers get it.

use crate::error::Error;
use crate::explain::Explain;
use crate::explain::network::time::{stopped, thinned};
use crate::network::briefs;
use crate::network::study::Studied;
use crate::network::time::{self, Recorder, Reports, Run};
use crate::problem::{Kind, Problem};
use crate::solve::Solution;
use crate::units::Units;
use crate::words::same;
use crate::working::{Reading, Sheet, Step, Warning, text};
use serde::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::{Value, json};
use std::fmt;

/// The numbers that a run keeps for its working, beside its results.
const VALUES_FOR_WORKING: usize = 500_000;

/// A solved problem. It serialises as `{results, warnings, working}`, and displays as a worked solution.
#[derive(Clone, Debug)]
pub struct Answer {
    /// SI numbers, under the keys that `docs/format.md` lists for each kind.
    pub results: Value,
    /// What the reader should know before trusting the results.
    pub warnings: Vec<Warning>,
    heading: String,
    summary: String,
    working: Vec<Step>,
}

/// Solves a problem. An iteration that does not converge is an error, never an answer.
pub fn solve(problem: &Problem) -> Result<Answer, Error> {
    answer_with(problem, add_studies)
}

/// Runs a network for its `duration`. The answer is that of time zero, with `results.simulation` added.
///
/// If a later step cannot be solved, the answer has the results before it and the warning `run_stopped`.
///
/// ```
/// let file = b"[TANKS]\nT 50 5 0 9 10\n[JUNCTIONS]\nJ 0 10\n[PIPES]\nP T J 100 200 120\n\
///              [TIMES]\nDuration 2\n[OPTIONS]\nUnits LPS";
/// let answer = gradeline::simulate(&gradeline::Problem::from_bytes(file)?)?;
/// assert_eq!(answer.results["simulation"]["times"][2], 7200);
/// # Ok::<(), gradeline::Error>(())
/// ```
pub fn simulate(problem: &Problem) -> Result<Answer, Error> {
    if problem.kind()? != Kind::Network {
        let message = "Only a network can be run over time.";
        return Err(Error::new("not_a_network", message).at("/kind"));
    }
    answer_with(problem, add_run)
}

/// `extend` may add to the answer of the steady solution.
fn answer_with(
    problem: &Problem,
    extend: fn(&mut Answer, &Problem, &Solution, Units) -> Result<(), Error>,
) -> Result<Answer, Error> {
    let assumption = problem.assumption();
    let assumed = assumption.as_ref().map(|warning| warning.message.as_str());
    let document = problem.upgraded();
    let extended = Solution::of(&document).and_then(|solution| {
        let units = solution.settle(document.units());
        let mut answer = steady_answer(&document, &solution, units)?;
        extend(&mut answer, &document, &solution, units).map(|()| answer)
    });
    let mut answer = extended.map_err(|error| error.assuming(assumed))?;
    answer.warnings.extend(assumption);
    Ok(answer)
}

fn steady_answer(problem: &Problem, solution: &Solution, units: Units) -> Result<Answer, Error> {
    if let Some(failure) = solution.failure() {
        return Err(failure);
    }
    let heading = ["/title", "/notes"]
        .map(|path| problem.text(path))
        .into_iter()
        .filter(|text| !text.is_empty())
        .map(|text| format!("{text}\n\n"));
    Ok(Answer {
        results: solution.results(),
        warnings: solution.warnings(units),
        heading: heading.collect(),
        summary: summary(&solution.chief_readings(), units),
        working: solution.working(units),
    })
}

fn summary(readings: &[Reading], units: Units) -> String {
    let lines = readings.iter().enumerate().map(|(place, reading)| {
        let scale = match place {
            0 => units.headline(reading.dim, reading.value),
            _ => units.scale_of(&reading.symbol, reading.dim, reading.value),
        };
        format!("{}: {}\n", reading.name, scale.show(reading.value))
    });
    lines.collect()
}

/// Each study that the document has a brief for; or with `study`, only that one.
fn add_studies(
    answer: &mut Answer,
    problem: &Problem,
    solution: &Solution,
    units: Units,
) -> Result<(), Error> {
    let Some(solved) = solution.network() else {
        return Ok(());
    };
    let chosen = problem.text("/study");
    let is_asked =
        |key: &&&str| !problem.0[**key].is_null() && (chosen.is_empty() || same(chosen, key));
    for key in briefs::KEYS.iter().filter(is_asked) {
        let network = solved.network.clone();
        let outcome = briefs::read(problem, &network, key)?.run(&network, &mut |_, _| ())?;
        let studied = Studied { network, outcome };
        let warnings = studied.warnings(units);
        if let Some(refusal) = warnings.iter().find(|warning| warning.code == "no_design") {
            return Err(Error::new("no_design", &refusal.message).at(&refusal.path));
        }
        answer.results[*key] = studied.results();
        answer.lead_with(&studied, units);
    }
    Ok(())
}

fn add_run(
    answer: &mut Answer,
    _: &Problem,
    solution: &Solution,
    units: Units,
) -> Result<(), Error> {
    let Some(network) = solution.network().map(|solved| solved.network.clone()) else {
        return Ok(());
    };
    let mut reports = Reports::new(&network);
    let mut recorder = Recorder::new(&network, VALUES_FOR_WORKING);
    let ending = time::run(&network, true, &mut |simulation| {
        reports.visit(simulation);
        recorder.visit(simulation);
    })?;
    let stopped = stopped(&ending);
    answer.results["simulation"] = reports.results(&network, &ending.totals);
    if let Some(error) = &stopped {
        let stop =
            json!({ "time": ending.totals.end, "code": error.code, "message": error.message });
        answer.results["simulation"]["stopped"] = stop;
    }
    let (frames, summary) = recorder.finish(ending.totals);
    let run = Run {
        network,
        frames,
        summary: Some(summary),
        stopped,
    };
    answer
        .warnings
        .retain(|warning| !warning.is_of_one_instant());
    answer.warnings.extend(thinned(reports.stride));
    answer.lead_with(&run, units);
    Ok(())
}

impl Answer {
    /// Puts what a study found in place of the steady summary and working, and before their warnings.
    fn lead_with(&mut self, study: &dyn Explain, units: Units) {
        let mut sheet = Sheet::new(units);
        study.working(&mut sheet);
        self.working = sheet.steps;
        self.summary = summary(&study.readings(), units);
        self.warnings.splice(..0, study.warnings(units));
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut answer = serializer.serialize_struct("Answer", 3)?;
        answer.serialize_field("results", &self.results)?;
        answer.serialize_field("warnings", &self.warnings)?;
        answer.serialize_field("working", &text::json(&self.working))?;
        answer.end()
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let warnings: String = self
            .warnings
            .iter()
            .map(|warning| format!("\nWarning: {}\n", warning.message))
            .collect();
        let whole = format!(
            "{}{}{warnings}{}",
            self.heading,
            self.summary,
            text::steps(&self.working)
        );
        out.write_str(whole.replace(['\u{a0}', '\u{202f}'], " ").trim_end())
    }
}
