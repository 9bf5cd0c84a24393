//! One cell of an editable table.

use crate::forms::grid::{Column, Grid};
use crate::ui::browser;
use crate::ui::components::{OwnForm, TextBox};
use crate::ui::state::{files, use_app, use_doc};
use leptos::prelude::*;
use serde_json::Value;
use web_sys::{ClipboardEvent, KeyboardEvent};

pub fn focus_cell(grid: &Grid, row: usize, column: &Column) {
    let path = grid.cell_path(row, column);
    browser::focus_soon(format!("table [data-path=\"{path}\"]"));
}

/// Moves up or down the column, if that is what the key asks for.
fn move_focus(event: &KeyboardEvent, grid: &Grid, row: usize, column: &Column) {
    let target = match event.key().as_str() {
        "ArrowUp" => row.saturating_sub(1),
        "ArrowDown" | "Enter" => row + 1,
        _ => return,
    };
    event.prevent_default();
    focus_cell(grid, target, column);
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
    let class = column.field.map(|_| "number");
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
    let key = move |event| move_focus(&event, &grid.read(), row, &column.read_value());
    view! {
        <td class=class on:paste=paste on:keydown=key on:focusout=move |_| refusal.set(None)>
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
