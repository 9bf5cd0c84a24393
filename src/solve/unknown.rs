//! Finds the value of the "?", whichever input it stands for.
//!
//! A kind says only how far its equation is from balancing. The document is read again for each
//! trial value, so any continuous input can be the unknown without code of its own.

use crate::error::{Error, IMPOSSIBLE, Result};
use crate::math::order::Order;
use crate::math::root::{self, Scan};
use crate::problem::Problem;
use crate::problem::field::Field;
use crate::problem::reader::{Input, Object, Reader};
use crate::problem::survey::Marked;
use crate::words;
use std::cell::RefCell;

/// Stands for the unknown in a first reading, which only looks for faults elsewhere.
const ANY_VALUE: f64 = 0.5;
/// With more roots than this, the balance is taken to hold everywhere.
const MOST_ROOTS: usize = 5;

pub struct Unknown {
    /// The first of the fields that share it.
    pub input: Input,
    pub marked: Marked,
    pub name: String,
    /// Other values that also balance.
    pub others: Vec<f64>,
}

impl Unknown {
    pub(super) fn new(problem: &Problem, marked: Marked, input: Input, others: Vec<f64>) -> Self {
        Unknown {
            name: marked.describe(problem, &input),
            input,
            marked,
            others,
        }
    }

    /// The document's name for it, or else its field's symbol.
    pub fn symbol(&self) -> &str {
        self.marked
            .name
            .as_deref()
            .unwrap_or(self.input.field.symbol)
    }

    pub fn is_at(&self, path: &str) -> bool {
        self.marked.paths.iter().any(|own| own == path)
    }
}

impl Marked {
    /// "Diameter, element 3", "Width and height" or "Common diameter". `input` is its first field.
    pub fn describe(&self, problem: &Problem, input: &Input) -> String {
        let mut keys: Vec<&str> = Vec::new();
        for key in self.paths.iter().filter_map(|path| path.rsplit('/').next()) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        if self.paths.len() == 1 {
            input.name(problem)
        } else if keys.len() == 1 {
            format!("Common {}", words::lower(input.field.name))
        } else {
            let rest = keys[1..].iter().map(|key| key.replace('_', " "));
            words::list([input.field.name.into()].into_iter().chain(rest), "and")
        }
    }
}

pub trait Balance: Sized {
    fn read(root: &Object) -> Result<Self>;
    /// Zero at a solution; NaN where the model cannot be.
    fn residual(&self) -> f64;
    /// Of several solutions, the one of least rank is the answer.
    fn rank(&self, value: f64) -> f64 {
        value.abs()
    }
    /// For an input on which nothing else depends: how to set it without reading the document again.
    fn shortcut(_path: &str) -> Option<fn(&mut Self, f64)> {
        None
    }
}

/// A model in balance.
pub struct Found<M> {
    pub model: M,
    pub unknown: Unknown,
    pub inputs: Vec<Input>,
}

/// Why the unknown has no value.
pub enum NotFound<M> {
    Unreadable(Error),
    /// There is no "?", or more than one. `candidates` are the inputs to choose among.
    Miscounted {
        marked: Vec<String>,
        candidates: Vec<Input>,
    },
    /// The "?" at this pointer is never read.
    Unused(String),
    /// `model` is the nearest miss, with the unknown as it is there.
    Unbalanced {
        model: Box<M>,
        unknown: Input,
        cause: Cause,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    NoRoot,
    /// The unknown does not change the balance, which is never met.
    NoEffect,
    AnyValueFits,
}

impl<M> From<Error> for NotFound<M> {
    fn from(error: Error) -> Self {
        NotFound::Unreadable(error)
    }
}

pub fn find<M: Balance>(problem: &Problem) -> std::result::Result<Found<M>, NotFound<M>> {
    let marks = problem.marked();
    let [marked] = &marks[..] else {
        let firsts = marks.iter().map(|marked| marked.paths[0].clone());
        return Err(miscounted(problem, firsts.collect()));
    };
    let search = Search::<M>::new(problem, &marked.paths[0])?;
    if marked.paths.len() > 1 {
        search.reusable.take();
    }
    let grid = search.field.search_grid();
    let scan = search.scan(&grid);
    if scan.flat || scan.roots.is_empty() || scan.roots.len() > MOST_ROOTS {
        return Err(search.failure(&scan, &grid));
    }
    let mut roots = scan.roots;
    roots.order_by(|a, b| search.rank(*a).total_cmp(&search.rank(*b)));
    let input = search.input(roots.remove(0));
    let reader = Reader::new(problem).trying(input.value).recording();
    Ok(Found {
        model: M::read(&reader.root()?)?,
        unknown: Unknown::new(problem, marked.clone(), input, roots),
        inputs: reader.inputs(),
    })
}

fn miscounted<M: Balance>(problem: &Problem, marked: Vec<String>) -> NotFound<M> {
    let reader = Reader::new(problem).trying(ANY_VALUE).recording();
    if let Err(error) = reader.root().and_then(|root| M::read(&root))
        && error.code != IMPOSSIBLE
    {
        return error.into();
    }
    let mut candidates = reader.inputs();
    candidates.retain(|input| marked.is_empty() || marked.contains(&input.path));
    NotFound::Miscounted { marked, candidates }
}

struct Search<'a, M> {
    problem: &'a Problem,
    path: &'a str,
    field: &'static Field,
    /// The first reading, for a model that has a shortcut.
    reusable: RefCell<Option<M>>,
    /// The most telling reason for which a trial value could not be read.
    refusal: RefCell<Option<Error>>,
}

impl<'a, M: Balance> Search<'a, M> {
    fn new(problem: &'a Problem, path: &'a str) -> std::result::Result<Self, NotFound<M>> {
        let probe = Reader::new(problem).trying(ANY_VALUE).recording();
        let first = M::read(&probe.root()?);
        let recorded = probe.inputs().into_iter().find(|input| input.path == path);
        let field = recorded.map(|input| input.field).or(probe.unknown());
        match (first, field) {
            (Err(error), field) if error.code != IMPOSSIBLE || field.is_none() => Err(error.into()),
            (_, None) => Err(NotFound::Unused(path.to_owned())),
            (first, Some(field)) => Ok(Search {
                problem,
                path,
                field,
                reusable: RefCell::new(first.ok()),
                refusal: RefCell::new(None),
            }),
        }
    }

    fn input(&self, value: f64) -> Input {
        Input {
            path: self.path.to_owned(),
            field: self.field,
            value,
        }
    }

    fn read(&self, value: f64) -> Result<M> {
        M::read(&Reader::new(self.problem).trying(value).root()?)
    }

    fn rank(&self, value: f64) -> f64 {
        self.read(value)
            .map_or(f64::INFINITY, |model| model.rank(value))
    }

    fn residual(&self, value: f64) -> f64 {
        if let Some(set) = M::shortcut(self.path)
            && let Some(model) = self.reusable.borrow_mut().as_mut()
        {
            set(model, value);
            return model.residual();
        }
        match self.read(value) {
            Ok(model) => model.residual(),
            Err(error) => {
                let mut kept = self.refusal.borrow_mut();
                if kept
                    .as_ref()
                    .is_none_or(|kept| kept.code == IMPOSSIBLE && error.code != IMPOSSIBLE)
                {
                    *kept = Some(error);
                }
                f64::NAN
            }
        }
    }

    fn scan(&self, grid: &[f64]) -> Scan {
        let mut scan = root::scan(&|value| self.residual(value), grid);
        // A value on the edge of its range, such as zero roughness, may miss by rounding.
        if let Some((value, miss)) = scan.nearest
            && scan.roots.is_empty()
            && [grid[0], grid[grid.len() - 1]].contains(&value)
            && self.field.range.holds(0.0)
            && miss.abs() < 1e-9
        {
            scan.roots.push(value);
        }
        scan.roots
            .dedup_by(|a, b| (*a - *b).abs() <= 1e-7 * b.abs());
        scan
    }

    fn failure(&self, scan: &Scan, grid: &[f64]) -> NotFound<M> {
        let cause = if !scan.roots.is_empty() {
            Cause::AnyValueFits
        } else if scan.flat {
            Cause::NoEffect
        } else {
            Cause::NoRoot
        };
        let nearest = scan.nearest.map(|(value, _)| value);
        for value in nearest.into_iter().chain(grid.iter().copied()) {
            if let Ok(model) = self.read(value) {
                return NotFound::Unbalanced {
                    model: Box::new(model),
                    unknown: self.input(value),
                    cause,
                };
            }
        }
        self.refusal
            .take()
            .unwrap_or(Error::no_solution("No value fits."))
            .into()
    }
}
