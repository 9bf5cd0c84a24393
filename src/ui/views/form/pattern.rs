//! A pattern, as bars that can be drawn over and as numbers that can be typed or pasted.

use super::sentence::fault_within;
use crate::forms::entry::factors_text;
use crate::network::document::read::factors;
use crate::plot::bars::{self, Bars};
use crate::problem::edit::Edit;
use crate::ui::components::gesture::{self, Gesture};
use crate::ui::components::{LiveFigure, Picture, Surface};
use crate::ui::state::{Doc, use_doc};
use leptos::prelude::*;

const KEYS: &str = "Bars of the pattern. Left and right choose a bar, and up and down change it.";

#[derive(Clone, Copy)]
struct Editor {
    doc: Doc,
    path: StoredValue<String>,
    factors: Memo<Vec<f64>>,
    /// The bar that was last touched.
    chosen: RwSignal<Option<usize>>,
    /// The top of the scale, which stays while a pointer is down.
    held_top: RwSignal<Option<f64>>,
}

impl Editor {
    fn with_bars<T>(self, read: impl FnOnce(Bars) -> T) -> T {
        let factors = self.factors.read();
        let shape = self.doc.shape();
        read(Bars {
            factors: &factors,
            period: shape.map_or(3600.0, |shape| shape.network.options.pattern_step),
            top: self.held_top.get().unwrap_or_else(|| bars::top(&factors)),
            chosen: self.chosen.get(),
        })
    }

    fn store(self, factors: Vec<f64>) {
        let path = self.path.get_value();
        self.doc.adjust(&path, vec![Edit::set(&path, factors)]);
    }

    fn follow(self, gesture: Gesture) {
        let (from, to) = match gesture {
            Gesture::Press { at, .. } => {
                self.held_top.set(Some(bars::top(&self.factors.read())));
                self.doc.document.begin_drag();
                (at, at)
            }
            Gesture::Drag { from, to } => (from, to),
            Gesture::Hover(_) | Gesture::Zoom { .. } => return,
            Gesture::Click(_) | Gesture::Drop(_) | Gesture::Abandon => {
                self.doc.document.end_drag();
                return self.held_top.set(None);
            }
        };
        if let Some((factors, last)) = self.with_bars(|bars| bars.drawn_over(from, to)) {
            self.chosen.set(Some(last));
            self.store(factors);
        }
    }

    fn step(self, (right, down): (f64, f64)) {
        let mut factors = self.factors.get();
        let Some(last) = factors.len().checked_sub(1) else {
            return;
        };
        let bar = self
            .chosen
            .get()
            .map_or(0, |bar| bar.saturating_add_signed(right as isize).min(last));
        self.chosen.set(Some(bar));
        if down != 0.0 {
            factors[bar] = bars::stepped(factors[bar], -down, bars::top(&factors));
            self.store(factors);
        }
    }
}

#[component]
pub fn PatternRow(
    path: String,
    name: String,
    /// The button that removes it.
    children: Children,
) -> impl IntoView {
    let doc = use_doc();
    let value = doc.document.watch(path.clone());
    let path = StoredValue::new(path);
    // The bars stay as they were while the text is half typed.
    let read = move |before: Option<&Vec<f64>>| {
        let read = value.get().and_then(|value| factors(&value).ok());
        read.or(before.cloned()).unwrap_or_default()
    };
    let editor = Editor {
        doc,
        path,
        factors: Memo::new(read),
        chosen: RwSignal::new(None),
        held_top: RwSignal::new(None),
    };
    let figure = LiveFigure::new(move || Some(editor.with_bars(|bars| bars.figure())));
    let summary = move || editor.with_bars(|bars| bars.summary());
    let fault = Memo::new(move |_| fault_within(doc, &path.read_value()));
    let input = move |event| {
        let path = path.get_value();
        doc.adjust(&path, vec![Edit::set(&path, event_target_value(&event))]);
    };
    let key = move |event| {
        if let Some(steps) = gesture::arrow(&event) {
            editor.step(steps);
        }
    };
    view! {
        <div class="pattern">
            <div class="head item">
                <h4>{name.clone()}</h4>
                <span class="note" role="status">{summary}</span>
                {children()}
            </div>
            <Surface
                label=KEYS
                width=Signal::stored(bars::SIZE.0)
                on_gesture=Callback::new(move |gesture| editor.follow(gesture))
                on_key=Callback::new(key)
            >
                <Picture figure />
            </Surface>
            <textarea
                rows="2"
                aria-label=format!("Factors of pattern {name}")
                aria-invalid=move || fault.read().is_some().then_some("true")
                spellcheck="false"
                prop:value=move || value.get().as_ref().map(factors_text).unwrap_or_default()
                on:input=input
            />
            <p class="fault">{move || fault.get()}</p>
        </div>
    }
}
