//! The symbols of an engineering sketch.

use super::Svg;
use super::text::Anchor;
use crate::plot::geometry::{Point, Rect, band, direction, distance, offset, turned};

/// How far the walls of a tank stand above its water, in pixels.
pub const FREEBOARD: f64 = 14.0;

/// Whether a tank is open to the air.
#[derive(Clone, Copy)]
pub enum Roof {
    Open,
    Closed,
}

impl Svg {
    /// A pipe with walls, `bore` pixels wide.
    pub fn pipe(&mut self, points: &[Point], bore: f64) {
        self.wide_strokes("wall", bore + 2.6, &[points]);
        self.wide_strokes("bore", bore, &[points]);
        self.avoid_pipe(points, bore);
    }

    /// Has labels keep clear of a pipe's two sides.
    pub fn avoid_pipe(&mut self, points: &[Point], bore: f64) {
        for leg in points.windows(2) {
            let (run, fall) = direction(leg[0], leg[1]);
            let half = bore / 2.0 / distance(leg[0], leg[1]).max(1e-9);
            for side in [-half, half] {
                self.avoid(&[0, 1].map(|end| offset(leg[end], -fall * side, run * side)));
            }
        }
    }

    /// A level length of pipe that changes from one bore to another.
    pub fn cone(&mut self, start: Point, length: f64, [first, last]: [f64; 2]) {
        let [upper, lower] = [-0.5, 0.5].map(|side| {
            [
                offset(start, 0.0, side * (first + 1.3)),
                offset(start, length, side * (last + 1.3)),
            ]
        });
        self.polygon("water", &band(&upper, &lower));
        self.wide_strokes("wall", 1.3, &[upper, lower]);
    }

    /// The face of a pressure gauge.
    pub fn dial(&mut self, at: Point, radius: f64) {
        self.circle("symbol", at, radius);
        self.line("thin ink", &[at, offset(at, 0.55 * radius, -0.6 * radius)]);
    }

    /// A tank, whose walls stand a little above its `water`.
    pub fn tank(&mut self, water: Rect, roof: Roof) {
        self.tank_with_freeboard(water, roof, FREEBOARD);
    }

    pub fn tank_with_freeboard(&mut self, water: Rect, roof: Roof, freeboard: f64) {
        let [surface_left, surface_right, floor_right, floor_left] = water.corners();
        let rim = water.top - freeboard;
        let walls = [
            (water.left, rim),
            floor_left,
            floor_right,
            (water.right, rim),
        ];
        self.rect("water", water);
        self.line("line s0", &[surface_left, surface_right]);
        match roof {
            Roof::Open => self.strokes("line ink", &[walls]),
            Roof::Closed => self.polygon("line ink", &walls),
        }
        self.avoid(&walls);
        self.surface(offset(surface_left, (water.width() * 0.22).min(17.0), 0.0));
    }

    /// The triangle that marks a free surface.
    pub fn surface(&mut self, (x, y): Point) {
        let ripple = |half: f64, depth: f64| [(x - half, y + depth), (x + half, y + depth)];
        self.polygon("thin s0", &[(x, y), (x - 4.5, y - 7.0), (x + 4.5, y - 7.0)]);
        self.strokes("thin s0", &[ripple(5.0, 3.5), ripple(2.5, 6.5)]);
    }

    /// A bow tie along `toward`.
    pub fn valve(&mut self, class: &str, at: Point, toward: Point, size: f64) {
        let corners = [(-1.0, -0.9), (1.0, 0.9), (1.0, -0.9), (-1.0, 0.9)];
        self.polygon(class, &turned(corners, at, toward, size));
        self.reserve(at, size);
    }

    pub fn machine(&mut self, at: Point, letter: &str) {
        self.circle("symbol", at, 11.0);
        self.text("strong bare", at, Anchor::Middle, letter);
    }

    /// A dimension line with a tick at each end.
    pub fn dimension(&mut self, from: Point, to: Point) {
        let length = distance(from, to).max(1e-9);
        let (run, fall) = direction(from, to);
        let right = fall / length * 4.0;
        let down = -run / length * 4.0;
        let tick = |at: Point| [offset(at, -right, -down), offset(at, right, down)];
        self.strokes("thin ink", &[[from, to], tick(from), tick(to)]);
        self.avoid(&[from, to]);
    }
}
