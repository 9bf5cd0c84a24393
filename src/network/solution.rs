//! A solved network. The gradient method always runs; Hardy Cross too, if asked for and able to.

use super::gradient::{self, Hydraulics};
use super::hardy_cross::{self, HardyCross, Obstacle, Verdict, loops};
use super::slips::{self, Failure, Slip, Symptoms};
use super::{Network, NodeKind, State, layout};
use crate::error::Error;
use crate::math::{largest, table};
use serde_json::{Map, Value, json};
use std::rc::Rc;

pub enum HandSolution {
    NotAsked,
    Barred(Obstacle),
    /// The user's loops or starting flows are at fault.
    Refused(Error),
    Ran(Box<HardyCross>),
}

impl HandSolution {
    fn of(network: &Network, solved: &Hydraulics) -> HandSolution {
        if !network.by_hand.wanted {
            return HandSolution::NotAsked;
        }
        if let Some(obstacle) = hardy_cross::obstacle(network, solved) {
            return HandSolution::Barred(obstacle);
        }
        match HardyCross::run(network, solved, &layout::places(network)) {
            Ok(method) => HandSolution::Ran(Box::new(method)),
            Err(error) => HandSolution::Refused(error),
        }
    }
}

/// The largest gap in head along a link, and in flow at a junction.
pub struct Residuals {
    pub head: f64,
    pub flow: f64,
}

/// A pump's efficiency at its duty, and its shaft power if the density is given.
pub struct Drive {
    pub efficiency: f64,
    pub power: Option<f64>,
}

pub struct Solution {
    pub network: Rc<Network>,
    pub solved: Hydraulics,
    pub by_hand: HandSolution,
    /// By node, at a moment of a run that tracks it; and otherwise empty.
    pub quality: Vec<f64>,
}

pub fn solve(network: Rc<Network>) -> Result<Solution, Failure> {
    let solved = gradient::solve(&network)?;
    Ok(Solution::new(network, solved))
}

impl Solution {
    pub fn new(network: Rc<Network>, solved: Hydraulics) -> Solution {
        Solution {
            by_hand: HandSolution::of(&network, &solved),
            network,
            solved,
            quality: Vec::new(),
        }
    }

    /// The network at one moment of a run or a search.
    pub fn at_moment(network: Rc<Network>, solved: Hydraulics, quality: Vec<f64>) -> Solution {
        Solution {
            network,
            solved,
            by_hand: HandSolution::NotAsked,
            quality,
        }
    }

    pub fn hardy_cross(&self) -> Option<&HardyCross> {
        if let HandSolution::Ran(method) = &self.by_hand {
            Some(method)
        } else {
            None
        }
    }

    /// Whether it may be shown as solved.
    pub fn stands(&self) -> bool {
        match &self.by_hand {
            HandSolution::NotAsked | HandSolution::Barred(_) => true,
            HandSolution::Refused(_) => false,
            HandSolution::Ran(method) => method.verdict == Verdict::Converged,
        }
    }

    fn converged_by_hand(&self) -> Option<&HardyCross> {
        self.hardy_cross()
            .filter(|method| method.verdict == Verdict::Converged)
    }

    pub fn flows(&self) -> &[f64] {
        self.converged_by_hand()
            .map_or(&self.solved.flows, |method| &method.flows)
    }

    /// `None` for a node that is cut off.
    pub fn head(&self, node: usize) -> Option<f64> {
        let head = match self.converged_by_hand() {
            Some(method) => method.heads[node],
            None => self.solved.heads[node],
        };
        (!head.is_nan()).then_some(head)
    }

    /// `None` for a node that is cut off, and where no density is given.
    pub fn pressure(&self, node: usize) -> Option<f64> {
        let setting = &self.network.setting;
        let head = self.pressure_head(node).filter(|_| setting.has_density())?;
        Some(head * setting.weight())
    }

    /// With no fixed head, pressures have no true zero; and with no units, they have no size.
    pub fn has_true_pressures(&self) -> bool {
        !self.solved.conditions.floating && !self.network.is_unitless()
    }

    pub fn pressure_head(&self, node: usize) -> Option<f64> {
        let head = self.head(node)?;
        let node = &self.network.nodes[node];
        match node.kind {
            // A pattern moves a reservoir's surface, not the pressure on it.
            NodeKind::Reservoir { head: surface, .. } if surface == node.elevation => Some(0.0),
            _ => Some(head - node.elevation),
        }
    }

    /// A tank's depth, as a share of its greatest.
    pub fn fullness(&self, node: usize) -> Option<f64> {
        let top = self.network.nodes[node].tank()?.max_level;
        let depth = self.pressure_head(node).filter(|_| top > 0.0)?;
        Some((depth / top).clamp(0.0, 1.0))
    }

    pub fn velocity(&self, link: usize) -> Option<f64> {
        Some(self.flows()[link] / self.network.links[link].area()?)
    }

    /// The fall of head from the link's start to its end; none along a closed link.
    pub fn loss(&self, link: usize) -> f64 {
        match self.network.links[link].nodes().map(|node| self.head(node)) {
            [Some(from), Some(to)] if self.solved.states[link] != State::Closed => from - to,
            _ => 0.0,
        }
    }

    pub fn residuals(&self) -> Residuals {
        match self.converged_by_hand() {
            Some(method) => Residuals {
                head: method.head_residual,
                flow: method.flow_residual,
            },
            None => Residuals {
                head: self.solved.head_residual,
                flow: self.solved.flow_residual,
            },
        }
    }

    /// Each junction that is not cut off, and its pressure as a head.
    pub fn junction_pressure_heads(&self) -> impl Iterator<Item = (usize, f64)> {
        let nodes = &self.network.nodes;
        let junctions = (0..nodes.len()).filter(|node| nodes[*node].is_junction());
        junctions.filter_map(|node| Some((node, self.pressure_head(node)?)))
    }

    /// The junction of lowest pressure, where pressures have a true zero.
    pub fn critical_node(&self) -> Option<usize> {
        let heads = self.junction_pressure_heads();
        let (node, _) = heads.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        (!self.solved.conditions.floating).then_some(node)
    }

    /// Hardy Cross is asked for flows, so the first link that is in a loop leads its answer.
    pub fn leading_link(&self) -> Option<usize> {
        let loops = &self.hardy_cross()?.loops;
        let legs = loops.iter().flat_map(|found| &found.legs);
        legs.map(|leg| leg.link).min()
    }

    /// What the pump in `link` draws, if it is running and its efficiency is given.
    pub fn drive(&self, link: usize) -> Option<Drive> {
        let pump = self.network.links[link].pump()?;
        if pump.efficiencies.is_empty() {
            return None;
        }
        let device = self
            .solved
            .devices
            .iter()
            .find(|device| device.link == link)?;
        let flow = self.flows()[link];
        let head = -self.loss(link);
        let efficiency = table(&pump.efficiencies, flow / device.command.setting);
        let setting = &self.network.setting;
        let power = setting.weight() * flow * head / efficiency;
        (flow > 0.0 && head > 0.0 && efficiency > 0.0).then_some(Drive {
            efficiency,
            power: setting.has_density().then_some(power),
        })
    }

    /// The slip of units that would explain an answer like this.
    pub fn slip(&self) -> Option<Slip> {
        let solved = &self.solved;
        let demands = &solved.conditions.demands;
        let links = self.network.links.iter().zip(&solved.flows);
        let speeds = links.filter_map(|(link, flow)| Some(flow / link.pipe()?.shape.area()));
        let lowest_pressure_head = if self.has_true_pressures() {
            slips::lowest_pressure_head(&self.network, |node| solved.head(node))
        } else {
            0.0
        };
        let shortfall = |node: &usize| demands[*node] - solved.outflows[*node];
        let unmet: f64 = solved.undersupplied.iter().map(shortfall).sum();
        let asked: f64 = demands.iter().filter(|demand| **demand > 0.0).sum();
        let symptoms = Symptoms {
            lowest_pressure_head,
            fastest: Some(largest(speeds)),
            starved: unmet > 0.75 * asked,
        };
        slips::find(&self.network, symptoms)
    }

    pub fn results(&self) -> Value {
        let network = &self.network;
        let residuals = self.residuals();
        let mut results = json!({
            "solver": if self.hardy_cross().is_some() { "hardy_cross" } else { "gradient" },
            "residuals": { "head": residuals.head, "continuity": residuals.flow },
        });
        let node = |node| (network.node_id(node).to_owned(), self.node_results(node));
        let link = |link| (network.link_id(link).to_owned(), self.link_results(link));
        results["nodes"] = Map::from_iter((0..network.nodes.len()).map(node)).into();
        results["links"] = Map::from_iter((0..network.links.len()).map(link)).into();
        if let Some(method) = self.hardy_cross() {
            let ids = |found| loops::signed_ids(network, found);
            results["loops"] = method.loops.iter().map(ids).collect();
            results["iterations"] = method.iterations().map(iteration_results).collect();
        }
        results
    }

    fn node_results(&self, node: usize) -> Value {
        let mut results = json!({ "head": self.head(node) });
        if self.network.setting.has_density() {
            results["pressure"] = self.pressure(node).into();
        }
        results["demand"] = self.solved.outflows[node].into();
        results
    }

    fn link_results(&self, link: usize) -> Value {
        let mut results = json!({
            "flow": self.flows()[link],
            "velocity": self.velocity(link),
            "head_loss": self.loss(link),
            "status": self.solved.states[link].name(),
        });
        if let Some(drive) = self.drive(link) {
            results["efficiency"] = drive.efficiency.into();
            if let Some(power) = drive.power {
                results["power"] = power.into();
            }
        }
        results
    }
}

fn iteration_results(corrections: &[f64]) -> Value {
    let of_loop = |correction| json!({ "correction": correction });
    json!({ "loops": Value::from_iter(corrections.iter().map(of_loop)) })
}
