//! A problem's inputs as tables, for a handout or a practice question. They are read off its form.

use super::grid::Grid;
use super::parts::fitting::listed_k;
use super::parts::fluid;
use super::row::{Choice, Group, Row, TextStyle};
use super::snapshot::Snapshot;
use super::{entry, kinds};
use crate::late::late;
use crate::network::document::read::id_text;
use crate::problem::field::Field;
use crate::problem::survey::{Mark, mark};
use crate::problem::{Kind, Problem};
use crate::solve::Solution;
use crate::units::print::join;
use crate::units::{Dim, Units};
use crate::working::Table;

const MOST_ROWS: usize = 300;

/// The most nodes, and the most links, that are described one by one.
const MOST_DESCRIBED: usize = 20;

/// For each of a network's lists, the keys for which its table has no column.
const UNTABULATED: [(&str, &[&str]); 2] = [
    ("/nodes", &["tank", "emitter"]),
    ("/links", &["pump", "valve", "check_valve", "status"]),
];

/// With `convert`, values in the other system's units are given in the reader's.
pub fn tables(kind: Kind, problem: &Problem, units: Units, convert: bool) -> Vec<Table> {
    // The K of some fittings depends on the size of their pipe.
    let has_fittings = matches!(kind, Kind::Pipe | Kind::Pipeline);
    let solution = has_fittings.then(|| Solution::of(problem).ok()).flatten();
    let givens = Givens {
        problem,
        solution: solution.as_ref(),
        units,
        convert,
    };
    let mut groups = kinds::of(kind, problem, None);
    groups.extend(untabulated_elements(kind, problem));
    let mut tables = vec![givens.summary(&groups)];
    for row in groups.iter().flat_map(Group::all_rows) {
        if let Row::Grid(grid) = row {
            tables.push(givens.grid_table(grid));
        }
    }
    tables
}

/// The inspector's group for each tank, pump, valve and the like.
fn untabulated_elements(kind: Kind, problem: &Problem) -> Vec<Group> {
    let mut groups = Vec::new();
    for (list, keys) in UNTABULATED {
        let items = problem.list(list).iter().enumerate();
        let untabulated = items.filter(|(_, item)| keys.iter().any(|key| !item[key].is_null()));
        for (index, _) in untabulated.take(MOST_DESCRIBED) {
            let form = kinds::of(kind, problem, Some(&format!("{list}/{index}")));
            groups.extend(
                form.into_iter()
                    .find(|group| group.key.starts_with("selected")),
            );
        }
    }
    groups
}

fn with_minus_sign(text: String) -> String {
    match text.strip_prefix('-') {
        Some(magnitude) => format!("−{magnitude}"),
        None => text,
    }
}

struct Givens<'a> {
    problem: &'a Problem,
    solution: Option<&'a Solution>,
    units: Units,
    convert: bool,
}

impl Givens<'_> {
    /// A line for each group that says something, or that is a part of the picture.
    fn summary(&self, groups: &[Group]) -> Table {
        let mut parts = Vec::new();
        let mut values = Vec::new();
        for group in groups {
            let facts: Vec<String> = group.all_rows().filter_map(|row| self.fact(row)).collect();
            if !facts.is_empty() || group.part.is_some() {
                parts.push(group.title.as_str());
                values.push(facts.join("; "));
            }
        }
        Table::new("Given", self.units)
            .text("Part", parts)
            .text("Values", values)
    }

    fn fact(&self, row: &Row) -> Option<String> {
        match row {
            Row::Quantity { path, field, .. } => self.quantity(path, field),
            Row::Choice(choice) => self.choice(choice),
            Row::Text { path, label, style } => {
                Some(format!("{label}: {}", self.text(path, *style)?))
            }
            Row::Sentence {
                path, label, part, ..
            } => {
                let sentence = late(|| self.problem.at(path).map(|keys| part.print(keys)))?;
                Some(format!("{label}: {sentence}"))
            }
            Row::Pattern { path, name, .. } => Some(format!(
                "{name}: {}",
                entry::factors_text(self.problem.at(path)?)
            )),
            Row::Heading { title, .. } => Some(title.clone()),
            _ => None,
        }
    }

    fn quantity(&self, path: &str, field: &Field) -> Option<String> {
        let (text, unit) = entry::shown(self.problem.at(path), field.dim, self.units, self.convert);
        let value = match text.trim() {
            "" => self.listed_k(path)?,
            text => match mark(text) {
                Some(Mark {
                    name: Some(name), ..
                }) => format!("{name}, to be found"),
                Some(_) => "to be found".into(),
                None => join(&text.replace('-', "−"), unit.unwrap_or_default()),
            },
        };
        Some(format!("{}: {value}", field.name))
    }

    /// Tables of K differ, so a question must say which value it takes.
    fn listed_k(&self, path: &str) -> Option<String> {
        let snapshot = Snapshot {
            problem: self.problem,
            solution: Some(self.solution?),
            units: self.units,
        };
        let k = late(|| listed_k(snapshot, path))?;
        Some(entry::digits(k, 3))
    }

    fn choice(&self, choice: &Choice) -> Option<String> {
        let selected = &choice.options.get(choice.selected)?.label;
        if choice.path == "/fluid/name" {
            return self.fluid(selected);
        }
        // A choice that only picks which field to show says nothing that the field does not.
        let is_word = self
            .problem
            .text(&choice.path)
            .starts_with(|first: char| first.is_alphabetic() || first == '/');
        is_word.then(|| format!("{}: {selected}", choice.label))
    }

    fn fluid(&self, name: &str) -> Option<String> {
        if name == fluid::CUSTOM {
            None
        } else if self.problem.has("/fluid/temperature") {
            Some(name.into())
        } else {
            let temperature = self.units.brief(20.0, Dim::Temperature);
            Some(format!("{name} at {temperature}"))
        }
    }

    fn text(&self, path: &str, style: TextStyle) -> Option<String> {
        match style {
            TextStyle::Count => self.problem.at(path).and_then(id_text).map(String::from),
            TextStyle::List => Some(entry::list_text(self.problem.list(path))),
            TextStyle::Line if path.ends_with("/formula") => Some(self.problem.text(path).into()),
            TextStyle::Line | TextStyle::Prose => None,
        }
    }

    fn grid_table(&self, grid: &Grid) -> Table {
        let rows = self.problem.list(&grid.path);
        let caption = if rows.len() > MOST_ROWS {
            format!("{}: the first {MOST_ROWS}", grid.caption)
        } else {
            grid.caption.into()
        };
        let mut table = Table::new(caption, self.units);
        for column in &grid.columns {
            let unit = grid.unit(self.problem, column, self.units, self.convert);
            let cells: Vec<String> = rows
                .iter()
                .take(MOST_ROWS)
                .map(|row| with_minus_sign(grid.text(row, column, unit, self.units, self.convert)))
                .collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                table = table.text(column.head, cells).labelled(unit);
            }
        }
        table
    }
}
