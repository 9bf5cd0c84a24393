//! Sharing: a link that carries the whole problem, and its QR code.

use crate::ui::browser;
use crate::ui::components::{Button, Qr};
use crate::ui::state::route::Route;
use crate::ui::state::{Doc, files, links, use_app};
use leptos::prelude::*;
use web_sys::{FocusEvent, HtmlInputElement};

const LOCAL_COPY: &str = "This copy of Gradeline is a file on this computer, so its links work \
    only where that file is. Send the problem as a file instead.";

#[component]
pub fn Share(doc: Doc) -> impl IntoView {
    match links::query(doc) {
        Some(query) => view! { <ShareLink doc query /> }.into_any(),
        None => view! {
            <p>
                "This problem is too big for a link. Send it as a file, which opens here with Open."
            </p>
            <div class="buttons">
                <Button label="Save as a file" on_press=move || files::save(doc) />
            </div>
        }
        .into_any(),
    }
}

#[component]
fn ShareLink(doc: Doc, query: String) -> impl IntoView {
    let notices = use_app().notices;
    let site = browser::site();
    let note = site.starts_with("file:").then_some(LOCAL_COPY);
    let for_practice = RwSignal::new(false);
    let link = Memo::new(move |_| {
        if for_practice.get() {
            format!("{site}{}", Route::Practice(query.clone()).href())
        } else {
            format!("{site}{}?{query}", Route::View(doc.kind).href())
        }
    });
    let tick = move |event| for_practice.set(event_target_checked(&event));
    let select_all = |event: FocusEvent| event_target::<HtmlInputElement>(&event).select();
    let copy = move || notices.copy(&link.get(), "The link is copied.");
    view! {
        <div class="share">
            <div class="qr">{move || view! { <Qr text=link.get() /> }}</div>
            <div>
                <p>"The link holds the whole problem. Nothing is uploaded anywhere."</p>
                <label class="check">
                    <input type="checkbox" on:change=tick />
                    "Hide the answer, for practice"
                </label>
                <input
                    type="text"
                    readonly
                    aria-label="Link"
                    prop:value=move || link.get()
                    on:focus=select_all
                />
                <div class="buttons">
                    <Button label="Copy the link" on_press=copy />
                    <Button label="Save as a file" on_press=move || files::save(doc) />
                </div>
                <p class="note">{note}</p>
            </div>
        </div>
    }
}
