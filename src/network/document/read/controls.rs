//! Controls: what is done to a link, and when.

use super::Builder;
use crate::error::{Error, Result};
use crate::limits;
use crate::network::document::fields::{ABOVE, AT_CLOCK, AT_TIME, BELOW};
use crate::network::document::sentences::Part;
use crate::network::{Action, Control, Link, Trigger};
use crate::problem::reader::Object;
use crate::units::{Dim, quantity};
use serde_json::Value;

const OWN_KEYS: &[&str] = &["disabled", "description"];
const ACTION_KEYS: &[&str] = &["link", "status", "setting", "node"];
const TRIGGER_KEYS: &[&str] = &["above", "below", "time", "clock_time"];

/// Reads the keys that a sentence stands for. Any fault is put at the sentence.
pub fn through_sentence<T>(
    given: &Object,
    (key, part): (&str, Part),
    read: &dyn Fn(&Value) -> Result<T>,
) -> Result<T> {
    let sentence = given.text(key)?.unwrap_or_default();
    let keys = part.parse(sentence);
    let keys = keys.map_err(|cause| given.invalid(key, cause))?;
    read(&keys).map_err(|error: Error| error.at(given.pointer(key)))
}

/// In a sentence, 140 is too easily meant as feet and taken as pascals.
pub fn check_unit(given: &Object, key: &str, dim: Dim) -> Result<()> {
    let text = given.value(key).and_then(Value::as_str).unwrap_or_default();
    let is_bare =
        quantity::read(text, dim).is_ok_and(|read| read.unit.is_none() && read.si() != 0.0);
    if is_bare && dim != Dim::Number {
        let example = match dim {
            Dim::Pressure => "m",
            _ => dim.menu(given.reader.problem.units().system)[0],
        };
        let message = format!("Give {text} its unit, as in “{text} {example}”.");
        return Err(given.invalid(key, message));
    }
    Ok(())
}

impl Builder<'_> {
    pub(super) fn read_controls(&mut self) -> Result<()> {
        let controls = self.root.list("controls", limits::LINKS)?;
        for (index, given) in controls.iter().enumerate() {
            let given = self.root.child(&format!("controls/{index}"), given)?;
            let mut control = if given.has("sentence") {
                given.allow(&[&["sentence"], OWN_KEYS])?;
                let read = |keys: &Value| self.control_in_words(&given.child("", keys)?);
                through_sentence(&given, ("sentence", Part::Control), &read)?
            } else {
                given.allow(&[ACTION_KEYS, TRIGGER_KEYS, OWN_KEYS, &["sentence"]])?;
                self.control(&given)?
            };
            control.disabled = given.flag("disabled")?.unwrap_or(false);
            control.description = self.text(&given, "description")?;
            if self.root.has("epanet") {
                control = control.as_in_epanet(&self.network.nodes);
            }
            self.network.controls.push(control);
        }
        Ok(())
    }

    fn control_in_words(&self, given: &Object) -> Result<Control> {
        let control = self.control(given)?;
        let link = &self.network.links[control.link as usize];
        check_unit(given, "setting", link.setting_dim())?;
        for field in [ABOVE, BELOW, AT_TIME, AT_CLOCK] {
            check_unit(given, field.key, field.dim)?;
        }
        Ok(control)
    }

    fn control(&self, given: &Object) -> Result<Control> {
        let link = self.links.find(given, "link")?;
        Ok(Control {
            link,
            action: self.action(given, &self.network.links[link as usize])?,
            trigger: self.trigger(given)?,
            written: None,
            disabled: false,
            description: Default::default(),
        })
    }

    pub(super) fn action(&self, given: &Object, link: &Link) -> Result<Action> {
        if given.one_of(&["status", "setting"], "what the control does")? == "setting" {
            return Ok(Action::Set(self.setting(given, link.setting_dim())?));
        }
        Ok(match given.word("status", &["open", "closed"])? {
            "open" => Action::Open,
            _ => Action::Close,
        })
    }

    fn trigger(&self, given: &Object) -> Result<Trigger> {
        Ok(match given.one_of(TRIGGER_KEYS, "when the control acts")? {
            "time" => Trigger::Time(given.get(AT_TIME)?),
            "clock_time" => Trigger::Clock(given.get(AT_CLOCK)?),
            key => {
                let above = key == "above";
                let head = self.head(given, if above { ABOVE } else { BELOW })?;
                let node = self.nodes.find(given, "node")?;
                Trigger::Level { node, above, head }
            }
        })
    }
}
