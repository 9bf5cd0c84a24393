//! Each pipe closed in turn, and the demand that then loses its supply or its pressure.

use super::service::Service;
use crate::math::order::Order;
use crate::network::slips::Failure;
use crate::network::{Action, Network};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

#[derive(Clone, Serialize, Deserialize)]
pub struct Brief {
    pub pipes: Vec<usize>,
    /// A pressure head.
    pub least: f64,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Closure {
    pub link: usize,
    pub is_solved: bool,
    /// The demand that has no supply, and that which has one under the least pressure.
    pub cut_off: f64,
    pub short: f64,
    /// How many consumers that is.
    pub consumers: usize,
    /// The consumer with the lowest pressure head, of those that are still supplied.
    pub lowest: Option<(usize, f64)>,
}

impl Closure {
    pub fn affected(&self) -> f64 {
        self.cut_off + self.short
    }
}

#[derive(Serialize, Deserialize)]
pub struct Survey {
    pub brief: Brief,
    /// From the worst down.
    pub closures: Vec<Closure>,
    pub demand: f64,
    /// The consumers that are short of pressure with every pipe open.
    pub short: Vec<usize>,
}

fn close(service: &mut Service, link: usize, least: f64, was_supplied: &[usize]) -> Closure {
    let is_solved =
        service.solve(&|conditions, network| conditions.apply(network, link, Action::Close));
    let mut closure = Closure {
        link,
        is_solved,
        ..Closure::default()
    };
    for &node in was_supplied.iter().filter(|_| is_solved) {
        let demand = service.usual.demands[node];
        let Some(head) = service.pressure_head(node) else {
            closure.cut_off += demand;
            closure.consumers += 1;
            continue;
        };
        if service.served.binary_search(&node).is_err() {
            continue;
        }
        if head < least {
            closure.short += demand;
            closure.consumers += 1;
        }
        if closure.lowest.is_none_or(|(_, lowest)| head < lowest) {
            closure.lowest = Some((node, head));
        }
    }
    closure
}

pub fn survey(
    network: &Network,
    brief: Brief,
    progress: &mut dyn FnMut(f64),
) -> Result<Survey, Failure> {
    let count = brief.pipes.len();
    let mut service = Service::new(network, brief.least, 4 * count, "/closures/pipes")?;
    let mut supplied = [&service.served[..], &service.short].concat();
    supplied.retain(|node| service.pressure_head(*node).is_some());
    let mut closures = Vec::new();
    for (index, &link) in brief.pipes.iter().enumerate() {
        progress(index as f64 / count as f64);
        closures.push(close(&mut service, link, brief.least, &supplied));
    }
    closures.order_by(|a, b| b.affected().total_cmp(&a.affected()));
    let demand = supplied
        .iter()
        .map(|node| service.usual.demands[*node])
        .sum();
    Ok(Survey {
        brief,
        closures,
        demand,
        short: service.short,
    })
}

impl Survey {
    pub fn results(&self, network: &Network) -> Value {
        let entry = |closure: &Closure| {
            let results = if closure.is_solved {
                json!({ "cut_off": closure.cut_off, "short_of_pressure": closure.short })
            } else {
                json!({ "unsolved": true })
            };
            (network.link_id(closure.link).to_owned(), results)
        };
        json!({ "links": Map::from_iter(self.closures.iter().map(entry)) })
    }
}
