//! Reads a network document into the model.

mod by_hand;
mod controls;
mod ids;
mod links;
mod nodes;
mod options;
mod origin;
mod over_time;
mod quality;
mod rules;

pub use super::values::id_text;
pub use options::factors;

use super::fields;
use crate::error::Result;
use crate::limits;
use crate::network::{Name, Network};
use crate::problem::common::Property;
use crate::problem::field::Field;
use crate::problem::reader::{Object, Reader};
use crate::problem::{Problem, common};
use crate::units::Dim;
use crate::units::resistance::ResistanceUnits;
use ids::Ids;

const KEYS: &[&str] = &[
    "nodes",
    "links",
    "solver",
    "loops",
    "update",
    "tables",
    ResistanceUnits::KEY,
    "formulas",
    "patterns",
    "pattern_start",
    "pattern_step",
    "start_clock",
    "demand_multiplier",
    "emitter_exponent",
    "emitter_backflow",
    "pressure_driven",
    "controls",
    "epanet",
    "default_pattern",
    "study",
    "sizing",
    "fire_flow",
    "closures",
    "fit",
    "transient",
];

/// Reads a network a slice at a time, so that a page can stay alive meanwhile.
pub struct Builder<'a> {
    root: Object<'a>,
    network: Network,
    nodes: Ids<'a>,
    links: Ids<'a>,
    patterns: Ids<'a>,
}

pub fn read(problem: &Problem) -> Result<Network> {
    let reader = Reader::new(problem);
    let mut builder = Builder::new(reader.root()?)?;
    builder.advance(usize::MAX)?;
    builder.finish()
}

impl<'a> Builder<'a> {
    pub fn new(root: Object<'a>) -> Result<Self> {
        root.allow(&[common::KEYS, KEYS, over_time::KEYS])?;
        let mut network = Network::new(common::read(&root)?);
        network.units = root.reader.problem.units();
        if root.choice(ResistanceUnits::KEY, &ResistanceUnits::ALL)?
            == Some(ResistanceUnits::Unitless)
        {
            // A head that has no unit is no pressure.
            network.setting.lacking = Some(Property::Density);
        }
        network.title = root.text("title")?.unwrap_or_default().into();
        network.notes = root.text("notes")?.unwrap_or_default().into();
        network.options.epanet = root
            .choice("formulas", &[("colebrook", false), ("epanet", true)])?
            .unwrap_or(false);
        root.reader.epanet.set(network.options.epanet);
        let mut builder = Builder {
            root,
            network,
            nodes: Ids::of("node"),
            links: Ids::of("link"),
            patterns: Ids::of("pattern"),
        };
        builder.read_patterns()?;
        builder.read_options()?;
        builder.read_times()?;
        builder.read_tariff()?;
        builder.read_quality()?;
        Ok(builder)
    }

    /// Reads up to `count` more nodes and links, and gives the share of them that is now read.
    pub fn advance(&mut self, count: usize) -> Result<f64> {
        let nodes = self.root.list("nodes", limits::NODES)?;
        let links = self.root.list("links", limits::LINKS)?;
        let network = &mut self.network;
        network
            .nodes
            .reserve_exact(nodes.len() - network.nodes.len());
        network
            .links
            .reserve_exact(links.len() - network.links.len());
        for _ in 0..count {
            let node = self.network.nodes.len();
            let link = self.network.links.len();
            if let Some(given) = nodes.get(node) {
                self.read_node(&self.root.child(&format!("nodes/{node}"), given)?)?;
            } else if let Some(given) = links.get(link) {
                self.read_link(&self.root.child(&format!("links/{link}"), given)?)?;
            } else {
                return Ok(1.0);
            }
        }
        let done = self.network.nodes.len() + self.network.links.len();
        Ok(done as f64 / (nodes.len() + links.len() + 1) as f64)
    }

    pub fn finish(mut self) -> Result<Network> {
        if self.network.nodes.is_empty() {
            let message = "The network is empty. Add some nodes and pipes, or start from a layout.";
            return Err(self.root.error("nodes", "missing", message));
        }
        self.read_controls()?;
        self.read_rules()?;
        self.read_traced_node()?;
        self.read_by_hand()?;
        if let Some(given) = self.root.object("epanet")? {
            self.network.origin = Some(origin::read(&given)?);
        }
        Ok(self.network)
    }

    /// A network of this one node.
    pub(super) fn lone_node(mut self, given: &Object<'a>) -> Option<Network> {
        self.read_node(given).ok()?;
        Some(self.network)
    }

    /// A network of this one link, whose `ends` are already known.
    pub(super) fn lone_link(mut self, given: &Object<'a>, ends: [u32; 2]) -> Option<Network> {
        for (key, node) in ["from", "to"].into_iter().zip(ends) {
            self.nodes.insert(id_text(given.value(key)?)?, node);
        }
        self.read_link(given).ok()?;
        Some(self.network)
    }

    /// A pressure as a head. It may be typed as either.
    fn optional_head(&self, given: &Object, field: &'static Field) -> Result<Option<f64>> {
        if given.is_typed_as(field.key, Dim::Length)
            && let Some(head) = fields::as_head(field)
        {
            return given.optional(head);
        }
        let Some(pressure) = given.optional(field)? else {
            return Ok(None);
        };
        if pressure != 0.0 {
            self.require_density("a pressure is given")?;
        }
        Ok(Some(pressure / self.network.setting.weight()))
    }

    fn require_density(&self, reason: &str) -> Result<()> {
        if self.network.setting.has_density() {
            return Ok(());
        }
        let message = format!("Density needs a value, since {reason}.");
        Err(self.root.error("fluid/density", "missing", message))
    }

    fn head(&self, given: &Object, field: &'static Field) -> Result<f64> {
        match self.optional_head(given, field)? {
            Some(head) => Ok(head),
            // The reader has the words for what is missing.
            None => given.get(field),
        }
    }

    fn setting(&self, given: &Object, dim: Dim) -> Result<f64> {
        match dim {
            Dim::Pressure => self.head(given, fields::setting(dim)),
            _ => given.get(fields::setting(dim)),
        }
    }

    fn text(&mut self, given: &Object, key: &str) -> Result<Name> {
        let text = given.text(key)?.unwrap_or_default();
        Ok(self.network.intern(text))
    }
}
