//! The working of a junction whose pump runs below the peak of its curve, or not at all.

use crate::math::spaced;
use crate::solve::junction::Solution;
use crate::units::Dim;
use crate::working::{Sheet, Table};

/// Trials of the flow through the pump in branch `index`.
pub fn trials(solution: &Solution, index: usize, sheet: &mut Sheet) {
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
    for other in others.take(super::trials::MOST_TABULATED) {
        let own = |flow| model.branches[other].flow_at(head(flow), &medium);
        table = table.numbers(&format!("Q_{}", other + 1), Dim::Flow, each().map(own));
    }
    let left = |flow| match flow {
        _ if flow == duty && duty > 0.0 => 0.0,
        _ => model.imbalance_with(index, flow, head(flow)),
    };
    let sum = super::trials::sum_heading(model);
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
