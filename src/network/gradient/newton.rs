//! One step of Newton's method on every link's flow and every node's head.
//!
//! The step solves for changes of head, not for heads, so it also mends the last step's rounding.

use super::outlet::Outlet;
use super::pipework::{Losses, Pipework, Written};
use super::skeleton::Skeleton;
use super::zones::Zones;
use crate::math::cholesky::Conductances;
use crate::math::{greater, rounding};
use crate::network::device::Device;
use crate::network::{Link, Network, ValveKind};
use crate::physics::loss::Medium;
use std::ops::Range;

/// The least slope that a link is given in a network of ordinary size, s/m². It keeps an idle link
/// solvable and does not change the answer.
pub const LEAST_SLOPE: f64 = 1e-7;
/// The conductance that ties down a node of known head.
const HELD: f64 = 1e100;
/// A link has converged when its loss matches its heads to `HEAD_TOLERANCE` (m), and mending the
/// rest would change its flow by less than `FLOW_TOLERANCE` of itself.
pub const HEAD_TOLERANCE: f64 = 1e-6;
const FLOW_TOLERANCE: f64 = 1e-6;

/// Where a branch's loss comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Open pipes, one after another.
    Series,
    /// A device that conducts: an index into the devices.
    Device(u32),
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
    /// By device, for those that conduct.
    device_losses: Vec<Loss>,
}

/// How the laws are to be made straight.
#[derive(Clone, Copy)]
pub struct Linearisation {
    /// Each pipe's line goes through the origin, which clears an idle loop of its starting flows.
    pub through_origin: bool,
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

/// A link's loss h at its present flow Q.
#[derive(Clone, Copy, Default)]
struct Loss {
    head: f64,
    /// h/Q.
    secant: f64,
    /// dh/dQ.
    tangent: f64,
}

impl Loss {
    /// Where much is drawn along a series its loss is no power of its flow, and the tangent serves best.
    #[inline(always)]
    fn of_series(losses: Losses, branch: &Branch, through_origin: bool) -> Loss {
        let is_power = through_origin || branch.drawn.abs() <= branch.flow.abs();
        Loss {
            head: losses.head,
            secant: if is_power {
                losses.secant
            } else {
                losses.tangent
            },
            tangent: losses.tangent,
        }
    }

    fn of_device(device: &Device, link: &Link, flow: f64, fall: f64, medium: &Medium) -> Loss {
        let (head, mut tangent) = device.loss(link, flow, medium);
        // Far from the answer, the tangent to a curve that levels off flings the flow about.
        if is_past_a_bend(link, flow) && (head - fall).abs() > 0.5 * head.abs() {
            tangent = tangent.max(head / flow);
        }
        let secant = if link.is_pipe() && flow != 0.0 {
            head / flow
        } else {
            tangent
        };
        Loss {
            head,
            secant,
            tangent,
        }
    }

    /// The slope of the chord from the present flow to about the flow that `fall` asks for. It tends
    /// to the tangent, and keeps small flows from creeping down by halves or leaping from zero.
    #[inline(always)]
    fn chord(self, fall: f64, rounding: f64) -> f64 {
        let gap = (self.head - fall).abs();
        let is_far = gap > 0.2 * self.head.abs() && gap > rounding;
        if !(is_far && self.tangent > self.secant && self.head != 0.0) {
            return self.tangent;
        }
        let share = fall / self.head;
        let root = share.abs().sqrt();
        let curvature = (self.tangent - self.secant) * root;
        if share >= 0.0 {
            self.secant + curvature
        } else {
            self.secant + curvature * (root - 1.0) / (root + 1.0)
        }
    }
}

/// Whether the link is a general-purpose valve whose flow is beyond its curve's first segment.
fn is_past_a_bend(link: &Link, flow: f64) -> bool {
    match link.valve() {
        Some(valve) if valve.kind == ValveKind::Gpv && valve.curve.len() > 2 => {
            let (bend, _) = valve.curve[1];
            flow.abs() > bend.max(0.0)
        }
        _ => false,
    }
}

impl Branch {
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
            device_losses: Vec::new(),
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
        self.try_other_losses(network, devices);
        let mut fit = self.linearise_branches(how);
        self.linearise_outlets(zones, how, &mut fit);
        fit
    }

    /// Finds the losses that take a call, so that the loop over all branches need make none.
    fn try_other_losses(&mut self, network: &Network, devices: &[Device]) {
        let medium = network.medium();
        self.device_losses.resize(devices.len(), Loss::default());
        for (device, loss) in devices.iter().zip(&mut self.device_losses) {
            let branch = &self.branches[self.branch_of[device.link] as usize];
            if branch.role != Role::FixedFlow {
                let [from, to] = branch.rows();
                let fall = self.heads[from] - self.heads[to];
                *loss = Loss::of_device(
                    device,
                    &network.links[device.link],
                    branch.flow,
                    fall,
                    &medium,
                );
            }
        }
        if !self.pipework.is_all_hazen() {
            for branch in self
                .branches
                .iter()
                .filter(|branch| branch.role == Role::Series)
            {
                self.pipework.try_other_laws(branch.legs(), branch.flow);
            }
        }
    }

    #[inline(never)]
    fn linearise_branches(&mut self, how: Linearisation) -> Fit {
        let heads = &self.heads[..];
        let inflows = &mut self.inflows[..heads.len()];
        let between = &mut self.matrix.between[..];
        let mut residual = 0.0;
        let mut converged = !how.through_origin;
        for branch in &mut self.branches {
            let [from, to] = branch.rows();
            let flow = branch.flow;
            let fall = heads[from] - heads[to];
            let loss = match branch.role {
                Role::Series => {
                    let losses = self.pipework.losses(branch.legs(), flow);
                    Loss::of_series(losses, branch, how.through_origin)
                }
                Role::Device(index) => self.device_losses[index as usize],
                Role::FixedFlow => Loss {
                    head: fall,
                    secant: f64::INFINITY,
                    tangent: f64::INFINITY,
                },
            };
            let rounding = rounding(heads[from], heads[to]);
            let slope = if how.through_origin {
                loss.secant
            } else {
                loss.chord(fall, rounding)
            };
            let conductance = 1.0 / greater(slope, how.least_slope);
            let excess = loss.head - fall;
            let change = excess * conductance;
            residual = greater(residual, excess.abs());
            // Without short cuts, since which link is the first to fail cannot be foreseen.
            let heads_agree = excess.abs() <= HEAD_TOLERANCE + 1e3 * rounding;
            let flow_stays = change.abs() <= FLOW_TOLERANCE * flow.abs() + how.least_flow;
            converged &= (excess.abs() <= rounding) | (heads_agree & flow_stays);
            branch.line = Line {
                flow: flow - change,
                conductance,
            };
            between[branch.slot as usize] += conductance;
            inflows[from] -= branch.line.flow;
            inflows[to] += branch.line.flow;
        }
        Fit {
            residual,
            converged,
        }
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
            let drawn_at = if how.through_origin {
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
    /// `None` if a flow is no longer finite.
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
        (total.is_finite() && largest_change.is_finite()).then_some(Movement {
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
