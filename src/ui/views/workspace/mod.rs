//! The layout that all eight kinds share: inputs at the left; answer, picture and working at the
//! right.

mod answer;
mod reminder;
mod toolbar;

use super::encoding::EncodingNotice;
use super::form::{Form, enter_next_field};
use super::moody::MoodyChart;
use super::network::{Board, NetworkPicture, NetworkWorking, is_map};
use super::room::{Room, use_room};
use super::sketch::Sketch;
use super::summary::LesserFigures;
use super::surge::SurgePicture;
use crate::forms::givens;
use crate::late::late;
use crate::problem::Kind;
use crate::ui::browser;
use crate::ui::components::{Fold, Steps, Tables};
use crate::ui::state::{Doc, use_app, use_doc};
use crate::working::Step;
use answer::{AnswerBar, AnswerWarnings};
use leptos::prelude::*;
use reminder::Reminder;
use toolbar::Toolbar;

/// One kind's view. It puts `doc` in context for all that is in it.
#[component]
pub fn Workspace(doc: Doc) -> impl IntoView {
    provide_context(doc);
    let screen = use_app().screen;
    let lead = NodeRef::new();
    let height = move |width, window| picture_height(doc.kind, width, window);
    let room = use_room(lead, doc.display.shown.into(), height);
    if doc.kind == Kind::Network {
        late(|| Board::provide(doc, room));
    }
    let picture = match doc.kind {
        Kind::Friction => view! { <MoodyChart room /> }.into_any(),
        Kind::Surge => late(|| view! { <SurgePicture room /> }.into_any()),
        Kind::Network => late(|| view! { <NetworkPicture /> }.into_any()),
        _ => late(|| view! { <Sketch room /> }.into_any()),
    };
    let working = match doc.kind {
        Kind::Network => late(|| view! { <NetworkWorking /> }.into_any()),
        _ => view! { <Working room /> }.into_any(),
    };
    view! {
        <div
            class=format!("workspace {}", doc.kind.key())
            class:map=move || doc.kind == Kind::Network && late(|| is_map(doc))
            class:studied=move || doc.solving.lead.read().is_some()
            class:stale=move || doc.is_stale()
            class:blank=move || screen.is_printing_blank_chart()
        >
            <Toolbar />
            <div class="handout">
                <Show when=move || screen.is_printing()>
                    <Handout />
                </Show>
            </div>
            <div class="lead" node_ref=lead>
                <AnswerBar />
                <div class="picture">{picture}</div>
                <EncodingNotice />
                <AnswerWarnings />
            </div>
            <section class="inputs" aria-label="Inputs" on:keydown=enter_next_field>
                <h2 class="hidden">"Inputs"</h2>
                <Reminder />
                <Statement />
                <Form />
            </section>
            <div class="rest">
                <div class="answered">{working}</div>
            </div>
        </div>
    }
}

/// A height that leaves the answer and the picture on the first screen.
fn picture_height(kind: Kind, width: f64, window: f64) -> f64 {
    let (fitting, tallest_shape) = match kind {
        Kind::Friction => ((window - 250.0).clamp(300.0, 760.0), 1.08),
        Kind::Network => ((window - 440.0).clamp(280.0, 620.0), 0.85),
        Kind::Surge => (((window - 290.0) * 0.56).clamp(220.0, 360.0), 0.75),
        _ => ((window - 340.0).clamp(280.0, 520.0), 0.88),
    };
    fitting.min(width * tallest_shape)
}

#[component]
fn Statement() -> impl IntoView {
    let doc = use_doc();
    let caution = "The problem has been changed since this was written.";
    view! {
        <p class="statement">{move || doc.problem().text("/notes").to_owned()}</p>
        <p class="note doubt">{move || doc.is_statement_in_doubt().then_some(caution)}</p>
    }
}

/// The statement and the inputs, which on paper stand in for the form.
#[component]
fn Handout() -> impl IntoView {
    let doc = use_doc();
    let tables = Memo::new(move |_| {
        let converted = doc.display.converted.get();
        givens::tables(doc.kind, &doc.problem(), doc.units(), converted)
    });
    view! {
        <Statement />
        <Tables tables />
    }
}

/// The lesser figures and the steps, which wait for a pause in the typing.
#[component]
fn Working(room: Room) -> impl IntoView {
    let doc = use_doc();
    // The first chart does not wait for the code that derives a working.
    let is_whole = browser::use_is_whole();
    let steps = Memo::new(move |_| match doc.solving.debounced.get() {
        Some(solution) if is_whole.get() => late(|| solution.working(doc.units())),
        _ => Vec::new(),
    });
    let screen = use_app().screen;
    let is_folded = move |step: &Step| step.folded && !screen.is_printing();
    let those = move |folded: bool| {
        Memo::new(move |_| {
            let steps = steps.read();
            Vec::from_iter(
                steps
                    .iter()
                    .filter(|step| is_folded(step) == folded)
                    .cloned(),
            )
        })
    };
    let (answer, extras) = (those(false), those(true));
    view! {
        <LesserFigures room />
        <h2>"The working"</h2>
        <Steps steps=answer />
        <Show when=move || !extras.read().is_empty()>
            <Fold class="more extras" title="More about this problem">
                <Steps steps=extras />
            </Fold>
        </Show>
    }
}
