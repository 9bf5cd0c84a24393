//! The plots of what is selected, and of what has been kept beside it.

use crate::explain::network::time::leading_node;
use crate::network::time::Run;
use crate::plot::Canvas;
use crate::plot::over_time::{self, Series};
use crate::plot::scene::{Item, Measure};
use crate::ui::components::{
    Button, Captioned, ForRange, Layer, LiveFigure, Picture, TableCaption, empty_table, gesture,
};
use crate::ui::views::network::board::{Board, use_board};
use leptos::prelude::*;

const MOST_SERIES: usize = 6;
const MOST_TANKS_AT_FIRST: usize = 4;

type Groups = Memo<Vec<Vec<Series>>>;

/// With nothing chosen: the tanks, or the junction that the answer names.
fn items(board: Board, run: &Run, kept: &[Item]) -> Vec<Item> {
    let network = &run.network;
    let mut items = kept.to_vec();
    items.extend(board.selected().filter(|item| !kept.contains(item)));
    items.retain(|item| match item {
        Item::Node(node) => *node < network.nodes.len(),
        Item::Link(link) => *link < network.links.len(),
    });
    if items.is_empty() {
        let is_quality = board.coloured_by() == Some(Measure::Quality);
        let tanks = network
            .tanks()
            .take(MOST_TANKS_AT_FIRST)
            .map(|(node, _)| node);
        let mut nodes = Vec::from_iter(tanks);
        if is_quality || nodes.is_empty() {
            nodes.splice(..0, leading_node(run, is_quality));
        }
        items.extend(nodes.into_iter().map(Item::Node));
    }
    items
}

#[component]
pub fn RunPlots() -> impl IntoView {
    let board = use_board();
    let kept = RwSignal::new(Vec::new());
    let sizes = Memo::new(move |_| {
        let sizes = board
            .doc
            .shape()
            .map(|shape| (shape.network.nodes.len(), shape.network.links.len()));
        (board.doc.opened.get(), sizes)
    });
    // Elements are kept by their places, which change when any is removed.
    Effect::watch(
        move || sizes.get(),
        move |_, _, _| kept.set(Vec::new()),
        false,
    );
    let groups_of = move |run: &Run| {
        let items = items(board, run, &kept.read()).into_iter();
        over_time::grouped(
            items
                .map(|item| Series::new(run, item, board.coloured_by()))
                .collect(),
        )
    };
    let groups: Groups = Memo::new_with_compare(
        move |_| board.studying.with_run(groups_of).unwrap_or_default(),
        |_, _| true,
    );
    let charts = Memo::new(move |_| 0..groups.read().len());
    view! {
        <div class="answered">
            <ForRange range=charts let:index>
                <RunChart groups index />
            </ForRange>
        </div>
        <PlotControls groups kept />
    }
}

#[component]
fn PlotControls(groups: Groups, kept: RwSignal<Vec<Item>>) -> impl IntoView {
    let board = use_board();
    let keepable = move || {
        board
            .selected()
            .filter(|item| !kept.read().contains(item) && kept.read().len() + 1 < MOST_SERIES)
    };
    let keep = move || {
        let item = keepable();
        kept.write().extend(item);
    };
    let table = move || {
        let groups = groups.read();
        let all = Vec::from_iter(groups.iter().flatten());
        let table = board
            .studying
            .with_run(|run| over_time::table(run, &all, board.doc.units()));
        table.unwrap_or_else(empty_table)
    };
    view! {
        <div class="controls keeping on-screen">
            <Show when=move || keepable().is_some()>
                <Button label="Keep on the plot" on_press=keep />
            </Show>
            <Show when=move || !kept.read().is_empty()>
                <Button label="Clear the plot" on_press=move || kept.set(Vec::new()) />
            </Show>
            <Show when=move || board.selected().is_none() && kept.read().is_empty()>
                <span class="note">"Click a node or a link for its plot."</span>
            </Show>
            <figure>
                <TableCaption caption="Plotted values" whole=table />
            </figure>
        </div>
    }
}

#[component]
fn RunChart(groups: Groups, index: usize) -> impl IntoView {
    let board = use_board();
    let canvas = move || -> Option<Canvas> { board.side_room(groups.read().len()) };
    let figure = LiveFigure::new(move || {
        let canvas = canvas()?;
        let groups = groups.read();
        let group = groups.get(index)?;
        board
            .studying
            .with_run(|run| over_time::chart(run, group, canvas))
    });
    let marks = Signal::derive(move || {
        let (axes, size) = figure.with(|figure| Some((figure.frame?, figure.size)))?;
        let frame = board.moment.frame.get();
        let time = board
            .studying
            .with_run(|run| Some(run.frames.get(frame)?.time))??;
        Some(over_time::cursor(
            groups.read().get(index)?,
            (frame, time),
            axes,
            size,
        ))
    });
    let jump = move |event: web_sys::MouseEvent| {
        if let Some((axes, (width, _))) = figure.with(|figure| Some((figure.frame?, figure.size))) {
            let (time, _) = axes.value(gesture::position(&event, width));
            board.moment.time.set(Some(time.max(0.0)));
        }
    };
    view! {
        <Captioned title=figure.title()>
            <div class="stage" on:click=jump>
                <Picture figure />
                <Layer over=figure class="marks" marks />
            </div>
        </Captioned>
    }
}
