//! Slow change in a pipeline, and surges from few inputs, against their closed forms.

use crate::*;
use serde_json::json;
use std::f64::consts::PI;

const G: f64 = 9.81;

/// A tank of 2 m², 3 m above a second reservoir, with `pipe` between them.
fn tanks(pipe: Value, unsteady: Value) -> Value {
    json!({
        "kind": "pipeline", "flow": "?", "elements": [pipe], "unsteady": unsteady,
        "from": { "type": "reservoir", "level": 3, "area": 2 },
        "to": { "type": "reservoir", "level": 0 },
    })
}

fn pipe(factor: f64) -> Value {
    json!({ "type": "pipe", "length": 50, "diameter": 0.1, "friction_factor": factor })
}

#[test]
fn a_tank_empties_in_twice_the_time_that_its_first_flow_would_take() {
    let first_flow = PI / 400.0 * (2.0 * G * 3.0 / 10.0).sqrt();
    for goal in [json!({ "until_level": 0 }), json!({ "until_flow": 0 })] {
        let answer = solve(&tanks(pipe(0.02), goal));
        assert_close(number(&answer, "/unsteady/time"), 12.0 / first_flow, 1e-6);
    }
    let later = solve(&tanks(pipe(0.02), json!({ "until_time": "1 h" })));
    assert_close(number(&later, "/unsteady/fall"), 3.0, 1e-6);
    assert_eq!(number(&later, "/unsteady/flow"), 0.0);
}

#[test]
fn laminar_draining_is_exponential_and_never_ends() {
    let oil = |goal| {
        let tube = json!({ "type": "pipe", "length": 50, "diameter": 0.1, "roughness": 0 });
        let fluid = json!({ "density": 900, "kinematic_viscosity": 1e-3 });
        with(&tanks(tube, goal), "/fluid", fluid)
    };
    let time_constant = 2.0 * 128.0 * 1e-3 * 50.0 / (PI * G * 1e-4);
    let answer = solve(&oil(json!({ "until_level": 1 })));
    assert_close(
        number(&answer, "/unsteady/time"),
        time_constant * 3f64.ln(),
        1e-4,
    );
    let error = try_solve(&oil(json!({ "until_level": 0 }))).unwrap_err();
    assert!(error.to_string().contains("never reaches it"), "{error}");
    let hours = time_constant * 100f64.ln() / 3600.0;
    let nearly = format!("99 % of the way in {hours:.3} h");
    assert!(
        error.message.replace('\u{a0}', " ").contains(&nearly),
        "{error}"
    );
    assert!(!error.message.contains("fixed friction"), "{error}");
}

#[test]
fn an_empty_tank_is_at_exactly_its_last_level() {
    for goal in [json!({ "until_level": 0 }), json!({ "until_time": "1 h" })] {
        let answer = solve(&tanks(pipe(0.02), goal));
        assert_eq!(number(&answer, "/unsteady/from_level"), 0.0);
    }
    let answer = solve(&tanks(pipe(0.02), json!({ "until_level": 0.7 })));
    assert_eq!(number(&answer, "/unsteady/from_level"), 0.7);
}

#[test]
fn a_rough_pipe_says_why_it_never_empties_a_tank() {
    let rough = json!({ "type": "pipe", "length": 50, "diameter": 0.1, "roughness": 1e-4 });
    let error = try_solve(&tanks(rough, json!({ "until_level": 0 }))).unwrap_err();
    for words in ["turns laminar", "fixed friction factor", "of the way in"] {
        assert!(error.message.contains(words), "{error}");
    }
}

#[test]
fn a_column_with_little_friction_swings_as_a_pendulum() {
    let answer = solve(&tanks(
        pipe(1e-9),
        json!({ "initial_flow": 0, "until_flow": 0 }),
    ));
    let half_period = PI * (50.0 * 2.0 / (G * PI / 400.0)).sqrt();
    assert_close(number(&answer, "/unsteady/time"), half_period, 1e-4);
    assert_close(number(&answer, "/unsteady/from_level"), -3.0, 1e-4);
}

#[test]
fn a_goal_that_is_never_met_is_refused_with_what_can_be_reached() {
    let error = try_solve(&tanks(pipe(0.02), json!({ "until_level": 4 }))).unwrap_err();
    assert!(
        error
            .to_string()
            .replace(char::is_whitespace, " ")
            .contains("between 0 m and 3.000 m"),
        "{error}"
    );
    let steady = with(&example("line-starting"), "/unsteady/until_share", 1);
    let error = try_solve(&steady).unwrap_err();
    assert!(error.to_string().contains("never reaches it"), "{error}");
}

#[test]
fn a_time_that_is_given_frees_the_size_of_the_tank() {
    let first_flow = PI / 400.0 * (2.0 * G * 3.0 / 10.0).sqrt();
    let open = with(
        &tanks(pipe(0.02), json!({ "until_level": 0 })),
        "/from/area",
        "?a",
    );
    let answer = solve(&with(&open, "/given", json!({ "/unsteady/time": 900 })));
    assert_close(
        number(&answer, "/unknowns/a"),
        900.0 * first_flow / 6.0,
        1e-5,
    );
}

#[test]
fn a_slow_closure_needs_no_level_and_a_rigid_column_no_wave_speed() {
    let rigid = json!({ "kind": "surge", "velocity": 2, "length": 600, "closure_time": 10 });
    assert_close(number(&solve(&rigid), "/rigid_head"), 120.0 / G, 1e-12);
    let elastic = solve(&with(&rigid, "/wave_speed", 1200));
    assert_close(number(&elastic, "/michaud_head"), 240.0 / G, 1e-12);
    assert!(elastic.results.get("max_head").is_none());
}

#[test]
fn the_hand_time_for_a_limit_agrees_with_the_characteristics() {
    let by_hand = json!({
        "kind": "surge", "velocity": 1.4, "length": 1000, "diameter": 0.3, "level": 160,
        "wave_speed": 900, "head_limit": 250,
    });
    assert_close(
        number(&solve(&by_hand), "/even_area_time"),
        number(
            &solve(&with(&by_hand, "/closure_time", 5)),
            "/safe_closure_time",
        ),
        5e-3,
    );
}
