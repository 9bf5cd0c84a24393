//! The one head-loss law: a pipe's loss, and its derivative, at any flow.

use super::epanet::CUBIC_FOOT;
use super::friction::{Method, ROUGHEST};
use super::section::{Shape, circle_area};
use crate::math::power::{FixedPower, QuickPower};
use crate::math::root;
use crate::units::FOOT;
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;
use std::sync::LazyLock;

pub const HAZEN_EXPONENT: f64 = 1.852;

struct Hazen {
    flow: FixedPower,
    diameter: FixedPower,
    /// EPANET's 4.727, in SI.
    epanet: f64,
}

/// A flow's power in h/Q, for the gradient method.
pub static QUICK_HAZEN: LazyLock<QuickPower> =
    LazyLock::new(|| QuickPower::new(HAZEN_EXPONENT - 1.0));

static HAZEN: LazyLock<Hazen> = LazyLock::new(|| Hazen {
    flow: FixedPower::new(HAZEN_EXPONENT - 1.0),
    diameter: FixedPower::new(4.871),
    epanet: 4.727 * FOOT.powf(4.871) / CUBIC_FOOT.powf(HAZEN_EXPONENT),
});

/// What sets a pipe's friction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Wall {
    /// Sand-grain roughness, m.
    Rough(f64, Method),
    /// A given Darcy factor.
    Fixed(f64),
    /// A given Fanning factor, which is a quarter of Darcy's.
    Fanning(f64),
    HazenWilliams(f64),
    Manning(f64),
    Chezy(f64),
}

impl Wall {
    /// Darcy's factor, if a factor of either sort is given.
    pub fn given_factor(self) -> Option<f64> {
        match self {
            Wall::Fixed(f) => Some(f),
            Wall::Fanning(f) => Some(4.0 * f),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pipe {
    pub length: f64,
    pub shape: Shape,
    pub wall: Wall,
    /// The sum of its loss coefficients.
    pub k: f64,
    /// The sum of Le/D of the fittings that are given as lengths of this pipe.
    pub length_ratio: f64,
}

/// A pipe, or just h = r Qⁿ.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Conduit {
    Pipe(Pipe),
    Resistance { r: f64, n: f64 },
}

/// What a loss depends on besides the pipe.
#[derive(Clone, Copy, Debug)]
pub struct Medium {
    pub viscosity: f64,
    pub gravity: f64,
    /// Use EPANET's friction law and rounded constants.
    pub epanet: bool,
}

impl Medium {
    /// m in h = m Q², for a loss coefficient `k` on the velocity in `area`.
    #[inline]
    pub fn minor(&self, k: f64, area: f64) -> f64 {
        const EPANET: f64 = 0.02517 * (FOOT * FOOT * FOOT * FOOT * FOOT)
            / (CUBIC_FOOT * CUBIC_FOOT)
            * (PI * PI / 16.0);
        if k == 0.0 {
            0.0
        } else {
            k / (area * area)
                * if self.epanet {
                    EPANET
                } else {
                    0.5 / self.gravity
                }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Friction {
    /// h = r Qⁿ.
    Power { r: f64, n: f64 },
    /// h = f r Q².
    Darcy {
        r: f64,
        reynolds_per_flow: f64,
        roughness: f64,
        laminar: f64,
        method: Method,
    },
}

/// Loss against flow, with all that does not depend on flow worked out.
#[derive(Clone, Copy, Debug)]
pub struct Law {
    pub friction: Friction,
    /// m in h = m Q².
    pub minor: f64,
}

impl Law {
    /// |h/Q|, and the derivative dh/dQ.
    #[inline]
    pub fn ratio(&self, flow: f64) -> (f64, f64) {
        let q = flow.abs();
        let (ratio, exponent) = match self.friction {
            Friction::Power {
                r,
                n: HAZEN_EXPONENT,
            } => (r * HAZEN.flow.of(q), HAZEN_EXPONENT),
            Friction::Power { r, n: 2.0 } => (r * q, 2.0),
            Friction::Power { r, n } => (r * q.powf(n - 1.0), n),
            Friction::Darcy {
                r,
                reynolds_per_flow,
                roughness,
                laminar,
                method,
            } => {
                let q = q.max(1e-100);
                let (f, trend) = method.with_trend(q * reynolds_per_flow, roughness, laminar);
                (f * r * q, 2.0 + trend)
            }
        };
        (
            ratio + self.minor * q,
            exponent * ratio + 2.0 * self.minor * q,
        )
    }

    /// The loss, signed with the flow.
    pub fn loss(&self, flow: f64) -> f64 {
        self.ratio(flow).0 * flow
    }

    /// The flow that loses `head`; NaN if the law has no resistance.
    pub fn flow(&self, head: f64) -> f64 {
        if head == 0.0 {
            return 0.0;
        }
        // Loss is close to a power of flow, so in logarithms this is nearly a straight line.
        let excess = |log: f64| (self.loss(log.exp()) / head.abs()).ln();
        root::rising(&excess, -4.0, excess(-4.0).abs().max(1e-3))
            .map_or(f64::NAN, |log| log.exp().copysign(head))
    }

    /// The n that a hand calculation uses in n |h/Q|: it takes f as fixed within a step.
    pub fn hand_exponent(&self, flow: f64) -> f64 {
        match (self.friction, self.ratio(flow)) {
            (Friction::Darcy { .. }, _) => 2.0,
            (Friction::Power { .. }, (ratio, slope)) if self.minor > 0.0 && ratio > 0.0 => {
                slope / ratio
            }
            (Friction::Power { n, .. }, _) => n,
        }
    }
}

/// A pipe at one flow. Velocity and losses are signed with the flow.
#[derive(Clone, Copy, Debug)]
pub struct Flowing {
    pub flow: f64,
    pub velocity: f64,
    pub reynolds: f64,
    /// The Darcy factor that gives this friction loss; `None` at rest, unless it is fixed.
    pub factor: Option<f64>,
    pub friction: f64,
    pub minor: f64,
}

impl Flowing {
    pub fn loss(&self) -> f64 {
        self.friction + self.minor
    }
}

impl Pipe {
    /// A pipe with no fittings.
    pub fn bare(length: f64, shape: Shape, wall: Wall) -> Pipe {
        Pipe {
            length,
            shape,
            wall,
            k: 0.0,
            length_ratio: 0.0,
        }
    }

    pub fn diameter(&self) -> f64 {
        self.shape.hydraulic_diameter()
    }

    pub fn relative_roughness(&self) -> Option<f64> {
        if let Wall::Rough(height, _) = self.wall {
            Some(height / self.diameter())
        } else {
            None
        }
    }

    #[inline]
    pub fn law(&self, medium: &Medium) -> Law {
        let area = self.shape.area();
        let diameter = self.diameter();
        let length = self.length + self.length_ratio * diameter;
        // EPANET's cubic foot is a little more than the cube of its foot.
        let seen = if medium.epanet {
            area * (CUBIC_FOOT / (FOOT * FOOT * FOOT))
        } else {
            area
        };
        let darcy = || length / (diameter * 2.0 * medium.gravity * seen * seen);
        let square = |r: f64| Friction::Power { r, n: 2.0 };
        let friction = match self.wall {
            Wall::Rough(height, method) => Friction::Darcy {
                r: darcy(),
                reynolds_per_flow: diameter / (seen * medium.viscosity),
                // Colebrook's equation has no root for a wall far rougher than the bore. EPANET carries on regardless.
                roughness: if medium.epanet {
                    height / diameter
                } else {
                    (height / diameter).min(ROUGHEST)
                },
                laminar: self.shape.laminar_constant(),
                method: if medium.epanet && method == Method::Auto {
                    Method::Epanet
                } else {
                    method
                },
            },
            Wall::Fixed(f) => square(f * darcy()),
            Wall::Fanning(f) => square(4.0 * f * darcy()),
            Wall::HazenWilliams(c) => {
                // Another shape loses what a round pipe of its hydraulic diameter would at the same velocity.
                let c = if self.shape.is_circle() {
                    c
                } else {
                    c * area / circle_area(diameter)
                };
                let hazen = &*HAZEN;
                let constant = if medium.epanet { hazen.epanet } else { 10.667 };
                let r = constant * length / (c * hazen.flow.of(c) * hazen.diameter.of(diameter));
                Friction::Power {
                    r,
                    n: HAZEN_EXPONENT,
                }
            }
            Wall::Manning(n) if medium.epanet => square(
                length
                    * (n / (1.49 * FOOT * seen)).powi(2)
                    * (diameter / (4.0 * FOOT)).powf(-1.333),
            ),
            Wall::Manning(n) => {
                square(length * (n / area).powi(2) / (diameter / 4.0).powf(4.0 / 3.0))
            }
            Wall::Chezy(c) => square(length / ((c * area).powi(2) * diameter / 4.0)),
        };
        Law {
            friction,
            minor: medium.minor(self.k, area),
        }
    }

    pub fn at(&self, flow: f64, medium: &Medium) -> Flowing {
        let velocity = flow / self.shape.area();
        // One metre of it, so that a pipe of no length still has a friction factor.
        let law = Pipe {
            length: 1.0,
            length_ratio: 0.0,
            ..*self
        }
        .law(medium);
        let gradient = Law { minor: 0.0, ..law }.loss(flow);
        let factor = match self.wall.given_factor() {
            Some(f) => Some(f),
            None => (flow != 0.0).then(|| {
                gradient.abs() * self.diameter() * 2.0 * medium.gravity / (velocity * velocity)
            }),
        };
        Flowing {
            flow,
            velocity,
            reynolds: velocity.abs() * self.diameter() / medium.viscosity,
            factor,
            friction: gradient * self.length,
            minor: law.minor * flow * flow.abs() + gradient * self.length_ratio * self.diameter(),
        }
    }
}

impl Conduit {
    #[inline]
    pub fn law(&self, medium: &Medium) -> Law {
        match *self {
            Conduit::Pipe(ref pipe) => pipe.law(medium),
            Conduit::Resistance { r, n } => Law {
                friction: Friction::Power { r, n },
                minor: 0.0,
            },
        }
    }

    pub fn pipe(&self) -> Option<&Pipe> {
        if let Conduit::Pipe(pipe) = self {
            Some(pipe)
        } else {
            None
        }
    }
}
