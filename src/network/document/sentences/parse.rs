//! From the words of a sentence to keys.

use super::words::{Word, after, before, joined};
use crate::network::Comparison::{self, Above, AtLeast, AtMost, Below, Is, IsNot};
use crate::network::{Owner, Variable};
use crate::units::clock;
use crate::words::excerpt;
use serde_json::{Value, json};

type Parsed<T = Value> = Result<T, String>;

const ACTION_FORM: &str = "An action reads “open P1”, “close P1” or “set V1 to 30 m”.";
const CONTROL_FORM: &str = "End with “when T1 is above 5 m”, “after 6 h” or “at 06:00 each day”.";
const CONDITION_FORM: &str = "A condition reads “level of T1 is above 5 m”, \
    “flow in P2 is below 10 L/s”, “P1 is closed” or “time of day is after 22:00”.";

const NOUNS: [&str; 8] = [
    "node",
    "junction",
    "reservoir",
    "tank",
    "link",
    "pipe",
    "pump",
    "valve",
];

/// A longer phrase comes before one that it starts with.
#[rustfmt::skip]
const COMPARISONS: [(&str, Comparison); 22] = [
    ("at least", AtLeast), ("at most", AtMost), ("above", Above), ("over", Above), ("after", Above),
    ("more than", Above), ("below", Below), ("under", Below), ("before", Below), ("less than", Below),
    (">=", AtLeast), ("≥", AtLeast), ("<=", AtMost), ("≤", AtMost), (">", Above), ("<", Below),
    ("not", IsNot), ("<>", IsNot), ("!=", IsNot), ("≠", IsNot), ("=", Is), ("reaches", AtLeast),
];
const VERBS: [&str; 5] = ["is", "rises", "falls", "drops", "goes"];

#[rustfmt::skip]
const MEASURES: [(&str, Variable); 14] = [
    ("time of day", Variable::ClockTime), ("clock time", Variable::ClockTime),
    ("total demand", Variable::TotalDemand), ("fill time", Variable::FillTime),
    ("drain time", Variable::DrainTime), ("time", Variable::Time), ("level", Variable::Level),
    ("head", Variable::Head), ("pressure", Variable::Pressure), ("demand", Variable::Demand),
    ("flow", Variable::Flow), ("setting", Variable::Setting), ("speed", Variable::Setting),
    ("status", Variable::Status),
];

#[rustfmt::skip]
const STATUSES: [(&str, &str); 7] = [
    ("open", "open"), ("on", "open"), ("running", "open"), ("active", "active"),
    ("closed", "closed"), ("off", "closed"), ("stopped", "closed"),
];

fn refusal(words: &[Word], form: &str) -> String {
    match words {
        [] => form.into(),
        _ => format!("“{}” cannot be read. {form}", excerpt(&joined(words))),
    }
}

/// A name, which may follow a word for what it is.
fn name<'a>(words: &[Word<'a>]) -> Option<&'a str> {
    match words {
        [name] => Some(name.text),
        [noun, name] if noun.is_any(&NOUNS) => Some(name.text),
        _ => None,
    }
}

fn action(words: &[Word]) -> Option<Value> {
    let (verb, rest) = words.split_first()?;
    if verb.is("set") {
        let (link, setting) = rest.split_at(rest.iter().position(|word| word.is("to"))?);
        let setting = Some(&setting[1..]).filter(|setting| !setting.is_empty())?;
        return Some(json!({ "link": name(link)?, "setting": joined(setting) }));
    }
    if verb.is_any(&["turn", "switch"]) {
        let (state, link) = rest.split_first()?;
        let status = if state.is("on") {
            "open"
        } else {
            state.is("off").then_some("closed")?
        };
        return Some(json!({ "link": name(link)?, "status": status }));
    }
    let status = if verb.is_any(&["open", "start"]) {
        "open"
    } else if verb.is_any(&["close", "stop", "shut"]) {
        "closed"
    } else {
        verb.is("leave").then_some("unchanged")?
    };
    Some(json!({ "link": name(rest)?, "status": status }))
}

pub fn actions(words: &[Word]) -> Parsed {
    let phrases = words
        .split(|word| word.is("and"))
        .filter(|_| !words.is_empty());
    let read = |phrase| action(phrase).ok_or_else(|| refusal(phrase, ACTION_FORM));
    phrases.map(read).collect()
}

/// What is compared, how, and with what.
struct Compared<'a, 'b> {
    subject: &'a [Word<'b>],
    comparison: Comparison,
    limit: &'a [Word<'b>],
}

fn compared<'a, 'b>(words: &'a [Word<'b>]) -> Option<Compared<'a, 'b>> {
    (1..words.len()).find_map(|at| {
        let (subject, rest) = words.split_at(at);
        let has_verb = rest[0].is_any(&VERBS);
        let rest = &rest[usize::from(has_verb)..];
        let mut phrases = COMPARISONS.iter();
        let found = phrases.find_map(|(phrase, meaning)| Some((*meaning, after(rest, phrase)?)));
        let (comparison, limit) = found.or(words[at].is("is").then_some((Is, rest)))?;
        let is_whole = !limit.is_empty() && !limit[0].is("is");
        is_whole.then_some(Compared {
            subject,
            comparison,
            limit,
        })
    })
}

/// "level of T1", "T1 level" or "time of day": the variable, and the name of its owner if it has one.
fn measured<'a>(subject: &[Word<'a>]) -> Option<(Variable, &'a str)> {
    MEASURES.iter().find_map(|&(phrase, variable)| {
        let owner = match (after(subject, phrase), variable.owner()) {
            (Some([]), Owner::Network) => "",
            (_, Owner::Network) => return None,
            (Some([joint, owner @ ..]), _) if joint.is_any(&["of", "in", "at"]) => name(owner)?,
            _ => name(before(subject, phrase)?)?,
        };
        Some((variable, owner))
    })
}

fn condition(words: &[Word]) -> Option<Value> {
    let found = compared(words)?;
    let status = STATUSES
        .iter()
        .find(|(word, _)| matches!(found.limit, [only] if only.is(word)));
    let (variable, owner) = measured(found.subject).or_else(|| {
        let variable = match found.subject {
            _ if status.is_some() => Variable::Status,
            [_] if !matches!(found.comparison, Is | IsNot) => Variable::Level,
            [noun, _] if noun.is("tank") => Variable::Level,
            _ => return None,
        };
        Some((variable, name(found.subject)?))
    })?;
    let mut keys = json!({ "measure": variable.key() });
    match variable.owner() {
        Owner::Node => keys["node"] = owner.into(),
        Owner::Link => keys["link"] = owner.into(),
        Owner::Network => {}
    }
    let limit = status.map_or(joined(found.limit), |(_, status)| (*status).into());
    keys[found.comparison.key()] = limit.into();
    Some(keys)
}

/// "Or" binds more tightly than "and".
pub fn conditions(words: &[Word]) -> Parsed {
    let read = |phrase| condition(phrase).ok_or_else(|| refusal(phrase, CONDITION_FORM));
    let mut groups = Vec::new();
    for group in words.split(|word| word.is("and")) {
        let phrases = group.split(|word| word.is("or"));
        let mut alternatives: Vec<Value> = phrases.map(read).collect::<Parsed<_>>()?;
        groups.push(match alternatives.len() {
            1 => alternatives.remove(0),
            _ => alternatives.into(),
        });
    }
    Ok(groups.into())
}

/// The keys that say when a control acts.
fn trigger(words: &[Word]) -> Option<Vec<(&'static str, String)>> {
    let (joint, rest) = words.split_first()?;
    if joint.is_any(&["when", "if"]) {
        let found = compared(rest)?;
        let node = match measured(found.subject) {
            Some((Variable::Level | Variable::Pressure, node)) => node,
            Some(_) if found.subject.len() > 1 => return None,
            _ => name(found.subject)?,
        };
        let key = match found.comparison {
            Above | AtLeast => "above",
            Below | AtMost => "below",
            Is | IsNot => return None,
        };
        return Some(vec![("node", node.into()), (key, joined(found.limit))]);
    }
    let endings = ["each day", "every day", "daily"];
    let daily = endings.iter().find_map(|ending| before(rest, ending));
    let time = joined(daily.unwrap_or(rest));
    let is_on_clock = joint.is("at") && clock::read(&time).is_some();
    let key = if daily.is_some() || is_on_clock {
        "clock_time"
    } else {
        "time"
    };
    (!time.is_empty()).then(|| vec![(key, time)])
}

pub fn control(words: &[Word]) -> Parsed {
    let joint = words
        .iter()
        .position(|word| word.is_any(&["when", "if", "at", "after"]));
    let (order, moment) = words.split_at(joint.unwrap_or(words.len()));
    let mut keys = action(order).ok_or_else(|| refusal(order, ACTION_FORM))?;
    for (key, text) in trigger(moment).ok_or_else(|| refusal(moment, CONTROL_FORM))? {
        keys[key] = text.into();
    }
    Ok(keys)
}
