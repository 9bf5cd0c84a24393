//! The problem document, and a reader for each kind that turns it into a checked model in SI.
//!
//! The document stays JSON, exactly as typed. Forms, undo, links and the search for an unknown all address it by
//! JSON pointer.

pub mod answer_units;
pub mod common;
pub mod economics;
pub mod edit;
pub mod equivalent;
pub mod field;
pub mod friction;
pub mod junction;
pub mod laboratory;
pub mod lone_pump;
pub mod machine;
pub mod meter;
pub mod one_pipe;
pub mod orifice;
mod own_units;
pub mod parallel;
pub mod pipe;
pub mod pipeline;
pub mod pump_inlet;
pub mod question;
pub mod reader;
pub mod restated;
pub mod result;
pub mod sizes;
mod strict;
pub mod surge;
pub mod survey;
pub mod unsteady;

use crate::error::Result;
use crate::warning::Warning;
use crate::words;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;
use std::borrow::Cow;

pub const VERSION: u64 = 1;

/// Where a problem holds its assumption. A document's keys are read into small letters, so none can have this one.
const ASSUMPTION: &str = "ASSUMPTION";

/// One problem document, as `docs/format.md` describes it. It is checked when it is solved.
///
/// It serialises to the document that it was made from, with quantities as they were typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem(pub(crate) Value);

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.document().0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        strict::value(deserializer).map(Problem)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Friction,
    Pipe,
    Pipeline,
    Parallel,
    Junction,
    Network,
    Surge,
    Meter,
}

impl Kind {
    pub const ALL: [(&str, Kind); 8] = [
        ("friction", Kind::Friction),
        ("pipe", Kind::Pipe),
        ("pipeline", Kind::Pipeline),
        ("parallel", Kind::Parallel),
        ("junction", Kind::Junction),
        ("network", Kind::Network),
        ("surge", Kind::Surge),
        ("meter", Kind::Meter),
    ];

    pub fn key(self) -> &'static str {
        Kind::ALL[self as usize].0
    }
}

impl Problem {
    /// The `encoding_assumed` warning, if the problem came from a file whose code page was guessed.
    /// It is no part of the document, and is not serialised.
    pub fn assumption(&self) -> Option<Warning> {
        Some(Warning::new(
            "encoding_assumed",
            "",
            self.0.get(ASSUMPTION)?.as_str()?,
        ))
    }

    pub(crate) fn assume(&mut self, message: String) {
        if let Value::Object(map) = &mut self.0 {
            map.insert(ASSUMPTION.into(), message.into());
        }
    }

    /// The problem without what was assumed in reading it.
    pub(crate) fn document(&self) -> Cow<'_, Problem> {
        let mut document = Cow::Borrowed(self);
        if self.0.get(ASSUMPTION).is_some()
            && let Value::Object(map) = &mut document.to_mut().0
        {
            map.shift_remove(ASSUMPTION);
        }
        document
    }

    /// The kind, once the version is known to be one that this release reads.
    pub(crate) fn kind(&self) -> Result<Kind> {
        let reader = reader::Reader::new(self);
        let root = reader.root()?;
        if let Some(given) = root.value("version") {
            match given
                .as_f64()
                .or_else(|| given.as_str()?.trim().parse().ok())
            {
                Some(version) if version == VERSION as f64 => {}
                Some(version) if version > VERSION as f64 => {
                    let message = format!(
                        "This document is version {version}, and this Gradeline reads version {VERSION}. Open it with a newer one."
                    );
                    return Err(root.error("version", "newer_version", message));
                }
                _ => return Err(root.invalid("version", format!("The version must be {VERSION}."))),
            }
        }
        root.choice("kind", &Kind::ALL)?.ok_or_else(|| {
            let kinds = words::list(Kind::ALL.map(|(key, _)| key), "or");
            root.error(
                "kind",
                "missing",
                format!("The document needs a kind: {kinds}."),
            )
        })
    }

    /// The value at a pointer. Unlike `Value::pointer` it allocates only for a key that is escaped.
    pub(crate) fn at(&self, path: &str) -> Option<&Value> {
        path.split('/')
            .skip(1)
            .try_fold(&self.0, |value, key| match value {
                Value::Array(items) => items.get(key.parse::<usize>().ok()?),
                other if key.contains('~') => other.get(result::unescape(key)),
                other => other.get(key),
            })
    }

    /// The text at `path`; empty if there is none.
    pub(crate) fn text(&self, path: &str) -> &str {
        self.at(path).and_then(Value::as_str).unwrap_or_default()
    }
}
