//! Where the reservoirs of a junction stand, and how their pipes run.

use crate::plot::bores::bores;
use crate::plot::chart::Frame;
use crate::plot::facts::Facts;
use crate::plot::geometry::{Point, Rect, between};
use crate::plot::svg::{Roof, Svg};
use crate::problem::junction::Junction;

pub const MOST_RESERVOIRS: usize = 8;

/// The reservoirs stand in a row. The junction has the middle column to itself, so that no tank
/// stands over it.
pub struct Row {
    frame: Frame,
    reservoirs: usize,
    half_tank: f64,
}

impl Row {
    pub fn new(frame: Frame, reservoirs: usize) -> Row {
        let half_tank = (frame.rect().width() / (reservoirs + 1) as f64 * 0.3).min(42.0);
        Row {
            frame,
            reservoirs,
            half_tank,
        }
    }

    fn x(&self, column: usize) -> f64 {
        let rect = self.frame.rect();
        let room = rect.width() - 16.0 - 2.0 * self.half_tank;
        rect.left + 8.0 + self.half_tank + room * column as f64 / self.reservoirs as f64
    }

    fn junction_column(&self) -> usize {
        self.reservoirs / 2
    }

    pub fn junction(&self) -> Point {
        let y = self.frame.rect().bottom - 38.0;
        (self.x(self.junction_column()), y)
    }

    pub fn reservoir(&self, index: usize, level: f64, bore: f64) -> Reservoir {
        let middle = self.junction_column();
        let column = if index < middle { index } else { index + 1 };
        let x = self.x(column);
        let y = self.frame.y.pixel(level);
        let water = Rect::new((x - self.half_tank, y), (x + self.half_tank, y + 32.0));
        let (wall, inward) = if index < middle {
            (water.right, -6.0)
        } else {
            (water.left, 6.0)
        };
        let junction = self.junction();
        // A far tank's pipe runs low, under the nearer ones.
        let pipe = match column.abs_diff(middle) {
            1 => vec![(wall + inward, y + 20.0), junction],
            columns => vec![
                (x, y + 30.0),
                (x, junction.1 + 12.0 * (columns - 2) as f64),
                junction,
            ],
        };
        Reservoir {
            index,
            water,
            surface: (x, y),
            grade_line_start: (wall, y),
            handle: (x + self.half_tank * 0.3, y),
            pipe,
            bore,
        }
    }
}

/// A reservoir and its pipe, laid out in pixels.
pub struct Reservoir {
    pub index: usize,
    pub surface: Point,
    pub grade_line_start: Point,
    pub handle: Point,
    water: Rect,
    pipe: Vec<Point>,
    bore: f64,
}

impl Reservoir {
    /// The ends of the length of pipe that meets the junction.
    pub fn last_leg(&self) -> (Point, Point) {
        let last = self.pipe.len() - 1;
        (self.pipe[last - 1], self.pipe[last])
    }

    pub fn pump_place(&self) -> Point {
        between(self.pipe[0], self.pipe[1], 0.25)
    }

    pub fn draw_apparatus(&self, svg: &mut Svg) {
        svg.part(&format!("part-{}", self.index), |svg| {
            svg.pipe(&self.pipe, self.bore)
        });
        svg.tank(self.water, Roof::Open);
    }
}

pub fn branch_bores(model: &Junction, facts: &Facts) -> Vec<f64> {
    let mut diameters = Vec::new();
    for (index, branch) in model.branches.iter().enumerate() {
        let is_hidden = facts.hides_section(&format!("/branches/{index}"));
        let pipe = branch.conduit.pipe().filter(|_| !is_hidden);
        diameters.push(pipe.map(|pipe| pipe.diameter()));
    }
    bores(&diameters)
}
