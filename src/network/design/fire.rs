//! Fire flow: the most that a hydrant can draw while every consumer keeps a least pressure.

use super::service::Service;
use crate::math::order::Order;
use crate::math::spaced;
use crate::network::Network;
use crate::network::slips::Failure;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

/// No hydrant is tried beyond this, in m³/s.
pub const MOST_FLOW: f64 = 50.0;
const TOLERANCE: f64 = 2e-4;
const MOST_TRIALS: usize = 60;
/// Losses go about as this power of the flow, so the search is nearly linear in that power.
const POWER: f64 = 1.85;

#[derive(Clone, Serialize, Deserialize)]
pub struct Brief {
    pub nodes: Vec<usize>,
    /// A pressure head.
    pub least: f64,
    pub required: Option<f64>,
    /// The node whose curve is wanted, if not the weakest.
    pub hydrant: Option<usize>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Hydrant {
    pub node: usize,
    /// Beyond its own demand.
    pub flow: f64,
    /// The node that falls to the least pressure; `None` if something else stops the flow rising.
    pub limit: Option<usize>,
    /// Its own pressure head, at rest and at that flow.
    pub at_rest: f64,
    pub residual: f64,
}

/// One hydrant's flows, each with the pressure heads at it and at the node that limits it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Curve {
    pub hydrant: Hydrant,
    pub points: Vec<[f64; 3]>,
}

#[derive(Serialize, Deserialize)]
pub struct Survey {
    pub brief: Brief,
    /// From the weakest up.
    pub hydrants: Vec<Hydrant>,
    pub curve: Curve,
    /// The consumers that are short of pressure with no fire.
    pub short: Vec<usize>,
}

/// The lowest pressure head, and its node, while `flow` is drawn at `node`.
fn draw(service: &mut Service, node: usize, flow: f64) -> Option<(f64, usize)> {
    if !service.solve(&|conditions, _| conditions.demands[node] += flow) {
        return None;
    }
    let mut lowest = (service.pressure_head(node)?, node);
    for &consumer in &service.served {
        let head = service.pressure_head(consumer)?;
        if head < lowest.0 {
            lowest = (head, consumer);
        }
    }
    Some(lowest)
}

/// By the secant method, kept between a flow that passes and one that fails.
fn test(service: &mut Service, node: usize, least: f64, guess: f64) -> Hydrant {
    let mut found = Hydrant {
        node,
        flow: 0.0,
        limit: Some(node),
        at_rest: 0.0,
        residual: 0.0,
    };
    let Some((at_rest, _)) = draw(service, node, 0.0) else {
        return found;
    };
    found.at_rest = service.pressure_head(node).unwrap_or(0.0);
    found.residual = found.at_rest;
    if at_rest <= least {
        return found;
    }
    let (mut failing, mut flow) = (f64::INFINITY, guess);
    let mut before = (0.0, found.at_rest - least);
    found.limit = None;
    for trial in 0..MOST_TRIALS {
        let lowest = draw(service, node, flow);
        let spare = lowest.map_or(f64::NAN, |(head, _)| head - least);
        if spare >= 0.0 {
            found.flow = flow;
            found.residual = service.pressure_head(node).unwrap_or(least);
        } else {
            failing = flow;
            found.limit = lowest.map(|(_, node)| node);
        }
        if failing - found.flow <= TOLERANCE * found.flow + 1e-9 || found.flow >= MOST_FLOW {
            break;
        }
        let power = flow.powf(POWER);
        let secant = (power - spare * (power - before.0) / (spare - before.1)).powf(1.0 / POWER);
        before = (power, spare);
        // Aiming just past the root brings the other end of the bracket up to it.
        let aim = secant * (1.0 + 0.4 * TOLERANCE * spare.signum());
        let ceiling = failing.min(8.0 * flow);
        let is_trusted = aim > found.flow && aim < ceiling && (trial < 8 || trial % 2 == 0);
        flow = if is_trusted {
            aim
        } else {
            f64::midpoint(found.flow, ceiling)
        }
        .min(MOST_FLOW);
    }
    found
}

fn curve_in(service: &mut Service, hydrant: Hydrant) -> Curve {
    let point = |flow: f64| {
        draw(service, hydrant.node, flow)?;
        let limit = hydrant.limit.unwrap_or(hydrant.node);
        Some([
            flow,
            service.pressure_head(hydrant.node)?,
            service.pressure_head(limit)?,
        ])
    };
    let points = spaced(0.0, 1.2 * hydrant.flow.max(1e-3), 18)
        .filter_map(point)
        .collect();
    Curve { hydrant, points }
}

pub fn curve(network: &Network, brief: &Brief, hydrant: Hydrant) -> Option<Curve> {
    Some(curve_in(
        &mut Service::new(network, brief.least, 1, "").ok()?,
        hydrant,
    ))
}

pub fn survey(
    network: &Network,
    brief: Brief,
    progress: &mut dyn FnMut(f64),
) -> Result<Survey, Failure> {
    let count = brief.nodes.len();
    let mut service = Service::new(network, brief.least, 8 * count, "/fire_flow/nodes")?;
    let mut hydrants: Vec<Hydrant> = Vec::new();
    for (index, &node) in brief.nodes.iter().enumerate() {
        progress(index as f64 / count as f64);
        let guess = hydrants
            .last()
            .map_or(0.05, |last| last.flow.clamp(0.01, 0.5));
        hydrants.push(test(&mut service, node, brief.least, guess));
    }
    hydrants.order_by(|a, b| a.flow.total_cmp(&b.flow));
    let shown = match brief.hydrant {
        Some(node) => test(&mut service, node, brief.least, 0.05),
        None => hydrants[0],
    };
    Ok(Survey {
        curve: curve_in(&mut service, shown),
        short: service.short,
        brief,
        hydrants,
    })
}

impl Survey {
    pub fn passes(&self, hydrant: &Hydrant) -> Option<bool> {
        Some(hydrant.flow >= self.brief.required?)
    }

    pub fn results(&self, network: &Network) -> Value {
        let entry = |hydrant: &Hydrant| {
            let mut results = json!({ "flow": hydrant.flow, "residual_head": hydrant.residual });
            if let Some(limit) = hydrant.limit {
                results["limited_by"] = network.node_id(limit).into();
            }
            if let Some(passes) = self.passes(hydrant) {
                results["passes"] = passes.into();
            }
            (network.node_id(hydrant.node).to_owned(), results)
        };
        let points = self
            .curve
            .points
            .iter()
            .map(|[flow, head, _]| json!([flow, head]));
        json!({
            "nodes": Map::from_iter(self.hydrants.iter().map(entry)),
            "hydrant": network.node_id(self.curve.hydrant.node),
            "curve": Value::from_iter(points),
        })
    }
}
