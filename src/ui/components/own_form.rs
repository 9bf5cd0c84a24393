//! Keeps a browser's autofill from reading the whole page at each keystroke.

use leptos::prelude::*;

/// A form round one box, which sends nothing and takes no room. At each keystroke Chromium looks
/// over every control of the same form, and controls that have none count as one.
#[component]
pub fn OwnForm(children: Children) -> impl IntoView {
    view! {
        <form class="own" on:submit=|event| event.prevent_default()>
            {children()}
        </form>
    }
}
