//! Writes SVG, and remembers what is drawn so that labels can keep clear of it.

mod notes;
mod symbols;
mod text;

pub use super::geometry::{Point, between};
pub use notes::{Line, packed};
pub use symbols::{FREEBOARD, Roof};
pub use text::{AROUND, Anchor, Side, preferring, text_width};

use super::figure::{Figure, Obstacles};
use super::geometry::{Rect, direction, distance, turned};

pub struct Svg {
    pub size: Point,
    pub body: String,
    obstacles: Obstacles,
    /// Where labels may go.
    room: Rect,
}

impl Svg {
    pub fn new(width: f64, height: f64) -> Svg {
        Svg {
            size: (width, height),
            body: String::new(),
            obstacles: Obstacles::default(),
            room: Rect::new((0.0, 0.0), (width, height)),
        }
    }

    pub fn figure(self, title: impl Into<String>, description: impl Into<String>) -> Figure {
        Figure {
            title: title.into(),
            description: description.into(),
            size: self.size,
            body: self.body,
            obstacles: self.obstacles,
            ..Figure::default()
        }
    }

    /// Draws more on a finished figure.
    pub fn add_to(figure: Figure, draw: &mut dyn FnMut(&mut Svg)) -> Figure {
        let mut svg = Svg::new(figure.size.0, figure.size.1);
        svg.body = figure.body;
        svg.obstacles = figure.obstacles;
        draw(&mut svg);
        Figure {
            size: svg.size,
            body: svg.body,
            obstacles: svg.obstacles,
            ..figure
        }
    }

    /// Writes tenths of a pixel digit by digit, since `write!` would take most of the time of
    /// drawing a curve. What is not a number prints as 0.
    fn write_number(&mut self, value: f64) {
        let tenths = (value.clamp(-1e6, 1e6) * 10.0).round() as i32;
        if tenths < 0 {
            self.body.push('-');
        }
        let digits = tenths.unsigned_abs();
        let mut place = 10u32.pow(digits.max(10).ilog10());
        while place > 0 {
            if place == 1 {
                self.body.push('.');
            }
            self.body
                .push(char::from(b'0' + (digits / place % 10) as u8));
            place /= 10;
        }
    }

    fn write_point(&mut self, (x, y): Point) {
        self.write_number(x);
        self.body.push(' ');
        self.write_number(y);
    }

    fn write_attribute(&mut self, name: &str, value: f64) {
        self.body.extend([" ", name, "=\""]);
        self.write_number(value);
        self.body.push('"');
    }

    fn open(&mut self, element: &str, class: &str) {
        self.body.extend(["<", element, " class=\"", class, "\""]);
    }

    /// Writes the data of the open path, and ends the element after `last_command`.
    fn finish_path(&mut self, runs: &[impl AsRef<[Point]>], last_command: &str) {
        self.body.push_str(" d=\"");
        for run in runs {
            for (index, point) in run.as_ref().iter().enumerate() {
                self.body.push(if index == 0 { 'M' } else { 'L' });
                self.write_point(*point);
            }
        }
        self.body.extend([last_command, "\"/>"]);
    }

    /// Several runs of points as one path, which labels may cross.
    pub fn strokes(&mut self, class: &str, runs: &[impl AsRef<[Point]>]) {
        self.open("path", class);
        self.finish_path(runs, "");
    }

    /// As `strokes`, with a width that the class does not give.
    pub fn wide_strokes(&mut self, class: &str, width: f64, runs: &[impl AsRef<[Point]>]) {
        self.open("path", class);
        if width > 0.0 {
            self.write_attribute("stroke-width", width);
        }
        self.finish_path(runs, "");
    }

    /// A line that labels keep clear of.
    pub fn line(&mut self, class: &str, points: &[Point]) {
        self.strokes(class, &[points]);
        self.avoid(points);
    }

    pub fn polygon(&mut self, class: &str, corners: &[Point]) {
        self.open("path", class);
        self.finish_path(&[corners], if corners.is_empty() { "" } else { "Z" });
    }

    pub fn rect(&mut self, class: &str, rect: Rect) {
        self.polygon(class, &rect.corners());
    }

    pub fn circle(&mut self, class: &str, at: Point, radius: f64) {
        self.open("circle", class);
        self.write_attribute("cx", at.0);
        self.write_attribute("cy", at.1);
        self.write_attribute("r", radius);
        self.body.push_str("/>");
        self.reserve(at, radius);
    }

    /// A filled arrowhead centred on `at`, pointing along `toward`.
    pub fn arrowhead(&mut self, class: &str, at: Point, toward: Point, size: f64) {
        let corners = [(1.0, 0.0), (-0.8, 0.7), (-0.45, 0.0), (-0.8, -0.7)];
        self.polygon(
            &format!("solid {class}"),
            &turned(corners, at, toward, size),
        );
    }

    pub fn arrow(&mut self, class: &str, from: Point, to: Point) {
        let head = between(to, from, 5.0 / distance(from, to).max(5.0));
        self.line(&format!("thin {class}"), &[from, head]);
        self.arrowhead(class, head, direction(from, to), 5.0);
    }

    /// Groups what `draw` adds as one part of the picture, which lights up with its table row.
    pub fn part(&mut self, name: &str, draw: impl FnOnce(&mut Svg)) {
        self.body.extend(["<g data-part=\"", name, "\">"]);
        draw(self);
        self.body.push_str("</g>");
    }

    /// Has labels keep clear of a line.
    pub fn avoid(&mut self, points: &[Point]) {
        self.obstacles
            .lines
            .extend(points.windows(2).map(|pair| (pair[0], pair[1])));
    }

    /// Keeps labels off the square within `reach` of `centre`.
    pub fn reserve(&mut self, centre: Point, reach: f64) {
        self.obstacles
            .boxes
            .push(Rect::around(centre, reach, reach));
    }

    pub fn keep_labels_within(&mut self, room: Rect) {
        self.room = room;
    }
}
