//! Junctions, reservoirs and tanks.

use super::Builder;
use crate::error::Result;
use crate::limits;
use crate::network::document::fields::*;
use crate::network::{Demand, Emitter, Mixing, Node, NodeKind, Tank};
use crate::problem::reader::Object;

const NODE_KEYS: &[&str] = &[
    "id",
    "elevation",
    "x",
    "y",
    "description",
    "initial_age",
    "initial_concentration",
    "source",
];
const JUNCTION_KEYS: &[&str] = &[
    "demand",
    "inflow",
    "pattern",
    "demands",
    "emitter",
    "emitter_pressure",
    "surge_tank",
    "air_vessel",
    "air_valve",
    "head",
    "tank",
];
const TANK_KEYS: &[&str] = &[
    "level",
    "min_level",
    "max_level",
    "diameter",
    "min_volume",
    "volume_curve",
    "volumes",
    "overflow",
    "mixing",
    "inlet_share",
    "bulk_rate",
];

impl<'a> Builder<'a> {
    pub(super) fn read_node(&mut self, given: &Object<'a>) -> Result<()> {
        check_keys(given)?;
        let id = self.nodes.add(given, &mut self.network)?;
        let index = self.network.nodes.len() as u32;
        let kind = match given.object("tank")? {
            Some(given) => NodeKind::Tank(Box::new(tank(&given)?)),
            None if given.has("head") => NodeKind::Reservoir {
                head: given.get(HEAD)?,
                pattern: self.patterns.optional(given, "pattern")?,
            },
            None => NodeKind::Junction,
        };
        self.read_demand(given, index)?;
        if let Some(inflow) = given.optional(INFLOW)? {
            self.add_demand(given, index, -inflow)?;
        }
        given.each("demands", limits::POINTS, |category| {
            category.allow(&[&["demand", "pattern", "category"]])?;
            self.read_demand(category, index)
        })?;
        self.read_emitter(given, index)?;
        let usual_elevation = match kind {
            NodeKind::Reservoir { head, .. } => head,
            _ => 0.0,
        };
        let node = Node {
            id,
            kind,
            elevation: given.or(ELEVATION, usual_elevation)?,
            place: given.optional(X)?.zip(given.optional(Y)?).map(Into::into),
            description: self.text(given, "description")?,
            water: self.water(given)?,
        };
        self.network.nodes.push(node);
        Ok(())
    }

    fn read_demand(&mut self, given: &Object, node: u32) -> Result<()> {
        match given.optional(DEMAND)? {
            Some(base) => self.add_demand(given, node, base),
            None => Ok(()),
        }
    }

    fn add_demand(&mut self, given: &Object, node: u32, base: f64) -> Result<()> {
        let category = self.text(given, "category")?;
        let own = self.patterns.optional(given, "pattern")?;
        self.network.demands.push(Demand {
            node,
            base,
            pattern: own.or(self.network.options.default_pattern),
            by_default: own.is_none(),
            category,
        });
        Ok(())
    }

    fn read_emitter(&mut self, given: &Object, node: u32) -> Result<()> {
        if let Some(flow) = given.optional(EMITTER)?
            && flow > 0.0
        {
            let head = self.optional_head(given, EMITTER_PRESSURE)?.unwrap_or(1.0);
            let coefficient = flow / head.powf(self.network.options.emitter_exponent);
            self.network.emitters.push(Emitter { node, coefficient });
        }
        Ok(())
    }
}

fn check_keys(given: &Object) -> Result<()> {
    let own: &[&str] = match given.at_most_one(&["head", "tank"], "the node's level")? {
        Some(_) if given.has("demand") => {
            let message = "A node has a fixed head or a demand, not both.";
            return Err(given.error("demand", "conflict", message));
        }
        Some(_) if given.has("inflow") => {
            let message = "A node has a fixed head or an inflow, not both.";
            return Err(given.error("inflow", "conflict", message));
        }
        Some("head") => &["head", "pattern"],
        Some(_) => &["tank"],
        None => JUNCTION_KEYS,
    };
    given.allow(&[NODE_KEYS, own])
}

fn tank(given: &Object) -> Result<Tank> {
    given.allow(&[TANK_KEYS])?;
    let level = given.get(LEVEL)?;
    let min_level = given.or(MIN_LEVEL, 0.0)?;
    let volumes = given.pairs("volumes", [TABLE_LEVEL, TABLE_VOLUME])?;
    let top = volumes.last().map_or(2.0 * level + 1.0, |(top, _)| *top);
    let max_level = given.or(MAX_LEVEL, top)?;
    given.require(
        (min_level..=max_level).contains(&level),
        "level",
        "The water depth must lie between the least and the greatest.",
    )?;
    let tank = Tank {
        level,
        min_level,
        max_level,
        diameter: given.or(TANK_DIAMETER, 10.0)?,
        min_volume: given.or(MIN_VOLUME, 0.0)?,
        volume_curve: given.text("volume_curve")?.map(Into::into),
        overflow: given.flag("overflow")?.unwrap_or(false),
        volumes,
        mixing: match given.choice("mixing", &Mixing::ALL)?.unwrap_or_default() {
            Mixing::TwoCompartment(all) => Mixing::TwoCompartment(given.or(INLET_SHARE, all)?),
            other => other,
        },
        bulk_rate: given.optional(BULK_RATE)?,
    };
    if !tank.volumes.is_empty() {
        let checked = tank.check_volumes(&tank.volumes);
        checked.map_err(|cause| given.invalid("volumes", cause))?;
    }
    Ok(tank)
}
