//! The command, as a marking script would use it.

use crate::*;
use std::process::Command;

struct Run {
    status: Option<i32>,
    text: String,
    errors: String,
}

fn run(arguments: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_gradeline"))
        .current_dir(root())
        .args(arguments)
        .output()
        .unwrap();
    Run {
        status: output.status.code(),
        text: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn prints_the_worked_solution() {
    let Run { status, text, .. } = run(&["www/examples/pipe-size.json"]);
    assert_eq!(status, Some(0));
    assert!(
        text.contains("Diameter: 300.0 mm") && text.contains("Re = (V × D)/ν"),
        "{text}"
    );
}

#[test]
fn prints_json_for_a_file_of_any_name() {
    let Run { status, text, .. } = run(&[
        "--json",
        "tests/cases/files/renamed-no-end-stray-vertex.inp.txt",
    ]);
    let answer: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(status, Some(0));
    assert_eq!(
        answer.as_object().unwrap().keys().collect::<Vec<_>>(),
        ["results", "warnings", "working"]
    );
    assert_eq!(answer["warnings"][0]["code"], "skipped");
}

#[test]
fn fails_with_status_one() {
    let Run {
        status,
        text,
        errors,
    } = run(&["tests/cases/files/missing-node.inp"]);
    assert!(
        status == Some(1) && text.is_empty() && errors.contains("Line 6") && errors.contains("J9"),
        "{errors}"
    );
    for (file, code) in [
        ("tests/cases/files/missing-node.inp", "invalid_inp"),
        ("no such file", "unreadable"),
        ("--wrong", "unreadable"),
    ] {
        let Run { status, text, .. } = run(&[file, "--json"]);
        assert_eq!(
            (
                status,
                serde_json::from_str::<Value>(&text).unwrap()["error"]["code"].as_str()
            ),
            (Some(1), Some(code))
        );
    }
    assert_eq!(run(&[]).status, Some(1));
}

fn scratch(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, bytes).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn converts_a_network_both_ways() {
    let file = scratch(
        "both.inp",
        "[JUNCTIONS]\nJ 0 25\n[RESERVOIRS]\nR 50\n[PIPES]\nP R J 1000 200 120\n\
            [OPTIONS]\nUnits LPS",
    );
    let Run {
        status,
        text: document,
        errors,
    } = run(&[&file, "--to", "json"]);
    assert_eq!((status, errors.as_str()), (Some(0), ""));
    assert_eq!(
        serde_json::from_str::<Value>(&document).unwrap()["kind"],
        "network"
    );
    let Run { status, text, .. } = run(&["--to=INP", &scratch("both.json", &document)]);
    assert!(status == Some(0) && text.ends_with("[END]\n"), "{text}");
    let loss = 10.667 * 1000.0 * (0.025f64 / 120.0).powf(1.852) / 0.2f64.powf(4.871);
    for converted in [document, text] {
        assert_close(
            50.0 - number(&solve_bytes(converted.as_bytes()).unwrap(), "/nodes/J/head"),
            loss,
            1e-3,
        );
    }
}

#[test]
fn an_exports_changes_go_to_standard_error() {
    let Run {
        status,
        text,
        errors,
    } = run(&["www/examples/network-own-guess.json", "--to", "inp"]);
    assert!(
        status == Some(0) && errors.contains("have no place") && !text.contains("have no place"),
        "{errors}"
    );
}

#[test]
fn reads_a_file_in_the_encoding_named() {
    let file = scratch(
        "greek.inp",
        b"[JUNCTIONS]\n\xd3\xe7\xe5\xeb1 0 1\n[RESERVOIRS]\nR 50\n\
            [PIPES]\nP R \xd3\xe7\xe5\xeb1 10 8 100",
    );
    let Run { text, errors, .. } = run(&[&file, "--to", "json"]);
    assert!(
        text.contains("Узел1") && errors.contains("windows-1251") && !text.contains("1251"),
        "{errors}"
    );
    let Run { text, errors, .. } = run(&[&file, "--to", "json", "--encoding", "cp1253"]);
    assert!(text.contains("Σηελ1") && errors.is_empty(), "{errors}");
}

#[test]
fn a_wrong_option_is_named() {
    let pipe = "www/examples/pipe-size.json";
    let rows: [(&[&str], &str, &str); 7] = [
        (&[pipe, "--to", "inp"], "not_a_network", "pipe problem"),
        (&[pipe, "--to", "pdf"], "usage", "not “pdf”"),
        (&[pipe, "--to"], "usage", "--to needs a value"),
        (&[pipe, "--to=inp", "--to=json"], "usage", "twice"),
        (&[pipe, "--too", "inp"], "usage", "--too is not an option"),
        (
            &[pipe, "--encoding", "klingon"],
            "unknown_encoding",
            "windows-1251",
        ),
        (
            &[
                "tests/cases/files/windows-1252-ids.inp",
                "--encoding",
                "utf8",
            ],
            "wrong_encoding",
            "Line 2",
        ),
    ];
    for (arguments, code, words) in rows {
        let Run {
            status,
            text,
            errors,
        } = run(arguments);
        assert!(
            status == Some(1) && text.is_empty() && errors.contains(words),
            "{arguments:?}: {errors}"
        );
        let answer: Value =
            serde_json::from_str(&run(&[arguments, &["--json"]].concat()).text).unwrap();
        assert_eq!(answer["error"]["code"], code);
    }
}

#[test]
fn runs_over_time_only_when_asked() {
    let file = "tests/reference/time/energy.inp";
    let results = |arguments: &[&str]| {
        let Run { status, text, .. } = run(arguments);
        assert_eq!(status, Some(0));
        serde_json::from_str::<Value>(&text).unwrap()["results"].take()
    };
    assert!(results(&[file, "--json"])["simulation"].is_null());
    let want = read_json(root().join("tests/reference/time/energy.time.json"));
    let run = &results(&[file, "--simulate", "--json"])["simulation"];
    assert_eq!(run["times"], want["times"]);
}
