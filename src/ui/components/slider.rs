//! A slider.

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
    view! {
        <label class="slider">
            <span>{label}</span>
            <input
                type="range"
                min="0"
                max=move || steps.get()
                aria-valuetext=move || value_text.get()
                prop:value=move || (share.get() * steps.get()).round()
                on:input=input
            />
        </label>
    }
}
