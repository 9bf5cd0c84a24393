//! Learns from a document the units that it is written in.

use super::reader::Reader;
use super::survey::quantities;
use super::{Problem, answer_units, common};
use crate::units::own::{LEARNT, OwnUnits};
use crate::units::print::Scale;
use crate::units::resistance::ResistanceUnits;
use crate::units::role::{self, Ambient, Role};
use crate::units::unit::Unit;
use crate::units::{Dim, System, Units, arithmetic, number, quantity};
use crate::words::same;
use serde_json::Value;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How much of a long list, and how many distinct units, are looked at.
const SAMPLED_ITEMS: usize = 30;
const SAMPLED_UNITS: usize = 20;
/// Resistances are typed by hand, so a list with any is short.
const SAMPLED_PIPES: usize = 500;

const SIZES: [&str; 8] = [
    "diameter", "throat", "outer", "inner", "width", "height", "base", "side",
];

/// For each unit as it was typed, the key of every quantity that has it.
type Uses<'a> = BTreeMap<&'a str, Vec<&'a str>>;

impl Problem {
    /// The system that most of the document's quantities are typed in, and its unit for each dimension.
    pub(crate) fn units(&self) -> Units {
        let mut uses = Uses::new();
        collect_uses(&self.0, "", &mut uses);
        let uses: Uses = uses.into_iter().take(SAMPLED_UNITS).collect();
        let mut units = system_and_flow(&uses);
        units.own = most_used(&uses, units);
        units.own.resistance = self.resistance_units();
        if units.system == System::Us && units.own.resistance.is_none() {
            units.own.bare_resistance = self.bare_resistance();
        }
        if self.has(answer_units::ANSWER_UNITS) {
            self.learn_answer_units(&mut units);
        }
        units
    }

    /// An unknown's unit counts for more than any that was typed. The first unknown is the headline.
    fn learn_answer_units(&self, units: &mut Units) {
        for path in self.unknowns().iter().rev() {
            units.own.answer = self.answer_scale(path);
            if let Some((label, dim)) = answer_units::chosen(self, path)
                && let Some(dim) = shown_as(answer_units::key_of(path), dim)
                && let Some(label) = menu_label(role::plain_label(label), dim)
            {
                units.own.learn(dim, label);
            }
        }
    }

    /// The scale of the unit chosen for the unknown at `path`.
    pub(crate) fn answer_scale(&self, path: &str) -> Option<Scale> {
        let (label, measured) = answer_units::chosen(self, path)?;
        let key = answer_units::key_of(path);
        let dim = match measured {
            _ if key == "vapour_pressure" || key == "atmosphere" => Dim::AbsolutePressure,
            Dim::Length if key.contains("pressure") => Dim::Pressure,
            Dim::Pressure if Role::of(key, Dim::Length) == Role::Head => Dim::Length,
            other => other,
        };
        Role::of(key, dim).scale(label, dim, self.ambient())
    }

    /// The fluid's weight and the atmosphere, if they can be read without solving.
    pub(crate) fn ambient(&self) -> Ambient {
        let reader = Reader::new(self);
        let setting = reader.root().and_then(|root| common::read(&root));
        setting.map_or(reader.ambient.get(), |setting| setting.ambient())
    }

    pub(crate) fn resistance_units(&self) -> Option<ResistanceUnits> {
        let given = self.0.get(ResistanceUnits::KEY)?.as_str()?;
        let mut known = ResistanceUnits::ALL.into_iter();
        let (_, units) = known.find(|(word, _)| same(word, given))?;
        Some(units)
    }

    fn bare_resistance(&self) -> Option<u16> {
        let is_bare = |pipe: &Value| match &pipe["resistance"] {
            Value::String(text) => text.contains(char::is_numeric) && !arithmetic::names_unit(text),
            other => other.is_number(),
        };
        let lists = ["/pipes", "/branches", "/links"];
        let pipes = lists.into_iter().flat_map(|list| self.list(list));
        let index = pipes.take(SAMPLED_PIPES).position(is_bare)?;
        Some(index as u16)
    }
}

fn system_and_flow(uses: &Uses) -> Units {
    let mut votes_for_us = 0;
    let mut flow_labels = Vec::new();
    for (label, keys) in uses {
        let count = keys.len() as i64;
        let text = format!("1 {}", role::plain_label(label));
        match system_of(&text) {
            Some(System::Us) => votes_for_us += count,
            Some(System::Si) => votes_for_us -= count,
            None => continue,
        }
        if let Some(flow) = menu_label(label, Dim::Flow) {
            flow_labels.push((count, flow));
        }
    }
    let system = if votes_for_us > 0 {
        System::Us
    } else {
        System::Si
    };
    flow_labels.retain(|(_, label)| Dim::Flow.menu(system).contains(label));
    Units {
        flow: flow_labels.into_iter().max().map(|(_, label)| label),
        ..Units::of(system)
    }
}

fn system_of(text: &str) -> Option<System> {
    [Dim::Length, Dim::Flow, Dim::Pressure, Dim::Velocity]
        .into_iter()
        .find_map(|dim| quantity::read(text, dim).ok()?.unit)?
        .system
}

/// Of units used equally often, the more usual wins.
fn most_used(uses: &Uses, usual: Units) -> OwnUnits {
    let mut votes: Vec<(Dim, &str)> = Vec::new();
    for (typed, keys) in uses {
        let readings = Unit::readings(&number::tidy(role::plain_label(typed)));
        let measured =
            |unit: &Unit| Some((*unit, LEARNT.into_iter().find(|dim| unit.measures(*dim))?));
        let Some((unit, measured)) = readings.iter().find_map(measured) else {
            continue;
        };
        for dim in keys.iter().filter_map(|key| shown_as(key, measured)) {
            votes.extend(role::on_menu(unit, dim).map(|label| (dim, label)));
        }
    }
    let mut own = OwnUnits::NONE;
    for dim in LEARNT {
        let count = |label: &&str| votes.iter().filter(|vote| **vote == (dim, *label)).count();
        let used = dim
            .choices(usual.system)
            .into_iter()
            .filter(|label| count(label) > 0);
        match used.min_by_key(|label| Reverse(count(label))) {
            Some(_) if dim == Dim::Flow && usual.flow.is_some() => {}
            Some(label) => own.learn(dim, label),
            None => {}
        }
    }
    own
}

fn menu_label(text: &str, dim: Dim) -> Option<&'static str> {
    role::on_menu(Unit::read(text, dim).ok()?, dim)
}

/// The results for which a quantity at `key` sets the unit. A wall or a modulus sets none.
fn shown_as(key: &str, measured: Dim) -> Option<Dim> {
    match (measured, key) {
        (Dim::Length, _) if SIZES.contains(&key) => Some(Dim::Diameter),
        (Dim::Length | Dim::Roughness, "roughness") => Some(Dim::Roughness),
        (Dim::Length, "thickness" | "deflection" | "leak_growth" | "radius") => None,
        (Dim::Pressure, "vapour_pressure") => None,
        (Dim::Pressure, _) if !key.contains("pressure") && !key.contains("head") => None,
        _ => Some(measured),
    }
}

fn collect_uses<'a>(value: &'a Value, key: &'a str, uses: &mut Uses<'a>) {
    match value {
        Value::String(text) => {
            if let Some(label) = unit_label(text) {
                uses.entry(label).or_default().push(key);
            }
        }
        Value::Array(items) => {
            for item in items.iter().take(SAMPLED_ITEMS) {
                collect_uses(item, key, uses);
            }
        }
        Value::Object(map) => {
            for (key, inner) in quantities(map).take(SAMPLED_ITEMS) {
                collect_uses(inner, key, uses);
            }
        }
        _ => {}
    }
}

/// What follows the number in a quantity.
fn unit_label(text: &str) -> Option<&str> {
    if !text.starts_with(|c: char| c.is_ascii_digit() || "-−.(".contains(c)) {
        return None;
    }
    let start = text.find(|c: char| (c.is_alphabetic() && c != 'e') || c == '"')?;
    Some(&text[start..])
}
