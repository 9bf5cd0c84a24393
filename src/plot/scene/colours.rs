//! Colours a network's nodes and links by their values, in bands that run from low to high.

use crate::explain::network::tracked;
use crate::math::largest;
use crate::math::order::Order;
use crate::network::{Link, Network, Solution};
use crate::units::print::{Scale, rounded};
use crate::units::{Dim, Units};

pub const BANDS: usize = 5;
/// About this many values are looked at to choose the limits.
const SAMPLE: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Pressure,
    Head,
    Velocity,
    Loss,
    Flow,
    Quality,
}

impl Measure {
    pub const ALL: [(&str, Measure); 6] = [
        ("Pressure", Measure::Pressure),
        ("Head", Measure::Head),
        ("Velocity", Measure::Velocity),
        ("Head loss", Measure::Loss),
        ("Flow", Measure::Flow),
        ("Quality", Measure::Quality),
    ];

    /// With no density, pressures are heads.
    fn name_and_dim(self, network: &Network) -> (String, Dim) {
        let (name, _) = Measure::ALL[self as usize];
        let (name, dim) = match self {
            Measure::Pressure if network.setting.has_density() => (name, Dim::Pressure),
            Measure::Pressure => ("Pressure head", Dim::Length),
            Measure::Head | Measure::Loss => (name, Dim::Length),
            Measure::Velocity => (name, Dim::Velocity),
            Measure::Flow => (name, Dim::Flow),
            Measure::Quality => return tracked(network).unwrap_or((name.into(), Dim::Number)),
        };
        (name.into(), dim)
    }

    fn is_at_nodes(self) -> bool {
        matches!(self, Measure::Pressure | Measure::Head | Measure::Quality)
    }

    /// `index` is of a node or of a link, whichever the measure is of.
    fn value(self, solution: &Solution, index: usize) -> Option<f64> {
        match self {
            Measure::Pressure if !solution.network.nodes[index].is_junction() => None,
            Measure::Pressure => solution.pressure(index).or(solution.pressure_head(index)),
            Measure::Head => solution.head(index),
            Measure::Velocity => solution.velocity(index).map(f64::abs),
            Measure::Loss => Some(solution.loss(index).abs()),
            Measure::Flow => Some(solution.flows()[index].abs()),
            Measure::Quality => solution.quality.get(index).copied(),
        }
    }

    fn values(self, solution: &Solution) -> Vec<Option<f64>> {
        let network = &solution.network;
        let count = if self.is_at_nodes() {
            network.nodes.len()
        } else {
            network.links.len()
        };
        (0..count)
            .map(|index| self.value(solution, index))
            .collect()
    }

    /// A key that suits all of these moments of a network.
    pub fn key(self, network: &Network, moments: &[&Solution], units: Units) -> Key {
        let values = Vec::from_iter(moments.iter().flat_map(|moment| self.values(moment)));
        let (name, dim) = self.name_and_dim(network);
        let scale = units.scale(dim, largest(values.iter().flatten().copied()));
        if self.is_at_nodes() {
            Key::even(name, scale, &values)
        } else {
            Key::spreading(name, scale, &values)
        }
    }
}

/// What the bands stand for. One key can serve many moments, so that their colours compare.
#[derive(Clone, PartialEq)]
pub struct Key {
    pub name: String,
    pub scale: Scale,
    /// The values that part the bands, rising, in the scale's unit. There are fewer than `BANDS`.
    pub limits: Vec<f64>,
}

impl Key {
    /// Equal steps of a round size, across all but the farthest values.
    pub fn even(name: String, scale: Scale, values: &[Option<f64>]) -> Key {
        let sample = sorted_sample(values, scale);
        let mut limits = Vec::new();
        if let (Some(low), Some(high)) = (quantile(&sample, 0.03), quantile(&sample, 0.97))
            && high - low > 1e-6 * high.abs().max(low.abs())
        {
            let step = nearest_round((high - low) / BANDS as f64);
            let centred = f64::midpoint(low, high) / step - (BANDS - 2) as f64 / 2.0;
            // A band that no value reaches is better at the top than below the lowest.
            let first = centred.round().max((low / step).floor() + 1.0);
            limits.extend((0..BANDS - 1).map(|place| (first + place as f64) * step));
        }
        Key {
            name,
            scale,
            limits,
        }
    }

    /// Steps of 1, 2 and 5, for sizes that spread over powers of ten.
    pub fn spreading(name: String, scale: Scale, values: &[Option<f64>]) -> Key {
        let mut sample = sorted_sample(values, scale);
        let top = largest(sample.iter().copied());
        sample.retain(|value| *value > 1e-6 * top);
        let shares = [0.25, 0.5, 0.75, 0.93];
        let quantiles = shares
            .into_iter()
            .filter_map(|share| quantile(&sample, share));
        let mut limits = Vec::from_iter(quantiles.map(nearest_round));
        limits.dedup();
        Key {
            name,
            scale,
            limits,
        }
    }

    /// The band of the values above this many limits. Few bands still span all the colours.
    pub fn band_above(&self, limits: usize) -> usize {
        let top = BANDS - 1;
        (limits * top)
            .checked_div(self.limits.len())
            .unwrap_or(top / 2)
    }

    fn band(&self, value: Option<f64>) -> u8 {
        let Some(value) = value.map(|value| self.scale.unit.express(value)) else {
            return BANDS as u8;
        };
        self.band_above(self.limits.partition_point(|limit| *limit <= value)) as u8
    }

    /// With as many figures as it takes to tell a limit from the next.
    pub fn limit_text(&self, index: usize) -> Option<String> {
        Some(rounded(*self.limits.get(index)?, 8, true))
    }
}

/// A band of colour for each node and link; `BANDS` for one that has no value.
pub struct Colours {
    pub key: Key,
    pub nodes: Vec<u8>,
    pub links: Vec<u8>,
}

impl Colours {
    /// By one of a solution's results.
    pub fn new(solution: &Solution, measure: Measure, key: Key) -> Colours {
        let values = measure.values(solution);
        if measure.is_at_nodes() {
            Colours::of_nodes(&solution.network, &values, key)
        } else {
            Colours::of_links(&solution.network, &values, key)
        }
    }

    /// By a value in SI at each node. A link takes the mean of its ends.
    pub fn of_nodes(network: &Network, values: &[Option<f64>], key: Key) -> Colours {
        let mean = |link: &Link| {
            let [from, to] = link.nodes().map(|node| values[node]);
            Some(f64::midpoint(from.or(to)?, to.or(from)?))
        };
        Colours {
            nodes: values.iter().map(|value| key.band(*value)).collect(),
            links: network
                .links
                .iter()
                .map(|link| key.band(mean(link)))
                .collect(),
            key,
        }
    }

    /// By a value in SI along each link.
    pub fn of_links(network: &Network, values: &[Option<f64>], key: Key) -> Colours {
        Colours {
            nodes: vec![BANDS as u8; network.nodes.len()],
            links: values.iter().map(|value| key.band(*value)).collect(),
            key,
        }
    }
}

fn sorted_sample(values: &[Option<f64>], scale: Scale) -> Vec<f64> {
    let some = values.iter().step_by(values.len() / SAMPLE + 1).flatten();
    let mut sample = Vec::from_iter(some.map(|value| scale.unit.express(*value)));
    sample.order_by(f64::total_cmp);
    sample
}

fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    sorted.get((share * sorted.len() as f64) as usize).copied()
}

/// 1, 2 or 5 times a power of ten.
pub fn nearest_round(size: f64) -> f64 {
    let power = 10f64.powf(size.log10().floor());
    let digit = match size / power {
        ..1.5 => 1.0,
        ..3.5 => 2.0,
        ..7.5 => 5.0,
        _ => 10.0,
    };
    digit * power
}
