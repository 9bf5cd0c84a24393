//! The losses of a line whose downstream end feeds some of the draw-off. Each has the sign of its flow.

use super::flows;
use super::parts::element_part;
use crate::explain::relations::Part;
use crate::physics::loss::{Pipe, Wall};
use crate::physics::section::Shape;
use crate::problem::pipe::{CHEZY, FACTOR, FANNING, HAZEN, LENGTH, MANNING, ROUGHNESS};
use crate::problem::pipeline::{Element, Pipeline};
use crate::solve::pipeline::Solution;
use crate::units::Dim;
use crate::working::Derivation;

/// Declares each element's loss, and `h_L`. `hosts` has, for each element, the section whose velocity it acts on.
pub fn net_loss(solution: &Solution, hosts: &[Option<&Part>], derivation: &mut Derivation) {
    let model = &solution.model;
    let mut terms = Vec::new();
    derivation.step("The losses", "draw_off");
    for (index, element) in model.elements.iter().enumerate() {
        let effect = &solution.effects[index];
        let (part, flow) = (element_part(index), flows::symbol(model, index));
        if let Some(pipe) = element.pipe() {
            pipe_loss(model, index, pipe, derivation);
        } else if let (Some(k), Some(host)) = (effect.k, hosts[index]) {
            let name = part.name(&solution.title(index));
            let area = host.own("A#");
            let loss = format!("h# = (K#*{flow}*abs({flow}))/(2*g*{area}^2)");
            derivation.constant(&part.own("K#"), &name, k, Dim::Number);
            part.define(derivation, &loss, Dim::Length);
        } else if matches!(element, Element::Loss(_)) {
            let (line, sense) = (model.clone(), sense(model));
            let read =
                move |at: &[f64]| sense * line.effect(&line.elements[index], sense * at[0]).loss;
            derivation
                .lookup(&part.own("h#"), Dim::Length, &[&flow], read)
                .why("The loss that is given, with the sign of its flow:");
        } else {
            continue;
        }
        terms.push(part.own("h#"));
    }
    derivation
        .define(&format!("h_L = {}", terms.join(" + ")), Dim::Length)
        .why("The end B feeds the draw-off. A loss counts as negative where its flow does, so the net loss is:")
        .result("Head loss", "/head_loss");
}

/// The working measures flow and loss the way that the flow runs at A.
fn sense(model: &Pipeline) -> f64 {
    if model.flow < 0.0 { -1.0 } else { 1.0 }
}

fn pipe_loss(model: &Pipeline, index: usize, pipe: &Pipe, derivation: &mut Derivation) {
    let part = flows::pipe_part(model, index);
    part.input(derivation, "L#", LENGTH, pipe.length);
    let (symbol, field, value) = match pipe.wall {
        Wall::Rough(height, _) => ("e#", ROUGHNESS, height),
        Wall::Fixed(f) => ("f#", FACTOR, f),
        Wall::Fanning(f) => ("f#", FANNING, f),
        Wall::HazenWilliams(c) => ("C#", HAZEN, c),
        Wall::Manning(n) => ("n#", MANNING, n),
        Wall::Chezy(c) => ("C#", CHEZY, c),
    };
    part.input(derivation, symbol, field, value);
    match pipe.wall {
        Wall::Fixed(_) if pipe.length_ratio == 0.0 => {
            by_formula(model, index, pipe, "f#", derivation)
        }
        Wall::Fanning(_) if pipe.length_ratio == 0.0 => {
            by_formula(model, index, pipe, "4*f#", derivation)
        }
        _ => by_integration(model, index, pipe, symbol, derivation),
    }
}

/// With one f throughout, the integral of Q |Q| has a closed form.
fn by_formula(
    model: &Pipeline,
    index: usize,
    pipe: &Pipe,
    factor: &str,
    derivation: &mut Derivation,
) {
    let part = flows::pipe_part(model, index);
    let [inlet, outlet] = [index, index + 1].map(|station| flows::symbol(model, station));
    let resistance = format!("r# = ({factor}*L#)/(2*g*D#*A#^2)");
    part.define(derivation, &resistance, Dim::Resistance)
        .why("One flow Q through the whole pipe would lose r Q², where:");
    let (mut loss, why) = if model.elements[index].draw_off() == 0.0 {
        (
            format!("r#*{inlet}*abs({inlet})"),
            "With the sign of its flow:",
        )
    } else {
        let [first, second] = if model.flow < 0.0 {
            [&outlet, &inlet]
        } else {
            [&inlet, &outlet]
        };
        (
            format!("r#*(abs({first})^3 - abs({second})^3)/(3*q#)"),
            "The flow changes evenly along the pipe, and where it is reversed so is the loss. Integrating r Q |Q| over the length:",
        )
    };
    if pipe.k != 0.0 {
        derivation.constant(&part.own("K#"), &part.name("Fittings"), pipe.k, Dim::Number);
        loss += &format!(" + (K#*{inlet}*abs({inlet}))/(2*g*A#^2)");
    }
    part.define(
        derivation,
        &format!("h_{} = {loss}", index + 1),
        Dim::Length,
    )
    .why(why);
}

/// `wall` is the symbol of the wall's one figure.
fn by_integration(
    model: &Pipeline,
    index: usize,
    pipe: &Pipe,
    wall: &str,
    derivation: &mut Derivation,
) {
    let part = flows::pipe_part(model, index);
    let flow = flows::symbol(model, index);
    let mut symbols = vec![flow, part.own("L#"), part.own(wall), part.own("D#")];
    let has_draw_off = model.elements[index].draw_off() > 0.0;
    if has_draw_off {
        symbols.push(part.own("q#"));
    }
    // These are named so that they are listed among the givens.
    symbols.push("g".into());
    if pipe.relative_roughness().is_some() && derivation.has("ν") {
        symbols.push("ν".into());
    }
    let (given, sense, medium) = (*pipe, sense(model), model.setting.medium());
    let read = move |at: &[f64]| {
        let mut pipe = given;
        pipe.length = at[1];
        let (Wall::Rough(figure, _)
        | Wall::Fixed(figure)
        | Wall::Fanning(figure)
        | Wall::HazenWilliams(figure)
        | Wall::Manning(figure)
        | Wall::Chezy(figure)) = &mut pipe.wall;
        *figure = at[2];
        if pipe.shape.is_circle() {
            pipe.shape = Shape::Circle { diameter: at[3] };
        }
        let drawn = if has_draw_off { at[4] } else { 0.0 };
        sense * pipe.with_draw_off(sense * at[0], drawn, &medium).loss()
    };
    let symbols = Vec::from_iter(symbols.iter().map(String::as_str));
    derivation
        .lookup(&format!("h_{}", index + 1), Dim::Length, &symbols, read)
        .why(format!(
            "Integrating the friction numerically along element {}, with the size and the sign of the flow at each place:",
            index + 1
        ));
}
