//! A scrolling window onto a table of any length. Only the rows in view exist on the page.

use leptos::html;
use leptos::prelude::*;
use std::ops::Range;

/// In pixels, as `www/forms.css` sets it.
const ROW_HEIGHT: f64 = 30.0;
const ROWS_IN_VIEW: usize = 14;
/// Rows drawn out of view, so that scrolling shows no gap.
const SPARE_ABOVE: usize = 3;
const SPARE_BELOW: usize = 5;

/// Which rows of a table are to be drawn.
#[derive(Clone, Copy)]
pub struct RowWindow {
    pub drawn: Memo<Range<usize>>,
    node: NodeRef<html::Div>,
    top_row: RwSignal<usize>,
    count: Signal<usize>,
}

impl RowWindow {
    pub fn new(count: Signal<usize>) -> RowWindow {
        let top_row = RwSignal::new(0usize);
        let drawn = Memo::new(move |_| {
            let top = top_row.get().min(count.get().saturating_sub(ROWS_IN_VIEW));
            let first = top.saturating_sub(SPARE_ABOVE);
            first..(first + SPARE_ABOVE + ROWS_IN_VIEW + SPARE_BELOW).min(count.get())
        });
        RowWindow {
            drawn,
            node: NodeRef::new(),
            top_row,
            count,
        }
    }

    /// Scrolls `row` to the middle, unless it is in view.
    pub fn reveal(self, row: usize) {
        let top = self.top_row.get_untracked();
        if !(top..top + ROWS_IN_VIEW - 1).contains(&row)
            && let Some(node) = self.node.get_untracked()
        {
            let top = row.saturating_sub(ROWS_IN_VIEW / 2);
            self.top_row.set(top);
            request_animation_frame(move || node.set_scroll_top((top as f64 * ROW_HEIGHT) as i32));
        }
    }
}

/// Wraps a table, with room above and below for the rows that are left out.
#[component]
pub fn Scroller(rows: RowWindow, #[prop(into)] label: String, children: Children) -> impl IntoView {
    let height = |rows: usize| format!("{}px", rows as f64 * ROW_HEIGHT);
    let above = move || height(rows.drawn.get().start);
    let below = move || height(rows.count.get().saturating_sub(rows.drawn.get().end));
    let scroll = move |event| {
        let pixels = f64::from(event_target::<web_sys::Element>(&event).scroll_top());
        rows.top_row.try_set((pixels / ROW_HEIGHT) as usize);
    };
    view! {
        <div
            class="scroll window"
            node_ref=rows.node
            tabindex="0"
            role="group"
            aria-label=label
            on:scroll=scroll
        >
            <div style:padding-top=above style:padding-bottom=below>
                {children()}
            </div>
        </div>
    }
}
