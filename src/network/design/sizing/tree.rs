//! The links that carry most of the flow, as trees that grow from the fixed heads.

use super::bench::Bench;
use crate::math::order::Order;
use crate::math::sets::DisjointSets;
use crate::network::{Leg, Network, State};

pub struct Tree {
    /// By node: the leg that comes to it from its root.
    pub stems: Vec<Option<Leg>>,
    /// The nodes that have a stem, each after the node that it comes from.
    pub order: Vec<usize>,
    /// The other open links. Each closes a loop, or joins two fixed heads.
    pub chords: Vec<usize>,
}

impl Tree {
    pub fn new(bench: &Bench, flows: &[f64]) -> Tree {
        let (network, solver) = (&bench.network, &bench.solver);
        let is_open = |link: &usize| {
            solver
                .device(*link)
                .is_none_or(|device| device.state() != State::Closed)
                && solver.head(network.links[*link].nodes()[0]).is_some()
        };
        let mut links = Vec::from_iter((0..flows.len()).filter(is_open));
        links.order_by(|a, b| flows[*b].abs().total_cmp(&flows[*a].abs()));
        let mut order = Vec::from_iter(solver.conditions.fixed.iter().map(|fixed| fixed.node));
        let roots = order.len();
        let mut sets = DisjointSets::new(network.nodes.len());
        for root in &order {
            sets.join(order[0], *root);
        }
        let mut chords = Vec::new();
        let mut branches = vec![Vec::new(); network.nodes.len()];
        for link in links {
            let [from, to] = network.links[link].nodes();
            if sets.are_joined(from, to) {
                chords.push(link);
            } else {
                sets.join(from, to);
                branches[from].push(link);
                branches[to].push(link);
            }
        }
        let mut stems: Vec<Option<Leg>> = vec![None; network.nodes.len()];
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            for &link in &branches[node] {
                if stems[node].is_none_or(|stem| stem.link != link) {
                    let beyond = network.links[link].other(node);
                    stems[beyond] = Some(Leg::toward(network, link, beyond));
                    order.push(beyond);
                }
            }
            next += 1;
        }
        order.drain(..roots);
        Tree {
            stems,
            order,
            chords,
        }
    }

    /// The stems from `node` back to its root.
    pub fn path(&self, network: &Network, node: usize) -> impl Iterator<Item = Leg> {
        std::iter::successors(self.stems[node], |stem| self.stems[stem.start(network)])
    }

    /// The loop that runs along a chord, from the root side of its start to that of its end.
    pub fn loop_of(&self, network: &Network, chord: usize) -> Vec<Leg> {
        let ends = network.links[chord].nodes();
        let [mut out, mut back] = ends.map(|node| Vec::from_iter(self.path(network, node)));
        while !out.is_empty() && out.last() == back.last() {
            out.pop();
            back.pop();
        }
        out.reverse();
        out.push(Leg::along(chord));
        out.extend(back.into_iter().map(Leg::reversed));
        out
    }

    /// By link: whether its flow can change with the sizes.
    pub fn in_loops(&self, network: &Network) -> Vec<bool> {
        let mut in_loops = vec![false; network.links.len()];
        for leg in self
            .chords
            .iter()
            .flat_map(|chord| self.loop_of(network, *chord))
        {
            in_loops[leg.link] = true;
        }
        in_loops
    }
}
