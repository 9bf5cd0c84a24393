//! Files into and out of a document: problems, EPANET files and tables.

use super::app::App;
use super::doc::Doc;
use super::homework_files;
use super::jobs::Job;
use super::long_work::{self, OPENING, WRITING};
use super::opened_file::{OpenedFile, Target};
use crate::engine::Bytes;
use crate::engine::jobs::{self, CodePageUsed, Contents, Decode, Exported};
use crate::error::{Error, Result};
use crate::formats::encoding::Encoding;
use crate::formats::text;
use crate::forms::Snapshot;
use crate::forms::grid::Grid;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::solve::Solution;
use crate::ui::browser;
use crate::words::excerpt;
use leptos::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

/// A document of up to this many bytes of plain UTF-8 is read without the worker.
const SMALL_FILE: usize = 100_000;

async fn load(file: &File, chosen: Option<Encoding>) -> Result<jobs::File> {
    text::check_size(file.size() as usize)?;
    let unreadable = |_| Error::new("unreadable", "The browser could not read it.");
    let buffer = JsFuture::from(file.array_buffer()).await;
    Ok(jobs::File {
        bytes: Bytes(js_sys::Uint8Array::new(&buffer.map_err(unreadable)?).to_vec()),
        encoding: chosen.map(|encoding| encoding.name.into()),
    })
}

async fn read_text(job: Job, file: &File, chosen: Option<Encoding>) -> Result<Contents<String>> {
    job.in_worker(OPENING, Decode(load(file, chosen).await?))
        .await
}

async fn read_problem(
    job: Job,
    file: &File,
    chosen: Option<Encoding>,
) -> Result<Contents<Problem>> {
    let file = load(file, chosen).await?;
    match small_document(&file) {
        Some(value) => Ok(Contents {
            value,
            code_page: None,
        }),
        None => long_work::open(job, file).await,
    }
}

/// `None` also for a document with a fault, which the worker will describe.
fn small_document(file: &jobs::File) -> Option<Problem> {
    if file.bytes.0.len() > SMALL_FILE || file.encoding.is_some() {
        return None;
    }
    let problem = Problem::from_json(str::from_utf8(&file.bytes.0).ok()?).ok()?;
    problem.kind().is_ok().then_some(problem)
}

fn refuse(app: App, file: &File, error: &Error) {
    app.notices.refuse(&excerpt(&file.name()), error);
}

fn offer_encodings(doc: Doc, file: File, target: Target, code_page: Option<CodePageUsed>) {
    doc.opened_file.set(code_page.and_then(|page| {
        Some(OpenedFile {
            file,
            target,
            encoding: Encoding::named(&page.encoding).ok()?,
            sentence: page.sentence,
        })
    }));
}

/// Opens a problem document, an EPANET file, a homework set or a hand-in, whatever it is called.
pub fn open(app: App, file: File) {
    open_all(app, vec![file]);
}

/// Opens all the sets and hand-ins among `files`, or if there are none the first file.
pub fn open_all(app: App, files: Vec<File>) {
    let Some(file) = files.first().cloned() else {
        return;
    };
    let job = app.jobs.opening;
    job.start(OPENING, async move {
        if homework_files::take(app, &files).await {
            return;
        }
        match read_problem(job, &file, None).await {
            Ok(Contents { value, code_page }) => {
                if let Some(doc) = app.open(value) {
                    doc.source_name.set(Some(file.name()));
                    offer_encodings(doc, file, Target::Problem, code_page);
                }
            }
            Err(error) => refuse(app, &file, &error),
        }
    });
    job.on_cancel(move || {
        app.notices
            .say("The file was not opened. Your work is as it was.")
    });
}

/// The edits that put a table into the grid of `problem`, whole or from the row and column `at`.
fn table_edits(
    doc: Doc,
    problem: &Problem,
    grid: &Grid,
    text: &str,
    at: Option<(usize, usize)>,
) -> Result<Vec<Edit>> {
    let converted = doc.display.converted.get_untracked();
    let now = Snapshot {
        problem,
        solution: None,
        units: doc.display.shown.get_untracked(),
    };
    grid.paste(now, text, at, &|column| {
        grid.unit(problem, column, now.units, converted)
    })
}

/// Takes a pasted or opened table into the grid and returns true, or says why it cannot.
pub fn take_table(app: App, doc: Doc, grid: &Grid, text: &str, at: Option<(usize, usize)>) -> bool {
    match doc.with_snapshot(|now| table_edits(doc, now.problem, grid, text, at)) {
        Ok(edits) => {
            doc.edit(edits);
            true
        }
        Err(error) => {
            let mut sentences = error.sentences();
            sentences.push("Nothing was changed.".into());
            app.notices
                .report("That table could not be read", sentences);
            false
        }
    }
}

pub fn open_table(app: App, doc: Doc, grid: Grid, file: File) {
    let job = app.jobs.opening;
    job.start(OPENING, async move {
        match read_text(job, &file, None).await {
            Ok(Contents { value, code_page }) => {
                let before = doc.document.problem.get_untracked();
                if take_table(app, doc, &grid, &value, None) {
                    offer_encodings(doc, file, Target::Table(grid, before), code_page);
                }
            }
            Err(error) => refuse(app, &file, &error),
        }
    });
}

/// The edits that put the file, in its new encoding, in place of its earlier reading.
async fn read_again(app: App, doc: Doc, opened: &OpenedFile) -> Result<Contents<Vec<Edit>>> {
    let encoding = Some(opened.encoding);
    match &opened.target {
        Target::Problem => {
            let problem = read_problem(app.jobs.opening, &opened.file, encoding).await?;
            Ok(Contents {
                value: vec![Edit::set("", problem.value.0)],
                code_page: problem.code_page,
            })
        }
        Target::Table(grid, before) => {
            let text = read_text(app.jobs.opening, &opened.file, encoding).await?;
            Ok(Contents {
                value: table_edits(doc, before, grid, &text.value, None)?,
                code_page: text.code_page,
            })
        }
    }
}

/// Reads the file last opened again, in another code page.
pub fn choose_encoding(app: App, doc: Doc, encoding: Encoding) {
    let Some(mut opened) = doc.opened_file.get_untracked() else {
        return;
    };
    opened.encoding = encoding;
    doc.opened_file.set(Some(opened.clone()));
    let job = app.jobs.opening;
    job.start(OPENING, async move {
        let outcome = read_again(app, doc, &opened).await;
        // An edit or another choice may have come in the meantime.
        let latest = doc.opened_file.get_untracked();
        if latest.is_none_or(|latest| latest.encoding != encoding) {
            return;
        }
        match outcome {
            Ok(Contents { value, code_page }) => {
                doc.edit(value);
                offer_encodings(doc, opened.file, opened.target, code_page);
            }
            Err(error) => {
                opened.sentence = error.sentences().swap_remove(0);
                doc.opened_file.set(Some(opened));
            }
        }
    });
}

pub fn save(doc: Doc) {
    let problem = doc.document.problem.get_untracked();
    let name = format!("{}.json", doc.file_name());
    let give = move |json: &str| browser::download(&name, "application/json", json);
    if doc.document.is_large() {
        let job = doc.jobs.exporting;
        job.start(WRITING, async move {
            give(&long_work::to_json(job, &problem).await)
        });
    } else {
        give(&serde_json::to_string_pretty(&*problem).unwrap_or_default());
    }
}

pub fn export_epanet(app: App, doc: Doc) {
    let job = app.jobs.exporting;
    let name = format!("{}.inp", doc.file_name());
    job.start(WRITING, async move {
        match write_epanet(job, doc).await {
            Ok(Exported { text, changes }) => {
                browser::download(&name, "text/plain", &text);
                if !changes.is_empty() {
                    let title = "What changes in EPANET's format";
                    app.notices.report(title, changes);
                }
            }
            Err(error) => {
                let title = "The network cannot be exported yet";
                app.notices.report(title, error.sentences());
            }
        }
    });
}

async fn write_epanet(job: Job, doc: Doc) -> Result<Exported> {
    let system = doc.display.shown.get_untracked().system;
    let solution = doc.solving.current();
    if let Some(solved) = solution.as_deref().and_then(Solution::network) {
        return long_work::export(job, &solved.network, Some(solved.flows()), system).await;
    }
    let problem = doc.document.problem.get_untracked();
    let network = long_work::read_network(job, &problem).await?;
    long_work::export(job, &network, None, system).await
}
