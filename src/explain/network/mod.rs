//! The readings, warnings and working of a network.

mod as_in_epanet;
pub mod design;
mod evidence;
mod hardy_cross;
mod last_trial;
mod loop_table;
mod reduction;
mod resistances;
mod results;
mod slips;
mod summary;
pub mod time;
mod tracked;
mod warnings;

pub use tracked::tracked;

/// The parts of the working, for a page that shows them one at a time.
pub mod tables {
    pub use super::evidence::checks;
    pub use super::hardy_cross::*;
    pub use super::reduction::by_reduction;
    pub use super::resistances::resistances;
    pub use super::results::{links, nodes};
}

use super::Explain;
use crate::error::Error;
use crate::network::{HandSolution, Network, Solution};
use crate::units::{Dim, Units};
use crate::words::{self, excerpt};
use crate::working::{Reading, Sheet, Warning};

/// A network with more links than this has only a summary for its readings.
const MOST_READINGS: usize = 200;

fn node_list(network: &Network, nodes: &[usize]) -> String {
    words::list(
        nodes.iter().map(|node| excerpt(network.node_id(*node))),
        "and",
    )
}

fn link_list(network: &Network, links: &[usize]) -> String {
    words::list(
        links.iter().map(|link| excerpt(network.link_id(*link))),
        "and",
    )
}

/// The parts of the drawing that a table's rows point to.
fn link_parts(links: impl Iterator<Item = usize>) -> impl Iterator<Item = String> {
    links.map(|link| format!("link-{link}"))
}

impl Solution {
    /// Why this is no answer, when Hardy Cross was asked for and did not give one.
    pub fn failure(&self) -> Option<Error> {
        if let HandSolution::Refused(error) = &self.by_hand {
            return Some(error.clone());
        }
        let units = self.network.units;
        let error = hardy_cross::failure(self.hardy_cross()?, units)?;
        Some(slips::added_to(error, self.slip(), units))
    }

    /// The warning of a slip of units that would explain an answer like this.
    pub fn slip_warning(&self, units: Units) -> Option<Warning> {
        let slip = self.slip()?;
        Some(slips::warning(&slip, units))
    }
}

impl Explain for Solution {
    /// The summary, then each flow and head of a small network.
    fn readings(&self) -> Vec<Reading> {
        let network = &self.network;
        let mut readings = self.summary();
        if network.links.len() > MOST_READINGS {
            return readings;
        }
        let leading = self.leading_link();
        for (link, flow) in self.flows().iter().enumerate() {
            if leading == Some(link) {
                continue;
            }
            let name = format!("Flow in {}", network.link_id(link));
            readings.push(Reading::new(name, "Q", *flow, Dim::Flow));
        }
        for node in 0..network.nodes.len().min(MOST_READINGS) {
            if let Some(head) = self.head(node) {
                let name = format!("Head at {}", network.node_id(node));
                readings.push(Reading::new(name, "H", head, Dim::Length));
            }
        }
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let mut warnings = warnings::all(self, units);
        warnings.extend(hardy_cross::warning(self));
        warnings.extend(time::not_simulated(&self.network));
        warnings.extend(as_in_epanet::warnings(&self.network));
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        let steps_before = sheet.steps.len();
        if let Some(method) = self.hardy_cross() {
            tables::set_out(sheet, self, method);
            tables::resistances(sheet, &self.network, method);
            let by_hand = method.hand_stop.unwrap_or(3).min(6);
            let iterations = by_hand.min(method.iterations().len());
            let steps = 0..iterations * method.loops.len();
            for first in steps.step_by(method.steps_per_table()) {
                tables::table_from(sheet, &self.network, method, first);
            }
        }
        tables::by_reduction(sheet, self);
        if sheet.follows_trials() && sheet.steps.len() == steps_before {
            last_trial::working(sheet, self);
        }
        tables::checks(sheet, self);
        let nodes = Vec::from_iter(0..self.network.nodes.len());
        let links = Vec::from_iter(0..self.network.links.len());
        let units = sheet.units;
        sheet
            .step("Results")
            .table(tables::links(self, &links, units))
            .table(tables::nodes(self, &nodes, units));
    }
}
