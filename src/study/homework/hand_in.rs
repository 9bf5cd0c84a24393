//! A hand-in: who, which set, and the answers as they were typed. It holds no mark.

use super::draw::tag;
use super::set::{ID_LENGTH, is_id};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

const PREFIX: &str = "GL1.";

#[derive(Clone, Debug, PartialEq)]
pub struct HandIn {
    /// The set's id.
    pub set: String,
    pub student: String,
    /// One for each part, in order. Blanks at the end may be left off.
    pub answers: Vec<String>,
}

/// A code that fails its check.
#[derive(Debug, PartialEq)]
pub struct Damaged {
    /// The name in it, if that can still be made out.
    pub student: Option<String>,
}

impl HandIn {
    pub fn code(&self) -> String {
        let lines = format!("{}\n{}", self.student, self.answers.join("\n"));
        let packed = URL_SAFE_NO_PAD.encode(lines.trim_end());
        let body = format!("{PREFIX}{}.{packed}", self.set);
        format!("{body}.{}", tag(&body))
    }

    pub fn read(code: &str) -> Result<HandIn, Damaged> {
        let mut fields = code.split('.').skip(1);
        let set = fields.next().unwrap_or_default();
        let packed = fields.next().unwrap_or_default();
        let check = fields.next().unwrap_or_default();
        let bytes = URL_SAFE_NO_PAD.decode(packed).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = text.split('\n').map(String::from);
        let student = lines.next();
        let student = student.filter(|name| !name.is_empty() && !name.contains('\u{fffd}'));
        match student {
            Some(student) if check == tag(&format!("{PREFIX}{set}.{packed}")) => Ok(HandIn {
                set: set.into(),
                student,
                answers: lines.collect(),
            }),
            student => Err(Damaged { student }),
        }
    }
}

/// Everything in `text` that starts as a code does, whatever stands round it.
pub fn codes(text: &str) -> Vec<&str> {
    let mut codes = Vec::new();
    for (start, _) in text.match_indices(PREFIX) {
        let rest = &text[start..];
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c));
        let code = &rest[..end.unwrap_or(rest.len())];
        let after_id = code.get(PREFIX.len() + ID_LENGTH..).unwrap_or_default();
        if after_id.starts_with('.') && is_id(&code[PREFIX.len()..][..ID_LENGTH]) {
            codes.push(code);
        }
    }
    codes
}
