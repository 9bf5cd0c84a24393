//! What is asked of a network. Its document may hold the inputs of several studies, and `study`
//! says which the page shows.

use super::events;
use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::parts::sizes;
use crate::forms::row::Group;
use crate::forms::snapshot::Snapshot;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::words::same;
use serde_json::json;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Study {
    Instant,
    OverTime,
    Sizing,
    FireFlow,
    Closures,
    Fit,
    Transient,
}

struct Record {
    study: Study,
    word: &'static str,
    label: &'static str,
    /// The key that holds its inputs.
    key: &'static str,
}

/// With no `study`, the last whose key the document has is shown.
#[rustfmt::skip]
const STUDIES: &[Record] = &[
    Record { study: Study::Instant, word: "instant", label: "One instant", key: "nodes" },
    Record { study: Study::OverTime, word: "time", label: "Over time", key: "duration" },
    Record { study: Study::Sizing, word: "sizing", label: "Least-cost sizes", key: "sizing" },
    Record { study: Study::FireFlow, word: "fire_flow", label: "Fire flow", key: "fire_flow" },
    Record { study: Study::Closures, word: "closures", label: "Close each pipe", key: "closures" },
    Record { study: Study::Fit, word: "fit", label: "Fit to measurements", key: "fit" },
    Record { study: Study::Transient, word: "transient", label: "Water hammer", key: "transient" },
];

impl Study {
    pub fn all() -> impl Iterator<Item = Study> {
        STUDIES.iter().map(|record| record.study)
    }

    pub fn of(problem: &Problem) -> Study {
        let word = problem.text("/study");
        let named = STUDIES.iter().find(|record| same(record.word, word));
        let implied = || {
            STUDIES
                .iter()
                .rfind(|record| !problem.0[record.key].is_null())
        };
        named
            .or_else(implied)
            .map_or(Study::Instant, |record| record.study)
    }

    pub fn key(self) -> &'static str {
        STUDIES[self as usize].key
    }

    pub fn label(self) -> &'static str {
        STUDIES[self as usize].label
    }

    /// The edits that turn to it, and give it inputs to start from if it has none.
    pub fn choose(self, snapshot: Snapshot) -> Vec<Edit> {
        let record = &STUDIES[self as usize];
        let mut changes = vec![Edit::set("/study", record.word)];
        if snapshot.problem.0[record.key].is_null() {
            let least = snapshot.either("140 kPa", "20 psi");
            changes.extend(match self {
                Study::Instant => Vec::new(),
                Study::Transient => vec![events::starter(snapshot)],
                Study::OverTime => vec![Edit::set("/duration", "24 h")],
                Study::Sizing => vec![Edit::set("/sizing", json!({ "min_pressure": least, "sizes": sizes::usual() }))],
                Study::FireFlow => {
                    let required = snapshot.either("30 L/s", "500 gpm");
                    vec![Edit::set("/fire_flow", json!({ "min_pressure": least, "required": required }))]
                }
                Study::Closures => vec![Edit::set("/closures", json!({ "min_pressure": least }))],
                Study::Fit => vec![Edit::set("/fit", json!({ "measurements": [], "groups": [{ "name": "all pipes", "pipes": "all" }] }))],
            });
        }
        changes
    }
}

pub fn group(root: &RowBuilder) -> Group {
    let option =
        |study: Study| Button::new(study.label(), edits(move |snapshot| study.choose(snapshot)));
    let chosen = Study::of(root.problem) as usize;
    Group::new(
        "study",
        "",
        vec![root.choice("study", "Study", Some(chosen), Study::all().map(option))],
    )
}
