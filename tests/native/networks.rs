//! Networks against EPANET, and the awkward ones.

use crate::*;
use serde_json::json;
use std::io::Write;

/// Within 5 mm of head, and 0.01 L/s + 0.1 % of flow.
pub fn agree(name: &str, answer: &Answer, want: &Value) {
    let isolated = |id: &String| {
        want["isolated"]
            .as_array()
            .is_some_and(|ids| ids.contains(&id.as_str().into()))
    };
    let nodes = || {
        want["nodes"]
            .as_object()
            .unwrap()
            .iter()
            .map(|(id, head)| (id, head.as_f64().unwrap()))
    };
    // EPANET pulls a cut-off demand through its closed link, so then none of its numbers apply.
    if let Some((id, _)) = nodes().find(|(id, head)| isolated(id) && *head < -1e5) {
        return assert!(answer.results["nodes"][id]["head"].is_null(), "{name}");
    }
    for (id, head) in nodes().filter(|(id, _)| !isolated(id)) {
        let got = answer.results["nodes"][id]["head"].as_f64().unwrap();
        assert!(
            (got - head).abs() <= 0.005,
            "{name}: the head at {id} is {got}, not {head}"
        );
    }
    for (id, flow) in want["links"].as_object().unwrap() {
        let got = answer.results["links"][id]["flow"].as_f64().unwrap();
        let flow = flow.as_f64().unwrap();
        assert!(
            (got - flow).abs() <= 1e-5 + 1e-3 * flow.abs(),
            "{name}: the flow in {id} is {got}, not {flow}"
        );
    }
    assert!(
        number(answer, "/residuals/head") <= 1e-5
            && number(answer, "/residuals/continuity") <= 1e-6,
        "{name}"
    );
}

/// The folder of public networks, which is not part of the repository.
pub fn public() -> Option<PathBuf> {
    let folder =
        root().join(std::env::var("GRADELINE_NETWORKS").unwrap_or("../shared/networks".into()));
    if !folder.exists() {
        // Written directly, since the harness hides what a passing test prints.
        let notice = format!(
            "skipped: the public networks are not at {}\n",
            folder.display()
        );
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    folder.exists().then_some(folder)
}

#[test]
fn each_feature_matches_epanet() {
    for want in read_json("tests/reference/networks.json")
        .as_array()
        .unwrap()
    {
        let name = want["name"].as_str().unwrap();
        agree(
            name,
            &solve_bytes(
                &std::fs::read(root().join("tests/reference/networks").join(name)).unwrap(),
            )
            .unwrap(),
            want,
        );
    }
}

#[test]
pub fn public_networks_match_epanet() {
    for path in public().iter().flat_map(|folder| files(folder, "inp")) {
        let answer = solve_bytes(&std::fs::read(&path).unwrap())
            .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        agree(
            &path.display().to_string(),
            &answer,
            &read_json(path.with_extension("expected.json")),
        );
    }
}

fn by_hand(path: &Path) -> Answer {
    let document =
        serde_json::to_value(Problem::from_bytes(&std::fs::read(path).unwrap()).unwrap()).unwrap();
    solve(&with(&document, "/solver", "hardy_cross"))
}

#[test]
fn hardy_cross_solves_the_public_examples() {
    for path in public()
        .iter()
        .flat_map(|folder| ["Net1", "Net2", "Net3"].map(|name| folder.join(name)))
    {
        let answer = by_hand(&path.with_extension("inp"));
        assert_eq!(answer.results["solver"], "hardy_cross");
        agree(
            &path.display().to_string(),
            &answer,
            &read_json(path.with_extension("expected.json")),
        );
    }
}

#[test]
fn hardy_cross_handles_pumps_and_says_when_it_cannot_apply() {
    for want in read_json("tests/reference/networks.json")
        .as_array()
        .unwrap()
    {
        let name = want["name"].as_str().unwrap();
        let answer = by_hand(&root().join("tests/reference/networks").join(name));
        let barred = ["-valves.inp", "emitters", "leakage", "controls"]
            .iter()
            .any(|word| name.contains(word))
            && !name.contains("check");
        assert_eq!(
            (
                warns(&answer, "solver_changed"),
                answer.results["solver"] == "gradient"
            ),
            (barred, barred),
            "{name}"
        );
        agree(name, &answer, want);
    }
}

fn plain(nodes: Value, links: &[(&str, &str, f64)]) -> Value {
    let links: Vec<Value> = links
        .iter()
        .enumerate()
        .map(|(i, (from, to, r))| {
            json!({
                "id": format!("P{i}"), "from": from, "to": to, "resistance": r,
            })
        })
        .collect();
    json!({ "kind": "network", "solver": "hardy_cross", "nodes": nodes, "links": links })
}

#[test]
fn the_loops_found_in_a_grid_are_its_blocks() {
    let answer = solve(&example("network-grid"));
    let sizes: Vec<usize> = answer.results["loops"]
        .as_array()
        .unwrap()
        .iter()
        .map(|legs| legs.as_array().unwrap().len())
        .collect();
    assert_eq!(sizes, [4; 10]);
    assert_eq!(
        solve(&example("network-two-loops")).results["loops"],
        json!([["AB", "BE", "-FE", "-AF"], ["BC", "CD", "-ED", "-BE"]])
    );
}

#[test]
fn idle_loops_and_still_starts_work() {
    let nodes = json!([
        { "id": "R", "head": 10 },
        { "id": "S", "head": 1 },
        { "id": "A" },
        { "id": "B" },
        { "id": "C" },
    ]);
    let network = plain(
        nodes,
        &[
            ("R", "A", 400.0),
            ("S", "A", 500.0),
            ("A", "B", 1.0),
            ("B", "C", 1.0),
            ("C", "A", 1.0),
        ],
    );
    for solver in ["hardy_cross", "gradient"] {
        let answer = solve(&with(&network, "/solver", solver));
        assert_close(number(&answer, "/links/P1/flow"), -0.1, 1e-6);
        assert_eq!(number(&answer, "/links/P3/flow"), 0.0);
    }
}

#[test]
fn starting_flows_that_do_not_balance_are_refused_by_node_and_amount() {
    let error = try_solve(&with(
        &example("network-own-guess"),
        "/links/1/initial_flow",
        "55 L/s",
    ))
    .unwrap_err();
    assert_eq!(
        error.message,
        "The starting flows do not balance at node B: 5\u{a0}L/s more leaves than enters."
    );
    assert!(error.more[0].message.contains("node C"));
}

#[test]
fn the_users_loops_are_checked_and_completed() {
    let network = example("network-own-guess");
    let error = try_solve(&with(&network, "/loops/0/1", "-BE")).unwrap_err();
    assert!(
        error.code == "invalid_loop" && error.message.contains("B and E"),
        "{error}"
    );
    let answer = solve(&with(
        &network,
        "/loops",
        json!([["AB", "BC", "CD", "-ED", "-FE", "-AF"]]),
    ));
    assert!(warns(&answer, "loops_added"));
    assert_close(
        number(&answer, "/links/BE/flow"),
        number(&solve(&network), "/links/BE/flow"),
        1e-6,
    );
}

#[test]
fn an_iteration_that_does_not_converge_is_an_error() {
    // Four loops all correct one stiff pipe at once, and together overshoot it.
    let network = plain(
        json!([{ "id": "A", "head": 10 }, { "id": "B", "demand": 0.1 }]),
        &[
            ("A", "B", 1e6),
            ("A", "B", 1.0),
            ("A", "B", 2.0),
            ("A", "B", 3.0),
            ("A", "B", 4.0),
        ],
    );
    let loops = json!([["P0", "-P1"], ["P0", "-P2"], ["P0", "-P3"], ["P0", "-P4"]]);
    let error = try_solve(&with(
        &with(&network, "/loops", loops),
        "/update",
        "simultaneous",
    ))
    .unwrap_err();
    assert!(
        error.code == "not_converged" && error.message.contains("Hardy Cross"),
        "{error}"
    );
}

#[test]
fn demands_without_a_fixed_head_must_balance() {
    let error = try_solve(&with(
        &example("network-resistances"),
        "/nodes/1/demand",
        "25 L/s",
    ))
    .unwrap_err();
    assert!(
        error.code == "unbalanced" && error.message.contains("5.000"),
        "{error}"
    );
}

#[test]
fn cut_off_nodes_are_named_with_their_link_and_the_rest_solves() {
    let network = plain(
        json!([
            { "id": "R", "head": 10 },
            { "id": "A", "demand": 0.1 },
            { "id": "Far", "demand": 0.2 },
        ]),
        &[("R", "A", 400.0), ("A", "Far", 1.0)],
    );
    let answer = solve(&with(&network, "/links/1/status", "closed"));
    assert_close(number(&answer, "/nodes/A/head"), 6.0, 1e-9);
    assert!(
        answer.results["nodes"]["Far"]["head"].is_null()
            && answer.results["nodes"]["Far"]["pressure"].is_null()
    );
    assert!(
        answer.warnings[0].message.contains("Far") && answer.warnings[0].message.contains("P1")
    );
}

#[test]
fn controls_that_undo_each_other_are_named() {
    let network = plain(
        json!([{ "id": "R", "head": 50 }, { "id": "A", "demand": 0.1 }]),
        &[("R", "A", 4000.0), ("R", "A", 100.0)],
    );
    let controls = json!([
        { "link": "P1", "status": "closed", "node": "A", "above": "30 m" },
        { "link": "P1", "status": "open", "node": "A", "below": "20 m" },
    ]);
    let error = try_solve(&with(&network, "/controls", controls)).unwrap_err();
    assert!(
        error.code == "cycling" && error.message.contains("pipe P1"),
        "{error}"
    );
}

#[test]
fn a_pump_may_draw_from_a_full_tank() {
    let file = "[JUNCTIONS]\nJ 0 30\n[TANKS]\nT 10 5 0 5 10\n[PUMPS]\nP T J HEAD c\n\
        [CURVES]\nc 30 25\n[OPTIONS]\nUnits LPS";
    assert_close(
        number(&solve_bytes(file.as_bytes()).unwrap(), "/nodes/J/head"),
        40.0,
        1e-6,
    );
}

#[test]
fn what_is_not_simulated_is_listed() {
    let file = "[JUNCTIONS]\nJ 0 1\n[RESERVOIRS]\nR 9\n[PIPES]\nP R J 10 8 100\n\
        [RULES]\nRULE 1\nIF SYSTEM TIME > 2\nTHEN PIPE P STATUS IS CLOSED\n\
        [OPTIONS]\nQuality Chemical\n[QUALITY]\nJ 1\n[TIMES]\nDuration 24";
    let message = &solve_bytes(file.as_bytes()).unwrap().warnings[0].message;
    assert!(
        message.contains("later time steps, rules and water quality"),
        "{message}"
    );
}

#[test]
fn an_emitter_with_a_high_exponent_and_a_tiny_coefficient_is_solved() {
    for (exponent, level) in [(6, 50.0), (6, 300.0), (10, 50.0), (10, 300.0)] {
        let file = format!(
            "[JUNCTIONS]\nA 0 5\n[RESERVOIRS]\nR {level}\n[PIPES]\n1 R A 1000 200 100\n\
             [EMITTERS]\nA 1e-10\n[OPTIONS]\nUnits LPS\nEmitter Exponent {exponent}\n"
        );
        let answer = solve_bytes(file.as_bytes()).unwrap();
        let head = number(&answer, "/nodes/A/head");
        let flow = number(&answer, "/links/1/flow");
        // The emitter's law and Hazen-Williams meet at one point only.
        assert_close(flow - 0.005, 1e-13 * head.powi(exponent), 1e-4);
        let loss = 10.667 * 1000.0 * (flow / 100.0).powf(1.852) / 0.2f64.powf(4.871);
        assert_close(level - head, loss, 1e-3);
    }
}
