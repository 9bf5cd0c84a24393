//! Writes `[OPTIONS]`, `[TIMES]` and `[PATTERNS]`.

use super::Writer;
use super::output::number;
use crate::formats::inp::section::Section;
use crate::formats::inp::times::{clock, time_of_day};
use crate::formats::inp::units::LEAST_RELATIVE_VISCOSITY;
use crate::network::Origin;
use crate::physics::epanet;
use crate::problem::common::Property;
use crate::units::print::plain;
use rustc_hash::FxHashMap;

const FACTORS_PER_LINE: usize = 6;

impl Writer<'_> {
    pub(super) fn option(&mut self, name: &str, value: &str) {
        self.out.line(Section::Options, &[name, value]);
    }

    pub(super) fn options(&mut self) {
        let options = &self.network.options;
        let specific_gravity = self.network.setting.fluid.density / epanet::DENSITY;
        self.option("Units", self.origin.flow.key);
        self.option("Headloss", self.formula().key());
        self.option("Specific Gravity", &plain(specific_gravity, 10));
        self.option("Viscosity", &plain(self.viscosity(), 10));
        if let Some(property) = self.network.setting.lacking {
            let name = match property {
                Property::Density => "density",
                Property::Viscosity => "viscosity",
            };
            self.out.change(&format!(
                "The fluid has no {name}, and EPANET needs one, so water's was written."
            ));
        }
        self.option(
            "Demand Multiplier",
            &number(options.demand_multiplier.max(1e-12)),
        );
        self.option("Emitter Exponent", &number(options.emitter_exponent));
        if self.origin.pressure != Origin::of(self.origin.flow.system).pressure {
            self.option("Pressure", self.pressure_key());
        }
        if !options.emitter_backflow {
            self.option("Backflow Allowed", "NO");
        }
        if let Some(supply) = options.pressure_driven {
            let size = self.sizes.pressure;
            self.option("Demand Model", "PDA");
            self.option("Minimum Pressure", &number(supply.minimum / size));
            self.option("Required Pressure", &number(supply.required / size + 1e-9));
            self.option("Pressure Exponent", &number(supply.exponent));
        }
    }

    fn viscosity(&self) -> f64 {
        let relative = self.network.setting.fluid.kinematic_viscosity / epanet::VISCOSITY;
        if relative > LEAST_RELATIVE_VISCOSITY {
            relative
        } else {
            relative * epanet::VISCOSITY / self.sizes.length.powi(2)
        }
    }

    pub(super) fn times(&mut self) {
        let options = &self.network.options;
        for (name, value) in [
            ("Pattern Timestep", clock(options.pattern_step)),
            ("Pattern Start", clock(options.pattern_start)),
            ("Start ClockTime", time_of_day(options.start_clock)),
        ] {
            self.out.line(Section::Times, &[name, &value]);
        }
        let times = self.network.times;
        for (name, time) in [
            ("Duration", Some(times.duration)),
            ("Hydraulic Timestep", Some(times.hydraulic_step.max(1.0))),
            ("Report Timestep", Some(times.report_step.max(1.0))),
            ("Report Start", Some(times.report_start)),
            ("Quality Timestep", times.quality_step),
            ("Rule Timestep", times.rule_step),
        ] {
            if let Some(time) = time {
                self.out.line(Section::Times, &[name, &clock(time)]);
            }
        }
    }

    pub(super) fn write_patterns(&mut self) {
        let comments: FxHashMap<_, _> = self
            .origin
            .pattern_comments
            .iter()
            .map(|(id, text)| (id, text))
            .collect();
        for (index, pattern) in self.network.patterns.iter().enumerate() {
            let id = self.patterns.get(index);
            if let Some(text) = comments.get(&pattern.id) {
                self.out.comments(Section::Patterns, text);
            }
            if pattern.factors.is_empty() {
                self.out.line(Section::Patterns, &[id, "1"]);
            }
            for row in pattern.factors.chunks(FACTORS_PER_LINE) {
                let row: Vec<String> = row.iter().copied().map(number).collect();
                self.out.line(Section::Patterns, &[id, &row.join("\t")]);
            }
        }
    }

    pub(super) fn default_pattern(&mut self) {
        let mut demands = self.network.demands.iter();
        if let Some(pattern) = self.network.options.default_pattern {
            let id = self.patterns.get(pattern as usize);
            self.out.line(Section::Options, &["Pattern", id]);
        } else if self.patterns.contains("1") && demands.any(|demand| demand.pattern.is_none()) {
            let id = self.patterns.fresh("constant");
            self.out.change(&format!(
                "EPANET would give pattern 1 to demands that have none, so pattern {id} was added as the default."
            ));
            self.out.line(Section::Patterns, &[&id, "1"]);
            self.option("Pattern", &id);
        }
    }
}
