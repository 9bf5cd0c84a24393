//! What the controls of each form do to its document.

use super::*;
use crate::forms::{self, Button, Group, Outcome, Row, entry, network_edits, unknown};
use crate::problem::Kind;
use crate::units::Dim;
use serde_json::json;

fn controls(groups: &[Group]) -> Vec<Button> {
    let of_row = |row: &Row| match row {
        Row::Choice(choice) => choice.options.clone(),
        Row::Buttons(buttons) => buttons.clone(),
        Row::Sentence { remove, .. } => Vec::from_iter(remove.clone()),
        Row::Pattern { remove, .. } => vec![remove.clone()],
        _ => Vec::new(),
    };
    groups
        .iter()
        .flat_map(|group| group.all_rows().flat_map(of_row).chain(group.tools.clone()))
        .collect()
}

/// The controls of the whole form and, in a network, those of two nodes and two links.
fn all_controls(kind: Kind, problem: &Problem) -> Vec<Button> {
    if kind != Kind::Network {
        return controls(&forms::of(kind, problem, None));
    }
    let mut all = controls(&forms::of(kind, problem, Some("/nodes/0")));
    for inspected in ["/nodes/1", "/links/0", "/links/1"] {
        all.extend(controls(&forms::of(kind, problem, Some(inspected))[..1]));
    }
    all
}

/// A control may leave a problem with no solution, but never a document that is malformed, and undo
/// restores it.
#[test]
fn every_control_leaves_a_well_formed_document() {
    for problem in EXAMPLES.iter().map(|example| example.problem()) {
        let kind = problem.kind().unwrap();
        let solution = Solution::of(&problem).unwrap();
        for button in all_controls(kind, &problem) {
            let mut changed = problem.clone();
            match (button.action)(Snapshot {
                problem: &problem,
                solution: Some(&solution),
                units: problem.units(),
            }) {
                Outcome::Edit(edits) => {
                    let undo = changed.apply(edits);
                    assert_eq!(
                        changed.edited(undo).0.to_string(),
                        problem.0.to_string(),
                        "{}",
                        button.label
                    );
                    changed.apply(Vec::from_iter(unknown::successor(kind, &changed, &[])));
                }
                Outcome::Open(other) => changed = other,
                Outcome::Say(_) | Outcome::PickFitting(_) => {}
            }
            let error = Solution::of(&changed).err().filter(|error| {
                ["unknown_key", "conflict", "invalid_quantity"].contains(&error.code)
            });
            assert!(
                error.is_none(),
                "“{}” in {}: {error:?}",
                button.label,
                problem.text("/title")
            );
        }
    }
}

#[test]
fn solving_for_another_field_keeps_the_problem() {
    for (id, path, want) in [
        ("pipe-flow", "/diameter", 0.2),
        ("line-summit", "/to/level", 40.0),
        ("junction-three", "/branches/2/level", 9.0),
        ("meter-orifice", "/throat", 0.15),
    ] {
        let problem = example(id);
        let moved = problem.edited(with_snapshot(&problem, |now| unknown::solve_for(now, path)));
        assert!(
            (Solution::of(&moved).unwrap().unknown.unwrap().input.value / want - 1.0).abs() < 1e-3,
            "{id}"
        );
    }
}

#[test]
fn a_field_shows_what_was_typed_or_the_same_in_the_readers_units() {
    let shown = |value: serde_json::Value, units: Units, convert: bool| {
        entry::shown(Some(&value), Dim::Diameter, units, convert)
    };
    assert_eq!(
        shown(json!("12in"), Units::default(), false),
        ("12".into(), Some("in"))
    );
    assert_eq!(
        shown(json!("12 inches"), Units::default(), true),
        ("304.8".into(), Some("mm"))
    );
    assert_eq!(shown(json!(0.3048), US, true), ("12".into(), Some("in")));
    assert_eq!(
        shown(json!("1,000 mm"), US, true),
        ("1,000".into(), Some("mm"))
    );
    assert_eq!(
        shown(json!("1 ft 6 in"), US, false),
        ("1 ft 6 in".into(), None)
    );
    assert_eq!(
        [entry::stored("8 in", "mm"), entry::stored("8", "mm")],
        ["8 in", "8 mm"]
    );
}

#[test]
fn the_briefs_of_the_studies_follow_a_renaming() {
    let mut problem = example("transient-trip");
    problem.0["transient"]["path"] = json!("A B C");
    problem.0["fire_flow"] = json!({ "nodes": ["A", "B"], "hydrant": "B" });
    problem.0["closures"] = json!({ "pipes": "AB, BC" });
    problem.0["fit"] =
        json!({ "measurements": [{ "at": "B", "pressure": 1 }, { "at": "B", "flow": 1 }] });
    problem.apply(network_edits::rename_node(&problem, 2, "The top").unwrap());
    problem.apply(network_edits::rename_link(&problem, 0, "Duty").unwrap());
    problem.apply(network_edits::rename_link(&problem, 2, "Dip").unwrap());
    for (pointer, expected) in [
        ("/transient/path", "A, The top, C"),
        ("/transient/events/0/link", "Duty"),
        ("/fire_flow/nodes/1", "The top"),
        ("/fire_flow/hydrant", "The top"),
        ("/closures/pipes", "AB, Dip"),
        ("/fit/measurements/0/at", "The top"),
        ("/fit/measurements/1/at", "B"),
    ] {
        assert_eq!(problem.text(pointer), expected);
    }
}

#[test]
fn renaming_reversing_and_removing_keep_a_network_whole() {
    let mut problem = example("network-own-guess");
    let flow = |problem: &Problem, id: &str| {
        crate::solve(problem).unwrap().results["links"][id]["flow"]
            .as_f64()
            .unwrap()
    };
    let before = flow(&problem, "BE");
    problem.apply(network_edits::rename_node(&problem, 1, "Mill").unwrap());
    problem.apply(network_edits::rename_link(&problem, 6, "Cross").unwrap());
    problem.apply(network_edits::reverse(&problem, 6));
    assert!((flow(&problem, "Cross") + before).abs() < 1e-9);
    assert!(network_edits::rename_node(&problem, 1, "C").is_err());
    problem.apply(network_edits::remove_node(&problem, 2));
    assert_eq!(
        (problem.list("/links").len(), problem.list("/loops").len()),
        (5, 1)
    );
}

#[test]
fn draining_starts_with_the_time_as_the_answer() {
    let steady = example("line-draining").edited(vec![Edit::remove("/unsteady")]);
    let buttons = all_controls(Kind::Pipeline, &steady);
    let drain = buttons
        .iter()
        .find(|button| button.label == "Tanks drain or fill");
    let Outcome::Edit(edits) = with_snapshot(&steady, |now| (drain.unwrap().action)(now)) else {
        panic!("no edit");
    };
    let solution = Solution::of(&steady.edited(edits)).unwrap();
    assert_eq!(solution.readings()[0].name, "Time taken");
    assert_eq!(solution.results()["unsteady"]["from_level"], 2.0);
}

#[test]
fn reversing_a_link_turns_its_given_flow_round() {
    for given in [json!(0.02), json!("20 L/s"), json!("15 L/s + 5 L/s")] {
        let problem = Problem(json!({
            "kind": "network", "given": { "/links/P/flow": given },
            "nodes": [{ "id": "A", "head": "?" }, { "id": "B", "head": 10 }],
            "links": [{ "id": "P", "from": "A", "to": "B", "resistance": 5000 }],
        }));
        let reversed = problem.edited(network_edits::reverse(&problem, 0));
        let head = crate::solve(&reversed).unwrap().results["unknown"].as_f64();
        assert!((head.unwrap() - 12.0).abs() < 1e-4, "{given}");
    }
}

#[test]
fn sentences_follow_a_renamed_element_and_go_with_a_removed_one() {
    let mut problem = example("time-tariff");
    let cost = |problem: &Problem| {
        crate::simulate(problem).unwrap().results["simulation"]["pumps"].to_string()
    };
    let before = cost(&problem);
    problem.apply(network_edits::rename_node(&problem, 5, "High and dry").unwrap());
    assert_eq!(
        problem.text("/controls/2/sentence"),
        "open P when “High and dry” is below 1 m"
    );
    assert_eq!(cost(&problem), before);
    problem.apply(network_edits::remove_node(&problem, 5));
    assert_eq!(
        (
            problem.list("/controls").len(),
            problem.list("/rules").len()
        ),
        (2, 0)
    );
}
