//! Between a field's box and unit menu, and the text that the document keeps.

use crate::network::document::read::id_text;
use crate::problem::Problem;
use crate::problem::field::Field;
use crate::problem::restated::is_restated;
use crate::problem::survey::mark;
use crate::units::print::{Scale, rounded};
use crate::units::role::Role;
use crate::units::{Dim, System, Units, arithmetic, quantity};
use serde_json::Value;

/// Enough figures to show all that was typed, and few enough to hide binary rounding.
const EXACT_FIGURES: usize = 12;
const CONVERTED_FIGURES: usize = 5;

/// A value as a person would type it, with its unit.
pub fn text(value: f64, scale: Scale, figures: usize) -> String {
    stored(&digits(scale.unit.express(value), figures), scale.label)
}

pub fn digits(value: f64, figures: usize) -> String {
    rounded(value, figures, true)
        .replace('\u{202f}', "")
        .replace('−', "-")
}

/// What the document keeps when `typed` is in the box and `unit` on the menu. A unit in the
/// box wins.
pub fn stored(typed: &str, unit: &str) -> String {
    if arithmetic::names_unit(typed)
        || unit.is_empty()
        || typed.trim().is_empty()
        || mark(typed).is_some()
    {
        typed.into()
    } else {
        format!("{} {unit}", typed.trim_end())
    }
}

/// Whether a field of this dimension has a unit menu. A resistance's unit depends on its
/// exponent.
pub fn has_menu(dim: Dim) -> bool {
    !matches!(dim, Dim::Number | Dim::Resistance)
}

/// What the box shows, and the unit on the menu; `None` if the text carries no unit from the menu.
///
/// With `convert`, a value in the other system's unit is shown in the reader's. The document does
/// not change.
pub fn shown(
    value: Option<&Value>,
    dim: Dim,
    units: Units,
    convert: bool,
) -> (String, Option<&'static str>) {
    let in_readers_unit = |si: f64, figures: usize| {
        let scale = units.scale(dim, si);
        (digits(scale.unit.express(si), figures), Some(scale.label))
    };
    let text = match value {
        Some(Value::String(text)) => text,
        Some(Value::Number(number)) => {
            let si = number.as_f64().unwrap_or_default();
            return match units.system {
                _ if !has_menu(dim) => (digits(si, EXACT_FIGURES), None),
                System::Si => in_readers_unit(si, EXACT_FIGURES),
                System::Us => in_readers_unit(si, CONVERTED_FIGURES),
            };
        }
        Some(Value::Null) | None => return (String::new(), None),
        Some(other) => return (other.to_string(), None),
    };
    if !has_menu(dim) {
        return (text.clone(), None);
    }
    if let Ok(read) = quantity::read(text, dim) {
        let Some(unit) = read.unit else {
            return in_readers_unit(read.si(), EXACT_FIGURES);
        };
        if units.label(dim, 0.0).is_empty() && units.own.is_unitless() {
            return in_readers_unit(read.si(), EXACT_FIGURES);
        }
        if convert && unit.system.is_some_and(|system| system != units.system) {
            return in_readers_unit(read.si(), CONVERTED_FIGURES);
        }
    }
    match quantity::split_for_menu(text, dim) {
        Some((number, unit)) => (number.into(), Some(unit)),
        None => (text.clone(), None),
    }
}

/// The units on a field's menu: its own, and then the other forms in which it may be given.
pub fn menu(field: &Field, system: System, is_unknown: bool) -> Vec<&'static str> {
    let mut units = field.dim.choices(system);
    if !(is_unknown && field.role() == Role::Bore) {
        units.extend(field.role().other_units());
    }
    units
}

/// As `shown`, for a menu that has the field's other forms too.
pub fn shown_in_menu(
    value: Option<&Value>,
    field: &Field,
    units: Units,
    convert: bool,
) -> (String, Option<&'static str>) {
    let (text, unit) = shown(value, field.dim, units, convert);
    if unit.is_none() {
        for label in field.role().other_units() {
            if let Some(number) = text
                .strip_suffix(label)
                .and_then(|text| text.strip_suffix(' '))
                && !arithmetic::names_unit(number)
            {
                return (number.into(), Some(label));
            }
        }
    }
    (text, unit)
}

/// What arithmetic, a nominal size or another form of a quantity comes to. `None` for a plain value.
pub fn meaning(problem: &Problem, path: &str, field: &Field, units: Units) -> Option<String> {
    let text = problem.text(path);
    if !is_restated(text, field.dim) {
        return None;
    }
    let role = field.role();
    let read = role.read(text, field.dim, problem.ambient()).ok()?;
    Some(role.meaning(text, &units.brief(read.si(), field.dim)))
}

/// A list of ids as it is typed: "AB, BE, -FE".
pub fn list_text(items: &[Value]) -> String {
    items
        .iter()
        .filter_map(id_text)
        .collect::<Vec<_>>()
        .join(", ")
}

/// The list that such text means. Without commas, spaces part the ids.
pub fn list(typed: &str) -> Value {
    let marks: &[char] = if typed.contains([',', ';']) {
        &[',', ';']
    } else {
        &[' ']
    };
    typed
        .split(marks)
        .map(str::trim)
        .filter(|id| !id.is_empty())
        .collect()
}

/// What an empty box shows. A default with a unit is given in the `unit` on the menu beside it.
pub fn default_in(default: &str, dim: Dim, unit: &'static str) -> String {
    let has_unit = default.starts_with(|first: char| first.is_ascii_digit())
        && arithmetic::names_unit(default);
    if has_unit
        && dim.choices(System::Si).contains(&unit)
        && let Ok(read) = quantity::read(default, dim)
    {
        return digits(Scale::of(unit, dim).unit.express(read.si()), 4);
    }
    default.into()
}

/// A pattern as text. One that was typed stays as it is.
pub fn factors_text(pattern: &Value) -> String {
    match pattern {
        Value::String(typed) => typed.clone(),
        Value::Array(factors) => {
            let text = |factor: &Value| {
                factor
                    .as_f64()
                    .map_or(factor.to_string(), |factor| factor.to_string())
            };
            Vec::from_iter(factors.iter().map(text)).join(" ")
        }
        other => other.to_string(),
    }
}
