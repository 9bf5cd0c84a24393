//! Practice: a problem with its answer hidden. It lives in the address alone, so it never touches
//! the student's own work.

mod exercise;
mod hardy_cross;
mod question;

use super::room::use_room;
use crate::forms::givens;
use crate::plot;
use crate::study::practice::Verdict;
use crate::ui::browser;
use crate::ui::components::{
    Button, Readings, ShownReading, Steps, Still, StillFigures, Tables, Warnings,
};
use crate::ui::state::{links, use_app};
use exercise::{Exercise, SharedExercise};
use hardy_cross::HardyCrossTables;
use leptos::prelude::*;
use question::Question;

const NEW_NUMBERS: &str =
    "These are new numbers. Where the statement gives others, use the table's.";

/// The exercise that a route's query describes, or why there is none.
#[component]
pub fn Practice(query: String) -> impl IntoView {
    match Exercise::from_query(&query) {
        Ok(exercise) => {
            let exercise = StoredValue::new_local(exercise);
            view! { <ExercisePage exercise query /> }.into_any()
        }
        Err(error) => view! {
            <div class="page">
                <h1>"This problem cannot be practised"</h1>
                <p>{error.sentences().join(" ")}</p>
                <p>
                    <a href="#/examples">"Choose an example"</a>
                </p>
            </div>
        }
        .into_any(),
    }
}

#[component]
fn ExercisePage(exercise: SharedExercise, query: String) -> impl IntoView {
    let given = exercise.read_value();
    let units = given.units();
    let statement = given.problem.text("/notes").to_owned();
    let note = given.has_old_statement.then_some(NEW_NUMBERS);
    let tables = givens::tables(given.kind, &given.problem, units, false);

    let verdict = RwSignal::new(None);
    let is_revealed = RwSignal::new(false);
    let column = NodeRef::new();
    let height = |width: f64, _| (width * 0.7).clamp(240.0, 360.0);
    let room = use_room(column, Signal::stored(units), height);
    let figures = Memo::new(move |_| {
        let Some(canvas) = room.get() else {
            return Vec::new();
        };
        let exercise = exercise.read_value();
        let figure = if is_revealed.get() || verdict.get() == Some(Verdict::Right) {
            plot::hero(&exercise.solution, canvas)
        } else {
            plot::question(&exercise.solution, canvas)
        };
        vec![Still::from(figure)]
    });
    view! {
        <div class="page practice">
            <Toolbar exercise query />
            <div class="columns">
                <div>
                    <p class="statement">{statement}</p>
                    <p class="note">{note}</p>
                    <Question exercise verdict />
                </div>
                <div class="sketch" node_ref=column>
                    <StillFigures figures />
                </div>
                <div class="givens">
                    <Tables tables />
                </div>
            </div>
            <HardyCrossTables exercise />
            <HiddenWorking exercise is_revealed />
        </div>
    }
}

#[component]
fn Toolbar(exercise: SharedExercise, query: String) -> impl IntoView {
    let app = use_app();
    let heading = match exercise.read_value().problem.text("/title") {
        "" => "Practice".to_owned(),
        title => format!("Practice: {title}"),
    };
    let new_numbers = move || browser::go_to(&links::fresh_practice(&query));
    let open_solved = move || {
        app.open(exercise.read_value().problem.clone());
    };
    view! {
        <div class="toolbar">
            <h1>{heading}</h1>
            <div class="actions">
                <Button label="New numbers" on_press=new_numbers />
                <Button label="Open it solved" on_press=open_solved />
            </div>
        </div>
    }
}

/// The working, revealed a step at a time, and last of all the answer.
#[component]
fn HiddenWorking(exercise: SharedExercise, is_revealed: RwSignal<bool>) -> impl IntoView {
    let given = exercise.read_value();
    let units = given.units();
    let readings = Signal::stored(vec![ShownReading::new(&given.asked, units)]);
    let warnings = Signal::stored(given.solution.warnings(units));
    let working = given.solution.working(units);
    let total = working.len();
    let shown = RwSignal::new(0);
    let steps = Memo::new(move |_| working[..shown.get()].to_vec());
    let has_more_steps = move || shown.get() < total;
    let label = move || {
        if has_more_steps() {
            "Reveal the next step"
        } else {
            "Reveal the answer"
        }
    };
    let reveal = move |_| {
        if has_more_steps() {
            shown.update(|shown| *shown += 1);
        } else {
            is_revealed.set(true);
        }
    };
    view! {
        <h2>"The working"</h2>
        <div class="revealed">
            <Steps steps />
            <Show when=move || is_revealed.get()>
                <Readings readings />
                <Warnings warnings />
            </Show>
        </div>
        <div class="buttons">
            <button type="button" hidden=move || is_revealed.get() on:click=reveal>
                {label}
            </button>
        </div>
    }
}
