//! Searching the fittings and the examples by a problem's words.

use super::*;
use crate::forms::pipeline::{self, Offer};

#[test]
fn a_problems_words_find_its_fitting_first() {
    for (typed, first) in [
        ("contraction", "Contraction or expansion"),
        ("sudden enlargement", "Contraction or expansion"),
        ("open globe", "Globe valve, generic"),
        ("valve, globe, fully open", "Globe valve, generic"),
        ("gate valve half open", "Gate valve, by opening"),
        ("90 degree elbow", "90° elbow, short radius"),
        ("two standard 90° elbows", "90° elbow, short radius"),
        ("45 deg bend", "45° elbow, threaded, generic"),
        ("square-edged inlet", "Entrance, sharp"),
        ("re-entrant", "Entrance, re-entrant"),
        ("bellmouth", "Entrance, slightly rounded"),
        ("non-return valve", "Swing check valve, screwed"),
        ("Le/D", "An equivalent length of your own, Le/D"),
        (
            "equivalent length",
            "An equivalent length of your own, Le/D",
        ),
    ] {
        assert_eq!(pipeline::search(typed, true)[0].title(), first, "{typed}");
    }
    assert!(pipeline::search("zebra", true).is_empty());
    assert!(matches!(
        pipeline::search("contraction", false)[..],
        [Offer::OwnK]
    ));
}

#[test]
fn a_problems_words_find_examples() {
    for (typed, id) in [
        ("contraction", "line-series"),
        ("Le/D", "pipe-fanning"),
        ("equivalent length", "pipe-fanning"),
        ("90 degree elbow", "line-tap"),
        ("open globe", "line-tap"),
        ("emptying a tank", "line-draining"),
        ("hazen-williams", "pipe-hazen"),
    ] {
        let found = Vec::from_iter(
            EXAMPLES
                .iter()
                .filter(|one| one.matches(typed))
                .map(|one| one.id),
        );
        assert!(
            found.contains(&id) && found.len() < 15,
            "{typed}: {found:?}"
        );
    }
}

#[test]
fn a_change_of_section_always_has_a_pipe_on_each_side() {
    let mut line = crate::study::examples::blank(crate::problem::Kind::Pipeline, false);
    line.apply(with_snapshot(&line, |now| {
        pipeline::add_fitting(now, "/elements", Offer::Transition)
    }));
    let types = |line: &Problem| {
        Vec::from_iter(line.list("/elements").iter().map(|one| one["type"].clone()))
    };
    let whole = ["fitting", "pipe", "transition", "pipe", "fitting"];
    assert_eq!(types(&line), whole);
    line.apply(vec![Edit::remove("/elements/2")]);
    line.apply(with_snapshot(&line, |now| {
        pipeline::add_fitting(now, "/elements", Offer::Transition)
    }));
    assert_eq!(types(&line), whole);
}
