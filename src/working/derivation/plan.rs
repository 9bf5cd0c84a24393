//! Finds an order in which the relations give the quantities one at a time.

use super::system::{Equations, Form, Id, Relation};
use crate::working::algebra::{isolate, simplified};
use crate::working::expr::Expr;

/// Past this many definitions, putting them all into one equation is no way to work by hand.
const MOST_SUBSTITUTIONS: usize = 16;

/// A formula with more symbols than this, such as the root of a quadratic, is harder to follow than trials.
const LONGEST_FORMULA: usize = 22;

#[derive(Clone)]
pub enum Method {
    /// The relation gives it as it stands.
    Direct,
    Rearranged(Expr),
    /// Other relations are put into this one, which then has `sides`, and is rearranged.
    Substituted {
        through: Vec<usize>,
        sides: [Expr; 2],
        formula: Expr,
    },
}

/// One line of working.
#[derive(Clone)]
pub struct Line {
    pub relation: usize,
    pub gives: Id,
    pub needs: Vec<Id>,
    pub method: Method,
}

impl Line {
    pub fn direct(equations: &Equations, relation: usize, gives: Id) -> Line {
        let needs = equations.relations[relation].others(gives).collect();
        Line {
            relation,
            gives,
            needs,
            method: Method::Direct,
        }
    }

    /// Works the line out, and puts its result among the values.
    pub fn run(&self, equations: &Equations, values: &mut [f64]) {
        let relation = &equations.relations[self.relation];
        match (&self.method, &relation.form) {
            (Method::Rearranged(formula) | Method::Substituted { formula, .. }, _) => {
                values[self.gives] = equations.evaluate(formula, values);
            }
            (Method::Direct, Form::Implicit(formula)) => {
                for _ in 0..14 {
                    values[self.gives] = equations.evaluate(formula, values);
                }
            }
            (Method::Direct, _) => values[self.gives] = equations.right_side(relation, values),
        }
    }
}

/// How far a working has got.
#[derive(Clone, Default)]
pub struct Progress {
    /// By quantity.
    pub known: Vec<bool>,
    /// By relation.
    pub used: Vec<bool>,
}

impl Progress {
    pub fn take(&mut self, line: &Line) {
        self.known[line.gives] = true;
        self.used[line.relation] = true;
    }

    fn unknowns<'a>(&'a self, relation: &'a Relation) -> impl Iterator<Item = Id> {
        relation
            .quantities
            .iter()
            .copied()
            .filter(|id| !self.known[*id])
    }
}

/// The lines that lead to all of `targets`, if there are such.
pub fn plan(equations: &Equations, from: &Progress, targets: &[Id]) -> Option<Vec<Line>> {
    let mut progress = from.clone();
    let mut lines = Vec::new();
    while targets.iter().any(|target| !progress.known[*target]) {
        let before = lines.len();
        for index in 0..equations.relations.len() {
            if let Some(line) = single_line(equations, &progress, index) {
                progress.take(&line);
                lines.push(line);
            }
        }
        if lines.len() == before {
            let line = substitution(equations, &progress)?;
            progress.take(&line);
            lines.push(line);
        }
    }
    Some(leading_to(&lines, targets))
}

/// The lines up to what a balance gives at once, as the energy equation may give the loss.
pub fn from_a_balance(equations: &Equations, from: &Progress) -> Option<Vec<Line>> {
    let balances = constraints(equations, from).into_iter();
    let mut balances =
        balances.filter(|index| matches!(equations.relations[*index].form, Form::Balance));
    balances.find_map(|index| {
        let mut lines = from
            .unknowns(&equations.relations[index])
            .filter_map(|id| plan(equations, from, &[id]));
        lines.find(|lines| lines.last().is_some_and(|line| line.relation == index))
    })
}

/// Those of the lines that `targets` depend on.
pub fn leading_to(lines: &[Line], targets: &[Id]) -> Vec<Line> {
    let mut wanted = targets.to_vec();
    let mut kept = Vec::new();
    for line in lines.iter().rev() {
        if wanted.contains(&line.gives) {
            wanted.extend(&line.needs);
            kept.push(line.clone());
        }
    }
    kept.reverse();
    kept
}

/// The lines that do not depend on `sources`, and those that do.
pub fn part_by_dependence(lines: Vec<Line>, sources: &[Id]) -> (Vec<Line>, Vec<Line>) {
    let mut dependent = sources.to_vec();
    lines.into_iter().partition(|line| {
        let depends = line.needs.iter().any(|id| dependent.contains(id));
        if depends {
            dependent.push(line.gives);
        }
        !depends
    })
}

/// The line that a relation gives, if it has just one unknown left.
fn single_line(equations: &Equations, progress: &Progress, index: usize) -> Option<Line> {
    let relation = &equations.relations[index];
    let mut unknowns = progress.unknowns(relation);
    let gives = unknowns.next().filter(|_| !progress.used[index])?;
    if unknowns.next().is_some() {
        return None;
    }
    let [left, right] = &relation.sides;
    let symbol = equations.symbol(gives);
    if relation.defines == Some(gives) || (left.is_symbol(symbol) && !right.contains(symbol)) {
        return Some(Line::direct(equations, index, gives));
    }
    if matches!(relation.form, Form::Lookup(_)) {
        return None;
    }
    let formula = isolate(left, right, symbol, &|expr| {
        equations.evaluate(expr, &equations.solution)
    })?;
    Some(Line {
        relation: index,
        gives,
        needs: equations.ids_in(&formula),
        method: Method::Rearranged(formula),
    })
}

/// The relations that still say something of their own: balances, and definitions of what is known.
pub fn constraints(equations: &Equations, progress: &Progress) -> Vec<usize> {
    let is_constraint = |index: &usize| {
        let relation = &equations.relations[*index];
        !progress.used[*index]
            && relation.defines.is_none_or(|id| progress.known[id])
            && progress.unknowns(relation).next().is_some()
    };
    (0..equations.relations.len())
        .filter(is_constraint)
        .collect()
}

/// Brings a constraint down to one unknown by putting definitions into it, as few as will do.
fn substitution(equations: &Equations, progress: &Progress) -> Option<Line> {
    let mut definitions = vec![None; equations.quantities.len()];
    for (index, relation) in equations.relations.iter().enumerate() {
        if let (Some(id), Form::Definition) = (relation.defines, &relation.form)
            && !progress.used[index]
        {
            definitions[id] = Some(index);
        }
    }
    let mut constraints = constraints(equations, progress);
    constraints.retain(|index| !matches!(equations.relations[*index].form, Form::Lookup(_)));
    constraints
        .into_iter()
        .find_map(|index| substitute_into(equations, progress, &definitions, index))
}

/// The quantities to replace by their definitions, in turn, and the one unknown that is then left.
/// A definition uses only earlier quantities, so the latest unknown is always the one to replace.
fn replacements(
    equations: &Equations,
    progress: &Progress,
    definitions: &[Option<usize>],
    index: usize,
) -> Option<(Vec<Id>, Id)> {
    let sides = equations.relations[index].sides.iter();
    let mut unknowns: Vec<Id> = sides.flat_map(|side| equations.ids_in(side)).collect();
    let mut replaced = Vec::new();
    while replaced.len() <= MOST_SUBSTITUTIONS {
        unknowns.retain(|id| !progress.known[*id]);
        let latest = *unknowns.iter().max()?;
        unknowns.retain(|id| *id != latest);
        if unknowns.is_empty() {
            return Some((replaced, latest));
        }
        unknowns.extend(equations.ids_in(&equations.relations[definitions[latest]?].sides[1]));
        replaced.push(latest);
    }
    None
}

fn substitute_into(
    equations: &Equations,
    progress: &Progress,
    definitions: &[Option<usize>],
    index: usize,
) -> Option<Line> {
    let (replaced, gives) = replacements(equations, progress, definitions, index)?;
    let mut sides = equations.relations[index].sides.clone();
    let mut through = Vec::new();
    for id in replaced {
        let definition = definitions[id]?;
        let symbol = equations.symbol(id);
        let meaning = equations.relations[definition].sides[1].clone().grouped();
        sides =
            sides.map(|side| side.substitute(&|name| (name == symbol).then(|| meaning.clone())));
        through.push(definition);
    }
    let symbol = equations.symbol(gives);
    let values = |expr: &Expr| equations.evaluate(expr, &equations.solution);
    let formula = isolate(&sides[0], &sides[1], symbol, &values)
        .filter(|formula| formula.size() <= LONGEST_FORMULA)?;
    Some(Line {
        relation: index,
        gives,
        needs: equations.ids_in(&formula),
        method: Method::Substituted {
            through,
            sides: sides.map(|side| simplified(&side, symbol)),
            formula,
        },
    })
}
