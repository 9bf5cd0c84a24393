//! Writes a network as an EPANET file, saying what that format changes.

mod controls;
mod curves;
mod energy;
mod ids;
mod kept;
mod links;
mod nodes;
mod options;
mod output;
mod pipes;
mod quality;
mod rules;
mod valves;

use super::section::Section;
use super::units::{Formula, Sizes};
use crate::network::{Link, Network, Origin, PRESSURE_UNITS, ValveKind};
use crate::physics::epanet;
use crate::units::System;
use crate::words;
use curves::WrittenCurve;
use ids::Ids;
use output::Output;
use rustc_hash::FxHashMap;

struct Writer<'a> {
    network: &'a Network,
    origin: &'a Origin,
    sizes: Sizes,
    /// The formula that every pipe follows, if EPANET has one.
    shared_formula: Option<Formula>,
    /// The links at each node.
    links_at: Vec<Vec<usize>>,
    nodes: Ids,
    links: Ids,
    patterns: Ids,
    curves: Ids,
    /// For each name that a curve came with, the curves written under it.
    written_curves: FxHashMap<String, Vec<WrittenCurve>>,
    out: Output,
}

/// The file's text, and what it loses or changes. `flows` are the solved flows, if there are any.
pub fn write(network: &Network, flows: Option<&[f64]>, system: System) -> (String, Vec<String>) {
    let origin = network.origin.clone().unwrap_or(Origin::of(system));
    let mut writer = Writer::new(network, &origin);
    writer.reserve_kept_curves();
    writer.note_formula();
    writer.title();
    writer.loose_comments();
    writer.options();
    writer.times();
    writer.write_patterns();
    writer.default_pattern();
    // Links come first, since a tank may share its curve with one.
    writer.write_links(flows);
    writer.leaks();
    writer.vertices();
    writer.write_nodes();
    writer.emitters();
    writer.controls();
    writer.rules();
    writer.energy();
    writer.quality();
    writer.kept_data();
    writer.note_newer_features();
    writer.note_losses();
    (writer.out.text(), writer.out.changes)
}

impl<'a> Writer<'a> {
    fn new(network: &'a Network, origin: &'a Origin) -> Self {
        Writer {
            network,
            origin,
            sizes: Sizes::of(origin, network.setting.fluid.density * epanet::GRAVITY),
            shared_formula: pipes::shared_formula(network),
            links_at: network.links_at(),
            nodes: Ids::of((0..network.nodes.len()).map(|node| network.node_id(node))),
            links: Ids::of((0..network.links.len()).map(|link| network.link_id(link))),
            patterns: Ids::of(network.patterns.iter().map(|pattern| pattern.id.as_str())),
            curves: Ids::default(),
            written_curves: FxHashMap::default(),
            out: Output::new(),
        }
    }

    /// The formula that the file names.
    fn formula(&self) -> Formula {
        self.shared_formula.unwrap_or(Formula::HazenWilliams)
    }

    fn title(&mut self) {
        // A line that starts with a bracket, even inside quotes, would open a section.
        let is_unsafe = |c: char| "[\";".contains(c) || (!c.is_ascii() && !c.is_alphanumeric());
        for text in [&self.network.title, &self.network.notes] {
            for line in text.split(['\r', '\n']) {
                let line = self.out.one_line(line);
                if line.starts_with(is_unsafe) {
                    self.out.line(Section::Title, &[&format!("- {line}")]);
                } else if !line.is_empty() {
                    self.out.line(Section::Title, &[&line]);
                }
            }
        }
    }

    /// Says what keeps the file from being read rightly by anything older than EPANET 2.3.
    fn note_newer_features(&mut self) {
        let network = self.network;
        let mut valves = network.links.iter().filter_map(Link::valve);
        let mut features = Vec::new();
        if valves.any(|valve| valve.kind == ValveKind::Pcv) {
            features.push("positional valves");
        }
        if !network.leaks.is_empty() {
            features.push("leakage");
        }
        if !network.options.emitter_backflow {
            features.push("emitters without backflow");
        }
        if network.controls.iter().any(|control| control.disabled) {
            features.push("disabled controls");
        }
        if network.rules.iter().any(|rule| rule.disabled) {
            features.push("disabled rules");
        }
        if self.has_newer_units() {
            features.push("these units");
        }
        if !features.is_empty() {
            let features = words::list(features, "or");
            self.out.change(&format!(
                "The file needs EPANET 2.3: EPANET 2.2 and WNTR do not know {features}."
            ));
        }
    }

    fn has_newer_units(&self) -> bool {
        let older: &[&str] = match self.origin.flow.system {
            System::Si => &["METERS", "KPA"],
            System::Us => &["PSI"],
        };
        self.origin.flow.key == "CMS" || !older.contains(&self.pressure_key())
    }

    fn pressure_key(&self) -> &'static str {
        let (key, _) = PRESSURE_UNITS[self.origin.pressure];
        key
    }

    /// Says what of the problem is not in the file, or is there under another name.
    fn note_losses(&mut self) {
        if !self.origin.remarks.is_empty() || !self.origin.faults.is_empty() {
            self.out.change("Lines that were left out or changed when the file was opened stay so. The notes with the answer list them.");
        }
        let ids = [&self.nodes, &self.links, &self.patterns];
        let renamed = words::list(ids.into_iter().flat_map(|ids| &ids.renamed), "and");
        if !renamed.is_empty() {
            self.out.change(&format!(
                "Names that EPANET does not allow were changed: {renamed}."
            ));
        }
        let by_hand = &self.network.by_hand;
        if !by_hand.loops.is_empty() || !by_hand.flows.is_empty() {
            self.out
                .change("Your loops and starting flows have no place in the file.");
        }
    }
}
