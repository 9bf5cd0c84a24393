//! What the pictures say, and what a question's must not.

use super::example;
use crate::plot::{self, Canvas, Figure};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::solve::{Detail, Solution};
use crate::study::examples::EXAMPLES;
use crate::study::practice;
use crate::study::variant::variant;
use serde_json::json;

const WIDTHS: [f64; 2] = [336.0, 900.0];

fn drawn(problem: &Problem, width: f64, draw: fn(&Solution, Canvas) -> Figure) -> Figure {
    let solution = Solution::of(problem).unwrap();
    let canvas = Canvas {
        width,
        height: 296.0,
        units: solution.settle(problem.units()),
        held: None,
    };
    draw(&solution, canvas)
}

/// Its text, with "|" after each piece.
fn words(figure: &Figure) -> String {
    let body = figure.body.replace("</text>", "|").replace('\u{a0}', " ");
    let pieces = body.split('<').filter_map(|piece| piece.split_once('>'));
    pieces.map(|(_, text)| text).collect()
}

fn assert_says(figure: &Figure, phrases: &[&str]) {
    let words = words(figure);
    for phrase in phrases {
        assert!(words.contains(phrase), "no “{phrase}” in {words}");
    }
}

#[test]
fn a_question_asks_and_never_tells() {
    for example in EXAMPLES {
        for (seed, width) in [0, 7].into_iter().zip(WIDTHS) {
            let problem = variant(&example.problem(), seed);
            let solution = Solution::of(&problem).unwrap();
            let figure = drawn(&problem, width, plot::question);
            let text = format!("{} {}", words(&figure), figure.label());
            assert!(text.contains("= ?"), "{}: {text}", example.id);
            let units = solution.settle(problem.units());
            let asked = practice::question(&solution).unwrap();
            for scale in [
                units.headline(asked.dim, asked.value),
                problem.units().scale(asked.dim, asked.value),
            ] {
                let answer = scale.figures(asked.value.abs());
                assert!(
                    !text.contains(&answer),
                    "{}: {answer} in {text}",
                    example.id
                );
            }
            assert!(
                !text.contains("HGL") && !text.contains("EGL"),
                "{}",
                example.id
            );
            assert!(figure.handles.is_empty() && figure.probe.is_none());
        }
    }
}

/// Viscosity changes every answer here, and is not drawn.
#[test]
fn a_question_is_drawn_the_same_whatever_its_answer() {
    let level_sought = example("line-summit").edited(vec![
        Edit::set("/flow", "50 L/s"),
        Edit::set("/from/level", "?"),
    ]);
    let ids = [
        "line-summit",
        "pump-suction",
        "pipe-size",
        "parallel-loop",
        "junction-middle",
        "meter-sizing",
    ];
    for problem in ids.map(example).into_iter().chain([level_sought]) {
        let [thin, thick] = ["1 cSt", "9 cSt"].map(|viscosity| {
            let fluid = json!({ "density": "1000 kg/m³", "kinematic_viscosity": viscosity });
            let problem = problem.clone().edited(vec![Edit::set("/fluid", fluid)]);
            drawn(&problem, 900.0, plot::question).unlabelled().body
        });
        assert_eq!(thin, thick, "{}", problem.0);
    }
}

#[test]
fn a_question_has_its_givens() {
    for width in WIDTHS {
        let figure = drawn(&example("line-summit"), width, plot::question);
        let givens = [
            "z = 60 m",
            "z = 55 m",
            "z = 40 m",
            "L = 200 m",
            "L = 260 m",
            "D = 150 mm",
        ];
        assert_says(&figure, &givens);
        assert_says(&figure, &["Q = ?", "Gate valve", "50 %"]);
    }
}

#[test]
fn the_unknown_is_labelled_in_each_picture_of_apparatus() {
    for example in EXAMPLES {
        let problem = example.problem();
        let solution = Solution::of(&problem).unwrap();
        if matches!(
            solution.detail,
            Detail::Friction(_) | Detail::Network(_) | Detail::Unsteady(_)
        ) {
            continue;
        }
        let units = solution.settle(problem.units());
        for unknown in solution.unknowns() {
            let input = &unknown.input;
            let figures = units
                .headline(input.field.dim, input.value)
                .figures(input.value.abs());
            let shortest = if figures.contains('.') {
                figures.trim_end_matches(['0', '.'])
            } else {
                &figures
            };
            for width in WIDTHS {
                assert_says(&drawn(&problem, width, plot::hero), &[shortest]);
            }
        }
    }
}

#[test]
fn an_end_pressure_keeps_the_unit_chosen_for_it() {
    for typed in ["18 m", "280 kPa abs"] {
        let problem = example("line-direction").edited(vec![Edit::set("/from/pressure", typed)]);
        assert_says(
            &drawn(&problem, 336.0, plot::hero),
            &[&format!("p = {typed}|")],
        );
    }
    let problem = example("line-diffuser")
        .edited(vec![Edit::set("/units", json!({ "pressure": "kPa abs" }))]);
    assert_says(
        &drawn(&problem, 336.0, plot::hero),
        &["kPa abs|", "p = 30 kPa|"],
    );
}

/// The heights of the two ends of the path of this class, upstream first.
fn surfaces(figure: &Figure, class: &str) -> [f64; 2] {
    let (_, path) = figure
        .body
        .rsplit_once(&format!("class=\"{class}\""))
        .unwrap();
    let data = path
        .split("d=\"M")
        .nth(1)
        .unwrap()
        .split('"')
        .next()
        .unwrap();
    let points: Vec<(f64, f64)> = data
        .split('L')
        .map(|point| point.split_once(' ').unwrap())
        .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
        .collect();
    let mut ends = [points[0], points[points.len() - 1]];
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    ends.map(|(_, y)| -y)
}

#[test]
fn a_manometer_is_deflected_away_from_the_higher_pressure() {
    let mercury = drawn(&example("meter-orifice"), 336.0, plot::hero);
    assert_says(
        &mercury,
        &["mercury", "water", "corner taps", "Δh = 250 mm"],
    );
    let [upstream, downstream] = surfaces(&mercury, "stroke muted");
    assert!(upstream < downstream);

    let lighter =
        example("meter-orifice").edited(vec![Edit::set("/manometer/density", "800 kg/m³")]);
    let [upstream, downstream] = surfaces(&drawn(&lighter, 336.0, plot::hero), "stroke s1");
    assert!(upstream > downstream);

    let pitot = drawn(&example("meter-pitot"), 336.0, plot::hero);
    assert_says(&pitot, &["water", "air"]);
    let [still, stagnation] = surfaces(&pitot, "stroke s0");
    assert!(stagnation < still);
}
