//! The answer in large type, the reason when there is none, and the warnings.

use crate::error::Error;
use crate::forms::{grid, network_edits};
use crate::late::late;
use crate::problem::Kind;
use crate::ui::components::{Button, Keyed, Readings, Warnings};
use crate::ui::state::{jobs, use_doc};
use crate::ui::views::network::{MendButtons, is_shown_above};
use crate::ui::views::summary::{leading_readings, shown_readings};
use leptos::prelude::*;

const MOST_READINGS: usize = 6;
const MOST_SENTENCES: usize = 4;

#[component]
pub fn AnswerBar() -> impl IntoView {
    let doc = use_doc();
    let readings =
        Memo::new(move |_| shown_readings(&leading_readings(doc), doc.units(), MOST_READINGS));
    let reason = |error: Option<Error>| error.map(|error| view! { <Reason error /> });
    view! {
        <section class="answer" aria-label="Answer">
            <div role="status">
                <Readings readings />
            </div>
            <div role="alert">
                <Keyed value=doc.solving.error.into() children=reason />
            </div>
        </section>
    }
}

/// Why there is no answer, with whatever can be done about it.
#[component]
fn Reason(error: Error) -> impl IntoView {
    let doc = use_doc();
    let is_unfinished = grid::is_unfinished(&doc.problem(), &error);
    let mut sentences = error.sentences();
    sentences.truncate(MOST_SENTENCES);

    // Only a network has mends, and its code comes late.
    let mends = match doc.kind {
        Kind::Network => late(|| doc.with_snapshot(|now| network_edits::mends(now, &error))),
        _ => Vec::new(),
    };
    let retry = jobs::may_try_again(&error).then(|| {
        view! { <Button label="Solve again" on_press=move || doc.solving.solve() /> }
    });
    let is_in_element = error.path.starts_with("/nodes/")
        || (error.path.starts_with("/links/") && mends.is_empty());
    let show = is_in_element.then(|| {
        let element = Vec::from_iter(error.path.split('/').take(3)).join("/");
        view! { <Button label="Show me" on_press=move || doc.inspect(element.clone()) /> }
    });
    view! {
        <div class="error" class:calm=is_unfinished>
            <p>
                <strong>{(!is_unfinished).then_some("Not solved. ")}</strong>
                {sentences.join(" ")}
            </p>
            {(!mends.is_empty()).then(|| late(|| view! { <MendButtons mends /> }.into_any()))}
            {retry}
            {show}
        </div>
    }
}

#[component]
pub fn AnswerWarnings() -> impl IntoView {
    let doc = use_doc();
    let warnings = Memo::new(move |_| {
        let mut warnings = doc.solving.warnings();
        if doc.kind == Kind::Network {
            late(|| warnings.retain(|warning| !is_shown_above(doc, warning)));
        }
        warnings
    });
    view! {
        <div class="warnings answered">
            <Warnings warnings />
        </div>
    }
}
