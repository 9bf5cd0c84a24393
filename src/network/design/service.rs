//! The consumers of a network, and whether they keep their pressure under some stress.

use crate::error::Error;
use crate::limits;
use crate::network::Network;
use crate::network::conditions::Conditions;
use crate::network::gradient::Solver;
use crate::network::slips::Failure;

pub struct Service {
    /// With demands that do not depend on pressure, since it is the pressure that is judged.
    pub network: Network,
    pub solver: Solver,
    pub usual: Conditions,
    /// The junctions with a demand that have the least pressure head to begin with.
    pub served: Vec<usize>,
    /// Those that do not, and so are not judged.
    pub short: Vec<usize>,
}

impl Service {
    /// For a study that will make about so many `solves`. `path` is of the list that sets their number.
    pub fn new(
        network: &Network,
        least: f64,
        solves: usize,
        path: &str,
    ) -> Result<Service, Failure> {
        let size = (network.nodes.len() + network.links.len()) as u64;
        if solves as u64 * size > limits::STUDY_WORK {
            let message =
                "This network is too large to try everywhere. List the places that matter.";
            return Err(Error::too_large(message).at(path).into());
        }
        let mut network = network.clone();
        network.options.pressure_driven = None;
        let mut solver = Solver::new(&network, Conditions::at_time_zero(&network))?;
        solver.solve(&network, &mut |_| ())?;
        let usual = solver.conditions.clone();
        let consumers = (0..network.nodes.len())
            .filter(|node| network.nodes[*node].is_junction() && usual.demands[*node] > 0.0);
        let (served, short) = consumers
            .partition(|node| solver.heads()[*node] - network.nodes[*node].elevation >= least);
        Ok(Service {
            network,
            solver,
            usual,
            served,
            short,
        })
    }

    /// Solves under the usual conditions, as `stress` changes them. `false` if that fails.
    pub fn solve(&mut self, stress: &dyn Fn(&mut Conditions, &Network)) -> bool {
        self.solver.conditions.clone_from(&self.usual);
        stress(&mut self.solver.conditions, &self.network);
        self.solver.solve(&self.network, &mut |_| ()).is_ok()
    }

    /// `None` at a node that is cut off.
    pub fn pressure_head(&self, node: usize) -> Option<f64> {
        Some(self.solver.head(node)? - self.network.nodes[node].elevation)
    }
}
