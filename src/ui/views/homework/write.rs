//! Writing a set: its title, its tolerance and its problems.

use super::controls::Remarks;
use super::problem_card::ProblemCard;
use crate::problem::edit::Edit;
use crate::study::examples::EXAMPLES;
use crate::study::homework::ProblemSet;
use crate::ui::components::{Button, Keyed, Select, TextBox};
use crate::ui::state::use_app;
use crate::units::{Dim, quantity};
use leptos::prelude::*;

const HOW_TO_ADD: &str = "Or build a problem in any view, and choose More, then Add to homework.";

#[component]
pub fn Writing(set: Memo<ProblemSet>) -> impl IntoView {
    let homework = use_app().homework;
    let title = Signal::derive(move || set.read().title.clone());
    let set_title = Callback::new(move |title: String| {
        homework.edit(&|set| set.title.clone_from(&title));
    });
    let sentences = Signal::derive(move || {
        let set = set.read();
        Vec::from_iter(set.is_handed_out().then(|| {
            format!(
                "This set has been handed out as {}. Changing anything but the tolerance starts a \
                 new set with other numbers, and keeps this one under Earlier sets.",
                set.id
            )
        }))
    });
    let problems = Memo::new(move |_| problems_without_words(&set.read()));
    let removed = StoredValue::new(None);
    let can_put_back = RwSignal::new(false);
    let on_remove = Callback::new(move |index: usize| {
        homework.edit(&|set| removed.set_value(Some(set.items.remove(index))));
        can_put_back.set(true);
    });
    let put_back = move || {
        if let Some(item) = removed.get_value() {
            homework.push(Ok(item));
        }
        can_put_back.set(false);
    };
    let cards = move |problems: Vec<String>| {
        let card = |index| view! { <ProblemCard set index on_remove /> }.into_any();
        Vec::from_iter((0..problems.len()).map(card))
    };
    view! {
        <Remarks sentences />
        <div class="set-fields">
            <label class="stacked">
                <span>"Title"</span>
                <TextBox label="Title" hint="Homework".to_owned() text=title on_input=set_title />
            </label>
            <Tolerance set />
        </div>
        <Keyed value=problems.into() children=cards />
        <div class="add-problem">
            <div class="buttons">
                <ExampleMenu />
                <Show when=move || can_put_back.get()>
                    <Button label="Put back the removed problem" on_press=put_back />
                </Show>
            </div>
            <p class="note">{HOW_TO_ADD}</p>
        </div>
    }
}

/// What the cards are built from. Typing a title or a statement must not build them again.
fn problems_without_words(set: &ProblemSet) -> Vec<String> {
    let mut problems = Vec::new();
    for item in &set.items {
        let edits = vec![Edit::remove("/title"), Edit::remove("/notes")];
        problems.push(item.problem.edited(edits).0.to_string());
    }
    problems
}

#[component]
fn Tolerance(set: Memo<ProblemSet>) -> impl IntoView {
    let homework = use_app().homework;
    let text = Signal::derive(move || set.read().tolerance.to_string());
    let fault = RwSignal::new(None::<String>);
    let on_input = Callback::new(move |typed: String| {
        let read = quantity::read(typed.trim_end_matches([' ', '%']), Dim::Number);
        match read.map(|percent| percent.si()) {
            Ok(tolerance) if ProblemSet::allows_tolerance(tolerance) => {
                fault.set(None);
                homework.store(&ProblemSet {
                    tolerance,
                    ..set.get()
                });
            }
            _ => fault.set(Some(format!(
                "Give 0.01 to 50. It is still {}.",
                text.get()
            ))),
        }
    });
    view! {
        <label class="stacked" on:focusout=move |_| fault.set(None)>
            <span>"Tolerance (%)"</span>
            <TextBox label="Tolerance (%)" text fault on_input />
            <span class="fault">{move || fault.get()}</span>
        </label>
    }
}

#[component]
fn ExampleMenu() -> impl IntoView {
    let homework = use_app().homework;
    let mut options = vec!["Add an example…".to_owned()];
    for example in EXAMPLES {
        let problem = example.problem();
        options.push(format!("{}: {}", example.topic, problem.text("/title")));
    }
    let on_choose = Callback::new(move |option: usize| {
        if let Some(index) = option.checked_sub(1) {
            homework.add(&EXAMPLES[index].problem());
        }
    });
    view! { <Select label="Add an example" options chosen=0usize on_choose /> }
}
