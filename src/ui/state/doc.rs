//! One view's work. Every change passes through here: into the document and its history, then to
//! storage, then to the solver.

use super::autosave::Autosave;
use super::browser_storage::{note_switch, preferred_system, switched_system};
use super::document::{Document, Extent};
use super::history::{Direction, Run};
use super::jobs::Jobs;
use super::notices::Notices;
use super::opened_file::OpenedFile;
use super::shelf::Retention;
use super::solving::{Shape, Solving};
use super::storage::Refusal;
use super::units::DisplayUnits;
use crate::formats::inp;
use crate::forms::{Choice, Snapshot, Switches, unknown};
use crate::late::late;
use crate::problem::edit::Edit;
use crate::problem::{Kind, Problem, answer_units};
use crate::solve::Solution;
use crate::study::examples;
use crate::study::examples::wording::{self, Wording};
use crate::ui::browser;
use crate::units::{System, Units};
use leptos::prelude::*;
use std::rc::Rc;

const SHELVED: &str = "Your earlier work is under Saved and recent. Undo brings it back too.";

/// The parts of one view's work.
#[derive(Clone, Copy)]
pub struct Doc {
    pub kind: Kind,
    pub document: Document,
    pub display: DisplayUnits,
    pub autosave: Autosave,
    pub solving: Solving,
    /// Counts the times that a whole document has been put here.
    pub opened: RwSignal<u32>,
    /// Counts undos, redos and pastes, which even a box that is being typed in must follow.
    pub commands: RwSignal<u32>,
    /// The pointer of the network element being inspected.
    pub selected: RwSignal<Option<String>>,
    pub opened_file: RwSignal<Option<OpenedFile>, LocalStorage>,
    /// The name of the file that the document came from. It heads one that has no title.
    pub source_name: RwSignal<Option<String>>,
    pub jobs: Jobs,
    /// What the title and statement were written for. A large network is not copied for that.
    wording: StoredValue<Option<Wording>>,
    switches: StoredValue<Switches>,
    notices: Notices,
}

/// The `Doc` of the workspace that a component is in.
pub fn use_doc() -> Doc {
    expect_context()
}

impl Doc {
    pub fn new(
        kind: Kind,
        notices: Notices,
        jobs: Jobs,
        refusal: RwSignal<Option<Refusal>>,
    ) -> Doc {
        let document = Document::new();
        let display = DisplayUnits::new();
        Doc {
            kind,
            document,
            display,
            autosave: Autosave::new(kind, document, notices, refusal),
            solving: Solving::new(kind, document, display.shown, jobs),
            opened: RwSignal::new(0),
            commands: RwSignal::new(0),
            selected: RwSignal::new(None),
            opened_file: RwSignal::new_local(None),
            source_name: RwSignal::new(None),
            jobs,
            wording: StoredValue::new(None),
            switches: StoredValue::default(),
            notices,
        }
    }

    /// An edit made while this is held copies the whole document, so let go of it first.
    pub fn problem(self) -> Rc<Problem> {
        self.document.problem.get()
    }

    pub fn solution(self) -> Option<Rc<Solution>> {
        self.solving.solution.get()
    }

    pub fn shape(self) -> Option<Rc<Shape>> {
        self.solving.shape.get()
    }

    pub fn units(self) -> Units {
        self.display.shown.get()
    }

    pub fn is_stale(self) -> bool {
        self.solving.is_stale()
    }

    /// Why the value at `path` is refused, if it is.
    pub fn fault(self, path: &str) -> Option<String> {
        let error = self.solving.error.read();
        let error = error.as_ref()?;
        (error.path == path && error.code != "no_solution").then(|| error.message.clone())
    }

    pub fn file_name(self) -> String {
        let problem = self.document.problem.read_untracked();
        browser::file_name(problem.text("/title"), self.kind.key())
    }

    pub fn with_snapshot<T>(self, work: impl FnOnce(Snapshot) -> T) -> T {
        let problem = self.document.problem.get_untracked();
        let solution = self.solving.solution.get_untracked();
        work(Snapshot {
            problem: &problem,
            solution: solution.as_deref(),
            units: self.display.shown.get_untracked(),
        })
    }

    /// Selects a network's element, and moves the focus to its settings.
    pub fn inspect(self, pointer: String) {
        self.selected.set(Some(pointer));
        browser::focus_soon(".group.selected select");
    }

    pub fn is_loaded(self) -> bool {
        self.opened.get_untracked() > 0
    }

    /// Brings back the work of an earlier visit, or else the view's first example.
    pub fn load(self) {
        let restored = self.autosave.restore();
        let switched = switched_system(self.kind).filter(|_| restored.is_some());
        let problem = restored.unwrap_or_else(|| examples::first(self.kind));
        self.document.problem.set(Rc::new(self.upgraded(problem)));
        self.start_afresh(switched);
        self.solve();
    }

    /// Gives keys to what a stored network keeps as EPANET's text.
    fn upgraded(self, problem: Problem) -> Problem {
        let upgraded = (self.kind == Kind::Network).then(|| late(|| inp::upgraded(&problem)));
        upgraded.flatten().unwrap_or(problem)
    }

    /// Shows every value in `system` or, with none, as it was typed.
    pub fn set_system(self, system: Option<System>) {
        note_switch(self.kind, system);
        let own = self.document.problem.read_untracked().units();
        self.display.switch(own, system);
        self.follow_units();
    }

    /// Puts another problem here. What was here goes to the shelf, and undo brings it back.
    pub fn replace(self, problem: Problem) {
        let problem = self.upgraded(problem);
        if **self.document.problem.read_untracked() == problem {
            return;
        }
        self.interrupt_jobs();
        let shelved = self.autosave.shelve(Retention::Recent);
        let reverse = self.document.apply(vec![Edit::set("", problem.0)]);
        self.document.record(reverse, None);
        self.after_change(Extent::Whole);
        if shelved {
            self.notices.say(SHELVED);
        }
    }

    /// Makes the edits, as one step of undo.
    pub fn edit(self, edits: Vec<Edit>) {
        self.change(edits, None);
    }

    /// Makes the edits that `make` finds for the present state of things.
    pub fn edit_with(self, make: impl FnOnce(Snapshot) -> Vec<Edit>) {
        self.edit(self.with_snapshot(make));
    }

    /// Goes back to an option of `choice` as it was left, and says whether that could be done.
    pub fn switch_back(self, choice: &Choice, option: usize) -> bool {
        let problem = self.document.problem.get_untracked();
        let edits = self
            .switches
            .write_value()
            .take_back(&problem, choice, option);
        drop(problem);
        let Some(edits) = edits else {
            return false;
        };
        self.edit(edits);
        true
    }

    /// Makes the edits of another option of `choice`, and remembers the way back.
    pub fn switch(self, choice: &Choice, edits: Vec<Edit>) {
        let reverse = self.apply(edits);
        if !self.document.is_large() {
            let problem = self.document.problem.read_untracked();
            self.switches
                .write_value()
                .note(&problem, choice, reverse.clone());
        }
        self.record(reverse, None);
    }

    /// Whether the problem has changed under a statement of the user's own.
    pub fn is_statement_in_doubt(self) -> bool {
        let problem = self.problem();
        let wording = self.wording.read_value();
        wording
            .as_ref()
            .is_some_and(|wording| wording.is_in_doubt(&problem))
    }

    /// An edit that is part of a run: typing in the field at `path`, or dragging it.
    pub fn adjust(self, path: &str, edits: Vec<Edit>) {
        self.display.note_typing(path);
        let run = Run {
            path: path.into(),
            time: browser::milliseconds(),
        };
        self.change(edits, Some(run));
    }

    pub fn travel(self, direction: Direction) {
        self.note_command();
        self.interrupt_jobs();
        if let Some(extent) = self.document.travel(direction) {
            self.after_change(extent);
        }
    }

    pub fn note_command(self) {
        self.commands.update(|count| *count += 1);
    }

    fn change(self, edits: Vec<Edit>, run: Option<Run>) {
        self.record(self.apply(edits), run);
    }

    /// Makes the edits and those that follow from them, and returns the reverse of them all.
    fn apply(self, edits: Vec<Edit>) -> Vec<Edit> {
        self.interrupt_jobs();
        let is_writing = matches!(&edits[..], [edit] if wording::PATHS.contains(&edit.path()));
        let mut reverse = self.document.apply(edits);
        if reverse.is_empty() {
            return reverse;
        }
        if let Some(next_unknown) = self.next_unknown() {
            let unit =
                answer_units::keep(&self.document.problem.read_untracked(), next_unknown.path());
            let edits = unit.into_iter().chain([next_unknown]).collect();
            reverse.splice(..0, self.document.apply(edits));
        }
        let mut withdrawals = Vec::new();
        if let Some(wording) = &mut *self.wording.write_value() {
            let problem = self.document.problem.read_untracked();
            if is_writing {
                wording.note_writing(&problem);
            } else {
                withdrawals = wording.withdraw(&problem);
            }
        }
        if !withdrawals.is_empty() {
            reverse.splice(..0, self.document.apply(withdrawals));
        }
        reverse
    }

    fn record(self, reverse: Vec<Edit>, run: Option<Run>) {
        if !reverse.is_empty() {
            self.document.record(reverse, run);
            self.after_change(Extent::Part);
        }
    }

    /// A job that held the document would make an edit copy all of it.
    fn interrupt_jobs(self) {
        self.solving.interrupt();
        self.autosave.interrupt();
    }

    /// The edit that makes another field the unknown, if the last one has been typed over.
    fn next_unknown(self) -> Option<Edit> {
        let problem = self.document.problem.read_untracked();
        unknown::successor(self.kind, &problem, &self.display.typed_paths.read_value())
    }

    fn after_change(self, extent: Extent) {
        // Reading the file again would now lose this change.
        if self.opened_file.read_untracked().is_some() {
            self.opened_file.set(None);
        }
        if extent == Extent::Whole {
            self.start_afresh(None);
        }
        // Saving comes first, so that not even a fault in the solver can lose the edit.
        self.autosave.note_change();
        self.solve();
    }

    fn solve(self) {
        self.solving.solve();
        self.follow_units();
    }

    fn follow_units(self) {
        let own = self.document.problem.read_untracked().units();
        let solution = self.solving.solution.get_untracked();
        self.display.follow(own, solution.as_deref());
    }

    /// Forgets what belonged to the document that was here before.
    fn start_afresh(self, switched: Option<System>) {
        self.solving.forget();
        self.switches.set_value(Switches::default());
        self.selected.set(None);
        self.source_name.set(None);
        self.opened.update(|count| *count += 1);
        // A view's first example follows the reader. Anything else opens in its own units.
        let problem = self.document.problem.get_untracked();
        self.wording
            .set_value((!self.document.is_large()).then(|| Wording::of(&problem)));
        let preferred = preferred_system().filter(|_| *problem == examples::first(self.kind));
        self.set_system(switched.or(preferred));
    }
}
