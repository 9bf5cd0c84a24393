//! The model of a network. A document and an EPANET file are both read into it, and written from it.

mod control;
mod link;
mod node;
mod origin;
mod quality;
mod rule;
mod time;

pub use control::*;
pub use link::*;
pub use node::*;
pub use origin::*;
pub use quality::*;
pub use rule::*;
pub use time::*;

use crate::physics::epanet;
use crate::physics::loss::Medium;
use crate::problem::common::Setting;
use crate::units::Units;
use crate::words::excerpt;
use serde::{Deserialize, Serialize};

/// A span of `Network::names`. Ids share one string, so that reading a file allocates nothing for each.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Name {
    start: u32,
    end: u32,
}

/// Pressure heads between which a demand goes from none to all.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct PressureDriven {
    pub minimum: f64,
    pub required: f64,
    pub exponent: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Options {
    /// EPANET's friction law and constants.
    pub epanet: bool,
    pub demand_multiplier: f64,
    pub emitter_exponent: f64,
    pub emitter_backflow: bool,
    pub pressure_driven: Option<PressureDriven>,
    /// The pattern of each demand that names none.
    pub default_pattern: Option<u32>,
    pub pattern_start: f64,
    pub pattern_step: f64,
    pub start_clock: f64,
}

/// How much of Hardy Cross is set out in one table.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub enum Tables {
    #[default]
    PerLoop,
    PerIteration,
}

/// How the document asks for Hardy Cross to be run.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ByHand {
    pub wanted: bool,
    pub simultaneous: bool,
    pub tables: Tables,
    pub loops: Vec<Vec<Leg>>,
    pub flows: Vec<InitialFlow>,
}

/// The user's first guess at a link's flow.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct InitialFlow {
    pub link: usize,
    pub flow: f64,
}

/// One link of a loop or a path.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Leg {
    pub link: usize,
    /// Whether it is walked from the link's start to its end.
    pub forward: bool,
}

impl Leg {
    pub fn along(link: usize) -> Leg {
        Leg {
            link,
            forward: true,
        }
    }

    /// The leg that comes to `node` by `link`.
    pub fn toward(network: &Network, link: usize, node: usize) -> Leg {
        Leg {
            link,
            forward: network.links[link].nodes()[1] == node,
        }
    }

    pub fn reversed(self) -> Leg {
        Leg {
            forward: !self.forward,
            ..self
        }
    }

    pub fn sign(self) -> f64 {
        if self.forward { 1.0 } else { -1.0 }
    }

    /// The node that it leaves.
    pub fn start(self, network: &Network) -> usize {
        self.reversed().end(network)
    }

    /// The node that it comes to.
    pub fn end(self, network: &Network) -> usize {
        let [from, to] = network.links[self.link].nodes();
        if self.forward { to } else { from }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Network {
    names: String,
    pub title: String,
    pub notes: String,
    pub setting: Setting,
    /// The units in which to word a message.
    pub units: Units,
    pub options: Options,
    /// The nodes and the links are too many to serialise in one go, and travel in batches.
    #[serde(skip)]
    pub nodes: Vec<Node>,
    #[serde(skip)]
    pub links: Vec<Link>,
    pub demands: Vec<Demand>,
    pub emitters: Vec<Emitter>,
    pub leaks: Vec<Leak>,
    pub patterns: Vec<Pattern>,
    pub controls: Vec<Control>,
    pub rules: Vec<Rule>,
    pub times: Times,
    pub tariff: Tariff,
    pub quality: Quality,
    pub vertices: Vec<Vertex>,
    pub by_hand: ByHand,
    pub origin: Option<Origin>,
}

impl Network {
    pub fn new(setting: Setting) -> Network {
        Network {
            names: String::new(),
            title: String::new(),
            notes: String::new(),
            setting,
            units: Units::default(),
            options: Options {
                epanet: false,
                demand_multiplier: 1.0,
                emitter_exponent: 0.5,
                emitter_backflow: true,
                pressure_driven: None,
                default_pattern: None,
                pattern_start: 0.0,
                pattern_step: 3600.0,
                start_clock: 0.0,
            },
            nodes: Vec::new(),
            links: Vec::new(),
            demands: Vec::new(),
            emitters: Vec::new(),
            leaks: Vec::new(),
            patterns: Vec::new(),
            controls: Vec::new(),
            rules: Vec::new(),
            times: Times::default(),
            tariff: Tariff::default(),
            quality: Quality::default(),
            vertices: Vec::new(),
            by_hand: ByHand::default(),
            origin: None,
        }
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> Name {
        let start = self.names.len();
        self.names.push_str(text);
        Name {
            start: start as u32,
            end: self.names.len() as u32,
        }
    }

    pub fn text(&self, name: Name) -> &str {
        &self.names[name.start as usize..name.end as usize]
    }

    pub fn node_id(&self, node: usize) -> &str {
        self.text(self.nodes[node].id)
    }

    pub fn link_id(&self, link: usize) -> &str {
        self.text(self.links[link].id)
    }

    /// "pump P1", for a message.
    pub fn link_name(&self, link: usize) -> String {
        format!(
            "{} {}",
            self.links[link].noun(),
            excerpt(self.link_id(link))
        )
    }

    /// "tank T1", for a message.
    pub fn node_name(&self, node: usize) -> String {
        let id = excerpt(self.node_id(node));
        format!("{} {id}", self.nodes[node].noun())
    }

    /// Whether its flows, heads and resistances are bare numbers.
    pub fn is_unitless(&self) -> bool {
        self.units.own.is_unitless()
    }

    /// Whether all its pipes are given by r and n, and so have no sizes.
    pub fn has_plain_pipes(&self) -> bool {
        self.links.iter().all(|link| link.pipe().is_none())
    }

    pub fn medium(&self) -> Medium {
        Medium {
            epanet: self.options.epanet,
            ..self.setting.medium()
        }
    }

    /// Head times flow for each watt at a pump's shaft.
    pub fn lift_per_watt(&self, efficiency: f64) -> f64 {
        if self.options.epanet {
            efficiency * epanet::LIFT_PER_WATT
        } else {
            efficiency * (1.0 / self.setting.weight())
        }
    }

    /// A pattern's factor at time zero.
    pub fn factor(&self, pattern: Option<u32>) -> f64 {
        self.factor_at(pattern, 0.0)
    }

    /// A pattern's factor, `time` seconds from the start.
    pub fn factor_at(&self, pattern: Option<u32>, time: f64) -> f64 {
        pattern.map_or(1.0, |pattern| {
            self.patterns[pattern as usize].factor(self.period(time))
        })
    }

    /// The period of the patterns, `time` seconds from the start.
    pub fn period(&self, time: f64) -> u64 {
        ((self.options.pattern_start + time) / self.options.pattern_step) as u64
    }

    /// The units of the file that it came from, or of one that it would be written to.
    pub fn file_units(&self) -> Origin {
        match &self.origin {
            Some(origin) => Origin {
                flow: origin.flow,
                pressure: origin.pressure,
                ..Origin::of(origin.flow.system)
            },
            None => Origin::of(self.units.system),
        }
    }

    /// Each tank, and its node.
    pub fn tanks(&self) -> impl Iterator<Item = (usize, &Tank)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.filter_map(|(index, node)| Some((index, node.tank()?)))
    }

    /// Each pump, and its link.
    pub fn pumps(&self) -> impl Iterator<Item = (usize, &Pump)> {
        let links = self.links.iter().enumerate();
        links.filter_map(|(index, link)| Some((index, link.pump()?)))
    }

    /// The links at each node.
    pub fn links_at(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.nodes.len()];
        for (index, link) in self.links.iter().enumerate() {
            for node in link.nodes() {
                lists[node].push(index);
            }
        }
        lists
    }

    /// Groups items by the node or link that each belongs to.
    pub fn grouped<T>(size: usize, items: impl Iterator<Item = (u32, T)>) -> Vec<Vec<T>> {
        let mut groups: Vec<Vec<T>> = std::iter::repeat_with(Vec::new).take(size).collect();
        for (owner, item) in items {
            groups[owner as usize].push(item);
        }
        groups
    }
}
