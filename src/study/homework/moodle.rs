//! A set's variants as Moodle XML. Each problem is a category, from which a quiz picks at random.
//!
//! A numerical question has one box, so a problem in parts is a cloze question with a numerical box
//! for each. Its parts then share one variant's numbers.

use super::question::Asked;
use super::set::ProblemSet;
use super::sheets::statement_and_givens;
use crate::error::Result;
use crate::units::print::plain;
use crate::words::escape;

/// For each problem.
pub const VARIANTS: usize = 30;

/// The draws to export for the problem at `index`, no two with the same numbers.
pub fn draws(set: &ProblemSet, index: usize) -> Vec<usize> {
    let item = &set.items[index];
    let mut seen = Vec::new();
    let mut draws = Vec::new();
    for draw in item.passed() {
        let drawn = item.drawn(draw);
        if !seen.contains(&drawn) {
            seen.push(drawn);
            draws.push(draw);
        }
        if draws.len() == VARIANTS {
            break;
        }
    }
    draws
}

fn text(words: &str) -> String {
    format!("<text>{}</text>", escape(words))
}

/// The entry that puts the questions after it in the category of the problem at `index`.
pub fn category(set: &ProblemSet, index: usize) -> String {
    // A slash would start a category of its own.
    let name = |words: &str| words.trim().replace('/', "∕");
    let problem = format!("{}. {}", index + 1, set.items[index].title());
    let path = format!("$course$/{}/{}", name(set.heading()), name(&problem));
    format!(
        "<question type=\"category\"><category>{}</category></question>\n",
        text(&path)
    )
}

/// A right answer and how far from it still counts, in the part's unit.
struct Answer {
    value: String,
    tolerance: String,
}

fn answers(asked: &Asked) -> Vec<Answer> {
    let unit = asked.scale();
    let answer = |si: &f64| Answer {
        value: plain(unit.express(*si), 7),
        tolerance: plain(asked.margin_of(*si) / unit.factor, 5),
    };
    asked.answers.iter().map(answer).collect()
}

/// Moodle takes braces in a question's text for a box.
fn without_braces(html: &str) -> String {
    html.replace('{', "&#123;").replace('}', "&#125;")
}

fn prompt(asked: &Asked) -> String {
    let words = match asked.unit.as_str() {
        "" => asked.wording.clone(),
        unit => format!("{}, in {unit}", asked.wording),
    };
    without_braces(&escape(&words))
}

pub fn question(set: &ProblemSet, index: usize, draw: usize) -> Result<String> {
    let question = set.question(index, draw)?;
    let mut html = without_braces(&statement_and_givens(&question));
    let mut elements = String::new();
    let kind = if let [asked] = &question.asked[..] {
        html += &format!("<p>{}. Give the number alone.</p>", prompt(asked));
        for Answer { value, tolerance } in answers(asked) {
            elements += &format!(
                "<answer fraction=\"100\"><text>{value}</text><tolerance>{tolerance}</tolerance></answer>"
            );
        }
        "numerical"
    } else {
        for asked in &question.asked {
            let right = |answer: &Answer| format!("={}:{}", answer.value, answer.tolerance);
            let all = Vec::from_iter(answers(asked).iter().map(right)).join("~");
            html += &format!("<p>{}: {{1:NUMERICAL:{all}}}</p>", prompt(asked));
        }
        "cloze"
    };
    Ok(format!(
        "<question type=\"{kind}\"><name>{}</name>\
         <questiontext format=\"html\">{}</questiontext>{elements}</question>\n",
        text(&format!("{} (variant {})", question.heading, draw + 1)),
        text(&html)
    ))
}

/// The file that holds these categories and questions.
pub fn quiz(entries: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n{entries}</quiz>\n")
}
