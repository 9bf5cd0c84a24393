//! The ghost of an earlier result: its moving lines, to be laid faintly over the present picture.

use super::axis::Frame;
use super::figure::Figure;

/// In `www/plot.css`, apparatus is drawn in ink, and results in these colours.
const COLOURS: &[&str] = &["accent", "s0", "s1", "s2", "s3", "s4", "s5"];
const SHAPES: &[&str] = &["line", "bold", "point"];

fn is_moving_line(tag: &str) -> bool {
    let after = tag.split_once(" class=\"").unwrap_or_default().1;
    let classes = after.split_once('"').unwrap_or_default().0;
    let has_any = |wanted: &[&str]| classes.split(' ').any(|class| wanted.contains(&class));
    tag.ends_with("/>") && has_any(SHAPES) && has_any(COLOURS)
}

impl Figure {
    /// This figure's coloured lines where they differ from those of `now`, on the axes of `now`.
    pub fn ghost_on(&self, now: &Figure) -> String {
        let mut lines = String::new();
        // Text is escaped, so each ">" ends a tag.
        for tag in self.body.split_inclusive('>') {
            if is_moving_line(tag) && (self.frame != now.frame || !now.body.contains(tag)) {
                lines += tag;
            }
        }
        match (self.frame, now.frame) {
            (Some(from), Some(onto)) if from != onto => carried(&lines, from, onto),
            _ => lines,
        }
    }
}

/// Marks that were drawn on the axes `from`, stretched and clipped to the axes `onto`.
fn carried(marks: &str, from: Frame, onto: Frame) -> String {
    let ((left, top), (right, bottom)) = onto.corners();
    let (width, height) = (right - left, bottom - top);
    let (x, y) = from.pixel(onto.value((left, top)));
    let (far_x, far_y) = from.pixel(onto.value((right, bottom)));
    let (across, down) = (far_x - x, far_y - y);
    let is_drawable = across > 0.1 && down > 0.1 && (across + down).is_finite();
    if !is_drawable {
        return String::new();
    }
    format!(
        "<svg x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
         viewBox=\"{x:.1} {y:.1} {across:.1} {down:.1}\" preserveAspectRatio=\"none\">{marks}</svg>"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::axis::Axis;
    use crate::units::{Dim, Units};

    #[test]
    fn a_ghost_is_carried_onto_the_new_axes() {
        let figure = |top: f64| {
            let axis = |high: f64, pixels| Axis {
                pixels,
                ..Axis::linear((0.0, high), Dim::Length, Units::default())
            };
            Figure {
                body: "<path class=\"line s1\"/><path class=\"line ink\"/>".into(),
                frame: Some(Frame {
                    x: axis(10.0, (0.0, 100.0)),
                    y: axis(top, (100.0, 0.0)),
                }),
                ..Figure::default()
            }
        };
        assert_eq!(figure(10.0).ghost_on(&figure(10.0)), "");
        // With twice the range, the old picture fills the lower half.
        let ghost = figure(10.0).ghost_on(&figure(20.0));
        assert!(ghost.contains("viewBox=\"0.0 -100.0 100.0 200.0\""));
        assert!(ghost.contains("line s1") && !ghost.contains("line ink"));
    }
}
