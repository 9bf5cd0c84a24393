//! A problem document, with its topic and what it teaches.

use crate::forms::search::Query;
use crate::physics::fittings::FITTINGS;
use crate::problem::Problem;
use serde_json::json;

pub struct Example {
    pub id: &'static str,
    pub topic: &'static str,
    pub teaches: &'static str,
    pub(super) text: &'static str,
}

impl Example {
    pub fn problem(&self) -> Problem {
        Problem::from_json(self.text).unwrap_or(Problem(json!({})))
    }

    /// Whether every word of `query` is somewhere in it.
    pub fn matches(&self, query: &str) -> bool {
        let mut text = [self.topic, self.teaches, self.text].join(" ");
        for fitting in FITTINGS {
            if self.text.contains(&format!("\"{}\"", fitting.key)) {
                text = format!("{text} {}", fitting.title());
            }
        }
        Query::new(query).misses(&text) == 0
    }
}
