//! One cell of an editable table.

use crate::forms::grid::{Column, Grid};
use crate::ui::browser;
use crate::ui::components::{OwnForm, TextBox};
use crate::ui::state::{files, use_app, use_doc};
use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlElement, KeyboardEvent};

/// How many rows Enter passes over in search of a cell: a pump has none under "L".
const MOST_SKIPPED: usize = 5;

/// A name longer than this may be cut short on a phone.
const LONGEST_WHOLE: usize = 5;

fn selector(grid: &Grid, row: usize, column: &Column) -> String {
    format!("table [data-path=\"{}\"]", grid.cell_path(row, column))
}

pub fn focus_cell(grid: &Grid, row: usize, column: &Column) {
    browser::focus_soon(selector(grid, row, column));
}

/// Moves the focus now, so that the next key already goes there. False if the cell is not drawn.
fn enter_cell(grid: &Grid, row: usize, column: &Column) -> bool {
    let found = document().query_selector(&selector(grid, row, column));
    let cell = found.ok().flatten();
    let cell = cell.as_ref().and_then(JsCast::dyn_ref::<HtmlElement>);
    cell.is_some_and(|cell| cell.focus().is_ok())
}

/// Down the column, and from its foot to the top of the next.
fn enter_next_cell(grid: &Grid, row: usize, index: usize) {
    let mut first = row + 1;
    for column in grid.columns.iter().skip(index) {
        if (first..=first + MOST_SKIPPED).any(|row| enter_cell(grid, row, column)) {
            return;
        }
        first = 0;
    }
}

/// Moves to another cell, if that is what the key asks for. `index` is the place of the column.
fn move_focus(event: &KeyboardEvent, grid: &Grid, row: usize, index: usize) {
    let Some(column) = grid.columns.get(index) else {
        return;
    };
    match event.key().as_str() {
        "ArrowUp" => focus_cell(grid, row.saturating_sub(1), column),
        "ArrowDown" => focus_cell(grid, row + 1, column),
        "Enter" => enter_next_cell(grid, row, index),
        _ => return,
    }
    event.prevent_default();
}

/// What is being pasted, if it is more than one cell.
fn pasted_table(event: &ClipboardEvent) -> Option<String> {
    let text = event.clipboard_data()?.get_data("text/plain").ok()?;
    text.trim().contains(['\t', '\n', '\r']).then_some(text)
}

/// A cell, which is empty if its column does not apply to its item.
#[component]
pub fn GridCell(
    grid: Memo<Grid>,
    row: usize,
    /// The place of `column` in the grid.
    index: usize,
    column: Column,
    /// The row's value in the document.
    item: Memo<Option<Value>>,
    /// The unit of a bare number.
    unit: Signal<&'static str>,
) -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    let noun = grid.read_untracked().noun;
    let label = StoredValue::new(format!("{}, {noun} {}", column.name, row + 1));
    let path = StoredValue::new(grid.read_untracked().cell_path(row, &column));
    let column = StoredValue::new(column);
    let content = Memo::new(move |_| {
        let grid = grid.read();
        let column = column.read_value();
        let item = item.read();
        let item = item.as_ref().filter(|item| grid.applies(item, &column))?;
        let converts = doc.display.converts(&path.read_value());
        Some(grid.text(item, &column, unit.get(), doc.units(), converts))
    });
    let text = Signal::derive(move || content.get().unwrap_or_default());
    // Why what was typed has not gone into the document.
    let refusal = RwSignal::new(None::<String>);
    let fault = Signal::derive(move || refusal.get().or_else(|| doc.fault(&path.read_value())));
    let on_input = Callback::new(move |typed: String| {
        let column = column.get_value();
        let edits = grid
            .read()
            .set(&doc.problem(), row, &column, &typed, unit.get());
        refusal.set(edits.as_ref().err().map(ToString::to_string));
        if let Ok(edits) = edits {
            doc.adjust(&path.get_value(), edits);
        }
    });
    let paste = move |event: ClipboardEvent| {
        if let Some(text) = pasted_table(&event) {
            event.prevent_default();
            doc.note_command();
            files::take_table(app, doc, &grid.get(), &text, Some((row, index)));
        }
    };
    let key = move |event| move_focus(&event, &grid.get(), row, index);
    // The style sheet makes the box wide enough for this many characters.
    let length = move || text.read().chars().count().to_string();
    let is_long = move || text.read().len() > LONGEST_WHOLE;
    view! {
        <td
            class:number=column.read_value().field.is_some()
            class:long=is_long
            on:paste=paste
            on:keydown=key
            on:focusout=move |_| refusal.set(None)
            style=("--length", length)
        >
            <Show when=move || content.read().is_some()>
                <OwnForm>
                    <TextBox
                        label=label.get_value()
                        path=path.get_value()
                        text
                        fault
                        commands=doc.commands
                        on_input
                    />
                </OwnForm>
            </Show>
        </td>
    }
}
