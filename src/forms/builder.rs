//! Makes the rows for one object of the document.

use super::action::{Button, edits, fixed};
use super::row::{Choice, Row, TextStyle};
use super::snapshot::Snapshot;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::words::same;
use serde_json::Value;
use std::fmt::Display;

/// Keys of an object, each with the value to give it.
pub type Entries = Vec<(&'static str, Value)>;

pub struct RowBuilder<'a> {
    pub problem: &'a Problem,
    /// The pointer of the object.
    pub base: String,
}

impl<'a> RowBuilder<'a> {
    pub fn new(problem: &'a Problem, base: impl Into<String>) -> Self {
        RowBuilder {
            problem,
            base: base.into(),
        }
    }

    /// The builder for an object inside this one, by its key or its index.
    pub fn child(&self, key: impl Display) -> Self {
        RowBuilder::new(self.problem, self.path(key))
    }

    pub fn path(&self, key: impl Display) -> String {
        format!("{}/{key}", self.base)
    }

    pub fn has(&self, key: &str) -> bool {
        self.problem.has(&self.path(key))
    }

    /// Whether the value of `key` is `word`, however it is spelt.
    pub fn is(&self, key: &str, word: &str) -> bool {
        same(self.problem.text(&self.path(key)), word)
    }

    /// A network needs every input, where other kinds ask only for what the answer needs.
    pub fn may_omit(&self) -> bool {
        !same(self.problem.text("/kind"), "network")
    }

    /// A quantity that may be the unknown.
    pub fn field(&self, field: &'static Field) -> Row {
        self.optional(field, "")
    }

    /// A quantity that may be the unknown, or be left empty to mean `empty`.
    pub fn optional(&self, field: &'static Field, empty: &'static str) -> Row {
        Row::Quantity {
            path: self.path(field.key),
            field,
            empty,
            solvable: true,
        }
    }

    /// An optional quantity that the equation does not hold, so that it cannot be the unknown.
    pub fn setting(&self, field: &'static Field, empty: &'static str) -> Row {
        Row::Quantity {
            path: self.path(field.key),
            field,
            empty,
            solvable: false,
        }
    }

    pub fn text(&self, key: &str, label: &str, style: TextStyle) -> Row {
        Row::Text {
            path: self.path(key),
            label: label.into(),
            style,
        }
    }

    /// A choice among buttons. With none `selected`, the first is.
    pub fn choice(
        &self,
        key: &str,
        label: &'static str,
        selected: Option<usize>,
        options: impl IntoIterator<Item = Button>,
    ) -> Row {
        Row::Choice(Choice {
            path: self.path(key),
            label,
            options: options.into_iter().collect(),
            selected: selected.unwrap_or(0),
        })
    }

    /// A choice among the `variants` of an enum.
    pub fn select<T: Copy + PartialEq>(
        &self,
        key: &str,
        label: &'static str,
        variants: &[T],
        current: T,
        option: impl Fn(T) -> Button,
    ) -> Row {
        let selected = variants.iter().position(|variant| *variant == current);
        self.choice(key, label, selected, variants.iter().copied().map(option))
    }

    /// A choice between two buttons, of which the second is selected if `is_on`.
    pub fn toggle(&self, key: &str, label: &'static str, is_on: bool, options: [Button; 2]) -> Row {
        self.choice(key, label, Some(usize::from(is_on)), options)
    }

    /// A choice among words, each with its label. The first is the default, and an empty word
    /// removes the key.
    pub fn words(&self, key: &str, label: &'static str, options: &[(&str, &str)]) -> Row {
        let selected = options.iter().position(|(word, _)| self.is(key, word));
        let buttons = options.iter().map(|&(word, label)| {
            let edit = match word {
                "" => Edit::remove(self.path(key)),
                _ => Edit::set(self.path(key), word),
            };
            Button::new(label, fixed(edit))
        });
        self.choice(key, label, selected, buttons)
    }

    pub fn yes_or_no(&self, key: &str, label: &'static str) -> Row {
        let is_on = self.problem.at(&self.path(key)) == Some(&Value::Bool(true));
        let no = Button::new("No", fixed(Edit::remove(self.path(key))));
        let yes = Button::new("Yes", fixed(Edit::set(self.path(key), true)));
        self.toggle(key, label, is_on, [no, yes])
    }

    /// An option that removes the `replaced` keys, and sets those that `make` gives.
    pub fn option(
        &self,
        label: &str,
        replaced: &'static [&'static str],
        make: impl Fn(Snapshot) -> Entries + Send + Sync + 'static,
    ) -> Button {
        let base = self.base.clone();
        let action = edits(move |snapshot| {
            let mut changes = Vec::new();
            for key in replaced {
                changes.push(Edit::remove(format!("{base}/{key}")));
            }
            for (key, value) in make(snapshot) {
                changes.push(Edit::set(format!("{base}/{key}"), value));
            }
            changes
        });
        Button::new(label, action)
    }

    /// A choice among fields that say the same thing, which have these `keys`. On a switch, the
    /// new field takes what `value` gives, or stays the unknown, so that the problem stays as it is.
    pub fn alternatives(
        &self,
        label: &'static str,
        keys: &'static [&'static str],
        fields: &[&'static Field],
        value: impl Fn(Snapshot, &Field) -> Value + Clone + Send + Sync + 'static,
    ) -> Alternatives {
        let selected = fields.iter().position(|field| self.has(field.key));
        let options = fields.iter().map(|&field| {
            let base = self.base.clone();
            let value = value.clone();
            self.option(field.name, keys, move |snapshot| {
                let unknown = snapshot.mark_in(&base, keys);
                vec![(field.key, unknown.unwrap_or_else(|| value(snapshot, field)))]
            })
        });
        Alternatives {
            choice: self.choice(keys[0], label, selected, options),
            field: self.field(fields[selected.unwrap_or(0)]),
        }
    }
}

/// A choice among fields, and the field in use.
pub struct Alternatives {
    pub choice: Row,
    pub field: Row,
}
