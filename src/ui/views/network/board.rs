//! What the parts of the network's view share: the camera, the tool and the selection.

use super::moment::Moment;
use super::tools::Tool;
use crate::forms::network::{Study, by_hand};
use crate::network::Solution;
use crate::plot::Canvas;
use crate::plot::scene::{Camera, Item, Measure};
use crate::plot::svg::Point;
use crate::solve;
use crate::ui::state::studying::Studying;
use crate::ui::state::{Doc, Shape, use_app};
use crate::ui::views::distinct::distinct;
use crate::ui::views::room::Room;
use leptos::prelude::*;
use std::rc::Rc;

/// With more links than these, an imported network, or any other, is a map rather than a diagram.
const MOST_IMPORTED_IN_DIAGRAM: usize = 30;
const MOST_IN_DIAGRAM: usize = 100;
/// Pixels of the window's height that go to what is above and just below a map.
const ROUND_MAP: f64 = 192.0;
/// The height of the study's bar, and the width of the charts beside a map, as `www/network.css` has them.
const STUDY_BAR: f64 = 40.0;
const SIDE: f64 = 400.0;
/// The drawing tools lie over this much of the top of a map.
const TOOLS: f64 = 30.0;
/// In a narrower room the charts go under the map.
const LEAST_WITH_SIDE: f64 = 960.0;

/// Whether the network takes the whole width of the page, with its tables under it.
pub fn is_map(doc: Doc) -> bool {
    let problem = doc.problem();
    let most = if problem.has("/epanet") {
        MOST_IMPORTED_IN_DIAGRAM
    } else {
        MOST_IN_DIAGRAM
    };
    problem.list("/links").len() > most
}

/// The room for the drawing, which is taller when no Hardy Cross table has to fit under it.
fn use_drawing_room(doc: Doc, room: Room, study: Signal<Study>) -> Room {
    let screen = use_app().screen;
    let has_stepper = distinct(move || by_hand(&doc.problem()));
    let is_map = distinct(move || is_map(doc));
    // A main needs little height, which leaves more of the screen for its profile.
    let is_flat = distinct(move || {
        let is_in_strip = |shape: Rc<Shape>| {
            let zoom = |height| shape.scene.fit((800.0, height)).zoom;
            zoom(200.0) > 0.8 * zoom(800.0)
        };
        study.get() == Study::Transient && !is_map.get() && doc.shape().is_some_and(is_in_strip)
    });
    // The page is laid out anew for a map, so its room must be measured again.
    Effect::watch(
        move || is_map.get(),
        move |_, _, _| request_animation_frame(move || screen.viewport.notify()),
        false,
    );
    Memo::new(move |_| {
        let mut canvas = room.get()?;
        let is_studied = study.get() != Study::Instant;
        if is_map.get() && is_studied && canvas.width >= LEAST_WITH_SIDE {
            canvas.width -= SIDE;
        }
        if is_map.get() && canvas.is_narrow() {
            canvas.height = (canvas.width * 1.15).round();
        } else if is_map.get() && !screen.is_printing() {
            canvas.height = canvas
                .height
                .max(screen.viewport.get().height - ROUND_MAP - STUDY_BAR);
        } else if study.get() == Study::Transient && is_flat.get() {
            canvas.height = (canvas.height * 0.62).round().max(170.0);
        } else if is_studied && !canvas.is_narrow() {
            canvas.height = (canvas.height * 0.86).round();
        } else if !has_stepper.get() && !canvas.is_narrow() {
            canvas.height = (canvas.height * 1.4).round();
        }
        Some(canvas)
    })
}

#[derive(Clone, Copy)]
pub struct Board {
    pub doc: Doc,
    /// For the drawing, and for the whole picture.
    pub room: Room,
    pub whole_room: Room,
    pub study: Signal<Study>,
    pub studying: Studying,
    pub moment: Moment,
    /// The step of Hardy Cross on the diagram. `None` shows the final flows.
    pub step: RwSignal<Option<usize>>,
    /// Where the user has put the camera. `None` fits the network to the picture.
    pub placed_camera: RwSignal<Option<Camera>>,
    /// The camera in use, once the picture has been measured.
    pub camera: Memo<Option<Camera>>,
    pub tool: RwSignal<Tool>,
    /// What the network is coloured by, as an index into `Measure::ALL`.
    pub measure: RwSignal<Option<usize>>,
    /// The nodes picked as the ends of a link or a grade line.
    pub picked: RwSignal<Vec<usize>>,
}

/// The `Board` in context.
pub fn use_board() -> Board {
    expect_context()
}

impl Board {
    pub fn provide(doc: Doc, room: Room) {
        let screen = use_app().screen;
        let study = distinct(move || Study::of(&doc.problem()));
        let studying = Studying::new(doc.jobs.studying);
        let whole_room = room;
        let room = use_drawing_room(doc, room, study);
        let placed_camera = RwSignal::new(None);
        let is_a_map = distinct(move || is_map(doc));
        let camera = Memo::new(move |_| {
            let placed = placed_camera.get().filter(|_| !screen.is_printing());
            Some(camera_for(doc, room.get()?, placed, is_a_map.get()))
        });
        let board = Board {
            doc,
            room,
            whole_room,
            study,
            studying,
            moment: Moment::new(doc, studying),
            step: RwSignal::new(None),
            placed_camera,
            camera,
            tool: RwSignal::new(Tool::Select),
            measure: RwSignal::new(None),
            picked: RwSignal::new(Vec::new()),
        };
        Effect::new(move || {
            doc.opened.track();
            untrack(|| board.start_afresh());
        });
        let is_empty = distinct(move || doc.problem().list("/nodes").is_empty());
        // A layout that fills an empty drawing is there to be edited, not added to.
        Effect::watch(
            move || is_empty.get(),
            move |_, _, _| {
                if !untrack(|| doc.problem().list("/links").is_empty()) {
                    board.choose_tool(Tool::Select);
                }
            },
            false,
        );
        provide_context(board);
    }

    fn start_afresh(self) {
        let problem = self.doc.problem();
        self.step.set(None);
        self.placed_camera.set(None);
        self.choose_tool(if problem.list("/nodes").is_empty() {
            Tool::Node("reservoir")
        } else {
            Tool::Select
        });
        self.studying.clear();
        self.moment.time.set(None);
        self.colour_for_study();
    }

    /// A study's map is coloured, by quality if that is what the network was made to show.
    pub fn colour_for_study(self) {
        let problem = self.doc.problem();
        let study = Study::of(&problem);
        let is_tracked = ["age", "trace", "chemical"].contains(&problem.text("/quality/type"));
        let measure = match study {
            Study::Sizing | Study::FireFlow | Study::Closures | Study::Transient => None,
            _ if problem.has("/epanet") => Some(Measure::Pressure),
            Study::Instant => None,
            Study::OverTime if is_tracked => Some(Measure::Quality),
            _ => Some(Measure::Pressure),
        };
        self.measure.set(measure.map(|measure| measure as usize));
    }

    /// What the drawing shows: the study's moment, or else the steady state.
    pub fn solution(self) -> Option<Rc<solve::Solution>> {
        self.moment.shown().or_else(|| self.doc.solution())
    }

    /// The same, once typing or scrubbing pauses.
    pub fn debounced(self) -> Option<Rc<solve::Solution>> {
        self.moment
            .rested
            .get()
            .or_else(|| self.doc.solving.debounced.get())
    }

    /// Whether the study's charts stand beside the map.
    pub fn has_side(self) -> bool {
        let widths = self.room.get().zip(self.whole_room.get());
        widths.is_some_and(|(drawing, whole)| drawing.width < whole.width)
    }

    /// The room for each of so many charts of a study.
    pub fn side_room(self, charts: usize) -> Option<Canvas> {
        let room = self.whole_room.get()?;
        let (width, height) = match charts {
            0 | 1 if self.has_side() => (SIDE - 16.0, 240.0),
            _ if self.has_side() => (SIDE - 16.0, 150.0),
            _ => (room.width, 176.0),
        };
        Some(Canvas {
            width,
            height,
            ..room
        })
    }

    pub fn choose_tool(self, tool: Tool) {
        self.tool.set(tool);
        self.picked.set(Vec::new());
    }

    pub fn coloured_by(self) -> Option<Measure> {
        let (_, measure) = Measure::ALL.get(self.measure.get()?)?;
        Some(*measure)
    }

    pub fn with_solution<T>(self, read: impl FnOnce(&Solution) -> Option<T>) -> Option<T> {
        read(self.solution()?.network()?)
    }

    pub fn selected(self) -> Option<Item> {
        match self.doc.selected.get()?.rsplit_once('/')? {
            ("/nodes", index) => index.parse().ok().map(Item::Node),
            (_, index) => index.parse().ok().map(Item::Link),
        }
    }

    pub fn select(self, item: Option<Item>) {
        let pointer = item.map(|item| match item {
            Item::Node(node) => format!("/nodes/{node}"),
            Item::Link(link) => format!("/links/{link}"),
        });
        if self.doc.selected.get_untracked() != pointer {
            self.doc.selected.set(pointer);
        }
    }

    /// Brings what is at the pixel `from` to `to`, and magnifies by `ratio`.
    pub fn shift(self, from: Point, to: Point, ratio: f64) {
        let moved = self
            .camera
            .get()
            .map(|camera| camera.moved(from, to, ratio));
        self.placed_camera.set(moved);
    }

    pub fn zoom(self, ratio: f64) {
        if let Some(mut camera) = self.camera.get() {
            camera.zoom *= ratio;
            self.placed_camera.set(Some(camera));
        }
    }

    /// Moves close to an element, unless the network is small enough to be read whole.
    pub fn bring_into_view(self, item: Item) {
        let (Some(shape), Some(camera)) = (self.doc.shape(), self.camera.get()) else {
            return;
        };
        let scene = &shape.scene;
        let nodes = scene.places.len();
        if scene.holds(item) && nodes > 40 {
            // At this zoom about a dozen nodes are in view.
            let close = scene.fit(camera.size).zoom * (nodes as f64 / 12.0).sqrt();
            self.placed_camera.set(Some(Camera {
                centre: scene.centre_of(item),
                zoom: camera.zoom.max(close),
                ..camera
            }));
        }
    }
}

fn camera_for(doc: Doc, canvas: Canvas, placed: Option<Camera>, is_map: bool) -> Camera {
    let size = (canvas.width, canvas.height);
    if let Some(camera) = placed {
        return Camera { size, ..camera };
    }
    match doc.shape() {
        Some(shape) if is_map && !canvas.is_narrow() => {
            let clear = shape.scene.fit((canvas.width, canvas.height - TOOLS));
            Camera { size, ..clear }.moved((0.0, 0.0), (0.0, TOOLS / 2.0), 1.0)
        }
        Some(shape) => shape.scene.fit(size),
        None => Camera {
            centre: [0.0; 2],
            zoom: 1.0,
            size,
        },
    }
}
