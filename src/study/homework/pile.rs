//! Sorts what was handed in: one hand-in to mark for each student, and a remark on all the rest.

use super::hand_in::{self, Damaged, HandIn};
use super::names::{ClassList, Student};
use super::set::ProblemSet;
use crate::words::{count, excerpt, list};

/// One row of the marks table.
pub struct Entry {
    pub student: Student,
    /// `None` if there is nothing of theirs to mark.
    pub answers: Option<Vec<String>>,
    pub notes: Vec<&'static str>,
}

const DAMAGED: &str = "A code failed its check";
const REPEATED: &str = "Handed in more than once";
const MISSING: &str = "No hand-in";
const UNLISTED: &str = "Not on the class list";

#[derive(Default)]
pub struct Pile {
    /// Those of the class list, and then any others in the order of their hand-ins.
    pub entries: Vec<Entry>,
    pub remarks: Vec<String>,
}

impl Entry {
    fn note(&mut self, note: &'static str) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

impl Pile {
    pub fn sort(set: &ProblemSet, handed_in: &str, class: &ClassList) -> Pile {
        let mut pile = Pile {
            entries: Vec::new(),
            remarks: class.repeats.clone(),
        };
        for student in &class.students {
            pile.entry(student.clone());
        }
        let mut strays = Vec::new();
        for (index, line) in handed_in.lines().enumerate() {
            let place = format!("Line {}", index + 1);
            let codes = hand_in::codes(line);
            if codes.is_empty() && line.contains(char::is_alphanumeric) {
                let remark = format!("{place} has no hand-in code: “{}”.", excerpt(line));
                pile.remarks.push(remark);
            }
            for code in codes {
                match HandIn::read(code) {
                    Ok(hand_in) if hand_in.set == set.id => pile.accept(&place, hand_in),
                    Ok(hand_in) => strays.push(hand_in),
                    Err(damaged) => pile.refuse(&place, damaged),
                }
            }
        }
        pile.report_strays(strays);
        pile.compare_with(class);
        pile
    }

    fn entry(&mut self, student: Student) -> &mut Entry {
        let is_theirs = |entry: &Entry| entry.student.key == student.key;
        let place = self.entries.iter().position(is_theirs);
        let place = place.unwrap_or(self.entries.len());
        if place == self.entries.len() {
            self.entries.push(Entry {
                student,
                answers: None,
                notes: Vec::new(),
            });
        }
        &mut self.entries[place]
    }

    fn accept(&mut self, place: &str, hand_in: HandIn) {
        let entry = self.entry(Student::new(&hand_in.student));
        let Some(earlier) = entry.answers.replace(hand_in.answers) else {
            return;
        };
        entry.note(REPEATED);
        let outcome = if entry.answers == Some(earlier) {
            "the same answers. They count once"
        } else {
            "other answers. This one is marked: delete its line to mark the one above"
        };
        let name = excerpt(&hand_in.student);
        let remark = format!("{place}: {name} handed in again, with {outcome}.");
        self.remarks.push(remark);
    }

    fn refuse(&mut self, place: &str, damaged: Damaged) {
        let mut whose = String::new();
        if let Some(name) = damaged.student {
            let student = Student::new(&name);
            whose = format!(" It has the name “{}”.", excerpt(&student.name));
            self.entry(student).note(DAMAGED);
        }
        self.remarks.push(format!(
            "{place}: the code was mistyped, cut short or altered, and is not marked.{whose}"
        ));
    }

    fn report_strays(&mut self, mut strays: Vec<HandIn>) {
        while let Some(first) = strays.first() {
            let id = first.set.clone();
            let of_set = strays.iter().filter(|stray| stray.set == id);
            let names = Vec::from_iter(of_set.map(|stray| excerpt(&stray.student)));
            self.remarks.push(format!(
                "{} for another set, {id}, and not marked: {}.",
                count(names.len(), "hand-in"),
                list(&names, "and")
            ));
            strays.retain(|stray| stray.set != id);
        }
    }

    fn compare_with(&mut self, class: &ClassList) {
        if class.students.is_empty() {
            return;
        }
        let mut missing = Vec::new();
        let mut unlisted = Vec::new();
        for (place, entry) in self.entries.iter_mut().enumerate() {
            if place >= class.students.len() {
                entry.note(UNLISTED);
                unlisted.push(excerpt(&entry.student.name));
            } else if entry.answers.is_none() && entry.notes.is_empty() {
                entry.note(MISSING);
                missing.push(excerpt(&entry.student.name));
            }
        }
        for (what, names) in [(MISSING, missing), (UNLISTED, unlisted)] {
            if !names.is_empty() {
                let remark = format!("{what}: {}.", list(&names, "and"));
                self.remarks.push(remark);
            }
        }
    }
}
