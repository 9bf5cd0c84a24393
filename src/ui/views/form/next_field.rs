//! Enter, which a phone's keyboard shows as Next, goes on through a form.

use crate::ui::browser;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

/// Passes over the unknown, which is not to be typed. After the last box it puts the keyboard away.
pub fn enter_next_field(event: KeyboardEvent) {
    // A table has taken Enter for itself, and an input method may be using it.
    if event.key() != "Enter" || event.default_prevented() || event.is_composing() {
        return;
    }
    let Some(current) = browser::closest(&event, "input[data-path]") else {
        return;
    };
    event.prevent_default();
    let is_given = |input: &Element| matches!(input.closest(".unknown"), Ok(None));
    let boxes = browser::all(".inputs input[data-path]").into_iter();
    let mut later = boxes.skip_while(|input| *input != current).skip(1);
    let _ = match later.find(is_given) {
        Some(next) => next.unchecked_ref::<HtmlElement>().focus(),
        None => current.unchecked_ref::<HtmlElement>().blur(),
    };
}
