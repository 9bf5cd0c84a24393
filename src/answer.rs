//! The answer as the command, the JavaScript package and Rust callers get it.

use crate::error::Error;
use crate::problem::Problem;
use crate::solve::Solution;
use crate::working::{Step, Warning, text};
use serde::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::Value;
use std::fmt;

/// A solved problem. It serialises as `{results, warnings, working}`, and displays as a worked solution.
#[derive(Clone, Debug)]
pub struct Answer {
    /// SI numbers, under the keys that `docs/format.md` lists for each kind.
    pub results: Value,
    /// What the reader should know before trusting the results.
    pub warnings: Vec<Warning>,
    summary: String,
    working: Vec<Step>,
}

/// Solves a problem. An iteration that does not converge is an error, never an answer.
pub fn solve(problem: &Problem) -> Result<Answer, Error> {
    let assumption = problem.assumption();
    let assumed = assumption.as_ref().map(|warning| warning.message.as_str());
    let mut answer = answer(&problem.document()).map_err(|error| error.assuming(assumed))?;
    answer.warnings.extend(assumption);
    Ok(answer)
}

fn answer(problem: &Problem) -> Result<Answer, Error> {
    let solution = Solution::of(problem)?;
    let units = solution.settle(problem.units());
    if let Some(failure) = solution.failure() {
        return Err(failure);
    }
    let readings = solution.chief_readings();
    let heading = ["/title", "/notes"]
        .map(|path| problem.text(path))
        .into_iter()
        .filter(|text| !text.is_empty())
        .map(|text| format!("{text}\n\n"));
    let lines = readings.iter().enumerate().map(|(place, reading)| {
        let scale = match place {
            0 => units.headline(reading.dim, reading.value),
            _ => units.scale_of(&reading.symbol, reading.dim, reading.value),
        };
        format!("{}: {}\n", reading.name, scale.show(reading.value))
    });
    Ok(Answer {
        results: solution.results(),
        warnings: solution.warnings(units),
        summary: heading.chain(lines).collect(),
        working: solution.working(units),
    })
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
        let whole = format!("{}{warnings}{}", self.summary, text::steps(&self.working));
        out.write_str(whole.replace(['\u{a0}', '\u{202f}'], " ").trim_end())
    }
}
