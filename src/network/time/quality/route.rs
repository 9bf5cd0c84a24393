//! The order in which water is moved along the links: each after all that feed it.

use super::parcels::End;
use crate::network::Network;

/// A flow under this, m³/s, is rounding.
const LEAST_FLOW: f64 = 1e-11;

/// A link that has a flow.
#[derive(Clone, Copy)]
pub struct Move {
    pub link: u32,
    pub from: u32,
    pub to: u32,
    /// The end at which water enters.
    pub inlet: End,
    pub flow: f64,
    /// One over all that flows into `to`.
    pub dilution: f64,
}

/// A link, as one of its nodes sees it.
#[derive(Clone, Copy)]
pub struct Port {
    pub link: u32,
    pub end: End,
    far_node: u32,
}

pub struct Route {
    /// By link.
    pub flows: Vec<f64>,
    /// By node: all that flows in, from outside the network too.
    pub inflows: Vec<f64>,
    pub moves: Vec<Move>,
    /// Those that close a loop of flow. Their water leaves before any moves, and enters after all.
    pub returns: Vec<Move>,
    /// Each node that does more than mix, and how many moves come before its own.
    pub stations: Vec<(u32, usize)>,
    is_station: Vec<bool>,
    ports: Vec<Port>,
    /// By node, where its ports start; one more closes the last.
    starts: Vec<u32>,
    /// By node, while sorting: how many of the links that feed it have yet to be reached.
    waiting: Vec<u32>,
    order: Vec<u32>,
}

impl Route {
    pub fn new(network: &Network, is_station: Vec<bool>) -> Route {
        let nodes = network.nodes.len();
        let mut starts = vec![0; nodes + 1];
        for link in &network.links {
            for node in link.nodes() {
                starts[node] += 1;
            }
        }
        for node in 1..=nodes {
            starts[node] += starts[node - 1];
        }
        let unset = Port {
            link: 0,
            end: End::First,
            far_node: 0,
        };
        let mut ports = vec![unset; 2 * network.links.len()];
        for (link, [first, second]) in (0..).zip(network.links.iter().map(|link| link.ends)) {
            for (node, end, far_node) in [(first, End::First, second), (second, End::Second, first)]
            {
                starts[node as usize] -= 1;
                ports[starts[node as usize] as usize] = Port {
                    link,
                    end,
                    far_node,
                };
            }
        }
        Route {
            flows: vec![0.0; network.links.len()],
            inflows: vec![0.0; nodes],
            moves: Vec::with_capacity(network.links.len()),
            returns: Vec::new(),
            stations: Vec::new(),
            is_station,
            ports,
            starts,
            waiting: vec![0; nodes],
            order: Vec::with_capacity(nodes),
        }
    }

    pub fn ports(&self, node: usize) -> &[Port] {
        &self.ports[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// What leaves its node by a port; negative if water comes in by it.
    #[inline(always)]
    pub fn outflow(&self, port: Port) -> f64 {
        let flow = self.flows[port.link as usize];
        if port.end == End::First { flow } else { -flow }
    }

    /// Takes new flows, and what each node has from outside. `volumes` are those of the links.
    pub fn follow(
        &mut self,
        flows: &[f64],
        from_outside: impl Iterator<Item = f64>,
        volumes: &[f64],
    ) {
        let mut has_turned = self.order.is_empty();
        for (own, &flow) in self.flows.iter_mut().zip(flows) {
            let flow = if flow.abs() > LEAST_FLOW { flow } else { 0.0 };
            has_turned |= (*own * flow <= 0.0) & (*own != flow);
            *own = flow;
        }
        if has_turned {
            self.sort(volumes);
        }
        self.inflows.clear();
        self.inflows.extend(from_outside);
        for moves in [&mut self.moves, &mut self.returns] {
            for moved in moves {
                moved.flow = self.flows[moved.link as usize].abs();
                self.inflows[moved.to as usize] += moved.flow;
            }
        }
        for moves in [&mut self.moves, &mut self.returns] {
            for moved in moves {
                moved.dilution = 1.0 / self.inflows[moved.to as usize];
            }
        }
    }

    fn sort(&mut self, volumes: &[f64]) {
        self.moves.clear();
        self.returns.clear();
        self.stations.clear();
        self.order.clear();
        for port in &self.ports {
            self.waiting[port.far_node as usize] += u32::from(self.outflow(*port) > 0.0);
        }
        let count = self.waiting.len();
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
            self.add_moves_from(self.order[place]);
        }
    }

    #[inline(always)]
    fn add_moves_from(&mut self, from: u32) {
        if self.is_station[from as usize] {
            self.stations.push((from, self.moves.len()));
        }
        for index in self.starts[from as usize]..self.starts[from as usize + 1] {
            let port = self.ports[index as usize];
            if self.outflow(port) <= 0.0 {
                continue;
            }
            let moved = Move {
                link: port.link,
                from,
                to: port.far_node,
                inlet: port.end,
                flow: 0.0,
                dilution: 0.0,
            };
            let waiting = &mut self.waiting[moved.to as usize];
            if *waiting == 0 {
                self.returns.push(moved);
                continue;
            }
            self.moves.push(moved);
            *waiting -= 1;
            if *waiting == 0 {
                self.order.push(moved.to);
            }
        }
    }

    /// Where water goes round a loop upstream of `start`, the node after the link that holds it
    /// longest. That link can give a step's water before it has received any.
    fn break_in_loop(&self, start: usize, volumes: &[f64]) -> usize {
        let feeder = |node: usize| {
            let mut ports = self.ports(node).iter().copied();
            ports.find(|port| self.outflow(*port) < 0.0 && self.waiting[port.far_node as usize] > 0)
        };
        let upstream = |node: usize| feeder(node).map_or(node, |port| port.far_node as usize);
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
