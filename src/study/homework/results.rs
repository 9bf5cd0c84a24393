//! The results that can be asked for, each known by its pointer into `results`.

use super::set::Part;
use crate::forms::entry;
use crate::problem::{Problem, result};
use crate::solve::{Solution, Unknown};
use crate::study::trial;
use crate::working::Reading;
use serde_json::Value;

/// What is smaller, in SI, is the rounding error of a result that is really zero.
pub const NOTHING: f64 = 1e-10;

pub struct Results<'a> {
    problem: &'a Problem,
    solution: &'a Solution,
    pub values: Value,
}

/// A result that a lecturer may choose.
#[derive(Clone)]
pub struct Askable {
    pub part: Part,
    pub reading: Reading,
}

impl<'a> Results<'a> {
    pub fn new(problem: &'a Problem, solution: &'a Solution) -> Results<'a> {
        Results {
            problem,
            solution,
            values: solution.results(),
        }
    }

    fn pointer_of(&self, unknown: &Unknown) -> String {
        let key = unknown.marked.name.as_ref().unwrap_or(&unknown.input.path);
        if self.values["unknowns"][key].is_number() {
            format!("/unknowns/{}", result::escape(key))
        } else {
            "/unknown".into()
        }
    }

    pub fn unknown_at(&self, pointer: &str) -> Option<&'a Unknown> {
        let mut unknowns = self.solution.unknowns();
        unknowns.find(|unknown| self.pointer_of(unknown) == pointer)
    }

    pub fn reading(&self, pointer: &str) -> Option<Reading> {
        let value = self.values.pointer(pointer)?.as_f64()?;
        if let Some(Unknown { input, name, .. }) = self.unknown_at(pointer) {
            let field = input.field;
            return Some(Reading::new(name, field.symbol, value, field.dim));
        }
        let field = result::field(pointer)?;
        if pointer == "/head" && self.problem.has("/branches") {
            let name = "Head at the junction";
            return Some(Reading::new(name, "H_J", value, field.dim));
        }
        let name = match pointer {
            "/unsteady/time" => "Time taken".into(),
            _ => result::name(pointer) + &self.gloss(pointer).unwrap_or_default(),
        };
        Some(Reading::new(name, field.symbol, value, field.dim))
    }

    /// What an element is, or which way counts as positive for a result that may have either sign.
    fn gloss(&self, pointer: &str) -> Option<String> {
        match Vec::from_iter(pointer.split('/'))[..] {
            ["", "elements", index, _] => {
                let kind = self.problem.at(&format!("/elements/{index}/type"))?;
                Some(format!(" ({})", kind.as_str()?.replace('_', " ")))
            }
            ["", "branches", _, "flow" | "velocity" | "head_loss"] => {
                Some(" (positive toward the junction)".into())
            }
            ["", "links", id, "flow" | "velocity" | "head_loss"] => {
                let network = &self.solution.network()?.network;
                let id = result::unescape(id);
                let link = (0..network.links.len()).find(|link| network.link_id(*link) == id)?;
                let [from, to] = network.links[link]
                    .nodes()
                    .map(|node| network.node_id(node));
                Some(format!(" (positive from {from} to {to})"))
            }
            _ => None,
        }
    }

    /// The unknowns, and then every other result that is not zero and does not repeat a given.
    pub fn askable(&self) -> Vec<Askable> {
        let units = self.solution.settle(self.problem.units());
        let givens = trial::variable_inputs(self.problem, self.solution);
        let is_given = |reading: &Reading| {
            givens.iter().any(|given| {
                let field = given.field;
                Reading::new("", field.symbol, given.value, field.dim).repeats(reading)
            })
        };
        let unknowns = self.solution.unknowns().map(|one| self.pointer_of(one));
        let mut askable: Vec<Askable> = Vec::new();
        for pointer in unknowns.chain(result::pointers(&self.values)) {
            let Some(reading) = self.reading(&pointer) else {
                continue;
            };
            let is_listed = askable.iter().any(|one| one.reading.name == reading.name);
            let is_sought = self.unknown_at(&pointer).is_some();
            if !is_sought && (is_listed || is_given(&reading) || reading.value.abs() < NOTHING) {
                continue;
            }
            let unit = match reading.dim {
                dim if entry::has_menu(dim) => units.label(dim, reading.value),
                _ => "",
            };
            let part = Part {
                result: pointer,
                unit: unit.into(),
            };
            askable.push(Askable { part, reading });
        }
        askable
    }
}
