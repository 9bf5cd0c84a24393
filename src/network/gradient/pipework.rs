//! The pipes that nothing closes: their losses in series, and their flows and heads once the
//! skeleton is solved.

use super::skeleton::Leg;
use super::slope::Loss;
use crate::math::power::QuickPower;
use crate::network::LinkKind;
use crate::network::Network;
use crate::network::device::starting_flow;
use crate::physics::loss::{Friction, HAZEN_EXPONENT, Law, QUICK_HAZEN};
use std::ops::Range;

const HAZEN_LAW: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Member {
    /// r in h = r Qⁿ for a Hazen-Williams pipe with no minor loss, as most real pipes are.
    resistance: f64,
    /// For any other, an index into the laws.
    law: u32,
    /// What its series has given off before it; or for a spur, its whole flow.
    drawn: f64,
    /// At the flow last tried.
    loss: f64,
}

struct OtherLaw {
    law: Law,
    /// h/Q and dh/dQ, at the flow last tried.
    slopes: (f64, f64),
}

pub struct Pipework {
    /// As the skeleton has them, with a member for each.
    pub legs: Vec<Leg>,
    members: Vec<Member>,
    roots: Vec<u32>,
    laws: Vec<OtherLaw>,
    /// By link: its leg, and the flow from which its iteration starts.
    leg_of: Vec<u32>,
    pub starting_flows: Vec<f64>,
    /// By node: its demand, with that of the spurs beyond it.
    pub carried: Vec<f64>,
    power: &'static QuickPower,
}

impl Pipework {
    pub fn new(network: &Network, legs: Vec<Leg>, roots: Vec<u32>) -> Pipework {
        let mut leg_of = vec![0; legs.len()];
        for (index, leg) in (0..).zip(&legs) {
            leg_of[leg.link as usize] = index;
        }
        let member = Member {
            resistance: 0.0,
            law: HAZEN_LAW,
            drawn: 0.0,
            loss: 0.0,
        };
        Pipework {
            members: vec![member; legs.len()],
            starting_flows: vec![0.0; legs.len()],
            carried: vec![0.0; network.nodes.len()],
            laws: Vec::new(),
            power: &QUICK_HAZEN,
            legs,
            roots,
            leg_of,
        }
    }

    /// Reads a pipe's length, diameter, roughness and minor loss from the network.
    #[inline]
    pub fn resize(&mut self, network: &Network, index: usize) {
        let link = &network.links[index];
        let LinkKind::Pipe { conduit, .. } = &link.kind else {
            return;
        };
        let law = conduit.law(&network.medium());
        let member = &mut self.members[self.leg_of[index] as usize];
        match (member.law, law.friction) {
            (HAZEN_LAW, Friction::Power { r, n }) if n == HAZEN_EXPONENT && law.minor == 0.0 => {
                member.resistance = r;
            }
            (HAZEN_LAW, _) => {
                member.law = self.laws.len() as u32;
                self.laws.push(OtherLaw {
                    law,
                    slopes: (0.0, 0.0),
                });
            }
            (slot, _) => self.laws[slot as usize].law = law,
        }
        self.starting_flows[index] = starting_flow(link, 1.0);
    }

    fn first_spur(&self) -> usize {
        self.legs.len() - self.roots.len()
    }

    /// Once `carried` holds the demands, passes those of the spurs to their roots.
    pub fn load_spurs(&mut self) {
        let first = self.first_spur();
        let spurs = self.legs[first..].iter().zip(&mut self.members[first..]);
        for ((leg, member), root) in spurs.zip(&self.roots) {
            member.drawn = self.carried[leg.node as usize];
            self.carried[*root as usize] += member.drawn;
        }
    }

    /// Gives what is drawn along a series, between its ends.
    #[inline]
    pub fn load_series(&mut self, span: Range<usize>) -> f64 {
        let mut drawn = 0.0;
        let legs = &self.legs[span.start..span.end - 1];
        for (leg, member) in legs.iter().zip(&mut self.members[span.start + 1..span.end]) {
            drawn += self.carried[leg.node as usize];
            member.drawn = drawn;
        }
        drawn
    }

    pub fn is_all_hazen(&self) -> bool {
        self.laws.is_empty()
    }

    /// Tries `flow` in the pipes of a series that have other laws, ready for `losses`.
    #[inline(always)]
    pub fn try_other_laws(&mut self, span: Range<usize>, flow: f64) {
        for member in self.members[span]
            .iter()
            .filter(|member| member.law != HAZEN_LAW)
        {
            let law = &mut self.laws[member.law as usize];
            law.slopes = law.law.ratio(flow - member.drawn);
        }
    }

    /// `flow` is that in its first pipe. This is the solver's innermost loop, and calls nothing.
    /// `ALL_HAZEN` is what `is_all_hazen` says.
    #[inline(always)]
    pub fn losses<const ALL_HAZEN: bool>(&mut self, span: Range<usize>, flow: f64) -> Loss {
        let mut sum = Loss::default();
        for member in &mut self.members[span] {
            let flow = flow - member.drawn;
            let (secant, tangent) = if ALL_HAZEN || member.law == HAZEN_LAW {
                let secant = member.resistance * self.power.of_size(flow);
                (secant, HAZEN_EXPONENT * secant)
            } else {
                self.laws[member.law as usize].slopes
            };
            member.loss = secant * flow;
            sum.head += member.loss;
            sum.secant += secant;
            sum.tangent += tangent;
        }
        if ALL_HAZEN {
            sum.tangent = HAZEN_EXPONENT * sum.secant;
        }
        sum
    }

    /// Writes the flows along a series that was last tried at `flow`, and the heads between its ends.
    #[inline]
    pub fn write_series(
        &self,
        span: Range<usize>,
        (flow, mut head): (f64, f64),
        state: &mut Written,
    ) {
        for (leg, member) in self.legs[span.clone()].iter().zip(&self.members[span]) {
            head -= member.loss;
            state.set_flow(*leg, flow - member.drawn);
            state.heads[leg.node as usize] = head;
        }
    }

    /// Writes the flows and heads of the spurs, once all others are written.
    pub fn write_spurs(&self, state: &mut Written) {
        let first = self.first_spur();
        let spurs = self.legs[first..].iter().zip(&self.members[first..]);
        for ((leg, member), root) in spurs.zip(&self.roots).rev() {
            let secant = match member.law {
                HAZEN_LAW => member.resistance * self.power.of_size(member.drawn),
                law => self.laws[law as usize].law.ratio(member.drawn).0,
            };
            state.set_flow(*leg, member.drawn);
            state.heads[leg.node as usize] = state.heads[*root as usize] - secant * member.drawn;
        }
    }
}

/// Every node's head and every link's flow. A node that is cut off has NaN.
pub struct Written {
    pub heads: Vec<f64>,
    pub flows: Vec<f64>,
    /// Rounding leaves a trace of flow in a dead end. A flow under this is none.
    pub least_flow: f64,
}

impl Written {
    #[inline(always)]
    pub fn set_flow(&mut self, leg: Leg, flow: f64) {
        let is_real = flow.abs() > self.least_flow;
        self.flows[leg.link as usize] = if is_real { leg.sign * flow } else { 0.0 };
    }
}
