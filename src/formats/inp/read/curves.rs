//! `[CURVES]`.

use super::kept::add_comments;
use super::{Parser, find};
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::units::Axes;
use crate::limits;
use crate::problem::field::Range::Any;

pub type Points = Vec<(f64, f64)>;

#[derive(Default)]
pub struct Curve {
    pub id: String,
    points: Points,
    /// Its lines, which are kept for export unless an element takes the curve.
    pub text: String,
    pub comments: String,
    pub is_taken: bool,
}

impl<'a> Parser<'a> {
    /// The order of the points is checked only when an element takes the curve.
    pub(super) fn curve_point(&mut self, line: &Line<'a>) -> LineResult<()> {
        let curve = self.declare_curve(line.tokens[0]);
        if curve.points.len() == limits::POINTS {
            return Err(format!(
                "A curve may have at most {} points.",
                limits::POINTS
            ));
        }
        let x = line.number(1, "x value", Any)?;
        let y = line.number(2, "y value", Any)?;
        curve.points.push((x, y));
        add_comments(&mut curve.comments, line);
        for comment in &line.above {
            curve.text.extend([";", comment, "\n"]);
        }
        curve.text.extend([line.whole(), "\n"]);
        Ok(())
    }

    /// The curve with this id, which is added if it is new.
    fn declare_curve(&mut self, id: &'a str) -> &mut Curve {
        let count = self.curves.len();
        let index = *self.curve_ids.entry(id).or_insert(count as u32) as usize;
        if index == count {
            self.curves.push(Curve {
                id: id.into(),
                ..Curve::default()
            });
        }
        &mut self.curves[index]
    }

    /// A curve's points in SI.
    pub(super) fn curve_points(&self, id: &str, axes: Axes) -> LineResult<Points> {
        let points = &self.curves[find(&self.curve_ids, id, "curve")? as usize].points;
        Ok(Points::from_iter(
            points.iter().map(|(x, y)| (x * axes.x, y * axes.y)),
        ))
    }

    /// The same, for an element that will write the curve itself.
    pub(super) fn take_curve(&mut self, id: &str, axes: Axes) -> LineResult<Points> {
        self.curves[find(&self.curve_ids, id, "curve")? as usize].is_taken = true;
        self.curve_points(id, axes)
    }
}

pub fn x_rises(points: &[(f64, f64)]) -> bool {
    points.is_sorted_by(|(x, _), (next, _)| x < next)
}

/// The points, with each to the right of all before it.
pub fn with_x_rising(points: Points, line: &Line) -> Points {
    let mut kept = Points::with_capacity(points.len());
    for (x, y) in points {
        match kept.last() {
            Some(&(previous, _)) if x < previous => {
                line.remark("Points of its curve that turn back were left out.");
            }
            Some(&(previous, _)) if x == previous => {
                line.remark("Its curve has two points at one flow. They were set just apart, to make a steep step.");
                kept.push((x + 1e-4 * x.abs() + 1e-9, y));
            }
            _ => kept.push((x, y)),
        }
    }
    kept
}
