//! The gallery of examples.

use crate::forms::network::Study;
use crate::plot::{self, Canvas};
use crate::solve::Solution;
use crate::study::examples::{EXAMPLES, Example};
use crate::ui::components::TextBox;
use crate::ui::state::links;
use crate::ui::state::route::Route;
use crate::units::System;
use crate::words::count;
use leptos::prelude::*;

/// Every example, by topic, with a search.
#[component]
pub fn Gallery() -> impl IntoView {
    let query = RwSignal::new(String::new());
    let found = move || {
        let matching = EXAMPLES
            .iter()
            .filter(|example| example.matches(&query.read()));
        count(matching.count(), "problem")
    };
    let topics = EXAMPLES
        .chunk_by(|a, b| a.topic == b.topic)
        .map(|examples| view! { <Topic examples query=query.into() /> })
        .collect_view();
    view! {
        <div class="page gallery">
            <div class="toolbar">
                <h1>"Examples"</h1>
                <span class="note" role="status">{found}</span>
                <TextBox
                    label="Search the examples"
                    hint="Search: siphon, laminar, pump…"
                    text=query
                    on_input=Callback::new(move |text| query.set(text))
                />
            </div>
            <div class="topics">{topics}</div>
        </div>
    }
}

/// Those of a topic's examples that match the search.
#[component]
fn Topic(examples: &'static [Example], query: Signal<String>) -> impl IntoView {
    let thumbnails = StoredValue::new(Vec::from_iter(examples.iter().map(thumbnail)));
    let found = Memo::new(move |_| {
        let indices = 0..examples.len();
        Vec::from_iter(indices.filter(|index| examples[*index].matches(&query.read())))
    });
    view! {
        <Show when=move || !found.read().is_empty()>
            <h2>{examples[0].topic}</h2>
            <ul class="cards">
                <For each=move || found.get() key=|index| *index let:index>
                    <Card example=&examples[index] svg=thumbnails.read_value()[index].clone() />
                </For>
            </ul>
        </Show>
    }
}

fn thumbnail(example: &Example) -> String {
    let problem = example.problem();
    let canvas = Canvas {
        width: 560.0,
        height: 290.0,
        units: problem.units(),
        held: None,
    };
    match Solution::of(&problem) {
        Ok(solution) => plot::hero(&solution, canvas).unlabelled().svg(),
        Err(_) => String::new(),
    }
}

#[component]
fn Card(example: &'static Example, svg: String) -> impl IntoView {
    let problem = example.problem();
    let title = problem.text("/title").to_owned();
    let notes = problem.text("/notes").to_owned();
    let query = format!("example={}", example.id);
    let view = problem.kind().map(|kind| Route::View(kind).href());
    let open = format!("{}?{query}", view.unwrap_or_default());
    let practise = links::fresh_practice(&query);
    // Practice asks about steady flow, which is not what a study teaches.
    let can_practise = problem.text("/kind") != "network" || Study::of(&problem) == Study::Instant;
    let practise_label = format!("Practise: {title}");
    let system = match problem.units().system {
        System::Si => "SI units",
        System::Us => "US units",
    };
    view! {
        <li>
            <div class="thumb" aria-hidden="true" inner_html=svg></div>
            <h3>
                <a href=open>{title}</a>
            </h3>
            <p>{notes}</p>
            <p class="teaches">{example.teaches}</p>
            <p class="foot">
                <span>{system}</span>
                {can_practise.then(|| view! { <a href=practise aria-label=practise_label>"Practise"</a> })}
            </p>
        </li>
    }
}
