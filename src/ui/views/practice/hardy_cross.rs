//! The tables of Hardy Cross, for the student to fill in.

use super::exercise::{Exercise, SharedExercise};
use crate::explain::network::tables;
use crate::math::largest;
use crate::study::practice::{self, Verdict};
use crate::ui::components::{Button, Keyed, Steps, TableHead};
use crate::units::Dim;
use crate::units::print::Scale;
use crate::working::{Column, Sheet, Table};
use leptos::prelude::*;

/// The heads of the columns that are given rather than worked out.
const GIVEN: [&str; 5] = ["D", "L", "e/D", "r", "n"];

/// One loop's table, with all that is needed to mark it.
struct Worksheet {
    heading: String,
    table: Table,
    /// Whether each row's pipe is in another loop too.
    shared: Vec<bool>,
    flow_unit: &'static str,
    /// In `flow_unit`.
    correction: f64,
}

/// A box to be filled in.
struct Blank {
    label: String,
    head: String,
    right: f64,
    /// The largest value in its column.
    size: f64,
    is_shared: bool,
}

impl Worksheet {
    fn new(exercise: &Exercise, step: usize) -> Option<Worksheet> {
        let solved = exercise.solution.network()?;
        let method = solved.hardy_cross()?;
        let (table, rows) = tables::loop_table(&solved.network, method, step, exercise.units());
        let is_shared = |link: usize| {
            let legs = method.loops.iter().flat_map(|found| &found.legs);
            legs.filter(|leg| leg.link == link).count() > 1
        };
        let flows = table.columns.iter().find(|column| column.head == "Q");
        let flow_unit = flows.map_or("", |column| column.unit);
        let scale = Scale::of(flow_unit, Dim::Flow);
        let iteration = step / method.loops.len() + 1;
        Some(Worksheet {
            heading: format!("Iteration {iteration}. {}", table.caption),
            shared: rows.iter().map(|row| is_shared(row.link)).collect(),
            flow_unit,
            correction: scale.unit.express(method.correction_at(step)),
            table,
        })
    }

    /// `None` for a cell that is given.
    fn blank(&self, row: usize, column: &Column) -> Option<Blank> {
        if GIVEN.contains(&column.head.as_str()) {
            return None;
        }
        Some(Blank {
            right: column.cells.get(row)?.value?,
            label: format!("{}, {}", column.head, self.table.row(row).next()?),
            head: column.head.clone(),
            size: largest(column.cells.iter().filter_map(|cell| cell.value)),
            is_shared: self.shared.get(row) == Some(&true),
        })
    }

    fn correction_blank(&self) -> Blank {
        Blank {
            label: "ΔQ".into(),
            head: "ΔQ".into(),
            right: self.correction,
            size: self.correction.abs(),
            is_shared: false,
        }
    }
}

/// The loops and starting flows, and then one table at a time. Nothing, for any other method.
#[component]
pub fn HardyCrossTables(exercise: SharedExercise) -> impl IntoView {
    let given = exercise.read_value();
    let solved = given.solution.network()?;
    let method = solved.hardy_cross()?;
    let last = method.steps().checked_sub(1)?;
    let mut start = Sheet::new(given.units());
    tables::set_out(&mut start, solved, method);

    let step = RwSignal::new(0usize);
    let advice = RwSignal::new(String::new());
    let turn = move |by: isize| {
        step.set(step.get().saturating_add_signed(by).min(last));
        advice.set(String::new());
    };
    let on_marked = Callback::new(move |sentence| advice.set(sentence));
    let table = move |step| {
        let sheet = Worksheet::new(&exercise.read_value(), step)?;
        Some(view! { <BlankTable sheet on_marked /> })
    };
    Some(view! {
        <h2>"Fill in the table"</h2>
        <div class="start">
            <Steps steps=start.steps />
        </div>
        <Keyed value=step.into() children=table />
        <p class="advice" role="status">{move || advice.get()}</p>
        <div class="buttons">
            <Button label="Previous table" on_press=move || turn(-1) />
            <Button label="Next table" on_press=move || turn(1) />
        </div>
    })
}

#[component]
fn BlankTable(sheet: Worksheet, on_marked: Callback<String>) -> impl IntoView {
    let cell = |row: usize, column: &Column| match sheet.blank(row, column) {
        Some(blank) => view! { <BlankCell blank on_marked /> }.into_any(),
        None => {
            let text = column.cells.get(row).map(|cell| cell.text.clone());
            view! { <td class:number=column.numeric>{text}</td> }.into_any()
        }
    };
    let row = |row: usize| {
        let cells = sheet.table.columns.iter().map(|column| cell(row, column));
        view! { <tr>{cells.collect_view()}</tr> }
    };
    let rows = (0..sheet.table.rows()).map(row).collect_view();
    let correction = sheet.correction_blank();
    view! {
        <h3>{sheet.heading}</h3>
        <div class="scroll" tabindex="0" role="group" aria-label="Your table">
            <table class="fill">
                <TableHead table=sheet.table />
                <tbody>{rows}</tbody>
            </table>
        </div>
        <table class="fill short">
            <tbody>
                <tr>
                    <th scope="row">{format!("ΔQ ({})", sheet.flow_unit).replace(" ()", "")}</th>
                    <BlankCell blank=correction on_marked />
                </tr>
            </tbody>
        </table>
    }
}

/// One box. It is marked when it is left, and `on_marked` is given the verdict in words.
#[component]
fn BlankCell(blank: Blank, on_marked: Callback<String>) -> impl IntoView {
    let label = blank.label.clone();
    let is_right = RwSignal::new(None);
    let mark = move |event| {
        let typed = event_target_value(&event);
        if typed.trim().is_empty() {
            is_right.set(None);
            return on_marked.run(String::new());
        }
        let verdict = practice::check_cell(
            &typed,
            blank.right,
            blank.size,
            &blank.head,
            blank.is_shared,
        );
        is_right.set(Some(verdict == Verdict::Right));
        let words = match verdict {
            Verdict::Right => "right.".into(),
            Verdict::Wrong(slip) => format!("not yet. {}", slip.unwrap_or_default()),
            Verdict::Unreadable(cause) => cause,
        };
        on_marked.run(format!("{}: {words}", blank.label));
    };
    let is_wrong = move || is_right.get() == Some(false);
    view! {
        <td class="number" class:right=move || is_right.get() == Some(true) class:wrong=is_wrong>
            <input
                type="text"
                aria-label=label
                autocomplete="off"
                aria-invalid=move || is_wrong().then_some("true")
                on:change=mark
            />
        </td>
    }
}
