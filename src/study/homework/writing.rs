//! What a lecturer chooses among, and what is chosen for them at first.

use super::check::Checker;
use super::draw::Range;
use super::question::solve;
use super::results::{Askable, Results};
use super::set::{self, Item, MOST_PARTS, Part, Varied};
use super::statement::statement;
use crate::error::{Error, Result};
use crate::forms::entry;
use crate::math::span;
use crate::problem::Problem;
use crate::problem::reader::Input;
use crate::solve::Solution;
use crate::study::{practice, variant, what_if};
use crate::units::Units;
use crate::units::print::plain;
use serde_json::Value;

pub use super::statement::placeholder;

/// The ranges on offer, in per cent.
pub const PERCENTS: [u32; 11] = [0, 1, 2, 5, 10, 15, 20, 25, 30, 40, 50];
/// The ranges that are tried for a new problem's givens, until one is borne.
const FIRST_PERCENTS: [u32; 5] = [20, 10, 5, 2, 1];
/// How many givens are tried for a new problem, and how many of them vary.
const MOST_TRIED: usize = 16;
const MOST_VARIED: usize = 6;
/// A new problem with more flows than this asks for one.
const MOST_FLOWS: usize = 8;

/// A given that can be varied.
#[derive(Clone)]
pub struct Given {
    pub name: String,
    pub input: Input,
    about: String,
}

impl Given {
    /// `None` for a value that the document leaves out, and for zero, of which no share is a change.
    fn new(problem: &Problem, name: String, input: Input) -> Option<Given> {
        let dim = input.field.dim;
        let units = problem.units();
        let about = match problem.at(&input.path)? {
            Value::String(text) if is_plain(text) => text.clone(),
            _ if entry::has_menu(dim) => in_usual_unit(&input, units),
            _ => plain(input.value, 6),
        };
        let given = Given { name, input, about };
        Range::of(&given.varied(1))?;
        Some(given)
    }

    fn varied(&self, percent: u32) -> Varied {
        Varied {
            given: self.input.path.clone(),
            about: self.about.clone(),
            percent,
        }
    }

    /// "400 m to 600 m", or the one value of a given that is fixed.
    pub fn range(&self, percent: u32) -> String {
        let varied = self.varied(percent);
        let text = match Range::of(&varied) {
            Some(range) if percent > 0 => {
                let steps = range.steps;
                format!("{} to {}", range.value(-steps), range.value(steps))
            }
            _ => self.about.clone(),
        };
        text.replace('-', "−")
    }
}

fn in_usual_unit(input: &Input, units: Units) -> String {
    let scale = units.scale(input.field.dim, input.value);
    scale.typed(input.value, 4)
}

/// Whether text is one decimal number and any unit, unlike "1 1/2 in" or "3 in sch 40".
fn is_plain(text: &str) -> bool {
    let mut words = text.split(' ');
    let starts_with_number = words.next().is_some_and(|word| word.parse::<f64>().is_ok());
    let is_of_unit = |word: &str| word.starts_with(|c: char| c.is_alphabetic() || "%°".contains(c));
    starts_with_number && words.all(is_of_unit)
}

/// All that can be asked of a problem, and all that can vary in it.
#[derive(Clone)]
pub struct Choices {
    pub results: Vec<Askable>,
    pub givens: Vec<Given>,
    /// What the problem itself asks.
    usual: Vec<Part>,
}

/// The unknowns. A network or a junction that has none asks for its flows, if they are few.
fn usual_parts(solution: &Solution, results: &[Askable]) -> Vec<Part> {
    let chief = practice::question(solution).map(|reading| reading.value);
    let chief = results.iter().find(|one| Some(one.reading.value) == chief);
    let mut parts = Vec::from_iter(chief.or(results.first()).map(|one| one.part.clone()));
    let mut flows = Vec::new();
    for Askable { part, .. } in results {
        let is_in = |list: &str| part.result.starts_with(list);
        if is_in("/unknowns/") && !parts.contains(part) {
            parts.push(part.clone());
        } else if (is_in("/links/") || is_in("/branches/")) && part.result.ends_with("/flow") {
            flows.push(part.clone());
        }
    }
    if solution.unknowns().next().is_none() && flows.len() <= MOST_FLOWS {
        parts.retain(|part| !flows.contains(part));
        parts.extend(flows);
    }
    parts
}

impl Choices {
    pub fn of(problem: &Problem) -> Result<Choices> {
        set::check_problem(problem)?;
        let solution = solve(problem)?;
        let results = Results::new(problem, &solution).askable();
        // A reader may look at one input twice.
        let mut givens: Vec<Given> = Vec::new();
        for (name, input) in what_if::inputs(problem, &solution) {
            if !givens.iter().any(|given| given.input.path == input.path) {
                givens.extend(Given::new(problem, name, input));
            }
        }
        Ok(Choices {
            usual: usual_parts(&solution, &results),
            results,
            givens,
        })
    }

    /// The most that a given varies at first. A level's share is of the range of levels, since its
    /// datum may be far below them all.
    fn widest(&self, given: &Given) -> f64 {
        let is_level = |input: &Input| {
            input.field.symbol == "z"
                || (input.field.key == "head" && input.path.starts_with("/nodes"))
        };
        let inputs = self.givens.iter().map(|given| &given.input);
        let (low, high) = span(inputs.filter(|one| is_level(one)).map(|one| one.value));
        let widest = f64::from(FIRST_PERCENTS[0]);
        if is_level(&given.input) && high > low {
            (widest * (high - low) / given.input.value.abs()).max(1.0)
        } else {
            widest
        }
    }
}

impl Item {
    /// Asks what the problem asks, and varies its usual givens as far as each can bear.
    pub fn new(problem: &Problem) -> Result<Item> {
        let choices = Choices::of(problem)?;
        if choices.usual.is_empty() {
            return Err(Error::no_solution("There is nothing in it to find."));
        }
        let item = Item {
            problem: problem.document().into_owned(),
            parts: choices.usual.clone(),
            varied: Vec::new(),
            draws: String::new(),
        };
        let checker = Checker::new(&item)?;
        let borne = |given: &Given| {
            let widest = choices.widest(given);
            let percents = FIRST_PERCENTS.into_iter();
            percents
                .filter(|percent| f64::from(*percent) <= widest)
                .map(|percent| given.varied(percent))
                .find(|varied| checker.bears(varied))
        };
        let givens = choices.givens.iter();
        let usual = givens.filter(|given| variant::varies_alone(&given.input));
        let varied = usual.take(MOST_TRIED).filter_map(borne).take(MOST_VARIED);
        Ok(Item {
            varied: varied.collect(),
            ..item.clone()
        })
    }

    /// How far a given varies. 0 if it is fixed.
    pub fn percent(&self, given: &Given) -> u32 {
        let mut varied = self.varied.iter();
        let found = varied.find(|varied| varied.given == given.input.path);
        found.map_or(0, |varied| varied.percent)
    }

    pub fn vary(&mut self, given: &Given, percent: u32) {
        self.varied.retain(|old| old.given != given.input.path);
        if percent > 0 {
            self.varied.push(given.varied(percent));
        }
    }

    /// Adds a part, unless it is asked already or no letter is left for it.
    pub fn ask(&mut self, part: Part) {
        if self.parts.len() < MOST_PARTS && !self.parts.contains(&part) {
            self.parts.push(part);
        }
    }

    /// The statement as one student might read it, if that is not as it was written.
    pub fn sample_statement(&self) -> Option<String> {
        let sample = statement(self, &self.drawn(0).ok()?);
        (sample != self.problem.text("/notes")).then_some(sample)
    }
}
