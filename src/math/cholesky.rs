//! Sparse Cholesky (LDLᵀ) for the matrix of a network of conductances.
//!
//! The matrix is held as conductances between nodes and from each node to ground, and a pivot is the sum of those at
//! its node. So the factorisation never subtracts, and stays accurate when an idle main (10⁷) meets a trickle (10⁻¹²).

use super::ordering::eliminate;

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
}

fn add_multiple(sums: &mut [f64], factor: f64, values: &[f64]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

impl Conductances {
    /// Orders and analyses the graph once. `None` if it is too densely joined. No edge may join a node to itself.
    pub fn new(size: usize, edges: &[[u32; 2]]) -> Option<Self> {
        let plan = eliminate(size, edges)?;
        let slot = |&[a, b]: &[u32; 2]| {
            let [a, b] = [plan.turn[a as usize], plan.turn[b as usize]];
            let mut slot = plan.starts[a.min(b) as usize];
            while plan.rows[slot as usize] != a.max(b) {
                slot += 1;
            }
            slot
        };
        Some(Self {
            slot_of: edges.iter().map(slot).collect(),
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

    /// Takes out each row in turn, sharing its conductances and its inflow among its neighbours.
    fn eliminate(&mut self, values: &mut [f64]) {
        let size = values.len();
        let starts = &self.starts[..=size];
        let rows = &self.rows[..];
        let ground = &mut self.to_ground[..size];
        let between = &mut self.between[..rows.len()];
        for column in 0..size {
            let start = starts[column] as usize;
            let end = starts[column + 1] as usize;
            let grounded = ground[column];
            let pivot = between[start..end]
                .iter()
                .fold(grounded, |sum, conductance| sum + conductance);
            let inverse = if pivot > 0.0 { 1.0 / pivot } else { 0.0 };
            let value = values[column];
            for entry in start..end {
                let row = rows[entry] as usize;
                let share = between[entry] * inverse;
                between[entry] = share;
                ground[row] += share * grounded;
                values[row] += share * value;
                let mut target = starts[row] as usize;
                // Where the two columns have the same rows, which in a grid is most of the work, none need be sought.
                if end - entry > 8 && starts[row + 1] as usize - target == end - entry - 1 {
                    let (done, rest) = between.split_at_mut(target);
                    add_multiple(rest, share, &done[entry + 1..end]);
                    continue;
                }
                for later in entry + 1..end {
                    while rows[target] != rows[later] {
                        target += 1;
                    }
                    between[target] += share * between[later];
                }
            }
            values[column] = value * inverse;
        }
    }

    fn substitute_back(&self, values: &mut [f64]) {
        for (column, bounds) in self.starts.windows(2).enumerate().rev() {
            let entries = bounds[0] as usize..bounds[1] as usize;
            let mut value = values[column];
            for (share, row) in self.between[entries.clone()]
                .iter()
                .zip(&self.rows[entries])
            {
                value += share * values[*row as usize];
            }
            values[column] = value;
        }
    }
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
