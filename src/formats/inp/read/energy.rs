//! `[ENERGY]`.

use super::curves::with_x_rising;
use super::{Parser, find};
use crate::formats::inp::lines::{Line, LineResult};
use crate::network::{LinkKind, Pump};
use crate::problem::field::Range::{NonNegative, Positive};
use crate::words::excerpt;

#[derive(Clone, Copy)]
enum Item {
    Price,
    Pattern,
    Efficiency,
}

const ITEMS: [(&str, Item); 3] = [
    ("PRICE", Item::Price),
    ("PATT", Item::Pattern),
    ("EFFI", Item::Efficiency),
];

impl Parser<'_> {
    /// The value is the last word, and what it is of the one before.
    pub(super) fn energy(&mut self, line: &Line) -> LineResult<()> {
        let value = line.value_index().max(2);
        if line.is(0, "DEMAN") {
            self.network.tariff.demand_charge = line.number(2, "demand charge", NonNegative)?;
            return Ok(());
        }
        if !line.is_any(0, &["GLOB", "PUMP"]) {
            return Err("A line here starts with GLOBAL, PUMP or DEMAND CHARGE.".into());
        }
        let item = line.choice(value - 1, "part of a tariff", &ITEMS)?;
        if line.is(0, "PUMP") {
            return self.pump_energy(line, item);
        }
        match item {
            Item::Price => self.network.tariff.price = line.number(value, "price", NonNegative)?,
            Item::Pattern => self.network.tariff.pattern = self.pattern_at(line, value)?,
            Item::Efficiency => {
                let percent = line.number(value, "efficiency", Positive)?;
                self.network.tariff.efficiency = percent.min(100.0) / 100.0;
            }
        }
        Ok(())
    }

    fn pump_named(&mut self, id: &str) -> LineResult<&mut Pump> {
        match &mut self.network.links[find(&self.links, id, "pump")? as usize].kind {
            LinkKind::Pump(pump) => Ok(pump),
            _ => Err(format!("Link {} is not a pump.", excerpt(id))),
        }
    }

    fn pump_energy(&mut self, line: &Line, item: Item) -> LineResult<()> {
        let id = line.tokens[1];
        let value = line.value_index();
        match item {
            Item::Price => {
                let price = line.number(value, "price", NonNegative)?;
                self.pump_named(id)?.metering.price = (price > 0.0).then_some(price);
            }
            Item::Pattern => {
                self.pump_named(id)?.metering.pattern = self.pattern_at(line, value)?
            }
            // One that a document gives already stays.
            Item::Efficiency if !self.pump_named(id)?.efficiencies.is_empty() => {}
            Item::Efficiency => {
                let curve = line.tokens[value];
                let points = self.take_curve(curve, self.sizes.efficiency_curve())?;
                let held = |(flow, share): (f64, f64)| (flow.max(0.0), share.clamp(0.0, 1.0));
                let points = with_x_rising(points.into_iter().map(held).collect(), line);
                if points.iter().all(|(_, share)| *share == 0.0) {
                    return Err("Its curve has no efficiency above zero.".into());
                }
                let pump = self.pump_named(id)?;
                pump.efficiencies = points;
                pump.metering.efficiency_id = curve.into();
            }
        }
        Ok(())
    }
}
