//! An example's words go when they stop being true, and the user's never do.

use super::*;
use crate::forms::{self, unknown};
use crate::study::examples::wording::Wording;

fn withdrawn(problem: &Problem, edits: Vec<Edit>) -> Vec<String> {
    let edits = Wording::of(problem).withdraw(&problem.edited(edits));
    edits.iter().map(|edit| edit.path().to_owned()).collect()
}

#[test]
fn no_examples_words_outlive_a_change_of_unknown() {
    for problem in EXAMPLES.iter().map(|example| example.problem()) {
        assert!(withdrawn(&problem, Vec::new()).is_empty());
        let kind = problem.kind().unwrap();
        let inputs = unknown::candidates(kind, &problem, &forms::of(kind, &problem, None));
        if let Some(other) = inputs
            .iter()
            .find(|input| !problem.unknowns().contains(&input.path))
        {
            let edits = with_snapshot(&problem, |now| unknown::solve_for(now, &other.path));
            assert_eq!(
                withdrawn(&problem, edits),
                ["/title", "/notes"],
                "{}",
                problem.text("/title")
            );
        }
    }
}

#[test]
fn a_statement_goes_only_when_what_it_says_has_changed() {
    let as_material = vec![
        Edit::remove("/roughness"),
        Edit::set("/material", "cast_iron"),
    ];
    for (id, edits, gone) in [
        ("pipe-flow", vec![Edit::set("/length", "9 m")], &[][..]),
        ("pipe-flow", as_material, &[]),
        (
            "pipe-flow",
            vec![Edit::set("/roughness", "0.0015 mm")],
            &["/notes"],
        ),
        (
            "pipe-flow",
            vec![Edit::set("/fluid/name", "air")],
            &["/notes"],
        ),
        (
            "line-draining",
            vec![Edit::set("/from/level", "5 m")],
            &["/notes"],
        ),
        (
            "line-series",
            vec![Edit::remove("/elements/5")],
            &["/title", "/notes"],
        ),
        ("moody-point", vec![Edit::set("/compare", "haaland")], &[]),
    ] {
        assert_eq!(withdrawn(&example(id), edits), gone, "{id}");
    }
}

#[test]
fn the_users_own_words_stay_and_are_doubted() {
    let own = example("pipe-flow").edited(vec![Edit::set("/notes", "A main is 500 m long.")]);
    let longer = own.edited(vec![Edit::set("/length", "600 m")]);
    let mut wording = Wording::of(&own);
    assert!(!wording.is_in_doubt(&own) && wording.is_in_doubt(&longer));
    wording.note_writing(&longer);
    assert!(!wording.is_in_doubt(&longer));
    let asks_length = vec![Edit::set("/flow", "1 L/s"), Edit::set("/length", "?")];
    assert_eq!(withdrawn(&own, asks_length), ["/title"]);

    let namesake = example("line-series").edited(vec![
        Edit::set("/title", "A siphon"),
        Edit::remove("/notes"),
    ]);
    assert!(withdrawn(&namesake, vec![Edit::remove("/elements/5")]).is_empty());
}
