//! A pipeline's sections and losses, as a derivation takes them.
//!
//! Each fitting is added to the section whose velocity it acts on. Where the flow is sought, each section's
//! loss is written as r Q², so that the resistances add.

use super::parts::element_part;
use super::sections::Section;
use super::{backfed, flows, jet};
use crate::explain::relations::{self, DrawOff, Part, PipeLaw};
use crate::physics::loss::Wall;
use crate::physics::section::Shape;
use crate::physics::transition::{CRANE_BLUNT, CRANE_GENTLE, GRADUAL_EXPANSION, Rule, contraction};
use crate::problem::pipe::{RELATIVE, ROUGHNESS};
use crate::problem::pipeline::{AT_FLOW, CONE, Element, KnownLoss, LOST_HEAD};
use crate::solve::pipeline::{Solution, energy};
use crate::units::Dim;
use crate::units::print::short;
use crate::working::Derivation;

pub struct Losses<'a> {
    solution: &'a Solution,
    /// In the order of the line.
    sections: Vec<Section>,
    /// The terms that go as Q², and the others.
    resistances: Vec<String>,
    heads: Vec<String>,
    /// The reason and the reference entry of the line's loss, if it has just one.
    sole: Option<(&'static str, &'static str)>,
}

impl<'a> Losses<'a> {
    /// Declares the area of each section.
    pub fn new(solution: &'a Solution, derivation: &mut Derivation) -> Losses<'a> {
        let model = &solution.model;
        let sections = Section::all(model, derivation);
        jet::coefficients(&model.to.orifice, derivation);
        derivation.step("The areas", "reynolds");
        Section::declare_areas(&sections, derivation);
        Losses {
            solution,
            sections,
            resistances: Vec::new(),
            heads: Vec::new(),
            sole: None,
        }
    }

    /// The section of this shape that is at an element, or else nearest before it, or else nearest after.
    fn find(&self, shape: Shape, index: usize) -> Option<usize> {
        let flow = flows::symbol(&self.solution.model, index);
        let shaped = || (0..self.sections.len()).filter(|own| self.sections[*own].shape == shape);
        let alike = || shaped().filter(|own| self.sections[*own].flow == flow);
        let is_before = |own: &usize| {
            self.sections[*own]
                .element
                .is_some_and(|element| element <= index)
        };
        alike()
            .rfind(is_before)
            .or_else(|| alike().next())
            .or_else(|| shaped().next())
    }

    /// The part whose velocity something of this shape has, at an element.
    pub fn part_with(&self, shape: Shape, index: usize) -> Option<&Part> {
        Some(&self.sections[self.find(shape, index)?].part)
    }

    /// Declares each velocity that is not an input.
    pub fn velocities(&self, derivation: &mut Derivation) {
        derivation.step("The velocities", "reynolds");
        for Section {
            part, flow, twin, ..
        } in &self.sections
        {
            if !derivation.has(&part.own("V#")) {
                match twin {
                    Some(twin) => {
                        part.equate(derivation, "V#", &self.sections[*twin].part, Dim::Velocity);
                    }
                    None => relations::velocity(derivation, part, flow),
                }
                derivation.result(&part.name("Velocity"), &part.pointer("velocity"));
            }
        }
    }

    /// Declares `h_L`, and says whether there is any loss.
    pub fn total(mut self, derivation: &mut Derivation) -> bool {
        let solution = self.solution;
        if flows::is_fed_backward(solution) {
            let host = |index: usize| self.part_with(solution.effects[index].shape?, index);
            let hosts: Vec<_> = (0..solution.effects.len()).map(host).collect();
            backfed::net_loss(solution, &hosts, derivation);
            return true;
        }
        let is_moving = |index: usize| solution.effects[index].flow != 0.0;
        for (index, element) in solution.model.elements.iter().enumerate() {
            match element {
                Element::Loss(known) => self.known_loss(index, known, derivation),
                Element::Pipe { .. } | Element::Fitting { .. } | Element::Transition { .. }
                    if is_moving(index) =>
                {
                    self.minor_loss(index, derivation)
                }
                _ => {}
            }
        }
        let laws: Vec<_> = self
            .sections
            .iter()
            .map(|section| {
                section
                    .element
                    .is_none_or(is_moving)
                    .then(|| self.law(section, derivation))?
            })
            .collect();
        let is_sole =
            laws.iter().flatten().count() + self.heads.len() + self.resistances.len() == 1;
        for (section, law) in laws.into_iter().enumerate() {
            if let Some(law) = law {
                self.loss(section, &law, is_sole, derivation);
            }
        }
        self.sum(derivation)
    }

    fn known_loss(&mut self, index: usize, known: &KnownLoss, derivation: &mut Derivation) {
        let part = element_part(index);
        part.input(derivation, "h#", LOST_HEAD, known.head);
        if let Some(flow) = known.at_flow {
            part.input(derivation, "Q_0#", AT_FLOW, flow);
            derivation.step("The resistances", "equivalent_pipe");
            part.define(derivation, "r# = h#/Q_0#^2", Dim::Resistance)
                .why("A loss that goes as the square of the flow:");
            match flows::symbol(&self.solution.model, index).as_str() {
                "Q" => self.resistances.push(part.own("r#")),
                flow => self.heads.push(part.own(&format!("r#*{flow}^2"))),
            }
        } else {
            self.heads.push(part.own("h#"));
        }
    }

    /// Adds an element's loss coefficients to the section that they act on.
    fn minor_loss(&mut self, index: usize, derivation: &mut Derivation) {
        let effect = &self.solution.effects[index];
        let is_transition = matches!(
            self.solution.model.elements[index],
            Element::Transition { .. }
        );
        let Some(host) = effect.shape.and_then(|shape| self.find(shape, index)) else {
            return;
        };
        if is_transition {
            self.transition(index, derivation);
        }
        let (part, section) = (element_part(index), &mut self.sections[host]);
        let elements = &self.solution.model.elements;
        let is_steady_pipe = section.element.is_some_and(|host| {
            elements[host].pipe().is_some() && elements[host].draw_off() == 0.0
        });
        match &elements[index] {
            Element::Pipe { described, .. }
                if !is_steady_pipe && described.pipe.length_ratio > 0.0 =>
            {
                let factor = effect.pipe.and_then(|state| state.factor).unwrap_or(0.0);
                let k = described.pipe.k + factor * described.pipe.length_ratio;
                derivation.constant(&part.own("K#"), &part.name("Fittings"), k, Dim::Number);
                section.extras.coefficients.push(part.own("K#"));
            }
            Element::Pipe { described, .. } => {
                let own = relations::fittings(derivation, &section.part, described);
                section.extras.coefficients.extend(own.coefficients);
                section.extras.lengths.extend(own.lengths);
            }
            Element::Fitting { placed, .. } => {
                let mut placed = *placed;
                // Only a pipe with one flow throughout has a length to add to.
                placed.length_ratio = placed.length_ratio.filter(|_| is_steady_pipe);
                let k = effect.k.unwrap_or(0.0) / placed.count;
                relations::fitting(derivation, &part, &placed, k, &mut section.extras);
            }
            _ => section.extras.coefficients.push(part.own("K#")),
        }
    }

    fn transition(&self, index: usize, derivation: &mut Derivation) {
        let model = &self.solution.model;
        let Element::Transition {
            before,
            after,
            angle,
            source,
        } = model.elements[index]
        else {
            return;
        };
        let part = element_part(index);
        let (found, _, small) = energy::transition(before, after, angle, source, model.flow >= 0.0);
        let large = if small == before { after } else { before };
        let next_pipe = model
            .pipes()
            .map(|(pipe, _)| pipe)
            .find(|pipe| *pipe > index);
        let area = |shape| {
            let at = next_pipe.filter(|_| shape == after).unwrap_or(index);
            self.part_with(shape, at).map(|part| part.own("A#"))
        };
        let (Some(small), Some(large)) = (area(small), area(large)) else {
            return;
        };
        let name = crate::words::lower(&self.solution.title(index));
        derivation.step("The changes of diameter", "minor_losses");
        part.define(
            derivation,
            &format!("β# = sqrt({small}/{large})"),
            Dim::Number,
        )
        .why(format!(
            "The ratio of the diameters at the {name}, element {}:",
            index + 1
        ));
        let reason = match found.rule {
            Rule::Equation(equation) => {
                return coefficient_by_formula(equation, angle, &part, derivation);
            }
            Rule::Capped(tabulated) => format!(
                "The table by cone angle gives K = {}, but a cone loses no more than a sudden step, whose K is used:",
                short(tabulated)
            ),
            Rule::Table(by) => format!("From the table by {by}:"),
        };
        let read = move |at: &[f64]| contraction(at[0], angle, source).k;
        derivation
            .lookup(&part.own("K#"), Dim::Number, &[&part.own("β#")], read)
            .why(reason);
    }

    /// The section's twin, if that is a pipe with one flow throughout and the same given wall.
    fn with_same_friction(&self, section: &Section, derivation: &Derivation) -> Option<&Part> {
        let twin = &self.sections[section.twin?];
        let given_wall = |section: &Section| {
            let element = &self.solution.model.elements[section.element?];
            let is_sought = |key| derivation.is_sought(&section.part.pointer(key));
            let is_given = !is_sought(ROUGHNESS.key) && !is_sought(RELATIVE.key);
            let pipe = element.pipe()?;
            (is_given && element.draw_off() == 0.0).then_some(pipe.wall)
        };
        let is_same = given_wall(section)? == given_wall(twin)?;
        (is_same && derivation.has(&twin.part.own("Re#"))).then_some(&twin.part)
    }

    fn law(&self, section: &Section, derivation: &mut Derivation) -> Option<PipeLaw> {
        let Section {
            part, extras, flow, ..
        } = section;
        if let Some(index) = section.element
            && let Element::Pipe {
                described,
                draw_off,
                ..
            } = &self.solution.model.elements[index]
            && let Some(state) = &self.solution.effects[index].pipe
        {
            if *draw_off > 0.0 {
                let pipe = DrawOff {
                    described,
                    symbol: flow,
                    inflow: state.flow,
                    drawn: *draw_off,
                    medium: self.solution.model.setting.medium(),
                };
                return Some(pipe.law(derivation, part, extras));
            }
            if let Wall::Rough(height, _) = described.pipe.wall
                && let Some(twin) = self.with_same_friction(section, derivation)
            {
                return Some(relations::wall_like(
                    derivation, part, twin, described, height, extras,
                ));
            }
            return Some(relations::wall(
                derivation, part, described, state, flow, extras,
            ));
        }
        extras
            .total_coefficient(derivation, part)
            .map(PipeLaw::VelocityHeads)
    }

    fn loss(&mut self, section: usize, law: &PipeLaw, is_sole: bool, derivation: &mut Derivation) {
        let Section {
            part,
            element,
            flow,
            ..
        } = &self.sections[section];
        let pipe = element.and_then(|index| self.solution.model.elements[index].pipe());
        let (reason, topic) = pipe.map_or(
            ("The fittings lose so many velocity heads:", "minor_losses"),
            |pipe| relations::law_of(pipe.wall),
        );
        let is_first = self.resistances.len() + self.heads.len() == 0;
        match law {
            PipeLaw::VelocityHeads(heads) if derivation.is_sought("/flow") && flow == "Q" => {
                derivation.step("The resistances", topic);
                part.define(
                    derivation,
                    &format!("r# = ({heads})/(2*g*A#^2)"),
                    Dim::Resistance,
                );
                if is_first {
                    derivation.why(
                        "Each loss is so many velocity heads, and V = Q/A. So each is r Q², where:",
                    );
                }
                self.resistances.push(part.own("r#"));
            }
            _ if is_sole => {
                self.sole = Some((reason, topic));
                self.heads.push(law.head(part));
            }
            _ => {
                derivation.step("The losses", topic);
                part.define(derivation, &format!("h# = {}", law.head(part)), Dim::Length);
                if pipe.is_some() && (is_first || topic != "darcy") {
                    derivation.why(reason);
                }
                self.heads.push(part.own("h#"));
            }
        }
    }

    fn sum(mut self, derivation: &mut Derivation) -> bool {
        match &self.resistances[..] {
            [] => {}
            [one] => self.heads.insert(0, format!("{one}*Q^2")),
            all => {
                derivation
                    .step("The resistances", "equivalent_pipe")
                    .define(&format!("Σr = {}", all.join(" + ")), Dim::Resistance)
                    .why("The same flow passes through each, so they add:");
                self.heads.insert(0, "Σr*Q^2".into());
            }
        }
        if self.heads.is_empty() {
            return false;
        }
        derivation
            .step("The losses", self.sole.map_or("darcy", |(_, topic)| topic))
            .define(&format!("h_L = {}", self.heads.join(" + ")), Dim::Length)
            .result("Head loss", "/head_loss");
        if let Some((reason, _)) = self.sole {
            derivation.why(reason);
        }
        true
    }
}

/// The K of a change of diameter, from an equation in `β` and `θ`.
fn coefficient_by_formula(
    equation: &str,
    angle: Option<f64>,
    part: &Part,
    derivation: &mut Derivation,
) {
    if equation.contains('θ') {
        part.input(derivation, "θ#", CONE, angle.unwrap_or(180.0));
    }
    let formula = equation
        .replace('K', "K#")
        .replace('β', "β#")
        .replace('θ', "θ#");
    let is_cranes = [CRANE_GENTLE, CRANE_BLUNT, GRADUAL_EXPANSION].contains(&equation);
    part.define(derivation, &formula, Dim::Number)
        .why(if is_cranes {
            "By Crane's formula, on the velocity in the smaller pipe:"
        } else {
            "On the velocity in the smaller pipe:"
        });
}
