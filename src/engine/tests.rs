//! A job sent as messages gives what the same work gives when it is done directly.

use super::jobs::{Decode, Export, File, Open, Pack, Solve, Solved};
use super::*;
use crate::formats::link;
use crate::network::document::read::read;
use crate::network::gradient;
use crate::problem::Problem;
use crate::warning::Warning;

fn send<J: Job>(job: J, progress: &mut dyn FnMut(f64)) -> Result<J::Reply> {
    reply::<J>(&serve(&request(job)?, &mut |share, _| progress(share)))
}

fn file(bytes: &[u8], encoding: Option<&str>) -> File {
    File {
        bytes: Bytes(bytes.to_vec()),
        encoding: encoding.map(Into::into),
    }
}

fn batches(problem: &Problem) -> Vec<network::Batch> {
    let network = read(problem).unwrap();
    network::split(&network).map(Result::unwrap).collect()
}

fn solve(problem: &Problem) -> Solved {
    let job = Solve {
        network: batches(problem),
        units: problem.units(),
    };
    send(job, &mut |_| ()).unwrap()
}

/// A line of pipes that is several batches long. Each junction takes 0.01 L/s.
fn long_main() -> String {
    let mut text = String::from("[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nJ0 90\n");
    for node in 1..=2500 {
        text += &format!("[JUNCTIONS]\nJ{node} 0 0.01\n");
        text += &format!("[PIPES]\nP{node} J{} J{node} 10 300 120\n", node - 1);
    }
    text
}

fn reference_networks() -> impl Iterator<Item = Problem> {
    let files = std::fs::read_dir("tests/reference/networks").unwrap();
    files.map(|entry| Problem::from_bytes(&std::fs::read(entry.unwrap().path()).unwrap()).unwrap())
}

#[test]
fn an_opened_file_comes_back_whole_and_in_order() {
    let text = long_main();
    let mut shares = Vec::new();
    let job = Open(file(text.as_bytes(), None));
    let split = send(job, &mut |share| shares.push(share)).unwrap().value;
    let mut problem = split.rest().unwrap();
    assert!(problem.list("/nodes").is_empty());
    for batch in &split.batches {
        batch.add_to(&mut problem).unwrap();
    }
    let direct = Problem::from_bytes(text.as_bytes()).unwrap();
    assert_eq!(problem.0.to_string(), direct.0.to_string());
    assert!(shares.len() > 2 && shares.is_sorted() && shares.iter().all(|share| *share < 1.0));
}

#[test]
fn a_file_s_faults_come_back_with_their_codes_and_lines() {
    let text = b"[JUNCTIONS]\nJ x\n[PIPES]\nP J K 1 1 1";
    let error = send(Open(file(text, None)), &mut |_| ()).err().unwrap();
    assert_eq!((error.line, error.more[0].line), (Some(2), Some(4)));
    assert_eq!(error, Problem::from_bytes(text).unwrap_err());
}

#[test]
fn text_is_decoded_in_the_chosen_code_page() {
    let job = Decode(file(b"\xd3\xe7\xe5\xeb", Some("cp1253")));
    let contents = send(job, &mut |_| ()).unwrap();
    assert_eq!(contents.value, "Σηελ");
    assert_eq!(contents.code_page.unwrap().encoding, "windows-1253");
}

#[test]
fn a_network_of_many_batches_is_solved() {
    let solved = solve(&Problem::from_bytes(long_main().as_bytes()).unwrap()).hydraulics;
    assert_eq!(solved.flows.len(), 2500);
    assert!((solved.flows[0] - 0.025).abs() < 1e-6);
}

#[test]
fn every_kind_of_element_survives_the_journey() {
    for problem in reference_networks() {
        let Solved {
            hydraulics: solved,
            warnings,
        } = solve(&problem);
        let warnings: Vec<Warning> = warnings.into_iter().map(Into::into).collect();
        assert_eq!(warnings, crate::solve(&problem).unwrap().warnings);
        let direct = gradient::solve(&read(&problem).unwrap()).unwrap();
        assert_eq!(solved.flows, direct.flows);
        let job = Export {
            network: batches(&problem),
            flows: Some(solved.flows),
            system: problem.units().system,
        };
        let exported = send(job, &mut |_| ()).unwrap();
        assert_eq!(exported.text, problem.to_inp().unwrap().text);
    }
}

#[test]
fn a_document_written_in_pieces_is_packed_whole() {
    let problem = Problem::from_bytes(long_main().as_bytes()).unwrap();
    let json: String = document::json_pieces(&problem).collect();
    assert_eq!(json, problem.0.to_string());
    let packed = send(Pack { json }, &mut |_| ()).unwrap();
    assert_eq!(link::unpack(&packed, usize::MAX).unwrap(), problem);
}

#[test]
fn a_damaged_message_is_an_error() {
    let answer = serve(&[200, 1, 2], &mut |_, _| ());
    assert_eq!(reply::<Pack>(&answer).unwrap_err().code, FAILED);
    assert_eq!(reply::<Pack>(&[]).unwrap_err().code, FAILED);
}

#[test]
fn a_long_run_comes_in_parts_that_join_without_a_gap() {
    let text = long_main() + "[TIMES]\nDuration 48\n";
    let job = studies::Simulate {
        network: batches(&Problem::from_bytes(text.as_bytes()).unwrap()),
    };
    let mut frames: Vec<crate::network::time::Frame> = Vec::new();
    let answer = serve(&request(job).unwrap(), &mut |_, bytes| {
        frames.extend(part::<Vec<_>>(bytes).unwrap_or_default());
    });
    assert!(!frames.is_empty());
    frames.extend(reply::<studies::Simulate>(&answer).unwrap().frames);
    let hours = frames.iter().map(|frame| frame.time / 3600.0);
    assert!(hours.eq((0..=48).map(f64::from)));
}
