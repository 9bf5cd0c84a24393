//! What the page is telling or asking its user: a passing message, and the dialog.

use super::timer::Timer;
use crate::error::Error;
use crate::problem::Kind;
use crate::problem::field::Field;
use crate::ui::browser;
use leptos::prelude::*;
use std::time::Duration;

const MESSAGE_TIME: Duration = Duration::from_secs(8);

#[derive(Clone, PartialEq)]
pub enum Dialog {
    /// A reference entry; the index if empty.
    Topic(String),
    Field(&'static Field),
    /// Pick a fitting for this list.
    Fittings(Kind, String),
    Share(Kind),
    Shelf,
    /// A title, and sentences under it.
    Report(String, Vec<String>),
    Present(Kind),
    /// Plot a result against the input at this pointer.
    WhatIf(Kind, String),
}

#[derive(Clone, Copy)]
pub struct Notices {
    pub message: RwSignal<Option<String>>,
    pub dialog: RwSignal<Option<Dialog>>,
    message_timer: Timer,
}

impl Notices {
    pub fn new() -> Notices {
        Notices {
            message: RwSignal::new(None),
            dialog: RwSignal::new(None),
            message_timer: Timer::new(),
        }
    }

    /// Shows a message for a few seconds.
    pub fn say(self, message: impl Into<String>) {
        self.message.set(Some(message.into()));
        self.message_timer
            .restart(MESSAGE_TIME, move || self.message.set(None));
    }

    pub fn open(self, dialog: Dialog) {
        browser::when_whole(move || self.dialog.set(Some(dialog)));
    }

    pub fn close(self) {
        self.dialog.set(None);
    }

    pub fn report(self, title: &str, sentences: Vec<String>) {
        self.open(Dialog::Report(title.into(), sentences));
    }

    /// Says why a link or a file could not be opened.
    pub fn refuse(self, what: &str, error: &Error) {
        let mut sentences = error.sentences();
        sentences.push("Your own work has not been touched.".into());
        self.report(&format!("{what} could not be opened"), sentences);
    }

    /// Copies `text` to the clipboard, and says `done` if the browser allowed it.
    pub fn copy(self, text: &str, done: &'static str) {
        let copying = wasm_bindgen_futures::JsFuture::from(browser::copy_text(text));
        leptos::task::spawn_local(async move {
            match copying.await {
                Ok(_) => self.say(done),
                Err(_) => self.say("The browser would not allow copying."),
            }
        });
    }
}
