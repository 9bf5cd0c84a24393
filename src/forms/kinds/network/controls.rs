//! Controls and rules, as sentences.

use crate::forms::action::{Button, edits, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Row, Rows};
use crate::forms::snapshot::Snapshot;
use crate::network::document::fields::PRIORITY;
use crate::network::document::read::id_text;
use crate::network::document::sentences::Part;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::units::Dim;
use crate::words::shorten;
use serde_json::{Value, json};

/// With more sentences than these they are folded away, and then listed only with their links.
const MOST_SHOWN: usize = 8;
const MOST_LISTED: usize = 150;

const HELP: &str = "A control opens, closes or sets a link “when T1 is above 5 m”, “after 6 h” or \
    “at 06:00 each day”. A rule can join conditions with “and” and “or”.";

/// The edit that puts `typed` at `path`. A control keeps what the sentence does not say.
pub fn sentence_edit(problem: &Problem, path: &str, part: Part, typed: String) -> Edit {
    if part != Part::Control {
        return Edit::set(path, typed);
    }
    let mut control = json!({ "sentence": typed });
    for key in ["disabled", "description"] {
        if let Some(value) = problem.at(&format!("{path}/{key}")) {
            control[key] = value.clone();
        }
    }
    Edit::set(path, control)
}

fn remove(path: &str, name: &str) -> Option<Button> {
    Some(Button::icon(
        "close",
        format!("Remove {name}"),
        fixed(Edit::remove(path)),
    ))
}

fn control_rows(root: &RowBuilder, index: usize) -> Vec<Row> {
    let control = root.child("controls").child(index);
    let mut rows = vec![Row::Sentence {
        path: control.base.clone(),
        label: format!("Control {}", index + 1),
        part: Part::Control,
        remove: remove(&control.base, &format!("control {}", index + 1)),
    }];
    if control.has("disabled") {
        rows.push(control.yes_or_no("disabled", "Switched off"));
    }
    rows
}

fn rule_rows(root: &RowBuilder, index: usize) -> Vec<Row> {
    let rule = root.child("rules").child(index);
    let id = root.problem.at(&rule.path("id")).and_then(id_text);
    let id = id.map_or((index + 1).to_string(), |id| shorten(&id, 16));
    let sentence = |key: &str, label: String, part, remove| Row::Sentence {
        path: rule.path(key),
        label,
        part,
        remove,
    };
    let mut rows = vec![
        sentence(
            "if",
            format!("Rule {id}: if"),
            Part::Conditions,
            remove(&rule.base, &format!("rule {id}")),
        ),
        sentence("then", "then".into(), Part::Actions, None),
        sentence("else", "else".into(), Part::Actions, None),
    ];
    if root.problem.list("/rules").len() > 1 || rule.has("priority") {
        rows.push(rule.setting(PRIORITY, "0"));
    }
    if rule.has("disabled") {
        rows.push(rule.yes_or_no("disabled", "Switched off"));
    }
    rows
}

pub fn group(root: &RowBuilder) -> Group {
    let [controls, rules] = ["/controls", "/rules"].map(|list| root.problem.list(list).len());
    let control_rows = (0..controls.min(MOST_LISTED)).flat_map(|index| control_rows(root, index));
    let rule_rows = (0..rules.min(MOST_LISTED / 3)).flat_map(|index| rule_rows(root, index));
    let mut all = Vec::from_iter(control_rows.chain(rule_rows));
    if controls > MOST_LISTED || rules > MOST_LISTED / 3 {
        all.push(Row::Note(
            "The rest are too many to list. Select a link to see its own.",
        ));
    }
    all.push(Row::Buttons(vec![
        Button::new("Add a control", edits(add_control)),
        Button::new("Add a rule", edits(add_rule)),
    ]));
    if controls + rules > 0 {
        all.push(Row::Note(HELP));
    }
    let mut rows = Rows::default();
    // One that grows past the limit while it is being written does not fold up.
    if controls + 3 * rules <= MOST_SHOWN || !root.has("epanet") {
        rows.shown = all;
    } else {
        rows.folded = all;
    }
    Group::new("controls", "Controls and rules", rows)
}

/// The controls and rules that act on the link `id`, if they are not all in plain view.
pub fn acting_on(root: &RowBuilder, id: &str) -> Vec<Row> {
    let [controls, rules] = ["/controls", "/rules"].map(|list| root.problem.list(list));
    if controls.len() + 3 * rules.len() <= MOST_SHOWN || !root.has("epanet") {
        return Vec::new();
    }
    // One that is half typed cannot be read, and stays in view.
    let acts = |keys: Option<Value>| {
        keys.is_none_or(|keys| {
            let orders = keys
                .as_array()
                .map_or(std::slice::from_ref(&keys), Vec::as_slice);
            orders
                .iter()
                .any(|order| id_text(&order["link"]).as_deref() == Some(id))
        })
    };
    let own_controls =
        (0..controls.len()).filter(|index| acts(Part::Control.keys(&controls[*index])));
    let own_rules = (0..rules.len()).filter(|index| {
        ["then", "else"]
            .iter()
            .any(|key| acts(Part::Actions.keys(&rules[*index][key])))
    });
    let mut rows = Vec::from_iter(
        own_controls
            .take(MOST_SHOWN)
            .flat_map(|index| control_rows(root, index)),
    );
    rows.extend(
        own_rules
            .take(MOST_SHOWN)
            .flat_map(|index| rule_rows(root, index)),
    );
    rows
}

/// The first pump, or else the first link.
fn likely_link(problem: &Problem) -> Value {
    let links = problem.list("/links");
    let pump = links.iter().find(|link| !link["pump"].is_null());
    pump.or(links.first())
        .map_or("P1".into(), |link| link["id"].clone())
}

/// It stops a pump when the first tank is nearly full, if there is one.
fn add_control(snapshot: Snapshot) -> Vec<Edit> {
    let problem = snapshot.problem;
    let mut control = json!({ "link": likely_link(problem), "status": "closed" });
    let network = snapshot
        .solution
        .and_then(|solution| solution.network())
        .map(|solved| &solved.network);
    match network.and_then(|network| Some((network, network.tanks().next()?))) {
        Some((network, (node, tank))) => {
            control["node"] = network.node_id(node).into();
            control["above"] = snapshot.typed(0.9 * tank.max_level, Dim::Length);
        }
        None => control["time"] = "12 h".into(),
    }
    vec![problem.push("/controls", control)]
}

fn add_rule(snapshot: Snapshot) -> Vec<Edit> {
    let link = likely_link(snapshot.problem);
    let rule = json!({
        "if": [
            { "measure": "clock_time", "at_least": "17:00" },
            { "measure": "clock_time", "below": "19:00" },
        ],
        "then": [{ "link": link, "status": "closed" }],
        "else": [{ "link": link, "status": "open" }],
    });
    vec![snapshot.problem.push("/rules", rule)]
}
