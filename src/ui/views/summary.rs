//! What several views show of a solution: its chief readings and its lesser figures.

use super::room::Room;
use crate::plot;
use crate::solve::Solution;
use crate::ui::components::{ShownReading, Still, StillFigures};
use crate::ui::state::{Doc, use_doc};
use crate::units::{Dim, Units};
use crate::working::Reading;
use leptos::prelude::*;

/// The readings that head an answer, the most important first.
pub fn chief_readings(solution: &Solution) -> Vec<Reading> {
    if solution.failure().is_some() {
        return Vec::new();
    }
    solution.chief_readings()
}

/// Those of a view: a study's, or else the solution's.
pub fn leading_readings(doc: Doc) -> Vec<Reading> {
    match (&*doc.solving.lead.read(), doc.solution()) {
        (Some(lead), _) if !lead.readings.is_empty() => lead.readings.clone(),
        (_, Some(solution)) => chief_readings(&solution),
        _ => Vec::new(),
    }
}

/// The first few readings, with all their flows in one unit.
pub fn shown_readings(readings: &[Reading], units: Units, most: usize) -> Vec<ShownReading> {
    let flows = readings.iter().filter(|reading| reading.dim == Dim::Flow);
    let units = units.for_flows(flows.map(|reading| reading.value));
    let first = readings.iter().take(most).enumerate();
    first
        .map(|(place, reading)| match place {
            0 => ShownReading::headline(reading, units),
            _ => ShownReading::new(reading, units),
        })
        .collect()
}

/// The figures under the chief one. They wait for a pause in the typing.
#[component]
pub fn LesserFigures(room: Room) -> impl IntoView {
    let doc = use_doc();
    let figures = Memo::new(move |_| {
        let (Some(solution), Some(canvas)) = (doc.solving.debounced.get(), room.get()) else {
            return Vec::new();
        };
        Vec::from_iter(plot::others(&solution, canvas).into_iter().map(Still::from))
    });
    view! {
        <div class="figures">
            <StillFigures figures />
        </div>
    }
}
