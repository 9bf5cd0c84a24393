//! Puts a pasted or opened table into a grid.
//!
//! A table with a header replaces the grid's rows, and its columns may come in any order. One
//! without a header fills cells from where it is pasted, as in a spreadsheet.

mod header;
mod table;

use super::entry;
use super::grid::{Column, Grid, GridKind};
use super::kinds::network;
use super::snapshot::Snapshot;
use crate::error::{Error, Result};
use crate::network::document::read::id_text;
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::words;
use header::{Header, Heading};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};
use table::{Line, fault};

/// How far down a table its header is looked for.
const HEADER_LINES: usize = 20;

const NO_ROWS: &str = "There are no rows in this table.";
const SEPARATOR_ADVICE: &str = "commas are decimal marks, part the columns by semicolons or tabs.";

/// Gives the unit of a column's bare numbers.
type ColumnUnit<'a> = &'a dyn Fn(&Column) -> &'static str;

impl Grid {
    /// `at` is the row and column pasted into. With `None`, the table replaces all rows.
    pub fn paste(
        &self,
        snapshot: Snapshot,
        text: &str,
        at: Option<(usize, usize)>,
        unit: ColumnUnit,
    ) -> Result<Vec<Edit>> {
        let problem = snapshot.problem;
        let lines = table::read(text)?;
        let known = network::all_columns(self);
        for (index, line) in lines.iter().enumerate().take(HEADER_LINES) {
            if let Some(header) = Header::read(line, &known) {
                let rows = self.rows_under(header, &lines[index + 1..], unit)?;
                return Ok(self.replace_rows(problem, rows));
            }
        }

        let body = &lines[self.title_length(&lines)..];
        if body.is_empty() {
            return Err(Error::new("invalid_table", NO_ROWS));
        }
        let mut rows = match at {
            Some(_) => problem.list(&self.path).to_vec(),
            None => Vec::new(),
        };
        let (first_row, first_column) = at.unwrap_or((0, 0));
        for (offset, line) in body.iter().enumerate() {
            let index = (first_row + offset).min(rows.len());
            if index == rows.len() {
                rows.push(self.empty_row());
            }
            fill_row(&mut rows[index], &self.columns[first_column..], line, unit)?;
        }
        Ok(self.replace_rows(problem, rows))
    }

    /// How many lines at the top of a table with no header are its title.
    fn title_length(&self, lines: &[Line]) -> usize {
        let has_columns = lines.iter().any(|line| line.cells.len() > 1);
        let is_title = |line: &&Line| match self.kind {
            // These rows start with a name, so a lone word may be a row.
            GridKind::Nodes | GridKind::Links | GridKind::Pins | GridKind::Records(_) => {
                has_columns && line.cells.len() == 1
            }
            GridKind::Points | GridKind::Demands => line.width() <= 1 && !line.has_numbers(),
        };
        lines.iter().take_while(is_title).count()
    }

    fn rows_under<'a>(
        &self,
        mut header: Header<'a>,
        body: &'a [Line],
        default_unit: ColumnUnit,
    ) -> Result<Vec<Value>> {
        let body = header.take_units(body);
        header.check(self)?;
        let mut rows = Vec::new();
        for line in body {
            if line.width() > header.headings.len() {
                let message =
                    format!("This row has more cells than the header. If its {SEPARATOR_ADVICE}");
                return Err(fault(line, message));
            }
            let mut row = self.empty_row();
            for (text, heading) in line.cells.iter().zip(&header.headings) {
                if let Some(Heading { column, unit }) = *heading
                    && !text.is_empty()
                {
                    let unit = if unit.is_empty() {
                        default_unit(column)
                    } else {
                        unit
                    };
                    put(&mut row, column, read_cell(text, column, unit, line)?);
                }
            }
            rows.push(row);
        }
        Ok(rows)
    }

    /// Links bring with them any nodes that they name, and outdate the user's loops.
    fn replace_rows(&self, problem: &Problem, rows: Vec<Value>) -> Vec<Edit> {
        let mut edits = Vec::new();
        if self.kind == GridKind::Links {
            edits.push(Edit::set("/nodes", nodes_with_ends_of(problem, &rows)));
            edits.push(Edit::remove("/loops"));
        }
        edits.push(Edit::set(&self.path, rows));
        edits
    }
}

/// The problem's nodes, and a new one for each end of the `links` that is not among them.
fn nodes_with_ends_of(problem: &Problem, links: &[Value]) -> Vec<Value> {
    let old = problem.list("/nodes");
    let mut ids: FxHashSet<_> = old.iter().filter_map(|node| id_text(&node["id"])).collect();
    let mut nodes = old.to_vec();
    for end in links.iter().flat_map(|link| [&link["from"], &link["to"]]) {
        if let Some(id) = id_text(end)
            && ids.insert(id.clone())
        {
            nodes.push(json!({ "id": id }));
        }
    }
    nodes
}

/// Puts the cells of a `line` into the `columns` of a row, in order.
fn fill_row(row: &mut Value, columns: &[Column], line: &Line, unit: ColumnUnit) -> Result<()> {
    if line.width() > columns.len() {
        let names = columns.iter().map(|column| words::lower(column.name));
        let message = format!(
            "There are {} cells, but room only for {}. If the {SEPARATOR_ADVICE}",
            line.width(),
            words::list(names, "and")
        );
        return Err(fault(line, message));
    }
    for (text, column) in line.cells.iter().zip(columns) {
        put(row, column, read_cell(text, column, unit(column), line)?);
    }
    Ok(())
}

/// A cell as the document will keep it.
fn read_cell(text: &str, column: &Column, unit: &str, line: &Line) -> Result<String> {
    let text = entry::stored(text, unit);
    if let Some(field) = column.field
        && !text.is_empty()
        && let Err(cause) = field.role().check(&text, field.dim)
    {
        let message = format!("{} cannot be read. {cause}", column.name);
        return Err(fault(line, message));
    }
    Ok(text)
}

fn put(row: &mut Value, column: &Column, text: String) {
    match row {
        Value::Array(cells) => {
            if let Ok(index) = column.key.parse::<usize>()
                && let Some(cell) = cells.get_mut(index)
            {
                *cell = text.into();
            }
        }
        Value::Object(object) if text.is_empty() => {
            object.shift_remove(column.key);
        }
        Value::Object(object) => {
            object.insert(column.key.into(), text.into());
        }
        _ => {}
    }
}
