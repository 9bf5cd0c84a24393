//! The lecturer's page, in three stages.

use super::controls::save_set;
use super::hand_out::HandOut;
use super::mark::Mark;
use super::write::Writing;
use crate::study::homework::ProblemSet;
use crate::ui::components::{Button, FileButton, Keyed, Segments, Select};
use crate::ui::state::homework::{Stage, earlier_sets};
use crate::ui::state::route::Route;
use crate::ui::state::{files, use_app};
use leptos::prelude::*;

#[component]
pub fn LecturerPage() -> impl IntoView {
    let app = use_app();
    let homework = app.homework;
    let set = Memo::new(move |_| homework.set());
    let chosen = Signal::<usize>::from(Memo::new(move |_| homework.stage() as usize));
    let on_choose = Callback::new(move |index: usize| homework.show(Stage::ALL[index]));
    let stage = move |index: usize| match Stage::ALL[index] {
        Stage::Write => view! { <Writing set /> }.into_any(),
        Stage::HandOut => view! { <HandOut set /> }.into_any(),
        Stage::Mark => view! { <Mark set /> }.into_any(),
    };
    let start_new = move || {
        homework.take_up(&ProblemSet::default());
        homework.show(Stage::Write);
    };
    let options = vec!["1. Write", "2. Hand out", "3. Mark"];
    view! {
        <div class="page homework">
            <div class="toolbar">
                <h1>{move || set.read().heading().to_owned()}</h1>
                <div class="actions">
                    <EarlierSets set />
                    <Button label="New set" on_press=start_new />
                    <FileButton
                        label="Open"
                        description="Open a set"
                        on_pick=Callback::new(move |file| files::open(app, file))
                    />
                    <Button label="Save" on_press=move || save_set(&set.get()) />
                </div>
            </div>
            <OwnHomework />
            <Segments label="Stage" options chosen on_choose />
            <Keyed value=chosen children=stage />
        </div>
    }
}

/// The sets that have been put by, under a heading that is always the one shown.
#[component]
fn EarlierSets(set: Memo<ProblemSet>) -> impl IntoView {
    let homework = use_app().homework;
    let options = Signal::derive(move || {
        set.track();
        let mut options = vec!["Earlier sets…".to_owned()];
        for set in earlier_sets() {
            let id = if set.is_handed_out() {
                &set.id
            } else {
                "draft"
            };
            options.push(format!("{} ({id})", set.heading()));
        }
        options
    });
    let on_choose = Callback::new(move |option: usize| {
        if let Some(index) = option.checked_sub(1)
            && let Some(set) = earlier_sets().get(index)
        {
            homework.take_up(set);
        }
    });
    view! { <Select label="Open an earlier set" options chosen=0usize on_choose /> }
}

/// The way back, for a student who comes here by the navigation.
#[component]
fn OwnHomework() -> impl IntoView {
    let homework = use_app().homework;
    let set = ProblemSet::from_link(&homework.last_link.get()).ok()?;
    homework.own_set(&set.id).is_none().then(|| {
        view! {
            <p class="warning info">
                <a href=Route::homework(&set).href()>
                    {format!("Go back to your answers to “{}”", set.heading())}
                </a>
            </p>
        }
    })
}
