//! Axes: the mapping between data and pixels, and the round values that are marked along it.

use super::geometry::{Point, Rect};
use crate::math::order::Order;
use crate::math::span;
use crate::units::print::{Scale, rounded, superscript};
use crate::units::{Dim, Units};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// How much a grid line matters. Labels are offered room in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Major,
    Medium,
    Minor,
    Unlabelled,
}

pub struct Tick {
    /// In SI.
    pub value: f64,
    pub label: String,
    pub rank: Rank,
}

/// The grid lines in each decade of a logarithmic axis that spans so many `decades`.
fn steps_in_a_decade(decades: f64) -> &'static [(f64, Rank)] {
    use Rank::{Major, Medium, Minor, Unlabelled};
    match decades {
        ..2.2 => &[
            (1.0, Major),
            (1.2, Unlabelled),
            (1.5, Minor),
            (2.0, Medium),
            (2.5, Minor),
            (3.0, Medium),
            (3.5, Unlabelled),
            (4.0, Medium),
            (5.0, Medium),
            (6.0, Medium),
            (7.0, Minor),
            (8.0, Medium),
            (9.0, Minor),
        ],
        ..7.0 => &[
            (1.0, Major),
            (2.0, Medium),
            (3.0, Unlabelled),
            (4.0, Unlabelled),
            (5.0, Medium),
            (6.0, Unlabelled),
            (7.0, Unlabelled),
            (8.0, Unlabelled),
            (9.0, Unlabelled),
        ],
        _ => &[(1.0, Major)],
    }
}

/// A range of SI values, laid between two pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub range: (f64, f64),
    pub log: bool,
    pub scale: Scale,
    pub pixels: (f64, f64),
}

impl Axis {
    /// A range too narrow to draw is widened.
    pub fn linear((mut low, mut high): (f64, f64), dim: Dim, units: Units) -> Axis {
        let narrowest = (low.abs().max(high.abs()) * 1e-6).max(1e-30);
        let is_wide_enough = high - low > narrowest;
        if !is_wide_enough {
            let margin = if low == 0.0 { 1.0 } else { low.abs() * 0.05 };
            high = low + margin;
            low -= margin;
        }
        Axis {
            range: (low, high),
            log: false,
            scale: units.scale(dim, low.abs().max(high.abs())),
            pixels: (0.0, 1.0),
        }
    }

    /// Covers `values`, with a margin of `share` of their span at each end.
    pub fn around(
        values: impl IntoIterator<Item = f64>,
        share: f64,
        dim: Dim,
        units: Units,
    ) -> Axis {
        let (low, high) = span(values);
        let margin = (high - low) * share;
        let start = if low == 0.0 { 0.0 } else { low - margin };
        Axis::linear((start, high + margin), dim, units)
    }

    /// In the unit that heads are asked for in, which may be a pressure's.
    pub fn of_heads(self, units: Units) -> Axis {
        let scale = units.borrowed(Dim::Length).unwrap_or(self.scale);
        Axis { scale, ..self }
    }

    pub fn log(range: (f64, f64), scale: Scale) -> Axis {
        Axis {
            range,
            log: true,
            scale,
            pixels: (0.0, 1.0),
        }
    }

    fn warp(&self, value: f64) -> f64 {
        if self.log { value.ln() } else { value }
    }

    pub fn pixel(&self, value: f64) -> f64 {
        let low = self.warp(self.range.0);
        let high = self.warp(self.range.1);
        let (start, end) = self.pixels;
        start + (self.warp(value) - low) / (high - low) * (end - start)
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let low = self.warp(self.range.0);
        let high = self.warp(self.range.1);
        let (start, end) = self.pixels;
        let warped = low + (pixel - start) / (end - start) * (high - low);
        if self.log { warped.exp() } else { warped }
    }

    /// Values that are round in the unit shown, in order of rank.
    pub(super) fn ticks(&self, most: usize) -> Vec<Tick> {
        let low = self.scale.unit.express(self.range.0);
        let high = self.scale.unit.express(self.range.1);
        if !(low.is_finite() && high.is_finite() && low < high) {
            Vec::new()
        } else if !self.log || high / low < 2.5 {
            self.even_ticks(low, high, most)
        } else {
            self.log_ticks(low, high)
        }
    }

    /// Hours are marked in parts of a day.
    fn hours_between_ticks(&self, span: f64, most: usize) -> Option<f64> {
        let mut steps = [1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0, 96.0, 168.0].into_iter();
        let step = steps.find(|step| span / step <= most.max(3) as f64);
        step.filter(|_| self.scale.label == "h" && span >= 6.0)
    }

    fn even_ticks(&self, low: f64, high: f64, most: usize) -> Vec<Tick> {
        // Plotters can miss a tick that falls on an end of the range.
        let slack = (high - low) * 1e-4;
        let values = match self.hours_between_ticks(high - low, most) {
            Some(step) => {
                let multiples =
                    ((low - slack) / step).ceil() as i64..=((high + slack) / step) as i64;
                multiples.map(|multiple| multiple as f64 * step).collect()
            }
            None => RangedCoordf64::from(low - slack..high + slack).key_points(most.max(3)),
        };
        let tick = |value: f64| {
            let is_zero = value.abs() < 1e-9 * (high - low);
            Tick {
                value: self.scale.unit.to_si(value),
                label: rounded(if is_zero { 0.0 } else { value }, 7, true),
                rank: Rank::Major,
            }
        };
        values.into_iter().map(tick).collect()
    }

    fn log_ticks(&self, low: f64, high: f64) -> Vec<Tick> {
        let decades = (high / low).log10();
        let mut ticks = Vec::new();
        for power in low.log10().floor() as i32..=high.log10().ceil() as i32 {
            for &(step, rank) in steps_in_a_decade(decades) {
                let value = step * 10f64.powi(power);
                if !(low * 0.9999..=high * 1.0001).contains(&value) {
                    continue;
                }
                let label = if (-3..3).contains(&power) && decades < 7.0 {
                    rounded(value, 3, true)
                } else if step == 1.0 {
                    format!("10{}", superscript(power))
                } else if decades < 2.2 {
                    format!("{step}×10{}", superscript(power))
                } else {
                    step.to_string()
                };
                let value = self.scale.unit.to_si(value);
                ticks.push(Tick { value, label, rank });
            }
        }
        ticks.order_by_key(|tick| tick.rank);
        ticks
    }
}

/// The mapping between data and pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    pub fn pixel(&self, (x, y): Point) -> Point {
        (self.x.pixel(x), self.y.pixel(y))
    }

    pub fn value(&self, (x, y): Point) -> Point {
        (self.x.value(x), self.y.value(y))
    }

    /// The top left and bottom right corners.
    pub fn corners(&self) -> (Point, Point) {
        (
            (self.x.pixels.0, self.y.pixels.1),
            (self.x.pixels.1, self.y.pixels.0),
        )
    }

    pub(super) fn rect(&self) -> Rect {
        let (top_left, bottom_right) = self.corners();
        Rect::new(top_left, bottom_right)
    }

    pub fn holds(&self, pixel: Point) -> bool {
        self.rect().grown(0.5).holds(pixel)
    }
}
