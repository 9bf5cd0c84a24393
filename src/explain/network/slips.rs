//! The words that name a slip of units.

use crate::error::Error;
use crate::network::slips::{Failure, NARROWEST, Pipes, Slip};
use crate::units::{Dim, INCH, System, Units};
use crate::words::{self, excerpt};
use crate::working::Warning;

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        added_to(*failure.error, failure.slip, *failure.units)
    }
}

pub fn added_to(mut error: Error, slip: Option<Slip>, units: Units) -> Error {
    if let Some(slip) = slip {
        error.message = format!("{} {}", error.message, message(&slip, units));
    }
    error
}

pub fn warning(slip: &Slip, units: Units) -> Warning {
    Warning::new("unit_slip", &slip.path(), message(slip, units))
}

pub fn placeholders(pipes: &Pipes, units: Units) -> Warning {
    let advice = "Unless it stands for a pipe that is not yet built, correct its diameter.";
    Warning::new(
        "out_of_range",
        &pipes.path(),
        about_narrow_pipes(pipes, advice, units),
    )
}

fn message(slip: &Slip, units: Units) -> String {
    match slip {
        Slip::AllNarrow(typical) => format!(
            "A typical pipe here is {} across, far too narrow for this network. \
             Were the diameters typed {}?",
            units.brief(typical.diameter, Dim::Diameter),
            larger_unit(typical)
        ),
        Slip::AllWide(typical) => {
            let in_inches = typical.diameter < 30.0 && typical.typed_in == System::Us;
            format!(
                "A typical pipe here is {} across, far too wide for this network. \
                 Were the diameters typed in millimetres, and read in {}?",
                units.brief(typical.diameter, Dim::Diameter),
                if in_inches { "inches" } else { "a larger unit" }
            )
        }
        Slip::SomeNarrow(pipes) => {
            let question = format!("Was its diameter typed {}?", larger_unit(pipes));
            about_narrow_pipes(pipes, &question, units)
        }
        Slip::AbsurdHead(head) => format!(
            "The pressure head falls to {}, which no real network comes near. \
             Check the units of the demands, and of the diameters and lengths or the resistances.",
            units.length(*head)
        ),
    }
}

/// The unit that a diameter which is too small was likely meant in.
fn larger_unit(pipes: &Pipes) -> &'static str {
    match pipes.typed_in {
        System::Si if pipes.diameter < NARROWEST => "in metres, where millimetres are expected",
        System::Si => "in inches or centimetres, where millimetres are expected",
        System::Us if pipes.diameter < 0.4 * INCH => "in metres or feet, where inches are expected",
        System::Us => "in feet, where inches are expected",
    }
}

/// The first pipe by name and size, then `advice`, then the rest by name.
fn about_narrow_pipes(pipes: &Pipes, advice: &str, units: Units) -> String {
    let mut ids = pipes.ids.iter().map(|id| excerpt(id));
    let first = ids.next().unwrap_or_default();
    let size = units.brief(pipes.diameter, Dim::Diameter);
    let mut message = format!("Pipe {first} is only {size} across. {advice}");
    if pipes.ids.len() > 1 {
        message += &format!(" The same goes for {}.", words::list(ids, "and"));
    }
    message
}
