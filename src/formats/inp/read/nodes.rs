//! `[JUNCTIONS]`, `[RESERVOIRS]` and `[TANKS]`.

use super::{Parser, find};
use crate::formats::inp::lines::{Line, LineResult};
use crate::network::{Name, Node, NodeKind, Tank};
use crate::problem::field::Range::{Any, NonNegative};
use crate::words::excerpt;

/// A tank of no diameter is a reservoir. But between its limits it acts as any other tank at one
/// instant, so one with a volume curve can keep that and its levels.
fn is_reservoir(tank: &Tank) -> bool {
    let is_between = tank.min_level < tank.level && tank.level < tank.max_level;
    tank.diameter == 0.0 && !(is_between && tank.volume_curve.is_some())
}

impl<'a> Parser<'a> {
    /// Adds the node before its values are read, so that one bad number does not fail every pipe
    /// that names it.
    fn declare_node(&mut self, line: &Line<'a>) -> LineResult<usize> {
        let id = line.tokens[0];
        let index = self.network.nodes.len();
        let node = Node {
            id: self.network.intern(id),
            description: self.network.intern(line.comment()),
            elevation: 0.0,
            kind: NodeKind::Junction,
            place: None,
            water: None,
        };
        self.network.nodes.push(node);
        match self.nodes.insert(id, index as u32) {
            Some(_) => Err(format!("There is already a node “{}”.", excerpt(id))),
            None => Ok(index),
        }
    }

    pub(super) fn junction(&mut self, line: &Line<'a>) -> LineResult<()> {
        let node = self.declare_node(line)?;
        let elevation = line.number_or(1, "elevation", Any, 0.0)?;
        self.network.nodes[node].elevation = elevation * self.sizes.length;
        self.demand(line, 2, node as u32, Name::default())
    }

    /// Either section may hold either kind.
    pub(super) fn reservoir_or_tank(&mut self, line: &Line<'a>) -> LineResult<()> {
        let node = self.declare_node(line)?;
        let elevation = line.number(1, "elevation", Any)? * self.sizes.length;
        if line.tokens.len() <= 3 {
            let pattern = self.pattern_at(line, 2)?;
            self.make_reservoir(node, elevation, pattern);
            return Ok(());
        }
        let tank = self.tank(line)?;
        if is_reservoir(&tank) {
            line.remark(
                "A tank of no diameter is a reservoir, as in EPANET: it is never full or empty.",
            );
            if tank.volume_curve.is_some() {
                self.fixed_levels.insert(node as u32, tank.level);
            }
            self.make_reservoir(node, elevation + tank.level, None);
            return Ok(());
        }
        if !(tank.min_level..=tank.max_level).contains(&tank.level) {
            return Err("The initial level must lie between the minimum and the maximum.".into());
        }
        let node = &mut self.network.nodes[node];
        node.elevation = elevation;
        node.kind = NodeKind::Tank(Box::new(tank));
        Ok(())
    }

    fn make_reservoir(&mut self, node: usize, head: f64, pattern: Option<u32>) {
        let node = &mut self.network.nodes[node];
        node.elevation = head;
        node.kind = NodeKind::Reservoir { head, pattern };
    }

    fn tank(&self, line: &Line) -> LineResult<Tank> {
        let size = self.sizes.length;
        Ok(Tank {
            level: line.number(2, "initial level", NonNegative)? * size,
            min_level: line.number(3, "minimum level", NonNegative)? * size,
            max_level: line.number(4, "maximum level", NonNegative)? * size,
            diameter: line.number(5, "diameter", NonNegative)? * size,
            min_volume: line.number_or(6, "minimum volume", NonNegative, 0.0)? * size.powi(3),
            volume_curve: self.volume_curve(line)?,
            overflow: line.is(8, "YES"),
            ..Tank::default()
        })
    }

    /// An asterisk holds the place of no curve.
    fn volume_curve(&self, line: &Line) -> LineResult<Option<String>> {
        let id = line.get(7).unwrap_or_default();
        if id.is_empty() || id.starts_with('*') {
            return Ok(None);
        }
        find(&self.curve_ids, id, "curve")?;
        Ok(Some(id.into()))
    }
}
