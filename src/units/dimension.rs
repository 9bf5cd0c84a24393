//! What a quantity measures, and the units that suit it.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum System {
    #[default]
    Si,
    Us,
}

/// Finer than a physical dimension: a diameter and a head are both lengths, but are shown in different units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dim {
    Number,
    Fraction,
    Length,
    Diameter,
    Roughness,
    Area,
    Volume,
    Velocity,
    Acceleration,
    Flow,
    MassFlow,
    Pressure,
    AbsolutePressure,
    PressureGradient,
    Stress,
    Strength,
    Modulus,
    Density,
    SpecificWeight,
    Viscosity,
    Kinematic,
    Tension,
    Force,
    Power,
    Temperature,
    Time,
    Angle,
    Chezy,
    Resistance,
    /// Head over flow.
    Slope,
    Voltage,
    Magnetic,
    Frequency,
    /// A shaft's speed, held in revolutions a minute.
    Rotation,
    /// A time that is reckoned in hours.
    Duration,
    Energy,
    /// A reaction's rate at a pipe's wall.
    WallRate,
    /// Held in milligrams a litre, and only ever shown.
    Concentration,
    Inertia,
}

/// Powers of length, mass, time and (as distinct whole numbers) of the quantities that never combine.
pub type Powers = [f64; 4];
pub const DEGREES: Powers = [0., 0., 0., 1.];
pub const KELVINS: Powers = [0., 0., 0., 101.];
pub const VOLTS: Powers = [0., 0., 0., 10_007.];
pub const TESLAS: Powers = [0., 0., 0., 1_000_003.];
pub const RPM: Powers = [0., 0., 0., 100_000_007.];

type Labels = &'static [&'static str];

pub struct Record {
    pub noun: &'static str,
    pub powers: Powers,
    /// The coherent unit of each system, in which equations are worked.
    coherent: [&'static str; 2],
    /// The units on offer in each system, the usual one first.
    menu: [Labels; 2],
}

impl Dim {
    #[rustfmt::skip]
    pub fn record(self) -> Record {
        const L: Powers = [1., 0., 0., 0.];
        const P: Powers = [-1., 1., -2., 0.];
        const PA: [&str; 2] = ["Pa", "lbf/ft²"];
        let (noun, powers, coherent, si, us): (_, _, _, Labels, Labels) = match self {
            Dim::Number => ("a plain number", [0.; 4], ["", ""], &[""], &[""]),
            Dim::Fraction => ("a fraction", [0.; 4], ["", ""], &["%"], &["%"]),
            Dim::Length => ("length", L, ["m", "ft"], &["m", "km", "cm", "mm"], &["ft", "in", "mi"]),
            Dim::Diameter => ("length", L, ["m", "ft"], &["mm", "cm", "m"], &["in", "ft"]),
            Dim::Roughness => ("length", L, ["m", "ft"], &["mm", "µm", "m"], &["ft", "in", "mft"]),
            Dim::Area => ("area", [2., 0., 0., 0.], ["m²", "ft²"], &["m²", "cm²", "mm²"], &["ft²", "in²"]),
            Dim::Volume => ("volume", [3., 0., 0., 0.], ["m³", "ft³"], &["m³", "L"], &["ft³", "gal"]),
            Dim::Velocity => ("velocity", [1., 0., -1., 0.], ["m/s", "ft/s"], &["m/s", "cm/s", "km/h"], &["ft/s", "ft/min", "mph"]),
            Dim::Acceleration => ("acceleration", [1., 0., -2., 0.], ["m/s²", "ft/s²"], &["m/s²"], &["ft/s²"]),
            Dim::Flow => ("flow", [3., 0., -1., 0.], ["m³/s", "ft³/s"],
                &["L/s", "m³/s", "L/min", "m³/h", "m³/d", "ML/d", "mL/s", "L/h", "L/d"],
                &["gpm", "cfs", "MGD", "cfm", "IGPM", "IMGD", "AFD", "gph", "gpd", "bbl/h", "bbl/d"]),
            Dim::MassFlow => ("mass flow", [0., 1., -1., 0.], ["kg/s", "slug/s"], &["kg/s", "kg/h", "t/h"], &["lb/s", "lb/h", "slug/s"]),
            Dim::Pressure | Dim::AbsolutePressure => ("pressure", P, PA,
                &["kPa", "Pa", "MPa", "bar", "mmHg", "mm H₂O", "mbar", "N/cm²", "kgf/cm²"], &["psi", "lbf/ft²", "inHg", "in H₂O"]),
            Dim::PressureGradient => ("pressure per length", [-2., 1., -2., 0.], ["Pa/m", "lbf/ft³"], &["Pa/m", "kPa/m", "kPa/km"], &["psi/ft", "psi/mi", "lbf/ft³"]),
            Dim::Stress => ("stress", P, PA, &["Pa", "kPa"], &["lbf/ft²", "psi"]),
            Dim::Strength => ("stress", P, PA, &["MPa"], &["psi"]),
            Dim::Modulus => ("pressure", P, PA, &["GPa", "MPa"], &["ksi", "psi"]),
            Dim::Density => ("density", [-3., 1., 0., 0.], ["kg/m³", "slug/ft³"], &["kg/m³", "g/cm³"], &["lb/ft³", "slug/ft³"]),
            Dim::SpecificWeight => ("specific weight", [-2., 1., -2., 0.], ["N/m³", "lbf/ft³"], &["kN/m³", "N/m³"], &["lbf/ft³"]),
            Dim::Viscosity => ("dynamic viscosity", [-1., 1., -1., 0.], ["Pa·s", "lbf·s/ft²"], &["mPa·s", "Pa·s", "cP", "poise"], &["lbf·s/ft²", "lb/(ft·s)"]),
            Dim::Kinematic => ("kinematic viscosity", [2., 0., -1., 0.], ["m²/s", "ft²/s"], &["m²/s", "cSt", "St"], &["ft²/s"]),
            Dim::Tension => ("surface tension", [0., 1., -2., 0.], ["N/m", "lbf/ft"], &["N/m"], &["lbf/ft"]),
            Dim::Force => ("force", [1., 1., -2., 0.], ["N", "lbf"], &["kN", "N", "MN"], &["lbf"]),
            Dim::Power => ("power", [2., 1., -3., 0.], ["W", "ft·lbf/s"], &["kW", "W", "MW"], &["hp", "ft·lbf/s"]),
            Dim::Temperature => ("temperature", KELVINS, ["°C", "°F"], &["°C", "K"], &["°F"]),
            Dim::Time => ("time", [0., 0., 1., 0.], ["s", "s"], &["s", "ms", "µs", "min", "h"], &["s"]),
            Dim::Angle => ("angle", DEGREES, ["°", "°"], &["°", "rad"], &["°"]),
            Dim::Chezy => ("a Chézy coefficient", [0.5, 0., -1., 0.], ["√m/s", "√ft/s"], &["√m/s"], &["√ft/s"]),
            Dim::Resistance => ("resistance", [-5., 0., 2., 0.], ["s²/m⁵", "s²/ft⁵"], &["s²/m⁵"], &["s²/ft⁵"]),
            Dim::Slope => ("head per flow", [-2., 0., 1., 0.], ["s/m²", "s/ft²"], &["s/m²"], &["s/ft²"]),
            Dim::Voltage => ("voltage", VOLTS, ["V", "V"], &["mV", "V", "µV"], &["mV"]),
            Dim::Magnetic => ("magnetic flux density", TESLAS, ["T", "T"], &["mT", "T", "gauss"], &["mT"]),
            Dim::Rotation => ("a speed of rotation", RPM, ["rpm", "rpm"], &["rpm"], &["rpm"]),
            Dim::Duration => ("time", [0., 0., 1., 0.], ["s", "s"], &["h", "min", "d", "s"], &["h"]),
            Dim::Energy => ("energy", [2., 1., -2., 0.], ["J", "ft·lbf"], &["kWh", "MJ"], &["kWh"]),
            Dim::WallRate => ("velocity", [1., 0., -1., 0.], ["m/s", "ft/s"], &["m/d"], &["ft/d"]),
            Dim::Concentration => ("concentration", [0.; 4], ["mg/L", "mg/L"], &["mg/L"], &["mg/L"]),
            Dim::Inertia => ("a moment of inertia", [2., 1., 0., 0.], ["kg·m²", "slug·ft²"], &["kg·m²"], &["lb·ft²", "slug·ft²"]),
            Dim::Frequency => ("frequency", [0., 0., -1., 0.], ["Hz", "Hz"], &["Hz", "kHz", "MHz"], &["Hz"]),
        };
        Record { noun, powers, coherent, menu: [si, us] }
    }

    pub fn coherent(self, system: System) -> &'static str {
        self.record().coherent[system as usize]
    }

    pub fn menu(self, system: System) -> Labels {
        self.record().menu[system as usize]
    }

    /// The units of both systems. One that is in both comes twice.
    pub fn labels(self) -> impl Iterator<Item = &'static str> {
        self.record().menu.into_iter().flatten().copied()
    }

    /// The units of both systems, those of `first` leading.
    pub fn choices(self, first: System) -> Vec<&'static str> {
        let mut all = self.menu(first).to_vec();
        for label in self.labels() {
            if !all.contains(&label) {
                all.push(label);
            }
        }
        all
    }

    /// The dimensions by which a unit is named when it is the wrong one.
    pub const NAMED: [Dim; 16] = [
        Dim::Length,
        Dim::Area,
        Dim::Volume,
        Dim::Velocity,
        Dim::Acceleration,
        Dim::Flow,
        Dim::MassFlow,
        Dim::Pressure,
        Dim::Density,
        Dim::SpecificWeight,
        Dim::Viscosity,
        Dim::Kinematic,
        Dim::Power,
        Dim::Temperature,
        Dim::Time,
        Dim::Angle,
    ];
}
