//! Rules. Each of their parts is a list of objects, or a sentence that stands for one.

use super::controls::{check_unit, through_sentence};
use super::{Builder, id_text};
use crate::error::Result;
use crate::limits;
use crate::network::document::fields::{PRIORITY, rule_value};
use crate::network::document::sentences::Part;
use crate::network::{Comparison, Condition, Order, Owner, Rule, State, Variable};
use crate::problem::reader::Object;
use crate::units::Dim;
use crate::words::same;
use serde_json::Value;

const KEYS: &[&str] = &[
    "id",
    "if",
    "then",
    "else",
    "priority",
    "disabled",
    "description",
];
const STATES: [(&str, State); 3] = [
    ("open", State::Open),
    ("closed", State::Closed),
    ("active", State::Active),
];

/// Reads each item of the list at `key`, or of the one that a sentence there stands for.
fn items<T>(
    rule: &Object,
    (key, part): (&str, Part),
    read: &dyn Fn(&str, &Value) -> Result<T>,
) -> Result<Vec<T>> {
    let read_all = |list: &[Value]| {
        let item = |(index, item)| read(&format!("{key}/{index}"), item);
        list.iter().enumerate().map(item).collect()
    };
    if !rule.value(key).is_some_and(Value::is_string) {
        return read_all(rule.list(key, limits::PARTS)?);
    }
    through_sentence(rule, (key, part), &|keys| {
        read_all(keys.as_array().map_or(&[], Vec::as_slice))
    })
}

impl Builder<'_> {
    pub(super) fn read_rules(&mut self) -> Result<()> {
        let rules = self.root.list("rules", limits::POINTS)?;
        for (index, given) in rules.iter().enumerate() {
            let given = self.root.child(&format!("rules/{index}"), given)?;
            given.allow(&[KEYS])?;
            let id = given.value("id").and_then(id_text);
            let group = |key: &str, item: &Value| self.group(&given, key, item);
            let order = |key: &str, item: &Value| self.order(&given.child(key, item)?);
            let mut rule = Rule {
                id: id.map_or((index + 1).to_string(), Into::into),
                conditions: items(&given, ("if", Part::Conditions), &group)?,
                then: items(&given, ("then", Part::Actions), &order)?,
                otherwise: items(&given, ("else", Part::Actions), &order)?,
                priority: given.or(PRIORITY, 0.0)?,
                disabled: given.flag("disabled")?.unwrap_or(false),
                ..Rule::default()
            };
            if rule.conditions.is_empty() || rule.conditions.iter().any(Vec::is_empty) {
                let message = "Give a condition, such as “level of T1 is above 5 m”.";
                return Err(given.error("if", "missing", message));
            }
            if rule.then.is_empty() {
                let message = "Say what is done, such as “close P1”.";
                return Err(given.error("then", "missing", message));
            }
            rule.description = self.text(&given, "description")?;
            self.network.rules.push(rule);
        }
        Ok(())
    }

    /// One condition, or a list of which any will do.
    fn group(&self, rule: &Object, key: &str, item: &Value) -> Result<Vec<Condition>> {
        let Some(alternatives) = item.as_array() else {
            return Ok(vec![self.condition(&rule.child(key, item)?)?]);
        };
        let read = |(index, item)| self.condition(&rule.child(&format!("{key}/{index}"), item)?);
        alternatives.iter().enumerate().map(read).collect()
    }

    fn condition(&self, given: &Object) -> Result<Condition> {
        given.allow(&[&["measure", "node", "link"], &Comparison::KEYS])?;
        let Some(variable) = given.choice("measure", &Variable::ALL)? else {
            let message = "Name what is measured, such as level, flow or time.";
            return Err(given.error("measure", "missing", message));
        };
        let key = given.one_of(&Comparison::KEYS, "the comparison")?;
        let mut comparisons = Comparison::ALL.into_iter();
        let comparison = comparisons.find(|comparison| comparison.key() == key);
        let mut condition = Condition {
            variable,
            element: match variable.owner() {
                Owner::Node => self.nodes.find(given, "node")?,
                Owner::Link => self.links.find(given, "link")?,
                Owner::Network => 0,
            },
            comparison: comparison.unwrap_or(Comparison::Is),
            value: 0.0,
            state: State::Open,
        };
        if variable != Variable::Status {
            condition.value = self.limit(given, key, condition.dim(&self.network.links))?;
        } else if matches!(condition.comparison, Comparison::Is | Comparison::IsNot) {
            condition.state = given.choice(key, &STATES)?.unwrap_or(State::Open);
        } else {
            return Err(given.invalid(key, "A status either is or is not open, closed or active."));
        }
        Ok(condition)
    }

    /// A pressure becomes a head.
    fn limit(&self, given: &Object, key: &str, dim: Dim) -> Result<f64> {
        check_unit(given, key, dim)?;
        if dim != Dim::Pressure {
            return given.get_at(key, rule_value(dim));
        }
        if given.is_typed_as(key, Dim::Length) {
            return given.get_at(key, rule_value(Dim::Length));
        }
        self.require_density("a pressure is given")?;
        Ok(given.get_at(key, rule_value(dim))? / self.network.setting.weight())
    }

    fn order(&self, given: &Object) -> Result<Order> {
        given.allow(&[&["link", "status", "setting"]])?;
        let index = self.links.find(given, "link")?;
        let link = &self.network.links[index as usize];
        check_unit(given, "setting", link.setting_dim())?;
        let is_left = given
            .text("status")?
            .is_some_and(|word| same(word, "unchanged"));
        Ok(Order {
            link: index,
            action: (!is_left).then(|| self.action(given, link)).transpose()?,
        })
    }
}
