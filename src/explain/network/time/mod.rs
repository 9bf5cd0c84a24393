//! What there is to say about a run over time.

mod log;
mod moment;
mod readings;
mod totals;
mod warnings;

pub use log::sentence;
pub use moment::{Focus, worked};
pub use readings::leading_node;
pub use totals::{link_extremes, node_extremes, totals};
pub use warnings::{not_simulated, stopped, thinned};

use crate::explain::Explain;
use crate::network::time::Run;
use crate::units::{Units, clock};
use crate::working::{Reading, Sheet, Table, Warning};

/// The most lines of the log that a printed working has.
const MOST_LINES: usize = 200;

impl Explain for Run {
    fn readings(&self) -> Vec<Reading> {
        let summary = self.summary.as_ref();
        summary.map_or(Vec::new(), |summary| readings::all(&self.network, summary))
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        warnings::all(self, units)
    }

    fn working(&self, sheet: &mut Sheet) {
        let Some(summary) = &self.summary else { return };
        let log = &summary.totals.log;
        let units = sheet.units;
        if !log.events.is_empty() {
            let events = || log.events.iter().take(MOST_LINES);
            let times = events().map(|event| clock::show(event.time));
            let sentences = events().map(|event| sentence(&self.network, event, units));
            let table = Table::new("Log", units)
                .text("Time", times)
                .text("Event", sentences);
            sheet.step("What happened").table(table);
            let rest = log.events.len().saturating_sub(MOST_LINES) + log.omitted;
            if rest > 0 {
                sheet.text(format!("There are {rest} more."));
            }
        }
        let last = self.frames.len() - 1;
        let first = Focus::usual(self, 0);
        let mixing = Focus {
            tank: None,
            pump: None,
            ..Focus::usual(self, last)
        };
        worked(
            sheet,
            self,
            0,
            Focus {
                junction: None,
                ..first
            },
        );
        worked(sheet, self, last, mixing);
        totals(sheet, &self.network, summary);
    }
}
