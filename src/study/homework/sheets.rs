//! Questions as HTML, for paper and for Moodle. Every word of the user's is escaped here.

use super::question::Question;
use super::set::ProblemSet;
use crate::error::Result;
use crate::plot::Canvas;
use crate::problem::Kind;
use crate::words::escape;
use crate::working::Table;

/// The room for a sketch on paper, before it is scaled to its column.
const SKETCH_WIDTH: f64 = 420.0;
const SKETCH_HEIGHT: f64 = 240.0;

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escape(text))
}

fn table(table: &Table) -> String {
    let mut html = format!("<table>{}<thead><tr>", element("caption", &table.caption));
    for head in table.heads() {
        html += &element("th", &head.replace('_', ""));
    }
    html += "</tr></thead><tbody>";
    for row in 0..table.rows() {
        html += "<tr>";
        for cell in table.row(row) {
            html += &element("td", cell);
        }
        html += "</tr>";
    }
    html + "</tbody></table>"
}

/// The statement, and the tables of givens.
pub fn statement_and_givens(question: &Question) -> String {
    let mut html = element("p", &question.statement).replace('\n', "<br>");
    for givens in question.givens() {
        html += &table(&givens);
    }
    html
}

fn on_paper(question: &Question) -> String {
    let mut blanks = String::new();
    for asked in &question.asked {
        let (wording, unit) = (escape(&asked.wording), escape(&asked.unit));
        blanks += &format!("<p class=\"blank-line\">{wording}<i></i>{unit}</p>");
    }
    let canvas = Canvas {
        width: SKETCH_WIDTH,
        height: SKETCH_HEIGHT,
        units: question.problem.units(),
        held: None,
    };
    // The Moody chart is of no use at this size.
    let sketch = match question.kind {
        Kind::Friction => String::new(),
        _ => question.sketch(canvas).svg(),
    };
    format!(
        "<section>{}<div>{}</div><div>{sketch}{blanks}</div></section>",
        element("h3", &question.heading),
        statement_and_givens(question)
    )
}

/// A sheet for each student, and the key to them all.
pub struct Sheets<'a> {
    set: &'a ProblemSet,
    pages: String,
    /// For each problem, the rows of its table.
    key: Vec<String>,
}

impl Sheets<'_> {
    pub fn new(set: &ProblemSet) -> Sheets<'_> {
        Sheets {
            set,
            pages: String::new(),
            key: vec![String::new(); set.items.len()],
        }
    }

    /// Adds the problem at `index` to a student's sheet. Problems are added in order.
    pub fn add(&mut self, student: &str, index: usize) -> Result<()> {
        let set = self.set;
        let question = set.question_for(student, index)?;
        if index == 0 {
            let heading = element("h2", &format!("{}: {student}", set.heading()));
            self.pages += &format!("<article>{heading}{}", element("p", &set.rules()));
        }
        self.pages += &on_paper(&question);
        if index + 1 == set.items.len() {
            self.pages += "</article>";
        }

        let key = &mut self.key[index];
        if key.is_empty() {
            *key = element("caption", &question.heading) + "<thead><tr><th>Student</th>";
            for asked in &question.asked {
                *key += &element("th", &asked.wording);
            }
            *key += "</tr></thead>";
        }
        *key += &format!("<tr>{}", element("td", student));
        for asked in &question.asked {
            *key += &element("td", &asked.right_answer());
        }
        *key += "</tr>";
        Ok(())
    }

    pub fn html(self) -> String {
        format!(
            "{}<article class=\"key\">{}<table>{}</table></article>",
            self.pages,
            element("h2", &format!("Key: {}", self.set.heading())),
            self.key.join("</table><table>")
        )
    }
}
