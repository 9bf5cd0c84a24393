//! Tables of results. Rows and cells keep their elements, so only text that changes is touched.

use super::actions::{PageActions, TableRoom};
use super::buttons::Button;
use super::lists::{ForIndex, ForRange};
use crate::formats::csv;
use crate::ui::browser;
use crate::units::Units;
use crate::units::print::plain;
use crate::working::{Column, Table};
use leptos::prelude::*;

/// What stands in for a table while there is none.
pub fn empty_table() -> Table {
    Table::new("", Units::default())
}

/// The table as a spreadsheet wants it: units in the heads, and numbers unrounded.
fn spreadsheet_rows(table: &Table) -> Vec<Vec<String>> {
    let heads = table.heads().into_iter().map(|head| head.replace('_', ""));
    let mut rows = vec![heads.collect()];
    for row in 0..table.rows() {
        let text = |column: &Column| match column.cells.get(row) {
            Some(cell) => match cell.value {
                Some(value) => plain(value, 10),
                None => cell.text.clone(),
            },
            None => String::new(),
        };
        rows.push(table.columns.iter().map(text).collect());
    }
    rows
}

/// The program's own text, in which `_` starts a subscript that runs to the end of the word.
#[component]
pub fn Subscripted(#[prop(into)] text: String) -> impl IntoView {
    let mut parts = text.split('_');
    let start = parts.next().unwrap_or_default().to_owned();
    let subscript = |part: &str| {
        let end = part.find(|c: char| !c.is_alphanumeric());
        let (below, rest) = part.split_at(end.unwrap_or(part.len()));
        view! {
            <sub>{below.to_owned()}</sub>
            {rest.to_owned()}
        }
    };
    (start, parts.map(subscript).collect_view())
}

/// A table's caption, with its Copy and CSV buttons.
#[component]
pub fn TableCaption(
    #[prop(into)] caption: Signal<String>,
    /// Gives the whole table, when a button is pressed.
    #[prop(into)]
    whole: Callback<(), Table>,
) -> impl IntoView {
    let actions = expect_context::<PageActions>();
    let text = move |separator| csv::write(&spreadsheet_rows(&whole.run(())), separator);
    let save = move || {
        let name = browser::file_name(&caption.get(), "table") + ".csv";
        // The mark tells a spreadsheet that the file is UTF-8.
        browser::download(&name, "text/csv", &format!("\u{feff}{}", text(b',')));
    };
    view! {
        <figcaption>
            <span>{move || caption.get()}</span>
            <span class="tools">
                <Button label="Copy" on_press=move || actions.copy_table.run(text(b'\t')) />
                <Button label="CSV" on_press=save />
            </span>
        </figcaption>
    }
}

/// The row of column heads, with their units.
#[component]
pub fn TableHead(#[prop(into)] table: Signal<Table>) -> impl IntoView {
    let without_cells = |column: &Column| Column {
        head: column.head.clone(),
        cells: Vec::new(),
        ..*column
    };
    let columns =
        Memo::new(move |_| Vec::from_iter(table.read().columns.iter().map(without_cells)));
    let head = |column: Column| {
        let unit = (!column.unit.is_empty()).then(|| (" ", view! { <small>{column.unit}</small> }));
        view! {
            <th scope="col" class=column.numeric.then_some("number")>
                <Subscripted text=column.head />
                {unit}
            </th>
        }
    };
    view! {
        <thead>
            <tr>{move || columns.get().into_iter().map(head).collect_view()}</tr>
        </thead>
    }
}

/// The rows of a table's body.
#[component]
pub fn TableRows(#[prop(into)] table: Signal<Table>) -> impl IntoView {
    let rows = Memo::new(move |_| 0..table.read().rows());
    let numeric = Memo::new(move |_| {
        let table = table.read();
        Vec::from_iter(table.columns.iter().map(|column| column.numeric))
    });
    view! {
        <ForRange range=rows let:row>
            <TableRow table row numeric />
        </ForRange>
    }
}

#[component]
fn TableRow(
    table: Signal<Table>,
    row: usize,
    /// Whether each column holds numbers.
    numeric: Memo<Vec<bool>>,
) -> impl IntoView {
    let part = move || table.read().parts.get(row).cloned();
    let is_sum = move || {
        let table = table.read();
        table.summed && row + 1 == table.rows() && row >= table.parts.len()
    };
    let cell = move |(column, numeric): (usize, bool)| {
        let text = move || table.read().row(row).nth(column).unwrap_or("").to_owned();
        view! { <td class=numeric.then_some("number")>{text}</td> }
    };
    view! {
        <tr data-part=part class:sum=is_sum>
            {move || numeric.get().into_iter().enumerate().map(cell).collect_view()}
        </tr>
    }
}

/// A captioned table, in several parts if it is too wide for the screen.
#[component]
pub fn DataTable(#[prop(into)] table: Signal<Table>) -> impl IntoView {
    let caption = Memo::new(move |_| table.read().caption.clone());
    let TableRoom(room) = expect_context();
    let parts = Signal::from(Memo::new(move |_| table.read().in_parts(room.get())));
    view! {
        <figure class="table">
            <TableCaption caption whole=move || table.get() />
            <div class="scroll" tabindex="0" role="group" aria-label=move || caption.get()>
                <ForIndex each=parts let:table>
                    <table>
                        <TableHead table />
                        <tbody>
                            <TableRows table />
                        </tbody>
                    </table>
                </ForIndex>
            </div>
        </figure>
    }
}

/// One table after another.
#[component]
pub fn Tables(#[prop(into)] tables: Signal<Vec<Table>>) -> impl IntoView {
    view! {
        <ForIndex each=tables let:table>
            <DataTable table />
        </ForIndex>
    }
}
