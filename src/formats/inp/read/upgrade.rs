//! A document may hold what a run over time needs as EPANET's text, in `epanet.kept`. This turns
//! that text into keys.

use super::{IdTable, Parser, blocks};
use crate::formats::inp::lines::Line;
use crate::formats::inp::section::Section;
use crate::formats::inp::units::Sizes;
use crate::network::document::{self, add_over_time};
use crate::network::{Network, Origin};
use crate::problem::Problem;

/// Whether a kept line is one that has keys.
fn has_keys(section: Section, line: &Line) -> bool {
    match section {
        Section::Options => line.sets_quality(),
        Section::Times => !line.is(0, "STAT"),
        _ => Section::OVER_TIME.contains(&section),
    }
}

fn needs_upgrade(problem: &Problem) -> bool {
    let kept = problem.at("/epanet/kept").and_then(|kept| kept.as_object());
    let has_lines = kept.into_iter().flatten().any(|(name, text)| {
        let mut line = Line::over(text.as_str().unwrap_or_default(), 0);
        let mut is_found = false;
        while let Some(section) = Section::named(name).filter(|_| !is_found && line.advance()) {
            is_found = has_keys(section, &line);
        }
        is_found
    });
    let names_curve = |node: &serde_json::Value| {
        node["tank"]["volume_curve"].is_string() && node["tank"]["volumes"].is_null()
    };
    has_lines
        || (problem.has("/epanet/kept/CURVES") && problem.list("/nodes").iter().any(names_curve))
}

/// Takes out of `origin` the text that is to be read, and gives it as a file.
fn take_text(origin: &mut Origin) -> String {
    let mut file = String::new();
    for (name, text) in &mut origin.kept {
        let Some(section) = Section::named(name) else {
            continue;
        };
        let is_taken = |whole: &&str| {
            let mut line = Line::over(whole, 0);
            match section {
                Section::Options => line.advance() && line.sets_quality(),
                Section::Times | Section::Curves => true,
                _ => Section::OVER_TIME.contains(&section),
            }
        };
        let (taken, left): (Vec<&str>, Vec<&str>) = text.lines().partition(is_taken);
        file += &format!("[{name}]\n{}\n", taken.join("\n"));
        *text = left.join("\n");
    }
    origin.kept.retain(|(_, text)| !text.is_empty());
    file
}

fn table<'a>(ids: impl Iterator<Item = &'a str>) -> IdTable<'a> {
    ids.zip(0..).collect()
}

/// `None` if there is nothing to turn into keys, or the document cannot be read.
pub fn upgraded(problem: &Problem) -> Option<Problem> {
    if !needs_upgrade(problem) {
        return None;
    }
    let network = document::read::read(problem).ok()?;
    let mut origin = network.origin.clone()?;
    let text = take_text(&mut origin);
    let (network, origin) = read_into(&network, origin, &text);
    let mut document = problem.0.clone();
    add_over_time(&mut document, &network, &origin);
    Some(Problem(document))
}

/// The network may have been edited since, so a line that cannot be read is only remarked on.
fn read_into(network: &Network, origin: Origin, text: &str) -> (Network, Origin) {
    let blocks = blocks::split(text);
    let mut parser = Parser::new(&blocks);
    parser.sizes = Sizes::of(&origin, network.setting.weight());
    parser.network = network.clone();
    parser.nodes = table((0..network.nodes.len()).map(|node| network.node_id(node)));
    parser.links = table((0..network.links.len()).map(|link| network.link_id(link)));
    parser.patterns = table(network.patterns.iter().map(|pattern| pattern.id.as_str()));
    parser.origin = origin;
    let faults = std::mem::take(&mut parser.origin.faults);

    parser.read_section(Section::Times, Parser::time_option);
    parser.read_section(Section::Curves, Parser::curve_point);
    parser.read_over_time();
    for (node, _) in network.tanks() {
        // A curve that does not fit stays as it is kept, and the tank is a cylinder.
        let _ = parser.read_volumes(node);
    }
    parser.keep_curves();

    let unread = std::mem::replace(&mut parser.origin.faults, faults);
    let left_out = unread
        .iter()
        .map(|fault| format!("Left out: {}", fault.message));
    parser.origin.remarks.extend(left_out);
    parser.origin.remarks.extend(parser.remarks.without_lines());
    (parser.network, parser.origin)
}
