//! Files, links and pasted tables.

#[cfg(feature = "app")]
pub mod csv;
pub mod encoding;
mod guess;
pub mod inp;
pub mod json;
#[cfg(feature = "worker")]
pub mod link;
pub mod text;

use crate::error::{Error, Result};
use crate::network::document::write::Writer;
use crate::network::{self, document};
use crate::problem::{Kind, Problem};
use crate::solve::Solution;
use encoding::Encoding;
use std::borrow::Cow;
use std::rc::Rc;

impl Problem {
    pub(crate) fn from_json(text: &str) -> Result<Problem> {
        json::read(text)
    }

    /// Reads a problem document or an EPANET input file, told apart by content.
    ///
    /// The text may have any line ends. If it is neither UTF-8 nor UTF-16 its code page is guessed,
    /// and [`Problem::assumption`] and the answer's warnings say which was taken.
    ///
    /// ```
    /// let file = b"[RESERVOIRS]\nR 50\n[JUNCTIONS]\nJ 0 10\n[PIPES]\nP R J 1000 8 100";
    /// let problem = gradeline::Problem::from_bytes(file)?;
    /// assert!(gradeline::solve(&problem)?.results["nodes"]["J"]["head"].is_number());
    /// # Ok::<(), gradeline::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> std::result::Result<Problem, Error> {
        let decoded = text::decode(bytes, None)?;
        let advice = "If that is wrong, name its encoding or save it as UTF-8.";
        let assumption = decoded
            .code_page
            .map(|code_page| format!("{} {advice}", code_page.sentence()));
        let mut problem = open(&decoded.text)
            .map_err(|error| error.assuming(assumption.as_deref()))?
            .into_problem();
        if let Some(assumption) = assumption {
            problem.assume(assumption);
        }
        Ok(problem)
    }

    /// As [`Problem::from_bytes`], for text in a known encoding, such as `windows-1251` or
    /// `Shift_JIS`.
    pub fn from_bytes_in(bytes: &[u8], encoding: &str) -> std::result::Result<Problem, Error> {
        Ok(open(&text::decode(bytes, Some(Encoding::named(encoding)?))?.text)?.into_problem())
    }

    /// The document, with keys for any of EPANET's text that it keeps and that a run needs.
    pub(crate) fn upgraded(&self) -> Cow<'_, Problem> {
        let document = self.document();
        inp::upgraded(&document).map_or(document, Cow::Owned)
    }

    /// Writes a network as an EPANET input file. Any other kind of problem is an error.
    pub fn to_inp(&self) -> std::result::Result<Export, Error> {
        let kind = self.kind()?;
        if kind != Kind::Network {
            let message = format!(
                "Only a network can be an EPANET file, and this is a {} problem.",
                kind.key()
            );
            return Err(Error::new("not_a_network", message).at("/kind"));
        }
        let problem = self.upgraded();
        let network = if problem.asks_more() {
            let solution = Solution::of(&problem)?;
            solution.network().map(|solved| solved.network.clone())
        } else {
            None
        };
        let network = match network {
            Some(with_unknowns_found) => with_unknowns_found,
            None => Rc::new(document::read::read(&problem)?),
        };
        // Pipes whose law EPANET lacks are matched at their solved flows. A network with no
        // solution is still written.
        let solution = network::solve(network.clone()).ok();
        let flows = solution.as_ref().map(|solution| solution.flows());
        let (text, changes) = inp::write::write(&network, flows, problem.units().system);
        Ok(Export { text, changes })
    }
}

/// A problem written in another program's format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The file's text.
    pub text: String,
    /// A sentence for each thing that the format could not hold as it was.
    pub changes: Vec<String>,
}

pub enum Opened {
    Document(Problem),
    Epanet(Box<inp::File>),
}

impl Opened {
    fn into_problem(self) -> Problem {
        match self {
            Opened::Document(problem) => problem,
            Opened::Epanet(file) => Writer::new(&file.network, &file.origin).finish(),
        }
    }
}

pub fn open(text: &str) -> Result<Opened> {
    if text.trim_start().is_empty() {
        Err(Error::new("invalid", "The file is empty."))
    } else if json::is_document(text) {
        json::read(text).map(Opened::Document)
    } else {
        inp::read(text).map(|file| Opened::Epanet(Box::new(file)))
    }
}
