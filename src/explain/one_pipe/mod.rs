//! One pipe.

mod gradient;
mod profile;
mod readings;
mod working;

use super::refusal::Refuse;
use super::{Explain, checks};
use crate::physics::friction::Regime;
use crate::physics::section::Shape;
use crate::problem::one_pipe::{FLOWS, OnePipe};
use crate::problem::reader::Input;
use crate::solve::economics::Comparison;
use crate::solve::one_pipe::Solution;
use crate::units::Units;
use crate::working::{Reading, Sheet, Warning};

impl Refuse for OnePipe {
    fn why_no_effect(&self, unknown: &Input, units: Units) -> Option<String> {
        let key = unknown.field.key;
        self.why_not(unknown, units)
            .filter(|_| self.flow == 0.0 || FLOWS.contains(&key) || key.ends_with("roughness"))
    }

    fn why_not(&self, unknown: &Input, units: Units) -> Option<String> {
        let state = self.described.pipe.at(self.flow, &self.setting.medium());
        let least = units.length(state.loss().abs());
        let stated = units.length(self.loss.abs());
        let too_much = state.loss().abs() > self.loss.abs();
        Some(match unknown.field.key {
            "reynolds" if self.loss <= 0.0 => "With this loss the flow is at rest or runs backward. Solve for the flow or the velocity instead.".into(),
            key if FLOWS.contains(&key) => "This pipe has no resistance, so no flow gives that loss.".into(),
            _ if self.flow == 0.0 => "With no flow there is no loss, whatever the pipe.".into(),
            _ if self.loss * self.flow <= 0.0 => "Friction always takes energy from the flow, but these values leave it none to take. Check the signs, and whether the pressure drop covers the climb.".into(),
            "roughness" | "relative_roughness" if Regime::of(state.reynolds) == Regime::Laminar => {
                "The flow is laminar, where roughness makes no difference, so the loss cannot reveal it.".into()
            }
            "roughness" | "relative_roughness" if too_much => format!("Even a perfectly smooth pipe would lose {least}, more than the {stated} given."),
            "length" | "friction_factor" | "fanning_factor" if too_much => format!("The fittings alone lose {least}, more than the {stated} given."),
            "depth" | "depth_ratio" if too_much => "This pipe cannot carry so much with a free surface, at any depth. Make it wider or steeper.".into(),
            "k" if too_much => format!("Friction alone loses {least}, more than the {stated} given."),
            _ => return None,
        })
    }
}

impl Explain for Solution {
    fn readings(&self) -> Vec<Reading> {
        let costs = Comparison::of(&self.model).map(|costs| costs.readings());
        [costs.unwrap_or_default(), readings::all(self)].concat()
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let setting = &self.model.setting;
        let pipe = self.pipe();
        let mut warnings = checks::lone_pipe(pipe, self.state.flow, setting, units);
        warnings.extend(
            Comparison::of(&self.model)
                .iter()
                .flat_map(|costs| costs.warnings(units)),
        );
        warnings.extend(checks::described(&self.model.described, "", units));
        warnings.extend(checks::gas_drop(
            setting,
            self.pressure_drop(),
            setting.atmosphere,
        ));
        if self.state.flow < 0.0 {
            warnings.push(Warning::new(
                "reverse_flow",
                "",
                "The flow runs from the outlet to the inlet, so flow, velocity and loss are negative.",
            ));
        }
        if self.entrance_length() > 0.3 * pipe.length && pipe.length > 0.0 && self.model.has_length
        {
            let message = format!(
                "The flow needs about {} to develop, which is much of this pipe. If it starts at an entrance, the real loss will be higher.",
                units.length(self.entrance_length())
            );
            warnings.push(Warning::new("developing_flow", "/length", message));
        }
        if self.model.rise.abs() > pipe.length * (1.0 + 1e-9) {
            warnings.push(Warning::new(
                "unit_slip",
                "/rise",
                "The pipe rises or falls by more than its own length. Check both.",
            ));
        }
        if self.is_laminar() && matches!(pipe.shape, Shape::General { .. } | Shape::PartFull { .. })
        {
            warnings.push(Warning::new("uncertain", "/section", "Laminar friction depends on the shape. The circle's 64/Re is used, and other shapes range from 48/Re to 96/Re."));
        }
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        working::all(self, sheet);
    }
}
