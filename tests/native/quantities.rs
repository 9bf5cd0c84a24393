//! Every form in which a quantity may be given, and the units in which the answer comes back.

use crate::*;
use serde_json::json;

const INCH: f64 = 0.0254;
/// Of the oil in these problems, in N/m³.
const WEIGHT: f64 = 800.0 * 9.81;

fn pipe() -> Value {
    json!({
        "kind": "pipe", "fluid": { "density": 800, "viscosity": 0.002 }, "length": "100 m",
        "diameter": 0.1, "friction_factor": 0.02, "flow": "?", "head_loss": "5 m",
    })
}

/// A tank under pressure, which drives a jet at its own level.
fn tank(pressure: &str) -> Value {
    json!({
        "kind": "pipeline", "fluid": { "density": 800, "viscosity": 0.002 },
        "atmosphere": "100 kPa", "flow": "10 L/s",
        "from": { "type": "reservoir", "level": "?", "pressure": pressure },
        "elements": [{ "type": "loss", "head": 0 }],
        "to": { "type": "jet", "elevation": 0, "diameter": 0.1 },
    })
}

fn diameter(text: &str) -> f64 {
    number(
        &solve(&with(&pipe(), "/diameter", text)),
        "/hydraulic_diameter",
    )
}

fn headline(document: &Value) -> String {
    solve(document).to_string().lines().next().unwrap().into()
}

#[test]
fn arithmetic_carries_its_units() {
    for (text, want) in [
        ("0.3 m - 5 cm", 0.25),
        ("2*100 mm", 0.2),
        ("(3 + 5)/2 in", 4.0 * INCH),
        ("1/2 in + 1 1/2 in", 2.0 * INCH),
        ("10 cm * 3", 0.3),
        ("1 m / 4", 0.25),
        ("6 m2 / 20 m", 0.3),
        ("2 m/s × 0.1 s", 0.2),
        ("√(4 × 10⁻² m²)", 0.2),
        ("sqrt((3 in)^2 + (4 in)^2)", 5.0 * INCH),
        ("pi m / (2 pi)", 0.5),
        ("62.4 lb/ft2 / (62.4 lbf/ft3)", 12.0 * INCH),
        ("100-20/2 mm", 0.09),
        ("1-1/2 in", 1.5 * INCH),
    ] {
        assert_close(diameter(text), want, 1e-12);
    }
}

#[test]
fn a_nominal_size_gives_its_bore() {
    // Bores from the `fluids` package, and for copper from published tables of ASTM B88.
    for (text, millimetres) in [
        ("3 in sch 40", 77.92),
        ("DN80 Sch. 80", 73.66),
        ("12 in schedule 30 steel", 307.04),
        ("8\" XS", 193.7),
        ("NPS 2 sch 10S", 54.76),
        ("2-in sch 80 PVC", 49.25),
        ("4 in SDR 21", 103.43),
        ("3/4 in SDR21", 23.62),
        ("6 in DR 11", 137.69),
        ("110 mm SDR 11", 90.0),
        ("3/4 in type L copper", 0.785 * 25.4),
        ("type K 1 1/4 in", 1.245 * 25.4),
    ] {
        assert_close(diameter(text), millimetres / 1e3, 2e-3);
    }
}

#[test]
fn a_refusal_names_the_cause() {
    let nested = format!("{}1{}", "(".repeat(50), ")".repeat(50));
    for (pointer, text, cause) in [
        ("/length", "3 m + 2 s", "length and time"),
        ("/length", "10 m - 1", "length and a plain number"),
        ("/length", "3 m * 2 m", "area, not length"),
        ("/length", "3 m / (2 - 2)", "divides by zero"),
        ("/length", "2 * (3 + 4 m", "closing bracket"),
        ("/length", "2 * 3 furlongs", "“furlongs” is not a unit"),
        ("/length", &nested, "too many brackets"),
        ("/length", "30 kPa", "measures pressure"),
        ("/head_loss", "30 kPa abs", "difference"),
        ("/diameter", "7 in sch 40", "nearest is 6 in"),
        ("/diameter", "3 in sch 20", "Choose from 5, 10, 30, 40"),
        ("/diameter", "DN80", "needs its wall"),
        ("/atmosphere", "10.3 m", "m of water"),
    ] {
        let error = try_solve(&with(&pipe(), pointer, text)).unwrap_err();
        assert!(error.message.contains(cause), "{text}: {error}");
        assert_eq!(error.path, pointer);
    }
}

#[test]
fn a_pressure_may_be_a_head_and_from_any_datum() {
    let level = |pressure: &str| number(&solve(&tank(pressure)), "/unknown");
    for (text, pascals) in [
        ("3 m", 3.0 * WEIGHT),
        ("250 kPa abs", 150e3),
        ("2.5 bara", 150e3),
        ("20 psia", 37_895.15),
        ("20 m (absolute)", 20.0 * WEIGHT - 100e3),
        ("30 kPa vacuum", -30e3),
        ("10 cmHg", 13_332.24),
        ("10 in of water", 2_490.89),
    ] {
        assert_close((level("0 kPa") - level(text)) * WEIGHT, pascals, 1e-5);
    }
}

#[test]
fn a_head_may_be_a_pressure_and_a_density_a_specific_gravity() {
    for density in ["SG 0.8", "0.8 sg", "s.g. = 4/5"] {
        let oil = with(&pipe(), "/fluid/density", density);
        let answer = solve(&with(&oil, "/head_loss", "40 kPa"));
        assert_close(number(&answer, "/head_loss"), 40e3 / WEIGHT, 1e-9);
    }
    let network = solve(&json!({
        "kind": "network", "fluid": { "density": 800, "viscosity": 0.002 },
        "nodes": [{ "id": "A", "head": "2 bar" }, { "id": "B" }],
        "links": [{ "id": "1", "from": "A", "to": "B", "resistance": 10 }],
    }));
    assert_close(number(&network, "/nodes/B/pressure"), 2e5, 1e-6);
}

#[test]
fn the_unknown_is_answered_in_the_unit_chosen_for_it() {
    // V = 2 m/s, so the loss is 0.02 × 1000 × 4/19.62 m, or 32 kPa of this oil.
    let loss = json!({
        "kind": "pipe", "fluid": { "density": 800, "viscosity": 0.002 }, "length": "100 m",
        "diameter": "10 cm", "friction_factor": 0.02, "velocity": "2 m/s", "head_loss": "?",
    });
    for (unit, want) in [("kPa", "32.00 kPa"), ("ft", "13.38 ft"), ("mm", "4077 mm")] {
        let asked = with(&loss, "/units", json!({ "head_loss": unit }));
        assert_eq!(headline(&asked), format!("Head loss: {want}"));
    }
    let in_gpm = solve(&with(&pipe(), "/units", json!({ "flow": "gpm" }))).to_string();
    assert!(
        in_gpm.contains("gpm") && !in_gpm.contains("L/s"),
        "{in_gpm}"
    );
    let error = try_solve(&with(&pipe(), "/units", json!({ "flow": "buckets" }))).unwrap_err();
    assert_eq!(error.path, "/units");
}

#[test]
fn the_working_shows_each_conversion() {
    let text = solve(&with(&tank("250 kPa abs"), "/elements/0/head", "8 kPa")).to_string();
    for line in [
        "250 kPa abs = 150 kPa gauge",
        "ρ g = 7848 N/m³",
        "atmosphere's 100.0 kPa",
    ] {
        assert!(text.contains(line), "{line}: {text}");
    }
}

#[test]
fn an_answer_has_one_unit_of_flow() {
    let text = solve(&json!({
        "kind": "parallel", "flow": "?", "head_loss": "20 ft",
        "pipes": [
            { "length": "100 ft", "diameter": "12 in", "friction_factor": 0.02 },
            { "length": "100 ft", "diameter": "1 in", "friction_factor": 0.02 },
        ],
    }))
    .to_string();
    assert!(text.contains("cfs") && !text.contains("gpm"), "{text}");
}

#[test]
fn a_bare_resistance_among_feet_is_warned_of() {
    let documents = |head: &str, resistance: Value| {
        [
            json!({
                "kind": "parallel", "flow": "?", "head_loss": head,
                "pipes": [{ "resistance": resistance }],
            }),
            json!({ "kind": "junction", "branches": [
                { "level": head, "resistance": resistance },
                { "level": 1, "resistance": resistance },
                { "level": 0, "resistance": resistance },
            ]}),
            json!({
                "kind": "network", "nodes": [{ "id": "A", "head": head }, { "id": "B", "head": 0 }],
                "links": [{ "id": "1", "from": "A", "to": "B", "resistance": resistance }],
            }),
        ]
    };
    for (head, resistance, is_warned) in [
        ("30 ft", json!(400), true),
        ("30 ft", json!("400"), true),
        ("30 ft", json!("400 ft/cfs^2"), false),
        ("30 m", json!(400), false),
    ] {
        for document in documents(head, resistance) {
            assert_eq!(
                warns(&solve(&document), "unit_slip"),
                is_warned,
                "{document}"
            );
        }
    }
}

#[test]
fn a_head_asked_for_as_a_pressure_is_one_in_every_step() {
    let document = json!({
        "kind": "pipeline", "fluid": { "density": 1000 }, "flow": "10 L/s", "units": { "head": "kPa" },
        "from": { "type": "reservoir", "level": "0 m" }, "to": { "type": "reservoir", "level": "10 m" },
        "elements": [{ "type": "pump", "head": "?" }, { "type": "loss", "head": "2 m" }],
    });
    let text = solve(&document).to_string();
    for line in [
        "Head loss: 19.62 kPa",
        "= 12.00 m = 117.7 kPa",
        "z_B = 10 m\n",
    ] {
        assert!(text.contains(line), "{line} in {text}");
    }
}

#[test]
fn results_are_in_the_trade_units_that_a_problem_uses() {
    for (flow, drop) in [
        ("1500 bbl/h", "2.000 in H₂O"),
        ("1200 L/h", "1.500 kgf/cm²"),
    ] {
        let document = json!({
            "kind": "pipe", "length": "?", "friction_factor": 0.02, "flow": flow, "pressure_drop": drop,
            "diameter": if flow.contains("bbl") { "12 in" } else { "20 mm" },
        });
        let text = solve(&document).to_string();
        assert!(text.contains(&format!("\nFlow: {flow}")), "{text}");
        assert!(text.contains(&format!("\nPressure drop: {drop}")), "{text}");
    }
}
