//! The kind `surge`: a reservoir, a pipe and a valve that closes or opens.

mod stated;

pub use stated::{Stated, WaveSource, bulk_modulus, read, wall};

use super::common::Setting;
use super::field::fields;
use super::reader::Object;
use crate::error::Result;
use crate::math::table;
use crate::physics::loss::Pipe;

pub const FLOWS: &[&str] = &["flow", "velocity"];

fields! {
    LEVEL = "level", "Reservoir level", "H_0", Length, Positive, "The height of the reservoir's surface above the valve.";
    FLOW = "flow", "Steady flow", "Q_0", Flow, Positive, "The steady flow with the valve at an opening of 100 %.";
    VELOCITY = "velocity", "Steady velocity", "V_0", Velocity, Positive, "The mean velocity in the pipe before the valve moves.";
    FINAL_FLOW = "final_flow", "Final flow", "Q_f", Flow, NonNegative, "The flow that a partial closure leaves.";
    FINAL_VELOCITY = "final_velocity", "Final velocity", "V_f", Velocity, NonNegative, "The velocity that a partial closure leaves.";
    ALLOWABLE_STRESS = "allowable_stress", "Allowable stress", "σ_a", Strength, Positive, "The closure time that keeps the hoop stress in the wall under this is found for you.";
    INLET = "inlet_elevation", "Inlet elevation", "z_0", Length, Any, "The height of the pipe's upstream end above the valve. The pipe runs straight between them.";
    WAVE_SPEED = "wave_speed", "Wave speed", "a", Velocity, Positive, "The speed at which a pressure wave runs along the pipe.";
    THICKNESS = "thickness", "Wall thickness", "t", Diameter, Positive, "A thinner wall stretches more, which slows the wave.";
    MODULUS = "modulus", "Young's modulus", "E", Modulus, Positive, "The stiffness of the wall's material.";
    RESTRAINT = "restraint_factor", "Restraint factor", "c", Number, NonNegative, "1 with expansion joints throughout; 1 − ν² (about 0.91 for steel) if anchored along its length; 1 − ν/2 if anchored upstream only.";
    CLOSURE = "closure_time", "Closure time", "t_c", Time, NonNegative, "The time from fully open to shut.";
    CLOSURE_EXPONENT = "closure_exponent", "Closure exponent", "m", Number, Within(0.05, 20.0), "The m of τ = (1 − t/tc)ᵐ. Above 1 the valve does most of its closing early.";
    DURATION = "duration", "Time simulated", "t_end", Time, Positive, "How long to follow the waves.";
    HEAD_LIMIT = "head_limit", "Highest head allowed", "H_max", Length, Positive, "The closure time that keeps the head at the valve under this is found for you.";
    TANK_DIAMETER = "diameter", "Tank diameter", "D_s", Length, Positive, "The bore of an open surge tank just upstream of the valve.";
    TIME = "time", "Time", "t", Time, NonNegative, "Time since the start of the run.";
    OPENING = "opening", "Opening", "τ", Fraction, Within(0.0, 10.0), "The valve's effective area as a share of that which passes the steady flow. Start at 0 for a valve that opens from shut.";
}

#[derive(Clone)]
pub enum Closure {
    Power {
        time: f64,
        exponent: f64,
    },
    /// Time and opening.
    Table(Vec<(f64, f64)>),
}

/// Which way the valve moves, over the whole run.
#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    Closing,
    Opening,
    BothWays,
}

fn opens_first(points: &[(f64, f64)]) -> bool {
    points
        .windows(2)
        .find(|pair| pair[0].1 != pair[1].1)
        .is_some_and(|pair| pair[0].1 < pair[1].1)
}

impl Closure {
    /// τ before the start. A table that opens from a low first row has stood there; any other begins at 1.
    pub fn initial(&self) -> f64 {
        match self {
            Closure::Table(points) if opens_first(points) => points[0].1.min(1.0),
            _ => 1.0,
        }
    }

    pub fn stroke(&self) -> Stroke {
        let Closure::Table(points) = self else {
            return Stroke::Closing;
        };
        let openings: Vec<f64> = [self.initial()]
            .into_iter()
            .chain(points.iter().map(|point| point.1))
            .collect();
        if openings.is_sorted_by(|before, after| before >= after) {
            Stroke::Closing
        } else if openings.is_sorted() {
            Stroke::Opening
        } else {
            Stroke::BothWays
        }
    }

    /// When the valve starts to move.
    pub fn start(&self) -> f64 {
        let Closure::Table(points) = self else {
            return 0.0;
        };
        let initial = self.initial();
        let waiting = points.iter().take_while(|point| point.1 == initial);
        waiting.last().map_or(0.0, |point| point.0).min(self.time())
    }

    /// τ once the valve has stopped.
    pub fn last(&self) -> f64 {
        self.opening(f64::INFINITY)
    }

    /// The pointer of the input that gives the movement.
    pub fn path(&self) -> &'static str {
        match self {
            Closure::Power { .. } => "/closure_time",
            Closure::Table(_) => "/openings",
        }
    }

    /// τ at a time after the start.
    pub fn opening(&self, at: f64) -> f64 {
        match self {
            Closure::Power { time, .. } if at >= *time => 0.0,
            Closure::Power { time, exponent } => (1.0 - at / time).powf(*exponent),
            Closure::Table(points) => table(points, at),
        }
    }

    /// When the valve stops moving.
    pub fn time(&self) -> f64 {
        match self {
            Closure::Power { time, .. } => *time,
            Closure::Table(points) => points
                .windows(2)
                .rfind(|pair| pair[0].1 != pair[1].1)
                .map_or(0.0, |pair| pair[1].0),
        }
    }

    /// The same movement, taking `time`.
    pub fn taking(&self, time: f64) -> Closure {
        match self {
            Closure::Power { exponent, .. } => Closure::Power {
                time,
                exponent: *exponent,
            },
            Closure::Table(points) => {
                let stretch = time.max(1e-9) / self.time().max(1e-9);
                Closure::Table(
                    points
                        .iter()
                        .map(|point| (point.0 * stretch, point.1))
                        .collect(),
                )
            }
        }
    }
}

/// All that the method of characteristics needs.
#[derive(Clone)]
pub struct Surge {
    pub setting: Setting,
    pub pipe: Pipe,
    pub level: f64,
    pub inlet: f64,
    pub flow: f64,
    pub wave_speed: f64,
    pub closure: Closure,
    /// The share of the flow that a partial closure leaves. `closure` then shapes the fall of the
    /// flow itself, not of the valve's area.
    pub share_left: Option<f64>,
    pub column_separation: bool,
    pub duration: Option<f64>,
    pub head_limit: Option<f64>,
    pub tank_diameter: Option<f64>,
}

pub fn closure(root: &Object) -> Result<Closure> {
    if root.one_of(&["closure_time", "openings"], "the valve's movement")? == "closure_time" {
        return Ok(Closure::Power {
            time: root.get(CLOSURE)?,
            exponent: root.or(CLOSURE_EXPONENT, 1.0)?,
        });
    }
    let mut points = root.pairs("openings", [TIME, OPENING])?;
    root.require(
        !points.is_empty(),
        "openings",
        "Give at least one time and opening.",
    )?;
    root.require(
        points.windows(2).all(|pair| pair[0].0 < pair[1].0),
        "openings",
        "The times must rise from row to row.",
    )?;
    if points[0].0 > 0.0 {
        let starts_shut = points[0].1 == 0.0 && opens_first(&points);
        points.insert(0, (0.0, if starts_shut { 0.0 } else { 1.0 }));
    }
    Ok(Closure::Table(points))
}
