//! A finished picture, and the room that it is drawn in.

use super::axis::Frame;
use super::geometry::{Point, Rect};
use crate::units::{Dim, Units};
use crate::words::escape;
use std::rc::Rc;

/// With fewer, the cost of handing each piece to the browser outweighs what is saved.
const ELEMENTS_IN_A_PIECE: usize = 8;

/// The room that a figure has, in CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    pub width: f64,
    pub height: f64,
    pub units: Units,
    /// A range of elevation to keep while a level is being dragged.
    pub held: Option<(f64, f64)>,
}

impl Canvas {
    pub fn is_narrow(&self) -> bool {
        self.width < 560.0
    }

    pub(super) fn with_height(self, height: f64) -> Canvas {
        Canvas { height, ..self }
    }

    /// The room for one of two figures side by side, or stacked if the page is narrow.
    pub fn half(self) -> Canvas {
        Canvas {
            width: if self.width >= 760.0 {
                self.width / 2.0 - 12.0
            } else {
                self.width
            },
            height: self.height.min(270.0),
            ..self
        }
    }
}

/// An input that can be dragged up and down in a picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Handle {
    pub path: String,
    pub name: String,
    pub value: f64,
    pub dim: Dim,
    pub at: Point,
}

impl Handle {
    /// Half the width of the area that a finger can take it by, which labels keep off.
    pub const REACH: f64 = 15.0;
}

/// What is read off a figure at some distance across it: marks to draw, and the same in words.
pub type Probe = Rc<dyn Fn(f64) -> (String, String)>;

/// What has been drawn, as a label sees it.
#[derive(Clone, Default)]
pub struct Obstacles {
    /// What labels must not cover.
    pub(super) boxes: Vec<Rect>,
    /// What labels had better not cross.
    pub(super) lines: Vec<(Point, Point)>,
}

#[derive(Clone, Default)]
pub struct Figure {
    pub title: String,
    /// The picture in words.
    pub description: String,
    pub size: Point,
    /// What goes inside the `<svg>`.
    pub body: String,
    pub frame: Option<Frame>,
    pub handles: Vec<Handle>,
    pub probe: Option<Probe>,
    pub obstacles: Obstacles,
}

impl Figure {
    /// The same picture without its words and numbers, as a thumbnail wants it.
    pub fn unlabelled(self) -> Figure {
        let mut pieces = self.body.split("<text");
        let mut body = pieces.next().unwrap_or_default().to_string();
        for piece in pieces {
            if let Some((_, after)) = piece.split_once("</text>") {
                body.push_str(after);
            }
        }
        Figure {
            body,
            title: self.title,
            size: self.size,
            ..Figure::default()
        }
    }

    /// What a screen reader says of it.
    pub fn label(&self) -> String {
        format!("{}. {}", self.title, self.description)
    }

    /// The body in runs of whole elements, so that a page need redraw only the runs that change.
    pub fn pieces(&self) -> Vec<&str> {
        let mut pieces = Vec::new();
        let mut start = 0;
        let mut elements = 0;
        let mut depth = 0;
        // Text is escaped, so each "<" opens a tag.
        for (at, _) in self.body.match_indices('<') {
            let tag = &self.body[at..];
            if tag.starts_with("<tspan") {
                continue;
            }
            if depth == 0 && elements >= ELEMENTS_IN_A_PIECE && !tag.starts_with("</") {
                pieces.push(&self.body[start..at]);
                start = at;
                elements = 0;
            }
            if tag.starts_with("</g>") {
                depth -= 1;
            } else if tag.starts_with("<g ") {
                depth += 1;
            } else if !tag.starts_with("</") {
                elements += 1;
            }
        }
        pieces.push(&self.body[start..]);
        pieces
    }

    pub fn svg(&self) -> String {
        let (width, height) = self.size;
        let label = escape(&self.label());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" aria-label=\"{label}\">{}</svg>",
            self.body
        )
    }
}

#[test]
fn a_piece_never_ends_inside_an_element() {
    let group = format!("<g data-part=\"a\">{}</g>", "<path/>".repeat(20));
    let texts = "<text>1 &lt; <tspan>2</tspan></text>".repeat(ELEMENTS_IN_A_PIECE);
    let figure = Figure {
        body: format!("{group}{texts}<circle/>"),
        ..Figure::default()
    };
    assert_eq!(figure.pieces(), [&group, &texts, "<circle/>"]);
}
