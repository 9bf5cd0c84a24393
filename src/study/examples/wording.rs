//! Whether a title or a statement still holds once its problem has been changed.

use super::{Example, of_kind};
use crate::forms::stated_roughness;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::result::escape;
use crate::problem::survey::mark;
use serde_json::Value;

pub const PATHS: [&str; 2] = ["/title", "/notes"];

/// Keys that bear on how a problem is shown or worked, and not on what it is.
const INCIDENTAL: &[&str] = &[
    "title",
    "notes",
    "units",
    "pins",
    "compare",
    "x",
    "y",
    "solver",
    "trial_head",
    "ASSUMPTION",
];

/// Keys whose coming or going makes another question, or another apparatus.
const PARTS: &[&str] = &[
    "given",
    "maximise",
    "minimise",
    "equivalent",
    "unsteady",
    "tank",
    "pump",
    "section",
    "loops",
    "manometer",
    "until_level",
    "until_to_level",
    "until_time",
    "until_flow",
    "until_share",
];

/// Keys, and the words with which a statement describes their values without quoting a number.
const DESCRIBED: &[(&str, &str)] = &[
    (
        "roughness relative_roughness material friction_factor fanning_factor hazen_williams manning chezy resistance method",
        "iron steel copper concrete galvanised fanning hazen manning chézy haaland without r",
    ),
    ("name fluid", "water oil air"),
    ("temperature", "hot warm"),
    ("density specific_gravity", "mercury manometer"),
    ("count arrangement speed", "identical pumps"),
    ("curve", "curve formula"),
    ("closure_time openings", "quickly slams slow several second"),
    ("angle", "sudden gentle"),
    ("reynolds", "critical neither"),
    ("rise slope", "uphill sloping"),
    ("initial_flow", "guesses starting"),
];

/// How a problem differs from the one that its words were written for.
#[derive(Default)]
struct Changes {
    is_another_problem: bool,
    /// The keys at or under which a value differs.
    keys: Vec<String>,
}

impl Changes {
    fn between(old: &Problem, new: &Problem) -> Changes {
        let mut changes = Changes::default();
        changes.compare(old, new, "");
        changes
    }

    fn compare(&mut self, old: &Problem, new: &Problem, path: &str) {
        let (parent, key) = path.rsplit_once('/').unwrap_or_default();
        let (before, after) = (old.at(path), new.at(path));
        if before == after || INCIDENTAL.contains(&key) {
            return;
        }
        if ["roughness", "material"].contains(&key) && has_same_wall(old, new, parent) {
            return;
        }
        match (before, after) {
            (Some(Value::Object(before)), Some(Value::Object(after))) => {
                let added = after.keys().filter(|key| !before.contains_key(*key));
                for key in before.keys().chain(added) {
                    self.compare(old, new, &format!("{path}/{}", escape(key)));
                }
            }
            (Some(Value::Array(before)), Some(Value::Array(after)))
                if before.len() == after.len() =>
            {
                for index in 0..before.len() {
                    self.compare(old, new, &format!("{path}/{index}"));
                }
            }
            _ => {
                self.is_another_problem |= mark(old.text(path)) != mark(new.text(path))
                    || [
                        "type", "shape", "elements", "pipes", "branches", "nodes", "links",
                    ]
                    .contains(&key)
                    || (PARTS.contains(&key) || parent == "/given")
                        && before.is_some() != after.is_some();
                self.keys.extend(path.split('/').map(String::from));
            }
        }
    }

    /// Words that quote any number are taken to quote every one, since they may do so indirectly.
    fn belie(&self, text: &str) -> bool {
        let quotes = text.contains(|c: char| c.is_ascii_digit());
        if self.is_another_problem || (quotes && !self.keys.is_empty()) {
            return true;
        }
        let text = text.to_lowercase();
        let is_said = |word: &str| {
            text.split(|c: char| !c.is_alphabetic())
                .any(|own| own == word)
        };
        let is_changed = |key: &str| self.keys.iter().any(|own| own == key);
        DESCRIBED
            .iter()
            .any(|(keys, words)| keys.split(' ').any(is_changed) && words.split(' ').any(is_said))
    }
}

/// A material and its roughness say the same thing.
fn has_same_wall(old: &Problem, new: &Problem, pipe: &str) -> bool {
    match (stated_roughness(old, pipe), stated_roughness(new, pipe)) {
        (Some(old), Some(new)) => (old - new).abs() <= 0.01 * old,
        _ => false,
    }
}

/// A problem as it stood when its title and statement were written.
pub struct Wording {
    written_for: Problem,
    /// The example that they came from, if they did.
    example: Option<Problem>,
}

impl Wording {
    pub fn of(problem: &Problem) -> Wording {
        let mut example = None;
        if let Ok(kind) = problem.kind() {
            let may_be_source = |example: &&Example| {
                let mut texts = PATHS.iter().map(|path| problem.text(path));
                texts.any(|text| !text.is_empty() && example.text.contains(text))
            };
            let mut sources = of_kind(kind).filter(may_be_source).map(Example::problem);
            example = sources.find(|example| is_worded_from(problem, example));
        }
        Wording {
            written_for: problem.clone(),
            example,
        }
    }

    /// Notes that the user has written in the title or the statement of `problem`.
    pub fn note_writing(&mut self, problem: &Problem) {
        self.written_for = problem.clone();
    }

    /// The edits that remove what an example said and is no longer so. The user's own words stay.
    pub fn withdraw(&self, problem: &Problem) -> Vec<Edit> {
        let Some(example) = &self.example else {
            return Vec::new();
        };
        let changes = Changes::between(example, problem);
        let mut edits = Vec::new();
        for path in PATHS {
            let text = example.text(path);
            if problem.text(path) == text && changes.belie(text) {
                edits.push(Edit::remove(path));
            }
        }
        edits
    }

    /// Whether the statement that `problem` still has may no longer describe it.
    pub fn is_in_doubt(&self, problem: &Problem) -> bool {
        let statement = problem.text("/notes");
        let is_examples = self
            .example
            .as_ref()
            .is_some_and(|example| example.text("/notes") == statement);
        !statement.is_empty()
            && !is_examples
            && Changes::between(&self.written_for, problem).belie(statement)
    }
}

/// Anybody might think of an example's title, so it counts only on that example's problem.
fn is_worded_from(problem: &Problem, example: &Problem) -> bool {
    let [has_title, has_statement] = PATHS.map(|path| problem.text(path) == example.text(path));
    has_statement || (has_title && !Changes::between(example, problem).is_another_problem)
}
