//! The working of one pipe.

use super::{gradient, profile};
use crate::explain::Explain;
use crate::explain::relations::{self, DrawOff, Part};
use crate::physics::loss::Wall;
use crate::problem::friction::REYNOLDS;
use crate::problem::one_pipe::{MASS_FLOW, PRESSURE_DROP, RISE, SLOPE, VELOCITY, is_per_length};
use crate::problem::pipe::{DRAW_OFF, FLOW, HEAD_LOSS};
use crate::solve::economics::Comparison;
use crate::solve::one_pipe::{Solution, Sought, StandardSize};
use crate::units::Dim;
use crate::units::print::short;
use crate::working::{Derivation, Sheet, Table};

pub fn all(solution: &Solution, sheet: &mut Sheet) {
    let state = &solution.state;
    if state.flow == 0.0 {
        sheet
            .step("At rest")
            .text("With no flow there is no loss, and the pressure changes only with height.");
        return;
    }
    if state.flow < 0.0 {
        sheet.step("The direction").text("The flow runs from the outlet to the inlet. Below, the flow, the loss, the pressure drop and the rise are all measured that way.");
    }
    let mut derivation = Derivation::new(sheet);
    relations::fluid(&mut derivation, &solution.model.setting, sheet.units);
    flow(solution, &mut derivation);
    if !solution.knows_friction {
        return without_friction(solution, derivation, sheet);
    }
    loss(solution, &mut derivation);
    consequences(solution, &mut derivation);
    profile::declare(solution, &mut derivation);
    derivation.solve(sheet);
    if solution.sought == Sought::Flow {
        derivation.find(sheet, &["Q", "V"]);
    }
    if matches!(solution.pipe().wall, Wall::Rough(..)) {
        derivation.find(sheet, &["Re"]);
    }
    if profile::is_asked(solution) {
        derivation.find(sheet, profile::SYMBOLS);
    }
    next_size(solution, sheet);
    if let Some(costs) = Comparison::of(&solution.model) {
        costs.working(sheet);
    }
    sheet.extras();
    derivation.find(sheet, &["Q", "Re", "h_L", "Δp", "τ_w", "P", "L_d"]);
    derivation.find(sheet, profile::SYMBOLS);
    fittings_table(solution, sheet);
}

/// All that can be had with no roughness: the flow and its Reynolds number.
fn without_friction(solution: &Solution, mut derivation: Derivation, sheet: &mut Sheet) {
    if solution.model.setting.has_viscosity() && !derivation.has("Re") {
        derivation
            .step("The Reynolds number", "reynolds")
            .define("Re = (V*D)/ν", Dim::Number)
            .result("Reynolds number", "/reynolds");
    }
    derivation.solve(sheet);
    derivation.find(sheet, &["Q", "V", "Re"]);
}

/// The section, and the flow in whichever form the document has it.
fn flow(solution: &Solution, derivation: &mut Derivation) {
    let (pipe, state) = (Part::default(), &solution.state);
    let model = &solution.model;
    derivation.step("The section", "reynolds");
    relations::section(derivation, &pipe, solution.pipe().shape);
    derivation.step("The flow and the velocity", "reynolds");
    match model.flow_field.key {
        "flow" => pipe.input(derivation, "Q", FLOW, state.flow.abs()),
        "velocity" => pipe.input(derivation, "V", VELOCITY, state.velocity.abs()),
        "centre_velocity" => {
            derivation.free("V", "Mean velocity", state.velocity.abs(), Dim::Velocity);
        }
        "mass_flow" => {
            pipe.input(
                derivation,
                "ṁ",
                MASS_FLOW,
                state.flow.abs() * model.setting.fluid.density,
            );
            derivation.define("Q = ṁ/ρ", Dim::Flow);
        }
        _ => {
            pipe.input(derivation, "Re", REYNOLDS, state.reynolds);
            derivation.define("V = (Re*ν)/D", Dim::Velocity);
        }
    }
    if derivation.has("Q") {
        relations::velocity(derivation, &pipe, "Q");
        derivation.result("Velocity", "/velocity");
    } else {
        derivation
            .define("Q = V*A", Dim::Flow)
            .result("Flow", "/flow");
    }
}

/// The head loss, and the pressure drop that goes with it.
fn loss(solution: &Solution, derivation: &mut Derivation) {
    let (pipe, model, state) = (Part::default(), &solution.model, &solution.state);
    let extras = relations::fittings(derivation, &pipe, &model.described);
    let law = if model.draw_off > 0.0 {
        pipe.input(derivation, "q", DRAW_OFF, model.draw_off);
        let giving_off = DrawOff {
            described: &model.described,
            symbol: "Q",
            inflow: model.flow,
            drawn: model.draw_off,
            medium: model.setting.medium(),
        };
        giving_off.law(derivation, &pipe, &extras)
    } else {
        relations::wall(derivation, &pipe, &model.described, state, "Q", &extras)
    };
    if model.loss_field.is_none_or(is_per_length) {
        return gradient::declare(solution, derivation, &law.head(&pipe));
    }
    let (reason, topic) = relations::law_of(solution.pipe().wall);
    let equation = format!("h_L = {}", law.head(&pipe));
    derivation.step("The head loss", topic);
    if model.by_pressure {
        derivation
            .define(&equation, Dim::Length)
            .result("Head loss", "/head_loss");
    } else {
        pipe.input(derivation, "h_L", HEAD_LOSS, state.loss().abs());
        derivation.balance(&equation, Dim::Length);
    }
    derivation.why(reason);

    let along = state.flow.signum();
    let equation = if let Some(slope) = model.slope {
        pipe.input(derivation, "θ", SLOPE, slope * along);
        "Δp = ρ*g*(h_L + L*sin(θ))"
    } else if model.rise != 0.0 || derivation.is_sought("/rise") {
        pipe.input(derivation, "Δz", RISE, model.rise * along);
        "Δp = ρ*g*(h_L + Δz)"
    } else {
        "Δp = ρ*g*h_L"
    };
    derivation.step("The pressure drop", "energy");
    if model.by_pressure {
        pipe.input(
            derivation,
            "Δp",
            PRESSURE_DROP,
            solution.pressure_drop() * along,
        );
        derivation.balance(equation, Dim::Pressure);
    } else if derivation.has("ρ") && !solution.is_open() {
        derivation
            .define(equation, Dim::Pressure)
            .result("Pressure drop", "/pressure_drop");
    }
}

/// What else follows: the shear on the wall, the power, and the length in which the flow develops.
fn consequences(solution: &Solution, derivation: &mut Derivation) {
    if solution.model.draw_off > 0.0 {
        return;
    }
    if derivation.has("ρ") {
        let shear = match solution.pipe().wall {
            Wall::Rough(..) | Wall::Fixed(_) => Some("τ_w = (f*ρ*V^2)/8"),
            Wall::Fanning(_) => Some("τ_w = (f*ρ*V^2)/2"),
            _ if solution.state.minor == 0.0 && derivation.has("S") => Some("τ_w = (ρ*g*S*D)/4"),
            _ if solution.state.minor == 0.0 && solution.pipe().length > 0.0 => {
                Some("τ_w = (ρ*g*h_L*D)/(4*L)")
            }
            _ => None,
        };
        derivation.step("Shear and power", "darcy");
        if let Some(shear) = shear {
            derivation
                .define(shear, Dim::Stress)
                .why("The shear stress on the wall:")
                .result("Wall shear", "/wall_shear");
        }
        if solution.model.has_length {
            derivation
                .define("P = ρ*g*Q*h_L", Dim::Power)
                .why("The power lost:")
                .result("Power lost", "/power");
        }
    }
    if derivation.has("Re") {
        let length = if solution.is_laminar() {
            "L_d = 0.06*Re*D"
        } else {
            "L_d = 4.4*Re^(1/6)*D"
        };
        derivation
            .step("The entrance length", "reynolds")
            .define(length, Dim::Length)
            .why("The length in which the velocity profile develops:")
            .result("Entrance length", "/entrance_length");
    }
}

fn next_size(solution: &Solution, sheet: &mut Sheet) {
    let units = sheet.units;
    if let Some(StandardSize { name, bore, loss }) = solution.next_size(units.system) {
        let bore = units.brief(bore, Dim::Diameter);
        let share = short((100.0 * loss / solution.state.loss()).round());
        sheet.step("The next standard size").text(format!("The next size up is {name}, with a bore of {bore}. It would lose {}, which is {share} % of the head allowed.", units.length(loss)));
    }
}

fn fittings_table(solution: &Solution, sheet: &mut Sheet) {
    let fittings = &solution.model.described.fittings;
    let Some(f) = solution
        .state
        .factor
        .filter(|f| *f > 0.0 && !fittings.is_empty())
    else {
        return;
    };
    let diameter = solution.pipe().diameter();
    let coefficients = || {
        fittings.iter().map(|placed| {
            placed.count
                * placed
                    .length_ratio
                    .map_or(placed.k(diameter), |ratio| f * ratio)
        })
    };
    let table = Table::new("Each fitting, as a length of this pipe", sheet.units)
        .text("Fitting", fittings.iter().map(|placed| placed.title()))
        .given("K", Dim::Number, coefficients())
        .numbers(
            "Equivalent length",
            Dim::Length,
            coefficients().map(|k| k * diameter / f),
        );
    sheet
        .step("Minor losses")
        .topic("minor_losses")
        .table(table);
}
