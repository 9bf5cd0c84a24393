//! Small parts that the homework pages share.

use crate::study::homework::ProblemSet;
use crate::ui::browser;
use crate::ui::state::{Kept, use_app};
use leptos::prelude::*;

pub const NO_EXAM_LOCK: &str = "Gradeline can solve these problems for anyone who enters their \
    numbers, so this is homework and no exam lock.";

/// A box for several lines, under its name.
#[component]
pub fn Lines(
    label: &'static str,
    hint: &'static str,
    text: Signal<String>,
    on_input: Callback<String>,
) -> impl IntoView {
    view! {
        <label class="stacked">
            <span>{label}</span>
            <textarea
                aria-label=label
                placeholder=hint
                prop:value=move || text.get()
                on:input=move |event| on_input.run(event_target_value(&event))
            />
        </label>
    }
}

/// Lines that are kept in storage.
#[component]
pub fn KeptLines(label: &'static str, hint: &'static str, kept: Kept) -> impl IntoView {
    let on_input = Callback::new(move |text| kept.set(text));
    view! { <Lines label hint text=kept.signal() on_input /> }
}

#[component]
pub fn ClassListBox() -> impl IntoView {
    let hint = "Paste one column: a name or student number on each line, as students will type it";
    view! { <KeptLines label="Class list" hint kept=use_app().homework.class_list /> }
}

/// A warning for each sentence.
#[component]
pub fn Remarks(#[prop(into)] sentences: Signal<Vec<String>>) -> impl IntoView {
    let remark = |sentence: String| view! { <p class="warning">{sentence}</p> };
    view! {
        <div class="remarks" role="status">
            {move || sentences.get().into_iter().map(remark).collect_view()}
        </div>
    }
}

pub fn file_name(set: &ProblemSet) -> String {
    browser::file_name(&set.title, "homework")
}

pub fn save_set(set: &ProblemSet) {
    let name = format!("{}.json", file_name(set));
    browser::download(&name, "application/json", &set.to_json());
}
