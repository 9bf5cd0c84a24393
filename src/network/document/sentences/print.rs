//! From keys to a sentence.

use super::words::quoted;
use crate::network::document::values::id_text;
use crate::network::{Comparison, Variable};
use crate::words::same;
use serde_json::Value;

fn text(value: &Value) -> String {
    id_text(value).unwrap_or_default().into()
}

fn name(value: &Value) -> String {
    quoted(&text(value))
}

/// A list's items in words. Anything else counts as a list of one.
fn each(value: &Value, joint: &str, print: &dyn Fn(&Value) -> String) -> String {
    match value {
        Value::Array(items) => Vec::from_iter(items.iter().map(print)).join(joint),
        Value::Null => String::new(),
        one => print(one),
    }
}

fn action(keys: &Value) -> String {
    let link = name(&keys["link"]);
    match text(&keys["status"]).to_lowercase().as_str() {
        "open" => format!("open {link}"),
        "closed" => format!("close {link}"),
        "unchanged" => format!("leave {link}"),
        _ => format!("set {link} to {}", text(&keys["setting"])),
    }
}

pub fn actions(keys: &Value) -> String {
    each(keys, " and ", &action)
}

pub fn control(keys: &Value) -> String {
    let order = action(keys);
    let given = |key: &'static str| Some((key, id_text(&keys[key])?));
    match ["time", "clock_time", "above", "below"]
        .into_iter()
        .find_map(given)
    {
        Some(("time", time)) => format!("{order} after {time}"),
        Some(("clock_time", time)) => format!("{order} at {time} each day"),
        Some((side, limit)) => format!("{order} when {} is {side} {limit}", name(&keys["node"])),
        None => order,
    }
}

fn condition(keys: &Value) -> String {
    let measure = text(&keys["measure"]);
    let mut variables = Variable::ALL.into_iter();
    let Some((key, variable)) = variables.find(|(key, _)| same(key, &measure)) else {
        return measure;
    };
    let measure = key.replace('_', " ");
    let [node, link] = ["node", "link"].map(|key| name(&keys[key]));
    let subject = match variable {
        Variable::Status => link,
        Variable::Flow => format!("flow in {link}"),
        Variable::Setting => format!("setting of {link}"),
        Variable::ClockTime => "time of day".into(),
        Variable::Time | Variable::TotalDemand => measure,
        Variable::Head | Variable::Pressure | Variable::Demand => format!("{measure} at {node}"),
        Variable::Level | Variable::FillTime | Variable::DrainTime => {
            format!("{measure} of {node}")
        }
    };
    let mut comparisons = Comparison::ALL.into_iter();
    let comparison = comparisons.find(|comparison| !keys[comparison.key()].is_null());
    let comparison = comparison.unwrap_or(Comparison::Is);
    format!(
        "{subject} {} {}",
        comparison.verb(variable),
        text(&keys[comparison.key()])
    )
}

pub fn conditions(keys: &Value) -> String {
    each(keys, " and ", &|group| each(group, " or ", &condition))
}
