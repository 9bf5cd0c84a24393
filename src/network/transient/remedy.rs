//! The least vessel, tank, flywheel or closure time that keeps the pressures within their limits.

use super::brief::{Brief, Event, Movement, Remedy, Store, Vessel};
use super::record::Record;
use crate::error::Result;
use crate::network::Network;
use crate::network::gradient::Hydraulics;
use crate::physics::section::circle_area;

/// The search ends when the sizes that fail and that serve are within this ratio.
const CLOSE_ENOUGH: f64 = 1.02;
const MOST_RUNS: f64 = 16.0;

impl Remedy {
    /// The least and the greatest size that are tried. A closure must end within the run.
    pub fn range(self, brief: &Brief) -> (f64, f64) {
        match self {
            Remedy::AirVessel => (1e-3, 1e3),
            Remedy::SurgeTank => (0.05, 50.0),
            Remedy::Flywheel => (0.01, 1e4),
            Remedy::ClosureTime => (brief.duration / 1000.0, brief.duration / 2.0),
        }
    }
}

impl Brief {
    pub fn is_met_by(&self, record: &Record) -> bool {
        record.boiled.is_none()
            && self.most.is_none_or(|most| record.highest.0 <= most)
            && self.least.is_none_or(|least| record.lowest.0 >= least)
    }

    /// A vessel or a tank keeps the throttle of any that stood there.
    pub fn with_remedy(&self, remedy: Remedy, node: usize, size: f64) -> Brief {
        let mut brief = self.clone();
        for event in &mut brief.events {
            match (remedy, event) {
                (Remedy::Flywheel, Event::Pump(_, trip)) => trip.inertia = size,
                (Remedy::ClosureTime, Event::Valve(_, Movement::Closure { time, .. })) => {
                    *time = size
                }
                _ => {}
            }
        }
        let own = brief.stores.iter().position(|store| store.node == node);
        let vessel = match (remedy, own.map(|own| brief.stores[own].vessel)) {
            (Remedy::AirVessel, Some(Vessel::Air { exponent, .. })) => Vessel::Air {
                volume: size,
                exponent,
            },
            (Remedy::AirVessel, _) => Vessel::Air {
                volume: size,
                exponent: 1.2,
            },
            (Remedy::SurgeTank, _) => Vessel::Open {
                area: circle_area(size),
            },
            _ => return brief,
        };
        match own {
            Some(own) => brief.stores[own].vessel = vessel,
            None => brief.stores.push(Store {
                node,
                vessel,
                throttle_in: 0.0,
                throttle_out: 0.0,
            }),
        }
        brief
    }
}

/// By bisection on the logarithm of the size. `None` if even the greatest fails.
pub fn least_size(
    network: &Network,
    brief: &Brief,
    steady: &Hydraulics,
    (remedy, node): (Remedy, usize),
    progress: &mut dyn FnMut(f64),
) -> Result<Option<f64>> {
    let mut runs = 0.0;
    let mut serves = |size: f64| -> Result<bool> {
        let tell = &mut |share: f64| progress((runs + share) / MOST_RUNS);
        let record = Record::of(
            network,
            &brief.with_remedy(remedy, node, size),
            steady,
            tell,
        )?;
        runs += 1.0;
        Ok(brief.is_met_by(&record))
    };
    let (mut failing, mut serving) = remedy.range(brief);
    if !serves(serving)? {
        return Ok(None);
    }
    while serving > CLOSE_ENOUGH * failing {
        let middle = (failing * serving).sqrt();
        if serves(middle)? {
            serving = middle
        } else {
            failing = middle
        }
    }
    Ok(Some(serving))
}
