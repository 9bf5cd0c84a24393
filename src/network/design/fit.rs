//! Fits a factor on each group's roughness or demand to measurements, by least squares.

use crate::error::Error;
use crate::math::least_squares::{self, Best};
use crate::network::gradient::{self, Hydraulics};
use crate::network::slips::Failure;
use crate::network::{LinkKind, Network, time};
use crate::physics::loss::{Conduit, Wall};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

/// A factor whose logarithm has a larger standard error than this is not determined. Losses depend
/// only weakly on a height of roughness, so less is asked of that.
const VAGUE: f64 = 0.3;
const VAGUE_HEIGHT: f64 = 1.0;

#[derive(Clone, Serialize, Deserialize)]
pub struct Group {
    pub name: String,
    /// Whether the members are junctions, and not pipes.
    pub is_of_demand: bool,
    /// In order.
    pub members: Vec<usize>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Measurement {
    /// Whether it is the flow in a link, and not the pressure head at a node.
    pub is_flow: bool,
    pub element: usize,
    pub time: f64,
    pub value: f64,
    /// Its standard error.
    pub error: f64,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Brief {
    pub groups: Vec<Group>,
    pub measurements: Vec<Measurement>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Doubt {
    /// The measurements hardly depend on it.
    NoEffect,
    /// A change in it can be made up by one in this other group.
    TradesWith(usize),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Estimate {
    pub factor: f64,
    /// The standard error, as a share of the factor.
    pub error: f64,
    pub doubt: Option<Doubt>,
}

#[derive(Serialize, Deserialize)]
pub struct Fitted {
    pub brief: Brief,
    /// By group.
    pub estimates: Vec<Estimate>,
    /// By measurement, as computed.
    pub before: Vec<f64>,
    pub after: Vec<f64>,
    pub sum_of_squares: f64,
    /// How many times their stated errors the measurements scatter, if they outnumber the groups.
    pub scatter: Option<f64>,
    /// At time zero.
    pub solved: Hydraulics,
}

/// The number that sets a pipe's friction.
pub fn coefficient(conduit: &mut Conduit) -> &mut f64 {
    match conduit {
        Conduit::Resistance { r, .. } => r,
        Conduit::Pipe(pipe) => match &mut pipe.wall {
            Wall::Rough(value, _)
            | Wall::Fixed(value)
            | Wall::Fanning(value)
            | Wall::HazenWilliams(value)
            | Wall::Manning(value)
            | Wall::Chezy(value) => value,
        },
    }
}

impl Group {
    pub fn scale(&self, network: &mut Network, factor: f64) {
        if self.is_of_demand {
            let demands = network.demands.iter_mut();
            for demand in
                demands.filter(|demand| self.members.binary_search(&(demand.node as usize)).is_ok())
            {
                demand.base *= factor;
            }
            return;
        }
        for &link in &self.members {
            if let LinkKind::Pipe { conduit, .. } = &mut network.links[link].kind {
                *coefficient(conduit) *= factor;
            }
        }
    }

    /// The first pipe's wall, and the mean of all their coefficients, if all are of one sort.
    pub fn wall(&self, network: &Network) -> Option<(Wall, f64)> {
        let pipe = |link: &usize| {
            network
                .links
                .get(*link)?
                .pipe()
                .filter(|_| !self.is_of_demand)
        };
        let wall = pipe(self.members.first()?)?.wall;
        let mut sum = 0.0;
        for link in &self.members {
            let pipe = *pipe(link)?;
            if std::mem::discriminant(&pipe.wall) != std::mem::discriminant(&wall) {
                return None;
            }
            sum += *coefficient(&mut Conduit::Pipe(pipe));
        }
        Some((wall, sum / self.members.len() as f64))
    }
}

/// What the network gives for each measurement. Flows and pressures hold from one solve to the next.
fn compute(network: &mut Network, measurements: &[Measurement]) -> Result<Vec<f64>, Failure> {
    network.times.duration = measurements.iter().map(|one| one.time).fold(0.0, f64::max);
    let mut values = vec![f64::NAN; measurements.len()];
    let ending = time::run(network, false, &mut |simulation| {
        for (one, value) in measurements.iter().zip(&mut values) {
            if one.time >= simulation.time() {
                *value = if one.is_flow {
                    simulation.solver.flow(one.element)
                } else {
                    simulation.solver.heads()[one.element] - network.nodes[one.element].elevation
                };
            }
        }
    })?;
    if let Some(index) = values.iter().position(|value| value.is_nan()) {
        let message = format!(
            "Measurement {} is at a node that is cut off, and has no pressure.",
            index + 1
        );
        return Err(Error::new("cut_off", message)
            .at(format!("/fit/measurements/{index}"))
            .into());
    }
    ending.failure.map_or(Ok(values), Err)
}

fn estimate(best: &Best, index: usize, scatter: f64, vague: f64) -> Estimate {
    let row = &best.covariance[index];
    let error = scatter * row[index].abs().sqrt();
    let tie = |other: &usize| row[*other].abs() / best.covariance[*other][*other].abs().sqrt();
    let others = (0..row.len()).filter(|other| *other != index);
    let doubt = match others.max_by(|a, b| tie(a).total_cmp(&tie(b))) {
        Some(other) if scatter * best.errors_alone[index] <= vague => Doubt::TradesWith(other),
        _ => Doubt::NoEffect,
    };
    Estimate {
        factor: best.values[index].exp(),
        error,
        doubt: (error > vague).then_some(doubt),
    }
}

pub fn fit(
    network: &Network,
    brief: Brief,
    progress: &mut dyn FnMut(f64),
) -> Result<Fitted, Failure> {
    let Brief {
        groups,
        measurements,
    } = &brief;
    let scaled = |logarithms: &[f64]| {
        let mut network = network.clone();
        for (group, logarithm) in groups.iter().zip(logarithms) {
            group.scale(&mut network, logarithm.exp());
        }
        network
    };
    let before = compute(&mut network.clone(), measurements)?;
    let mut trials = 0.0;
    let mut residuals = |logarithms: &[f64]| {
        trials += 1.0;
        progress(trials / (trials + 6.0 * groups.len() as f64));
        let pairs = compute(&mut scaled(logarithms), measurements)
            .ok()?
            .into_iter()
            .zip(measurements);
        Some(
            pairs
                .map(|(value, one)| (value - one.value) / one.error)
                .collect(),
        )
    };
    let Some(best) = least_squares::fit(&mut residuals, groups.len()) else {
        let message =
            "The fit did not settle. Check the measurements and their units, or fit fewer groups.";
        return Err(Error::new("not_converged", message).at("/fit").into());
    };
    let freedom = measurements.len().saturating_sub(groups.len());
    let scatter = (freedom > 0).then(|| (best.sum_of_squares / freedom as f64).sqrt());
    let estimates = groups.iter().enumerate().map(|(index, group)| {
        let is_height = matches!(group.wall(network), Some((Wall::Rough(..), _)));
        let vague = if is_height { VAGUE_HEIGHT } else { VAGUE };
        estimate(&best, index, scatter.unwrap_or(1.0).max(1.0), vague)
    });
    let mut fitted = scaled(&best.values);
    Ok(Fitted {
        estimates: estimates.collect(),
        before,
        after: compute(&mut fitted, measurements)?,
        sum_of_squares: best.sum_of_squares,
        scatter,
        solved: gradient::solve(&fitted)?,
        brief,
    })
}

impl Fitted {
    pub fn groups(&self) -> impl Iterator<Item = (&Group, &Estimate)> + Clone {
        self.brief.groups.iter().zip(&self.estimates)
    }

    pub fn apply(&self, network: &mut Network) {
        for (group, estimate) in self.groups() {
            group.scale(network, estimate.factor);
        }
    }

    pub fn results(&self, network: &Network) -> Value {
        let entry = |(group, estimate): (&Group, &Estimate)| {
            let mut results = json!({ "determined": estimate.doubt.is_none() });
            if estimate.doubt.is_none() {
                results["factor"] = estimate.factor.into();
                results["relative_error"] = estimate.error.into();
                if let Some((_, mean)) = group.wall(network) {
                    results["value"] = (mean * estimate.factor).into();
                }
            }
            (group.name.clone(), results)
        };
        json!({
            "groups": Map::from_iter(self.groups().map(entry)),
            "computed": self.after,
            "sum_of_squares": self.sum_of_squares,
        })
    }
}
