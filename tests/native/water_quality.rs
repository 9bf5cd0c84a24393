//! Water quality against closed forms, and the two balances on random networks.

use crate::*;
use proptest::prelude::*;
use serde_json::json;
use std::f64::consts::PI;

/// One pipe of 200 mm, whose water takes `travel` seconds from the reservoir to the tap.
fn one_pipe(travel: f64, flow: f64, quality: Value) -> Value {
    let length = travel * flow / (PI * 0.01);
    json!({
        "kind": "network", "duration": "12 h", "quality_step": "1 min", "quality": quality,
        "nodes": [{ "id": "R", "head": 500, "initial_concentration": 2 }, { "id": "J", "demand": flow }],
        "links": [{ "id": "P", "from": "J", "to": "R", "length": length, "diameter": 0.2, "hazen_williams": 130 }],
    })
}

#[test]
fn the_age_at_the_end_of_a_pipe_is_its_travel_time() {
    for_random(40, (10.0..36_000.0, 1e-4..0.03), |(travel, flow)| {
        let answer = simulate(&one_pipe(
            travel,
            flow,
            json!({ "type": "age", "tolerance": 0 }),
        ));
        assert_close(
            number(&answer, "/simulation/nodes/J/quality/12"),
            travel,
            1e-6,
        );
    });
}

#[test]
fn first_order_decay_is_exponential_in_the_travel_time() {
    let quality = json!({ "type": "chemical", "bulk_rate": -2, "tolerance": 0 });
    let answer = simulate(&one_pipe(21_600.0, 0.01, quality));
    let want = 2.0 * f64::exp(-0.5);
    assert_close(
        number(&answer, "/simulation/nodes/J/quality/12"),
        want,
        1e-3,
    );
}

#[test]
fn growth_without_bound_stops_the_run() {
    let quality = json!({ "type": "chemical", "bulk_rate": 50, "bulk_order": 3 });
    let answer = simulate(&one_pipe(21_600.0, 0.01, quality));
    assert!(answer.warnings[0].message.contains("grows without bound"));
    assert!(!answer.results["simulation"].to_string().contains("null"));
}

/// The tariff example with other sizes and demands, and with a booster that may drive water round a loop.
fn varied(sizes: &[f64], choices: [usize; 4]) -> Value {
    let mut document = example("time-tariff");
    for (link, size) in (1..6).zip(sizes) {
        document["links"][link]["diameter"] = json!(0.1 + 0.2 * size);
    }
    for (node, size) in (1..5).zip(&sizes[5..]) {
        document["nodes"][node]["demand"] = json!(0.02 * size - 0.003);
    }
    let [mixing, source, kind, layout] = choices;
    let tank = &mut document["nodes"][5]["tank"];
    tank["diameter"] = json!(5.0 + 10.0 * sizes[9]);
    tank["mixing"] = ["complete", "two_compartment", "fifo", "lifo"][mixing].into();
    tank["inlet_share"] = json!(0.3);
    tank["overflow"] = (layout % 2 == 0).into();
    if layout >= 2 {
        let booster =
            json!({ "id": "U", "from": "D", "to": "B", "pump": { "curve": [[0.02, 4]] } });
        document["links"].as_array_mut().unwrap().push(booster);
    }
    let source_type = ["concentration", "mass", "flow_paced", "setpoint"][source];
    document["nodes"][0]["initial_concentration"] = json!(1);
    document["nodes"][2 + 3 * (layout % 2)]["source"] =
        json!({ "type": source_type, "strength": 2 });
    document["quality"] = json!({
        "type": (["age", "trace", "chemical"][kind]), "node": "B", "bulk_rate": -1, "wall_rate": "-0.3 m/d",
    });
    document
}

#[test]
fn water_and_what_it_carries_are_conserved() {
    let sizes = prop::collection::vec(0.0..1.0, 10);
    for_random(
        150,
        (sizes, [0..4usize, 0..4, 0..3, 0..4]),
        |(sizes, choices)| {
            let document = varied(&sizes, choices);
            let answer = simulate(&document);
            let term =
                |balance: &str, key: &str| number(&answer, &format!("/simulation/{balance}/{key}"));
            // A tank is called full or empty within a second of being so.
            for (balance, tolerance) in [("water_balance", 1e-3), ("mass_balance", 1e-3)] {
                let gained =
                    ["stored_at_start", "supplied", "reacted"].map(|key| term(balance, key));
                let lost = ["drawn", "spilled", "stored_at_end"].map(|key| term(balance, key));
                let gap = gained.iter().sum::<f64>() - lost.iter().sum::<f64>();
                let whole: f64 = gained.iter().map(|term| term.abs()).sum();
                assert!(
                    gap.abs() <= tolerance * whole,
                    "{balance}: {gained:?} {lost:?}\n{document}"
                );
            }
            let last = answer.results["simulation"]["times"]
                .as_array()
                .unwrap()
                .len()
                - 1;
            let depth = number(&answer, &format!("/simulation/nodes/T/head/{last}")) - 44.0;
            let area = PI / 4.0 * (5.0 + 10.0 * sizes[9]).powi(2);
            assert!(
                last < 24 || (term("water_balance", "stored_at_end") - area * depth).abs() < 1e-6
            );
        },
    );
}
