//! A figure as a lecture wants it: with its results withheld, or as the ghost of an earlier result.
//!
//! Both rest on the colours of `www/plot.css`: apparatus is drawn in ink, and results in colour.

use super::axis::Frame;
use super::figure::Figure;

const RESULT_COLOURS: &[&str] = &["accent", "warn", "danger", "s1", "s2", "s3", "s4", "s5"];
/// The colour of water, whether it stands in a tank or is a grade line or an arrow of flow.
const WATER: &str = "s0";

/// One tag of a figure's body, or a whole `<text>`.
#[derive(Clone, Copy)]
struct Element<'a>(&'a str);

fn elements(mut body: &str) -> Vec<Element<'_>> {
    let mut found = Vec::new();
    while !body.is_empty() {
        let is_text = body.starts_with("<text");
        let ending = if is_text { "</text>" } else { ">" };
        let end = body.find(ending).map_or(body.len(), |at| at + ending.len());
        found.push(Element(&body[..end]));
        body = &body[end..];
    }
    found
}

impl<'a> Element<'a> {
    fn has_any(self, classes: &[&str]) -> bool {
        let after = self.0.split_once(" class=\"").unwrap_or_default().1;
        let own = after.split_once('"').unwrap_or_default().0;
        own.split(' ').any(|class| classes.contains(&class))
    }

    /// A text's opening tag without its ">", and its words.
    fn as_text(self) -> Option<(&'a str, &'a str)> {
        self.0.strip_suffix("</text>")?.split_once('>')
    }

    fn shows_result(self) -> bool {
        if self.0.starts_with("<g ") || self.has_any(&["thin", "stroke"]) {
            return false;
        }
        if self.has_any(&["soft", "arrow"]) {
            return true;
        }
        let is_surface = self.has_any(&["line"]) && !self.has_any(&["dash"]);
        self.has_any(RESULT_COLOURS) || (self.has_any(&[WATER]) && !is_surface)
    }

    fn is_moving_line(self) -> bool {
        self.has_any(&["line", "bold", "point"])
            && (self.has_any(RESULT_COLOURS) || self.has_any(&[WATER]))
    }
}

/// The length in bytes of the printed number that `text` starts with.
fn number_length(text: &str) -> usize {
    let is_part = |letter: char| letter.is_numeric() || "−.×⁻\u{202f}".contains(letter);
    let end = text.find(|letter| !is_part(letter)).unwrap_or(text.len());
    text[..end].trim_end_matches(['.', '\u{202f}']).len()
}

/// Whether a number, between these two stretches of a label, is part of a name: "J12", "Pipe 2", "3:".
fn is_in_name(before: &str, number: &str, after: &str) -> bool {
    let follows_word = before.is_empty() || before.trim_end().ends_with(char::is_alphabetic);
    let ends_name = after.is_empty() || after.starts_with([':', ',']);
    before.ends_with(char::is_alphabetic) || (follows_word && number.len() <= 2 && ends_name)
}

/// A label with "?" for each number that is not one of `givens`.
fn masked(mut label: &str, givens: &[String]) -> String {
    let mut shown = String::new();
    let starts_number = |letter: char| letter.is_ascii_digit() || letter == '−';
    while let Some(start) = label.find(starts_number) {
        shown += &label[..start];
        label = &label[start..];
        let (number, after) = label.split_at(number_length(label));
        let is_this = |given: &String| {
            let rest = label.strip_prefix(given.as_str());
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([',', ';', ')', ' ']))
        };
        let is_escape = shown.ends_with("&#");
        let is_known = givens.iter().any(is_this) || is_in_name(&shown, number, after);
        shown += if is_known || is_escape || number == "−" {
            number
        } else {
            "?"
        };
        label = after;
    }
    shown + label
}

impl Figure {
    /// The apparatus and its handles, with no result drawn, and no number but `givens`.
    pub fn withheld(self, givens: &[String]) -> Figure {
        let mut body = String::new();
        for element in elements(&self.body) {
            if element.shows_result() {
                continue;
            }
            let Some((tag, label)) = element.as_text() else {
                body += element.0;
                continue;
            };
            let is_tick = number_length(label.trim()) == label.trim().len();
            let label = masked(label, givens);
            if !is_tick && !label.starts_with('?') {
                body.extend([tag, ">", &label, "</text>"]);
            }
        }
        Figure {
            body,
            description: "Its results are hidden until the answer is revealed.".into(),
            probe: None,
            ..self
        }
    }

    /// This figure's coloured lines where they differ from those of `now`, on the axes of `now`.
    pub fn ghost_on(&self, now: &Figure) -> String {
        let mut lines = String::new();
        for element in elements(&self.body) {
            let has_moved = self.frame != now.frame || !now.body.contains(element.0);
            if element.is_moving_line() && has_moved {
                lines += element.0;
            }
        }
        match (self.frame, now.frame) {
            (Some(from), Some(onto)) if from != onto => carried(&lines, from, onto),
            _ => lines,
        }
    }
}

/// Marks that were drawn on the axes `from`, stretched and clipped to the axes `onto`.
fn carried(marks: &str, from: Frame, onto: Frame) -> String {
    let ((left, top), (right, bottom)) = onto.corners();
    let (width, height) = (right - left, bottom - top);
    let (x, y) = from.pixel(onto.value((left, top)));
    let (far_x, far_y) = from.pixel(onto.value((right, bottom)));
    let (across, down) = (far_x - x, far_y - y);
    let is_drawable = across > 0.1 && down > 0.1 && (across + down).is_finite();
    if !is_drawable {
        return String::new();
    }
    format!(
        "<svg x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
         viewBox=\"{x:.1} {y:.1} {across:.1} {down:.1}\" preserveAspectRatio=\"none\">{marks}</svg>"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::axis::Axis;
    use crate::units::{Dim, Units};

    #[test]
    fn a_label_keeps_its_givens_and_names() {
        let givens = ["300 mm".to_owned(), "12 m".to_owned()];
        for (label, shown) in [
            ("D = 300 mm, Q = 124.5 L/s", "D = 300 mm, Q = ? L/s"),
            ("V = 12 m/s", "V = ? m/s"),
            ("Pipe 2: −3.100 m³/s", "Pipe 2: ? m³/s"),
            ("J12, Re = 1.2×10⁵", "J12, Re = ?"),
            ("3: 12 m", "3: 12 m"),
            ("loses 12 m", "loses 12 m"),
        ] {
            assert_eq!(masked(label, &givens), shown);
        }
    }

    #[test]
    fn a_ghost_is_carried_onto_the_new_axes() {
        let figure = |top: f64| {
            let axis = |high: f64, pixels| Axis {
                pixels,
                ..Axis::linear((0.0, high), Dim::Length, Units::default())
            };
            Figure {
                body: "<path class=\"line s1\"/><path class=\"line ink\"/>".into(),
                frame: Some(Frame {
                    x: axis(10.0, (0.0, 100.0)),
                    y: axis(top, (100.0, 0.0)),
                }),
                ..Figure::default()
            }
        };
        assert_eq!(figure(10.0).ghost_on(&figure(10.0)), "");
        // With twice the range, the old picture fills the lower half.
        let ghost = figure(10.0).ghost_on(&figure(20.0));
        assert!(ghost.contains("viewBox=\"0.0 -100.0 100.0 200.0\""));
        assert!(ghost.contains("line s1") && !ghost.contains("line ink"));
    }
}
