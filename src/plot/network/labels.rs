//! The names, heads, flows and demands written on a diagram.

use super::Diagram;
use crate::network::{LinkKind, Solution};
use crate::plot::geometry::{Point, Rect, direction, distance, offset, points_along};
use crate::plot::scene::Item;
use crate::plot::svg::{AROUND, Anchor, Side, Svg, preferring, text_width};
use crate::units::print::{Scale, short};
use crate::words::shorten;
use std::f64::consts::FRAC_PI_4;

const MOST_LINKS_LABELLED: usize = 90;
/// In pixels. In a narrower picture a source's head is set apart from its name.
const WIDE: f64 = 560.0;

/// Rings and names one node of a network that is too crowded to name them all.
pub fn mark_node(svg: &mut Svg, at: Point, id: &str) {
    if Rect::new((0.0, 0.0), svg.size).holds(at) {
        svg.circle("line ink", at, 8.0);
        let name = shorten(id, 16);
        let half = text_width(&name, "strong") / 2.0;
        let (x, y) = offset(at, 0.0, if at.1 > 30.0 { -19.0 } else { 19.0 });
        let x = x.min(svg.size.0 - half).max(half);
        svg.text("strong", (x, y), Anchor::Middle, &name);
    }
}

impl Diagram<'_> {
    /// Heads, and then the names of links, are left to the tables when links are too short to
    /// carry them.
    pub(super) fn draw_labels(&self, svg: &mut Svg, nodes: &[usize], flow_scale: Scale) {
        let links: Vec<usize> = (0..self.network.links.len())
            .filter(|link| self.is_in_view(Item::Link(*link)))
            .take(MOST_LINKS_LABELLED)
            .collect();
        let link_length = self.mean_length(&links);
        let is_roomy = self.camera.size.0 >= WIDE && nodes.len() <= 20 && link_length >= 110.0;
        let shows_heads = is_roomy
            && self.active.is_none()
            && self
                .solution
                .is_some_and(|solution| solution.hardy_cross().is_none());
        let shows_link_names = link_length >= 64.0 || self.flows.is_none();

        let demands = self.demands();
        let links_at = self.network.links_at();
        let mut arrows = Vec::new();
        for &node in nodes.iter().filter(|node| demands[**node] != 0.0) {
            let tip = self.draw_demand(svg, node, &links_at[node], demands[node]);
            arrows.push((tip, demands[node]));
        }
        for &node in nodes {
            self.label_node(svg, node, nodes, shows_heads);
        }
        let leading = self.solution.and_then(Solution::leading_link);
        for link in links {
            let is_named = shows_link_names || leading == Some(link);
            self.label_link(svg, link, flow_scale, is_named);
        }
        let sides = preferring(&[Side::Above, Side::Below]);
        for (tip, demand) in arrows {
            let text = short(flow_scale.unit.express(demand.abs()));
            svg.label("small s2", &[tip], &sides, 3.0, &text);
        }
    }

    /// In pixels, straight from end to end.
    fn mean_length(&self, links: &[usize]) -> f64 {
        let length = |link: &usize| {
            let ends = self.network.links[*link].ends;
            let [from, to] = ends.map(|end| self.node_pixel(end as usize));
            distance(from, to)
        };
        links.iter().map(length).sum::<f64>() / links.len().max(1) as f64
    }

    /// What is drawn off at each node.
    fn demands(&self) -> Vec<f64> {
        if let Some(solution) = self.solution {
            return solution.solved.conditions.demands.clone();
        }
        let mut demands = vec![0.0; self.network.nodes.len()];
        for demand in &self.network.demands {
            demands[demand.node as usize] += demand.base;
        }
        demands
    }

    /// The angle at which a link leaves a node.
    fn bearing(&self, node: usize, link: usize) -> f64 {
        let route = self.route(link);
        let starts_here = self.network.links[link].ends[0] as usize == node;
        let next = if starts_here {
            route[1]
        } else {
            route[route.len() - 2]
        };
        let (x, y) = direction(self.node_pixel(node), next);
        y.atan2(x)
    }

    /// Draws an arrow in the widest gap between the node's links, and returns its outer end.
    fn draw_demand(&self, svg: &mut Svg, node: usize, links: &[usize], demand: f64) -> Point {
        let bearings: Vec<f64> = links.iter().map(|link| self.bearing(node, *link)).collect();
        let angle = clearest_angle(&bearings);
        let at = self.node_pixel(node);
        let [near, far] =
            [9.0, 28.0].map(|reach| offset(at, reach * angle.cos(), reach * angle.sin()));
        svg.avoid(&[near, far]);
        if demand > 0.0 {
            svg.arrow("s2", near, far);
        } else {
            svg.arrow("s2", far, near);
        }
        far
    }

    /// A reservoir or a tank always shows its head. `nodes` are all those in view.
    fn label_node(&self, svg: &mut Svg, node: usize, nodes: &[usize], shows_heads: bool) {
        let is_junction = self.network.nodes[node].is_junction();
        let gap = if self.selected == Some(Item::Node(node)) {
            22.0
        } else if is_junction {
            9.0
        } else {
            16.0
        };
        let mut write = |class: &str, text: &str| {
            let sides = self.own_sides(node, nodes, gap, text_width(text, class));
            svg.label(class, &[self.node_pixel(node)], &sides, gap, text);
        };
        let name = shorten(self.network.node_id(node), 12);
        let head = self.solution.and_then(|solution| solution.head(node));
        let Some(head) = head.filter(|_| shows_heads || !is_junction) else {
            return write("strong", &name);
        };
        let head = self.units.length(head);
        if self.camera.size.0 >= WIDE {
            write("strong", &format!("{name} · {head}"));
        } else {
            write("strong", &name);
            write("small", &head);
        }
    }

    /// The sides on which a label of this `width` is nearest to its own node; all, if there is none.
    fn own_sides(&self, node: usize, nodes: &[usize], gap: f64, width: f64) -> Vec<Side> {
        let at = self.node_pixel(node);
        let half = width / 2.0;
        let mut sides = if self.network.nodes[node].is_junction() {
            AROUND.to_vec()
        } else {
            preferring(&[Side::Above, Side::Below])
        };
        sides.retain(|side| {
            let (right, down) = heading(*side);
            let (x, y) = offset(at, right * (gap + half), down * (gap + 7.0));
            let centre = (x.min(self.camera.size.0 - half).max(half), y);
            let own = distance(centre, at);
            let mut others = nodes.iter().filter(|other| **other != node);
            others.all(|other| distance(centre, self.node_pixel(*other)) > 1.2 * own)
        });
        if sides.is_empty() {
            AROUND.to_vec()
        } else {
            sides
        }
    }

    /// The flow goes on one side of a link, and its name on the other.
    fn label_link(&self, svg: &mut Svg, link: usize, flow_scale: Scale, named: bool) {
        let spots = points_along(&self.route(link), &[0.5, 0.35, 0.65]);
        let [middle, .., later] = spots[..] else {
            return;
        };
        let (run, fall) = direction(middle, later);
        let [flow_side, name_side] = if run.abs() < fall.abs() {
            [Side::Right, Side::Left]
        } else {
            [Side::Above, Side::Below]
        };
        let gap = match self.network.links[link].kind {
            LinkKind::Pipe { .. } => 9.0,
            LinkKind::Pump(_) | LinkKind::Valve(_) => 14.0,
        };
        if let Some(flows) = self.flows {
            let sides = preferring(&[flow_side, name_side]);
            let flow = flow_scale.figures(flows[link].abs());
            svg.label("accent", &spots, &sides, gap, &flow);
        }
        if named {
            let name = shorten(self.network.link_id(link), 12);
            svg.label("small muted", &spots, &[name_side, flow_side], gap, &name);
        }
    }
}

/// Which way a side lies: to the right, and down.
fn heading(side: Side) -> Point {
    match side {
        Side::Above => (0.0, -1.0),
        Side::Below => (0.0, 1.0),
        Side::Left => (-1.0, 0.0),
        Side::Right => (1.0, 0.0),
        Side::AboveRight => (1.0, -1.0),
        Side::AboveLeft => (-1.0, -1.0),
        Side::BelowRight => (1.0, 1.0),
        Side::BelowLeft => (-1.0, 1.0),
    }
}

/// Of the eight points of the compass, the farthest from all of `bearings`.
fn clearest_angle(bearings: &[f64]) -> f64 {
    let clearance = |angle: &f64| {
        let gaps = bearings.iter().map(|bearing| 1.0 - (angle - bearing).cos());
        (gaps.fold(2.0, f64::min) * 1e3).round() as i32
    };
    // The last of equals wins, so the diagonals are preferred.
    let eighths = [4.0, 0.0, 6.0, 2.0, 7.0, 5.0, 3.0, 1.0];
    let angles = eighths.into_iter().map(|eighth| eighth * FRAC_PI_4);
    angles.max_by_key(clearance).unwrap_or(0.0)
}
