//! The bytes that pass between the page and the worker. Both come from one build, so the format has no version.

use super::FAILED;
use crate::error::{Error, Result};
use crate::warning::Warning;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::cell::RefCell;

pub fn damaged() -> Error {
    let message =
        "Gradeline's engine and the page could not understand each other. Reload the page.";
    Error::new(FAILED, message)
}

pub fn encode(value: &(impl Serialize + ?Sized)) -> Result<Vec<u8>> {
    postcard::to_allocvec(value).map_err(|_| damaged())
}

pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T> {
    postcard::from_bytes(bytes).map_err(|_| damaged())
}

/// Bytes that are copied whole. Serde would take a `Vec<u8>` one byte at a time.
pub struct Bytes(pub Vec<u8>);

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        <&[u8]>::deserialize(deserializer).map(|bytes| Bytes(bytes.to_vec()))
    }
}

/// An [`Error`] on its way to the page.
#[derive(Serialize, Deserialize)]
pub struct SentError {
    code: String,
    message: String,
    path: String,
    line: Option<usize>,
    candidates: Vec<String>,
    more: Vec<SentError>,
}

impl From<Error> for SentError {
    fn from(error: Error) -> SentError {
        SentError {
            code: error.code.into(),
            message: error.message,
            path: error.path,
            line: error.line,
            candidates: error.candidates.into(),
            more: error.more.into_iter().map(SentError::from).collect(),
        }
    }
}

impl From<SentError> for Error {
    fn from(fault: SentError) -> Error {
        Error {
            code: intern(fault.code),
            message: fault.message,
            path: fault.path,
            line: fault.line,
            candidates: fault.candidates.into(),
            more: fault.more.into_iter().map(Error::from).collect(),
        }
    }
}

/// A [`Warning`] on its way to the page.
#[derive(Serialize, Deserialize)]
pub struct SentWarning {
    code: String,
    message: String,
    path: String,
}

impl From<Warning> for SentWarning {
    fn from(warning: Warning) -> SentWarning {
        SentWarning {
            code: warning.code.into(),
            message: warning.message,
            path: warning.path,
        }
    }
}

impl From<SentWarning> for Warning {
    fn from(sent: SentWarning) -> Warning {
        Warning::new(intern(sent.code), &sent.path, sent.message)
    }
}

/// A code is static text. There are few codes, and each is kept once.
fn intern(code: String) -> &'static str {
    thread_local!(static CODES: RefCell<Vec<&'static str>> = RefCell::default());
    CODES.with_borrow_mut(|codes| {
        if let Some(known) = codes.iter().find(|known| **known == code) {
            return *known;
        }
        let code: &'static str = code.leak();
        codes.push(code);
        code
    })
}
