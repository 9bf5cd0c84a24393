//! Orifice plates, nozzles and venturis.

use super::gauge;
use crate::explain::relations::Part;
use crate::math::root;
use crate::physics::gas::{Gas, NOZZLE_EXPANSIBILITY, ORIFICE_EXPANSIBILITY};
use crate::physics::meter::{self as law, Device, Taps};
use crate::problem::meter::{COEFFICIENT, FLOW, Meter, THROAT, Throat};
use crate::problem::pipe::DIAMETER;
use crate::solve::meter::throat::Passing;
use crate::units::{Dim, Units, bounds};
use crate::working::{Derivation, Sheet, Table};

/// Says so if no reading can drive this flow of gas.
pub fn why_choked(meter: &Meter, throat: &Throat, units: Units) -> Option<String> {
    let gas = throat
        .gauge
        .gas
        .filter(|_| meter.passing(throat, meter.flow).is_none())?;
    let greatest = gas.ideal_reading(throat.device, throat.beta(), throat.choking(gas));
    let most = root::between(
        &|flow| meter.ideal(throat, flow).difference - greatest,
        0.0,
        meter.flow,
    );
    let most = bounds::at_most(most, Dim::Flow, units);
    Some(format!(
        "The throat chokes before this much gas can pass. Widen it, or bring the flow down to {most}."
    ))
}

pub fn working(meter: &Meter, sheet: &mut Sheet, throat: &Throat) {
    let at = meter.as_read(throat);
    let mut derivation = Derivation::new(sheet);
    let root = Part::default();
    gauge::declare(&mut derivation, &meter.setting, &throat.gauge, sheet.units);
    root.input(&mut derivation, "D", DIAMETER, throat.diameter);
    root.input(&mut derivation, "d", THROAT, throat.throat);
    root.input(&mut derivation, "Q", FLOW, meter.flow);
    derivation
        .step("The throat", "iso_5167")
        .define("β = d/D", Dim::Number)
        .result("Diameter ratio", "/beta")
        .define("A_0 = (π*d^2)/4", Dim::Area);
    if meter.setting.has_viscosity() {
        derivation
            .step("The Reynolds number", "reynolds")
            .define("Re = (4*Q)/(π*D*ν)", Dim::Number)
            .result("Reynolds number", "/reynolds");
    }
    coefficient(&mut derivation, throat, &at);
    if let Some(gas) = throat.gauge.gas {
        expansion(&mut derivation, throat, gas);
    }
    meter_equation(&mut derivation);
    permanent_loss(&mut derivation, throat, &at);
    derivation.solve(sheet);
    sheet.extras();
    derivation.find(sheet, &["ṁ", "Δp_loss"]);
    if meter.setting.has_viscosity() {
        comparison(meter, sheet, throat);
    }
}

fn coefficient(derivation: &mut Derivation, throat: &Throat, at: &Passing) {
    derivation.step("The discharge coefficient", "iso_5167");
    let is_held = at.reynolds < law::LEAST_REYNOLDS || [0.3, 1.0].contains(&at.coefficient);
    let Throat {
        device, diameter, ..
    } = *throat;
    match device {
        _ if throat.own_coefficient.is_some() => {
            Part::default().input(derivation, "C_d", COEFFICIENT, at.coefficient);
        }
        Device::Venturi { machined } => {
            let inlet = if machined { "a machined" } else { "an as-cast" };
            let name = format!("ISO 5167's coefficient for {inlet} inlet");
            derivation.constant("C_d", &name, at.coefficient, Dim::Number);
        }
        _ if is_held => {
            let read = move |at: &[f64]| device.coefficient(at[0], at[1], at[2]);
            derivation
                .lookup("C_d", Dim::Number, &["D", "β", "Re"], read)
                .why("This is far outside the standard, so the coefficient is held at the edge of its formula:")
                .guess(0.7);
        }
        Device::Nozzle => {
            derivation
                .define(law::NOZZLE, Dim::Number)
                .why("By ISO 5167, for a long-radius nozzle:")
                .guess(0.98);
        }
        Device::Orifice(taps) => {
            orifice_coefficient(
                derivation,
                taps,
                law::orifice_terms(taps, diameter, at.beta, at.reynolds),
            );
        }
    }
}

fn orifice_coefficient(derivation: &mut Derivation, taps: Taps, terms: [f64; 3]) {
    const CORRECTIONS: [(usize, &str, &str); 2] = [
        (1, "C_taps", "The standard's correction for these taps:"),
        (
            2,
            "C_small",
            "The standard's correction for a pipe under 71 mm:",
        ),
    ];
    let source = "By Reader-Harris and Gallagher's equation, for corner taps:";
    let mut corrections = CORRECTIONS.to_vec();
    corrections.retain(|(index, ..)| terms[*index].abs() > 1e-12);
    if corrections.is_empty() {
        let equation = law::ORIFICE.replace("C_0", "C_d");
        derivation
            .define(&equation, Dim::Number)
            .why(source)
            .guess(0.6);
        return;
    }
    derivation.define(law::ORIFICE, Dim::Number).why(source);
    let mut sum = String::from("C_d = C_0");
    for (index, symbol, why) in corrections {
        let read = move |at: &[f64]| law::orifice_terms(taps, at[0], at[1], at[2])[index];
        derivation
            .lookup(symbol, Dim::Number, &["D", "β", "Re"], read)
            .why(why);
        sum = format!("{sum} + {symbol}");
    }
    derivation.define(&sum, Dim::Number).guess(0.6);
}

fn expansion(derivation: &mut Derivation, throat: &Throat, gas: Gas) {
    let equation = match throat.device {
        Device::Orifice(_) => ORIFICE_EXPANSIBILITY,
        _ => NOZZLE_EXPANSIBILITY,
    };
    derivation
        .step("The expansion of the gas", "expansibility")
        .define("r = (p_1 - Δp)/p_1", Dim::Number)
        .why("The gas thins as its pressure falls, so less passes than at a fixed density. The expansibility Y follows from the pressure ratio:");
    if !throat.is_choked() {
        derivation.define(equation, Dim::Number).guess(1.0);
        return;
    }
    let device = throat.device;
    let critical = move |at: &[f64]| {
        let gas = Gas {
            exponent: at[1],
            ..gas
        };
        1.0 - gas.choking_difference(device, at[0]) / gas.pressure
    };
    let at_choking = equation
        .replace('Y', "Y_c")
        .replace("r^", "r_c^")
        .replace("r)", "r_c)");
    derivation
        .lookup("r_c", Dim::Number, &["β", "κ"], critical)
        .why("This is past the ratio at which the flow is greatest, so the flow is held at its value there:")
        .define(&at_choking, Dim::Number)
        .define("Y = Y_c*sqrt((1 - r_c)/(1 - r))", Dim::Number)
        .guess(1.0);
}

/// Where a size is sought, the equation is written so that each size appears once. Where the
/// reading is, it is written without the root.
fn meter_equation(derivation: &mut Derivation) {
    let coefficient = if derivation.has("Y") { "Y*C_d" } else { "C_d" };
    derivation.step("The meter's equation", "iso_5167");
    if derivation.is_sought("/throat") || derivation.is_sought("/diameter") {
        let equation = format!("Δp = (8*ρ*Q^2)/(π*{coefficient})^2*(1/d^4 - 1/D^4)");
        derivation.balance(&equation, Dim::Pressure);
    } else if derivation.is_sought("/pressure_difference")
        || derivation.is_sought("/manometer/deflection")
    {
        let equation = format!("Δp = (ρ*(1 - β^4))/2*(Q/({coefficient}*A_0))^2");
        derivation.balance(&equation, Dim::Pressure);
    } else {
        let equation = format!("Q = {coefficient}*A_0*sqrt((2*Δp)/(ρ*(1 - β^4)))");
        derivation.balance(&equation, Dim::Flow);
    }
    derivation.why("By Bernoulli's equation and continuity from the pipe to the throat, with the discharge coefficient:");
    if derivation.has("Y") {
        derivation
            .step("The mass flow", "expansibility")
            .define("ṁ = ρ*Q", Dim::MassFlow)
            .result("Mass flow", "/mass_flow")
            .why("Q is the volume at the upstream density. The mass flow is the same everywhere:");
    }
}

fn permanent_loss(derivation: &mut Derivation, throat: &Throat, at: &Passing) {
    derivation.step("The permanent loss", "iso_5167");
    if let Device::Venturi { .. } = throat.device {
        let (device, coefficient) = (throat.device, at.coefficient);
        let share = move |at: &[f64]| device.lost_share(at[0], at[1], coefficient);
        derivation
            .lookup("ξ", Dim::Number, &["D", "β"], share)
            .why("From the standard's chart, the share of the reading that the diffuser fails to recover:")
            .define("Δp_loss = ξ*Δp", Dim::Pressure);
    } else {
        derivation.define(law::PERMANENT_LOSS, Dim::Pressure);
    }
    derivation.result("Permanent loss", "/permanent_loss");
}

fn comparison(meter: &Meter, sheet: &mut Sheet, throat: &Throat) {
    let units = sheet.units;
    sheet.step("Other meters").topic("iso_5167");
    let three = meter.compared(throat);
    if three.len() < 3 {
        sheet.text("A meter that would choke at this flow is left out below.");
    }
    sheet.table(
        Table::new("The meters at this flow and throat", units)
            .text("Meter", three.iter().map(|(device, _)| device.name()))
            .numbers(
                "C_d",
                Dim::Number,
                three.iter().map(|(_, passing)| passing.coefficient),
            )
            .numbers(
                "Reading",
                Dim::Pressure,
                three.iter().map(|(_, passing)| passing.difference),
            )
            .numbers(
                "Permanent loss",
                Dim::Pressure,
                three.iter().map(|(_, passing)| passing.lost),
            )
            .numbers(
                "Power lost",
                Dim::Power,
                three.iter().map(|(_, passing)| passing.lost * meter.flow),
            ),
    );
}
