//! The equivalent pipe of a chosen size.

use super::relations::{self, Extras, Part};
use crate::physics::loss::{Pipe, Wall};
use crate::problem::common::Setting;
use crate::problem::equivalent::{Chosen, Equivalent};
use crate::problem::pipe::Described;
use crate::units::Dim;
use crate::working::{Derivation, Reading, Sheet};

/// The dimension that was found.
pub fn reading(asked: Option<Equivalent>, pipe: Option<Pipe>) -> Option<Reading> {
    Some(match asked?.chosen {
        Chosen::Diameter(_) => Reading::new("Equivalent length", "L_e", pipe?.length, Dim::Length),
        Chosen::Length(_) => Reading::new(
            "Equivalent diameter",
            "D_e",
            pipe?.diameter(),
            Dim::Diameter,
        ),
    })
}

/// Adds the dimension that is not chosen to what the working seeks. Unasked, that is the length.
pub fn ask(sheet: &mut Sheet, asked: Option<Equivalent>) {
    let path = match asked.map(|asked| asked.chosen) {
        Some(Chosen::Length(_)) => "/equivalent/diameter",
        _ => "/equivalent/length",
    };
    sheet.question.sought.push(path.into());
}

/// The pipes that one is to stand for. Their derivation has `Q` and `h_L`.
pub struct Whole<'a> {
    pub flow: f64,
    pub loss: f64,
    pub setting: &'a Setting,
    /// Those of them that carry the whole flow.
    pub in_series: Vec<(Part, &'a Pipe)>,
}

impl Whole<'_> {
    /// Derives the pipe that was asked for, and starts the extras. With none asked for, the first
    /// extra is a pipe `like` this one.
    pub fn conclude(
        &self,
        asked: Option<Equivalent>,
        like: Option<&Pipe>,
        derivation: &mut Derivation,
        sheet: &mut Sheet,
    ) {
        if let Some(asked) = asked {
            self.derive(asked, derivation, sheet);
        }
        sheet.extras();
        if let (None, Some(pipe)) = (asked, like) {
            let chosen = Chosen::Diameter(pipe.diameter());
            self.derive(
                Equivalent {
                    chosen,
                    wall: pipe.wall,
                },
                derivation,
                sheet,
            );
        }
    }

    fn derive(&self, equivalent: Equivalent, derivation: &mut Derivation, sheet: &mut Sheet) {
        let medium = self.setting.medium();
        let Some(pipe) = equivalent.sized(self.flow, self.loss, &medium) else {
            return;
        };
        derivation.find(sheet, &["Q", "h_L"]);
        let part = Part::marked("pipe", "e", "/equivalent");
        let title = "The equivalent pipe";
        derivation.step(title, "equivalent_pipe");
        relations::section(derivation, &part, pipe.shape);
        relations::velocity(derivation, &part, "Q");
        let described = Described {
            pipe,
            material: None,
            fittings: Vec::new(),
        };
        let state = pipe.at(self.flow.abs(), &medium);
        let extras = Extras::default();
        let twin = self.in_series.iter().find(|(other, own)| {
            own.shape == pipe.shape && own.wall == pipe.wall && derivation.has(&other.own("Re#"))
        });
        let law = match (twin, pipe.wall, equivalent.chosen) {
            (Some((twin, _)), Wall::Rough(height, _), Chosen::Diameter(_)) => {
                relations::wall_like(derivation, &part, twin, &described, height, &extras)
            }
            _ => relations::wall(derivation, &part, &described, &state, "Q", &extras),
        };
        derivation
            .step(title, "equivalent_pipe")
            .balance(&format!("h_L = {}", law.head(&part)), Dim::Length)
            .why("One pipe, e, is to carry the whole flow with the same loss:");
        derivation.find(sheet, &["L_e", "D_e"]);
    }
}
