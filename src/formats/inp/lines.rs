//! Cuts text into lines and tokens, without copying.

use super::scan::{closing_quote, line_end, next_line, skip_spaces, token_end};
use super::section::Section;
use crate::words::excerpt;
use std::cell::RefCell;

/// The error is a sentence about one line. The reader adds which line that is.
pub type LineResult<T> = Result<T, String>;

/// A cursor over lines. Its lists are used again for each, so that moving on allocates nothing.
#[derive(Default)]
pub struct Line<'a> {
    text: &'a str,
    /// Where in `text` the line starts, its comment starts, it ends, and the next line starts.
    start: usize,
    comment_start: usize,
    end: usize,
    next: usize,
    pub number: usize,
    pub tokens: Vec<&'a str>,
    /// The comments that have lines of their own, since the last line with tokens.
    pub above: Vec<&'a str>,
    /// What the user should be told about how this line was taken.
    pub remarks: RefCell<Vec<String>>,
}

impl<'a> Line<'a> {
    /// A cursor before the start of `text`, which follows the line of this `number`.
    pub fn over(text: &'a str, number: usize) -> Self {
        Line {
            text,
            number,
            ..Line::default()
        }
    }

    /// Moves to the next line that has any tokens.
    pub fn advance(&mut self) -> bool {
        let bytes = self.text.as_bytes();
        self.tokens.clear();
        self.above.clear();
        while self.next < bytes.len() {
            self.number += 1;
            self.start = self.next;
            self.comment_start = self.read_tokens();
            self.end = line_end(bytes, self.comment_start);
            self.next = next_line(bytes, self.end);
            if !self.tokens.is_empty() {
                return true;
            }
            if !self.comment().is_empty() {
                self.above.push(self.comment());
            }
        }
        false
    }

    /// Gives the place of the comment or line end at which the tokens stop.
    #[inline(always)]
    fn read_tokens(&mut self) -> usize {
        let text = self.text;
        let bytes = text.as_bytes();
        let mut at = skip_spaces(bytes, self.start);
        while at < bytes.len() && !matches!(bytes[at], b'\n' | b'\r' | b';') {
            let end = if let Some(quote) = closing_quote(bytes, at) {
                self.tokens.push(&text[at + 1..quote]);
                quote + 1
            } else {
                let end = token_end(bytes, at);
                self.tokens.push(&text[at..end]);
                end
            };
            at = skip_spaces(bytes, end);
        }
        at
    }

    pub fn remark(&self, sentence: impl Into<String>) {
        self.remarks.borrow_mut().push(sentence.into());
    }

    /// Its tokens, for a message.
    pub fn quoted(&self) -> String {
        format!("“{}”", excerpt(&self.tokens.join(" ")))
    }

    /// A cause, with the line that it is found in.
    pub fn fault(&self, section: Section, cause: &str) -> String {
        format!("{cause} (In [{}]: {})", section.name(), self.quoted())
    }

    /// The comments above it and beside it, one to a line.
    pub fn comments(&self) -> String {
        let mut comments = self.above.clone();
        if !self.comment().is_empty() {
            comments.push(self.comment());
        }
        comments.join("\n")
    }

    /// The line up to its comment.
    pub fn data(&self) -> &'a str {
        self.text[self.start..self.comment_start].trim_end()
    }

    pub fn whole(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    pub fn comment(&self) -> &'a str {
        self.text[self.comment_start..self.end]
            .trim_start_matches(';')
            .trim()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&'a str> {
        self.tokens.get(index).copied()
    }

    #[inline]
    pub fn word(&self, index: usize, what: &str) -> LineResult<&'a str> {
        self.get(index)
            .ok_or_else(|| format!("The {what} is missing."))
    }

    /// Whether a token starts with `stem`, in any letter case.
    pub fn is(&self, index: usize, stem: &str) -> bool {
        self.get(index)
            .and_then(|token| token.get(..stem.len()))
            .is_some_and(|start| start.eq_ignore_ascii_case(stem))
    }

    pub fn is_any(&self, index: usize, stems: &[&str]) -> bool {
        stems.iter().any(|stem| self.is(index, stem))
    }

    /// The meaning of a token that must be one of these keywords.
    pub fn choice<T: Copy>(
        &self,
        index: usize,
        what: &str,
        choices: &[(&str, T)],
    ) -> LineResult<T> {
        let word = self.word(index, what)?;
        if let Some((_, meaning)) = choices.iter().find(|(key, _)| self.is(index, key)) {
            return Ok(*meaning);
        }
        let word = excerpt(word);
        let keys: Vec<&str> = choices.iter().map(|(key, _)| *key).collect();
        let keys = keys.join(", ");
        Err(format!("“{word}” is not a {what}. Use one of {keys}."))
    }

    /// Whether the first two tokens have these stems. An empty second stem allows anything.
    pub fn starts_with(&self, [first, second]: [&str; 2]) -> bool {
        self.is(0, first) && (second.is_empty() || self.is(1, second))
    }

    /// Where a value follows its keywords: the index of the last token, but never of the first.
    pub fn value_index(&self) -> usize {
        self.tokens.len().max(2) - 1
    }

    /// Whether this option is about water quality.
    pub fn sets_quality(&self) -> bool {
        self.is_any(0, &["QUAL", "DIFF", "TOLER"])
    }

    /// Whether this option sets one of the three values of pressure-driven demand.
    pub fn sets_pressure_driven(&self) -> bool {
        self.is_any(0, &["MINI", "REQ"]) || self.starts_with(["PRESSURE", "EXP"])
    }
}
