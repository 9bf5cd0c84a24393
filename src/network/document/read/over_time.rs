//! The times of a run, and the tariff.

use super::Builder;
use crate::error::Result;
use crate::network::document::fields::*;
use crate::network::{Tariff, Times};
use crate::problem::machine::EFFICIENCY;

pub const KEYS: &[&str] = &[
    "duration",
    "hydraulic_step",
    "report_step",
    "report_start",
    "quality_step",
    "rule_step",
    "rules",
    "energy",
    "quality",
];

impl Builder<'_> {
    pub(super) fn read_times(&mut self) -> Result<()> {
        let root = &self.root;
        let usual = Times::default();
        self.network.times = Times {
            duration: root.or(DURATION, usual.duration)?,
            hydraulic_step: root.or(HYDRAULIC_STEP, usual.hydraulic_step)?,
            report_step: root.or(REPORT_STEP, usual.report_step)?,
            report_start: root.or(REPORT_START, usual.report_start)?,
            quality_step: root.optional(QUALITY_STEP)?,
            rule_step: root.optional(RULE_STEP)?,
        };
        Ok(())
    }

    pub(super) fn read_tariff(&mut self) -> Result<()> {
        let Some(given) = self.root.object("energy")? else {
            return Ok(());
        };
        given.allow(&[&["efficiency", "price", "pattern", "demand_charge"]])?;
        self.network.tariff = Tariff {
            efficiency: given.or(EFFICIENCY, Tariff::default().efficiency)?,
            price: given.or(PRICE, 0.0)?,
            pattern: self.patterns.optional(&given, "pattern")?,
            demand_charge: given.or(DEMAND_CHARGE, 0.0)?,
        };
        Ok(())
    }
}
