//! Presenting: the live picture with its answer hidden, and then the working, a screen at a time.

mod deck;
mod fitted;
mod live;
mod sliders;
mod still;

use crate::solve::Solution;
use crate::study::lecture::Content;
use crate::ui::browser;
use crate::ui::components::{Button, IconButton, Keyed};
use crate::ui::state::{Doc, use_app};
use crate::ui::views::staging::Staging;
use deck::Deck;
use leptos::html;
use leptos::prelude::*;
use live::LiveScreen;
use sliders::Chosen;
use std::rc::Rc;
use still::StillScreen;
use web_sys::{KeyboardEvent, PointerEvent};

const SCREEN: &str = ".show .screen";
const KEYS: &str = "Screen. The left and right arrows step, up and down turn a whole screen, \
    and R reveals or hides the answer.";

fn follow_key(deck: Deck, staging: Staging, event: &KeyboardEvent) {
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    if has_modifier || event.default_prevented() || browser::closest(event, "select").is_some() {
        return;
    }
    let is_on_slider = browser::closest(event, "input").is_some();
    match event.key().as_str() {
        "r" | "R" => staging.is_hidden.update(|hidden| *hidden = !*hidden),
        // A lecturer's clicker sends these two.
        "PageDown" => deck.forward(),
        "PageUp" => deck.back(),
        _ if is_on_slider => return,
        "ArrowRight" => deck.forward(),
        "ArrowLeft" => deck.back(),
        "ArrowDown" => deck.turn_to(deck.place() + 1),
        "ArrowUp" => deck.turn_to(deck.place().saturating_sub(1)),
        "Home" => deck.turn_to(0),
        "End" => deck.turn_to(usize::MAX),
        _ => return,
    }
    event.prevent_default();
    // What has the focus may be about to go.
    if browser::closest(event, ".slide").is_some() {
        browser::focus_soon(SCREEN);
    }
}

/// Keeps as `previous` the solution that each drag starts from. `is_between_drags` is set when one ends.
fn follow_solutions(doc: Doc, staging: Staging, is_between_drags: StoredValue<bool>) {
    Effect::new(move |before: Option<Option<Rc<Solution>>>| {
        if let Some(before) = before
            && is_between_drags.get_value()
        {
            is_between_drags.set_value(false);
            staging.previous.set(before);
        }
        doc.solution()
    });
}

#[component]
pub fn Presentation(doc: Doc) -> impl IntoView {
    let staging = Staging {
        is_hidden: RwSignal::new(true),
        previous: RwSignal::new_local(None),
    };
    provide_context(doc);
    provide_context(staging);
    let node = NodeRef::<html::Div>::new();
    let deck = Deck::new(doc, staging.is_hidden);
    let chosen: Chosen = RwSignal::new(untrack(|| sliders::first_choice(doc)));
    let is_between_drags = StoredValue::new(true);
    follow_solutions(doc, staging, is_between_drags);
    let lift = move |event: PointerEvent| {
        is_between_drags.set_value(true);
        // After a drag, the arrow keys go back to turning the screens.
        if browser::closest(&event, ".stage, input").is_some() {
            browser::focus_soon(SCREEN);
        }
    };
    let content = Memo::new(move |_| (!deck.is_curtained()).then(|| deck.screen().content));
    let screen = move |content| match content {
        None => view! { <Curtain deck /> }.into_any(),
        Some(Content::Live) => view! { <LiveScreen staging chosen /> }.into_any(),
        Some(content) => view! { <StillScreen deck content /> }.into_any(),
    };
    browser::focus_soon(SCREEN);
    view! {
        <div
            class="show"
            node_ref=node
            on:keydown=move |event| follow_key(deck, staging, &event)
            on:pointerup=lift
            on:keyup=move |_| is_between_drags.set_value(true)
        >
            <Head doc deck staging node />
            <div class="screen" tabindex="0" role="group" aria-label=KEYS>
                <Keyed value=content.into() children=screen />
            </div>
        </div>
    }
}

#[component]
fn Head(doc: Doc, deck: Deck, staging: Staging, node: NodeRef<html::Div>) -> impl IntoView {
    let notices = use_app().notices;
    let title = move || match doc.problem().text("/title") {
        "" => "Gradeline".to_owned(),
        title => title.to_owned(),
    };
    let is_hidden = staging.is_hidden;
    view! {
        <div class="head">
            <h2 id="dialog-title">{title}</h2>
            <button
                type="button"
                class="reveal"
                class:primary=move || is_hidden.get()
                on:click=move |_| is_hidden.update(|hidden| *hidden = !*hidden)
            >
                {move || if is_hidden.get() { "Reveal the answer" } else { "Hide the answer" }}
            </button>
            <IconButton icon="back" label="Previous screen" on_press=move || deck.back() />
            <span role="status">{move || format!("{} of {}", deck.place() + 1, deck.count())}</span>
            <IconButton icon="next" label="Next screen" on_press=move || deck.forward() />
            {browser::has_full_screen().then(|| view! { <FullScreenButton node /> })}
            <IconButton icon="close" label="Stop presenting" on_press=move || notices.close() />
        </div>
    }
}

/// Stands in for a screen that would give the answer away.
#[component]
fn Curtain(deck: Deck) -> impl IntoView {
    let reveal = move || {
        deck.forward();
        browser::focus_soon(SCREEN);
    };
    view! {
        <div class="slide curtain">
            <p>"What comes next gives the answer."</p>
            <Button label="Show it" on_press=reveal />
        </div>
    }
}

/// Gives `node` the whole screen, or takes it back.
#[component]
fn FullScreenButton(node: NodeRef<html::Div>) -> impl IntoView {
    let toggle = move || {
        if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        } else if let Some(node) = node.get() {
            let _ = node.request_fullscreen();
        }
        browser::focus_soon(SCREEN);
    };
    view! { <IconButton icon="fit" label="Full screen" on_press=toggle /> }
}
