//! Finds diameters that look as if they were typed in the wrong unit.

use super::{Network, Status};
use crate::error::Error;
use crate::math::order::Order;
use crate::physics::loss::Pipe;
use crate::units::{System, Units};

/// No network draws its pressure head down this far, m.
const ABSURD_HEAD: f64 = -1000.0;
/// A bore under this, m, is no slip: it is how design models hold a pipe that is not yet built.
const PLACEHOLDER: f64 = 1.1e-5;
/// No pipe in a network is narrower than this, m, unless it is a short capillary.
pub const NARROWEST: f64 = 3e-3;

/// What the answer, or the attempt at one, has to say.
#[derive(Clone, Copy)]
pub struct Symptoms {
    pub lowest_pressure_head: f64,
    /// The highest velocity, if the flows are known.
    pub fastest: Option<f64>,
    /// Most of the demand goes unmet for want of pressure.
    pub starved: bool,
}

impl Symptoms {
    fn is_absurd(self) -> bool {
        self.starved
            || self.lowest_pressure_head < ABSURD_HEAD
            || self.fastest.is_some_and(|speed| speed > 100.0)
    }
}

/// Some pipes, and the size of the first.
#[derive(Clone, Debug)]
pub struct Pipes {
    pub first: usize,
    pub diameter: f64,
    pub ids: Vec<String>,
    /// The units in which their diameters were typed.
    pub typed_in: System,
}

impl Pipes {
    fn of(network: &Network, links: &[usize]) -> Option<Pipes> {
        let first = *links.first()?;
        Some(Pipes {
            first,
            diameter: network.links[first].diameter()?,
            ids: links
                .iter()
                .map(|link| network.link_id(*link).into())
                .collect(),
            typed_in: match &network.origin {
                Some(origin) => origin.flow.system,
                None => network.units.system,
            },
        })
    }

    fn matching(network: &Network, test: impl Fn(usize, &Pipe) -> bool) -> Option<Pipes> {
        let mut links = Vec::new();
        for (link, pipe) in pipes(network) {
            if test(link, pipe) {
                links.push(link);
            }
        }
        Pipes::of(network, &links)
    }

    /// The place in the document of the first one's diameter.
    pub fn path(&self) -> String {
        format!("/links/{}/diameter", self.first)
    }
}

#[derive(Clone, Debug)]
pub enum Slip {
    /// All the diameters are too small, as this pipe of middle size shows.
    AllNarrow(Pipes),
    /// Or too large.
    AllWide(Pipes),
    SomeNarrow(Pipes),
    /// The lowest pressure head is absurd, though no diameter is.
    AbsurdHead(f64),
}

impl Slip {
    pub fn path(&self) -> String {
        match self {
            Slip::AllNarrow(pipes) | Slip::AllWide(pipes) | Slip::SomeNarrow(pipes) => pipes.path(),
            Slip::AbsurdHead(_) => "/links".into(),
        }
    }
}

/// Why a network has no answer, with any slip that may lie behind it.
#[derive(Clone, Debug)]
pub struct Failure {
    pub error: Box<Error>,
    pub slip: Option<Slip>,
    /// The units in which to word the slip.
    pub units: Box<Units>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure {
            error: Box::new(error),
            slip: None,
            units: Box::default(),
        }
    }
}

impl Failure {
    /// Pumps and valves cannot be expected to settle among absurd heads, so a slip that accounts for
    /// the failure is blamed in their place.
    pub fn diagnosed(network: &Network, error: Error, lowest_pressure_head: f64) -> Failure {
        let symptoms = Symptoms {
            lowest_pressure_head,
            fastest: None,
            starved: false,
        };
        let slip = find(network, symptoms);
        let error = match &slip {
            None | Some(Slip::AbsurdHead(_)) => error,
            Some(Slip::SomeNarrow(_)) if !symptoms.is_absurd() => error,
            Some(slip) => Error::new("not_converged", "The flows did not settle.").at(slip.path()),
        };
        Failure {
            error: Box::new(error),
            slip,
            units: Box::new(network.units),
        }
    }
}

/// The likeliest slip, if there is a sign of one.
pub fn find(network: &Network, symptoms: Symptoms) -> Option<Slip> {
    if let Some(slip) = in_all_diameters(network, symptoms) {
        return Some(slip);
    }
    let has_slipped = |link: usize, pipe: &Pipe| {
        is_too_narrow(pipe)
            && pipe.diameter() > PLACEHOLDER
            && network.links[link].status != Status::Closed
    };
    if let Some(pipes) = Pipes::matching(network, has_slipped) {
        return Some(Slip::SomeNarrow(pipes));
    }
    let lowest = symptoms.lowest_pressure_head;
    (lowest < ABSURD_HEAD && !network.setting.fluid.is_gas()).then_some(Slip::AbsurdHead(lowest))
}

/// Pipes too fine to carry anything.
pub fn placeholders(network: &Network) -> Option<Pipes> {
    Pipes::matching(network, |_, pipe| {
        pipe.diameter() <= PLACEHOLDER && is_too_narrow(pipe)
    })
}

/// The lowest of the junctions' pressure heads, and no more than zero.
pub fn lowest_pressure_head(network: &Network, head: impl Fn(usize) -> Option<f64>) -> f64 {
    let mut lowest = 0.0;
    for (index, node) in network.nodes.iter().enumerate() {
        if node.is_junction()
            && let Some(head) = head(index)
        {
            lowest = f64::min(lowest, head - node.elevation);
        }
    }
    lowest
}

fn pipes(network: &Network) -> impl Iterator<Item = (usize, &Pipe)> {
    let links = network.links.iter().enumerate();
    links.filter_map(|(index, link)| Some((index, link.pipe()?)))
}

fn is_too_narrow(pipe: &Pipe) -> bool {
    pipe.diameter() < NARROWEST && pipe.length > 5000.0 * pipe.diameter()
}

/// A slip in all the diameters, judged by the pipe of middle size.
fn in_all_diameters(network: &Network, symptoms: Symptoms) -> Option<Slip> {
    let absurd = symptoms.is_absurd();
    let mut built: Vec<_> = pipes(network)
        .filter(|(_, pipe)| pipe.diameter() > PLACEHOLDER)
        .collect();
    let odd = built
        .iter()
        .filter(|(_, pipe)| is_too_narrow(pipe) || pipe.diameter() > 2.0)
        .count();
    if built.len() < 2 || (!absurd && 2 * odd < built.len()) {
        return None;
    }
    built.order_by(|(_, a), (_, b)| a.diameter().total_cmp(&b.diameter()));
    let (link, middle) = built[built.len() / 2];
    let diameter = middle.diameter();
    let stagnant = symptoms
        .fastest
        .is_some_and(|speed| speed > 0.0 && speed < 0.02);
    let widest = if network.origin.is_some() { 5.0 } else { 20.0 };
    let typical = Pipes::of(network, &[link])?;
    if is_too_narrow(middle) || (absurd && diameter < 0.04 && !network.setting.fluid.is_gas()) {
        Some(Slip::AllNarrow(typical))
    } else if diameter > widest || (diameter > 2.0 && stagnant) {
        Some(Slip::AllWide(typical))
    } else {
        None
    }
}
