//! One problem of a set with one draw's numbers: what is said, what is asked and what is right.

use super::results::Results;
use super::set::ProblemSet;
use super::statement::statement;
use crate::error::{Error, Result};
use crate::forms::{entry, givens};
use crate::plot::{self, Canvas, Figure};
use crate::problem::{Kind, Problem};
use crate::solve::Solution;
use crate::study::practice::{self, TOLERANCE};
use crate::units::print::{figures, join};
use crate::units::unit::Unit;
use crate::units::{Dim, quantity};
use crate::words::excerpt;
use crate::working::{Reading, Table};

pub struct Question {
    pub kind: Kind,
    /// "2. A siphon".
    pub heading: String,
    pub statement: String,
    pub problem: Problem,
    pub solution: Solution,
    pub asked: Vec<Asked>,
}

/// One part, with its answer.
#[derive(Clone)]
pub struct Asked {
    /// "2b", or "2" if the problem has one part.
    pub label: String,
    /// "(2b) Flow".
    pub wording: String,
    pub result: String,
    pub unit: String,
    pub reading: Reading,
    /// Every value that is right, the usual one first.
    pub answers: Vec<f64>,
    /// How far from the usual answer still counts, in SI.
    margin: f64,
}

impl ProblemSet {
    pub fn label(&self, index: usize, part: usize) -> String {
        let mut label = (index + 1).to_string();
        if self.items[index].parts.len() > 1 {
            label.push(char::from(b'a' + part as u8));
        }
        label
    }

    /// The problem at `index`, with a student's numbers.
    pub fn question_for(&self, student: &str, index: usize) -> Result<Question> {
        self.question(index, self.draw_of(student, index))
    }

    pub fn question(&self, index: usize, draw: usize) -> Result<Question> {
        Question::new(self, index, draw)
            .map_err(|error| error.within(&format!("Problem {}", index + 1)))
    }
}

/// The solution of a problem, or why none stands.
pub fn solve(problem: &Problem) -> Result<Solution> {
    let solution = Solution::of(problem)?;
    solution.failure().map_or(Ok(solution), Err)
}

/// What a student must know of a result to answer for it. `margin` is the one that practice gives it.
fn proviso(reading: &Reading, margin: f64) -> &'static str {
    if reading.dim == Dim::Resistance {
        ", for metres and m³/s"
    } else if margin == TOLERANCE * reading.value.abs() {
        ""
    } else {
        " (the tolerance is of the range of levels)"
    }
}

impl Question {
    fn new(set: &ProblemSet, index: usize, draw: usize) -> Result<Question> {
        let item = &set.items[index];
        let problem = item.drawn(draw)?;
        let solution = solve(&problem)?;
        let results = Results::new(&problem, &solution);
        let mut asked = Vec::new();
        for (place, part) in item.parts.iter().enumerate() {
            let Some(reading) = results.reading(&part.result) else {
                let message = format!("It has no result “{}”.", excerpt(&part.result));
                return Err(Error::new("invalid", message));
            };
            let mut answers = vec![reading.value];
            if let Some(unknown) = results.unknown_at(&part.result) {
                answers.extend(&unknown.others);
            }
            let margin = practice::margin(&solution, &reading);
            let label = set.label(index, place);
            asked.push(Asked {
                wording: format!("({label}) {}{}", reading.name, proviso(&reading, margin)),
                margin: margin / TOLERANCE * set.tolerance / 100.0,
                label,
                result: part.result.clone(),
                unit: part.unit.clone(),
                reading,
                answers,
            });
        }
        Ok(Question {
            kind: problem.kind()?,
            heading: format!("{}. {}", index + 1, item.title()),
            statement: statement(item, &problem),
            problem,
            solution,
            asked,
        })
    }

    pub fn givens(&self) -> Vec<Table> {
        givens::tables(self.kind, &self.problem, self.problem.units(), false)
    }

    /// The picture, with nothing on it that gives an answer away.
    pub fn sketch(&self, canvas: Canvas) -> Figure {
        let asked = Vec::from_iter(self.asked.iter().map(|asked| asked.reading.clone()));
        plot::question_asking(&self.solution, &asked, canvas)
    }

    /// The classic slip that would give `given` for one of its parts, as a clause.
    pub fn slip(&self, asked: &Asked, given: f64) -> Option<String> {
        // A slip that leaves this result as it is explains nothing.
        let find = |slipped: &Solution| {
            let reading = Results::new(&self.problem, slipped).reading(&asked.result)?;
            (!asked.accepts(reading.value)).then_some(reading)
        };
        practice::recognise(&self.problem, &self.solution, &asked.reading, given, &find)
    }
}

impl Asked {
    /// The SI value of what a student typed, or why it cannot be read.
    pub fn read(&self, typed: &str) -> std::result::Result<f64, String> {
        let with_unit = entry::stored(typed, &self.unit);
        Ok(quantity::read(&with_unit, self.reading.dim)?.si())
    }

    /// How far from one of its `answers` still counts.
    pub fn margin_of(&self, answer: f64) -> f64 {
        if answer == self.reading.value || self.reading.value == 0.0 {
            self.margin
        } else {
            self.margin * (answer / self.reading.value).abs()
        }
    }

    pub fn accepts(&self, given: f64) -> bool {
        let is_near = |answer: &f64| (given - answer).abs() <= self.margin_of(*answer);
        self.answers.iter().any(is_near)
    }

    pub fn scale(&self) -> Unit {
        Unit::labelled(&self.unit, self.reading.dim)
    }

    /// "12.35 L/s", and any other answer that is right.
    pub fn right_answer(&self) -> String {
        let show = |answer: &f64| join(&figures(self.scale().express(*answer)), &self.unit);
        Vec::from_iter(self.answers.iter().map(show)).join(" or ")
    }
}
