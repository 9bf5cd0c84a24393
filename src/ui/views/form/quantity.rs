//! The row of one quantity: its name, symbol, number and unit.

use crate::forms::{self, AS_LISTED, IF_NEEDED, entry, unknown};
use crate::late::late;
use crate::problem::answer_units::{self, ANSWER_UNITS};
use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::problem::reader::Input;
use crate::problem::restated::is_restated;
use crate::problem::survey::mark;
use crate::ui::browser;
use crate::ui::components::{Select, Subscripted, TextBox};
use crate::ui::state::{Dialog, Doc, use_app, use_doc};
use crate::units::print::Scale;
use crate::units::{System, arithmetic};
use crate::words::lower;
use leptos::prelude::*;
use serde_json::Value;

/// With more characters than this in its number and unit, a box goes under its name.
const MOST_BESIDE_NAME: usize = 13;

/// An input's name with its place, such as "Length, element 2".
fn input_name(doc: Doc, path: &str, field: &'static Field) -> String {
    let input = Input {
        path: path.into(),
        field,
        value: 0.0,
    };
    input.name(&doc.document.problem.read_untracked())
}

/// The document's value, as a box and a menu show it.
#[derive(Clone, PartialEq)]
struct Shown {
    text: String,
    /// `None` if the value has no unit, or one that is not on the menu.
    unit: Option<&'static str>,
    is_unknown: bool,
    /// It is arithmetic, say, or a head for a pressure, so the rest of the document bears on it.
    is_restated: bool,
}

/// The unit that a menu keeps while its box is empty or unknown.
#[derive(Clone, Copy)]
struct LastUnit {
    label: &'static str,
    system: System,
}

#[derive(Clone, Copy)]
struct Quantity {
    doc: Doc,
    path: StoredValue<String>,
    field: &'static Field,
    empty: &'static str,
    solvable: bool,
    shown: Memo<Shown>,
    last_unit: RwSignal<Option<LastUnit>>,
}

impl Quantity {
    fn is_unknown(self) -> bool {
        self.shown.read().is_unknown
    }

    fn text(self) -> String {
        if self.is_unknown() {
            String::new()
        } else {
            self.shown.get().text
        }
    }

    /// Its value in SI, if it is what was solved for.
    fn answer(self) -> Option<f64> {
        if !self.is_unknown() {
            return None;
        }
        let solution = self.doc.solution()?;
        let path = self.path.read_value();
        let unknown = solution.unknowns().find(|unknown| unknown.is_at(&path))?;
        Some(unknown.input.value)
    }

    fn unit(self) -> &'static str {
        if !entry::has_menu(self.field.dim) {
            return "";
        }
        if self.is_unknown() {
            return self.answer_scale().label;
        }
        let units = self.doc.units();
        match (self.shown.get().unit, self.last_unit.get()) {
            (Some(own), _) => own,
            (None, Some(last)) if last.system == units.system => last.label,
            _ => units.label(self.field.dim, 0.0),
        }
    }

    /// The unit in which it is answered, as the unknown.
    fn answer_scale(self) -> Scale {
        let units = self.doc.units();
        let converts = self.doc.display.converts(ANSWER_UNITS);
        let is_shown = |scale: &Scale| {
            let is_foreign = scale.unit.system.is_some_and(|own| own != units.system);
            scale.unit.measures(self.field.dim) && !(converts && is_foreign)
        };
        let chosen = self.doc.problem().answer_scale(&self.path.read_value());
        let usual = || units.scale(self.field.dim, self.answer().unwrap_or(0.0));
        chosen.filter(is_shown).unwrap_or_else(usual)
    }

    fn choose_unit(self, unit: &'static str) {
        self.remember_unit(unit);
        let text = self.text();
        if self.is_unknown() {
            let edit = answer_units::choose(&self.path.read_value(), unit);
            self.doc.adjust(ANSWER_UNITS, Vec::from_iter(edit));
        } else if !text.is_empty() {
            self.write(&text, unit);
        }
    }

    /// What it comes to, if it is not a plain value.
    fn meaning(self) -> Option<String> {
        if !self.shown.read().is_restated {
            return None;
        }
        entry::meaning(
            &self.doc.problem(),
            &self.path.read_value(),
            self.field,
            self.doc.units(),
        )
    }

    fn remember_unit(self, label: &'static str) {
        let system = self.doc.display.shown.get_untracked().system;
        self.last_unit.set(Some(LastUnit { label, system }));
    }

    /// Whether the text names a unit that is not on the menu.
    fn has_other_unit(self) -> bool {
        self.shown.read().unit.is_none() && arithmetic::names_unit(&self.text())
    }

    /// What an empty box shows: the answer if it is the unknown, or else what empty means.
    fn hint(self) -> String {
        if !self.is_unknown() {
            return self.default();
        }
        match self.answer() {
            Some(value) if !self.doc.is_stale() => self.answer_scale().figures(value),
            _ => "?".into(),
        }
    }

    /// What it is taken to be while it is empty.
    fn default(self) -> String {
        if self.empty == AS_LISTED && self.field.key == "k" {
            self.doc.solving.solution.track();
            let path = self.path.read_value();
            if let Some(k) = late(|| self.doc.with_snapshot(|now| forms::listed_k(now, &path))) {
                return entry::digits(k, 3);
            }
        }
        entry::default_in(self.empty, self.field.dim, self.unit())
    }

    /// How many characters of a number its box has to show.
    fn number_length(self) -> usize {
        let text = if self.is_unknown() {
            self.hint()
        } else {
            self.text()
        };
        text.chars().count()
    }

    /// If so, a "?" that is typed may be the start of that name, and must not displace it.
    fn has_named_unknown(self) -> bool {
        let marks = self.doc.document.problem.read_untracked().marked();
        marks.iter().any(|marked| marked.name.is_some())
    }

    fn make_unknown(self) {
        let path = self.path.get_value();
        self.doc.edit_with(|now| unknown::solve_for(now, &path));
    }

    fn write(self, typed: &str, unit: &str) {
        let path = self.path.get_value();
        // A key that chooses the row stays, or the row would go from under the caret.
        let chooses_row = self.empty == IF_NEEDED
            || (path.ends_with("/k") && self.empty != AS_LISTED)
            || path.ends_with("/flow");
        let edit = match typed.trim() {
            "?" if self.solvable && !self.has_named_unknown() => return self.make_unknown(),
            "" if !self.empty.is_empty() && !chooses_row => Edit::remove(&path),
            _ => Edit::set(&path, entry::stored(typed, unit)),
        };
        self.doc.adjust(&path, vec![edit]);
    }
}

fn use_shown(doc: Doc, path: StoredValue<String>, field: &'static Field) -> Memo<Shown> {
    let value = doc.document.watch(path.get_value());
    Memo::new(move |_| {
        let value = value.read();
        let converts = doc.display.converts(&path.read_value());
        let (text, unit) = entry::shown_in_menu(value.as_ref(), field, doc.units(), converts);
        let typed = value.as_ref().and_then(Value::as_str).unwrap_or_default();
        Shown {
            text,
            unit,
            is_unknown: mark(typed).is_some(),
            is_restated: is_restated(typed, field.dim),
        }
    })
}

#[component]
pub fn QuantityRow(
    path: String,
    field: &'static Field,
    /// What an empty box means, if it may be empty.
    empty: &'static str,
    /// Whether it can be the unknown.
    solvable: bool,
) -> impl IntoView {
    let doc = use_doc();
    let name = input_name(doc, &path, field);
    let path = StoredValue::new(path);
    let quantity = Quantity {
        doc,
        path,
        field,
        empty,
        solvable,
        shown: use_shown(doc, path, field),
        last_unit: RwSignal::new(None),
    };
    let fault = Memo::new(move |_| doc.fault(&path.read_value()));
    let meaning = Memo::new(move |_| quantity.meaning());
    let focus_box = move |_| browser::focus_soon(format!("[data-path=\"{}\"]", path.get_value()));
    let on_input = Callback::new(move |text: String| quantity.write(&text, quantity.unit()));
    let menu =
        entry::has_menu(field.dim).then(|| view! { <UnitMenu quantity name=lower(&name) /> });
    let solve = solvable.then(|| view! { <SolveButton quantity name=lower(&name) /> });
    let number_length = Memo::new(move |_| quantity.number_length());
    let unit_length = Memo::new(move |_| quantity.unit().chars().count());
    let is_long = move || number_length.get() + unit_length.get() > MOST_BESIDE_NAME;
    view! {
        <div
            class="field"
            class:unknown=move || quantity.is_unknown()
            class:long=is_long
            style=("--number", move || number_length.get().to_string())
            style=("--unit", move || unit_length.get().to_string())
        >
            <span class="name" on:click=focus_box>{field.name}</span>
            <SymbolButton field />
            <span class="entry">
                <TextBox
                    label=name
                    path=path.get_value()
                    text=Signal::derive(move || quantity.text())
                    hint=Signal::derive(move || quantity.hint())
                    fault
                    commands=doc.commands
                    on_input
                />
                {menu}
            </span>
            {solve}
            <p class="note">{meaning}</p>
            <p class="fault">{move || fault.get()}</p>
        </div>
    }
}

/// The field's symbol, which opens its entry in the reference.
#[component]
fn SymbolButton(field: &'static Field) -> impl IntoView {
    let notices = use_app().notices;
    let symbol = match field.symbol {
        "" => "i",
        symbol => symbol,
    };
    view! {
        <button
            type="button"
            class="symbol"
            title="What is this?"
            on:click=move |_| notices.open(Dialog::Field(field))
        >
            <Subscripted text=symbol />
            <span class="spoken">{format!(": about {}", lower(field.name))}</span>
        </button>
    }
}

/// The units of the reader's system, and a dash while the text has one of its own.
#[component]
fn UnitMenu(quantity: Quantity, name: String) -> impl IntoView {
    Effect::new(move || {
        if let Some(unit) = quantity.shown.get().unit {
            quantity.remember_unit(unit);
        }
    });
    let units = move || {
        entry::menu(
            quantity.field,
            quantity.doc.units().system,
            quantity.is_unknown(),
        )
    };
    let options = Signal::derive(move || {
        let dash = quantity.has_other_unit().then_some("—");
        Vec::from_iter(units().into_iter().chain(dash).map(String::from))
    });
    let chosen = Memo::new(move |_| {
        if quantity.has_other_unit() {
            return units().len();
        }
        let unit = quantity.unit();
        units().iter().position(|one| *one == unit).unwrap_or(0)
    });
    let on_choose = Callback::new(move |index: usize| {
        if let Some(unit) = units().get(index) {
            quantity.choose_unit(unit);
        }
    });
    view! { <Select label=format!("Unit of {name}") options chosen on_choose /> }
}

#[component]
fn SolveButton(quantity: Quantity, name: String) -> impl IntoView {
    let label = format!("Solve for {name}");
    view! {
        <button
            type="button"
            class="solve"
            title=label.clone()
            aria-label=label
            aria-pressed=move || quantity.is_unknown().to_string()
            on:click=move |_| quantity.make_unknown()
        >
            "Solve for"
        </button>
    }
}
