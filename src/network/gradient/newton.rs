//! One step of Newton's method on every link's flow and every node's head.
//!
//! The step solves for changes of head, not for heads, so it also mends the last step's rounding.

use super::outlet::Outlet;
use super::pipework::{Pipework, Written};
use super::skeleton::Skeleton;
use super::slope::{Loss, Slope};
use super::zones::Zones;
use crate::math::cholesky::Conductances;
use crate::math::{greater, rounding};
use crate::network::Network;
use crate::network::device::Device;
use std::ops::Range;

/// The least slope that a link is given in a network of ordinary size, s/m². It keeps an idle link
/// solvable and does not change the answer.
pub const LEAST_SLOPE: f64 = 1e-7;
/// The conductance that ties down a node of known head.
const HELD: f64 = 1e100;
/// A greater flow, m³/s, has run away. The heads that go with it would hide any error in their rounding.
const MOST_FLOW: f64 = 1e30;
/// A link has converged when its loss matches its heads to `HEAD_TOLERANCE` (m), and mending the
/// rest would change its flow by less than `FLOW_TOLERANCE` of itself.
pub const HEAD_TOLERANCE: f64 = 1e-6;
const FLOW_TOLERANCE: f64 = 1e-6;

/// Where a branch's loss comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Open pipes, one after another.
    Series,
    /// A device that conducts.
    Device,
    /// Its flow is set from outside, or is none.
    FixedFlow,
}

/// A link, or pipes in series, as the equations see it.
#[derive(Clone, Copy)]
pub struct Branch {
    /// The matrix rows of its ends.
    pub rows: [u32; 2],
    /// Its place in the matrix.
    pub slot: u32,
    pub role: Role,
    /// Where its legs start and end in the pipework.
    legs: [u32; 2],
    /// What is drawn between its ends. It counts as a demand at the second.
    pub drawn: f64,
    /// At its first end.
    pub flow: f64,
    pub line: Line,
    /// Its loss less the fall of head along it, when the line was drawn.
    excess: f64,
}

/// A straight-line law for a flow.
#[derive(Clone, Copy, Default)]
pub struct Line {
    /// The flow if the heads were to stay.
    pub flow: f64,
    /// The flow gained for each metre more that drives it.
    pub conductance: f64,
}

/// The equations, and the present values of their unknowns.
pub struct System {
    pub matrix: Conductances,
    pub branches: Vec<Branch>,
    pub pipework: Pipework,
    /// By link: the branch that it starts, if it starts one.
    branch_of: Vec<u32>,
    /// By node that stays in the equations; and the reverse.
    row_of: Vec<u32>,
    pub node_of: Vec<u32>,
    pub outlets: Vec<Outlet>,
    /// The rows whose head is known.
    pub held: Vec<usize>,
    /// By matrix row, as are the rest.
    pub heads: Vec<f64>,
    pub demands: Vec<f64>,
    /// What each row receives beyond what it passes on and uses, once `measure_surplus` has run.
    pub surplus: Vec<f64>,
    /// The right-hand side of the step, which the matrix turns into rises of head.
    inflows: Vec<f64>,
    outlet_lines: Vec<Line>,
}

/// How the laws are to be made straight.
#[derive(Clone, Copy)]
pub struct Linearisation {
    pub slope: Slope,
    pub least_slope: f64,
    /// A change of flow that is too small to matter.
    pub least_flow: f64,
}

/// How well the present flows and heads agree.
pub struct Fit {
    /// The largest gap between a link's loss and the fall of head along it.
    pub residual: f64,
    pub converged: bool,
}

/// The size of a step.
pub struct Movement {
    pub largest_change: f64,
    pub largest_flow: f64,
}

impl Branch {
    /// Draws the straight line of this slope through its present flow.
    #[inline(always)]
    fn draw_line(&mut self, excess: f64, slope: f64, how: Linearisation) {
        let conductance = 1.0 / greater(slope, how.least_slope);
        self.excess = excess;
        self.line = Line {
            flow: self.flow - excess * conductance,
            conductance,
        };
    }

    /// Whether its loss matched these heads when its line was drawn.
    #[inline(always)]
    fn agrees(&self, [from, to]: [f64; 2], least_flow: f64) -> bool {
        let gap = self.excess.abs();
        let flow_stays =
            gap * self.line.conductance <= FLOW_TOLERANCE * self.flow.abs() + least_flow;
        (gap <= HEAD_TOLERANCE && flow_stays) || {
            let rounding = rounding(from, to);
            gap <= rounding || (gap <= HEAD_TOLERANCE + 1e3 * rounding && flow_stays)
        }
    }

    /// The branch with no flow.
    pub fn shut(&mut self) {
        self.role = Role::FixedFlow;
        self.flow = 0.0;
    }

    #[inline(always)]
    pub fn legs(&self) -> Range<usize> {
        self.legs[0] as usize..self.legs[1] as usize
    }

    #[inline(always)]
    pub fn rows(&self) -> [usize; 2] {
        [self.rows[0] as usize, self.rows[1] as usize]
    }
}

impl System {
    /// A system with every branch shut, and every node at `head`. `None` if it is too densely joined.
    pub fn new(network: &Network, skeleton: Skeleton, head: f64) -> Option<System> {
        let size = skeleton.nodes.len();
        let matrix = Conductances::new(size, &skeleton.ends)?;
        let mut row_of = skeleton.place_of;
        let mut node_of = vec![0; size];
        for (node, row) in skeleton.nodes.iter().zip(&matrix.row_of) {
            row_of[*node as usize] = *row;
            node_of[*row as usize] = *node;
        }
        let mut branch_of = vec![0; network.links.len()];
        let mut branches = Vec::with_capacity(skeleton.ends.len());
        for (index, (ends, span)) in skeleton.ends.iter().zip(&skeleton.spans).enumerate() {
            branch_of[skeleton.legs[span.start as usize].link as usize] = index as u32;
            branches.push(Branch {
                rows: ends.map(|end| matrix.row_of[end as usize]),
                slot: matrix.slot_of[index],
                role: Role::FixedFlow,
                legs: [span.start, span.end],
                drawn: 0.0,
                flow: 0.0,
                line: Line::default(),
                excess: 0.0,
            });
        }
        Some(System {
            branches,
            matrix,
            pipework: Pipework::new(network, skeleton.legs, skeleton.roots),
            branch_of,
            row_of,
            node_of,
            outlets: Vec::new(),
            held: Vec::new(),
            heads: vec![head; size],
            demands: vec![0.0; size],
            surplus: vec![0.0; size],
            inflows: vec![0.0; size],
            outlet_lines: Vec::new(),
        })
    }

    /// Whether the link is a branch by itself, in its own direction.
    pub fn is_branch(&self, link: usize) -> bool {
        let branch = self.branches.get(self.branch_of[link] as usize);
        let legs = branch.map_or(&[][..], |branch| &self.pipework.legs[branch.legs()]);
        matches!(legs, [only] if only.link as usize == link && only.sign > 0.0)
    }

    /// The row of a node that stays in the equations.
    #[inline(always)]
    pub fn row(&self, node: usize) -> usize {
        self.row_of[node] as usize
    }

    /// The branch of a link that is one by itself.
    pub fn branch(&mut self, link: usize) -> &mut Branch {
        &mut self.branches[self.branch_of[link] as usize]
    }

    pub fn flow(&self, link: usize) -> f64 {
        self.branches[self.branch_of[link] as usize].flow
    }

    pub fn first_link(&self, branch: &Branch) -> usize {
        self.pipework.legs[branch.legs().start].link as usize
    }

    pub fn head(&self, node: usize) -> f64 {
        self.heads[self.row(node)]
    }

    /// Gives every node its head and every link its flow, as of the last linearisation.
    /// A series is idle if its flow is under `least_flow`, and its ends level to within rounding.
    pub fn write(&self, zones: &Zones, least_flow: f64, state: &mut Written) {
        let everywhere = zones.are_all_supplied();
        let head = |row: usize| {
            let is_supplied = everywhere || zones.is_supplied(self.node_of[row] as usize);
            if is_supplied {
                self.heads[row]
            } else {
                f64::NAN
            }
        };
        for branch in &self.branches {
            let [from, to] = branch.rows().map(head);
            let is_idle = branch.flow.abs() < least_flow
                && (branch.role == Role::Series && branch.drawn == 0.0)
                && (from - to).abs() <= 4.0 * rounding(from, to);
            let flow = if is_idle { 0.0 } else { branch.flow };
            self.pipework
                .write_series(branch.legs(), (flow, from), state);
        }
        for (row, node) in self.node_of.iter().enumerate() {
            state.heads[*node as usize] = head(row);
        }
        self.pipework.write_spurs(state);
    }

    pub fn hold(&mut self, node: usize, head: f64) {
        let row = self.row(node);
        self.held.push(row);
        self.heads[row] = head;
    }

    /// Fills the matrix with each flow's straight-line law at its present value.
    pub fn linearise(
        &mut self,
        network: &Network,
        devices: &[Device],
        zones: &Zones,
        how: Linearisation,
    ) -> Fit {
        self.matrix.clear();
        for (inflow, demand) in self.inflows.iter_mut().zip(&self.demands) {
            *inflow = -demand;
        }
        self.linearise_devices(network, devices, how);
        let residual = if self.pipework.is_all_hazen() {
            self.fill_matrix::<true>(how)
        } else {
            self.try_other_laws();
            self.fill_matrix::<false>(how)
        };
        let agrees = |branch: &Branch| {
            let heads = branch.rows().map(|row| self.heads[row]);
            branch.agrees(heads, how.least_flow)
        };
        let mut fit = Fit {
            residual,
            converged: how.slope != Slope::ThroughOrigin && self.branches.iter().all(agrees),
        };
        self.linearise_outlets(zones, how, &mut fit);
        fit
    }

    fn linearise_devices(&mut self, network: &Network, devices: &[Device], how: Linearisation) {
        let medium = network.medium();
        for device in devices {
            let branch = &mut self.branches[self.branch_of[device.link] as usize];
            if branch.role != Role::Device {
                continue;
            }
            let [from, to] = branch.rows();
            let heads = [self.heads[from], self.heads[to]];
            let fall = heads[0] - heads[1];
            let link = &network.links[device.link];
            let loss = Loss::of_device(device, link, branch.flow, fall, &medium);
            branch.draw_line(loss.head - fall, loss.slope(how.slope, heads), how);
        }
    }

    /// Finds the losses that take a call, so that the loop over all branches need make none.
    fn try_other_laws(&mut self) {
        for branch in &self.branches {
            if branch.role == Role::Series {
                self.pipework.try_other_laws(branch.legs(), branch.flow);
            }
        }
    }

    /// Draws the lines of all but the devices, and enters every line. Gives the largest excess.
    #[inline(never)]
    fn fill_matrix<const ALL_HAZEN: bool>(&mut self, how: Linearisation) -> f64 {
        let heads = &self.heads[..];
        let inflows = &mut self.inflows[..heads.len()];
        let between = &mut self.matrix.between[..];
        let mut residual = 0.0;
        for branch in &mut self.branches {
            let [from, to] = branch.rows();
            if branch.role == Role::Series {
                let loss = self
                    .pipework
                    .losses::<ALL_HAZEN>(branch.legs(), branch.flow);
                let ends = [heads[from], heads[to]];
                let slope = match how.slope {
                    // With so much drawn along it, its loss is no power of its flow.
                    Slope::Chord if branch.drawn.abs() > branch.flow.abs() => loss.tangent,
                    slope => loss.slope(slope, ends),
                };
                branch.draw_line(loss.head - (ends[0] - ends[1]), slope, how);
            } else if branch.role == Role::FixedFlow {
                branch.draw_line(0.0, f64::INFINITY, how);
            }
            let Line { flow, conductance } = branch.line;
            residual = greater(residual, branch.excess.abs());
            between[branch.slot as usize] += conductance;
            inflows[from] -= flow;
            inflows[to] += flow;
        }
        residual
    }

    fn linearise_outlets(&mut self, zones: &Zones, how: Linearisation, fit: &mut Fit) {
        self.outlet_lines.clear();
        for outlet in &self.outlets {
            if !zones.is_supplied(outlet.node) {
                self.outlet_lines.push(Line::default());
                continue;
            }
            let row = self.row_of[outlet.node] as usize;
            let head = self.heads[row];
            // At first the heads mean nothing, so the line is drawn at the head that suits the flow.
            let drawn_at = if how.slope == Slope::ThroughOrigin {
                outlet.matching_head()
            } else {
                head
            };
            let (flow, conductance) = outlet.linearise(drawn_at);
            let flow = flow + conductance * (head - drawn_at);
            let tolerance = FLOW_TOLERANCE * outlet.flow.abs() + how.least_flow;
            fit.converged = fit.converged && outlet.agrees(head, tolerance);
            self.outlet_lines.push(Line { flow, conductance });
            self.matrix.to_ground[row] += conductance;
            self.inflows[row] -= flow;
        }
    }

    /// Solves the straight-line laws, and moves each flow by `share` of what they ask.
    /// `None` if a flow has run away.
    pub fn step(&mut self, share: f64) -> Option<Movement> {
        for &row in &self.held {
            self.matrix.to_ground[row] = HELD;
            self.inflows[row] = 0.0;
        }
        self.matrix.solve(&mut self.inflows);
        let rises = &mut self.inflows[..];
        for &row in &self.held {
            rises[row] = 0.0;
        }
        for (head, rise) in self.heads.iter_mut().zip(&*rises) {
            *head += rise;
        }
        let mut largest_change = 0.0;
        let mut largest_flow = 0.0;
        // A comparison passes over a NaN; a sum does not.
        let mut total = 0.0;
        for branch in &mut self.branches {
            let [from, to] = branch.rows();
            let flow = branch.line.flow + branch.line.conductance * (rises[from] - rises[to]);
            let change = flow - branch.flow;
            branch.flow += share * change;
            largest_change = greater(largest_change, change.abs());
            largest_flow = greater(largest_flow, flow.abs());
            total += flow;
        }
        for (outlet, line) in self.outlets.iter_mut().zip(&self.outlet_lines) {
            let flow = line.flow + line.conductance * rises[self.row_of[outlet.node] as usize];
            outlet.flow += share * (flow - outlet.flow);
        }
        (total.is_finite() && largest_flow < MOST_FLOW).then_some(Movement {
            largest_change,
            largest_flow,
        })
    }

    pub fn measure_surplus(&mut self) {
        for (surplus, demand) in self.surplus.iter_mut().zip(&self.demands) {
            *surplus = -demand;
        }
        for branch in &self.branches {
            let [from, to] = branch.rows();
            self.surplus[from] -= branch.flow;
            self.surplus[to] += branch.flow;
        }
        for outlet in &self.outlets {
            self.surplus[self.row_of[outlet.node] as usize] -= outlet.flow;
        }
    }
}
