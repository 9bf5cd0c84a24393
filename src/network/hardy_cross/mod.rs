//! The Hardy Cross method. It keeps only each loop's corrections; any step's flows and table are
//! replayed from them.

mod graph;
mod guess;
mod iteration;
pub mod loops;
mod losses;

pub use graph::graph;
pub use losses::Row;

use super::device::{Device, starting_flow};
use super::gradient::Hydraulics;
use super::layout::Place;
use super::{Network, Tables, ValveKind};
use crate::error::Result;
use crate::math::largest;
use loops::Loop;
use losses::LossLaw;

const MOST_LOOPS: usize = 60;
const MOST_LINKS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Converged,
    Stalled,
    Diverged,
}

pub struct HardyCross {
    pub loops: Vec<Loop>,
    /// How many of the loops are the user's.
    pub given: usize,
    pub simultaneous: bool,
    tables: Tables,
    laws: Vec<LossLaw>,
    /// The head at each pseudo-loop's end less that at its start; zero for a closed loop.
    pub climbs: Vec<f64>,
    pub first_flows: Vec<f64>,
    /// Each loop's correction, iteration after iteration.
    corrections: Vec<f64>,
    pub flows: Vec<f64>,
    pub heads: Vec<f64>,
    pub verdict: Verdict,
    /// The iteration, from 1, after which a hand calculation would stop.
    pub hand_stop: Option<usize>,
    pub head_residual: f64,
    pub flow_residual: f64,
    /// The largest difference from the gradient method's flows.
    pub disagreement: f64,
}

/// Why the method cannot be used on a network.
pub enum Obstacle {
    /// These links are valves that hold a setting, and so have no loss law.
    ActiveValves(Vec<usize>),
    /// No flows can be known to balance at the start.
    PressureDependentOutflows,
    TooLarge {
        loops: usize,
        links: usize,
    },
}

pub fn obstacle(network: &Network, solved: &Hydraulics) -> Option<Obstacle> {
    let holds_setting = |device: &&Device| {
        let link = &network.links[device.link];
        device.regulates(link) || device.active_kind(link) == Some(ValveKind::Pbv)
    };
    let active = solved.devices.iter().filter(holds_setting);
    let active: Vec<usize> = active.map(|device| device.link).collect();
    if !active.is_empty() {
        return Some(Obstacle::ActiveValves(active));
    }
    if solved.pressure_dependent {
        return Some(Obstacle::PressureDependentOutflows);
    }
    let loops = graph(network, solved).loop_count();
    let links = network.links.len();
    (loops > MOST_LOOPS || links > MOST_LINKS).then_some(Obstacle::TooLarge { loops, links })
}

impl HardyCross {
    pub fn run(network: &Network, solved: &Hydraulics, places: &[Place]) -> Result<HardyCross> {
        let graph = graph(network, solved);
        let loops = loops::given(&graph)?;
        let given = loops.len();
        let loops = loops::complete(&graph, loops, places);
        let mut demands = solved.conditions.demands.clone();
        for (demand, head) in demands.iter_mut().zip(&solved.heads) {
            if head.is_nan() {
                *demand = 0.0;
            }
        }
        let climb = |found: &Loop| match found.ends {
            Some([from, to]) => solved.heads[to] - solved.heads[from],
            None => 0.0,
        };
        let law = |link| LossLaw::of(network, solved, link);
        let mut method = HardyCross {
            climbs: loops.iter().map(climb).collect(),
            loops,
            given,
            simultaneous: network.by_hand.simultaneous,
            tables: network.by_hand.tables,
            laws: (0..network.links.len()).map(law).collect(),
            first_flows: guess::balanced(&graph, &demands)?,
            corrections: Vec::new(),
            flows: Vec::new(),
            heads: solved.heads.clone(),
            verdict: Verdict::Stalled,
            hand_stop: None,
            head_residual: 0.0,
            flow_residual: 0.0,
            disagreement: 0.0,
        };
        method.prime_pumps(network);
        let flow_scale = largest(solved.flows.iter().copied());
        method.iterate(network, flow_scale);
        method.judge(&graph, &demands, solved, flow_scale);
        Ok(method)
    }

    /// A pump must start with forward flow, so its design flow is sent round a loop that holds it.
    fn prime_pumps(&mut self, network: &Network) {
        for (index, (law, link)) in self.laws.iter().zip(&network.links).enumerate() {
            let (LossLaw::Device(device), Some(_)) = (law, link.pump()) else {
                continue;
            };
            let is_given = network
                .by_hand
                .flows
                .iter()
                .any(|given| given.link == index);
            if is_given || self.first_flows[index] > 0.0 {
                continue;
            }
            for found in &self.loops {
                if let Some(leg) = found.legs.iter().find(|leg| leg.link == index) {
                    let more =
                        starting_flow(link, device.command.setting) - self.first_flows[index];
                    found.correct(&mut self.first_flows, more * leg.sign());
                    break;
                }
            }
        }
    }

    /// The table of the loop at `index`, at the given flows.
    pub fn rows<'a>(
        &'a self,
        network: &'a Network,
        index: usize,
        flows: &'a [f64],
    ) -> impl Iterator<Item = Row> + 'a {
        let legs = self.loops[index].legs.iter();
        legs.map(move |&leg| self.laws[leg.link].row(network, leg, flows[leg.link]))
    }

    pub fn iterations(&self) -> std::slice::Chunks<'_, f64> {
        self.corrections.chunks(self.loops.len().max(1))
    }

    /// A step is one loop's table in one iteration.
    pub fn steps(&self) -> usize {
        self.corrections.len()
    }

    /// How many steps the document wants in one table: one, or those of a whole iteration.
    pub fn steps_per_table(&self) -> usize {
        match self.tables {
            Tables::PerLoop => 1,
            Tables::PerIteration => self.loops.len().max(1),
        }
    }

    /// The first step of the table that holds `step`, or of the last table if none does.
    pub fn table_start(&self, step: usize) -> Option<usize> {
        let step = step.min(self.steps().checked_sub(1)?);
        Some(step - step % self.steps_per_table())
    }

    /// The loop that the table of `step` is about, unless it holds several.
    pub fn active_loop(&self, step: usize) -> Option<usize> {
        (self.steps_per_table() == 1).then(|| step % self.loops.len().max(1))
    }

    pub fn correction_at(&self, step: usize) -> f64 {
        self.corrections[step]
    }

    /// The flows that the table of `step` starts from.
    pub fn flows_before(&self, step: usize) -> Vec<f64> {
        let count = self.loops.len().max(1);
        let done = if self.simultaneous {
            step / count * count
        } else {
            step
        };
        let mut flows = self.first_flows.clone();
        for (found, correction) in self.loops.iter().cycle().zip(&self.corrections).take(done) {
            found.correct(&mut flows, *correction);
        }
        flows
    }
}
