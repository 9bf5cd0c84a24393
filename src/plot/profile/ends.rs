//! The two ends of a profile: a reservoir, a weir, a jet or a pressure gauge.

use super::layout::Layout;
use crate::math::spaced;
use crate::plot::facts::Facts;
use crate::plot::figure::Handle;
use crate::plot::geometry::{Point, Rect, between, offset};
use crate::plot::svg::{FREEBOARD, Line, Roof, Side, Svg};
use crate::problem::pipeline::{End, EndKind, Pipeline};
use crate::units::{Dim, Units};

/// In metres. A longer siphon goes over a hill, and its tanks stay at its ends.
const LONGEST_OVER_A_WALL: f64 = 100.0;

/// An end with its place in pixels.
pub struct PlacedEnd<'a> {
    end: &'a End,
    /// Its key in the document.
    side: &'static str,
    /// Where the pipe meets it.
    joint: Point,
    /// Its side away from the pipe.
    outer: f64,
    level: f64,
    /// The water's surface, which at a weir is above `level`.
    surface: f64,
    /// Its own width, and that of the pipe beside it.
    bore: f64,
    pipe_bore: f64,
    /// The top of the wall that a siphon passes over.
    wall: Option<Point>,
}

/// Upstream, and then downstream. `weir_head` is the depth over a weir, if there is one.
pub fn place<'a>(model: &'a Pipeline, layout: &Layout, weir_head: f64) -> [PlacedEnd<'a>; 2] {
    let placed = |end: &'a End, side, joint: Point, reach: f64, [bore, pipe_bore]: [f64; 2]| {
        let level = layout.frame.y.pixel(end.level);
        PlacedEnd {
            end,
            side,
            joint,
            outer: joint.0 + reach,
            level,
            surface: layout.frame.y.pixel(end.level + weir_head).min(level - 5.0),
            bore,
            pipe_bore,
            wall: None,
        }
    };
    let [first, last] = layout.end_bores;
    let mut from = placed(&model.from, "from", layout.inlet, -layout.end_width, first);
    let mut to = placed(&model.to, "to", layout.outlet, layout.end_width, last);
    let length = layout.stretches.last().map_or(0.0, |last| last.distance[1]);
    if length > LONGEST_OVER_A_WALL {
        return [from, to];
    }
    let mut route = Vec::new();
    for (element, stretch) in model.elements.iter().zip(&layout.stretches) {
        if element.machine().is_some() {
            return [from, to];
        }
        route.extend(layout.axis(stretch));
    }
    from.wall = from.wall_under(&route);
    // A line that only falls into the lower tank enters through its side.
    if from.wall.is_some() {
        route.reverse();
        to.wall = to.wall_under(&route);
    }
    [from, to]
}

/// The pointer of the input that sets an end's height.
pub fn level_path(side: &str, end: &End) -> String {
    format!("/{side}/{}", level_key(end))
}

fn level_key(end: &End) -> &'static str {
    match end.kind {
        EndKind::Reservoir => "level",
        EndKind::Weir { .. } => "crest",
        EndKind::Jet | EndKind::Point | EndKind::PumpInlet(_) => "elevation",
    }
}

impl PlacedEnd<'_> {
    /// If the pipe climbs straight out of an open tank, its wall stands where the pipe has cleared
    /// it. The `route` leads away from this end.
    fn wall_under(&self, route: &[Point]) -> Option<Point> {
        let is_open = self.end.kind == EndKind::Reservoir && self.end.pressure == 0.0;
        let climb = route.windows(2).take_while(|leg| leg[1].1 <= leg[0].1);
        let summit = climb.clone().last()?[1].1;
        if !is_open || summit >= self.level || self.joint.1 < self.level {
            return None;
        }
        let clearance = self.pipe_bore / 2.0 + 7.0;
        let height = summit.max(self.level - FREEBOARD - clearance);
        let leg = climb.into_iter().find(|leg| leg[1].1 <= height)?;
        let (x, _) = between(leg[0], leg[1], (leg[0].1 - height) / (leg[0].1 - leg[1].1));
        Some((x, (height + clearance).min(self.level)))
    }

    fn middle(&self) -> f64 {
        f64::midpoint(self.joint.0, self.outer)
    }

    /// The water in it, if it is a tank.
    fn water(&self) -> Rect {
        let (inner, _) = self.wall.unwrap_or(self.joint);
        Rect {
            left: inner.min(self.outer),
            top: self.level,
            right: inner.max(self.outer),
            bottom: self.joint.1.max(self.level + 12.0) + 14.0,
        }
    }

    pub fn draw(&self, svg: &mut Svg) {
        match self.end.kind {
            EndKind::Reservoir if self.end.pressure != 0.0 => svg.tank(self.water(), Roof::Closed),
            EndKind::Reservoir => {
                let freeboard = self.wall.map_or(FREEBOARD, |(_, rim)| self.level - rim);
                svg.tank_with_freeboard(self.water(), Roof::Open, freeboard);
            }
            EndKind::Weir { .. } => self.draw_weir(svg),
            EndKind::Jet => self.draw_jet(svg),
            EndKind::Point => self.draw_gauge(svg),
            EndKind::PumpInlet(_) => {
                let pump = offset(self.joint, 0.8 * (self.outer - self.joint.0), 0.0);
                svg.pipe(&[self.joint, pump], self.pipe_bore);
                svg.machine(pump, "P");
            }
        }
    }

    /// A box whose outer wall is the crest, with the nappe falling over it.
    fn draw_weir(&self, svg: &mut Svg) {
        let (inner, _) = self.joint;
        let wall = self.outer - 16.0;
        let crest = self.level;
        let surface = self.surface;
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
        let rim = surface - FREEBOARD;
        let walls = [(inner, rim), (inner, floor), (wall, floor), (wall, crest)];
        svg.polygon("water", &water);
        svg.line("line s0", &[(inner, surface), (wall, surface)]);
        svg.line("line ink", &walls);
    }

    /// With a nozzle, if it is narrower than the pipe.
    fn draw_jet(&self, svg: &mut Svg) {
        let reach = self.outer - self.joint.0;
        let arc: Vec<Point> = spaced(0.0, 1.0, 8)
            .map(|share| offset(self.joint, reach * share, 16.0 * share * share))
            .collect();
        svg.wide_strokes("jet", self.bore.min(self.pipe_bore) * 0.7, &[&arc]);
        svg.avoid(&arc);
        if self.bore < self.pipe_bore {
            svg.cone(self.joint, reach * 0.26, [self.pipe_bore, self.bore]);
        }
    }

    /// A stub of pipe, and a dial on a stem.
    fn draw_gauge(&self, svg: &mut Svg) {
        let (x, y) = self.joint;
        let crown = y - self.bore / 2.0;
        svg.pipe(
            &[self.joint, (between(self.joint, (self.outer, y), 0.7).0, y)],
            self.bore,
        );
        svg.line("thin ink", &[(x, crown), (x, crown - 8.0)]);
        svg.dial((x, crown - 14.0), 6.5);
    }

    /// The point by which it is dragged: on the pipe, or else on the water's surface.
    pub fn grip(&self) -> Point {
        match self.end.kind {
            EndKind::Point | EndKind::Jet => (self.middle(), self.joint.1),
            EndKind::PumpInlet(_) => between(self.joint, (self.outer, self.joint.1), 0.3),
            EndKind::Reservoir | EndKind::Weir { .. } => {
                let width = (self.outer - self.joint.0).abs();
                (self.middle() + 0.12 * width, self.level)
            }
        }
    }

    /// A note above a tank, or below anything else.
    fn note(&self, svg: &mut Svg, lines: &[Line]) {
        match self.end.kind {
            EndKind::Reservoir | EndKind::Weir { .. } => {
                svg.note((self.middle(), self.level), Side::Above, 16.0, lines);
            }
            _ => svg.note(self.grip(), Side::Below, 16.0, lines),
        }
    }

    /// Its height, its pressure, and whatever was found of it.
    pub fn label(&self, svg: &mut Svg, facts: &mut Facts, units: Units) {
        let parent = format!("/{}", self.side);
        let mut lines = facts.take_unknowns(&parent);
        if lines.is_empty() || !facts.is_found(&level_path(self.side, self.end)) {
            let mut level = units.brief(self.end.level, Dim::Length);
            if let EndKind::Weir { .. } = self.end.kind {
                level = format!("crest {level}");
            }
            lines.insert(0, Line::new("strong", level));
        }
        lines.extend(facts.take(&parent, &["pressure", "npsh_available"]));
        if self.end.shape.is_some() {
            lines.extend(facts.take(&parent, &["diameter"]));
        }
        self.note(svg, &lines);
    }

    pub fn label_givens(&self, svg: &mut Svg, facts: &mut Facts) {
        let parent = format!("/{}", self.side);
        let mut connection = Vec::new();
        if level_key(self.end) != "elevation" {
            connection = facts.take(&parent, &["elevation"]);
        }
        self.note(svg, &facts.take_all(&parent));
        svg.note(self.joint, Side::Below, 17.0, &connection);
    }

    pub fn handle(&self) -> Handle {
        let name = if self.side == "from" {
            "Upstream"
        } else {
            "Downstream"
        };
        Handle {
            path: level_path(self.side, self.end),
            name: format!("{name} {}", level_key(self.end)),
            value: self.end.level,
            dim: Dim::Length,
            at: self.grip(),
        }
    }
}
