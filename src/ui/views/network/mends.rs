//! Faults that a press of a button can mend.

use super::board::use_board;
use crate::forms::network_edits::{self, Mend};
use crate::ui::components::Button;
use crate::ui::state::{Doc, use_doc};
use crate::warning::Warning;
use leptos::prelude::*;

#[component]
pub fn MendButtons(mends: Vec<Mend>) -> impl IntoView {
    let doc = use_doc();
    let button = |Mend { label, edits }| {
        view! { <Button label on_press=move || doc.edit(edits.clone()) /> }
    };
    mends.into_iter().map(button).collect_view()
}

/// Whether `UnitSlip` says this already.
pub fn is_shown_above(doc: Doc, warning: &Warning) -> bool {
    warning.code == "unit_slip" && slip_message(doc).as_ref() == Some(&warning.message)
}

fn slip_message(doc: Doc) -> Option<String> {
    let solution = doc.solution()?;
    // The worker has searched a large network already.
    let is_slip = |warning: &Warning| warning.code == "unit_slip";
    if doc.document.is_large() && !doc.solving.warnings().iter().any(is_slip) {
        return None;
    }
    Some(solution.network()?.slip_warning(doc.units())?.message)
}

fn slip_mends(doc: Doc) -> Option<Vec<Mend>> {
    let solution = doc.solution()?;
    let solved = solution.network()?;
    let slip = solved.slip()?;
    let mends = network_edits::mends_for_slip(&doc.problem(), &solved.network, &slip);
    Some(mends)
}

/// A slip of units makes nonsense of the answer, so it is told beside it.
#[component]
pub fn UnitSlip() -> impl IntoView {
    let doc = use_board().doc;
    let message = Memo::new(move |_| slip_message(doc).filter(|_| !doc.is_stale()));
    let buttons = move || view! { <MendButtons mends=slip_mends(doc).unwrap_or_default() /> };
    view! {
        <Show when=move || message.read().is_some()>
            <div class="warnings slip warning warn">
                <p>{move || message.get()}</p>
                {buttons}
            </div>
        </Show>
    }
}
