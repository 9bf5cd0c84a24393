//! One problem of the set that is being written: its words, what it asks and what varies.

use super::controls::Lines;
use crate::problem::edit::Edit;
use crate::study::homework::results::Askable;
use crate::study::homework::writing::{Choices, Given, PERCENTS, placeholder};
use crate::study::homework::{Item, ProblemSet};
use crate::ui::components::{Fold, IconButton, Select, TextBox};
use crate::ui::state::homework::Homework;
use crate::ui::state::use_app;
use crate::words::{list, phrase};
use leptos::prelude::*;

/// A problem's place in the set in hand.
#[derive(Clone, Copy)]
struct Place {
    homework: Homework,
    set: Memo<ProblemSet>,
    index: usize,
}

impl Place {
    /// A card may be read once more after its problem has gone.
    fn with<T: Default>(self, read: impl FnOnce(&Item) -> T) -> T {
        let set = self.set.read();
        set.items.get(self.index).map(read).unwrap_or_default()
    }

    fn edit(self, change: &dyn Fn(&mut Item)) {
        self.homework
            .edit(&|set| change(&mut set.items[self.index]));
    }

    fn words(self, path: &'static str) -> Signal<String> {
        Signal::derive(move || self.with(|item| item.problem.text(path).to_owned()))
    }

    fn set_words(self, path: &'static str) -> Callback<String> {
        Callback::new(move |text: String| {
            self.edit(&|item| {
                item.problem.apply(vec![Edit::set(path, text.as_str())]);
            });
        })
    }
}

#[component]
pub fn ProblemCard(
    set: Memo<ProblemSet>,
    index: usize,
    on_remove: Callback<usize>,
) -> impl IntoView {
    let homework = use_app().homework;
    let place = Place {
        homework,
        set,
        index,
    };
    let number = index + 1;
    let choices = Choices::of(&set.read_untracked().items[index].problem);
    let body = match choices {
        Ok(Choices {
            results, givens, ..
        }) => view! {
            <div class="columns">
                <Statement place givens=givens.clone() />
                <div>
                    <Parts place results />
                    <Ranges place givens />
                </div>
            </div>
        }
        .into_any(),
        Err(error) => view! { <p class="warning">{error.sentences().join(" ")}</p> }.into_any(),
    };
    let move_up = move || {
        if index > 0 {
            homework.edit(&|set| set.items.swap(index - 1, index));
        }
    };
    let remove = move || on_remove.run(index);
    view! {
        <section class="set-problem" aria-label=format!("Problem {number}")>
            <div class="head">
                <h2>{number.to_string()}</h2>
                <TextBox
                    label=format!("Title of problem {number}")
                    text=place.words("/title")
                    on_input=place.set_words("/title")
                />
                <IconButton
                    icon="up"
                    label=format!("Move problem {number} up")
                    disabled=index == 0
                    on_press=move_up
                />
                <IconButton icon="bin" label=format!("Remove problem {number}") on_press=remove />
            </div>
            {body}
        </section>
    }
}

#[component]
fn Statement(place: Place, givens: Vec<Given>) -> impl IntoView {
    let text = place.words("/notes");
    let on_input = place.set_words("/notes");
    let sample = move || {
        let sample = place.with(Item::sample_statement)?;
        Some(format!("One student will read: {sample}"))
    };
    let mut options = vec!["Quote a given…".to_owned()];
    options.extend(givens.iter().map(|given| given.name.clone()));
    let on_choose = Callback::new(move |option: usize| {
        if let Some(index) = option.checked_sub(1) {
            let quoted = placeholder(&givens[index].input.path);
            on_input.run(format!("{} {quoted}", text.get().trim_end()));
        }
    });
    view! {
        <div>
            <Lines label="Statement" hint="Students see this, and a table of the givens" text on_input />
            <Select label="Quote a given" options chosen=0usize on_choose />
            <p class="note">{sample}</p>
        </div>
    }
}

#[component]
fn Parts(place: Place, results: Vec<Askable>) -> impl IntoView {
    let mut options = vec!["Ask for another result…".to_owned()];
    options.extend(results.iter().map(|one| one.reading.name.clone()));
    let on_offer = results.clone();
    let on_choose = Callback::new(move |option: usize| {
        if let Some(index) = option.checked_sub(1) {
            place.edit(&|item| item.ask(on_offer[index].part.clone()));
        }
    });
    let names = Memo::new(move |_| {
        let mut names = Vec::new();
        for part in place.with(|item| item.parts.clone()) {
            let found = results.iter().find(|one| one.part.result == part.result);
            names.push(found.map_or(part.result, |one| one.reading.name.clone()));
        }
        names
    });
    let row = move |(index, name): (usize, String)| {
        let is_last = names.read().len() == 1;
        let label = format!("Stop asking for the {}", phrase(&name));
        let remove = move || {
            if !is_last {
                place.edit(&|item| {
                    item.parts.remove(index);
                });
            }
        };
        view! {
            <li>
                <span>{name}</span>
                <IconButton icon="close" label disabled=is_last on_press=remove />
            </li>
        }
    };
    view! {
        <h3>"Asked"</h3>
        <ol class="parts">{move || names.get().into_iter().enumerate().map(row).collect_view()}</ol>
        <Select label="Ask for another result" options chosen=0usize on_choose />
    }
}

#[component]
fn Ranges(place: Place, givens: Vec<Given>) -> impl IntoView {
    let listed = givens.clone();
    let summary = move || {
        let mut varied = Vec::new();
        for given in &listed {
            if let percent @ 1.. = place.with(|item| item.percent(given)) {
                varied.push(format!("{} ±{percent}\u{a0}%", phrase(&given.name)));
            }
        }
        if varied.is_empty() {
            return "Nothing varies, so every student has the same numbers.".to_owned();
        }
        format!("Each student has their own {}.", list(varied, "and"))
    };
    let row = move |given: &Given| view! { <Range place given=given.clone() /> }.into_any();
    view! {
        <h3>"Varied"</h3>
        <p>{summary}</p>
        <Fold class="ranges" title="Choose how far each given may vary">
            {Vec::from_iter(givens.iter().map(row))}
        </Fold>
    }
}

#[component]
fn Range(place: Place, given: Given) -> impl IntoView {
    let name = given.name.clone();
    let label = format!("Range of the {}", phrase(&name));
    let option = |percent: u32| match percent {
        0 => format!("Fixed: {}", given.range(0)),
        _ => format!("±{percent} %: {}", given.range(percent)),
    };
    let options = Vec::from_iter(PERCENTS.map(option));
    let watched = given.clone();
    let chosen = Signal::derive(move || {
        let percent = place.with(|item| item.percent(&watched));
        let option = PERCENTS.iter().position(|option| *option == percent);
        option.unwrap_or(PERCENTS.len())
    });
    let on_choose = Callback::new(move |option: usize| {
        place.edit(&|item| item.vary(&given, PERCENTS[option]));
    });
    view! {
        <div class="range">
            <span>{name}</span>
            <Select label options chosen on_choose />
        </div>
    }
}
