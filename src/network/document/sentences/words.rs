//! The words of a sentence. A name in quotes is one word, and never a keyword.

/// The words that part a sentence, so that a name which is one of them must be in quotes.
const RESERVED: [&str; 9] = ["and", "or", "when", "if", "at", "after", "to", "is", "the"];
const SIGNS: [char; 7] = ['<', '>', '=', '!', '≤', '≥', '≠'];

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    is_quoted: bool,
}

impl Word<'_> {
    pub fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(keyword)
    }

    pub fn is_any(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.is(keyword))
    }
}

/// Commas, a full stop and "the" are dropped.
pub fn split(sentence: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut rest = sentence.trim().trim_end_matches('.');
    while let Some(first) = rest.chars().next() {
        let quoted = match first {
            '"' => rest[1..].split_once('"'),
            '“' => rest[first.len_utf8()..].split_once('”'),
            _ => None,
        };
        let is_sign = SIGNS.contains(&first);
        let ends_word = |letter: char| letter.is_whitespace() || SIGNS.contains(&letter) != is_sign;
        let (text, after) =
            quoted.unwrap_or_else(|| rest.split_at(rest.find(ends_word).unwrap_or(rest.len())));
        let is_quoted = quoted.is_some();
        let text = if is_quoted {
            text
        } else {
            text.trim_end_matches(',')
        };
        let word = Word { text, is_quoted };
        if !text.is_empty() && !word.is("the") {
            words.push(word);
        }
        rest = after.trim_start();
    }
    words
}

/// The words after `phrase`, if they start with it.
pub fn after<'a, 'b>(words: &'a [Word<'b>], phrase: &str) -> Option<&'a [Word<'b>]> {
    let mut rest = words;
    for keyword in phrase.split(' ') {
        let (first, others) = rest.split_first()?;
        rest = first.is(keyword).then_some(others)?;
    }
    Some(rest)
}

/// The words before `phrase`, if they end with it.
pub fn before<'a, 'b>(words: &'a [Word<'b>], phrase: &str) -> Option<&'a [Word<'b>]> {
    let (start, end) = words.split_at(words.len().checked_sub(phrase.split(' ').count())?);
    after(end, phrase).map(|_| start)
}

pub fn joined(words: &[Word]) -> String {
    Vec::from_iter(words.iter().map(|word| word.text)).join(" ")
}

/// A name as it must be written.
pub fn quoted(name: &str) -> String {
    let is_plain = !name.contains(|letter: char| letter.is_whitespace() || SIGNS.contains(&letter))
        && !name.starts_with(['"', '“'])
        && !name.ends_with([',', '.'])
        && !RESERVED.iter().any(|word| name.eq_ignore_ascii_case(word));
    match name {
        _ if is_plain => name.into(),
        _ if name.contains('”') => format!("\"{name}\""),
        _ => format!("“{name}”"),
    }
}
