//! "What if": any result against any input.

use crate::forms::entry;
use crate::plot::Canvas;
use crate::problem::reader::Input;
use crate::study::what_if::{self, Sweep};
use crate::ui::components::{DataTable, Keyed, Select, Still, StillFigure, TextBox};
use crate::ui::state::{Doc, use_app};
use crate::units::quantity;
use crate::working::{Reading, Table};
use leptos::prelude::*;

const NOTHING_TO_VARY: &str =
    "There is nothing here to vary. A network of more than 200 links is too large to sweep.";
const NOT_AN_INPUT: &str = "That number is not one that the answer depends on. Choose another.";
/// The widest that the figure is in its dialog, and the margins beside it, in pixels.
const WIDEST: f64 = 682.0;
const MARGINS: f64 = 54.0;

#[derive(Clone, PartialEq)]
enum Outcome {
    NothingToVary,
    /// The number that it was opened for is the unknown, say, or has no effect.
    NotAnInput,
    /// The problem itself has no answer at present.
    Unsolved,
    BadRange(String),
    Swept(Still, Table),
}

/// What is varied, over what range, and what is plotted.
#[derive(Clone, Copy)]
struct Settings {
    doc: Doc,
    /// Each with its name.
    inputs: Memo<Vec<(String, Input)>>,
    results: Memo<Vec<Reading>>,
    varied: RwSignal<usize>,
    plotted: RwSignal<usize>,
    /// The ends of the range, if they have been typed.
    from: RwSignal<Option<String>>,
    to: RwSignal<Option<String>>,
}

impl Settings {
    fn new(doc: Doc) -> Settings {
        Settings {
            doc,
            inputs: Memo::new(move |_| match doc.solution() {
                Some(solution) => what_if::inputs(&untrack(|| doc.problem()), &solution),
                None => Vec::new(),
            }),
            results: Memo::new(move |_| match doc.solution() {
                Some(solution) => solution.readings(),
                None => Vec::new(),
            }),
            varied: RwSignal::new(0),
            plotted: RwSignal::new(0),
            from: RwSignal::new(None),
            to: RwSignal::new(None),
        }
    }

    fn vary(self, index: usize) {
        self.varied.set(index);
        self.from.set(None);
        self.to.set(None);
    }

    fn input(self) -> Option<(String, Input)> {
        self.inputs.read().get(self.varied.get()).cloned()
    }

    fn result(self) -> Option<Reading> {
        let results = self.results.read();
        results.get(self.plotted.get()).or(results.first()).cloned()
    }

    /// The ends of the range as text: what was typed, or else what is usual.
    fn range(self) -> (String, String) {
        let Some((_, input)) = self.input() else {
            return Default::default();
        };
        let scale = self.doc.units().scale(input.field.dim, input.value);
        let (low, high) = what_if::usual_range(&input);
        let from = self
            .from
            .get()
            .unwrap_or_else(|| entry::text(low, scale, 3));
        let to = self.to.get().unwrap_or_else(|| entry::text(high, scale, 3));
        (from, to)
    }

    fn sweep(self, room: Canvas) -> Outcome {
        if self.doc.is_stale() {
            return Outcome::Unsolved;
        }
        if self.inputs.read().is_empty() {
            return Outcome::NothingToVary;
        }
        let (Some((name, input)), Some(result)) = (self.input(), self.result()) else {
            return Outcome::NotAnInput;
        };
        let dim = input.field.dim;
        let unit = room.units.label(dim, input.value);
        let read = |text: &str| {
            quantity::read(&entry::stored(text, unit), dim).map(|end| end.si().clamp(-1e15, 1e15))
        };
        let (from, to) = self.range();
        let range = match (read(&from), read(&to)) {
            (Ok(from), Ok(to)) => (from, to),
            (Err(cause), _) | (_, Err(cause)) => return Outcome::BadRange(cause),
        };
        let problem = untrack(|| self.doc.problem());
        let sweep = Sweep::run(&problem, (name, input), range, result);
        Outcome::Swept(sweep.figure(room).into(), sweep.table(room.units))
    }
}

/// It opens on the input at `path`.
#[component]
pub fn WhatIf(doc: Doc, path: String) -> impl IntoView {
    let screen = use_app().screen;
    let settings = Settings::new(doc);
    let inputs = settings.inputs.get_untracked();
    let place = inputs.iter().position(|(_, input)| input.path == path);
    settings.vary(place.unwrap_or(inputs.len()));
    let outcome = Memo::new(move |_| {
        settings.sweep(Canvas {
            width: (screen.viewport.get().width - MARGINS).clamp(280.0, WIDEST),
            height: 320.0,
            units: doc.units(),
            held: None,
        })
    });
    let show = |outcome| match outcome {
        Outcome::NothingToVary => view! { <p class="note">{NOTHING_TO_VARY}</p> }.into_any(),
        Outcome::NotAnInput => view! { <p class="note">{NOT_AN_INPUT}</p> }.into_any(),
        Outcome::Unsolved => view! { <p class="note">"Solve the problem first."</p> }.into_any(),
        Outcome::BadRange(cause) => view! { <p class="fault">{cause}</p> }.into_any(),
        Outcome::Swept(figure, table) => view! {
            <StillFigure figure />
            <DataTable table />
        }
        .into_any(),
    };
    view! {
        <Controls settings />
        <div class="sweep">
            <Keyed value=outcome.into() children=show />
        </div>
    }
}

#[component]
fn Controls(settings: Settings) -> impl IntoView {
    let inputs = move || Vec::from_iter(settings.inputs.get().into_iter().map(|(name, _)| name));
    let results = move || Vec::from_iter(settings.results.get().into_iter().map(|one| one.name));
    view! {
        <div class="controls what-if">
            <label>
                "Vary "
                <Select
                    label="Input to vary"
                    options=Signal::derive(inputs)
                    chosen=settings.varied
                    on_choose=Callback::new(move |index| settings.vary(index))
                />
            </label>
            <label>
                "from "
                <TextBox
                    label="Vary from"
                    text=Signal::derive(move || settings.range().0)
                    on_input=Callback::new(move |text| settings.from.set(Some(text)))
                />
            </label>
            <label>
                "to "
                <TextBox
                    label="Vary to"
                    text=Signal::derive(move || settings.range().1)
                    on_input=Callback::new(move |text| settings.to.set(Some(text)))
                />
            </label>
            <label>
                "and plot "
                <Select
                    label="Result to plot"
                    options=Signal::derive(results)
                    chosen=settings.plotted
                    on_choose=Callback::new(move |index| settings.plotted.set(index))
                />
            </label>
        </div>
    }
}
