//! A problem made ready for practice.

use crate::error::{Error, Result};
use crate::problem::{Kind, Problem};
use crate::solve::Solution;
use crate::study::examples::wording::Wording;
use crate::study::variant::variant;
use crate::study::{examples, practice};
use crate::ui::state::{route, size};
use crate::units::Units;
use crate::working::Reading;
use leptos::prelude::{LocalStorage, StoredValue};

pub type SharedExercise = StoredValue<Exercise, LocalStorage>;

pub struct Exercise {
    pub kind: Kind,
    /// The numbers are new, and the statement is somebody's own, written for the old ones.
    pub has_old_statement: bool,
    pub problem: Problem,
    pub solution: Solution,
    /// What the student is to find.
    pub asked: Reading,
}

impl Exercise {
    pub fn from_query(query: &str) -> Result<Exercise> {
        let seed = route::parameter(query, "seed").and_then(|seed| seed.parse().ok());
        let seed = seed.unwrap_or(0);
        let original = match route::problem_in(query) {
            Some(linked) => linked?,
            None => examples::first(Kind::Pipe),
        };
        let kind = original.kind()?;
        if size::is_large(&original.0) {
            return Err(Error::too_large(
                "This problem is too large to work by hand.",
            ));
        }
        let wording = Wording::of(&original);
        let mut problem = variant(&original, seed);
        if seed != 0 {
            problem.apply(wording.withdraw(&problem));
        }
        let solution = Solution::of(&problem)?;
        if let Some(failure) = solution.failure() {
            return Err(failure);
        }
        let Some(asked) = practice::question(&solution) else {
            return Err(Error::no_solution("There is nothing in it to find."));
        };
        Ok(Exercise {
            kind,
            has_old_statement: wording.is_in_doubt(&problem),
            problem,
            solution,
            asked,
        })
    }

    pub fn units(&self) -> Units {
        self.problem.units()
    }
}
