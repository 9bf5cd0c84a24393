//! Keeps a network's study going as the network changes, and shows what it finds.

use super::board::{Board, is_map, use_board};
use super::design::{DesignChart, DesignWorking, FitBar, SizingBar};
use super::over_time::{RunPlots, RunWorking, TimeBar};
use super::transient::{SurgeBar, SurgeCharts};
use crate::error::Error;
use crate::forms::network::Study;
use crate::problem::edit::Edit;
use crate::ui::components::{Button, Keyed, Select};
use crate::ui::state::{Lead, Timer, jobs};
use crate::ui::views::distinct::distinct;
use leptos::prelude::*;
use std::time::Duration;

/// A large network is studied only once its edits pause.
const PAUSE: Duration = Duration::from_millis(350);
const MOST_SENTENCES: usize = 6;

fn start(board: Board) {
    let solution = board.doc.solving.current();
    match solution.as_ref().and_then(|solution| solution.network()) {
        Some(solved) => board.studying.start(
            board.study.get_untracked(),
            &untrack(|| board.doc.problem()),
            solved.network.clone(),
        ),
        None => board.studying.stop(),
    }
}

/// Starts the study afresh for each new solution, and puts what it finds at the head of the answer.
pub fn follow(board: Board) {
    let Board {
        doc,
        studying,
        study,
        ..
    } = board;
    let timer = Timer::new();
    Effect::new(move || {
        doc.document.problem.track();
        doc.solving.solution.track();
        doc.solving.error.track();
        if study.get() == Study::Instant {
            studying.forget();
        } else if doc.document.is_large() {
            studying.interrupt();
            timer.restart(PAUSE, move || start(board));
        } else {
            start(board);
        }
    });
    Effect::watch(
        move || study.get(),
        move |_, _, _| {
            studying.clear();
            board.moment.time.set(None);
            untrack(|| board.colour_for_study());
        },
        false,
    );
    let tracked = distinct(move || doc.problem().text("/quality/type").to_owned());
    Effect::watch(
        move || tracked.track(),
        move |_, _, _| untrack(|| board.colour_for_study()),
        false,
    );
    Effect::new(move || {
        let lead = (study.get() != Study::Instant).then(|| lead(board));
        if *doc.solving.lead.read_untracked() != lead {
            doc.solving.lead.set(lead);
        }
    });
    on_cleanup(move || {
        doc.solving.lead.try_set(None);
    });
}

fn lead(board: Board) -> Lead {
    let finding = board.studying.finding.read();
    let Some(explained) = finding.as_ref().map(|finding| finding.explained()) else {
        return Lead::default();
    };
    Lead {
        readings: explained.readings(),
        warnings: explained.warnings(board.doc.units()),
        is_outdated: board.studying.is_outdated(),
    }
}

/// Under the drawing: the study's own controls, and what it shows beside the map.
#[component]
pub fn StudyPicture() -> impl IntoView {
    let board = use_board();
    let is_map = distinct(move || is_map(board.doc));
    let bar = move |study| match study {
        Study::OverTime => view! { <TimeBar /> }.into_any(),
        Study::Sizing => view! { <SizingBar /> }.into_any(),
        Study::Transient => view! { <SurgeBar /> }.into_any(),
        Study::Fit => view! { <FitBar /> }.into_any(),
        _ => ().into_any(),
    };
    let side = move |study| match study {
        Study::Instant => ().into_any(),
        Study::OverTime => view! { <RunPlots /> }.into_any(),
        Study::Transient => view! { <SurgeCharts /> }.into_any(),
        _ => view! { <DesignChart /> }.into_any(),
    };
    let refusal = |error: Option<Error>| error.map(|error| view! { <Refusal error /> });
    view! {
        <div class="controls player study on-screen">
            <Show when=move || is_map.get()>
                <StudyMenu />
            </Show>
            <Keyed value=board.study children=bar />
        </div>
        <div class="side">
            <div role="alert">
                <Keyed value=board.studying.error.into() children=refusal />
            </div>
            <Keyed value=board.study children=side />
        </div>
    }
}

fn show_inputs() {
    if let Ok(Some(group)) = document().query_selector(".group") {
        group.scroll_into_view();
    }
}

/// A map's form is out of sight below it, so the choice is repeated here.
#[component]
fn StudyMenu() -> impl IntoView {
    let board = use_board();
    let choose = move |index: usize| {
        if let Some(study) = Study::all().nth(index) {
            board.doc.edit_with(|now| study.choose(now));
        }
    };
    view! {
        <Select
            label="Study of the map"
            options=Vec::from_iter(Study::all().map(|study| study.label().to_owned()))
            chosen=Signal::derive(move || board.study.get() as usize)
            on_choose=Callback::new(choose)
        />
        <Show when=move || board.study.get() != Study::Instant>
            <Button label="Its inputs" on_press=show_inputs />
        </Show>
    }
}

#[component]
fn Refusal(error: Error) -> impl IntoView {
    let board = use_board();
    let mut sentences = error.sentences();
    sentences.truncate(MOST_SENTENCES);
    let again = jobs::may_try_again(&error)
        .then(|| view! { <Button label="Start again" on_press=move || start(board) /> });
    let without = (error.path == "/epanet/faults").then(|| {
        let forget = move || board.doc.edit(vec![Edit::remove("/epanet/faults")]);
        view! { <Button label="Run without those lines" on_press=forget /> }
    });
    view! {
        <div class="slip warning danger">
            <p>{sentences.join(" ")}</p>
            {again}
            {without}
        </div>
    }
}

#[component]
pub fn StudyWorking() -> impl IntoView {
    let working = move |study| match study {
        Study::Instant => ().into_any(),
        Study::OverTime => view! { <RunWorking /> }.into_any(),
        _ => view! { <DesignWorking /> }.into_any(),
    };
    view! { <Keyed value=use_board().study children=working /> }
}
