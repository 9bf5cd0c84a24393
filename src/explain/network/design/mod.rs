//! What there is to say about the design studies.

mod fire;
mod fit;
mod sizing;
mod surge;

pub use fit::measured_as;

use super::node_list;
use crate::explain::Explain;
use crate::network::Network;
use crate::network::study::{Outcome, Studied};
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Warning};

/// A table of a working has at most this many rows. The results have them all.
const MOST_ROWS: usize = 1000;

/// An outcome, with the network that it is of.
struct Of<'a, T>(&'a Network, &'a T);

impl Studied {
    fn explained<T>(&self, read: impl FnOnce(&dyn Explain) -> T) -> T {
        let network = &*self.network;
        match &self.outcome {
            Outcome::Sizing(design) => read(&Of(network, design)),
            Outcome::Fire(survey) => read(&Of(network, survey)),
            Outcome::Closures(survey) => read(&Of(network, survey)),
            Outcome::Fit(fitted) => read(&Of(network, fitted)),
            Outcome::Transient(surge) => read(&Of(network, &**surge)),
        }
    }
}

impl Explain for Studied {
    fn readings(&self) -> Vec<Reading> {
        self.explained(|outcome| outcome.readings())
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        self.explained(|outcome| outcome.warnings(units))
    }

    fn working(&self, sheet: &mut Sheet) {
        self.explained(|outcome| outcome.working(sheet));
    }
}

/// The first rows of a long list. The sheet is told if there are more.
fn first<'a, T>(sheet: &mut Sheet, rows: &'a [T]) -> &'a [T] {
    if rows.len() > MOST_ROWS {
        sheet.text(format!(
            "The first {MOST_ROWS} of {} are listed.",
            rows.len()
        ));
    }
    &rows[..rows.len().min(MOST_ROWS)]
}

fn pressure(network: &Network, head: f64, units: Units) -> String {
    units.show(head * network.setting.weight(), Dim::Pressure)
}

fn short_already(network: &Network, nodes: &[usize]) -> Option<Warning> {
    let path = format!("/nodes/{}", nodes.first()?);
    let message = format!(
        "These are under the least pressure to begin with, so their pressure is not judged: {}.",
        node_list(network, nodes)
    );
    Some(Warning::new("short_already", &path, message))
}
