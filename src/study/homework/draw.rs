//! A student's numbers. They must be the same in every release, so nothing here may change, or call
//! a solver, a table of units or any arithmetic but that of whole numbers.

use super::names;
use super::set::{ID_LENGTH, Item, ProblemSet, Varied};
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::words::excerpt;

/// With more, a drawn value might not survive being read as an `f64`.
const MOST_FIGURES: usize = 11;
/// A range has at least this many steps on each side of its middle.
const LEAST_STEPS: i64 = 10;

/// FNV-1a, then SplitMix64's finish.
fn hash(text: &str) -> u64 {
    let mut state: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in text.bytes() {
        state = (state ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    state ^ (state >> 31)
}

/// Six letters and digits that stand for `text`.
pub fn tag(text: &str) -> String {
    const DIGITS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    let hash = hash(text);
    (0..ID_LENGTH)
        .map(|place| char::from(DIGITS[(hash >> (5 * place)) as usize % 32]))
        .collect()
}

/// The evenly spaced values that a given may take. `middle` and `step` count in 10^`exponent`.
pub struct Range<'a> {
    middle: i64,
    step: i64,
    /// On each side of the middle.
    pub steps: i64,
    exponent: i32,
    unit: &'a str,
}

impl Range<'_> {
    pub fn of(varied: &Varied) -> Option<Range<'_>> {
        let about = varied.about.as_str();
        let (number, unit) = about.split_at(about.find(' ').unwrap_or(about.len()));
        // Reading and printing a decimal are exact, and give its figures without padding.
        let scientific = format!("{:e}", number.parse::<f64>().ok()?);
        let (mantissa, power) = scientific.split_once('e')?;
        let figures = mantissa.bytes().filter(u8::is_ascii_digit).count();
        let whole: i64 = mantissa.replace('.', "").parse().ok()?;
        if whole == 0 || figures > MOST_FIGURES {
            return None;
        }
        let reach = whole.abs() * 10 * i64::from(varied.percent);
        let mut step = 1;
        while 10 * step * LEAST_STEPS <= reach {
            step *= 10;
        }
        Some(Range {
            middle: whole * 1000,
            step,
            steps: reach / step,
            exponent: power.parse::<i32>().ok()? - (figures as i32 - 1) - 3,
            unit,
        })
    }

    /// The value so many steps above the middle, with its unit.
    pub fn value(&self, steps: i64) -> String {
        let decimal = format!("{}e{}", self.middle + steps * self.step, self.exponent);
        format!("{}{}", decimal.parse().unwrap_or(0.0_f64), self.unit)
    }
}

impl Item {
    /// The problem with the numbers of one draw.
    pub fn drawn(&self, draw: usize) -> Result<Problem> {
        let mut edits = Vec::new();
        for varied in &self.varied {
            let Some(range) = Range::of(varied).filter(|_| self.problem.has(&varied.given)) else {
                let message = format!("“{}” cannot be varied.", excerpt(&varied.about));
                return Err(Error::new("invalid", message));
            };
            let choices = 2 * range.steps as u64 + 1;
            let choice = hash(&format!("{draw}:{}", varied.given)) % choices;
            let value = range.value(choice as i64 - range.steps);
            edits.push(Edit::set(&varied.given, value));
        }
        Ok(self.problem.edited(edits))
    }
}

impl ProblemSet {
    /// The draw that a student has for the problem at `index`.
    pub fn draw_of(&self, student: &str, index: usize) -> usize {
        let passed = self.items[index].passed();
        let seed = hash(&format!("{}:{index}:{}", self.id, names::key(student)));
        seed.checked_rem(passed.len() as u64)
            .map_or(0, |place| passed[place as usize])
    }
}
