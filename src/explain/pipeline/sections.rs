//! The places in a pipeline that have a velocity of their own.

use super::parts::{element_part, end_part};
use super::{flows, jet};
use crate::explain::relations::{self, Extras, Part};
use crate::physics::section::Shape;
use crate::problem::pipe::DIAMETER;
use crate::problem::pipeline::{Element, Pipeline};
use crate::units::Dim;
use crate::working::Derivation;

/// A pipe, the outlet of one with draw-off, or a fitting or an end that has a diameter.
pub struct Section {
    pub part: Part,
    pub shape: Shape,
    /// The element that it is, if any.
    pub element: Option<usize>,
    /// The symbol of the flow through it.
    pub flow: String,
    pub extras: Extras,
    /// An earlier section with the same given bore and the same flow, whose results serve for this one.
    pub twin: Option<usize>,
    area: Area,
}

/// Where a section's area comes from.
enum Area {
    Own,
    /// That of the section before it.
    Previous,
    /// A share of its opening's.
    Contracted,
}

fn has_diameter(part: &Part, derivation: &Derivation) -> bool {
    derivation.stated(&part.pointer("diameter")).is_some()
}

impl Section {
    /// In the order of the line.
    pub fn all(model: &Pipeline, derivation: &Derivation) -> Vec<Section> {
        let at = |station: usize, part: Part, shape: Shape, area: Area| Section {
            part,
            shape,
            element: None,
            flow: flows::symbol(model, station),
            extras: Extras::default(),
            twin: None,
            area,
        };
        let mut sections = Vec::new();
        if let Some(shape) = model.from.shape
            && has_diameter(&end_part("from"), derivation)
        {
            sections.push(at(0, end_part("from"), shape, Area::Own));
        }
        for (index, element) in model.elements.iter().enumerate() {
            let (part, shape) = match element {
                Element::Pipe { described, .. } => {
                    (flows::pipe_part(model, index), described.pipe.shape)
                }
                Element::Fitting { shape, .. }
                    if has_diameter(&element_part(index), derivation) =>
                {
                    (element_part(index), *shape)
                }
                _ => continue,
            };
            sections.push(Section {
                element: Some(index),
                ..at(index, part, shape, Area::Own)
            });
            if element.draw_off() > 0.0 {
                let outlet = Part::marked("outlet", format!("{}b", index + 1), "");
                sections.push(at(index + 1, outlet, shape, Area::Previous));
            }
        }
        let orifice = model.to.orifice;
        let area = if orifice.cc.or(orifice.cd).is_some() {
            Some(Area::Contracted)
        } else {
            has_diameter(&end_part("to"), derivation).then_some(Area::Own)
        };
        if let (Some(shape), Some(area)) = (model.to.shape, area) {
            sections.push(at(model.elements.len(), end_part("to"), shape, area));
        }
        for index in 0..sections.len() {
            let own = &sections[index];
            let is_twin = |other: &Section| {
                other.shape == own.shape
                    && other.flow == own.flow
                    && other.has_given_bore(derivation)
            };
            if own.has_given_bore(derivation) {
                sections[index].twin = sections[..index].iter().position(is_twin);
            }
        }
        sections
    }

    fn has_given_bore(&self, derivation: &Derivation) -> bool {
        matches!(self.area, Area::Own)
            && self.shape.is_circle()
            && !derivation.is_sought(&self.part.pointer(DIAMETER.key))
    }

    pub fn declare_areas(sections: &[Section], derivation: &mut Derivation) {
        let mut previous = String::new();
        for Section {
            part,
            shape,
            area,
            twin,
            ..
        } in sections
        {
            match area {
                Area::Own => match twin {
                    Some(twin) => {
                        part.input(derivation, "D#", DIAMETER, shape.hydraulic_diameter());
                        part.equate(derivation, "A#", &sections[*twin].part, Dim::Area);
                    }
                    None => relations::section(derivation, part, *shape),
                },
                Area::Previous => {
                    part.define(derivation, &format!("A# = {previous}"), Dim::Area);
                }
                Area::Contracted => {
                    if let Some(diameter) = derivation.stated("/to/diameter") {
                        let opening = Part::marked("opening", "o", "/to");
                        relations::section(derivation, &opening, Shape::Circle { diameter });
                        previous = opening.own("A#");
                    }
                    jet::vena_contracta(&previous, derivation);
                }
            }
            previous = part.own("A#");
        }
    }
}
