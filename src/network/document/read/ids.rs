//! The names by which one part of a document refers to another.

use crate::error::Result;
use crate::network::document::values::id_text;
use crate::network::{Name, Network};
use crate::problem::reader::Object;
use crate::words::excerpt;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The index of each node, or link, or pattern.
pub struct Ids<'a> {
    noun: &'static str,
    indices: FxHashMap<Cow<'a, str>, u32>,
}

impl<'a> Ids<'a> {
    pub fn of(noun: &'static str) -> Self {
        Ids {
            noun,
            indices: FxHashMap::default(),
        }
    }

    pub fn insert(&mut self, id: Cow<'a, str>, index: u32) {
        self.indices.insert(id, index);
    }

    pub fn get(&self, id: &str) -> Option<u32> {
        self.indices.get(id).copied()
    }

    /// Takes the id of the next element.
    pub fn add(&mut self, given: &Object<'a>, network: &mut Network) -> Result<Name> {
        let Some(id) = given.value("id").and_then(id_text) else {
            return Err(given.error("id", "missing", "Give it a name."));
        };
        let name = network.intern(&id);
        if self.indices.insert(id, self.indices.len() as u32).is_some() {
            let message = "This name is used twice. Each needs its own.";
            return Err(given.error("id", "duplicate_id", message));
        }
        Ok(name)
    }

    /// The element that `key` names, if it names one.
    pub fn optional(&self, given: &Object, key: &str) -> Result<Option<u32>> {
        let Some(id) = given.value(key).and_then(id_text) else {
            return Ok(None);
        };
        let Some(index) = self.get(&id) else {
            let message = format!("There is no {} “{}”.", self.noun, excerpt(&id));
            return Err(given.error(key, "unknown_id", message));
        };
        Ok(Some(index))
    }

    pub fn find(&self, given: &Object, key: &str) -> Result<u32> {
        let missing = || given.error(key, "missing", format!("Name a {} for “{key}”.", self.noun));
        self.optional(given, key)?.ok_or_else(missing)
    }
}
