//! The text of a file that is kept for export.

use super::lines::Line;
use super::section::Section;
use crate::network::Origin;

/// Each kept section that EPANET has, with its text.
pub fn sections(origin: &Origin) -> impl Iterator<Item = (Section, &str)> {
    origin
        .kept
        .iter()
        .filter_map(|(name, text)| Some((Section::named(name)?, text.as_str())))
}

/// What `read` makes of each line of a kept section, where it makes anything.
pub fn gather<T>(origin: &Origin, wanted: Section, read: impl Fn(&Line) -> Option<T>) -> Vec<T> {
    let mut found = Vec::new();
    for (_, text) in sections(origin).filter(|(section, _)| *section == wanted) {
        let mut line = Line::over(text, 0);
        while line.advance() {
            found.extend(read(&line));
        }
    }
    found
}
