//! Marks, each worked out afresh from the set and the student's name.

use super::pile::Entry;
use super::question::{Asked, Question};
use super::set::ProblemSet;
use crate::error::Result;
use crate::units::{Dim, Units};
use crate::words::list;
use crate::working::Table;

#[derive(Debug, PartialEq)]
pub enum Mark {
    Right,
    Blank,
    /// With the cause.
    Unreadable(String),
    /// With the slip, if one is recognised.
    Wrong(Option<String>),
}

pub struct Marked {
    label: String,
    typed: String,
    right_answer: String,
    pub mark: Mark,
}

/// One student's row. It has no parts if they have nothing to mark.
pub struct Script {
    entry: Entry,
    pub parts: Vec<Marked>,
}

fn judge(question: &Question, asked: &Asked, typed: &str) -> Mark {
    if typed.trim().is_empty() {
        return Mark::Blank;
    }
    match asked.read(typed) {
        Ok(given) if asked.accepts(given) => Mark::Right,
        Ok(given) => Mark::Wrong(question.slip(asked, given)),
        Err(cause) => Mark::Unreadable(cause),
    }
}

impl Script {
    pub fn new(entry: Entry) -> Script {
        Script {
            entry,
            parts: Vec::new(),
        }
    }

    /// Marks the problem at `index`. Problems are marked in order.
    pub fn mark(&mut self, set: &ProblemSet, index: usize) -> Result<()> {
        let Some(answers) = &self.entry.answers else {
            return Ok(());
        };
        let question = set.question_for(&self.entry.student.name, index)?;
        for asked in &question.asked {
            let typed = answers.get(self.parts.len()).cloned().unwrap_or_default();
            self.parts.push(Marked {
                label: asked.label.clone(),
                right_answer: asked.right_answer(),
                mark: judge(&question, asked, &typed),
                typed,
            });
        }
        Ok(())
    }

    fn score(&self, part: usize) -> Option<f64> {
        Some(f64::from(self.parts.get(part)?.mark == Mark::Right))
    }

    fn total(&self) -> Option<f64> {
        self.score(0)?;
        let right = self.parts.iter().filter(|part| part.mark == Mark::Right);
        Some(right.count() as f64)
    }
}

/// A row for each student, and a mark for each part.
pub fn marks_table(set: &ProblemSet, scripts: &[Script]) -> Table {
    let names = Vec::from_iter(scripts.iter().map(|one| one.entry.student.name.clone()));
    let totals = Vec::from_iter(scripts.iter().map(Script::total));
    let mut table = Table::new(format!("Marks: {}", set.heading()), Units::default())
        .text("Student", names)
        .given(&format!("Out of {}", set.part_count()), Dim::Number, totals);
    let mut column = 0;
    for (index, item) in set.items.iter().enumerate() {
        for part in 0..item.parts.len() {
            let scores = Vec::from_iter(scripts.iter().map(|script| script.score(column)));
            table = table.given(&set.label(index, part), Dim::Number, scores);
            column += 1;
        }
    }
    let notes = Vec::from_iter(scripts.iter().map(|script| script.entry.notes.join(". ")));
    table.text("Note", notes)
}

fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(letters).chain(['.']).collect()
}

/// One slip, who made it and where.
struct Tally<'a> {
    slip: &'a str,
    students: Vec<&'a str>,
    labels: Vec<&'a str>,
}

fn add_once<'a>(list: &mut Vec<&'a str>, item: &'a str) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn tallies(scripts: &[Script]) -> Vec<Tally<'_>> {
    let mut tallies: Vec<Tally> = Vec::new();
    for script in scripts {
        for part in &script.parts {
            let Mark::Wrong(Some(slip)) = &part.mark else {
                continue;
            };
            let known = tallies.iter().position(|tally| tally.slip == slip);
            let mut place = known.unwrap_or(tallies.len());
            if known.is_none() {
                tallies.push(Tally {
                    slip,
                    students: Vec::new(),
                    labels: Vec::new(),
                });
            }
            add_once(&mut tallies[place].students, &script.entry.student.name);
            add_once(&mut tallies[place].labels, &part.label);
            while place > 0 && tallies[place].students.len() > tallies[place - 1].students.len() {
                tallies.swap(place, place - 1);
                place -= 1;
            }
        }
    }
    tallies
}

/// The slips that were recognised, the one that most students made first.
pub fn slips_table(scripts: &[Script]) -> Table {
    let tallies = tallies(scripts);
    let column = |cell: fn(&Tally) -> String| Vec::from_iter(tallies.iter().map(cell));
    Table::new("The slips that the class made most", Units::default())
        .text("Slip", column(|tally| sentence(tally.slip)))
        .text("Students", column(|tally| tally.students.len().to_string()))
        .text("In", column(|tally| list(&tally.labels, "and")))
}

/// Every answer that was given and earned nothing.
pub fn wrong_answers_table(scripts: &[Script]) -> Table {
    let mut rows = Vec::new();
    for script in scripts {
        for part in &script.parts {
            let why = match &part.mark {
                Mark::Right | Mark::Blank => continue,
                Mark::Unreadable(cause) => cause.clone(),
                Mark::Wrong(slip) => slip.as_deref().map(sentence).unwrap_or_default(),
            };
            rows.push([
                script.entry.student.name.clone(),
                part.label.clone(),
                part.typed.clone(),
                part.right_answer.clone(),
                why,
            ]);
        }
    }
    let mut table = Table::new("Wrong answers", Units::default());
    let heads = ["Student", "Part", "Typed", "Right answer", "Likely cause"];
    for (column, head) in heads.into_iter().enumerate() {
        table = table.text(
            head,
            Vec::from_iter(rows.iter().map(|row| row[column].clone())),
        );
    }
    table
}
