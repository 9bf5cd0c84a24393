//! Transients in networks, against closed forms. `tests/cases/transient.json` has whole systems.

use crate::*;
use serde_json::json;
use std::f64::consts::FRAC_PI_4;

const G: f64 = 9.81;
const AREA: f64 = FRAC_PI_4 * 0.25;
/// a/(g A) of the pipes here.
const IMPEDANCE: f64 = 1000.0 / (G * AREA);

fn pipe(from: &str, to: &str, length: f64) -> Value {
    json!({ "id": format!("{from}{to}"), "from": from, "to": to, "length": length, "diameter": 0.5, "friction_factor": 1e-9 })
}

/// A reservoir at `head` feeds A through 1000 m of pipe with no friction. A valve lets 1 m/s out, and slams at once.
fn slam(head: f64, duration: f64) -> Value {
    let valve = json!({ "type": "tcv", "diameter": 0.5, "setting": 2.0 * G * head });
    json!({
        "kind": "network",
        "fluid": { "density": 1000, "kinematic_viscosity": 1e-6 },
        "nodes": [{ "id": "R", "head": head, "elevation": 0 }, { "id": "A" }, { "id": "S", "head": 0 }],
        "links": [pipe("R", "A", 1000.0), { "id": "V", "from": "A", "to": "S", "valve": valve }],
        "transient": { "duration": duration, "wave_speed": 1000, "events": [{ "link": "V", "closure_time": 0 }] },
    })
}

fn at(document: &Value, node: &str, key: &str) -> f64 {
    number(&solve(document), &format!("/transient/nodes/{node}/{key}"))
}

#[test]
fn a_throttle_takes_its_share_of_the_first_wave() {
    // Before the wave returns, and with a tank too wide to rise, r q² = B (Q₀ − q).
    let tank = json!({ "diameter": 300, "throttle": 0.1, "throttle_out": 0.4 });
    let resistance = 1.0 / (2.0 * G * (FRAC_PI_4 * 0.01).powi(2));
    let flow = ((IMPEDANCE.powi(2) + 4.0 * resistance * IMPEDANCE * AREA).sqrt() - IMPEDANCE)
        / (2.0 * resistance);
    let rise = at(
        &with(&slam(200.0, 1.5), "/nodes/1/surge_tank", tank),
        "A",
        "max_head",
    ) - 200.0;
    assert_close(rise, resistance * flow * flow, 1e-4);
}

#[test]
fn an_air_valve_holds_the_pressure_of_the_atmosphere() {
    // Each return slows the receding column by 2 g H/a: it leaves at 1 − u and then 1 − 3u m/s, for 2 s each.
    let document = with(&slam(30.0, 6.5), "/nodes/1/air_valve", json!({}));
    let slowing = G * 30.0 / 1000.0;
    assert!(at(&document, "A", "min_head").abs() < 1e-9);
    assert_close(
        at(&document, "A", "max_cavity"),
        AREA * 2.0 * (2.0 - 4.0 * slowing),
        2e-3,
    );
}

#[test]
fn air_that_cannot_leave_cushions_the_return() {
    let highest = |valve: Value| {
        at(
            &with(&slam(30.0, 16.0), "/nodes/1/air_valve", valve),
            "A",
            "max_head",
        )
    };
    let free = highest(json!({}));
    assert_close(highest(json!({ "outlet_diameter": 2 })), free, 0.01);
    // Then nothing passes the first rise, which is Joukowsky's.
    assert_close(
        highest(json!({ "outlet_diameter": 0 })),
        30.0 + 1000.0 / G,
        1e-4,
    );
    assert!(free > 40.0 + 1000.0 / G);
}

#[test]
fn one_of_two_pumps_trips() {
    // Each has h = 80 − 2000 Q², and gives 0.1 m³/s against 60 m. The one that is left meets h = 60 − B (0.2 − Q).
    let pump =
        |id: &str| json!({ "id": id, "from": "R", "to": "A", "pump": { "curve": [[0.1, 60]] } });
    let document = json!({
        "kind": "network",
        "nodes": [{ "id": "R", "head": 0 }, { "id": "A" }, { "id": "S", "head": 60, "elevation": 0 }],
        "links": [pump("P"), pump("Q"), pipe("A", "S", 1000.0)],
        "transient": { "duration": 1.5, "wave_speed": 1000, "events": [{ "link": "P", "trip": 0.1 }] },
    });
    let flow =
        ((IMPEDANCE.powi(2) + 8000.0 * (20.0 + 0.2 * IMPEDANCE)).sqrt() - IMPEDANCE) / 4000.0;
    assert_close(
        at(&document, "A", "min_head"),
        80.0 - 2000.0 * flow * flow,
        1e-4,
    );
}

#[test]
fn a_very_short_pipe_changes_nothing_and_is_reported() {
    let mut document = slam(200.0, 30.0);
    document["nodes"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "B" }));
    document["links"][0] = pipe("R", "B", 1000.0);
    document["links"]
        .as_array_mut()
        .unwrap()
        .push(pipe("B", "A", 0.01));
    let answer = solve(&document);
    assert_close(
        number(&answer, "/transient/nodes/A/max_head"),
        200.0 + 1000.0 / G,
        1e-4,
    );
    assert!(warns(&answer, "grid_adjusted") && answer.results["transient"]["short_pipes"] == 1);
}

#[test]
fn a_junction_with_no_pipe_between_two_valves_is_solved() {
    let mut document = with(&slam(200.0, 1.5), "/links/1/valve/setting", 200.0 * G);
    document["nodes"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "M" }));
    let second = with(&with(&document["links"][1], "/id", "W"), "/from", "M");
    document["links"][1]["to"] = "M".into();
    document["links"].as_array_mut().unwrap().push(second);
    assert_close(at(&document, "A", "max_head"), 200.0 + 1000.0 / G, 1e-4);
}

#[test]
fn the_least_tank_is_that_of_the_rigid_column() {
    // The upsurge is V √(L A/(g A_s)), so 2 m needs A_s = L A/(4 g).
    let mut document = with(&slam(50.0, 120.0), "/transient/protect", "surge_tank");
    document["transient"]["max_pressure"] = "52 m".into();
    document["transient"]["time_step"] = 0.1.into();
    let diameter = (1000.0 * AREA / (4.0 * G) / FRAC_PI_4).sqrt();
    assert_close(
        number(&solve(&document), "/transient/protection"),
        1.01 * diameter,
        0.015,
    );
}

#[test]
fn a_run_that_is_too_long_is_refused_with_advice() {
    let error = try_solve(&slam(200.0, 1e9)).unwrap_err();
    assert_eq!(
        (error.code, error.path.as_str()),
        ("too_large", "/transient/duration")
    );
    assert!(error.message.contains("Shorten it to"));
}

#[test]
fn with_no_event_the_small_networks_stay_still() {
    let mut still = 0;
    for path in files(&root().join("tests/reference/networks"), "inp") {
        let document =
            serde_json::to_value(Problem::from_bytes(&std::fs::read(&path).unwrap()).unwrap())
                .unwrap();
        let brief = json!({ "duration": 10, "wave_speed": 1000, "time_step": 0.01 });
        let answer = match try_solve(&with(&document, "/transient", brief)) {
            Err(error) if error.code == "cavitation" => continue,
            outcome => outcome.unwrap(),
        };
        for (id, node) in answer.results["transient"]["nodes"].as_object().unwrap() {
            let swing = node["max_head"].as_f64().unwrap() - node["min_head"].as_f64().unwrap();
            assert!(swing < 1e-3, "{}: {id} moves {swing} m", path.display());
        }
        still += 1;
    }
    assert!(still >= 9);
}

#[test]
fn one_pipe_follows_its_cavity_when_asked() {
    // The column recedes as it does from an air valve, but is slowed by the level and the vacuum together.
    let surge = json!({ "kind": "surge", "length": 1000, "diameter": 0.5, "level": 20, "velocity": 1, "wave_speed": 1000,
        "fluid": { "density": 1000, "kinematic_viscosity": 1e-6, "vapour_pressure": 3225 }, "closure_time": 0, "duration": 6.5 });
    assert_close(number(&solve(&surge), "/min_head"), 20.0 - 1000.0 / G, 1e-6);
    let parted = solve(&with(&surge, "/column_separation", true));
    assert_close(number(&parted, "/min_head"), -10.0, 1e-6);
    assert_close(
        number(&parted, "/max_cavity"),
        AREA * 2.0 * (2.0 - 4.0 * G * 0.03),
        0.02,
    );
}

#[test]
fn a_wall_sets_the_wave_speed_and_a_pipe_may_have_its_own() {
    // K D/(E t) = 2 × 0.5/(100 × 0.01) = 1, so a = √(2 × 10⁶/2) = 1000 m/s. With a third of the wall it is 707.
    let wall = |thickness: f64| json!({ "modulus": "100 GPa", "thickness": thickness });
    let mut document = with(&slam(200.0, 1.5), "/fluid/bulk_modulus", "2 GPa");
    document["transient"]["wall"] = wall(0.01);
    assert_eq!(try_solve(&document).unwrap_err().code, "conflict");
    document["transient"]
        .as_object_mut()
        .unwrap()
        .remove("wave_speed");
    let rise = |document: &Value| at(document, "A", "max_head") - 200.0;
    assert_close(rise(&document), 1000.0 / G, 1e-6);
    let is_odd = |document: &Value| warns(&solve(document), "out_of_range");
    assert!(!is_odd(&document) && is_odd(&with(&document, "/transient/wall/modulus", "1 MPa")));
    let thinner = with(&document, "/links/0/wall", wall(0.01 / 3.0));
    assert_close(rise(&thinner), 5e5f64.sqrt() / G, 1e-6);
    assert_close(
        rise(&with(&document, "/links/0/wave_speed", 400)),
        400.0 / G,
        1e-6,
    );
}

#[test]
fn the_least_vessel_still_serves_when_the_run_is_far_longer() {
    let trip = with(
        &example("transient-trip"),
        "/transient/protect",
        "air_vessel",
    );
    let volume = number(&solve(&trip), "/transient/protection");
    let vessel = |share: f64| {
        let fitted = json!({ "gas_volume": share * volume });
        let document = with(&example("transient-trip"), "/nodes/1/air_vessel", fitted);
        solve(&with(&document, "/transient/duration", 150))
    };
    assert!(!warns(&vessel(1.01), "beyond_limit"));
    assert!(warns(&vessel(0.9), "beyond_limit"));
}

#[test]
fn a_run_that_ends_before_the_wave_returns_says_so() {
    // The wave takes 2 s to go and return.
    assert!(warns(&solve(&slam(200.0, 1.9)), "unfinished"));
    assert!(!warns(&solve(&slam(200.0, 2.1)), "unfinished"));
    let late = with(&slam(200.0, 20.0), "/transient/events/0/start", 50);
    assert!(warns(&solve(&late), "unfinished"));
}

#[test]
fn a_search_that_cannot_succeed_is_refused_with_its_cause() {
    for (remedy, rating, path) in [
        ("flywheel", "30 bar", "/transient/protect"),
        ("air_vessel", "15 bar", "/transient/max_pressure"),
    ] {
        let document = with(&slam(200.0, 5.0), "/transient/protect", remedy);
        let document = with(&document, "/transient/max_pressure", rating);
        assert_eq!(try_solve(&document).unwrap_err().path, path);
    }
}
