//! Reads a unit, single or compound: "gpm", "lb/(ft s)", "cubic metres per hour".

use super::atoms::{ATOMS, Atom, FORCE, MASS, STANDARD_GRAVITY};
use super::dimension::{KELVINS, Powers};
use super::number::tidy;
use super::{Dim, System};
use crate::math::order::Order;
use crate::words::excerpt;
use std::cell::RefCell;

/// In bytes.
const LONGEST: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub factor: f64,
    /// Added after scaling; temperatures and pressures from another datum have one.
    offset: f64,
    pub system: Option<System>,
    pub powers: Powers,
}

impl Unit {
    pub const ONE: Unit = Unit {
        factor: 1.0,
        offset: 0.0,
        system: None,
        powers: [0.0; 4],
    };

    pub fn to_si(self, value: f64) -> f64 {
        value * self.factor + self.offset
    }

    pub fn express(self, si: f64) -> f64 {
        (si - self.offset) / self.factor
    }

    pub fn same_size(self, other: Unit) -> bool {
        (self.factor / other.factor - 1.0).abs() < 1e-9 && self.offset == other.offset
    }

    /// One of the program's own labels.
    pub fn labelled(label: &str, dim: Dim) -> Unit {
        Unit::read(label, dim).unwrap_or(Unit::ONE)
    }

    /// A large network repeats a handful of units many thousand times, so readings are remembered.
    pub fn read(text: &str, dim: Dim) -> Result<Unit, String> {
        thread_local!(static KNOWN: RefCell<Vec<(Dim, String, Unit)>> = const { RefCell::new(Vec::new()) });
        if text.is_empty() {
            return Ok(Unit::ONE);
        }
        KNOWN.with_borrow_mut(|known| {
            if let Some(entry) = known.iter().find(|entry| entry.0 == dim && entry.1 == text) {
                return Ok(entry.2);
            }
            let unit = interpret(text, dim)?;
            known.truncate(128);
            known.push((dim, text.to_owned(), unit));
            Ok(unit)
        })
    }

    /// Every way to read `text`, whatever it measures, the likeliest first.
    pub fn readings(text: &str) -> Vec<Unit> {
        if text.len() > LONGEST {
            return Vec::new();
        }
        let tokens = tokenise(text);
        let mut readings =
            product(&mut tokens.iter().map(String::as_str).peekable(), 0).unwrap_or_default();
        readings.order_by_key(|reading| reading.liberties);
        readings.iter().map(|reading| reading.unit).collect()
    }

    /// The SI unit of the same dimension.
    pub(super) fn coherent(self) -> Unit {
        Unit {
            factor: 1.0,
            offset: 0.0,
            ..self
        }
    }

    /// This unit, where it stands for `factor` times as much of `dim`.
    pub(super) fn scaled(self, factor: f64, dim: Dim) -> Unit {
        Unit {
            factor: self.factor * factor,
            powers: dim.record().powers,
            ..self
        }
    }

    /// This unit, where its zero stands for `offset`.
    pub(super) fn shifted(self, offset: f64) -> Unit {
        Unit { offset, ..self }
    }

    pub(super) fn is_like(self, other: Unit) -> bool {
        let mut pairs = self.powers.iter().zip(other.powers);
        pairs.all(|(a, b)| (a - b).abs() < 1e-9)
    }

    /// What it measures, for a message.
    pub(super) fn noun(self) -> &'static str {
        let mut named = Dim::NAMED.into_iter().chain([Dim::Number]);
        let dim = named.find(|dim| self.measures(*dim));
        dim.map_or("another kind of quantity", |dim| dim.record().noun)
    }

    pub(super) fn times(self, other: Unit, power: f64) -> Unit {
        Unit {
            factor: self.factor * other.factor.powf(power),
            offset: 0.0,
            system: self.system.or(other.system),
            powers: std::array::from_fn(|i| self.powers[i] + other.powers[i] * power),
        }
    }

    pub fn measures(&self, dim: Dim) -> bool {
        let time = self.powers[2];
        let wanted = if dim == Dim::Resistance {
            [1.0 - 3.0 * time, 0.0, time, 0.0]
        } else {
            dim.record().powers
        };
        self.powers
            .iter()
            .zip(wanted)
            .all(|(a, b)| (a - b).abs() < 1e-9)
            && self.factor.is_normal()
    }
}

fn interpret(text: &str, dim: Dim) -> Result<Unit, String> {
    let quoted = excerpt(text);
    let usual = dim
        .choices(System::Si)
        .into_iter()
        .take(4)
        .collect::<Vec<_>>()
        .join(", ");
    let hint = if usual.is_empty() {
        "This takes a plain number.".into()
    } else {
        format!("Try {usual}.")
    };
    let unknown = || format!("“{quoted}” is not a unit that Gradeline knows. {hint}");
    if text.len() > LONGEST {
        return Err(unknown());
    }
    let mut tokens = tokenise(&tidy(text));
    drop_datum(&mut tokens, dim).map_err(|reason| format!("“{quoted}” {reason}"))?;
    let readings =
        product(&mut tokens.iter().map(String::as_str).peekable(), 0).ok_or_else(unknown)?;
    let mut fitting: Vec<Reading> = readings
        .iter()
        .filter(|reading| reading.unit.measures(dim))
        .copied()
        .collect();
    let fewest = fitting.iter().map(|reading| reading.liberties).min();
    fitting.retain(|reading| Some(reading.liberties) == fewest);
    // Nobody means millipascals by a pressure, or megapascal seconds by a viscosity.
    if fitting.len() > 1 && dim.record().powers[..2] == [-1.0, 1.0] {
        fitting.retain(|reading| (reading.unit.factor < 1.0) == (dim == Dim::Viscosity));
    }
    match fitting.as_slice() {
        [] => Err(
            match Dim::NAMED
                .into_iter()
                .find(|other| readings[0].unit.measures(*other))
            {
                Some(other) => format!(
                    "“{quoted}” measures {}, not {}. {hint}",
                    other.record().noun,
                    dim.record().noun
                ),
                None => format!("“{quoted}” does not measure {}. {hint}", dim.record().noun),
            },
        ),
        [first, rest @ ..] if rest.iter().all(|other| other.unit.same_size(first.unit)) => {
            Ok(Unit {
                offset: zero_point(first.unit, &tokens),
                ..first.unit
            })
        }
        _ => Err(format!(
            "“{quoted}” could be milli- or mega-. Write m or M in the right case, or spell it out."
        )),
    }
}

fn zero_point(unit: Unit, tokens: &[String]) -> f64 {
    match unit.system {
        _ if unit.powers != KELVINS => 0.0,
        Some(System::Us) => -32.0 * unit.factor,
        _ if tokens.iter().any(|token| token.starts_with(['k', 'K'])) => -273.15,
        _ => 0.0,
    }
}

/// Removes a trailing "gauge" or "absolute" (as in psig and bara), which must agree with the field.
fn drop_datum(tokens: &mut Vec<String>, dim: Dim) -> Result<(), &'static str> {
    if !matches!(dim, Dim::Pressure | Dim::AbsolutePressure) {
        return Ok(());
    }
    if let [only] = tokens.as_slice()
        && let Some(stem) = only.strip_suffix(['a', 'g', 'A', 'G'])
        && ["psi", "bar", "kpa"].contains(&stem.to_lowercase().as_str())
    {
        *tokens = vec![stem.to_owned(), only[stem.len()..].to_owned()];
    }
    let bracketed = tokens.len() == 4 && tokens[1] == "(";
    let Some(word) = tokens
        .get(if bracketed { 2 } else { 1 })
        .filter(|_| bracketed || tokens.len() == 2)
    else {
        return Ok(());
    };
    match (word.to_lowercase().as_str(), dim) {
        ("a" | "abs" | "absolute", Dim::Pressure) => {
            return Err("is absolute, and this pressure is gauge.");
        }
        ("g" | "gauge" | "gage", Dim::AbsolutePressure) => {
            return Err("is gauge, and this pressure is absolute.");
        }
        ("a" | "abs" | "absolute" | "g" | "gauge" | "gage", _) => tokens.truncate(1),
        _ => {}
    }
    Ok(())
}

/// Words, numbers and signs, with the words that only qualify another folded into it.
fn tokenise(text: &str) -> Vec<String> {
    let mut text = text
        .replace("U.S.", "US")
        .replace("r.p.m", "rpm")
        .replace("^(1/2)", "^0.5")
        .replace("^1/2", "^0.5");
    for (from, to) in [
        ("H2O", " water"),
        ("h2o", " water"),
        ("Hg", " mercury"),
        ("HG", " mercury"),
        ("hg", " mercury"),
    ] {
        text = text.replace(from, to);
    }
    let mut tokens: Vec<String> = Vec::new();
    let mut letters = text.chars().peekable();
    while let Some(c) = letters.next() {
        let mut token = c.to_string();
        if c.is_alphabetic() || c == '°' {
            token.extend(std::iter::from_fn(|| {
                letters.next_if(|c| c.is_alphabetic())
            }));
        } else if c.is_ascii_digit()
            || (c == '-' && letters.peek().is_some_and(char::is_ascii_digit))
        {
            token.extend(std::iter::from_fn(|| {
                letters.next_if(|c| c.is_ascii_digit() || *c == '.')
            }));
        } else if " .*-^".contains(c) {
            continue;
        }
        tokens.push(token);
    }
    let is = |token: &String, words: &[&str]| words.contains(&token.to_lowercase().as_str());
    let gallons = |token: &String| {
        ["gal", "gpm", "mgd"]
            .iter()
            .any(|stem| token.to_lowercase().starts_with(stem))
    };
    if let Some(at) = tokens
        .iter()
        .position(|token| is(token, &["us", "uk", "imp", "imperial"]))
        && tokens.iter().any(gallons)
    {
        let imperial = !is(&tokens.remove(at), &["us"]);
        if at > 0 && tokens[at - 1] == "(" && tokens.get(at).is_some_and(|token| token == ")") {
            tokens.drain(at - 1..=at);
        }
        for token in tokens.iter_mut().filter(|token| imperial && gallons(token)) {
            token.insert_str(0, "imp");
        }
    }
    if tokens.len() == 2 && is(&tokens[0], &["°", "deg", "degree", "degrees"]) {
        tokens.remove(0);
    }
    tokens.retain(|token| !is(token, &["of", "head"]));
    tokens
}

/// One way to read a unit, and how many liberties (letter case, pounds as force) it takes.
#[derive(Clone, Copy)]
struct Reading {
    unit: Unit,
    liberties: u32,
}

type Tokens<'a, I> = &'a mut std::iter::Peekable<I>;

/// Everything after a slash divides, so that "kg/m s" reads as it is meant.
fn product<'a>(
    tokens: Tokens<impl Iterator<Item = &'a str>>,
    depth: usize,
) -> Option<Vec<Reading>> {
    let mut readings = vec![Reading {
        unit: Unit::ONE,
        liberties: 0,
    }];
    let mut sign = 1.0;
    let mut power = 1.0;
    let mut empty = true;
    while let Some(token) = tokens.next() {
        let factor = match token.to_lowercase().as_str() {
            ")" if depth > 0 => break,
            "(" if depth < 3 => product(tokens, depth + 1)?,
            word @ ("/" | "per" | "square" | "sq" | "cubic" | "cu" | "√") => {
                match word {
                    "/" | "per" => sign = -1.0,
                    "square" | "sq" => power = 2.0,
                    "√" => power = 0.5,
                    _ => power = 3.0,
                }
                empty = true;
                continue;
            }
            _ => atom(token)?,
        };
        let exponent = |token: &str| match token.to_lowercase().as_str() {
            "squared" => Some(2.0),
            "cubed" => Some(3.0),
            number => number.parse::<f64>().ok().filter(|n| n.abs() < 20.0),
        };
        power *= tokens
            .next_if(|token| exponent(token).is_some())
            .and_then(exponent)
            .unwrap_or(1.0);
        let combine = |a: &Reading, b: &Reading| Reading {
            unit: a.unit.times(b.unit, sign * power),
            liberties: a.liberties + b.liberties,
        };
        readings = readings
            .iter()
            .flat_map(|a| factor.iter().map(move |b| combine(a, b)))
            .take(64)
            .collect();
        (power, empty) = (1.0, false);
    }
    (!empty).then_some(readings)
}

fn atom(word: &str) -> Option<Vec<Reading>> {
    let mut readings = Vec::new();
    let singular = word.strip_suffix(['s', 'S']).filter(|stem| stem.len() > 2);
    for &(spellings, factor, powers, system) in ATOMS as &[Atom] {
        let liberties = spellings.split(' ').filter_map(|spelling| match word {
            _ if spelling == word => Some(0),
            _ if spelling.eq_ignore_ascii_case(word) => Some(1),
            _ => singular
                .is_some_and(|stem| spelling.eq_ignore_ascii_case(stem))
                .then_some(2),
        });
        if let Some(liberties) = liberties.min() {
            let unit = Unit {
                factor,
                offset: 0.0,
                system,
                powers,
            };
            readings.push(Reading { unit, liberties });
            if powers == MASS && (spellings.starts_with("lb") || spellings.starts_with("kg")) {
                let weight = Unit {
                    factor: factor * STANDARD_GRAVITY,
                    powers: FORCE,
                    ..unit
                };
                readings.push(Reading {
                    unit: weight,
                    liberties: liberties + 1,
                });
            }
        }
    }
    // "kg/ms" is kilograms per metre second.
    if word == "ms" {
        readings.push(Reading {
            unit: Unit {
                powers: [1.0, 0.0, 1.0, 0.0],
                ..Unit::ONE
            },
            liberties: 1,
        });
    }
    readings.order_by_key(|reading| reading.liberties);
    (!readings.is_empty()).then_some(readings)
}
