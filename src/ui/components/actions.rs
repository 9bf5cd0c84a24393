//! What passes between the page and the components deep in the working.

use leptos::prelude::*;

/// The page provides these as context, so that no step or table has to pass them down.
#[derive(Clone, Copy)]
pub struct PageActions {
    /// Opens the reference entry with this key.
    pub show_topic: Callback<&'static str>,
    /// Copies a table, as tab-separated text.
    pub copy_table: Callback<String>,
}

/// How many digits fit across a table. The page provides it as context.
#[derive(Clone, Copy)]
pub struct TableRoom(pub Signal<f64>);
