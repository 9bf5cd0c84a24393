//! What a reader should know about a result that stands.

use serde::Serialize;

/// Something about a solved problem that its reader should know.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// A stable word for the kind of warning, such as `cavitation`.
    pub code: &'static str,
    /// What happened, where, and what it means.
    pub message: String,
    /// A JSON pointer to the part of the document that it concerns.
    pub path: String,
}

impl Warning {
    pub(crate) fn new(code: &'static str, path: &str, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            path: path.to_owned(),
        }
    }
}

impl Warning {
    /// Whether it is about a network's steady state, of which a study has its own account.
    pub(crate) fn is_of_one_instant(&self) -> bool {
        ![
            "skipped",
            "unit_slip",
            "reservoir_control",
            "encoding_assumed",
        ]
        .contains(&self.code)
    }
}
