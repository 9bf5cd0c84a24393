//! No input panics, hangs or yields a NaN; and past the stated limits there is a quick refusal.

use crate::*;
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::json;
use std::sync::LazyLock;

const CASES: u32 = 1500;

static SAMPLES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let paths = [
        files(&root().join("www/examples"), "json"),
        files(&root().join("tests/reference/networks"), "inp"),
        files(&root().join("tests/reference/time"), "inp"),
    ]
    .concat();
    paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect()
});

/// A network that has a duration is run, though only for some hours. Long studies are cut short too.
fn solve_or_run(bytes: &[u8]) -> Result<Answer, Error> {
    let document = serde_json::to_value(Problem::from_bytes(bytes)?).unwrap();
    if document["sizing"].is_object() {
        return try_solve(&with(&document, "/sizing/effort", 0.005));
    }
    if document["transient"].is_object() {
        let brief = with(&document, "/transient/duration", 3);
        return try_solve(&with(&brief, "/transient/time_step", 0.05));
    }
    let answer = solve_bytes(bytes)?;
    if document["duration"].is_null() {
        return Ok(answer);
    }
    try_simulate(&with(&document, "/duration", "3 h"))
}

/// JSON has no NaN, so one would show as a null where none belongs, or as a dash in the text.
fn survives(bytes: &[u8]) {
    fn stray_null(value: &Value) -> bool {
        match value {
            Value::Array(items) => items.iter().any(stray_null),
            Value::Object(map) => map.iter().any(|(key, item)| {
                !["head", "pressure", "velocity", "friction_factor"].contains(&key.as_str())
                    && stray_null(item)
            }),
            other => other.is_null(),
        }
    }
    // Byte 0x97 is Windows-1252's dash.
    let input = String::from_utf8_lossy(bytes) + if bytes.contains(&0x97) { "—" } else { "" };
    let text = match solve_or_run(bytes) {
        Ok(answer) => {
            assert!(!stray_null(&answer.results), "{}\n{input}", answer.results);
            answer.to_string()
        }
        Err(error) => error.to_string(),
    };
    assert!(
        !text.is_empty()
            && ["NaN", " inf ", "—"]
                .iter()
                .all(|word| !text.contains(word) || input.contains(word)),
        "{text}\n{input}"
    );
}

fn leaves(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(i, item)| leaves(item, &format!("{path}/{i}")))
            .chain([path.into()])
            .collect(),
        Value::Object(map) => map
            .iter()
            .flat_map(|(key, item)| leaves(item, &format!("{path}/{}", key.replace('/', "~1"))))
            .collect(),
        _ => vec![path.into()],
    }
}

fn extreme() -> impl Strategy<Value = f64> {
    prop_oneof![
        Just(0.0),
        Just(-1.0),
        (-32..17).prop_map(|power| 10f64.powi(power)),
        (-12..12).prop_map(|power| -(10f64.powi(power))),
        Just(1e308),
        Just(5e-324)
    ]
}

/// One to three of something.
fn few<S: Strategy>(strategy: S) -> impl Strategy<Value = Vec<S::Value>> {
    prop::collection::vec(strategy, 1..4)
}

#[test]
fn arbitrary_bytes() {
    let start = prop::sample::select(&["", "{", "[PIPES]\n", "\u{feff}"][..]);
    let bytes = prop::collection::vec(any::<u8>(), 0..200);
    for_random(CASES, (start, bytes), |(start, bytes)| {
        survives(&[start.as_bytes(), &bytes].concat());
    });
}

#[test]
fn arbitrary_quantities() {
    for_random(
        CASES,
        "[-+0-9.,/ ^*xeE×⁻³½'\"()a-zµ°?]{0,14}",
        |text| {
            let document = with(&example("pipe-flow"), "/diameter", text);
            survives(document.to_string().as_bytes());
        },
    );
}

#[test]
fn arbitrary_sentences() {
    let words = "open close set leave P T B “ ” \" when if at after and or is not to of in level flow \
        time day tank pump above below least > = 5 m h 6:00 pm , . é";
    let word = prop::sample::select(Vec::from_iter(words.split(' ')));
    let places = [
        "/controls/0/sentence",
        "/rules/0/if",
        "/rules/0/then",
        "/patterns/day",
    ];
    let sentence = prop::collection::vec(word, 0..9);
    for_random(CASES, (sentence, 0..places.len()), |(words, place)| {
        let document = with(&example("time-tariff"), places[place], words.join(" "));
        survives(document.to_string().as_bytes());
    });
}

#[test]
fn mutated_files() {
    let changes = few((any::<Index>(), any::<Index>(), 0..12usize, any::<bool>()));
    for_random(CASES, (any::<Index>(), changes), |(sample, changes)| {
        let mut bytes = sample.get(&SAMPLES).clone();
        for (from, to, length, inserts) in changes {
            let from = from.index(bytes.len());
            let to = to.index(bytes.len());
            let piece = bytes[from..(from + length).min(bytes.len())].to_vec();
            let replaced = if inserts { to..to } else { to..to + 1 };
            bytes.splice(replaced, piece);
        }
        survives(&bytes);
    });
}

#[test]
fn extreme_values_in_documents() {
    const WORDS: [&str; 8] = [
        "version", "kind", "title", "notes", "id", "from", "to", "type",
    ];
    let not_numbers = vec![json!("?"), json!(null), json!([]), json!({}), json!(true)];
    let value = prop_oneof![
        8 => extreme().prop_map(Value::from),
        1 => prop::sample::select(not_numbers),
    ];
    let changes = few((any::<Index>(), value));
    for_random(CASES, (any::<Index>(), changes), |(sample, changes)| {
        let problem = Problem::from_bytes(&SAMPLES[sample.index(SAMPLES.len())]).unwrap();
        let mut document = serde_json::to_value(problem).unwrap();
        for (place, value) in changes {
            let mut places = leaves(&document, "");
            places.retain(|path| !WORDS.contains(&path.rsplit('/').next().unwrap()));
            document = with(&document, &places[place.index(places.len())], value);
        }
        survives(document.to_string().as_bytes());
    });
}

#[test]
fn extreme_values_in_epanet_files() {
    let files: Vec<&Vec<u8>> = SAMPLES.iter().filter(|bytes| bytes[0] == b'[').collect();
    let changes = few((any::<Index>(), extreme()));
    for_random(CASES, (any::<Index>(), changes), |(sample, changes)| {
        let text = str::from_utf8(files[sample.index(files.len())]).unwrap();
        let mut words: Vec<String> = text
            .replace('\n', " \n ")
            .split(' ')
            .map(Into::into)
            .collect();
        let numbers: Vec<usize> = (0..words.len())
            .filter(|word| words[*word].parse::<f64>().is_ok())
            .collect();
        for (place, value) in changes {
            words[*place.get(&numbers)] = format!("{value:e}");
        }
        survives(words.join(" ").as_bytes());
    });
}

#[test]
fn past_a_limit_comes_a_refusal() {
    let refused = |bytes: &[u8]| assert_eq!(solve_bytes(bytes).unwrap_err().code, "too_large");
    refused(&vec![b' '; (128 << 20) + 1]);
    refused(format!("[JUNCTIONS]\n{}", "J\n".repeat(500_001)).as_bytes());
    refused(
        with(
            &example("line-series"),
            "/elements",
            vec![json!({ "type": "loss", "head": 0 }); 501],
        )
        .to_string()
        .as_bytes(),
    );
    refused(
        with(
            &example("meter-stream"),
            "/verticals",
            vec![json!([0, 0, 0]); 10_001],
        )
        .to_string()
        .as_bytes(),
    );
}

#[test]
fn a_long_chain_and_a_great_hub_solve() {
    let count = 20_000;
    let mut junctions = String::new();
    let mut chain = String::new();
    let mut hub = String::new();
    for node in 1..=count {
        junctions += &format!("J{node} 0 0.001\n");
        chain += &format!("P{node} J{} J{node} 1 900 130\n", node - 1);
        hub += &format!("P{node} J0 J{node} 1 900 130\n");
    }
    for (pipes, first) in [(chain, 0.02), (hub, 1e-6)] {
        let answer = solve_bytes(
            format!(
                "[RESERVOIRS]\nJ0 50\n[JUNCTIONS]\n{junctions}[PIPES]\n{pipes}[OPTIONS]\nUnits LPS"
            )
            .as_bytes(),
        )
        .unwrap();
        assert_close(number(&answer, "/links/P1/flow"), first, 1e-7);
    }
}
