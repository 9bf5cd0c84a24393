//! Labels that are never left out. One with no room beside its point moves away on a leader, and
//! one with no room anywhere goes under the picture.

use super::Svg;
use super::text::{Anchor, Side, text_width};
use crate::plot::geometry::{Point, Rect, between, distance, offset};
use std::f64::consts::{PI, TAU};

const LINE_HEIGHT: f64 = 16.0;
/// A note is tried in this many directions, at each of these further distances.
const DIRECTIONS: u8 = 16;
const REACHES: [f64; 9] = [0.0, 7.0, 16.0, 28.0, 42.0, 58.0, 76.0, 98.0, 124.0];
const SEPARATOR: &str = ",  ";

/// One line of a note.
#[derive(Clone)]
pub struct Line {
    pub class: String,
    pub text: String,
}

impl Line {
    pub fn new(class: &str, text: impl Into<String>) -> Line {
        Line {
            class: class.into(),
            text: text.into(),
        }
    }

    fn width(&self) -> f64 {
        text_width(&self.text, &self.class)
    }
}

/// Runs lines of one class together, as far as `width` allows.
pub fn packed(lines: &[Line], width: f64) -> Vec<Line> {
    joined(lines, SEPARATOR, width)
}

/// Breaks a line between words, to fit `width`.
fn wrapped(line: &Line, width: f64) -> Vec<Line> {
    let words = line
        .text
        .split(' ')
        .map(|word| Line::new(&line.class, word));
    joined(&Vec::from_iter(words), " ", width)
}

fn joined(lines: &[Line], separator: &str, width: f64) -> Vec<Line> {
    let mut rows: Vec<Line> = Vec::new();
    for line in lines {
        let added = text_width(separator, &line.class) + line.width();
        match rows.last_mut() {
            Some(row) if row.class == line.class && row.width() + added <= width => {
                row.text.extend([separator, &line.text]);
            }
            _ => rows.push(line.clone()),
        }
    }
    rows
}

impl Side {
    /// Clockwise from the right.
    fn angle(self) -> f64 {
        let eighths = match self {
            Side::Right => 0.0,
            Side::BelowRight => 1.0,
            Side::Below => 2.0,
            Side::BelowLeft => 3.0,
            Side::Left => 4.0,
            Side::AboveLeft => 5.0,
            Side::Above => 6.0,
            Side::AboveRight => 7.0,
        };
        eighths * TAU / 8.0
    }
}

impl Svg {
    /// Lines of text about the point `at`: `gap` away on that `side`, or as near as they can be.
    pub fn note(&mut self, at: Point, side: Side, gap: f64, lines: &[Line]) {
        if lines.is_empty() {
            return;
        }
        let width = lines.iter().map(Line::width).fold(0.0, f64::max);
        let size = (width + 4.0, LINE_HEIGHT * lines.len() as f64 + 2.0);
        let Some(area) = self.clear_area(at, side, gap, size) else {
            return self.footnote(lines);
        };
        let nearest = area.nearest(at);
        let reach = distance(at, nearest);
        if reach > gap + 8.0 {
            self.line(
                "thin muted leader",
                &[between(at, nearest, 6.0 / reach), nearest],
            );
        }
        for (row, line) in lines.iter().enumerate() {
            let y = area.top + 1.0 + LINE_HEIGHT * (row as f64 + 0.5);
            self.text(
                &line.class,
                (area.centre().0, y),
                Anchor::Middle,
                &line.text,
            );
        }
        self.obstacles.boxes.push(area);
    }

    /// Makes the picture taller, and writes under it.
    pub fn footnote(&mut self, lines: &[Line]) {
        let width = self.size.0 - 8.0;
        for row in packed(lines, width)
            .iter()
            .flat_map(|row| wrapped(row, width))
        {
            let at = (self.size.0 / 2.0, self.size.1 + LINE_HEIGHT / 2.0 + 1.0);
            self.text(&row.class, at, Anchor::Middle, &row.text);
            self.size.1 += LINE_HEIGHT + 3.0;
        }
    }

    /// The best place of this size that covers nothing.
    fn clear_area(&self, at: Point, side: Side, gap: f64, size: Point) -> Option<Rect> {
        let (half_width, half_height) = (size.0 / 2.0, size.1 / 2.0);
        let mut best = None;
        let mut least_cost = f64::INFINITY;
        for reach in REACHES {
            if reach >= least_cost {
                break;
            }
            for direction in 0..DIRECTIONS {
                let turn = TAU * f64::from(direction) / f64::from(DIRECTIONS);
                let (down, right) = (side.angle() + turn).sin_cos();
                let shift =
                    |way: f64, half: f64| way * (gap + reach) + (1.5 * way).clamp(-1.0, 1.0) * half;
                let centre = offset(at, shift(right, half_width), shift(down, half_height));
                let area = Rect::around(centre, half_width, half_height).moved_into(self.room);
                let Some(clutter) = self.clutter(at, area) else {
                    continue;
                };
                let cost = reach + clutter + 9.0 * (PI - (turn - PI).abs());
                if cost < least_cost {
                    least_cost = cost;
                    best = Some(area);
                }
            }
        }
        best
    }

    /// Weighs the lines under a note and the things under its leader. `None` if it has no room.
    fn clutter(&self, at: Point, area: Rect) -> Option<f64> {
        let boxes = &self.obstacles.boxes;
        let is_inside = area.overlap(self.room) > area.area() - 1.0;
        if !is_inside || area.holds(at) || boxes.iter().any(|taken| taken.overlap(area) > 0.0) {
            return None;
        }
        let nearest = area.nearest(at);
        let is_pierced = |taken: &&Rect| !taken.holds(at) && taken.clip(at, nearest).is_some();
        let pierced = boxes.iter().filter(is_pierced).count();
        Some(70.0 * self.crossings(area.grown(1.0)) as f64 + 90.0 * pierced as f64)
    }
}
