//! One of a student's problems: its statement, givens and sketch, and a box for each part.

use crate::study::homework::{Asked, Question};
use crate::ui::components::{Still, StillFigures, Tables, TextBox};
use crate::ui::state::Kept;
use crate::ui::views::room::use_room;
use crate::units::arithmetic::names_unit;
use leptos::prelude::*;
use send_wrapper::SendWrapper;

/// What a student has typed: a line for each part of the set.
#[derive(Clone, Copy)]
pub struct Answers {
    lines: Kept,
    parts: usize,
}

impl Answers {
    pub fn new(lines: Kept, parts: usize) -> Answers {
        Answers { lines, parts }
    }

    pub fn all(self) -> Vec<String> {
        let mut all = Vec::from_iter(self.lines.get().split('\n').map(String::from));
        all.resize(self.parts, String::new());
        all
    }

    fn set(self, part: usize, typed: String) {
        let mut all = self.all();
        all[part] = typed;
        self.lines.set(all.join("\n"));
    }
}

#[component]
pub fn QuestionView(
    question: Question,
    answers: Answers,
    /// The place of its first part among all those of the set.
    first: usize,
) -> impl IntoView {
    let heading = question.heading.clone();
    let statement = question.statement.clone();
    let tables = question.givens();
    let mut boxes = Vec::new();
    for (part, asked) in (first..).zip(question.asked.clone()) {
        boxes.push(view! { <AnswerBox asked answers part /> }.into_any());
    }
    let column = NodeRef::new();
    let height = |width: f64, _| (width * 0.6).clamp(230.0, 320.0);
    let room = use_room(column, Signal::stored(question.problem.units()), height);
    let question = SendWrapper::new(question);
    let figures = Memo::new(move |_| {
        let sketch = room.get().map(|canvas| question.sketch(canvas));
        Vec::from_iter(sketch.map(Still::from))
    });
    view! {
        <section class="set-question">
            <h2>{heading}</h2>
            <div class="columns">
                <div>
                    <p class="statement">{statement}</p>
                    <div class="givens">
                        <Tables tables />
                    </div>
                </div>
                <div node_ref=column>
                    <StillFigures figures />
                    <div class="answers">{boxes}</div>
                </div>
            </div>
        </section>
    }
}

/// It says when an answer cannot be read, but never whether it is right.
#[component]
fn AnswerBox(asked: Asked, answers: Answers, part: usize) -> impl IntoView {
    let label = asked.wording.clone();
    let unit = asked.unit.clone();
    let text = Memo::new(move |_| answers.all().swap_remove(part));
    let on_input = Callback::new(move |typed| answers.set(part, typed));
    let fault = Signal::derive(move || match text.read().trim() {
        "" => None,
        typed => asked.read(typed).err(),
    });
    // The unit beside the box gives way to one that is typed in it.
    let shown_unit = move || (!names_unit(&text.read())).then(|| unit.clone());
    view! {
        <label class="answer-box">
            <span>{label.clone()}</span>
            <TextBox label text fault on_input />
            <span>{shown_unit}</span>
        </label>
        <p class="fault">{move || fault.get()}</p>
    }
}
