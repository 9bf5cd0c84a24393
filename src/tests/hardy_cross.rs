//! Hardy Cross as homework has it: plain r in the student's units, inflows, and one table for an iteration.

use super::*;
use crate::explain::network::tables;
use crate::forms::network_edits;
use crate::units::resistance::ResistanceUnits;
use crate::working::{Block, Sheet, Table, text};

/// Two triangles with a first guess, in which each flow is followed by `unit`.
fn homework(resistance_units: &str, unit: &str) -> Problem {
    let flow = |number: i32| format!("{number} {unit}");
    let pipe = |id: &str, r: i32, guess: i32| {
        let (from, to) = id.split_at(1);
        json!({ "id": id, "from": from, "to": to, "resistance": r, "initial_flow": flow(guess) })
    };
    Problem(json!({
        "kind": "network", "update": "simultaneous", "tables": "per_iteration",
        "resistance_units": resistance_units,
        "nodes": [
            { "id": "A", "inflow": flow(100) }, { "id": "B", "demand": flow(20) },
            { "id": "C", "demand": flow(50) }, { "id": "D", "demand": flow(30) },
        ],
        "links": [
            pipe("AB", 2, 60), pipe("BD", 1, 10), pipe("AD", 4, 40), pipe("BC", 5, 30), pipe("DC", 1, 20),
        ],
        "loops": [["AB", "BD", "-AD"], ["BC", "-DC", "-BD"]],
    }))
}

fn first_iteration(problem: &Problem, units: Units) -> Sheet {
    let solution = Solution::of(problem).unwrap();
    let solved = solution.network().unwrap();
    let mut sheet = Sheet::new(units);
    tables::table_from(
        &mut sheet,
        &solved.network,
        solved.hardy_cross().unwrap(),
        0,
    );
    sheet
}

fn table(sheet: &Sheet) -> &Table {
    match &sheet.steps[0].blocks[0] {
        Block::Table(table) => table,
        other => panic!("{other:?}"),
    }
}

fn rows(table: &Table) -> Vec<String> {
    let row = |row| Vec::from_iter(table.row(row).filter(|cell| !cell.is_empty())).join(" ");
    (0..table.rows()).map(row).collect()
}

/// By hand: ΔQ₁ = −900/(2 × 290) = −1.552, and ΔQ₂ = −4000/(2 × 180) = −11.11.
#[test]
fn the_table_has_the_students_own_numbers_in_any_units() {
    for (_, own) in ResistanceUnits::ALL {
        let problem = homework(own.word(), own.labels().flow);
        for units in [problem.units(), problem.units().converted_to(System::Us)] {
            let sheet = first_iteration(&problem, units);
            assert_eq!(
                rows(table(&sheet)),
                [
                    "1 AB 2 60.00 7200 120.0 −1.552 58.45",
                    "BD 1 10.00 100.0 10.00 9.559 19.56",
                    "AD 4 −40.00 −6400 160.0 −1.552 −41.55",
                    "Σ 900.0 290.0",
                    "2 BC 5 30.00 4500 150.0 −11.11 18.89",
                    "DC 1 −20.00 −400.0 20.00 −11.11 −31.11",
                    "BD 1 −10.00 −100.0 10.00 −9.559 −19.56",
                    "Σ 4000 180.0",
                ],
                "{own:?}"
            );
            assert_eq!(table(&sheet).heads()[2], "r");
            let correction = crate::units::print::join("−11.11", own.labels().flow);
            let Some(Block::Equation(last)) = sheet.steps[0].blocks.get(2) else {
                panic!("no correction");
            };
            assert_eq!(last.results, [correction]);
        }
    }
}

#[test]
fn a_sequential_table_passes_the_first_correction_to_the_second_loop() {
    let problem = homework("none", "").edited(vec![Edit::set("/update", "sequential")]);
    let rows = rows(table(&first_iteration(&problem, problem.units())));
    // 10 − 1.552, against the second loop.
    assert!(rows[6].starts_with("BD 1 −8.448 "), "{}", rows[6]);
}

#[test]
fn each_part_of_a_narrow_table_names_its_links() {
    let problem = homework("none", "");
    let parts = table(&first_iteration(&problem, problem.units())).in_parts(30.0);
    assert!(parts.len() > 1);
    for part in parts {
        assert_eq!(part.heads()[..2], ["Loop", "Link"]);
    }
}

#[test]
fn results_are_in_si_whatever_r_is_for() {
    let problem = Problem(json!({
        "kind": "network", "resistance_units": "ft, cfs",
        "nodes": [{ "id": "A", "inflow": "3 cfs" }, { "id": "B" }, { "id": "C", "head": 0 }],
        "links": [
            { "id": "P", "from": "A", "to": "B", "resistance": 2, "exponent": 1.85 },
            { "id": "Q", "from": "B", "to": "C", "resistance": "100 s^2/m^5" },
        ],
    }));
    let answer = crate::solve(&problem).unwrap();
    let loss = |id: &str| answer.results["links"][id]["head_loss"].as_f64().unwrap();
    assert!((loss("P") - 2.0 * 3f64.powf(1.85) * 0.3048).abs() < 1e-6);
    assert!((loss("Q") - 100.0 * (3.0 * 0.3048f64.powi(3)).powi(2)).abs() < 1e-6);
    assert!(answer.warnings.is_empty(), "{:?}", answer.warnings);
}

#[test]
fn a_problem_without_units_is_shown_with_none() {
    let by_gradient = vec![
        Edit::set("/solver", "gradient"),
        Edit::remove("/links/1"),
        Edit::remove("/loops"),
    ];
    for problem in [
        homework("none", ""),
        homework("none", "").edited(by_gradient),
    ] {
        let solution = Solution::of(&problem).unwrap();
        let units = problem.units().converted_to(System::Us);
        let working = text::steps(&solution.working(units));
        for unit in ["m³", "L/s", "ft", "cfs", "Pa", "psi", "(m)", "\u{a0}m"] {
            let has_unit = working
                .match_indices(unit)
                .any(|(at, _)| !working[at + unit.len()..].starts_with(char::is_alphabetic));
            assert!(!has_unit, "{unit} in {working}");
        }
        assert!(solution.warnings(units).is_empty());
    }
}

#[test]
fn naming_the_units_keeps_the_numbers() {
    let bare = homework("none", "");
    let name = |problem: &Problem, units| {
        problem.edited(with_snapshot(problem, |now| {
            network_edits::resistances_for(now, units)
        }))
    };
    let named = name(&bare, ResistanceUnits::Gpm);
    assert_eq!(named.0, homework("ft, gpm", "gpm").0);
    assert_eq!(
        name(&named, ResistanceUnits::Unitless).text("/nodes/0/inflow"),
        "100"
    );
}

#[test]
fn faults_in_the_new_keys_name_their_place() {
    let pump = json!({ "id": "AB", "from": "A", "to": "B", "pump": { "head": 5 } });
    for (path, value, place) in [
        ("/resistance_units", json!("furlongs"), "/resistance_units"),
        ("/tables", json!("all"), "/tables"),
        ("/nodes/0/head", json!(5), "/nodes/0/inflow"),
        ("/links/0", pump, "/links/0/resistance"),
    ] {
        let problem = homework("none", "").edited(vec![Edit::set(path, value)]);
        assert_eq!(crate::solve(&problem).unwrap_err().path, place);
    }
}

#[test]
fn low_pressure_blames_a_demand_only_where_there_is_one() {
    for (demand, blames) in [(0.0, false), (0.01, true)] {
        let problem = Problem(json!({
            "kind": "network",
            "nodes": [{ "id": "R", "head": 10 }, { "id": "J", "elevation": 12, "demand": demand }],
            "links": [{ "id": "P", "from": "R", "to": "J", "resistance": 100 }],
        }));
        let warning = &crate::solve(&problem).unwrap().warnings[0];
        assert_eq!(warning.code, "negative_pressure");
        assert_eq!(warning.message.contains("could not meet"), blames);
    }
}
