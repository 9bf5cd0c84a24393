//! A slider.

use leptos::html;
use leptos::prelude::*;

/// A labelled slider over a share, from 0 to 1.
#[component]
pub fn Slider(
    #[prop(into)] label: String,
    /// How many steps there are from one end to the other.
    #[prop(into)]
    steps: Signal<f64>,
    #[prop(into)] share: Signal<f64>,
    /// The value in words, for screen readers.
    value_text: Signal<String>,
    on_slide: Callback<f64>,
) -> impl IntoView {
    let input = move |event| {
        let step = event_target_value(&event).parse().unwrap_or(0.0);
        on_slide.run(step / steps.get());
    };
    // A browser holds a value to the old maximum, so a new maximum goes first.
    let node = NodeRef::<html::Input>::new();
    Effect::new(move || {
        if let Some(input) = node.get() {
            input.set_max(&steps.get().to_string());
            input.set_value_as_number((share.get() * steps.get()).round());
        }
    });
    view! {
        <label class="slider">
            <span>{label}</span>
            <input
                node_ref=node
                type="range"
                min="0"
                aria-valuetext=move || value_text.get()
                on:input=input
            />
        </label>
    }
}
