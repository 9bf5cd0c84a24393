//! What holds for the whole network: its options and its patterns.

use super::Builder;
use crate::error::Result;
use crate::limits;
use crate::network::document::fields::*;
use crate::network::{Options, Pattern, PressureDriven};
use crate::problem::reader::Object;
use crate::problem::result;
use crate::units::quantity::{self, Quantity};
use crate::units::{Dim, number};
use crate::words::excerpt;
use serde_json::Value;

impl Builder<'_> {
    pub(super) fn read_options(&mut self) -> Result<()> {
        let root = &self.root;
        let pressure_driven = root
            .object("pressure_driven")?
            .map(|given| self.pressure_driven(&given));
        self.network.options = Options {
            epanet: self.network.options.epanet,
            demand_multiplier: root.or(MULTIPLIER, 1.0)?,
            emitter_exponent: root.or(EMITTER_EXPONENT, 0.5)?,
            emitter_backflow: root.flag("emitter_backflow")?.unwrap_or(true),
            pressure_driven: pressure_driven.transpose()?,
            default_pattern: self.patterns.optional(root, "default_pattern")?,
            pattern_start: root.or(PATTERN_START, 0.0)?,
            pattern_step: root.or(PATTERN_STEP, 3600.0)?,
            start_clock: root.or(START_CLOCK, 0.0)?,
        };
        Ok(())
    }

    fn pressure_driven(&self, given: &Object) -> Result<PressureDriven> {
        given.allow(&[&["minimum", "required", "exponent"]])?;
        let minimum = self.optional_head(given, MINIMUM)?.unwrap_or(0.0);
        let required = self.head(given, REQUIRED)?;
        let rule = "The pressure for full supply must be above that for none.";
        given.require(required > minimum, "required", rule)?;
        Ok(PressureDriven {
            minimum,
            required,
            exponent: given.or(SUPPLY_EXPONENT, 0.5)?,
        })
    }

    pub(super) fn read_patterns(&mut self) -> Result<()> {
        let Some(patterns) = self.root.object("patterns")? else {
            return Ok(());
        };
        for (id, given) in patterns.entries() {
            let factors = factors(given).map_err(|cause| {
                let message = format!("Pattern {}: {cause}", excerpt(id));
                patterns.invalid(&result::escape(id), message)
            })?;
            let index = self.network.patterns.len() as u32;
            self.patterns.insert(id.into(), index);
            self.network.patterns.push(Pattern {
                id: id.into(),
                factors,
            });
        }
        Ok(())
    }
}

/// A pattern is a list of numbers, or the same as text that was typed or pasted.
pub fn factors(given: &Value) -> std::result::Result<Vec<f64>, String> {
    let real = |factor: Option<f64>, written: &dyn ToString| {
        let refusal = || format!("“{}” is not a factor.", excerpt(&written.to_string()));
        let factor = factor.filter(|size| size.abs() <= limits::LARGEST);
        factor.ok_or_else(refusal)
    };
    let of_word = |word: &str| {
        let read = quantity::read_single(&number::tidy(&word.replace(',', ".")), Dim::Number);
        real(read.ok().map(Quantity::si), &word)
    };
    let of_item = |item: &Value| match item {
        Value::String(word) => of_word(word),
        _ => real(item.as_f64(), item),
    };
    match given {
        Value::Array(items) => items.iter().map(of_item).collect(),
        Value::String(text) => words_of(text).into_iter().map(of_word).collect(),
        _ => Err("It must be a list of numbers.".into()),
    }
}

/// A comma inside a word is a decimal one, unless commas are what parts the numbers.
fn words_of(text: &str) -> Vec<&str> {
    let words = text.split(|letter: char| letter.is_whitespace() || letter == ';');
    let mut words = Vec::from_iter(words.map(|word| word.trim_matches(',')));
    words.retain(|word| !word.is_empty());
    let is_list = |word: &&str| word.contains(',') && word.matches([',', '.']).count() > 1;
    if words.len() > 1 && !words.iter().any(is_list) {
        return words;
    }
    let parts = words.into_iter().flat_map(|word| word.split(','));
    parts.filter(|part| !part.is_empty()).collect()
}
