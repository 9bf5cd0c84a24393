//! The speed of a pressure wave in a pipe.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct PipeWall {
    pub thickness: f64,
    pub modulus: f64,
    pub restraint: f64,
    pub allowable_stress: Option<f64>,
}

impl PipeWall {
    /// How much the wall gives, over how much a liquid of this bulk modulus does.
    pub fn stretch(&self, bulk_modulus: f64, diameter: f64) -> f64 {
        self.restraint * bulk_modulus * diameter / (self.modulus * self.thickness)
    }
}

/// Korteweg's formula. A rigid pipe has no `stretch`.
pub fn wave_speed(bulk_modulus: f64, density: f64, stretch: f64) -> f64 {
    (bulk_modulus / density / (1.0 + stretch)).sqrt()
}
