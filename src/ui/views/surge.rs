//! Water hammer's picture: the wave runs along the pipe, in step with a cursor on the head's
//! history.

use super::room::Room;
use super::sketch::Sketch;
use super::staging::{Draw, Ghost};
use crate::plot::{Canvas, Figure, surge};
use crate::solve::surge::Solution;
use crate::solve::surge::characteristics::Frame;
use crate::solve::{self, Detail};
use crate::ui::components::{Captioned, Layer, LiveFigure, Picture, PlayButton, Player, Slider};
use crate::ui::state::{Doc, use_doc};
use crate::units::Dim;
use leptos::prelude::*;

/// Milliseconds on screen for one crossing of the pipe.
const CROSSING: f64 = 1100.0;

fn with_run<T>(doc: Doc, read: impl FnOnce(&Solution) -> T) -> Option<T> {
    run_of(&*doc.solution()?).map(read)
}

fn run_of(solution: &solve::Solution) -> Option<&Solution> {
    match &solution.detail {
        Detail::Surge(solved) => Some(solved),
        _ => None,
    }
}

fn frame_at(solved: &Solution, share: f64) -> &Frame {
    let frames = &solved.run.frames;
    let last = frames.len() - 1;
    &frames[((share * last as f64).round() as usize).min(last)]
}

/// The share of the run at which the first wave is part way up the pipe.
fn opening_share(solved: &Solution) -> f64 {
    let closure = &solved.model.closure;
    let transit = solved.line.transit;
    let stroke = closure.time() - closure.start();
    let first_wave = closure.start() + stroke.min(0.6 * transit) + 0.3 * transit;
    let extreme = if solved.opens() {
        solved.run.trough_time
    } else {
        solved.run.peak_time
    };
    (first_wave.max(extreme.min(closure.time() - transit)) / solved.duration).min(1.0)
}

/// The time on show, and its playing.
#[derive(Clone, Copy)]
struct Clock {
    doc: Doc,
    /// A share of the run. `None` until it has been played or moved.
    time: RwSignal<Option<f64>>,
    player: Player,
}

impl Clock {
    fn new(doc: Doc) -> Clock {
        let time = RwSignal::new(None);
        let advance = move |milliseconds: f64| {
            let crossings = with_run(doc, |solved| solved.duration / solved.line.transit);
            let whole_run = (crossings.unwrap_or(1.0) * CROSSING).clamp(2000.0, 60_000.0);
            time.set(Some(
                (time.get().unwrap_or(0.0) + milliseconds / whole_run) % 1.0,
            ));
        };
        let player = Player::new(Callback::new(advance));
        Clock { doc, time, player }
    }

    fn share(self) -> f64 {
        let opening = || with_run(self.doc, opening_share);
        self.time.get().or_else(opening).unwrap_or(0.0)
    }

    fn move_to(self, share: f64) {
        self.player.pause();
        self.time.set(Some(share));
    }
}

/// A still sketch of a surge tank or of an answer by hand, and then the player if there is a run.
#[component]
pub fn SurgePicture(room: Room) -> impl IntoView {
    let doc = use_doc();
    let is_still = Memo::new(move |_| {
        doc.solution()
            .is_some_and(|solution| matches!(solution.detail, Detail::SurgeEstimate(_)))
    });
    let has_tank = Memo::new(move |_| with_run(doc, |run| run.swing.is_some()) == Some(true));
    view! {
        {move || (is_still.get() || has_tank.get()).then(|| view! { <Sketch room /> })}
        {move || (!is_still.get()).then(|| view! { <SurgePlayer room /> })}
    }
}

#[component]
fn SurgePlayer(room: Room) -> impl IntoView {
    let doc = use_doc();
    let clock = Clock::new(doc);
    let share = Memo::new(move |_| clock.share());
    // How far along the pipe the head's history is taken.
    let watched = RwSignal::new(1.0);

    let draw_along = move |solution: &solve::Solution| -> Option<Figure> {
        Some(surge::along(run_of(solution)?, room.get()?))
    };
    let along = LiveFigure::new(move || draw_along(&*doc.solution()?));
    let wave = Signal::derive(move || {
        let (axes, size) = along.with(|figure| Some((figure.frame?, figure.size)))?;
        with_run(doc, |solved| {
            let now = frame_at(solved, share.get());
            surge::wave(solved, axes, size, now, watched.get(), doc.units())
        })
    });
    let draw_history = move |solution: &solve::Solution| -> Option<Figure> {
        let room = room.get()?;
        let height = (room.height * 0.72).max(180.0);
        let canvas = Canvas { height, ..room };
        Some(surge::history(run_of(solution)?, canvas, watched.get()))
    };
    let history = LiveFigure::new(move || draw_history(&*doc.solution()?));
    let cursor = Signal::derive(move || {
        let (axes, size) = history.with(|figure| Some((figure.frame?, figure.size)))?;
        with_run(doc, |solved| {
            let now = frame_at(solved, share.get());
            surge::cursor(axes, size, now, watched.get(), doc.units())
        })
    });
    view! {
        <MarkedFigure figure=along marks=wave draw=Box::new(draw_along) />
        <Controls clock share watched />
        <MarkedFigure figure=history marks=cursor draw=Box::new(draw_history) />
    }
}

#[component]
fn MarkedFigure(figure: LiveFigure, marks: Signal<Option<String>>, draw: Draw) -> impl IntoView {
    view! {
        <Captioned title=figure.title()>
            <div class="stage answered">
                <Picture figure />
                <Ghost over=figure draw />
                <Layer over=figure class="marks" marks />
            </div>
        </Captioned>
    }
}

#[component]
fn Controls(clock: Clock, share: Memo<f64>, watched: RwSignal<f64>) -> impl IntoView {
    let doc = clock.doc;
    let time = Signal::derive(move || {
        let duration = with_run(doc, |solved| solved.duration).unwrap_or(0.0);
        doc.units().show(duration * share.get(), Dim::Time)
    });
    let distance = Signal::derive(move || {
        let length = with_run(doc, |solved| solved.model.pipe.length).unwrap_or(0.0);
        doc.units().show(length * watched.get(), Dim::Length)
    });
    view! {
        <div class="controls player">
            <PlayButton playing=clock.player.is_playing on_press=move || clock.player.toggle() />
            <Slider
                label="Time"
                steps=600.0
                share
                value_text=time
                on_slide=Callback::new(move |share| clock.move_to(share))
            />
            <Slider
                label="Point watched"
                steps=20.0
                share=watched
                value_text=distance
                on_slide=Callback::new(move |share| watched.set(share))
            />
        </div>
    }
}
