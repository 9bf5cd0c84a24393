//! The least vessel, tank, flywheel or closure time that keeps the pressures within their limits.

use super::brief::{Brief, Event, Movement, Remedy, Store, Vessel};
use super::record::Record;
use crate::error::{Error, Result};
use crate::network::Network;
use crate::network::gradient::Hydraulics;
use crate::physics::section::circle_area;
use crate::units::Dim;

/// The search ends when the sizes that fail and that serve are within this ratio.
const CLOSE_ENOUGH: f64 = 1.02;
const MOST_DOUBLINGS: usize = 3;
/// A run of more points times steps is not lengthened, since a search repeats it many times.
const MOST_WORK_DOUBLED: f64 = 2e8;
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

/// No protection changes the steady flow, so that must be within the limits already.
fn check_steady(network: &Network, brief: &Brief, steady: &Hydraulics) -> Result<()> {
    for link in network.links.iter().filter(|link| link.is_pipe()) {
        for node in link.nodes() {
            let head = steady.heads[node] - network.nodes[node].elevation;
            let key = match (brief.least, brief.most) {
                (Some(least), _) if head < least => "min_pressure",
                (_, Some(most)) if head > most => "max_pressure",
                _ => continue,
            };
            let message = format!(
                "In steady flow the pressure at {} is {}, which is already beyond this limit. No protection can mend that.",
                network.node_name(node),
                network
                    .units
                    .show(head * network.setting.weight(), Dim::Pressure)
            );
            return Err(Error::new("no_solution", message).at(format!("/transient/{key}")));
        }
    }
    Ok(())
}

/// `None` if even the greatest fails. A size could serve only because the run ends before its swing
/// has turned, so the `brief` is lengthened until it has.
pub fn least_size(
    network: &Network,
    brief: &mut Brief,
    steady: &Hydraulics,
    (remedy, node): (Remedy, usize),
    progress: &mut dyn FnMut(f64),
) -> Result<Option<f64>> {
    check_steady(network, brief, steady)?;
    let mut size = bisect(network, brief, steady, (remedy, node), progress)?;
    for _ in 0..MOST_DOUBLINGS {
        let Some(found) = size else { break };
        let remedied = brief.with_remedy(remedy, node, found);
        let record = Record::of(network, &remedied, steady, progress)?;
        let is_long = record.points as f64 * record.grid.steps as f64 > MOST_WORK_DOUBLED;
        if is_long || record.unfinished_swing(&remedied, steady).is_none() {
            break;
        }
        let longer = Brief {
            duration: 2.0 * brief.duration,
            ..brief.clone()
        };
        // A run that is too long to make leaves the warning to say so.
        let Ok(found) = bisect(network, &longer, steady, (remedy, node), progress) else {
            break;
        };
        (*brief, size) = (longer, found);
    }
    Ok(size)
}

/// On the logarithm of the size.
fn bisect(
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
