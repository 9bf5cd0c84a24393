//! The working of a pipeline's pumps and turbines.

use super::tables;
use crate::explain::machine::specific_speed;
use crate::explain::relations::{self, Part};
use crate::problem::common::{AIR_PRESSURE, VAPOUR};
use crate::problem::machine::{INLET, Machine};
use crate::problem::pump_inlet::{NPSH, PumpInlet};
use crate::solve::pipeline::Solution;
use crate::units::Dim;
use crate::working::{Derivation, Sheet};

fn part(solution: &Solution, index: usize) -> Part {
    let path = format!("/elements/{index}");
    if solution.machines().count() == 1 {
        Part::only(path)
    } else {
        Part::marked("element", index + 1, path)
    }
}

fn title(solution: &Solution, index: usize) -> String {
    format!(
        "The {}, element {}",
        solution.title(index).to_lowercase(),
        index + 1
    )
}

/// Declares a machine's head and power, when `flow` passes through it, and gives the symbol of its head.
pub fn declare(
    solution: &Solution,
    index: usize,
    machine: &Machine,
    flow: &str,
    derivation: &mut Derivation,
) -> String {
    derivation.step(title(solution, index), "pumps");
    relations::machine(derivation, &part(solution, index), machine, flow)
}

/// What follows once the flow is known.
pub fn conclude(
    solution: &Solution,
    index: usize,
    machine: &Machine,
    derivation: &mut Derivation,
    sheet: &mut Sheet,
) {
    let part = part(solution, index);
    let symbols = ["H_p#", "H_t#", "P#"].map(|symbol| part.own(symbol));
    derivation.find(sheet, &symbols.each_ref().map(String::as_str));
    if machine.series * machine.parallel > 1.0 && derivation.has("ρ") {
        sheet.text("That power is for all the pumps together.");
    }
    if !machine.is_turbine() {
        npsh(solution, index, sheet);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Interest {
    /// A speed in rpm was given that serves for nothing else.
    Asked,
    Extra,
}

/// The specific speed of each pump for which it is of this interest.
pub fn specific_speeds(solution: &Solution, interest: Interest, sheet: &mut Sheet) {
    for (index, pump) in solution.machines() {
        let is_asked = pump.affinity.rpm.is_some() != pump.affinity.rated_rpm.is_some();
        if is_asked != (interest == Interest::Asked) {
            continue;
        }
        let flow = solution.effects[index].flow;
        let head = pump.head(flow) / pump.series;
        let gravity = solution.model.setting.gravity;
        specific_speed(sheet, &pump.affinity, flow / pump.parallel, head, gravity);
    }
}

/// Declares a pump's inlet that ends the line, and gives the terms of its total head.
pub fn inlet_head(inlet: PumpInlet, part: &Part, derivation: &mut Derivation) -> String {
    part.input(derivation, "z#", INLET, inlet.elevation);
    derivation.input(
        "NPSH_a",
        NPSH.name,
        inlet.available,
        Dim::Length,
        &part.pointer(NPSH.key),
    );
    Part::default().input(derivation, "p_atm", AIR_PRESSURE, inlet.atmosphere);
    Part::only("/fluid").input(derivation, "p_v", VAPOUR, inlet.vapour_pressure);
    part.own("NPSH_a + (p_v - p_atm)/(ρ*g) + z#")
}

fn npsh(solution: &Solution, index: usize, sheet: &mut Sheet) {
    let setting = &solution.model.setting;
    let Some(npsh) = solution.npsh(index) else {
        return;
    };
    let start = solution.profile.stations[0].egl;
    let inlet = &solution.profile.stations[index];
    let vapour = setting.fluid.vapour_pressure.unwrap_or(0.0);
    sheet.step("The NPSH available").topic("pumps");
    tables::suction_loss(solution, index, sheet);
    sheet
        .given("E_A", "Total head at A", start, Dim::Length)
        .given("z", "Elevation of the pump", inlet.elevation, Dim::Length)
        .given(
            "p_atm",
            AIR_PRESSURE.name,
            setting.atmosphere,
            Dim::AbsolutePressure,
        )
        .given("p_v", VAPOUR.name, vapour, Dim::AbsolutePressure)
        .given(
            "γ",
            "Specific weight",
            setting.weight(),
            Dim::SpecificWeight,
        )
        .work(
            "NPSH_a = E_A - h_s - z + (p_atm - p_v)/γ",
            npsh,
            Dim::Length,
        );
}
