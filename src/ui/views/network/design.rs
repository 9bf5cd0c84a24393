//! The design studies: their buttons, their chart and their working.

use super::board::{Board, use_board};
use crate::explain::Explain;
use crate::forms::network_edits::outcomes::{take_design, take_fit, take_size};
use crate::network::design::fire;
use crate::network::study::{Outcome, Studied};
use crate::plot::scene::Item;
use crate::plot::{Canvas, Figure, design};
use crate::problem::edit::Edit;
use crate::ui::components::{Button, Captioned, LiveFigure, Picture, Segments, Steps};
use crate::ui::views::distinct::distinct;
use crate::working::Sheet;
use leptos::prelude::*;

/// With more links than this, the curve of a selected hydrant would hold up the page.
const MOST_LINKS_FOR_CURVE: usize = 5000;

/// Edits the document by what was found, if that is of the document as it stands.
pub fn take(board: Board, edits: impl FnOnce(&Studied) -> Vec<Edit>) {
    if board.studying.is_current() {
        let edits = board.studying.with_studied(edits);
        board.doc.edit(edits.unwrap_or_default());
    }
}

/// Moves the selected pipe up or down the list of sizes.
fn resize(board: Board, by: isize) {
    take(board, |studied| {
        let Outcome::Sizing(design) = &studied.outcome else {
            return Vec::new();
        };
        let mut pipes = design.brief.pipes.iter().zip(&design.sizes);
        let chosen = pipes.find(|(link, _)| board.selected() == Some(Item::Link(**link)));
        let edit = chosen.and_then(|(link, size)| {
            let size = design.brief.sizes.get(size.checked_add_signed(by)?)?;
            Some(take_size(board.doc.problem().units(), *link, size.diameter))
        });
        Vec::from_iter(edit)
    });
}

#[component]
pub fn SizingBar() -> impl IntoView {
    let board = use_board();
    let by_hand = distinct(move || board.doc.problem().0["sizing"]["by_hand"] == true);
    let has_design = distinct(move || {
        let serves = |studied: &Studied| matches!(&studied.outcome, Outcome::Sizing(design) if design.breach.is_none());
        !by_hand.get() && board.studying.with_studied(serves) == Some(true)
    });
    let has_pipe = distinct(move || matches!(board.selected(), Some(Item::Link(_))));
    let take_best = move || {
        take(board, |studied| match &studied.outcome {
            Outcome::Sizing(design) => take_design(&board.doc.problem(), design),
            _ => Vec::new(),
        });
    };
    view! {
        <Segments
            label="Sizes on show"
            options=vec!["Search", "By hand"]
            chosen=Signal::derive(move || usize::from(by_hand.get()))
            on_choose=Callback::new(move |index: usize| board.doc.edit(vec![Edit::set("/sizing/by_hand", index == 1)]))
        />
        <Show when=move || has_design.get()>
            <Button label="Take these sizes" on_press=take_best />
        </Show>
        <Show when=move || by_hand.get() && has_pipe.get()>
            <Button label="One size smaller" on_press=move || resize(board, -1) />
            <Button label="One size larger" on_press=move || resize(board, 1) />
        </Show>
        <Show when=move || by_hand.get() && !has_pipe.get()>
            <span class="note">"Click a pipe to change its size."</span>
        </Show>
    }
}

#[component]
pub fn FitBar() -> impl IntoView {
    let board = use_board();
    let take_values = move || {
        take(board, |studied| match &studied.outcome {
            Outcome::Fit(fitted) => take_fit(&board.doc.problem(), &studied.network, fitted),
            _ => Vec::new(),
        });
    };
    view! {
        <Show when=move || board.studying.with_studied(|_| ()).is_some()>
            <Button label="Take the fitted values" on_press=take_values />
        </Show>
    }
}

fn chart(studied: &Studied, selected: Option<Item>, canvas: Canvas) -> Option<Figure> {
    let network = &*studied.network;
    match &studied.outcome {
        Outcome::Sizing(found) => design::falling_cost(found, canvas),
        Outcome::Closures(_) | Outcome::Transient(_) => None,
        Outcome::Fit(fitted) => Some(design::misfits(network, fitted, canvas)),
        Outcome::Fire(survey) => {
            let chosen = survey
                .hydrants
                .iter()
                .find(|one| selected == Some(Item::Node(one.node)));
            let chosen = chosen.filter(|_| network.links.len() <= MOST_LINKS_FOR_CURVE);
            let curve = chosen.and_then(|hydrant| fire::curve(network, &survey.brief, *hydrant));
            design::hydrant(
                network,
                &survey.brief,
                curve.as_ref().unwrap_or(&survey.curve),
                canvas,
            )
        }
    }
}

#[component]
pub fn DesignChart() -> impl IntoView {
    let board = use_board();
    let figure = LiveFigure::new(move || {
        let canvas = board.side_room(1)?;
        board
            .studying
            .with_studied(|studied| chart(studied, board.selected(), canvas))?
    });
    view! {
        <div class="answered" hidden=move || figure.with(|_| Some(())).is_none()>
            <Captioned title=figure.title()>
                <Picture figure />
            </Captioned>
        </div>
    }
}

#[component]
pub fn DesignWorking() -> impl IntoView {
    let board = use_board();
    let steps = Memo::new(move |_| {
        let mut sheet = Sheet::new(board.doc.units());
        board
            .studying
            .with_studied(|studied| studied.working(&mut sheet));
        sheet.steps
    });
    view! {
        <h2>"The study"</h2>
        <Steps steps />
    }
}
