//! What to change when a slow change cannot be followed to its goal.

use crate::error::Error;
use crate::problem::unsteady::Goal;
use crate::solve::unsteady::{Fading, Failure};
use crate::units::{Dim, Units};

pub fn error(failure: Failure, units: Units) -> Error {
    let (path, message): (&str, String) = match failure {
        Failure::DrawOff => ("/unsteady", "A change with time cannot be followed in a line with draw-off. Remove one or the other.".into()),
        Failure::NoColumn => ("/unsteady/initial_flow", "With no length of pipe there is no column to start or stop. Add a pipe, or leave out the initial flow.".into()),
        Failure::NoPump => ("/unsteady/power_fails", "There is no pump to lose its power. Add one, or give the initial flow instead.".into()),
        Failure::Backward(barrier) => ("/unsteady/initial_flow", format!("The flow cannot start backward through {barrier}.")),
        Failure::Unstable => ("/unsteady", "The pump reaches the top of its curve on the way, and its flow is then no longer steady. Stop sooner.".into()),
        Failure::Overflow => ("/unsteady", "The head in the line grows without bound on the way, as that of a pump of fixed power does at rest. Check the sizes, or give the pump a curve.".into()),
        Failure::NeverReached { goal, range } => return at_goal(goal, never_reached(goal, range, units)),
        Failure::Endless { goal, nearly, cause } => return at_goal(goal, endless(goal, nearly, cause, units)),
        Failure::TooLong(time) => {
            let time = units.brief(time, Dim::Time);
            let message = format!(
                "This change is too long to follow beyond {time} with the column's inertia, which matters little by then. Leave out the initial flow, or stop sooner."
            );
            return Error::too_large(message).at("/unsteady/initial_flow");
        }
    };
    Error::no_solution(message).at(path)
}

fn at_goal(goal: Goal, message: String) -> Error {
    Error::no_solution(message).at(format!("/unsteady/{}", goal.field().key))
}

fn watched(goal: Goal) -> (&'static str, Dim) {
    match goal {
        Goal::FromLevel(_) | Goal::ToLevel(_) => ("level", Dim::Length),
        Goal::Flow(_) | Goal::Share(_) => ("flow", Dim::Flow),
        Goal::Time(_) => ("time", Dim::Time),
    }
}

fn endless(goal: Goal, nearly: Option<f64>, cause: Fading, units: Units) -> String {
    let (name, _) = watched(goal);
    let reason = match cause {
        Fading::TurnsLaminar => "near the end the flow turns laminar, and dies away with its head",
        Fading::Laminar => "a laminar flow dies away with its head",
        Fading::Column => "the nearer it comes, the less head is left to change the flow",
    };
    let mut message =
        format!("The {name} comes ever closer to this, but never reaches it: {reason}.");
    if let Some(time) = nearly {
        let time = units.show(time, Dim::Time);
        message += &format!(" It goes 99 % of the way in {time}.");
    }
    message += match cause {
        Fading::TurnsLaminar => {
            " Give a fixed friction factor, as textbooks do, or stop a little short."
        }
        _ => " Stop a little short.",
    };
    message
}

fn never_reached(goal: Goal, (low, high): (f64, f64), units: Units) -> String {
    let (name, dim) = watched(goal);
    if low == high {
        return format!(
            "The {name} never changes: it stays at {}.",
            units.show(low, dim)
        );
    }
    // A march ends just short of rest, which would print as a tiny number in place of zero.
    let tidy = |value: f64| {
        if value.abs() < 1e-6 * (high - low) {
            0.0
        } else {
            value
        }
    };
    let [low, high] = [low, high].map(|value| units.show(tidy(value), dim));
    format!(
        "The {name} never comes to this: it only moves between {low} and {high}. Choose a {name} between them."
    )
}
