//! The controls above and below the drawing.

use super::board::{Board, use_board};
use super::editing;
use super::tools::TOOLS;
use crate::forms::network::Study;
use crate::forms::network_edits;
use crate::plot::scene::{Item, Measure};
use crate::ui::components::{Segments, Select, TextBox, ZoomButtons};
use crate::ui::state::use_app;
use crate::words::excerpt;
use leptos::prelude::*;

#[component]
pub fn ToolPicker() -> impl IntoView {
    let board = use_board();
    view! {
        <div class="controls tools">
            <Segments
                label="Drawing tool"
                options=TOOLS.iter().map(|button| button.name).collect()
                chosen=Signal::derive(move || board.tool.get().index())
                on_choose=Callback::new(move |index: usize| board.choose_tool(TOOLS[index].tool))
            />
        </div>
    }
}

/// Search, colour and zoom.
#[component]
pub fn ViewControls() -> impl IntoView {
    let board = use_board();
    let colourings = Signal::derive(move || {
        let has_quality = board
            .studying
            .with_run(|run| !run.frames[0].quality.is_empty());
        let offered = Measure::ALL
            .into_iter()
            .filter(|(_, measure)| *measure != Measure::Quality || has_quality == Some(true));
        let has_own = matches!(
            board.study.get(),
            Study::Sizing | Study::FireFlow | Study::Closures | Study::Transient
        );
        let names = [if has_own { "The study" } else { "No colours" }]
            .into_iter()
            .chain(offered.map(|(name, _)| name));
        Vec::from_iter(names.map(String::from))
    });
    let colour = Callback::new(move |option: usize| board.measure.set(option.checked_sub(1)));
    view! {
        <div class="controls under">
            <Search />
            <Select
                label="Colour by"
                options=colourings
                chosen=Signal::derive(move || board.measure.get().map_or(0, |index| index + 1))
                on_choose=colour
            />
            <ZoomButtons
                on_zoom=Callback::new(move |ratio| board.zoom(ratio))
                reset_label="Fit the network to the picture"
                on_reset=move || board.placed_camera.set(None)
            />
        </div>
    }
}

/// The element with this id. If a node and a link share it, a second search finds the link.
fn find(board: Board, id: &str) -> Option<Item> {
    let problem = board.doc.problem();
    let node = network_edits::find(&problem, "/nodes", id).map(Item::Node);
    let link = network_edits::find(&problem, "/links", id).map(Item::Link);
    if node == board.selected() {
        link.or(node)
    } else {
        node.or(link)
    }
}

/// Selects the element with an id, and brings it into view.
#[component]
fn Search() -> impl IntoView {
    let notices = use_app().notices;
    let board = use_board();
    let query = RwSignal::new(String::new());
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let query = query.get();
        let id = query.trim();
        let Some(item) = find(board, id) else {
            return notices.say(format!("There is no node or link “{}”.", excerpt(id)));
        };
        match item {
            Item::Node(node) => editing::pick_node(board, node),
            Item::Link(_) => board.select(Some(item)),
        }
        board.bring_into_view(item);
    };
    view! {
        <form on:submit=submit>
            <TextBox
                label="Find by id"
                hint="Find by id"
                text=query
                on_input=Callback::new(move |text| query.set(text))
            />
        </form>
    }
}
