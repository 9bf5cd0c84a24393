//! Conditions, optima and shared unknowns, in the forms and in study.

use super::*;
use crate::forms::{self, Outcome, givens, network_edits, unknown};
use crate::problem::Kind;
use crate::study::{practice, what_if};

fn pressed(problem: &Problem, label: &str) -> Problem {
    let groups = forms::of(problem.kind().unwrap(), problem, None);
    let mut tools = groups.iter().flat_map(|group| &group.tools);
    let button = tools.find(|button| button.label == label).unwrap();
    match with_snapshot(problem, |now| (button.action)(now)) {
        Outcome::Edit(edits) => problem.edited(edits),
        _ => panic!("“{label}” edits nothing"),
    }
}

fn result(problem: &Problem, pointer: &str) -> f64 {
    let results = crate::solve(problem).unwrap().results;
    results.pointer(pointer).unwrap().as_f64().unwrap()
}

#[test]
fn removing_a_condition_keeps_the_answer() {
    let label = "Remove the condition on head, node C";
    let plain = pressed(&example("network-diameter"), label);
    assert!(!plain.has("/given") && plain.unknowns().is_empty());
    assert!((result(&plain, "/nodes/C/head") - 30.0).abs() < 0.01);
}

#[test]
fn a_condition_follows_its_part() {
    let network = example("network-diameter");
    let renamed = network.edited(network_edits::rename_node(&network, 3, "Mill/2").unwrap());
    assert!((result(&renamed, "/nodes/Mill~12/head") - 30.0).abs() < 1e-6);

    let pipes = Problem(json!({
        "kind": "parallel", "flow": "?", "head_loss": "?h", "given": { "/pipes/1/flow": 0.1 },
        "pipes": [{ "resistance": 100 }, { "resistance": 400 }],
    }));
    for label in ["Remove pipe 1", "Duplicate pipe 1"] {
        assert!((result(&pressed(&pipes, label), "/unknowns/h") - 4.0).abs() < 1e-6);
    }
}

#[test]
fn two_fields_come_to_share_an_unknown() {
    let mut duct = example("pipe-duct");
    duct.apply(with_snapshot(&duct, |now| {
        unknown::solve_for(now, "/section/width")
    }));
    let sharings = unknown::sharings(Kind::Pipe, &duct, &forms::of(Kind::Pipe, &duct, None));
    let height = sharings.iter().find(|one| one.name == "Height").unwrap();
    duct.apply(unknown::share(&duct, height));
    let side = result(&duct, "/unknowns/a");
    assert!((result(&duct, "/velocity") * side * side - 0.8).abs() < 1e-9);
}

#[test]
fn study_asks_for_the_freed_unknown_and_varies_the_condition() {
    let problem = example("network-diameter");
    let solution = Solution::of(&problem).unwrap();
    let asked = practice::question(&solution).unwrap();
    assert_eq!(asked.name, "Diameter, link BC");
    let inputs = what_if::inputs(&problem, &solution);
    let has = |name: &str| inputs.iter().any(|(own, _)| own == name);
    assert!(has("Head, node C") && !has("Diameter, link BC"));
}

#[test]
fn a_handout_states_the_question() {
    for (id, words) in [
        ("line-best-nozzle", "Make it: Greatest"),
        ("network-diameter", "Head: 30"),
        ("pipe-square", "Height: a, to be found"),
    ] {
        let problem = example(id);
        let tables = givens::tables(problem.kind().unwrap(), &problem, problem.units(), false);
        let cells = &tables[0].columns[1].cells;
        assert!(cells.iter().any(|cell| cell.text.contains(words)), "{id}");
    }
}

#[test]
fn a_network_too_large_to_search_is_refused_with_advice() {
    let nodes = Vec::from_iter((0..1001).map(|id| json!({ "id": id })));
    let problem = example("network-diameter").edited(vec![Edit::set("/nodes", nodes)]);
    let error = crate::solve(&problem).unwrap_err();
    assert!(error.code == "too_large" && error.message.contains("remove the condition"));
}

#[test]
fn a_condition_goes_with_its_node_or_link() {
    let more = vec![
        Edit::set("/given/~1links~1AB~1flow", "40 L/s"),
        Edit::set("/minimise", "/links/AC/velocity"),
    ];
    let problem = example("network-diameter").edited(more);
    let without_c = problem.edited(network_edits::remove_node(&problem, 3));
    assert_eq!(without_c.given(), ["/links/AB/flow"]);
    assert!(!without_c.has("/minimise"));
    let without_ab = without_c.edited(network_edits::remove_links(&without_c, &[1]));
    assert!(!without_ab.has("/given"));
}
