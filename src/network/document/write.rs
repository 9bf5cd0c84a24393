//! Writes a network that came from an EPANET file as a document, in the file's own units.

use super::over_time::add_over_time;
use super::scales::Scales;
use super::values::{curve, list, object, time, time_unless, typed, unless, words};
use crate::network::*;
use crate::physics::epanet;
use crate::physics::loss::Wall;
use crate::physics::pump::Duty;
use crate::problem::{Problem, VERSION};
use crate::units::print::Scale;
use crate::units::{Dim, System, clock};
use serde_json::{Map, Value};

/// Writes a network a slice at a time, so that a page can stay alive meanwhile.
pub struct Writer<'a> {
    network: &'a Network,
    origin: &'a Origin,
    demands: Vec<Vec<&'a Demand>>,
    emitters: Vec<Vec<f64>>,
    vertices: Vec<Vec<[f64; 2]>>,
    leaks: Vec<Vec<&'a Leak>>,
    nodes: Vec<Value>,
    links: Vec<Value>,
    scales: Scales,
}

impl<'a> Writer<'a> {
    /// `origin` gives the units.
    pub fn new(network: &'a Network, origin: &'a Origin) -> Self {
        let nodes = network.nodes.len();
        let links = network.links.len();
        Writer {
            network,
            origin,
            demands: Network::grouped(
                nodes,
                network.demands.iter().map(|demand| (demand.node, demand)),
            ),
            emitters: Network::grouped(
                nodes,
                network
                    .emitters
                    .iter()
                    .map(|emitter| (emitter.node, emitter.coefficient)),
            ),
            vertices: Network::grouped(
                links,
                network
                    .vertices
                    .iter()
                    .map(|vertex| (vertex.link, vertex.place)),
            ),
            leaks: Network::grouped(links, network.leaks.iter().map(|leak| (leak.link, leak))),
            nodes: Vec::with_capacity(nodes),
            links: Vec::with_capacity(links),
            scales: Scales::new(network, origin),
        }
    }

    /// Writes up to `count` more nodes and links, and gives the share of them that is now written.
    pub fn advance(&mut self, count: usize) -> f64 {
        let nodes = self.network.nodes.len();
        let links = self.network.links.len();
        for _ in 0..count {
            match (self.nodes.len(), self.links.len()) {
                (node, _) if node < nodes => self.nodes.push(self.node(node)),
                (_, link) if link < links => self.links.push(self.link(link)),
                _ => return 1.0,
            }
        }
        (self.nodes.len() + self.links.len()) as f64 / (nodes + links + 1) as f64
    }

    pub fn finish(mut self) -> Problem {
        self.advance(usize::MAX);
        let network = self.network;
        let options = &network.options;
        let acceleration = self.scales.either("m/s²", "ft/s²", Dim::Acceleration);
        let no_backflow = (!options.emitter_backflow).then_some(false.into());
        let controls = list(network.controls.iter().map(|control| self.control(control)));
        let mut document = object([
            ("version", Some(VERSION.into())),
            ("kind", Some("network".into())),
            ("title", words(&network.title)),
            ("notes", words(&network.notes)),
            ("solver", Some("gradient".into())),
            ("formulas", Some("epanet".into())),
            ("fluid", Some(self.fluid())),
            ("gravity", typed(acceleration, network.setting.gravity)),
            ("demand_multiplier", unless(1.0, options.demand_multiplier)),
            ("emitter_exponent", unless(0.5, options.emitter_exponent)),
            ("emitter_backflow", no_backflow),
            ("pressure_driven", self.pressure_driven()),
            ("default_pattern", self.pattern(options.default_pattern)),
            ("pattern_start", time_unless(0.0, options.pattern_start)),
            ("pattern_step", time_unless(3600.0, options.pattern_step)),
            ("start_clock", time_unless(0.0, options.start_clock)),
            ("nodes", Some(self.nodes.into())),
            ("links", Some(self.links.into())),
            ("patterns", patterns(&network.patterns)),
            ("controls", controls),
        ]);
        add_over_time(&mut document, network, self.origin);
        Problem(document)
    }

    fn fluid(&self) -> Value {
        let fluid = self.network.setting.fluid;
        let density = typed(Scale::of("kg/m³", Dim::Density), fluid.density);
        let kinematic = self.scales.either("m²/s", "ft²/s", Dim::Kinematic);
        let viscosity = typed(kinematic, fluid.kinematic_viscosity);
        object([("density", density), ("kinematic_viscosity", viscosity)])
    }

    fn pressure_driven(&self) -> Option<Value> {
        let supply = self.network.options.pressure_driven?;
        Some(object([
            ("minimum", typed(self.scales.pressure, supply.minimum)),
            ("required", typed(self.scales.pressure, supply.required)),
            ("exponent", Some(supply.exponent.into())),
        ]))
    }

    fn pattern(&self, pattern: Option<u32>) -> Option<Value> {
        pattern.map(|pattern| self.network.patterns[pattern as usize].id.as_str().into())
    }

    fn node(&self, index: usize) -> Value {
        let network = self.network;
        let node = &network.nodes[index];
        // One demand with no category is written in the node itself.
        let (only, demands) = match self.demands[index][..] {
            [only] if network.text(only.category).is_empty() => (Some(only), None),
            ref all => (None, list(all.iter().map(|demand| self.demand(demand)))),
        };
        let (level, pattern) = match node.kind {
            NodeKind::Reservoir { head, pattern } => {
                (("head", typed(self.scales.length, head)), pattern)
            }
            _ => (
                ("elevation", typed(self.scales.length, node.elevation)),
                only.and_then(Demand::own_pattern),
            ),
        };
        let tank = match &node.kind {
            NodeKind::Tank(tank) => Some(self.tank(tank)),
            _ => None,
        };
        // A US file gives an emitter's flow at 1 psi, an SI file at 1 m.
        let (reference, head) = match self.origin.flow.system {
            System::Us => ("1 psi", epanet::PSI / network.setting.weight()),
            System::Si => ("1 m", 1.0),
        };
        let emitter = self.emitters[index]
            .last()
            .map(|coefficient| coefficient * head.powf(network.options.emitter_exponent));
        object([
            ("id", Some(network.text(node.id).into())),
            ("description", words(network.text(node.description))),
            level,
            (
                "demand",
                only.and_then(|only| typed(self.scales.flow, only.base)),
            ),
            ("pattern", self.pattern(pattern)),
            ("demands", demands),
            (
                "emitter",
                emitter.and_then(|flow| typed(self.scales.flow, flow)),
            ),
            ("emitter_pressure", emitter.map(|_| reference.into())),
            ("tank", tank),
            ("x", node.place.map(|[x, _]| x.into())),
            ("y", node.place.map(|[_, y]| y.into())),
        ])
    }

    fn demand(&self, demand: &Demand) -> Value {
        object([
            ("demand", typed(self.scales.flow, demand.base)),
            ("pattern", self.pattern(demand.own_pattern())),
            ("category", words(self.network.text(demand.category))),
        ])
    }

    fn tank(&self, tank: &Tank) -> Value {
        let volume = self.scales.either("m³", "ft³", Dim::Volume);
        object([
            ("level", typed(self.scales.length, tank.level)),
            ("min_level", typed(self.scales.length, tank.min_level)),
            ("max_level", typed(self.scales.length, tank.max_level)),
            ("diameter", typed(self.scales.length, tank.diameter)),
            (
                "min_volume",
                typed(volume, tank.min_volume).filter(|_| tank.min_volume > 0.0),
            ),
            ("volume_curve", tank.volume_curve.as_deref().map(Into::into)),
            ("overflow", tank.overflow.then_some(true.into())),
        ])
    }

    fn link(&self, index: usize) -> Value {
        let network = self.network;
        let link = &network.links[index];
        let leak = self.leaks[index].last();
        let vertices = list(self.vertices[index].iter().map(|place| (*place).into()));
        let pipe = link.pipe();
        let wall = match pipe.map(|pipe| pipe.wall) {
            Some(Wall::Rough(height, _)) => ("roughness", typed(self.scales.roughness, height)),
            Some(Wall::HazenWilliams(c)) => ("hazen_williams", Some(c.into())),
            Some(Wall::Manning(n)) => ("manning", Some(n.into())),
            _ => ("", None),
        };
        let own = match &link.kind {
            LinkKind::Pipe { check_valve, .. } => {
                ("check_valve", check_valve.then_some(true.into()))
            }
            LinkKind::Pump(pump) => ("pump", Some(self.pump(pump))),
            LinkKind::Valve(valve) => ("valve", Some(self.valve(valve))),
        };
        let status = match link.status {
            Status::Closed => Some("closed".into()),
            Status::Open if link.valve().is_some() => Some("open".into()),
            _ => None,
        };
        object([
            ("id", Some(network.text(link.id).into())),
            ("description", words(network.text(link.description))),
            ("from", Some(network.node_id(link.ends[0] as usize).into())),
            ("to", Some(network.node_id(link.ends[1] as usize).into())),
            (
                "length",
                pipe.and_then(|pipe| typed(self.scales.length, pipe.length)),
            ),
            (
                "diameter",
                pipe.and_then(|pipe| typed(self.scales.diameter, pipe.diameter())),
            ),
            wall,
            ("k", pipe.and_then(|pipe| unless(0.0, pipe.k))),
            own,
            (
                "leak_area",
                leak.and_then(|leak| typed(Scale::of("mm²", Dim::Area), leak.area)),
            ),
            (
                "leak_growth",
                leak.and_then(|leak| typed(Scale::of("mm", Dim::Length), leak.growth)),
            ),
            ("status", status),
            ("vertices", vertices),
        ])
    }

    fn pump(&self, pump: &Pump) -> Value {
        let mut power = self.scales.either("kW", "hp", Dim::Power);
        power.unit = epanet::rounded(power.unit, Dim::Power);
        let duty = match &pump.duty {
            Duty::Curve(given) => (
                "curve",
                curve(&given.points, self.scales.flow, self.scales.length),
            ),
            Duty::Power(product) => (
                "power",
                typed(power, product / self.network.lift_per_watt(1.0)),
            ),
            Duty::Head(head) => ("head", typed(self.scales.length, *head)),
        };
        object([
            duty,
            ("curve_id", words(&pump.curve_id)),
            ("speed", unless(1.0, pump.speed)),
            ("pattern", self.pattern(pump.pattern)),
        ])
    }

    fn valve(&self, valve: &Valve) -> Value {
        let percent = Scale::of("%", Dim::Fraction);
        let (setting, curve) = match valve.kind {
            ValveKind::Gpv => (
                None,
                curve(&valve.curve, self.scales.flow, self.scales.length),
            ),
            kind => (
                self.scales.quantity(kind.dim(), valve.setting),
                curve(&valve.curve, percent, percent),
            ),
        };
        object([
            ("type", Some(valve.kind.key().into())),
            ("diameter", typed(self.scales.diameter, valve.diameter)),
            ("setting", setting),
            ("k", unless(0.0, valve.k)),
            ("curve_id", words(&valve.curve_id)),
            ("curve", curve),
        ])
    }

    fn control(&self, control: &Control) -> Value {
        let network = self.network;
        let link = &network.links[control.link as usize];
        let action = self.scales.action(control.action, link);
        let (node, when) = match control.written.unwrap_or(control.trigger) {
            Trigger::Level { node, above, head } => {
                let scale = if network.nodes[node as usize].is_junction() {
                    self.scales.pressure
                } else {
                    self.scales.length
                };
                (
                    Some(network.node_id(node as usize).into()),
                    (if above { "above" } else { "below" }, typed(scale, head)),
                )
            }
            Trigger::Time(seconds) => (None, ("time", time(seconds))),
            Trigger::Clock(seconds) => (None, ("clock_time", Some(clock::exact(seconds).into()))),
        };
        let disabled = ("disabled", control.disabled.then_some(true.into()));
        object([
            ("link", Some(network.text(link.id).into())),
            action,
            ("node", node),
            when,
            disabled,
            ("description", words(network.text(control.description))),
        ])
    }
}

fn patterns(patterns: &[Pattern]) -> Option<Value> {
    let entry = |pattern: &Pattern| (pattern.id.clone(), pattern.factors.as_slice().into());
    (!patterns.is_empty()).then(|| Map::from_iter(patterns.iter().map(entry)).into())
}
