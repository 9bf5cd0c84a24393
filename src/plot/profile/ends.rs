//! The two ends of a profile: a reservoir, a weir, a jet or a pressure gauge.

use super::layout::{Layout, PLAIN_BORE};
use crate::math::spaced;
use crate::plot::Handle;
use crate::plot::geometry::{Point, Rect, offset};
use crate::plot::svg::{Roof, Side, Svg};
use crate::problem::pipeline::{End, EndKind};
use crate::solve::pipeline::Solution;
use crate::units::{Dim, Units};

/// Draws both ends, and returns the handles by which they are dragged.
pub fn draw(svg: &mut Svg, solved: &Solution, layout: &Layout, units: Units) -> Vec<Handle> {
    let model = &solved.model;
    let upstream = PlacedEnd::new(&model.from, layout, layout.inlet, -layout.end_width);
    let downstream = PlacedEnd::new(&model.to, layout, layout.outlet, layout.end_width);
    for placed in [&upstream, &downstream] {
        placed.draw(svg, solved, layout);
        svg.reserve(placed.grip(), 7.0);
        placed.label(svg, units);
    }
    vec![
        upstream.handle("from", "Upstream"),
        downstream.handle("to", "Downstream"),
    ]
}

/// An end with its place in pixels.
struct PlacedEnd<'a> {
    end: &'a End,
    /// Where the pipe meets it.
    joint: Point,
    /// Its side away from the pipe.
    outer: f64,
    level: f64,
}

impl<'a> PlacedEnd<'a> {
    /// It stretches `reach` pixels to the right of its `joint`.
    fn new(end: &'a End, layout: &Layout, joint: Point, reach: f64) -> Self {
        PlacedEnd {
            end,
            joint,
            outer: joint.0 + reach,
            level: layout.frame.y.pixel(end.level),
        }
    }

    fn middle(&self) -> f64 {
        f64::midpoint(self.joint.0, self.outer)
    }

    /// The water in it, if it is a tank.
    fn water(&self) -> Rect {
        let (x, y) = self.joint;
        Rect {
            left: x.min(self.outer),
            top: self.level,
            right: x.max(self.outer),
            bottom: y.max(self.level + 12.0) + 14.0,
        }
    }

    fn draw(&self, svg: &mut Svg, solved: &Solution, layout: &Layout) {
        match self.end.kind {
            EndKind::Reservoir if self.end.pressure == 0.0 => svg.tank(self.water(), Roof::Open),
            EndKind::Reservoir => svg.tank(self.water(), Roof::Closed),
            EndKind::Weir { .. } => {
                let head = solved.model.moving_head(self.end, solved.outflow());
                let surface = layout.frame.y.pixel(self.end.level + head);
                self.draw_weir(svg, surface.min(self.level - 3.0));
            }
            EndKind::Jet => self.draw_jet(svg),
            EndKind::Point => self.draw_gauge(svg),
            EndKind::PumpInlet(_) => {
                svg.pipe(&[self.joint, self.grip()], PLAIN_BORE);
                svg.machine(offset(self.grip(), 12.0, 0.0), "P");
            }
        }
    }

    /// A box whose outer wall is the crest, with the nappe falling over it.
    fn draw_weir(&self, svg: &mut Svg, surface: f64) {
        let (inner, _) = self.joint;
        let wall = self.outer - 16.0;
        let crest = self.level;
        let floor = self.water().bottom;
        let water = [
            (inner, surface),
            (wall, surface),
            (self.outer - 4.0, crest + 6.0),
            (self.outer, floor),
            (self.outer - 5.0, floor),
            (wall + 6.0, crest + 5.0),
            (wall, crest),
            (wall, floor),
            (inner, floor),
        ];
        let rim = surface - 14.0;
        let walls = [(inner, rim), (inner, floor), (wall, floor), (wall, crest)];
        svg.polygon("water", &water);
        svg.line("line s0", &[(inner, surface), (wall, surface)]);
        svg.line("line ink", &walls);
    }

    fn draw_jet(&self, svg: &mut Svg) {
        let reach = self.outer - self.joint.0;
        let arc: Vec<Point> = spaced(0.0, 1.0, 8)
            .map(|share| offset(self.joint, reach * share, 16.0 * share * share))
            .collect();
        svg.wide_strokes("jet", 5.0, &[arc]);
    }

    /// A stub of pipe, and a dial on a stem.
    fn draw_gauge(&self, svg: &mut Svg) {
        let (x, y) = self.joint;
        let dial = (x, y - 18.0);
        svg.pipe(&[self.joint, (self.middle(), y)], PLAIN_BORE);
        svg.line("thin ink", &[(x, y - 5.0), (x, y - 12.0)]);
        svg.circle("symbol", dial, 6.5);
        svg.line("thin ink", &[dial, offset(dial, 3.5, -4.0)]);
    }

    /// The point by which it is dragged: on the pipe, or else on the water's surface.
    fn grip(&self) -> Point {
        if self.end.shape.is_some()
            || matches!(self.end.kind, EndKind::Point | EndKind::PumpInlet(_))
        {
            (self.middle(), self.joint.1)
        } else {
            let water = self.water();
            (water.left + water.width() * 0.62, self.level)
        }
    }

    fn label(&self, svg: &mut Svg, units: Units) {
        let mut level = units.brief(self.end.level, Dim::Length);
        if let EndKind::Weir { .. } = self.end.kind {
            level = format!("crest {level}");
        }
        let above_first = [Side::Above, Side::Below];
        let below_first = [Side::Below, Side::Above];
        let (spot, sides) = match self.end.shape {
            Some(_) => (self.grip(), below_first),
            None => ((self.middle(), self.level - 6.0), above_first),
        };
        svg.label("strong", &[spot], &sides, 11.0, &level);
        if let EndKind::PumpInlet(inlet) = self.end.kind {
            let npsh = format!("NPSH {}", units.head(inlet.available));
            svg.label("small", &[self.grip()], &below_first, 14.0, &npsh);
        } else if self.end.pressure != 0.0 {
            let spots = [16.0, -16.0].map(|down| offset(spot, 0.0, down));
            let pressure = units.brief(self.end.pressure, Dim::Pressure);
            svg.label("small", &spots, &below_first, 11.0, &pressure);
        }
    }

    fn handle(&self, key: &str, name: &str) -> Handle {
        let field = match self.end.kind {
            EndKind::Reservoir => "level",
            EndKind::Weir { .. } => "crest",
            EndKind::Jet | EndKind::Point | EndKind::PumpInlet(_) => "elevation",
        };
        Handle {
            path: format!("/{key}/{field}"),
            name: format!("{name} {field}"),
            value: self.end.level,
            dim: Dim::Length,
            at: self.grip(),
        }
    }
}
