//! The tray that unfolds beside the number being edited: its slider, and What if.
//!
//! Nothing may move from under a pointer. So a tray unfolds only once a press is over, it stays
//! until another unfolds, and it takes whichever side of its row leaves that row where it is.

use crate::forms::Row;
use crate::problem::field::Field;
use crate::problem::reader::Input;
use crate::ui::browser;
use crate::ui::components::{Button, Keyed};
use crate::ui::state::{Dialog, use_app, use_doc};
use crate::ui::views::input_slider::InputSlider;
use leptos::prelude::*;
use web_sys::{Element, Event};

/// The number that a row's tray is for.
#[derive(Clone, PartialEq)]
struct Entered {
    path: String,
    field: &'static Field,
    is_above: bool,
}

type RowTray = RwSignal<Option<Entered>>;

/// The one tray of a form that is unfolded.
#[derive(Clone, Copy)]
pub struct OpenTray(StoredValue<Option<RowTray>>);

impl OpenTray {
    pub fn provide() {
        provide_context(OpenTray(StoredValue::new(None)));
    }

    fn move_to(self, tray: RowTray, entered: Entered) {
        if let Some(before) = self.0.get_value() {
            before.try_set(None);
        }
        self.0.set_value(Some(tray));
        tray.set(Some(entered));
    }
}

/// The field of the box at `path`, if it is one of the row's numbers.
fn field_at(row: &Row, path: &str) -> Option<&'static Field> {
    match row {
        Row::Quantity { field, .. } => Some(field),
        Row::Grid(grid) => {
            let (_, key) = path.strip_prefix(&grid.path)?.get(1..)?.split_once('/')?;
            grid.columns.iter().find(|column| column.key == key)?.field
        }
        _ => None,
    }
}

/// The box that an event is in, or whose name it is on.
fn box_of(event: &Event) -> Option<Element> {
    if browser::closest(event, ".name").is_some() {
        let row = browser::closest(event, ".field")?;
        return row.query_selector("input[data-path]").ok()?;
    }
    browser::closest(event, "input[data-path]")
}

fn top_of(element: &Element) -> f64 {
    element.get_bounding_client_rect().top()
}

/// Whether the tray that is about to fold is in view above `entry`, and so would pull it up.
fn is_under_open_tray(entry: &Element) -> bool {
    let is_above = |tray: &Element| (0.0..top_of(entry)).contains(&top_of(tray));
    browser::all(".tray").iter().any(is_above)
}

/// Scrolls away any movement of `entry` that the next frame would show.
fn hold_in_place(entry: Element) {
    let top = top_of(&entry);
    request_animation_frame(move || {
        if let Ok(Some(panel)) = entry.closest(".inputs") {
            panel.scroll_by_with_x_and_y(0.0, top_of(&entry) - top);
            window().scroll_by_with_x_and_y(0.0, top_of(&entry) - top);
        }
    });
}

/// A row of numbers, with the tray of whichever was entered last.
#[component]
pub fn WithTray(row: Signal<Row>, children: Children) -> impl IntoView {
    let open = expect_context::<OpenTray>();
    let tray: RowTray = RwSignal::new(None);
    let enter = move |event: &Event| {
        let Some(entry) = box_of(event) else {
            return;
        };
        let path = entry.get_attribute("data-path").unwrap_or_default();
        let before = tray.get_untracked();
        let is_open = before.as_ref().is_some_and(|before| before.path == path);
        let Some(field) = field_at(&row.get_untracked(), &path).filter(|_| !is_open) else {
            return;
        };
        let is_above = match before {
            Some(before) => before.is_above,
            None => event.type_() == "click" && is_under_open_tray(&entry),
        };
        hold_in_place(entry);
        let entered = Entered {
            path,
            field,
            is_above,
        };
        open.move_to(tray, entered);
    };
    let contents = |entered: Option<Entered>| entered.map(|entered| view! { <Tray entered /> });
    view! {
        <div
            class="with-tray"
            class:open=move || tray.read().is_some()
            on:click=move |event| enter(&event)
            on:keyup=move |event| enter(&event)
        >
            {children()}
            <Keyed value=tray.into() children=contents />
        </div>
    }
}

#[component]
fn Tray(entered: Entered) -> impl IntoView {
    let notices = use_app().notices;
    let doc = use_doc();
    let Entered {
        path,
        field,
        is_above,
    } = entered;
    let input = Input {
        path: path.clone(),
        field,
        value: 0.0,
    };
    let name = input.name(&doc.document.problem.read_untracked());
    let what_if = move || notices.open(Dialog::WhatIf(doc.kind, input.path.clone()));
    view! {
        <div class="tray" class:above=is_above>
            <InputSlider path field name=format!("Slide: {name}") />
            <Button label="What if…" on_press=what_if />
        </div>
    }
}
