//! The diagram.
//!
//! A large network is not drawn again while it is being moved: the picture that is there slides
//! and scales, and is replaced once the camera is still.

use super::board::{Board, use_board};
use super::canvas;
use super::input::{self, Pointer};
use super::moment::is_like;
use super::overlay::{self, Legend};
use super::tools::TOOLS;
use super::transient;
use crate::forms::network::Study;
use crate::network;
use crate::network::study::Studied;
use crate::plot::Figure;
use crate::plot::design;
use crate::plot::network::{Diagram, describe};
use crate::plot::scene::{Camera, Colours, Key};
use crate::solve::Solution;
use crate::ui::components::{Captioned, Layer, LiveFigure, Picture, Surface};
use crate::ui::state::{Shape, Timer};
use leptos::prelude::*;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

const KEYS: &str = "Network diagram. N and L step through nodes and links, arrows move or pan, \
    Enter uses the tool, Delete removes, plus and minus zoom.";
/// With more nodes than this in view, the network is painted on a canvas.
const MOST_IN_SVG: usize = 400;
const FRAMES_FOR_KEY: usize = 13;
const REDRAW_DELAY: Duration = Duration::from_millis(120);

/// The solution, if it is of the very network that is drawn.
fn drawn_solution(board: Board) -> Option<Rc<Solution>> {
    if let Some(moment) = board.moment.shown() {
        return Some(moment);
    }
    let solution = board.doc.solution()?;
    let shape = board.doc.shape()?;
    Rc::ptr_eq(&shape.network, &solution.network()?.network).then_some(solution)
}

/// The camera through which the picture is drawn. For a large network it lags the board's.
fn use_drawn_camera(board: Board, is_large: Memo<bool>) -> Memo<Option<Camera>> {
    let debounced = RwSignal::new(None);
    let timer = Timer::new();
    Effect::new(move || {
        let camera = board.camera.get();
        timer.restart(REDRAW_DELAY, move || debounced.set(camera));
    });
    let is_placed = Memo::new(move |_| board.placed_camera.read().is_some());
    Memo::new(move |_| {
        if is_large.get() && is_placed.get() {
            debounced.get().or(board.camera.get_untracked())
        } else {
            board.camera.get()
        }
    })
}

/// One key serves a whole run, so that its moments can be compared.
fn use_key_of_run(board: Board) -> Memo<Option<Key>> {
    Memo::new(move |_| {
        let measure = board.coloured_by()?;
        board.studying.with_run(|run| {
            let first = run.frame_at(run.network.times.report_start);
            let stride = (run.frames.len() - first).div_ceil(FRAMES_FOR_KEY);
            let frames = (first..run.frames.len()).step_by(stride);
            let moments = Vec::from_iter(frames.map(|frame| run.solution(frame)));
            measure.key(&run.network, &Vec::from_iter(&moments), board.doc.units())
        })
    })
}

fn use_colours(board: Board) -> Memo<Option<Arc<Colours>>> {
    let doc = board.doc;
    let key_of_run = use_key_of_run(board);
    Memo::new_with_compare(
        move |_| {
            let Some(measure) = board.coloured_by() else {
                let shape = doc.shape()?;
                let of_study = |studied: &Studied| {
                    design::colours(studied, board.moment.frame.get(), doc.units())
                        .filter(|_| is_like(&studied.network, &shape.network))
                };
                return board.studying.with_studied(of_study)?.map(Arc::new);
            };
            let solution = drawn_solution(board).filter(|_| doc.solving.error.read().is_none())?;
            let solved = solution.network()?;
            let own_key = || measure.key(&solved.network, &[solved], doc.units());
            let key = key_of_run.get().unwrap_or_else(own_key);
            Some(Arc::new(Colours::new(solved, measure, key)))
        },
        // Any colours count as new, since comparing them would take as long as using them.
        |old, new| matches!(old, Some(Some(_))) || matches!(new, Some(Some(_))),
    )
}

fn has_crowd_in_view(shape: &Shape, camera: Camera) -> bool {
    let (width, height) = camera.size;
    let pixels = shape.scene.places.iter().map(|place| camera.pixel(*place));
    let mut in_view = pixels.filter(|(x, y)| (0.0..width).contains(x) && (0.0..height).contains(y));
    in_view.nth(MOST_IN_SVG).is_some()
}

/// A figure with only its words, for a network that is empty or painted on the canvas.
fn blank_figure(shape: Option<&Shape>, camera: Camera) -> Figure {
    Figure {
        title: "The network".into(),
        description: shape.map_or("It is empty.".into(), |shape| describe(&shape.network)),
        size: camera.size,
        ..Figure::default()
    }
}

/// The network with its final flows, or with those of the step of Hardy Cross that is on show.
fn diagram(board: Board, shape: &Shape, camera: Camera, colours: Option<&Colours>) -> Figure {
    let solution = drawn_solution(board);
    let solved = solution.as_deref().and_then(Solution::network);
    let protected = transient::protected(board);
    let finished = Diagram {
        network: &shape.network,
        scene: &shape.scene,
        camera,
        units: board.doc.units(),
        solution: solved,
        flows: solved
            .filter(|solved| solved.stands())
            .map(|solved| solved.flows()),
        active: None,
        colours,
        selected: board.selected(),
        protected: &protected,
    };
    if let Some(method) = solved.and_then(network::Solution::hardy_cross)
        && let Some(step) = board.step.get()
        && let Some(step) = method.table_start(step)
    {
        let flows = method.flows_before(step);
        let stepping = Diagram {
            flows: Some(&flows),
            active: method.active_loop(step),
            colours: None,
            ..finished
        };
        return stepping.figure();
    }
    finished.figure()
}

/// The CSS transform that makes a picture drawn through one camera look as through another.
fn transform(drawn: Option<Camera>, wanted: Option<Camera>) -> String {
    match (drawn, wanted) {
        (Some(drawn), Some(wanted)) if drawn != wanted => {
            let (x, y) = wanted.pixel(drawn.place((0.0, 0.0)));
            let scale = wanted.zoom / drawn.zoom;
            format!("translate({x}px, {y}px) scale({scale})")
        }
        _ => String::new(),
    }
}

/// Whether the diagram carries the flows of an earlier document.
fn is_outdated(board: Board) -> bool {
    let stands = |solution: Rc<Solution>| solution.network().is_some_and(|solved| solved.stands());
    board.doc.solving.error.read().is_some() && drawn_solution(board).is_some_and(stands)
}

#[component]
pub fn Drawing() -> impl IntoView {
    let board = use_board();
    let doc = board.doc;
    let is_large = Memo::new(move |_| doc.shape().is_some_and(|shape| shape.scene.is_large()));
    let camera = use_drawn_camera(board, is_large);
    let colours = use_colours(board);
    let is_crowded = Memo::new(move |_| match (doc.shape(), camera.get()) {
        (Some(shape), Some(camera)) => is_large.get() && has_crowd_in_view(&shape, camera),
        _ => false,
    });
    let figure = LiveFigure::new(move || {
        let camera = camera.get()?;
        Some(match doc.shape().as_deref() {
            Some(shape) if !is_crowded.get() => {
                diagram(board, shape, camera, colours.get().as_deref())
            }
            shape => blank_figure(shape, camera),
        })
    });
    let pointer = Pointer::new(board, is_large, is_crowded);
    let critical = Memo::new(move |_| {
        let solution = drawn_solution(board).filter(|_| is_crowded.get())?;
        solution.network()?.critical_node()
    });
    let marks =
        Signal::derive(move || overlay::marks(board, pointer, is_crowded.get(), critical.get()));
    // The steps of Hardy Cross are not coloured.
    let key = Memo::new(move |_| {
        Some(
            colours
                .get()
                .filter(|_| board.step.get().is_none())?
                .key
                .clone(),
        )
    });
    let legend = move || key.get().map(|bands| view! { <Legend bands /> });
    view! {
        <Captioned title=figure.title()>
            <Surface
                label=KEYS
                width=Signal::derive(move || board.room.get().map_or(1.0, |room| room.width))
                on_gesture=Callback::new(move |gesture| pointer.follow(gesture))
                on_key=Callback::new(move |event| input::key(board, &event))
            >
                <div
                    class="paper"
                    class:answered=move || is_outdated(board)
                    style:transform=move || transform(camera.get(), board.camera.get())
                >
                    <Picture figure />
                    {canvas::view(board, camera, is_crowded, colours)}
                </div>
                <Show when=move || board.study.get() == Study::Transient>
                    <Layer over=figure class="marks" marks=Signal::derive(move || transient::map_marks(board)) />
                </Show>
                <Layer over=figure class="passing" marks />
                <div class="legend">{legend}</div>
                <p class="hint">{move || TOOLS[board.tool.get().index()].hint}</p>
            </Surface>
        </Captioned>
    }
}
