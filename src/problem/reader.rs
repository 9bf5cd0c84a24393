//! Reads values out of a document, naming the place and the cause of each fault.

use super::Problem;
use super::field::Field;
use super::result;
use super::survey::mark;
use crate::error::{Error, IMPOSSIBLE, Result};
use crate::units::quantity::{self, Quantity};
use crate::units::role::Ambient;
use crate::units::unit::Unit;
use crate::units::{Dim, number};
use crate::words::{self, excerpt};
use crate::{limits, physics};
use serde_json::{Map, Value};
use std::cell::{Cell, RefCell};

/// A quantity that was read, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub path: String,
    pub field: &'static Field,
    pub value: f64,
}

impl Input {
    /// "Diameter, element 3".
    pub fn name(&self, problem: &Problem) -> String {
        match place(problem, &self.path) {
            Some(place) => format!("{}, {place}", self.field.name),
            None => self.field.name.into(),
        }
    }
}

/// The element that a pointer leads into, as a reader would call it.
pub fn place(problem: &Problem, path: &str) -> Option<String> {
    let mut parts = path.split('/').skip(1);
    let list = parts.next()?;
    let index = parts.next()?;
    let noun = match list {
        "given" => return result::place(&result::unescape(index)),
        "from" => return Some("upstream end".into()),
        "to" => return Some("downstream end".into()),
        "elements" => "element",
        "pipes" => "pipe",
        "branches" => "branch",
        "nodes" => "node",
        "links" => "link",
        "controls" => "control",
        "rules" => "rule",
        "verticals" => "row",
        _ => return None,
    };
    let number = index.parse::<usize>().ok()? + 1;
    Some(match problem.text(&format!("/{list}/{index}/id")) {
        "" => format!("{noun} {number}"),
        id => format!("{noun} {}", excerpt(id)),
    })
}

pub struct Reader<'a> {
    pub problem: &'a Problem,
    /// The value that "?" stands for; with none, a "?" is an error.
    trial: Option<f64>,
    /// Every quantity read so far, if they are wanted.
    inputs: Option<RefCell<Vec<Input>>>,
    unknown: Cell<Option<&'static Field>>,
    /// Read units with EPANET's rounded factors.
    pub epanet: Cell<bool>,
    /// Set once the fluid is read, so that a head can be given as a pressure.
    pub ambient: Cell<Ambient>,
}

impl<'a> Reader<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Reader {
            problem,
            trial: None,
            inputs: None,
            unknown: Cell::new(None),
            epanet: Cell::new(false),
            ambient: Cell::default(),
        }
    }

    pub fn trying(self, value: f64) -> Self {
        Reader {
            trial: Some(value),
            ..self
        }
    }

    pub fn recording(self) -> Self {
        Reader {
            inputs: Some(RefCell::default()),
            ..self
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        self.inputs.as_ref().map(RefCell::take).unwrap_or_default()
    }

    /// The field in which a "?" was met.
    pub fn unknown(&self) -> Option<&'static Field> {
        self.unknown.get()
    }

    pub fn root(&self) -> Result<Object<'_>> {
        let not_an_object = || {
            Error::new(
                "invalid",
                "A problem document is a JSON object, starting with {.",
            )
        };
        Ok(Object {
            reader: self,
            map: self.problem.0.as_object().ok_or_else(not_an_object)?,
            path: String::new(),
        })
    }

    fn error(&self, path: String, code: &'static str, message: String) -> Error {
        let error = Error::new(code, message);
        match place(self.problem, &path) {
            Some(place) => error
                .within(&(place[..1].to_uppercase() + &place[1..]))
                .at(path),
            None => error.at(path),
        }
    }

    fn quantity(
        &self,
        value: &Value,
        field: &'static Field,
        path: &dyn Fn() -> String,
    ) -> Result<Quantity> {
        let fault =
            |code, cause: String| self.error(path(), code, format!("{} {cause}", field.name));
        let bare = |number| Quantity { number, unit: None };
        let mut read = match value {
            Value::Number(number) => bare(number.as_f64().unwrap_or(f64::INFINITY)),
            Value::String(text) if mark(text).is_some() => {
                self.unknown.set(Some(field));
                let message = "can be the unknown only if a result is given as a condition. Add one, or give it a value.";
                bare(
                    self.trial
                        .ok_or_else(|| fault("unknowns", message.into()))?,
                )
            }
            Value::String(text) if text.trim().is_empty() => {
                return Err(fault("missing", "needs a value.".into()));
            }
            Value::String(text) => field
                .role()
                .read(text, field.dim, self.ambient.get())
                .map_err(|cause| match Unit::read(text.trim(), field.dim) {
                    Ok(_) => fault("missing", "needs a value.".into()),
                    Err(_) => fault("invalid_quantity", format!("cannot be read. {cause}")),
                })?,
            _ => {
                return Err(fault(
                    "invalid",
                    "must be a number, or text such as “12 in”.".into(),
                ));
            }
        };
        if self.epanet.get() {
            read.unit = read
                .unit
                .map(|unit| physics::epanet::rounded(unit, field.dim));
        }
        let si = read.si();
        let trial = value.as_str().is_some_and(|text| mark(text).is_some());
        if !field.range.holds(si) {
            return Err(fault(
                if trial { IMPOSSIBLE } else { "out_of_bounds" },
                format!("{}.", field.rule()),
            ));
        }
        if si != 0.0 && !(limits::SMALLEST..=limits::LARGEST).contains(&si.abs()) {
            let size = if si.abs() < 1.0 { "small" } else { "large" };
            return Err(fault(
                if trial { IMPOSSIBLE } else { "out_of_bounds" },
                format!("is too {size} to be real."),
            ));
        }
        if let Some(inputs) = &self.inputs {
            inputs.borrow_mut().push(Input {
                path: path(),
                field,
                value: si,
            });
        }
        Ok(read)
    }
}

/// One JSON object of the document. A key that is null counts as absent.
pub struct Object<'a> {
    pub reader: &'a Reader<'a>,
    map: &'a Map<String, Value>,
    pub path: String,
}

impl<'a> Object<'a> {
    pub fn pointer(&self, key: &str) -> String {
        if key.is_empty() {
            self.path.clone()
        } else {
            [&self.path, "/", key].concat()
        }
    }

    pub fn error(&self, key: &str, code: &'static str, message: impl Into<String>) -> Error {
        self.reader.error(self.pointer(key), code, message.into())
    }

    pub fn invalid(&self, key: &str, message: impl Into<String>) -> Error {
        self.error(key, "invalid", message)
    }

    /// Refuses values that cannot hold together, unless `holds`.
    pub fn require(&self, holds: bool, key: &str, message: &str) -> Result<()> {
        if holds {
            Ok(())
        } else {
            Err(self.error(key, IMPOSSIBLE, message))
        }
    }

    /// Objects are small, so a scan beats hashing.
    pub fn value(&self, key: &str) -> Option<&'a Value> {
        self.entries()
            .find(|(own, _)| *own == key)
            .map(|(_, value)| value)
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'a str, &'a Value)> + use<'a> {
        self.map
            .iter()
            .filter(|(_, value)| !value.is_null())
            .map(|(key, value)| (key.as_str(), value))
    }

    pub fn has(&self, key: &str) -> bool {
        self.value(key).is_some()
    }

    /// Refuses any key outside `groups`, suggesting the nearest.
    pub fn allow(&self, groups: &[&[&'static str]]) -> Result<()> {
        let Some((key, _)) = self
            .entries()
            .find(|(key, _)| !groups.iter().any(|group| group.contains(key)))
        else {
            return Ok(());
        };
        let known = groups.concat();
        let advice = match words::nearest(key, known.iter().copied()) {
            Some(nearest) => format!("Did you mean “{nearest}”?"),
            None => format!("The keys here are {}.", known.join(", ")),
        };
        Err(self.error(
            &result::escape(key),
            "unknown_key",
            format!("“{}” is not a key here. {advice}", excerpt(key)),
        ))
    }

    /// Which one of `keys` is present, if any. `what` names them in a message.
    pub fn at_most_one(&self, keys: &[&'static str], what: &str) -> Result<Option<&'static str>> {
        let mut present = keys.iter().copied().filter(|key| self.has(key));
        match (present.next(), present.next()) {
            (Some(first), Some(second)) => {
                let message =
                    format!("Give {what} once: not both {first} and {second}.").replace('_', " ");
                Err(self
                    .error(second, "conflict", message)
                    .among([self.pointer(first), self.pointer(second)]))
            }
            (first, _) => Ok(first),
        }
    }

    pub fn one_of(&self, keys: &[&'static str], what: &str) -> Result<&'static str> {
        self.at_most_one(keys, what)?.ok_or_else(|| {
            let message = format!("Give {what}, as {}.", words::list(keys, "or")).replace('_', " ");
            self.error(keys[0], "missing", message)
                .among(keys.iter().map(|key| self.pointer(key)))
        })
    }

    pub fn quantity(&self, field: &'static Field) -> Result<Quantity> {
        let missing = || {
            self.error(
                field.key,
                "missing",
                format!("{} needs a value.", field.name),
            )
        };
        self.reader
            .quantity(self.value(field.key).ok_or_else(missing)?, field, &|| {
                self.pointer(field.key)
            })
    }

    pub fn get(&self, field: &'static Field) -> Result<f64> {
        self.quantity(field).map(Quantity::si)
    }

    /// As `get`, at a key that the document chooses.
    pub fn get_at(&self, key: &str, field: &'static Field) -> Result<f64> {
        let value = self.value(key).unwrap_or(&Value::Null);
        let path = || self.pointer(&result::escape(key));
        Ok(self.reader.quantity(value, field, &path)?.si())
    }

    /// An emptied field counts as absent.
    pub fn optional(&self, field: &'static Field) -> Result<Option<f64>> {
        match self.value(field.key) {
            None => Ok(None),
            Some(Value::String(text)) if text.trim().is_empty() => Ok(None),
            Some(value) => self
                .reader
                .quantity(value, field, &|| self.pointer(field.key))
                .map(|read| Some(read.si())),
        }
    }

    pub fn or(&self, field: &'static Field, default: f64) -> Result<f64> {
        Ok(self.optional(field)?.unwrap_or(default))
    }

    /// A whole number from 1; 1 if absent.
    pub fn count(&self, key: &str) -> Result<f64> {
        let typed = |text: &str| match text.trim() {
            "" => Some(1.0),
            text => number::split(&number::tidy(text))
                .ok()
                .filter(|(_, rest)| rest.is_empty())
                .map(|(count, _)| count),
        };
        let count = self.value(key).map_or(Some(1.0), |value| {
            value.as_f64().or_else(|| typed(value.as_str()?))
        });
        let whole = count.filter(|count| count.fract() == 0.0 && (1.0..=1e6).contains(count));
        whole.ok_or_else(|| {
            self.invalid(
                key,
                "The count must be a whole number, from 1 to a million.",
            )
        })
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>> {
        let wrong = || self.invalid(key, format!("“{key}” must be true or false."));
        self.value(key)
            .map(|value| value.as_bool().ok_or_else(wrong))
            .transpose()
    }

    pub fn text(&self, key: &str) -> Result<Option<&'a str>> {
        let wrong = || self.invalid(key, format!("“{key}” must be text, in quotes."));
        self.value(key)
            .map(|value| value.as_str().ok_or_else(wrong))
            .transpose()
    }

    /// The item that the word at `key` names, by any of its spellings.
    pub fn pick<T>(
        &self,
        key: &str,
        items: &'static [T],
        spellings: fn(&T) -> &[&'static str],
    ) -> Result<Option<&'static T>> {
        self.text(key)?
            .map(|word| self.look_up(key, word, items, spellings))
            .transpose()
    }

    pub fn look_up<T>(
        &self,
        key: &str,
        word: &str,
        items: &'static [T],
        spellings: fn(&T) -> &[&'static str],
    ) -> Result<&'static T> {
        let exact = items.iter().find(|item| spellings(item).contains(&word));
        exact
            .or_else(|| {
                items
                    .iter()
                    .find(|item| spellings(item).iter().any(|known| words::same(known, word)))
            })
            .ok_or_else(|| {
                let known = || items.iter().map(|item| spellings(item)[0]);
                let advice = match words::nearest(word, known()) {
                    Some(nearest) => format!("Did you mean “{nearest}”?"),
                    None => format!("Choose from {}.", words::list(known(), "or")),
                };
                self.invalid(
                    key,
                    format!(
                        "“{}” is not one that Gradeline knows. {advice}",
                        excerpt(word)
                    ),
                )
            })
    }

    pub fn choice<T: Copy>(
        &self,
        key: &str,
        options: &'static [(&'static str, T)],
    ) -> Result<Option<T>> {
        Ok(self
            .pick(key, options, |(word, _)| std::slice::from_ref(word))?
            .map(|(_, meaning)| *meaning))
    }

    /// The word at `key`, which must be one of `options`.
    pub fn word(&self, key: &str, options: &'static [&'static str]) -> Result<&'static str> {
        let missing = || {
            self.error(
                key,
                "missing",
                format!("Give the {key}: {}.", words::list(options, "or")),
            )
        };
        self.pick(key, options, std::slice::from_ref)?
            .copied()
            .ok_or_else(missing)
    }

    pub fn child(&self, key: &str, value: &'a Value) -> Result<Object<'a>> {
        let map = value
            .as_object()
            .ok_or_else(|| self.invalid(key, "This must be an object, in braces."))?;
        Ok(Object {
            reader: self.reader,
            map,
            path: self.pointer(key),
        })
    }

    pub fn object(&self, key: &str) -> Result<Option<Object<'a>>> {
        self.value(key)
            .map(|value| self.child(key, value))
            .transpose()
    }

    pub fn needed(&self, key: &str) -> Result<Object<'a>> {
        self.object(key)?
            .ok_or_else(|| self.error(key, "missing", format!("“{key}” is missing.")))
    }

    /// The list at `key`, of at most `most` items; empty if absent.
    pub fn list(&self, key: &str, most: usize) -> Result<&'a [Value]> {
        match self.value(key) {
            None => Ok(&[]),
            Some(Value::Array(items)) if items.len() <= most => Ok(items),
            Some(Value::Array(items)) => Err(self.error(
                key,
                "too_large",
                format!("There are {} {key}, and the limit is {most}.", items.len()),
            )),
            Some(_) => {
                Err(self.invalid(key, format!("“{key}” must be a list, in square brackets.")))
            }
        }
    }

    /// Reads each object of a list.
    pub fn each<T>(
        &self,
        key: &str,
        most: usize,
        mut read: impl FnMut(&Object<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.list(key, most)?
            .iter()
            .enumerate()
            .map(|(i, item)| read(&self.child(&format!("{key}/{i}"), item)?))
            .collect()
    }

    /// A list of rows, each a list with one quantity for each of `fields`.
    pub fn rows<const N: usize>(
        &self,
        key: &str,
        fields: [&'static Field; N],
    ) -> Result<Vec<[f64; N]>> {
        let row = |(i, row): (usize, &Value)| {
            let Some(cells) = row.as_array().filter(|cells| cells.len() == N) else {
                let names = words::list(fields.map(|field| words::lower(field.name)), "and");
                return Err(self.invalid(
                    &format!("{key}/{i}"),
                    format!("Row {} must be a list of {names}.", i + 1),
                ));
            };
            let mut values = [0.0; N];
            for (j, cell) in cells.iter().enumerate() {
                values[j] = self
                    .reader
                    .quantity(cell, fields[j], &|| format!("{}/{key}/{i}/{j}", self.path))?
                    .si();
            }
            Ok(values)
        };
        self.list(key, limits::POINTS)?
            .iter()
            .enumerate()
            .map(row)
            .collect()
    }

    pub fn pairs(&self, key: &str, fields: [&'static Field; 2]) -> Result<Vec<(f64, f64)>> {
        Ok(self
            .rows(key, fields)?
            .into_iter()
            .map(Into::into)
            .collect())
    }

    /// Whether the text at `key` carries a unit of `dim`.
    pub fn is_typed_as(&self, key: &str, dim: Dim) -> bool {
        let text = self.value(key).and_then(Value::as_str);
        text.is_some_and(|text| quantity::read(text, dim).is_ok_and(|read| read.unit.is_some()))
    }
}
