//! Reads the heads and the pressure off a profile, under the pointer.

use super::grade_lines::pressure;
use super::layout::{Layout, Stretch};
use crate::plot::Probe;
use crate::plot::chart::Frame;
use crate::plot::geometry::Point;
use crate::plot::svg::Svg;
use crate::units::Units;
use std::rc::Rc;

/// `weight` is the fluid's specific weight, if it has a density.
pub fn new(layout: Layout, size: Point, weight: Option<f64>, units: Units) -> Probe {
    Rc::new(move |x| {
        let under = layout.pieces.iter().find(|stretch| x <= stretch.x[1]);
        let Some(stretch) = under.or(layout.pieces.last()) else {
            return Default::default();
        };
        let reading = Reading::at(stretch, x);
        let lines = reading.in_words(weight, units);
        (reading.draw(layout.frame, size, &lines), lines.join(". "))
    })
}

/// A stretch's values at one place across the page.
struct Reading {
    x: f64,
    distance: f64,
    elevation: f64,
    egl: f64,
    hgl: f64,
    known: bool,
}

impl Reading {
    fn at(stretch: &Stretch, x: f64) -> Reading {
        let [left, right] = stretch.x;
        let share = ((x - left) / (right - left)).clamp(0.0, 1.0);
        let here = |[start, end]: [f64; 2]| start + (end - start) * share;
        Reading {
            x: here(stretch.x),
            distance: here(stretch.distance),
            elevation: here(stretch.elevation),
            egl: here(stretch.egl),
            hgl: here(stretch.hgl),
            known: stretch.known,
        }
    }

    fn in_words(&self, weight: Option<f64>, units: Units) -> Vec<String> {
        let head = self.hgl - self.elevation;
        let head = if head.abs() < 1e-9 { 0.0 } else { head };
        let caveat = if self.known { "" } else { " (assumed)" };
        let mut lines = vec![
            format!("At {}", units.length(self.distance)),
            format!("Elevation {}{caveat}", units.length(self.elevation)),
            format!("Pressure head {}", units.length(head)),
        ];
        if let Some(weight) = weight {
            lines.push(format!("Pressure {}", pressure(head * weight, units)));
        }
        lines.push(format!(
            "Velocity head {}",
            units.length(self.egl - self.hgl)
        ));
        lines
    }

    fn draw(&self, frame: Frame, (width, height): Point, lines: &[String]) -> String {
        let rect = frame.rect();
        let at = |height: f64| (self.x, frame.y.pixel(height));
        let mut svg = Svg::new(width, height);
        svg.line("thin ink", &[(self.x, rect.bottom), (self.x, rect.top)]);
        svg.circle("point ink", at(self.elevation), 4.0);
        svg.circle("point s0", at(self.hgl), 4.0);
        svg.circle("point s1", at(self.egl), 4.0);
        svg.card(at(self.elevation.max(self.egl)), lines);
        svg.body
    }
}
