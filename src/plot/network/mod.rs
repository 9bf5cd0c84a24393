//! A network's diagram in SVG: flow arrows, demands and loops.

mod labels;
pub mod protection;
mod symbols;

pub use labels::mark_node;

use super::figure::{Canvas, Figure};
use super::geometry::{Point, Rect};
use super::scene::{Camera, Colours, Item, Scene};
use super::svg::Svg;
use crate::math::largest;
use crate::network::hardy_cross::loops::Loop;
use crate::network::{Network, Solution};
use crate::units::{Dim, Units};
use crate::words::count;

const MOST_LINKS_DRAWN: usize = 2000;
/// The legend of the colours lies over this many pixels at the bottom.
const LEGEND: f64 = 23.0;

/// All that a diagram shows. A network that is not solved yet has only its shape.
pub struct Diagram<'a> {
    pub network: &'a Network,
    pub scene: &'a Scene,
    pub camera: Camera,
    pub units: Units,
    pub solution: Option<&'a Solution>,
    /// The final flows, or those of one step of Hardy Cross.
    pub flows: Option<&'a [f64]>,
    /// The loop being corrected; heads are not shown meanwhile.
    pub active: Option<usize>,
    pub colours: Option<&'a Colours>,
    pub selected: Option<Item>,
    /// The junctions over which `protection` will draw.
    pub protected: &'a [usize],
}

impl Diagram<'_> {
    pub fn figure(&self) -> Figure {
        let (width, height) = self.camera.size;
        let nodes: Vec<usize> = (0..self.network.nodes.len())
            .filter(|node| self.is_in_view(Item::Node(*node)))
            .collect();
        let is_labelled = nodes.len() as f64 <= (width * height / 7000.0).clamp(14.0, 45.0);
        let size = if is_labelled { 1.0 } else { 0.55 };
        let largest_flow = largest(self.flows.unwrap_or_default().iter().copied());
        let largest_demand = largest(self.network.demands.iter().map(|demand| demand.base));
        let flow_scale = self
            .units
            .scale(Dim::Flow, largest_flow.max(largest_demand));

        let mut svg = Svg::new(width, height);
        if self.colours.is_some() {
            svg.keep_labels_within(Rect::new((0.0, 0.0), (width, height - LEGEND)));
        }
        for (index, circuit) in self.loops().iter().enumerate() {
            self.draw_loop(&mut svg, index, circuit, is_labelled);
        }
        let widths = self.widths(largest_flow);
        let links = (0..self.network.links.len()).filter(|link| self.crosses_view(*link));
        for link in links.take(MOST_LINKS_DRAWN) {
            self.draw_link(&mut svg, link, size * widths[link], size);
        }
        for &node in &nodes {
            self.draw_node(&mut svg, node, size);
        }
        for &node in self.protected {
            protection::reserve(&mut svg, self.node_pixel(node));
        }
        if is_labelled {
            self.draw_labels(&mut svg, &nodes, flow_scale);
        } else if let Some(node) = self.solution.and_then(Solution::critical_node) {
            mark_node(&mut svg, self.node_pixel(node), self.network.node_id(node));
        }
        let title = match flow_scale.label {
            label if label.is_empty() || !is_labelled => "The network".into(),
            label => format!("The network; flows and demands in {label}"),
        };
        svg.figure(title, describe(self.network))
    }

    fn node_pixel(&self, node: usize) -> Point {
        self.camera.pixel(self.scene.places[node])
    }

    fn route(&self, link: usize) -> Vec<Point> {
        self.scene
            .route(link)
            .iter()
            .map(|place| self.camera.pixel(*place))
            .collect()
    }

    fn loops(&self) -> &[Loop] {
        self.solution
            .and_then(Solution::hardy_cross)
            .map_or(&[], |method| &method.loops)
    }

    fn view(&self) -> Rect {
        Rect::new((0.0, 0.0), self.camera.size)
    }

    fn is_in_view(&self, item: Item) -> bool {
        let centre = self.camera.pixel(self.scene.centre_of(item));
        self.view().grown(10.0).holds(centre)
    }

    fn crosses_view(&self, link: usize) -> bool {
        let view = self.view().grown(20.0);
        self.scene.route(link).windows(2).any(|ends| {
            let from = self.camera.pixel(ends[0]);
            let to = self.camera.pixel(ends[1]);
            view.clip(from, to).is_some()
        })
    }
}

pub fn describe(network: &Network) -> String {
    format!(
        "{} joined by {}. The tables give every flow and head.",
        count(network.nodes.len(), "node"),
        count(network.links.len(), "link")
    )
}

pub fn whole(network: &Network, solution: Option<&Solution>, canvas: Canvas) -> Figure {
    let scene = &Scene::new(network);
    let camera = scene.fit((canvas.width, canvas.height));
    Diagram {
        network,
        scene,
        camera,
        units: canvas.units,
        solution,
        flows: solution.map(Solution::flows),
        active: None,
        colours: None,
        selected: None,
        protected: &[],
    }
    .figure()
}
