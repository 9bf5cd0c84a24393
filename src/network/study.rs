//! The studies of a network that have a brief, which the document gives, and an outcome.

use super::design::{closures, fire, fit, sizing};
use super::gradient::Hydraulics;
use super::slips::Failure;
use super::{Network, Solution, transient};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::rc::Rc;

#[derive(Clone, Serialize, Deserialize)]
pub enum Brief {
    Sizing(sizing::Brief),
    Fire(fire::Brief),
    Closures(closures::Brief),
    Fit(fit::Brief),
    Transient(transient::Brief),
}

#[derive(Serialize, Deserialize)]
pub enum Outcome {
    Sizing(sizing::Design),
    Fire(fire::Survey),
    Closures(closures::Survey),
    Fit(fit::Fitted),
    Transient(Box<transient::Surge>),
}

impl Brief {
    /// `listener` is told the share that is done, and any outcome that is the best so far.
    pub fn run(
        self,
        network: &Network,
        listener: &mut dyn FnMut(f64, Option<Outcome>),
    ) -> Result<Outcome, Failure> {
        let progress = &mut |share| listener(share, None);
        Ok(match self {
            Brief::Fire(brief) => Outcome::Fire(fire::survey(network, brief, progress)?),
            Brief::Closures(brief) => {
                Outcome::Closures(closures::survey(network, brief, progress)?)
            }
            Brief::Fit(brief) => Outcome::Fit(fit::fit(network, brief, progress)?),
            Brief::Transient(brief) => {
                Outcome::Transient(Box::new(transient::run(network, brief, progress)?))
            }
            Brief::Sizing(brief) => {
                let watcher =
                    &mut |share, design: Option<_>| listener(share, design.map(Outcome::Sizing));
                Outcome::Sizing(sizing::design(network, &brief, watcher)?)
            }
        })
    }
}

/// An outcome, and the network as the document has it.
pub struct Studied {
    pub network: Rc<Network>,
    pub outcome: Outcome,
}

impl Studied {
    pub fn frame_at(&self, time: f64) -> usize {
        match &self.outcome {
            Outcome::Transient(surge) => surge.frame_at(time),
            _ => 0,
        }
    }

    pub fn results(&self) -> Value {
        match &self.outcome {
            Outcome::Sizing(design) => design.results(&self.network),
            Outcome::Fire(survey) => survey.results(&self.network),
            Outcome::Closures(survey) => survey.results(&self.network),
            Outcome::Fit(fitted) => fitted.results(&self.network),
            Outcome::Transient(surge) => surge.results(&self.network),
        }
    }

    /// The network as the study would change it, solved; or as it is at one `frame` of a transient.
    pub fn solution(&self, frame: usize) -> Option<Solution> {
        if let Outcome::Transient(surge) = &self.outcome {
            return Some(Solution::at_moment(
                self.network.clone(),
                surge.hydraulics(frame)?,
                Vec::new(),
            ));
        }
        let mut network = Network::clone(&self.network);
        let solved: &Hydraulics = match &self.outcome {
            Outcome::Sizing(design) if !design.brief.by_hand => {
                design.apply(&mut network);
                &design.solved
            }
            Outcome::Fit(fitted) => {
                fitted.apply(&mut network);
                &fitted.solved
            }
            _ => return None,
        };
        Some(Solution::at_moment(
            Rc::new(network),
            solved.clone(),
            Vec::new(),
        ))
    }
}
