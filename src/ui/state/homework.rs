//! The lecturer's side of homework: the set in hand, earlier sets, the class and its hand-ins.

use super::browser_storage::BrowserStorage;
use super::kept::Kept;
use super::notices::Notices;
use super::storage::Storage;
use crate::error::Result;
use crate::math::order::Order;
use crate::problem::Problem;
use crate::study::homework::{Item, ProblemSet, tag};
use crate::words::count;
use leptos::prelude::*;

const PREFIX: &str = "gradeline/1/homework/";
const EARLIER: &str = "gradeline/1/homework/sets/";

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Write,
    HandOut,
    Mark,
}

impl Stage {
    pub const ALL: [Stage; 3] = [Stage::Write, Stage::HandOut, Stage::Mark];

    fn word(self) -> &'static str {
        match self {
            Stage::Write => "write",
            Stage::HandOut => "hand-out",
            Stage::Mark => "mark",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Homework {
    /// The set in hand, as JSON.
    set: Kept,
    stage: Kept,
    pub class_list: Kept,
    pub hand_ins: Kept,
    /// The link of the set that was last worked on here as a student.
    pub last_link: Kept,
    notices: Notices,
}

impl Homework {
    pub fn new(notices: Notices) -> Homework {
        let kept = |name: &str| Kept::new(format!("{PREFIX}{name}"), notices);
        Homework {
            set: kept("set"),
            stage: kept("stage"),
            class_list: kept("class"),
            hand_ins: kept("hand-ins"),
            last_link: kept("last"),
            notices,
        }
    }

    /// Something more to keep, for as long as its owner lives.
    pub fn kept(self, name: &str) -> Kept {
        Kept::new(format!("{PREFIX}{name}"), self.notices)
    }

    pub fn stage(self) -> Stage {
        let word = self.stage.get();
        let stage = Stage::ALL.into_iter().find(|stage| stage.word() == word);
        stage.unwrap_or(Stage::Write)
    }

    pub fn show(self, stage: Stage) {
        self.stage.set(stage.word().into());
    }

    pub fn set(self) -> ProblemSet {
        ProblemSet::from_json(&self.set.get()).unwrap_or_default()
    }

    pub fn store(self, set: &ProblemSet) {
        self.set.set(set.to_json());
    }

    /// Changes the set in hand. One that has been handed out is put by, and the change starts a draft.
    pub fn edit(self, change: &dyn Fn(&mut ProblemSet)) {
        let mut set = untrack(|| self.set());
        if set.is_handed_out() {
            put_by(&set);
            set.unseal();
        }
        change(&mut set);
        self.store(&set);
    }

    /// Adds a problem to the set in hand, or says why it cannot be set.
    pub fn add(self, problem: &Problem) {
        self.push(Item::new(problem));
    }

    /// Adds an item at the end, or says why there is none or no room for it.
    pub fn push(self, item: Result<Item>) {
        let mut longer = untrack(|| self.set());
        longer.unseal();
        if let Err(error) = item.and_then(|item| longer.push(item)) {
            let title = "This problem cannot be added";
            return self.notices.report(title, error.sentences());
        }
        self.edit(&|set| set.clone_from(&longer));
        self.show(Stage::Write);
        let problems = count(longer.items.len(), "problem");
        self.notices
            .say(format!("Added. The set under Homework has {problems}."));
    }

    /// Takes another set in hand. The one that was there goes among the earlier sets.
    pub fn take_up(self, set: &ProblemSet) {
        let old = untrack(|| self.set());
        if !old.items.is_empty() && !put_by(&old) {
            let message = "There is no room to keep the set in hand. Save it as a file, and remove its problems.";
            return self.notices.say(message);
        }
        if !set.is_handed_out() {
            BrowserStorage.remove(&key_of(set));
        }
        self.store(set);
    }

    /// The set with this id, if it was handed out or marked in this browser.
    pub fn own_set(self, id: &str) -> Option<ProblemSet> {
        let in_hand = Some(untrack(|| self.set())).filter(|set| set.id == id);
        in_hand.or_else(|| stored_set(&format!("{EARLIER}{id}")))
    }
}

fn key_of(set: &ProblemSet) -> String {
    if set.is_handed_out() {
        format!("{EARLIER}{}", set.id)
    } else {
        format!("{EARLIER}draft-{}", tag(&set.to_json()))
    }
}

/// Keeps a set among the earlier ones. False if storage refuses it.
fn put_by(set: &ProblemSet) -> bool {
    BrowserStorage.set(&key_of(set), &set.to_json()).is_ok()
}

fn stored_set(key: &str) -> Option<ProblemSet> {
    ProblemSet::from_json(&BrowserStorage.get(key)?).ok()
}

pub fn earlier_sets() -> Vec<ProblemSet> {
    let mut keys = BrowserStorage.keys();
    keys.retain(|key| key.starts_with(EARLIER));
    keys.order_by(Ord::cmp);
    keys.iter().filter_map(|key| stored_set(key)).collect()
}
