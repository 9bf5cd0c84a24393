//! Paints a network that has too many elements for SVG.

use super::board::Board;
use crate::plot::scene::{BANDS, Camera, Colours, Item};
use crate::solve::Solution;
use crate::ui::state::{Shape, Task, use_app};
use leptos::html::Canvas;
use leptos::prelude::*;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, CssStyleDeclaration, HtmlCanvasElement};

/// A network with more links than this is painted over several frames.
const LINKS_IN_A_FRAME: usize = 16_000;
/// Past this many links, lines are one device pixel wide, which is several times quicker to paint.
const MOST_THICK_LINES: usize = 3000;
const MOST_SOURCES: usize = 2000;
/// Pixels beyond the edge within which a link is still painted.
const MARGIN: f64 = 50.0;

async fn next_frame() {
    let frame = js_sys::Promise::new(&mut |resolve, _| {
        let _ = window().request_animation_frame(&resolve);
    });
    let _ = JsFuture::from(frame).await;
}

struct Painter {
    pen: CanvasRenderingContext2d,
    style: CssStyleDeclaration,
    shape: Rc<Shape>,
    camera: Camera,
    colours: Option<Arc<Colours>>,
    /// The moment of a study, in which tanks fill and pumps switch.
    moment: Option<Rc<Solution>>,
}

impl Painter {
    /// Clears the canvas, and sizes it for the camera.
    fn new(
        canvas: &HtmlCanvasElement,
        shape: Rc<Shape>,
        camera: Camera,
        colours: Option<Arc<Colours>>,
        moment: Option<Rc<Solution>>,
    ) -> Option<Painter> {
        let density = window().device_pixel_ratio().min(2.0);
        let (width, height) = camera.size;
        let pixels = ((width * density) as u32, (height * density) as u32);
        if (canvas.width(), canvas.height()) != pixels {
            canvas.set_width(pixels.0);
            canvas.set_height(pixels.1);
        }
        let pen: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
        pen.set_transform(density, 0.0, 0.0, density, 0.0, 0.0)
            .ok()?;
        pen.clear_rect(0.0, 0.0, width, height);
        let links = shape.scene.links();
        let is_crowded = links > MOST_THICK_LINES;
        pen.set_line_width(if is_crowded { 1.0 / density } else { 1.6 });
        Some(Painter {
            pen,
            style: window().get_computed_style(canvas).ok()??,
            shape,
            camera,
            moment,
            colours: colours.filter(|colours| colours.links.len() == links),
        })
    }

    fn paint_at_once(&self) {
        self.paint_links(0..self.shape.scene.links());
        self.paint_sources();
    }

    async fn paint_by_frames(self) {
        let links = self.shape.scene.links();
        for first in (0..links).step_by(LINKS_IN_A_FRAME) {
            next_frame().await;
            self.paint_links(first..links.min(first + LINKS_IN_A_FRAME));
        }
        self.paint_sources();
    }

    fn paint_links(&self, links: Range<usize>) {
        for band in 0..=BANDS {
            let colour = self.css(&format!("--band{band}"));
            self.pen.set_stroke_style_str(&colour);
            self.pen.begin_path();
            for link in links.clone().filter(|link| self.band(*link) == band) {
                self.trace(link);
            }
            self.pen.stroke();
        }
    }

    fn band(&self, link: usize) -> usize {
        match &self.colours {
            Some(colours) => colours.links[link].into(),
            None => 1,
        }
    }

    fn trace(&self, link: usize) {
        let route = self.shape.scene.route(link);
        let (start_x, start_y) = self.camera.pixel(route[0]);
        let (end_x, end_y) = self.camera.pixel(route[route.len() - 1]);
        let (width, height) = self.camera.size;
        let misses = |a: f64, b: f64, side: f64| a.max(b) < -MARGIN || a.min(b) > side + MARGIN;
        if misses(start_x, end_x, width) || misses(start_y, end_y, height) {
            return;
        }
        self.pen.move_to(start_x, start_y);
        for place in &route[1..] {
            let (x, y) = self.camera.pixel(*place);
            self.pen.line_to(x, y);
        }
    }

    /// Reservoirs and tanks.
    fn paint_sources(&self) {
        self.pen.set_fill_style_str(&self.css("color"));
        let Shape { network, scene } = &*self.shape;
        let nodes = network.nodes.iter().zip(&scene.places);
        let sources = nodes.filter(|(node, _)| !node.is_junction());
        for (_, place) in sources.take(MOST_SOURCES) {
            let (x, y) = self.camera.pixel(*place);
            self.pen.fill_rect(x - 3.5, y - 3.5, 7.0, 7.0);
        }
        self.paint_moment();
    }

    /// Each tank with its water, and each pump filled in while it runs.
    fn paint_moment(&self) -> Option<()> {
        let solved = self.moment.as_ref()?.network()?;
        let Shape { network, scene } = &*self.shape;
        let [ink, paper, water] = ["color", "--paper", "--accent"].map(|name| self.css(name));
        let rectangle = |colour: &str, (x, y): (f64, f64), width: f64, height: f64| {
            self.pen.set_fill_style_str(colour);
            self.pen.fill_rect(x, y, width, height);
        };
        for (link, _) in network.pumps().take(MOST_SOURCES) {
            let (x, y) = self.camera.pixel(scene.centre_of(Item::Link(link)));
            let inside = if solved.flows()[link] > 0.0 {
                &water
            } else {
                &paper
            };
            for (colour, radius) in [(&ink, 4.5), (inside, 3.3)] {
                self.pen.set_fill_style_str(colour);
                self.pen.begin_path();
                self.pen
                    .arc(x, y, radius, 0.0, std::f64::consts::TAU)
                    .ok()?;
                self.pen.fill();
            }
        }
        for (node, _) in network.tanks().take(MOST_SOURCES) {
            let (x, y) = self.camera.pixel(scene.places[node]);
            let depth = 14.0 * solved.fullness(node).unwrap_or(0.0);
            rectangle(&ink, (x - 6.0, y - 8.0), 12.0, 16.0);
            rectangle(&paper, (x - 5.0, y - 7.0), 10.0, 14.0);
            rectangle(&water, (x - 5.0, y + 7.0 - depth), 10.0, depth);
        }
        Some(())
    }

    fn css(&self, property: &str) -> String {
        self.style.get_property_value(property).unwrap_or_default()
    }
}

pub fn view(
    board: Board,
    camera: Memo<Option<Camera>>,
    wanted: Memo<bool>,
    colours: Memo<Option<Arc<Colours>>>,
) -> AnyView {
    let screen = use_app().screen;
    let canvas = NodeRef::<Canvas>::new();
    let painting = Task::new();
    let painter = move || {
        let canvas = canvas.get().filter(|_| wanted.get())?;
        Painter::new(
            &canvas,
            board.doc.shape()?,
            camera.get()?,
            colours.get(),
            board.moment.shown(),
        )
    };
    Effect::new(move || {
        painting.cancel();
        let Some(painter) = painter() else {
            return;
        };
        // Printing does not wait for frames.
        if painter.shape.scene.links() <= LINKS_IN_A_FRAME || screen.is_printing() {
            painter.paint_at_once();
        } else {
            painting.restart(painter.paint_by_frames());
        }
    });
    view! { <canvas node_ref=canvas aria-hidden="true" hidden=move || !wanted.get() /> }.into_any()
}
