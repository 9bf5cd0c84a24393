//! A set, and its JSON.

use crate::error::{Error, Result};
use crate::formats::link;
use crate::limits;
use crate::problem::Problem;
use serde_json::{Value, json};

const VERSION: u64 = 1;
pub const MOST_PROBLEMS: usize = 30;
/// One for each letter.
pub const MOST_PARTS: usize = 26;
/// Nodes and links of a network that can be set.
const MOST_ELEMENTS: usize = 200;
const MOST_PERCENT: u64 = 90;
const MOST_DRAW_DIGITS: usize = 1024;
const USUAL_TOLERANCE: f64 = 2.0;
pub const ID_LENGTH: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct ProblemSet {
    /// Given when it is handed out. Until then it is empty.
    pub id: String,
    pub title: String,
    /// Per cent.
    pub tolerance: f64,
    pub items: Vec<Item>,
}

/// One problem of a set.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub problem: Problem,
    pub parts: Vec<Part>,
    pub varied: Vec<Varied>,
    /// The draws that passed the check, four to a hexadecimal digit.
    pub draws: String,
}

/// One thing that is asked.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// A pointer into `results`.
    pub result: String,
    /// The unit of an answer that names none.
    pub unit: String,
}

/// A given that differs from student to student.
#[derive(Clone, Debug, PartialEq)]
pub struct Varied {
    /// A pointer into the problem.
    pub given: String,
    /// The middle of its range: a decimal number, and after a space any unit.
    pub about: String,
    pub percent: u32,
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new("invalid", message)
}

fn text(object: &Value, key: &str) -> String {
    object[key].as_str().unwrap_or_default().to_owned()
}

fn list<'a>(object: &'a Value, key: &str) -> &'a [Value] {
    object[key].as_array().map_or(&[], Vec::as_slice)
}

impl Default for ProblemSet {
    fn default() -> ProblemSet {
        ProblemSet {
            id: String::new(),
            title: String::new(),
            tolerance: USUAL_TOLERANCE,
            items: Vec::new(),
        }
    }
}

impl ProblemSet {
    pub fn is_handed_out(&self) -> bool {
        !self.id.is_empty()
    }

    pub fn heading(&self) -> &str {
        match self.title.trim() {
            "" => "Homework",
            title => title,
        }
    }

    pub fn part_count(&self) -> usize {
        self.items.iter().map(|item| item.parts.len()).sum()
    }

    /// How answers are judged, for a student.
    pub fn rules(&self) -> String {
        format!(
            "An answer counts if it is within {}\u{a0}%.",
            self.tolerance
        )
    }

    pub fn allows_tolerance(percent: f64) -> bool {
        (0.01..=50.0).contains(&percent)
    }

    pub fn from_json(text: &str) -> Result<ProblemSet> {
        ProblemSet::read(&Problem::from_json(text)?.0)
    }

    pub fn from_link(packed: &str) -> Result<ProblemSet> {
        ProblemSet::read(&link::unpack(packed, limits::LINK_BYTES)?.0)
    }

    fn read(document: &Value) -> Result<ProblemSet> {
        match document["homework"].as_u64() {
            Some(VERSION) => {}
            Some(2..) => {
                let message = "This set needs a newer Gradeline.";
                return Err(Error::new("newer_version", message));
            }
            _ => return Err(invalid("This is not a homework set.")),
        }
        let tolerance = document["tolerance"].as_f64();
        let Some(tolerance) = tolerance.filter(|percent| ProblemSet::allows_tolerance(*percent))
        else {
            return Err(invalid("The tolerance must be from 0.01 to 50 per cent."));
        };
        let mut set = ProblemSet {
            id: text(document, "id"),
            title: text(document, "title"),
            tolerance,
            items: Vec::new(),
        };
        if set.is_handed_out() && !is_id(&set.id) {
            return Err(invalid("The set's id must be six letters and digits."));
        }
        for (index, entry) in list(document, "problems").iter().enumerate() {
            let place = |error: Error| error.within(&format!("Problem {}", index + 1));
            let item = Item::read(entry).map_err(place)?;
            if set.is_handed_out() && item.passed().is_empty() {
                return Err(place(invalid("Its list of draws is missing or damaged.")));
            }
            set.push(item)?;
        }
        Ok(set)
    }

    pub fn push(&mut self, item: Item) -> Result<()> {
        if self.items.len() == MOST_PROBLEMS {
            let message = format!("A set holds at most {MOST_PROBLEMS} problems.");
            return Err(Error::too_large(message));
        }
        self.items.push(item);
        Ok(())
    }

    pub fn to_json(&self) -> String {
        let problems: Vec<Value> = self.items.iter().map(Item::to_value).collect();
        let document = json!({
            "homework": VERSION,
            "id": self.id,
            "title": self.title,
            "tolerance": self.tolerance,
            "problems": problems,
        });
        document.to_string()
    }

    pub fn to_link(&self) -> String {
        link::pack(&self.to_json())
    }
}

pub fn is_id(text: &str) -> bool {
    text.len() == ID_LENGTH && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Refuses what is no problem, or is too large to work by hand.
pub fn check_problem(problem: &Problem) -> Result<()> {
    problem.kind()?;
    if problem.list("/nodes").len() + problem.list("/links").len() > MOST_ELEMENTS {
        return Err(Error::too_large(format!(
            "A network for homework has at most {MOST_ELEMENTS} nodes and links."
        )));
    }
    Ok(())
}

impl Item {
    pub fn title(&self) -> &str {
        self.problem.text("/title")
    }

    /// The numbers of the draws that passed, rising. None, if the list is damaged.
    pub fn passed(&self) -> Vec<usize> {
        let mut passed = Vec::new();
        for (place, digit) in self.draws.chars().take(MOST_DRAW_DIGITS).enumerate() {
            let Some(bits) = digit.to_digit(16) else {
                return Vec::new();
            };
            for bit in 0..4 {
                if bits & (8 >> bit) != 0 {
                    passed.push(4 * place + bit);
                }
            }
        }
        passed
    }

    /// Stores whether each draw passed.
    pub fn record(&mut self, verdicts: &[bool]) {
        self.draws.clear();
        for four in verdicts.chunks(4) {
            let mut bits = 0;
            for (bit, passed) in four.iter().enumerate() {
                bits |= u32::from(*passed) << (3 - bit);
            }
            self.draws.extend(char::from_digit(bits, 16));
        }
    }

    fn read(entry: &Value) -> Result<Item> {
        let mut item = Item {
            problem: Problem(entry["problem"].clone()),
            parts: Vec::new(),
            varied: Vec::new(),
            draws: text(entry, "draws"),
        };
        check_problem(&item.problem)?;
        for part in list(entry, "ask") {
            item.parts.push(Part {
                result: text(part, "result"),
                unit: text(part, "unit"),
            });
        }
        if !(1..=MOST_PARTS).contains(&item.parts.len()) {
            let message = format!("It must ask for 1 to {MOST_PARTS} results.");
            return Err(invalid(message));
        }
        for varied in list(entry, "vary") {
            let Some(percent @ 1..=MOST_PERCENT) = varied["percent"].as_u64() else {
                return Err(invalid("A given varies by a whole 1 to 90 per cent."));
            };
            item.varied.push(Varied {
                given: text(varied, "given"),
                about: text(varied, "about"),
                percent: percent as u32,
            });
        }
        Ok(item)
    }

    fn to_value(&self) -> Value {
        let part = |part: &Part| json!({ "result": part.result, "unit": part.unit });
        let varied = |varied: &Varied| json!({ "given": varied.given, "about": varied.about, "percent": varied.percent });
        json!({
            "problem": self.problem.document().0,
            "ask": Vec::from_iter(self.parts.iter().map(part)),
            "vary": Vec::from_iter(self.varied.iter().map(varied)),
            "draws": self.draws,
        })
    }
}
