//! A control, or a part of a rule, as a sentence that can be typed over.

use crate::forms::network::sentence_edit;
use crate::network::document::sentences::Part;
use crate::problem::reader::place;
use crate::ui::state::{Doc, use_doc};
use leptos::prelude::*;

/// About how many characters fit in a line of the box.
const LINE: usize = 32;

/// Why the value at `path`, or anything inside it, is refused.
pub fn fault_within(doc: Doc, path: &str) -> Option<String> {
    let error = doc.solving.error.read();
    let error = error.as_ref()?;
    let rest = error.path.strip_prefix(path)?;
    (rest.is_empty() || rest.starts_with('/')).then(|| error.message.clone())
}

#[component]
pub fn SentenceRow(
    path: String,
    label: String,
    part: Part,
    /// The button that removes it.
    children: Children,
) -> impl IntoView {
    let doc = use_doc();
    let value = doc.document.watch(path.clone());
    let text = Memo::new(move |_| {
        value
            .get()
            .map(|keys| part.print(&keys))
            .unwrap_or_default()
    });
    let name = match place(&doc.document.problem.read_untracked(), &path) {
        Some(place) if part == Part::Actions => format!("{label}, {place}"),
        _ => label.clone(),
    };
    let hint = if path.ends_with("else") {
        "nothing"
    } else {
        ""
    };
    let path = StoredValue::new(path);
    let fault = Memo::new(move |_| fault_within(doc, &path.read_value()));
    let input = move |event| {
        let path = path.get_value();
        let typed = event_target_value(&event);
        let edit = sentence_edit(&doc.document.problem.read_untracked(), &path, part, typed);
        doc.adjust(&path, vec![edit]);
    };
    view! {
        <div class="field sentence">
            <span class="name">{label}</span>
            <textarea
                rows=move || text.read().chars().count().div_ceil(LINE).clamp(1, 8)
                aria-label=name
                aria-invalid=move || fault.read().is_some().then_some("true")
                placeholder=hint
                autocapitalize="off"
                spellcheck="false"
                prop:value=move || text.get()
                on:input=input
            />
            {children()}
            <p class="fault">{move || fault.get()}</p>
        </div>
    }
}
