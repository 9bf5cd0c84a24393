//! A pipe's friction, from its wall to the formula for its loss.

use super::{Extras, Part};
use crate::explain::steps;
use crate::physics::friction::{Method, Regime, TURBULENT_LIMIT, colebrook};
use crate::physics::loss::{Flowing, Wall};
use crate::problem::pipe::{
    CHEZY, Described, FACTOR, FANNING, HAZEN, LENGTH, MANNING, RELATIVE, ROUGHNESS,
};
use crate::solve::hand;
use crate::units::{Dim, System};
use crate::working::Derivation;

/// How a pipe's loss is written, with its fittings.
pub enum PipeLaw {
    /// So many velocity heads.
    VelocityHeads(String),
    /// A head, in terms of `V#` or of the flow.
    Head(String),
}

impl PipeLaw {
    pub fn head(&self, part: &Part) -> String {
        match self {
            PipeLaw::VelocityHeads(heads) if heads.contains('+') => {
                part.own(&format!("({heads})*V#^2/(2*g)"))
            }
            PipeLaw::VelocityHeads(heads) => part.own(&format!("{heads}*V#^2/(2*g)")),
            PipeLaw::Head(head) => head.clone(),
        }
    }
}

/// `Re#`, unless it is an input or the fluid has no viscosity.
pub fn reynolds(derivation: &mut Derivation, part: &Part, value: f64) {
    if derivation.has("ν") && !derivation.has(&part.own("Re#")) {
        derivation.step(part.name("The Reynolds number"), "reynolds");
        part.define(derivation, "Re# = (V#*D#)/ν", Dim::Number)
            .result(&part.name("Reynolds number"), &part.pointer("reynolds"))
            .then(steps::regime(value));
    }
}

/// Declares a pipe's length and wall, after its section and its `V#`. `flow` is the symbol of what passes through it.
pub fn wall(
    derivation: &mut Derivation,
    part: &Part,
    described: &Described,
    state: &Flowing,
    flow: &str,
    extras: &Extras,
) -> PipeLaw {
    let pipe = &described.pipe;
    part.input(derivation, "L#", LENGTH, pipe.length);
    reynolds(derivation, part, state.reynolds);
    let factor = match pipe.wall {
        Wall::Rough(height, method) => {
            roughness(derivation, part, described, height);
            let relative = height / pipe.diameter();
            factor(
                derivation,
                part,
                method,
                state.reynolds,
                relative,
                pipe.shape.laminar_constant(),
            );
            "f#"
        }
        Wall::Fixed(f) => {
            part.input(derivation, "f#", FACTOR, f);
            "f#"
        }
        Wall::Fanning(f) => {
            part.input(derivation, "f#", FANNING, f);
            "4*f#"
        }
        _ => return empirical(derivation, part, described, flow, extras),
    };
    velocity_heads(derivation, part, factor, extras)
}

/// As `wall`, for a rough pipe that has the bore, the roughness `height` and the flow of `twin`.
pub fn wall_like(
    derivation: &mut Derivation,
    part: &Part,
    twin: &Part,
    described: &Described,
    height: f64,
    extras: &Extras,
) -> PipeLaw {
    part.input(derivation, "L#", LENGTH, described.pipe.length);
    roughness(derivation, part, described, height);
    derivation.step(part.name("The Reynolds number"), "reynolds");
    part.equate(derivation, "Re#", twin, Dim::Number)
        .result(&part.name("Reynolds number"), &part.pointer("reynolds"))
        .step(part.name("The friction factor"), "colebrook");
    part.equate(derivation, "f#", twin, Dim::Number)
        .result(&part.name("Friction factor"), &part.pointer(FACTOR.key))
        .why("A pipe of the same bore, roughness and flow has the same friction factor:");
    velocity_heads(derivation, part, "f#", extras)
}

fn velocity_heads(
    derivation: &mut Derivation,
    part: &Part,
    factor: &str,
    extras: &Extras,
) -> PipeLaw {
    let mut heads = match extras.total_length(derivation, part) {
        Some(lengths) => format!("{factor}*(L#/D# + {lengths})"),
        None => format!("{factor}*L#/D#"),
    };
    if let Some(k) = extras.total_coefficient(derivation, part) {
        heads = format!("{heads} + {k}");
    }
    PipeLaw::VelocityHeads(part.own(&heads))
}

fn roughness(derivation: &mut Derivation, part: &Part, described: &Described, height: f64) {
    if let Some(relative) = derivation.stated(&part.pointer(RELATIVE.key)) {
        return part.input(derivation, "ε#", RELATIVE, relative);
    }
    match described.material {
        Some(material) => {
            let name = part.name(&format!(
                "Roughness of new {}",
                crate::words::lower(material.name)
            ));
            derivation.constant(&part.own("e#"), &name, height, Dim::Roughness);
        }
        None => part.input(derivation, "e#", ROUGHNESS, height),
    }
    derivation.step(part.name("The relative roughness"), "colebrook");
    part.define(derivation, "ε# = e#/D#", Dim::Number);
}

/// Relates `f#` to `Re#` and `ε#`. `laminar` is the section's C.
pub fn factor(
    derivation: &mut Derivation,
    part: &Part,
    method: Method,
    reynolds: f64,
    roughness: f64,
    laminar: f64,
) {
    let record = method.record();
    let f = method.factor(reynolds, roughness, laminar);
    let constant = if laminar == 64.0 {
        "64"
    } else {
        let name = part.name("f Re of this shape, in laminar flow");
        derivation.constant(&part.own("C#"), &name, laminar, Dim::Number);
        "C#"
    };
    let title = part.name("The friction factor");
    match (method, Regime::of(reynolds)) {
        (Method::Auto, Regime::Laminar) => {
            derivation.step(title, "laminar");
            relate(derivation, part, f, &format!("f# = {constant}/Re#"))
                .why("In laminar flow roughness plays no part.")
                .assuming("Suppose that the flow is laminar. The Reynolds number will show whether it is.");
            return;
        }
        (Method::Auto, Regime::Transitional) => {
            transitional(derivation, part, f, roughness, constant)
        }
        _ if reynolds < 50.0 || (method == Method::Epanet && reynolds < TURBULENT_LIMIT) => {
            let read = move |at: &[f64]| method.factor(at[0], at[1], laminar);
            let symbol = if derivation.has(&part.own("f#")) {
                "f_m#"
            } else {
                "f#"
            };
            derivation
                .step(title, record.key)
                .lookup(
                    &part.own(symbol),
                    Dim::Number,
                    &[&part.own("Re#"), &part.own("ε#")],
                    read,
                )
                .why(record.about);
            if symbol != "f#" {
                derivation.balance(&part.own("f# = f_m#"), Dim::Number);
            }
            return;
        }
        _ => {
            let named = if method == Method::Auto {
                Method::Colebrook.record()
            } else {
                record
            };
            derivation.step(title, named.key);
            relate(derivation, part, f, &for_a_part(record.equation))
                .why(format!("By the {} formula:", named.name));
        }
    }
    let sizing = derivation.is_sought(&part.pointer("diameter"));
    let first = hand::first_guess(Some(roughness).filter(|_| !sizing));
    derivation.guess(first);
    if first != hand::first_guess(None) {
        derivation.guess_is("First guess: the fully rough value");
    }
}

fn for_a_part(equation: &str) -> String {
    equation
        .replace('f', "f#")
        .replace("Re", "Re#")
        .replace('ε', "ε#")
}

/// An equation for `f#`, which may be an input already.
fn relate<'a>(
    derivation: &'a mut Derivation,
    part: &Part,
    f: f64,
    equation: &str,
) -> &'a mut Derivation {
    let (symbol, source) = (part.own("f#"), part.own(equation));
    if derivation.has(&symbol) {
        derivation.balance(&source, Dim::Number)
    } else if equation.starts_with("f# =") {
        derivation.define(&source, Dim::Number)
    } else {
        derivation.implicit(&symbol, f, Dim::Number, &source)
    }
}

fn transitional(derivation: &mut Derivation, part: &Part, f: f64, roughness: f64, constant: &str) {
    let at_the_limit = "1/sqrt(f_t#) = -2*log(ε#/3.7 + 2.51/(4000*sqrt(f_t#)))";
    derivation.step(part.name("The friction factor"), "auto");
    part.define(derivation, &format!("f_l# = {constant}/2300"), Dim::Number)
        .why("No formula is reliable in transitional flow. Join the laminar value at Re 2300 to Colebrook's at 4000, by a straight line on the chart.")
        .implicit(&part.own("f_t#"), colebrook(TURBULENT_LIMIT, roughness), Dim::Number, &part.own(at_the_limit));
    relate(
        derivation,
        part,
        f,
        "f# = f_l#*(f_t#/f_l#)^(ln(Re#/2300)/ln(4000/2300))",
    );
}

/// Hazen–Williams, Manning or Chézy, whose constants depend on the units.
fn empirical(
    derivation: &mut Derivation,
    part: &Part,
    described: &Described,
    flow: &str,
    extras: &Extras,
) -> PipeLaw {
    let in_feet = derivation.system() == System::Us;
    let length = match extras.total_length(derivation, part) {
        Some(lengths) => format!("(L# + {lengths}*D#)"),
        None => "L#".into(),
    };
    if !matches!(described.pipe.wall, Wall::HazenWilliams(_)) {
        derivation.step("The hydraulic radius", "manning");
        part.define(derivation, "R# = D#/4", Dim::Length);
    }
    let mut head = match described.pipe.wall {
        Wall::HazenWilliams(c) => {
            part.input(derivation, "C#", HAZEN, c);
            let constant = if in_feet { "4.727" } else { "10.667" };
            let flow = if described.pipe.shape.is_circle() {
                flow
            } else {
                "((π*V#*D#^2)/4)"
            };
            format!("({constant}*{length}*{flow}^1.852)/(C#^1.852*D#^4.871)")
        }
        Wall::Manning(n) => {
            part.input(derivation, "n#", MANNING, n);
            let radius = if in_feet {
                "(1.486^2*R#^(4/3))"
            } else {
                "R#^(4/3)"
            };
            format!("({length}*n#^2*V#^2)/{radius}")
        }
        Wall::Chezy(c) => {
            part.input(derivation, "C#", CHEZY, c);
            format!("({length}*V#^2)/(C#^2*R#)")
        }
        _ => String::new(),
    };
    if let Some(k) = extras.total_coefficient(derivation, part) {
        head = format!("{head} + {k}*V#^2/(2*g)");
    }
    PipeLaw::Head(part.own(&head))
}

/// The name and the reference entry of a wall's law.
pub fn law_of(wall: Wall) -> (&'static str, &'static str) {
    match wall {
        Wall::Rough(..) | Wall::Fixed(_) => ("By the Darcy–Weisbach equation:", "darcy"),
        Wall::Fanning(_) => (
            "By the Darcy–Weisbach equation, in which Fanning's f is multiplied by 4:",
            "darcy",
        ),
        Wall::HazenWilliams(_) => (
            "By the Hazen–Williams formula, with the constant for these units:",
            "hazen_williams",
        ),
        Wall::Manning(_) => ("By Manning's formula:", "manning"),
        Wall::Chezy(_) => ("By Chézy's formula:", "chezy"),
    }
}
