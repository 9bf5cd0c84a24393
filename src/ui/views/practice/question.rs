//! The question, the student's answer, and the verdict on it.

use super::exercise::SharedExercise;
use crate::study::practice::{self, TOLERANCE, Verdict};
use crate::ui::components::TextBox;
use crate::words::lower;
use leptos::prelude::*;

#[component]
pub fn Question(
    exercise: SharedExercise,
    /// Set when the answer is checked, and cleared when it is changed.
    verdict: RwSignal<Option<Verdict>>,
) -> impl IntoView {
    let units = exercise.read_value().units();
    let asked = exercise.read_value().asked.clone();
    let exact = units.show(asked.value, asked.dim);
    let hint = match units.label(asked.dim, asked.value) {
        "" => "a number".to_owned(),
        unit => format!("with a unit, like {unit}"),
    };
    let note = format!(
        "Within {} % counts as right. This is for self-study, not for exams: \
         anyone with the link can reveal the answer.",
        TOLERANCE * 100.0
    );
    let typed = RwSignal::new(String::new());
    let on_input = Callback::new(move |text| {
        typed.set(text);
        verdict.set(None);
    });
    let check = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let exercise = exercise.read_value();
        let found = practice::check(&exercise.problem, &exercise.solution, &typed.get(), units);
        verdict.set(Some(found));
    };
    let response = move || {
        let verdict = verdict.get()?;
        Some(view! { <Response verdict exact=exact.clone() /> })
    };
    view! {
        <form class="ask" on:submit=check>
            <h2>{format!("Find the {}", lower(&asked.name))}</h2>
            <div class="controls">
                <TextBox label="Your answer" hint text=typed on_input />
                <button type="submit" class="primary">"Check"</button>
            </div>
            <div role="status">
                <div class="response">{response}</div>
            </div>
            <p class="note">{note}</p>
        </form>
    }
}

#[component]
fn Response(
    verdict: Verdict,
    /// The right answer, with its unit.
    exact: String,
) -> impl IntoView {
    match verdict {
        Verdict::Right => view! {
            <p class="warning good">
                <strong>"Right."</strong>
                {format!(" To four figures it is {exact}.")}
            </p>
        }
        .into_any(),
        Verdict::Wrong(slip) => view! {
            <p class="warning warn">
                <strong>"Not yet."</strong>
                " "
                {slip.unwrap_or_else(|| "Check your working, or reveal the next step.".into())}
            </p>
        }
        .into_any(),
        Verdict::Unreadable(cause) => view! { <p class="warning info">{cause}</p> }.into_any(),
    }
}
