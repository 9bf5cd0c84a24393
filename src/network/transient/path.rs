//! The way through a network along which a profile is drawn.

use super::brief::{Brief, Event};
use crate::network::gradient::Hydraulics;
use crate::network::{Leg, Network};
use std::collections::VecDeque;

/// The way with the fewest links; or none.
fn between(network: &Network, links_at: &[Vec<usize>], from: usize, to: usize) -> Vec<Leg> {
    let mut came_by: Vec<Option<Leg>> = vec![None; network.nodes.len()];
    let mut queue = VecDeque::from([to]);
    while let Some(node) = queue.pop_front() {
        for &link in &links_at[node] {
            let other = network.links[link].other(node);
            if other != to && came_by[other].is_none() {
                came_by[other] = Some(Leg::toward(network, link, node));
                queue.push_back(other);
            }
        }
    }
    std::iter::successors(came_by[from], |leg| came_by[leg.end(network)]).collect()
}

/// From `node` along the greatest flows, with the stream (`sign` = 1) or against it, to a fixed head or an end.
fn follow(
    network: &Network,
    links_at: &[Vec<usize>],
    flows: &[f64],
    mut node: usize,
    sign: f64,
) -> Vec<Leg> {
    let mut legs: Vec<Leg> = Vec::new();
    let mut is_seen = vec![false; network.nodes.len()];
    while !std::mem::replace(&mut is_seen[node], true) && (network.nodes[node].is_junction()) {
        let onward = links_at[node]
            .iter()
            .map(|link| Leg::toward(network, *link, node).reversed());
        let flow = |leg: &Leg| sign * leg.sign() * flows[leg.link];
        let Some(leg) = onward
            .max_by(|a, b| flow(a).total_cmp(&flow(b)))
            .filter(|leg| flow(leg) > 0.0)
        else {
            break;
        };
        node = leg.end(network);
        legs.push(leg);
    }
    legs
}

pub fn legs(network: &Network, brief: &Brief, steady: &Hydraulics) -> Vec<Leg> {
    let links_at = network.links_at();
    let given = brief
        .path
        .windows(2)
        .flat_map(|pair| between(network, &links_at, pair[0], pair[1]));
    let given = Vec::from_iter(given);
    if !given.is_empty() {
        return given;
    }
    let flows = &steady.flows;
    let by_flow = |a: &usize, b: &usize| flows[*a].abs().total_cmp(&flows[*b].abs());
    let link = match brief.events.first() {
        Some(Event::Valve(link, _) | Event::Pump(link, _)) => Some(*link),
        Some(Event::Demand(node, _)) => links_at[*node].iter().copied().max_by(by_flow),
        None => (0..flows.len()).max_by(by_flow),
    };
    let Some(middle) = link.map(|link| Leg {
        link,
        forward: flows[link] >= 0.0,
    }) else {
        return Vec::new();
    };
    let upstream = follow(network, &links_at, flows, middle.start(network), -1.0);
    let downstream = follow(network, &links_at, flows, middle.end(network), 1.0);
    upstream
        .into_iter()
        .rev()
        .map(Leg::reversed)
        .chain([middle])
        .chain(downstream)
        .collect()
}
