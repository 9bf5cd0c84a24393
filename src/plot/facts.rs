//! A problem's inputs as labels, such as "D = 150 mm". A picture takes those that it has a place
//! for, and those that are left go under it.

use super::figure::{Canvas, Figure};
use super::svg::{Line, Svg};
use crate::problem::answer_units;
use crate::problem::pipe::{Described, Placed};
use crate::problem::reader::Input;
use crate::solve::{Solution, Unknown};
use crate::units::print::{Scale, join, rounded, short};
use crate::units::{Dim, Units, arithmetic};

/// The class of what is asked for.
pub const ANSWER: &str = "strong accent maths";

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Nothing that was found may show, in words or in the drawing's proportions.
    Question,
    Answer,
}

pub struct Facts<'a> {
    solution: &'a Solution,
    purpose: Purpose,
    units: Units,
    /// The class of a given.
    class: &'static str,
    /// Those that have not been taken.
    left: Vec<&'a Input>,
}

impl<'a> Facts<'a> {
    pub fn new(solution: &'a Solution, canvas: Canvas, purpose: Purpose) -> Facts<'a> {
        let mut facts = Facts {
            solution,
            purpose,
            units: canvas.units,
            class: if canvas.is_narrow() {
                "small maths"
            } else {
                "maths"
            },
            left: Vec::new(),
        };
        for input in &solution.inputs {
            let is_new = facts.left.iter().all(|old| old.path != input.path);
            if is_new && !facts.is_assumed(&input.path) {
                facts.left.push(input);
            }
        }
        facts
    }

    pub fn is_question(&self) -> bool {
        self.purpose == Purpose::Question
    }

    fn unknown_at(&self, path: &str) -> Option<&'a Unknown> {
        self.solution.unknowns().find(|unknown| unknown.is_at(path))
    }

    /// Whether the solver made the value up, for want of one that the answer does not need.
    fn is_assumed(&self, path: &str) -> bool {
        let mut settled = self.solution.unknown.iter();
        (settled.any(|unknown| unknown.is_at(path)) && self.unknown_at(path).is_none())
            || (self.solution.assumes_flow() && ["/flow", "/to/level"].contains(&path))
    }

    pub fn is_found(&self, path: &str) -> bool {
        self.unknown_at(path).is_some() || self.is_assumed(path)
    }

    pub fn is_given(&self, path: &str) -> bool {
        self.solution.inputs.iter().any(|input| input.path == path) && !self.is_found(path)
    }

    pub fn hides(&self, path: &str) -> bool {
        self.is_question() && self.is_found(path)
    }

    /// Whether a size of the cross-section described under `parent` must be hidden.
    pub fn hides_section(&self, parent: &str) -> bool {
        let is_size = |input: &Input| {
            let is_length = matches!(input.field.dim, Dim::Diameter | Dim::Area);
            is_length || ["depth_ratio", "perimeter"].contains(&input.field.key)
        };
        let mut inputs = self.solution.inputs.iter();
        inputs.any(|input| is_below(input, parent) && is_size(input) && self.hides(&input.path))
    }

    /// A line in the style of the givens.
    pub fn words(&self, text: impl Into<String>) -> Line {
        Line::new(self.class, text)
    }

    /// What a pipe is made of and has on it, where that is given by name.
    pub fn names(&self, pipe: Option<&Described>) -> Vec<Line> {
        let mut lines = Vec::new();
        if let Some(pipe) = pipe {
            lines.extend(pipe.material.map(|material| self.words(material.name)));
            for placed in &pipe.fittings {
                lines.push(self.words(fitting_name(placed)));
            }
        }
        lines
    }

    /// Those with these keys, in the object at `parent`.
    pub fn take(&mut self, parent: &str, keys: &[&str]) -> Vec<Line> {
        self.take_if(&|input| key_under(input, parent).is_some_and(|key| keys.contains(&key)))
    }

    /// All those in the object at `parent`, and in its cross-section.
    pub fn take_all(&mut self, parent: &str) -> Vec<Line> {
        let section = format!("{parent}/section");
        self.take_if(&|input| key_under(input, parent).is_some() || is_below(input, &section))
    }

    /// The unknowns anywhere below `parent`.
    pub fn take_unknowns(&mut self, parent: &str) -> Vec<Line> {
        let solution = self.solution;
        self.take_if(&|input| {
            is_below(input, parent) && solution.unknowns().any(|one| one.is_at(&input.path))
        })
    }

    fn take_if(&mut self, is_wanted: &dyn Fn(&Input) -> bool) -> Vec<Line> {
        let mut lines = Vec::new();
        for input in &self.left {
            if is_wanted(input) {
                lines.push(self.line(input));
            }
        }
        self.left.retain(|input| !is_wanted(input));
        // Two fields may share one unknown.
        lines.dedup_by(|later, earlier| later.text == earlier.text);
        lines
    }

    fn line(&self, input: &Input) -> Line {
        let Some(unknown) = self.unknown_at(&input.path) else {
            return self.words(format!("{} = {}", input.field.symbol, self.given(input)));
        };
        let value = match self.purpose {
            Purpose::Question => "?".into(),
            Purpose::Answer => self
                .units
                .headline(input.field.dim, input.value)
                .show(input.value),
        };
        Line::new(ANSWER, format!("{} = {value}", unknown.symbol()))
    }

    /// With all its figures, unless a change of unit has made them endless.
    fn given(&self, input: &Input) -> String {
        if input.field.dim == Dim::Resistance {
            return format!("{} (SI)", short(input.value));
        }
        let usual = || self.units.scale(input.field.dim, input.value);
        let scale = self.pressure_scale(input).unwrap_or_else(usual);
        let number = scale.unit.express(input.value);
        let whole = rounded(number, 6, true);
        if whole == rounded(number, 9, true) {
            join(&whole, scale.label)
        } else {
            join(&short(number), scale.label)
        }
    }

    /// The unit of a pressure that was given as a head, or as absolute.
    fn pressure_scale(&self, input: &Input) -> Option<Scale> {
        let restated = &self.solution.restated;
        let is_it = |path: &str| input.field.dim == Dim::Pressure && path == input.path;
        let typed = &restated
            .inputs
            .iter()
            .find(|one| is_it(&one.input.path))?
            .typed;
        let (label, _) = answer_units::label(&typed[arithmetic::first_unit(typed)?..])?;
        let scale = input
            .field
            .role()
            .scale(label, Dim::Pressure, restated.ambient)?;
        let is_foreign = scale
            .unit
            .system
            .is_some_and(|own| own != self.units.system);
        (!is_foreign).then_some(scale)
    }

    /// Writes under a picture the unknowns that it had no place for and, in a question, the givens
    /// too. The rows of lists are left to the table of givens.
    pub fn finish(self, figure: Figure) -> Figure {
        let mut lines = Vec::new();
        for input in &self.left {
            let is_listed = input
                .path
                .split('/')
                .any(|key| key.parse::<usize>().is_ok());
            let name = match self.unknown_at(&input.path) {
                Some(unknown) => &unknown.name,
                None if self.is_question() && !is_listed => input.field.name,
                None => continue,
            };
            let mut line = self.line(input);
            line.text = format!("{name}: {}", line.text);
            lines.push(line);
        }
        Svg::add_to(figure, &mut |svg| svg.footnote(&lines))
    }
}

fn is_below(input: &Input, parent: &str) -> bool {
    let rest = input.path.strip_prefix(parent);
    rest.is_some_and(|rest| rest.starts_with('/'))
}

/// Its key, if it stands directly in the object at `parent`.
fn key_under<'a>(input: &'a Input, parent: &str) -> Option<&'a str> {
    let (own_parent, key) = input.path.rsplit_once('/')?;
    (own_parent == parent).then_some(key)
}

/// Without its opening, which may be the unknown.
pub fn fitting_name(placed: &Placed) -> String {
    let name = placed.record.map_or("Fitting", |record| record.name);
    if placed.count > 1.0 {
        format!("{} × {name}", short(placed.count))
    } else {
        name.into()
    }
}
