//! Looks for the cheapest design.
//!
//! A branched network's flows do not depend on its sizes, so one plan settles it. A small one is
//! tried whole. Otherwise the flows are rerouted, their tree is planned afresh and the true
//! network is repaired and trimmed, again and again, under simulated annealing.

use super::bench::Bench;
use super::brief::Breach;
use super::fronts;
use super::moves;
use super::tree::Tree;
use crate::math::random::Random;
use serde::{Deserialize, Serialize};

/// With no more designs than this, all are tried.
const FEW_DESIGNS: f64 = 300_000.0;
/// The work for each free pipe, squared; and the least and the most for any network.
const WORK_PER_PAIR: f64 = 20_000.0;
const LEAST_WORK: f64 = 8e6;
const MOST_WORK: f64 = 1.6e8;
/// The ways that all the fronts of an exact plan may hold, and one front of a quick plan.
const EXACT_WAYS: usize = 30_000_000;
const QUICK_WAYS: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Proof {
    Branched,
    EveryDesign,
    Cheapest,
}

#[derive(Clone)]
struct Candidate {
    sizes: Vec<usize>,
    cost: f64,
}

/// Is given the share of the work that is done, and whether the bench holds a new best design.
pub type Watcher<'a> = &'a mut dyn FnMut(f64, &mut Bench, bool);

pub struct Search<'a, 'b> {
    pub bench: Bench<'a>,
    watcher: Watcher<'b>,
    random: Random,
    best: Candidate,
    budget: u64,
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(bench: Bench<'a>, watcher: Watcher<'b>) -> Self {
        let usual =
            (WORK_PER_PAIR * (bench.sizes.len() as f64).powi(2)).clamp(LEAST_WORK, MOST_WORK);
        Search {
            random: Random::new(bench.brief.seed),
            best: Candidate {
                sizes: bench.sizes.clone(),
                cost: f64::INFINITY,
            },
            budget: (usual * bench.brief.effort) as u64,
            bench,
            watcher,
        }
    }

    /// Leaves the best design on the bench; or the largest pipes, if none serves.
    pub fn run(&mut self) -> Option<Proof> {
        let proof = self.find();
        self.bench.set_all(&self.best.sizes);
        let cheapest = self
            .bench
            .brief
            .sizes
            .iter()
            .map(|size| size.cost)
            .fold(f64::INFINITY, f64::min);
        let is_cheapest = self
            .best
            .sizes
            .iter()
            .all(|size| self.bench.brief.sizes[*size].cost == cheapest);
        proof.or(is_cheapest.then_some(Proof::Cheapest))
    }

    fn find(&mut self) -> Option<Proof> {
        let breach = self.bench.judge();
        if breach.is_none() {
            self.note();
        }
        if breach != Some(Breach::Unsolved) && self.plan_exactly() {
            return Some(Proof::Branched);
        }
        let designs = (self.bench.brief.sizes.len() as f64).powi(self.bench.sizes.len() as i32);
        if designs <= FEW_DESIGNS
            && designs * self.bench.network.links.len() as f64 <= 20.0 * FEW_DESIGNS
        {
            self.try_every_design(designs);
            return Some(Proof::EveryDesign);
        }
        if self.best.cost.is_finite() || self.find_any() {
            self.anneal();
        }
        None
    }

    fn share_done(&self) -> f64 {
        (self.bench.work as f64 / self.budget as f64).min(1.0)
    }

    fn tell(&mut self, is_best: bool) {
        let share = self.share_done();
        (self.watcher)(share, &mut self.bench, is_best);
    }

    /// Takes note of the design on the bench, which serves.
    fn note(&mut self) -> Candidate {
        let found = Candidate {
            sizes: self.bench.sizes.clone(),
            cost: self.bench.cost(),
        };
        if found.cost < self.best.cost * (1.0 - 1e-12) {
            self.best = found.clone();
            self.tell(true);
        }
        found
    }

    /// `true` if the network is branched, and that settles it.
    fn plan_exactly(&mut self) -> bool {
        let bench = &mut self.bench;
        let solved = bench.solver.hydraulics(&bench.network);
        let tree = Tree::new(bench, &solved.flows);
        if !tree.chords.is_empty() {
            return false;
        }
        let ways = (EXACT_WAYS / bench.network.nodes.len()).clamp(QUICK_WAYS, 200_000);
        let needs = bench.needs.clone();
        let Some(plan) = fronts::plan(bench, (&tree, &solved.flows), &needs, ways) else {
            return false;
        };
        bench.set_all(&plan.sizes);
        // What a valve or a control does may change with the heads, as what an emitter draws does.
        let has_valve = bench
            .network
            .links
            .iter()
            .any(|link| link.valve().is_some());
        let is_plain =
            !has_valve && !solved.pressure_dependent && bench.network.controls.is_empty();
        if bench.judge().is_some() {
            return false;
        }
        self.note();
        plan.is_exact && is_plain
    }

    fn try_every_design(&mut self, designs: f64) {
        let count = self.bench.brief.sizes.len();
        for design in (0..designs as usize).rev() {
            let mut digits = design;
            for pipe in 0..self.bench.sizes.len() {
                self.bench.set(pipe, digits % count);
                digits /= count;
            }
            if self.bench.cost() < self.best.cost && self.bench.judge().is_none() {
                self.note();
            }
            if design % 1000 == 0 {
                (self.watcher)(1.0 - design as f64 / designs, &mut self.bench, false);
            }
        }
    }

    /// The largest pipes can fail where smaller ones serve, as by draining a high source into a low one.
    fn find_any(&mut self) -> bool {
        let pipes = Vec::from_iter(0..self.bench.sizes.len());
        let mut nearest = (self.best.sizes.clone(), f64::INFINITY);
        while self.bench.work < self.budget / 16 {
            self.bench.set_all(&nearest.0);
            moves::shake(&mut self.bench, &pipes, &mut self.random);
            match self.bench.judge().map(Breach::size) {
                None => return self.note().cost.is_finite(),
                Some(size) if size <= nearest.1 => nearest = (self.bench.sizes.clone(), size),
                Some(_) => {}
            }
        }
        false
    }

    /// Cools several times over, each from the first design that served.
    fn anneal(&mut self) {
        let first = self.best.clone();
        self.bench.set_all(&first.sizes);
        self.bench.judge();
        let in_loops =
            Tree::new(&self.bench, self.bench.solver.flows()).in_loops(&self.bench.network);
        let all = 0..first.sizes.len();
        let mut pipes = Vec::from_iter(
            all.clone()
                .filter(|pipe| in_loops[self.bench.brief.pipes[*pipe]]),
        );
        if pipes.is_empty() {
            pipes.extend(all);
        }
        let count = first.sizes.len() as f64;
        let coolings = (300.0 / count).clamp(1.0, 12.0).round();
        let (mut current, mut cooling) = (first.clone(), 0.0);
        while self.bench.work < self.budget {
            let progress = self.share_done() * coolings;
            if progress.floor() > cooling {
                (current, cooling) = (first.clone(), progress.floor());
            }
            let heat = 0.6 / count * f64::powf(0.02, progress.fract());
            let most_cost = current.cost * (1.0 - heat * (1.0 - self.random.share()).ln());
            self.bench.set_all(&current.sizes);
            if self.step(&pipes, most_cost * (1.0 + 1.0 / count)) {
                let found = self.note();
                if found.cost <= most_cost {
                    current = found;
                }
            }
            self.tell(false);
        }
    }

    /// Moves to another design that serves, unless that would cost too much before trimming.
    fn step(&mut self, pipes: &[usize], most_cost: f64) -> bool {
        let (bench, random) = (&mut self.bench, &mut self.random);
        let is_rerouted = random.chance(0.7);
        if !is_rerouted {
            moves::shake(bench, pipes, random);
        }
        if bench.judge() == Some(Breach::Unsolved) {
            return false;
        }
        if is_rerouted || random.chance(0.6) {
            let mut flows = bench.solver.flows().to_vec();
            if is_rerouted {
                moves::reroute(bench, &mut flows, random);
            }
            if !moves::replan(bench, &flows, QUICK_WAYS, None) {
                return false;
            }
            for _ in 0..random.below(3) {
                if bench.cost() > most_cost || bench.judge() == Some(Breach::Unsolved) {
                    return false;
                }
                let flows = bench.solver.flows().to_vec();
                let pinned = random.chance(0.5).then(|| random.share().powi(2));
                moves::replan(bench, &flows, QUICK_WAYS, pinned);
            }
        }
        let serves = moves::repair(bench, most_cost, random);
        if serves {
            moves::trim(bench, self.budget, random);
        }
        serves
    }
}
