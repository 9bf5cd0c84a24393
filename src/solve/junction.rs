//! Branching reservoirs: the junction head at which the flows balance.

use super::machine::TRICKLE;
use super::parallel::branch_results;
use super::unknown::Balance;
use crate::error::Result;
use crate::late::late;
use crate::math::order::Order;
use crate::math::{largest, root, spaced, span};
use crate::physics::loss::Medium;
use crate::physics::pump::Duty;
use crate::problem::Problem;
use crate::problem::junction::{self, Branch, Junction};
use crate::problem::reader::Object;
use serde_json::{Value, json};

/// With every level known and no flow given, the junction head is all there is to find.
pub fn has_unknown(problem: &Problem) -> bool {
    !problem.unknowns().is_empty() || has_measured_flow(problem)
}

pub fn has_measured_flow(problem: &Problem) -> bool {
    let given = |branch: &Value| !branch["flow"].is_null() && branch["flow"] != "";
    problem.list("/branches").iter().any(given)
}

impl Branch {
    /// The head that its pump adds, if it has one.
    pub fn lift(&self, flow: f64) -> f64 {
        let pump = self.pump.as_ref();
        pump.map_or(0.0, |pump| pump.head(flow.max(TRICKLE)))
    }

    /// The head with which `flow` reaches the junction.
    pub fn delivered(&self, flow: f64, medium: &Medium) -> f64 {
        self.level + self.lift(flow) - self.conduit.law(medium).loss(flow)
    }

    /// The flow toward a junction at `head`. Of a drooping pump's two, it is the greater.
    pub fn flow_at(&self, head: f64, medium: &Medium) -> f64 {
        let Some(pump) = &self.pump else {
            return self.conduit.law(medium).flow(self.level - head);
        };
        let shortfall = |flow: f64| head - self.delivered(flow, medium);
        let steps = if pump.stable_from() > 0.0 { 40 } else { 0 };
        let mut starts = spaced(0.0, pump.stable_from(), steps).rev();
        match starts.find(|flow| shortfall(*flow) < 0.0) {
            Some(start) => root::rising(&shortfall, start, 1e-3).unwrap_or(f64::NAN),
            None => 0.0,
        }
    }

    /// The junction head at which it carries nothing. A pump of fixed power has none, and its
    /// reservoir's level stands in.
    fn idle_head(&self) -> f64 {
        match &self.pump {
            Some(pump) if !matches!(pump.duty, Duty::Power(_)) => self.level + self.lift(0.0),
            _ => self.level,
        }
    }
}

impl Junction {
    /// Each branch's flow toward the junction, if the head there were `head`.
    pub fn flows(&self, head: f64) -> Vec<f64> {
        let medium = self.setting.medium();
        let flow = |branch: &Branch| branch.flow_at(head, &medium);
        self.branches.iter().map(flow).collect()
    }

    /// Inflow less outflow.
    pub fn imbalance(&self, head: f64) -> f64 {
        self.flows(head).iter().sum::<f64>() - self.demand
    }

    /// Inflow less outflow, if branch `index` carries `flow` whatever the head.
    pub fn imbalance_with(&self, index: usize, flow: f64, head: f64) -> f64 {
        let mut flows = self.flows(head);
        flows[index] = flow;
        flows.iter().sum::<f64>() - self.demand
    }

    /// The branch that was given a flow, and the junction head which that flow implies.
    pub fn measured(&self) -> Option<(usize, f64)> {
        let medium = self.setting.medium();
        let implied = |(index, branch): (usize, &Branch)| {
            Some((index, branch.delivered(branch.flow?, &medium)))
        };
        self.branches.iter().enumerate().find_map(implied)
    }

    fn balances(&self, flows: &[f64]) -> bool {
        let left = flows.iter().sum::<f64>() - self.demand;
        left.abs() <= 1e-6 * largest(flows.iter().copied()) + 1e-9
    }

    /// The head and the flows with the pump in branch `index` below its peak, where a head does not
    /// fix its flow. The greatest flow that balances is the stable one. With none, it stays shut.
    fn balance_below_peak(&self, index: usize) -> Option<(f64, Vec<f64>)> {
        let branch = &self.branches[index];
        let peak = branch.pump.as_ref()?.stable_from();
        if peak == 0.0 {
            return None;
        }
        let medium = self.setting.medium();
        let left = |flow: f64| self.imbalance_with(index, flow, branch.delivered(flow, &medium));
        let mut flow = 0.0;
        let head = match spaced(0.0, peak, 200).rev().find(|flow| left(*flow) < 0.0) {
            Some(short) => {
                flow = root::between(&left, short, short + peak / 200.0);
                branch.delivered(flow, &medium)
            }
            None => {
                let outflow = |head: f64| -self.imbalance_with(index, 0.0, head);
                root::rising(&outflow, branch.idle_head(), 1.0)?
            }
        };
        let mut flows = self.flows(head);
        flows[index] = flow;
        self.balances(&flows).then_some((head, flows))
    }

    fn levels(&self) -> (f64, f64) {
        span(self.branches.iter().map(Branch::idle_head))
    }

    fn middle_level(&self) -> f64 {
        let mut levels: Vec<f64> = self.branches.iter().map(Branch::idle_head).collect();
        levels.order_by(f64::total_cmp);
        if levels.len() == 2 {
            f64::midpoint(levels[0], levels[1])
        } else {
            levels[levels.len() / 2]
        }
    }
}

impl Balance for Junction {
    fn read(root: &Object) -> Result<Self> {
        late(|| junction::read_measured(root))
    }

    fn residual(&self) -> f64 {
        let Some((index, head)) = self.measured() else {
            return f64::NAN;
        };
        self.imbalance_with(index, self.branches[index].flow.unwrap_or(0.0), head)
    }
}

pub struct Solution {
    pub model: Junction,
    pub head: f64,
    pub flows: Vec<f64>,
    /// The branch whose pump runs below the peak of its curve, or is held shut there.
    pub below_peak: Option<usize>,
}

impl Solution {
    pub fn new(model: Junction) -> Solution {
        let mut solution = Solution::by_head(model);
        if solution.hunting_pump().is_none() || solution.model.measured().is_some() {
            return solution;
        }
        for index in 0..solution.flows.len() {
            if let Some((head, flows)) = solution.model.balance_below_peak(index) {
                solution.head = head;
                solution.flows = flows;
                solution.below_peak = Some(index);
                break;
            }
        }
        solution
    }

    fn by_head(model: Junction) -> Solution {
        let (low, high) = model.levels();
        let balanced = || {
            root::rising(
                &|head| -model.imbalance(head),
                model.middle_level(),
                (high - low).max(1e-3),
            )
            .unwrap_or(f64::NAN)
        };
        let head = model
            .measured()
            .map_or_else(balanced, |measured| measured.1);
        let mut flows: Vec<f64> = model
            .flows(head)
            .into_iter()
            .zip(&model.branches)
            .map(|(flow, branch)| branch.flow.unwrap_or(flow))
            .collect();
        // The branch with least head across it is the most upset by rounding, so continuity gives its flow.
        let gap = |index: &usize| (model.branches[*index].level - head).abs();
        let is_free = |index: &usize| model.branches[*index].flow.is_none();
        let slack = (0..flows.len())
            .filter(is_free)
            .min_by(|a, b| gap(a).total_cmp(&gap(b)));
        if let Some(slack) = slack
            && model.pumps().next().is_none()
        {
            let rest = flows[slack] + model.demand - flows.iter().sum::<f64>();
            flows[slack] = if rest.abs() < 1e-12 * largest(flows.iter().copied()) {
                0.0
            } else {
                rest
            };
        }
        Solution {
            model,
            head,
            flows,
            below_peak: None,
        }
    }

    /// A branch whose pump has no steady flow that balances the others.
    pub fn hunting_pump(&self) -> Option<usize> {
        if self.model.balances(&self.flows) {
            return None;
        }
        let (index, _) = self
            .model
            .pumps()
            .find(|(_, pump)| pump.stable_from() > 0.0)?;
        Some(index)
    }

    /// The heads that a student would try: the middle level, steps toward the highest or the
    /// lowest, then straight lines between trials.
    pub fn trials(&self) -> Vec<f64> {
        let (model, (low, high)) = (&self.model, self.model.levels());
        if model.measured().is_some() || self.below_peak.is_some() {
            return Vec::new();
        }
        let mut heads = vec![model.middle_level()];
        let tolerance = 2e-3 * largest(self.flows.iter().copied());
        let first = model.imbalance(heads[0]);
        let outermost = if first > 0.0 { high } else { low };
        let is_between = low < self.head && self.head < high;
        let limit = if is_between {
            outermost
        } else {
            2.5 * self.head - 1.5 * heads[0]
        };
        let mut near = (heads[0], first);
        let mut far = None::<(f64, f64)>;
        while near.1.abs() > tolerance && heads.len() < 12 {
            let share = if heads.len() == 1 { 0.5 } else { 0.8 };
            let head = far.map_or(near.0 + share * (limit - near.0), |far| {
                near.0 - near.1 * (far.0 - near.0) / (far.1 - near.1)
            });
            let next = (head, model.imbalance(head));
            far = if next.1 * near.1 < 0.0 {
                Some(near)
            } else {
                far.map(|far| (far.0, far.1 / 2.0))
            };
            near = next;
            heads.push(head);
        }
        heads
    }
}

impl Solution {
    pub fn results(&self) -> Value {
        let setting = &self.model.setting;
        let mut branches = Vec::new();
        for (branch, &flow) in self.model.branches.iter().zip(&self.flows) {
            let mut results = branch_results(&branch.conduit, flow, setting);
            if let Some(pump) = &branch.pump {
                results["pump"] = pump.results(flow, setting);
            }
            branches.push(results);
        }
        json!({ "head": self.head, "branches": branches })
    }
}
