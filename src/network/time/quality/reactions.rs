//! How fast the water's quality changes, in its bulk and at a pipe's wall.

use super::parcels::Parcels;
use crate::network::{CHLORINE_DIFFUSIVITY, Link, Network, Tank, Tracked, WallOrder};
use crate::physics::loss::{Pipe, Wall};
use crate::units::System;
use crate::units::clock::DAY;

const LITRES: f64 = 1000.0;
/// A rate of mass transfer, m/s, that limits nothing.
const UNLIMITED: f64 = 1e10;

/// The rate of change of one pipe's or tank's quality, each second.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rate {
    pub bulk: f64,
    pub order: f64,
    limit: f64,
    /// The wall's rate for each unit of concentration, and the most that it can be in size.
    pub wall: f64,
    wall_most: f64,
}

impl Rate {
    fn in_bulk(network: &Network, own: Option<f64>, order: f64) -> Rate {
        let quality = &network.quality;
        match quality.tracked {
            Tracked::Age => Rate {
                bulk: 1.0,
                ..Rate::default()
            },
            Tracked::Chemical => Rate {
                bulk: own.unwrap_or(quality.bulk_rate) / DAY,
                order,
                limit: quality.limit,
                wall: 0.0,
                wall_most: f64::INFINITY,
            },
            _ => Rate::default(),
        }
    }

    pub fn in_tank(network: &Network, tank: &Tank) -> Rate {
        Rate::in_bulk(network, tank.bulk_rate, network.quality.tank_order)
    }

    /// The wall's part depends on the flow.
    pub fn in_pipe(network: &Network, link: &Link, flow: f64) -> Rate {
        let Some(pipe) = link.pipe() else {
            return Rate::default();
        };
        let own = link.rates.as_ref().and_then(|rates| rates.bulk);
        let mut rate = Rate::in_bulk(network, own, network.quality.bulk_order);
        let wall = wall_coefficient(network, link, pipe) / DAY;
        if wall != 0.0 {
            let transfer = mass_transfer(network, pipe, flow);
            let per_volume = 4.0 / pipe.diameter();
            if network.quality.wall_order == WallOrder::First {
                rate.wall = per_volume * wall * transfer / (transfer + wall.abs());
            } else {
                rate.wall = (per_volume * transfer).copysign(wall);
                rate.wall_most = per_volume * wall.abs() / LITRES;
            }
        }
        rate
    }

    pub fn is_none(&self) -> bool {
        self.bulk == 0.0 && self.wall == 0.0
    }

    fn of(&self, quality: f64) -> f64 {
        let toward_limit = (self.limit - quality) * self.bulk.signum();
        let potential = if self.order == 0.0 {
            1.0
        } else if self.order < 0.0 {
            let divisor = self.limit + quality * self.bulk.signum();
            quality / divisor.abs().max(1e-6).copysign(divisor)
        } else {
            let first = if self.limit == 0.0 {
                quality
            } else {
                toward_limit.max(0.0)
            };
            match self.order {
                1.0 => first,
                2.0 => first * quality,
                order => first * quality.max(1e-30).powf(order - 1.0),
            }
        };
        self.bulk * potential + (self.wall * quality).clamp(-self.wall_most, self.wall_most)
    }

    /// One step of Euler's method. It gives the mass made.
    #[inline(always)]
    pub fn react(&self, parcels: &mut Parcels, seconds: f64) -> f64 {
        if self.order == 0.0 && self.wall == 0.0 {
            let gain = self.bulk * seconds;
            parcels.react(|_| gain)
        } else if self.order == 1.0 && self.limit == 0.0 && self.wall_most == f64::INFINITY {
            let share = (self.bulk + self.wall) * seconds;
            parcels.react(|quality| share * quality)
        } else {
            parcels.react(|quality| self.of(quality) * seconds)
        }
    }
}

/// Per day, in metres or in mass per square metre.
pub fn wall_coefficient(network: &Network, link: &Link, pipe: &Pipe) -> f64 {
    let quality = &network.quality;
    let correlation = quality.roughness_correlation;
    let own = link.rates.as_ref().and_then(|rates| rates.wall);
    match (own, pipe.wall) {
        _ if quality.tracked != Tracked::Chemical => 0.0,
        (Some(own), _) => own,
        _ if correlation == 0.0 => quality.wall_rate,
        (_, Wall::HazenWilliams(c)) => correlation / c,
        (_, Wall::Manning(n)) => correlation * n,
        (_, Wall::Rough(height, _)) => {
            // EPANET divides the numbers as typed, which in US units are millifeet and inches.
            let origin = network.origin.as_ref();
            let is_us = origin.is_some_and(|origin| origin.flow.system == System::Us);
            let ratio = height / pipe.diameter() * if is_us { 1000.0 / 12.0 } else { 1.0 };
            correlation / ratio.ln().abs().max(1e-6)
        }
        _ => quality.wall_rate,
    }
}

/// How fast the chemical can reach the wall, m/s.
fn mass_transfer(network: &Network, pipe: &Pipe, flow: f64) -> f64 {
    let diffusivity = network.quality.diffusivity * CHLORINE_DIFFUSIVITY;
    if diffusivity == 0.0 {
        return UNLIMITED;
    }
    let viscosity = network.setting.fluid.kinematic_viscosity;
    let diameter = pipe.diameter();
    let schmidt = viscosity / diffusivity;
    let reynolds = flow.abs() / pipe.shape.area() * diameter / viscosity;
    let sherwood = if reynolds < 1.0 {
        2.0
    } else if reynolds >= 2300.0 {
        0.0149 * reynolds.powf(0.88) * schmidt.powf(0.333)
    } else {
        let graetz = reynolds * schmidt * diameter / pipe.length.max(1e-9);
        3.65 + 0.0668 * graetz / (1.0 + 0.04 * graetz.powf(0.667))
    };
    sherwood * diffusivity / diameter
}
