//! Runs over time: against EPANET, through each format, and when they cannot go on.

use crate::*;
use serde_json::json;

fn tolerance(key: &str, value: f64, want: &Value) -> f64 {
    let of_quality = |key: &str| want["quality"][key].as_f64().unwrap();
    match key {
        "head" => 0.02,
        "flow" => 3e-5 + 3e-3 * value.abs(),
        _ => 3e-3 * value.max(of_quality("scale")) + 3.0 * of_quality("segment_tolerance"),
    }
}

/// A null in the reference is a value on which EPANET does not agree with itself.
fn agree(name: &Path, answer: &Answer, want: &Value) {
    let name = name.display();
    let run = &answer.results["simulation"];
    let times = run["times"].as_array().unwrap();
    for (row, time) in want["times"].as_array().unwrap().iter().enumerate() {
        let report = times.iter().position(|own| own == time).unwrap();
        for group in ["nodes", "links"] {
            for (id, lists) in want[group].as_object().unwrap() {
                for (key, list) in lists.as_object().unwrap() {
                    let Some(value) = list[row].as_f64() else {
                        continue;
                    };
                    let got = run[group][id][key][report].as_f64().unwrap();
                    assert!(
                        (got - value).abs() <= tolerance(key, value, want),
                        "{name}: {key} of {id} at {time} s is {got}, not {value}"
                    );
                }
            }
        }
    }
    for (id, totals) in want["pumps"].as_object().unwrap() {
        for key in ["energy", "cost"] {
            if let Some(value) = totals[key].as_f64() {
                assert_close(run["pumps"][id][key].as_f64().unwrap(), value, 2e-3);
            }
        }
    }
}

fn references(folder: &Path) -> Vec<(PathBuf, Value)> {
    let mut paths = files(folder, "inp");
    paths.retain(|path| path.with_extension("time.json").exists());
    let with_reference =
        |path: PathBuf| (path.clone(), read_json(path.with_extension("time.json")));
    paths.into_iter().map(with_reference).collect()
}

fn small_files() -> Vec<(PathBuf, Value)> {
    references(&root().join("tests/reference/time"))
}

fn document_of(name: &str) -> Value {
    let file = std::fs::read(root().join(format!("tests/reference/time/{name}.inp"))).unwrap();
    serde_json::to_value(Problem::from_bytes(&file).unwrap()).unwrap()
}

#[test]
fn each_feature_matches_epanet_and_so_does_its_export() {
    for (path, want) in small_files() {
        let problem = Problem::from_bytes(&std::fs::read(&path).unwrap()).unwrap();
        agree(&path, &gradeline::simulate(&problem).unwrap(), &want);
        let export = problem.to_inp().unwrap();
        agree(
            &path,
            &simulate_bytes(export.text.as_bytes()).unwrap(),
            &want,
        );
        let document = serde_json::to_value(problem).unwrap();
        assert!(document["epanet"]["kept"].is_null(), "{}", path.display());
    }
}

#[test]
fn public_networks_match_epanet() {
    // The others take minutes without optimisation, and the package's tests run them.
    let is_small = |(path, _): &(PathBuf, Value)| path.metadata().unwrap().len() < 100_000;
    for (path, want) in networks::public()
        .iter()
        .flat_map(|folder| references(folder))
        .filter(is_small)
    {
        agree(
            &path,
            &simulate_bytes(&std::fs::read(&path).unwrap()).unwrap(),
            &want,
        );
    }
}

#[test]
fn networks_saved_with_epanets_text_open_and_run() {
    for saved in read_json("tests/frozen/version-1-over-time.json")
        .as_array()
        .unwrap()
    {
        let path = root()
            .join("tests/reference/time")
            .join(saved["of"].as_str().unwrap());
        let want = read_json(path.with_extension("time.json"));
        assert!(saved["document"]["duration"].is_null());
        agree(&path, &simulate(&saved["document"]), &want);
        let export = Problem::from_bytes(saved["document"].to_string().as_bytes())
            .unwrap()
            .to_inp();
        agree(
            &path,
            &simulate_bytes(export.unwrap().text.as_bytes()).unwrap(),
            &want,
        );
    }
}

#[test]
fn saved_text_that_names_what_is_gone_is_left_out_with_a_warning() {
    let mut document = example("network-pump");
    let kept = json!({ "TIMES": "Duration 2", "RULES": "RULE 1\nIF TANK Gone LEVEL > 1\nTHEN PIPE AB STATUS IS CLOSED" });
    document["epanet"] = json!({ "units": "LPS", "kept": kept });
    let answer = simulate(&document);
    assert_eq!(
        answer.results["simulation"]["times"],
        json!([0, 3600, 7200])
    );
    assert!(
        answer
            .warnings
            .iter()
            .any(|warning| warning.message.contains("no node “Gone”"))
    );
}

#[test]
fn the_storage_for_a_day_is_the_range_of_the_mass_curve() {
    let document = example("time-tank");
    let factors = document["patterns"]["day"].as_array().unwrap();
    let mut held = vec![0.0];
    for factor in factors {
        held.push(held[held.len() - 1] + 0.03 * 3600.0 * (1.0 - factor.as_f64().unwrap()));
    }
    let answer = simulate(&document);
    let area = std::f64::consts::PI * 36.0;
    for (hour, held) in held.iter().enumerate() {
        let head = number(&answer, &format!("/simulation/nodes/T/head/{hour}"));
        assert_close(head, 46.5 + held / area, 1e-8);
    }
    assert!(
        answer.to_string().contains("Storage used in T: 464.4 m³"),
        "{answer}"
    );
}

#[test]
fn the_log_says_what_happened_and_why() {
    let text = simulate(&document_of("rule-link")).to_string();
    assert!(
        text.contains("pump PU1 stops: tank T1 reached 5.5 m, control 1"),
        "{text}"
    );
    assert!(text.contains("pump PU2 starts at speed 0.95: the flow of pipe P6 is at least 45 L/s and pump PU1 is closed, rule 1"));
}

#[test]
fn a_step_that_cannot_be_solved_names_its_time_and_keeps_the_results_before_it() {
    let document = json!({
        "kind": "network", "duration": "5 h", "patterns": { "p": [0, 0, 0, 1, 0] },
        "nodes": [{ "id": "R", "head": 50 }, { "id": "A", "demand": 0.1, "pattern": "p" }],
        "links": [
            { "id": "Thin", "from": "R", "to": "A", "resistance": 4000 },
            { "id": "Wide", "from": "R", "to": "A", "resistance": 100 },
        ],
        "controls": [
            { "sentence": "close Wide when A is above 30 m" },
            { "sentence": "open Wide when A is below 20 m" },
        ],
    });
    let answer = simulate(&document);
    let run = &answer.results["simulation"];
    assert_eq!(run["times"], json!([0, 3600, 7200]));
    assert_eq!(
        (&run["stopped"]["time"], &run["stopped"]["code"]),
        (&json!(10800.0), &json!("cycling"))
    );
    let warning = &answer.warnings[0];
    assert!(
        warning.code == "run_stopped"
            && warning.message.contains("03:00")
            && warning.message.contains("pipe Wide")
    );
}

#[test]
fn too_long_a_run_is_refused_with_advice_that_works() {
    let document = with(&example("time-age"), "/quality_step", "1 s");
    let error = try_simulate(&with(&document, "/duration", "1000 d")).unwrap_err();
    assert_eq!(error.code, "too_large");
    // 20 million steps of a second.
    assert!(
        error
            .message
            .contains("Shorten it to 5555:33, or lengthen the quality step"),
        "{error}"
    );
}

#[test]
fn a_faulty_line_stops_only_the_run_and_is_named() {
    let file = "[JUNCTIONS]\nJ 0 1\n[RESERVOIRS]\nR 9\n[PIPES]\nP R J 10 8 100\n";
    for (lines, line, words) in [
        (
            "[RULES]\nRULE 1\nIF TANK T LEVEL > 2\nTHEN PIPE P STATUS IS CLOSED",
            9,
            "no node “T”",
        ),
        (
            "[RULES]\nRULE 1\nTHEN PIPE P STATUS IS CLOSED",
            9,
            "A rule is RULE, IF",
        ),
        ("[ENERGY]\nPump P Price 1", 8, "not a pump"),
        ("[SOURCES]\nR MASS lots", 8, "not a number"),
        ("[REACTIONS]\nOrder Wall 2", 8, "0 or 1"),
        ("[MIXING]\nR stirred", 8, "mixing model"),
        ("[OPTIONS]\nQuality Trace Lake", 8, "no node “Lake”"),
        ("[TIMES]\nDuration long", 8, "not a number"),
    ] {
        let text = format!("{file}{lines}");
        assert!(
            warns(&solve_bytes(text.as_bytes()).unwrap(), "skipped"),
            "{lines}"
        );
        let error = simulate_bytes(text.as_bytes()).unwrap_err();
        assert!(
            error.line == Some(line) && error.message.contains(words),
            "{error}"
        );
    }
}

#[test]
fn a_pattern_may_be_typed_or_pasted() {
    let document = with(&example("time-tank"), "/duration", "2 h");
    let run = |pattern: Value| simulate(&with(&document, "/patterns/day", pattern)).results;
    let want = run(json!([0.5, 1.25, 2]));
    for text in [
        "0.5 1.25 2",
        "0.5,1.25,2",
        "0.5, 1.25, 2,",
        "0,5\r\n1,25\r\n2\r\n",
        "0,5;1,25;2",
        "50%\t125%\t2",
    ] {
        assert_eq!(run(text.into()), want, "{text}");
    }
    let error = try_simulate(&with(&document, "/patterns/day", "1 two")).unwrap_err();
    assert!(
        error.path == "/patterns/day" && error.message.contains("“two”"),
        "{error}"
    );
}

#[test]
fn an_inflow_that_a_full_tank_shuts_off_is_named() {
    let document = with(&example("time-tank"), "/patterns/day", json!([0.5]));
    assert!(
        simulate(&document)
            .to_string()
            .contains("has nowhere to go")
    );
    assert!(
        !simulate(&example("time-tank"))
            .to_string()
            .contains("nowhere")
    );
}

#[test]
fn a_rule_that_spans_midnight_with_and_is_named() {
    let warned = |joint: &str| {
        let span = format!("time of day is after 22:00 {joint} time of day is before 06:00");
        let answer = simulate(&with(&example("time-tariff"), "/rules/0/if", span));
        answer
            .warnings
            .iter()
            .any(|warning| warning.code == "never_holds")
    };
    assert!(warned("and") && !warned("or"));
}

#[test]
fn an_idle_dead_end_has_the_head_beyond_its_check_valve() {
    let pipe = |from: &str, to: &str| json!({ "id": format!("{from}{to}"), "from": from, "to": to, "length": 500, "diameter": 0.15, "hazen_williams": 110 });
    for stub in [pipe("B", "End"), pipe("End", "B")] {
        let run = simulate(&json!({
            "kind": "network",
            "duration": "6 h",
            "default_pattern": "day",
            "patterns": { "day": [1, 2, 0, 2, 0.1, 3, 0] },
            "nodes": [{ "id": "R", "head": 50 }, { "id": "A", "demand": 0.01 }, { "id": "B", "demand": 0.02 }, { "id": "End" }],
            "links": [pipe("R", "A"), pipe("A", "B"), with(&stub, "/check_valve", true)],
        }));
        for hour in 0..=6 {
            let head = |node: &str| number(&run, &format!("/simulation/nodes/{node}/head/{hour}"));
            assert_close(head("End"), head("B"), 1e-7);
        }
    }
}
