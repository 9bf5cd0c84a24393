//! The quantities of a problem, and the relations between them.

use crate::units::print::Scale;
use crate::units::{Dim, System};
use crate::working::expr::Expr;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An index into [`Equations::quantities`].
pub type Id = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It is in the document, so it is always listed.
    Stated,
    /// It comes from a table or a default, and is listed if it is used.
    Assumed,
    Sought,
    Derived,
}

pub struct Quantity {
    pub symbol: String,
    pub name: String,
    pub dim: Dim,
    pub role: Role,
    /// The unit in which the equations take it.
    pub scale: Scale,
    /// Said once, after it is listed as a given.
    pub note: Option<&'static str>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Heading {
    pub title: String,
    pub topic: Option<&'static str>,
}

/// Takes and gives SI.
pub type Reading = Rc<dyn Fn(&[f64]) -> f64>;

pub enum Form {
    /// The left side is a symbol, which the right gives.
    Definition,
    /// The symbol that it gives is on both sides. This formula gives a better value from a guess.
    Implicit(Expr),
    /// The left side is read off a curve or a table, at the symbols of the right.
    Lookup(Reading),
    Balance,
}

pub struct Relation {
    pub sides: [Expr; 2],
    pub form: Form,
    /// What its sides measure.
    pub dim: Dim,
    pub defines: Option<Id>,
    pub quantities: Vec<Id>,
    pub heading: Heading,
    pub why: Option<String>,
    /// Said instead of `why` when it is used before what justifies it is known.
    pub assumption: Option<String>,
    pub remark: Option<String>,
    /// A first guess at what it defines, if that is a good thing to iterate on.
    pub guess: Option<f64>,
    pub guess_name: &'static str,
}

impl Relation {
    /// Its quantities, but for one.
    pub fn others(&self, one: Id) -> impl Iterator<Item = Id> {
        self.quantities.iter().copied().filter(move |id| *id != one)
    }
}

pub struct Equations {
    pub system: System,
    pub quantities: Vec<Quantity>,
    /// Each quantity at the solution, in the equations' units.
    pub solution: Vec<f64>,
    pub relations: Vec<Relation>,
    ids: FxHashMap<String, Id>,
}

impl Equations {
    pub fn new(system: System) -> Equations {
        Equations {
            system,
            quantities: Vec::new(),
            solution: Vec::new(),
            relations: Vec::new(),
            ids: FxHashMap::default(),
        }
    }

    pub fn scale(&self, dim: Dim) -> Scale {
        Scale::of(dim.coherent(self.system), dim)
    }

    /// `value` is in SI.
    pub fn declare(&mut self, symbol: &str, name: &str, value: f64, dim: Dim, role: Role) -> Id {
        debug_assert!(self.id(symbol).is_none(), "{symbol} is declared twice");
        let scale = self.scale(dim);
        self.ids.insert(symbol.into(), self.quantities.len());
        self.solution.push(scale.unit.express(value));
        self.quantities.push(Quantity {
            symbol: symbol.into(),
            name: name.into(),
            dim,
            role,
            scale,
            note: None,
        });
        self.quantities.len() - 1
    }

    pub fn id(&self, symbol: &str) -> Option<Id> {
        self.ids.get(symbol).copied()
    }

    pub fn symbol(&self, id: Id) -> &str {
        &self.quantities[id].symbol
    }

    pub fn ids_in(&self, expr: &Expr) -> Vec<Id> {
        let symbols = expr.symbols();
        debug_assert!(
            symbols.iter().all(|symbol| self.id(symbol).is_some()),
            "one of {symbols:?} is not declared"
        );
        symbols
            .into_iter()
            .filter_map(|symbol| self.id(symbol))
            .collect()
    }

    /// NaN if a symbol has not been declared.
    pub fn evaluate(&self, expr: &Expr, values: &[f64]) -> f64 {
        expr.value(&|symbol| Some(values[self.id(symbol)?]))
            .unwrap_or(f64::NAN)
    }

    pub fn to_si(&self, id: Id, values: &[f64]) -> f64 {
        self.quantities[id].scale.unit.to_si(values[id])
    }

    /// The value of the right side of a relation.
    pub fn right_side(&self, relation: &Relation, values: &[f64]) -> f64 {
        let Form::Lookup(read) = &relation.form else {
            return self.evaluate(&relation.sides[1], values);
        };
        let at: Vec<f64> = self
            .ids_in(&relation.sides[1])
            .into_iter()
            .map(|id| self.to_si(id, values))
            .collect();
        self.scale(relation.dim).unit.express(read(&at))
    }
}
