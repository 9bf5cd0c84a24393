//! What a transient adds to the map: its tanks, vessels and air valves, and its cavities.

use super::symbols::vessel;
use crate::network::transient::Surge;
use crate::network::transient::brief::{Store, Vessel};
use crate::network::transient::record::{Cavity, Site};
use crate::plot::geometry::{Point, Rect, offset, points_along};
use crate::plot::scene::{Camera, Scene};
use crate::plot::svg::Svg;

/// How far above its junction the middle of a protection stands, and half its height, in pixels.
const RAISED: f64 = 24.0;
const HALF: f64 = 11.0;
/// A smaller share of the largest cavity is not drawn.
const LEAST_CAVITY: f64 = 1e-3;

/// Keeps labels clear of the protection of the junction at `at`.
pub(super) fn reserve(svg: &mut Svg, at: Point) {
    svg.reserve(offset(at, 0.0, -RAISED), HALF + 2.0);
}

/// A cavity's dot has the volume's share of the largest in the run.
pub fn cavity(svg: &mut Svg, at: Point, share: f64) {
    if share > LEAST_CAVITY {
        svg.circle("point cavity s3", at, 2.0 + 9.0 * share.cbrt());
    }
}

/// The water is at half height in steady flow, and nears the top or the bottom at its furthest.
fn store(svg: &mut Svg, at: Point, store: &Store, gain: f64, (least, most): (f64, f64)) {
    let centre = offset(at, 0.0, -RAISED);
    let body = Rect::around(centre, 8.0, HALF);
    let filled = 0.5 + 0.4 * gain / most.max(-least).max(1e-12);
    svg.line("bold ink", &[offset(at, 0.0, -6.0), (at.0, body.bottom)]);
    vessel(svg, body.corners(), filled);
    if let Vessel::Air { .. } = store.vessel {
        let dome = [
            (-8.0, 0.0),
            (-5.5, -4.0),
            (0.0, -5.5),
            (5.5, -4.0),
            (8.0, 0.0),
        ];
        svg.polygon(
            "symbol vessel",
            &dome.map(|(x, y)| (at.0 + x, body.top + y)),
        );
    }
}

fn air_valve(svg: &mut Svg, at: Point) {
    let tip = offset(at, 0.0, HALF / 2.0 - RAISED);
    svg.line("bold ink", &[offset(at, 0.0, -6.0), tip]);
    let funnel = [tip, offset(tip, -7.0, -HALF), offset(tip, 7.0, -HALF)];
    svg.polygon("symbol", &funnel);
}

/// The marks of one frame, as SVG. The scene is of the network that was run.
pub fn marks(surge: &Surge, frame: usize, scene: &Scene, camera: Camera) -> Option<String> {
    let record = &surge.record;
    let frame = record.frames.get(frame)?;
    let mut svg = Svg::new(camera.size.0, camera.size.1);
    let pixel = |node: usize| camera.pixel(scene.places[node]);
    for (own, gain) in surge.brief.stores.iter().zip(&frame.gains) {
        store(
            &mut svg,
            pixel(own.node),
            own,
            *gain,
            record.nodes[own.node].gains,
        );
    }
    for valve in &surge.brief.air_valves {
        air_valve(&mut svg, pixel(valve.node));
    }
    for &Cavity { site, volume } in &frame.cavities {
        let places = match site {
            Site::Node(node) => vec![pixel(node)],
            Site::Link(link, share) => {
                let route = scene.route(link).iter().map(|place| camera.pixel(*place));
                points_along(&Vec::from_iter(route), &[share])
            }
        };
        for at in places {
            cavity(&mut svg, at, volume / record.largest_cavity);
        }
    }
    Some(svg.body)
}
