//! The heads, flows and qualities at each report time, as the command and the APIs give them.

use super::balance::Balance;
use super::clock::Clock;
use super::simulation::{Simulation, Totals};
use crate::limits;
use crate::network::Network;
use serde_json::{Map, Value, json};

/// Each list holds one report time after another.
#[derive(Default)]
pub struct Reports {
    pub times: Vec<f64>,
    pub heads: Vec<f64>,
    pub flows: Vec<f64>,
    /// Empty if none is tracked.
    pub quality: Vec<f64>,
    /// One report in so many is kept.
    pub stride: u64,
}

impl Reports {
    pub fn new(network: &Network) -> Reports {
        let size = 2 * network.nodes.len() + network.links.len();
        let most = (limits::RUN_VALUES / size).max(2) as u64;
        Reports {
            stride: Clock::new(network).reports().div_ceil(most),
            ..Reports::default()
        }
    }

    pub fn visit(&mut self, simulation: &Simulation) {
        let report = simulation.clock.report();
        if !report.is_some_and(|report| report.is_multiple_of(self.stride)) {
            return;
        }
        let solver = &simulation.solver;
        let quality = simulation.transport.as_ref();
        let quality = quality.map_or(&[][..], |transport| &transport.at_nodes);
        if self.times.is_empty() {
            let count = simulation.clock.reports().div_ceil(self.stride) as usize;
            self.heads.reserve_exact(count * solver.heads().len());
            self.flows.reserve_exact(count * solver.flows().len());
            self.quality.reserve_exact(count * quality.len());
        }
        self.times.push(simulation.time());
        self.heads.extend_from_slice(solver.heads());
        self.flows.extend_from_slice(solver.flows());
        self.quality.extend_from_slice(quality);
    }

    /// `results.simulation`.
    pub fn results(&self, network: &Network, totals: &Totals) -> Value {
        let series = |values: &[f64], index: usize, count: usize| {
            Value::from_iter(values.iter().skip(index).step_by(count).copied())
        };
        let node = |node: usize| {
            let mut lists = Map::new();
            lists.insert(
                "head".into(),
                series(&self.heads, node, network.nodes.len()),
            );
            if totals.mass.is_some() {
                lists.insert(
                    "quality".into(),
                    series(&self.quality, node, network.nodes.len()),
                );
            }
            (network.node_id(node).to_owned(), lists.into())
        };
        let link = |link: usize| {
            let flows = (
                "flow".into(),
                series(&self.flows, link, network.links.len()),
            );
            (
                network.link_id(link).to_owned(),
                Map::from_iter([flows]).into(),
            )
        };
        let pumps = totals.meters.pumps.iter().map(|pump| {
            let totals = json!({ "energy": pump.energy, "cost": pump.cost });
            (network.link_id(pump.link).to_owned(), totals)
        });
        let mut results = json!({
            "times": Value::from_iter(self.times.iter().map(|time| *time as u64)),
            "demand_charge": totals.meters.demand_charge(network),
            "water_balance": balance(&totals.water),
        });
        results["nodes"] = Map::from_iter((0..network.nodes.len()).map(node)).into();
        results["links"] = Map::from_iter((0..network.links.len()).map(link)).into();
        results["pumps"] = Map::from_iter(pumps).into();
        if let Some(mass) = &totals.mass {
            results["mass_balance"] = balance(mass);
        }
        results
    }
}

fn balance(balance: &Balance) -> Value {
    let mut results = json!(balance);
    results["error"] = balance.error().into();
    results
}
