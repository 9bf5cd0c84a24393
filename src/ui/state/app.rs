//! The state that every view shares.

use super::browser_storage;
use super::doc::Doc;
use super::homework::Homework;
use super::jobs::Jobs;
use super::notices::{Dialog, Notices};
use super::route::{self, Route};
use super::screen::Screen;
use super::storage::Refusal;
use crate::error::Result;
use crate::forms::{Action, Choice, Outcome};
use crate::problem::{Kind, Problem};
use crate::ui::browser;
use crate::units::System;
use leptos::ev;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct App {
    /// One for each kind.
    docs: StoredValue<Vec<Doc>>,
    pub route: RwSignal<Route>,
    pub notices: Notices,
    pub screen: Screen,
    pub jobs: Jobs,
    pub homework: Homework,
    /// Why work is not being kept in this browser, if it is not.
    pub storage_refusal: RwSignal<Option<Refusal>>,
}

/// The `App` in context.
pub fn use_app() -> App {
    expect_context()
}

/// Does `work` once the code for what the address asks for is here. The Moody chart's always is.
pub fn when_address_can_show(work: impl FnOnce() + 'static) {
    let fragment = browser::fragment();
    match Route::parse(&fragment) {
        (Route::View(Kind::Friction), "") => work(),
        _ => browser::when_whole(work),
    }
}

impl App {
    /// Creates the state, ties it to the address bar, and puts it in context.
    pub fn provide() -> App {
        let notices = Notices::new();
        let jobs = Jobs::new();
        let storage_refusal = RwSignal::new(None);
        let docs = route::kinds().map(|kind| Doc::new(kind, notices, jobs, storage_refusal));
        let app = App {
            docs: StoredValue::new(docs.collect()),
            route: RwSignal::new(Route::View(Kind::Friction)),
            notices,
            screen: Screen::new(),
            jobs,
            homework: Homework::new(notices),
            storage_refusal,
        };
        provide_context(app);
        app.follow_address();
        window_event_listener(ev::hashchange, move |_| {
            when_address_can_show(move || app.follow_address())
        });
        for leaving in ["pagehide", "visibilitychange", "gradeline-flush"] {
            window_event_listener_untyped(leaving, move |_| app.flush());
        }
        app
    }

    /// The document of a view, brought back from storage the first time that it is asked for.
    pub fn doc(self, kind: Kind) -> Doc {
        let doc = self.docs.read_value()[kind as usize];
        if !doc.is_loaded() {
            doc.load();
        }
        doc
    }

    /// The document on show, if the route has one.
    pub fn current(self) -> Option<Doc> {
        match self.route.get() {
            Route::View(kind) => Some(self.doc(kind)),
            _ => None,
        }
    }

    pub fn set_system(self, system: System) {
        browser_storage::prefer_system(system);
        for doc in self.docs.get_value() {
            if doc.is_loaded() {
                doc.set_system(Some(system));
            }
        }
    }

    fn flush(self) {
        for doc in self.docs.get_value() {
            doc.autosave.flush();
        }
    }

    /// Shows a problem in its own view, whose document it returns. What was there can be had back.
    pub fn open(self, problem: Problem) -> Option<Doc> {
        match self.take_in(problem) {
            Ok(doc) => {
                let route = Route::View(doc.kind);
                if self.route.get_untracked() != route {
                    browser::go_to(&route.href());
                }
                Some(doc)
            }
            Err(error) => {
                let title = "That problem could not be opened";
                self.notices.report(title, error.sentences());
                None
            }
        }
    }

    fn take_in(self, problem: Problem) -> Result<Doc> {
        let doc = self.doc(problem.kind()?);
        doc.replace(problem);
        Ok(doc)
    }

    /// Does what a control of `doc`'s form asks for.
    pub fn act(self, doc: Doc, action: &Action) {
        self.carry_out(doc, doc.with_snapshot(|now| action(now)));
    }

    /// Takes an option of a choice in `doc`'s form.
    pub fn choose(self, doc: Doc, choice: &Choice, index: usize) {
        let Some(option) = choice.options.get(index) else {
            return;
        };
        if doc.switch_back(choice, index) {
            return;
        }
        match doc.with_snapshot(|now| (option.action)(now)) {
            Outcome::Edit(edits) => doc.switch(choice, edits),
            other => self.carry_out(doc, other),
        }
    }

    fn carry_out(self, doc: Doc, outcome: Outcome) {
        match outcome {
            Outcome::Edit(edits) => doc.edit(edits),
            Outcome::Open(problem) => {
                self.open(problem);
            }
            Outcome::Say(message) => self.notices.say(message),
            Outcome::PickFitting(list) => self.notices.open(Dialog::Fittings(doc.kind, list)),
        }
    }

    /// Shows what the address asks for. A link's problem is taken in once, and the address made
    /// plain, so that a reload keeps later edits.
    fn follow_address(self) {
        let fragment = browser::fragment();
        let (mut route, query) = Route::parse(&fragment);
        self.notices.close();
        if matches!(route, Route::View(_))
            && let Some(linked) = route::problem_in(query)
        {
            match linked.and_then(|problem| self.take_in(problem)) {
                Ok(doc) => route = Route::View(doc.kind),
                Err(error) => self.notices.refuse("That link", &error),
            }
            browser::replace_address(&route.href());
        }
        if let Route::View(kind) = route {
            self.doc(kind);
        }
        document().set_title(&format!("{} · Gradeline", route.name()));
        if self.route.get_untracked() != route {
            self.route.set(route);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }
}
