//! Plays and scrubs the run.

use crate::network::time::Run;
use crate::ui::components::{PlayButton, Player, Slider};
use crate::ui::views::network::board::use_board;
use crate::units::clock::{self, DAY};
use leptos::prelude::*;

/// Milliseconds on screen for a day, and the most for a whole run.
const A_DAY: f64 = 9000.0;
const LONGEST: f64 = 40_000.0;

/// The time into the run, and the time of day if that reads differently.
fn time_text(run: &Run, time: f64) -> String {
    let on_clock = time + run.network.options.start_clock;
    if on_clock == time && run.network.times.duration <= DAY {
        return clock::show(time);
    }
    let day = (on_clock / DAY).floor() + 1.0;
    format!(
        "{} · day {day}, {}",
        clock::show(time),
        clock::show(on_clock % DAY)
    )
}

#[component]
pub fn TimeBar() -> impl IntoView {
    let board = use_board();
    let (studying, moment) = (board.studying, board.moment);
    let time_of = move |frame: usize| {
        studying
            .with_run(|run| Some(run.frames.get(frame)?.time))
            .flatten()
    };
    let last = Memo::new(move |_| studying.with_run(|run| run.frames.len() - 1).unwrap_or(0));
    let advance = move |milliseconds: f64| {
        let (Some(now), Some(end)) = (time_of(moment.frame.get()), time_of(last.get())) else {
            return;
        };
        let pace = (DAY.min(end) / A_DAY).max(end / LONGEST);
        let time = moment.time.get().unwrap_or(now) + milliseconds * pace;
        // It rests on the last frame for a moment before it starts again.
        moment
            .time
            .set(Some(if time > end + 600.0 * pace { 0.0 } else { time }));
    };
    let player = Player::new(Callback::new(advance));
    let steps = Signal::derive(move || last.get().max(1) as f64);
    let slide = move |share: f64| {
        player.pause();
        moment
            .time
            .set(time_of((share * steps.get()).round() as usize));
    };
    let text = Signal::derive(move || {
        let time = time_of(moment.frame.get()).unwrap_or(0.0);
        studying
            .with_run(|run| time_text(run, time))
            .unwrap_or_default()
    });
    view! {
        <PlayButton playing=player.is_playing on_press=move || player.toggle() />
        <Slider
            label="Time"
            steps
            share=Signal::derive(move || moment.frame.get() as f64 / steps.get())
            value_text=text
            on_slide=Callback::new(slide)
        />
        <strong class="now">{move || text.get()}</strong>
    }
}
