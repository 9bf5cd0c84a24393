//! Handing a set out: its draws are checked, and it goes as a link, a file, paper or Moodle XML.

use super::controls::{ClassListBox, NO_EXAM_LOCK, Remarks, file_name, save_set};
use crate::error::{Error, Result};
use crate::formats::link;
use crate::study::homework::check::{Checker, DRAWS};
use crate::study::homework::names::ClassList;
use crate::study::homework::sheets::Sheets;
use crate::study::homework::{Item, ProblemSet, moodle};
use crate::ui::browser;
use crate::ui::components::{Button, Keyed, Qr};
use crate::ui::state::jobs::Job;
use crate::ui::state::route::Route;
use crate::ui::state::{Printout, use_app};
use leptos::prelude::*;

const CHECKING: &str = "Checking each draw of numbers…";
const WRITING: &str = "Writing the questions…";
const LOCAL_COPY: &str = "This copy of Gradeline is a file on this computer, so its links work \
    only where that file is. Hand the set out as a file instead.";
const LONG_LINK: &str = "Mail and chat programs may cut a link this long. Hand out the file.";

#[component]
pub fn HandOut(set: Memo<ProblemSet>) -> impl IntoView {
    let job = use_app().jobs.exporting;
    let json = Memo::new(move |_| set.read().to_json());
    let page = move |_: String| {
        // What was started for one set is of no use to the next.
        on_cleanup(move || job.stop());
        let set = set.get();
        if set.items.is_empty() {
            view! { <p>"The set has no problems yet. Add some under Write."</p> }.into_any()
        } else if set.is_handed_out() {
            view! { <Ways set /> }.into_any()
        } else {
            view! { <Checking set /> }.into_any()
        }
    };
    view! { <Keyed value=json.into() children=page /> }
}

async fn checked(job: Job, item: &Item, done: f64, share: f64) -> Result<Item> {
    let checker = Checker::new(item)?;
    let mut verdicts = Vec::new();
    for draw in 0..DRAWS {
        let progress = done + share * draw as f64 / DRAWS as f64;
        job.step(CHECKING, progress).await;
        verdicts.push(checker.passes(draw));
    }
    checker.conclude(&verdicts)
}

async fn sealed(job: Job, mut set: ProblemSet) -> Result<ProblemSet> {
    let share = 1.0 / set.items.len() as f64;
    let mut faults = Vec::new();
    for (index, item) in set.items.iter_mut().enumerate() {
        match checked(job, item, index as f64 * share, share).await {
            Ok(with_draws) => *item = with_draws,
            Err(error) => faults.push(error.within(&format!("Problem {}", index + 1))),
        }
    }
    Error::all(faults)?;
    set.seal();
    Ok(set)
}

/// Checks a draft. If every problem passes, the set in hand becomes one that is handed out.
#[component]
fn Checking(set: ProblemSet) -> impl IntoView {
    let app = use_app();
    let job = app.jobs.exporting;
    let faults = RwSignal::new(Vec::new());
    Effect::new(move || {
        let draft = set.clone();
        job.start(CHECKING, async move {
            match sealed(job, draft).await {
                Ok(set) => app.homework.store(&set),
                Err(error) => faults.set(error.sentences()),
            }
        });
        job.on_cancel(move || faults.set(vec!["The check was cancelled.".to_owned()]));
    });
    let heading = move || {
        if faults.read().is_empty() {
            CHECKING
        } else {
            "The set cannot be handed out yet"
        }
    };
    view! {
        <h2>{heading}</h2>
        <Remarks sentences=faults />
    }
}

fn checks_passed(set: &ProblemSet) -> String {
    let passed = set.items.iter().map(|item| item.passed().len()).min();
    format!(
        "This is set {}. Students get only numbers that solve as yours do, with the same regimes \
         and directions of flow: at least {} of the {DRAWS} draws for each problem.",
        set.id,
        passed.unwrap_or(0)
    )
}

#[component]
fn Ways(set: ProblemSet) -> impl IntoView {
    let notices = use_app().notices;
    let href = Route::homework(&set).href();
    let address = browser::site() + &href;
    let mut cautions = Vec::new();
    if address.starts_with("file:") {
        cautions.push(LOCAL_COPY.to_owned());
    } else if address.len() > link::LONGEST {
        cautions.push(LONG_LINK.to_owned());
    }
    let checks = checks_passed(&set);
    let set = StoredValue::new(set);
    let copied = address.clone();
    let copy = move || notices.copy(&copied, "The link is copied.");
    let sheets = RwSignal::new(String::new());
    view! {
        <div class="columns ways">
            <div>
                <h2>"One link for the whole class"</h2>
                <p>"Each student types their name or number, and gets numbers of their own."</p>
                <input type="text" readonly aria-label="Link" prop:value=address.clone() />
                <div class="buttons">
                    <Button label="Copy the link" on_press=copy />
                    <Button label="Save as a file" on_press=move || save_set(&set.read_value()) />
                    <a href=href>"See it as a student"</a>
                </div>
                <Remarks sentences=cautions />
                <p class="note">{checks}</p>
                <p class="note">{NO_EXAM_LOCK}</p>
                <OnPaper set sheets />
                <ForMoodle set />
            </div>
            <div class="qr">
                <Qr text=address />
            </div>
        </div>
        <div class="sheets" inner_html=move || sheets.get() />
    }
}

async fn write_sheets(job: Job, set: &ProblemSet, class: &ClassList) -> Result<String> {
    if class.students.is_empty() {
        return Err(Error::new("missing", "Paste the class list first."));
    }
    let mut sheets = Sheets::new(set);
    for (place, student) in class.students.iter().enumerate() {
        for index in 0..set.items.len() {
            let share = place as f64 / class.students.len() as f64;
            job.step(WRITING, share).await;
            sheets.add(&student.name, index)?;
        }
    }
    Ok(sheets.html())
}

#[component]
fn OnPaper(
    set: StoredValue<ProblemSet>,
    /// The HTML that is printed in place of the page.
    sheets: RwSignal<String>,
) -> impl IntoView {
    let app = use_app();
    let job = app.jobs.exporting;
    let remarks = RwSignal::new(Vec::new());
    let print = move || {
        let set = set.get_value();
        let class = ClassList::read(&app.homework.class_list.get());
        job.start(WRITING, async move {
            match write_sheets(job, &set, &class).await {
                Ok(html) => {
                    remarks.set(class.repeats);
                    sheets.set(html);
                    app.screen.print(Printout::Handout);
                }
                Err(error) => remarks.set(error.sentences()),
            }
        });
    };
    view! {
        <h2>"On paper"</h2>
        <ClassListBox />
        <div class="buttons">
            <Button label="Print sheets and key" on_press=print />
            <span class="note">"Each student starts a new page. The key comes last."</span>
        </div>
        <Remarks sentences=remarks />
    }
}

async fn write_quiz(job: Job, set: &ProblemSet) -> Result<String> {
    let mut entries = String::new();
    for index in 0..set.items.len() {
        entries += &moodle::category(set, index);
        for draw in moodle::draws(set, index) {
            let share = index as f64 / set.items.len() as f64;
            job.step(WRITING, share).await;
            entries += &moodle::question(set, index, draw)?;
        }
    }
    Ok(moodle::quiz(&entries))
}

#[component]
fn ForMoodle(set: StoredValue<ProblemSet>) -> impl IntoView {
    let app = use_app();
    let job = app.jobs.exporting;
    let export = move || {
        let set = set.get_value();
        job.start(WRITING, async move {
            match write_quiz(job, &set).await {
                Ok(xml) => browser::download(&(file_name(&set) + ".xml"), "application/xml", &xml),
                Err(error) => {
                    let title = "The set cannot be exported";
                    app.notices.report(title, error.sentences());
                }
            }
        });
    };
    let note = format!(
        "Each problem is a category of up to {} variants, without the sketch. In the quiz, add a \
         random question from each.",
        moodle::VARIANTS
    );
    view! {
        <h2>"In Moodle"</h2>
        <div class="buttons">
            <Button label="Export Moodle XML" on_press=export />
        </div>
        <p class="note">{note}</p>
    }
}
