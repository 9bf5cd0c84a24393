//! Loops for Hardy Cross: the user's, checked, and the smallest that complete the set.

use super::graph::Graph;
use crate::error::{Error, Result};
use crate::math::order::Order;
use crate::math::sets::DisjointSets;
use crate::network::layout::Place;
use crate::network::{Leg, Network};
use crate::words::{self, excerpt};

#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    pub legs: Vec<Leg>,
    /// For a pseudo-loop, the fixed heads at which it starts and ends.
    pub ends: Option<[usize; 2]>,
}

impl Loop {
    /// Sends `correction` more round the loop.
    pub fn correct(&self, flows: &mut [f64], correction: f64) {
        for leg in &self.legs {
            flows[leg.link] += correction * leg.sign();
        }
    }
}

/// A link's id as a loop lists it: with a minus sign where the loop runs against the link.
pub fn signed_id(id: &str, forward: bool) -> String {
    if forward {
        id.to_owned()
    } else {
        format!("-{id}")
    }
}

pub fn signed_ids(network: &Network, found: &Loop) -> Vec<String> {
    let id = |leg: &Leg| signed_id(network.link_id(leg.link), leg.forward);
    found.legs.iter().map(id).collect()
}

/// Loops as rows of bits, kept in echelon form to tell whether a new one is a sum of the others.
struct Basis {
    links: usize,
    rows: Vec<BasisRow>,
}

struct BasisRow {
    first_link: usize,
    bits: Vec<u64>,
}

impl Basis {
    /// Returns whether the loop is independent of those before it.
    fn add(&mut self, legs: &[Leg]) -> bool {
        let mut bits = vec![0u64; self.links.div_ceil(64)];
        for leg in legs {
            bits[leg.link / 64] ^= 1 << (leg.link % 64);
        }
        for row in &self.rows {
            if bits[row.first_link / 64] & (1 << (row.first_link % 64)) != 0 {
                for (word, other) in bits.iter_mut().zip(&row.bits) {
                    *word ^= other;
                }
            }
        }
        let Some(word) = bits.iter().position(|word| *word != 0) else {
            return false;
        };
        let first_link = word * 64 + bits[word].trailing_zeros() as usize;
        self.rows.push(BasisRow { first_link, bits });
        true
    }
}

/// The user's loops that are open all round.
pub fn given(graph: &Graph) -> Result<Vec<Loop>> {
    let mut loops = Vec::new();
    for (index, legs) in graph.network.by_hand.loops.iter().enumerate() {
        let locate = |error: Error| {
            error
                .within(&format!("Loop {}", index + 1))
                .at(format!("/loops/{index}"))
        };
        let ends = check(graph.network, legs).map_err(locate)?;
        if legs.iter().all(|leg| graph.open[leg.link]) {
            loops.push(Loop {
                legs: legs.clone(),
                ends,
            });
        }
    }
    Ok(loops)
}

/// Adds as many loops and pseudo-loops as the network still needs.
pub fn complete(graph: &Graph, mut loops: Vec<Loop>, places: &[Place]) -> Vec<Loop> {
    let mut basis = Basis {
        links: graph.open.len(),
        rows: Vec::new(),
    };
    for given in &loops {
        basis.add(&given.legs);
    }
    if basis.rows.len() < graph.loop_count() {
        loops.extend(closed_loops(graph, places, &mut basis));
    }
    loops.extend(pseudo_loops(graph, &mut basis));
    loops
}

/// The smallest loop through each link, then those that each link closes in a tree, which miss none.
fn closed_loops(graph: &Graph, places: &[Place], basis: &mut Basis) -> Vec<Loop> {
    let network = graph.network;
    let mut candidates: Vec<Vec<Leg>> = graph
        .open_links()
        .filter_map(|link| smallest_loop(graph, link, &|_| true))
        .collect();
    let area = |legs: &[Leg]| double_area(network, legs, places).abs();
    candidates.order_by(|a, b| {
        a.len()
            .cmp(&b.len())
            .then_with(|| area(a).total_cmp(&area(b)))
    });
    let in_tree = spanning_tree(graph);
    for link in graph.open_links().filter(|link| !in_tree[*link]) {
        candidates.extend(smallest_loop(graph, link, &|other| in_tree[other]));
    }
    let mut loops = Vec::new();
    for legs in candidates {
        if basis.add(&legs) {
            let legs = clockwise(network, legs, places);
            loops.push(Loop { legs, ends: None });
        }
    }
    let mean_node = |found: &Loop| {
        let total: usize = found.legs.iter().map(|leg| leg.start(network)).sum();
        total as f64 / found.legs.len() as f64
    };
    loops.order_by(|a, b| mean_node(a).total_cmp(&mean_node(b)));
    loops
}

fn smallest_loop(graph: &Graph, link: usize, usable: &dyn Fn(usize) -> bool) -> Option<Vec<Leg>> {
    let [from, to] = graph.network.links[link].nodes();
    let back = graph.path(&[to], &|other| other != link && usable(other), &|node| {
        node == from
    })?;
    Some([vec![Leg::along(link)], back.legs].concat())
}

/// Whether each link is in the tree.
fn spanning_tree(graph: &Graph) -> Vec<bool> {
    let mut sets = DisjointSets::new(graph.links_at.len());
    let mut in_tree = vec![false; graph.open.len()];
    for link in graph.open_links() {
        let [from, to] = graph.network.links[link].nodes();
        in_tree[link] = !sets.are_joined(from, to);
        sets.join(from, to);
    }
    in_tree
}

/// Joins each fixed head to the nearest of those joined before it.
fn pseudo_loops(graph: &Graph, basis: &mut Basis) -> Vec<Loop> {
    let mut loops = Vec::new();
    let mut joined = Vec::new();
    let mut waiting = graph.fixed.clone();
    while let Some(&first) = waiting.first() {
        let path = graph.path(&joined, &|_| true, &|node| waiting.contains(&node));
        let next = path.as_ref().map_or(first, |path| path.to);
        if let Some(path) = path
            && basis.add(&path.legs)
        {
            loops.push(Loop {
                legs: path.legs,
                ends: Some([path.from, path.to]),
            });
        }
        waiting.retain(|node| *node != next);
        joined.push(next);
    }
    loops
}

/// Twice the area enclosed, positive anticlockwise.
fn double_area(network: &Network, legs: &[Leg], places: &[Place]) -> f64 {
    let cross = |leg: &Leg| {
        let [ax, ay] = places[leg.start(network)];
        let [bx, by] = places[leg.end(network)];
        ax * by - bx * ay
    };
    legs.iter().map(cross).sum()
}

/// The same loop, clockwise from its first-listed node.
fn clockwise(network: &Network, mut legs: Vec<Leg>, places: &[Place]) -> Vec<Leg> {
    if double_area(network, &legs, places) > 0.0 {
        legs = legs.into_iter().rev().map(Leg::reversed).collect();
    }
    if let Some(first) = (0..legs.len()).min_by_key(|leg| legs[*leg].start(network)) {
        legs.rotate_left(first);
    }
    legs
}

/// A loop must close, or run from one fixed head to another, whose nodes are then returned.
fn check(network: &Network, legs: &[Leg]) -> Result<Option<[usize; 2]>> {
    let mut leaving = vec![0i32; network.nodes.len()];
    let mut used = vec![false; network.links.len()];
    for leg in legs {
        if used[leg.link] {
            let message = format!(
                "It names link {} twice.",
                excerpt(network.link_id(leg.link))
            );
            return Err(Error::new("invalid_loop", message));
        }
        used[leg.link] = true;
        leaving[leg.start(network)] += 1;
        leaving[leg.end(network)] -= 1;
    }
    let loose: Vec<usize> = (0..leaving.len())
        .filter(|node| leaving[*node] != 0)
        .collect();
    let may_end = |node: usize| !network.nodes[node].is_junction() && leaving[node].abs() == 1;
    match loose[..] {
        [] => Ok(None),
        [a, b] if may_end(a) && may_end(b) => {
            Ok(Some(if leaving[a] > 0 { [a, b] } else { [b, a] }))
        }
        _ => {
            let nodes = words::list(
                loose.iter().map(|node| excerpt(network.node_id(*node))),
                "and",
            );
            let message = format!(
                "It does not join up at {nodes}. Put a minus sign before each link that the loop \
                 runs against; a pseudo-loop must run from one fixed head to another."
            );
            Err(Error::new("invalid_loop", message))
        }
    }
}
