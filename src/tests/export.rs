//! EPANET export, read back here. The browser tests give the same files to EPANET itself.

use super::*;
use crate::formats::inp;
use crate::forms::network_edits;
use crate::problem::edit::Edit;

fn export(problem: &Problem) -> (String, String) {
    let solution = Solution::of(problem).unwrap();
    let solved = solution.network().unwrap();
    let (text, changes) = inp::write::write(
        &solved.network,
        Some(solved.flows()),
        problem.units().system,
    );
    (text, changes.join(" "))
}

#[test]
fn a_hand_made_network_keeps_its_flows_and_says_what_changes() {
    for (id, change, tolerance) in [
        ("network-resistances", "Hazen–Williams C", 1e-6),
        ("network-two-sources", "", 1e-4),
        ("network-valves", "Swamee–Jain", 0.01),
        ("network-own-guess", "fixed head", 0.01),
    ] {
        let (text, changes) = export(&example(id));
        assert!(
            changes.contains(change) && changes.is_empty() == change.is_empty(),
            "{id}: {changes}"
        );
        let before = crate::solve(&example(id)).unwrap().results;
        let after = crate::solve(&Problem::from_bytes(text.as_bytes()).unwrap())
            .unwrap()
            .results;
        for (link, old) in before["links"].as_object().unwrap() {
            let old = old["flow"].as_f64().unwrap();
            let new = after["links"][link]["flow"].as_f64().unwrap();
            assert!(
                (new - old).abs() <= tolerance * old.abs() + 1e-9,
                "{id}: {link} was {old} and is {new}"
            );
        }
    }
}

#[test]
fn names_and_titles_cannot_break_the_file() {
    let mut problem =
        example("network-two-loops").edited(vec![Edit::set("/title", "x\n[END]\r[PIPES]")]);
    for (node, name) in ["High St", "High_St", "[END]", "a;b\"c", &"é".repeat(40)]
        .iter()
        .enumerate()
    {
        problem.apply(network_edits::rename_node(&problem, node, name).unwrap());
    }
    let (text, changes) = export(&problem);
    let network = inp::read(&text).unwrap().network;
    assert_eq!((network.nodes.len(), network.links.len()), (6, 7));
    assert!((0..6).all(|node| network.node_id(node).len() <= 31) && changes.contains("High St"));
}

#[test]
fn rules_and_quality_are_exported_while_what_they_name_exists() {
    let file = "[JUNCTIONS]\nA 0 1\nB 0 1\n[RESERVOIRS]\nR 90\n\
        [PIPES]\nP R A 10 8 100\nQ A B 10 8 100\n[QUALITY]\nA 0.5\nB 0.7\n[RULES]\nRULE 1\n\
        IF SYSTEM TIME > 2\nTHEN PIPE Q STATUS IS CLOSED\nRULE 2\nIF SYSTEM TIME > 3\n\
        THEN PIPE P STATUS IS OPEN\n[TIMES]\nDuration 24";
    let problem = Problem::from_bytes(file.as_bytes()).unwrap();
    let (text, changes) = export(&problem);
    assert!(
        ["B\t0.7", "RULE 1", "Duration\t24:00:00"]
            .iter()
            .all(|line| text.contains(line))
            && changes.is_empty()
    );
    let (text, changes) = export(&problem.edited(network_edits::remove_node(&problem, 1)));
    assert!(
        text.contains("A\t0.5")
            && text.contains("RULE 2")
            && !text.contains("B\t0.7")
            && !text.contains("RULE 1")
            && changes.is_empty()
    );
}

const RICH: &str = "[TITLE]\n** Town **\n\
    [JUNCTIONS]\nA 10 0 night ;Hospital\n;Z 1 1\nB 12 5\nC 12 5 day\n\
    [RESERVOIRS]\nR 20 ;Borehole\n[TANKS]\nT 50 3 0 6 10 0 Vol ;Tower\n\
    [PIPES]\nP A B 500 200 120 ;Cast iron\nQ B T 500 200 120\nS B C 500 200 120\n\
    [PUMPS]\nU R A HEAD Maker ;Duty\nW R A HEAD Maker\n[VALVES]\nV A C 100 GPV Loss ;Meter\n\
    [DEMANDS]\nB 5\nB 0 ;Fire\n[CURVES]\n;PUMP: model 64\nMaker 20 45\n;VOLUME: tower\nVol 0 0\n\
    Vol 6 500\nLoss 0 0\nLoss 9 4\n[PATTERNS]\n;Domestic\nday 1 1.5\nnight 0.2 0.1\n\
    [STATUS]\nS Open ;since May\n[CONTROLS]\n;Night rest\nLINK W CLOSED AT CLOCKTIME 12:30 PM\n\
    LINK Q OPEN IF NODE R ABOVE 99\n[TIMES]\nHydraulic Time Step 30 min\n\
    [OPTIONS]\nUnits LPS\nPattern day\nRequired Pressure 25";

#[test]
fn a_round_trip_keeps_descriptions_curves_patterns_and_comments() {
    let (text, changes) = export(&Problem::from_bytes(RICH.as_bytes()).unwrap());
    let flat = text.replace('\t', " ").replace("\n ", "\n");
    for lines in [
        "** Town **",
        "A 10 0 night ;Hospital",
        ";Z 1 1",
        "C 12 5 day",
        "B 5\nB 0 ;Fire",
        "R 20 ;Borehole",
        "T 50 3 0 6 10 0 Vol ;Tower",
        "P A B 500 200 120 0 Open ;Cast iron",
        "U R A HEAD Maker ;Duty\nW R A HEAD Maker",
        "V A C 100 GPV Loss 0 ;Meter",
        ";PUMP: model 64\nMaker 20 45\nLoss 0 0",
        ";VOLUME: tower\nVol 0 0",
        ";Domestic\nday 1 1.5",
        ";S Open: since May",
        ";Night rest\nLINK W CLOSED AT CLOCKTIME 12:30:00 PM",
        "LINK Q OPEN IF NODE R ABOVE 99",
        "Hydraulic Timestep 0:30:00",
        "Pattern day",
        "Required Pressure 25",
    ] {
        assert!(
            flat.contains(&format!("\n{lines}\n")),
            "{lines} is not in\n{flat}"
        );
    }
    assert_eq!(
        changes,
        "Controls on a reservoir were kept as they came. EPANET takes them, but WNTR does not."
    );
    assert_eq!(
        export(&Problem::from_bytes(text.as_bytes()).unwrap()).0,
        text
    );
}

#[test]
fn a_shared_curve_that_is_edited_for_one_pump_is_split_and_that_is_said() {
    let problem = Problem::from_bytes(RICH.as_bytes()).unwrap();
    let (text, changes) =
        export(&problem.edited(vec![Edit::set("/links/4/pump/curve/0/1", "40 m")]));
    let again = Problem::from_bytes(text.as_bytes()).unwrap();
    let heads = [3, 4].map(|link| again.text(&format!("/links/{link}/pump/curve/0/1")));
    assert!(
        heads[0].starts_with("45") && heads[1].starts_with("40") && changes.contains("curve of W"),
        "{changes}"
    );
}

#[test]
fn the_default_pattern_of_an_export_exists_and_changes_no_demand() {
    let plain = example("network-two-sources");
    assert!(!export(&plain).0.contains("Pattern\t"));
    let problem = plain.edited(vec![Edit::set(
        "/patterns",
        serde_json::json!({ "1": [3] }),
    )]);
    let network = inp::read(&export(&problem).0).unwrap().network;
    assert_eq!(
        network.patterns[network.options.default_pattern.unwrap() as usize].factors,
        [1.0]
    );
}

#[test]
fn our_own_control_on_a_reservoir_is_exported_as_it_acts() {
    let problem = Problem::from_bytes(RICH.as_bytes())
        .unwrap()
        .edited(vec![Edit::remove("/epanet")]);
    let (text, changes) = export(&problem);
    assert!(!text.contains("LINK\tQ") && changes.contains("control on a reservoir"));
    let (text, _) = export(&problem.edited(vec![Edit::set("/controls/1/above", "19 m")]));
    assert!(text.contains("LINK\tQ\tOPEN\tAT TIME 0"));
}

#[test]
fn a_property_that_the_fluid_lacks_is_among_the_changes() {
    for (fluid, note) in [
        (json!({ "density": 850 }), "no viscosity"),
        (json!({ "kinematic_viscosity": 1e-5 }), "no density"),
    ] {
        let problem = example("network-resistances").edited(vec![Edit::set("/fluid", fluid)]);
        let (_, changes) = export(&problem);
        assert!(changes.contains(note), "{changes}");
    }
}
