//! The working of pipes in parallel: each pipe's resistance, its flow at the one loss, and their sum.

use super::comparisons;
use crate::explain::equivalent;
use crate::explain::relations::{self, Part, PipeLaw};
use crate::physics::friction::{Method, Regime};
use crate::physics::loss::{Conduit, HAZEN_EXPONENT, Wall};
use crate::problem::pipe::{Described, EXPONENT, HEAD_LOSS, RESISTANCE};
use crate::solve::parallel::Solution;
use crate::units::{Dim, FOOT, System};
use crate::working::{Derivation, Sheet};

pub fn all(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    if model.flow == 0.0 {
        sheet.step("At rest").text("With no flow there is no loss.");
        return;
    }
    if model.flow < 0.0 {
        sheet.step("The direction").text("The flow runs against the direction drawn. Below, it and the loss are measured the way that it runs.");
    }
    let is_loss_sought = sheet.question.sought == ["/head_loss"];
    equivalent::ask(sheet, model.equivalent);
    let mut derivation = Derivation::new(sheet);
    relations::fluid(&mut derivation, &model.setting, sheet.units);
    derivation.input("Q", "Total flow", model.flow.abs(), Dim::Flow, "/flow");
    Part::default().input(&mut derivation, "h_L", HEAD_LOSS, model.loss.abs());
    let count = model.pipes.len();
    flows(solution, &mut derivation);
    let exponents: Vec<Option<f64>> = (0..count)
        .map(|index| branch(solution, index, &mut derivation))
        .collect();
    let shared =
        exponents[0].filter(|n| is_loss_sought && exponents.iter().all(|other| *other == Some(*n)));
    if let Some(n) = shared {
        reduce(count, n, &mut derivation);
    }
    derivation.solve(sheet);
    let mut results = each(count, "Q#");
    for index in (0..count).filter(|index| is_laminar(solution, *index)) {
        results.push(part(index).own("Re#"));
    }
    derivation.find(sheet, &Vec::from_iter(results.iter().map(String::as_str)));

    let widest = model
        .pipes
        .iter()
        .filter_map(Conduit::pipe)
        .max_by(|a, b| a.diameter().total_cmp(&b.diameter()));
    let whole = equivalent::Whole {
        flow: model.flow,
        loss: model.loss,
        setting: &model.setting,
        in_series: Vec::new(),
    };
    whole.conclude(
        model.equivalent,
        widest.filter(|_| count > 1),
        &mut derivation,
        sheet,
    );
    if count > 1 && shared.is_some() {
        comparisons::by_scaling(solution, sheet);
    }
    comparisons::many_small_pipes(solution, sheet);
}

fn part(index: usize) -> Part {
    Part::marked("pipe", index + 1, format!("/pipes/{index}"))
}

/// A term, written for each pipe.
fn each(count: usize, term: &str) -> Vec<String> {
    (0..count).map(|index| part(index).own(term)).collect()
}

/// Whether a pipe's friction factor is 64/Re, or the like for its shape.
fn is_laminar(solution: &Solution, index: usize) -> bool {
    let model = &solution.model;
    model.pipes[index].pipe().is_some_and(|pipe| {
        let state = pipe.at(solution.flows[index], &model.setting.medium());
        matches!(pipe.wall, Wall::Rough(_, Method::Auto))
            && Regime::of(state.reynolds) == Regime::Laminar
    })
}

/// The dimension of the r in h = r Qⁿ. An uncommon one is shown as a bare number.
fn resistance_dim(n: f64) -> Dim {
    match n {
        1.0 => Dim::Slope,
        2.0 => Dim::Resistance,
        _ => Dim::Number,
    }
}

fn power(base: &str, n: f64) -> String {
    if n == 1.0 {
        base.into()
    } else {
        format!("{base}^{n}")
    }
}

fn root(inside: &str, n: f64) -> String {
    match n {
        1.0 => inside.into(),
        2.0 => format!("sqrt({inside})"),
        _ => format!("({inside})^(1/{n})"),
    }
}

/// Declares each flow, their sum, and the section and the velocity of each pipe.
fn flows(solution: &Solution, derivation: &mut Derivation) {
    for (index, flow) in solution.flows.iter().enumerate() {
        let part = part(index);
        derivation
            .free(&part.own("Q#"), &part.name("Flow"), flow.abs(), Dim::Flow)
            .result(&part.name("Flow"), &part.pointer("flow"));
        if let Some(pipe) = solution.model.pipes[index].pipe() {
            derivation.step("Areas and velocities", "reynolds");
            relations::section(derivation, &part, pipe.shape);
            relations::velocity(derivation, &part, &part.own("Q#"));
            derivation.result(&part.name("Velocity"), &part.pointer("velocity"));
        }
    }
    let sum = each(solution.flows.len(), "Q#").join(" + ");
    derivation
        .step("The flows add", "parallel")
        .balance(&format!("Q = {sum}"), Dim::Flow)
        .why("What enters the pipes is the total flow:");
}

/// Declares one pipe's loss. If its loss is r Qⁿ, gives n.
fn branch(solution: &Solution, index: usize, derivation: &mut Derivation) -> Option<f64> {
    let part = part(index);
    let loss = match (
        solution.model.pipes[index],
        &solution.model.described[index],
    ) {
        (Conduit::Resistance { r, n }, _) => given_resistance(&part, r, n, derivation),
        (_, described) => pipe(solution, index, described.as_ref()?, derivation),
    };
    let (equation, dim, exponent) = match loss {
        Loss::Power(n) => (format!("Q# = {}", root("h_L/r#", n)), Dim::Flow, Some(n)),
        Loss::Other(head) => (format!("h_L = {head}"), Dim::Length, None),
    };
    derivation
        .step("The flow in each pipe", "parallel")
        .balance(&part.own(&equation), dim);
    if index == 0 {
        derivation.why("The pipes share both ends, so each loses the same head:");
    }
    exponent
}

/// How a pipe's loss depends on its flow.
enum Loss {
    /// As `r#` times the flow to this power.
    Power(f64),
    Other(String),
}

fn given_resistance(part: &Part, r: f64, n: f64, derivation: &mut Derivation) -> Loss {
    let dim = resistance_dim(n);
    let in_feet = dim == Dim::Number && derivation.system() == System::Us;
    let value = if in_feet {
        r * FOOT.powf(3.0 * n - 1.0)
    } else {
        r
    };
    derivation.input(
        &part.own("r#"),
        &part.name(RESISTANCE.name),
        value,
        dim,
        &part.pointer(RESISTANCE.key),
    );
    if derivation.is_sought(&part.pointer(EXPONENT.key)) {
        part.input(derivation, "n#", EXPONENT, n);
        return Loss::Other("r#*Q#^n#".into());
    }
    Loss::Power(n)
}

fn pipe(
    solution: &Solution,
    index: usize,
    described: &Described,
    derivation: &mut Derivation,
) -> Loss {
    let part = part(index);
    let pipe = &described.pipe;
    let flow = part.own("Q#");
    let state = pipe.at(
        solution.flows[index].abs(),
        &solution.model.setting.medium(),
    );
    let extras = relations::fittings(derivation, &part, described);
    let law = relations::wall(derivation, &part, described, &state, &flow, &extras);
    let is_plain = pipe.shape.is_circle() && extras.coefficients.is_empty();
    let (n, resistance, reason) = match &law {
        _ if is_laminar(solution, index) => {
            if !is_plain || !extras.lengths.is_empty() {
                return Loss::Other(law.head(&part));
            }
            (
                1.0,
                "(32*ν*L#)/(g*D#^2*A#)".into(),
                "If the flow is laminar, f = 64/Re and the loss is r Q, where:",
            )
        }
        PipeLaw::VelocityHeads(heads) => (
            2.0,
            format!("({heads})/(2*g*A#^2)"),
            "A pipe loses so many velocity heads, and V = Q/A. So its loss is r Q², where:",
        ),
        PipeLaw::Head(head) if matches!(pipe.wall, Wall::HazenWilliams(_)) => {
            if !is_plain {
                return Loss::Other(head.clone());
            }
            let factor = format!("*{}", power(&flow, HAZEN_EXPONENT));
            (
                HAZEN_EXPONENT,
                head.replace(&factor, ""),
                "By Hazen–Williams the loss is r times Q to the power 1.852. In these units:",
            )
        }
        PipeLaw::Head(head) => (
            2.0,
            format!("1/A#^2*({})", head.replace(&part.own("*V#^2"), "")),
            "The loss goes as V², and V = Q/A. So it is r Q², where:",
        ),
    };
    derivation.step("The resistances", relations::law_of(pipe.wall).1);
    part.define(derivation, &format!("r# = {resistance}"), resistance_dim(n));
    if index == 0 || n != 2.0 {
        derivation.why(reason);
    }
    Loss::Power(n)
}

/// With one exponent for all, the pipes reduce to one resistance.
fn reduce(count: usize, n: f64, derivation: &mut Derivation) {
    let sum = each(count, &format!("1/{}", root("r#", n))).join(" + ");
    let law = if n == 2.0 {
        "Each flow is √(h/r)"
    } else {
        "Each flow is the same power of h/r"
    };
    derivation
        .step("The flows add", "parallel")
        .define(
            &format!("r = 1/{}", power(&format!("({sum})"), n)),
            resistance_dim(n),
        )
        .why(format!(
            "{law}, with one h for all, and they add up to Q. So the pipes act as one resistance:"
        ))
        .balance(&format!("h_L = r*{}", power("Q", n)), Dim::Length);
}
