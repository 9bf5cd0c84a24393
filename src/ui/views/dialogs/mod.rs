//! The one dialog, and what it can hold.

mod fittings;
mod present;
mod reference;
mod share;
mod shelf;
mod what_if;

use crate::late::late;
use crate::study::reference::{entry, of_field};
use crate::ui::components::{IconButton, Keyed};
use crate::ui::state::{Dialog, use_app};
use fittings::FittingPicker;
use leptos::html;
use leptos::prelude::*;
use present::Presentation;
use reference::Reference;
use share::Share;
use shelf::Shelf;
use what_if::WhatIf;

/// The `<dialog>`, which is open while the state has a `Dialog`.
#[component]
pub fn DialogHost() -> impl IntoView {
    let notices = use_app().notices;
    let node = NodeRef::<html::Dialog>::new();
    Effect::new(move || {
        let Some(element) = node.get() else {
            return;
        };
        if notices.dialog.read().is_none() {
            element.close();
        } else if !element.open() {
            let _ = element.show_modal();
        }
    });
    let class = move || match notices.dialog.get() {
        Some(Dialog::Present(_)) => "presenting",
        Some(Dialog::Share(_)) => "sharing",
        Some(Dialog::Fittings(..) | Dialog::Shelf | Dialog::WhatIf(..)) => "choosing",
        _ => "",
    };
    let click = move |event: web_sys::MouseEvent| {
        let is_on_backdrop = event.target() == event.current_target();
        if is_on_backdrop {
            notices.close();
        }
    };
    // The event comes late, by when another dialog may have opened.
    let closed = move |_| {
        if node.get().is_some_and(|element| !element.open()) {
            notices.close();
        }
    };
    let content = |dialog: Option<Dialog>| {
        dialog.map(|dialog| late(|| view! { <Content dialog /> }.into_any()))
    };
    view! {
        <dialog
            node_ref=node
            aria-labelledby="dialog-title"
            class=class
            on:close=closed
            on:click=click
        >
            <Keyed value=notices.dialog.into() children=content />
        </dialog>
    }
}

#[component]
fn Content(dialog: Dialog) -> impl IntoView {
    let app = use_app();
    let units = app.current().map(|doc| doc.units()).unwrap_or_default();
    let (title, body) = match dialog {
        Dialog::Present(kind) => return view! { <Presentation doc=app.doc(kind) /> }.into_any(),
        Dialog::Topic(key) => (
            "Reference".into(),
            view! { <Reference steps=entry(&key, units) /> }.into_any(),
        ),
        Dialog::Field(field) => (
            "Reference".into(),
            view! { <Reference steps=of_field(field, units) /> }.into_any(),
        ),
        Dialog::Fittings(kind, list) => (
            "Add a fitting".into(),
            view! { <FittingPicker doc=app.doc(kind) list /> }.into_any(),
        ),
        Dialog::Share(kind) => (
            "Share this problem".into(),
            view! { <Share doc=app.doc(kind) /> }.into_any(),
        ),
        Dialog::WhatIf(kind, path) => (
            "What if…".into(),
            view! { <WhatIf doc=app.doc(kind) path /> }.into_any(),
        ),
        Dialog::Shelf => ("Saved and recent".into(), view! { <Shelf /> }.into_any()),
        Dialog::Report(title, sentences) => (title, view! { <Report sentences /> }.into_any()),
    };
    view! {
        <div class="sheet">
            <div class="head">
                <h2 id="dialog-title">{title}</h2>
                <IconButton icon="close" label="Close" on_press=move || app.notices.close() />
            </div>
            {body}
        </div>
    }
    .into_any()
}

#[component]
fn Report(sentences: Vec<String>) -> impl IntoView {
    let item = |sentence| view! { <li>{sentence}</li> };
    view! { <ul class="report">{sentences.into_iter().map(item).collect_view()}</ul> }
}
