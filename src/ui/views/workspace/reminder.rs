//! On a phone the answer and the picture scroll away above the form. A small copy of them then
//! stays at the top of the screen.

use crate::late::late;
use crate::plot::{self, Canvas};
use crate::ui::browser;
use crate::ui::state::{Doc, NARROW_WIDTH, use_app, use_doc};
use crate::ui::views::summary::leading_readings;
use leptos::ev;
use leptos::prelude::*;

/// The least height of the copy, in pixels.
const HEIGHT: f64 = 170.0;
/// The picture is drawn at this size, and shrunk to fit.
const PICTURE_WIDTH: f64 = 460.0;
const PICTURE_HEIGHT: f64 = 230.0;

/// Whether the form is on the screen without its picture, or is being typed in without its answer.
fn is_needed() -> bool {
    let parts = browser::all(".lead, .inputs");
    let [lead, form] = &parts[..] else {
        return false;
    };
    let is_editing = !browser::all(".inputs :is(input, textarea):focus").is_empty();
    let (lead, form) = (
        lead.get_bounding_client_rect(),
        form.get_bounding_client_rect(),
    );
    (lead.bottom() < HEIGHT || (is_editing && lead.top() < 0.0)) && form.bottom() > HEIGHT
}

#[component]
pub fn Reminder() -> impl IntoView {
    let doc = use_doc();
    let viewport = use_app().screen.viewport;
    let is_shown = RwSignal::new(false);
    let look = move || {
        let needed = viewport.get_untracked().width <= NARROW_WIDTH && is_needed();
        if needed != is_shown.get_untracked() {
            is_shown.set(needed);
        }
    };
    let listeners = [
        window_event_listener(ev::scroll, move |_| look()),
        window_event_listener(ev::resize, move |_| look()),
        window_event_listener(ev::focusin, move |_| look()),
    ];
    on_cleanup(move || {
        for listener in listeners {
            listener.remove();
        }
    });
    let is_whole = browser::use_is_whole();
    let picture = move || is_whole.get().then(|| late(|| picture(doc))).flatten();
    view! {
        <Show when=move || is_shown.get()>
            <div class="reminder" aria-hidden="true">
                <p>{move || headline(doc).unwrap_or_else(|| "Not solved".into())}</p>
                <div class="answered" inner_html=move || picture().unwrap_or_default() />
            </div>
        </Show>
    }
}

fn headline(doc: Doc) -> Option<String> {
    let reading = leading_readings(doc)
        .into_iter()
        .next()
        .filter(|_| !doc.is_stale())?;
    let scale = doc.units().headline(reading.dim, reading.value);
    Some(format!("{}: {}", reading.name, scale.show(reading.value)))
}

/// It waits for a pause in the typing. A large network is too much to draw twice.
fn picture(doc: Doc) -> Option<String> {
    let solution = doc.solving.debounced.get()?;
    let canvas = Canvas {
        width: PICTURE_WIDTH,
        height: PICTURE_HEIGHT,
        units: doc.units(),
        held: None,
    };
    (!doc.document.is_large()).then(|| plot::hero(&solution, canvas).svg())
}
