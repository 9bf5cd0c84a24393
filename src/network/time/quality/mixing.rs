//! The four ways in which a tank mixes what it receives.

use super::parcels::{End, Load, Parcel, Parcels};
use super::reactions::Rate;
use crate::network::{Mixing, Network, Tank};

pub struct Vessel {
    mixing: Mixing,
    most: f64,
    pub rate: Rate,
    /// All of its water, the newest at the second end; or that of its inlet zone.
    inlet: Parcels,
    /// The rest, in a tank of two compartments.
    main: Parcels,
    /// What has gone over its rim.
    pub spilled_mass: f64,
}

/// Stirs `added` into a zone, and gives the quality of the mixture.
fn stir(zone: &mut Parcels, added: Load) -> Option<f64> {
    if let Some(quality) = added.quality() {
        let volume = added.volume;
        zone.put(End::Second, Parcel { volume, quality }, f64::INFINITY);
    }
    zone.quality_at(End::Second)
}

impl Vessel {
    pub fn new(network: &Network, tank: &Tank, quality: f64) -> Vessel {
        let most = tank.volume_at(tank.max_level);
        let volume = tank.volume_at(tank.level);
        let in_inlet = match tank.mixing {
            Mixing::TwoCompartment(share) => volume.min(share * most),
            _ => volume,
        };
        Vessel {
            mixing: tank.mixing,
            most,
            rate: Rate::in_tank(network, tank),
            inlet: Parcels::of(in_inlet, quality),
            main: Parcels::of(volume - in_inlet, quality),
            spilled_mass: 0.0,
        }
    }

    pub fn load(&self) -> Load {
        self.inlet.load().plus(self.main.load())
    }

    pub fn parcels(&self) -> usize {
        self.inlet.count()
    }

    pub fn react(&mut self, seconds: f64) -> f64 {
        self.rate.react(&mut self.inlet, seconds) + self.rate.react(&mut self.main, seconds)
    }

    /// Takes in `inflow` and lets out `outflow`. It gives the quality at the outlet, if there is water there.
    pub fn exchange(&mut self, inflow: Load, outflow: f64, tolerance: f64) -> Option<f64> {
        let net = inflow.volume - outflow;
        let (quality, spill_end) = match self.mixing {
            Mixing::Complete => (self.mix(inflow, outflow), End::Second),
            Mixing::TwoCompartment(share) => {
                return self.mix_in_two(inflow, outflow, share * self.most);
            }
            Mixing::FirstInFirstOut => (self.queue(inflow, outflow, tolerance), End::First),
            Mixing::LastInFirstOut => (self.stack(inflow, net, tolerance), End::Second),
        };
        if net > 0.0 {
            let excess = self.inlet.load().volume - self.most;
            self.spilled_mass += self.inlet.take(spill_end, excess.max(0.0)).mass;
        }
        quality
    }

    fn mix(&mut self, inflow: Load, outflow: f64) -> Option<f64> {
        let quality = stir(&mut self.inlet, inflow);
        self.inlet.take(End::Second, outflow);
        quality
    }

    /// The inlet zone fills first and empties last.
    fn mix_in_two(&mut self, inflow: Load, outflow: f64, inlet_size: f64) -> Option<f64> {
        let from_main = self
            .main
            .take(End::Second, (outflow - inflow.volume).max(0.0));
        let quality = self.mix(inflow.plus(from_main), outflow);
        let excess = self.inlet.load().volume - inlet_size;
        stir(
            &mut self.main,
            self.inlet.take(End::Second, excess.max(0.0)),
        );
        let spill = self.main.load().volume - (self.most - inlet_size);
        self.spilled_mass += self.main.take(End::Second, spill.max(0.0)).mass;
        quality
    }

    fn queue(&mut self, inflow: Load, outflow: f64, tolerance: f64) -> Option<f64> {
        if let Some(quality) = inflow.quality() {
            let volume = inflow.volume;
            self.inlet
                .put(End::Second, Parcel { volume, quality }, tolerance);
        }
        let left = self.inlet.take(End::First, outflow);
        left.quality().or(self.inlet.quality_at(End::First))
    }

    fn stack(&mut self, inflow: Load, net: f64, tolerance: f64) -> Option<f64> {
        if let Some(quality) = inflow.quality().filter(|_| net > 0.0) {
            let volume = net;
            self.inlet
                .put(End::Second, Parcel { volume, quality }, tolerance);
            return Some(quality);
        }
        let left = self.inlet.take(End::Second, -net).plus(inflow);
        left.quality().or(self.inlet.quality_at(End::Second))
    }
}
