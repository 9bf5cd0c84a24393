//! Writes out a pipe's r in h = r Qⁿ, in the pipe's own loss law. Symbols end in the pipe's number.

use crate::physics::loss::{Conduit, HAZEN_EXPONENT, Medium, Pipe, Wall};
use crate::physics::resistance::Resistance;
use crate::units::print::short;
use crate::units::{Dim, FOOT, System};
use crate::working::Sheet;

/// One pipe of several.
pub struct Numbered<'a> {
    pub number: usize,
    /// "branch 2".
    pub name: String,
    pub conduit: &'a Conduit,
}

/// The size of the equations' unit of length.
fn length_unit(system: System) -> f64 {
    match system {
        System::Si => 1.0,
        System::Us => FOOT,
    }
}

/// An r as a plain number, in the units of the equations.
pub fn as_number(r: f64, n: f64, system: System) -> f64 {
    r * length_unit(system).powf(3.0 * n - 1.0)
}

/// An r as the sheet takes it. Unless n is 2 its unit has an awkward power, so it is a plain
/// number in the units of the equations.
pub fn on_sheet(r: f64, n: f64, system: System) -> (f64, Dim) {
    if n == 2.0 {
        (r, Dim::Resistance)
    } else {
        (as_number(r, n, system), Dim::Number)
    }
}

/// `Q^2`, or whichever power it is.
pub fn power(base: &str, n: f64) -> String {
    format!("{base}^{n}")
}

/// `sqrt(x)`, or whichever root it is.
pub fn root(inside: &str, n: f64) -> String {
    if n == 2.0 {
        format!("sqrt({inside})")
    } else {
        format!("({inside})^(1/{n})")
    }
}

/// Says what a bare r means, if any of these pipes has one.
pub fn units_note(sheet: &mut Sheet, laws: &[Resistance]) {
    if let Some(law) = laws.iter().find(|law| law.n != 2.0)
        && !sheet.units.own.is_unitless()
    {
        let head = Dim::Length.coherent(sheet.units.system);
        let flow = Dim::Flow.coherent(sheet.units.system);
        let n = short(law.n);
        sheet.text(format!(
            "With a power of {n}, the resistance is for h in {head} and Q in {flow}."
        ));
    }
}

/// Lists the constants that these pipes' laws need.
pub fn constants(sheet: &mut Sheet, pipes: &[Numbered], medium: &Medium) {
    let any = |test: fn(&Pipe) -> bool| pipes.iter().filter_map(|own| own.conduit.pipe()).any(test);
    let unit = length_unit(sheet.units.system);
    if any(|pipe| {
        pipe.k != 0.0
            || matches!(
                pipe.wall,
                Wall::Rough(..) | Wall::Fixed(_) | Wall::Fanning(_)
            )
    }) {
        sheet.given("g", "Gravity", medium.gravity, Dim::Acceleration);
    }
    if any(|pipe| matches!(pipe.wall, Wall::Rough(..))) {
        sheet.given("ν", "Kinematic viscosity", medium.viscosity, Dim::Kinematic);
    }
    if any(|pipe| matches!(pipe.wall, Wall::HazenWilliams(_))) {
        let constant = 10.667 * unit.powf(3.0 * HAZEN_EXPONENT - 4.871);
        sheet.given("k_H", "Hazen–Williams constant", constant, Dim::Number);
    }
    if any(|pipe| matches!(pipe.wall, Wall::Manning(_))) {
        sheet.given(
            "k_M",
            "Manning's constant",
            unit.powf(-1.0 / 3.0),
            Dim::Number,
        );
    }
}

impl Numbered<'_> {
    /// `source`, with this pipe's number for each `#`.
    pub fn own(&self, source: &str) -> String {
        source.replace('#', &format!("_{}", self.number))
    }

    pub fn given(&self, sheet: &mut Sheet, symbol: &str, what: &str, value: f64, dim: Dim) {
        sheet.given(
            &self.own(symbol),
            &format!("{what}, {}", self.name),
            value,
            dim,
        );
    }

    /// Lists what is known of it. `letter` is the symbol for resistance.
    pub fn list(&self, sheet: &mut Sheet, letter: &str) {
        let pipe = match self.conduit {
            Conduit::Pipe(pipe) => pipe,
            Conduit::Resistance { r, n } => {
                let (value, dim) = on_sheet(*r, *n, sheet.units.system);
                return self.given(sheet, &format!("{letter}#"), "Resistance", value, dim);
            }
        };
        let what = if pipe.length_ratio > 0.0 {
            "Length with that of its fittings"
        } else {
            "Length"
        };
        let length = pipe.length + pipe.length_ratio * pipe.diameter();
        self.given(sheet, "L#", what, length, Dim::Length);
        if pipe.shape.is_circle() {
            self.given(sheet, "D#", "Diameter", pipe.diameter(), Dim::Diameter);
        } else {
            self.given(
                sheet,
                "D#",
                "Hydraulic diameter",
                pipe.diameter(),
                Dim::Diameter,
            );
            self.given(sheet, "A#", "Area", pipe.shape.area(), Dim::Area);
        }
        let (symbol, what, value, dim) = match pipe.wall {
            Wall::Rough(height, _) => ("e#", "Roughness", height, Dim::Roughness),
            Wall::Fixed(f) => ("f#", "Darcy friction factor", f, Dim::Number),
            Wall::Fanning(f) => ("f#", "Fanning friction factor", f, Dim::Number),
            Wall::HazenWilliams(c) => ("C#", "Hazen–Williams C", c, Dim::Number),
            Wall::Manning(n) => ("n#", "Manning's n", n, Dim::Number),
            Wall::Chezy(c) => ("C#", "Chézy's C", c, Dim::Chezy),
        };
        self.given(sheet, symbol, what, value, dim);
        if pipe.k != 0.0 {
            self.given(sheet, "Σk#", "Minor losses", pipe.k, Dim::Number);
        }
    }

    /// Works out its Reynolds number from its flow, which must be on the sheet.
    pub fn reynolds(&self, sheet: &mut Sheet, value: f64) {
        let source = match self.conduit.pipe() {
            Some(pipe) if pipe.shape.is_circle() => "Re# = (4*Q#)/(π*D#*ν)",
            _ => "Re# = (Q#*D#)/(A#*ν)",
        };
        sheet.work(&self.own(source), value, Dim::Number);
        sheet.text(
            "The Moody chart, at this Reynolds number and the pipe's relative roughness, gives:",
        );
    }

    /// Works out its resistance. A friction factor that is held must be on the sheet.
    pub fn derive(&self, sheet: &mut Sheet, letter: &str, law: Resistance) {
        let Some(pipe) = self.conduit.pipe() else {
            return;
        };
        let is_round = pipe.shape.is_circle();
        let is_darcy = matches!(
            pipe.wall,
            Wall::Rough(..) | Wall::Fixed(_) | Wall::Fanning(_)
        );
        let is_hazen = matches!(pipe.wall, Wall::HazenWilliams(_));
        if is_round && (pipe.k != 0.0 || !(is_darcy || is_hazen)) {
            sheet.work(&self.own("A# = (π*D#^2)/4"), pipe.shape.area(), Dim::Area);
        }
        let friction = match pipe.wall {
            Wall::HazenWilliams(_) if is_round => "(k_H*L#)/(C#^1.852*D#^4.871)",
            Wall::HazenWilliams(_) => "(k_H*L#)/(C#^1.852*D#^4.871)*((π*D#^2)/(4*A#))^1.852",
            Wall::Manning(_) => "(n#^2*L#)/(k_M^2*A#^2*(D#/4)^(4/3))",
            Wall::Chezy(_) => "(4*L#)/(C#^2*A#^2*D#)",
            Wall::Fanning(_) if is_round && pipe.k == 0.0 => "(32*f#*L#)/(π^2*g*D#^5)",
            Wall::Fanning(_) => "(4*f#*L#)/(2*g*D#*A#^2)",
            _ if is_round && pipe.k == 0.0 => "(8*f#*L#)/(π^2*g*D#^5)",
            _ => "(f#*L#)/(2*g*D#*A#^2)",
        };
        let fittings = "Σk#/(2*g*A#^2)";
        let source = if pipe.k == 0.0 || is_hazen {
            format!("{letter}# = {friction}")
        } else {
            format!("{letter}# = {friction} + {fittings}")
        };
        let (value, dim) = on_sheet(law.r, law.n, sheet.units.system);
        sheet.work(&self.own(&source), value, dim);
        if law.minor != 0.0 {
            sheet.text("Its fittings lose a further m Q².");
            sheet.work(
                &self.own(&format!("m# = {fittings}")),
                law.minor,
                Dim::Resistance,
            );
        }
    }
}
