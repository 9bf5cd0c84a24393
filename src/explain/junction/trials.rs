//! The working of a junction whose head is found by trial.

use crate::explain::machine;
use crate::explain::resistance::{self, Numbered, power, root};
use crate::math::spaced;
use crate::physics::pump::Curve;
use crate::physics::resistance::Resistance;
use crate::problem::junction::{Branch, Junction};
use crate::problem::machine::Machine;
use crate::solve::junction::Solution;
use crate::units::Dim;
use crate::working::{Sheet, Table};

/// With more branches than this, only the tables are given.
const MOST_WRITTEN: usize = 8;
const MOST_TABULATED: usize = 12;

pub fn working(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    if model.branches.len() <= MOST_WRITTEN {
        let numbered = model
            .branches
            .iter()
            .zip(1..)
            .map(|(branch, number)| Numbered {
                number,
                name: format!("branch {number}"),
                conduit: &branch.conduit,
            });
        let pipes: Vec<Numbered> = numbered.collect();
        givens(model, &pipes, sheet);
        loss_laws(model, &pipes, sheet);
        if let Some(head) = solution.trials().first() {
            first_trial(model, &pipes, *head, sheet);
        }
    }
    match solution.below_peak {
        Some(index) => by_pump_flow(solution, index, sheet),
        None => table(solution, sheet),
    }
    sheet
        .text("The flows balance at:")
        .work("H_J", solution.head, Dim::Length);
}

fn givens(model: &Junction, pipes: &[Numbered], sheet: &mut Sheet) {
    sheet.step("Given");
    for (pipe, branch) in pipes.iter().zip(&model.branches) {
        pipe.given(sheet, "z#", "Surface level", branch.level, Dim::Length);
        pipe.list(sheet, "r");
    }
    if model.demand != 0.0 {
        sheet.given("q", "Demand at the junction", model.demand, Dim::Flow);
    }
    resistance::constants(sheet, pipes, &model.setting.medium());
}

fn loss_laws(model: &Junction, pipes: &[Numbered], sheet: &mut Sheet) {
    let medium = model.setting.medium();
    let law = |pipe: &Numbered| Resistance::at(pipe.conduit, 0.0, &medium);
    let laws: Vec<Resistance> = pipes.iter().map(law).collect();
    let relation = match laws[0].n {
        _ if laws.iter().any(|law| law.n != laws[0].n) => "Δh = r Qⁿ",
        2.0 => "Δh = r Q², so Q = √(Δh/r)",
        _ => "Δh = r Qⁿ, so Q is the nth root of Δh/r",
    };
    sheet.step("Each branch's resistance").topic("branching");
    sheet.text(format!(
        "A branch loses the difference between its level and the junction's head: {relation}."
    ));
    resistance::units_note(sheet, &laws);
    if laws.iter().any(|law| law.factor.is_some()) {
        sheet.text("No flow is known yet, so each f starts at its fully rough value, or at 0.02 in a smooth pipe.");
    }
    for (pipe, law) in pipes.iter().zip(&laws) {
        if let Some(f) = law.factor {
            pipe.given(sheet, "f#", "First guess at f", f, Dim::Number);
        }
        pipe.derive(sheet, "r", *law);
    }
}

fn first_trial(model: &Junction, pipes: &[Numbered], head: f64, sheet: &mut Sheet) {
    sheet.step("The first trial").topic("branching");
    let is_idle = |branch: &Branch| branch.pump.is_none() && branch.level == head;
    if model.branches.iter().any(is_idle) {
        sheet.text("Try the middle level first. Its branch then carries nothing, and what is left over tells which way it flows.");
    }
    sheet.text("Flow toward the junction counts as positive.");
    sheet.given("H_J", "Trial head at the junction", head, Dim::Length);
    let flows = model.flows(head);
    for ((pipe, branch), flow) in pipes.iter().zip(&model.branches).zip(&flows) {
        let trial = Trial {
            model,
            pipe,
            branch,
            head,
            flow: *flow,
        };
        match &branch.pump {
            Some(pump) => trial.pumped(pump, sheet),
            None => trial.by_gravity(sheet),
        }
    }
    let terms: Vec<String> = pipes.iter().map(|pipe| pipe.own("Q#")).collect();
    let demand = if model.demand == 0.0 { "" } else { " - q" };
    let left = flows.iter().sum::<f64>() - model.demand;
    sheet.work(
        &format!("ΔQ = {}{demand}", terms.join(" + ")),
        left,
        Dim::Flow,
    );
    if left != 0.0 {
        sheet.text(format!("So {}.", advice(left)));
    }
}

fn advice(left_over: f64) -> &'static str {
    if left_over > 0.0 {
        "more arrives than leaves, and the head must be higher"
    } else {
        "more leaves than arrives, and the head must be lower"
    }
}

/// One branch at one trial head.
struct Trial<'a> {
    model: &'a Junction,
    pipe: &'a Numbered<'a>,
    branch: &'a Branch,
    head: f64,
    flow: f64,
}

impl Trial<'_> {
    fn law(&self, flow: f64) -> Resistance {
        Resistance::at(self.pipe.conduit, flow, &self.model.setting.medium())
    }

    fn by_gravity(&self, sheet: &mut Sheet) {
        let pipe = self.pipe;
        let fall = (self.branch.level - self.head).abs();
        let (difference, sign) = if self.flow < 0.0 {
            ("H_J - z#", "-")
        } else {
            ("z# - H_J", "")
        };
        sheet.work(&pipe.own(&format!("Δh# = {difference}")), fall, Dim::Length);
        let law = self.law(self.flow);
        if self.flow == 0.0 {
            sheet.work(&pipe.own("Q#"), 0.0, Dim::Flow);
        } else if law.minor != 0.0 {
            let loss = format!("Δh# = r#*{} + m#*Q#^2", power("abs(Q#)", law.n));
            sheet.text("With two powers of the flow, it is found by trial:");
            sheet
                .state(&pipe.own(&loss))
                .work(&pipe.own("Q#"), self.flow, Dim::Flow);
        } else {
            if let Some(f) = law.factor {
                self.settle_factor(fall, sheet);
                sheet.work(&pipe.own("f#"), f, Dim::Number);
                pipe.derive(sheet, "r", law);
            }
            let source = format!("Q# = {sign}{}", root("Δh#/r#", law.n));
            sheet.work(&pipe.own(&source), self.flow, Dim::Flow);
        }
    }

    /// The table in which a guess at f gives a flow, and the flow a better f.
    fn settle_factor(&self, fall: f64, sheet: &mut Sheet) {
        let medium = self.model.setting.medium();
        let mut laws = vec![self.law(0.0)];
        while let Some(last) = laws.last().copied().filter(|_| laws.len() < 12) {
            let next = self.law(last.flow(fall));
            if (next.r / last.r - 1.0).abs() < 3e-4 {
                break;
            }
            laws.push(next);
        }
        let flows = || laws.iter().map(|law| law.flow(fall));
        let reynolds = |flow| Some(self.pipe.conduit.pipe()?.at(flow, &medium).reynolds);
        let caption = format!("Settling f in {}, from Re and e/D", self.pipe.name);
        let table = Table::new(caption, sheet.units)
            .numbers("Guess f", Dim::Number, laws.iter().map(|law| law.factor))
            .numbers("r", Dim::Resistance, laws.iter().map(|law| law.r))
            .numbers("Q", Dim::Flow, flows())
            .numbers("Re", Dim::Number, flows().map(reynolds))
            .numbers(
                "New f",
                Dim::Number,
                flows().map(|flow| self.law(flow).factor),
            );
        sheet.table(table);
    }

    fn pumped(&self, pump: &Machine, sheet: &mut Sheet) {
        let pipe = self.pipe;
        let law = self.law(self.flow);
        sheet.text(format!(
            "In {}, the pump's head adds to the level.",
            pipe.name
        ));
        machine::describe(pump, sheet);
        if self.flow == 0.0 {
            sheet.text("It cannot reach this head, and lets nothing back.");
        } else if let Some(parabola) = pump.duty.curve().and_then(Curve::parabola)
            && law.n == 2.0
            && law.factor.is_none()
        {
            let shut_off = parabola.shut_off * pump.head_factor();
            let fall = parabola.fall * pump.head_factor() / pump.flow_factor().powi(2);
            sheet.text("In the units of the equations its head is S − a Q², so z + S − a Q² − r Q² is the junction's head.");
            pipe.given(sheet, "S#", "Shut-off head", shut_off, Dim::Length);
            pipe.given(
                sheet,
                "a#",
                "Coefficient of Q² in the curve",
                fall,
                Dim::Resistance,
            );
            sheet.work(
                &pipe.own("Q# = sqrt((z# + S# - H_J)/(a# + r#))"),
                self.flow,
                Dim::Flow,
            );
            return;
        } else {
            let medium = self.model.setting.medium();
            let flows = || spaced(0.5 * self.flow, 1.5 * self.flow, 4);
            let loss = |flow| pipe.conduit.law(&medium).loss(flow);
            let delivered = |flow| self.branch.delivered(flow, &medium);
            let table = Table::new("The head that reaches the junction", sheet.units)
                .numbers("Q", Dim::Flow, flows())
                .numbers("H_p", Dim::Length, flows().map(|flow| pump.head(flow)))
                .numbers("h_L", Dim::Length, flows().map(loss))
                .numbers("z + H_p − h_L", Dim::Length, flows().map(delivered));
            sheet
                .table(table)
                .text("The last column equals the trial head at:");
        }
        sheet.work(&pipe.own("Q#"), self.flow, Dim::Flow);
    }
}

fn sum_heading(model: &Junction) -> &'static str {
    if model.demand == 0.0 {
        "ΣQ"
    } else {
        "ΣQ − q"
    }
}

/// A row for each trial, then the reader's own, then the balance.
pub fn table(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    let mut heads = solution.trials();
    let mut names: Vec<String> = (1..=heads.len()).map(|trial| trial.to_string()).collect();
    if let Some(head) = model.trial {
        names.push("Yours".into());
        heads.push(head);
    }
    let mut flows: Vec<Vec<f64>> = heads.iter().map(|head| model.flows(*head)).collect();
    let mut left: Vec<f64> = heads.iter().map(|head| model.imbalance(*head)).collect();
    names.push("Exact".into());
    heads.push(solution.head);
    flows.push(solution.flows.clone());
    left.push(0.0);

    let units = sheet.units.for_flows(flows.concat());
    let medium = model.setting.medium();
    let mut table = Table::new("Trials; flow toward the junction is positive", units)
        .text("Trial", names)
        .numbers("H_J", Dim::Length, heads.iter().copied());
    for (index, branch) in model.branches.iter().enumerate().take(MOST_TABULATED) {
        let own = || flows.iter().map(|flows| flows[index]);
        let factor = |flow| {
            Resistance::at(&branch.conduit, flow, &medium)
                .factor
                .filter(|_| flow != 0.0)
        };
        table = table
            .numbers(&format!("f_{}", index + 1), Dim::Number, own().map(factor))
            .numbers(&format!("Q_{}", index + 1), Dim::Flow, own());
    }
    table = table.numbers(sum_heading(model), Dim::Flow, left);
    sheet.step("Trial heads at the junction").topic("branching");
    if model.measured().is_none() {
        sheet.text("Move the head until what is left over changes sign, then interpolate between the trials on either side.");
    }
    let parts = (0..heads.len() - 1).map(|trial| format!("trial-{trial}"));
    sheet.table(table.parts(parts).summed());
}

/// Trials of the flow through the pump in branch `index`, which runs below its peak or not at all.
fn by_pump_flow(solution: &Solution, index: usize, sheet: &mut Sheet) {
    let model = &solution.model;
    let branch = &model.branches[index];
    let medium = model.setting.medium();
    let duty = solution.flows[index];
    let peak = branch.pump.as_ref().map_or(0.0, |pump| pump.stable_from());
    let mut flows: Vec<f64> = spaced(0.0, peak, 4).collect();
    if duty > 0.0 {
        flows.push(duty);
    }
    let each = || flows.iter().copied();
    let loss = |flow| branch.conduit.law(&medium).loss(flow);
    let head = |flow| branch.delivered(flow, &medium);
    let mut table = Table::new("Trials; flow toward the junction is positive", sheet.units)
        .count("Trial", flows.len())
        .numbers(&format!("Q_{}", index + 1), Dim::Flow, each())
        .numbers("H_p", Dim::Length, each().map(|flow| branch.lift(flow)))
        .numbers("h_L", Dim::Length, each().map(loss))
        .numbers("H_J", Dim::Length, each().map(head));
    let others = (0..model.branches.len()).filter(|other| *other != index);
    for other in others.take(MOST_TABULATED) {
        let own = |flow| model.branches[other].flow_at(head(flow), &medium);
        table = table.numbers(&format!("Q_{}", other + 1), Dim::Flow, each().map(own));
    }
    let left = |flow| match flow {
        _ if flow == duty && duty > 0.0 => 0.0,
        _ => model.imbalance_with(index, flow, head(flow)),
    };
    let sum = sum_heading(model);
    table = table.numbers(sum, Dim::Flow, each().map(left));

    sheet
        .step("Trial flows through the pump")
        .topic("branching");
    sheet.text(format!(
        "The curve of the pump in branch {} droops, so one head may go with two flows. Try its flow instead. That gives the junction's head, and so the other flows.",
        index + 1
    ));
    sheet.state("H_J = z + H_p - h_L").table(table);
    if duty == 0.0 {
        sheet.text("At every flow more arrives than leaves, so the pump cannot hold its valve open. The other branches balance without it.");
    }
}
