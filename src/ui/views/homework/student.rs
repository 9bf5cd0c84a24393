//! A student's page: their name, then their problems, then the code to hand in.

use super::controls::{NO_EXAM_LOCK, file_name};
use super::question::{Answers, QuestionView};
use crate::study::homework::hand_in::HandIn;
use crate::study::homework::{ProblemSet, names};
use crate::ui::browser;
use crate::ui::components::{Button, Keyed, TextBox};
use crate::ui::state::homework::Stage;
use crate::ui::state::route::Route;
use crate::ui::state::{Kept, use_app};
use leptos::prelude::*;

const WHY_NAME: &str = "Your numbers are drawn from this, so give it as your lecturer's list has it. \
    Capitals and word order make no difference. Nothing is sent anywhere.";

#[component]
pub fn StudentPage(set: ProblemSet) -> impl IntoView {
    let heading = set.heading().to_owned();
    let student = use_app().homework.kept(&format!("student/{}", set.id));
    let set = StoredValue::new(set);
    let page = move |name: String| {
        if name.is_empty() {
            view! { <NameEntry set student /> }.into_any()
        } else {
            view! { <Problems set name student /> }.into_any()
        }
    };
    view! {
        <div class="page homework student">
            <h1>{heading}</h1>
            <Keyed value=student.signal() children=page />
            <p class="note">{NO_EXAM_LOCK}</p>
        </div>
    }
}

#[component]
fn NameEntry(set: StoredValue<ProblemSet>, student: Kept) -> impl IntoView {
    let homework = use_app().homework;
    let typed = RwSignal::new(String::new());
    let fault = RwSignal::new(None::<String>);
    let on_input = Callback::new(move |text| {
        typed.set(text);
        fault.set(None);
    });
    let start = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let name = names::tidy(&typed.get());
        if names::key(&name).is_empty() {
            return fault.set(Some("Type your name or student number first.".into()));
        }
        homework.last_link.set(set.read_value().to_link());
        student.set(name);
    };
    let mark = move || {
        let set = set.get_value();
        homework.take_up(&homework.own_set(&set.id).unwrap_or(set));
        homework.show(Stage::Mark);
        browser::go_to(&Route::Homework(String::new()).href());
    };
    browser::focus_soon(".name-entry input");
    view! {
        <form class="name-entry" on:submit=start>
            <label class="stacked">
                <span>"Your name or student number"</span>
                <TextBox label="Your name or student number" text=typed fault on_input />
            </label>
            <p class="fault" role="alert">{move || fault.get()}</p>
            <p class="note">{WHY_NAME}</p>
            <div class="buttons">
                <button type="submit" class="primary">"Start"</button>
                <Button label="I am marking this set" on_press=mark />
            </div>
        </form>
    }
}

#[component]
fn Problems(set: StoredValue<ProblemSet>, name: String, student: Kept) -> impl IntoView {
    let given = set.get_value();
    let key = format!("answers/{}/{}", given.id, names::key(&name));
    let answers = Answers::new(use_app().homework.kept(&key), given.part_count());
    let mut questions = Vec::new();
    let mut first = 0;
    for (index, item) in given.items.iter().enumerate() {
        questions.push(match given.question_for(&name, index) {
            Ok(question) => view! { <QuestionView question answers first /> }.into_any(),
            Err(error) => view! { <p class="warning">{error.message}</p> }.into_any(),
        });
        first += item.parts.len();
    }
    view! {
        <div class="buttons">
            <span>"Numbers for " <strong>{name.clone()}</strong></span>
            <Button label="Change name" on_press=move || student.set(String::new()) />
        </div>
        <p class="note">
            {given.rules() + " You may type another unit. Your answers are kept in this browser."}
        </p>
        {questions}
        <HandInCode set name answers />
    }
}

#[component]
fn HandInCode(set: StoredValue<ProblemSet>, name: String, answers: Answers) -> impl IntoView {
    let notices = use_app().notices;
    let student = browser::file_name(&name, "student");
    let file = format!("{}-{student}.txt", file_name(&set.read_value()));
    let code = Signal::derive(move || {
        let hand_in = HandIn {
            set: set.read_value().id.clone(),
            student: name.clone(),
            answers: answers.all(),
        };
        hand_in.code()
    });
    let progress = move || {
        let all = answers.all();
        let answered = all.iter().filter(|typed| !typed.trim().is_empty()).count();
        format!(
            "You have answered {answered} of {}. Give your lecturer this code or the file. If you \
             change an answer, hand in again.",
            all.len()
        )
    };
    let copy = move || notices.copy(&code.get(), "The code is copied.");
    let save = move || browser::download(&file, "text/plain", &(code.get() + "\n"));
    view! {
        <section class="hand-in">
            <h2>"Hand in"</h2>
            <p>{progress}</p>
            <code>{move || code.get()}</code>
            <div class="buttons">
                <Button label="Copy the code" on_press=copy />
                <Button label="Save as a file" on_press=save />
            </div>
        </section>
    }
}
