//! Writes junctions, reservoirs and tanks, with their demands, emitters and places.

use super::Writer;
use super::output::number;
use crate::formats::inp::section::Section;
use crate::network::{Demand, Network, Node, NodeKind, Tank};

impl Writer<'_> {
    pub(super) fn write_nodes(&mut self) {
        let network = self.network;
        let has_fixed_head = !network.nodes.iter().all(Node::is_junction);
        let demands = network.demands.iter().map(|demand| (demand.node, demand));
        let demands = Network::grouped(network.nodes.len(), demands);
        for (index, node) in network.nodes.iter().enumerate() {
            let id = self.nodes.get(index).to_owned();
            match &node.kind {
                _ if index == 0 && !has_fixed_head => {
                    self.out.change(&format!(
                        "EPANET needs a fixed head, so node {id} became a reservoir at zero head."
                    ));
                    self.reservoir(&id, node, 0.0, None);
                }
                NodeKind::Junction => self.junction(&id, node, &demands[index]),
                NodeKind::Reservoir { head, pattern } => self.reservoir(&id, node, *head, *pattern),
                NodeKind::Tank(tank) => self.tank(&id, node, tank),
            }
            if node.is_junction() && self.links_at[index].is_empty() {
                self.tie_on(index);
            }
            if let Some([x, y]) = node.place {
                self.out
                    .line(Section::Coordinates, &[&id, &number(x), &number(y)]);
            }
        }
    }

    /// A lone demand with no category goes on the junction's own line.
    fn junction(&mut self, id: &str, node: &Node, demands: &[&Demand]) {
        let network = self.network;
        let columns = |demand: &Demand| {
            let base = number(demand.base / self.sizes.flow);
            format!("{base}\t{}", self.patterns.optional(demand.own_pattern()))
        };
        let own = match demands {
            [only] if network.text(only.category).is_empty() => columns(only),
            _ => {
                for demand in demands {
                    let category = network.text(demand.category);
                    self.out
                        .described(Section::Demands, &[id, &columns(demand)], category);
                }
                "0".into()
            }
        };
        let elevation = number(node.elevation / self.sizes.length);
        let description = network.text(node.description);
        self.out
            .described(Section::Junctions, &[id, &elevation, &own], description);
    }

    fn reservoir(&mut self, id: &str, node: &Node, head: f64, pattern: Option<u32>) {
        let head = number(head / self.sizes.length);
        let tokens = [id, &head, self.patterns.optional(pattern)];
        let description = self.network.text(node.description);
        self.out
            .described(Section::Reservoirs, &tokens, description);
    }

    fn tank(&mut self, id: &str, node: &Node, tank: &Tank) {
        let lengths = [
            node.elevation,
            tank.level,
            tank.min_level,
            tank.max_level,
            tank.diameter,
        ];
        let lengths = lengths
            .map(|length| number(length / self.sizes.length))
            .join("\t");
        let min_volume = number(tank.min_volume / self.sizes.length.powi(3));
        let curve = if tank.volumes.is_empty() {
            let kept = tank.volume_curve.clone();
            kept.filter(|id| self.curves.contains(id))
        } else {
            let name = tank.volume_curve.as_deref().unwrap_or_default();
            Some(self.curve(name, id, &tank.volumes, self.sizes.volume_curve()))
        };
        let curve = curve.as_deref();
        if curve.is_none() && tank.volume_curve.is_some() {
            self.out.change(&format!(
                "Tank {id} names a volume curve that is not there, so it was written as a cylinder."
            ));
        }
        let mut tokens = vec![id, &lengths, &min_volume];
        if tank.overflow {
            tokens.extend([curve.unwrap_or("*"), "YES"]);
        } else {
            tokens.extend(curve);
        }
        let description = self.network.text(node.description);
        self.out.described(Section::Tanks, &tokens, description);
    }

    /// Joins a junction that has no link to the first other node.
    fn tie_on(&mut self, junction: usize) {
        self.out.change("EPANET refuses a junction that has no link, so each such was tied on with a closed pipe.");
        let other = (0..self.network.nodes.len()).find(|node| *node != junction);
        let other = self.nodes.get(other.unwrap_or(junction));
        let id = self.nodes.get(junction);
        let pipe = self.links.fresh(&format!("tie-{id}"));
        let tokens = [&pipe, other, id, "1", "1", "0.01", "0", "Closed"];
        self.out.line(Section::Pipes, &tokens);
    }

    pub(super) fn emitters(&mut self) {
        let exponent = self.network.options.emitter_exponent;
        for emitter in &self.network.emitters {
            let flow = emitter.coefficient * self.sizes.emitter.powf(exponent);
            let coefficient = flow / self.sizes.flow;
            let id = self.nodes.get(emitter.node as usize);
            self.out
                .line(Section::Emitters, &[id, &number(coefficient)]);
        }
    }
}
