//! Under a run: its log, the step on show worked with numbers, and the totals.

use super::log::RunLog;
use crate::explain::network::time::{Focus, link_extremes, node_extremes, totals, worked};
use crate::explain::network::tracked;
use crate::math::order::Order;
use crate::network::time::{Range, Run, Summary};
use crate::plot::scene::Item;
use crate::ui::components::{Fold, LongTable, Steps, empty_table};
use crate::ui::views::network::board::{Board, use_board};
use crate::units::clock;
use crate::working::{Sheet, Table};
use leptos::prelude::*;

/// The selected element takes the place of the usual one of its kind.
fn focus(run: &Run, frame: usize, selected: Option<Item>) -> Focus {
    let mut focus = Focus::usual(run, frame);
    let network = &run.network;
    match selected {
        Some(Item::Node(node)) => match network.nodes.get(node) {
            Some(found) if found.is_junction() => focus.junction = Some(node),
            Some(found) if found.tank().is_some() => focus.tank = Some(node),
            _ => {}
        },
        Some(Item::Link(link)) => match network.links.get(link) {
            Some(found) if found.is_pipe() => focus.pipe = Some(link),
            Some(found) if found.pump().is_some() => focus.pump = Some(link),
            _ => {}
        },
        None => {}
    }
    focus
}

/// What `read` makes of a run that has ended, as of the last pause in the typing.
fn with_summary<T>(board: Board, read: impl FnOnce(&Run, &Summary) -> T) -> Option<T> {
    board.moment.rested.track();
    let read = |run: &Run| Some(read(run, run.summary.as_ref()?));
    board.studying.with_run_untracked(read)?
}

#[component]
pub fn RunWorking() -> impl IntoView {
    let board = use_board();
    let step = Memo::new(move |_| {
        let mut sheet = Sheet::new(board.doc.units());
        let (frame, selected) = (board.moment.rested_frame.get(), board.selected());
        with_summary(board, |run, _| {
            let frame = frame.min(run.frames.len() - 1);
            worked(&mut sheet, run, frame, focus(run, frame, selected));
            if sheet.steps.is_empty() && frame + 1 == run.frames.len() {
                sheet
                    .step("The end of the run")
                    .text("No step follows. Move the time back.");
            }
        });
        sheet.steps
    });
    let sums = Memo::new(move |_| {
        let mut sheet = Sheet::new(board.doc.units());
        with_summary(board, |run, summary| {
            totals(&mut sheet, &run.network, summary)
        });
        sheet.steps
    });
    view! {
        <RunLog />
        <h2>"This step, worked"</h2>
        <p class="note on-screen">"Move the time, or select a tank, a pump, a pipe or a junction, to work another."</p>
        <Steps steps=step />
        <h2>"The whole run"</h2>
        <Steps steps=sums />
        <Fold class="more heading" title="The lowest and highest everywhere">
            <Extremes of=Of::Pressure />
            <Show when=move || with_summary(board, |run, _| tracked(&run.network)).flatten().is_some()>
                <Extremes of=Of::Quality />
            </Show>
            <Extremes of=Of::Flow />
        </Fold>
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Of {
    Pressure,
    Quality,
    Flow,
}

impl Of {
    fn caption(self, run: &Run) -> String {
        let name = match self {
            Of::Pressure => "Pressure".into(),
            Of::Quality => tracked(&run.network)
                .map(|(name, _)| name)
                .unwrap_or_default(),
            Of::Flow => "Flow".into(),
        };
        let end = run.frames[run.frames.len() - 1].time;
        let start = run.network.times.report_start;
        format!(
            "{name}, {} to {}",
            clock::show(if start > end { 0.0 } else { start }),
            clock::show(end)
        )
    }

    /// Junctions go from the lowest pressure up.
    fn order(self, run: &Run, summary: &Summary) -> Vec<usize> {
        let nodes = &run.network.nodes;
        match self {
            Of::Flow => (0..run.network.links.len()).collect(),
            Of::Quality => (0..nodes.len()).collect(),
            Of::Pressure => {
                let mut order =
                    Vec::from_iter((0..nodes.len()).filter(|node| nodes[*node].is_junction()));
                let lowest =
                    |node: &usize| summary.extremes.heads[*node].low - nodes[*node].elevation;
                order.order_by(|a, b| lowest(a).total_cmp(&lowest(b)));
                order
            }
        }
    }
}

#[component]
fn Extremes(of: Of) -> impl IntoView {
    let board = use_board();
    let caption =
        Signal::derive(move || with_summary(board, |run, _| of.caption(run)).unwrap_or_default());
    let order = Memo::new(move |_| {
        with_summary(board, |run, summary| of.order(run, summary)).unwrap_or_default()
    });
    let table_of = move |mut rows: Vec<usize>| -> Table {
        let units = board.doc.units();
        let table = with_summary(board, |run, summary| {
            let (network, flows) = (&run.network, &summary.extremes.flows);
            if of == Of::Flow {
                rows.retain(|link| *link < flows.len());
                let ends = flows
                    .iter()
                    .flat_map(|Range { low, high, .. }| [*low, *high]);
                return link_extremes(network, summary, &rows, units.for_flows(ends));
            }
            rows.retain(|node| *node < network.nodes.len());
            node_extremes(network, summary, &rows, of == Of::Quality, units)
        });
        table.unwrap_or_else(empty_table)
    };
    view! { <LongTable caption order table_of=Callback::new(table_of) /> }
}
