//! A table of any length, which makes only the rows that are in view.

use super::scroller::{RowWindow, Scroller};
use super::table::{TableCaption, TableHead, TableRows};
use crate::working::Table;
use leptos::prelude::*;

#[component]
pub fn LongTable(
    #[prop(into)] caption: Signal<String>,
    /// The indices of what it lists, in the order of the rows.
    order: Memo<Vec<usize>>,
    /// Gives the table of some of them.
    table_of: Callback<Vec<usize>, Table>,
) -> impl IntoView {
    let count = Signal::derive(move || order.read().len());
    let rows = RowWindow::new(count);
    let table = Memo::new(move |_| {
        let drawn = order
            .read()
            .get(rows.drawn.get())
            .unwrap_or_default()
            .to_vec();
        table_of.run(drawn)
    });
    view! {
        <figure class="table">
            <TableCaption caption whole=move || table_of.run(order.get()) />
            <Scroller rows label=caption.get_untracked()>
                <table aria-rowcount=move || count.get() + 1>
                    <TableHead table />
                    <tbody>
                        <TableRows table />
                    </tbody>
                </table>
            </Scroller>
        </figure>
    }
}
