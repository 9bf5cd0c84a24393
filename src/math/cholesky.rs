//! Sparse Cholesky (LDLᵀ) for the matrix of a network of conductances.
//!
//! The matrix is held as conductances between nodes and from each node to ground, and a pivot is the sum of those at
//! its node. So the factorisation never subtracts, and stays accurate when an idle main (10⁷) meets a trickle (10⁻¹²).

use super::ordering::eliminate;
use std::ops::Range;

pub struct Conductances {
    /// Each node's row.
    pub row_of: Vec<u32>,
    /// Each edge's place in `between`.
    pub slot_of: Vec<u32>,
    pub between: Vec<f64>,
    /// By row.
    pub to_ground: Vec<f64>,
    starts: Vec<u32>,
    rows: Vec<u32>,
    /// For each short column in turn, the slot that joins each pair of its rows.
    pairs: Vec<u32>,
}

/// A column with no more entries than this is short, as nearly all of a pipe network's are.
const SHORT: usize = 4;

fn add_multiple(sums: &mut [f64], factor: f64, values: &[f64]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

impl Conductances {
    /// Orders and analyses the graph once. `None` if it is too densely joined. No edge may join a node to itself.
    pub fn new(size: usize, edges: &[[u32; 2]]) -> Option<Self> {
        let plan = eliminate(size, edges)?;
        let slot = |a: u32, b: u32| {
            let mut slot = plan.starts[a.min(b) as usize];
            while plan.rows[slot as usize] != a.max(b) {
                slot += 1;
            }
            slot
        };
        let mut pairs = Vec::with_capacity(3 * size);
        for bounds in plan.starts.windows(2) {
            let rows = &plan.rows[bounds[0] as usize..bounds[1] as usize];
            if rows.len() <= SHORT {
                for (entry, &row) in rows.iter().enumerate() {
                    for &later in &rows[entry + 1..] {
                        pairs.push(slot(row, later));
                    }
                }
            }
        }
        let slot_of_edge = |&[a, b]: &[u32; 2]| slot(plan.turn[a as usize], plan.turn[b as usize]);
        Some(Self {
            slot_of: edges.iter().map(slot_of_edge).collect(),
            pairs,
            between: vec![0.0; plan.rows.len()],
            to_ground: vec![0.0; size],
            row_of: plan.turn,
            starts: plan.starts,
            rows: plan.rows,
        })
    }

    #[cfg(test)]
    fn row(&self, node: usize) -> usize {
        self.row_of[node] as usize
    }

    pub fn clear(&mut self) {
        self.between.fill(0.0);
        self.to_ground.fill(0.0);
    }

    /// Turns the inflow at each row into its potential. The conductances are used up.
    /// A row with no path to ground gets potential zero.
    pub fn solve(&mut self, values: &mut [f64]) {
        self.eliminate(values);
        self.substitute_back(values);
    }

    #[inline(never)]
    fn eliminate(&mut self, values: &mut [f64]) {
        let size = values.len();
        let mut sweep = Sweep {
            starts: &self.starts[..=size],
            rows: &self.rows,
            pairs: &self.pairs,
            between: &mut self.between[..self.rows.len()],
            ground: &mut self.to_ground[..size],
            values,
        };
        let mut column = 0;
        while column < size {
            column = match sweep.entries(column).len() {
                2 => sweep.take_short::<2>(column),
                3 => sweep.take_short::<3>(column),
                SHORT => sweep.take_short::<SHORT>(column),
                _ => sweep.take_any(column),
            };
        }
    }

    #[inline(never)]
    fn substitute_back(&self, values: &mut [f64]) {
        let between = &self.between[..self.rows.len()];
        for (column, bounds) in self.starts.windows(2).enumerate().rev() {
            let entries = bounds[0] as usize..bounds[1] as usize;
            let part = |share: f64, row: u32| share * values[row as usize];
            values[column] += match (&between[entries.clone()], &self.rows[entries]) {
                (&[a, b], &[i, j]) => part(a, i) + part(b, j),
                (&[a, b, c], &[i, j, k]) => part(a, i) + part(b, j) + part(c, k),
                (shares, rows) => shares.iter().zip(rows).map(|(a, i)| part(*a, *i)).sum(),
            };
        }
    }
}

/// An elimination under way. It takes out each row in turn, sharing its conductances and its inflow
/// among its neighbours.
struct Sweep<'a> {
    starts: &'a [u32],
    rows: &'a [u32],
    /// Those that are still to come.
    pairs: &'a [u32],
    between: &'a mut [f64],
    ground: &'a mut [f64],
    values: &'a mut [f64],
}

impl Sweep<'_> {
    #[inline(always)]
    fn entries(&self, column: usize) -> Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }

    /// Takes out the columns from this one on that have `N` entries, and gives the next.
    #[inline(always)]
    fn take_short<const N: usize>(&mut self, mut column: usize) -> usize {
        while column < self.values.len() && self.entries(column).len() == N {
            let start = self.starts[column] as usize;
            let rows = &self.rows[start..start + N];
            let mut own = [0.0; N];
            own.copy_from_slice(&self.between[start..start + N]);
            let (pairs, later_pairs) = self.pairs.split_at(N * (N - 1) / 2);
            self.pairs = later_pairs;
            let mut pairs = pairs.iter();
            let (grounded, value) = (self.ground[column], self.values[column]);
            let inverse = inverse_pivot(grounded, &own);
            for entry in 0..N {
                let row = rows[entry] as usize;
                let share = own[entry] * inverse;
                self.between[start + entry] = share;
                self.ground[row] += share * grounded;
                self.values[row] += share * value;
                for (later, slot) in own[entry + 1..].iter().zip(&mut pairs) {
                    self.between[*slot as usize] += share * later;
                }
            }
            self.values[column] = value * inverse;
            column += 1;
        }
        column
    }

    /// Takes out one column that has no pairs listed, and gives the next.
    #[inline(always)]
    fn take_any(&mut self, column: usize) -> usize {
        let Range { start, end } = self.entries(column);
        let (grounded, value) = (self.ground[column], self.values[column]);
        let inverse = inverse_pivot(grounded, &self.between[start..end]);
        for entry in start..end {
            let row = self.rows[entry] as usize;
            let share = self.between[entry] * inverse;
            self.between[entry] = share;
            self.ground[row] += share * grounded;
            self.values[row] += share * value;
            let targets = self.entries(row);
            let mut target = targets.start;
            // Where the two columns have the same rows, which in a grid is most of the work, none need be sought.
            if end - entry > 8 && targets.len() == end - entry - 1 {
                let (done, rest) = self.between.split_at_mut(target);
                add_multiple(rest, share, &done[entry + 1..end]);
                continue;
            }
            for later in entry + 1..end {
                while self.rows[target] != self.rows[later] {
                    target += 1;
                }
                self.between[target] += share * self.between[later];
            }
        }
        self.values[column] = value * inverse;
        column + 1
    }
}

#[inline(always)]
fn inverse_pivot(grounded: f64, conductances: &[f64]) -> f64 {
    let pivot = conductances.iter().fold(grounded, |sum, own| sum + own);
    if pivot > 0.0 { 1.0 / pivot } else { 0.0 }
}

#[test]
fn twelve_unit_resistors_across_a_cube_make_five_sixths() {
    let corners = (0..8).flat_map(|a| [1, 2, 4].map(|bit| [a, a ^ bit]));
    let edges: Vec<[u32; 2]> = corners.filter(|[a, b]| a < b).collect();
    let mut cube = Conductances::new(8, &edges).unwrap();
    for slot in &cube.slot_of {
        cube.between[*slot as usize] = 1.0;
    }
    let [first, last] = [cube.row(0), cube.row(7)];
    cube.to_ground[first] = 1.0;
    let mut values = [0.0; 8];
    values[last] = 1.0;
    cube.solve(&mut values);
    assert!((values[last] - values[first] - 5.0 / 6.0).abs() < 1e-14);
}
