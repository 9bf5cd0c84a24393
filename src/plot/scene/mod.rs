//! A network's geometry and colours, apart from how they are drawn: SVG and canvas both draw from
//! here.

mod camera;
mod colours;

pub use camera::Camera;
pub use colours::*;

use super::geometry::Point;
use crate::math::order::Order;
use crate::network::Network;
use crate::network::layout::{self, Place};
use rustc_hash::FxHashMap;

/// In a network of more links than this, those in parallel are left to lie on each other.
const MOST_BOWED: usize = 2000;
/// How far a link stands off from one in parallel, as a share of its length. A pump or a valve needs
/// room for its symbol.
const PIPE_BOW: f64 = 0.24;
pub const DEVICE_BOW: f64 = 0.48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Node(usize),
    Link(usize),
}

pub struct Scene {
    pub places: Vec<Place>,
    /// Each link's points, one run after another, and where each run starts.
    points: Vec<Place>,
    starts: Vec<usize>,
}

impl Scene {
    pub fn new(network: &Network) -> Scene {
        let places = layout::places(network);
        let mut bends = network.vertices.clone();
        bends.order_by_key(|bend| bend.link);
        let mut bends = bends.into_iter().peekable();
        let mut links_between = FxHashMap::<[u32; 2], u32>::default();
        let mut points = Vec::with_capacity(2 * network.links.len());
        let mut starts = vec![0];
        for (index, link) in network.links.iter().enumerate() {
            let [from, to] = link.ends;
            let ends = link.ends.map(|end| places[end as usize]);
            points.push(ends[0]);
            let mut is_straight = true;
            while let Some(bend) = bends.next_if(|bend| bend.link as usize == index) {
                points.push(bend.place);
                is_straight = false;
            }
            // Links between the same two nodes bow out to alternate sides.
            if is_straight && network.links.len() <= MOST_BOWED {
                let pair = [from.min(to), from.max(to)];
                let earlier = links_between.entry(pair).or_default();
                if *earlier > 0 {
                    let is_leftward = (*earlier % 2 == 0) == (from < to);
                    let share = if link.is_pipe() { PIPE_BOW } else { DEVICE_BOW };
                    let step = if is_leftward { share } else { -share };
                    points.extend(bow(ends, f64::from(earlier.div_ceil(2)) * step));
                }
                *earlier += 1;
            }
            points.push(ends[1]);
            starts.push(points.len());
        }
        Scene {
            places,
            points,
            starts,
        }
    }

    pub fn route(&self, link: usize) -> &[Place] {
        &self.points[self.starts[link]..self.starts[link + 1]]
    }

    pub fn links(&self) -> usize {
        self.starts.len() - 1
    }

    /// Too large to label, and drawn on a canvas.
    pub fn is_large(&self) -> bool {
        self.links().max(self.places.len()) > 400
    }

    fn is_crowded(&self) -> bool {
        self.places.len() > 40
    }

    pub fn fit(&self, size: Point) -> Camera {
        let (width, height) = size;
        let all = self.places.iter().chain(&self.points).copied();
        let [(west, east), (south, north)] = layout::bounds(all);
        let (side_margin, top_margin) = if self.is_crowded() {
            (14.0, 14.0)
        } else {
            ((width * 0.17).min(110.0), 52.0)
        };
        let across = (width - 2.0 * side_margin) / (east - west);
        let upward = (height - 2.0 * top_margin) / (north - south);
        let zoom = across.min(upward);
        let is_usable = zoom.is_finite() && zoom > 0.0;
        Camera {
            centre: [f64::midpoint(west, east), f64::midpoint(south, north)],
            zoom: if is_usable { zoom } else { 1.5 },
            size,
        }
    }

    pub fn holds(&self, item: Item) -> bool {
        match item {
            Item::Node(node) => node < self.places.len(),
            Item::Link(link) => link < self.links(),
        }
    }

    pub fn centre_of(&self, item: Item) -> Place {
        match item {
            Item::Node(node) => self.places[node],
            Item::Link(link) => {
                let route = self.route(link);
                let before = route[(route.len() - 1) / 2];
                let after = route[route.len() / 2];
                [0, 1].map(|axis| f64::midpoint(before[axis], after[axis]))
            }
        }
    }

    /// What lies within `reach` pixels of a pixel: the nearest node, or else the nearest link.
    pub fn pick(&self, camera: &Camera, pixel: Point, reach: f64) -> Option<Item> {
        let place = camera.place(pixel);
        let reach = reach / camera.zoom;
        let node_reach = if self.is_crowded() {
            reach * 0.45
        } else {
            reach
        };
        let to_nodes = self
            .places
            .iter()
            .map(|node| norm(difference(*node, place)));
        if let Some(node) = nearest(to_nodes, node_reach) {
            return Some(Item::Node(node));
        }
        let to_links = (0..self.links()).map(|link| distance_to_route(place, self.route(link)));
        nearest(to_links, reach * 0.7).map(Item::Link)
    }
}

/// The two bends of a link that stands off to the left by `share` of its length.
fn bow([from, to]: [Place; 2], share: f64) -> [Place; 2] {
    let [x, y] = from;
    let [east, north] = difference(to, from);
    [0.2, 0.8].map(|along| {
        [
            x + east * along - north * share,
            y + north * along + east * share,
        ]
    })
}

/// The index of the least of `distances`, if it is within `reach`.
fn nearest(distances: impl Iterator<Item = f64>, reach: f64) -> Option<usize> {
    distances
        .enumerate()
        .filter(|&(_, distance)| distance <= reach)
        .min_by(|(_, a), (_, b)| a.total_cmp(b))
        .map(|(index, _)| index)
}

fn distance_to_route(place: Place, route: &[Place]) -> f64 {
    let to_segment = |ends: &[Place]| {
        let segment = difference(ends[1], ends[0]);
        let offset = difference(place, ends[0]);
        let share = (dot(offset, segment) / dot(segment, segment).max(1e-300)).clamp(0.0, 1.0);
        norm(difference(offset, segment.map(|part| share * part)))
    };
    route
        .windows(2)
        .map(to_segment)
        .fold(f64::INFINITY, f64::min)
}

fn difference(a: Place, b: Place) -> Place {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Place, b: Place) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn norm(vector: Place) -> f64 {
    dot(vector, vector).sqrt()
}
