//! What a form is made of: groups of rows.

use super::action::Button;
use super::grid::Grid;
use crate::network::document::sentences::Part;
use crate::problem::field::Field;

#[derive(Clone)]
pub struct Choice {
    pub path: String,
    pub label: &'static str,
    pub options: Vec<Button>,
    pub selected: usize,
}

/// What an empty box says if some answers can do without it. It keeps its key when it is emptied.
pub const IF_NEEDED: &str = "if needed";

/// What an empty box says if a table gives its value.
pub const AS_LISTED: &str = "as listed";

#[derive(Clone)]
pub enum Row {
    /// `empty` says what an empty field means, if it may be empty.
    Quantity {
        path: String,
        field: &'static Field,
        empty: &'static str,
        solvable: bool,
    },
    Choice(Choice),
    Text {
        path: String,
        label: String,
        style: TextStyle,
    },
    /// Starts the rows of one item of a list, such as a fitting on a pipe.
    Heading {
        title: String,
        remove: Button,
    },
    /// A control, or a part of a rule.
    Sentence {
        path: String,
        label: String,
        part: Part,
        remove: Option<Button>,
    },
    /// A list of factors, as bars and as text.
    Pattern {
        path: String,
        name: String,
        remove: Button,
    },
    Buttons(Vec<Button>),
    Grid(Grid),
    Note(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum TextStyle {
    Line,
    Prose,
    Count,
    /// Words parted by commas, stored as a list.
    List,
}

impl Row {
    /// This quantity, marked as one that may be left empty if `may_be_left`.
    pub fn if_needed(mut self, may_be_left: bool) -> Row {
        if may_be_left && let Row::Quantity { empty, .. } = &mut self {
            *empty = IF_NEEDED;
        }
        self
    }

    /// Equal for two rows that are drawn the same, apart from what is selected in them.
    pub fn key(&self) -> String {
        let labels = |buttons: &[Button]| {
            buttons
                .iter()
                .map(|button| button.label.as_str())
                .collect::<String>()
        };
        match self {
            Row::Quantity {
                path,
                field,
                empty,
                solvable,
            } => {
                format!("{path} {} {:?} {empty} {solvable}", field.name, field.dim)
            }
            Row::Choice(choice) => format!(
                "{} {} {}",
                choice.path,
                choice.label,
                labels(&choice.options)
            ),
            Row::Pattern { path, .. } => path.clone(),
            Row::Text { path, label, .. } | Row::Sentence { path, label, .. } => {
                format!("{path} {label}")
            }
            Row::Heading { title, remove } => format!("{title} {}", remove.label),
            Row::Buttons(buttons) => labels(buttons),
            Row::Grid(grid) => grid.path.clone(),
            Row::Note(note) => (*note).into(),
        }
    }
}

#[derive(Clone, Default)]
pub struct Group {
    pub key: String,
    pub title: String,
    /// The part of the picture that it describes.
    pub part: Option<String>,
    pub tools: Vec<Button>,
    pub rows: Vec<Row>,
    /// Rows that are folded away.
    pub more: Vec<Row>,
}

impl Group {
    pub(super) fn new(key: &str, title: impl Into<String>, rows: impl Into<Rows>) -> Group {
        let Rows { shown, folded } = rows.into();
        Group {
            key: key.into(),
            title: title.into(),
            rows: shown,
            more: folded,
            ..Group::default()
        }
    }

    /// An untitled group that holds one button.
    pub(super) fn button(key: &str, button: Button) -> Group {
        Group::new(key, "", vec![Row::Buttons(vec![button])])
    }

    /// Keeps the field at `path` on the side of the fold where it was `before`, as it must be while someone types in it.
    pub fn hold(&mut self, path: &str, before: &Group) {
        let find = |rows: &[Row]| {
            let is_held = |row: &Row| matches!(row, Row::Quantity { path: own, .. } if own == path);
            rows.iter().position(is_held)
        };
        let move_back = |old: &[Row], from: &mut Vec<Row>, to: &mut Vec<Row>| {
            if let (Some(was), Some(is)) = (find(old), find(from)) {
                to.insert(was.min(to.len()), from.remove(is));
            }
        };
        move_back(&before.more, &mut self.rows, &mut self.more);
        move_back(&before.rows, &mut self.more, &mut self.rows);
    }

    pub fn all_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().chain(&self.more)
    }
}

/// The rows of a group in the making.
#[derive(Default)]
pub struct Rows {
    pub shown: Vec<Row>,
    pub folded: Vec<Row>,
}

impl Rows {
    /// Adds a row that is folded away unless it is `in_use`.
    pub fn show_if(&mut self, in_use: bool, row: Row) {
        if in_use {
            self.shown.push(row);
        } else {
            self.folded.push(row);
        }
    }

    pub fn append(&mut self, other: Rows) {
        self.shown.extend(other.shown);
        self.folded.extend(other.folded);
    }
}

impl From<Vec<Row>> for Rows {
    fn from(shown: Vec<Row>) -> Rows {
        Rows {
            shown,
            folded: Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::pipe::DRAW_OFF;

    fn group(in_use: bool) -> Group {
        let mut rows = Rows::default();
        let row = Row::Quantity {
            path: "/draw_off".into(),
            field: DRAW_OFF,
            empty: "none",
            solvable: true,
        };
        rows.show_if(in_use, row);
        Group::new("", "", rows)
    }

    #[test]
    fn only_the_field_being_typed_in_stays_on_its_side_of_the_fold() {
        for (path, was_shown, is_shown) in [
            ("/draw_off", false, false),
            ("/draw_off", true, true),
            ("/length", false, true),
        ] {
            let mut latest = group(!was_shown);
            latest.hold(path, &group(was_shown));
            assert_eq!(latest.rows.len(), usize::from(is_shown));
            assert_eq!(latest.all_rows().count(), 1);
        }
    }
}
