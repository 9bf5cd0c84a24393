//! The options of water quality, `[QUALITY]`, `[SOURCES]`, `[REACTIONS]` and `[MIXING]`.

use super::ranges::Elements;
use super::{Parser, find};
use crate::formats::inp::keywords::{MIXINGS, SOURCES};
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::times::HOUR;
use crate::network::{
    CHLORINE_DIFFUSIVITY, Mixing, NodeKind, Source, SourceKind, Tank, Tracked, WallOrder,
};
use crate::problem::field::Range::{Any, NonNegative};

/// A diffusivity above this is relative to chlorine's. A smaller one is the diffusivity itself.
const LEAST_RELATIVE_DIFFUSIVITY: f64 = 1e-4;

impl Parser<'_> {
    pub(super) fn quality_option(&mut self, line: &Line) -> LineResult<()> {
        let quality = &mut self.network.quality;
        if !line.sets_quality() || line.tokens.len() < 2 {
            return Ok(());
        }
        if line.is(0, "TOLER") {
            quality.tolerance = line.number(1, "tolerance", NonNegative)?;
        } else if line.is(0, "DIFF") {
            quality.diffusivity = match line.number(1, "diffusivity", NonNegative)? {
                relative if relative > LEAST_RELATIVE_DIFFUSIVITY => relative,
                absolute => absolute * self.sizes.length.powi(2) / CHLORINE_DIFFUSIVITY,
            };
        } else if line.is(1, "NONE") {
            quality.tracked = Tracked::Nothing;
        } else if line.is(1, "AGE") {
            quality.tracked = Tracked::Age;
        } else if line.is(1, "TRACE") {
            let node = find(&self.nodes, line.word(2, "node to trace")?, "node")?;
            quality.tracked = Tracked::Trace(node);
        } else {
            quality.tracked = Tracked::Chemical;
            quality.name = line.tokens[1].into();
            quality.unit = line.get(2).unwrap_or("mg/L").into();
        }
        Ok(())
    }

    pub(super) fn initial_quality(&mut self, line: &Line) -> LineResult<()> {
        let last = line.value_index();
        let value = line.number(last, "initial quality", NonNegative)?;
        for node in self.named(Elements::Nodes, &line.tokens[..last], line)? {
            let water = self.network.nodes[node].water.get_or_insert_default();
            match self.network.quality.tracked {
                Tracked::Age => water.age = value * HOUR,
                _ => water.concentration = value,
            }
        }
        Ok(())
    }

    /// The type may be left out.
    pub(super) fn source(&mut self, line: &Line) -> LineResult<()> {
        let node = find(&self.nodes, line.tokens[0], "node")?;
        let kind = line.choice(1, "type", &SOURCES).ok();
        let strength = if kind.is_some() { 2 } else { 1 };
        let source = Source {
            kind: kind.unwrap_or(SourceKind::Concentration),
            strength: line.number(strength, "strength", Any)?,
            pattern: match line.get(strength + 1) {
                Some("*") => None,
                _ => self.pattern_at(line, strength + 1)?,
            },
        };
        let water = &mut self.network.nodes[node as usize].water;
        water.get_or_insert_default().source = Some(source);
        Ok(())
    }

    /// It is read first, since it sets the unit of every wall rate.
    pub(super) fn wall_order(&mut self, line: &Line) -> LineResult<()> {
        if line.starts_with(["ORDER", "WALL"]) {
            self.network.quality.wall_order = match line.number(line.value_index(), "order", Any)? {
                0.0 => WallOrder::Zero,
                1.0 => WallOrder::First,
                _ => return Err("The order of a wall reaction is 0 or 1.".into()),
            };
        }
        Ok(())
    }

    pub(super) fn reaction(&mut self, line: &Line) -> LineResult<()> {
        if line.tokens.len() < 3 {
            line.remark(format!(
                "{} is too short, so it was left out, as in EPANET.",
                line.quoted()
            ));
            return Ok(());
        }
        if line.starts_with(["ORDER", "WALL"]) {
            return Ok(());
        }
        let value = line.number(line.value_index(), "coefficient", Any)?;
        let quality = &mut self.network.quality;
        let at_wall = value * self.sizes.wall(quality.wall_order);
        if line.starts_with(["ORDER", "BULK"]) {
            quality.bulk_order = value.clamp(-10.0, 10.0);
        } else if line.starts_with(["ORDER", "TANK"]) {
            quality.tank_order = value.clamp(-10.0, 10.0);
        } else if line.starts_with(["GLOB", "BULK"]) {
            quality.bulk_rate = value;
        } else if line.starts_with(["GLOB", "WALL"]) {
            quality.wall_rate = at_wall;
        } else if line.is(0, "LIMI") {
            quality.limit = value;
        } else if line.is(0, "ROUG") {
            quality.roughness_correlation = at_wall;
        } else {
            return self.own_rate(line, value, at_wall);
        }
        Ok(())
    }

    fn own_rate(&mut self, line: &Line, in_bulk: f64, at_wall: f64) -> LineResult<()> {
        let ids = &line.tokens[1..line.value_index()];
        if line.is(0, "TANK") {
            return self.change_tanks(ids, line, |tank| tank.bulk_rate = Some(in_bulk));
        }
        if !line.is_any(0, &["BULK", "WALL"]) {
            return Err(
                "A line here starts with ORDER, GLOBAL, BULK, WALL, TANK, LIMITING or ROUGHNESS, \
                and ORDER and GLOBAL go on with BULK or WALL."
                    .into(),
            );
        }
        for link in self.named(Elements::Links, ids, line)? {
            let link = &mut self.network.links[link];
            if link.is_pipe() && line.is(0, "BULK") {
                link.rates.get_or_insert_default().bulk = Some(in_bulk);
            } else if link.is_pipe() {
                link.rates.get_or_insert_default().wall = Some(at_wall);
            }
        }
        Ok(())
    }

    pub(super) fn mixing(&mut self, line: &Line) -> LineResult<()> {
        if line.tokens.len() < 2 {
            return Ok(());
        }
        let mut mixing = line.choice(1, "mixing model", &MIXINGS)?;
        if let Mixing::TwoCompartment(share) = &mut mixing
            && let given @ 1e-20..1.0 = line.number_or(2, "fraction", NonNegative, 1.0)?
        {
            *share = given;
        }
        self.change_tanks(&line.tokens[..1], line, |tank| tank.mixing = mixing)
    }

    /// Other nodes among those named are passed over.
    fn change_tanks(
        &mut self,
        ids: &[&str],
        line: &Line,
        change: impl Fn(&mut Tank),
    ) -> LineResult<()> {
        for node in self.named(Elements::Nodes, ids, line)? {
            if let NodeKind::Tank(tank) = &mut self.network.nodes[node].kind {
                change(tank);
            }
        }
        Ok(())
    }
}
