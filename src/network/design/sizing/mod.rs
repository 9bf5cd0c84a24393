//! The cheapest pipe sizes that keep every pressure, at the demands of time zero.

mod bench;
mod brief;
mod fronts;
mod moves;
mod search;
mod tree;

pub use brief::{Breach, Brief};
pub use search::Proof;

use crate::math::order::Order;
use crate::network::Network;
use crate::network::gradient::{self, Hydraulics};
use crate::network::slips::Failure;
use bench::Bench;
use search::Search;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

/// The work between two reports to the watcher.
const REPORT_WORK: u64 = 1_000_000;
/// One size less is tried on no more than this many pipes.
const MOST_REDUCED: usize = 2000;

#[derive(Clone, Serialize, Deserialize)]
pub struct Design {
    pub brief: Brief,
    /// By free pipe.
    pub sizes: Vec<usize>,
    pub cost: f64,
    pub solved: Hydraulics,
    /// If a search leaves one, these are the largest pipes, and no design was found.
    pub breach: Option<Breach>,
    pub proof: Option<Proof>,
    pub is_final: bool,
    /// The count of trials at each fall of the cost, and that cost.
    pub history: Vec<(f64, f64)>,
    pub trials: u64,
    /// By free pipe: what one size less would break.
    pub if_smaller: Vec<Option<Breach>>,
}

impl Design {
    /// Of the sizes on the bench, which it solves.
    fn on(bench: &mut Bench, history: &[(f64, f64)]) -> Design {
        let breach = bench.judge();
        Design {
            brief: bench.brief.clone(),
            sizes: bench.sizes.clone(),
            cost: bench.cost(),
            solved: bench.solver.hydraulics(&bench.network),
            breach,
            proof: None,
            is_final: false,
            history: history.to_vec(),
            trials: bench.trials,
            if_smaller: Vec::new(),
        }
    }

    /// The network's own sizes. One that is not listed is priced as the next larger.
    pub fn own(network: &Network, brief: &Brief, solved: Hydraulics) -> Design {
        let sizes = brief.own_sizes(network);
        Design {
            brief: brief.clone(),
            cost: brief.cost(network, &sizes),
            breach: brief.breach(network, &solved.heads, &solved.flows),
            sizes,
            solved,
            proof: None,
            is_final: true,
            history: Vec::new(),
            trials: 0,
            if_smaller: Vec::new(),
        }
    }

    /// Each free link, and its diameter.
    pub fn diameters(&self) -> impl Iterator<Item = (usize, f64)> + Clone {
        let diameters = self
            .sizes
            .iter()
            .map(|size| self.brief.sizes[*size].diameter);
        self.brief.pipes.iter().copied().zip(diameters)
    }

    pub fn apply(&self, network: &mut Network) {
        for (link, diameter) in self.diameters() {
            brief::set_diameter(network, link, diameter);
        }
    }

    /// Each node that must keep a pressure and the head that it has to spare, from the least up.
    pub fn spare_heads(&self) -> Vec<(usize, f64)> {
        let spare = |&(node, least): &(usize, f64)| Some((node, self.solved.head(node)? - least));
        let mut all = Vec::from_iter(self.brief.least_heads.iter().filter_map(spare));
        all.order_by(|a, b| a.1.total_cmp(&b.1));
        all
    }

    pub fn results(&self, network: &Network) -> Value {
        let entry =
            |(link, diameter): (usize, f64)| (network.link_id(link).to_owned(), diameter.into());
        json!({
            "cost": self.cost,
            "diameters": Map::from_iter(self.diameters().map(entry)),
            "serves": self.breach.is_none(),
            "proved": self.proof.is_some(),
            "trials": self.trials,
        })
    }
}

/// Tries one size less on each pipe. A pipe for which that serves, and is cheaper, stays so.
fn try_smaller(bench: &mut Bench) -> Vec<Option<Breach>> {
    let count = bench.sizes.len().min(MOST_REDUCED);
    loop {
        let before = bench.cost();
        let try_one = |pipe: usize| {
            let size = bench.sizes[pipe];
            bench.set(pipe, size.checked_sub(1)?);
            let breach = bench.judge();
            if breach.is_some() || bench.price(pipe, size - 1) >= bench.price(pipe, size) {
                bench.set(pipe, size);
            }
            breach
        };
        let breaches = (0..count).map(try_one).collect();
        if bench.cost() == before {
            return breaches;
        }
    }
}

/// `watcher` is told the share that is done, and now and then a better design.
pub fn design(
    network: &Network,
    brief: &Brief,
    watcher: &mut dyn FnMut(f64, Option<Design>),
) -> Result<Design, Failure> {
    if brief.by_hand {
        return Ok(Design::own(network, brief, gradient::solve(network)?));
    }
    let mut history = Vec::new();
    let mut unsent = None;
    let mut next_report = 0;
    let mut watch = |share: f64, bench: &mut Bench, is_best: bool| {
        if is_best {
            history.push((bench.trials as f64, bench.cost()));
            unsent = Some(Design::on(bench, &history));
        }
        if bench.work >= next_report {
            next_report = bench.work + REPORT_WORK;
            watcher(share, unsent.take());
        }
    };
    let mut search = Search::new(Bench::new(network, brief)?, &mut watch);
    let proof = search.run();
    let mut bench = search.bench;
    let serves = bench.judge().is_none();
    let if_smaller = if serves {
        try_smaller(&mut bench)
    } else {
        Vec::new()
    };
    history.push((bench.trials as f64, bench.cost()));
    Ok(Design {
        proof,
        is_final: true,
        if_smaller,
        ..Design::on(&mut bench, &history)
    })
}
