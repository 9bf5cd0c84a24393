//! Each refusal that gives advice is obeyed, and must then be solved.

use crate::*;
use serde_json::json;

/// The quantity that the refusal of `problem` quotes after `words`, as a user would type it back.
#[track_caller]
fn quoted(problem: &Value, words: &str) -> String {
    let message = try_solve(problem).unwrap_err().message;
    let (_, rest) = message
        .split_once(words)
        .unwrap_or_else(|| panic!("no “{words}” in: {message}"));
    let clause = rest.split(", ").next().unwrap().split(": ").next().unwrap();
    clause.trim().trim_end_matches('.').to_owned()
}

/// The number of a quoted quantity.
fn size(quantity: &str) -> f64 {
    quantity
        .chars()
        .filter(|c| c.is_ascii_digit() || *c == '.')
        .collect::<String>()
        .parse()
        .unwrap()
}

fn short_pipe() -> Value {
    json!({
        "kind": "surge", "length": 0.7, "diameter": 0.1, "friction_factor": 0.02, "level": 20,
        "flow": 0.015, "wave_speed": 1200, "closure_time": 900,
    })
}

#[test]
fn a_run_that_is_too_long() {
    for exponent in [0.3, 1.0, 2.0] {
        let problem = with(&short_pipe(), "/closure_exponent", exponent);
        solve(&with(
            &problem,
            "/closure_time",
            quoted(&problem, "closure time down to"),
        ));
    }
    let timed = with(&short_pipe(), "/duration", 1000);
    solve(&with(
        &timed,
        "/duration",
        quoted(&timed, "time simulated down to"),
    ));
    let table = with(
        &with(&short_pipe(), "/closure_time", Value::Null),
        "/openings",
        json!([[0, 0], [900, 1]]),
    );
    assert_eq!(try_solve(&table).unwrap_err().path, "/openings");
    solve(&with(&table, "/openings/1/0", quoted(&table, "stops at")));
}

#[test]
fn a_surge_flow_that_cannot_pass_and_a_tank_too_wide() {
    let low = with(&example("surge-opening"), "/level", 0.5);
    solve(&with(&low, "/level", quoted(&low, "raise the level to")));
    let wide = with(&example("surge-tank"), "/tank/diameter", 5000);
    let answer = solve(&with(&wide, "/tank/diameter", quoted(&wide, "down to")));
    assert!(number(&answer, "/tank/upsurge") > 0.0 && number(&answer, "/tank/period") > 0.0);
}

fn pipeline(flow: Value, upstream: f64, elements: Value) -> Value {
    let [from, to] = [upstream, 10.0].map(|level| json!({ "type": "reservoir", "level": level }));
    json!({ "kind": "pipeline", "flow": flow, "from": from, "elements": elements, "to": to })
}

fn pipe() -> Value {
    json!({ "type": "pipe", "length": 100, "diameter": 0.1, "friction_factor": 0.02 })
}

#[test]
fn a_line_with_too_little_head_or_too_much() {
    let valve = json!([pipe(), { "type": "fitting", "k": "?" }]);
    let uphill = pipeline(json!(0.02), 5.0, valve.clone());
    assert!(
        !try_solve(&uphill)
            .unwrap_err()
            .message
            .contains("lower the flow")
    );
    solve(&with(
        &uphill,
        "/from/level",
        5.0 + size(&quoted(&uphill, "Raise the upstream end by")),
    ));

    let backward = pipeline(json!(-0.02), 9.0, valve);
    solve(&with(
        &backward,
        "/to/level",
        10.0 + size(&quoted(&backward, "Raise the downstream end by")),
    ));
    quoted(&backward, "or lower the flow");
    solve(&with(&backward, "/flow", -0.002));

    let pump = json!({ "type": "pump", "power": 100, "efficiency": "?" });
    let spare = pipeline(json!(0.02), 30.0, json!([pipe(), pump]));
    solve(&with(
        &spare,
        "/from/level",
        30.0 - size(&quoted(&spare, "Lower the upstream end by")),
    ));
}

#[test]
fn a_turbine_asked_for_too_much() {
    for level in [20.0, 31.0, 47.0, 64.0] {
        let problem = pipeline(
            json!("?"),
            level,
            json!([pipe(), { "type": "turbine", "power": 1e7 }]),
        );
        solve(&with(
            &problem,
            "/elements/1/power",
            quoted(&problem, "power down to"),
        ));
    }
}

#[test]
fn a_pump_that_cannot_lift_and_a_line_with_no_loss() {
    let weak = pipeline(
        json!("?"),
        0.0,
        json!([pipe(), { "type": "pump", "curve": [[0.02, 6]] }]),
    );
    quoted(&weak, "Try a faster pump, or pumps in series");
    solve(&with(&weak, "/elements/1/speed", 1.2));
    solve(&with(
        &with(&weak, "/elements/1/count", 2),
        "/elements/1/arrangement",
        "series",
    ));
    quoted(&pipeline(json!("?"), 20.0, json!([])), "Add a pipe");
    solve(&pipeline(json!("?"), 20.0, json!([pipe()])));
}

#[test]
fn an_unknown_with_no_effect_is_not_blamed_on_the_other_values() {
    let idle = json!({ "density": "?", "kinematic_viscosity": 1e-6 });
    let problem = with(
        &pipeline(json!(0.02), 11.0, json!([pipe()])),
        "/fluid",
        idle,
    );
    quoted(&problem, "make another the unknown");
    solve(&with(&with(&problem, "/fluid/density", 1000), "/flow", "?"));
}

#[test]
fn a_junction_that_cannot_balance() {
    let branches = json!([
        { "level": 30, "resistance": 10, "flow": 1 },
        { "level": 18, "resistance": "?" },
        { "level": 9, "resistance": 2 },
    ]);
    let problem = json!({ "kind": "junction", "branches": branches });
    let change = quoted(&problem, "lower the demand by");
    solve(&with(&problem, "/demand", format!("-{change}")));
}

#[test]
fn a_gas_meter_that_chokes_or_reads_more_than_its_pressure() {
    for kind in ["orifice", "nozzle", "venturi"] {
        let meter = with(&example("meter-gas"), "/type", kind);
        let choked = with(&with(&meter, "/flow", 5), "/pressure_difference", "?");
        solve(&with(&choked, "/flow", quoted(&choked, "down to")));
        let high = with(&meter, "/pressure_difference", "400 kPa");
        quoted(&high, "Give a line pressure above the reading");
        solve(&with(&high, "/pressure", "401 kPa"));
    }
}

#[test]
fn a_reynolds_number_for_backward_flow_and_a_fluid_off_its_table() {
    let pipe =
        json!({ "kind": "pipe", "length": 10, "diameter": 0.1, "roughness": 0, "head_loss": -1 });
    quoted(&with(&pipe, "/reynolds", "?"), "Solve for the flow");
    let pipe = with(&pipe, "/flow", "?");
    quoted(
        &with(
            &pipe,
            "/fluid",
            json!({ "name": "water", "temperature": 150 }),
        ),
        "give its density and viscosity",
    );
    solve(&with(
        &pipe,
        "/fluid",
        json!({ "name": "water", "temperature": 150, "density": 917, "viscosity": 1.8e-4 }),
    ));
}

#[test]
fn a_fixed_factor_in_laminar_flow_is_compared_with_the_laminar_one() {
    let pipe = serde_json::json!({
        "kind": "pipe", "length": 100, "diameter": 0.1, "reynolds": 694, "head_loss": "?",
    });
    for (key, constant) in [("/fanning_factor", 16.0), ("/friction_factor", 64.0)] {
        let answer = solve(&with(&pipe, key, 0.005));
        assert!(warns(&answer, "out_of_range"));
        assert!(answer.to_string().contains(&format!("{constant}/Re")));
        let right = solve(&with(&pipe, key, constant / 700.0));
        assert!(!warns(&right, "out_of_range"));
    }
}
