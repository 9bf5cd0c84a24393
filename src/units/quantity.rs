//! Reads a quantity, in any of the forms that need no fluid.

pub use super::measure::Quantity;
use super::unit::Unit;
use super::{Dim, FOOT, INCH, arithmetic, clock, nominal, number, saybolt};

/// The density of which a specific gravity is a multiple.
const WATER_DENSITY: f64 = 1000.0;

pub fn read(text: &str, dim: Dim) -> Result<Quantity, String> {
    let tidied = number::tidy(text);
    if dim == Dim::Duration
        && let Some(seconds) = clock::read(&tidied)
    {
        return Ok(Quantity::in_si(seconds, dim));
    }
    let cause = match read_single(&tidied, dim) {
        Ok(quantity) => return Ok(quantity),
        Err(cause) => cause,
    };
    if dim == Dim::Diameter
        && let Some(tube) = nominal::read(&tidied)
    {
        return Ok(Quantity::in_si(tube?.bore(), dim));
    }
    if dim == Dim::Density
        && let Some(ratio) = specific_gravity(&tidied)
    {
        let unit = Some(Unit::ONE.scaled(WATER_DENSITY, dim));
        return Ok(Quantity {
            number: read(&ratio, Dim::Number)?.si(),
            unit,
        });
    }
    if dim == Dim::Kinematic
        && let Some(viscosity) = saybolt::read(&tidied)
    {
        return Ok(Quantity::in_si(viscosity?, dim));
    }
    if dim == Dim::Number
        && let Some(ratio) = one_in(&tidied)
    {
        return Ok(Quantity::in_si(ratio, dim));
    }
    if is_arithmetic(&tidied) && !has_lost_superscript(text) {
        arithmetic::evaluate(&tidied, dim)
    } else {
        Err(cause)
    }
}

/// A fall as a surveyor gives it: "1 in 400" or "1:400".
fn one_in(text: &str) -> Option<f64> {
    let (fall, run) = text.split_once(" in ").or(text.split_once(':'))?;
    let bare = |text: &str| match number::split(text.trim()) {
        Ok((number, "")) => Some(number),
        _ => None,
    };
    Some(bare(fall)? / bare(run).filter(|run| *run > 0.0)?)
}

/// The number of "SG 13.6" or "0.85 sg".
fn specific_gravity(text: &str) -> Option<String> {
    const NAMES: [&str; 6] = [
        "sg",
        "s.g.",
        "sp. gr.",
        "specific gravity",
        "relative density",
        "rd",
    ];
    let lower = text.to_lowercase();
    let number = NAMES
        .iter()
        .find_map(|name| lower.strip_prefix(name).or(lower.strip_suffix(name)))?;
    Some(number.trim_start_matches([' ', '=', ':']).into())
}

/// Whether text is more than a number and a unit, even one of the wrong dimension.
fn is_arithmetic(text: &str) -> bool {
    let lower = text.to_lowercase();
    let has_function = ["sqrt", "√", "π"].iter().any(|word| lower.contains(word))
        || lower
            .split(|c: char| !c.is_alphabetic())
            .any(|word| word == "pi");
    let rest = number::split(text).map_or(text, |(_, rest)| rest);
    let has_operation = rest.contains(['+', '-', '*', '/', '÷', '^', '(', ')']);
    has_function
        || (has_operation && rest.contains(|c: char| c.is_ascii_digit()) && !is_unit(rest))
        || rest.starts_with(['+', '-', '*', '/', '^'])
}

fn is_unit(text: &str) -> bool {
    let has_operand = text
        .split(['*', '-'])
        .skip(1)
        .any(|after| after.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    !has_operand && !Unit::readings(text).is_empty()
}

/// "2 × 105" is what becomes of 2 × 10⁵ when it is copied from a PDF.
fn has_lost_superscript(text: &str) -> bool {
    let Some((_, after)) = text.split_once('×') else {
        return false;
    };
    let power = after.trim_start().strip_prefix("10").unwrap_or_default();
    power.starts_with(|c: char| ('1'..='9').contains(&c))
}

/// Tidied text as one number, with its unit if it has one.
pub fn read_single(text: &str, dim: Dim) -> Result<Quantity, String> {
    let (number, rest) = number::split(text)?;
    if dim.record().powers == Dim::Length.record().powers
        && let Some(inches) = inches_after_feet(rest)
    {
        let unit = Unit::labelled("ft", dim);
        return Ok(Quantity {
            number: number + (inches * INCH / FOOT).copysign(number),
            unit: Some(unit),
        });
    }
    // A unit's reader would skip the sign, and take "m - 1" for m¹.
    if rest.ends_with(" - 1") {
        return Err("A unit cannot end in a subtraction.".into());
    }
    let unit = if rest.is_empty() {
        None
    } else {
        Some(Unit::read(rest, dim)?)
    };
    Ok(Quantity { number, unit })
}

/// The 6 of `5' 6"`, `5'-6"` or `5 ft 6 in`, given what follows the 5.
fn inches_after_feet(rest: &str) -> Option<f64> {
    let (feet, inches) = rest.split_at(rest.find(|c: char| c.is_ascii_digit())?);
    let is =
        |unit: &str, size: f64| Unit::read(unit, Dim::Length).is_ok_and(|unit| unit.factor == size);
    let (number, unit) = number::split(inches).ok()?;
    (is(feet.trim_end_matches([' ', '-', ',']), FOOT) && is(unit, INCH)).then_some(number)
}

/// Typed text as its number and the unit after it, both as they were typed, if the unit is on `dim`'s menu.
pub fn split_for_menu(text: &str, dim: Dim) -> Option<(&str, &'static str)> {
    let choices = dim.choices(super::System::Si);
    let on_menu = |at: usize| {
        let unit = Unit::read(text[at..].trim(), dim).ok()?;
        choices
            .iter()
            .copied()
            .find(|label| Unit::labelled(label, dim).same_size(unit))
    };
    let is_number = |at: usize| {
        number::split(&number::tidy(&text[..at])).is_ok_and(|(_, rest)| rest.is_empty())
    };
    // A menu unit after a space is split off even when the number before it is half typed.
    if let Some((before, last)) = text.rsplit_once(' ')
        && let Some(label) = choices
            .iter()
            .find(|label| **label == last && !label.is_empty())
        && !arithmetic::names_unit(before)
    {
        return Some((before, label));
    }
    let starts = text
        .char_indices()
        .take(60)
        .filter(|(_, c)| c.is_alphabetic() || "%°\"'√".contains(*c));
    starts
        .filter(|(at, _)| is_number(*at))
        .find_map(|(at, _)| Some((text[..at].trim(), on_menu(at)?)))
}
