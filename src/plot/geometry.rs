//! Points, lines and boxes in the plane.

/// Across and down in pixels, or the two values of a point of data.
pub type Point = (f64, f64);

pub fn offset((x, y): Point, right: f64, down: f64) -> Point {
    (x + right, y + down)
}

/// The vector from `from` to `to`.
pub fn direction(from: Point, to: Point) -> Point {
    (to.0 - from.0, to.1 - from.1)
}

pub fn scaled((x, y): Point, factor: f64) -> Point {
    (x * factor, y * factor)
}

pub fn distance(from: Point, to: Point) -> f64 {
    let (x, y) = direction(from, to);
    x.hypot(y)
}

/// The point at `share` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, share: f64) -> Point {
    (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
}

pub fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
}

/// The point at `share` of a line's length, and `None` past its ends.
pub fn along(line: &[Point], share: f64) -> Option<Point> {
    if share < 0.0 {
        return None;
    }
    let mut remaining = share * length(line);
    for pair in line.windows(2) {
        let segment = distance(pair[0], pair[1]);
        if remaining <= segment + 1e-9 {
            return Some(between(pair[0], pair[1], remaining / segment.max(1e-9)));
        }
        remaining -= segment;
    }
    None
}

/// The points at those of `shares` that lie on the line.
pub fn points_along(line: &[Point], shares: &[f64]) -> Vec<Point> {
    shares
        .iter()
        .filter_map(|share| along(line, *share))
        .collect()
}

/// The outline of the area between two lines that run the same way.
pub fn band(first: &[Point], second: &[Point]) -> Vec<Point> {
    first.iter().chain(second.iter().rev()).copied().collect()
}

/// A symbol's corners, given along and across it, when it is centred on `at` and points along
/// `toward`.
pub fn turned(corners: [Point; 4], at: Point, toward: Point, size: f64) -> [Point; 4] {
    let length = toward.0.hypot(toward.1).max(1e-9);
    let x = toward.0 / length * size;
    let y = toward.1 / length * size;
    corners.map(|(along, across)| (at.0 + along * x - across * y, at.1 + along * y + across * x))
}

/// An upright box, in pixels.
#[derive(Clone, Copy)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn new((left, top): Point, (right, bottom): Point) -> Rect {
        Rect {
            left,
            top,
            right,
            bottom,
        }
    }

    pub fn around((x, y): Point, half_width: f64, half_height: f64) -> Rect {
        Rect::new(
            (x - half_width, y - half_height),
            (x + half_width, y + half_height),
        )
    }

    /// Larger by `margin` on every side.
    pub fn grown(self, margin: f64) -> Rect {
        Rect::new(
            (self.left - margin, self.top - margin),
            (self.right + margin, self.bottom + margin),
        )
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [
            (self.left, self.top),
            (self.right, self.top),
            (self.right, self.bottom),
            (self.left, self.bottom),
        ]
    }

    pub fn centre(self) -> Point {
        (
            f64::midpoint(self.left, self.right),
            f64::midpoint(self.top, self.bottom),
        )
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn area(self) -> f64 {
        self.width() * (self.bottom - self.top)
    }

    pub fn holds(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    /// The point of it that is nearest to another.
    pub fn nearest(self, (x, y): Point) -> Point {
        (
            x.max(self.left).min(self.right),
            y.max(self.top).min(self.bottom),
        )
    }

    /// Slid as far as it must be to lie in `room`.
    pub fn moved_into(self, room: Rect) -> Rect {
        let right = (room.left - self.left).max(0.0) + (room.right - self.right).min(0.0);
        let down = (room.top - self.top).max(0.0) + (room.bottom - self.bottom).min(0.0);
        Rect::new(
            (self.left + right, self.top + down),
            (self.right + right, self.bottom + down),
        )
    }

    /// The area that two boxes share.
    pub fn overlap(self, other: Rect) -> f64 {
        let width = self.right.min(other.right) - self.left.max(other.left);
        let height = self.bottom.min(other.bottom) - self.top.max(other.top);
        width.max(0.0) * height.max(0.0)
    }

    /// Where the segment from `a` to `b` enters and leaves the box, as shares of its length.
    pub fn clip(self, a: Point, b: Point) -> Option<(f64, f64)> {
        let mut enter = 0.0f64;
        let mut leave = 1.0f64;
        let across = (a.0, b.0 - a.0, self.left, self.right);
        let down = (a.1, b.1 - a.1, self.top, self.bottom);
        for (start, run, low, high) in [across, down] {
            if !run.is_finite() || (run == 0.0 && !(low..=high).contains(&start)) {
                return None;
            }
            if run != 0.0 {
                let at_low = (low - start) / run;
                let at_high = (high - start) / run;
                enter = enter.max(at_low.min(at_high));
                leave = leave.min(at_low.max(at_high));
            }
        }
        (enter <= leave).then_some((enter, leave))
    }
}
