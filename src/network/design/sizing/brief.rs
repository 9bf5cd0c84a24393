//! What a design must achieve, and with what.

use crate::network::{LinkKind, Network};
use crate::physics::section::Shape;
use crate::problem::sizes::Size;
use serde::{Deserialize, Serialize};

/// A pressure head that is short by less than this is rounding.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Serialize, Deserialize)]
pub struct Brief {
    pub sizes: Vec<Size>,
    /// The links that are to be sized. All are round pipes.
    pub pipes: Vec<usize>,
    /// The nodes that must keep a pressure, and the head that gives it.
    pub least_heads: Vec<(usize, f64)>,
    pub most_velocity: Option<f64>,
    pub seed: u64,
    /// A factor on the usual amount of work.
    pub effort: f64,
    /// The document's own sizes are to be judged, with no search.
    pub by_hand: bool,
}

/// The worst way in which a design fails.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Breach {
    Pressure {
        node: usize,
        shortfall: f64,
    },
    /// `pipe` counts along `Brief::pipes`.
    Velocity {
        pipe: usize,
        velocity: f64,
    },
    CutOff(usize),
    Unsolved,
}

impl Breach {
    /// For comparing designs that all fail.
    pub fn size(self) -> f64 {
        match self {
            Breach::Pressure { shortfall, .. } => shortfall,
            Breach::Velocity { velocity, .. } => 1e-3 * velocity,
            Breach::CutOff(_) | Breach::Unsolved => f64::INFINITY,
        }
    }
}

pub fn set_diameter(network: &mut Network, link: usize, diameter: f64) {
    if let LinkKind::Pipe {
        conduit: crate::physics::loss::Conduit::Pipe(pipe),
        ..
    } = &mut network.links[link].kind
    {
        pipe.shape = Shape::Circle { diameter };
    }
}

impl Brief {
    pub fn length(&self, network: &Network, pipe: usize) -> f64 {
        network.links[self.pipes[pipe]]
            .pipe()
            .map_or(0.0, |pipe| pipe.length)
    }

    pub fn cost(&self, network: &Network, sizes: &[usize]) -> f64 {
        let each = sizes.iter().enumerate();
        each.map(|(pipe, size)| self.length(network, pipe) * self.sizes[*size].cost)
            .sum()
    }

    /// For each pipe of the network as it is, the narrowest size that is as wide.
    pub fn own_sizes(&self, network: &Network) -> Vec<usize> {
        let size = |link: &usize| {
            let diameter = network.links[*link].diameter().unwrap_or(0.0);
            let narrower = self
                .sizes
                .partition_point(|size| size.diameter < diameter * (1.0 - 1e-4));
            narrower.min(self.sizes.len() - 1)
        };
        self.pipes.iter().map(size).collect()
    }

    /// Each node that is short of its pressure, and by what head. For one that is cut off, that is NaN.
    pub fn shortfalls(&self, heads: &[f64]) -> impl Iterator<Item = (usize, f64)> {
        let all = self
            .least_heads
            .iter()
            .map(|&(node, least)| (node, least - heads[node]));
        all.filter(|(_, shortfall)| shortfall.is_nan() || *shortfall > ROUNDING)
    }

    /// Each pipe that is too fast, and its velocity.
    pub fn too_fast(&self, network: &Network, flows: &[f64]) -> impl Iterator<Item = (usize, f64)> {
        let judged = if self.most_velocity.is_some() {
            &self.pipes[..]
        } else {
            &[]
        };
        judged.iter().enumerate().filter_map(|(pipe, &link)| {
            let velocity = flows[link].abs() / network.links[link].area()?;
            (velocity > self.most_velocity?).then_some((pipe, velocity))
        })
    }

    pub fn breach(&self, network: &Network, heads: &[f64], flows: &[f64]) -> Option<Breach> {
        let by_size = |a: &(usize, f64), b: &(usize, f64)| a.1.abs().total_cmp(&b.1.abs());
        match self.shortfalls(heads).max_by(by_size) {
            Some((node, shortfall)) if shortfall.is_nan() => Some(Breach::CutOff(node)),
            Some((node, shortfall)) => Some(Breach::Pressure { node, shortfall }),
            None => {
                let (pipe, velocity) = self.too_fast(network, flows).max_by(by_size)?;
                Some(Breach::Velocity { pipe, velocity })
            }
        }
    }
}
