//! The order in which to visit the nodes: each after all that feed it.

use super::parcels::End;
use crate::network::Network;

/// A flow under this, m³/s, is rounding.
const LEAST_FLOW: f64 = 1e-11;

/// A link, as one of its nodes sees it.
#[derive(Clone, Copy)]
pub struct Port {
    pub link: u32,
    pub end: End,
}

pub struct Route {
    /// By link.
    pub flows: Vec<f64>,
    pub order: Vec<u32>,
    /// Each node's ports: those that feed it, those that it feeds, and then the idle ones.
    ports: Vec<Port>,
    /// By node, where each of those three groups starts, and where the last ends.
    bounds: Vec<[u32; 4]>,
    ends: Vec<[u32; 2]>,
    /// By node, while sorting: how many of the links that feed it have yet to be reached.
    waiting: Vec<u32>,
}

impl Route {
    pub fn new(network: &Network) -> Route {
        let ends = Vec::from_iter(network.links.iter().map(|link| link.ends));
        let mut starts = vec![0; network.nodes.len() + 1];
        for node in ends.iter().flatten() {
            starts[*node as usize + 1] += 1;
        }
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let bounds = starts
            .windows(2)
            .map(|pair| [pair[0], pair[0], pair[0], pair[1]]);
        let bounds = Vec::from_iter(bounds);
        let mut ports = vec![
            Port {
                link: 0,
                end: End::First
            };
            2 * ends.len()
        ];
        for (link, nodes) in (0..).zip(&ends) {
            for (node, end) in nodes.iter().zip([End::First, End::Second]) {
                ports[starts[*node as usize] as usize] = Port { link, end };
                starts[*node as usize] += 1;
            }
        }
        Route {
            flows: vec![0.0; ends.len()],
            order: (0..bounds.len() as u32).collect(),
            waiting: vec![0; bounds.len()],
            ports,
            bounds,
            ends,
        }
    }

    #[inline(always)]
    fn group(&self, node: usize, first: usize, last: usize) -> &[Port] {
        let bounds = &self.bounds[node];
        &self.ports[bounds[first] as usize..bounds[last] as usize]
    }

    #[inline(always)]
    pub fn inlets(&self, node: usize) -> &[Port] {
        self.group(node, 0, 1)
    }

    #[inline(always)]
    pub fn outlets(&self, node: usize) -> &[Port] {
        self.group(node, 1, 2)
    }

    pub fn all_ports(&self, node: usize) -> &[Port] {
        self.group(node, 0, 3)
    }

    fn far_node(&self, port: Port) -> usize {
        self.ends[port.link as usize][port.end.other() as usize] as usize
    }

    /// Takes new flows. `volumes` are those of the links.
    pub fn follow(&mut self, flows: impl Iterator<Item = f64>, volumes: &[f64]) {
        let mut has_turned = false;
        for (link, flow) in flows.enumerate() {
            let flow = if flow.abs() > LEAST_FLOW { flow } else { 0.0 };
            let old = std::mem::replace(&mut self.flows[link], flow);
            if old * flow <= 0.0 && old != flow {
                has_turned = true;
                self.waiting[self.ends[link][0] as usize] = 1;
                self.waiting[self.ends[link][1] as usize] = 1;
            }
        }
        if has_turned {
            for node in 0..self.bounds.len() {
                if self.waiting[node] != 0 {
                    self.group_ports(node);
                }
                self.waiting[node] = self.inlets(node).len() as u32;
            }
            self.sort(volumes);
        }
    }

    fn group_ports(&mut self, node: usize) {
        let [start, .., end] = self.bounds[node];
        let ports = &mut self.ports[start as usize..end as usize];
        let group = |port: &Port| match self.flows[port.link as usize] {
            0.0 => 2,
            flow => u8::from((flow > 0.0) == (port.end == End::First)),
        };
        ports.sort_unstable_by_key(group);
        let before = |limit: u8| start + ports.partition_point(|port| group(port) < limit) as u32;
        self.bounds[node] = [start, before(1), before(2), end];
    }

    /// Leaves `waiting` all zero.
    fn sort(&mut self, volumes: &[f64]) {
        let count = self.bounds.len();
        self.order.clear();
        let sources = (0..count as u32).filter(|node| self.waiting[*node as usize] == 0);
        self.order.extend(sources);
        let mut unplaced = 0;
        for place in 0..count {
            if place == self.order.len() {
                while self.waiting[unplaced] == 0 {
                    unplaced += 1;
                }
                let node = self.break_in_loop(unplaced, volumes);
                self.waiting[node] = 0;
                self.order.push(node as u32);
            }
            let [_, first, last, _] = self.bounds[self.order[place] as usize];
            for port in first..last {
                let next = self.far_node(self.ports[port as usize]);
                if self.waiting[next] == 1 {
                    self.order.push(next as u32);
                }
                self.waiting[next] = self.waiting[next].saturating_sub(1);
            }
        }
    }

    /// Where water goes round a loop upstream of `start`, the node after the link that holds it
    /// longest. That link can give a step's water before it has received any.
    fn break_in_loop(&self, start: usize, volumes: &[f64]) -> usize {
        let feeder = |node: usize| {
            let mut inlets = self.inlets(node).iter().copied();
            inlets.find(|port| self.waiting[self.far_node(*port)] > 0)
        };
        let upstream = |node: usize| feeder(node).map_or(node, |port| self.far_node(port));
        let (mut slow, mut fast) = (upstream(start), upstream(upstream(start)));
        while slow != fast {
            slow = upstream(slow);
            fast = upstream(upstream(fast));
        }
        let holding_time = |node: usize| {
            let link = feeder(node).map(|port| port.link as usize);
            link.map_or(0.0, |link| volumes[link] / self.flows[link].abs())
        };
        let mut best = slow;
        let mut node = upstream(slow);
        while node != slow {
            if holding_time(node) > holding_time(best) {
                best = node;
            }
            node = upstream(node);
        }
        best
    }
}
