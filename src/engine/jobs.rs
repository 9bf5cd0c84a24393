//! The jobs that the worker does.

use super::message::SentWarning;
use super::{BATCH, Bytes, Job, Progress, Request, document, network};
use crate::error::Result;
use crate::explain::Explain;
use crate::formats::encoding::Encoding;
use crate::formats::text::{self, CodePage, Decoded};
use crate::formats::{self, inp, link};
use crate::network::Solution;
use crate::network::document::write::Writer;
use crate::network::gradient::{self, Hydraulics};
use crate::problem::Problem;
use crate::units::{System, Units};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A file's bytes, and the name of its encoding if the user has chosen one.
#[derive(Serialize, Deserialize)]
pub struct File {
    pub bytes: Bytes,
    pub encoding: Option<String>,
}

impl File {
    fn decode(&self) -> Result<Decoded<'_>> {
        let chosen = self.encoding.as_deref().map(Encoding::named).transpose()?;
        text::decode(&self.bytes.0, chosen)
    }
}

/// What a file holds, and the code page that it was read in unless it was Unicode.
#[derive(Serialize, Deserialize)]
pub struct Contents<T> {
    pub value: T,
    pub code_page: Option<CodePageUsed>,
}

#[derive(Serialize, Deserialize)]
pub struct CodePageUsed {
    pub encoding: String,
    /// Tells the user so, with a few words of the file.
    pub sentence: String,
}

impl From<CodePage> for CodePageUsed {
    fn from(code_page: CodePage) -> CodePageUsed {
        CodePageUsed {
            encoding: code_page.encoding.name.into(),
            sentence: code_page.sentence(),
        }
    }
}

/// Reads a problem document or an EPANET file.
#[derive(Serialize, Deserialize)]
pub struct Open(pub File);

impl Job for Open {
    type Reply = Contents<document::Split>;

    fn into_request(self) -> Request {
        Request::Open(self)
    }

    fn run(self, progress: Progress) -> Result<Self::Reply> {
        let decoded = self.0.decode()?;
        let problem = match formats::open(&decoded.text)? {
            formats::Opened::Document(problem) => inp::upgraded(&problem).unwrap_or(problem),
            formats::Opened::Epanet(file) => document_of(&file, progress),
        };
        problem.kind()?;
        Ok(Contents {
            value: document::Split::new(problem),
            code_page: decoded.code_page.map(Into::into),
        })
    }
}

fn document_of(file: &inp::File, mut progress: Progress) -> Problem {
    let mut writer = Writer::new(&file.network, &file.origin);
    while let share @ ..1.0 = writer.advance(BATCH) {
        progress.tell(share);
    }
    writer.finish()
}

/// Turns a file into text.
#[derive(Serialize, Deserialize)]
pub struct Decode(pub File);

impl Job for Decode {
    type Reply = Contents<String>;

    fn into_request(self) -> Request {
        Request::Decode(self)
    }

    fn run(self, _: Progress) -> Result<Self::Reply> {
        let decoded = self.0.decode()?;
        Ok(Contents {
            value: decoded.text.into_owned(),
            code_page: decoded.code_page.map(Into::into),
        })
    }
}

/// Solves a network by the gradient method, and words its warnings, which takes a look at every pipe.
#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub network: Vec<network::Batch>,
    pub units: Units,
}

#[derive(Serialize, Deserialize)]
pub struct Solved {
    pub hydraulics: Hydraulics,
    pub warnings: Vec<SentWarning>,
}

impl Job for Solve {
    type Reply = Solved;

    fn into_request(self) -> Request {
        Request::Solve(self)
    }

    fn run(self, mut progress: Progress) -> Result<Solved> {
        let network = Rc::new(network::join(self.network)?);
        let hydraulics =
            gradient::solve_with_progress(&network, &mut |share| progress.tell(share))?;
        let solution = Solution::new(network, hydraulics);
        let warnings = solution.warnings(self.units);
        Ok(Solved {
            hydraulics: solution.solved,
            warnings: warnings.into_iter().map(Into::into).collect(),
        })
    }
}

/// Writes a network as an EPANET file.
#[derive(Serialize, Deserialize)]
pub struct Export {
    pub network: Vec<network::Batch>,
    /// The solved flows, at which pipes whose law EPANET lacks are matched.
    pub flows: Option<Vec<f64>>,
    pub system: System,
}

#[derive(Serialize, Deserialize)]
pub struct Exported {
    pub text: String,
    /// A sentence for each thing that the format could not hold as it was.
    pub changes: Vec<String>,
}

impl Job for Export {
    type Reply = Exported;

    fn into_request(self) -> Request {
        Request::Export(self)
    }

    fn run(self, _: Progress) -> Result<Exported> {
        let network = network::join(self.network)?;
        let (text, changes) = inp::write::write(&network, self.flows.as_deref(), self.system);
        Ok(Exported { text, changes })
    }
}

/// Compresses a document's JSON into its link form, for storage.
#[derive(Serialize, Deserialize)]
pub struct Pack {
    pub json: String,
}

impl Job for Pack {
    type Reply = String;

    fn into_request(self) -> Request {
        Request::Pack(self)
    }

    fn run(self, _: Progress) -> Result<String> {
        Ok(link::pack(&self.json))
    }
}
