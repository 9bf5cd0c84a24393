//! Controls and rules in a document of our own.

use crate::*;
use serde_json::json;

/// A tank of 1 m² that gains a metre an hour while pipe In is open. It starts at 1 m.
fn filling(key: &str, orders: Value) -> Value {
    let diameter = (4.0 / std::f64::consts::PI).sqrt();
    json!({
        "kind": "network", "duration": "6 h", "start_clock": "10 pm", key: orders,
        "nodes": [
            { "id": "S", "inflow": "1 m³/h" },
            { "id": "T", "tank": { "level": 1, "max_level": 20, "diameter": diameter } },
        ],
        "links": [{ "id": "In", "from": "S", "to": "T", "resistance": 1 }],
    })
}

fn last_level(document: &Value) -> f64 {
    number(&simulate(document), "/simulation/nodes/T/head/6")
}

#[test]
fn a_control_in_words_acts_when_it_says() {
    for (sentence, level) in [
        ("close In when T is above 350 cm", 3.5),
        ("close In after 90 min", 2.5),
        ("close pipe In at 1:30 am", 4.5),
        ("shut In at 23:15 each day", 2.25),
    ] {
        let document = filling("controls", json!([{ "sentence": sentence }]));
        assert_close(last_level(&document), level, 1e-6);
    }
}

/// Rules are checked every six minutes, in which the level gains 0.1 m.
#[test]
fn a_rule_in_words_acts_at_the_first_check_at_which_it_holds() {
    for (conditions, level) in [
        ("level of T is at least 3 m", 3.0),
        ("level of T is above 3 m", 3.1),
        ("T > 3 m", 3.1),
        ("time is after 4 h or tank T is above 2.45 m", 2.5),
        ("time is at least 4 h and tank T is above 2.45 m", 5.0),
        ("time of day is 00:57", 4.0),
        ("fill time of T is at most 15 h and In is open", 5.0),
    ] {
        let document = filling("rules", json!([{ "if": conditions, "then": "close In" }]));
        assert_close(last_level(&document), level, 1e-6);
        let problem = Problem::from_bytes(document.to_string().as_bytes()).unwrap();
        let export = simulate_bytes(problem.to_inp().unwrap().text.as_bytes()).unwrap();
        assert_close(number(&export, "/simulation/nodes/T/head/6"), level, 1e-4);
    }
}

#[test]
fn a_fault_in_a_sentence_is_put_at_that_sentence() {
    let rule = |conditions: &str, actions: &str| {
        filling("rules", json!([{ "if": conditions, "then": actions }]))
    };
    let control = |sentence: &str| filling("controls", json!([{ "sentence": sentence }]));
    for (document, path, words) in [
        (control("close In when"), "/controls/0/sentence", "End with"),
        (
            control("close Out after 2 h"),
            "/controls/0/sentence",
            "no link “Out”",
        ),
        (
            control("close In when T is above 140"),
            "/controls/0/sentence",
            "Give 140 its unit",
        ),
        (
            rule("T is high", "close In"),
            "/rules/0/if",
            "A condition reads",
        ),
        (
            rule("level of T is above 3 L/s", "close In"),
            "/rules/0/if",
            "measures flow",
        ),
        (
            rule("time is after 1 h", "close In and"),
            "/rules/0/then",
            "An action reads",
        ),
        (
            rule("time is after 1 h", ""),
            "/rules/0/then",
            "Say what is done",
        ),
    ] {
        let error = try_simulate(&document).unwrap_err();
        assert!(
            error.path == path && error.message.contains(words),
            "{error}"
        );
    }
}
