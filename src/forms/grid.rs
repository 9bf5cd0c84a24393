//! An editable table over a list in the document: its columns, and what its cells show.

use super::entry;
use crate::error::Error;
use crate::network::document::read::id_text;
use crate::problem::Problem;
use crate::problem::field::Field;
use crate::problem::friction::REYNOLDS;
use crate::problem::pipe::{self, FACTOR};
use crate::units::print::Scale;
use crate::units::{Units, quantity};
use serde_json::{Map, Value};

/// How many rows are looked at for a column's unit.
const UNIT_SAMPLE: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// A key of each row, or an index if the rows are lists.
    pub key: &'static str,
    /// The short head, and the name in full.
    pub head: &'static str,
    pub name: &'static str,
    /// `None` for a column of names.
    pub field: Option<&'static Field>,
    /// An emptied cell removes its key.
    pub optional: bool,
}

impl Column {
    pub fn words(key: &'static str, name: &'static str) -> Column {
        Column {
            key,
            head: name,
            name,
            field: None,
            optional: false,
        }
    }

    pub fn required(field: &'static Field, head: &'static str) -> Column {
        Column {
            key: field.key,
            head,
            name: field.name,
            field: Some(field),
            optional: false,
        }
    }

    pub fn optional(field: &'static Field, head: &'static str) -> Column {
        Column {
            optional: true,
            ..Column::required(field, head)
        }
    }

    /// This column's cell of `row`.
    fn value<'a>(&self, row: &'a Value) -> Option<&'a Value> {
        match self.key.parse::<usize>() {
            Ok(index) => row.get(index),
            Err(_) => row.get(self.key),
        }
    }
}

/// Whether the error only says that a network is still being built.
pub fn is_unfinished(problem: &Problem, error: &Error) -> bool {
    error.path == "/nodes" && (error.code == "missing" || problem.list("/links").is_empty())
}

/// What a grid lists.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GridKind {
    /// Rows that are lists of numbers, such as the points of a curve.
    Points,
    Pins,
    Nodes,
    Links,
    /// The categories of one junction's demand.
    Demands,
    /// Any other list of objects, and what one is called.
    Records(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub kind: GridKind,
    pub path: String,
    pub caption: &'static str,
    /// What a row is called.
    pub noun: &'static str,
    pub columns: Vec<Column>,
}

impl Grid {
    pub fn new(kind: GridKind, path: String, caption: &'static str, columns: Vec<Column>) -> Grid {
        let noun = match kind {
            GridKind::Points => "row",
            GridKind::Pins => "pin",
            GridKind::Nodes => "node",
            GridKind::Links => "link",
            GridKind::Demands => "category",
            GridKind::Records(noun) => noun,
        };
        Grid {
            kind,
            path,
            caption,
            noun,
            columns,
        }
    }

    pub fn points(path: String, caption: &'static str, fields: &[&'static Field]) -> Grid {
        let columns = fields
            .iter()
            .zip(["0", "1", "2"])
            .map(|(field, key)| Column {
                key,
                ..Column::required(field, field.name)
            })
            .collect();
        Grid::new(GridKind::Points, path, caption, columns)
    }

    pub fn pins() -> Grid {
        let columns = vec![
            Column::words("label", "Label"),
            Column::required(REYNOLDS, "Re"),
            Column::required(FACTOR, "f"),
        ];
        Grid::new(GridKind::Pins, "/pins".into(), "Pins", columns)
    }

    pub fn is_network(&self) -> bool {
        matches!(self.kind, GridKind::Nodes | GridKind::Links)
    }

    pub fn cell_path(&self, row: usize, column: &Column) -> String {
        format!("{}/{row}/{}", self.path, column.key)
    }

    pub(super) fn empty_row(&self) -> Value {
        match self.kind {
            GridKind::Points => vec![""; self.columns.len()].into(),
            _ => Map::new().into(),
        }
    }

    /// The unit of a bare number in the column: that of its first value.
    pub fn unit(
        &self,
        problem: &Problem,
        column: &Column,
        units: Units,
        convert: bool,
    ) -> &'static str {
        let Some(field) = column.field.filter(|field| entry::has_menu(field.dim)) else {
            return "";
        };
        problem
            .list(&self.path)
            .iter()
            .take(UNIT_SAMPLE)
            .filter_map(|row| column.value(row))
            .filter(|value| value.as_f64() != Some(0.0))
            .find_map(|value| {
                let (_, unit) = entry::shown(Some(value), field.dim, units, convert);
                unit
            })
            .unwrap_or(units.label(field.dim, 0.0))
    }

    /// Whether a row has a cell in this column: a pump has no length, and a tank no demand.
    pub fn applies(&self, row: &Value, column: &Column) -> bool {
        let has = |key: &str| !row[key].is_null();
        match self.kind {
            GridKind::Links => match column.key {
                "id" | "from" | "to" | "initial_flow" | "description" => true,
                _ if has("pump") || has("valve") => false,
                "length" | "k" => !has("resistance"),
                "diameter" => !has("resistance") && !has("section"),
                "exponent" => has("resistance"),
                friction => {
                    let has_friction = has("resistance") || pipe::WALLS.iter().any(|key| has(key));
                    has(friction) || !has_friction
                }
            },
            GridKind::Nodes if matches!(column.key, "demand" | "inflow" | "head") => {
                !has("tank") && !has("demands")
            }
            _ => true,
        }
    }

    /// What a cell shows: just the number, if it is in the column's `unit`.
    pub fn text(
        &self,
        row: &Value,
        column: &Column,
        unit: &'static str,
        units: Units,
        convert: bool,
    ) -> String {
        let value = column.value(row);
        let Some(field) = column.field else {
            return value.and_then(id_text).unwrap_or_default().into();
        };
        let in_column_unit = |si: f64, figures: usize| {
            entry::digits(Scale::of(unit, field.dim).unit.express(si), figures)
        };
        if let Some(si) = value.and_then(Value::as_f64)
            && !unit.is_empty()
        {
            return in_column_unit(si, 6);
        }
        let (number, own_unit) = entry::shown(value, field.dim, units, false);
        let Some(own_unit) = own_unit.filter(|own_unit| *own_unit != unit) else {
            return number;
        };
        if let Some(text) = value.and_then(Value::as_str)
            && let Ok(read) = quantity::read(text, field.dim)
            && read
                .unit
                .is_none_or(|written| convert && written.system != Some(units.system))
        {
            return in_column_unit(read.si(), 5);
        }
        entry::stored(&number, own_unit)
    }
}
