//! Marking: hand-ins in, and the tables of marks and slips out.

use super::controls::{ClassListBox, KeptLines, Remarks};
use crate::error::Result;
use crate::study::homework::ProblemSet;
use crate::study::homework::marks::{Script, marks_table, slips_table, wrong_answers_table};
use crate::study::homework::names::ClassList;
use crate::study::homework::pile::{Entry, Pile};
use crate::ui::browser;
use crate::ui::components::{Button, RowWindow, Scroller, TableCaption, TableHead, TableRows};
use crate::ui::state::jobs::Job;
use crate::ui::state::{files, use_app};
use crate::working::Table;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

const MARKING: &str = "Marking…";
const NO_SET: &str = "The set in hand has not been handed out, so there is nothing to mark against. \
    Choose the right one under Earlier sets, or open its file.";
const HOW_MARKED: &str = "Marks are worked out from the set and each name: a hand-in holds none. \
    Its check catches mistyping and casual editing. It is no signature, so anyone can make a code \
    in any name.";
const MOST_REMARKS: usize = 40;

async fn tables_for(job: Job, set: &ProblemSet, entries: Vec<Entry>) -> Result<Vec<Table>> {
    let total = entries.len() as f64;
    let mut scripts = Vec::new();
    for entry in entries {
        let mut script = Script::new(entry);
        for index in 0..set.items.len() {
            job.step(MARKING, scripts.len() as f64 / total).await;
            script.mark(set, index)?;
        }
        scripts.push(script);
    }
    let mut tables = vec![
        marks_table(set, &scripts),
        slips_table(&scripts),
        wrong_answers_table(&scripts),
    ];
    tables.retain(|table| table.rows() > 0);
    Ok(tables)
}

fn shortened(mut remarks: Vec<String>) -> Vec<String> {
    // The last ones sum up the class, so it is the middle that goes.
    if let Some(extra @ 1..) = remarks.len().checked_sub(MOST_REMARKS) {
        let middle = MOST_REMARKS / 2;
        remarks.drain(middle..middle + extra);
        remarks.insert(middle, format!("… and {extra} more remarks."));
    }
    remarks
}

#[component]
pub fn Mark(set: Memo<ProblemSet>) -> impl IntoView {
    let app = use_app();
    let homework = app.homework;
    let job = app.jobs.exporting;
    let remarks = RwSignal::new(Vec::new());
    let tables = RwSignal::new(Vec::new());
    Effect::new(move || {
        let set = set.get();
        let handed_in = homework.hand_ins.get();
        let class_list = homework.class_list.get();
        job.stop();
        tables.set(Vec::new());
        remarks.set(Vec::from_iter(
            (!set.is_handed_out()).then(|| NO_SET.to_owned()),
        ));
        if !set.is_handed_out() || handed_in.trim().is_empty() {
            return;
        }
        job.start(MARKING, async move {
            let pile = Pile::sort(&set, &handed_in, &ClassList::read(&class_list));
            remarks.set(shortened(pile.remarks));
            match tables_for(job, &set, pile.entries).await {
                Ok(made) => tables.set(made),
                Err(error) => remarks.set(error.sentences()),
            }
        });
        job.on_cancel(move || remarks.set(vec!["Marking was cancelled.".to_owned()]));
    });
    on_cleanup(move || job.stop());
    let pick = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        files::open_all(app, browser::files(input.files()));
        input.set_value("");
    };
    let long_table = |table: Table| view! { <LongTable table /> }.into_any();
    let clear = move || homework.hand_ins.set(String::new());
    let hint = "Paste a spreadsheet's column of codes, or drop all the files on this page";
    view! {
        <div class="columns">
            <div>
                <KeptLines label="Hand-ins" hint kept=homework.hand_ins />
                <div class="buttons">
                    <label class="button file">
                        "Add files"
                        <input type="file" multiple aria-label="Add files of hand-ins" on:change=pick />
                    </label>
                    <Button label="Clear" on_press=clear />
                </div>
            </div>
            <div>
                <ClassListBox />
                <p class="note">"With a class list, missing students are reported."</p>
            </div>
        </div>
        <Remarks sentences=remarks />
        <div class="marks-tables">{move || tables.get().into_iter().map(long_table).collect_view()}</div>
        <p class="note">{HOW_MARKED}</p>
    }
}

/// A table of which only the rows in view are on the page, unless it is being printed.
#[component]
fn LongTable(#[prop(into)] table: Signal<Table>) -> impl IntoView {
    let screen = use_app().screen;
    let caption = Signal::derive(move || table.read().caption.clone());
    let rows = RowWindow::new(Signal::derive(move || table.read().rows()));
    let in_view = Memo::new(move |_| {
        let mut table = table.get();
        if !screen.is_printing() {
            let drawn = rows.drawn.get();
            for column in &mut table.columns {
                column.cells.truncate(drawn.end);
                column.cells.drain(..drawn.start.min(column.cells.len()));
            }
        }
        table
    });
    view! {
        <figure class="table">
            <TableCaption caption whole=move || table.get() />
            <Scroller rows label="Rows of the table">
                <table>
                    <TableHead table />
                    <tbody>
                        <TableRows table=in_view />
                    </tbody>
                </table>
            </Scroller>
        </figure>
    }
}
