//! The screens of a presentation, and the lecturer's place among them.

use crate::plot::{self, Canvas, Figure};
use crate::solve::Solution;
use crate::study::lecture::{self, Build, Screen};
use crate::ui::state::Doc;
use leptos::prelude::*;

/// The figures that go under the chief one, each to be shown alone.
pub fn lesser_figures(solution: &Solution, canvas: Canvas) -> Vec<Figure> {
    // Any wider, and they would be drawn to stand two abreast.
    let width = canvas.width.min(750.0);
    plot::others(solution, Canvas { width, ..canvas })
}

#[derive(Clone, Copy)]
pub struct Deck {
    /// There is always at least one.
    screens: Memo<Vec<Screen>>,
    place: RwSignal<usize>,
    /// How many presses the screen on show has had.
    presses: RwSignal<usize>,
    is_hidden: RwSignal<bool>,
}

impl Deck {
    pub fn new(doc: Doc, is_hidden: RwSignal<bool>) -> Deck {
        let screens = Memo::new(move |_| match doc.solving.debounced.get() {
            Some(solution) if !doc.is_stale() => {
                let units = doc.units();
                // The figures are only counted here, so any size will do.
                let canvas = Canvas {
                    width: 600.0,
                    height: 300.0,
                    units,
                    held: None,
                };
                lecture::screens(&solution, units, lesser_figures(&solution, canvas).len())
            }
            _ => vec![Screen::live()],
        });
        Deck {
            screens,
            place: RwSignal::new(0),
            presses: RwSignal::new(0),
            is_hidden,
        }
    }

    pub fn count(self) -> usize {
        self.screens.read().len()
    }

    pub fn place(self) -> usize {
        self.place.get().min(self.count() - 1)
    }

    pub fn screen(self) -> Screen {
        self.screens.read()[self.place()].clone()
    }

    /// How much of the screen is on show. `None` is all of it.
    pub fn build(self) -> Option<Build> {
        self.screen().builds.get(self.presses.get()).copied()
    }

    /// Whether the screen would give away an answer that is still hidden.
    pub fn is_curtained(self) -> bool {
        self.is_hidden.get() && self.screen().needs_answer
    }

    /// Lifts the curtain, or adds to the screen, or else turns to the next.
    pub fn forward(self) {
        if self.is_curtained() {
            self.is_hidden.set(false);
        } else if self.presses.get() + 1 < self.screen().builds.len() {
            self.presses.update(|presses| *presses += 1);
        } else if self.place() + 1 < self.count() {
            self.turn_to(self.place() + 1);
            self.presses.set(0);
        }
    }

    pub fn back(self) {
        if self.presses.get() > 0 && !self.is_curtained() {
            self.presses.update(|presses| *presses -= 1);
        } else {
            self.turn_to(self.place().saturating_sub(1));
        }
    }

    /// Shows a screen whole. Past the end is the last.
    pub fn turn_to(self, place: usize) {
        let place = place.min(self.count() - 1);
        self.place.set(place);
        self.presses
            .set(self.screen().builds.len().saturating_sub(1));
        // The last screen stays the last, if its sliders change the length of the working.
        if place > 0 && place + 1 == self.count() {
            self.place.set(usize::MAX);
        }
    }
}
