//! Writes the keys that only a run over time needs into the document of an EPANET file.

use super::scales::Scales;
use super::values::{curve, list, object, texts, time, time_unless, typed, unless, words};
use crate::network::*;
use crate::units::Dim;
use crate::units::clock::{self, DAY};
use crate::units::print::{Scale, plain};
use serde_json::{Value, json};

/// `document` has the nodes and links of `network`, in their order. Its `epanet` becomes `origin`.
pub fn add_over_time(document: &mut Value, network: &Network, origin: &Origin) {
    let writer = Writer {
        network,
        scales: Scales::new(network, origin),
    };
    for (index, node) in network.nodes.iter().enumerate() {
        if let Some(water) = &node.water {
            merge(&mut document["nodes"][index], writer.water(water));
        }
        if let Some(tank) = node.tank() {
            merge(&mut document["nodes"][index]["tank"], writer.tank(tank));
        }
    }
    for (index, link) in network.links.iter().enumerate() {
        if let Some(rates) = &link.rates {
            let bulk = ("bulk_rate", rates.bulk.map(Into::into));
            let rates = object([bulk, writer.wall_rate(rates.wall)]);
            merge(&mut document["links"][index], rates);
        }
        if let Some(pump) = link.pump() {
            merge(&mut document["links"][index]["pump"], writer.pump(pump));
        }
    }
    merge(document, writer.root());
    document["epanet"] = origin_keys(origin);
}

/// Keys that are there already stay as they are.
fn merge(target: &mut Value, more: Value) {
    if let (Value::Object(target), Value::Object(more)) = (target, more) {
        for (key, value) in more {
            target.entry(key).or_insert(value);
        }
    }
}

fn percent(share: f64) -> Option<Value> {
    typed(Scale::of("%", Dim::Fraction), share)
}

/// Without what a change of units has added.
fn tidy(value: f64) -> f64 {
    plain(value, 12).parse().unwrap_or(value)
}

struct Writer<'a> {
    network: &'a Network,
    scales: Scales,
}

impl Writer<'_> {
    fn root(&self) -> Value {
        let times = &self.network.times;
        let usual = Times::default();
        let rules = self.network.rules.iter().map(|rule| self.rule(rule));
        object([
            ("duration", time_unless(usual.duration, times.duration)),
            (
                "hydraulic_step",
                time_unless(usual.hydraulic_step, times.hydraulic_step),
            ),
            (
                "report_step",
                time_unless(usual.report_step, times.report_step),
            ),
            (
                "report_start",
                time_unless(usual.report_start, times.report_start),
            ),
            ("quality_step", times.quality_step.and_then(time)),
            ("rule_step", times.rule_step.and_then(time)),
            ("rules", list(rules)),
            ("energy", self.tariff()),
            ("quality", self.quality()),
        ])
    }

    fn pattern(&self, pattern: Option<u32>) -> Option<Value> {
        words(&self.network.patterns[pattern? as usize].id)
    }

    fn tariff(&self) -> Option<Value> {
        let tariff = self.network.tariff;
        (tariff != Tariff::default()).then(|| {
            object([
                ("efficiency", percent(tariff.efficiency)),
                ("price", unless(0.0, tariff.price)),
                ("pattern", self.pattern(tariff.pattern)),
                ("demand_charge", unless(0.0, tariff.demand_charge)),
            ])
        })
    }

    fn wall_rate(&self, rate: Option<f64>) -> (&'static str, Option<Value>) {
        match self.network.quality.wall_order {
            WallOrder::First => {
                let scale = self.scales.either("m/d", "ft/d", Dim::WallRate);
                ("wall_rate", rate.and_then(|rate| typed(scale, rate / DAY)))
            }
            WallOrder::Zero => ("wall_flux", rate.map(|flux| tidy(flux).into())),
        }
    }

    fn quality(&self) -> Option<Value> {
        let quality = &self.network.quality;
        let usual = Quality::default();
        let (kind, node) = match quality.tracked {
            _ if *quality == usual => return None,
            Tracked::Nothing => ("none", None),
            Tracked::Age => ("age", None),
            Tracked::Trace(node) => ("trace", words(self.network.node_id(node as usize))),
            Tracked::Chemical => ("chemical", None),
        };
        let is_zero_order = quality.wall_order == WallOrder::Zero;
        Some(object([
            ("type", words(kind)),
            ("node", node),
            (
                "name",
                words(&quality.name).filter(|_| quality.name != usual.name),
            ),
            (
                "unit",
                words(&quality.unit).filter(|_| quality.unit != usual.unit),
            ),
            ("bulk_rate", unless(0.0, quality.bulk_rate)),
            ("bulk_order", unless(usual.bulk_order, quality.bulk_order)),
            ("tank_order", unless(usual.tank_order, quality.tank_order)),
            ("wall", is_zero_order.then(|| "zero_order".into())),
            self.wall_rate(Some(quality.wall_rate).filter(|rate| *rate != 0.0)),
            ("limit", unless(0.0, quality.limit)),
            (
                "roughness_correlation",
                unless(0.0, tidy(quality.roughness_correlation)),
            ),
            (
                "diffusivity",
                unless(usual.diffusivity, quality.diffusivity),
            ),
            ("tolerance", unless(usual.tolerance, quality.tolerance)),
        ]))
    }

    fn water(&self, water: &Water) -> Value {
        let source = |source: Source| {
            object([
                ("type", words(SourceKind::ALL[source.kind as usize].0)),
                ("strength", Some(source.strength.into())),
                ("pattern", self.pattern(source.pattern)),
            ])
        };
        object([
            ("initial_age", time_unless(0.0, water.age)),
            ("initial_concentration", unless(0.0, water.concentration)),
            ("source", water.source.map(source)),
        ])
    }

    fn tank(&self, tank: &Tank) -> Value {
        let volume = self.scales.either("m³", "ft³", Dim::Volume);
        let (mixing, _) = Mixing::ALL[tank.mixing.index()];
        let inlet_share = match tank.mixing {
            Mixing::TwoCompartment(share) => percent(share),
            _ => None,
        };
        object([
            ("volumes", curve(&tank.volumes, self.scales.length, volume)),
            (
                "mixing",
                words(mixing).filter(|_| tank.mixing != Mixing::Complete),
            ),
            ("inlet_share", inlet_share),
            ("bulk_rate", tank.bulk_rate.map(Into::into)),
        ])
    }

    fn pump(&self, pump: &Pump) -> Value {
        let percent = Scale::of("%", Dim::Fraction);
        object([
            (
                "efficiency",
                curve(&pump.efficiencies, self.scales.flow, percent),
            ),
            ("efficiency_id", words(&pump.metering.efficiency_id)),
            ("price", pump.metering.price.map(Into::into)),
            ("price_pattern", self.pattern(pump.metering.pattern)),
        ])
    }

    fn rule(&self, rule: &Rule) -> Value {
        let group = |group: &Vec<Condition>| match &group[..] {
            [only] => self.condition(only),
            any => any
                .iter()
                .map(|condition| self.condition(condition))
                .collect(),
        };
        let orders = |orders: &[Order]| list(orders.iter().map(|order| self.order(order)));
        object([
            ("id", words(&rule.id)),
            ("if", list(rule.conditions.iter().map(group))),
            ("then", orders(&rule.then)),
            ("else", orders(&rule.otherwise)),
            ("priority", unless(0.0, rule.priority)),
            ("disabled", rule.disabled.then_some(true.into())),
            ("description", words(self.network.text(rule.description))),
        ])
    }

    fn condition(&self, condition: &Condition) -> Value {
        let network = self.network;
        let element = condition.element as usize;
        let owner = match condition.variable.owner() {
            Owner::Node => ("node", words(network.node_id(element))),
            Owner::Link => ("link", words(network.link_id(element))),
            Owner::Network => ("", None),
        };
        let value = match condition.variable {
            Variable::Status => words(condition.state.name()),
            Variable::ClockTime => words(&clock::exact(condition.value)),
            _ => self
                .scales
                .quantity(condition.dim(&network.links), condition.value),
        };
        let measure = ("measure", words(condition.variable.key()));
        object([measure, owner, (condition.comparison.key(), value)])
    }

    fn order(&self, order: &Order) -> Value {
        let link = &self.network.links[order.link as usize];
        let action = match order.action {
            Some(action) => self.scales.action(action, link),
            None => ("status", words("unchanged")),
        };
        object([("link", words(self.network.text(link.id))), action])
    }
}

fn origin_keys(origin: &Origin) -> Value {
    let (pressure, _) = PRESSURE_UNITS[origin.pressure];
    let fault = |fault: &Fault| json!({ "line": fault.line, "message": fault.message });
    object([
        ("units", words(origin.flow.key)),
        ("pressure", words(pressure)),
        ("kept", texts(&origin.kept)),
        ("pattern_comments", texts(&origin.pattern_comments)),
        ("curve_comments", texts(&origin.curve_comments)),
        ("remarks", Some(origin.remarks.as_slice().into())),
        ("faults", list(origin.faults.iter().map(fault))),
    ])
}
