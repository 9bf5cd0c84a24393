//! How long a network is run for, and what its pumping costs.

use crate::units::clock::HOUR;
use serde::{Deserialize, Serialize};

/// In seconds.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Times {
    pub duration: f64,
    pub hydraulic_step: f64,
    pub report_step: f64,
    pub report_start: f64,
    /// With none, a tenth of the hydraulic step; and so for rules.
    pub quality_step: Option<f64>,
    pub rule_step: Option<f64>,
}

impl Default for Times {
    fn default() -> Times {
        Times {
            duration: 0.0,
            hydraulic_step: HOUR,
            report_step: HOUR,
            report_start: 0.0,
            quality_step: None,
            rule_step: None,
        }
    }
}

/// What holds for each pump that has none of its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tariff {
    pub efficiency: f64,
    /// For a kilowatt-hour.
    pub price: f64,
    pub pattern: Option<u32>,
    /// For each kilowatt of the most that all pumps draw together.
    pub demand_charge: f64,
}

impl Default for Tariff {
    fn default() -> Tariff {
        Tariff {
            efficiency: 0.75,
            price: 0.0,
            pattern: None,
            demand_charge: 0.0,
        }
    }
}
