//! Routes, in the URL's fragment: `#/pipe`, `#/pipe?p=…`, `#/pipe?example=…`,
//! `#/practice?p=…&seed=…`, `#/examples`, `#/homework` and `#/homework?s=…`.

use crate::error::{Error, Result};
use crate::formats::link;
use crate::limits;
use crate::problem::{Kind, Problem};
use crate::study::examples::EXAMPLES;
use crate::study::homework::ProblemSet;

#[derive(Clone, PartialEq)]
pub enum Route {
    View(Kind),
    Examples,
    /// The query, which holds the problem and the seed.
    Practice(String),
    /// The query, which holds a student's set. The lecturer's page has none.
    Homework(String),
}

impl Route {
    /// The route of a fragment, and its query. An unknown path leads to the Moody chart.
    pub fn parse(fragment: &str) -> (Route, &str) {
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let route = match path.trim_matches(['#', '/']) {
            "examples" => Route::Examples,
            "practice" => Route::Practice(query.into()),
            "homework" => Route::Homework(query.into()),
            path => {
                let named = kinds().find(|kind| view_of(*kind).path.eq_ignore_ascii_case(path));
                Route::View(named.unwrap_or(Kind::Friction))
            }
        };
        (route, query)
    }

    /// Where a student does a set.
    pub fn homework(set: &ProblemSet) -> Route {
        Route::Homework(format!("s={}", set.to_link()))
    }

    pub fn name(&self) -> &'static str {
        match self {
            Route::View(kind) => view_of(*kind).name,
            Route::Examples => "Examples",
            Route::Practice(_) => "Practice",
            Route::Homework(_) => "Homework",
        }
    }

    pub fn href(&self) -> String {
        match self {
            Route::View(kind) => format!("#/{}", view_of(*kind).path),
            Route::Examples => "#/examples".into(),
            Route::Practice(query) => format!("#/practice?{query}"),
            Route::Homework(query) if query.is_empty() => "#/homework".into(),
            Route::Homework(query) => format!("#/homework?{query}"),
        }
    }
}

struct View {
    path: &'static str,
    name: &'static str,
}

fn view_of(kind: Kind) -> View {
    let (path, name) = match kind {
        Kind::Friction => ("moody", "Moody chart"),
        Kind::Pipe => ("pipe", "One pipe"),
        Kind::Pipeline => ("pipeline", "Pipeline"),
        Kind::Parallel => ("parallel", "Parallel"),
        Kind::Junction => ("junction", "Reservoirs"),
        Kind::Network => ("network", "Network"),
        Kind::Surge => ("surge", "Water hammer"),
        Kind::Meter => ("meter", "Meters"),
    };
    View { path, name }
}

/// The kinds, in the order of their views.
pub fn kinds() -> impl Iterator<Item = Kind> {
    Kind::ALL.into_iter().map(|(_, kind)| kind)
}

pub fn parameter<'a>(query: &'a str, name: &str) -> Option<&'a str> {
    query
        .split('&')
        .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

/// The problem that a query carries or names, if it does either.
pub fn problem_in(query: &str) -> Option<Result<Problem>> {
    if let Some(packed) = parameter(query, "p") {
        return Some(link::unpack(packed, limits::LINK_BYTES));
    }
    let id = parameter(query, "example")?;
    let example = EXAMPLES.iter().find(|example| example.id == id);
    let unknown = || Error::new("invalid_link", "There is no example of that name.");
    Some(example.map(|example| example.problem()).ok_or_else(unknown))
}
