//! What lies over the drawing: rings on picked nodes, the line of a drag, a card of results, and
//! the legend.

use super::board::Board;
use super::input::{Hold, Pointer};
use super::tools::Tool;
use crate::explain::network::tracked;
use crate::network::Solution;
use crate::plot::network::mark_node;
use crate::plot::scene::{Item, Key};
use crate::plot::svg::Svg;
use crate::units::{Dim, Units};
use crate::words::excerpt;
use leptos::prelude::*;

/// The marks, as SVG. `is_crowded` says that the drawing does not show the selection itself.
/// `critical` is the node that the answer names, if the drawing leaves it unmarked.
pub fn marks(
    board: Board,
    pointer: Pointer,
    is_crowded: bool,
    critical: Option<usize>,
) -> Option<String> {
    let camera = board.camera.get()?;
    let shape = board.doc.shape()?;
    let (width, height) = camera.size;
    let mut svg = Svg::new(width, height);
    let pixel_of = |item: Item| {
        let scene = &shape.scene;
        scene
            .holds(item)
            .then(|| camera.pixel(scene.centre_of(item)))
    };
    if let Some(node) = critical
        && let Some(at) = pixel_of(Item::Node(node))
    {
        mark_node(&mut svg, at, shape.network.node_id(node));
    }
    let picked = board.picked.get().into_iter().map(Item::Node);
    let selected = board.selected().filter(|_| is_crowded);
    for at in picked.chain(selected).filter_map(pixel_of) {
        svg.circle("bold s1", at, 12.0);
    }
    match (pointer.hold.get(), pointer.at.get()) {
        (Hold::NewLink(node) | Hold::Node(node), Some(to)) => {
            svg.line("bold dash accent", &[pixel_of(Item::Node(node))?, to]);
        }
        (Hold::Nothing, Some(at)) => {
            if let Some(lines) = pointer.item_at(at).and_then(|item| card(board, item)) {
                svg.card(at, &lines);
            }
        }
        _ => {}
    }
    Some(svg.body)
}

/// What there is to say about an element, while the final answer is on show.
fn card(board: Board, item: Item) -> Option<Vec<String>> {
    if board.step.get().is_some() || board.doc.is_stale() || board.tool.get() != Tool::Select {
        return None;
    }
    let units = board.doc.units();
    board.with_solution(|solved| match item {
        Item::Node(node) => node_card(solved, node, units),
        Item::Link(link) => link_card(solved, link, units),
    })
}

fn node_card(solved: &Solution, node: usize, units: Units) -> Option<Vec<String>> {
    solved.network.nodes.get(node)?;
    let mut lines = vec![excerpt(solved.network.node_id(node))];
    if let Some(head) = solved.head(node) {
        lines.push(format!("Head {}", units.length(head)));
        if let Some(pressure) = solved.pressure(node) {
            lines.push(format!("Pressure {}", units.show(pressure, Dim::Pressure)));
        }
    } else {
        lines.push("Cut off".into());
    }
    if let (Some((name, dim)), Some(quality)) = (tracked(&solved.network), solved.quality.get(node))
    {
        lines.push(format!("{name} {}", units.show(*quality, dim)));
    }
    Some(lines)
}

fn link_card(solved: &Solution, link: usize, units: Units) -> Option<Vec<String>> {
    let flow = *solved.flows().get(link)?;
    let mut lines = vec![
        excerpt(solved.network.link_id(link)),
        format!("Flow {}", units.flow(flow)),
        format!("Head loss {}", units.length(solved.loss(link))),
    ];
    if let Some(velocity) = solved.velocity(link) {
        let speed = units.show(velocity.abs(), Dim::Velocity);
        lines.push(format!("Velocity {speed}"));
    }
    Some(lines)
}

/// A swatch for each band of colour, with the limits between them.
#[component]
pub fn Legend(bands: Key) -> impl IntoView {
    let band = |index: usize| {
        view! {
            <i class=format!("band{}", bands.band_above(index))></i>
            {bands.limit_text(index)}
        }
    };
    let swatches = (0..=bands.limits.len()).map(band).collect_view();
    view! {
        <span>{bands.scale.title(&bands.name)}</span>
        {swatches}
    }
}
