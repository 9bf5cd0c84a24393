//! Whether and how Hardy Cross is to be run.

use super::{Builder, id_text};
use crate::error::Result;
use crate::limits;
use crate::network::{Leg, Tables};
use crate::words::excerpt;
use serde_json::Value;

const MINUS_SIGNS: [char; 2] = ['-', '−'];
const TABLES: &[(&str, Tables)] = &[
    ("per_loop", Tables::PerLoop),
    ("per_iteration", Tables::PerIteration),
];

impl Builder<'_> {
    pub(super) fn read_by_hand(&mut self) -> Result<()> {
        let root = &self.root;
        let wanted = root.choice("solver", &[("gradient", false), ("hardy_cross", true)])?;
        let simultaneous =
            root.choice("update", &[("sequential", false), ("simultaneous", true)])?;
        self.network.by_hand.wanted = wanted.unwrap_or(root.has("loops") || simultaneous.is_some());
        self.network.by_hand.simultaneous = simultaneous.unwrap_or(false);
        self.network.by_hand.tables = root.choice("tables", TABLES)?.unwrap_or_default();
        for (index, given) in root.list("loops", limits::PARTS)?.iter().enumerate() {
            let legs = self.legs(index, given)?;
            self.network.by_hand.loops.push(legs);
        }
        Ok(())
    }

    fn legs(&self, index: usize, given: &Value) -> Result<Vec<Leg>> {
        let fault = |cause: String| {
            let error = self.root.invalid(&format!("loops/{index}"), cause);
            error.within(&format!("Loop {}", index + 1))
        };
        let Some(ids) = given.as_array().filter(|ids| !ids.is_empty()) else {
            return Err(fault("List its links, in order round the loop.".into()));
        };
        let mut legs = Vec::new();
        for id in ids {
            let id = id_text(id).unwrap_or_default();
            let Some(leg) = self.leg(&id) else {
                let unsigned = excerpt(id.trim_start_matches(MINUS_SIGNS));
                return Err(fault(format!("There is no link “{unsigned}”.")));
            };
            legs.push(leg);
        }
        Ok(legs)
    }

    /// A link's own id may start with a sign, so the text is first tried whole.
    fn leg(&self, signed_id: &str) -> Option<Leg> {
        let along = |id: &str| Some(Leg::along(self.links.get(id.trim())? as usize));
        if let Some(leg) = along(signed_id) {
            return Some(leg);
        }
        match signed_id.strip_prefix(MINUS_SIGNS) {
            Some(id) => along(id).map(Leg::reversed),
            None => along(signed_id.strip_prefix('+')?),
        }
    }
}
