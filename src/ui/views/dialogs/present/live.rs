//! The live screen: the answer, the picture that can be dragged, and the sliders.

use super::fitted::Fitted;
use super::sliders::{Chosen, Sliders};
use super::still::enlarged;
use crate::plot::{self, Canvas, Figure};
use crate::problem::Kind;
use crate::solve::{Detail, Solution};
use crate::study::lecture;
use crate::ui::components::{Captioned, LiveFigure, Picture, Readings};
use crate::ui::state::{Doc, use_app, use_doc};
use crate::ui::views::moody::MoodyChart;
use crate::ui::views::room::Room;
use crate::ui::views::sketch::Sketch;
use crate::ui::views::staging::Staging;
use crate::ui::views::summary::{chief_readings, shown_readings};
use crate::ui::views::surge::SurgePicture;
use leptos::html;
use leptos::prelude::*;

const BOILS: &str = "The liquid would boil: not all of this holds.";

const MOST_READINGS: usize = 4;
/// The height in pixels of a figure's caption, and of the wave's player.
const CAPTION: f64 = 34.0;
const PLAYER: f64 = 44.0;

/// Whether the picture is the water hammer's two, with their player. A surge tank has a sketch instead.
fn has_player(doc: Doc, staging: Staging) -> bool {
    let solution = doc.solution().filter(|_| !staging.is_hidden.get());
    solution.is_some_and(
        |solution| matches!(&solution.detail, Detail::Surge(run) if run.swing.is_none()),
    )
}

/// The room that the answer and the sliders leave for the picture.
fn use_picture_room(node: NodeRef<html::Div>, chosen: Chosen, is_pair: Memo<bool>) -> Room {
    let doc = use_doc();
    let screen = use_app().screen;
    let width = RwSignal::new(0.0);
    let height = RwSignal::new(0.0);
    Effect::new(move || {
        screen.viewport.track();
        chosen.track();
        if let Some(node) = node.get() {
            // The dialog has no size until it has opened.
            request_animation_frame(move || {
                width.try_set(f64::from(node.client_width()));
                height.try_set(f64::from(node.client_height()));
            });
        }
    });
    Memo::new(move |_| {
        let (width, height) = (width.get(), height.get() - CAPTION);
        let room = |width, height| enlarged(doc, screen.viewport.get(), width, height);
        if width == 0.0 {
            None
        } else if !is_pair.get() {
            Some(room(width, height.min(width * 1.1)))
        } else if width > height {
            Some(room(width * 0.5, height - PLAYER))
        } else {
            Some(room(width, (height - CAPTION - 2.0 * PLAYER) * 0.55))
        }
    })
}

#[component]
pub fn LiveScreen(staging: Staging, chosen: Chosen) -> impl IntoView {
    let doc = use_doc();
    let node = NodeRef::new();
    let is_pair = Memo::new(move |_| has_player(doc, staging));
    let room = use_picture_room(node, chosen, is_pair);
    let picture = move || match doc.kind {
        Kind::Friction => view! { <MoodyChart room /> }.into_any(),
        _ if staging.is_hidden.get() => {
            view! { <PlainPicture room draw=plot::question /> }.into_any()
        }
        Kind::Network => view! { <PlainPicture room draw=plot::hero /> }.into_any(),
        _ if is_pair.get() => view! { <SurgePicture room /> }.into_any(),
        _ => view! { <Sketch room /> }.into_any(),
    };
    let follow = move || {
        room.track();
        staging.is_hidden.track();
        doc.solving.debounced.track();
    };
    view! {
        <div class="slide live" class:stale=move || doc.is_stale()>
            <Headline staging />
            <div class="room" class:pair=move || is_pair.get() node_ref=node>
                <Fitted class="picture" follow>{picture}</Fitted>
            </div>
            <Sliders chosen />
        </div>
    }
}

/// A picture with nothing to drag.
#[component]
fn PlainPicture(room: Room, draw: fn(&Solution, Canvas) -> Figure) -> impl IntoView {
    let doc = use_doc();
    let figure = LiveFigure::new(move || Some(draw(&*doc.solution()?, room.get()?)));
    view! {
        <Captioned title=figure.title()>
            <div class="stage answered">
                <Picture figure />
            </div>
        </Captioned>
    }
}

/// The answer and what it was before, or the question, or why there is no answer.
#[component]
fn Headline(staging: Staging) -> impl IntoView {
    let doc = use_doc();
    let is_solved = Memo::new(move |_| doc.solving.error.read().is_none());
    let readings = Memo::new(move |_| match doc.solution() {
        Some(solution) => shown_readings(&chief_readings(&solution), doc.units(), MOST_READINGS),
        None => Vec::new(),
    });
    let before = move || {
        let previous = staging.previous.get()?;
        let reading = chief_readings(&previous).into_iter().next()?;
        let scale = doc.units().headline(reading.dim, reading.value);
        let was = scale.show(reading.value);
        let now = chief_readings(&*doc.solution()?).into_iter().next()?;
        (scale.show(now.value) != was).then(|| format!("was {was}"))
    };
    let caution = move || {
        let warnings = doc.solving.warnings();
        let boils = warnings.iter().any(|warning| warning.code == "cavitation");
        boils.then(|| view! { <p class="fault">{BOILS}</p> })
    };
    let reason = move || {
        let error = doc.solving.error.get()?;
        error.sentences().into_iter().next()
    };
    let content = move || {
        if !is_solved.get() {
            view! { <p class="fault">"Not solved. " {reason}</p> }.into_any()
        } else if staging.is_hidden.get() {
            view! { <Question staging /> }.into_any()
        } else {
            view! {
                <Readings readings />
                <p class="before">{before}</p>
                {caution}
            }
            .into_any()
        }
    };
    let follow = move || {
        staging.is_hidden.track();
        doc.solving.debounced.track();
        doc.solving.error.track();
    };
    view! { <Fitted class="headline" follow>{content}</Fitted> }
}

/// What is sought, and the statement for as long as its numbers have not been moved.
#[component]
fn Question(staging: Staging) -> impl IntoView {
    let doc = use_doc();
    let sought = move || doc.solution().map(|solution| lecture::sought(&solution));
    let statement = move || {
        let is_as_set = staging.previous.read().is_none() && !doc.is_statement_in_doubt();
        is_as_set.then(|| doc.problem().text("/notes").to_owned())
    };
    view! {
        <div class="readings">
            <dl>
                <div>
                    <dt>{sought}</dt>
                    <dd>"?"</dd>
                </div>
            </dl>
        </div>
        <p class="statement">{statement}</p>
    }
}
