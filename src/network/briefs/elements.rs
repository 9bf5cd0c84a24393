//! The nodes and links that a study's brief names.

use crate::error::Result;
use crate::math::order::Order;
use crate::network::document::read::id_text;
use crate::network::{Link, Network, Node};
use crate::problem::reader::Object;
use crate::words::{excerpt, same};
use rustc_hash::FxHashMap;
use serde_json::Value;

/// The nodes or the links, and which of them a list may name.
pub struct Elements<'a> {
    noun: &'static str,
    indices: FxHashMap<&'a str, usize>,
    fitting: Vec<bool>,
}

impl<'a> Elements<'a> {
    pub fn nodes(network: &'a Network, noun: &'static str, fits: fn(&Node) -> bool) -> Self {
        let indices = (0..network.nodes.len()).map(|node| (network.node_id(node), node));
        Elements {
            noun,
            indices: indices.collect(),
            fitting: network.nodes.iter().map(fits).collect(),
        }
    }

    pub fn links(network: &'a Network, noun: &'static str, fits: fn(&Link) -> bool) -> Self {
        let indices = (0..network.links.len()).map(|link| (network.link_id(link), link));
        Elements {
            noun,
            indices: indices.collect(),
            fitting: network.links.iter().map(fits).collect(),
        }
    }

    fn named(&self, given: &Object, key: &str, id: &str) -> Result<usize> {
        let index = self.indices.get(id).filter(|index| self.fitting[**index]);
        let unknown = || {
            given.error(
                key,
                "unknown_id",
                format!("There is no {} “{}”.", self.noun, excerpt(id)),
            )
        };
        index.copied().ok_or_else(unknown)
    }

    pub fn one(&self, given: &Object, key: &str) -> Result<usize> {
        match given.value(key).and_then(id_text) {
            Some(id) => self.named(given, key, id.trim()),
            None => Err(given.error(key, "missing", format!("Name a {}.", self.noun))),
        }
    }

    /// A list of ids, or text that has them parted by commas or spaces. The word "all" names none.
    pub fn listed(&self, given: &Object, key: &str) -> Result<Vec<usize>> {
        let text = given.value(key).and_then(id_text).unwrap_or_default();
        let mut ids = Vec::new();
        if let Some(Value::Array(items)) = given.value(key) {
            ids.extend(items.iter().map(|item| id_text(item).unwrap_or_default()));
        }
        for part in text
            .split([',', ';'])
            .map(str::trim)
            .filter(|_| !same(&text, "all"))
        {
            if self.indices.contains_key(part) {
                ids.push(part.into());
            } else {
                ids.extend(part.split_whitespace().map(Into::into));
            }
        }
        ids.iter().map(|id| self.named(given, key, id)).collect()
    }

    /// The same, in order and once each. None means all.
    pub fn some(&self, given: &Object, key: &str) -> Result<Vec<usize>> {
        let mut found = self.listed(given, key)?;
        if found.is_empty() {
            found.extend((0..self.fitting.len()).filter(|index| self.fitting[*index]));
        }
        found.order_by(Ord::cmp);
        found.dedup();
        given.require(
            !found.is_empty(),
            key,
            &format!("The network has no {}.", self.noun),
        )?;
        Ok(found)
    }
}
