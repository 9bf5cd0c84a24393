//! What a marker looks for in the working of a pipeline.

use super::*;
use crate::working::{Block, Step, text};

fn steps(problem: &Problem, units: Units) -> Vec<Step> {
    Solution::of(problem).unwrap().working(units)
}

/// Each sentence, equation and name of a given.
fn lines(steps: &[Step]) -> Vec<String> {
    let mut lines = Vec::new();
    for block in steps.iter().flat_map(|step| &step.blocks) {
        match block {
            Block::Text(sentence) => lines.push(sentence.clone()),
            Block::Equation(equation) => lines.push(text::equation(equation)),
            Block::Givens(givens) => lines.extend(givens.iter().map(|given| given.name.clone())),
            Block::Table(_) => {}
        }
    }
    lines
}

fn count(problem: &Problem, units: Units, words: &str) -> usize {
    let lines = lines(&steps(problem, units));
    lines.iter().filter(|line| line.contains(words)).count()
}

#[test]
fn the_energy_equation_follows_the_givens() {
    for id in [
        "line-series",
        "line-equivalent",
        "line-bend",
        "pump-formula",
    ] {
        let steps = steps(&example(id), Units::default());
        let given = steps.iter().position(|step| step.title == "Given").unwrap();
        assert_eq!(steps[given + 1].title, "The energy equation", "{id}");
    }
}

#[test]
fn a_second_pipe_of_one_bore_takes_the_results_of_the_first() {
    let problem =
        example("line-series").edited(vec![Edit::set("/elements/5/diameter", json!("150 mm"))]);
    for line in ["A_6 = A_2", "Re_6 = Re_2", "f_6 = f_2"] {
        assert!(count(&problem, Units::default(), line) > 0, "{line}");
    }
}

#[test]
fn a_diameter_that_is_found_has_its_next_size() {
    // The last pipe is 250 mm at 152.2 L/s, so a little less flow needs a little less bore.
    let problem = example("line-equivalent").edited(vec![
        Edit::set("/flow", json!("145 L/s")),
        Edit::set("/elements/2/diameter", json!("?")),
    ]);
    assert_eq!(count(&problem, Units::default(), "size up is DN 250"), 1);
}

#[test]
fn gravity_in_feet_and_a_blend_are_explained_once() {
    let draining = example("line-draining");
    assert_eq!(count(&draining, US, "32.2;"), 1);
    assert_eq!(count(&draining, Units::default(), "32.2;"), 0);
    let petrol =
        example("line-series").edited(vec![Edit::set("/fluid", json!({ "name": "petrol" }))]);
    assert_eq!(count(&petrol, US, "Unchecked"), 1);
}

#[test]
fn the_power_of_an_orifice_is_folded_away() {
    let mut steps = steps(&example("line-orifice"), Units::default());
    let has_power = |steps: &[Step]| lines(steps).iter().any(|line| line.starts_with("P_j"));
    assert!(has_power(&steps));
    steps.retain(|step| !step.folded);
    assert!(!has_power(&steps));
}

#[test]
fn a_freed_input_of_a_draining_line_is_not_passed_off_as_given() {
    let problem = example("line-draining").edited(vec![
        Edit::set("/elements/1/diameter", json!("?d")),
        Edit::set("/given", json!({ "/unsteady/time": 900 })),
    ]);
    assert!(count(&problem, Units::default(), "Diameter, as found above") > 0);
}

#[test]
fn what_a_trial_has_worked_is_not_worked_again() {
    let problem = example("junction-middle");
    assert_eq!(count(&problem, Units::default(), "Q_3 = Q_1 − Q_2"), 1);
    let series = example("pump-suction");
    assert_eq!(count(&series, Units::default(), "f_e = f_2"), 1);
}

#[test]
fn a_root_is_not_squared() {
    let problem = example("parallel-loop");
    assert!(count(&problem, Units::default(), "r_2 = h_L/Q_2^2") > 0);
}

#[test]
fn a_network_found_by_trial_reaches_its_node_by_both_paths() {
    let problem = example("network-diameter");
    for line in ["H_C = H_B − h_3", "H_C = H_A − h_4"] {
        assert_eq!(count(&problem, Units::default(), line), 1, "{line}");
    }
}

#[test]
fn the_suction_loss_is_added_up() {
    let problem = example("pump-suction");
    assert_eq!(count(&problem, Units::default(), "h_s = 1.041 + 0.2612"), 1);
}

#[test]
fn a_line_fed_from_both_ends_derives_its_diameter() {
    let pipe = json!({ "type": "pipe", "length": 500, "diameter": "?", "friction_factor": 0.02, "draw_off": 0.05 });
    let problem = example("line-equivalent").edited(vec![
        Edit::set("/flow", json!(0.03)),
        Edit::set("/elements", json!([pipe])),
    ]);
    assert_eq!(count(&problem, Units::default(), "by computer"), 0);
    assert_eq!(count(&problem, Units::default(), "Integrating r Q |Q|"), 1);
}

#[test]
fn a_point_of_a_pump_curve_is_derived() {
    let problem = example("pump-point").edited(vec![
        Edit::set("/flow", json!("200 L/s")),
        Edit::set("/elements/2/curve/1/1", json!("?")),
    ]);
    assert_eq!(count(&problem, Units::default(), "by computer"), 0);
    assert!(count(&problem, Units::default(), "H_c2 = ") > 0);
}
