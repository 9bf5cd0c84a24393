//! Draws the forms that `crate::forms` describes. Groups and rows are keyed, so that focus and
//! caret stay put as a form changes.

mod grid;
mod grid_cell;
mod next_field;
mod pattern;
mod quantity;
mod question;
mod rows;
mod sentence;
mod solve_for;
mod tray;

use super::distinct::distinct;
use crate::forms::{self, Group, Row};
use crate::late::late;
use crate::problem::Kind;
use crate::ui::browser;
use crate::ui::components::Fold;
use crate::ui::state::{Doc, Timer, use_doc};
use leptos::prelude::*;
pub use next_field::enter_next_field;
use question::MoreQuestions;
use rows::{ActionButton, Rows};
use solve_for::SolveFor;
use std::time::Duration;
use tray::OpenTray;

/// The form as the document now has it.
struct Layout {
    groups: Vec<Group>,
    /// Changes whenever the groups would be drawn differently.
    signature: String,
    /// `Doc::opened`. Another document gets new controls.
    opened: u32,
}

impl PartialEq for Layout {
    fn eq(&self, other: &Layout) -> bool {
        self.signature == other.signature && self.opened == other.opened
    }
}

impl Layout {
    fn of(doc: Doc) -> Layout {
        let groups = forms::of(doc.kind, &doc.problem(), doc.selected.get().as_deref());
        Layout {
            signature: signature(&groups),
            groups,
            opened: doc.opened.get(),
        }
    }
}

fn signature(groups: &[Group]) -> String {
    let mut text = String::new();
    for group in groups {
        text += &group.key;
        text += &group.title;
        text += &format!("{} {}", group.tools.len(), group.rows.len());
        for row in group.all_rows() {
            text += &row.key();
            match row {
                Row::Choice(choice) => text += &choice.selected.to_string(),
                Row::Grid(grid) => text.extend(grid.columns.iter().map(|column| column.key)),
                _ => {}
            }
        }
    }
    text
}

/// How many groups may be drawn. Opening a large network is work enough for one task, so its groups
/// then come one at a time.
fn use_groups_due(doc: Doc, layout: Signal<Layout>) -> Signal<usize> {
    // A count of the documents opened, and how many groups of that one are due.
    let due = RwSignal::new((0, 0));
    let count = Signal::derive(move || match due.get() {
        _ if !doc.document.is_large() => usize::MAX,
        (opened, count) if opened == layout.read().opened => count,
        _ => 0,
    });
    let timer = Timer::new();
    Effect::new(move || {
        let (count, layout) = (count.get(), layout.read());
        if count < layout.groups.len() {
            let next = (layout.opened, count + 1);
            timer.restart(Duration::ZERO, move || due.set(next));
        } else if due.get_untracked() != (layout.opened, usize::MAX) {
            due.set((layout.opened, usize::MAX));
        }
    });
    count
}

/// The inputs of the document in context.
#[component]
pub fn Form() -> impl IntoView {
    let doc = use_doc();
    OpenTray::provide();
    let layout = distinct(move || Layout::of(doc));
    let groups = Signal::derive(move || layout.read().groups.clone());
    let due = use_groups_due(doc, layout);
    let more_questions = move || late(|| view! { <MoreQuestions groups /> }.into_any());
    // The Moody view is drawn before the menus' code has come, so there they go last, and move nothing.
    let is_moody = doc.kind == Kind::Friction;
    let is_whole = browser::use_is_whole();
    let key = move |group: &Group| (group.key.clone(), layout.read().opened);
    let group_view = move |first: Group| {
        let group = Signal::derive(move || {
            let layout = layout.read();
            let latest = layout.groups.iter().find(|group| group.key == first.key);
            latest.unwrap_or(&first).clone()
        });
        view! { <FormGroup group /> }
    };
    view! {
        <SolveFor groups />
        {(!is_moody).then(more_questions)}
        <For each=move || groups.get().into_iter().take(due.get()) key children=group_view />
        {move || (is_moody && is_whole.get()).then(more_questions)}
    }
}

/// A field that crossed the fold would lose the focus, so the one that has it stays.
fn steadied(mut group: Group, before: Option<&Group>) -> Group {
    let focus = document().active_element();
    if let (Some(path), Some(before)) = (
        focus.and_then(|field| field.get_attribute("data-path")),
        before,
    ) {
        group.hold(&path, before);
    }
    group
}

#[component]
fn FormGroup(group: Signal<Group>) -> impl IntoView {
    let first = group.get_untracked();
    let class = if first.key.starts_with("selected") {
        "group selected"
    } else {
        "group"
    };
    let steady = Memo::new_with_compare(move |before| steadied(group.get(), before), |_, _| true);
    let rows = Signal::derive(move || steady.read().rows.clone());
    let more = Signal::derive(move || steady.read().more.clone());
    if first.rows.is_empty() && first.tools.is_empty() {
        return view! {
            <div class=class>
                <Fold class="more heading" title=first.title>
                    <Rows rows=more />
                </Fold>
            </div>
        }
        .into_any();
    }
    let has_head = !first.title.is_empty() || !first.tools.is_empty();
    view! {
        <div class=class data-part=first.part>
            {has_head.then(|| view! { <GroupHead group /> })}
            <Rows rows />
            <Show when=move || !more.get().is_empty()>
                <Fold class="more" title="More options">
                    <Rows rows=more />
                </Fold>
            </Show>
        </div>
    }
    .into_any()
}

#[component]
fn GroupHead(group: Signal<Group>) -> impl IntoView {
    view! {
        <div class="head">
            <h3>{move || group.get().title}</h3>
            <For each=move || group.get().tools key=|button| button.label.clone() let:button>
                <ActionButton button />
            </For>
        </div>
    }
}
