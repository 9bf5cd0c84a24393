//! Writes `[RULES]`.

use super::Writer;
use super::ids::Ids;
use super::output::number;
use crate::formats::inp::keywords::*;
use crate::formats::inp::section::Section;
use crate::formats::inp::times::{clock, time_of_day};
use crate::network::{Comparison, Condition, Order, Owner, Rule, Variable};

impl Writer<'_> {
    pub(super) fn rules(&mut self) {
        let network = self.network;
        let mut ids = Ids::default();
        for rule in &network.rules {
            let then = self.orders("THEN", &rule.then);
            let otherwise = self.orders("ELSE", &rule.otherwise);
            if then.is_empty() {
                continue;
            }
            let mut lines = vec![format!("RULE {}", ids.fresh(&rule.id))];
            lines.extend(self.premises(rule));
            lines.extend([then, otherwise].concat());
            if rule.priority != 0.0 {
                lines.push(format!("PRIORITY {}", number(rule.priority)));
            }
            if rule.disabled {
                lines.push("DISABLED".into());
            }
            self.out
                .comments(Section::Rules, network.text(rule.description));
            self.out.push(Section::Rules, &(lines.join("\n") + "\n\n"));
        }
    }

    fn premises(&self, rule: &Rule) -> Vec<String> {
        let mut lines = Vec::new();
        for group in &rule.conditions {
            for (place, condition) in group.iter().enumerate() {
                let joint = match place {
                    _ if lines.is_empty() => "IF",
                    0 => "AND",
                    _ => "OR",
                };
                lines.push(format!("{joint} {}", self.premise(condition)));
            }
        }
        lines
    }

    fn premise(&self, condition: &Condition) -> String {
        let network = self.network;
        let variable = condition.variable;
        let element = condition.element as usize;
        let (owner, variables): (_, &[_]) = match variable.owner() {
            Owner::Node => {
                let noun = network.nodes[element].noun().to_uppercase();
                (
                    format!("{noun} {}", self.nodes.get(element)),
                    &NODE_VARIABLES,
                )
            }
            Owner::Link => (self.link_in_rule(element), &LINK_VARIABLES),
            Owner::Network => ("SYSTEM".into(), &SYSTEM_VARIABLES),
        };
        let comparison = match (variable, as_in_epanet(condition.comparison, variable)) {
            (Variable::Status, Comparison::Is) => Some("IS"),
            (Variable::Status, _) => Some("NOT"),
            (_, comparison) => word_for(&COMPARISONS, comparison),
        };
        let value = match variable {
            Variable::Status => condition.state.name().to_uppercase(),
            Variable::Time => clock(condition.value),
            Variable::ClockTime => time_of_day(condition.value),
            _ => number(condition.value / self.sizes.setting(condition.dim(&network.links))),
        };
        let [name, comparison] =
            [word_for(variables, variable), comparison].map(Option::unwrap_or_default);
        format!("{owner} {name} {comparison} {value}")
    }

    fn link_in_rule(&self, link: usize) -> String {
        let noun = self.network.links[link].noun().to_uppercase();
        format!("{noun} {}", self.links.get(link))
    }

    fn orders(&mut self, first: &str, orders: &[Order]) -> Vec<String> {
        let mut lines = Vec::new();
        for order in orders {
            let value = match order.action {
                Some(action) => self.action(order.link, action),
                None => Some("ACTIVE".into()),
            };
            let Some(value) = value else { continue };
            let joint = if lines.is_empty() { first } else { "AND" };
            let is_word = value.starts_with(char::is_alphabetic);
            let variable = if is_word { "STATUS" } else { "SETTING" };
            let link = self.link_in_rule(order.link as usize);
            lines.push(format!("{joint} {link} {variable} IS {value}"));
        }
        lines
    }
}
