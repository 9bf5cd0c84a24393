//! The form of a transient, and what it adds to a pump, a valve, a pipe or a junction.

use super::events::{brief, event_of};
use super::study::Study;
use crate::forms::action::{Button, edits, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::Grid;
use crate::forms::parts::wall;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::network::briefs::transient::*;
use crate::network::document::read::id_text;
use crate::problem::edit::Edit;
use crate::problem::machine::RPM;
use crate::problem::surge::{
    CLOSURE, CLOSURE_EXPONENT, DURATION, OPENING, TANK_DIAMETER, TIME, WAVE_SPEED,
};
use crate::words::shorten;
use serde_json::json;

const EVENTS: &str = "/transient/events";
const PROTECTIONS: &[&str] = &["surge_tank", "air_vessel", "air_valve"];
const QUESTIONS: &[(&str, &str)] = &[
    ("", "Nothing"),
    ("air_vessel", "An air vessel"),
    ("surge_tank", "A surge tank"),
    ("flywheel", "A flywheel"),
    ("closure_time", "A closure time"),
];

/// "Pump 9"; but one that is called "Pump" or "pump-2" needs no noun.
fn named(noun: &str, id: &str) -> String {
    if id.to_lowercase().starts_with(&noun.to_lowercase()) {
        id.to_owned()
    } else {
        format!("{noun} {id}")
    }
}

fn event_rows(event: &RowBuilder) -> Vec<Row> {
    let name = |key| {
        event
            .problem
            .at(&event.path(key))
            .and_then(id_text)
            .map(|id| shorten(&id, 20))
    };
    let name = name("link").or(name("node")).unwrap_or_default();
    let (title, rows) = if event.has("node") {
        (
            format!("The demand at {name}"),
            vec![Row::Grid(Grid::points(
                event.path("factors"),
                "Factors",
                &[TIME, FACTOR],
            ))],
        )
    } else if event.has("trip") {
        (
            format!("{} trips", named("Pump", &name)),
            vec![event.setting(TRIP, "")],
        )
    } else if event.has("openings") {
        (
            format!("{} moves", named("Valve", &name)),
            vec![Row::Grid(Grid::points(
                event.path("openings"),
                "Openings",
                &[TIME, OPENING],
            ))],
        )
    } else {
        (
            format!("{} closes", named("Valve", &name)),
            vec![
                event.setting(START, "0"),
                event.setting(CLOSURE, ""),
                event.setting(CLOSURE_EXPONENT, "1"),
            ],
        )
    };
    let remove = Button::icon(
        "close",
        format!("Remove the event of {name}"),
        fixed(Edit::remove(event.base.clone())),
    );
    [Row::Heading { title, remove }]
        .into_iter()
        .chain(rows)
        .collect()
}

/// For all pipes, or for one. `empty` is what no value means.
fn wave_rows(owner: &RowBuilder, empty: &'static str) -> Vec<Row> {
    let is_common = owner.base == "/transient";
    let given = owner.option("A value", wall::KEYS, move |snapshot| {
        let usual = ("wave_speed", snapshot.either("1000 m/s", "3300 ft/s"));
        Vec::from_iter(is_common.then_some(usual))
    });
    let options = [given, wall::option(owner)];
    let mut rows = vec![owner.toggle("wall", "Wave speed from", owner.has("wall"), options)];
    if owner.has("wall") {
        rows.extend(wall::rows(&owner.child("wall")));
    } else {
        rows.push(owner.setting(WAVE_SPEED, empty));
    }
    rows
}

pub fn groups(root: &RowBuilder) -> Vec<Group> {
    let brief = root.child("transient");
    let mut rows = Rows::from(vec![brief.setting(DURATION, "")]);
    rows.shown.extend(wave_rows(&brief, "by pipe"));
    for index in 0..root.problem.list(EVENTS).len() {
        rows.shown
            .extend(event_rows(&brief.child("events").child(index)));
    }
    rows.shown.push(Row::Note(
        "Select a pump to trip it, a valve to close it, or a junction to protect it. Grade line picks the profile.",
    ));
    rows.show_if(
        brief.has("path"),
        brief.text("path", "Profile through nodes", TextStyle::Line),
    );
    let is_off = root.problem.at("/transient/column_separation") == Some(&false.into());
    let options = [("Followed", true), ("Ignored", false)].map(|(label, opens)| {
        Button::new(
            label,
            fixed(Edit::set("/transient/column_separation", opens)),
        )
    });
    rows.show_if(
        is_off,
        brief.toggle("column_separation", "Cavities", is_off, options),
    );
    rows.show_if(brief.has("time_step"), brief.setting(TIME_STEP, "to fit"));
    let mut limits = vec![
        brief.setting(MAX_PRESSURE, "none"),
        brief.setting(LEAST_PRESSURE, "boiling"),
        brief.words("protect", "Find", QUESTIONS),
    ];
    if brief.is("protect", "air_vessel") || brief.is("protect", "surge_tank") {
        limits.push(brief.text("protect_at", "At junction", TextStyle::Line));
    }
    vec![
        Group::new("transient", "Water hammer", rows),
        Group::new("limits", "Limits", limits),
    ]
}

fn protection_rows(node: &RowBuilder) -> Vec<Row> {
    let options = [
        node.option("None", PROTECTIONS, |_| Vec::new()),
        node.option("Surge tank", PROTECTIONS, |now| {
            vec![(
                "surge_tank",
                json!({ "diameter": now.either("2 m", "6 ft") }),
            )]
        }),
        node.option("Air vessel", PROTECTIONS, |now| {
            vec![(
                "air_vessel",
                json!({ "gas_volume": now.either("2 m³", "70 ft³") }),
            )]
        }),
        node.option("Air valve", PROTECTIONS, |_| vec![("air_valve", json!({}))]),
    ];
    let chosen = PROTECTIONS.iter().position(|key| node.has(key));
    let mut rows = vec![node.choice(
        "protection",
        "Protection",
        chosen.map(|index| index + 1),
        options,
    )];
    let Some(key) = chosen.map(|index| PROTECTIONS[index]) else {
        return rows;
    };
    let own = node.child(key);
    match key {
        "air_valve" => return [rows, vec![own.setting(OUTLET, "free")]].concat(),
        "surge_tank" => rows.push(own.setting(TANK_DIAMETER, "")),
        _ => rows.extend([
            own.setting(GAS_VOLUME, ""),
            own.setting(GAS_EXPONENT, "1.2"),
        ]),
    }
    rows.extend([
        own.setting(THROTTLE, "none"),
        own.setting(THROTTLE_OUT, "the same"),
    ]);
    rows
}

/// A pump or a valve offers its event in any study, as the one step to a transient.
pub fn element_rows(element: &RowBuilder) -> Vec<Row> {
    let problem = element.problem;
    let is_studied = Study::of(problem) == Study::Transient;
    let is_node = element.base.starts_with("/nodes");
    let mut rows = Vec::new();
    if is_studied && element.has("pump") {
        rows.push(element.child("pump").setting(INERTIA, "0"));
        rows.extend(
            (!element.has("pump/rated_rpm")).then(|| element.child("pump").setting(RPM, "")),
        );
    } else if is_studied && element.has("length") {
        rows.extend(wave_rows(element, "as for all"));
    } else if is_studied && is_node && !element.has("head") && !element.has("tank") {
        rows.extend(protection_rows(element));
    }
    let Some((label, event)) = problem
        .at(&element.base)
        .and_then(event_of)
        .filter(|_| is_studied || !is_node)
    else {
        return rows;
    };
    let is_listed = problem
        .list(EVENTS)
        .iter()
        .any(|own| own["link"] == event["link"] && own["node"] == event["node"]);
    let add = move |snapshot: Snapshot| {
        let mut changes = vec![Edit::set("/study", "transient")];
        if !snapshot.problem.has("/transient") {
            changes.push(brief(snapshot, Some(event.clone())));
        } else if !is_listed {
            changes.push(snapshot.problem.push(EVENTS, event.clone()));
        }
        changes
    };
    if !(is_listed && is_studied) {
        rows.push(Row::Buttons(vec![Button::new(label, edits(add))]));
    }
    rows
}
