//! The title of a problem, and what can be done with it as a whole.

use crate::problem::Kind;
use crate::study::examples;
use crate::ui::browser;
use crate::ui::components::{Button, FileButton, IconButton, Select};
use crate::ui::state::route::Route;
use crate::ui::state::{Dialog, Direction, Printout, files, links, use_app, use_doc};
use crate::units::System;
use leptos::prelude::*;
use leptos::{ev, html};

/// Up to this width the examples and the files go in the menu, so that the actions take one row.
const CRAMPED_WIDTH: f64 = 1150.0;

#[component]
pub fn Toolbar() -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    let title = move || match doc.problem().text("/title") {
        "" => doc
            .source_name
            .get()
            .unwrap_or_else(|| Route::View(doc.kind).name().to_owned()),
        title => title.to_owned(),
    };
    let start_new = move || {
        let system = doc.units().system;
        doc.replace(examples::blank(doc.kind, system == System::Us));
        doc.set_system(Some(system));
    };
    let has_room = Memo::new(move |_| app.screen.viewport.get().width > CRAMPED_WIDTH);
    let share = move || app.notices.open(Dialog::Share(doc.kind));
    let present = move || app.notices.open(Dialog::Present(doc.kind));
    view! {
        <div class="toolbar">
            <h1>{title}</h1>
            <div class="actions">
                <HistoryButton icon="undo" label="Undo" direction=Direction::Undo />
                <HistoryButton icon="redo" label="Redo" direction=Direction::Redo />
                <span class="often">
                    <Show when=move || has_room.get()>
                        <ExampleMenu />
                    </Show>
                    <Button label="New" on_press=start_new />
                    <Show when=move || has_room.get()>
                        <FileButtons />
                    </Show>
                    <Button label="Share" on_press=share />
                    <Button label="Practise" on_press=move || links::practise(app, doc) />
                    <Button label="Present" on_press=present />
                    <MoreMenu has_room />
                </span>
            </div>
        </div>
    }
}

#[component]
fn FileButtons() -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    view! {
        <FileButton
            label="Open"
            description="Open a problem or an EPANET file"
            on_pick=Callback::new(move |file| files::open(app, file))
        />
        <Button label="Save" on_press=move || files::save(doc) />
    }
}

#[component]
fn HistoryButton(icon: &'static str, label: &'static str, direction: Direction) -> impl IntoView {
    let doc = use_doc();
    let disabled = Signal::derive(move || !doc.document.can_travel(direction));
    view! { <IconButton icon label disabled on_press=move || doc.travel(direction) /> }
}

/// The kind's examples, under a heading that is always the one shown.
#[component]
fn ExampleMenu() -> impl IntoView {
    let doc = use_doc();
    let mut options = vec!["Examples…".to_owned()];
    for example in examples::of_kind(doc.kind) {
        options.push(example.problem().text("/title").to_owned());
    }
    let on_choose = Callback::new(move |option: usize| {
        if let Some(index) = option.checked_sub(1)
            && let Some(example) = examples::of_kind(doc.kind).nth(index)
        {
            doc.replace(example.problem());
        }
    });
    view! { <Select label="Open an example" options chosen=0usize on_choose /> }
}

/// The rarer actions. The menu closes on Escape, and on any choice or click but one that opens a menu.
#[component]
fn MoreMenu(has_room: Memo<bool>) -> impl IntoView {
    let app = use_app();
    let doc = use_doc();
    let node = NodeRef::<html::Details>::new();
    let close = move || {
        if let Some(menu) = node.get_untracked() {
            menu.set_open(false);
        }
    };
    let clicks = window_event_listener(ev::click, move |event| {
        if browser::closest(&event, ".menu > summary, .menu select").is_none() {
            close();
        }
    });
    on_cleanup(move || clicks.remove());
    let key = move |event: ev::KeyboardEvent| {
        if event.key() == "Escape" {
            close();
        }
    };
    let show_shelf = move || app.notices.open(Dialog::Shelf);
    let print_handout = move || app.screen.print(Printout::Handout);
    let print_chart = move || app.screen.print(Printout::BlankChart);
    let export = move || files::export_epanet(app, doc);
    let for_this_kind = match doc.kind {
        Kind::Friction => {
            view! { <Button label="Print a blank chart" on_press=print_chart /> }.into_any()
        }
        Kind::Network => view! { <Button label="Export for EPANET" on_press=export /> }.into_any(),
        _ => ().into_any(),
    };
    view! {
        <details class="menu" node_ref=node on:keydown=key on:change=move |_| close()>
            <summary>"More"</summary>
            <div>
                <Show when=move || !has_room.get()>
                    <ExampleMenu />
                    <FileButtons />
                </Show>
                <Button label="Saved and recent…" on_press=show_shelf />
                <Button label="Print a handout" on_press=print_handout />
                <Button label="Add to homework" on_press=move || links::add_to_homework(app, doc) />
                {for_this_kind}
            </div>
        </details>
    }
}
