//! The values that a slider offers for a number: round ones, in the unit in which it is shown.

use crate::forms::entry;
use crate::problem::Problem;
use crate::problem::field::{Field, Range};
use crate::units::print::{Scale, join, rounded};
use crate::units::{Dim, Units, quantity};
use serde_json::Value;

/// Enough to keep all that was typed, and few enough to hide binary rounding.
const FIGURES: usize = 10;
/// The stops in each decade of a track that goes by ratios, in tenths.
const DECADE: [u8; 20] = [
    10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90,
];

/// A number as its field shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    pub number: f64,
    pub unit: &'static str,
}

impl Setting {
    /// The number at `path`. Arithmetic and nominal sizes give what they come to.
    pub fn at(
        problem: &Problem,
        path: &str,
        field: &Field,
        units: Units,
        convert: bool,
    ) -> Option<Setting> {
        let value = problem.at(path)?;
        let (text, unit) = entry::shown_in_menu(Some(value), field, units, convert);
        let is_plain = unit.is_some() || !entry::has_menu(field.dim);
        if is_plain && let Ok(read) = quantity::read(&text, Dim::Number) {
            return Some(Setting {
                number: read.si(),
                unit: unit.unwrap_or(""),
            });
        }
        let Value::String(text) = value else {
            return None;
        };
        let read = field.role().read(text, field.dim, problem.ambient()).ok()?;
        Some(Setting::of(read.si(), field, units))
    }

    /// A value in SI, in the reader's unit.
    pub fn of(si: f64, field: &Field, units: Units) -> Setting {
        let scale = units.scale(field.dim, si);
        Setting {
            number: scale.unit.express(si),
            unit: scale.label,
        }
    }

    /// What the document keeps.
    pub fn stored(self) -> String {
        entry::stored(&entry::digits(self.number, FIGURES), self.unit)
    }

    pub fn in_words(self) -> String {
        join(&rounded(self.number, 5, true), self.unit)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    /// In rising order. The number that the track was laid round is one of them.
    stops: Vec<f64>,
    unit: &'static str,
}

impl Track {
    /// From a fifth of the number to twice it, or over decades where that is the custom, within
    /// what the field allows.
    pub fn around(Setting { number, unit }: Setting, field: &Field) -> Track {
        let is_own_unit = !field.role().other_units().contains(&unit) && !unit.is_empty();
        let scale = is_own_unit.then(|| Scale::of(unit, field.dim));
        let is_roughness = field.dim == Dim::Roughness || field.key == "relative_roughness";
        let mut stops = if number == 0.0 {
            let reach = reach_from_zero(field);
            let reach = scale.map_or(reach, |scale| scale.unit.express(reach));
            even_stops(-reach, reach, reach)
        } else if number > 0.0 && (is_roughness || field.key == "reynolds") {
            ratio_stops(number, if is_roughness { 20.0 } else { 500.0 })
        } else if field.range == Range::Any && number < 0.0 {
            even_stops(2.0 * number, -number, -number)
        } else {
            even_stops(0.2 * number, 2.0 * number, number)
        };
        let in_si = |stop: f64| scale.map_or(stop, |scale| scale.unit.to_si(stop));
        stops.retain(|stop| field.range.holds(in_si(*stop)) && !is_same(*stop, number));
        stops.insert(stops.partition_point(|stop| *stop < number), number);
        Track { stops, unit }
    }

    /// How many steps there are from one end to the other.
    pub fn steps(&self) -> usize {
        self.stops.len() - 1
    }

    /// Which stop a setting is, if it is one.
    pub fn place_of(&self, setting: Setting) -> Option<usize> {
        let is_here = |stop: &f64| self.unit == setting.unit && is_same(*stop, setting.number);
        self.stops.iter().position(is_here)
    }

    pub fn stop(&self, place: usize) -> Setting {
        Setting {
            number: self.stops[place.min(self.steps())],
            unit: self.unit,
        }
    }
}

fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * b.abs()
}

/// How far, in SI, it is worth sliding a number that is zero.
fn reach_from_zero(field: &Field) -> f64 {
    match field.dim {
        _ if field.key == "relative_roughness" => 0.01,
        Dim::Roughness => 1e-3,
        Dim::Flow => 0.05,
        Dim::Pressure => 1e5,
        Dim::Temperature => 313.15,
        Dim::Fraction => 1.0,
        _ => 10.0,
    }
}

/// The multiples, between two ends, of a round step that is one or two hundredths of `size`.
fn even_stops(low: f64, high: f64, size: f64) -> Vec<f64> {
    let decade = 10f64.powf((size / 50.0).log10().floor());
    let step = match size / 50.0 / decade {
        5.0.. => 5.0 * decade,
        2.0.. => 2.0 * decade,
        _ => decade,
    };
    let first = (low / step - 1e-9).ceil() as i32;
    let last = (high / step + 1e-9).floor() as i32;
    let counts = (first..=last).take(400);
    counts.map(|count| f64::from(count) * step).collect()
}

/// Round numbers within a factor of `ratio` of `middle`.
fn ratio_stops(middle: f64, ratio: f64) -> Vec<f64> {
    let mut stops = Vec::new();
    let own_power = middle.log10().floor();
    for offset in -4..=3 {
        let decade = 10f64.powf(own_power + f64::from(offset));
        stops.extend(DECADE.map(|tenths| f64::from(tenths) * decade));
    }
    stops.retain(|stop| (middle / ratio..=middle * ratio).contains(stop));
    stops
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn ends(typed: &str, dim: Dim, range: Range) -> Option<[String; 2]> {
        let field = Field {
            key: "value",
            name: "",
            symbol: "",
            dim,
            range,
            about: "",
        };
        let problem = Problem(json!({ "value": typed }));
        let setting = Setting::at(&problem, "/value", &field, Units::default(), false)?;
        let track = Track::around(setting, &field);
        assert_eq!(track.stop(track.place_of(setting)?), setting);
        Some([0, track.steps()].map(|place| track.stop(place).stored()))
    }

    #[test]
    fn a_track_keeps_the_unit_and_the_limits() {
        for (typed, dim, range, expected) in [
            ("10 in", Dim::Diameter, Range::Positive, ["2 in", "20 in"]),
            ("80 %", Dim::Fraction, Range::UpTo(1.0), ["16 %", "100 %"]),
            ("0 m", Dim::Length, Range::NonNegative, ["0 m", "10 m"]),
            ("-5 m", Dim::Length, Range::Any, ["-10 m", "5 m"]),
            ("2*50 m", Dim::Length, Range::Positive, ["20 m", "200 m"]),
        ] {
            assert_eq!(ends(typed, dim, range).unwrap(), expected);
        }
    }

    #[test]
    fn what_is_no_number_has_no_track() {
        for typed in ["?", "", "wide"] {
            assert_eq!(ends(typed, Dim::Length, Range::Positive), None);
        }
    }
}
