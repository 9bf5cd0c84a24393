//! Steps through Hardy Cross, one loop's table at a time.

use super::board::{Board, use_board};
use crate::explain::network::tables;
use crate::network::hardy_cross::Verdict;
use crate::ui::components::{IconButton, PlayButton, Steps};
use crate::ui::state::Timer;
use crate::words::count;
use crate::working::{Sheet, Step};
use leptos::prelude::*;
use std::time::Duration;

const STEP_TIME: Duration = Duration::from_millis(1100);

#[derive(Clone, Copy)]
struct Player {
    board: Board,
    /// How many steps there are.
    length: Memo<usize>,
    is_playing: RwSignal<bool>,
    timer: Timer,
}

impl Player {
    /// The step whose table is on show. With the final flows on the diagram, it is the first.
    fn shown(self) -> usize {
        let last = self.length.get().saturating_sub(1);
        self.board.step.get().unwrap_or(0).min(last)
    }

    /// After the last step come the final flows, and after them the first step.
    fn next(self) -> Option<usize> {
        let next = self.board.step.get().map_or(0, |step| step + 1);
        (next < self.length.get()).then_some(next)
    }

    fn previous(self) -> usize {
        match self.board.step.get() {
            Some(_) => self.shown().saturating_sub(1),
            None => self.length.get().saturating_sub(1),
        }
    }

    /// Stops playing, and shows a step or the final flows.
    fn go_to(self, step: Option<usize>) {
        self.timer.cancel();
        self.is_playing.set(false);
        self.board.step.set(step);
    }

    fn play(self) {
        let next = untrack(|| self.next());
        self.go_to(next);
        if next.is_some() {
            self.is_playing.set(true);
            self.timer.restart(STEP_TIME, move || self.play());
        }
    }

    fn toggle(self) {
        if self.is_playing.get() {
            self.go_to(self.board.step.get());
        } else {
            self.play();
        }
    }

    fn status(self) -> Option<String> {
        self.board.with_solution(|solved| {
            let method = solved.hardy_cross()?;
            let iterations = method.iterations().len();
            if self.board.step.get().is_some() {
                let loops = method.loops.len().max(1);
                let iteration = self.shown() / loops + 1;
                let number = self.shown() % loops + 1;
                return Some(format!(
                    "Iteration {iteration} of {iterations}, loop {number}"
                ));
            }
            Some(match method.verdict {
                Verdict::Converged => format!("Converged in {}", count(iterations, "iteration")),
                Verdict::Stalled => "Stalled: not solved".into(),
                Verdict::Diverged => "Diverged: not solved".into(),
            })
        })
    }

    /// Like the rest of the working, it waits for a pause in the typing.
    fn table(self) -> Option<Vec<Step>> {
        let doc = self.board.doc;
        let solution = doc.solving.debounced.get()?;
        let solved = solution.network()?;
        let method = solved.hardy_cross()?;
        let last = method.steps().checked_sub(1)?;
        let step = self.board.step.get().unwrap_or(0).min(last);
        let mut sheet = Sheet::new(doc.units());
        tables::step(&mut sheet, &solved.network, method, step);
        Some(sheet.steps)
    }
}

/// The player and the table of the step on show. Nothing, if Hardy Cross took no steps.
#[component]
pub fn Stepper() -> impl IntoView {
    let board = use_board();
    let length = Memo::new(move |_| {
        let steps = board.with_solution(|solved| Some(solved.hardy_cross()?.steps()));
        steps.unwrap_or(0)
    });
    let player = Player {
        board,
        length,
        is_playing: RwSignal::new(false),
        timer: Timer::new(),
    };
    let steps = Memo::new(move |_| player.table().unwrap_or_default());
    view! {
        <Show when=move || length.get() != 0>
            <PlayerControls player />
            <div class="iteration">
                <Steps steps />
            </div>
        </Show>
    }
}

#[component]
fn PlayerControls(player: Player) -> impl IntoView {
    let step = player.board.step;
    view! {
        <div class="controls player">
            <h2>"Hardy Cross"</h2>
            <IconButton
                icon="first"
                label="Go to the first step"
                on_press=move || player.go_to(Some(0))
            />
            <IconButton
                icon="back"
                label="Step back"
                disabled=Signal::derive(move || step.get() == Some(0))
                on_press=move || player.go_to(Some(player.previous()))
            />
            <PlayButton playing=player.is_playing on_press=move || player.toggle() />
            <IconButton
                icon="next"
                label="Step forward"
                on_press=move || player.go_to(player.next())
            />
            <IconButton
                icon="last"
                label="Run to the end"
                disabled=Signal::derive(move || step.get().is_none())
                on_press=move || player.go_to(None)
            />
            <span class="status" role="status">{move || player.status()}</span>
        </div>
    }
}
