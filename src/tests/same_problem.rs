//! A change of form keeps the problem.

use super::*;
use crate::forms::{self, Choice, Outcome, Row, Switches, entry, unknown};
use crate::units::Dim;
use serde_json::Value;

/// The choices, each with those of its options that can say whatever the others do. With none
/// listed, all can.
const RESTATEMENTS: &[(&str, &[&str])] = &[
    (
        "Friction from",
        &[
            "Fixed friction factor",
            "Fanning factor (4f)",
            "Hazen–Williams",
            "Manning",
            "Chézy",
            "Plain r and n",
        ],
    ),
    (
        "Roughness from",
        &["The ratio e/D", "Roughness and diameter"],
    ),
    ("Flow given as", &[]),
    ("Loss given as", &[]),
    ("Loss as", &[]),
    ("Depth as", &[]),
    ("Density as", &[]),
    ("Viscosity as", &[]),
    ("Liquid as", &[]),
    ("Given by", &[]),
    ("Efficiency as", &[]),
    ("Speed as", &[]),
    ("Read from", &[]),
    ("Choose its", &[]),
    ("Fluid", &["Another fluid"]),
    ("Wall material", &["Another"]),
    ("Found from", &["A value of mine"]),
];

fn choices(problem: &Problem) -> Vec<Choice> {
    let mut found = Vec::new();
    for group in forms::of(problem.kind().unwrap(), problem, Some("/links/0")) {
        for row in group.all_rows() {
            if let Row::Choice(choice) = row {
                found.push(choice.clone());
            }
        }
    }
    found
}

/// Takes an option as the page does, and gives the edits that reverse it.
fn take(problem: &mut Problem, solution: &Solution, choice: &Choice, option: usize) -> Vec<Edit> {
    let now = Snapshot {
        problem,
        solution: Some(solution),
        units: problem.units(),
    };
    let Outcome::Edit(edits) = (choice.options[option].action)(now) else {
        return Vec::new();
    };
    let reverse = problem.apply(edits);
    let successor = unknown::successor(problem.kind().unwrap(), problem, &[]);
    [problem.apply(Vec::from_iter(successor)), reverse].concat()
}

fn chosen(problem: &Problem, label: &str, option: &str) -> Problem {
    let choice = choices(problem)
        .into_iter()
        .find(|choice| choice.label == label)
        .unwrap();
    let index = choice
        .options
        .iter()
        .position(|one| one.label == option)
        .unwrap();
    let mut changed = problem.clone();
    take(
        &mut changed,
        &Solution::of(problem).unwrap(),
        &choice,
        index,
    );
    changed
}

/// The flows, losses and heads among the results at `path`.
fn state(results: &Value, path: &str) -> Vec<(String, f64)> {
    const KEYS: [&str; 4] = ["/flow", "/head_loss", "/head", "/pressure_difference"];
    let mut found = Vec::new();
    if let Some(map) = results.as_object() {
        for (key, inner) in map {
            found.extend(state(inner, &format!("{path}/{key}")));
        }
    } else if let Some(items) = results.as_array() {
        for (index, inner) in items.iter().enumerate() {
            found.extend(state(inner, &format!("{path}/{index}")));
        }
    } else if KEYS.iter().any(|key| path.ends_with(key))
        || ["/friction_factor", "/max_head"].contains(&path)
    {
        found.extend(results.as_f64().map(|number| (path.to_owned(), number)));
    }
    found
}

fn has_answer(problem: &Problem, wanted: &Solution) -> bool {
    let Ok(solution) = Solution::of(problem) else {
        return false;
    };
    let results = solution.results();
    state(&wanted.results(), "").iter().all(|(path, value)| {
        let twin = results.pointer(path).and_then(Value::as_f64);
        twin.is_some_and(|twin| (twin - value).abs() <= 2e-3 * value.abs() + 1e-6)
    })
}

/// The example, the choice and the start of the option, where the new form cannot say the same.
const CANNOT_SAY: &[(&str, &str, &str)] = &[
    // No other law depends on the viscosity, which is sought.
    ("pipe-capillary", "Friction from", ""),
    // A gradient cannot settle the length, nor a pressure the flow under a free surface.
    ("pipe-chezy", "Loss given as", "Hydraulic gradient"),
    ("pipe-chezy", "Loss given as", "Pressure gradient"),
    ("pipe-sewer", "Loss given as", "Pressure"),
    // Two laws agree at one flow, and these problems range over many.
    ("line-best-nozzle", "Friction from", "Hazen"),
    ("line-draw-off", "Friction from", "Hazen"),
    ("line-draining", "Friction from", "Hazen"),
    ("line-levelling", "Friction from", ""),
    // There is no pipe, or it has no size.
    ("line-bend", "Loss as", ""),
    ("pump-formula", "Flow given as", ""),
    ("surge-partial", "Flow given as", ""),
    ("network-resistances", "Friction from", ""),
    // Only a head can be negative.
    ("machine-which", "Given by", ""),
];

fn can_say_the_same(id: &str, choice: &str, option: &str) -> bool {
    let is_able = |&(label, able): &(&str, &[&str])| {
        label == choice && (able.is_empty() || able.contains(&option))
    };
    let is_excused = |&(own, label, start): &(&str, &str, &str)| {
        own == id && label == choice && option.starts_with(start)
    };
    RESTATEMENTS.iter().any(is_able) && !CANNOT_SAY.iter().any(is_excused)
}

#[test]
fn another_form_of_any_example_has_the_same_answer() {
    let mut tried = 0;
    for example in EXAMPLES {
        let problem = example.problem();
        let solution = Solution::of(&problem).unwrap();
        for choice in choices(&problem) {
            for (index, option) in choice.options.iter().enumerate() {
                if index != choice.selected
                    && can_say_the_same(example.id, choice.label, &option.label)
                {
                    let mut changed = problem.clone();
                    take(&mut changed, &solution, &choice, index);
                    assert!(
                        has_answer(&changed, &solution),
                        "{} {}: {}",
                        example.id,
                        choice.path,
                        option.label
                    );
                    tried += 1;
                }
            }
        }
    }
    assert!(tried > 500, "{tried}");
}

#[test]
fn every_choice_of_every_example_can_be_taken_back_to_the_letter() {
    for example in EXAMPLES {
        let problem = example.problem();
        let solution = Solution::of(&problem).unwrap();
        for choice in choices(&problem) {
            for option in (0..choice.options.len()).filter(|option| *option != choice.selected) {
                let mut changed = problem.clone();
                let mut switches = Switches::default();
                let reverse = take(&mut changed, &solution, &choice, option);
                switches.note(&changed, &choice, reverse);
                let back = switches.take_back(&changed, &choice, choice.selected);
                assert_eq!(
                    back.map(|edits| changed.edited(edits)).as_ref(),
                    Some(&problem),
                    "{} {}",
                    example.id,
                    choice.label
                );
            }
        }
    }
}

#[test]
fn a_choice_is_not_taken_back_over_what_was_typed_since() {
    let mut problem = example("pipe-flow");
    let choice = choices(&problem)
        .into_iter()
        .find(|choice| choice.label == "Friction from")
        .unwrap();
    let mut switches = Switches::default();
    let solution = Solution::of(&problem).unwrap();
    let reverse = take(&mut problem, &solution, &choice, 2);
    switches.note(&problem, &choice, reverse);
    let retyped = problem.edited(vec![Edit::set("/friction_factor", "0.03")]);
    assert_eq!(switches.take_back(&retyped, &choice, 0), None);
    let longer = problem.edited(vec![Edit::set("/length", "9 m")]);
    let back = longer.edited(switches.take_back(&longer, &choice, 0).unwrap());
    assert_eq!(
        [back.text("/roughness"), back.text("/length")],
        ["0.26 mm", "9 m"]
    );
}

#[test]
fn a_form_and_back_keeps_the_answer_with_nothing_remembered() {
    let sloping = chosen(&example("pipe-flow"), "Incline", "Given by its rise");
    let by_pressure = chosen(&sloping, "Loss given as", "Pressure drop");
    for (problem, label, there, back) in [
        (
            example("pipe-flow"),
            "Friction from",
            "Material",
            "Roughness",
        ),
        (
            example("pipe-flow"),
            "Friction from",
            "Relative roughness",
            "Material",
        ),
        (
            example("pipe-flow"),
            "Friction from",
            "Manning",
            "Roughness",
        ),
        (example("pipe-flow"), "Section", "Any other", "Round"),
        (
            by_pressure,
            "Incline",
            "Given by its slope",
            "Given by its rise",
        ),
        (
            example("moody-point"),
            "Roughness from",
            "Material and diameter",
            "The ratio e/D",
        ),
        (
            example("moody-material"),
            "Roughness from",
            "Roughness and diameter",
            "Material and diameter",
        ),
        (
            example("line-draining"),
            "Until",
            "Time elapsed",
            "Final level upstream",
        ),
        (
            example("surge-steel"),
            "Movement",
            "A table of openings",
            "A power law",
        ),
    ] {
        let solution = Solution::of(&problem).unwrap();
        let changed = chosen(&problem, label, there);
        assert!(has_answer(&changed, &solution), "{there}");
        let restored = chosen(&changed, label, back);
        assert!(has_answer(&restored, &solution), "{there} and back");
    }
}

#[test]
fn a_roughness_becomes_the_material_that_has_it() {
    let by_material = chosen(&example("pipe-flow"), "Friction from", "Material");
    assert_eq!(by_material.text("/material"), "cast_iron");
}

#[test]
fn a_default_is_shown_in_the_unit_beside_it() {
    for (default, dim, unit, shown) in [
        ("20 °C", Dim::Temperature, "°F", "68"),
        ("9.81 m/s²", Dim::Acceleration, "ft/s²", "32.19"),
        ("10 m", Dim::Length, "ft", "32.81"),
        ("100 %", Dim::Fraction, "%", "100"),
        ("the pipe's", Dim::Diameter, "in", "the pipe's"),
    ] {
        assert_eq!(entry::default_in(default, dim, unit), shown);
    }
}
