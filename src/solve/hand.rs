//! The iteration that a student does by hand: guess f, solve, find Re, read a new f, and repeat until it settles.

use crate::physics::friction::Method;
use crate::physics::loss::{Medium, Pipe, Wall};
use crate::units::print::plain;

/// One pipe in one trial.
#[derive(Clone, Copy, Debug)]
pub struct PipeTrial {
    pub guess: f64,
    pub reynolds: f64,
    pub roughness: f64,
    pub factor: f64,
}

#[derive(Clone, Debug)]
pub struct Trial {
    /// The unknown that the guesses give.
    pub value: f64,
    pub pipes: Vec<PipeTrial>,
}

/// The fully rough factor to three figures, or 0.02 for a smooth pipe or one whose relative roughness is not yet known.
pub fn first_guess(roughness: Option<f64>) -> f64 {
    match roughness {
        Some(roughness) if roughness > 1e-6 => {
            let factor = Method::FullyRough.factor(1.0, roughness, 64.0);
            plain(factor, 3).parse().unwrap_or(factor)
        }
        _ => 0.02,
    }
}

/// The same pipe with its friction factor held at `f`.
pub fn frozen(pipe: &Pipe, f: f64) -> Pipe {
    Pipe {
        wall: Wall::Fixed(f),
        ..*pipe
    }
}

/// What a student reads off the chart for `pipe` at `flow`.
pub fn read_chart(pipe: &Pipe, flow: f64, guess: f64, medium: &Medium) -> Option<PipeTrial> {
    let state = pipe.at(flow, medium);
    Some(PipeTrial {
        guess,
        reynolds: state.reynolds,
        roughness: pipe.relative_roughness()?,
        factor: state.factor?,
    })
}

/// Repeats `trial` until no factor changes in its fourth figure. Empty if the guesses lead nowhere.
pub fn iterate(mut guesses: Vec<f64>, trial: &dyn Fn(&[f64]) -> Option<Trial>) -> Vec<Trial> {
    let mut trials = Vec::new();
    while trials.len() < 30 {
        let Some(next) = trial(&guesses).filter(|next| next.value.is_finite()) else {
            return Vec::new();
        };
        let settled = next
            .pipes
            .iter()
            .all(|pipe| (pipe.factor / pipe.guess - 1.0).abs() < 3e-4);
        guesses = next.pipes.iter().map(|pipe| pipe.factor).collect();
        trials.push(next);
        if settled {
            return trials;
        }
    }
    Vec::new()
}
