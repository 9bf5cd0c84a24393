//! The title, the comments and the sections that are not read, which are kept for export.

use super::Parser;
use crate::formats::inp::lines::Line;
use crate::formats::inp::section::Section;
use std::mem;

/// Adds the comments on a line to those of its pattern or curve.
pub fn add_comments(all: &mut String, line: &Line) {
    let more = line.comments();
    if !all.is_empty() && !more.is_empty() {
        all.push('\n');
    }
    all.push_str(&more);
}

impl Parser<'_> {
    pub(super) fn keep_text(&mut self, section: Section, text: &str) {
        let text = text.trim_matches(['\r', '\n']);
        let kept = &mut self.origin.kept;
        match kept.iter_mut().find(|(name, _)| name == section.name()) {
            Some((_, earlier)) => earlier.extend(["\n", text]),
            None => kept.push((section.name().into(), text.into())),
        }
    }

    pub(super) fn keep_comments(&mut self, section: Section, comments: &[&str]) {
        for comment in comments {
            self.keep_text(section, &format!(";{comment}"));
        }
    }

    /// Comments that describe an element stay with it. The others are kept with their section.
    pub(super) fn keep_loose_comments(&mut self, section: Section, line: &Line) {
        use Section::{
            Controls, Curves, Demands, Junctions, Patterns, Pipes, Pumps, Reservoirs, Tanks, Valves,
        };
        match section {
            Patterns | Curves | Controls => {}
            Section::Rules if line.is(0, "RULE") => {}
            Junctions | Reservoirs | Tanks | Pipes | Pumps | Valves | Demands => {
                self.keep_comments(section, &line.above);
            }
            _ => {
                self.keep_comments(section, &line.above);
                if !line.comment().is_empty() {
                    let beside = format!("{}: {}", line.tokens.join(" "), line.comment());
                    self.keep_comments(section, &[&beside]);
                }
            }
        }
    }

    /// A curve that an element took is written from its points, so only its comments stay.
    pub(super) fn keep_curves(&mut self) {
        for curve in mem::take(&mut self.curves) {
            if !curve.is_taken {
                self.keep_text(Section::Curves, &curve.text);
            } else if !curve.comments.is_empty() {
                self.origin.curve_comments.push((curve.id, curve.comments));
            }
        }
        self.origin
            .pattern_comments
            .retain(|(_, comments)| !comments.is_empty());
    }

    pub(super) fn keep_unread_sections(&mut self) {
        for section in Section::KEPT {
            for block in self.blocks_of(section).filter(|block| block.has_data()) {
                if block.body.contains('\r') {
                    let text = block.body.replace("\r\n", "\n").replace('\r', "\n");
                    self.keep_text(section, &text);
                } else {
                    self.keep_text(section, block.body);
                }
            }
        }
    }

    /// The first line is the title, and the rest are notes.
    pub(super) fn read_title(&mut self) {
        let mut prose = Vec::new();
        for block in self.blocks_of(Section::Title) {
            for line in block.body.split(['\r', '\n']).map(str::trim) {
                if line.starts_with(';') {
                    self.keep_text(Section::Title, line);
                } else if !line.is_empty() {
                    prose.push(line);
                }
            }
        }
        if let [title, notes @ ..] = prose.as_slice() {
            self.network.title = title.to_string();
            self.network.notes = notes.join("\n");
        }
    }
}
