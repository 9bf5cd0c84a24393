//! The sheet on which a solver writes its working.

use super::Table;
use super::expr::{Expr, parse};
use crate::problem::reader::Input;
use crate::units::print::{Scale, join, plain, rounded};
use crate::units::{Dim, System, Units};

const FIGURES: usize = 4;
const GIVEN_FIGURES: usize = 5;
const MOST_FIGURES: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    /// Joined by equals signs.
    pub sides: Vec<Expr>,
    /// The value with its unit, then the same in the reader's unit if that differs.
    pub results: Vec<String>,
    /// The first of `results`, as a number.
    pub value: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Text(String),
    Equation(Equation),
    Table(Table),
    Givens(Vec<Given>),
}

/// A value that the working starts from.
#[derive(Clone, Debug, PartialEq)]
pub struct Given {
    pub name: String,
    /// Its symbol, and its value as it was given and as the equations take it.
    pub equation: Equation,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub title: String,
    /// The reference entry that explains the step.
    pub topic: Option<&'static str>,
    pub blocks: Vec<Block>,
    /// It does not bear on the question, so it is folded away.
    pub folded: bool,
}

/// What the document gives and asks.
#[derive(Clone, Default)]
pub struct Question {
    /// Every quantity in the document, the unknowns among them.
    pub inputs: Vec<Input>,
    /// The pointers of the inputs that the working is to find.
    pub sought: Vec<String>,
    /// Each set of those that share one value.
    pub same: Vec<Vec<String>>,
    /// The pointers of the results whose values are given.
    pub fixed: Vec<String>,
}

struct Symbol {
    name: String,
    value: f64,
    dim: Dim,
}

/// Remembers each symbol's value, so that an equation is written once, in symbols, and gets its numbers from here.
pub struct Sheet {
    pub units: Units,
    pub steps: Vec<Step>,
    pub question: Question,
    /// The pointers of the inputs that have been derived, and of the given results used for that.
    pub derived: Vec<String>,
    symbols: Vec<Symbol>,
    /// The values that trials have found, which the steps after them start from.
    found: Vec<f64>,
    folding: bool,
}

impl Sheet {
    pub fn new(mut units: Units) -> Sheet {
        // Numbers that have no units have nothing to convert.
        if units.own.is_unitless() {
            units.system = System::Si;
        }
        Sheet {
            units,
            steps: Vec::new(),
            question: Question::default(),
            derived: Vec::new(),
            symbols: Vec::new(),
            found: Vec::new(),
            folding: false,
        }
    }

    pub fn step(&mut self, title: impl Into<String>) -> &mut Self {
        self.steps.push(Step {
            title: title.into(),
            topic: None,
            blocks: Vec::new(),
            folded: self.folding,
        });
        self
    }

    /// Whether the last step has this title, and more may be written in it.
    pub fn is_open(&self, title: &str) -> bool {
        self.steps
            .last()
            .is_some_and(|step| step.title == title && step.folded == self.folding)
    }

    pub fn topic(&mut self, topic: &'static str) -> &mut Self {
        if let Some(step) = self.steps.last_mut() {
            step.topic = Some(topic);
        }
        self
    }

    /// The steps from here on do not bear on the question, and fold away.
    pub fn extras(&mut self) -> &mut Self {
        self.folding = true;
        self
    }

    /// Gives a symbol a value that the reader has seen already, as in a table.
    pub fn set(&mut self, symbol: &str, value: f64, dim: Dim) -> &mut Self {
        self.symbols.push(Symbol {
            name: symbol.to_owned(),
            value,
            dim,
        });
        self
    }

    /// Says that trials have found this value, so that it is not passed off as given when it is listed.
    pub fn found_by_trial(&mut self, value: f64) {
        self.found.push(value);
    }

    pub fn follows_trials(&self) -> bool {
        !self.found.is_empty()
    }

    /// Lists a value that the working starts from, beside any listed just before.
    pub fn given(&mut self, symbol: &str, name: &str, value: f64, dim: Dim) -> &mut Self {
        let [coherent, usual] = self.scales(self.units.system, value, dim);
        let figures = given_figures(coherent.unit.express(value));
        let show = |scale: Scale| {
            join(
                &rounded(scale.unit.express(value), figures, true),
                scale.label,
            )
        };
        let mut results = vec![show(usual), show(coherent)];
        if value == 0.0 || usual.unit.same_size(coherent.unit) {
            results.pop();
        }
        let equation = Equation {
            sides: vec![Expr::Symbol(symbol.into())],
            results,
            value: Some(coherent.unit.express(value)),
        };
        let is_found = |found: &f64| (found - value).abs() < 1e-14 * value.abs();
        let source = if self.found.iter().any(is_found) {
            ", as found above"
        } else {
            ""
        };
        let given = Given {
            name: format!("{name}{source}"),
            equation,
        };
        match self
            .steps
            .last_mut()
            .and_then(|step| step.blocks.last_mut())
        {
            Some(Block::Givens(givens)) => givens.push(given),
            _ => {
                self.push(Block::Givens(vec![given]));
            }
        }
        self.set(symbol, value, dim)
    }

    pub fn text(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Text(text.into()))
    }

    /// A sentence, unless the sheet has it already.
    pub fn note(&mut self, sentence: &str) -> &mut Self {
        let mut blocks = self.steps.iter().flat_map(|step| &step.blocks);
        if blocks.any(|block| matches!(block, Block::Text(text) if text == sentence)) {
            return self;
        }
        self.text(sentence)
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.push(Block::Table(table))
    }

    /// An equation in symbols alone.
    pub fn state(&mut self, source: &str) -> &mut Self {
        self.state_sides(parse(source))
    }

    pub fn state_sides(&mut self, sides: Vec<Expr>) -> &mut Self {
        self.push(Block::Equation(Equation {
            sides,
            results: Vec::new(),
            value: None,
        }))
    }

    /// An equation with numbers for every known symbol but `except`.
    pub fn fill(&mut self, source: &str, except: &str) -> &mut Self {
        self.fill_sides(&parse(source), except)
    }

    pub fn fill_sides(&mut self, sides: &[Expr], except: &str) -> &mut Self {
        let filled = sides
            .iter()
            .map(|side| self.numbers(side, self.units.system, except, FIGURES));
        self.state_sides(filled.collect())
    }

    /// `name = formula`, then the formula with numbers, then `value`, which the name has from here on.
    pub fn work(&mut self, source: &str, value: f64, dim: Dim) -> &mut Self {
        self.work_sides(parse(source), value, dim)
    }

    pub fn work_sides(&mut self, mut sides: Vec<Expr>, value: f64, dim: Dim) -> &mut Self {
        let system = self.units.system;
        let [coherent, mut usual] = self.scales(system, value, dim);
        let printed = coherent.unit.express(value);
        if let [_, .., formula] = &sides[..]
            && !matches!(formula, Expr::Symbol(_))
        {
            let numbers = self.enough_figures(formula, system, printed);
            // The symbol for relative roughness is printed as its own formula.
            if is_relative_roughness(&sides) || formula.symbols().is_empty() {
                sides.pop();
            }
            if sides.len() == 1 || !numbers.is_one_number() {
                sides.push(numbers);
            }
        }
        if let Some(Expr::Symbol(name)) = sides.first() {
            self.set(name, value, dim);
            usual = self.units.scale_of(name, dim, value);
        }
        let mut results = vec![coherent.show(value)];
        if !usual.unit.same_size(coherent.unit) {
            results.push(usual.show(value));
        }
        self.push(Block::Equation(Equation {
            sides,
            results,
            value: Some(printed),
        }))
    }

    /// Names the unit of the last line's result, which was worked as a plain number.
    pub fn labelled(&mut self, label: &str) -> &mut Self {
        let last = self
            .steps
            .last_mut()
            .and_then(|step| step.blocks.last_mut());
        if let Some(Block::Equation(equation)) = last
            && let Some(result) = equation.results.first_mut()
        {
            *result = join(result, label);
        }
        self
    }

    /// The unit that equations take, and the reader's.
    fn scales(&self, system: System, value: f64, dim: Dim) -> [Scale; 2] {
        let usual = self.units.scale(dim, value);
        if self.units.own.is_unitless() && usual.label.is_empty() {
            return [usual, usual];
        }
        [Scale::of(dim.coherent(system), dim), usual]
    }

    /// The formula with numbers. Where it takes a small difference, they carry the figures that the result needs.
    fn enough_figures(&self, formula: &Expr, system: System, result: f64) -> Expr {
        let gives_result = |numbers: &Expr| {
            numbers
                .evaluate()
                .is_none_or(|value| (value - result).abs() <= 6e-4 * result.abs())
        };
        let mut attempts =
            (FIGURES..=MOST_FIGURES).map(|figures| self.numbers(formula, system, "", figures));
        attempts
            .find(gives_result)
            .unwrap_or_else(|| self.numbers(formula, system, "", FIGURES))
    }

    fn numbers(&self, formula: &Expr, system: System, except: &str, figures: usize) -> Expr {
        formula.substitute(&|name| {
            let Symbol { value, dim, .. } = self
                .symbols
                .iter()
                .rfind(|symbol| symbol.name == name && name != except)?;
            let value = Scale::of(dim.coherent(system), *dim).unit.express(*value);
            let mark = if *dim == Dim::Angle { "°" } else { "" };
            let figures = match figures {
                GIVEN_FIGURES => given_figures(value),
                _ => figures,
            };
            let as_printed = plain(value, figures).parse().unwrap_or(value);
            Some(Expr::Number(
                rounded(as_printed, figures, true) + mark,
                as_printed,
            ))
        })
    }

    fn push(&mut self, block: Block) -> &mut Self {
        if let Some(step) = self.steps.last_mut() {
            step.blocks.push(block);
        }
        self
    }
}

/// One more figure if that makes the value exact. Otherwise 101 325 would round one way in Pa and another in kPa.
fn given_figures(value: f64) -> usize {
    let is_exact = plain(value, GIVEN_FIGURES + 1).parse() == Ok(value);
    GIVEN_FIGURES + usize::from(is_exact)
}

/// Whether an equation only says that ε is e/D.
pub fn is_relative_roughness(sides: &[Expr]) -> bool {
    matches!(sides, [Expr::Symbol(name), Expr::Fraction(above, _)]
        if name.starts_with('ε') && matches!(&**above, Expr::Symbol(e) if e.starts_with('e')))
}
