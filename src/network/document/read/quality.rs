//! Water quality: what is tracked, its sources and its reactions.

use super::Builder;
use crate::error::Result;
use crate::network::document::fields::*;
use crate::network::{Quality, Rates, Source, SourceKind, Tracked, WallOrder, Water};
use crate::problem::reader::Object;
use crate::units::clock::DAY;

const KEYS: &[&str] = &[
    "type",
    "node",
    "name",
    "unit",
    "tolerance",
    "diffusivity",
    "bulk_rate",
    "bulk_order",
    "tank_order",
    "wall",
    "wall_rate",
    "wall_flux",
    "limit",
    "roughness_correlation",
];
/// The traced node is found once the nodes are read.
const TYPES: [(&str, Tracked); 4] = [
    ("none", Tracked::Nothing),
    ("age", Tracked::Age),
    ("trace", Tracked::Trace(0)),
    ("chemical", Tracked::Chemical),
];
const WALL_ORDERS: [(&str, WallOrder); 2] = [
    ("first_order", WallOrder::First),
    ("zero_order", WallOrder::Zero),
];

/// Per day. The key of the other order is passed over, so that it is there on switching back.
fn wall_rate(given: &Object, order: WallOrder) -> Result<Option<f64>> {
    Ok(match order {
        WallOrder::First => given.optional(WALL_RATE)?.map(|speed| speed * DAY),
        WallOrder::Zero => given.optional(WALL_FLUX)?,
    })
}

impl Builder<'_> {
    pub(super) fn read_quality(&mut self) -> Result<()> {
        let Some(given) = self.root.object("quality")? else {
            return Ok(());
        };
        given.allow(&[KEYS])?;
        let usual = Quality::default();
        let Some(tracked) = given.choice("type", &TYPES)? else {
            let message = "Say what is tracked, as the type: age, trace, chemical or none.";
            return Err(given.error("type", "missing", message));
        };
        let implied = if given.has("wall_flux") && !given.has("wall_rate") {
            WallOrder::Zero
        } else {
            WallOrder::First
        };
        let wall_order = given.choice("wall", &WALL_ORDERS)?.unwrap_or(implied);
        self.network.quality = Quality {
            tracked,
            name: given.text("name")?.map_or(usual.name, Into::into),
            unit: given.text("unit")?.map_or(usual.unit, Into::into),
            tolerance: given.or(TOLERANCE, usual.tolerance)?,
            diffusivity: given.or(DIFFUSIVITY, usual.diffusivity)?,
            bulk_rate: given.or(BULK_RATE, 0.0)?,
            bulk_order: given.or(BULK_ORDER, usual.bulk_order)?,
            tank_order: given.or(TANK_ORDER, usual.tank_order)?,
            wall_rate: wall_rate(&given, wall_order)?.unwrap_or(0.0),
            wall_order,
            limit: given.or(LIMIT, 0.0)?,
            roughness_correlation: given.or(CORRELATION, 0.0)?,
        };
        Ok(())
    }

    pub(super) fn read_traced_node(&mut self) -> Result<()> {
        if let Tracked::Trace(node) = &mut self.network.quality.tracked {
            *node = self.nodes.find(&self.root.needed("quality")?, "node")?;
        }
        Ok(())
    }

    pub(super) fn water(&self, node: &Object) -> Result<Option<Box<Water>>> {
        let source = node.object("source")?.map(|given| self.source(&given));
        let water = Water {
            age: node.or(INITIAL_AGE, 0.0)?,
            concentration: node.or(INITIAL_CONCENTRATION, 0.0)?,
            source: source.transpose()?,
        };
        let is_given = water.age != 0.0 || water.concentration != 0.0 || water.source.is_some();
        Ok(is_given.then(|| Box::new(water)))
    }

    fn source(&self, given: &Object) -> Result<Source> {
        given.allow(&[&["type", "strength", "pattern"]])?;
        let kind = given.choice("type", &SourceKind::ALL)?;
        Ok(Source {
            kind: kind.unwrap_or(SourceKind::Concentration),
            strength: given.get(STRENGTH)?,
            pattern: self.patterns.optional(given, "pattern")?,
        })
    }

    pub(super) fn rates(&self, pipe: &Object) -> Result<Option<Box<Rates>>> {
        let rates = Rates {
            bulk: pipe.optional(BULK_RATE)?,
            wall: wall_rate(pipe, self.network.quality.wall_order)?,
        };
        Ok(rates.bulk.or(rates.wall).map(|_| Box::new(rates)))
    }
}
