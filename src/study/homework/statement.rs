//! A problem's statement, with a student's numbers in it.

use super::set::Item;
use crate::problem::Problem;
use serde_json::Value;

const TABLE_RULES: &str = "Where this differs from the table, use the table's numbers.";

/// What stands for a given in a statement.
pub fn placeholder(given: &str) -> String {
    format!("{{{given}}}")
}

fn written(problem: &Problem, path: &str) -> Option<String> {
    match problem.at(path)? {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// How many of a document's values are this one.
fn occurrences(document: &Value, value: &Value) -> usize {
    match document {
        Value::Array(items) => items.iter().map(|item| occurrences(item, value)).sum(),
        Value::Object(map) => map.values().map(|item| occurrences(item, value)).sum(),
        other => usize::from(other == value),
    }
}

/// Text of a statement that stands for a given, and the given's pointer.
struct Mention<'a> {
    text: &'a str,
    given: &'a str,
}

fn placeholder_at(rest: &str) -> Option<Mention<'_>> {
    let (given, _) = rest.strip_prefix('{')?.split_once('}')?;
    let text = &rest[..given.len() + 2];
    given.starts_with('/').then_some(Mention { text, given })
}

/// The varied given that `rest` starts by quoting, unless another value is written the same way.
fn quotation_at<'a>(item: &'a Item, rest: &'a str) -> Option<Mention<'a>> {
    item.varied.iter().find_map(|varied| {
        // A number as short as "2" may be anything.
        let quoted = written(&item.problem, &varied.given).filter(|text| text.len() > 2)?;
        let after = rest.strip_prefix(&quoted)?;
        let goes_on = after.starts_with(|c: char| c.is_alphanumeric() || c == '/' || c == '^')
            || (after.starts_with(['.', ',']) && after[1..].starts_with(char::is_numeric));
        let is_alone = occurrences(&item.problem.0, item.problem.at(&varied.given)?) == 1;
        (is_alone && !goes_on).then(|| Mention {
            text: &rest[..quoted.len()],
            given: &varied.given,
        })
    })
}

/// The item's statement with the values of `drawn`. If it keeps a number of its own, which may have
/// followed from the old values, it ends by saying that the table rules.
pub fn statement(item: &Item, drawn: &Problem) -> String {
    let notes = item.problem.text("/notes").replace('\u{a0}', " ");
    let mut rest = notes.as_str();
    let mut text = String::new();
    let mut keeps_number = false;
    while let Some(next) = rest.chars().next() {
        let is_inside_word = text.ends_with(|c: char| c.is_alphanumeric() || ".,-−".contains(c));
        let may_quote = (next.is_ascii_digit() || next == '-') && !is_inside_word;
        let mut mention = placeholder_at(rest);
        if may_quote {
            mention = quotation_at(item, rest);
        }
        if let Some(mention) = mention
            && let Some(value) = written(drawn, mention.given)
        {
            text += &value;
            rest = &rest[mention.text.len()..];
        } else {
            keeps_number |= next.is_ascii_digit();
            text.push(next);
            rest = &rest[next.len_utf8()..];
        }
    }
    if keeps_number && !item.varied.is_empty() {
        text = format!("{} {TABLE_RULES}", text.trim_end());
    }
    text
}
