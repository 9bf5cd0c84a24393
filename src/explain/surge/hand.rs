//! The steps of water hammer that are done by hand, with or without a run of the characteristics.

use crate::physics::loss::Wall;
use crate::physics::section::Shape;
use crate::problem::surge::{Stated, WaveSource};
use crate::units::Dim;
use crate::working::Sheet;

pub const WAVE_IN_WALL: &str = "a = sqrt((K/ρ)/(1 + (c*K*D)/(E*t)))";

/// The givens, then the velocity and the wave speed where they are not among them.
pub fn start(stated: &Stated, sheet: &mut Sheet) {
    givens(stated, sheet);
    velocities(stated, sheet);
    let Some(wave) = stated.wave else { return };
    let (sentence, equation) = match wave.source {
        WaveSource::Given => return,
        WaveSource::Wall(_) => (
            "The liquid is compressed and the wall stretches:",
            WAVE_IN_WALL,
        ),
        WaveSource::RigidPipe => (
            "No wall is given, so the pipe is taken as rigid:",
            "a = sqrt(K/ρ)",
        ),
    };
    sheet
        .step("The wave speed")
        .topic("wave_speed")
        .text(sentence);
    sheet.work(equation, wave.speed, Dim::Velocity);
}

fn givens(stated: &Stated, sheet: &mut Sheet) {
    let setting = &stated.setting;
    sheet.step("Given");
    let mut give = |symbol, name, value: Option<f64>, dim| {
        if let Some(value) = value {
            sheet.given(symbol, name, value, dim);
        }
    };
    for (motion, [flow, flow_name, velocity, velocity_name]) in [
        (stated.before, ["Q", "Steady flow", "V", "Steady velocity"]),
        (stated.after, ["Q_f", "Final flow", "V_f", "Final velocity"]),
    ] {
        let Some(motion) = motion else { continue };
        match motion.flow {
            Some(_) => give(flow, flow_name, motion.flow, Dim::Flow),
            None => give(
                velocity,
                velocity_name,
                Some(motion.velocity),
                Dim::Velocity,
            ),
        }
    }
    give("L", "Length", stated.length, Dim::Length);
    if let Some(Shape::Circle { diameter }) = stated.shape {
        give("D", "Diameter", Some(diameter), Dim::Diameter);
    }
    give("H_0", "Reservoir level", stated.level, Dim::Length);
    give("t_c", "Time of the stroke", stated.stroke_time(), Dim::Time);
    give("D_s", "Tank diameter", stated.tank_diameter, Dim::Length);
    if let Some(wave) = stated.wave {
        match wave.source {
            WaveSource::Given => give("a", "Wave speed", Some(wave.speed), Dim::Velocity),
            _ => give(
                "K",
                "Bulk modulus",
                setting.fluid.bulk_modulus,
                Dim::Modulus,
            ),
        }
    }
    if let Some(wall) = stated.wall() {
        give("t", "Wall thickness", Some(wall.thickness), Dim::Diameter);
        give("E", "Young's modulus", Some(wall.modulus), Dim::Modulus);
        give("c", "Restraint factor", Some(wall.restraint), Dim::Number);
    }
    match stated.wall().and_then(|wall| wall.allowable_stress) {
        Some(stress) => give("σ_a", "Allowable stress", Some(stress), Dim::Strength),
        None => give(
            "H_a",
            "Highest head allowed",
            stated.head_limit,
            Dim::Length,
        ),
    }
    if setting.has_density() && (stated.wave.is_some() || stated.rise().is_some()) {
        give("ρ", "Density", Some(setting.fluid.density), Dim::Density);
    }
    give("g", "Gravity", Some(setting.gravity), Dim::Acceleration);
}

fn velocities(stated: &Stated, sheet: &mut Sheet) {
    let flows = [(stated.before, "V = Q/A"), (stated.after, "V_f = Q_f/A")];
    let has_flow = flows
        .iter()
        .any(|(motion, _)| motion.is_some_and(|motion| motion.flow.is_some()));
    let is_round = matches!(stated.shape, None | Some(Shape::Circle { .. }));
    let needs_area = has_flow || stated.tank_diameter.is_some() || !is_round;
    if needs_area || stated.after.is_some() {
        sheet.step("The velocity");
    }
    match stated.shape.filter(|_| needs_area) {
        Some(shape @ Shape::Circle { .. }) => {
            sheet.work("A = (π*D^2)/4", shape.area(), Dim::Area);
        }
        Some(shape) => {
            sheet.given("A", "Area of the section", shape.area(), Dim::Area);
            sheet.given(
                "D",
                "Hydraulic diameter",
                shape.hydraulic_diameter(),
                Dim::Diameter,
            );
        }
        None => {}
    }
    for (motion, equation) in flows {
        if let Some(motion) = motion.filter(|motion| motion.flow.is_some()) {
            sheet.work(equation, motion.velocity, Dim::Velocity);
        }
    }
    if let Some(lost) = stated.after.and(stated.velocity_lost()) {
        sheet.text("Only the change of velocity raises the pressure:");
        sheet.work("ΔV = V - V_f", lost, Dim::Velocity);
    }
}

/// The symbol of the velocity that the closure takes away.
pub fn lost(stated: &Stated) -> &'static str {
    if stated.after.is_some() { "ΔV" } else { "V" }
}

/// The loss in steady flow, as `h_L`.
pub fn steady_loss(stated: &Stated, sheet: &mut Sheet) {
    let (Some(pipe), Some(flow)) = (stated.pipe, stated.flow()) else {
        return;
    };
    let medium = stated.setting.medium();
    let state = pipe.at(flow, &medium);
    let mut factor = state.factor.unwrap_or(0.0);
    let mut times = "f";
    let name = match pipe.wall {
        Wall::Fanning(fanning) => {
            factor = fanning;
            times = "4*f";
            "Fanning factor"
        }
        Wall::Fixed(_) => "Friction factor",
        Wall::Rough(height, _) => {
            sheet.given("e", "Roughness", height, Dim::Roughness);
            sheet.given("ν", "Kinematic viscosity", medium.viscosity, Dim::Kinematic);
            sheet.work("Re = (V*D)/ν", state.reynolds, Dim::Number);
            sheet.work("ε = e/D", height / pipe.diameter(), Dim::Number);
            "Friction factor, from the Moody chart"
        }
        _ => "Darcy factor that gives this wall's loss",
    };
    sheet.given("f", name, factor, Dim::Number);
    let mut heads = format!("{times}*L/D");
    if pipe.length_ratio > 0.0 {
        let length = pipe.length_ratio * pipe.diameter();
        sheet.given(
            "L_e",
            "Equivalent length of the fittings",
            length,
            Dim::Length,
        );
        heads = format!("{times}*(L + L_e)/D");
    }
    if pipe.k > 0.0 {
        sheet.given("ΣK", "Minor losses", pipe.k, Dim::Number);
        heads = format!("({heads} + ΣK)");
    }
    let equation = format!("h_L = {heads}*V^2/(2*g)");
    sheet.work(&equation, stated.steady_loss(), Dim::Length);
}

pub fn joukowsky(stated: &Stated, sheet: &mut Sheet) {
    let Some(head) = stated.joukowsky() else {
        return;
    };
    let lost = lost(stated);
    if stated.setting.has_density() {
        let pressure = head * stated.setting.weight();
        sheet.work(&format!("Δp_J = ρ*a*{lost}"), pressure, Dim::Pressure);
    }
    sheet.work(&format!("ΔH_J = (a*{lost})/g"), head, Dim::Length);
}

/// Whether the closure is rapid or slow, and Joukowsky's rise.
pub fn closing(stated: &Stated, sheet: &mut Sheet) {
    if stated.joukowsky().is_none() {
        return;
    }
    sheet.text(match stated.stroke_time().map(|time| sheet.units.brief(time, Dim::Time)) {
        Some(taken) if stated.is_slow() => format!(
            "The valve takes {taken}, so the returning wave relieves it. The closure is slow, and the rise is less than Joukowsky's:"
        ),
        Some(taken) if stated.after.is_some() => format!(
            "The valve moves in {taken}, before the wave can return. The closure is rapid, and gives Joukowsky's rise:"
        ),
        Some(taken) => format!(
            "The valve moves in {taken}, before the wave can return. The closure is rapid, and shutting it fully gives the whole Joukowsky rise:"
        ),
        None => "In a sudden closure, the wave takes the momentum from the liquid that it passes. That gives Joukowsky's rise:".into(),
    });
    joukowsky(stated, sheet);
}

/// The rises of a slow closure whose flow falls evenly.
pub fn even_flow(stated: &Stated, sheet: &mut Sheet) {
    let lost = lost(stated);
    if let Some(rigid) = stated.rigid_rise() {
        sheet.text("A rigid column, slowed evenly, needs a steady push:");
        sheet.work(&format!("ΔH_r = (L*{lost})/(g*t_c)"), rigid, Dim::Length);
    }
    if let Some(michaud) = stated.michaud_rise() {
        sheet.text("In an elastic pipe the head swings about that, from nothing to twice as much (Michaud):");
        sheet.work(
            &format!("ΔH_M = (2*L*{lost})/(g*t_c)"),
            michaud,
            Dim::Length,
        );
    }
}

/// The closure time that meets the limit, for a flow and for an area that falls evenly.
pub fn limit(stated: &Stated, sheet: &mut Sheet) {
    let (Some(limit), Some(allowed), Some(time)) = (
        stated.head_limit,
        stated.allowed_rise(),
        stated.even_flow_time(),
    ) else {
        return;
    };
    sheet
        .step("The closure time for the limit")
        .topic("water_hammer");
    if stated
        .wall()
        .is_some_and(|wall| wall.allowable_stress.is_some())
    {
        sheet.text("The hoop stress in a thin wall sets the highest head:");
        sheet.state("σ_a = (ρ*g*H_a*D)/(2*t)");
        sheet.work("H_a = (2*t*σ_a)/(ρ*g*D)", limit, Dim::Length);
    }
    if stated.level.is_some() {
        sheet.work("ΔH_a = H_a - H_0", allowed, Dim::Length);
    } else {
        sheet.text("No level is given, so all of the limit is left for the rise.");
        sheet.work("ΔH_a = H_a", allowed, Dim::Length);
    }
    if time == 0.0 {
        sheet.text("Joukowsky's rise is within this, so even a sudden closure meets the limit.");
        return;
    }
    let lost = lost(stated);
    sheet.text("If the flow falls evenly, the head climbs until the wave returns (Michaud):");
    sheet.state(&format!("ΔH_a = (2*L*{lost})/(g*t_Q)"));
    sheet.work(&format!("t_Q = (2*L*{lost})/(g*ΔH_a)"), time, Dim::Time);
    let Some(even) = stated.even_area_time() else {
        return;
    };
    sheet.text("If the valve's area falls evenly instead, the rising head drives more through what is left open, so the flow does not fall evenly and the time differs.");
    if even.first_wave >= even.settled {
        sheet.text("The head peaks as the wave returns, with this share of the area left:");
        sheet.work(
            "τ = (1 - ΔH_a/ΔH_J)*sqrt(H_0/H_a)",
            even.opening,
            Dim::Number,
        );
        sheet.work("t_A = T_c/(1 - τ)", even.first_wave, Dim::Time);
    } else {
        sheet.text("The head peaks at the end of the stroke (Allievi):");
        sheet.work(
            "t_A = (L*V)/(g*ΔH_a)*sqrt(H_a/H_0)",
            even.settled,
            Dim::Time,
        );
    }
}
