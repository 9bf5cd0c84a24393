//! An editable table over a list in the document.

use super::grid_cell::{GridCell, focus_cell};
use crate::forms::grid::{Column, Grid, is_unfinished};
use crate::ui::components::{
    Button, FileButton, ForRange, IconButton, Keyed, RowWindow, Scroller, Subscripted,
};
use crate::ui::state::{Doc, files, use_app, use_doc};
use crate::ui::views::distinct::distinct;
use crate::ui::views::encoding::EncodingNotice;
use crate::units::Units;
use leptos::prelude::*;
use std::collections::BTreeMap;

/// The unit of a bare number in each column, by the column's key.
type ColumnUnits = BTreeMap<&'static str, &'static str>;

/// The units of the columns, and the circumstances in which they were chosen.
#[derive(PartialEq)]
struct UnitChoice {
    columns: ColumnUnits,
    shown: Units,
    commands: u32,
}

fn has_focus_in(grid: &Grid) -> bool {
    let focus = document().active_element();
    let path = focus.and_then(|focus| focus.get_attribute("data-path"));
    path.is_some_and(|path| path.starts_with(&grid.path))
}

/// A column keeps its unit while the grid is being typed in, even if its first cell is emptied.
fn use_column_units(doc: Doc, grid: Memo<Grid>) -> Signal<ColumnUnits> {
    let choice = Memo::new(move |before: Option<&UnitChoice>| {
        let grid = grid.read();
        let problem = doc.problem();
        let shown = doc.units();
        let converted = doc.display.converted.get();
        let commands = doc.commands.get();
        let kept = before.filter(|before| {
            before.shown == shown && before.commands == commands && has_focus_in(&grid)
        });
        let mut columns = ColumnUnits::new();
        for column in &grid.columns {
            let unit = match kept.and_then(|kept| kept.columns.get(column.key)) {
                Some(unit) => unit,
                None => grid.unit(&problem, column, shown, converted),
            };
            columns.insert(column.key, unit);
        }
        UnitChoice {
            columns,
            shown,
            commands,
        }
    });
    distinct(move || choice.read().columns.clone())
}

fn unit_of(units: Signal<ColumnUnits>, column: &Column) -> Signal<&'static str> {
    let key = column.key;
    Signal::derive(move || units.read().get(key).copied().unwrap_or(""))
}

/// The row of a grid that the selected element is, if it is one.
fn selected_row(doc: Doc, grid: &Grid) -> Option<usize> {
    let selected = doc.selected.get()?;
    let index = selected.strip_prefix(&grid.path)?.strip_prefix('/')?;
    index.parse().ok()
}

/// The table, its fault and its buttons.
#[component]
pub fn GridRow(grid: Memo<Grid>) -> impl IntoView {
    let doc = use_doc();
    let Grid { path, caption, .. } = grid.get_untracked();
    let count = distinct(move || doc.problem().list(&grid.read().path).len());
    let rows = RowWindow::new(count);
    let units = use_column_units(doc, grid);
    Effect::new(move || {
        if let Some(row) = selected_row(doc, &grid.read_untracked()) {
            rows.reveal(row);
        }
    });
    let fault = move || {
        let error = doc.solving.error.get()?;
        let is_here = error.path.starts_with(&grid.read().path) && count.get() > 0;
        let is_fault = error.code != "no_solution" && !is_unfinished(&doc.problem(), &error);
        (is_here && is_fault).then_some(error.message)
    };
    view! {
        <Scroller rows label=caption>
            <table class="grid" aria-rowcount=move || count.get() + 1>
                <thead>
                    <Keyed value=grid.into() let:grid>
                        <Heads grid units />
                    </Keyed>
                </thead>
                <tbody>
                    <ForRange range=rows.drawn let:row>
                        <ItemRow grid row units />
                    </ForRange>
                </tbody>
            </table>
        </Scroller>
        <p class="fault">{fault}</p>
        <GridButtons grid rows />
        <EncodingNotice table=path />
    }
}

#[component]
fn Heads(grid: Grid, units: Signal<ColumnUnits>) -> impl IntoView {
    let head = |column: &Column| {
        let unit = unit_of(units, column);
        view! {
            <th scope="col" class=column.field.map(|_| "number") title=column.name>
                <span>
                    <Subscripted text=column.head />
                </span>
                " "
                <small>{move || unit.get()}</small>
            </th>
        }
    };
    let heads = grid.columns.iter().map(head).collect_view();
    view! {
        <tr>
            {heads}
            <td class="tools" class:two=grid.is_network() />
        </tr>
    }
}

/// The part of the picture that a row stands for, if any.
fn part(grid: &Grid, row: usize) -> Option<String> {
    if grid.is_network() {
        Some(format!("{}-{row}", grid.noun))
    } else if grid.noun != "row" || grid.caption == "Stations" {
        Some(format!("part-{row}"))
    } else {
        None
    }
}

/// One item of the list.
#[component]
fn ItemRow(grid: Memo<Grid>, row: usize, units: Signal<ColumnUnits>) -> impl IntoView {
    let doc = use_doc();
    let first = grid.get_untracked();
    let name = format!("{} {}", first.noun, row + 1);
    let pointer = StoredValue::new(format!("{}/{row}", first.path));
    let item = doc.document.watch(pointer.get_value());
    let is_selected = move || doc.selected.get() == Some(pointer.get_value());
    let columns = move || grid.get().columns.into_iter().enumerate();
    let cell = move |(index, column): (usize, Column)| {
        let unit = unit_of(units, &column);
        view! { <GridCell grid row index column item unit /> }
    };
    let inspect = first.is_network().then(|| {
        let label = format!("All settings of {name}");
        view! { <IconButton icon="next" label on_press=move || doc.inspect(pointer.get_value()) /> }
    });
    let remove = move || doc.edit_with(|now| grid.read().remove(now.problem, row));
    view! {
        <tr data-part=part(&first, row) class:chosen=is_selected>
            <For each=columns key=|(index, column)| (*index, column.key) children=cell />
            <td class="tools">
                {inspect}
                <IconButton icon="close" label=format!("Remove {name}") on_press=remove />
            </td>
        </tr>
    }
}

#[component]
fn GridButtons(grid: Memo<Grid>, rows: RowWindow) -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    let Grid { noun, caption, .. } = grid.get_untracked();
    let add_row = move || {
        doc.edit_with(|now| grid.read().add(now));
        let grid = grid.get();
        let last = doc.problem().list(&grid.path).len().saturating_sub(1);
        rows.reveal(last);
        focus_cell(&grid, last, &grid.columns[0]);
    };
    let add = (noun != "pin").then(|| {
        view! { <Button label=format!("Add a {noun}") on_press=add_row /> }
    });
    let open = (noun != "pin" && noun != "category").then(|| {
        view! {
            <FileButton
                label="Open a table…"
                description=format!("Open a table of {}", caption.to_lowercase())
                on_pick=Callback::new(move |file| files::open_table(app, doc, grid.get(), file))
            />
        }
    });
    view! { <div class="buttons">{add}{open}</div> }
}
