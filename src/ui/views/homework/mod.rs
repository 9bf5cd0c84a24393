//! Homework. With a set in the address it is a student's page, and without one the lecturer's.

mod controls;
mod hand_out;
mod lecturer;
mod mark;
mod problem_card;
mod question;
mod student;
mod write;

use crate::study::homework::ProblemSet;
use crate::ui::state::route;
use lecturer::LecturerPage;
use leptos::prelude::*;
use student::StudentPage;

#[component]
pub fn HomeworkPage(query: String) -> impl IntoView {
    let Some(packed) = route::parameter(&query, "s") else {
        return view! { <LecturerPage /> }.into_any();
    };
    let cause = match ProblemSet::from_link(packed) {
        Ok(set) if set.is_handed_out() => return view! { <StudentPage set /> }.into_any(),
        Ok(_) => "The set in this link has not been handed out.".to_owned(),
        Err(error) => error.sentences().join(" "),
    };
    view! {
        <div class="page homework">
            <h1>"This homework could not be opened"</h1>
            <p>{cause}</p>
        </div>
    }
    .into_any()
}
