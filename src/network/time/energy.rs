//! What the pumps draw, and what that costs.

use crate::math::table;
use crate::network::gradient::Solver;
use crate::network::{Network, Pump};
use crate::physics::epanet;
use serde::{Deserialize, Serialize};

/// Joules in a kilowatt-hour.
pub const KILOWATT_HOUR: f64 = 3.6e6;

/// A running pump at one moment.
#[derive(Clone, Copy)]
pub struct Draw {
    pub flow: f64,
    pub head: f64,
    pub efficiency: f64,
    pub power: f64,
    /// For a kilowatt-hour.
    pub price: f64,
}

/// The specific weight by which a pump's power is reckoned.
pub fn weight(network: &Network) -> f64 {
    if network.options.epanet {
        network.setting.fluid.density / epanet::DENSITY / epanet::LIFT_PER_WATT
    } else {
        network.setting.weight()
    }
}

/// With EPANET's formulas, a pump's own efficiency falls a little with its speed.
fn efficiency(network: &Network, pump: &Pump, flow: f64, speed: f64) -> f64 {
    let efficiency = if pump.efficiencies.is_empty() {
        network.tariff.efficiency
    } else if network.options.epanet && speed != 1.0 {
        1.0 - (1.0 - table(&pump.efficiencies, flow / speed)) / speed.powf(0.1)
    } else {
        table(&pump.efficiencies, flow / speed)
    };
    efficiency.clamp(0.01, 1.0)
}

/// A pump's flow, the head that it adds, and its relative speed.
#[derive(Clone, Copy)]
pub struct Running {
    pub flow: f64,
    pub head: f64,
    pub speed: f64,
}

impl Draw {
    pub fn new(network: &Network, pump: &Pump, running: Running, time: f64) -> Draw {
        let flow = running.flow.abs();
        let head = running.head.abs();
        let efficiency = efficiency(network, pump, flow, running.speed);
        let pattern = pump.metering.pattern.or(network.tariff.pattern);
        let price = pump.metering.price.unwrap_or(network.tariff.price);
        Draw {
            flow,
            head,
            efficiency,
            power: weight(network) * flow * head / efficiency,
            price: price * network.factor_at(pattern, time),
        }
    }
}

/// One pump's totals for a run.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Pumping {
    pub link: usize,
    pub running_time: f64,
    pub volume: f64,
    pub energy: f64,
    pub cost: f64,
    pub peak_power: f64,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Meters {
    /// Empty if the fluid has no density.
    pub pumps: Vec<Pumping>,
    /// The most that all drew together.
    pub peak_power: f64,
}

impl Meters {
    pub fn new(network: &Network) -> Meters {
        let pumps = network.pumps().filter(|_| network.setting.has_density());
        let idle = |(link, _)| Pumping {
            link,
            ..Pumping::default()
        };
        Meters {
            pumps: pumps.map(idle).collect(),
            peak_power: 0.0,
        }
    }

    /// Adds `seconds` of running as at the solve of `time`.
    pub fn add(&mut self, network: &Network, solver: &Solver, time: f64, seconds: f64) {
        let mut power = 0.0;
        for total in &mut self.pumps {
            let Some(draw) = draw(network, solver, total.link, time) else {
                continue;
            };
            total.running_time += seconds;
            total.volume += draw.flow * seconds;
            total.energy += draw.power * seconds;
            total.cost += draw.power * seconds / KILOWATT_HOUR * draw.price;
            total.peak_power = total.peak_power.max(draw.power);
            power += draw.power;
        }
        self.peak_power = self.peak_power.max(power);
    }

    pub fn energy(&self) -> f64 {
        self.pumps.iter().map(|pump| pump.energy).sum()
    }

    pub fn demand_charge(&self, network: &Network) -> f64 {
        network.tariff.demand_charge * self.peak_power / 1e3
    }

    /// With the demand charge.
    pub fn cost(&self, network: &Network) -> f64 {
        self.pumps.iter().map(|pump| pump.cost).sum::<f64>() + self.demand_charge(network)
    }
}

fn draw(network: &Network, solver: &Solver, index: usize, time: f64) -> Option<Draw> {
    let link = &network.links[index];
    let flow = Some(solver.flow(index)).filter(|flow| *flow != 0.0)?;
    let [from, to] = link.nodes();
    let running = Running {
        flow,
        head: solver.head(to)? - solver.head(from)?,
        speed: solver.device(index)?.command.setting,
    };
    Some(Draw::new(network, link.pump()?, running, time))
}
