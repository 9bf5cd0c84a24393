//! What is said, and left unsaid, when a document goes without an input.

use crate::error::Error;
use crate::problem::Problem;
use crate::problem::common::Property;
use crate::problem::pipe::WALLS;
use crate::problem::reader::place;
use crate::solve::omitted::{Omission, Omitted, agree};
use crate::units::Units;
use crate::words;
use crate::working::{Reading, Sheet, Step, Warning};

fn pointer(input: &Omitted) -> String {
    match input {
        Omitted::Property(Property::Density) => "/fluid/density".into(),
        Omitted::Property(Property::Viscosity) => "/fluid/viscosity".into(),
        Omitted::Length => "/length".into(),
        Omitted::Flow => "/flow".into(),
        Omitted::Roughness(pipes) => format!("{}/roughness", pipes[0]),
    }
}

/// The refusal of a problem whose answer depends on `input`.
pub fn needed(input: &Omitted, problem: &Problem) -> Error {
    let missing = |message: &str| Error::new("missing", message).at(pointer(input));
    match input {
        Omitted::Property(Property::Density) => {
            missing("Density needs a value, since this answer depends on it.")
        }
        Omitted::Property(Property::Viscosity) => {
            missing("Give the viscosity, since this answer depends on the Reynolds number.")
        }
        Omitted::Length => missing("Length needs a value, since this answer depends on it."),
        Omitted::Flow => missing(
            "Flow needs a value. These losses do not all go as one power of the flow, so the equivalent pipe depends on it.",
        ),
        Omitted::Roughness(pipes) => {
            let places = pipes.iter().filter_map(|pipe| place(problem, pipe));
            let subject = match words::list(places, "and") {
                places if places.is_empty() => "the pipe's friction".into(),
                places => format!("the friction of {places}"),
            };
            let message = format!(
                "The flow is not laminar, so it needs a roughness. Give {subject}, as a roughness, a material or a friction factor."
            );
            missing(&message).among(WALLS.iter().map(|key| format!("{}/{key}", pipes[0])))
        }
    }
}

/// The step that opens a working whose flow is only assumed.
pub fn any_flow(units: Units) -> Vec<Step> {
    let mut sheet = Sheet::new(units);
    sheet.step("Assume a flow").topic("equivalent_pipe").text(
        "Every loss here goes as the same power of the flow, so the flow cancels and any value will do. The Q below is assumed.",
    );
    sheet.steps
}

impl Omission {
    pub(super) fn withhold_readings(&self, readings: &mut Vec<Reading>) {
        let others = self.probe.own_readings();
        readings.retain(|reading| {
            let mut others = others.iter();
            others.any(|other| other.name == reading.name && agree(other.value, reading.value))
        });
    }

    /// Keeps the warnings that hold whatever this input is, and says what it would add.
    pub(super) fn revise_warnings(&self, warnings: &mut Vec<Warning>, units: Units) {
        let message = match self.input {
            Omitted::Roughness(_) if self.probe.asks_loss() => return,
            Omitted::Roughness(_) => {
                "The answer needs no roughness. Give one to add the friction factor and the wall shear."
            }
            Omitted::Property(Property::Density) => {
                "The answer needs no density. Give one to add pressures and power, and the checks on them."
            }
            Omitted::Property(Property::Viscosity) => {
                "The answer needs no viscosity. Give one to add the Reynolds number, and the checks on it."
            }
            Omitted::Flow => {
                "The equivalent pipe is the same at any flow, so the picture and the working assume one. Give a flow to add the real loss."
            }
            Omitted::Length => {
                "The answer needs no length. Give one to add the whole loss and its power."
            }
        };
        let others = self.probe.explained().warnings(units);
        warnings.retain(|warning| warning.code == "left_out" || others.contains(warning));
        if self.withholds {
            warnings.push(Warning::new("left_out", &pointer(&self.input), message));
        }
    }
}
