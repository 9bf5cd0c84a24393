//! A box whose contents shrink until they fit.

use crate::ui::state::use_app;
use leptos::html;
use leptos::prelude::*;
use web_sys::HtmlElement;

const SHRINK: f64 = 0.95;
/// Smaller type could not be read, so the box scrolls instead.
const LEAST_TYPE: f64 = 12.0;
/// The window's width for each pixel of type at full size, as in `www/present.css`.
const WIDTH_PER_TYPE: f64 = 100.0 / 2.0;

fn overflows(element: &HtmlElement) -> bool {
    element.scroll_height() > element.client_height() + 1
        || element.scroll_width() > element.client_width() + 1
}

/// Sets `--fit`, by which the style sheet scales what is in the box.
fn fit(element: &HtmlElement, least: f64) {
    let mut scale = 1.0;
    loop {
        let _ = HtmlElement::style(element).set_property("--fit", &format!("{scale:.3}"));
        scale *= SHRINK;
        if scale < least || !overflows(element) {
            return;
        }
    }
}

#[component]
pub fn Fitted(
    class: &'static str,
    /// Reads whatever changes the size of the contents.
    #[prop(into)]
    follow: Callback<()>,
    children: Children,
) -> impl IntoView {
    let screen = use_app().screen;
    let node = NodeRef::<html::Div>::new();
    Effect::new(move || {
        follow.run(());
        let least = (LEAST_TYPE * WIDTH_PER_TYPE / screen.viewport.get().width).min(0.8);
        if let Some(element) = node.get() {
            request_animation_frame(move || fit(&element, least));
        }
    });
    view! {
        <div class=format!("fitted {class}") node_ref=node>
            {children()}
        </div>
    }
}
