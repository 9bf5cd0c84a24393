//! The steps of the search. Each starts from a solved bench, and changes its sizes.

use super::bench::Bench;
use super::brief::Breach;
use super::fronts;
use super::tree::Tree;
use crate::math::order::Order;
use crate::math::random::Random;

const MOST_REPAIRS: usize = 40;
/// A loop takes up some of the loss that a smaller pipe adds. Only this share is counted on.
const SHARE_IN_A_LOOP: f64 = 0.15;

/// Sizes the tree of these flows afresh. `false` if no sizes would serve.
pub fn replan(bench: &mut Bench, flows: &[f64], ways: usize, pinned: Option<f64>) -> bool {
    let tree = Tree::new(bench, flows);
    let mut needs = bench.needs.clone();
    // While the ends of the chords keep their heads, the flows stay nearly as they are.
    for &chord in tree.chords.iter().filter(|_| pinned.is_some()) {
        for node in bench.network.links[chord].nodes() {
            needs[node] = needs[node].max(bench.solver.heads()[node] - pinned.unwrap_or(0.0));
        }
    }
    let plan = fronts::plan(bench, (&tree, flows), &needs, ways);
    plan.map(|plan| bench.set_all(&plan.sizes)).is_some()
}

/// Sends flow round a loop until one of its pipes is idle, and makes that pipe the smallest.
pub fn reroute(bench: &mut Bench, flows: &mut [f64], random: &mut Random) {
    let tree = Tree::new(bench, flows);
    let Some(&chord) = tree.chords.get(random.below(tree.chords.len())) else {
        return;
    };
    let mut legs = tree.loop_of(&bench.network, chord);
    legs.order_by(|a, b| flows[a.link].abs().total_cmp(&flows[b.link].abs()));
    let idle = legs[(random.share().powi(3) * legs.len() as f64) as usize];
    let share = if random.chance(0.5) {
        1.0
    } else {
        0.5 + random.share()
    };
    let change = -share * idle.sign() * flows[idle.link];
    for leg in &legs {
        flows[leg.link] += leg.sign() * change;
    }
    if let Some(pipe) = bench.places[idle.link] {
        bench.set(pipe, 0);
    }
}

/// Changes a few of these pipes by a size or two.
pub fn shake(bench: &mut Bench, pipes: &[usize], random: &mut Random) {
    for _ in 0..=random.below(3) {
        let pipe = pipes[random.below(pipes.len())];
        let change = [-2, -1, -1, 1, 1, 2][random.below(6)];
        let size = bench.sizes[pipe].saturating_add_signed(change);
        bench.set(pipe, size.min(bench.brief.sizes.len() - 1));
    }
}

/// The pipe on the way to `node` whose next size makes up the most of the shortfall for its cost.
fn best_to_enlarge(
    bench: &Bench,
    tree: &Tree,
    (node, shortfall): (usize, f64),
    random: &mut Random,
) -> Option<usize> {
    let worths = tree.path(&bench.network, node).filter_map(|stem| {
        let pipe = bench.places[stem.link]?;
        let (size, flow) = (bench.sizes[pipe], bench.solver.flow(stem.link));
        bench.brief.sizes.get(size + 1)?;
        let gain = stem.sign() * (bench.loss(pipe, size, flow) - bench.loss(pipe, size + 1, flow));
        let price = (bench.price(pipe, size + 1) - bench.price(pipe, size)).max(1e-9);
        Some((
            pipe,
            gain.min(1.5 * shortfall) / price * (1.0 + 0.5 * random.share()),
        ))
    });
    let (pipe, worth) = worths.max_by(|a, b| a.1.total_cmp(&b.1))?;
    (worth > 0.0).then_some(pipe)
}

/// Enlarges pipes until the design serves. `false` if it cannot, or not within `most_cost`.
pub fn repair(bench: &mut Bench, most_cost: f64, random: &mut Random) -> bool {
    let mut tree = None;
    for _ in 0..MOST_REPAIRS {
        if bench.cost() > most_cost {
            return false;
        }
        let pipe = match bench.judge() {
            None => return true,
            Some(Breach::Velocity { pipe, .. }) => Some(pipe),
            Some(Breach::Pressure { node, shortfall }) => {
                let tree = tree.get_or_insert_with(|| Tree::new(bench, bench.solver.flows()));
                best_to_enlarge(bench, tree, (node, shortfall), random)
            }
            Some(_) => None,
        };
        match pipe.filter(|pipe| bench.sizes[*pipe] + 1 < bench.brief.sizes.len()) {
            Some(pipe) => bench.set(pipe, bench.sizes[pipe] + 1),
            None => return false,
        }
    }
    false
}

/// The pipes for which one size less would be cheaper, and might serve.
fn worth_reducing(bench: &Bench) -> Vec<usize> {
    let (network, solver) = (&bench.network, &bench.solver);
    let tree = Tree::new(bench, solver.flows());
    let in_loops = tree.in_loops(network);
    let mut spare = Vec::from_iter(
        solver
            .heads()
            .iter()
            .zip(&bench.needs)
            .map(|(head, need)| head - need),
    );
    let mut spare_beyond = vec![f64::INFINITY; network.links.len()];
    for (node, stem) in tree
        .order
        .iter()
        .rev()
        .filter_map(|node| Some((*node, tree.stems[*node]?)))
    {
        let start = stem.start(network);
        spare_beyond[stem.link] = spare[node];
        spare[start] = spare[start].min(spare[node]);
    }
    let is_promising = |pipe: &usize| {
        let (link, size) = (bench.brief.pipes[*pipe], bench.sizes[*pipe]);
        if size == 0 || bench.price(*pipe, size - 1) >= bench.price(*pipe, size) {
            return false;
        }
        let flow = solver.flow(link).abs();
        let added = bench.loss(*pipe, size - 1, flow) - bench.loss(*pipe, size, flow);
        added * if in_loops[link] { SHARE_IN_A_LOOP } else { 1.0 } <= spare_beyond[link]
    };
    (0..bench.sizes.len()).filter(is_promising).collect()
}

/// Takes pipes down a size, in a random order, while the design still serves. It stops if the
/// work reaches `most_work`, and leaves the bench unsolved.
pub fn trim(bench: &mut Bench, most_work: u64, random: &mut Random) {
    let mut pipes = worth_reducing(bench);
    while !pipes.is_empty() && bench.work < most_work {
        let pipe = pipes.swap_remove(random.below(pipes.len()));
        let size = bench.sizes[pipe];
        bench.set(pipe, size - 1);
        if bench.judge().is_some() {
            bench.set(pipe, size);
        } else if size > 1 && bench.price(pipe, size - 2) < bench.price(pipe, size - 1) {
            pipes.push(pipe);
        }
    }
}
