//! What a lecture asks of a live picture: to hide its results, and to show the ghost of the last.

use crate::late::late;
use crate::plot::Figure;
use crate::solve::Solution;
use crate::ui::components::{Layer, LiveFigure};
use leptos::prelude::*;
use std::rc::Rc;

/// It is in context only while presenting.
#[derive(Clone, Copy)]
pub struct Staging {
    pub is_hidden: RwSignal<bool>,
    /// The solution as it was before the latest drag.
    pub previous: RwSignal<Option<Rc<Solution>>, LocalStorage>,
}

/// Whether the answer is being kept from the class.
pub fn use_is_hidden() -> Signal<bool> {
    match use_context::<Staging>() {
        Some(staging) => staging.is_hidden.into(),
        None => Signal::stored(false),
    }
}

/// Draws a solution as the picture that a ghost lies over would show it.
pub type Draw = Box<dyn Fn(&Solution) -> Option<Figure> + Send + Sync>;

/// The lines of the previous result, faint. Outside a presentation it is nothing.
#[component]
pub fn Ghost(over: LiveFigure, draw: Draw) -> impl IntoView {
    let staging = use_context::<Staging>();
    staging.map(|staging| late(|| ghost_layer(staging, over, draw)))
}

fn ghost_layer(staging: Staging, over: LiveFigure, draw: Draw) -> AnyView {
    let before = LiveFigure::new(move || {
        let previous = staging.previous.get()?;
        draw(&previous).filter(|_| !staging.is_hidden.get())
    });
    let marks =
        Signal::derive(move || before.with(|before| over.with(|now| Some(before.ghost_on(now)))));
    view! { <Layer over class="ghost" marks /> }.into_any()
}
