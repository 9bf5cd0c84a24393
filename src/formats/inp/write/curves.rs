//! Writes the curves of pumps, valves and tanks.

use super::Writer;
use super::output::number;
use crate::formats::inp::section::Section;
use crate::formats::inp::units::Axes;
use crate::words::excerpt;

pub struct WrittenCurve {
    id: String,
    rows: Vec<String>,
}

impl Writer<'_> {
    /// Writes a curve, unless one of that name and those points is written already, and gives its
    /// id. With no `name` it is called after its `owner`.
    pub(super) fn curve(
        &mut self,
        name: &str,
        owner: &str,
        points: &[(f64, f64)],
        axes: Axes,
    ) -> String {
        let row = |(x, y): &(f64, f64)| format!("{}\t{}", number(x / axes.x), number(y / axes.y));
        let rows: Vec<String> = points.iter().map(row).collect();
        if let Some(namesakes) = self.written_curves.get(name)
            && let Some(same) = namesakes.iter().find(|curve| curve.rows == rows)
        {
            return same.id.clone();
        }
        let id = self
            .curves
            .fresh(if name.is_empty() { owner } else { name });
        let mut comments = self.origin.curve_comments.iter();
        if let Some((_, text)) = comments.find(|(curve, _)| curve == name) {
            self.out.comments(Section::Curves, text);
        }
        for row in &rows {
            self.out.line(Section::Curves, &[&id, row]);
        }
        if name.is_empty() {
            return id;
        }
        if id != name {
            let name = excerpt(name);
            self.out.change(&format!(
                "The curve of {owner} is called {id}, since “{name}” is not allowed or is another curve's name."
            ));
        }
        let namesakes = self.written_curves.entry(name.into()).or_default();
        namesakes.push(WrittenCurve {
            id: id.clone(),
            rows,
        });
        id
    }
}
