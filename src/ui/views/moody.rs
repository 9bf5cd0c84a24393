//! The Moody chart. Dragging and hovering change only the layers over it.

use super::room::Room;
use super::staging::{Ghost, use_is_hidden};
use crate::forms::entry::digits;
use crate::physics::friction::{TURBULENT_LIMIT, colebrook};
use crate::plot::chart::Frame;
use crate::plot::moody::{self, Window};
use crate::plot::svg::Point;
use crate::plot::{Canvas, Figure};
use crate::problem::edit::Edit;
use crate::problem::friction;
use crate::solve::{Detail, Solution};
use crate::ui::components::gesture::{self, Gesture, distance};
use crate::ui::components::{
    Captioned, Layer, LiveFigure, Picture, Segments, Surface, ZoomButtons,
};
use crate::ui::state::{Doc, use_app, use_doc};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

const KEYS: &str = "Moody chart. Arrow keys move the point, plus and minus zoom, \
    Alt with arrows pans, and 0 resets.";
/// The greatest relative roughness on the chart.
const ROUGHEST: f64 = 0.1;
/// Pixels that an arrow key pans.
const PAN_STEP: f64 = 40.0;

fn with_point<T>(doc: Doc, read: impl FnOnce(&friction::Point) -> T) -> Option<T> {
    match &doc.solution()?.detail {
        Detail::Friction(point) => Some(read(point)),
        _ => None,
    }
}

/// The point's Reynolds number and friction factor.
fn place(doc: Doc) -> Option<Point> {
    with_point(doc, |point| (point.reynolds, point.factor))
}

/// Moves the point, which ends any other question. A new roughness takes the place of any material and diameter.
fn move_point(doc: Doc, reynolds: f64, mut roughness: Option<f64>) {
    let mut edits = vec![
        Edit::set("/reynolds", digits(reynolds, 3)),
        Edit::set("/friction_factor", "?"),
    ];
    edits.extend(["/given", "/maximise", "/minimise"].map(Edit::remove));
    let unknowns = doc.problem().unknowns();
    let is_roughness = |path: &String| path != "/reynolds" && path != "/friction_factor";
    if roughness.is_none() && unknowns.iter().any(is_roughness) {
        roughness = with_point(doc, |point| point.roughness);
    }
    if let Some(roughness) = roughness {
        let roughness = if roughness < 1e-8 { 0.0 } else { roughness };
        edits.extend(["/roughness", "/material", "/diameter"].map(Edit::remove));
        edits.push(Edit::set("/relative_roughness", digits(roughness, 3)));
    }
    doc.adjust("/reynolds", edits);
}

/// Moves the point to the curve through a place on the chart, or as near as a real pipe can be.
fn move_point_to(doc: Doc, (reynolds, factor): Point) {
    if reynolds < TURBULENT_LIMIT {
        return move_point(doc, reynolds, None);
    }
    let roughness = match moody::roughness_at((reynolds, factor)) {
        Some(roughness) => roughness.min(ROUGHEST),
        None if factor > colebrook(reynolds, 0.0) => ROUGHEST,
        None => 0.0,
    };
    move_point(doc, reynolds, Some(roughness));
}

/// The part of the chart in view, and what pointers and keys do to it.
#[derive(Clone, Copy)]
struct Chart {
    doc: Doc,
    /// `None` shows the whole chart, widened if need be to hold the point.
    zoomed: RwSignal<Option<Window>>,
    window: Memo<Window>,
    /// The axes, and the size of the picture.
    layout: Memo<Option<(Frame, Point)>>,
    hover: RwSignal<Option<Point>>,
    is_dragging_point: StoredValue<bool>,
    /// It has been pressed. Until then, a hidden answer has no point to read it from.
    is_touched: RwSignal<bool>,
}

impl Chart {
    /// Brings what is at the pixel `from` to `to`, and magnifies by `ratio`.
    fn shift(self, from: Point, to: Point, ratio: f64) {
        if let Some((frame, _)) = self.layout.get() {
            let window = self.window.get();
            let moved = window.moved(frame.value(from), frame.value(to), ratio);
            self.zoomed.set(Some(moved));
        }
    }

    /// Zooms about the point if it is in view, or else about the middle.
    fn zoom(self, ratio: f64) {
        let Some((frame, (width, height))) = self.layout.get() else {
            return;
        };
        let centre = match place(self.doc).map(|place| frame.pixel(place)) {
            Some(at) if frame.holds(at) => at,
            _ => (width / 2.0, height / 2.0),
        };
        self.shift(centre, centre, ratio);
    }

    fn follow(self, gesture: Gesture) {
        let Some((frame, _)) = self.layout.get() else {
            return;
        };
        let ((left, top), (right, bottom)) = frame.corners();
        let value = |(x, y): Point| frame.value((x.clamp(left, right), y.clamp(top, bottom)));
        match gesture {
            Gesture::Hover(at) => self.hover.set(at.filter(|at| frame.holds(*at))),
            Gesture::Press { at, reach } => {
                let is_near = |place| distance(frame.pixel(place), at) < reach + 6.0;
                let takes_point =
                    self.zoomed.get().is_none() || place(self.doc).is_some_and(is_near);
                self.is_dragging_point.set_value(takes_point);
                self.hover.set(None);
                self.is_touched.set(true);
                self.doc.document.begin_drag();
            }
            Gesture::Drag { to, .. } if self.is_dragging_point.get_value() => {
                move_point_to(self.doc, value(to));
            }
            Gesture::Drag { from, to } => self.shift(from, to, 1.0),
            Gesture::Zoom { from, to, ratio } => self.shift(from, to, ratio),
            Gesture::Click(at) if frame.holds(at) => {
                move_point_to(self.doc, value(at));
                self.release();
            }
            Gesture::Click(_) | Gesture::Drop(_) | Gesture::Abandon => self.release(),
        }
    }

    fn release(self) {
        self.is_dragging_point.set_value(false);
        self.doc.document.end_drag();
    }

    /// The point of another solution, with its curve, on these axes.
    fn marks_of(self, solution: &Solution) -> Option<Figure> {
        let (frame, size) = self.layout.get()?;
        let Detail::Friction(point) = &solution.detail else {
            return None;
        };
        Some(Figure {
            body: moody::marks(frame, size, point),
            frame: Some(frame),
            ..Figure::default()
        })
    }

    fn key(self, event: &KeyboardEvent) {
        if let Some(ratio) = gesture::zoom_key(event) {
            self.zoom(ratio);
        } else if event.key() == "0" {
            self.zoomed.set(None);
        } else if let Some((right, down)) = gesture::arrow(event) {
            if event.alt_key() {
                // Any pixel will do to pan from.
                let (x, y) = (200.0, 100.0);
                self.shift((x, y), (x - PAN_STEP * right, y - PAN_STEP * down), 1.0);
            } else {
                self.nudge_point(right, down);
            }
        }
    }

    /// Moves the point along its curve, or to a neighbouring one, by steps that suit the zoom.
    fn nudge_point(self, right: f64, down: f64) {
        let point = with_point(self.doc, |point| (point.reynolds, point.roughness));
        let Some((reynolds, roughness)) = point else {
            return;
        };
        let (low, high) = self.window.get().reynolds;
        let step = (high / low).powf(0.008).max(1.011);
        let roughness = if roughness == 0.0 && down < 0.0 {
            1e-7
        } else {
            (roughness * step.powf(-1.5 * down)).min(ROUGHEST)
        };
        let reynolds = (reynolds * step.powf(right)).clamp(1.0, 1e12);
        move_point(self.doc, reynolds, (down != 0.0).then_some(roughness));
    }
}

/// The chart's curves, over the window in view.
fn use_chart(room: Room, is_fanning: RwSignal<bool>) -> (Chart, LiveFigure) {
    let screen = use_app().screen;
    let doc = use_doc();
    let zoomed = RwSignal::new(None);
    let is_dragging_point = StoredValue::new(false);
    let window = Memo::new(move |before: Option<&Window>| {
        let fitted = place(doc).map_or(Window::WHOLE, |place| Window::WHOLE.showing(place));
        // The axes hold still under a drag.
        let held = before.copied().filter(|_| is_dragging_point.get_value());
        zoomed.get().or(held).unwrap_or(fitted)
    });
    let compare = Memo::new(move |_| with_point(doc, |point| point.compare).flatten());
    let figure = LiveFigure::new(move || -> Option<Figure> {
        let room = room.get()?;
        let factor = if is_fanning.get() {
            moody::Factor::Fanning
        } else {
            moody::Factor::Darcy
        };
        let curves = if screen.is_printing_blank_chart() {
            let sheet = Canvas {
                width: 980.0,
                height: 670.0,
                ..room
            };
            moody::base(sheet, Window::WHOLE, factor, None, moody::Detail::Full)
        } else {
            moody::base(
                room,
                window.get(),
                factor,
                compare.get(),
                moody::Detail::Full,
            )
        };
        Some(curves.figure("Moody chart", moody::DESCRIPTION))
    });
    let chart = Chart {
        doc,
        zoomed,
        window,
        layout: Memo::new(move |_| figure.with(|figure| Some((figure.frame?, figure.size)))),
        hover: RwSignal::new(None),
        is_dragging_point,
        is_touched: RwSignal::new(false),
    };
    (chart, figure)
}

#[component]
pub fn MoodyChart(room: Room) -> impl IntoView {
    let is_fanning = RwSignal::new(false);
    let (chart, figure) = use_chart(room, is_fanning);
    let is_hidden = use_is_hidden();
    let shows_measured = RwSignal::new(false);
    let point = Signal::derive(move || {
        let (frame, size) = chart.layout.get()?;
        if is_hidden.get() {
            let bare = with_point(chart.doc, |point| moody::bare_point(frame, size, point));
            return bare.filter(|_| chart.is_touched.get());
        }
        with_point(chart.doc, |point| moody::marks(frame, size, point))
    });
    let measured = Signal::derive(move || {
        let (frame, size) = chart.layout.get()?;
        shows_measured.get().then(|| moody::measured(frame, size))
    });
    let reading = Signal::derive(move || {
        let (frame, size) = chart.layout.get().filter(|_| !is_hidden.get())?;
        Some(moody::reading(frame, size, chart.hover.get()?))
    });
    view! {
        <Captioned title=figure.title()>
            <Surface
                label=KEYS
                width=Signal::derive(move || chart.layout.get().map_or(1.0, |(_, size)| size.0))
                on_gesture=Callback::new(move |gesture| chart.follow(gesture))
                on_key=Callback::new(move |event| chart.key(&event))
            >
                <Picture figure />
                <Show when=move || shows_measured.get()>
                    <Layer over=figure class="measured" marks=measured />
                </Show>
                <Ghost over=figure draw=Box::new(move |solution| chart.marks_of(solution)) />
                <Layer over=figure class="marks answered" marks=point />
                <Layer over=figure class="passing" marks=reading />
            </Surface>
        </Captioned>
        <div class="controls under">
            <label class="check">
                <input type="checkbox" on:change=move |event| shows_measured.set(event_target_checked(&event)) />
                "Measured"
            </label>
            <Segments
                label="Friction factor shown"
                options=vec!["Darcy", "Fanning"]
                chosen=Signal::derive(move || usize::from(is_fanning.get()))
                on_choose=Callback::new(move |index| is_fanning.set(index == 1))
            />
            <ZoomButtons
                on_zoom=Callback::new(move |ratio| chart.zoom(ratio))
                reset_label="Reset the view"
                on_reset=move || chart.zoomed.set(None)
            />
        </div>
    }
}
