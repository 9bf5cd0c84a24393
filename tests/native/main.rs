//! Tests through the public API and the command. They are one program, so that the library is
//! linked once.

mod advice;
mod architecture;
mod cases;
mod command;
mod design;
mod docs;
mod encodings;
mod habits;
mod input;
mod meters;
mod network_valves;
mod networks;
mod omitted;
mod over_time;
mod physics;
mod pipelines;
mod properties;
mod quantities;
mod robustness;
mod rules;
mod slips;
mod transients;
mod unsteady;
mod valves;
mod water_quality;

use gradeline::{Answer, Error, Problem};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::Value;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).to_owned()
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    assert!(!paths.is_empty(), "nothing in {}", folder.display());
    paths
}

fn read_json(path: impl AsRef<Path>) -> Value {
    serde_json::from_slice(&std::fs::read(root().join(path)).unwrap()).unwrap()
}

fn solve_bytes(bytes: &[u8]) -> Result<Answer, Error> {
    gradeline::solve(&Problem::from_bytes(bytes)?)
}

fn try_solve(document: &Value) -> Result<Answer, Error> {
    solve_bytes(document.to_string().as_bytes())
}

#[track_caller]
fn solve(document: &Value) -> Answer {
    try_solve(document).unwrap_or_else(|error| panic!("{error}\n{document}"))
}

fn try_simulate(document: &Value) -> Result<Answer, Error> {
    simulate_bytes(document.to_string().as_bytes())
}

fn simulate_bytes(bytes: &[u8]) -> Result<Answer, Error> {
    gradeline::simulate(&Problem::from_bytes(bytes)?)
}

#[track_caller]
fn simulate(document: &Value) -> Answer {
    try_simulate(document).unwrap_or_else(|error| panic!("{error}\n{document}"))
}

#[track_caller]
fn number(answer: &Answer, pointer: &str) -> f64 {
    answer
        .results
        .pointer(pointer)
        .and_then(Value::as_f64)
        .unwrap_or_else(|| panic!("no {pointer} in {}", answer.results))
}

fn warns(answer: &Answer, code: &str) -> bool {
    answer.warnings.iter().any(|warning| warning.code == code)
}

#[track_caller]
fn assert_close(got: f64, want: f64, tolerance: f64) {
    assert!(
        (got - want).abs() <= tolerance * want.abs() + 1e-13,
        "{got} is not {want}"
    );
}

/// A document with one value replaced, or added.
fn with(document: &Value, pointer: &str, value: impl Into<Value>) -> Value {
    let mut copy = document.clone();
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    match (copy.pointer_mut(parent).unwrap(), key.parse::<usize>()) {
        (list @ Value::Array(_), Ok(index)) => list[index] = value.into(),
        (object, _) => object[key.replace("~1", "/")] = value.into(),
    }
    copy
}

fn example(name: &str) -> Value {
    read_json(format!("www/examples/{name}.json"))
}

/// Runs `test` on random values, the same on every run. `PROPTEST_CASES` asks for more.
#[track_caller]
fn for_random<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let mut runner = TestRunner::new(Config {
        cases: std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    });
    let outcome = runner.run(&strategy, |value| {
        test(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
