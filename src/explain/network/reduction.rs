//! The working of a network that reduces, by series and parallel, to one resistance.

use super::link_list;
use super::resistances::in_equation_units;
use crate::explain::resistance::{self, Numbered, on_sheet, power, root};
use crate::network::Solution;
use crate::network::reduction::{self, Drive, Pass, Reduction, Set};
use crate::physics::resistance::Resistance;
use crate::units::Dim;
use crate::words::excerpt;
use crate::working::{Sheet, Table};

/// Writes nothing for a network that is not such a set, or that Hardy Cross solves.
pub fn by_reduction(sheet: &mut Sheet, solution: &Solution) {
    let Some(reduction) = Reduction::of(solution).filter(|_| solution.hardy_cross().is_none())
    else {
        return;
    };
    let [first, last] = [0, reduction.passes.len() - 1].map(|pass| &reduction.passes[pass]);
    let conduits = reduction::conduits(solution).unwrap_or_default();
    let mut pipes = Vec::new();
    for (link, conduit) in conduits.into_iter().enumerate() {
        let name = format!("pipe {}", excerpt(solution.network.link_id(link)));
        pipes.push(Numbered {
            number: link + 1,
            name,
            conduit,
        });
    }
    givens(sheet, solution, &reduction, &pipes);

    sheet
        .step("Each pipe's resistance")
        .topic("equivalent_pipe");
    sheet.text("The pipes lie in series and in parallel, so they reduce to one. Each loses r times a power of its flow.");
    resistance::units_note(sheet, &first.laws);
    for (pipe, law) in pipes.iter().zip(&first.laws) {
        if let Some(f) = law.factor {
            pipe.given(sheet, "f#", "First guess at f", f, Dim::Number);
        }
        pipe.derive(sheet, "r", *law);
    }
    sheet.step("Reducing the set").topic("equivalent_pipe");
    combine(sheet, solution, &reduction.set, &first.laws);
    flows(sheet, solution, &reduction, first);
    if reduction.passes.len() > 1 {
        later_passes(sheet, solution, &reduction, last);
    }
    heads(sheet, solution, &reduction, last);
}

/// "13", for the set of the first and third pipes.
fn digits(set: &Set) -> String {
    set.links()
        .iter()
        .map(|link| (link + 1).to_string())
        .collect()
}

/// The symbol for a node's head, elevation or pressure. Nodes are lettered in their order.
pub fn at_node(symbol: &str, solution: &Solution, node: usize) -> String {
    let nodes = 0..solution.network.nodes.len();
    let mut ids = nodes.map(|node| solution.network.node_id(node));
    let is_plain = |id: &str| id.len() <= 4 && id.chars().all(|c| c.is_ascii_alphanumeric());
    if ids.all(is_plain) {
        format!("{symbol}_{}", solution.network.node_id(node))
    } else {
        format!("{symbol}_{}", node + 1)
    }
}

fn givens(sheet: &mut Sheet, solution: &Solution, reduction: &Reduction, pipes: &[Numbered]) {
    let network = &solution.network;
    sheet.step("Given");
    in_equation_units(sheet);
    for node in [reduction.source, reduction.sink] {
        if !network.nodes[node].is_junction() {
            let name = format!("Head at {}", excerpt(network.node_id(node)));
            let head = solution.solved.heads[node];
            sheet.given(&at_node("H", solution, node), &name, head, Dim::Length);
        }
    }
    if let Drive::Flow(flow) = reduction.drive {
        let symbol = format!("Q_{}", digits(&reduction.set));
        sheet.given(&symbol, "Flow through the set", flow, Dim::Flow);
    }
    for pipe in pipes {
        pipe.list(sheet, "r");
    }
    resistance::constants(sheet, pipes, &network.medium());
}

fn combine(sheet: &mut Sheet, solution: &Solution, set: &Set, laws: &[Resistance]) {
    for member in set.members() {
        combine(sheet, solution, member, laws);
    }
    let n = laws[0].n;
    let terms = set
        .members()
        .iter()
        .map(|member| format!("r_{}", digits(member)));
    let names = set.members().iter().map(|member| match member {
        Set::Pipe(_) => link_list(&solution.network, &member.links()),
        _ => format!(
            "the set of {}",
            link_list(&solution.network, &member.links())
        ),
    });
    let names = names.collect::<Vec<_>>().join("; ");
    let formula = match set {
        Set::Pipe(_) => return,
        Set::Series(_) => {
            sheet.text(format!(
                "In series ({names}) the flow is the same, and the losses add:"
            ));
            terms.collect::<Vec<_>>().join(" + ")
        }
        Set::Parallel(_) => {
            sheet.text(format!(
                "In parallel ({names}) the loss is the same, and the flows add:"
            ));
            let terms: Vec<String> = terms.map(|r| format!("1/{}", root(&r, n))).collect();
            format!("1/({})^{n}", terms.join(" + "))
        }
    };
    let (value, dim) = on_sheet(set.resistance(laws), n, sheet.units.system);
    sheet.work(&format!("r_{} = {formula}", digits(set)), value, dim);
}

fn flows(sheet: &mut Sheet, solution: &Solution, reduction: &Reduction, pass: &Pass) {
    let all = digits(&reduction.set);
    let n = pass.laws[0].n;
    sheet.step("The flows").topic("equivalent_pipe");
    let loss = format!("r_{all}*{}", power(&format!("Q_{all}"), n));
    if let Drive::Fall(_) = reduction.drive {
        let [from, to] =
            [reduction.source, reduction.sink].map(|node| at_node("H", solution, node));
        sheet.text("The whole fall of head is lost in the set:");
        sheet.state(&format!("{from} - {to} = {loss}"));
        let flow = root(&format!("({from} - {to})/r_{all}"), n);
        sheet.work(&format!("Q_{all} = {flow}"), pass.total, Dim::Flow);
    } else {
        let value = reduction.set.resistance(&pass.laws) * pass.total.powf(n);
        sheet.work(&format!("h_L = {loss}"), value, Dim::Length);
    }
    divide(sheet, &reduction.set, pass.total, &pass.laws);
}

fn divide(sheet: &mut Sheet, set: &Set, flow: f64, laws: &[Resistance]) {
    let whole = digits(set);
    if let Set::Parallel(_) = set {
        sheet.text("Pipes in parallel each lose what their set loses, which divides its flow:");
    }
    for member in set.members() {
        let part = digits(member);
        let mut source = format!("Q_{part} = Q_{whole}");
        if let Set::Parallel(_) = set {
            source += &format!("*{}", root(&format!("r_{whole}/r_{part}"), laws[0].n));
        }
        sheet.work(&source, set.share(member, flow, laws), Dim::Flow);
    }
    for member in set.members() {
        divide(sheet, member, set.share(member, flow, laws), laws);
    }
}

fn later_passes(sheet: &mut Sheet, solution: &Solution, reduction: &Reduction, last: &Pass) {
    let network = &solution.network;
    let mut table = Table::new("Trials", sheet.units);
    let passes = reduction.passes.iter().zip(1..);
    let rows: Vec<(&Pass, usize, usize)> = passes
        .flat_map(|(pass, trial)| (0..pass.flows.len()).map(move |link| (pass, trial, link)))
        .collect();
    let column = |value: &dyn Fn(&Pass, usize) -> Option<f64>| {
        Vec::from_iter(rows.iter().map(|(pass, _, link)| value(pass, *link)))
    };
    let reynolds = |pass: &Pass, link: usize| {
        Some(
            network.links[link]
                .pipe()?
                .at(pass.flows[link], &network.medium())
                .reynolds,
        )
    };
    table = table
        .text("Trial", rows.iter().map(|(_, trial, _)| trial.to_string()))
        .text("Pipe", rows.iter().map(|(.., link)| network.link_id(*link)))
        .numbers(
            "f",
            Dim::Number,
            column(&|pass, link| pass.laws[link].factor),
        )
        .numbers(
            "r",
            Dim::Resistance,
            column(&|pass, link| Some(pass.laws[link].r)),
        )
        .numbers("Q", Dim::Flow, column(&|pass, link| Some(pass.flows[link])))
        .numbers("Re", Dim::Number, column(&reynolds));
    sheet
        .step("Correcting the friction factors")
        .topic("iteration");
    sheet.text("Each flow gives a Reynolds number, and so a better f. Reduce the set again, until the flows settle.");
    sheet.table(table);
    for (link, (law, flow)) in last.laws.iter().zip(&last.flows).enumerate() {
        sheet.set(&format!("r_{}", link + 1), law.r, Dim::Resistance);
        sheet.work(&format!("Q_{}", link + 1), *flow, Dim::Flow);
    }
}

/// From a fixed head, along the pipes to each junction.
fn heads(sheet: &mut Sheet, solution: &Solution, reduction: &Reduction, pass: &Pass) {
    let network = &solution.network;
    let mut known: Vec<Option<f64>> = vec![None; network.nodes.len()];
    for node in [reduction.source, reduction.sink] {
        known[node] = solution
            .head(node)
            .filter(|_| !network.nodes[node].is_junction());
    }
    let mut is_open = false;
    loop {
        let next = network.links.iter().enumerate().find_map(|(link, own)| {
            let [a, b] = own.nodes();
            let (from, to) = if known[a].is_some() { (a, b) } else { (b, a) };
            Some((link, from, to, known[from].filter(|_| known[to].is_none())?))
        });
        let Some((link, from, to, start)) = next else {
            return;
        };
        if !std::mem::replace(&mut is_open, true) {
            sheet.step("Heads and pressures").topic("grade_lines");
            if network.setting.has_density() {
                let weight = network.setting.weight();
                sheet.given("ρg", "Specific weight", weight, Dim::SpecificWeight);
            }
        }
        let law = pass.laws[link];
        let loss = law.r * pass.flows[link].powf(law.n);
        let is_downstream = solution.head(to) < solution.head(from);
        let (sign, head) = if is_downstream {
            ('-', start - loss)
        } else {
            ('+', start + loss)
        };
        known[to] = Some(head);
        let [here, z, p] = ["H", "z", "p"].map(|symbol| at_node(symbol, solution, to));
        let there = at_node("H", solution, from);
        let flow = power(&format!("Q_{}", link + 1), law.n);
        let equation = format!("{here} = {there} {sign} r_{}*{flow}", link + 1);
        sheet.work(&equation, head, Dim::Length);
        if network.setting.has_density() {
            let elevation = network.nodes[to].elevation;
            let name = format!("Elevation of {}", excerpt(network.node_id(to)));
            let pressure = network.setting.weight() * (head - elevation);
            sheet.given(&z, &name, elevation, Dim::Length).work(
                &format!("{p} = ρg*({here} - {z})"),
                pressure,
                Dim::Pressure,
            );
        }
    }
}
