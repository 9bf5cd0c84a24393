//! A network on which sizes are tried, and the count of the work done.

use super::brief::{Breach, Brief, set_diameter};
use crate::network::conditions::Conditions;
use crate::network::gradient::Solver;
use crate::network::slips::Failure;
use crate::network::{LinkKind, Network};
use crate::physics::loss::Law;
use crate::physics::section::circle_area;

pub struct Bench<'a> {
    pub brief: &'a Brief,
    pub network: Network,
    pub solver: Solver,
    usual: Conditions,
    /// By free pipe.
    pub sizes: Vec<usize>,
    /// By link: its place among the free pipes.
    pub places: Vec<Option<usize>>,
    /// By node: the head that it needs, or minus infinity.
    pub needs: Vec<f64>,
    /// By free pipe, and then by size.
    laws: Vec<Vec<Law>>,
    pub trials: u64,
    /// In about the time of one link in one Newton step.
    pub work: u64,
}

impl<'a> Bench<'a> {
    /// With every pipe at its largest.
    pub fn new(network: &Network, brief: &'a Brief) -> Result<Bench<'a>, Failure> {
        let mut network = network.clone();
        network.options.pressure_driven = None;
        let mut places = vec![None; network.links.len()];
        let mut laws = Vec::new();
        for (pipe, &link) in brief.pipes.iter().enumerate() {
            places[link] = Some(pipe);
            let law = |size: &crate::problem::sizes::Size| {
                set_diameter(&mut network, link, size.diameter);
                Some(network.links[link].pipe()?.law(&network.medium()))
            };
            laws.push(brief.sizes.iter().filter_map(law).collect());
        }
        let mut needs = vec![f64::NEG_INFINITY; network.nodes.len()];
        for &(node, head) in &brief.least_heads {
            needs[node] = head;
        }
        let usual = Conditions::at_time_zero(&network);
        Ok(Bench {
            brief,
            solver: Solver::new(&network, usual.clone())?,
            sizes: vec![brief.sizes.len() - 1; brief.pipes.len()],
            network,
            usual,
            places,
            needs,
            laws,
            trials: 0,
            work: 0,
        })
    }

    pub fn set(&mut self, pipe: usize, size: usize) {
        if std::mem::replace(&mut self.sizes[pipe], size) != size {
            let link = self.brief.pipes[pipe];
            set_diameter(&mut self.network, link, self.brief.sizes[size].diameter);
            self.solver.resize_pipe(&self.network, link);
        }
    }

    pub fn set_all(&mut self, sizes: &[usize]) {
        for (pipe, size) in sizes.iter().enumerate() {
            self.set(pipe, *size);
        }
    }

    /// Solves the network. `None` means that the design serves.
    pub fn judge(&mut self) -> Option<Breach> {
        // A control on a pressure leaves its mark on the conditions.
        if !self.network.controls.is_empty() {
            self.solver.conditions.clone_from(&self.usual);
        }
        let outcome = self.solver.solve(&self.network, &mut |_| ());
        self.trials += 1;
        self.work += ((self.solver.steps() + 2) * (self.network.links.len() + 8)) as u64;
        match outcome {
            Ok(()) => self
                .brief
                .breach(&self.network, self.solver.heads(), self.solver.flows()),
            Err(_) => Some(Breach::Unsolved),
        }
    }

    pub fn cost(&self) -> f64 {
        self.brief.cost(&self.network, &self.sizes)
    }

    pub fn price(&self, pipe: usize, size: usize) -> f64 {
        self.brief.length(&self.network, pipe) * self.brief.sizes[size].cost
    }

    pub fn loss(&self, pipe: usize, size: usize, flow: f64) -> f64 {
        self.laws[pipe][size].loss(flow)
    }

    pub fn is_too_fast(&self, size: usize, flow: f64) -> bool {
        let area = circle_area(self.brief.sizes[size].diameter);
        self.brief
            .most_velocity
            .is_some_and(|most| flow.abs() > most * area)
    }

    /// The fall of head along a link that is not being sized. A pump or a valve keeps that of the last solve.
    pub fn fixed_loss(&self, link: usize, flow: f64) -> f64 {
        let link = &self.network.links[link];
        match &link.kind {
            LinkKind::Pipe { conduit, .. } => conduit.law(&self.network.medium()).loss(flow),
            _ => {
                let [from, to] = link.nodes().map(|node| self.solver.heads()[node]);
                from - to
            }
        }
    }
}
