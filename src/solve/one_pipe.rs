//! One pipe, for any unknown.

use super::economics::Comparison;
use super::hand::{self, PipeTrial, Trial};
use super::unknown::Balance;
use crate::error::Result;
use crate::late::late;
use crate::math::root;
use crate::physics::friction::{Method, Regime};
use crate::physics::loss::{Flowing, Medium, Pipe, Wall};
use crate::physics::materials::{METRIC_SIZES, SCHEDULE_40};
use crate::physics::profile::{Law, Profile, SUBLAYER};
use crate::physics::section::Shape;
use crate::problem::one_pipe::{self, FLOWS, LOSSES, OnePipe};
use crate::problem::reader::{Input, Object};
use crate::units::System;
use serde_json::{Value, json};

impl OnePipe {
    fn state(&self) -> Flowing {
        self.described
            .pipe
            .with_draw_off(self.flow, self.draw_off, &self.setting.medium())
    }
}

impl Balance for OnePipe {
    fn read(root: &Object) -> Result<Self> {
        late(|| one_pipe::read(root))
    }

    fn residual(&self) -> f64 {
        if self.draw_off > 0.0 {
            return self.state().loss() - self.loss;
        }
        self.described
            .pipe
            .law(&self.setting.medium())
            .loss(self.flow)
            - self.loss
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sought {
    Flow,
    Diameter,
    Loss,
    Other,
}

pub struct StandardSize {
    pub name: String,
    pub bore: f64,
    /// At the flow of the problem.
    pub loss: f64,
}

impl StandardSize {
    /// The next size up from a round pipe, which takes in `flow` and gives off `draw_off`.
    pub fn above(
        pipe: &Pipe,
        flow: f64,
        draw_off: f64,
        medium: &Medium,
        system: System,
    ) -> Option<StandardSize> {
        let least = pipe.diameter() * 1e3 * (1.0 - 1e-9);
        let (name, millimetres) = match system {
            System::Si => {
                let size = METRIC_SIZES.iter().find(|size| **size >= least)?;
                (format!("DN {size}"), *size)
            }
            System::Us => {
                let (nominal, bore) = SCHEDULE_40.iter().find(|(_, bore)| *bore >= least)?;
                (format!("{nominal} in Schedule 40"), *bore)
            }
        };
        let bore = millimetres / 1e3;
        let resized = Pipe {
            shape: Shape::Circle { diameter: bore },
            ..*pipe
        };
        let loss = resized.with_draw_off(flow, draw_off, medium).loss();
        Some(StandardSize { name, bore, loss })
    }
}

pub struct Solution {
    pub model: OnePipe,
    pub state: Flowing,
    pub sought: Sought,
    pub unknown: Input,
    /// Otherwise the document has no length and no loss.
    pub asks_loss: bool,
    /// Otherwise a smooth wall stands in, and nothing that follows from it may be shown.
    pub knows_friction: bool,
}

impl Solution {
    pub fn new(model: OnePipe, unknown: &Input) -> Solution {
        let sought = match &unknown.path[1..] {
            key if FLOWS.contains(&key) => Sought::Flow,
            "diameter" => Sought::Diameter,
            key if LOSSES.contains(&key) => Sought::Loss,
            _ => Sought::Other,
        };
        Solution {
            state: model.state(),
            model,
            sought,
            unknown: unknown.clone(),
            asks_loss: true,
            knows_friction: true,
        }
    }

    pub fn pipe(&self) -> &Pipe {
        &self.model.described.pipe
    }

    /// Whether it has a free surface, along which the pressure does not change.
    pub fn is_open(&self) -> bool {
        matches!(self.pipe().shape, Shape::PartFull { .. }) && !self.model.by_pressure
    }

    pub fn pressure_drop(&self) -> f64 {
        if self.is_open() {
            return 0.0;
        }
        self.model.setting.weight() * (self.state.loss() + self.model.rise)
    }

    pub fn wall_shear(&self) -> f64 {
        self.state.factor.unwrap_or(0.0)
            * self.model.setting.fluid.density
            * self.state.velocity
            * self.state.velocity.abs()
            / 8.0
    }

    pub fn power(&self) -> f64 {
        let model = &self.model;
        model.setting.weight()
            * self
                .pipe()
                .flow_times_loss(model.flow, model.draw_off, &model.setting.medium())
    }

    pub fn is_laminar(&self) -> bool {
        Regime::of(self.state.reynolds) == Regime::Laminar
    }

    pub fn entrance_length(&self) -> f64 {
        self.pipe().diameter()
            * if self.is_laminar() {
                0.06 * self.state.reynolds
            } else {
                4.4 * self.state.reynolds.powf(1.0 / 6.0)
            }
    }

    /// The hand iteration, where there is one.
    pub fn trials(&self) -> Vec<Trial> {
        let pipe = self.pipe();
        let Some(roughness) = pipe.relative_roughness() else {
            return Vec::new();
        };
        if self.state.flow == 0.0 || pipe.length == 0.0 || self.is_laminar() {
            return Vec::new();
        }
        let first = hand::first_guess(Some(roughness).filter(|_| self.sought != Sought::Diameter));
        hand::iterate(vec![first], &|guesses| match self.sought {
            Sought::Flow => self.flow_trial(guesses[0]),
            Sought::Diameter => self.diameter_trial(guesses[0]),
            Sought::Loss | Sought::Other => self.colebrook_trial(guesses[0], roughness),
        })
    }

    fn flow_trial(&self, guess: f64) -> Option<Trial> {
        let medium = self.model.setting.medium();
        let flow = hand::frozen(self.pipe(), guess)
            .law(&medium)
            .flow(self.state.loss().abs());
        Some(Trial {
            value: flow / self.pipe().shape.area(),
            pipes: vec![hand::read_chart(self.pipe(), flow, guess, &medium)?],
        })
    }

    fn diameter_trial(&self, guess: f64) -> Option<Trial> {
        if !["flow", "mass_flow"].contains(&self.model.flow_field.key) {
            return None;
        }
        let medium = self.model.setting.medium();
        let flow = self.state.flow.abs();
        let spare_head = |log: f64| {
            let pipe = hand::frozen(&self.resized(log.exp()), guess);
            self.state.loss().abs() - pipe.law(&medium).loss(flow)
        };
        let diameter = root::rising(&spare_head, self.pipe().diameter().ln(), 0.1)?.exp();
        Some(Trial {
            value: diameter,
            pipes: vec![hand::read_chart(
                &self.resized(diameter),
                flow,
                guess,
                &medium,
            )?],
        })
    }

    /// One substitution in Colebrook's equation, if that is the law and the roughness is known.
    fn colebrook_trial(&self, guess: f64, roughness: f64) -> Option<Trial> {
        let reynolds = self.state.reynolds;
        let is_colebrook = match self.pipe().wall {
            Wall::Rough(_, Method::Colebrook) => true,
            Wall::Rough(_, Method::Auto) => Regime::of(reynolds) == Regime::Turbulent,
            _ => false,
        };
        if !is_colebrook || self.unknown.field.key.ends_with("roughness") {
            return None;
        }
        let factor = (-2.0 * (roughness / 3.7 + 2.51 / (reynolds * guess.sqrt())).log10()).powi(-2);
        Some(Trial {
            value: 0.0,
            pipes: vec![PipeTrial {
                guess,
                reynolds,
                roughness,
                factor,
            }],
        })
    }

    fn resized(&self, diameter: f64) -> Pipe {
        Pipe {
            shape: Shape::Circle { diameter },
            ..*self.pipe()
        }
    }

    /// The next standard size up from a diameter that was sought.
    pub fn next_size(&self, system: System) -> Option<StandardSize> {
        if self.sought != Sought::Diameter {
            return None;
        }
        let medium = self.model.setting.medium();
        StandardSize::above(
            self.pipe(),
            self.state.flow,
            self.model.draw_off,
            &medium,
            system,
        )
    }
}

/// Across a full round pipe. Velocity and shear are signed with the flow.
impl Solution {
    pub fn profile(&self) -> Profile {
        self.model.profile_at(self.state.flow)
    }

    pub fn centre_velocity(&self) -> Option<f64> {
        let is_round = self.pipe().shape.is_circle();
        is_round.then(|| self.profile().centre().copysign(self.state.flow))
    }

    /// The thickness of the viscous sublayer, in turbulent flow.
    pub fn sublayer(&self) -> Option<f64> {
        let profile = self.profile();
        let viscosity = self.model.setting.fluid.kinematic_viscosity;
        (profile.law != Law::Parabola && profile.friction_velocity() > 0.0)
            .then(|| SUBLAYER * viscosity / profile.friction_velocity())
    }

    /// The speed at the given radius, if that is so near the wall that it rises in a straight line.
    pub fn viscous_velocity(&self) -> Option<f64> {
        let from_wall = self.pipe().diameter() / 2.0 - self.model.radius?;
        let sublayer = self
            .sublayer()
            .filter(|_| self.model.setting.has_viscosity())?;
        (from_wall <= sublayer)
            .then(|| SUBLAYER * self.profile().friction_velocity() * from_wall / sublayer)
    }

    pub fn local_velocity(&self) -> Option<f64> {
        let share = 2.0 * self.model.radius? / self.pipe().diameter();
        let speed = self.viscous_velocity().unwrap_or(self.profile().at(share));
        Some(speed.copysign(self.state.flow))
    }

    pub fn local_shear(&self) -> Option<f64> {
        Some(self.wall_shear() * 2.0 * self.model.radius? / self.pipe().diameter())
    }
}

impl Solution {
    pub fn gradient(&self) -> f64 {
        self.state.loss() / self.pipe().length
    }

    pub fn pressure_gradient(&self) -> f64 {
        self.pressure_drop() / self.pipe().length
    }

    pub fn results(&self) -> Value {
        let state = &self.state;
        let mut results = json!({
            "flow": state.flow, "velocity": state.velocity, "mass_flow": state.flow * self.model.setting.fluid.density,
            "reynolds": state.reynolds, "regime": Regime::of(state.reynolds).name(), "friction_factor": state.factor,
            "head_loss": state.loss(), "pressure_drop": self.pressure_drop(), "wall_shear": self.wall_shear(), "power": self.power(),
            "hydraulic_diameter": self.pipe().diameter(), "entrance_length": self.entrance_length(),
        });
        if self.pipe().length > 0.0 {
            results["gradient"] = self.gradient().into();
            results["pressure_gradient"] = self.pressure_gradient().into();
        }
        if let Some(costs) = Comparison::of(&self.model) {
            results["economics"] = costs.results();
        }
        let across = [
            ("centre_velocity", self.centre_velocity()),
            ("local_velocity", self.local_velocity()),
            ("local_shear", self.local_shear()),
            ("sublayer", self.sublayer()),
        ];
        for (key, value) in across {
            if let Some(value) = value {
                results[key] = value.into();
            }
        }
        results
    }
}
