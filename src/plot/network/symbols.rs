//! The loops, links and nodes of a diagram. Their `size` is 1, or less where they crowd.

use super::Diagram;
use crate::math::{largest, spaced};
use crate::network::hardy_cross::loops::Loop;
use crate::network::{Leg, Link, LinkKind, NodeKind, State, Status};
use crate::plot::geometry::{
    Point, Rect, along, between, direction, distance, offset, points_along, scaled,
};
use crate::plot::scene::{BANDS, DEVICE_BOW, Item};
use crate::plot::svg::{Anchor, Svg};

impl Diagram<'_> {
    pub(super) fn draw_loop(&self, svg: &mut Svg, index: usize, circuit: &Loop, numbered: bool) {
        let mut outline = Vec::new();
        for &Leg { link, forward } in &circuit.legs {
            let mut route = self.route(link);
            if !forward {
                route.reverse();
            }
            outline.extend(route);
        }
        let is_active = self.active == Some(index);
        let trail = if is_active { "trail active" } else { "trail" };
        let colour = if is_active { "s1" } else { "muted" };
        svg.part(&format!("loop-{index}"), |svg| {
            svg.wide_strokes(trail, 16.0, &[&outline]);
            if circuit.ends.is_none() && (numbered || is_active) {
                loop_number(svg, colour, &outline, index + 1);
            }
        });
    }

    fn is_closed(&self, link: usize) -> bool {
        match self.solution {
            Some(solution) => solution.solved.states[link] == State::Closed,
            None => self.network.links[link].status == Status::Closed,
        }
    }

    fn link_colour(&self, link: usize) -> String {
        if self.is_closed(link) {
            "muted dash".into()
        } else if let Some(colours) = self.colours {
            format!("band{}", colours.links[link])
        } else if self.flows.is_some() {
            "s0".into()
        } else {
            "muted".into()
        }
    }

    fn flow(&self, link: usize) -> f64 {
        self.flows.map_or(0.0, |flows| flows[link])
    }

    /// By link: wider for a greater diameter or, if the pipes have none, for a greater flow.
    pub(super) fn widths(&self, largest_flow: f64) -> Vec<f64> {
        let links = &self.network.links;
        let widest = largest(links.iter().filter_map(Link::diameter));
        let width = |link: usize| match links[link].diameter() {
            Some(diameter) => 1.2 + 5.0 * diameter / widest,
            None if widest > 0.0 => 3.0,
            None => 2.0 + 3.5 * (self.flow(link).abs() / largest_flow.max(1e-300)).sqrt(),
        };
        (0..links.len()).map(width).collect()
    }

    pub(super) fn draw_link(&self, svg: &mut Svg, link: usize, width: f64, size: f64) {
        let route = self.route(link);
        let class = format!("stroke {}", self.link_colour(link));
        svg.part(&format!("link-{link}"), |svg| {
            if self.selected == Some(Item::Link(link)) {
                svg.wide_strokes("trail chosen", 14.0, &[&route]);
            }
            svg.wide_strokes(&class, width, &[&route]);
            self.draw_link_symbol(svg, link, &route, size, width);
        });
        svg.avoid(&route);
    }

    /// A pump, a valve, or a pipe's flow arrow and check valve.
    fn draw_link_symbol(&self, svg: &mut Svg, link: usize, route: &[Point], size: f64, width: f64) {
        let [before, middle, after] = points_along(route, &[0.49, 0.5, 0.51])[..] else {
            return;
        };
        let forward = direction(before, after);
        let is_closed = self.is_closed(link);
        // On a short link a symbol shrinks, to stay clear of one in parallel with it.
        let span = distance(route[0], route[route.len() - 1]);
        let radius = (0.45 * DEVICE_BOW * span)
            .min(11.0 * size.max(0.7))
            .max(5.0);
        match &self.network.links[link].kind {
            LinkKind::Pump(_) => {
                let class = if is_closed { "muted" } else { "ink" };
                svg.circle("symbol", middle, radius);
                if self.flow(link) > 0.0 {
                    svg.circle("solid s0 depth1", middle, radius - 1.0);
                }
                svg.arrowhead(class, middle, forward, 0.64 * radius);
            }
            LinkKind::Valve(_) => {
                let class = if is_closed { "solid ink" } else { "symbol" };
                svg.valve(class, middle, forward, 0.73 * radius);
                svg.reserve(middle, 0.73 * radius);
            }
            LinkKind::Pipe { check_valve, .. } => {
                let flow = self.flow(link);
                let has_room = forward.0.hypot(forward.1) > 0.45;
                if flow != 0.0 && has_room {
                    let toward = scaled(forward, flow.signum());
                    svg.arrowhead(&self.link_colour(link), middle, toward, 4.0 * size + width);
                }
                if let Some(seat) = along(route, 0.7).filter(|_| *check_valve) {
                    svg.circle("symbol", seat, 6.0);
                    svg.arrowhead("ink", seat, forward, 4.0);
                }
            }
        }
    }

    fn junction_class(&self, node: usize) -> String {
        let band = self.colours.map(|colours| colours.nodes[node]);
        let is_cut_off = self
            .solution
            .is_some_and(|solution| solution.head(node).is_none());
        match band {
            Some(band) if usize::from(band) < BANDS => format!("point band{band}"),
            _ if is_cut_off => "point danger".into(),
            _ => "symbol".into(),
        }
    }

    pub(super) fn draw_node(&self, svg: &mut Svg, node: usize, size: f64) {
        let at = self.node_pixel(node);
        let half = 12.0 * size.max(0.6);
        svg.part(&format!("node-{node}"), |svg| {
            if self.selected == Some(Item::Node(node)) {
                svg.circle("soft accent", at, 19.0);
            }
            match self.network.nodes[node].kind {
                NodeKind::Junction => {
                    svg.circle(&self.junction_class(node), at, 6.0 * size.max(0.55));
                }
                NodeKind::Reservoir { .. } => {
                    let basin = [(-1.25, -0.8), (1.25, -0.8), (0.7, 0.8), (-0.7, 0.8)];
                    vessel(svg, basin.map(|(x, y)| offset(at, x * half, y * half)), 0.7);
                    svg.reserve(at, half);
                }
                NodeKind::Tank(_) => {
                    let filled = self.solution.and_then(|solution| solution.fullness(node));
                    let outline = Rect::around(at, 0.8 * half, half).corners();
                    vessel(svg, outline, filled.unwrap_or(0.7));
                    svg.reserve(at, half);
                }
            }
        });
    }
}

/// A reservoir or a tank, `filled` to this share of its height. Its outline runs clockwise from the top left.
pub(super) fn vessel(svg: &mut Svg, outline: [Point; 4], filled: f64) {
    let [top_left, top_right, bottom_right, bottom_left] = outline;
    let water = [
        between(top_left, bottom_left, 1.0 - filled),
        between(top_right, bottom_right, 1.0 - filled),
        bottom_right,
        bottom_left,
    ];
    svg.polygon("symbol", &outline);
    svg.polygon("solid s0 depth2", &water);
}

/// A loop's number, inside an arrow that turns the way in which the loop is walked.
fn loop_number(svg: &mut Svg, colour: &str, outline: &[Point], number: usize) {
    let count = outline.len() as f64;
    let centre = (
        outline.iter().map(|(x, _)| x / count).sum(),
        outline.iter().map(|(_, y)| y / count).sum(),
    );
    // Between two links that lie close there is no room for it.
    let is_close = |pair: &[Point]| distance(between(pair[0], pair[1], 0.5), centre) < 21.0;
    if outline.windows(2).any(is_close) {
        return;
    }
    let cross_product = |pair: &[Point]| pair[0].0 * pair[1].1 - pair[1].0 * pair[0].1;
    let signed_area: f64 = outline.windows(2).map(cross_product).sum();
    let clockwise = signed_area.signum();
    let ring: Vec<Point> = spaced(-0.9, 4.2, 20)
        .map(|angle| offset(centre, 15.0 * clockwise * angle.cos(), 15.0 * angle.sin()))
        .collect();
    svg.strokes(&format!("thin {colour}"), &[&ring]);
    if let [.., before, tip] = ring[..] {
        svg.arrowhead(colour, tip, direction(before, tip), 4.5);
    }
    let class = format!("strong bare {colour}");
    svg.text(&class, centre, Anchor::Middle, &number.to_string());
    svg.reserve(centre, 16.0);
}
