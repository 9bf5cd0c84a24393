//! Writes back the text that was kept from a file, less what names an element now gone.

use super::Writer;
use super::ids::Ids;
use crate::formats::inp::kept;
use crate::formats::inp::lines::Line;
use crate::formats::inp::section::Section;

impl Writer<'_> {
    pub(super) fn reserve_kept_curves(&mut self) {
        for id in kept::gather(self.origin, Section::Curves, |line| {
            Some(line.tokens[0].into())
        }) {
            self.curves.reserve(id);
        }
    }

    /// The comments that belong to no element go at the head of their section.
    pub(super) fn loose_comments(&mut self) {
        for (section, text) in kept::sections(self.origin) {
            if section.keeps_data() {
                continue;
            }
            for line in text.lines() {
                self.out.comments(section, line.trim_start_matches(';'));
            }
            // Without the gap, the last would describe the first pattern.
            self.out.push(section, "\n");
        }
    }

    pub(super) fn kept_data(&mut self) {
        for (section, text) in kept::sections(self.origin) {
            if !section.keeps_data() {
                continue;
            }
            let mut text = text.replace('\r', "\n");
            if section == Section::Options && self.network.options.pressure_driven.is_some() {
                text = without_pressure_driven(&text);
            }
            let (valid, invalid): (Vec<&str>, Vec<&str>) =
                text.lines().partition(|line| self.is_valid(section, line));
            for line in valid {
                self.out.push(section, &format!("{line}\n"));
            }
            if !invalid.is_empty() {
                let name = section.name();
                self.out.change(&format!(
                    "Lines of [{name}] that name an element since removed or renamed were left out."
                ));
            }
        }
    }

    /// Whether EPANET would find every element that this line names.
    fn is_valid(&self, section: Section, whole: &str) -> bool {
        let mut line = Line::over(whole, 0);
        if !line.advance() {
            return true;
        }
        let has = |ids: &Ids, at| line.get(at).is_none_or(|id| ids.contains(id));
        let all = |ids: &Ids| (1..line.tokens.len()).all(|at| has(ids, at));
        match section {
            _ if line.tokens[0].starts_with('[') => false,
            Section::Tags if line.is(0, "LINK") => has(&self.links, 1),
            Section::Tags if line.is(0, "NODE") => has(&self.nodes, 1),
            Section::Report if line.is_any(1, &["ALL", "NONE"]) => true,
            Section::Report if line.is(0, "NODE") => all(&self.nodes),
            Section::Report if line.is(0, "LINK") => all(&self.links),
            _ => true,
        }
    }
}

/// Kept options, less those of pressure-driven demand.
fn without_pressure_driven(options: &str) -> String {
    let is_other = |whole: &&str| {
        let mut line = Line::over(whole, 0);
        !(line.advance() && line.sets_pressure_driven())
    };
    options
        .lines()
        .filter(is_other)
        .collect::<Vec<_>>()
        .join("\n")
}
