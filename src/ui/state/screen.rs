//! What the page is shown on: a window of some size, or paper.

use crate::ui::browser::{self, Viewport};
use leptos::ev;
use leptos::prelude::*;

/// In pixels, as `www/narrow.css` has them.
pub const NARROW_WIDTH: f64 = 880.0;
const MARGINS: f64 = 24.0;
const DIGIT_WIDTH: f64 = 8.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Printout {
    Handout,
    /// The Moody chart alone, with nothing on it.
    BlankChart,
}

#[derive(Clone, Copy)]
pub struct Screen {
    pub viewport: RwSignal<Viewport>,
    printout: RwSignal<Option<Printout>>,
}

impl Screen {
    /// Follows the window for as long as the page lives.
    pub fn new() -> Screen {
        let viewport = RwSignal::new(browser::viewport());
        let printout = RwSignal::new(None);
        window_event_listener(ev::resize, move |_| viewport.set(browser::viewport()));
        window_event_listener(ev::beforeprint, move |_| {
            printout.set(printout.get_untracked().or(Some(Printout::Handout)));
        });
        window_event_listener(ev::afterprint, move |_| printout.set(None));
        Screen { viewport, printout }
    }

    pub fn is_printing(self) -> bool {
        self.printout.get().is_some()
    }

    /// How many digits of a table fit across a narrow window. A wide one, or paper, sets no limit.
    pub fn digits_across(self) -> f64 {
        let width = self.viewport.get().width;
        if width > NARROW_WIDTH || self.is_printing() {
            return f64::INFINITY;
        }
        (width - MARGINS) / DIGIT_WIDTH
    }

    pub fn is_printing_blank_chart(self) -> bool {
        self.printout.get() == Some(Printout::BlankChart)
    }

    /// Prints once the page has been drawn for paper.
    pub fn print(self, printout: Printout) {
        self.printout.set(Some(printout));
        request_animation_frame(|| {
            let _ = window().print();
        });
    }
}
