//! Text that outlasts a reload.

use super::browser_storage::BrowserStorage;
use super::notices::Notices;
use super::storage::Storage;
use leptos::prelude::*;

/// A signal whose text is kept in the browser's storage. It follows changes made in other tabs.
#[derive(Clone, Copy)]
pub struct Kept {
    key: StoredValue<String>,
    text: RwSignal<String>,
    notices: Notices,
}

impl Kept {
    pub fn new(key: String, notices: Notices) -> Kept {
        let kept = Kept {
            text: RwSignal::new(BrowserStorage.get(&key).unwrap_or_default()),
            key: StoredValue::new(key),
            notices,
        };
        let other_tabs = window_event_listener_untyped("storage", move |_| kept.follow_storage());
        on_cleanup(move || other_tabs.remove());
        kept
    }

    fn follow_storage(self) {
        if let Some(stored) = BrowserStorage.get(&self.key.read_value())
            && stored != self.text.get_untracked()
        {
            self.text.set(stored);
        }
    }

    pub fn get(self) -> String {
        self.text.get()
    }

    pub fn signal(self) -> Signal<String> {
        self.text.into()
    }

    pub fn set(self, text: String) {
        if let Err(refusal) = BrowserStorage.set(&self.key.read_value(), &text) {
            self.notices.say(format!(
                "This browser's storage is {}, so this will not outlast the page. Save it as a file.",
                refusal.word()
            ));
        }
        self.text.set(text);
    }
}
