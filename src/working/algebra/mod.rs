//! Rearranges an equation for one of its symbols, by rule.
//!
//! The terms that hold the unknown are gathered on one side. If they hold it in one way (a power of it, of a
//! bracket or of a function), the rest is divided out and that way is undone. A quadratic takes its formula.

mod term;
#[cfg(test)]
mod tests;

use super::expr::{Expr, template};
use crate::math::order::Order;
use term::{Factor, Term, collected, expand, factorised, power_of, sum};

/// Gives the value of an expression at the solution, which settles signs and the choice of root.
pub type Values<'a> = &'a dyn Fn(&Expr) -> f64;

/// A side of an equation with its brackets and fractions of fractions cleared.
pub fn simplified(side: &Expr, unknown: &str) -> Expr {
    let terms = expand(side, unknown);
    let (with, without): (Vec<Term>, Vec<Term>) = terms
        .iter()
        .cloned()
        .partition(|term| term.expr().contains(unknown));
    if without.is_empty() && with.len() > 1 {
        factorised(&with).expr()
    } else {
        sum(&terms)
    }
}

/// What `unknown` equals, if the rules can say.
pub fn isolate(left: &Expr, right: &Expr, unknown: &str, values: Values) -> Option<Expr> {
    let mut terms = expand(left, unknown);
    terms.extend(expand(right, unknown).into_iter().map(Term::negated));
    let mut groups: Vec<Group> = Vec::new();
    let mut constants = Vec::new();
    for mut term in collected(terms) {
        let holders: Vec<Factor> = term
            .factors
            .extract_if(.., |factor| factor.base.contains(unknown))
            .collect();
        match &holders[..] {
            [] => constants.push(term.negated()),
            [holder] => match groups.iter_mut().find(|group| group.holder == *holder) {
                Some(group) => group.coefficients.push(term),
                None => groups.push(Group {
                    holder: holder.clone(),
                    coefficients: vec![term],
                }),
            },
            _ => return None,
        }
    }
    groups.order_by(|a, b| b.holder.power.abs().total_cmp(&a.holder.power.abs()));
    if values(&sum(&groups.first()?.coefficients)) < 0.0 {
        constants = negated(constants);
        for group in &mut groups {
            group.coefficients = negated(std::mem::take(&mut group.coefficients));
        }
    }
    let (base, value) = solve_for_base(&groups, &constants, values)?;
    undo(base, &value, unknown, values)
}

/// The terms that hold the unknown in the same way.
struct Group {
    holder: Factor,
    coefficients: Vec<Term>,
}

fn negated(terms: Vec<Term>) -> Vec<Term> {
    terms.into_iter().map(Term::negated).collect()
}

/// The base that the groups have powers of, and what it equals when they add up to the constants.
fn solve_for_base<'a>(
    groups: &'a [Group],
    constants: &[Term],
    values: Values,
) -> Option<(&'a Expr, Expr)> {
    let base = &groups.first()?.holder.base;
    let quotient =
        |above: &[Term], below: &[Term]| factorised(above).times(&factorised(below).raised(-1.0));
    let roots = match groups {
        [only] => vec![root(
            &quotient(constants, &only.coefficients),
            only.holder.power,
        )],
        [high, low] if low.holder.base == *base && constants.is_empty() => {
            let ratio = quotient(&negated(low.coefficients.clone()), &high.coefficients);
            vec![root(&ratio, high.holder.power - low.holder.power)]
        }
        [square, linear]
            if linear.holder.base == *base && square.holder.power == 2.0 * linear.holder.power =>
        {
            quadratic_roots(&square.coefficients, &linear.coefficients, constants)
                .map(|term| root(&term, linear.holder.power))
                .into()
        }
        _ => return None,
    };
    let wanted = values(base);
    let either_sign = roots
        .into_iter()
        .flat_map(|root| [root.clone(), Expr::Sum(vec![(true, root)])]);
    let mut fitting = either_sign.filter(|root| agree(values(root), wanted));
    Some((base, fitting.next()?))
}

/// The roots of a x² + b x = c. A minus sign of b or c is taken into the formula, so that no two meet.
fn quadratic_roots(a: &[Term], b: &[Term], c: &[Term]) -> [Term; 2] {
    let is_negative = |terms: &[Term]| terms.iter().all(Term::is_negative);
    let unsigned = |terms: &[Term]| {
        if is_negative(terms) {
            factorised(&negated(terms.to_vec())).expr()
        } else {
            factorised(terms).expr()
        }
    };
    let radical = if is_negative(c) {
        "sqrt(b^2 - 4*a*c)"
    } else {
        "sqrt(b^2 + 4*a*c)"
    };
    let numerators = if is_negative(b) {
        [format!("b + {radical}"), format!("b - {radical}")]
    } else {
        [format!("{radical} - b"), format!("-b - {radical}")]
    };
    let (a, b, c) = (factorised(a).expr(), unsigned(b), unsigned(c));
    numerators.map(|above| {
        let solution = template(
            &format!("({above})/(2*a)"),
            &[("a", &a), ("b", &b), ("c", &c)],
        );
        factorised(&expand(&solution, ""))
    })
}

/// Whether two values are the same, but for the rounding of an equation's constants.
pub fn agree(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-3 * b.abs() + 1e-12
}

/// What has `term` as its `power`.
fn root(term: &Term, power: f64) -> Expr {
    let upright = term.raised(power.signum());
    let outer = 1.0 / power.abs();
    let is_whole = |power: f64| (power - power.round()).abs() < 1e-9;
    let inner = || upright.factors.iter().map(|factor| factor.power);
    let clears_roots = inner().any(|power| !is_whole(power))
        && inner().all(|power| is_whole(power) || is_whole(power * outer));
    if clears_roots && !upright.is_negative() {
        return upright.raised(outer).expr();
    }
    power_of(upright.expr(), outer)
}

/// Solves `holder` = `value`, where the holder is the unknown or something round it.
fn undo(holder: &Expr, value: &Expr, unknown: &str, values: Values) -> Option<Expr> {
    let (inner, inverse) = match holder {
        Expr::Symbol(_) => return Some(value.clone()),
        Expr::Sum(_) => (holder, value.clone()),
        Expr::Call(name, inside) => (&**inside, template(inverse_of(name)?, &[("y", value)])),
        Expr::Power(base, power) if !power.contains(unknown) => {
            (&**base, template("y^(1/n)", &[("y", value), ("n", power)]))
        }
        Expr::Power(base, power) if !base.contains(unknown) => (
            &**power,
            template("ln(y)/ln(b)", &[("y", value), ("b", base)]),
        ),
        _ => return None,
    };
    isolate(inner, &inverse, unknown, values)
}

fn inverse_of(function: &str) -> Option<&'static str> {
    Some(match function {
        "log" => "10^y",
        "ln" => "exp(y)",
        "exp" => "ln(y)",
        "sin" => "asin(y)",
        "cos" => "acos(y)",
        "tan" => "atan(y)",
        "tanh" => "atanh(y)",
        "atanh" => "tanh(y)",
        _ => return None,
    })
}
