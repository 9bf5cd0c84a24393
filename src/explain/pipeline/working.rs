//! The working of a pipeline: the energy equation from its upstream end A to its downstream end B.

use super::losses::Losses;
use super::machine::Interest;
use super::parts::end_part;
use super::{duty, flows, jet, lowest_pressure, machine, tables, thrust};
use crate::explain::equivalent;
use crate::explain::relations::{self, Part};
use crate::problem::one_pipe::VELOCITY;
use crate::problem::pipe::{DIAMETER, FLOW};
use crate::problem::pipeline::{
    ALPHA, CREST, ELEVATION, Element, End, EndKind, LEVEL, PRESSURE, WEIR_COEFFICIENT, WEIR_WIDTH,
};
use crate::solve::one_pipe::StandardSize;
use crate::solve::pipeline::Solution;
use crate::units::Dim;
use crate::working::{Derivation, Sheet};

pub fn all(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    equivalent::ask(sheet, model.equivalent);
    let mut derivation = Derivation::new(sheet);
    if model.flow == 0.0 && !model.has_draw_off() && derivation.is_sought("/flow") {
        sheet.step("At rest").topic("energy").text(
            "With no flow, the two ends have the same total head. Nothing is left to drive a flow.",
        );
        return;
    }
    if model.flow < 0.0 {
        sheet.step("The direction").text("The end B has the greater total head, so the flow runs from B to A. Below, it is measured that way.");
    }
    relations::fluid(&mut derivation, &model.setting, sheet.units);
    energy_equation(solution, &mut derivation);
    duty::working(solution, &mut derivation, sheet);
    derivation.solve(sheet);
    confirm_regimes(solution, &mut derivation, sheet);
    for (index, own) in solution.machines() {
        machine::conclude(solution, index, own, &mut derivation, sheet);
    }
    jet::conclude(&model.to.orifice, &mut derivation, sheet);
    let last_section = model.pipes().last().map(|(_, pipe)| pipe.shape);
    let has_opening = model.to.shape != last_section;
    // A nozzle on a pipe is there for the power of its jet, which a hole in a tank is not.
    if has_opening && last_section.is_some() {
        derivation.find(sheet, &["P_j"]);
    }
    next_sizes(solution, &derivation, sheet);
    machine::specific_speeds(solution, Interest::Asked, sheet);
    along_the_line(solution, &mut derivation, sheet);
    machine::specific_speeds(solution, Interest::Extra, sheet);
    if has_opening {
        derivation.find(sheet.extras(), &["P_j"]);
    }
}

/// The size to buy, for each pipe whose diameter was sought.
fn next_sizes(solution: &Solution, derivation: &Derivation, sheet: &mut Sheet) {
    let model = &solution.model;
    let units = sheet.units;
    let medium = model.setting.medium();
    for (index, pipe) in model.pipes() {
        let part = flows::pipe_part(model, index);
        let draw_off = model.elements[index].draw_off();
        if derivation.is_sought(&part.pointer(DIAMETER.key))
            && let Some(state) = solution.effects[index].pipe
            && let Some(size) =
                StandardSize::above(pipe, state.flow, draw_off, &medium, units.system)
        {
            sheet.step(part.name("The next standard size")).text(format!(
                "The next size up is {}, with a bore of {}. At this flow the pipe itself would lose {}, in place of {}.",
                size.name,
                units.brief(size.bore, Dim::Diameter),
                units.length(size.loss.abs()),
                units.length(state.loss().abs())
            ));
        }
    }
}

/// Pressures, thrusts and the equivalent pipe: first those that bear on the question, then the rest.
fn along_the_line(solution: &Solution, derivation: &mut Derivation, sheet: &mut Sheet) {
    let model = &solution.model;
    let thrusts = solution.chief_thrusts();
    let has_elevation = |element: &Element| {
        matches!(
            element,
            Element::Pipe {
                end_elevation: Some(_),
                ..
            }
        )
    };
    let needs_grades = model.elements.iter().any(has_elevation) || !thrusts.is_empty();
    if needs_grades {
        pressures(solution, sheet);
    }
    thrust::conclude(&thrusts, derivation, sheet);
    let whole = equivalent::Whole {
        flow: model.flow,
        loss: solution.loss(),
        setting: &model.setting,
        in_series: model
            .pipes()
            .filter(|_| !model.has_draw_off())
            .map(|(index, pipe)| (flows::pipe_part(model, index), pipe))
            .collect(),
    };
    let first = model.pipes().next().filter(|_| model.pipes().count() > 1);
    whole.conclude(
        model.equivalent,
        first.map(|(_, pipe)| pipe),
        derivation,
        sheet,
    );
    if !needs_grades {
        pressures(solution, sheet);
    }
    thrust::conclude(&solution.thrusts(), derivation, sheet);
}

fn pressures(solution: &Solution, sheet: &mut Sheet) {
    tables::losses(solution, sheet);
    tables::grade_lines(solution, sheet);
    lowest_pressure::working(solution, sheet);
}

/// A law of friction may have been used before the Reynolds number that justifies it was known.
fn confirm_regimes(solution: &Solution, derivation: &mut Derivation, sheet: &mut Sheet) {
    let rough = solution
        .model
        .pipes()
        .filter(|(_, pipe)| pipe.relative_roughness().is_some());
    let symbols: Vec<String> = rough
        .map(|(index, _)| flows::pipe_part(&solution.model, index).own("Re#"))
        .collect();
    derivation.find(sheet, &Vec::from_iter(symbols.iter().map(String::as_str)));
}

/// Declares the flow, and the area and the velocity of each section.
fn flow<'a>(solution: &'a Solution, derivation: &mut Derivation) -> Losses<'a> {
    let model = &solution.model;
    if model.velocity.is_none() {
        Part::default().input(derivation, "Q", FLOW, model.flow.abs());
    }
    let losses = Losses::new(solution, derivation);
    let first = model
        .first_section()
        .and_then(|shape| losses.part_with(shape, 0));
    if let (Some(velocity), Some(part)) = (model.velocity, first) {
        derivation.input(
            &part.own("V#"),
            &part.name(VELOCITY.name),
            velocity.abs(),
            Dim::Velocity,
            "/velocity",
        );
        part.define(derivation, "Q = V#*A#", Dim::Flow)
            .result("Flow", "/flow");
    }
    flows::declare(model, derivation);
    losses.velocities(derivation);
    losses
}

fn energy_equation(solution: &Solution, derivation: &mut Derivation) {
    let model = &solution.model;
    let losses = flow(solution, derivation);
    let velocity = |end: &End, index: usize| {
        let part = losses.part_with(end.shape?, index)?;
        let own = end_part(if index == 0 { "from" } else { "to" }).own("V#");
        Some(if derivation.has(&own) {
            own
        } else {
            part.own("V#")
        })
    };
    let (inlet, outlet) = (velocity(&model.from, 0), velocity(&model.to, usize::MAX));
    let mut reason = [describe(&model.from, "A"), describe(&model.to, "B")].join(" ");
    let are_alike = model.from.shape.is_some()
        && model.from.shape == model.to.shape
        && !model.has_draw_off()
        && model.to.orifice.is_plain();
    let has_velocity_heads = model.from.shape.is_some() || model.to.shape.is_some();
    if model.from.kind == EndKind::Point && (are_alike || !has_velocity_heads) {
        reason += " The velocity is the same at both, so the velocity heads cancel.";
    }
    if model.alpha != 1.0 || derivation.is_sought("/alpha") {
        Part::default().input(derivation, "α", ALPHA, model.alpha);
    }
    let mut sides = [
        total_head(
            &model.from,
            "from",
            "Q",
            inlet.filter(|_| !are_alike),
            derivation,
        ),
        total_head(
            &model.to,
            "to",
            &flows::symbol(model, usize::MAX),
            outlet.clone().filter(|_| !are_alike),
            derivation,
        ),
    ];
    if model.flow < 0.0 {
        sides.reverse();
    }
    consequences(solution, &losses, outlet, derivation);
    let has_loss = losses.total(derivation);
    for (index, own) in solution.machines() {
        let flow = flows::symbol(model, index);
        let head = machine::declare(solution, index, own, &flow, derivation);
        sides[usize::from(own.is_turbine())] += &format!(" + {head}");
    }
    let [left, right] = sides;
    let loss = if has_loss { "h_L" } else { "~h_L" };
    derivation
        .step("The energy equation", "energy")
        .balance(&format!("{left} = {right} + {loss}"), Dim::Length)
        .why(reason)
        .leads();
}

/// Declares the jet's results and the thrusts. `outlet` is the symbol of the velocity at B.
fn consequences(
    solution: &Solution,
    losses: &Losses,
    outlet: Option<String>,
    derivation: &mut Derivation,
) {
    if let Some(velocity) = outlet.filter(|_| solution.model.to.kind == EndKind::Jet) {
        jet::consequences(&solution.model, &velocity, derivation);
    }
    if derivation.has("ρ") {
        for own in solution.thrusts() {
            thrust::declare(solution, &own, losses, derivation);
        }
    }
}

fn describe(end: &End, mark: &str) -> String {
    let place = match end.kind {
        EndKind::Jet
            if end
                .orifice
                .cv
                .or(end.orifice.cc.and(end.orifice.cd))
                .is_some() =>
        {
            "in the free jet, at atmospheric pressure. Its head is that of the ideal velocity, which is the real one over the coefficient of velocity"
        }
        EndKind::Jet => "in the free jet, at atmospheric pressure",
        EndKind::Point => "in the pipe",
        EndKind::PumpInlet(_) => {
            "the pump's inlet, where the pressure and velocity heads together exceed the vapour head by the NPSH"
        }
        EndKind::Weir { .. } => "the still surface above the weir, open to the air",
        EndKind::Reservoir if end.pressure == 0.0 => "a still surface, open to the air",
        EndKind::Reservoir => "a still surface, under pressure",
    };
    format!("Point {mark} is {place}.")
}

/// Declares an end, and gives the terms of its total head. Those that are zero, or that cancel, are struck out.
fn total_head(
    end: &End,
    key: &str,
    flow: &str,
    velocity: Option<String>,
    derivation: &mut Derivation,
) -> String {
    let part = end_part(key);
    if let EndKind::PumpInlet(inlet) = end.kind {
        return machine::inlet_head(inlet, &part, derivation);
    }
    let pressure = if end.pressure != 0.0 || derivation.is_sought(&part.pointer(PRESSURE.key)) {
        part.input(derivation, "p#", PRESSURE, end.pressure);
        "p#/(ρ*g)"
    } else {
        "~p#/(ρ*g)"
    };
    let alpha = if derivation.has("α") { "α*" } else { "" };
    let moving = velocity.map_or("~V#^2/(2*g)".into(), |velocity| {
        let of_jet = jet::head(&velocity, derivation).filter(|_| end.kind == EndKind::Jet);
        of_jet.unwrap_or(format!("{alpha}{velocity}^2/(2*g)"))
    });
    match end.kind {
        EndKind::Reservoir => part.input(derivation, "z#", LEVEL, end.level),
        EndKind::Point | EndKind::Jet | EndKind::PumpInlet(_) => {
            part.input(derivation, "z#", ELEVATION, end.level)
        }
        EndKind::Weir { width, coefficient } => {
            part.input(derivation, "z_c", CREST, end.level);
            part.input(derivation, "b", WEIR_WIDTH, width);
            part.input(derivation, "C_d", WEIR_COEFFICIENT, coefficient);
            derivation
                .step("The weir", "weirs")
                .define(
                    &format!("H_w = ((3*{flow})/(2*C_d*b*sqrt(2*g)))^(2/3)"),
                    Dim::Length,
                )
                .why("The surface stands above the crest by the head that passes the flow:")
                .result("Head on the weir", "/weir_head")
                .define("z_B = z_c + H_w", Dim::Length);
        }
    }
    part.own(&format!("{pressure} + {moving} + z#"))
}
