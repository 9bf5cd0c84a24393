//! Small services of the browser. Those that must work without WebAssembly are in `www/shell.js`.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event};

#[wasm_bindgen(js_namespace = gradelineShell)]
extern "C" {
    pub fn started();
    pub fn crashed(reason: &str);
    /// Leaves a copy of the work where it can be rescued if the WebAssembly traps.
    #[wasm_bindgen(js_name = keepCopy)]
    pub fn keep_copy(key: &str, json: &str, stored: bool);
    pub fn download(name: &str, kind: &str, text: &str);
    #[wasm_bindgen(js_name = saveFigure)]
    pub fn save_figure(figure: &Element, name: &str, png: bool);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str) -> js_sys::Promise;
    /// Resolves once the browser has had a turn.
    fn breathe() -> js_sys::Promise;
}

#[wasm_bindgen]
extern "C" {
    /// Asks the browser, once in a visit, not to clear what is stored. It is in `www/persist.js`.
    #[wasm_bindgen(js_name = gradelinePersist)]
    pub fn persist();
}

#[wasm_bindgen(js_namespace = gradelineLate)]
extern "C" {
    #[wasm_bindgen(js_name = isWhole)]
    fn is_whole() -> bool;
    /// Fetches the second part now, and tells the user if that takes long.
    #[wasm_bindgen(js_name = whole)]
    fn ask_for_whole() -> js_sys::Promise;
    /// Leaves it to come in its own time.
    fn arrived() -> js_sys::Promise;
}

/// Waits until the code that [`crate::late`] marks has arrived.
async fn whole() {
    if !is_whole() {
        let _ = wasm_bindgen_futures::JsFuture::from(ask_for_whole()).await;
    }
}

/// Whether all the code is here, for what can be left out until it is.
pub fn use_is_whole() -> Signal<bool> {
    let is_here = RwSignal::new(is_whole());
    if !is_whole() {
        wasm_bindgen_futures::spawn_local(async move {
            let _ = wasm_bindgen_futures::JsFuture::from(arrived()).await;
            is_here.try_set(true);
        });
    }
    is_here.into()
}

/// Does `work` at once if all the code is here, and otherwise when it has come.
pub fn when_whole(work: impl FnOnce() + 'static) {
    if is_whole() {
        work();
    } else {
        wasm_bindgen_futures::spawn_local(async {
            whole().await;
            work();
        });
    }
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's address, without its fragment.
pub fn site() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

/// The files of a drop or of a file input.
pub fn files(list: Option<web_sys::FileList>) -> Vec<web_sys::File> {
    let Some(list) = list else {
        return Vec::new();
    };
    Vec::from_iter((0..list.length()).filter_map(|index| list.get(index)))
}

pub async fn pause() {
    let _ = wasm_bindgen_futures::JsFuture::from(breathe()).await;
}

/// Follows a link within the page.
pub fn go_to(fragment: &str) {
    let _ = window().location().set_hash(fragment);
}

/// Changes the address without adding to the browser's history.
pub fn replace_address(fragment: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(fragment));
    }
}

pub fn milliseconds() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now())
}

/// The size of the window, in CSS pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
}

pub fn viewport() -> Viewport {
    let pixels = |value: Option<JsValue>| value.and_then(|value| value.as_f64()).unwrap_or(800.0);
    Viewport {
        width: pixels(window().inner_width().ok()),
        height: pixels(window().inner_height().ok()),
    }
}

/// The nearest element, from the event's target outward, that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event
        .target()?
        .dyn_into::<Element>()
        .ok()?
        .closest(selector)
        .ok()?
}

/// Every element of the page that matches `selector`.
pub fn all(selector: &str) -> Vec<Element> {
    let Ok(found) = document().query_selector_all(selector) else {
        return Vec::new();
    };
    (0..found.length())
        .filter_map(|index| found.get(index)?.dyn_into().ok())
        .collect()
}

/// Whether an element can be given the whole screen. On an iPhone it cannot.
pub fn has_full_screen() -> bool {
    document().fullscreen_enabled()
}

pub fn has_focus(element: &Element) -> bool {
    document().active_element().as_ref() == Some(element)
}

/// Focuses what matches `selector` once the page has caught up with the last change.
pub fn focus_soon(selector: impl Into<String>) {
    let selector = selector.into();
    request_animation_frame(move || {
        if let Ok(Some(found)) = document().query_selector(&selector)
            && let Some(element) = found.dyn_ref::<web_sys::HtmlElement>()
        {
            let _ = element.focus();
        }
    });
}

/// A name that any file system takes.
pub fn file_name(title: &str, otherwise: &str) -> String {
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    if words.is_empty() {
        otherwise.into()
    } else {
        words.join("-").to_lowercase().chars().take(60).collect()
    }
}

/// Runs `work`, whose own code may be in the second part, once that is here.
#[inline(never)]
pub async fn once_whole(work: std::pin::Pin<Box<dyn Future<Output = ()>>>) {
    whole().await;
    work.await;
}
