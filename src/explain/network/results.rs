//! The tables of flows and heads.

use super::{link_parts, tracked};
use crate::network::Solution;
use crate::units::{Dim, Units};
use crate::working::Table;

pub fn links(solution: &Solution, links: &[usize], units: Units) -> Table {
    let network = &*solution.network;
    let each = || links.iter().copied();
    let end = |end: usize| {
        each().map(move |link| network.node_id(network.links[link].ends[end] as usize))
    };
    Table::new("Links", units)
        .text("Link", each().map(|link| network.link_id(link)))
        .text("From", end(0))
        .text("To", end(1))
        .numbers("Flow", Dim::Flow, each().map(|link| solution.flows()[link]))
        .numbers(
            "Velocity",
            Dim::Velocity,
            each().map(|link| solution.velocity(link)),
        )
        .numbers(
            "Head loss",
            Dim::Length,
            each().map(|link| solution.loss(link)),
        )
        .text(
            "Status",
            each().map(|link| solution.solved.states[link].name()),
        )
        .parts(link_parts(each()))
}

pub fn nodes(solution: &Solution, nodes: &[usize], units: Units) -> Table {
    let network = &*solution.network;
    let each = || nodes.iter().copied();
    let (tracked, dim) = tracked(network).unwrap_or((String::new(), Dim::Number));
    Table::new("Nodes", units)
        .text("Node", each().map(|node| network.node_id(node)))
        .numbers(
            "Elevation",
            Dim::Length,
            each().map(|node| network.nodes[node].elevation),
        )
        .numbers(
            "Outflow",
            Dim::Flow,
            each().map(|node| solution.solved.outflows[node]),
        )
        .numbers("Head", Dim::Length, each().map(|node| solution.head(node)))
        .numbers(
            "Pressure",
            Dim::Pressure,
            each().map(|node| solution.pressure(node)),
        )
        .numbers(
            &tracked,
            dim,
            each().map(|node| solution.quality.get(node).copied()),
        )
        .parts(each().map(|node| format!("node-{node}")))
}
