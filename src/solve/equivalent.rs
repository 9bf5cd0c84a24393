//! Sizes the one pipe that loses a given head at a given flow.

use crate::math::root;
use crate::physics::loss::{Medium, Pipe};
use crate::physics::section::Shape;
use crate::problem::equivalent::{Chosen, Equivalent};
use serde_json::{Value, json};

impl Equivalent {
    /// `None` if nothing flows or nothing is lost, since any pipe would then do.
    pub fn sized(&self, flow: f64, loss: f64, medium: &Medium) -> Option<Pipe> {
        if flow * loss <= 0.0 {
            return None;
        }
        let pipe =
            |length: f64, diameter: f64| Pipe::bare(length, Shape::Circle { diameter }, self.wall);
        let ratio = |pipe: Pipe| loss / pipe.law(medium).loss(flow);
        let sized = match self.chosen {
            Chosen::Diameter(diameter) => pipe(ratio(pipe(1.0, diameter)), diameter),
            Chosen::Length(length) => {
                let spare = |log: f64| ratio(pipe(length, log.exp())).ln();
                pipe(length, root::rising(&spare, -1.0, 0.5)?.exp())
            }
        };
        // No length of a pipe that has no friction loses anything.
        sized.length.is_finite().then_some(sized)
    }
}

pub fn results(pipe: &Pipe) -> Value {
    json!({ "length": pipe.length, "diameter": pipe.diameter() })
}
