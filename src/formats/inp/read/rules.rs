//! `[RULES]`.

use super::{Parser, find};
use crate::formats::inp::keywords::*;
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::section::Section;
use crate::formats::inp::times::seconds;
use crate::network::{Comparison, Condition, Order, Rule, State, ValveKind, Variable};
use crate::problem::field::Range::Any;
use crate::words::excerpt;

const ORDER_OF_CLAUSES: &str = "A rule is RULE, IF, any AND or OR, THEN, any AND, \
    and then perhaps ELSE, any AND, PRIORITY and DISABLED, each on its own line.";

/// The last clause that starts a part of a rule.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Named,
    If,
    Then,
    Else,
    Ended,
}

/// A rule that is being read.
struct Draft<'a> {
    rule: Rule,
    stage: Stage,
    first_line: usize,
    /// Its lines, which are kept as comments if any is at fault.
    text: Vec<&'a str>,
    is_faulty: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn read_rules(&mut self) {
        let mut draft: Option<Draft<'a>> = None;
        self.read_section(Section::Rules, |parser, line| {
            if line.is(0, "RULE") {
                parser.end_rule(draft.take());
                draft = Some(parser.start_rule(line));
                return Ok(());
            }
            let Some(draft) = &mut draft else {
                parser.set_aside(Section::Rules, line, ORDER_OF_CLAUSES);
                return Ok(());
            };
            draft.text.push(line.data());
            if !draft.is_faulty
                && let Err(cause) = parser.clause(draft, line)
            {
                draft.is_faulty = true;
                parser.note_fault(line.number, line.fault(Section::Rules, &cause));
            }
            Ok(())
        });
        self.end_rule(draft);
    }

    fn start_rule(&mut self, line: &Line<'a>) -> Draft<'a> {
        let number = (self.network.rules.len() + 1).to_string();
        let rule = Rule {
            id: line
                .get(1)
                .filter(|id| !id.trim().is_empty())
                .map_or(number, Into::into),
            description: self.network.intern(&line.comments()),
            ..Rule::default()
        };
        Draft {
            rule,
            stage: Stage::Named,
            first_line: line.number,
            text: vec![line.data()],
            is_faulty: false,
        }
    }

    fn end_rule(&mut self, draft: Option<Draft>) {
        let Some(draft) = draft else { return };
        if !draft.is_faulty && !draft.rule.then.is_empty() {
            return self.network.rules.push(draft.rule);
        }
        if !draft.is_faulty {
            let remark = format!(
                "Rule {} has no THEN, so it was left out.",
                excerpt(&draft.rule.id)
            );
            self.remarks.add(draft.first_line, remark);
        }
        self.keep_comments(Section::Rules, &draft.text);
    }

    fn clause(&self, draft: &mut Draft, line: &Line) -> LineResult<()> {
        let rule = &mut draft.rule;
        let is = |word: &str| line.is(0, word);
        match draft.stage {
            Stage::Named if is("IF") => draft.stage = Stage::If,
            Stage::If if is("THEN") => draft.stage = Stage::Then,
            Stage::Then if is("ELSE") => draft.stage = Stage::Else,
            Stage::If | Stage::Then | Stage::Else if is("AND") => {}
            Stage::If if is("OR") => {}
            Stage::Then | Stage::Else | Stage::Ended if is("PRIORITY") || is("DISABLED") => {
                draft.stage = Stage::Ended;
            }
            _ => return Err(ORDER_OF_CLAUSES.into()),
        }
        match (draft.stage, rule.conditions.last_mut()) {
            (Stage::If, Some(group)) if is("OR") => group.push(self.premise(line)?),
            (Stage::If, _) => rule.conditions.push(vec![self.premise(line)?]),
            (Stage::Then, _) => rule.then.push(self.order(line)?),
            (Stage::Else, _) => rule.otherwise.push(self.order(line)?),
            _ if is("DISABLED") => rule.disabled = true,
            _ => rule.priority = line.number(1, "priority", Any)?,
        }
        Ok(())
    }

    /// What a premise is about, and the place of its operator.
    fn subject(&self, line: &Line) -> LineResult<(Variable, u32, usize)> {
        if line.is(1, "SYST") {
            return Ok((
                line.choice(2, "variable of the system", &SYSTEM_VARIABLES)?,
                0,
                3,
            ));
        }
        let (table, noun, variables): (_, _, &[_]) = if line
            .is_any(1, &["NODE", "JUNC", "RESER", "TANK"])
        {
            (&self.nodes, "node", &NODE_VARIABLES)
        } else if line.is_any(1, &["LINK", "PIPE", "PUMP", "VALV"]) {
            (&self.links, "link", &LINK_VARIABLES)
        } else {
            return Err("A premise is about a NODE, JUNCTION, RESERVOIR, TANK, LINK, PIPE, PUMP, VALVE or the SYSTEM.".into());
        };
        let element = find(table, line.word(2, noun)?, noun)?;
        Ok((
            line.choice(3, &format!("variable of a {noun}"), variables)?,
            element,
            4,
        ))
    }

    fn premise(&self, line: &Line) -> LineResult<Condition> {
        let (variable, element, at) = self.subject(line)?;
        let comparison = line.choice(at, "comparison", &COMPARISONS)?;
        let mut condition = Condition {
            variable,
            element,
            comparison: as_in_epanet(comparison, variable),
            value: 0.0,
            state: State::Open,
        };
        match variable {
            Variable::Status if matches!(comparison, Comparison::Is | Comparison::IsNot) => {
                condition.state = line.choice(at + 1, "status", &STATES)?;
            }
            Variable::Status => return Err("A status goes with IS or NOT.".into()),
            Variable::Time | Variable::ClockTime => {
                set_time(&mut condition, seconds(line, at + 1)?)
            }
            _ => {
                let size = self.sizes.setting(condition.dim(&self.network.links));
                condition.value = line.number(at + 1, "value", Any)? * size;
            }
        }
        Ok(condition)
    }

    /// Only the id and the value count.
    fn order(&self, line: &Line) -> LineResult<Order> {
        let index = find(&self.links, line.word(2, "link")?, "link")?;
        let link = &self.network.links[index as usize];
        let is_general = link
            .valve()
            .is_some_and(|valve| valve.kind == ValveKind::Gpv);
        if link.has_check_valve() {
            return Err("A rule cannot act on a check valve.".into());
        }
        if is_general && line.choice(5, "status", &STATES).is_err() {
            return Err("A general-purpose valve has no setting. Use OPEN or CLOSED.".into());
        }
        let action = (!line.is(5, "ACTIVE")).then(|| self.action(line, 5, index as usize));
        Ok(Order {
            link: index,
            action: action.transpose()?,
        })
    }
}

/// EPANET's 1:05 is a second short, so that it is already past at 1:05.
fn set_time(condition: &mut Condition, seconds: f64) {
    let is_short = seconds < seconds.round() && seconds.round() - seconds < 1e-3;
    condition.value = if is_short {
        seconds.round()
    } else {
        seconds.floor()
    };
    condition.comparison = match condition.comparison {
        Comparison::Above if is_short => Comparison::AtLeast,
        Comparison::AtMost if is_short => Comparison::Below,
        other => other,
    };
}
