//! Passing a whole problem on: in a link, to practice, or into a homework set.

use super::app::App;
use super::doc::Doc;
use super::packing;
use super::route::Route;
use crate::formats::link;
use crate::late::late;
use crate::ui::browser;
use leptos::prelude::*;

/// The query that holds the document, unless it is too long for a link.
pub fn query(doc: Doc) -> Option<String> {
    if doc.document.is_large() {
        return None;
    }
    let packed = link::pack(&packing::to_json(&doc.document.problem.read_untracked()));
    (packed.len() <= link::LONGEST).then(|| format!("p={packed}"))
}

/// The address at which the problem in `query` is practised, with numbers of its own.
pub fn fresh_practice(query: &str) -> String {
    let seed = format!("seed={}", 1 + (js_sys::Math::random() * 99_999.0) as u32);
    let others = query.split('&').filter(|pair| !pair.starts_with("seed="));
    let query = Vec::from_iter(others.chain([seed.as_str()])).join("&");
    Route::Practice(query).href()
}

/// Goes to the document as a problem for practice, or says why it cannot be one.
pub fn practise(app: App, doc: Doc) {
    let notices = app.notices;
    if untrack(|| doc.is_stale()) {
        return notices.say("A problem must be solved before it can be practised.");
    }
    match query(doc) {
        Some(query) => browser::go_to(&fresh_practice(&query)),
        None => notices.say("This problem is too large to work by hand."),
    }
}

/// Adds the document to the homework set in hand.
pub fn add_to_homework(app: App, doc: Doc) {
    browser::when_whole(move || late(|| app.homework.add(&doc.document.problem.get_untracked())));
}
