//! A one-line box for text.

use crate::ui::browser;
use leptos::html;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, MouseEvent, PointerEvent};

/// A box that follows `text`, except that it is never rewritten under the user's own typing.
/// Entering it selects what it holds, so that typing replaces that.
#[component]
pub fn TextBox(
    /// Its name for screen readers.
    #[prop(into)]
    label: String,
    #[prop(into)] text: Signal<String>,
    /// The pointer that it edits, by which it can be found and focused.
    #[prop(optional)]
    path: String,
    /// Shown while it is empty.
    #[prop(optional, into)]
    hint: Signal<String>,
    /// Why its text is refused.
    #[prop(optional, into)]
    fault: Signal<Option<String>>,
    /// A count of commands such as undo. After one, it follows `text` even while it has the focus.
    #[prop(optional, into)]
    commands: Signal<u32>,
    /// It holds words, which are added to more often than replaced, so entering selects nothing.
    #[prop(optional)]
    is_prose: bool,
    on_input: Callback<String>,
) -> impl IntoView {
    let node = NodeRef::<html::Input>::new();
    let text = Memo::new(move |_| text.get());
    let commands_when_typed = StoredValue::new(None);
    let blurred = Trigger::new();
    Effect::new(move || {
        blurred.track();
        let text = text.get();
        let Some(input) = node.get() else {
            return;
        };
        let is_typing = browser::has_focus(&input)
            && commands_when_typed.get_value() == Some(commands.get_untracked());
        if !is_typing && input.value() != text {
            input.set_value(&text);
        }
    });
    let input = move |event| {
        commands_when_typed.set_value(Some(commands.get_untracked()));
        on_input.run(event_target_value(&event));
    };
    let select = move || {
        if !is_prose && let Some(input) = node.get_untracked() {
            input.select();
        }
    };
    // The tap that gives the focus goes on to place the caret, which undoes the selection.
    let is_entering = StoredValue::new(false);
    let press = move |event: PointerEvent| {
        is_entering.set_value(!browser::has_focus(&event_target(&event)))
    };
    let click = move |event: MouseEvent| {
        let input = event_target::<HtmlInputElement>(&event);
        if is_entering.get_value() && input.selection_start() == input.selection_end() {
            select();
        }
    };
    let enter_key = (!path.is_empty()).then_some("next");
    view! {
        <input
            node_ref=node
            type="text"
            aria-label=label
            data-path=path
            placeholder=move || hint.get()
            aria-invalid=move || fault.read().is_some().then_some("true")
            title=move || fault.get()
            // A phone's number pads have no letters for a unit, and some have no minus or Enter.
            inputmode="text"
            enterkeyhint=enter_key
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            on:focus=move |_| select()
            on:pointerdown=press
            on:click=click
            on:input=input
            on:blur=move |_| blurred.notify()
        />
    }
}
