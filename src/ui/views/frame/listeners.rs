//! The handlers that serve the whole page: shortcuts, dropped files and linked highlights.

use crate::ui::browser;
use crate::ui::state::{App, Direction, files};
use leptos::ev;
use leptos::prelude::*;
use web_sys::{Element, Event, KeyboardEvent};

pub fn listen(app: App) {
    window_event_listener(ev::pointerover, |event| highlight(&event));
    window_event_listener(ev::focusin, |event| highlight(&event));
    window_event_listener(ev::keydown, move |event| shortcut(app, &event));
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        let dropped = browser::files(event.data_transfer().and_then(|data| data.files()));
        if !dropped.is_empty() {
            event.prevent_default();
            files::open_all(app, dropped);
        }
    });
}

fn shortcut(app: App, event: &KeyboardEvent) {
    let has_modifier = event.ctrl_key() || event.meta_key();
    if !has_modifier || app.notices.dialog.read_untracked().is_some() {
        return;
    }
    let Some(doc) = app.current() else {
        return;
    };
    match event.key().to_lowercase().as_str() {
        "z" if !event.shift_key() => doc.travel(Direction::Undo),
        "z" | "y" => doc.travel(Direction::Redo),
        "s" => files::save(doc),
        _ => return,
    }
    event.prevent_default();
}

/// Lights all that stands for the same part as what is pointed at, in tables, forms and pictures.
/// It works on the elements themselves, since those of a picture are not views.
fn highlight(event: &Event) {
    let part_of = |element: &Element| element.get_attribute("data-part");
    let pointed_at = browser::closest(event, "[data-part]");
    let part = pointed_at.as_ref().and_then(part_of);
    let lit = browser::all(".lit");
    if lit.first().and_then(part_of) == part {
        return;
    }
    for element in lit {
        let _ = element.class_list().remove_1("lit");
    }
    if let Some(part) = part {
        for element in browser::all(&format!("[data-part=\"{part}\"]")) {
            let _ = element.class_list().add_1("lit");
        }
    }
}
