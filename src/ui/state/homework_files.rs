//! Sets and hand-ins that come as files. Each leads to the place where it is of use.

use super::app::App;
use super::homework::Stage;
use super::long_work::OPENING;
use super::route::Route;
use crate::engine::Bytes;
use crate::engine::jobs::{self, Decode};
use crate::error::Result;
use crate::limits;
use crate::study::homework::hand_in::{self, HandIn};
use crate::study::homework::{ProblemSet, names};
use crate::ui::browser;
use crate::words::excerpt;
use leptos::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

enum Contents {
    Set(Result<ProblemSet>),
    /// Text with codes in it.
    HandIns(String),
    Other,
}

async fn read(app: App, file: &File) -> Contents {
    if file.size() > limits::LINK_BYTES as f64 {
        return Contents::Other;
    }
    let Ok(buffer) = JsFuture::from(file.array_buffer()).await else {
        return Contents::Other;
    };
    let bytes = js_sys::Uint8Array::new(&buffer).to_vec();
    // What marks these files is ASCII, and shows through any encoding.
    let rough = String::from_utf8_lossy(&bytes).replace(['\0', '\u{feff}'], "");
    let is_set = rough.contains("\"homework\"") && rough.contains("\"problems\"");
    if !is_set && hand_in::codes(&rough).is_empty() {
        return Contents::Other;
    }
    let mut text = rough;
    if text.contains('\u{fffd}') || bytes.contains(&0) {
        let file = jobs::File {
            bytes: Bytes(bytes),
            encoding: None,
        };
        if let Ok(decoded) = app.jobs.opening.in_worker(OPENING, Decode(file)).await {
            text = decoded.value;
        }
    }
    if is_set {
        Contents::Set(ProblemSet::from_json(&text))
    } else {
        Contents::HandIns(text.replace("\r\n", "\n").replace('\r', "\n"))
    }
}

/// Takes in the sets and hand-ins among `files`. While marking, every file counts as
/// one. If there are none, it does nothing and returns false.
pub async fn take(app: App, files: &[File]) -> bool {
    let mut set = None;
    let mut lines = String::new();
    let mut has_hand_ins = false;
    for (index, file) in files.iter().enumerate() {
        let share = index as f64 / files.len() as f64;
        app.jobs.opening.step(OPENING, share).await;
        match read(app, file).await {
            Contents::Set(Ok(read)) => set = Some(read),
            Contents::Set(Err(error)) => {
                app.notices.refuse(&excerpt(&file.name()), &error);
                return true;
            }
            Contents::HandIns(text) => {
                lines += &format!("{}\n", text.trim());
                has_hand_ins = true;
            }
            // Its name makes a line with no code, which is reported with the marks.
            Contents::Other => lines += &format!("{}\n", names::tidy(&file.name())),
        }
    }
    if has_hand_ins || (set.is_none() && is_marking(app)) {
        receive_hand_ins(app, set, &lines);
    } else if let Some(set) = set {
        receive_set(app, &set);
    } else {
        return false;
    }
    true
}

fn is_marking(app: App) -> bool {
    app.route.get_untracked() == Route::Homework(String::new())
        && untrack(|| app.homework.stage()) == Stage::Mark
}

fn go_to_lecturers_page() {
    browser::go_to(&Route::Homework(String::new()).href());
}

/// A set goes to whoever wrote it or is marking. For anyone else it is their homework.
fn receive_set(app: App, set: &ProblemSet) {
    let homework = app.homework;
    if !set.is_handed_out() {
        homework.show(Stage::Write);
    } else if !is_marking(app) && homework.own_set(&set.id).is_none() {
        return browser::go_to(&Route::homework(set).href());
    }
    homework.take_up(set);
    go_to_lecturers_page();
}

/// They are marked against the set that came with them, or else the one that they name, if it is here.
fn receive_hand_ins(app: App, set: Option<ProblemSet>, lines: &str) {
    let homework = app.homework;
    let codes = hand_in::codes(lines).into_iter();
    let ids = Vec::from_iter(codes.filter_map(|code| Some(HandIn::read(code).ok()?.set)));
    if let Some(set) = set {
        homework.take_up(&set);
    } else if !ids.contains(&untrack(|| homework.set()).id)
        && let Some(set) = ids.iter().find_map(|id| homework.own_set(id))
    {
        homework.take_up(&set);
    }
    let earlier = untrack(|| homework.hand_ins.get());
    let all = format!("{}\n{lines}", earlier.trim_end());
    homework.hand_ins.set(all.trim_start().into());
    homework.show(Stage::Mark);
    go_to_lecturers_page();
}
