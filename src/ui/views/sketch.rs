//! The chief picture of most kinds. Its levels can be dragged, and it can be read by pointing.

use super::room::Room;
use super::staging::Ghost;
use crate::forms::entry;
use crate::plot::chart::Axis;
use crate::plot::{self, Canvas, Handle};
use crate::problem::edit::Edit;
use crate::solve::Solution;
use crate::ui::browser;
use crate::ui::components::{Captioned, Layer, LiveFigure, Picture, gesture};
use crate::ui::state::{Doc, use_doc};
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent};

/// Presses of an arrow key that cross the picture.
const STEPS_ACROSS: f64 = 40.0;
const STEPS_UP: f64 = 50.0;

/// The range of elevation that the picture keeps while a level is dragged.
type HeldRange = RwSignal<Option<(f64, f64)>>;

#[component]
pub fn Sketch(room: Room) -> impl IntoView {
    let doc = use_doc();
    let held: HeldRange = RwSignal::new(None);
    let draw = move |solution: &Solution| {
        let canvas = Canvas {
            held: held.get(),
            ..room.get()?
        };
        Some(plot::hero(solution, canvas))
    };
    let figure = LiveFigure::new(move || draw(&*doc.solution()?));
    let handle_paths = move || {
        figure.with(|figure| Vec::from_iter(figure.handles.iter().map(|one| one.path.clone())))
    };
    view! {
        <Captioned title=figure.title()>
            <ProbedStage figure>
                <Ghost over=figure draw=Box::new(draw) />
                <For each=handle_paths key=String::clone let:path>
                    <LevelHandle figure held path />
                </For>
            </ProbedStage>
        </Captioned>
    }
}

/// The picture, with the values under the pointer or the arrow keys marked on it and spoken.
#[component]
fn ProbedStage(figure: LiveFigure, children: Children) -> impl IntoView {
    let probed = RwSignal::new(None::<f64>);
    let reading = Memo::new(move |_| {
        let x = probed.get()?;
        figure.with(|figure| figure.probe.as_ref().map(|probe| probe(x)))
    });
    let marks = Signal::derive(move || reading.get().map(|(marks, _)| marks));
    let spoken = move || reading.get().map(|(_, words)| words);
    let can_probe = Memo::new(move |_| figure.with(|figure| figure.probe.is_some()));
    let label = move || {
        if can_probe.get() {
            "Profile. The left and right arrows read along it."
        } else {
            "Picture"
        }
    };
    let width = move || figure.with(|figure| figure.size.0);
    let point = move |event: PointerEvent| {
        let (x, _) = gesture::position(&event, width());
        probed.set(browser::closest(&event, ".handle").is_none().then_some(x));
    };
    let leave = move |event: PointerEvent| {
        if event.pointer_type() == "mouse" {
            probed.set(None);
        }
    };
    let key = move |event: KeyboardEvent| {
        if let Some((right, _)) = gesture::arrow(&event) {
            let step = right * width() / STEPS_ACROSS;
            let x = probed.get().map_or(width() / 2.0, |x| x + step);
            probed.set(Some(x.clamp(0.0, width())));
        }
    };
    view! {
        <div
            class="stage answered"
            role="group"
            tabindex=move || can_probe.get().then_some("0")
            aria-label=label
            on:pointermove=point
            on:pointerdown=point
            on:pointerleave=leave
            on:keydown=key
            on:blur=move |_| probed.set(None)
        >
            <Picture figure />
            <Layer over=figure class="passing" marks />
            {children()}
            <p class="hidden" aria-live="polite">{spoken}</p>
        </div>
    }
}

/// A drag in progress.
#[derive(Clone, Copy)]
struct Grip {
    /// The pointer's height less the handle's, in the picture's pixels.
    offset: f64,
    /// The picture's pixels in one of the window's.
    scale: f64,
    axis: Axis,
}

/// One level of the picture, and how it is moved.
#[derive(Clone, Copy)]
struct Level {
    doc: Doc,
    figure: LiveFigure,
    handle: Memo<Option<Handle>>,
    held: HeldRange,
    grip: StoredValue<Option<Grip>>,
}

impl Level {
    fn axis(self) -> Option<Axis> {
        self.figure.with(|figure| figure.frame.map(|frame| frame.y))
    }

    /// Sets the level, in round steps of about a pixel.
    fn set(self, value: f64) {
        let (Some(handle), Some(axis)) = (self.handle.get(), self.axis()) else {
            return;
        };
        let scale = self.doc.units().scale(handle.dim, value);
        let (low, high) = axis.range;
        let step = 10f64.powf((scale.unit.express(high - low) / 60.0).log10().floor());
        let rounded = (scale.unit.express(value) / step).round() * step;
        let text = entry::text(scale.unit.to_si(rounded), scale, 8);
        let edit = Edit::set(&handle.path, text);
        self.doc.adjust(&handle.path, vec![edit]);
    }

    fn press(self, event: &PointerEvent) {
        event.stop_propagation();
        gesture::capture(event);
        if let (Some(handle), Some(axis)) = (self.handle.get(), self.axis())
            && let Some(stage) = browser::closest(event, ".stage")
        {
            let (_, y) = handle.at;
            let scale = self.figure.with(|figure| figure.size.0) / f64::from(stage.client_width());
            let offset = f64::from(event.client_y()) * scale - y;
            self.grip.set_value(Some(Grip {
                offset,
                scale,
                axis,
            }));
            self.doc.document.begin_drag();
            self.held.set(Some(axis.range));
        }
    }

    fn drag(self, event: &PointerEvent) {
        if let Some(Grip {
            offset,
            scale,
            axis,
        }) = self.grip.get_value()
        {
            event.stop_propagation();
            let (bottom, top) = axis.pixels;
            let y = f64::from(event.client_y()) * scale - offset;
            self.set(axis.value(y.clamp(top + 12.0, bottom - 16.0)));
        }
    }

    fn release(self) {
        self.doc.document.end_drag();
        self.grip.try_set_value(None);
        self.held.try_set(None);
    }

    fn key(self, event: &KeyboardEvent) {
        if let Some((right, down)) = gesture::arrow(event)
            && let (Some(handle), Some(axis)) = (self.handle.get(), self.axis())
        {
            event.stop_propagation();
            let (low, high) = axis.range;
            self.set(handle.value + (right - down) * (high - low) / STEPS_UP);
        }
    }
}

/// A slider on the picture, for the input at `path`.
#[component]
fn LevelHandle(figure: LiveFigure, held: HeldRange, path: String) -> impl IntoView {
    let doc = use_doc();
    let handle = Memo::new(move |_| {
        figure.with(|figure| figure.handles.iter().find(|one| one.path == path).cloned())
    });
    let level = Level {
        doc,
        figure,
        handle,
        held,
        grip: StoredValue::new(None),
    };
    let percentages = move || {
        let (x, y) = handle.get().map(|handle| handle.at).unwrap_or_default();
        let (width, height) = figure.with(|figure| figure.size);
        (100.0 * x / width.max(1.0), 100.0 * y / height.max(1.0))
    };
    let range = move || level.axis().map(|axis| axis.range).unwrap_or_default();
    let in_words = move |handle: Handle| doc.units().show(handle.value, handle.dim);
    view! {
        <div
            class="handle"
            role="slider"
            tabindex="0"
            aria-orientation="vertical"
            aria-label=move || handle.get().map(|handle| format!("Drag: {}", handle.name))
            aria-valuenow=move || handle.get().map(|handle| handle.value)
            aria-valuemin=move || range().0
            aria-valuemax=move || range().1
            aria-valuetext=move || handle.get().map(in_words)
            style:left=move || format!("{}%", percentages().0)
            style:top=move || format!("{}%", percentages().1)
            on:pointerdown=move |event| level.press(&event)
            on:pointermove=move |event| level.drag(&event)
            on:pointerup=move |_| level.release()
            on:pointercancel=move |_| level.release()
            on:keydown=move |event| level.key(&event)
        />
    }
}
