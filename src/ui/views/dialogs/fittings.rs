//! The search for a fitting to add to a pipeline.

use crate::forms::pipeline::{self, Offer};
use crate::physics::fittings::Family;
use crate::study::reference;
use crate::ui::browser;
use crate::ui::components::{Button, TextBox};
use crate::ui::state::{Doc, use_app};
use leptos::prelude::*;

#[component]
pub fn FittingPicker(
    doc: Doc,
    /// The pointer of the list that the fitting joins.
    list: String,
) -> impl IntoView {
    let notices = use_app().notices;
    let query = RwSignal::new(String::new());
    let is_in_line = list == "/elements";
    let found = move || pipeline::search(&query.get(), is_in_line);
    let add = Callback::new(move |offer: Offer| {
        doc.edit_with(|now| pipeline::add_fitting(now, &list, offer));
        notices.close();
    });
    let key = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" && browser::closest(&event, "input").is_some() {
            event.prevent_default();
            if let Some(first) = found().first() {
                add.run(*first);
            }
        }
    };
    let note = move || {
        if found().is_empty() {
            "Nothing matches. Try other words, or give your own K."
        } else {
            "Values by nominal size are interpolated for your pipe. Any K can be out by 50 %."
        }
    };
    browser::focus_soon("dialog input");
    view! {
        <div class="controls" on:keydown=key>
            <TextBox
                label="Search the fittings"
                hint="open globe, 90° elbow, contraction…"
                text=query
                on_input=Callback::new(move |text| query.set(text))
            />
            <Button label="My own K" on_press=move || add.run(Offer::OwnK) />
        </div>
        <ul class="choices">
            <For each=found key=|offer| offer.title() let:offer>
                <FittingChoice offer on_pick=move || add.run(offer) />
            </For>
        </ul>
        <p class="note">{note}</p>
    }
}

fn description(offer: Offer) -> String {
    let fitting = match offer {
        Offer::Listed(fitting) => fitting,
        Offer::Transition => return "K follows from the two diameters; sudden, or a cone".into(),
        Offer::OwnK => return "For any loss whose K your problem gives".into(),
        Offer::OwnLengthRatio => return "K = f Le/D, with the f of its own pipe".into(),
    };
    let pipe = match fitting.family {
        Family::Entrance => "the pipe after it",
        Family::Exit => "the pipe before it",
        _ => "its own pipe",
    };
    format!(
        "{}; on the velocity in {pipe}",
        reference::coefficient(fitting)
    )
}

#[component]
fn FittingChoice(offer: Offer, #[prop(into)] on_pick: Callback<()>) -> impl IntoView {
    view! {
        <li>
            <button type="button" on:click=move |_| on_pick.run(())>
                <strong>{offer.title()}</strong>
                <small>{description(offer)}</small>
            </button>
        </li>
    }
}
