//! The JSON values of a document. In writing one, `None` stands for an entry that is left out.

use crate::units::print::Scale;
use crate::units::{Dim, System};
use serde_json::{Map, Value, json};
use std::borrow::Cow;

/// Enough to return any number that a file holds, and few enough to drop what conversion adds.
const FIGURES: usize = 12;

/// An id may be written as text or as a number.
pub fn id_text(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(text) if !text.trim().is_empty() => Some(Cow::Borrowed(text.trim())),
        Value::Number(number) => Some(Cow::Owned(number.to_string())),
        _ => None,
    }
}

/// An object with the given entries, less those that have no value.
pub fn object<const N: usize>(entries: [(&str, Option<Value>); N]) -> Value {
    let mut map = Map::with_capacity(entries.iter().filter(|(_, value)| value.is_some()).count());
    map.extend(
        entries
            .into_iter()
            .filter_map(|(key, value)| Some((key.to_owned(), value?))),
    );
    Value::Object(map)
}

pub fn typed(scale: Scale, value: f64) -> Option<Value> {
    Some(scale.typed(value, FIGURES).into())
}

pub fn words(text: &str) -> Option<Value> {
    (!text.is_empty()).then(|| text.into())
}

pub fn texts(entries: &[(String, String)]) -> Option<Value> {
    let entry = |(name, text): &(String, String)| (name.clone(), text.as_str().into());
    (!entries.is_empty()).then(|| Map::from_iter(entries.iter().map(entry)).into())
}

pub fn unless(usual: f64, value: f64) -> Option<Value> {
    (value != usual).then(|| value.into())
}

/// In hours if it is a whole number of them, and else in minutes or seconds.
pub fn time(time: f64) -> Option<Value> {
    let whole = |(_, size): &(&str, f64)| time % size == 0.0;
    let unit = [("h", 3600.0), ("min", 60.0)].into_iter().find(whole);
    let (label, _) = unit.unwrap_or(("s", 1.0));
    typed(Scale::of(label, Dim::Duration), time)
}

pub fn time_unless(usual: f64, seconds: f64) -> Option<Value> {
    time(seconds).filter(|_| seconds != usual)
}

pub fn list(items: impl ExactSizeIterator<Item = Value>) -> Option<Value> {
    (items.len() > 0).then(|| items.collect())
}

pub fn curve(points: &[(f64, f64)], across: Scale, up: Scale) -> Option<Value> {
    let point = |&(x, y): &(f64, f64)| json!([typed(across, x), typed(up, y)]);
    list(points.iter().map(point))
}

pub fn scale(system: System, si: &'static str, us: &'static str, dim: Dim) -> Scale {
    match system {
        System::Si => Scale::of(si, dim),
        System::Us => Scale::of(us, dim),
    }
}
