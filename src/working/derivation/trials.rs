//! Writes an iteration: its first trial in full, a table of them all, and the result.

use super::iteration::{Repetition, TrialAndError};
use super::plan::{Line, Method};
use super::system::{Form, Id};
use super::writer::{Pass, Writer};
use crate::words;
use crate::working::Table;
use crate::working::expr::Expr;

/// The most guessed quantities, or quantities on the way, that a table has columns for.
const MOST_COLUMNS: usize = 4;

impl Writer<'_> {
    fn column(&self, table: Table, prefix: &str, id: Id, rounds: &[Vec<f64>]) -> Table {
        let quantity = &self.equations.quantities[id];
        let head = format!("{prefix}{}", quantity.symbol.replace('ε', "e/D"));
        table.numbers(
            &head,
            quantity.dim,
            rounds.iter().map(|values| self.equations.to_si(id, values)),
        )
    }

    fn trials_table(&self, trials: usize) -> Table {
        let table = Table::new("Trials", self.sheet.units).count("Trial", trials);
        table.parts((0..trials).map(|trial| format!("trial-{trial}")))
    }

    pub fn repetition(&mut self, repetition: &Repetition) {
        let Repetition {
            before,
            trial,
            renewals,
            after,
            rounds,
        } = repetition;
        let solution = &self.equations.solution;
        let guessed: Vec<Id> = renewals.iter().map(|line| line.gives).collect();
        self.lines(before, solution, Pass::Final);
        self.sheet.step("The first trial").topic("iteration");
        self.sheet.text("What follows depends on the answer, so start from a guess. Solve with it, find a better value, and repeat.");
        let name_of = |line: &Line| self.equations.relations[line.relation].guess_name;
        let shared = name_of(&renewals[0]);
        let name = if renewals.iter().all(|line| name_of(line) == shared) {
            shared
        } else {
            "First guess"
        };
        self.list(&guessed, &rounds[0], Some(name));
        self.lines(trial, &rounds[1], Pass::Trial);
        self.lines(renewals, &rounds[1], Pass::Trial);

        self.sheet
            .step("Repeating until it settles")
            .topic("iteration");
        let trials = rounds.len() - 1;
        let shown = &guessed[..guessed.len().min(MOST_COLUMNS)];
        let is_telling = |line: &&Line| {
            !matches!(line.method, Method::Direct)
                || trial.len() <= 2 * MOST_COLUMNS && guessed.len() == 1
        };
        let mut table = self.trials_table(trials);
        for &id in shown {
            table = self.column(table, "Guess ", id, &rounds[..trials]);
        }
        for line in trial.iter().filter(is_telling) {
            table = self.column(table, "", line.gives, &rounds[1..]);
        }
        for &id in shown {
            table = self.column(table, "New ", id, &rounds[1..]);
        }
        self.sheet.table(table);
        self.sheet.text("It settles at:");
        for &id in &guessed {
            self.result(id, None, solution);
        }
        let (repeated, new): (Vec<Line>, Vec<Line>) = after
            .iter()
            .cloned()
            .partition(|line| trial.iter().any(|tried| tried.gives == line.gives));
        self.lines(&repeated, solution, Pass::Repeat);
        self.lines(&new, solution, Pass::Final);
    }

    pub fn trial_and_error(&mut self, search: &TrialAndError) {
        let equations = self.equations;
        let TrialAndError {
            unknown,
            before,
            trial,
            rounds,
            ..
        } = search;
        let relation = &equations.relations[search.relation];
        let name = words::lower(&equations.quantities[*unknown].name);
        self.lines(before, &equations.solution, Pass::Final);
        self.open(&relation.heading);
        self.state(relation);
        self.sheet.step("The first trial").topic("iteration");
        self.sheet.text(format!(
            "This cannot be rearranged for the {name}. Try a value, and compare the two sides."
        ));
        self.list(&[*unknown], &rounds[0], Some("First guess"));
        self.lines(trial, &rounds[0], Pass::Trial);

        let scale = equations.scale(relation.dim);
        let sides: Vec<[f64; 2]> = rounds
            .iter()
            .map(|values| {
                search
                    .sides(equations, values)
                    .map(|side| scale.unit.to_si(side))
            })
            .collect();
        let mut table = self.column(self.trials_table(rounds.len()), "", *unknown, rounds);
        let on_the_way = trial.iter().filter(|line| {
            !relation
                .sides
                .iter()
                .any(|side| side.is_symbol(equations.symbol(line.gives)))
        });
        let on_the_way: Vec<&Line> = on_the_way.collect();
        for line in &on_the_way[on_the_way.len().saturating_sub(MOST_COLUMNS)..] {
            table = self.column(table, "", line.gives, rounds);
        }
        for (index, head) in ["Left", "Right"].into_iter().enumerate() {
            let mut working = vec![Expr::Symbol(head.into()), relation.sides[index].clone()];
            if index == 1 && matches!(relation.form, Form::Lookup(_)) {
                working.pop();
            }
            self.sheet
                .work_sides(working, sides[0][index], relation.dim);
            table = table.numbers(head, relation.dim, sides.iter().map(|pair| pair[index]));
        }
        self.sheet.step("Closing in").topic("iteration");
        self.sheet.text("Try a second value. Take each one after that on the straight line through the last two, until the sides agree.");
        self.sheet.table(table);
        self.result(*unknown, None, &equations.solution);
        self.carry_over(trial);
    }
}
