//! A slider for one number of the document.

use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::study::track::{Setting, Track};
use crate::ui::components::Slider;
use crate::ui::state::{Doc, use_doc};
use leptos::prelude::*;

/// The number at `path` or, if it is left out, the one that the solver took.
fn setting_at(doc: Doc, path: &str, field: &Field) -> Option<Setting> {
    let problem = doc.problem();
    if problem.at(path).is_some() {
        let convert = doc.display.converts(path);
        return Setting::at(&problem, path, field, doc.units(), convert);
    }
    let solution = doc.solution()?;
    let input = solution.inputs.iter().find(|input| input.path == path)?;
    Some(Setting::of(input.value, field, doc.units()))
}

/// The slider, its name and its value. Its track stays put until the number is changed some other way.
#[component]
pub fn InputSlider(path: String, field: &'static Field, name: String) -> impl IntoView {
    let doc = use_doc();
    let path = StoredValue::new(path);
    let setting = Signal::derive(move || setting_at(doc, &path.read_value(), field));
    let track = Memo::new(move |before: Option<&Option<Track>>| {
        let setting = setting.get()?;
        match before {
            Some(Some(track)) if track.place_of(setting).is_some() => Some(track.clone()),
            _ => Some(Track::around(setting, field)),
        }
    });
    let value_text =
        Signal::derive(move || setting.get().map(Setting::in_words).unwrap_or_default());
    let steps = Signal::derive(move || track.read().as_ref().map_or(1, Track::steps).max(1) as f64);
    let share = Signal::derive(move || {
        let place = || track.read().as_ref()?.place_of(setting.get()?);
        place().unwrap_or(0) as f64 / steps.get()
    });
    let on_slide = Callback::new(move |share: f64| {
        if let Some(track) = track.get() {
            let stop = track.stop((share * steps.get()).round() as usize);
            let path = path.get_value();
            doc.adjust(&path, vec![Edit::set(&path, stop.stored())]);
        }
    });
    let advice = || view! { <p class="note">"Type a number to slide it."</p> };
    view! {
        <div
            class="input-slider"
            on:pointerdown=move |_| doc.document.begin_drag()
            on:pointerup=move |_| doc.document.end_drag()
            on:pointercancel=move |_| doc.document.end_drag()
        >
            <Show when=move || track.read().is_some() fallback=advice>
                <Slider label=name.clone() steps share value_text on_slide />
            </Show>
            <span class="value" aria-hidden="true">{move || value_text.get()}</span>
        </div>
    }
}
