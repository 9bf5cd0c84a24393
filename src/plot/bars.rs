//! A pattern's factors as bars, and what a stroke across them makes of those.

use super::figure::Figure;
use super::geometry::Point;
use super::svg::{Anchor, Svg};
use crate::math::largest;
use crate::units::clock;
use crate::units::print::short;
use crate::words::count;

pub const SIZE: Point = (360.0, 84.0);
/// The pixels of the bars' top and of their foot.
const TOP: f64 = 4.0;
const FOOT: f64 = 68.0;

/// The top of the scale, with room for the highest bar to grow.
pub fn top(factors: &[f64]) -> f64 {
    match 1.25 * largest(factors.iter().copied()) {
        0.0 => 2.0,
        top => top,
    }
}

/// A round step, of which there are from ten to a hundred in the scale. It is given as a count in 1.
fn fineness(top: f64) -> f64 {
    2.0 * 10f64.powf(1.0 - (top / 0.5).log10().floor())
}

/// A factor moved by some round steps.
pub fn stepped(factor: f64, steps: f64, top: f64) -> f64 {
    let fineness = fineness(top);
    ((factor * fineness).round() + steps).max(0.0) / fineness
}

pub struct Bars<'a> {
    pub factors: &'a [f64],
    /// The seconds that each stands for.
    pub period: f64,
    pub top: f64,
    pub chosen: Option<usize>,
}

impl Bars<'_> {
    fn width(&self) -> f64 {
        SIZE.0 / self.factors.len().max(1) as f64
    }

    fn height(&self, factor: f64) -> f64 {
        FOOT - (factor / self.top).clamp(0.0, 1.0) * (FOOT - TOP)
    }

    /// The factors after a stroke between two pixels, and the bar at which it ends.
    pub fn drawn_over(&self, from: Point, to: Point) -> Option<(Vec<f64>, usize)> {
        let last = self.factors.len().checked_sub(1)?;
        let [first, end] = [from, to].map(|(x, _)| ((x / self.width()) as usize).min(last));
        let mut factors = self.factors.to_vec();
        for (bar, factor) in factors
            .iter_mut()
            .enumerate()
            .take(first.max(end) + 1)
            .skip(first.min(end))
        {
            let share = if first == end {
                1.0
            } else {
                bar.abs_diff(first) as f64 / end.abs_diff(first) as f64
            };
            let y = from.1 + share * (to.1 - from.1);
            let drawn = ((FOOT - y) / (FOOT - TOP)).clamp(0.0, 1.0) * self.top;
            *factor = stepped(drawn, 0.0, self.top);
        }
        Some((factors, end))
    }

    /// The chosen bar in words, or else the whole.
    pub fn summary(&self) -> String {
        if let Some((bar, factor)) = self
            .chosen
            .and_then(|bar| Some((bar, self.factors.get(bar)?)))
        {
            return format!(
                "× {} from {}",
                short(*factor),
                clock::show(bar as f64 * self.period)
            );
        }
        let mean = self.factors.iter().sum::<f64>() / self.factors.len().max(1) as f64;
        format!(
            "{}, mean {}",
            count(self.factors.len(), "period"),
            short(mean)
        )
    }

    pub fn figure(&self) -> Figure {
        let mut svg = Svg::new(SIZE.0, SIZE.1);
        let width = self.width();
        let bar = |(bar, factor): (usize, &f64)| {
            let x = (bar as f64 + 0.5) * width;
            [(x, FOOT), (x, self.height(*factor).min(FOOT - 1.0))]
        };
        let thickness = if width > 4.0 {
            width - 1.5
        } else {
            width.max(1.0)
        };
        let stride = self.factors.len() / SIZE.0 as usize + 1;
        let all = Vec::from_iter(self.factors.iter().enumerate().step_by(stride).map(bar));
        svg.wide_strokes("stroke s0 depth2", thickness, &all);
        if let Some(chosen) = self
            .chosen
            .and_then(|bar| Some((bar, self.factors.get(bar)?)))
        {
            svg.wide_strokes("stroke s1", thickness, &[bar(chosen)]);
        }
        if self.top > 1.0 {
            svg.strokes(
                "thin dash muted",
                &[[0.0, SIZE.0].map(|x| (x, self.height(1.0)))],
            );
        }
        let length = self.factors.len() as f64 * self.period;
        let anchors = [
            Anchor::Start,
            Anchor::Middle,
            Anchor::Middle,
            Anchor::Middle,
            Anchor::End,
        ];
        for (quarter, anchor) in (0..).zip(anchors) {
            let share = f64::from(quarter) / 4.0;
            svg.text(
                "small muted",
                (share * SIZE.0, FOOT + 9.0),
                anchor,
                &clock::show(share * length),
            );
        }
        svg.figure("Factors", self.summary())
    }
}
