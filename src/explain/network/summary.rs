//! The few results that head a network's answer. What was found comes before the total supply,
//! which is often only the sum of the demands.

use crate::network::Solution;
use crate::units::Dim;
use crate::words::shorten;
use crate::working::Reading;

const LONGEST_ID: usize = 16;

impl Solution {
    pub fn summary(&self) -> Vec<Reading> {
        let mut readings = Vec::new();
        if let Some(link) = self.leading_link() {
            let name = format!("Flow in {}", self.network.link_id(link));
            readings.push(Reading::new(name, "Q", self.flows()[link], Dim::Flow));
        }
        readings.extend(if self.solved.conditions.floating {
            self.greatest_loss()
        } else {
            self.pressure_reading()
        });
        let inflows = self.solved.outflows.iter().filter(|flow| **flow < 0.0);
        let supply = -inflows.sum::<f64>();
        readings.push(Reading::new("Total supply", "ΣQ", supply, Dim::Flow));
        readings.extend(self.highest_velocity());
        readings
    }

    fn short_node_id(&self, node: usize) -> String {
        shorten(self.network.node_id(node), LONGEST_ID)
    }

    fn pressure_reading(&self) -> Option<Reading> {
        let node = self.critical_node()?;
        let id = self.short_node_id(node);
        if let Some(pressure) = self.pressure(node) {
            let name = format!("Lowest pressure, at {id}");
            return Some(Reading::new(name, "p", pressure, Dim::Pressure));
        }
        let name = format!("Lowest pressure head, at {id}");
        Some(Reading::new(
            name,
            "h_p",
            self.pressure_head(node)?,
            Dim::Length,
        ))
    }

    /// From the highest head to the lowest.
    fn greatest_loss(&self) -> Option<Reading> {
        let nodes = 0..self.network.nodes.len();
        let heads = nodes.filter_map(|node| Some((node, self.head(node)?)));
        let (top, high) = heads.clone().max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let (bottom, low) = heads.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let [from, to] = [top, bottom].map(|node| self.short_node_id(node));
        let name = format!("Head loss, {from} to {to}");
        (high > low).then(|| Reading::new(name, "h_L", high - low, Dim::Length))
    }

    fn highest_velocity(&self) -> Option<Reading> {
        let links = 0..self.network.links.len();
        let speeds = links.filter_map(|link| Some((link, self.velocity(link)?.abs())));
        let (link, speed) = speeds.max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let id = shorten(self.network.link_id(link), LONGEST_ID);
        let name = format!("Highest velocity, in {id}");
        Some(Reading::new(name, "V", speed, Dim::Velocity))
    }
}
