//! Searching by the words of a problem: in any order, with their synonyms, and half typed.

/// Ways of writing, each with the one that stands for it.
const PHRASES: &[(&str, &str)] = &[
    ("°", " degree "),
    ("º", " degree "),
    ("l_e/d", " equivalent length "),
    ("leq/d", " equivalent length "),
    ("le/d", " equivalent length "),
    ("l/d", " equivalent length "),
    ("length_ratio", " equivalent length "),
    ("re-entrant", "reentrant"),
    ("é", "e"),
    ("ized", "ised"),
];

/// Words that say nothing about what is sought.
const FILLERS: &[&str] = &[
    "a", "an", "and", "of", "the", "with", "in", "to", "for", "from",
];

/// A text that has the first word is also found by the others.
const SYNONYMS: &[(&str, &str)] = &[
    (
        "transition",
        "sudden abrupt gradual contraction expansion enlargement reducer reduction diffuser cone change section diameter size",
    ),
    ("elbow", "bend ell degree"),
    ("bend", "elbow degree"),
    ("mitre", "miter mitred mitered bend elbow degree"),
    ("return", "180 u"),
    ("90", "ninety right angle"),
    ("screwed", "threaded"),
    ("threaded", "screwed"),
    ("regular", "standard"),
    ("short", "standard"),
    ("long", "sweep"),
    ("entrance", "inlet entry intake"),
    ("sharp", "square edged flush"),
    ("reentrant", "projecting protruding inward borda"),
    ("rounded", "bellmouth bell mouth"),
    ("exit", "outlet discharge submerged tank"),
    ("gate", "sluice"),
    ("check", "non return nonreturn reflux"),
    ("foot", "strainer"),
    ("tee", "t junction"),
    ("union", "coupling"),
    ("valve", "open"),
    ("reservoir", "tank"),
    ("tank", "reservoir"),
    ("siphon", "syphon"),
    ("hammer", "waterhammer transient"),
    ("draining", "emptying empty"),
];

fn words(text: &str) -> Vec<String> {
    let mut text = text.to_lowercase();
    for (written, meant) in PHRASES {
        text = text.replace(written, meant);
    }
    let words = text.split(|c: char| !c.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// What was typed in a search box.
pub struct Query(Vec<String>);

impl Query {
    pub fn new(typed: &str) -> Query {
        let mut sought = words(typed);
        sought.retain(|word| !FILLERS.contains(&word.as_str()));
        for word in &mut sought {
            // What is left of a plural still starts it.
            if word.len() > 3 && word.ends_with('s') {
                word.pop();
            }
        }
        Query(sought)
    }

    /// How many of its words start no word of `text`, nor any synonym of one.
    pub fn misses(&self, text: &str) -> usize {
        if self.0.is_empty() {
            return 0;
        }
        let mut known = words(text);
        let mut synonyms = Vec::new();
        for (word, others) in SYNONYMS {
            if known.iter().any(|own| own == word) {
                synonyms.extend(words(others));
            }
        }
        known.append(&mut synonyms);
        let is_missing =
            |sought: &&String| !known.iter().any(|own| own.starts_with(sought.as_str()));
        self.0.iter().filter(is_missing).count()
    }

    pub fn word_count(&self) -> usize {
        self.0.len()
    }
}
