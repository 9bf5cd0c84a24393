//! Lines that name every element between two ids.

use super::Parser;
use crate::formats::inp::lines::{Line, LineResult};
use crate::network::Network;
use crate::words::excerpt;

/// Each range is compared with every id, so the comparisons are bounded.
const MOST_COMPARISONS: usize = 50_000_000;

#[derive(Clone, Copy)]
pub enum Elements {
    Nodes,
    Links,
}

/// The whole number with which an id starts, if that is above zero.
fn leading_number(id: &str) -> Option<u64> {
    let digits = id.bytes().take_while(u8::is_ascii_digit).count();
    id[..digits].parse().ok().filter(|number| *number > 0)
}

impl Parser<'_> {
    pub(super) fn in_range(
        &mut self,
        elements: Elements,
        ends: [&str; 2],
    ) -> LineResult<Vec<usize>> {
        let (count, id_of): (_, fn(&Network, usize) -> &str) = match elements {
            Elements::Nodes => (self.network.nodes.len(), Network::node_id),
            Elements::Links => (self.network.links.len(), Network::link_id),
        };
        self.comparisons += count;
        if self.comparisons > MOST_COMPARISONS {
            return Err("There are too many ranges.".into());
        }
        let [first, last] = ends;
        let numbers = leading_number(first).zip(leading_number(last));
        let is_inside = |id: &str| match numbers {
            Some((low, high)) => leading_number(id).is_some_and(|id| (low..=high).contains(&id)),
            None => (first..=last).contains(&id),
        };
        Ok(Vec::from_iter(
            (0..count).filter(|index| is_inside(id_of(&self.network, *index))),
        ))
    }

    /// The element that `ids` names, or the range if there are two. A line about none is left out.
    pub(super) fn named(
        &mut self,
        elements: Elements,
        ids: &[&str],
        line: &Line,
    ) -> LineResult<Vec<usize>> {
        let (table, noun) = match elements {
            Elements::Nodes => (&self.nodes, "node"),
            Elements::Links => (&self.links, "link"),
        };
        match *ids {
            [first, last, ..] => self.in_range(elements, [first, last]),
            [id] if table.contains_key(id) => Ok(vec![table[id] as usize]),
            _ => {
                let id = excerpt(&ids.concat());
                line.remark(format!(
                    "There is no {noun} “{id}”, so the line about it was left out."
                ));
                Ok(Vec::new())
            }
        }
    }
}
