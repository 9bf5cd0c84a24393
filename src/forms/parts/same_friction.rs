//! A pipe's present friction, said in another way.

use super::solved::SolvedPipe;
use crate::physics::friction::TURBULENT_LIMIT;
use crate::physics::loss::{HAZEN_EXPONENT, Pipe, Wall};
use crate::problem::field::Field;

impl SolvedPipe {
    /// The SI value of `field` with which the pipe would lose the same head at the same flow.
    pub fn friction_as(&self, field: &Field) -> Option<f64> {
        let value = match field.key {
            "roughness" => return self.roughness(),
            "relative_roughness" => return Some(self.roughness()? / self.pipe.diameter()),
            "friction_factor" => return self.factor(),
            "fanning_factor" => return Some(self.factor()? / 4.0),
            "hazen_williams" => self.coefficient(Wall::HazenWilliams(1.0), -HAZEN_EXPONENT)?,
            "manning" => self.coefficient(Wall::Manning(1.0), 2.0)?,
            "chezy" => self.coefficient(Wall::Chezy(1.0), -2.0)?,
            _ => {
                let flow = self.flow.abs();
                self.pipe.at(flow, &self.medium).loss() / flow.powf(self.exponent())
            }
        };
        value.is_normal().then_some(value)
    }

    /// The n of h = r Qⁿ that suits its wall.
    pub fn exponent(&self) -> f64 {
        match self.pipe.wall {
            Wall::HazenWilliams(_) => HAZEN_EXPONENT,
            _ => 2.0,
        }
    }

    /// For a law whose f goes as its coefficient to this `power`. `unit_wall` has a coefficient of 1.
    fn coefficient(&self, unit_wall: Wall, power: f64) -> Option<f64> {
        let pipe = Pipe {
            wall: unit_wall,
            ..self.pipe
        };
        let unit_factor = pipe.at(self.flow, &self.medium).factor?;
        Some((self.factor()? / unit_factor).powf(1.0 / power))
    }

    /// Its own, or else the one that Colebrook's equation gives. No wall is smoother than smooth.
    fn roughness(&self) -> Option<f64> {
        if let Wall::Rough(height, _) = self.pipe.wall {
            return Some(height);
        }
        let state = self.pipe.at(self.flow, &self.medium);
        let root = state
            .factor
            .filter(|_| state.reynolds > TURBULENT_LIMIT)?
            .sqrt();
        let relative = 3.7 * (10f64.powf(-0.5 / root) - 2.51 / (state.reynolds * root));
        Some(relative.max(0.0) * self.pipe.diameter())
    }
}
