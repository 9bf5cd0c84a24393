//! Takes out of the equations what continuity alone settles.
//!
//! A spur is a pipe whose flow is all that is drawn beyond it. A series is a run of pipes with no
//! branch but spurs, whose flows differ only by what is drawn between them, so that it has one unknown.

use crate::network::Network;
use std::ops::Range;

const NONE: u32 = u32::MAX;

/// A pipe, walked toward `node`.
#[derive(Clone, Copy)]
pub struct Leg {
    pub link: u32,
    pub node: u32,
    /// 1 if that is the link's own direction, and otherwise −1.
    pub sign: f64,
}

/// What stays in the equations, and what hangs on it.
pub struct Skeleton {
    /// The nodes that stay, and by node the place among them of each that does.
    pub nodes: Vec<u32>,
    pub place_of: Vec<u32>,
    /// Each branch's ends, as places; and its legs, in order from the first end.
    pub ends: Vec<[u32; 2]>,
    pub spans: Vec<Range<u32>>,
    /// Those of the branches, and then the spurs from their tips inward.
    pub legs: Vec<Leg>,
    /// For each spur, the node that it leaves.
    pub roots: Vec<u32>,
}

/// The links at a node that have not been taken out: how many, and their indices XORed together.
/// With one left that is its index, and with two, either gives the other.
#[derive(Clone, Copy, Default)]
struct Hub {
    degree: u32,
    links: u32,
}

struct Pruner<'a> {
    network: &'a Network,
    hubs: Vec<Hub>,
    stays: Vec<bool>,
    is_taken: Vec<bool>,
}

impl Pruner<'_> {
    fn leg(&self, link: u32, from: u32) -> Leg {
        let [start, end] = self.network.links[link as usize].ends;
        let (node, sign) = if start == from {
            (end, 1.0)
        } else {
            (start, -1.0)
        };
        Leg { link, node, sign }
    }

    /// Gives each spur, walked outward, and its root.
    fn take_spurs(&mut self) -> (Vec<Leg>, Vec<u32>) {
        let mut spurs = Vec::new();
        let mut roots = Vec::new();
        for start in 0..self.hubs.len() {
            let mut tip = start;
            while self.hubs[tip].degree == 1 && !self.stays[tip] {
                let link = std::mem::take(&mut self.hubs[tip]).links;
                let root = self.leg(link, tip as u32).node;
                spurs.push(self.leg(link, root));
                roots.push(root);
                self.is_taken[link as usize] = true;
                tip = root as usize;
                self.hubs[tip].degree -= 1;
                self.hubs[tip].links ^= link;
            }
        }
        (spurs, roots)
    }

    /// Walks from `start` by `link` to the next node that stays. A series may not end where it starts.
    fn take_series(&mut self, start: u32, mut link: u32, legs: &mut Vec<Leg>) -> u32 {
        let mut node = start;
        loop {
            let leg = self.leg(link, node);
            self.is_taken[link as usize] = true;
            legs.push(leg);
            node = leg.node;
            if self.stays[node as usize] {
                return node;
            }
            link ^= self.hubs[node as usize].links;
            if self.leg(link, node).node == start {
                self.stays[node as usize] = true;
                return node;
            }
        }
    }
}

impl Skeleton {
    /// `stays` marks the nodes whose heads the equations need. A link between two such is a branch
    /// by itself, in its own direction.
    pub fn new(network: &Network, stays: Vec<bool>) -> Skeleton {
        let mut pruner = Pruner {
            network,
            hubs: vec![Hub::default(); stays.len()],
            stays,
            is_taken: vec![false; network.links.len()],
        };
        for (index, link) in (0..).zip(&network.links) {
            for node in link.nodes() {
                pruner.hubs[node].degree += 1;
                pruner.hubs[node].links ^= index;
            }
        }
        let (spurs, roots) = pruner.take_spurs();
        for (stays, hub) in pruner.stays.iter_mut().zip(&pruner.hubs) {
            *stays |= hub.degree != 2;
        }
        for spur in &spurs {
            pruner.stays[spur.node as usize] = false;
        }
        let mut skeleton = Skeleton {
            nodes: Vec::with_capacity(network.nodes.len()),
            place_of: vec![NONE; network.nodes.len()],
            ends: Vec::with_capacity(network.links.len() - spurs.len()),
            spans: Vec::with_capacity(network.links.len() - spurs.len()),
            legs: Vec::with_capacity(network.links.len()),
            roots,
        };
        skeleton.add_branches(&mut pruner);
        skeleton.legs.extend(spurs);
        skeleton.number_nodes(&pruner.stays);
        skeleton
    }

    /// The second round takes what the first leaves: rings, which have no node that stays.
    fn add_branches(&mut self, pruner: &mut Pruner) {
        for breaks_rings in [false, true] {
            for (index, link) in (0..).zip(&pruner.network.links) {
                if pruner.is_taken[index as usize] {
                    continue;
                }
                let start = link
                    .ends
                    .into_iter()
                    .find(|end| pruner.stays[*end as usize]);
                let Some(start) = start.or(breaks_rings.then_some(link.ends[0])) else {
                    continue;
                };
                pruner.stays[start as usize] = true;
                let first = self.legs.len() as u32;
                let end = pruner.take_series(start, index, &mut self.legs);
                self.ends.push([start, end]);
                self.spans.push(first..self.legs.len() as u32);
            }
        }
    }

    fn number_nodes(&mut self, stays: &[bool]) {
        for (node, _) in (0..).zip(stays).filter(|(_, stays)| **stays) {
            self.place_of[node as usize] = self.nodes.len() as u32;
            self.nodes.push(node);
        }
        for end in self.ends.iter_mut().flatten() {
            *end = self.place_of[*end as usize];
        }
    }
}
