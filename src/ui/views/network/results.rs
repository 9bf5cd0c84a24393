//! The tables of results: sortable, and holding only the rows in view.

use super::board::{Board, use_board};
use crate::explain::network::tables;
use crate::math::order::Order;
use crate::network::Solution;
use crate::plot::scene::Item;
use crate::ui::browser;
use crate::ui::components::{ForRange, RowWindow, Scroller, TableCaption, TableRows, empty_table};
use crate::units::{Units, clock};
use crate::working::Table;
use leptos::prelude::*;

/// The most characters in an id that leaves a phone room for every column.
const SHORT_ID: usize = 4;

/// What a table has a row for.
#[derive(Clone, Copy, PartialEq)]
pub enum Elements {
    Links,
    Nodes,
}

impl Elements {
    fn caption(self) -> &'static str {
        match self {
            Elements::Links => "Flows",
            Elements::Nodes => "Heads and pressures",
        }
    }

    fn item(self, index: usize) -> Item {
        match self {
            Elements::Links => Item::Link(index),
            Elements::Nodes => Item::Node(index),
        }
    }

    fn count(self, solved: &Solution) -> usize {
        match self {
            Elements::Links => solved.network.links.len(),
            Elements::Nodes => solved.network.nodes.len(),
        }
    }

    fn description(self, solved: &Solution, index: usize) -> &str {
        let network = &solved.network;
        network.text(match self {
            Elements::Links => network.links[index].description,
            Elements::Nodes => network.nodes[index].description,
        })
    }

    /// Flows take the unit that suits the whole network, so that it does not change on scrolling.
    fn table(self, solved: &Solution, rows: &[usize], units: Units) -> Table {
        let units = units.for_flows(solved.flows().iter().copied());
        let table = match self {
            Elements::Links => tables::links(solved, rows, units),
            Elements::Nodes => tables::nodes(solved, rows, units),
        };
        let description = |index: usize| self.description(solved, index);
        if (0..self.count(solved)).all(|index| description(index).is_empty()) {
            return table;
        }
        table.text("Description", rows.iter().copied().map(description))
    }
}

/// The column by which a table is sorted.
#[derive(Clone, PartialEq)]
struct Sort {
    head: String,
    descending: bool,
}

fn number_under(head: &str, solved: &Solution, index: usize) -> Option<f64> {
    match head {
        "Flow" => Some(solved.flows()[index]),
        "Velocity" => solved.velocity(index),
        "Head loss" => Some(solved.loss(index)),
        "Elevation" => Some(solved.network.nodes[index].elevation),
        "Outflow" => Some(solved.solved.outflows[index]),
        "Head" => solved.head(index),
        "Pressure" => solved.pressure(index),
        "Node" | "Link" | "From" | "To" | "Status" | "Description" => None,
        _ => solved.quality.get(index).copied(),
    }
}

fn text_under<'a>(head: &str, solved: &'a Solution, elements: Elements, index: usize) -> &'a str {
    let network = &solved.network;
    match head {
        "Link" => network.link_id(index),
        "Node" => network.node_id(index),
        "From" => network.node_id(network.links[index].ends[0] as usize),
        "To" => network.node_id(network.links[index].ends[1] as usize),
        "Status" => solved.solved.states[index].name(),
        "Description" => elements.description(solved, index),
        _ => "",
    }
}

/// The indices of the elements, in the order of their rows.
fn row_order(solved: &Solution, elements: Elements, sort: Option<Sort>) -> Vec<usize> {
    let mut order = Vec::from_iter(0..elements.count(solved));
    let Some(Sort { head, descending }) = sort else {
        return order;
    };
    let number = |index: &usize| number_under(&head, solved, *index).unwrap_or(f64::NEG_INFINITY);
    let text = |index: &usize| text_under(&head, solved, elements, *index);
    let numbers = Vec::from_iter(order.iter().map(number));
    let texts = Vec::from_iter(order.iter().map(text));
    order.order_by(|&a, &b| {
        // Shorter ids first puts P9 before P10.
        let by_text = || (texts[a].len(), texts[a]).cmp(&(texts[b].len(), texts[b]));
        numbers[a].total_cmp(&numbers[b]).then_with(by_text)
    });
    if descending {
        order.reverse();
    }
    order
}

fn has_long_ids(solved: &Solution) -> bool {
    let network = &solved.network;
    let nodes = network.nodes.iter().map(|node| node.id);
    let mut ids = nodes.chain(network.links.iter().map(|link| link.id));
    ids.any(|id| network.text(id).chars().count() > SHORT_ID)
}

fn with_debounced<T>(board: Board, read: impl FnOnce(&Solution) -> T) -> Option<T> {
    board.debounced()?.network().map(read)
}

/// A table of results. A click on a row selects its element.
#[component]
pub fn ResultsTable(elements: Elements) -> impl IntoView {
    let board = use_board();
    let doc = board.doc;
    let sort = RwSignal::new(None);
    let order = Memo::new(move |_| {
        with_debounced(board, |solved| row_order(solved, elements, sort.get())).unwrap_or_default()
    });
    let count = Signal::derive(move || order.read().len());
    let rows = RowWindow::new(count);
    let table_of = move |rows: &[usize]| {
        with_debounced(board, |solved| elements.table(solved, rows, doc.units()))
            .unwrap_or_else(empty_table)
    };
    let table = Memo::new(move |_| {
        let drawn = rows.drawn.get();
        table_of(order.read().get(drawn).unwrap_or_default())
    });
    let columns = Memo::new(move |_| 0..table.read().columns.len());
    let select = move |event: web_sys::MouseEvent| {
        board.select(clicked_index(&event).map(|index| elements.item(index)));
    };
    let caption = Signal::derive(move || {
        let frame = board.moment.rested_frame.get();
        match board
            .studying
            .with_run(|run| Some(run.frames.get(frame)?.time))
            .flatten()
        {
            Some(time) => format!("{} at {}", elements.caption(), clock::show(time)),
            None => elements.caption().into(),
        }
    });
    // A phone then leaves out the columns that only repeat the inputs.
    let has_long_ids = move || with_debounced(board, has_long_ids).unwrap_or(false);
    view! {
        <figure class="table" class:nodes=elements == Elements::Nodes class:long-ids=has_long_ids>
            <TableCaption caption whole=move || table_of(&order.get()) />
            <Scroller rows label=elements.caption()>
                <table class="results" aria-rowcount=move || count.get() + 1>
                    <thead>
                        <tr>
                            <ForRange range=columns let:index>
                                <SortingHead table index sort />
                            </ForRange>
                        </tr>
                    </thead>
                    <tbody on:click=select>
                        <TableRows table />
                    </tbody>
                </table>
            </Scroller>
        </figure>
    }
}

/// The index of the element whose row was clicked. A row's part is such as `link-12`.
fn clicked_index(event: &web_sys::Event) -> Option<usize> {
    let part = browser::closest(event, "[data-part]")?.get_attribute("data-part")?;
    part.rsplit('-').next()?.parse().ok()
}

/// The head of the column at `index`. It sorts by that column, and a second press reverses.
#[component]
fn SortingHead(table: Memo<Table>, index: usize, sort: RwSignal<Option<Sort>>) -> impl IntoView {
    let column = Memo::new(move |_| table.read().columns.get(index).cloned());
    let head = move || column.get().map(|column| column.head).unwrap_or_default();
    let own_sort = move || sort.get().filter(|sort| sort.head == head());
    let direction = move || {
        let descending = own_sort()?.descending;
        Some(if descending {
            "descending"
        } else {
            "ascending"
        })
    };
    let press = move |_| {
        sort.set(Some(Sort {
            head: head(),
            descending: own_sort().is_some_and(|sort| !sort.descending),
        }));
    };
    let is_numeric = move || column.get().is_some_and(|column| column.numeric);
    view! {
        <th scope="col" class:number=is_numeric aria-sort=direction>
            <button type="button" on:click=press>
                {head}
                " "
                <small>{move || column.get().map(|column| column.unit)}</small>
            </button>
        </th>
    }
}
