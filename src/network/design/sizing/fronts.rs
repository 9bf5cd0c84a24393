//! The cheapest sizes of a tree whose flows are known, by dynamic programming from its tips.
//!
//! A *front* lists the ways to serve all that lies beyond a point: each needs more head there
//! than the one before, and costs less.

use super::bench::Bench;
use super::tree::Tree;
use crate::network::Leg;

const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy)]
struct Way {
    head: f64,
    cost: f64,
    /// Of the pipe that starts it.
    size: usize,
}

/// One size of a stem, with the head that it loses and its cost.
type Choices = Vec<Way>;

pub struct Plan {
    /// By free pipe.
    pub sizes: Vec<usize>,
    /// No front was thinned.
    pub is_exact: bool,
}

fn choices(bench: &Bench, stem: Leg, flow: f64) -> Choices {
    let Some(pipe) = bench.places[stem.link] else {
        let head = stem.sign() * bench.fixed_loss(stem.link, flow);
        return vec![Way {
            head,
            cost: 0.0,
            size: 0,
        }];
    };
    let sizes = 0..bench.brief.sizes.len();
    let way = |size| Way {
        head: stem.sign() * bench.loss(pipe, size, flow),
        cost: bench.price(pipe, size),
        size,
    };
    sizes
        .filter(|size| !bench.is_too_fast(*size, flow))
        .map(way)
        .collect()
}

/// Adds a way that needs no less head than those before it, if it is cheaper.
fn push(front: &mut Vec<Way>, way: Way) {
    match front.last_mut() {
        Some(last) if way.cost >= last.cost => {}
        Some(last) if way.head <= last.head => *last = way,
        _ => front.push(way),
    }
}

/// The front at the start of a stem, from that at its end. No more head than `most` can be had.
fn through(beyond: &[Way], choices: &[Way], most: f64) -> Vec<Way> {
    let mut front: Vec<Way> = Vec::new();
    for choice in choices {
        let mut merged = Vec::with_capacity(front.len() + beyond.len());
        let mut others = front.iter().peekable();
        for way in beyond {
            let head = way.head + choice.head;
            if head > most + ROUNDING {
                break;
            }
            while let Some(other) = others.next_if(|other| other.head <= head) {
                push(&mut merged, *other);
            }
            push(
                &mut merged,
                Way {
                    head,
                    cost: way.cost + choice.cost,
                    size: choice.size,
                },
            );
        }
        others.for_each(|other| push(&mut merged, *other));
        front = merged;
    }
    front
}

/// The front of two parts that start at one node.
fn together(a: &[Way], b: &[Way]) -> Vec<Way> {
    let mut front = Vec::with_capacity(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    let next =
        |front: &[Way], index: usize| front.get(index + 1).map_or(f64::INFINITY, |way| way.head);
    while i < a.len() && j < b.len() {
        let way = Way {
            head: a[i].head.max(b[j].head),
            cost: a[i].cost + b[j].cost,
            size: 0,
        };
        push(&mut front, way);
        if j + 1 == b.len() || next(a, i) < next(b, j) {
            i += 1;
        } else {
            j += 1;
        }
    }
    front
}

/// Keeps about `most` ways, spread evenly over the heads.
fn thin(front: &mut Vec<Way>, most: usize) {
    let finite = front
        .iter()
        .position(|way| way.head.is_finite())
        .unwrap_or(0);
    let gap = (front[front.len() - 1].head - front[finite].head) / most as f64;
    let cheapest = front[front.len() - 1].cost;
    let mut kept = front[0];
    front.retain(|way| {
        let is_kept = way.cost == kept.cost || way.head >= kept.head + gap || way.cost == cheapest;
        if is_kept {
            kept = *way;
        }
        is_kept
    });
}

/// The cheapest sizes that give each node what it `needs` at these flows, if any do. Chords keep
/// their sizes.
pub fn plan(
    bench: &mut Bench,
    (tree, flows): (&Tree, &[f64]),
    needs: &[f64],
    most_ways: usize,
) -> Option<Plan> {
    let network = &bench.network;
    let stems = || {
        tree.order
            .iter()
            .filter_map(|node| Some((*node, tree.stems[*node]?)))
    };
    let mut heads = bench.solver.heads().to_vec();
    let mut all_choices = vec![Vec::new(); heads.len()];
    for (node, stem) in stems() {
        all_choices[node] = choices(bench, stem, flows[stem.link]);
        let least_loss = all_choices[node]
            .iter()
            .map(|way| way.head)
            .reduce(f64::min)?;
        heads[node] = heads[stem.start(network)] - least_loss;
    }
    let alone = |need: &f64| {
        vec![Way {
            head: *need,
            cost: 0.0,
            size: 0,
        }]
    };
    let mut fronts = Vec::from_iter(needs.iter().map(alone));
    let mut is_exact = true;
    let mut work = 0;
    for (node, stem) in stems().rev() {
        let start = stem.start(network);
        work += (fronts[node].len() / 8 + 2) * all_choices[node].len() + 12;
        let mut front = through(&fronts[node], &all_choices[node], heads[start]);
        front.first()?;
        if front.len() > most_ways {
            thin(&mut front, most_ways);
            is_exact = false;
        }
        if tree.stems[start].is_some() {
            fronts[start] = together(&fronts[start], &front);
        }
        fronts[node] = front;
    }
    let mut sizes = bench.sizes.clone();
    for (node, stem) in stems() {
        let head = heads[stem.start(network)];
        let affordable = fronts[node].partition_point(|way| way.head <= head + 2.0 * ROUNDING);
        let size = fronts[node][affordable.saturating_sub(1)].size;
        heads[node] = head - all_choices[node].iter().find(|way| way.size == size)?.head;
        if let Some(pipe) = bench.places[stem.link] {
            sizes[pipe] = size;
        }
    }
    bench.work += work as u64;
    Some(Plan { sizes, is_exact })
}
