//! The playing of something that has a time.

use crate::ui::browser;
use leptos::prelude::*;

/// While it plays, it tells `advance` the milliseconds of each frame. It stops when its owner goes.
#[derive(Clone, Copy)]
pub struct Player {
    advance: Callback<f64>,
    next_frame: RwSignal<Option<AnimationFrameRequestHandle>>,
    pub is_playing: Memo<bool>,
}

impl Player {
    pub fn new(advance: Callback<f64>) -> Player {
        let next_frame = RwSignal::new(None);
        let player = Player {
            advance,
            next_frame,
            is_playing: Memo::new(move |_| next_frame.read().is_some()),
        };
        on_cleanup(move || player.pause());
        player
    }

    pub fn toggle(self) {
        if self.is_playing.get_untracked() {
            self.pause();
        } else {
            self.play_from(browser::milliseconds());
        }
    }

    fn play_from(self, before: f64) {
        let request = request_animation_frame_with_handle(move || {
            let now = browser::milliseconds();
            self.play_from(now);
            // A tab that has been hidden does not leap ahead.
            untrack(|| self.advance.run((now - before).min(100.0)));
        });
        self.next_frame.set(request.ok());
    }

    pub fn pause(self) {
        if let Some(Some(request)) = self.next_frame.try_update(Option::take) {
            request.cancel();
        }
    }
}
