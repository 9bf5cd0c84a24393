//! Results in large type, and the warnings that go with them.

use super::lists::ForIndex;
use crate::units::Units;
use crate::units::print::Scale;
use crate::working::{Reading, Warning};
use leptos::prelude::*;

const MOST_WARNINGS: usize = 30;

/// A reading as it is printed.
#[derive(Clone, PartialEq)]
pub struct ShownReading {
    name: String,
    figures: String,
    unit: &'static str,
}

impl ShownReading {
    pub fn new(reading: &Reading, units: Units) -> ShownReading {
        ShownReading::on(
            reading,
            units.scale_of(&reading.symbol, reading.dim, reading.value),
        )
    }

    /// The chief reading, in the unit chosen for the unknown.
    pub fn headline(reading: &Reading, units: Units) -> ShownReading {
        ShownReading::on(reading, units.headline(reading.dim, reading.value))
    }

    fn on(reading: &Reading, scale: Scale) -> ShownReading {
        ShownReading {
            name: reading.name.clone(),
            figures: scale.figures(reading.value),
            unit: scale.label,
        }
    }
}

/// Named results, the first of them the largest.
#[component]
pub fn Readings(#[prop(into)] readings: Signal<Vec<ShownReading>>) -> impl IntoView {
    view! {
        <div class="readings">
            <Show when=move || !readings.read().is_empty()>
                <dl>
                    <ForIndex each=readings let:reading>
                        <div>
                            <dt>{move || reading.get().name}</dt>
                            <dd>
                                {move || reading.get().figures}
                                <small>{move || format!(" {}", reading.read().unit)}</small>
                            </dd>
                        </div>
                    </ForIndex>
                </dl>
            </Show>
        </div>
    }
}

/// The first of the warnings, each coloured by how grave it is.
#[component]
pub fn Warnings(#[prop(into)] warnings: Signal<Vec<Warning>>) -> impl IntoView {
    let paragraph = |warning: &Warning| {
        view! { <p class=warning_class(warning.code)>{warning.message.clone()}</p> }
    };
    move || {
        let warnings = warnings.read();
        let first = warnings.iter().take(MOST_WARNINGS);
        first.map(paragraph).collect_view()
    }
}

fn warning_class(code: &str) -> &'static str {
    match code {
        "cavitation" | "run_stopped" => "warning danger",
        "not_simulated" | "thinned" | "skipped" | "second_solution" | "reverse_flow"
        | "solver_changed" | "loops_added" | "machine_reversed" => "warning info",
        _ => "warning warn",
    }
}
