//! A transient: its time bar, its profile, and the history of a node.

use super::board::{Board, use_board};
use super::design::take;
use super::moment::is_like;
use super::tools::Tool;
use crate::forms::network_edits::outcomes::take_remedy;
use crate::network::Network;
use crate::network::study::Outcome;
use crate::network::transient::Surge;
use crate::plot::network::protection;
use crate::plot::scene::Item;
use crate::plot::{Canvas, transient};
use crate::problem::edit::Edit;
use crate::ui::components::{
    Button, Captioned, Layer, LiveFigure, Picture, PlayButton, Player, Slider,
};
use crate::ui::state::Shape;
use leptos::prelude::*;

/// Milliseconds on screen for a whole run.
const PLAYING_TIME: f64 = 14_000.0;

fn with_surge<T>(board: Board, read: impl FnOnce(&Network, &Surge) -> Option<T>) -> Option<T> {
    board
        .studying
        .with_studied(|studied| match &studied.outcome {
            Outcome::Transient(surge) => read(&studied.network, surge),
            _ => None,
        })?
}

/// The same, if the run is of a network like the one that is drawn.
fn with_drawn_surge<T>(board: Board, read: impl FnOnce(&Shape, &Surge) -> Option<T>) -> Option<T> {
    with_surge(board, |network, surge| {
        let shape = board.doc.shape()?;
        is_like(network, &shape.network).then(|| read(&shape, surge))?
    })
}

/// The junctions that have a tank, a vessel or an air valve.
pub fn protected(board: Board) -> Vec<usize> {
    with_drawn_surge(board, |_, surge| Some(surge.brief.protected())).unwrap_or_default()
}

/// The protection and the cavities of the moment on show, to lie over the drawing.
pub fn map_marks(board: Board) -> Option<String> {
    with_drawn_surge(board, |shape, surge| {
        protection::marks(
            surge,
            board.moment.frame.get(),
            &shape.scene,
            board.camera.get()?,
        )
    })
}

#[component]
pub fn SurgeBar() -> impl IntoView {
    let board = use_board();
    let moment = board.moment;
    let duration = move || with_surge(board, |_, surge| Some(surge.brief.duration)).unwrap_or(1.0);
    let time = move || moment.time.get().unwrap_or(0.0).min(duration());
    let advance = move |milliseconds: f64| {
        let later = time() + duration() * milliseconds / PLAYING_TIME;
        moment.time.set(Some(later % duration()));
    };
    let player = Player::new(Callback::new(advance));
    let slide = move |share: f64| {
        player.pause();
        moment.time.set(Some(share * duration()));
    };
    let take_size = move || {
        take(board, |studied| match &studied.outcome {
            Outcome::Transient(surge) => take_remedy(&board.doc.problem(), surge),
            _ => Vec::new(),
        });
    };
    let text =
        Signal::derive(move || format!("{:.*} s", if duration() < 2.0 { 3 } else { 2 }, time()));
    view! {
        <PlayButton playing=player.is_playing on_press=move || player.toggle() />
        <Slider
            label="Time"
            steps=Signal::derive(|| 200.0)
            share=Signal::derive(move || time() / duration())
            value_text=text
            on_slide=Callback::new(slide)
        />
        <strong class="now">{move || text.get()}</strong>
        <Show when=move || with_surge(board, |_, surge| surge.sized?.size).is_some()>
            <Button label="Take this size" on_press=take_size />
        </Show>
    }
}

#[component]
fn SurgeChart(is_profile: bool) -> impl IntoView {
    let board = use_board();
    let figure = LiveFigure::new(move || {
        let canvas = board.side_room(1)?;
        with_surge(board, |network, surge| {
            if is_profile {
                return transient::profile(
                    network,
                    surge,
                    Canvas {
                        height: 250.0,
                        ..canvas
                    },
                );
            }
            let chosen = board.selected().and_then(|item| match item {
                Item::Node(node) => Some(node),
                Item::Link(link) => Some(network.links.get(link)?.nodes()[1]),
            });
            transient::history(network, surge, chosen, canvas)
        })
    });
    let draw = if is_profile {
        transient::wave
    } else {
        transient::cursor
    };
    let marks = Signal::derive(move || {
        let (axes, size) = figure.with(|figure| Some((figure.frame?, figure.size)))?;
        with_surge(board, |_, surge| {
            draw(surge, board.moment.frame.get(), axes, size)
        })
    });
    view! {
        <div class="answered" hidden=move || figure.with(|_| Some(())).is_none()>
            <Captioned title=figure.title()>
                <div class="stage">
                    <Picture figure />
                    <Layer over=figure class="marks" marks />
                </div>
            </Captioned>
        </div>
    }
}

#[component]
pub fn SurgeCharts() -> impl IntoView {
    let board = use_board();
    // The two nodes of a grade line become the ends of the profile.
    Effect::new(move || {
        if let [from, to] = board.picked.get()[..]
            && let Some(shape) = untrack(|| board.doc.shape())
        {
            let ids = [from, to].map(|node| shape.network.node_id(node));
            board
                .doc
                .edit(vec![Edit::set("/transient/path", ids.join(", "))]);
            board.choose_tool(Tool::Select);
        }
    });
    view! {
        <SurgeChart is_profile=true />
        <SurgeChart is_profile=false />
    }
}
