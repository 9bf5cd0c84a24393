//! What the numbers in a file measure, which goes by its flow unit and its head-loss formula.

use crate::network::{Link, Origin, WallOrder};
use crate::physics::epanet::{HORSEPOWER, PSI};
use crate::units::{Dim, FOOT, INCH, System};

#[derive(Clone, Copy, PartialEq)]
pub enum Formula {
    HazenWilliams,
    DarcyWeisbach,
    Manning,
}

impl Formula {
    pub const ALL: [Formula; 3] = [
        Formula::HazenWilliams,
        Formula::DarcyWeisbach,
        Formula::Manning,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Formula::HazenWilliams => "H-W",
            Formula::DarcyWeisbach => "D-W",
            Formula::Manning => "C-M",
        }
    }
}

/// A viscosity above this is relative to water's. A smaller one is the viscosity itself.
pub const LEAST_RELATIVE_VISCOSITY: f64 = 1e-3;

/// The size in SI of the unit along each axis of a curve.
#[derive(Clone, Copy)]
pub struct Axes {
    pub x: f64,
    pub y: f64,
}

impl Axes {
    pub const PERCENT: Axes = Axes { x: 0.01, y: 0.01 };
}

/// The size in SI of each of a file's units.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub length: f64,
    pub diameter: f64,
    pub roughness: f64,
    pub flow: f64,
    /// As a head.
    pub pressure: f64,
    /// The head at which an emitter passes its coefficient.
    pub emitter: f64,
    pub power: f64,
}

impl Sizes {
    pub fn of(origin: &Origin, weight: f64) -> Sizes {
        let flow = origin.flow.size();
        let pressure = origin.head_per_pressure(weight);
        match origin.flow.system {
            System::Si => Sizes {
                length: 1.0,
                diameter: 1e-3,
                roughness: 1e-3,
                flow,
                pressure,
                emitter: 1.0,
                power: 1e3,
            },
            System::Us => Sizes {
                length: FOOT,
                diameter: INCH,
                roughness: FOOT / 1e3,
                flow,
                pressure,
                emitter: PSI / weight,
                power: HORSEPOWER,
            },
        }
    }

    /// A file gives a pipe's leak area in mm², and its growth in mm² per metre of head, for each
    /// 100 units of length.
    pub fn leak(&self, link: &Link) -> f64 {
        1e-6 * link.pipe().map_or(100.0, |pipe| pipe.length / self.length) / 100.0
    }

    /// A wall's rate is a length, or a mass for each unit of area.
    pub fn wall(&self, order: WallOrder) -> f64 {
        match order {
            WallOrder::First => self.length,
            WallOrder::Zero => self.length.powi(-2),
        }
    }

    pub fn volume_curve(&self) -> Axes {
        Axes {
            x: self.length,
            y: self.length.powi(3),
        }
    }

    pub fn efficiency_curve(&self) -> Axes {
        Axes {
            x: self.flow,
            y: 0.01,
        }
    }

    /// Of a link's setting, or of what a rule compares with.
    pub fn setting(&self, dim: Dim) -> f64 {
        match dim {
            Dim::Length => self.length,
            Dim::Duration => 3600.0,
            Dim::Pressure => self.pressure,
            Dim::Flow => self.flow,
            Dim::Fraction => 0.01,
            _ => 1.0,
        }
    }

    /// For a curve of head against flow.
    pub fn head_curve(&self) -> Axes {
        Axes {
            x: self.flow,
            y: self.length,
        }
    }
}
