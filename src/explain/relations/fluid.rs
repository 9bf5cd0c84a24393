//! The fluid: `g`, and `ρ` and `ν` if the problem has them.

use super::Part;
use crate::physics::fluid::Named;
use crate::problem::common::{
    DENSITY, G, KINEMATIC, SPECIFIC_GRAVITY, SPECIFIC_WEIGHT, Setting, TEMPERATURE, VISCOSITY,
};
use crate::problem::field::Field;
use crate::units::{Dim, System, Units};
use crate::words;
use crate::working::Derivation;

/// Why g is not the 32.2 ft/s² of the textbooks.
pub fn gravity_note(gravity: f64, units: Units) -> Option<&'static str> {
    (units.system == System::Us && gravity == 9.81)
        .then_some("Gravity is the usual metric 9.81, converted to feet: a little above the standard 32.174. Books round both to 32.2; give g to use that.")
}

pub fn fluid(derivation: &mut Derivation, setting: &Setting, units: Units) {
    Part::default().input(derivation, "g", G, setting.gravity);
    derivation.noting(gravity_note(setting.gravity, units));
    derivation.step("The fluid", "fluids");
    match setting.named {
        Some((named, celsius)) if derivation.is_sought("/fluid/temperature") => {
            at_unknown_temperature(derivation, named, celsius, setting.atmosphere);
        }
        Some((named, celsius)) => {
            let temperature = units.brief(celsius, Dim::Temperature);
            let of = |field: &Field| {
                format!(
                    "{} of {} at {temperature}",
                    field.name,
                    words::lower(named.name)
                )
            };
            let fluid = &setting.fluid;
            derivation
                .constant("ρ", &of(DENSITY), fluid.density, Dim::Density)
                .noting(named.unchecked)
                .constant(
                    "ν",
                    &of(KINEMATIC),
                    fluid.kinematic_viscosity,
                    Dim::Kinematic,
                )
                .noting(named.unchecked);
        }
        None => as_described(derivation, setting),
    }
}

fn as_described(derivation: &mut Derivation, setting: &Setting) {
    let part = Part::only("/fluid");
    let stated =
        |derivation: &Derivation, field: &Field| derivation.stated(&part.pointer(field.key));
    if let Some(weight) = stated(derivation, SPECIFIC_WEIGHT) {
        part.input(derivation, "γ", SPECIFIC_WEIGHT, weight);
        derivation.define("ρ = γ/g", Dim::Density);
    } else if let Some(ratio) = stated(derivation, SPECIFIC_GRAVITY) {
        part.input(derivation, "SG", SPECIFIC_GRAVITY, ratio);
        derivation
            .constant("ρ_w", "Density of water", 1000.0, Dim::Density)
            .define("ρ = SG*ρ_w", Dim::Density);
    } else if setting.has_density() {
        part.input(derivation, "ρ", DENSITY, setting.fluid.density);
    }
    if let Some(viscosity) = stated(derivation, VISCOSITY) {
        part.input(derivation, "μ", VISCOSITY, viscosity);
        if setting.has_density() {
            derivation.define("ν = μ/ρ", Dim::Kinematic);
        }
    } else if setting.has_viscosity() {
        part.input(
            derivation,
            "ν",
            KINEMATIC,
            setting.fluid.kinematic_viscosity,
        );
    }
}

fn at_unknown_temperature(
    derivation: &mut Derivation,
    named: &'static Named,
    celsius: f64,
    atmosphere: f64,
) {
    Part::only("/fluid").input(derivation, "T", TEMPERATURE, celsius);
    let listed = move |at: &[f64]| named.at(at[0], atmosphere);
    derivation
        .lookup("ρ", Dim::Density, &["T"], move |at| {
            listed(at).map_or(f64::NAN, |fluid| fluid.density)
        })
        .why("From the fluid's table, at that temperature:")
        .lookup("ν", Dim::Kinematic, &["T"], move |at| {
            listed(at).map_or(f64::NAN, |fluid| fluid.kinematic_viscosity)
        })
        .why("From the fluid's table, at that temperature:");
}
