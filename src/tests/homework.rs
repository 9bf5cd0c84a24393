//! Homework sets: the frozen formats, the check on draws, and marking.

use super::example;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::study::examples::EXAMPLES;
use crate::study::homework::check::{Checker, DRAWS};
use crate::study::homework::hand_in::{self, HandIn};
use crate::study::homework::marks::{Mark, Script, slips_table};
use crate::study::homework::names::{self, ClassList};
use crate::study::homework::pile::Pile;
use crate::study::homework::writing::Choices;
use crate::study::homework::{Item, ProblemSet};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn frozen() -> Value {
    serde_json::from_str(include_str!("../../tests/frozen/homework-1.json")).unwrap()
}

fn frozen_set() -> ProblemSet {
    ProblemSet::from_json(&frozen()["set"].to_string()).unwrap()
}

/// A problem in which only these givens vary.
fn varying(problem: &Problem, ranges: &[(&str, u32)]) -> Item {
    let mut item = Item::new(problem).unwrap();
    for given in Choices::of(problem).unwrap().givens {
        let range = ranges.iter().find(|(path, _)| *path == given.input.path);
        item.vary(&given, range.map_or(0, |(_, percent)| *percent));
    }
    item
}

fn checked(item: &Item) -> crate::error::Result<Item> {
    let checker = Checker::new(item)?;
    checker.conclude(&Vec::from_iter((0..DRAWS).map(|draw| checker.passes(draw))))
}

fn set_of(items: Vec<Item>) -> ProblemSet {
    let mut set = ProblemSet {
        items,
        ..ProblemSet::default()
    };
    set.seal();
    set
}

fn number(problem: &Problem, path: &str) -> f64 {
    let first_word = problem.text(path).split(' ').next();
    first_word.unwrap().parse().unwrap()
}

fn code(set: &str, student: &str, answers: &[&str]) -> String {
    let hand_in = HandIn {
        set: set.into(),
        student: student.into(),
        answers: answers.iter().map(|answer| answer.to_string()).collect(),
    };
    hand_in.code()
}

#[test]
fn the_frozen_set_gives_each_student_the_same_numbers_and_code() {
    let frozen = frozen();
    let set = frozen_set();
    let linked = ProblemSet::from_link(frozen["link"].as_str().unwrap());
    assert_eq!(linked.unwrap(), set);
    assert_eq!(set.to_json(), frozen["set"].to_string());
    for student in frozen["students"].as_array().unwrap() {
        let name = student["name"].as_str().unwrap();
        for (index, numbers) in student["numbers"].as_array().unwrap().iter().enumerate() {
            let question = set.question_for(name, index).unwrap();
            for (path, value) in numbers.as_object().unwrap() {
                assert_eq!(question.problem.at(path), Some(value), "{name} {path}");
            }
        }
        let hand_in = HandIn::read(student["code"].as_str().unwrap()).unwrap();
        assert_eq!((&*hand_in.set, &*hand_in.student), (&*set.id, name));
        assert_eq!(json!(hand_in.answers), frozen["answers"]);
        assert_eq!(hand_in.code(), student["code"]);
    }
}

#[test]
fn a_name_counts_however_it_is_typed() {
    for (one, other) in [
        ("Zoë Ångström", "angstrom,  ZOE"),
        ("Zoe\u{308}", "Zoë"),
        ("O’Hare-Łoś", "ohare los"),
        ("００１２", "12"),
    ] {
        assert_eq!(names::key(one), names::key(other));
    }
    assert_ne!(names::key("12-34"), names::key("34-12"));
    let class = ClassList::read("Name\r\n\"B, Student\"\r\n\r\nstudent b\r\nStudent C\t\r\n");
    let listed = Vec::from_iter(class.students.iter().map(|student| &student.name));
    assert_eq!(listed, ["B, Student", "Student C"]);
    assert_eq!(class.repeats.len(), 1);
}

#[test]
fn no_change_to_one_character_of_a_code_is_accepted() {
    let code = code("W3K7QD", "Student A", &["47.5", "1.51 m/s"]);
    for place in 0..code.len() {
        for other in ["A", "z", "7", ""] {
            let altered = format!("{}{other}{}", &code[..place], &code[place + 1..]);
            let found = hand_in::codes(&altered);
            let is_accepted = found.into_iter().any(|one| HandIn::read(one).is_ok());
            assert_eq!(is_accepted, altered == code, "{altered}");
        }
    }
}

#[test]
fn every_example_can_be_set_as_it_is_added() {
    for example in EXAMPLES {
        let item = Item::new(&example.problem()).unwrap();
        let checker = Checker::new(&item).unwrap();
        let passed = (0..8).filter(|draw| checker.passes(*draw)).count();
        assert!(passed >= 3, "{}: {passed} of 8", example.id);
        assert!(!item.varied.is_empty(), "{}", example.id);
    }
}

#[test]
fn a_junction_asks_for_its_head_and_flows_and_lists_each_given_once() {
    let problem = example("junction-three");
    let item = Item::new(&problem).unwrap();
    let asked = Vec::from_iter(item.parts.iter().map(|part| &part.result));
    let flows = ["/branches/0/flow", "/branches/1/flow", "/branches/2/flow"];
    assert_eq!(asked[0], "/head");
    assert_eq!(asked[1..], flows);
    assert_eq!(Choices::of(&problem).unwrap().givens.len(), 3 * 4);
}

#[test]
fn the_draws_that_pass_are_those_that_stay_laminar() {
    let problem = Problem(json!({
        "kind": "pipe", "length": "100 m", "diameter": "100 mm", "roughness": "0.05 mm",
        "fluid": { "density": "900 kg/m³", "kinematic_viscosity": "100 cSt" },
        "flow": "16 L/s", "head_loss": "?",
    }));
    let item = checked(&varying(&problem, &[("/flow", 40)])).unwrap();
    let is_laminar = |draw: &usize| {
        let flow = number(&item.drawn(*draw).unwrap(), "/flow") / 1000.0;
        4.0 * flow / (PI * 0.1 * 1e-4) <= 2300.0
    };
    assert_eq!(item.passed(), Vec::from_iter((0..DRAWS).filter(is_laminar)));
    assert!(item.passed().len() < DRAWS);
}

#[test]
fn no_draw_turns_a_flow_round() {
    let problem = example("junction-three");
    let item = checked(&varying(&problem, &[("/branches/1/level", 50)])).unwrap();
    assert!(item.passed().len() < DRAWS);
    for draw in item.passed() {
        let answer = crate::solve(&item.drawn(draw).unwrap()).unwrap();
        assert!(answer.results["branches"][1]["flow"].as_f64().unwrap() < 0.0);
    }
}

#[test]
fn too_few_draws_name_the_given_to_narrow() {
    let problem = Problem(json!({ "kind": "friction", "reynolds": 2350,
        "relative_roughness": 0.001, "friction_factor": "?" }));
    let mut item = varying(&problem, &[("/reynolds", 5), ("/relative_roughness", 50)]);
    assert!(checked(&item).is_ok());
    let checker = Checker::new(&item).unwrap();
    let message = checker.conclude(&[true; 8]).unwrap_err().message;
    assert!(message.starts_with("Only 8 of 256"), "{message}");
    assert!(message.ends_with("of the Reynolds number."), "{message}");
    item.varied[0].about = "many".into();
    assert!(checked(&item).is_err());
}

#[test]
fn a_statement_carries_the_students_numbers_or_defers_to_the_table() {
    let statement = |notes: &str| {
        let problem = example("pipe-flow").edited(vec![Edit::set("/notes", notes)]);
        let item = varying(&problem, &[("/length", 20), ("/head_loss", 20)]);
        let question = set_of(vec![item]).question(0, 1).unwrap();
        let (length, loss) = ("/length", "/head_loss");
        assert_ne!(question.problem.text(length), "500 m");
        let text = question
            .statement
            .replace(question.problem.text(length), "L");
        text.replace(question.problem.text(loss), "H")
    };
    assert_eq!(statement("500 m loses {/head_loss}."), "L loses H.");
    assert_eq!(
        statement("Not 1500 m, 0.6 m, 6 m/s or 500 mm."),
        "Not 1500 m, 0.6 m, 6 m/s or 500 mm. Where this differs from the table, use the table's numbers."
    );
}

#[test]
fn five_problems_fit_a_qr_code() {
    let ids = [
        "pipe-loss",
        "line-series",
        "pump-point",
        "junction-three",
        "network-two-loops",
    ];
    let mut items = Vec::from(ids.map(|id| Item::new(&example(id)).unwrap()));
    for item in &mut items {
        item.record(&Vec::from_iter(
            (0..DRAWS).map(|draw| draw * draw % 11 != 3),
        ));
    }
    let link = format!(
        "https://example.org/fluids/#/homework?s={}",
        set_of(items).to_link()
    );
    assert!(qrcodegen::QrCode::encode_text(&link, qrcodegen::QrCodeEcc::Low).is_ok());
}

#[test]
fn marks_and_slips_follow_from_the_students_own_numbers() {
    let problem = Problem(
        json!({ "kind": "pipe", "length": "100 m", "diameter": "100 mm",
        "friction_factor": 0.02, "velocity": "2 m/s", "head_loss": "?" }),
    );
    let mut item = varying(&problem, &[("/length", 30)]);
    let results = Choices::of(&problem).unwrap().results;
    let drop = results
        .iter()
        .find(|one| one.part.result == "/pressure_drop");
    item.ask(drop.unwrap().part.clone());
    let set = set_of(vec![checked(&item).unwrap()]);
    let loss = |name: &str| {
        let length = number(&set.question_for(name, 0).unwrap().problem, "/length");
        0.02 * length / 0.1 * 4.0 / (2.0 * 9.81)
    };
    let feet = format!("{} ft", loss("A") * 1.015 / 0.3048);
    let quarter = |name: &str| (loss(name) * 9.79 / 4.0).to_string();
    let handed_in = [
        code(&set.id, "A", &[&feet, &(loss("A") * 9790.0).to_string()]),
        code(
            &set.id,
            "B",
            &[&(loss("B") * 1.03).to_string(), &quarter("B")],
        ),
        code(&set.id, "C", &["", &quarter("C")]),
        code(&set.id, "D", &["4 kg"]),
    ];
    let pile = Pile::sort(&set, &handed_in.join("\n"), &ClassList::default());
    let mut scripts = Vec::from_iter(pile.entries.into_iter().map(Script::new));
    for script in &mut scripts {
        script.mark(&set, 0).unwrap();
    }
    let first = |student: usize| &scripts[student].parts[0].mark;
    assert_eq!(
        [first(0), first(1), first(2)],
        [&Mark::Right, &Mark::Wrong(None), &Mark::Blank]
    );
    assert!(matches!(first(3), Mark::Unreadable(_)));
    let slips = slips_table(&scripts);
    let row = |row| Vec::from_iter(slips.row(row)).join("|");
    assert!(
        row(0).starts_with("The Fanning") && row(0).ends_with("|2|1b"),
        "{}",
        row(0)
    );
    assert!(
        row(1).contains("factor of 1000") && row(1).ends_with("|1|1b"),
        "{}",
        row(1)
    );
}

#[test]
fn all_that_is_not_marked_is_reported() {
    let set = frozen_set();
    let lines = [
        "Code".to_owned(),
        format!("\"x\";\"{}\"", code(&set.id, "Student A", &["1"])),
        format!("Here it is: {}.", code(&set.id, "a student", &["2"])),
        code("OTHER1", "Student B", &["1"]),
        code(&set.id, "Student C", &["1"]) + "X",
        code(&set.id, "Student E", &["1"]),
    ];
    let class = ClassList::read("Student A\nStudent B\nStudent C");
    let pile = Pile::sort(&set, &lines.join("\r\n"), &class);
    let starts = [
        "Line 1 has no hand-in code",
        "Line 3: a student handed in again, with other answers",
        "Line 5: the code was mistyped, cut short or altered",
        "1 hand-in for another set, OTHER1",
        "No hand-in: Student B.",
        "Not on the class list: Student E.",
    ];
    assert_eq!(pile.remarks.len(), starts.len());
    for (remark, start) in pile.remarks.iter().zip(starts) {
        assert!(remark.starts_with(start), "{remark}");
    }
    let answers = Vec::from_iter(pile.entries.iter().map(|entry| &entry.answers));
    assert_eq!(json!(answers), json!([["2"], null, null, ["1"]]));
}

#[test]
fn a_damaged_set_is_refused_with_its_place() {
    for (path, value, words) in [
        ("/homework", json!(2), "newer"),
        ("/tolerance", json!(-1), "tolerance"),
        ("/id", json!("a.b"), "id"),
        (
            "/problems/1/draws",
            json!("0g"),
            "Problem 2: Its list of draws",
        ),
        ("/problems/0/ask", json!([]), "Problem 1: It must ask"),
        (
            "/problems/2/vary/0/percent",
            json!(400),
            "Problem 3: A given",
        ),
        (
            "/problems/0/problem",
            json!(7),
            "Problem 1: A problem document",
        ),
    ] {
        let mut document = frozen()["set"].clone();
        *document.pointer_mut(path).unwrap() = value;
        let error = ProblemSet::from_json(&document.to_string()).unwrap_err();
        assert!(error.message.contains(words), "{}", error.message);
    }
}
