//! An input may be left out if the answer does not need it, and nothing is made up in its place.

use crate::*;
use serde_json::json;

fn oil_line() -> Value {
    json!({
        "kind": "pipe", "fluid": { "kinematic_viscosity": 1e-5 },
        "length": 120, "diameter": 0.1, "roughness": 2.5e-4, "flow": "?", "head_loss": 5,
    })
}

/// A document with `old` taken out, and `new` put in.
fn swapped(document: &Value, old: &str, new: &str, value: f64) -> Value {
    with(&with(document, old, Value::Null), new, value)
}

#[track_caller]
fn assert_needs(document: &Value, word: &str) {
    let error = try_solve(document).unwrap_err();
    assert_eq!(error.code, "missing");
    assert!(error.message.contains(word), "{error}");
}

#[test]
fn with_no_density_there_are_no_pressures() {
    let emptied = with(&oil_line(), "/fluid/density", "");
    for document in [oil_line(), emptied] {
        let answer = solve(&document);
        for key in ["pressure_drop", "wall_shear", "power", "mass_flow"] {
            assert!(answer.results.get(key).is_none(), "{key}");
        }
        assert!(warns(&answer, "left_out"));
        assert!(!answer.to_string().contains("Pa"), "{answer}");
    }
    assert_needs(
        &swapped(&oil_line(), "/head_loss", "/pressure_drop", 4e4),
        "Density",
    );
}

#[test]
fn with_no_viscosity_there_is_no_reynolds_number() {
    let rough = with(&oil_line(), "/fluid", json!({ "density": 850 }));
    assert_needs(&rough, "viscosity");
    let answer = solve(&swapped(&rough, "/roughness", "/friction_factor", 0.005));
    for key in ["reynolds", "regime", "sublayer", "entrance_length"] {
        assert!(answer.results.get(key).is_none(), "{key}");
    }
    assert_close(number(&answer, "/pressure_drop"), 850.0 * 9.81 * 5.0, 1e-9);
    assert!(!warns(&answer, "below_smooth"));
}

#[test]
fn only_laminar_flow_does_without_a_roughness() {
    let turbulent = with(&oil_line(), "/roughness", "");
    assert_needs(&turbulent, "roughness");
    let laminar = with(&turbulent, "/fluid/kinematic_viscosity", 1e-3);
    let poiseuille = 9.81 * 5.0 * 0.01 / (32.0 * 1e-3 * 120.0);
    assert_close(number(&solve(&laminar), "/velocity"), poiseuille, 1e-9);
}

#[test]
fn a_gradient_needs_a_length_only_beside_fittings() {
    let per_length = swapped(&oil_line(), "/head_loss", "/gradient", 5.0 / 120.0);
    let endless = with(&per_length, "/length", "");
    let answer = solve(&endless);
    assert_close(
        number(&answer, "/flow"),
        number(&solve(&oil_line()), "/flow"),
        1e-9,
    );
    assert!(answer.results.get("head_loss").is_none());
    assert_needs(&with(&endless, "/k", 2), "Length");
}

#[test]
fn a_sewer_has_two_depths_near_its_crown_and_none_beyond() {
    // By Manning's formula, it carries 388 L/s when just full, and at most 1.076 times that.
    let sewer = |flow: f64| with(&example("pipe-sewer"), "/flow", flow);
    assert!(warns(&solve(&sewer(0.405)), "second_solution"));
    let refusal = try_solve(&sewer(0.43)).unwrap_err();
    assert!(refusal.message.contains("cannot carry"), "{refusal}");
}

#[test]
fn an_equivalent_pipe_needs_a_flow_only_if_it_depends_on_it() {
    let no_flow = with(&example("parallel-equivalent"), "/flow", "");
    let answer = solve(&no_flow);
    let conductance = |f: f64, length: f64, bore: f64| (bore.powi(5) / (f * length)).sqrt();
    let both = conductance(0.024, 800.0, 0.3) + conductance(0.026, 700.0, 0.25);
    let length = (conductance(0.018, 1.0, 0.4) / both).powi(2);
    assert_close(number(&answer, "/equivalent/length"), length, 1e-9);
    for key in ["unknown", "flow", "head_loss"] {
        assert!(answer.results.get(key).is_none(), "{key}");
    }
    assert!(answer.to_string().contains("Assume a flow"), "{answer}");
    let rough = json!({ "diameter": 0.4, "roughness": 1e-4 });
    assert_needs(&with(&no_flow, "/equivalent", rough), "Flow");
}

#[test]
fn a_reynolds_number_needs_no_length_loss_or_roughness() {
    let bare = json!({ "kind": "pipe", "diameter": 0.1, "velocity": 2 });
    let answer = solve(&bare);
    for key in ["unknown", "head_loss", "gradient", "friction_factor"] {
        assert!(answer.results.get(key).is_none(), "{key}");
    }
    assert!(!answer.to_string().contains("Colebrook"), "{answer}");
    assert_needs(&with(&bare, "/head_loss", "?"), "Length");
    let laminar = with(&bare, "/given", json!({ "/reynolds": 2000 }));
    let text = solve(&with(&laminar, "/velocity", "?")).to_string();
    assert!(!text.contains("Hydraulic gradient: S ="), "{text}");
    let for_shear = with(&bare, "/given", json!({ "/wall_shear": 10 }));
    assert_needs(&with(&for_shear, "/velocity", "?"), "roughness");
}
