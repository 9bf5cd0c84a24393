//! Checks by hand the trial that answers a question: each pipe's loss, then the heads from the sources.

use super::reduction::at_node;
use super::resistances::in_equation_units;
use crate::explain::resistance::{self, Numbered, power};
use crate::network::Solution;
use crate::network::reduction::conduits;
use crate::physics::resistance::Resistance;
use crate::units::Dim;
use crate::words::excerpt;
use crate::working::Sheet;

const MOST_PIPES: usize = 12;

/// Writes nothing unless the network is small, has a fixed head, and is all pipes that carry flow.
pub fn working(sheet: &mut Sheet, solution: &Solution) {
    let network = &*solution.network;
    let Some(conduits) = conduits(solution) else {
        return;
    };
    if conduits.len() > MOST_PIPES
        || network.options.epanet
        || solution.solved.conditions.floating
        || solution.flows().iter().any(|flow| flow.abs() < 1e-9)
    {
        return;
    }
    let mut pipes = Vec::new();
    for (link, conduit) in conduits.into_iter().enumerate() {
        pipes.push(Numbered {
            number: link + 1,
            name: format!("pipe {}", excerpt(network.link_id(link))),
            conduit,
        });
    }
    sheet.step("Given");
    in_equation_units(sheet);
    for pipe in &pipes {
        pipe.list(sheet, "r");
    }
    resistance::constants(sheet, &pipes, &network.medium());
    losses(sheet, solution, &pipes);
    heads(sheet, solution, &pipes);
}

fn losses(sheet: &mut Sheet, solution: &Solution, pipes: &[Numbered]) {
    let medium = solution.network.medium();
    sheet.step("Each pipe's loss").topic("gradient");
    sheet.text("The gradient method gives flows that balance at every junction. They are right if their losses give each node one head, by whichever path.");
    let flows = || solution.flows().iter().map(|flow| flow.abs());
    let law = |(pipe, flow): (&Numbered, f64)| Resistance::at(pipe.conduit, flow, &medium);
    let laws: Vec<Resistance> = pipes.iter().zip(flows()).map(law).collect();
    resistance::units_note(sheet, &laws);
    for ((pipe, flow), law) in pipes.iter().zip(flows()).zip(laws) {
        pipe.given(sheet, "Q#", "Flow", flow, Dim::Flow);
        if let (Some(f), Some(own)) = (law.factor, pipe.conduit.pipe()) {
            pipe.reynolds(sheet, own.at(flow, &medium).reynolds);
            sheet.work(&pipe.own("f#"), f, Dim::Number);
        }
        pipe.derive(sheet, "r", law);
        let minor = if law.minor == 0.0 { "" } else { " + m#*Q#^2" };
        let source = format!("h# = r#*{}{minor}", power("Q#", law.n));
        let loss = pipe.conduit.law(&medium).loss(flow);
        sheet.work(&pipe.own(&source), loss, Dim::Length);
    }
}

/// Takes each pipe from an end whose head is known. One that reaches a known head closes a loop.
fn heads(sheet: &mut Sheet, solution: &Solution, pipes: &[Numbered]) {
    let network = &*solution.network;
    let symbol = |node: usize| at_node("H", solution, node);
    let mut known = vec![false; network.nodes.len()];
    sheet.step("The heads").topic("gradient");
    for (node, own) in network.nodes.iter().enumerate() {
        if let Some(head) = solution.head(node).filter(|_| !own.is_junction()) {
            let name = format!("Head at {}", excerpt(network.node_id(node)));
            sheet.given(&symbol(node), &name, head, Dim::Length);
            known[node] = true;
        }
    }
    let ends = |link: usize| network.links[link].nodes();
    let mut left = Vec::from_iter(0..pipes.len());
    while let Some(place) = left
        .iter()
        .position(|link| ends(*link).iter().any(|end| known[*end]))
    {
        let link = left.remove(place);
        let [mut upstream, mut downstream] = ends(link);
        if solution.flows()[link] < 0.0 {
            std::mem::swap(&mut upstream, &mut downstream);
        }
        let (from, to, sign, way) = if known[upstream] {
            (upstream, downstream, '-', "With")
        } else {
            (downstream, upstream, '+', "Against")
        };
        let check = if known[to] {
            ", which must give the same head again"
        } else {
            ""
        };
        let source = format!("{} = {} {sign} h#", symbol(to), symbol(from));
        sheet.text(format!("{way} the flow in {}{check}:", pipes[link].name));
        if let Some(head) = solution.head(to) {
            sheet.work(&pipes[link].own(&source), head, Dim::Length);
        }
        known[to] = true;
    }
}
