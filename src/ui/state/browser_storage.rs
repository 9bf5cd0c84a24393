//! The browser's own storage, and the preferences that are kept in it.

use super::storage::{Refusal, Storage};
use crate::problem::Kind;
use crate::units::System;
use leptos::prelude::window;

const UNITS: &str = "gradeline/1/units";
const THEME: &str = "gradeline/1/theme";

/// `localStorage`, which a browser may withhold.
pub struct BrowserStorage;

fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

impl Storage for BrowserStorage {
    fn get(&self, key: &str) -> Option<String> {
        local_storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Refusal> {
        let storage = local_storage().ok_or(Refusal::Blocked)?;
        storage.set_item(key, text).map_err(|_| Refusal::Full)
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = local_storage() {
            let _ = storage.remove_item(key);
        }
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = local_storage() else {
            return Vec::new();
        };
        (0..storage.length().unwrap_or(0))
            .filter_map(|index| storage.key(index).ok()?)
            .collect()
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }
}

fn system_at(key: &str) -> Option<System> {
    match BrowserStorage.get(key)?.as_str() {
        "us" => Some(System::Us),
        _ => Some(System::Si),
    }
}

fn store_system(key: &str, system: System) {
    let word = match system {
        System::Si => "si",
        System::Us => "us",
    };
    let _ = BrowserStorage.set(key, word);
}

pub fn preferred_system() -> Option<System> {
    system_at(UNITS)
}

pub fn prefer_system(system: System) {
    store_system(UNITS, system);
}

fn view_key(kind: Kind) -> String {
    format!("{UNITS}/{}", kind.key())
}

/// The system to which a view's work has been switched, if it has been.
pub fn switched_system(kind: Kind) -> Option<System> {
    system_at(&view_key(kind))
}

pub fn note_switch(kind: Kind, system: Option<System>) {
    match system {
        Some(system) => store_system(&view_key(kind), system),
        None => BrowserStorage.remove(&view_key(kind)),
    }
}

/// `www/shell.js` applies the theme, before the first paint.
pub fn prefer_theme(theme: &str) {
    let _ = BrowserStorage.set(THEME, theme);
}
