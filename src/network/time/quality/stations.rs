//! The nodes that do more than mix: reservoirs, tanks and sources.

use super::mixing::Vessel;
use super::parcels::Load;
use crate::network::time::balance::Balance;
use crate::network::{Network, SourceKind, Tracked};

/// A source is idle while less than this leaves its node, m³/s.
const LEAST_DOSED_FLOW: f64 = 3.1545e-7;

pub enum Kind {
    Junction,
    Reservoir,
    Tank(Box<Vessel>),
}

pub struct Station {
    pub node: usize,
    pub kind: Kind,
    /// The quality that is reported for it.
    pub shown: f64,
}

/// What passes a station in one step.
#[derive(Clone, Copy)]
pub struct Passage {
    pub inflow: Load,
    /// The flows into its links, and out of the network; the second may be negative.
    pub sent: f64,
    pub drawn: f64,
    pub seconds: f64,
    /// The time of the last solve.
    pub time: f64,
}

pub fn initial_quality(network: &Network, node: usize) -> f64 {
    let water = network.nodes[node]
        .water
        .as_deref()
        .copied()
        .unwrap_or_default();
    match network.quality.tracked {
        Tracked::Age => water.age,
        Tracked::Trace(traced) => f64::from(traced as usize == node),
        _ => water.concentration,
    }
}

impl Station {
    /// `None` for a junction that only mixes.
    pub fn at(network: &Network, index: usize) -> Option<Station> {
        let node = &network.nodes[index];
        let has_source = node
            .water
            .as_ref()
            .is_some_and(|water| water.source.is_some());
        let shown = initial_quality(network, index);
        let kind = match node.tank() {
            Some(tank) if !tank.is_fixed() => {
                Kind::Tank(Box::new(Vessel::new(network, tank, shown)))
            }
            _ if !node.is_junction() => Kind::Reservoir,
            _ if has_source || is_traced(network, index) => Kind::Junction,
            _ => return None,
        };
        Some(Station {
            node: index,
            kind,
            shown,
        })
    }

    pub fn vessel(&self) -> Option<&Vessel> {
        match &self.kind {
            Kind::Tank(vessel) => Some(vessel),
            _ => None,
        }
    }

    /// Gives the quality of what leaves. A tank doses only that, and shows its own.
    pub fn pass(
        &mut self,
        network: &Network,
        passage: Passage,
        tolerance: f64,
        balance: &mut Balance,
    ) -> f64 {
        let Passage {
            inflow,
            sent,
            seconds,
            ..
        } = passage;
        let (mixed, leaving) = match &mut self.kind {
            Kind::Tank(vessel) => (vessel.exchange(inflow, sent * seconds, tolerance), sent),
            Kind::Junction => (inflow.quality(), sent + passage.drawn.max(0.0)),
            Kind::Reservoir => {
                self.shown = self
                    .dosed(network, passage, 0.0, sent)
                    .unwrap_or(self.shown);
                balance.drawn += inflow.mass;
                balance.supplied += self.shown * sent * seconds;
                return self.shown;
            }
        };
        let mixed = mixed.unwrap_or(self.shown);
        let dosed = self
            .dosed(network, passage, mixed, leaving)
            .unwrap_or(mixed);
        let shows_dose = matches!(self.kind, Kind::Junction) || is_traced(network, self.node);
        self.shown = if shows_dose { dosed } else { mixed };
        balance.supplied += (dosed - mixed) * leaving * seconds;
        dosed
    }

    /// The quality of a flow of `leaving` after the node's source, if that is at work.
    fn dosed(&self, network: &Network, passage: Passage, mixed: f64, leaving: f64) -> Option<f64> {
        if network.quality.tracked != Tracked::Chemical {
            return is_traced(network, self.node).then_some(1.0);
        }
        let source = network.nodes[self.node].water.as_ref()?.source?;
        if source.strength == 0.0 || leaving <= LEAST_DOSED_FLOW {
            return None;
        }
        let strength = (source.strength * network.factor_at(source.pattern, passage.time)).max(0.0);
        Some(match (source.kind, &self.kind) {
            (SourceKind::Concentration, Kind::Junction) => {
                mixed + strength * (-passage.drawn).max(0.0) / leaving
            }
            (SourceKind::Concentration | SourceKind::FlowPaced, _) => mixed + strength,
            // A mass each minute, into litres each minute.
            (SourceKind::Mass, _) => mixed + strength / (leaving * 60_000.0),
            (SourceKind::Setpoint, Kind::Reservoir) => {
                strength.max(initial_quality(network, self.node))
            }
            (SourceKind::Setpoint, _) => strength.max(mixed),
        })
    }
}

pub fn is_traced(network: &Network, node: usize) -> bool {
    network.quality.tracked == Tracked::Trace(node as u32)
}
