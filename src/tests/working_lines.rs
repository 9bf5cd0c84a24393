//! Every printed line of every working, as a reader with a calculator would check it.

use super::*;
use crate::explain::Explain;
use crate::network::briefs;
use crate::network::study::Studied;
use crate::working::expr::Expr;
use crate::working::{Block, Equation, Sheet, Table, text};
use std::collections::{HashMap, HashSet};

/// Four figures in each number allow about this much in the result.
const ROUNDING: f64 = 1.2e-3;

/// The fire flow or the transient of an example. The cases' transients would take long.
fn study_of(problem: &Problem, solution: &Solution) -> Option<Studied> {
    let mut keys = ["transient", "fire_flow"].into_iter();
    let key = keys.find(|key| problem.0[key].is_object() && problem.has("/notes"))?;
    let network = solution.network()?.network.clone();
    let brief = briefs::read(problem, &network, key).unwrap();
    let outcome = brief.run(&network, &mut |_, _| ()).ok()?;
    Some(Studied { network, outcome })
}

/// Runs `check` on the blocks of each working, in both systems, and fails with all that it finds.
fn check_each_working(check: impl Fn(&[Block]) -> Vec<String>) {
    let mut faults = Vec::new();
    for problem in problems() {
        let solution = Solution::of(&problem).unwrap();
        let studied = study_of(&problem, &solution);
        for units in [Units::default(), US] {
            let mut sheet = Sheet::new(units);
            if let Some(studied) = &studied {
                studied.working(&mut sheet);
            }
            let steps = solution.working(units).into_iter().chain(sheet.steps);
            let found = check(&Vec::from_iter(steps.flat_map(|step| step.blocks)));
            if !found.is_empty() {
                faults.push(format!(
                    "{}\n  in {:.600}",
                    found.join("\n"),
                    problem.0.to_string()
                ));
                break;
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{} workings:\n{}",
        faults.len(),
        faults.join("\n\n")
    );
}

fn equations(blocks: &[Block]) -> impl Iterator<Item = &Equation> {
    blocks.iter().filter_map(|block| match block {
        Block::Equation(equation) => Some(equation),
        _ => None,
    })
}

/// The size of the greatest term, against which a sum that comes to nothing is judged.
fn greatest_term(side: &Expr) -> f64 {
    match side {
        Expr::Sum(terms) => terms
            .iter()
            .map(|(_, term)| greatest_term(term))
            .fold(0.0, f64::max),
        other => other.evaluate().unwrap_or(0.0).abs(),
    }
}

fn is_wrong(equation: &Equation) -> bool {
    let printed = equation.sides.iter().filter_map(Expr::evaluate);
    let values: Vec<f64> = printed.chain(equation.value).collect();
    let noise = 1e-9 * equation.sides.iter().map(greatest_term).fold(1.0, f64::max);
    let agree = |pair: &[f64]| (pair[0] - pair[1]).abs() <= ROUNDING * pair[0].abs() + noise;
    let lacks_a_number = equation.value.is_some() && equation.sides.len() >= 3 && values.len() < 2;
    lacks_a_number || !values.windows(2).all(agree)
}

#[test]
fn each_line_gives_its_printed_result_from_its_printed_numbers() {
    let lines = std::cell::Cell::new(0);
    check_each_working(|blocks| {
        lines.set(
            lines.get()
                + equations(blocks)
                    .filter(|line| line.value.is_some())
                    .count(),
        );
        equations(blocks)
            .filter(|line| is_wrong(line))
            .map(text::equation)
            .collect()
    });
    assert!(lines.get() > 2000, "only {}", lines.get());
}

#[test]
fn a_wrong_line_is_noticed() {
    let line = |source: &str, value| Equation {
        sides: crate::working::expr::parse(source),
        results: Vec::new(),
        value: Some(value),
    };
    assert!(!is_wrong(&line("V = Q/A = 3/2", 1.5)));
    assert!(is_wrong(&line("V = Q/A = 3/2", 1.51)));
    assert!(is_wrong(&line("V = Q/A = 3/A", 1.5)));
}

/// A first trial as it is printed: its guesses, and the lines that follow from them.
#[derive(Default)]
struct FirstTrial<'a> {
    guesses: Vec<&'a Equation>,
    lines: Vec<&'a Equation>,
}

fn subject(equation: &Equation) -> String {
    equation.sides[0].symbols().concat()
}

/// The cell for a line's symbol, in the line's unit. The first row is that line, which gives the ratio of the units.
fn cell(table: &Table, prefix: &str, line: &Equation, row: usize) -> Option<f64> {
    let symbol = subject(line).replace('ε', "e/D");
    let heads = [format!("{prefix} {symbol}"), symbol];
    let column = table
        .columns
        .iter()
        .find(|column| heads.contains(&column.head))?;
    let first = column.cells[0].value.filter(|first| *first != 0.0)?;
    Some(column.cells[row].value? * line.value? / first)
}

impl FirstTrial<'_> {
    /// Works its formulas again from a row's guesses. Gives each cell that has a formula, and whether it agrees.
    fn rework(
        &self,
        table: &Table,
        row: usize,
        known: &HashMap<String, f64>,
    ) -> Vec<(String, bool)> {
        let mut values = known.clone();
        for line in &self.lines {
            values.remove(&subject(line));
        }
        for guess in &self.guesses {
            let Some(value) = cell(table, "Guess", guess, row) else {
                return Vec::new();
            };
            values.insert(subject(guess), value);
        }
        let mut checked = Vec::new();
        for line in &self.lines {
            let formula = line.sides.get(1).filter(|side| !side.symbols().is_empty());
            let worked = formula.and_then(|side| side.value(&|symbol| values.get(symbol).copied()));
            let printed = cell(table, "New", line, row);
            if let (Some(worked), Some(printed)) = (worked, printed) {
                let place = format!(
                    "{} in trial {}: {printed} for {worked}",
                    subject(line),
                    row + 1
                );
                checked.push((
                    place,
                    (worked - printed).abs() <= ROUNDING * worked.abs() + 1e-9,
                ));
            }
            match printed.or(worked) {
                Some(value) => values.insert(subject(line), value),
                None => values.remove(&subject(line)),
            };
        }
        checked
    }
}

/// Each cell of a table of trials that has a formula, and whether it follows from that.
fn trial_cells(blocks: &[Block]) -> Vec<(String, bool)> {
    let mut known = HashMap::new();
    let mut trial = FirstTrial::default();
    let mut checked = Vec::new();
    for block in blocks {
        match block {
            Block::Givens(givens) => {
                for given in givens {
                    known.extend(
                        given
                            .equation
                            .value
                            .map(|value| (subject(&given.equation), value)),
                    );
                    if given.name.starts_with("First guess") {
                        trial.guesses.push(&given.equation);
                    }
                }
            }
            Block::Equation(line) if line.value.is_some() => {
                known.extend(line.value.map(|value| (subject(line), value)));
                if !trial.guesses.is_empty() {
                    trial.lines.push(line);
                }
            }
            Block::Table(table) if table.caption == "Trials" => {
                for row in 1..table.rows() {
                    checked.extend(trial.rework(table, row, &known));
                }
                trial = FirstTrial::default();
            }
            _ => {}
        }
    }
    checked
}

#[test]
fn each_trial_follows_from_the_formulas_of_the_first() {
    let count = std::cell::Cell::new(0);
    check_each_working(|blocks| {
        let cells = trial_cells(blocks);
        count.set(count.get() + cells.len());
        let wrong = cells.into_iter().filter(|(_, agrees)| !agrees);
        wrong.map(|(place, _)| place).collect()
    });
    assert!(count.get() > 300, "only {}", count.get());
}

#[test]
fn a_wrong_trial_is_noticed() {
    let number = crate::units::Dim::Number;
    let mut sheet = crate::working::Sheet::new(US);
    let table = Table::new("Trials", US)
        .numbers("Guess x", number, [4.0, 2.0, 1.0])
        .numbers("New x", number, [2.0, 1.0, 0.6]);
    sheet
        .step("")
        .given("x", "First guess", 4.0, number)
        .work("x = x/2", 2.0, number)
        .table(table);
    let cells = trial_cells(&sheet.steps[0].blocks);
    assert!(matches!(cells[..], [(_, true), (_, false)]), "{cells:?}");
}

/// The symbols that a working puts numbers in for, before it has given or found them.
fn used_too_soon(blocks: &[Block]) -> Vec<String> {
    let mut known: HashSet<String> = HashSet::new();
    // A column gives a value to its symbol with any row's subscript.
    let mut tabulated: HashSet<String> = HashSet::new();
    let mut faults = Vec::new();
    for block in blocks {
        match block {
            Block::Givens(givens) => {
                known.extend(givens.iter().map(|given| subject(&given.equation)))
            }
            Block::Table(table) => tabulated.extend(
                table
                    .columns
                    .iter()
                    .map(|column| column.head.replace("e/D", "ε")),
            ),
            Block::Equation(equation) if equation.value.is_some() => {
                let has_value = |symbol: &str| {
                    let stem = symbol.rsplit_once('_').map_or(symbol, |(stem, _)| stem);
                    known.contains(symbol) || tabulated.contains(symbol) || tabulated.contains(stem)
                };
                let used = equation.sides[1..].iter().flat_map(Expr::symbols);
                let early = used.filter(|symbol| !has_value(symbol));
                faults.extend(
                    early.map(|symbol| format!("{symbol} in {}", text::equation(equation))),
                );
                known.insert(subject(equation));
            }
            _ => {}
        }
    }
    faults
}

#[test]
fn no_symbol_is_used_before_it_has_a_value() {
    check_each_working(used_too_soon);
}

#[test]
fn a_symbol_that_was_never_shown_is_noticed() {
    let mut sheet = crate::working::Sheet::new(US);
    let length = crate::units::Dim::Length;
    sheet
        .step("")
        .given("a", "", 1.0, length)
        .set("b", 2.0, length)
        .work("c = a + b", 3.0, length);
    let faults = used_too_soon(&sheet.steps[0].blocks);
    assert!(faults.len() == 1 && faults[0].starts_with("b in"));
}

#[test]
fn no_line_is_empty_of_meaning_or_left_to_a_computer() {
    check_each_working(|blocks| {
        let printed = blocks.iter().filter_map(|block| match block {
            Block::Text(sentence) => Some(sentence.clone()),
            Block::Equation(equation) => Some(text::equation(equation)),
            _ => None,
        });
        let faults = [
            "−−",
            "− −",
            "(e/D) = e/D",
            "NaN",
            "Solved exactly",
            "by computer",
        ];
        printed
            .filter(|line| faults.iter().any(|fault| line.contains(fault)))
            .collect()
    });
}
