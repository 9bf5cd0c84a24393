//! Controls and rules as sentences, and back as the document's keys. Only the wording is checked
//! here: names and quantities are for the reader.

mod parse;
mod print;
mod words;

use serde_json::Value;

/// What a sentence says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// "close P1 when T1 is above 5 m".
    Control,
    /// "level of T1 is above 5 m and time of day is before 06:00".
    Conditions,
    /// "close P1 and set V1 to 30 m".
    Actions,
}

impl Part {
    /// The error says how to word it.
    pub fn parse(self, sentence: &str) -> Result<Value, String> {
        let words = words::split(sentence);
        match self {
            Part::Control => parse::control(&words),
            Part::Conditions => parse::conditions(&words),
            Part::Actions => parse::actions(&words),
        }
    }

    /// The keys that a document's value stands for; `None` for a sentence that cannot be read.
    pub fn keys(self, value: &Value) -> Option<Value> {
        match value.as_str().or(value["sentence"].as_str()) {
            Some(sentence) => self.parse(sentence).ok(),
            None => Some(value.clone()),
        }
    }

    /// The sentence for these keys. One that is a sentence already stays as it was typed.
    pub fn print(self, keys: &Value) -> String {
        if let Some(sentence) = keys.as_str().or(keys["sentence"].as_str()) {
            return sentence.into();
        }
        match self {
            Part::Control => print::control(keys),
            Part::Conditions => print::conditions(keys),
            Part::Actions => print::actions(keys),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Part::{Actions, Conditions, Control};
    use serde_json::json;

    #[test]
    fn the_ways_of_saying_one_thing_give_the_same_keys() {
        let keys = json!({ "link": "9", "status": "closed", "node": "2", "above": "140 ft" });
        for sentence in [
            "close 9 when 2 is above 140 ft",
            "Stop pump 9 if tank 2 rises above 140 ft.",
            "shut 9, when the level of tank 2 > 140 ft",
        ] {
            assert_eq!(Control.parse(sentence).unwrap(), keys, "{sentence}");
        }
        let keys = json!([{ "measure": "flow", "link": "P6", "at_least": "45 L/s" }]);
        for sentence in ["flow in pipe P6 is at least 45 L/s", "P6 flow >=45 L/s"] {
            assert_eq!(Conditions.parse(sentence).unwrap(), keys, "{sentence}");
        }
    }

    #[test]
    fn what_is_printed_reads_back_the_same() {
        for (part, sentence) in [
            (Control, "set “when” to 0.9 after 6 h"),
            (Control, "open Pump at 06:30 each day"),
            (Control, "open “High St” when tank is below 5 ft 6 in"),
            (Actions, "close P1 and set V1 to 30 m and leave “and”"),
            (
                Conditions,
                "time of day is after 22:00 or time is at most 2 h and U is not closed",
            ),
            (
                Conditions,
                "fill time of level is below 2 h and total demand is 5 L/s",
            ),
            (
                Conditions,
                "pressure at time is above 30 m and setting of V is not 20 m",
            ),
        ] {
            assert_eq!(part.print(&part.parse(sentence).unwrap()), sentence);
        }
    }
}
