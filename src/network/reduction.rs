//! A network that is pipes in series and in parallel between two nodes, reduced to one resistance.

use super::{LinkKind, Solution, State};
use crate::math::order::Order;
use crate::physics::loss::Conduit;
use crate::physics::resistance::Resistance;

/// With no more than this, a set can be named by the digits of its pipes.
const MOST_PIPES: usize = 9;
const MOST_PASSES: usize = 12;

pub enum Set {
    Pipe(usize),
    Series(Vec<Set>),
    Parallel(Vec<Set>),
}

impl Set {
    pub fn members(&self) -> &[Set] {
        match self {
            Set::Pipe(_) => &[],
            Set::Series(members) | Set::Parallel(members) => members,
        }
    }

    pub fn links(&self) -> Vec<usize> {
        let mut links = match self {
            Set::Pipe(link) => vec![*link],
            _ => self.members().iter().flat_map(Set::links).collect(),
        };
        links.order_by(Ord::cmp);
        links
    }

    /// `laws` are by link, and share one exponent.
    pub fn resistance(&self, laws: &[Resistance]) -> f64 {
        let n = laws[0].n;
        let members = self.members().iter().map(|member| member.resistance(laws));
        match self {
            Set::Pipe(link) => laws[*link].r,
            Set::Series(_) => members.sum(),
            Set::Parallel(_) => members.map(|r| r.powf(-1.0 / n)).sum::<f64>().powf(-n),
        }
    }

    /// The part of its `flow` that passes through one of its members.
    pub fn share(&self, member: &Set, flow: f64, laws: &[Resistance]) -> f64 {
        match self {
            Set::Parallel(_) => {
                flow * (self.resistance(laws) / member.resistance(laws)).powf(1.0 / laws[0].n)
            }
            _ => flow,
        }
    }

    fn distribute(&self, flow: f64, laws: &[Resistance], flows: &mut [f64]) {
        if let Set::Pipe(link) = self {
            flows[*link] = flow;
        }
        for member in self.members() {
            member.distribute(self.share(member, flow, laws), laws, flows);
        }
    }

    fn in_series(self, other: Set) -> Set {
        let members = |set| match set {
            Set::Series(members) => members,
            set => vec![set],
        };
        Set::Series([self, other].into_iter().flat_map(members).collect())
    }

    fn in_parallel(self, other: Set) -> Set {
        let members = |set| match set {
            Set::Parallel(members) => members,
            set => vec![set],
        };
        Set::Parallel([self, other].into_iter().flat_map(members).collect())
    }
}

/// What is known between the two ends.
#[derive(Clone, Copy)]
pub enum Drive {
    Fall(f64),
    Flow(f64),
}

/// One reduction, with each friction factor held.
pub struct Pass {
    pub laws: Vec<Resistance>,
    pub total: f64,
    /// By link, each in the direction in which it runs.
    pub flows: Vec<f64>,
}

pub struct Reduction {
    pub set: Set,
    pub source: usize,
    pub sink: usize,
    pub drive: Drive,
    /// More than one if a friction factor depends on the flow.
    pub passes: Vec<Pass>,
}

impl Reduction {
    pub fn of(solution: &Solution) -> Option<Reduction> {
        let network = &solution.network;
        let solved = &solution.solved;
        if !(2..=MOST_PIPES).contains(&network.links.len())
            || solved.pressure_dependent
            || solved.states.contains(&State::Closed)
        {
            return None;
        }
        let is_fixed = |node: usize| !network.nodes[node].is_junction();
        let mut ends: Vec<usize> = (0..network.nodes.len())
            .filter(|node| is_fixed(*node) || solved.conditions.demands[*node] != 0.0)
            .collect();
        ends.order_by(|a, b| solved.heads[*b].total_cmp(&solved.heads[*a]));
        let [source, sink] = ends[..] else {
            return None;
        };
        let drive = match ends.iter().find(|node| !is_fixed(**node)) {
            Some(node) => Drive::Flow(solved.conditions.demands[*node].abs()),
            None => Drive::Fall(solved.heads[source] - solved.heads[sink]),
        };
        let spans = network.links.iter().enumerate();
        let spans = spans.map(|(index, link)| Span::new(link.nodes(), Set::Pipe(index)));
        let mut reduction = Reduction {
            set: reduce(spans.collect(), [source, sink])?,
            source,
            sink,
            drive,
            passes: Vec::new(),
        };
        reduction.iterate(solution)?;
        Some(reduction)
    }

    /// `None` if the pipes have no one exponent, or the passes do not lead to the solution.
    fn iterate(&mut self, solution: &Solution) -> Option<()> {
        let conduits = conduits(solution)?;
        let medium = solution.network.medium();
        let mut flows = vec![0.0; conduits.len()];
        while self.passes.len() < MOST_PASSES {
            let law = |(conduit, flow): (&&Conduit, &f64)| Resistance::at(conduit, *flow, &medium);
            let laws: Vec<Resistance> = conduits.iter().zip(&flows).map(law).collect();
            if laws
                .iter()
                .any(|law| law.n != laws[0].n || law.minor != 0.0 || law.r <= 0.0)
            {
                return None;
            }
            let total = match self.drive {
                Drive::Flow(flow) => flow,
                Drive::Fall(fall) => (fall / self.set.resistance(&laws)).powf(1.0 / laws[0].n),
            };
            let before = flows.clone();
            self.set.distribute(total, &laws, &mut flows);
            let is_exact = laws.iter().all(|law| law.factor.is_none());
            self.passes.push(Pass {
                laws,
                total,
                flows: flows.clone(),
            });
            if is_exact || agree(&flows, &before, 1e-4) {
                return agree(&flows, solution.flows(), 2e-3).then_some(());
            }
        }
        None
    }
}

/// Each link's loss law, if all are pipes.
pub fn conduits(solution: &Solution) -> Option<Vec<&Conduit>> {
    let links = solution.network.links.iter();
    links
        .map(|link| match &link.kind {
            LinkKind::Pipe { conduit, .. } => Some(conduit),
            _ => None,
        })
        .collect()
}

fn agree(flows: &[f64], others: &[f64], tolerance: f64) -> bool {
    let mut pairs = flows.iter().zip(others);
    pairs.all(|(flow, other)| (other.abs() / flow - 1.0).abs() < tolerance)
}

/// A set, and the two nodes between which it lies, the lower number first.
struct Span {
    ends: [usize; 2],
    set: Set,
}

impl Span {
    fn new(mut ends: [usize; 2], set: Set) -> Span {
        ends.order_by(Ord::cmp);
        Span { ends, set }
    }

    fn beyond(&self, node: usize) -> usize {
        self.ends[usize::from(self.ends[0] == node)]
    }
}

fn reduce(mut spans: Vec<Span>, terminals: [usize; 2]) -> Option<Set> {
    while spans.len() > 1 {
        let count = spans.len();
        let mut pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
        let is_passed_through = |node: &usize| {
            let meeting = spans.iter().filter(|span| span.ends.contains(node));
            !terminals.contains(node) && meeting.count() == 2
        };
        let (a, b, joint) = pairs.find_map(|(a, b)| {
            if spans[a].ends == spans[b].ends {
                return Some((a, b, None));
            }
            let mut shared = spans[a]
                .ends
                .into_iter()
                .filter(|node| spans[b].ends.contains(node));
            Some((a, b, Some(shared.find(is_passed_through)?)))
        })?;
        let second = spans.remove(b);
        let first = spans.remove(a);
        let merged = match joint {
            Some(node) => {
                let ends = [first.beyond(node), second.beyond(node)];
                Span::new(ends, first.set.in_series(second.set))
            }
            None => Span::new(first.ends, first.set.in_parallel(second.set)),
        };
        spans.insert(a, merged);
    }
    let whole = spans.pop()?;
    terminals
        .iter()
        .all(|node| whole.ends.contains(node))
        .then_some(whole.set)
}
