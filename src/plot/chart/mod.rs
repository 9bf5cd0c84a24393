//! A chart: axes with their grid, and series drawn between them.

mod pen;

pub use super::axis::{Axis, Frame};

use super::axis::{Rank, Tick};
use super::figure::{Canvas, Figure};
use super::geometry::{Point, between, offset, points_along};
use super::svg::{AROUND, Anchor, Svg, text_width};

/// The least room for each label of the upright axis, in pixels.
const ROW_HEIGHT: f64 = 45.0;

pub struct Chart {
    pub svg: Svg,
    pub frame: Frame,
}

impl Chart {
    /// A chart with its axes drawn.
    pub fn new(canvas: Canvas, (x, x_title): (Axis, &str), (y, y_title): (Axis, &str)) -> Chart {
        let mut chart = Chart::blank(canvas, x, y, 16.0);
        chart.x_axis(x_title);
        chart.y_axis(y_title);
        chart
    }

    /// Makes room for the axes, with `right` pixels spare at the right, but draws nothing.
    pub fn blank(canvas: Canvas, mut x: Axis, mut y: Axis, right: f64) -> Chart {
        let ticks = y.ticks((canvas.height / ROW_HEIGHT) as usize);
        let widths = ticks.iter().map(|tick| text_width(&tick.label, "small"));
        let title_room = if canvas.is_narrow() { 21.0 } else { 29.0 };
        let left = widths.fold(12.0, f64::max) + title_room;
        x.pixels = (left, canvas.width - right);
        y.pixels = (canvas.height - 42.0, 10.0);
        Chart::over(Frame { x, y }, (canvas.width, canvas.height))
    }

    /// An empty layer to lay over a chart.
    pub fn over(frame: Frame, (width, height): Point) -> Chart {
        let mut svg = Svg::new(width, height);
        svg.keep_labels_within(frame.rect());
        Chart { svg, frame }
    }

    fn grid(&mut self, ticks: &[Tick], line_at: impl Fn(f64) -> [Point; 2]) {
        let mut major = Vec::new();
        let mut minor = Vec::new();
        for tick in ticks {
            match tick.rank {
                Rank::Major => major.push(line_at(tick.value)),
                _ => minor.push(line_at(tick.value)),
            }
        }
        self.svg.strokes("grid minor", &minor);
        self.svg.strokes("grid", &major);
    }

    pub fn x_axis(&mut self, title: &str) {
        let axis = self.frame.x;
        let rect = self.frame.rect();
        let ticks = axis.ticks((rect.width() / 62.0) as usize + 1);
        self.grid(&ticks, |value| {
            [rect.top, rect.bottom].map(|y| (axis.pixel(value), y))
        });
        for tick in ticks.iter().filter(|tick| tick.rank != Rank::Unlabelled) {
            let is_decade = axis.log && tick.rank == Rank::Major;
            let class = if is_decade { "" } else { "small muted" };
            self.x_label(class, axis.pixel(tick.value), &tick.label);
        }
        self.x_title(&axis.scale.title(title));
    }

    /// Writes under the level axis if there is room, and says whether there was.
    pub fn x_label(&mut self, class: &str, x: f64, label: &str) -> bool {
        let at = (x, self.frame.rect().bottom + 13.0);
        let padded = format!("\u{a0}{label}\u{a0}");
        self.svg.text_if_clear(class, at, Anchor::Middle, &padded)
    }

    pub fn x_title(&mut self, title: &str) {
        let rect = self.frame.rect();
        let line = [(rect.left, rect.bottom), (rect.right, rect.bottom)];
        self.svg.strokes("thin muted", &[line]);
        let at = (rect.centre().0, rect.bottom + 32.0);
        self.svg.text("", at, Anchor::Middle, title);
    }

    pub fn y_axis(&mut self, title: &str) {
        let axis = self.frame.y;
        let rect = self.frame.rect();
        let ticks = axis.ticks((self.svg.size.1 / ROW_HEIGHT) as usize);
        self.grid(&ticks, |value| {
            [rect.left, rect.right].map(|x| (x, axis.pixel(value)))
        });
        for tick in ticks.iter().filter(|tick| tick.rank != Rank::Unlabelled) {
            let at = (rect.left - 5.0, axis.pixel(tick.value));
            self.svg
                .text_if_clear("small muted", at, Anchor::End, &tick.label);
        }
        let line = [(rect.left, rect.top), (rect.left, rect.bottom)];
        self.svg.strokes("thin muted", &[line]);
        let at = (8.0, rect.centre().1);
        self.svg
            .turned_text("", at, -90.0, &axis.scale.title(title));
    }

    /// The runs of a series that lie inside the frame, cut where they cross its edge.
    fn runs_inside(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let frame = self.frame;
        let bounds = frame.rect().grown(0.01);
        let pixels: Vec<Point> = points.iter().map(|point| frame.pixel(*point)).collect();
        let mut runs: Vec<Vec<Point>> = Vec::new();
        let mut still_inside = false;
        for (data, pixels) in points.windows(2).zip(pixels.windows(2)) {
            let Some((enter, leave)) = bounds.clip(pixels[0], pixels[1]) else {
                still_inside = false;
                continue;
            };
            let at = |share: f64| {
                if share == 1.0 {
                    data[1]
                } else {
                    frame.value(between(pixels[0], pixels[1], share))
                }
            };
            match runs.last_mut() {
                Some(run) if still_inside => run.push(at(leave)),
                _ => runs.push(vec![at(enter), at(leave)]),
            }
            still_inside = leave == 1.0;
        }
        runs
    }

    /// Draws the part of a series that is inside the frame, and returns its pixels.
    pub fn curve(&mut self, class: &str, points: &[Point]) -> Vec<Point> {
        let runs = pen::lines(self.frame, self.svg.size, self.runs_inside(points));
        self.svg.strokes(class, &runs);
        runs.concat()
    }

    /// As `curve`, for a line that labels keep clear of.
    pub fn line(&mut self, class: &str, points: &[Point]) -> Vec<Point> {
        let pixels = self.curve(class, points);
        self.svg.avoid(&pixels);
        pixels
    }

    /// The ends of a level line right across the chart.
    pub fn level(&self, y: f64) -> [Point; 2] {
        let (left, right) = self.frame.x.range;
        [(left, y), (right, y)]
    }

    pub fn area(&mut self, class: &str, corners: &[Point]) {
        let pixels = pen::polygon(self.frame, self.svg.size, corners);
        self.svg.polygon(class, &pixels);
    }

    /// Shades the whole height of the chart between two values of x.
    pub fn zone(&mut self, class: &str, from: f64, to: f64) {
        let (bottom, top) = self.frame.y.range;
        self.area(
            class,
            &[(from, bottom), (to, bottom), (to, top), (from, top)],
        );
    }

    /// Names a line that has been drawn, near `share` of the way along it.
    pub fn name(&mut self, class: &str, pixels: &[Point], share: f64, text: &str) {
        let shares = [0.0, 0.1, -0.1, 0.2, -0.2, -0.35, 0.35].map(|more| share + more);
        let spots = points_along(pixels, &shares);
        self.svg.insist(class, &spots, AROUND, 5.0, text);
    }

    /// Lines from a pixel to the two axes.
    pub fn guides(&mut self, class: &str, (x, y): Point) {
        let rect = self.frame.rect();
        self.svg
            .line(class, &[(rect.left, y), (x, y), (x, rect.bottom)]);
    }

    /// A marked point, with guides to the axes.
    pub fn mark(&mut self, point: Point, text: &str) {
        const NUDGES: [Point; 7] = [
            (0.0, 0.0),
            (0.0, -14.0),
            (0.0, 14.0),
            (-22.0, 0.0),
            (22.0, 0.0),
            (0.0, -28.0),
            (0.0, 28.0),
        ];
        let at = self.frame.pixel(point);
        if self.frame.holds(at) {
            self.guides("thin dash muted", at);
            self.svg.circle("point accent", at, 5.5);
            self.svg.reserve(at, 6.0);
            let spots = NUDGES.map(|(right, down)| offset(at, right, down));
            self.svg.insist("strong", &spots, AROUND, 10.0, text);
        }
    }

    pub fn figure(self, title: impl Into<String>, description: impl Into<String>) -> Figure {
        Figure {
            frame: Some(self.frame),
            ..self.svg.figure(title, description)
        }
    }
}

/// The class of the `index`th of several series.
pub fn series(index: usize) -> &'static str {
    ["s0", "s1", "s2", "s3", "s4", "s5"][index % 6]
}
