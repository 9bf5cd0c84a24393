//! The account of water, or of what it carries, over a run.

use serde::{Deserialize, Serialize};

/// In m³; or for quality, in m³ times the quality.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Balance {
    pub stored_at_start: f64,
    /// From reservoirs, inflows and sources.
    pub supplied: f64,
    /// Made by reactions, and negative for decay.
    pub reacted: f64,
    /// By demands, emitters and leaks, and into reservoirs.
    pub drawn: f64,
    pub spilled: f64,
    pub stored_at_end: f64,
}

impl Balance {
    /// What is not accounted for.
    pub fn missing(&self) -> f64 {
        self.stored_at_start + self.supplied + self.reacted
            - self.drawn
            - self.spilled
            - self.stored_at_end
    }

    /// That, as a share of all that there has been.
    pub fn error(&self) -> f64 {
        let whole = self.stored_at_start + self.supplied + self.reacted.max(0.0);
        if whole > 0.0 {
            self.missing() / whole
        } else {
            0.0
        }
    }
}
