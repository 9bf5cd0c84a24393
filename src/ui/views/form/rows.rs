//! The rows of a form. A new sort of row needs an arm in `FormRow` and a component of its own.

use super::grid::GridRow;
use super::pattern::PatternRow;
use super::quantity::QuantityRow;
use super::sentence::SentenceRow;
use super::tray::WithTray;
use crate::forms::{self, Choice, Row, TextStyle, entry};
use crate::late::late;
use crate::network::document::read::id_text;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::reader::place;
use crate::ui::components::{Button, IconButton, OwnForm, Select, TextBox};
use crate::ui::state::{Doc, use_app, use_doc};
use leptos::prelude::*;
use serde_json::Value;

#[component]
pub fn Rows(rows: Signal<Vec<Row>>) -> impl IntoView {
    // Rows hold actions, which cannot be compared.
    let rows = Memo::new_with_compare(move |_| rows.get(), |_, _| true);
    let row_view = move |first: Row| {
        let key = first.key();
        let row = Signal::derive(move || {
            let rows = rows.read();
            let latest = rows.iter().find(|row| row.key() == key);
            latest.unwrap_or(&first).clone()
        });
        view! { <FormRow row /> }
    };
    view! { <For each=move || rows.get() key=Row::key children=row_view /> }
}

/// One row. While it keeps its key, only a choice's selection and a grid's columns can change.
#[component]
fn FormRow(row: Signal<Row>) -> impl IntoView {
    match row.get_untracked() {
        Row::Quantity {
            path,
            field,
            empty,
            solvable,
        } => view! {
            <WithTray row>
                <OwnForm>
                    <QuantityRow path field empty solvable />
                </OwnForm>
            </WithTray>
        }
        .into_any(),
        Row::Text { path, label, style } => {
            view! { <TextRow path label text_style=style /> }.into_any()
        }
        Row::Sentence {
            path,
            label,
            part,
            remove,
        } => late(|| {
            view! { <SentenceRow path label part>{remove.map(|button| view! { <ActionButton button /> })}</SentenceRow> }.into_any()
        }),
        Row::Pattern { path, name, remove } => late(|| {
            view! { <PatternRow path name><ActionButton button=remove /></PatternRow> }.into_any()
        }),
        Row::Choice(choice) => view! { <ChoiceRow choice row /> }.into_any(),
        Row::Heading { title, remove } => view! {
            <div class="head item">
                <h4>{title}</h4>
                <ActionButton button=remove />
            </div>
        }
        .into_any(),
        Row::Grid(first) => {
            let grid = Memo::new(move |_| match row.get() {
                Row::Grid(latest) => latest,
                _ => first.clone(),
            });
            view! { <WithTray row><GridRow grid /></WithTray> }.into_any()
        }
        Row::Buttons(buttons) => {
            let button = |button| view! { <ActionButton button /> };
            let buttons = buttons.into_iter().map(button).collect_view();
            view! { <div class="buttons">{buttons}</div> }.into_any()
        }
        Row::Note(note) => view! { <p class="note">{note}</p> }.into_any(),
    }
}

/// A button that does what the form says it does.
#[component]
pub fn ActionButton(button: forms::Button) -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    let label = button.label;
    let on_press = Callback::new(move |()| app.act(doc, &button.action));
    match button.icon {
        Some(icon) => view! { <IconButton icon label on_press /> }.into_any(),
        None => view! { <Button label on_press /> }.into_any(),
    }
}

/// "Material, element 2", so that controls with one label can be told apart.
fn placed_label(doc: Doc, label: &str, path: &str) -> String {
    match place(&doc.document.problem.read_untracked(), path) {
        Some(place) => format!("{label}, {place}"),
        None => label.into(),
    }
}

#[component]
fn ChoiceRow(
    choice: Choice,
    /// The same choice, as it now stands.
    row: Signal<Row>,
) -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    let label = placed_label(doc, choice.label, &choice.path);
    let options = Vec::from_iter(choice.options.iter().map(|option| option.label.clone()));
    let chosen = Signal::derive(move || match row.get() {
        Row::Choice(latest) => latest.selected,
        _ => 0,
    });
    let on_choose = Callback::new(move |index: usize| {
        if let Row::Choice(latest) = row.get() {
            app.choose(doc, &latest, index);
        }
    });
    view! {
        <div class="field wide">
            <span class="name">{choice.label}</span>
            <Select label options chosen on_choose />
        </div>
    }
}

fn text_at(problem: &Problem, path: &str, style: TextStyle) -> String {
    if style == TextStyle::List {
        return entry::list_text(problem.list(path));
    }
    match problem.at(path) {
        Some(Value::String(text)) => text.clone(),
        other => other.and_then(id_text).unwrap_or_default().into(),
    }
}

fn text_edit(path: &str, style: TextStyle, typed: String) -> Edit {
    match style {
        TextStyle::List => Edit::set(path, entry::list(&typed)),
        TextStyle::Line | TextStyle::Prose if typed.is_empty() => Edit::remove(path),
        _ => Edit::set(path, typed),
    }
}

#[component]
fn TextRow(path: String, label: String, text_style: TextStyle) -> impl IntoView {
    let doc = use_doc();
    let name = placed_label(doc, &label, &path);
    let path = StoredValue::new(path);
    let text = Signal::derive(move || text_at(&doc.problem(), &path.read_value(), text_style));
    let fault = Memo::new(move |_| doc.fault(&path.read_value()));
    let on_input = Callback::new(move |typed| {
        let path = path.get_value();
        doc.adjust(&path, vec![text_edit(&path, text_style, typed)]);
    });
    let is_count = text_style == TextStyle::Count;
    let control = if text_style == TextStyle::Prose {
        view! {
            <textarea
                rows="4"
                aria-label=name
                prop:value=move || text.get()
                on:input=move |event| on_input.run(event_target_value(&event))
            />
        }
        .into_any()
    } else {
        let hint = if is_count { "1" } else { "" };
        let path = path.get_value();
        let is_prose = path == "/title";
        view! { <TextBox label=name path text hint fault commands=doc.commands is_prose on_input /> }
            .into_any()
    };
    view! {
        <div class="field wide" class:words=!is_count>
            <span class="name">{label}</span>
            {control}
            <p class="fault">{move || fault.get()}</p>
        </div>
    }
}
