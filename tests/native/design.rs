//! The design studies, against EPANET, exhaustive search and closed forms.

use crate::*;
use serde_json::json;

fn reference(key: &str) -> Value {
    read_json(root().join("tests/reference/design.json"))[key].take()
}

fn town(key: &str, brief: Value) -> Value {
    let mut town = with(&example("design-fire"), "/formulas", "epanet");
    town.as_object_mut().unwrap().remove("fire_flow");
    town[key] = brief;
    town
}

fn sizing(case: &Value) -> Value {
    let size = |size: &Value| json!({ "diameter": format!("{} mm", size[0]), "cost": size[1] });
    let sizes = Value::from_iter(case["sizes"].as_array().unwrap().iter().map(size));
    town(
        "sizing",
        json!({ "sizes": sizes, "min_pressure": format!("{} m", case["least"]), "effort": 0.2 }),
    )
}

#[test]
fn the_search_finds_what_trying_every_design_in_epanet_does() {
    for case in reference("sizing").as_array().unwrap() {
        let answer = solve(&sizing(case));
        assert_close(
            number(&answer, "/sizing/cost"),
            case["cost"].as_f64().unwrap(),
            1e-9,
        );
        // Only with three sizes are the designs few enough to try them all.
        assert_eq!(
            answer.results["sizing"]["proved"],
            case["sizes"].as_array().unwrap().len() == 3
        );
    }
}

#[test]
fn a_seed_repeats_its_search() {
    let document = with(&sizing(&reference("sizing")[0]), "/sizing/effort", 0.02);
    let trials = |seed: u32| solve(&with(&document, "/sizing/seed", seed)).results["sizing"].take();
    assert_eq!(trials(7), trials(7));
    assert_ne!(trials(7), trials(8));
}

/// A pipe of a tree: the node that it comes from, its length, and the demand and elevation at its end.
type Branch = (usize, f64, f64, f64);
const SIZES: [(f64, f64); 4] = [(0.1, 30.0), (0.15, 52.0), (0.2, 85.0), (0.3, 170.0)];

/// By Darcy's formula with f = 0.02, from a head of 60 m, for 15 m of pressure and at most 3 m/s.
fn cheapest_tree(branches: &[Branch]) -> Option<f64> {
    let mut flows = vec![0.0; branches.len() + 1];
    for (index, (from, _, demand, _)) in branches.iter().enumerate().rev() {
        flows[index + 1] += demand;
        flows[*from] += flows[index + 1];
    }
    let cost = |design: usize| {
        let (mut heads, mut cost) = (vec![60.0], 0.0);
        for (index, (from, length, _, elevation)) in branches.iter().enumerate() {
            let (diameter, price) = SIZES[(design >> (2 * index)) & 3];
            let velocity = flows[index + 1] / (std::f64::consts::FRAC_PI_4 * diameter * diameter);
            heads.push(heads[*from] - 0.02 * length / diameter * velocity * velocity / 19.62);
            cost += price * length;
            if velocity > 3.0 || heads[index + 1] < elevation + 15.0 {
                return None;
            }
        }
        Some(cost)
    };
    (0..1 << (2 * branches.len()))
        .filter_map(cost)
        .reduce(f64::min)
}

#[test]
fn a_branched_network_gets_its_proved_least() {
    let branch = (0..100usize, 100.0..1500.0, 0.001..0.03, 0.0..42.0);
    for_random(
        40,
        proptest::collection::vec(branch, 2..8),
        |mut branches| {
            let mut nodes = vec![json!({ "id": 0, "head": 60 })];
            let mut links = Vec::new();
            for (index, (from, length, demand, elevation)) in branches.iter_mut().enumerate() {
                *from %= index + 1;
                nodes.push(json!({ "id": index + 1, "demand": demand, "elevation": elevation }));
                links.push(json!({ "id": index, "from": from, "to": index + 1, "length": length, "diameter": 0.2, "friction_factor": 0.02 }));
            }
            let sizes = SIZES.map(|(diameter, cost)| json!({ "diameter": diameter, "cost": cost }));
            let brief = json!({ "sizes": sizes, "min_pressure": "15 m", "max_velocity": 3 });
            let outcome = try_solve(
                &json!({ "kind": "network", "nodes": nodes, "links": links, "sizing": brief }),
            );
            match cheapest_tree(&branches) {
                None => assert_eq!(outcome.unwrap_err().code, "no_design"),
                Some(cost) => {
                    let answer = outcome.unwrap();
                    assert_close(number(&answer, "/sizing/cost"), cost, 1e-9);
                    assert!(answer.to_string().contains("has no loops"));
                }
            }
        },
    );
}

#[test]
fn a_pressure_that_no_pipe_can_give_is_named() {
    let own = json!([{ "node": "F", "min_pressure": "50 m" }]);
    let error = try_solve(&town(
        "sizing",
        json!({ "min_pressure": "20 m", "pressures": own, "effort": 0.01 }),
    ))
    .unwrap_err();
    assert_eq!((error.code, error.path.as_str()), ("no_design", "/nodes/6"));
    assert!(error.message.contains("a head of 78.00"), "{error}");
}

#[test]
fn only_the_free_pipes_are_sized() {
    let answer = solve(&town(
        "sizing",
        json!({ "min_pressure": "20 m", "pipes": "FG, RA" }),
    ));
    assert_eq!(
        Vec::from_iter(
            answer.results["sizing"]["diameters"]
                .as_object()
                .unwrap()
                .keys()
        ),
        ["RA", "FG"]
    );
    let error = try_solve(&town(
        "sizing",
        json!({ "min_pressure": "20 m", "pipes": ["RZ"] }),
    ))
    .unwrap_err();
    assert_eq!(
        (error.code, error.path.as_str()),
        ("unknown_id", "/sizing/pipes")
    );
}

#[test]
fn fire_flows_are_epanets() {
    let answer = solve(&town(
        "fire_flow",
        json!({ "min_pressure": "14 m", "required": "50 L/s" }),
    ));
    for (node, want) in reference("fire").as_object().unwrap() {
        let (found, want) = (
            &answer.results["fire_flow"]["nodes"][node],
            want.as_f64().unwrap(),
        );
        assert_close(found["flow"].as_f64().unwrap(), want, 1e-3);
        assert_eq!(found["passes"], want >= 0.05);
    }
}

#[test]
fn closures_hit_the_demand_that_they_do_in_epanet() {
    let answer = solve(&town("closures", json!({ "min_pressure": "24 m" })));
    for (link, want) in reference("closures").as_object().unwrap() {
        let [cut_off, short] = ["cut_off", "short_of_pressure"]
            .map(|key| number(&answer, &format!("/closures/links/{link}/{key}")));
        assert!(
            (cut_off + short - want.as_f64().unwrap()).abs() < 1e-9,
            "{link}"
        );
        assert_eq!(cut_off > 0.0, ["RA", "FG"].contains(&link.as_str()));
    }
}

fn fit(survey: &Value, nodes: &str, groups: &Value) -> Answer {
    let measured =
        |node: char| json!({ "at": node, "pressure": format!("{} m", survey[node.to_string()]) });
    let measurements = Value::from_iter(nodes.chars().map(measured));
    solve(&town(
        "fit",
        json!({ "measurements": measurements, "groups": groups, "pressure_error": "0.2 m" }),
    ))
}

#[test]
fn planted_roughness_is_found_within_its_stated_error() {
    let groups = &example("design-fit")["fit"]["groups"];
    let mut misses = Vec::new();
    for survey in reference("surveys").as_array().unwrap() {
        let answer = fit(survey, "ABCDEFG", groups);
        for (group, planted) in [("mains", 125.0), ("old iron", 75.0)] {
            let [value, error] = ["value", "relative_error"]
                .map(|key| number(&answer, &format!("/fit/groups/{group}/{key}")));
            misses.push((value / planted).ln().abs() / error);
        }
    }
    // Honest errors hold about 68 % of the misses, and nearly all lie within three.
    let within = |errors: f64| {
        misses.iter().filter(|miss| **miss <= errors).count() as f64 / misses.len() as f64
    };
    assert!(
        (0.58..0.85).contains(&within(1.0)) && within(3.0) > 0.97,
        "{}",
        within(1.0)
    );
}

#[test]
fn what_the_measurements_cannot_determine_is_said() {
    let survey = &reference("surveys")[0];
    let beyond = fit(
        survey,
        "AB",
        &json!([{ "name": "feed", "pipes": "RA" }, { "name": "spur", "pipes": "FG" }]),
    );
    let groups = &beyond.results["fit"]["groups"];
    assert!(
        groups["feed"]["determined"] == true && groups["spur"] == json!({ "determined": false })
    );
    // More demand and rougher pipes lower every pressure alike.
    let tied = fit(
        survey,
        "ABCDEFG",
        &json!([{ "name": "walls", "pipes": "all" }, { "name": "use", "nodes": "all" }]),
    );
    assert!(
        tied.to_string()
            .contains("“walls”: a change in it can be made up by one in “use”"),
        "{tied}"
    );
}

#[test]
fn a_demand_is_fitted_to_levels_over_time() {
    // At 1.2 times its demand the tank gains 30 − 36 × (0.4 + 0.3 + 0.3)/3 L/s, for three hours.
    let level = 1.5 + 0.018 * 10_800.0 / (36.0 * std::f64::consts::PI);
    let measurements = json!([{ "at": "T", "pressure": format!("{level} m"), "time": "03:00" }]);
    let brief = json!({ "measurements": measurements, "groups": [{ "name": "use", "nodes": "A B C" }], "pressure_error": "1 cm" });
    assert_close(
        number(
            &solve(&with(&example("time-tank"), "/fit", brief)),
            "/fit/groups/use/factor",
        ),
        1.2,
        1e-3,
    );
}

#[test]
fn the_laboratory_pipe_has_the_roughness_that_made_its_readings() {
    // The example's readings are Colebrook's for 0.1 mm, with noise on the flows.
    let answer = solve(&example("friction-laboratory"));
    let [low, high] =
        [0, 1].map(|end| number(&answer, &format!("/laboratory/roughness_range/{end}")));
    assert!(low < 1e-4 && 1e-4 < high && high < 1.3 * low);
    let laminar = with(
        &example("friction-laboratory"),
        "/laboratory/readings",
        json!([["0.02 L/s", "2 mm"]]),
    );
    assert!(warns(&solve(&laminar), "undetermined"));
}

#[test]
fn the_economic_diameter_is_the_cheapest_by_hand() {
    let sizes = json!([{ "diameter": 0.2, "cost": 90 }, { "diameter": 0.3, "cost": 165 }, { "diameter": 0.4, "cost": 255 }]);
    let terms = json!({ "sizes": sizes, "price": 0.1, "hours": 5000, "efficiency": 0.8, "years": 20, "interest": 0.1 });
    let main = json!({ "kind": "pipe", "fluid": { "density": 1000 }, "length": 1000, "diameter": 0.2,
        "friction_factor": 0.02, "flow": 0.1, "head_loss": "?", "economics": terms });
    // At 300 mm, h = 6.8006 m and P = 8.339 kW; interest tables give a recovery factor of 0.11746.
    let answer = solve(&main);
    assert_close(number(&answer, "/economics/diameter"), 0.3, 1e-12);
    assert_close(
        number(&answer, "/economics/yearly_cost"),
        165_000.0 * 0.11746 + 8.339 * 500.0,
        1e-4,
    );
}
