//! The inputs that the lecturer has chosen to slide.

use crate::problem::reader::Input;
use crate::study::what_if;
use crate::ui::components::{IconButton, Select};
use crate::ui::state::{Doc, use_doc};
use crate::ui::views::input_slider::InputSlider;
use leptos::prelude::*;

const FIRST_SLIDERS: usize = 2;
const MOST_SLIDERS: usize = 6;

/// The pointers of the inputs that have a slider.
pub type Chosen = RwSignal<Vec<String>>;

/// The inputs that can be slid, each with its name. None is an unknown.
fn inputs(doc: Doc) -> Vec<(String, Input)> {
    match doc.solution() {
        Some(solution) => what_if::inputs(&doc.problem(), &solution),
        None => Vec::new(),
    }
}

/// The inputs that were edited last, and then the first that are not zero.
pub fn first_choice(doc: Doc) -> Vec<String> {
    let inputs = inputs(doc);
    let mut paths = doc.display.typed_paths.get_value();
    paths.reverse();
    paths.retain(|path| inputs.iter().any(|(_, input)| input.path == *path));
    for (_, input) in inputs {
        if input.value != 0.0 && !paths.contains(&input.path) {
            paths.push(input.path);
        }
    }
    paths.truncate(FIRST_SLIDERS);
    paths
}

#[component]
pub fn Sliders(chosen: Chosen) -> impl IntoView {
    let doc = use_doc();
    // Sliding changes only their values, which are not used here.
    let inputs = StoredValue::new(untrack(|| inputs(doc)));
    let others = move || {
        let mut others = inputs.get_value();
        others.retain(|(_, input)| !chosen.read().contains(&input.path));
        others
    };
    let options = Signal::derive(move || {
        let names = others().into_iter().map(|(name, _)| name);
        Vec::from_iter(["Add a slider…".to_owned()].into_iter().chain(names))
    });
    let on_choose = Callback::new(move |index: usize| {
        if let Some((_, input)) = others().get(index.wrapping_sub(1)) {
            chosen.write().push(input.path.clone());
        }
    });
    let slider = move |path: String| {
        let (name, input) = inputs
            .get_value()
            .into_iter()
            .find(|(_, one)| one.path == path)?;
        let label = format!("Remove the slider: {name}");
        let remove = move || chosen.write().retain(|one| *one != input.path);
        Some(view! {
            <div class="chosen">
                <InputSlider path field=input.field name />
                <IconButton icon="close" label on_press=remove />
            </div>
        })
    };
    let can_add = move || chosen.read().len() < MOST_SLIDERS && options.read().len() > 1;
    view! {
        <div class="sliders">
            <For each=move || chosen.get() key=String::clone children=slider />
            <Show when=can_add>
                <Select label="Add a slider" options chosen=0usize on_choose />
            </Show>
        </div>
    }
}
