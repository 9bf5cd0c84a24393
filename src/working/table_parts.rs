//! A table too wide for the screen, as several narrower ones.

use super::table::{Column, Table};

/// The space between two columns, in characters.
const GAP: f64 = 1.4;
/// Words wrap, so a column of them needs no more than this.
const MOST_FOR_WORDS: usize = 12;

impl Column {
    /// The least width in which it can be read, in digits. A head wraps between its words.
    fn width(&self) -> f64 {
        let length = |text: &str| text.chars().count();
        let mut cells = self
            .cells
            .iter()
            .map(|cell| length(&cell.text))
            .max()
            .unwrap_or(0);
        if !self.numeric {
            cells = cells.min(MOST_FOR_WORDS);
        }
        let head = self.head.split(' ').chain([self.unit]).map(length).max();
        cells.max(head.unwrap_or(0)) as f64 + GAP
    }
}

impl Table {
    /// The first column names the rows, with the second if the first only heads groups of them.
    fn naming_columns(&self) -> usize {
        let has_gaps = |column: &Column| column.cells.iter().any(|cell| cell.text.is_empty());
        match &self.columns[..] {
            [] => 0,
            [first, second, ..] if has_gaps(first) && !second.numeric => 2,
            _ => 1,
        }
    }

    /// The table in as few parts as fit a `width` in digits, each led by the names of its rows. The last
    /// part is filled first, since that is where a calculation ends.
    pub fn in_parts(&self, width: f64) -> Vec<Table> {
        let leading = self.naming_columns();
        let (names, others) = self.columns.split_at(leading);
        let room = width - names.iter().map(Column::width).sum::<f64>();
        let whole: f64 = others.iter().map(Column::width).sum();
        let fair_share = whole / (whole / room).ceil().max(1.0);
        let mut part = self.clone();
        part.columns.truncate(leading);
        let mut parts = Vec::new();
        let mut used = 0.0;
        for column in others.iter().rev() {
            if used > 0.0 && (used + column.width() > room || used >= fair_share) {
                parts.insert(0, part.clone());
                part.columns.truncate(leading);
                used = 0.0;
            }
            part.columns.insert(leading, column.clone());
            used += column.width();
        }
        parts.insert(0, part);
        parts
    }
}

#[test]
fn every_column_is_in_one_part_behind_the_first() {
    let mut table = Table::new("", crate::units::Units::default()).count("n", 1);
    for head in ["a", "b", "c", "d"] {
        table = table.text(head, ["12345678"]);
    }
    let heads = |width| {
        Vec::from_iter(
            table
                .in_parts(width)
                .iter()
                .map(|part| part.heads().concat()),
        )
    };
    assert_eq!(heads(f64::INFINITY), ["nabcd"]);
    assert_eq!(heads(35.0), ["nab", "ncd"]);
    assert_eq!(heads(1.0), ["na", "nb", "nc", "nd"]);
}
