//! Writes planned lines on a sheet.

use super::plan::{Line, Method, leading_to};
use super::system::{Equations, Form, Heading, Id, Relation};
use crate::math::order::Order;
use crate::units::print::plain;
use crate::working::expr::Expr;
use crate::working::sheet::is_relative_roughness;
use crate::working::{Sheet, Table, text};
use rustc_hash::{FxHashMap, FxHashSet};

/// With more parts than this, each formula is worked once and a table has the rest.
const MOST_PARTS_IN_FULL: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    /// With the true values, under each relation's heading.
    Final,
    /// With guessed values, in the step that is open.
    Trial,
    /// With the true values, after a trial that has given the reasons.
    Repeat,
}

pub struct Writer<'a> {
    pub equations: &'a Equations,
    pub sheet: &'a mut Sheet,
    /// An implicit relation has been solved in full, so the next can be brief.
    pub has_iterated: bool,
}

/// The stem and the number of a symbol such as `V_2`.
fn numbered(symbol: &str) -> Option<(&str, usize)> {
    let (stem, number) = symbol.rsplit_once('_')?;
    Some((stem, number.parse().ok()?))
}

impl Writer<'_> {
    /// Opens a step, unless it is the one that is open.
    pub fn open(&mut self, heading: &Heading) {
        if !self.sheet.is_open(&heading.title) {
            self.sheet.step(&heading.title);
            if let Some(topic) = heading.topic {
                self.sheet.topic(topic);
            }
        }
    }

    pub fn lines(&mut self, lines: &[Line], values: &[f64], pass: Pass) {
        let equations = self.equations;
        let is_of_a_part = |line: &Line| {
            matches!(line.method, Method::Direct)
                && numbered(equations.symbol(line.gives)).is_some()
        };
        for run in lines.chunk_by(|a, b| is_of_a_part(a) && is_of_a_part(b)) {
            let ids: Vec<Id> = run.iter().map(|line| line.gives).collect();
            let (tabulated, mut worked) = self.part_by_crowd(&ids);
            if tabulated.is_empty() {
                for line in run {
                    self.line(line, values, pass);
                }
                continue;
            }
            worked.extend(self.first_of_each_likeness(&tabulated));
            for line in leading_to(run, &worked) {
                self.line(&line, values, pass);
            }
            self.table("The others are found in the same way", &tabulated, values);
        }
    }

    /// What those of several parts must share to go in one column: a stem, and a formula or else a name.
    fn likeness(&self, id: Id) -> Option<String> {
        let (stem, _) = numbered(self.equations.symbol(id))?;
        let mut relations = self.equations.relations.iter();
        let form = match relations.find(|relation| relation.defines == Some(id)) {
            Some(relation) => {
                let unnumbered = |symbol: &str| Some(Expr::Symbol(numbered(symbol)?.0.into()));
                text::expression(&relation.sides[1].substitute(&unnumbered))
            }
            None => self.equations.quantities[id]
                .name
                .replace(char::is_numeric, ""),
        };
        Some(format!("{stem} {form}"))
    }

    /// Those that are one of many alike, such as `V_1` to `V_5`, and the rest.
    fn part_by_crowd(&self, ids: &[Id]) -> (Vec<Id>, Vec<Id>) {
        let likenesses: FxHashMap<Id, String> = ids
            .iter()
            .filter_map(|id| Some((*id, self.likeness(*id)?)))
            .collect();
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        for likeness in likenesses.values() {
            *counts.entry(likeness).or_default() += 1;
        }
        ids.iter().partition(|id| {
            likenesses
                .get(id)
                .is_some_and(|own| counts[own.as_str()] > MOST_PARTS_IN_FULL)
        })
    }

    fn first_of_each_likeness(&self, ids: &[Id]) -> Vec<Id> {
        let mut seen = FxHashSet::default();
        ids.iter()
            .copied()
            .filter(|id| seen.insert(self.likeness(*id)))
            .collect()
    }

    fn part_numbers(&self, ids: &[Id]) -> Vec<usize> {
        let parts = ids
            .iter()
            .filter_map(|id| numbered(self.equations.symbol(*id)));
        let mut numbers: Vec<usize> = parts.map(|(_, number)| number).collect();
        numbers.order_by(Ord::cmp);
        numbers.dedup();
        numbers
    }

    fn first_of_each_stem(&self, ids: &[Id]) -> Vec<Id> {
        let stem = |id: Id| numbered(self.equations.symbol(id)).map(|(stem, _)| stem);
        let mut firsts: Vec<Id> = Vec::new();
        for &id in ids {
            if firsts.iter().all(|first| stem(*first) != stem(id)) {
                firsts.push(id);
            }
        }
        firsts
    }

    /// A row for each part, and a column for each stem.
    fn table(&mut self, caption: &str, ids: &[Id], values: &[f64]) {
        let equations = self.equations;
        let numbers = self.part_numbers(ids);
        let mut table =
            Table::new(caption, self.sheet.units).text("No.", numbers.iter().map(usize::to_string));
        for first in self.first_of_each_stem(ids) {
            let Some((stem, _)) = numbered(equations.symbol(first)) else {
                continue;
            };
            let cell = |number: &usize| {
                let id = equations
                    .id(&format!("{stem}_{number}"))
                    .filter(|id| ids.contains(id))?;
                Some(equations.to_si(id, values))
            };
            table = table.numbers(
                &stem.replace('ε', "e/D"),
                equations.quantities[first].dim,
                numbers.iter().map(cell),
            );
        }
        for &id in ids {
            self.sheet.set(
                equations.symbol(id),
                equations.to_si(id, values),
                equations.quantities[id].dim,
            );
        }
        self.sheet.table(table);
    }

    /// Lists values that need no formula: givens, or guesses. Those of many parts go in a table.
    pub fn list(&mut self, ids: &[Id], values: &[f64], name: Option<&str>) {
        let equations = self.equations;
        let (tabulated, listed) = self.part_by_crowd(ids);
        for id in listed {
            let quantity = &equations.quantities[id];
            let name = name.unwrap_or(&quantity.name);
            self.sheet.given(
                &quantity.symbol,
                name,
                equations.to_si(id, values),
                quantity.dim,
            );
        }
        if !tabulated.is_empty() {
            self.table(name.unwrap_or("Each part"), &tabulated, values);
        }
    }

    /// The true values of what a trial found on its way, so that it need not be worked again.
    pub fn carry_over(&mut self, trial: &[Line]) {
        if trial.is_empty() {
            return;
        }
        let solution = &self.equations.solution;
        let ids: Vec<Id> = trial.iter().map(|line| line.gives).collect();
        let (tabulated, listed) = self.part_by_crowd(&ids);
        self.sheet
            .text("At that value, the lines of the trial give:");
        for id in listed {
            self.result(id, None, solution);
            self.remark_on(id);
        }
        if !tabulated.is_empty() {
            self.table("Each part", &tabulated, solution);
        }
    }

    fn remark_on(&mut self, id: Id) {
        let mut relations = self.equations.relations.iter();
        let own = relations.find(|relation| relation.defines == Some(id));
        self.say(own.and_then(|relation| relation.remark.as_ref()));
    }

    /// A symbol, then its formula and numbers if it has a formula, then its value.
    pub fn result(&mut self, id: Id, formula: Option<&Expr>, values: &[f64]) {
        let quantity = &self.equations.quantities[id];
        let mut sides = vec![Expr::Symbol(quantity.symbol.clone())];
        sides.extend(formula.cloned());
        self.sheet
            .work_sides(sides, self.equations.to_si(id, values), quantity.dim);
    }

    fn say(&mut self, sentence: Option<&String>) {
        if let Some(sentence) = sentence {
            self.sheet.text(sentence);
        }
    }

    /// A relation in symbols, after its reason.
    pub fn state(&mut self, relation: &Relation) {
        self.say(relation.assumption.as_ref().or(relation.why.as_ref()));
        if !is_relative_roughness(&relation.sides) && !matches!(relation.form, Form::Lookup(_)) {
            self.sheet.state_sides(relation.sides.to_vec());
        }
    }

    pub fn line(&mut self, line: &Line, values: &[f64], pass: Pass) {
        let relation = &self.equations.relations[line.relation];
        if pass == Pass::Final {
            self.open(&relation.heading);
        }
        match &line.method {
            Method::Direct => self.direct(line, values, pass),
            Method::Rearranged(formula) | Method::Substituted { formula, .. } => {
                if pass != Pass::Repeat {
                    self.state(relation);
                    self.rearrangement(line);
                }
                self.result(line.gives, Some(formula), values);
            }
        }
        if pass != Pass::Trial {
            self.remark_on(line.gives);
        }
    }

    fn direct(&mut self, line: &Line, values: &[f64], pass: Pass) {
        let relation = &self.equations.relations[line.relation];
        if pass != Pass::Repeat || matches!(relation.form, Form::Lookup(_)) {
            self.say(relation.why.as_ref());
        }
        match &relation.form {
            Form::Definition | Form::Balance => {
                self.result(line.gives, Some(&relation.sides[1]), values)
            }
            Form::Lookup(_) => self.result(line.gives, None, values),
            Form::Implicit(formula) if pass == Pass::Final && !self.has_iterated => {
                self.has_iterated = true;
                self.sheet.state_sides(relation.sides.to_vec());
                self.substitute_until_settled(line.gives, formula, relation, values);
            }
            Form::Implicit(_) => {
                self.sheet.state_sides(relation.sides.to_vec());
                self.sheet
                    .fill_sides(&relation.sides, self.equations.symbol(line.gives));
                self.sheet
                    .text("By putting each value back in until it settles, or from the chart:");
                self.result(line.gives, None, values);
            }
        }
    }

    fn rearrangement(&mut self, line: &Line) {
        if let Method::Substituted { through, sides, .. } = &line.method {
            self.sheet
                .text("Put these into it, so that one unknown is left:");
            for index in through {
                self.state(&self.equations.relations[*index]);
            }
            self.sheet.text("That gives:").state_sides(sides.to_vec());
        }
        let is_stated = !is_relative_roughness(&self.equations.relations[line.relation].sides);
        self.sheet.text(if is_stated {
            "Rearranged:"
        } else {
            "From the relative roughness:"
        });
    }

    /// Solves an implicit relation by putting each value back into it.
    fn substitute_until_settled(
        &mut self,
        id: Id,
        formula: &Expr,
        relation: &Relation,
        solution: &[f64],
    ) {
        let equations = self.equations;
        let mut values = solution.to_vec();
        values[id] = relation
            .guess
            .unwrap_or_else(|| plain(solution[id], 1).parse().unwrap_or(1.0));
        self.sheet.text(
            "The unknown is on both sides. Guess it on the right, work out the left, and repeat.",
        );
        self.list(&[id], &values, Some(relation.guess_name));
        let mut tried = vec![equations.to_si(id, &values)];
        while tried.len() < 12 {
            let old = values[id];
            values[id] = equations.evaluate(formula, &values);
            if tried.len() == 1 {
                self.result(id, Some(formula), &values);
            }
            tried.push(equations.to_si(id, &values));
            if (values[id] / old - 1.0).abs() < 3e-4 {
                break;
            }
        }
        let quantity = &equations.quantities[id];
        let trials = tried.len() - 1;
        let table = Table::new("Trials", self.sheet.units)
            .count("Trial", trials)
            .numbers(
                &format!("Guess {}", quantity.symbol),
                quantity.dim,
                tried[..trials].iter().copied(),
            )
            .numbers(
                &format!("New {}", quantity.symbol),
                quantity.dim,
                tried[1..].iter().copied(),
            );
        self.sheet
            .table(table.parts((0..trials).map(|trial| format!("trial-{trial}"))));
        self.result(id, None, solution);
    }
}
