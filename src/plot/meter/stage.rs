//! What the sketches of the meters share.

use crate::plot::facts::Facts;
use crate::plot::figure::Canvas;
use crate::plot::geometry::{Point, band};
use crate::plot::svg::{Side, Svg};
use crate::problem::common::Setting;
use crate::problem::meter::Gauge;
use crate::units::{Dim, Units};

/// The middle of a picture, no wider than a sketch needs. Places on it are shares of its width and
/// height.
#[derive(Clone, Copy)]
pub struct Stage {
    left: f64,
    pub width: f64,
    pub height: f64,
}

impl Stage {
    /// An empty picture, and the stage in it.
    pub fn on(canvas: Canvas) -> (Svg, Stage) {
        Stage::of_height(canvas, canvas.height.min(270.0))
    }

    pub fn of_height(canvas: Canvas, height: f64) -> (Svg, Stage) {
        let width = (canvas.width - 12.0).min(760.0);
        let stage = Stage {
            left: (canvas.width - width) / 2.0,
            width,
            height,
        };
        (Svg::new(canvas.width, height), stage)
    }

    pub fn at(self, x: f64, y: f64) -> Point {
        (self.left + x * self.width, y * self.height)
    }

    /// A straight pipe in section between two heights, with an arrow for the flow. Returns the
    /// arrow's tip.
    pub fn duct(self, svg: &mut Svg, [top, bottom]: [f64; 2], fill: Fill) -> Point {
        let [upper, lower] = [top, bottom].map(|y| [self.at(0.0, y), self.at(1.0, y)]);
        svg.polygon(fill.area(), &band(&upper, &lower));
        svg.line("line ink", &upper);
        svg.line("line ink", &lower);
        let axis = f64::midpoint(top, bottom);
        svg.arrow("s0", self.at(0.01, axis), self.at(0.07, axis));
        self.at(0.07, axis)
    }
}

/// What flows in the pipe.
#[derive(Clone, Copy)]
pub enum Fill {
    Liquid,
    Gas,
}

impl Fill {
    pub fn of(setting: &Setting) -> Fill {
        if setting.fluid.is_gas() {
            Fill::Gas
        } else {
            Fill::Liquid
        }
    }

    /// The class of an area of it.
    pub fn area(self) -> &'static str {
        match self {
            Fill::Liquid => "water",
            Fill::Gas => "water gas",
        }
    }

    /// The class of a tube of it.
    pub fn bore(self) -> &'static str {
        match self {
            Fill::Liquid => "bore",
            Fill::Gas => "bore gas",
        }
    }
}

/// The fluid and its flow, after the arrow whose tip is `at`.
pub fn label_stream(svg: &mut Svg, at: Point, setting: &Setting, facts: &mut Facts) {
    let mut lines = Vec::from_iter(
        setting
            .named
            .map(|(named, _)| facts.words(named.name.to_lowercase())),
    );
    lines.extend(facts.take("", &["flow", "velocity"]));
    svg.note(at, Side::Right, 3.0, &lines);
}

pub fn reading(gauge: &Gauge, units: Units) -> String {
    format!("Δp = {}", units.show(gauge.difference, Dim::Pressure))
}
