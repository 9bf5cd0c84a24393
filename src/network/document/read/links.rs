//! Pipes, pumps and valves.

use super::{Builder, id_text};
use crate::error::Result;
use crate::network::document::fields::*;
use crate::network::{
    InitialFlow, Leak, Link, LinkKind, Metering, Pump, Status, Valve, ValveKind, Vertex,
};
use crate::physics::friction::{Method, ROUGHEST};
use crate::physics::loss::{Conduit, Pipe, Wall};
use crate::physics::pump::Curve;
use crate::physics::section::Shape;
use crate::problem::machine::{self, EFFICIENCY};
use crate::problem::pipe::{self, DIAMETER, K};
use crate::problem::reader::Object;
use crate::units::Dim;

const LINK_KEYS: &[&str] = &[
    "id",
    "from",
    "to",
    "status",
    "initial_flow",
    "vertices",
    "description",
];
const PIPE_KEYS: &[&str] = &[
    "id",
    "from",
    "to",
    "status",
    "initial_flow",
    "vertices",
    "description",
    "check_valve",
    "leak_area",
    "leak_growth",
    "bulk_rate",
    "wall_rate",
    "wall_flux",
    "wave_speed",
    "wall",
];
const STATUSES: [(&str, Status); 3] = [
    ("open", Status::Open),
    ("closed", Status::Closed),
    ("active", Status::Auto),
];

impl<'a> Builder<'a> {
    pub(super) fn read_link(&mut self, given: &Object<'a>) -> Result<()> {
        let kind = self.link_kind(given)?;
        let id = self.links.add(given, &mut self.network)?;
        let from = self.nodes.find(given, "from")?;
        let to = self.nodes.find(given, "to")?;
        if from == to {
            return Err(given.invalid("to", "It starts and ends at the same node."));
        }
        self.read_link_lists(given)?;
        let link = Link {
            id,
            ends: [from, to],
            kind,
            description: self.text(given, "description")?,
            status: given.choice("status", &STATUSES)?.unwrap_or(Status::Auto),
            rates: self.rates(given)?,
        };
        self.network.links.push(link);
        Ok(())
    }

    /// What few links have, and the model keeps in lists of their own.
    fn read_link_lists(&mut self, given: &Object) -> Result<()> {
        let network = &mut self.network;
        let link = network.links.len();
        if let Some(flow) = given.optional(INITIAL_FLOW)? {
            network.by_hand.flows.push(InitialFlow { link, flow });
        }
        let link = link as u32;
        let area = given.or(LEAK_AREA, 0.0)?;
        let growth = given.or(LEAK_GROWTH, 0.0)?;
        if area != 0.0 || growth != 0.0 {
            network.leaks.push(Leak { link, area, growth });
        }
        for place in given.rows("vertices", [X, Y])? {
            network.vertices.push(Vertex { link, place });
        }
        Ok(())
    }

    fn link_kind(&self, given: &Object) -> Result<LinkKind> {
        if self.network.is_unitless() && !given.has("resistance") {
            let message = "With no units, every link must be a pipe given by r and n.";
            return Err(given.error("resistance", "needs_units", message));
        }
        let Some(key) = given.at_most_one(&["pump", "valve"], "what the link is")? else {
            let mut conduit = self.conduit(given)?;
            if let Conduit::Resistance { r, n } = &mut conduit
                && let Some(units) = self.network.units.own.resistance
                && !given.is_typed_as("resistance", Dim::Resistance)
            {
                *r *= units.size(*n);
            }
            self.check_viscosity(&conduit)?;
            return Ok(LinkKind::Pipe {
                conduit,
                check_valve: given.flag("check_valve")?.unwrap_or(false),
            });
        };
        given.allow(&[LINK_KEYS, &[key]])?;
        let given = given.needed(key)?;
        Ok(match key {
            "pump" => LinkKind::Pump(Box::new(self.pump(&given)?)),
            _ => LinkKind::Valve(Box::new(self.valve(&given)?)),
        })
    }

    fn check_viscosity(&self, conduit: &Conduit) -> Result<()> {
        let is_rough = |pipe: &Pipe| matches!(pipe.wall, Wall::Rough(..));
        if self.network.setting.has_viscosity() || !conduit.pipe().is_some_and(is_rough) {
            return Ok(());
        }
        let message = "Give the viscosity, since the friction of a pipe given by its roughness depends on the Reynolds number.";
        Err(self.root.error("fluid/viscosity", "missing", message))
    }

    /// EPANET's formulas take a roughness above the pipe's radius, so that is only warned of.
    fn conduit(&self, given: &Object) -> Result<Conduit> {
        let refusal = match pipe::conduit(given, PIPE_KEYS) {
            Err(refusal) if self.network.options.epanet => refusal,
            read => return read,
        };
        let plain = given
            .allow(&[PIPE_KEYS, &["length", "diameter", "roughness", "k"]])
            .is_ok();
        match [pipe::LENGTH, DIAMETER, pipe::ROUGHNESS].map(|field| given.get(field)) {
            [Ok(length), Ok(diameter), Ok(height)]
                if plain && length > 0.0 && height / diameter > ROUGHEST =>
            {
                Ok(Conduit::Pipe(Pipe {
                    length,
                    shape: Shape::Circle { diameter },
                    wall: Wall::Rough(height, Method::Auto),
                    k: given.or(pipe::K_SUM, 0.0)?,
                    length_ratio: 0.0,
                }))
            }
            _ => Err(refusal),
        }
    }

    fn pump(&self, given: &Object) -> Result<Pump> {
        let own = [
            "pattern",
            "efficiency",
            "curve_id",
            "efficiency_id",
            "price",
            "price_pattern",
            "inertia",
        ];
        given.allow(&[machine::DUTIES, machine::AFFINITY_KEYS, &own])?;
        if given.has("power") {
            self.require_density("a pump is given by its power")?;
        }
        let mut efficiencies = machine::efficiencies(given)?;
        let efficiency = if efficiencies.is_empty() {
            let stated = given.optional(EFFICIENCY)?;
            efficiencies.extend(stated.map(|efficiency| (0.0, efficiency)));
            stated.unwrap_or(1.0)
        } else {
            let message = "In a network, a pump given by its power needs one efficiency.";
            // EPANET's power is that given to the water, whatever the efficiency.
            let is_clear = self.network.options.epanet || !given.has("power");
            given.require(is_clear, "efficiency", message)?;
            1.0
        };
        let mut duty = machine::duty(given, self.network.lift_per_watt(efficiency))?;
        given.require(
            !duty.curve().is_some_and(Curve::has_dip),
            "curve",
            "This head falls and then rises again, so a network could have several answers. \
             Give only the part of the curve on which the pump runs.",
        )?;
        let affinity = machine::affinity(given)?;
        if let Some(impeller) = affinity.impeller {
            duty = duty.scaled(impeller.flow_factor(), impeller.head_factor());
            for (flow, _) in &mut efficiencies {
                *flow *= impeller.flow_factor();
            }
        }
        Ok(Pump {
            duty,
            efficiencies,
            curve_id: name_at(given, "curve_id"),
            speed: affinity.speed,
            pattern: self.patterns.optional(given, "pattern")?,
            metering: Metering {
                price: given.optional(PRICE)?,
                pattern: self.patterns.optional(given, "price_pattern")?,
                efficiency_id: name_at(given, "efficiency_id"),
            },
        })
    }

    fn valve(&self, given: &Object) -> Result<Valve> {
        given.allow(&[&["type", "diameter", "setting", "k", "curve", "curve_id"]])?;
        let Some(kind) = given.choice("type", &ValveKind::ALL)? else {
            let message = "Give the valve's type: prv, psv, fcv, tcv, pbv, gpv or pcv.";
            return Err(given.error("type", "missing", message));
        };
        Ok(Valve {
            kind,
            curve: valve_curve(given, kind)?,
            setting: match kind {
                ValveKind::Gpv => 0.0,
                _ => self.setting(given, kind.dim())?,
            },
            diameter: given.get(DIAMETER)?,
            k: given.or(K, 0.0)?,
            curve_id: name_at(given, "curve_id"),
        })
    }
}

fn valve_curve(given: &Object, kind: ValveKind) -> Result<Vec<(f64, f64)>> {
    let columns = match kind {
        ValveKind::Gpv => [VALVE_FLOW, CURVE_LOSS],
        _ => [CURVE_OPENING, CURVE_CAPACITY],
    };
    let curve = given.pairs("curve", columns)?;
    given.require(
        curve.is_sorted_by(|(a, _), (b, _)| a < b),
        "curve",
        "The curve's first column must rise from row to row.",
    )?;
    given.require(
        kind != ValveKind::Gpv || curve.len() >= 2,
        "curve",
        "A general-purpose valve needs a curve of at least two points.",
    )?;
    Ok(curve)
}

fn name_at(given: &Object, key: &str) -> String {
    given
        .value(key)
        .and_then(id_text)
        .unwrap_or_default()
        .into()
}
