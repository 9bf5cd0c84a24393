//! The ways in which a time is written.

use super::lines::{Line, LineResult};
use super::numbers::LARGEST;
use crate::problem::field::Range::NonNegative;
pub use crate::units::clock::{DAY, HOUR};
use crate::words::excerpt;

const NOON: f64 = 12.0 * HOUR;

#[derive(Clone, Copy)]
enum Suffix {
    /// A unit of this many seconds.
    Unit(f64),
    Am,
    Pm,
}

const SUFFIXES: [(&str, Suffix); 6] = [
    ("SEC", Suffix::Unit(1.0)),
    ("MIN", Suffix::Unit(60.0)),
    ("HOU", Suffix::Unit(HOUR)),
    ("DAY", Suffix::Unit(DAY)),
    ("AM", Suffix::Am),
    ("PM", Suffix::Pm),
];

/// Decimal hours, h:mm or h:mm:ss, with a unit or AM or PM after it, in seconds.
pub fn seconds(line: &Line, index: usize) -> LineResult<f64> {
    let token = line.word(index, "time")?;
    let not_a_time = || format!("“{}” is not a time.", excerpt(token));
    let value = if token.contains(':') {
        sexagesimal(token).ok_or_else(not_a_time)?
    } else {
        line.floored(index, "time", NonNegative)?
    };
    if line.get(index + 1).is_none() || line.is(index + 1, "DISABLED") {
        return Ok(value * HOUR);
    }
    match line.choice(index + 1, "unit of time", &SUFFIXES)? {
        Suffix::Unit(size) => Ok((value * size).min(LARGEST)),
        Suffix::Am | Suffix::Pm if value >= 13.0 => Err(not_a_time()),
        Suffix::Am => Ok(value % 12.0 * HOUR),
        Suffix::Pm => Ok((value % 12.0 + 12.0) * HOUR),
    }
}

/// h:mm or h:mm:ss, in hours.
fn sexagesimal(token: &str) -> Option<f64> {
    let parts = token.split(':').filter(|part| !part.is_empty());
    if parts.clone().count() > 3 {
        return None;
    }
    let mut hours = 0.0;
    for (part, per_hour) in parts.zip([1.0, 60.0, HOUR]) {
        let part: f64 = part.parse().ok().filter(|part| (0.0..1e9).contains(part))?;
        hours += part / per_hour;
    }
    Some(hours)
}

/// The time on a line of `[TIMES]`: its last word or, if that is a unit, its last two.
pub fn last_time(line: &Line) -> LineResult<f64> {
    let last = line.value_index();
    let has_suffix = last > 1 && SUFFIXES.iter().any(|(stem, _)| line.is(last, stem));
    let index = if has_suffix { last - 1 } else { last };
    Ok(seconds(line, index)?.round())
}

/// h:mm:ss.
pub fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as u64;
    format!(
        "{}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    )
}

/// With AM or PM, since WNTR takes a bare 12:30 to be just after midnight.
pub fn time_of_day(seconds: f64) -> String {
    let seconds = seconds.round() % DAY;
    let half = if seconds < NOON { "AM" } else { "PM" };
    let mut on_dial = seconds % NOON;
    if on_dial < HOUR {
        on_dial += NOON;
    }
    format!("{} {half}", clock(on_dial))
}
