//! A slider for one number of the document.

use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::study::track::{Setting, Track};
use crate::ui::components::{Keyed, Slider};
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
    let slider = move |track: Option<Track>| {
        let Some(track) = track else {
            return view! { <p class="note">"Type a number to slide it."</p> }.into_any();
        };
        let steps = track.steps().max(1) as f64;
        let track = StoredValue::new(track);
        let share = Signal::derive(move || {
            let place = setting
                .get()
                .and_then(|now| track.read_value().place_of(now));
            place.unwrap_or(0) as f64 / steps
        });
        let on_slide = Callback::new(move |share: f64| {
            let stop = track.read_value().stop((share * steps).round() as usize);
            let path = path.get_value();
            doc.adjust(&path, vec![Edit::set(&path, stop.stored())]);
        });
        view! { <Slider label=name.clone() steps share value_text on_slide /> }.into_any()
    };
    view! {
        <div
            class="input-slider"
            on:pointerdown=move |_| doc.document.begin_drag()
            on:pointerup=move |_| doc.document.end_drag()
            on:pointercancel=move |_| doc.document.end_drag()
        >
            <Keyed value=track.into() children=slider />
            <span class="value" aria-hidden="true">{move || value_text.get()}</span>
        </div>
    }
}
