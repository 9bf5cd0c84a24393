//! Steps through Hardy Cross, one table at a time.

use super::board::{Board, use_board};
use crate::explain::network::tables;
use crate::network::Solution;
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
    /// How many steps there are, and how many of them make one table.
    length: Memo<usize>,
    stride: Memo<usize>,
    is_playing: RwSignal<bool>,
    timer: Timer,
}

impl Player {
    /// The first step of the table on show, or of the last table if the final flows are.
    fn shown(self) -> usize {
        let step = self.board.step.get().unwrap_or(usize::MAX);
        let start = |solved: &Solution| solved.hardy_cross()?.table_start(step);
        self.board.with_solution(start).unwrap_or(0)
    }

    /// After the last table come the final flows, and after them the first table.
    fn next(self) -> Option<usize> {
        let next = match self.board.step.get() {
            Some(_) => self.shown() + self.stride.get(),
            None => 0,
        };
        (next < self.length.get()).then_some(next)
    }

    fn previous(self) -> usize {
        match self.board.step.get() {
            Some(_) => self.shown().saturating_sub(self.stride.get()),
            None => self.shown(),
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
                let mut status = format!("Iteration {iteration} of {iterations}");
                if let Some(index) = method.active_loop(self.shown()) {
                    status += &format!(", loop {}", index + 1);
                }
                return Some(status);
            }
            Some(match method.verdict {
                Verdict::Converged => format!("Converged in {}", count(iterations, "iteration")),
                Verdict::Stalled => "Stalled: not solved".into(),
                Verdict::Diverged => "Diverged: not solved".into(),
            })
        })
    }

    /// The table of the flows that the diagram shows. Like the rest of the working, it waits for a pause in the typing.
    fn table(self) -> Option<Vec<Step>> {
        let doc = self.board.doc;
        let solution = doc.solving.debounced.get()?;
        let solved = solution.network()?;
        let method = solved.hardy_cross()?;
        let mut sheet = Sheet::new(doc.units());
        if let Some(step) = self.board.step.get() {
            let first = method.table_start(step)?;
            tables::table_from(&mut sheet, &solved.network, method, first);
        } else if solved.stands() {
            tables::final_table(&mut sheet, &solved.network, method);
        }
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
    let stride = Memo::new(move |_| {
        let steps = board.with_solution(|solved| Some(solved.hardy_cross()?.steps_per_table()));
        steps.unwrap_or(1)
    });
    let player = Player {
        board,
        length,
        stride,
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
