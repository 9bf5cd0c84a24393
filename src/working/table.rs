//! A table of results, built a column at a time so that each column has one unit.

use crate::math::largest;
use crate::units::print::{Scale, figures, short};
use crate::units::{Dim, Units};

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub text: String,
    /// In the column's unit, unrounded.
    pub value: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// The program's own words; `_` starts a subscript.
    pub head: String,
    pub unit: &'static str,
    pub numeric: bool,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub caption: String,
    pub columns: Vec<Column>,
    /// The part of the picture that each row stands for, if any.
    pub parts: Vec<String>,
    /// The last row sums up the others.
    pub summed: bool,
    units: Units,
}

impl Table {
    pub fn new(caption: impl Into<String>, units: Units) -> Table {
        Table {
            caption: caption.into(),
            columns: Vec::new(),
            parts: Vec::new(),
            summed: false,
            units,
        }
    }

    pub fn text(mut self, head: &str, cells: impl IntoIterator<Item = impl Into<String>>) -> Table {
        let cells = cells
            .into_iter()
            .map(|text| Cell {
                text: text.into(),
                value: None,
            })
            .collect();
        self.columns.push(Column {
            head: head.into(),
            unit: "",
            numeric: false,
            cells,
        });
        self
    }

    /// A column that counts the rows from 1.
    pub fn count(self, head: &str, rows: usize) -> Table {
        self.text(head, (1..=rows).map(|row| row.to_string()))
    }

    /// Results, to four figures. A column with no values is left out.
    pub fn numbers(
        self,
        head: &str,
        dim: Dim,
        values: impl IntoIterator<Item = impl Into<Option<f64>>>,
    ) -> Table {
        self.column(head, dim, &cells(values), figures)
    }

    /// Inputs, without trailing zeros.
    pub fn given(
        self,
        head: &str,
        dim: Dim,
        values: impl IntoIterator<Item = impl Into<Option<f64>>>,
    ) -> Table {
        self.column(head, dim, &cells(values), short)
    }

    fn column(
        mut self,
        head: &str,
        dim: Dim,
        values: &[Option<f64>],
        print: fn(f64) -> String,
    ) -> Table {
        if values.iter().all(Option::is_none) {
            return self;
        }
        let size = largest(values.iter().flatten().copied());
        let Scale { label, unit } = self.units.scale(dim, size);
        let cell = |value: &Option<f64>| {
            // What is left of a difference that is really zero.
            let value = value.map(|value| {
                unit.express(if value.abs() < 1e-11 * size {
                    0.0
                } else {
                    value
                })
            });
            Cell {
                text: value.map(print).unwrap_or_default(),
                value,
            }
        };
        self.columns.push(Column {
            head: head.into(),
            unit: label,
            numeric: true,
            cells: values.iter().map(cell).collect(),
        });
        self
    }

    /// Names the unit of the last column, for a quantity that has no `Dim` of its own.
    pub fn labelled(mut self, unit: &'static str) -> Table {
        if let Some(column) = self.columns.last_mut() {
            column.unit = unit;
        }
        self
    }

    pub fn parts(self, parts: impl IntoIterator<Item = String>) -> Table {
        Table {
            parts: parts.into_iter().collect(),
            ..self
        }
    }

    pub fn summed(self) -> Table {
        Table {
            summed: true,
            ..self
        }
    }

    pub fn rows(&self) -> usize {
        self.columns
            .iter()
            .map(|column| column.cells.len())
            .max()
            .unwrap_or(0)
    }

    /// "Q (L/s)" for each column.
    pub fn heads(&self) -> Vec<String> {
        let head = |column: &Column| match column.unit {
            "" => column.head.clone(),
            unit => format!("{} ({unit})", column.head),
        };
        self.columns.iter().map(head).collect()
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        self.columns
            .iter()
            .map(move |column| column.cells.get(row).map_or("", |cell| &cell.text))
    }
}

fn cells(values: impl IntoIterator<Item = impl Into<Option<f64>>>) -> Vec<Option<f64>> {
    values.into_iter().map(Into::into).collect()
}
