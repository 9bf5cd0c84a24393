//! The header: the name, the links to the views, and the settings.

use crate::ui::browser;
use crate::ui::components::{IconButton, Segments};
use crate::ui::state::route::{self, Route};
use crate::ui::state::{Dialog, browser_storage, use_app};
use crate::units::System;
use leptos::html;
use leptos::prelude::*;

/// Pixels from the window's edge at which a scrolling row of links shows the current one.
const CURRENT_LINK_INSET: i32 = 110;

#[component]
pub fn Header() -> impl IntoView {
    let app = use_app();
    let show_reference = move || app.notices.open(Dialog::Topic(String::new()));
    view! {
        <header>
            <button type="button" class="skip" on:click=|_| browser::focus_soon("main")>
                "Skip to the problem"
            </button>
            <a class="brand" href="#/moody">
                <svg viewBox="0 0 32 32" aria-hidden="true">
                    <path d="M4 7l9 3v4l15 5" />
                    <path class="pipe" d="M4 25h24" />
                </svg>
                "Gradeline"
            </a>
            <Navigation />
            <div class="settings">
                <offline-status />
                <Show when=move || app.current().is_some()>
                    <UnitSwitch />
                </Show>
                <IconButton icon="book" label="Reference" on_press=show_reference />
                <IconButton icon="theme" label="Light or dark" on_press=switch_theme />
            </div>
        </header>
    }
}

#[component]
fn Navigation() -> impl IntoView {
    let current = use_app().route;
    let node = NodeRef::<html::Nav>::new();
    Effect::new(move || {
        current.track();
        if let Some(nav) = node.get() {
            request_animation_frame(move || scroll_to_current_link(&nav));
        }
    });
    let link = move |route: Route| {
        let href = route.href();
        let name = route.name();
        view! {
            <a href=href aria-current=move || (*current.read() == route).then_some("page")>
                {name}
            </a>
        }
    };
    let others = [Route::Examples, Route::Homework(String::new())];
    let routes = route::kinds().map(Route::View).chain(others);
    view! {
        <nav node_ref=node aria-label="Views">
            {routes.map(link).collect_view()}
        </nav>
    }
}

fn scroll_to_current_link(nav: &web_sys::Element) {
    if let Ok(Some(link)) = nav.query_selector("[aria-current]") {
        let left = link.get_bounding_client_rect().left() as i32;
        nav.set_scroll_left(nav.scroll_left() + left - CURRENT_LINK_INSET);
    }
}

#[component]
fn UnitSwitch() -> impl IntoView {
    const SYSTEMS: [System; 2] = [System::Si, System::Us];
    let app = use_app();
    let chosen = Signal::derive(move || app.current().map_or(0, |doc| doc.units().system as usize));
    let on_choose = Callback::new(move |index: usize| app.set_system(SYSTEMS[index]));
    view! { <Segments label="Units" options=vec!["SI", "US"] chosen on_choose /> }
}

fn switch_theme() {
    let Some(root) = document().document_element() else {
        return;
    };
    let theme = match root.get_attribute("data-theme").as_deref() {
        Some("dark") => "light",
        _ => "dark",
    };
    let _ = root.set_attribute("data-theme", theme);
    browser_storage::prefer_theme(theme);
}
