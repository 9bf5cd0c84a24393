//! Expressions as sums of terms, each a number times powers of factors, and back again.

use crate::math::order::Order;
use crate::units::print::plain;
use crate::working::expr::Expr;

#[derive(Clone, PartialEq)]
pub struct Factor {
    pub base: Expr,
    pub power: f64,
}

/// `above` / `below` times the factors. Both numbers are whole, and `below` is positive.
#[derive(Clone)]
pub struct Term {
    above: f64,
    below: f64,
    pub factors: Vec<Factor>,
}

impl Term {
    fn whole(number: f64) -> Term {
        Term {
            above: number,
            below: 1.0,
            factors: Vec::new(),
        }
    }

    /// An expression that is not looked into.
    fn opaque(expr: &Expr) -> Term {
        Term {
            factors: vec![Factor {
                base: expr.bare().clone(),
                power: 1.0,
            }],
            ..Term::whole(1.0)
        }
    }

    pub fn is_negative(&self) -> bool {
        self.above < 0.0
    }

    pub fn negated(mut self) -> Term {
        self.above = -self.above;
        self
    }

    pub fn times(mut self, other: &Term) -> Term {
        self.above *= other.above;
        self.below *= other.below;
        for factor in &other.factors {
            match self.factors.iter_mut().find(|own| own.base == factor.base) {
                Some(own) => own.power += factor.power,
                None => self.factors.push(factor.clone()),
            }
        }
        self.factors.retain(|factor| factor.power.abs() > 1e-9);
        self.reduced()
    }

    fn reduced(mut self) -> Term {
        let divisor = greatest_common_divisor(self.above.abs(), self.below);
        self.above /= divisor;
        self.below /= divisor;
        self
    }

    /// A negative or zero term has only whole powers that are not negative, or no power at all.
    pub fn raised(&self, power: f64) -> Term {
        let mut raised = Term::whole(1.0);
        if power.fract() == 0.0 {
            let [above, below] = if power < 0.0 {
                [self.below, self.above]
            } else {
                [self.above, self.below]
            };
            raised.above = (above * below.signum()).powf(power.abs());
            raised.below = below.abs().powf(power.abs());
        } else {
            for (part, power) in [(self.above, power), (self.below, -power)] {
                if part != 1.0 {
                    raised.factors.push(Factor {
                        base: number(part),
                        power,
                    });
                }
            }
        }
        for factor in &self.factors {
            raised.factors.push(Factor {
                base: factor.base.clone(),
                power: factor.power * power,
            });
        }
        raised
    }

    fn is_like(&self, other: &Term) -> bool {
        self.factors.len() == other.factors.len()
            && self
                .factors
                .iter()
                .all(|factor| other.factors.contains(factor))
    }

    /// Without its sign.
    fn magnitude(&self) -> Expr {
        let above = side_of_fraction(self.above.abs(), &self.factors, 1.0);
        if self.below == 1.0 && self.factors.iter().all(|factor| factor.power > 0.0) {
            return above;
        }
        let below = side_of_fraction(self.below, &self.factors, -1.0);
        let tight = |side: Expr| {
            if matches!(side, Expr::Power(..)) {
                side
            } else {
                side.grouped()
            }
        };
        Expr::Fraction(Box::new(tight(above)), Box::new(tight(below)))
    }

    pub fn expr(&self) -> Expr {
        sum(std::slice::from_ref(self))
    }
}

fn greatest_common_divisor(a: f64, b: f64) -> f64 {
    if b < 1.0 || !(a + b).is_finite() {
        a.max(1.0)
    } else {
        greatest_common_divisor(b, a % b)
    }
}

pub fn number(value: f64) -> Expr {
    Expr::Number(plain(value, 6), value)
}

/// `base` to a positive power, as a root or with a plain fraction where that reads better.
pub fn power_of(base: Expr, power: f64) -> Expr {
    let is = |value: f64| (power - value).abs() < 1e-9;
    if is(1.0) {
        return base;
    }
    if is(0.5) {
        return Expr::Call("sqrt".into(), Box::new(base.bare().clone()));
    }
    let is_short = |value: f64| (value * 1e3 - (value * 1e3).round()).abs() < 1e-6;
    let fraction = |above: f64, below: f64| {
        Expr::Fraction(Box::new(number(above)), Box::new(number(below))).grouped()
    };
    let denominator = (3..=19)
        .map(f64::from)
        .find(|below| is((power * below).round() / below));
    let exponent = match denominator {
        _ if is_short(power) && power > 1.0 => number(power),
        Some(below) => fraction((power * below).round(), below),
        None if is_short(1.0 / power) => fraction(1.0, 1.0 / power),
        None => number(power),
    };
    Expr::Power(Box::new(base.grouped()), Box::new(exponent))
}

/// The whole number and the factors whose powers have this `sign`: numbers first, and sums last.
fn side_of_fraction(whole: f64, factors: &[Factor], sign: f64) -> Expr {
    let mut chosen: Vec<&Factor> = factors
        .iter()
        .filter(|factor| factor.power * sign > 0.0)
        .collect();
    chosen.order_by_key(|factor| match &factor.base {
        Expr::Number(..) => 0,
        Expr::Symbol(name) if name == "π" => 1,
        Expr::Symbol(_) => 2,
        _ => 3,
    });
    let mut parts = Vec::new();
    if whole != 1.0 || chosen.is_empty() {
        parts.push(number(whole));
    }
    for factor in chosen {
        let is_sum = matches!(factor.base, Expr::Sum(_));
        let base = if is_sum {
            factor.base.clone().grouped()
        } else {
            factor.base.clone()
        };
        parts.push(power_of(base, factor.power.abs()));
    }
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        Expr::Product(parts)
    }
}

/// The terms added up, with those that are added before those that are subtracted.
pub fn sum(terms: &[Term]) -> Expr {
    if let [only] = terms
        && only.above >= 0.0
    {
        return only.magnitude().bare().clone();
    }
    let mut signed: Vec<_> = terms
        .iter()
        .map(|term| (term.above < 0.0, term.magnitude()))
        .collect();
    signed.order_by_key(|(subtracted, _)| *subtracted);
    Expr::Sum(signed)
}

/// Several terms as one: what they have in common, times the sum of the rest.
pub fn factorised(terms: &[Term]) -> Term {
    let [first, rest @ ..] = terms else {
        return Term::whole(0.0);
    };
    if rest.is_empty() {
        return first.clone();
    }
    let mut common = Term::whole(1.0);
    if rest.iter().all(|term| term.below == first.below) {
        common.below = first.below;
    }
    if rest
        .iter()
        .all(|term| term.above.abs() == first.above.abs())
    {
        common.above = first.above.abs();
    }
    let is_shared = |factor: &&Factor| rest.iter().all(|term| term.factors.contains(factor));
    common.factors = first.factors.iter().filter(is_shared).cloned().collect();
    let inverse = common.raised(-1.0);
    let remainders: Vec<Term> = terms
        .iter()
        .map(|term| term.clone().times(&inverse))
        .collect();
    common.times(&Term::opaque(&sum(&remainders)))
}

/// Adds up the terms that differ only in their number.
pub fn collected(terms: Vec<Term>) -> Vec<Term> {
    let mut distinct: Vec<Term> = Vec::new();
    for term in terms {
        match distinct.iter_mut().find(|other| other.is_like(&term)) {
            Some(other) => {
                other.above = other.above * term.below + term.above * other.below;
                other.below *= term.below;
            }
            None => distinct.push(term),
        }
    }
    distinct.retain(|term| term.above != 0.0);
    distinct.into_iter().map(Term::reduced).collect()
}

/// One side of an equation, multiplied out as far as `unknown` needs.
pub fn expand(side: &Expr, unknown: &str) -> Vec<Term> {
    let Expr::Sum(terms) = side.bare() else {
        return expand_factor(side, unknown);
    };
    let mut expanded = Vec::new();
    for (subtracted, term) in terms {
        for term in expand_factor(term, unknown) {
            expanded.push(if *subtracted { term.negated() } else { term });
        }
    }
    collected(expanded)
}

/// As `expand`, except that a sum or a root without the unknown is left whole.
fn expand_factor(expr: &Expr, unknown: &str) -> Vec<Term> {
    let multiply = |a: Vec<Term>, b: Vec<Term>| {
        let products = a.iter().flat_map(|a| b.iter().map(|b| a.clone().times(b)));
        products.collect()
    };
    let raised = |base: &Expr, power: f64| match &expand_factor(base, unknown)[..] {
        [] => Vec::new(),
        [only] if power.fract() == 0.0 || only.above > 0.0 => vec![only.raised(power)],
        _ => vec![Term::opaque(base).raised(power)],
    };
    match expr.bare() {
        Expr::Struck(_) => Vec::new(),
        Expr::Number(_, value) if *value == 0.0 => Vec::new(),
        Expr::Number(_, value) if value.fract() == 0.0 && *value < 1e3 => vec![Term::whole(*value)],
        Expr::Sum(terms) if terms.len() < 2 || expr.contains(unknown) => expand(expr, unknown),
        Expr::Product(factors) => {
            let each = factors.iter().map(|factor| expand_factor(factor, unknown));
            each.fold(vec![Term::whole(1.0)], multiply)
        }
        Expr::Fraction(above, below) => {
            multiply(expand_factor(above, unknown), raised(below, -1.0))
        }
        Expr::Power(base, power) => match power.evaluate() {
            Some(power) if power.fract() == 0.0 || base.contains(unknown) => raised(base, power),
            Some(power) => vec![Term::opaque(base).raised(power)],
            None => vec![Term::opaque(expr)],
        },
        Expr::Call(name, inside) if name == "sqrt" && inside.contains(unknown) => {
            raised(inside, 0.5)
        }
        _ => vec![Term::opaque(expr)],
    }
}
