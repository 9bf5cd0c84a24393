//! What the user is told about lines that were passed over, or taken in a way that their writer may
//! not expect.

use crate::words;

const MOST_REMARKS: usize = 30;

/// A sentence, and the lines of which it is true.
struct Remark {
    sentence: String,
    lines: Vec<usize>,
}

impl Remark {
    fn text(&self) -> String {
        let noun = if self.lines.len() == 1 {
            "Line"
        } else {
            "Lines"
        };
        let lines = words::list(self.lines.iter().map(usize::to_string), "and");
        format!("{noun} {lines}: {}", self.sentence)
    }
}

#[derive(Default)]
pub struct Remarks {
    remarks: Vec<Remark>,
    /// The lines for whose sentences there was no room.
    overflow: Vec<usize>,
}

impl Remarks {
    pub fn add(&mut self, line: usize, sentence: String) {
        if let Some(same) = self
            .remarks
            .iter_mut()
            .find(|remark| remark.sentence == sentence)
        {
            if same.lines.last() != Some(&line) {
                same.lines.push(line);
            }
        } else if self.remarks.len() < MOST_REMARKS {
            self.remarks.push(Remark {
                sentence,
                lines: vec![line],
            });
        } else {
            self.overflow.push(line);
        }
    }

    /// For text whose lines the user has never seen numbered.
    pub fn without_lines(self) -> impl Iterator<Item = String> {
        self.remarks.into_iter().map(|remark| remark.sentence)
    }

    pub fn sentences(mut self) -> Vec<String> {
        if !self.overflow.is_empty() {
            self.remarks.push(Remark {
                sentence: "There is more here that was passed over or changed.".into(),
                lines: self.overflow,
            });
        }
        self.remarks.iter().map(Remark::text).collect()
    }
}
