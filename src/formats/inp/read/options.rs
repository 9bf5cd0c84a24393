//! `[OPTIONS]`.

use super::Parser;
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::section::Section;
use crate::formats::inp::units::{Formula, LEAST_RELATIVE_VISCOSITY, Sizes};
use crate::network::{Origin, PRESSURE_UNITS, PressureDriven};
use crate::physics::epanet::{self, FLOW_UNITS, FlowUnit};
use crate::problem::field::Range::{NonNegative, Positive};
use crate::units::System;
use crate::words::excerpt;
use std::array;

/// Options that EPANET has and that do not bear on the answer.
#[rustfmt::skip]
const KEPT_OPTIONS: [&str; 13] = [
    "HYDR", "MAP", "UNBA", "DAMPLIMIT", "TRIAL", "ACCU", "HTOL", "QTOL",
    "RQTOL", "CHECKFREQ", "MAXCHECK", "FLOWCHANGE", "HEADERROR",
];

/// EPANET no longer uses these, and WNTR refuses them.
const OBSOLETE_OPTIONS: [&str; 2] = ["SEGM", "VERI"];

/// The lines on which some options were last set. What they do to another line depends on which
/// comes first.
#[derive(Default)]
pub struct OptionLines {
    pub units: usize,
    pub formula: usize,
    pub multiplier: usize,
    pattern: usize,
}

#[derive(Clone, Copy)]
enum DemandModel {
    DemandDriven,
    PressureDriven,
}

const DEMAND_MODELS: [(&str, DemandModel); 2] = [
    ("DDA", DemandModel::DemandDriven),
    ("PDA", DemandModel::PressureDriven),
];

/// Options whose meaning waits on the units or the patterns, which may come later.
pub struct Pending<'a> {
    pressure_unit: Option<usize>,
    viscosity: f64,
    pattern: &'a str,
    demand_model: DemandModel,
    /// In the file's unit of pressure.
    supply: PressureDriven,
    /// The lines that gave `supply`, which are kept for export if it is not in use.
    supply_lines: Vec<&'a str>,
}

impl<'a> Parser<'a> {
    pub(super) fn read_options(&mut self) -> Pending<'a> {
        let mut pending = Pending {
            pressure_unit: None,
            viscosity: 1.0,
            pattern: "1",
            demand_model: DemandModel::DemandDriven,
            supply: PressureDriven {
                minimum: 0.0,
                required: 0.0,
                exponent: 0.5,
            },
            supply_lines: Vec::new(),
        };
        self.read_section(Section::Options, |parser, line| {
            parser.option(line, &mut pending)
        });
        pending
    }

    fn option(&mut self, line: &Line<'a>, pending: &mut Pending<'a>) -> LineResult<()> {
        let has_two_words = line.sets_pressure_driven()
            || line.is_any(0, &["SPEC", "EMIT", "DEMAND", "BACK", "PREC"]);
        let form = match line.tokens.len() {
            3.. if has_two_words => return self.option_of_two_words(line, pending),
            _ if has_two_words => "two words and a value",
            2.. => return self.option_of_one_word(line, pending),
            _ => "a name and a value",
        };
        let quoted = line.quoted();
        line.remark(format!(
            "{quoted} was left out, as in EPANET: this option needs {form}."
        ));
        Ok(())
    }

    fn option_of_one_word(&mut self, line: &Line<'a>, pending: &mut Pending<'a>) -> LineResult<()> {
        if line.is(0, "UNIT") {
            self.origin.flow = flow_unit(line)?;
            self.option_lines.units = line.number;
        } else if line.is(0, "PRESSURE") {
            pending.pressure_unit = Some(pressure_unit(line)?);
        } else if line.is(0, "HEADL") {
            let formulas = Formula::ALL.map(|formula| (formula.key(), formula));
            self.formula = line.choice(1, "head-loss formula", &formulas)?;
            self.option_lines.formula = line.number;
        } else if line.is(0, "VISC") {
            pending.viscosity = line.number(1, "viscosity", Positive)?;
        } else if line.is(0, "PATT") {
            pending.pattern = line.tokens[1];
            self.option_lines.pattern = line.number;
        } else if line.is_any(0, &OBSOLETE_OPTIONS) {
            self.keep_comments(Section::Options, &[line.data()]);
        } else if line.sets_quality() {
            // It may name a node, so it is read after them.
        } else if line.is_any(0, &KEPT_OPTIONS) {
            if line.starts_with(["HYDR", "USE"]) {
                line.remark("The saved hydraulics are not used: the network is solved afresh.");
            }
            self.keep_text(Section::Options, line.data());
        } else {
            return Err(not_an_option(line));
        }
        Ok(())
    }

    /// EPANET goes by the first word, and mostly does not look at the second.
    fn option_of_two_words(
        &mut self,
        line: &Line<'a>,
        pending: &mut Pending<'a>,
    ) -> LineResult<()> {
        let options = &mut self.network.options;
        if line.is(0, "SPEC") {
            check_second_word(line, "GRAV", "specific gravity");
            let specific_gravity = line.number(2, "specific gravity", Positive)?;
            self.network.setting.fluid.density = epanet::DENSITY * specific_gravity;
        } else if line.starts_with(["DEMAND", "MODEL"]) {
            pending.demand_model = line.choice(2, "demand model", &DEMAND_MODELS)?;
        } else if line.is(0, "DEMAND") {
            check_second_word(line, "MULT", "demand multiplier");
            options.demand_multiplier = line.number(2, "demand multiplier", NonNegative)?;
            self.option_lines.multiplier = line.number;
        } else if line.is(0, "BACK") || line.starts_with(["EMIT", "BACK"]) {
            options.emitter_backflow = line.choice(2, "choice", &[("YES", true), ("NO", false)])?;
        } else if line.is(0, "EMIT") {
            check_second_word(line, "EXP", "emitter exponent");
            options.emitter_exponent = exponent(line)?;
        } else if line.is(0, "MINI") {
            pending.supply.minimum = line.number(2, "minimum pressure", NonNegative)?;
        } else if line.is(0, "REQ") {
            pending.supply.required = line.number(2, "required pressure", NonNegative)?;
        } else if line.is(0, "PRESSURE") {
            pending.supply.exponent = exponent(line)?;
        } else {
            return Err(not_an_option(line));
        }
        if line.sets_pressure_driven() {
            pending.supply_lines.push(line.data());
        }
        Ok(())
    }

    /// Settles the units, and the options that waited on them or on the patterns.
    pub(super) fn apply_options(&mut self, pending: &Pending) {
        let usual_pressure = Origin::of(self.origin.flow.system).pressure;
        self.origin.pressure = pending.pressure_unit.unwrap_or(usual_pressure);
        self.sizes = Sizes::of(&self.origin, self.network.setting.weight());

        let viscosity_size = if pending.viscosity > LEAST_RELATIVE_VISCOSITY {
            epanet::VISCOSITY
        } else {
            self.sizes.length * self.sizes.length
        };
        self.network.setting.fluid.kinematic_viscosity = pending.viscosity * viscosity_size;

        match pending.demand_model {
            DemandModel::PressureDriven => {
                let supply = pending.supply;
                self.network.options.pressure_driven = Some(PressureDriven {
                    minimum: supply.minimum * self.sizes.pressure,
                    required: supply.required.max(supply.minimum + 0.1) * self.sizes.pressure,
                    exponent: supply.exponent,
                });
            }
            DemandModel::DemandDriven => {
                for line in &pending.supply_lines {
                    self.keep_text(Section::Options, line);
                }
            }
        }
        self.set_default_pattern(pending.pattern);
    }

    fn set_default_pattern(&mut self, id: &str) {
        let pattern = self.patterns.get(id).copied();
        self.network.options.default_pattern = pattern;
        // Editors write "Pattern 1" whether or not there is one.
        if pattern.is_none() && !self.patterns.is_empty() && !["1", "none"].contains(&id) {
            let id = excerpt(id);
            let remark = format!(
                "There is no pattern “{id}”, so demands that name no pattern are constant."
            );
            self.remarks.add(self.option_lines.pattern, remark);
        }
    }
}

fn flow_unit(line: &Line) -> LineResult<&'static FlowUnit> {
    if line.is(1, "SI") {
        return Ok(Origin::of(System::Si).flow);
    }
    let units = FLOW_UNITS.each_ref().map(|unit| (unit.key, unit));
    line.choice(1, "flow unit", &units)
}

/// An index into `PRESSURE_UNITS`.
fn pressure_unit(line: &Line) -> LineResult<usize> {
    let units: [_; PRESSURE_UNITS.len()] = array::from_fn(|index| {
        let (key, _) = PRESSURE_UNITS[index];
        (key, index)
    });
    line.choice(1, "pressure unit", &units)
}

/// An exponent, held within what a document may have.
fn exponent(line: &Line) -> LineResult<f64> {
    let given = line.number(2, "exponent", Positive)?;
    let held = given.clamp(0.01, 10.0);
    if held != given {
        line.remark(format!(
            "The exponent is beyond any real one, so it was taken as {held}."
        ));
    }
    Ok(held)
}

fn check_second_word(line: &Line, stem: &str, name: &str) {
    if !line.is(1, stem) {
        line.remark(format!("{} sets the {name}, as in EPANET.", line.quoted()));
    }
}

fn not_an_option(line: &Line) -> String {
    format!("“{}” is not an option.", excerpt(line.tokens[0]))
}
