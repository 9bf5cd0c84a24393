//! What happened in the run, and why. Each line goes to its time.

use crate::explain::network::time::sentence;
use crate::network::time::log::{Event, Happening};
use crate::plot::scene::Item;
use crate::ui::components::{Button, ForIndex};
use crate::ui::views::network::board::{Board, use_board};
use crate::units::clock;
use leptos::prelude::*;

/// How many lines are listed at first, and with each press for more.
const PAGE: usize = 60;

#[derive(Clone, PartialEq)]
struct Line {
    time: f64,
    text: String,
}

fn subject(event: &Event) -> Option<Item> {
    match event.happening {
        Happening::Commanded { link, .. } | Happening::Switched { link, .. } => {
            Some(Item::Link(link))
        }
        Happening::Full(node) | Happening::Empty(node) | Happening::CutOff { node, .. } => {
            Some(Item::Node(node))
        }
        Happening::Resupplied => None,
    }
}

/// The first lines, and how many more there are. A long log narrows to the selected element's, if it has any.
fn lines(board: Board, most: usize) -> Option<(Vec<Line>, usize)> {
    let units = board.doc.units();
    board.studying.with_run(|run| {
        let log = &run.summary.as_ref()?.totals.log;
        let selected = board.selected().filter(|_| log.events.len() > PAGE);
        let mut events = Vec::from_iter(
            log.events
                .iter()
                .filter(|event| selected.is_some() && subject(event) == selected),
        );
        if events.is_empty() {
            events.extend(&log.events);
        }
        let line = |event: &&Event| Line {
            time: event.time,
            text: sentence(&run.network, event, units),
        };
        Some((
            events.iter().take(most).map(line).collect(),
            events.len().saturating_sub(most),
        ))
    })?
}

#[component]
pub fn RunLog() -> impl IntoView {
    let board = use_board();
    let most = RwSignal::new(PAGE);
    let listed = Memo::new(move |_| lines(board, most.get()));
    let each = Signal::derive(move || listed.get().map(|(lines, _)| lines).unwrap_or_default());
    let has_more = move || listed.read().as_ref().is_some_and(|(_, rest)| *rest > 0);
    let now = Memo::new(move |_| {
        let frame = board.moment.rested_frame.get();
        board
            .studying
            .with_run(|run| Some(run.frames.get(frame)?.time))
            .flatten()
    });
    let remark = move || {
        let omitted = board
            .studying
            .with_run(|run| Some(run.summary.as_ref()?.totals.log.omitted))??;
        match omitted {
            0 => each
                .read()
                .is_empty()
                .then(|| "No pump, valve or tank changes its state.".to_owned()),
            _ => Some(format!("There was no room for the last {omitted} events.")),
        }
    };
    view! {
        <h2>"What happened"</h2>
        <ol class="log">
            <ForIndex each let:line>
                <li>
                    <button
                        type="button"
                        aria-current=move || (now.get() == Some(line.read().time)).then_some("time")
                        on:click=move |_| board.moment.time.set(Some(line.read().time))
                    >
                        <strong>{move || clock::show(line.read().time)}</strong>
                        <span>{move || line.get().text}</span>
                    </button>
                </li>
            </ForIndex>
        </ol>
        <Show when=has_more>
            <Button label="More of the log" on_press=move || *most.write() += 4 * PAGE />
        </Show>
        <p class="note">{remark}</p>
    }
}
