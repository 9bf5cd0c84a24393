//! The text of a file as it grows, section by section, and the list of what the format changed.

use crate::formats::inp::section::Section;
use crate::math::order::Order;
use crate::units::print::plain;

const MOST_COMMENT_BYTES: usize = 750;

pub fn number(value: f64) -> String {
    plain(value, 12)
}

struct Body {
    section: Section,
    text: String,
}

pub struct Output {
    bodies: Vec<Body>,
    pub changes: Vec<String>,
}

impl Output {
    pub fn new() -> Output {
        let empty = |section| Body {
            section,
            text: String::new(),
        };
        Output {
            bodies: Section::READ.map(empty).into(),
            changes: Vec::new(),
        }
    }

    /// Notes something that the format could not hold as it was, once.
    pub fn change(&mut self, sentence: &str) {
        if !self.changes.iter().any(|change| change == sentence) {
            self.changes.push(sentence.into());
        }
    }

    pub fn push(&mut self, section: Section, text: &str) {
        match self.bodies.iter_mut().find(|body| body.section == section) {
            Some(body) => body.text.push_str(text),
            None => self.bodies.push(Body {
                section,
                text: text.into(),
            }),
        }
    }

    pub fn line(&mut self, section: Section, tokens: &[&str]) {
        self.push(section, &format!(" {}\n", tokens.join("\t").trim_end()));
    }

    /// A line with a comment beside it, unless that is empty.
    pub fn described(&mut self, section: Section, tokens: &[&str], description: &str) {
        let comment = self.one_line(description);
        if comment.is_empty() {
            self.line(section, tokens);
        } else {
            self.line(
                section,
                &[tokens.join("\t").trim_end(), &format!(";{comment}")],
            );
        }
    }

    /// Comments on lines of their own.
    pub fn comments(&mut self, section: Section, text: &str) {
        for line in text.lines() {
            let line = self.one_line(line);
            self.push(section, &format!(";{line}\n"));
        }
    }

    /// Text that fits in a comment on one line.
    pub fn one_line(&mut self, text: &str) -> String {
        let line = text.replace(|c: char| c.is_control() && c != '\t', " ");
        let line = line.trim();
        if line.len() <= MOST_COMMENT_BYTES {
            return line.into();
        }
        self.change("Text too long for a line of the file was cut short.");
        let end = (0..=MOST_COMMENT_BYTES).rfind(|end| line.is_char_boundary(*end));
        line[..end.unwrap_or(0)].into()
    }

    /// The whole file.
    pub fn text(&self) -> String {
        let mut bodies: Vec<&Body> = self
            .bodies
            .iter()
            .filter(|body| !body.text.is_empty())
            .collect();
        // An option may name a node, which EPANET must have met by then.
        bodies.order_by_key(|body| body.section == Section::Options);
        let mut file = String::new();
        for Body { section, text } in bodies {
            file.extend(["[", section.name(), "]\n", text, "\n"]);
        }
        file + "[END]\n"
    }
}
