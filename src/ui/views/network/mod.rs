//! The network's view: the drawing, the Hardy Cross stepper, and the results.

mod board;
mod canvas;
mod controls;
mod design;
mod drawing;
mod editing;
mod input;
mod mends;
mod moment;
mod over_time;
mod overlay;
mod results;
mod stepper;
mod study;
mod tools;
mod transient;

pub use board::{Board, is_map};
pub use mends::{MendButtons, is_shown_above};

use super::summary::LesserFigures;
use crate::explain::network::tables;
use crate::forms::network::Study;
use crate::network::Solution;
use crate::plot::{Canvas, network_charts};
use crate::ui::components::{Fold, Steps, Still, StillFigures};
use crate::ui::state::{Doc, use_app};
use crate::working::{Sheet, Step};
use board::use_board;
use controls::{ToolPicker, ViewControls};
use drawing::Drawing;
use leptos::prelude::*;
use mends::UnitSlip;
use results::{Elements, ResultsTable};
use stepper::Stepper;
use study::{StudyPicture, StudyWorking};

/// A network of more links than this is printed without its working.
const MOST_LINKS_ON_PAPER: usize = 1000;

/// The drawing, with its tools and the stepper.
#[component]
pub fn NetworkPicture() -> impl IntoView {
    let board = use_board();
    study::follow(board);
    view! {
        <UnitSlip />
        <div class="board" class:beside=move || board.has_side()>
            <div class="plan">
                <ToolPicker />
                <Drawing />
                <ViewControls />
            </div>
            <StudyPicture />
        </div>
        <GradeLine />
        <Show when=move || board.study.get() == Study::Instant>
            <div class="on-screen answered">
                <Stepper />
            </div>
        </Show>
    }
}

/// The grade line between the two nodes that have been picked.
#[component]
fn GradeLine() -> impl IntoView {
    let board = use_board();
    // `None` until there are two nodes, and then empty if no path joins them.
    let drawn = Memo::new(move |_| {
        let ends = <[usize; 2]>::try_from(board.picked.get()).ok()?;
        let canvas = Canvas {
            height: 260.0,
            ..board.room.get()?
        };
        let solution = board.solution()?;
        let solved = solution.network()?;
        if ends.iter().any(|end| *end >= solved.network.nodes.len()) {
            return None;
        }
        let figure = network_charts::grade_line(solved, ends, canvas);
        Some(Vec::from_iter(figure.map(Still::from)))
    });
    view! {
        <div class="figures answered">
            <StillFigures figures=Signal::derive(move || drawn.get().unwrap_or_default()) />
            <Show when=move || drawn.read().as_ref().is_some_and(Vec::is_empty)>
                <p class="warning info">"No open path joins those two nodes."</p>
            </Show>
        </div>
    }
}

/// Whether the solution, as of the last pause in the typing, passes `test`.
fn debounced_is(doc: Doc, test: fn(&Solution) -> bool) -> bool {
    let solution = doc.solving.debounced.get();
    solution.is_some_and(|solution| solution.network().is_some_and(test))
}

/// What `write` makes of the solution, as of the last pause in the typing.
fn debounced_steps(doc: Doc, write: fn(&mut Sheet, &Solution)) -> Memo<Vec<Step>> {
    Memo::new(move |_| {
        let mut sheet = Sheet::new(doc.units());
        if let Some(solution) = doc.solving.debounced.get()
            && let Some(solved) = solution.network()
        {
            write(&mut sheet, solved);
        }
        sheet.steps
    })
}

/// All that goes under the picture.
#[component]
pub fn NetworkWorking() -> impl IntoView {
    let board = use_board();
    let studied = move || {
        view! {
            <StudyWorking />
            <div class="on-screen">
                <h2>"Results"</h2>
                <ResultsTable elements=Elements::Links />
                <ResultsTable elements=Elements::Nodes />
            </div>
        }
    };
    view! {
        <Show when=move || board.study.get() == Study::Instant fallback=studied>
            <SteadyWorking />
        </Show>
    }
}

#[component]
fn SteadyWorking() -> impl IntoView {
    let Board { doc, room, .. } = use_board();
    let trials = Memo::new(move |_| match doc.solving.debounced.get() {
        Some(solution) => solution.trial_steps(doc.units()),
        None => Vec::new(),
    });
    let checks = debounced_steps(doc, tables::checks);
    let reduction = debounced_steps(doc, tables::by_reduction);
    let loops = debounced_steps(doc, |sheet, solved| {
        if let Some(method) = solved.hardy_cross() {
            tables::set_out(sheet, solved, method);
            tables::resistances(sheet, &solved.network, method);
        }
    });
    view! {
        <LesserFigures room />
        <div class="on-screen">
            <Show when=move || debounced_is(doc, Solution::stands)>
                <Steps steps=trials />
                <h2>"Results"</h2>
                <ResultsTable elements=Elements::Links />
                <ResultsTable elements=Elements::Nodes />
                <Steps steps=reduction />
                <Steps steps=checks />
            </Show>
            <Show when=move || debounced_is(doc, |solved| solved.hardy_cross().is_some())>
                <Fold class="more heading" title="The loops and starting flows">
                    <Steps steps=loops />
                </Fold>
            </Show>
        </div>
        <PrintedWorking />
    }
}

/// Paper cannot be stepped through or scrolled, so it gets the whole working.
#[component]
fn PrintedWorking() -> impl IntoView {
    let screen = use_app().screen;
    let doc = use_board().doc;
    let fits =
        |solved: &Solution| solved.network.links.len() <= MOST_LINKS_ON_PAPER && solved.stands();
    let steps = Memo::new(move |_| {
        if screen.is_printing()
            && let Some(solution) = doc.solution()
            && solution.network().is_some_and(fits)
        {
            return solution.working(doc.units());
        }
        Vec::new()
    });
    view! {
        <div class="on-paper">
            <Steps steps />
        </div>
    }
}
