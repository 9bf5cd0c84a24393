//! Water hammer by hand: each figure that follows from what is stated.

use super::failure::Failure;
use super::tank::{self, Column, Swing};
use crate::problem::surge::Stated;
use serde_json::{Value, json};

/// The answer to a document that does not state enough for the method of characteristics.
pub struct Solution {
    pub stated: Stated,
    pub swing: Option<Swing>,
}

/// The closure time that just meets a limit, if the valve's area falls evenly.
pub struct EvenArea {
    /// The opening that must be left when the wave first returns.
    pub opening: f64,
    /// The time that keeps the head to the limit at that moment.
    pub first_wave: f64,
    /// The time that keeps to the limit the head on which later waves settle.
    pub settled: f64,
}

pub fn solve(stated: Stated) -> Result<Solution, Failure> {
    let mut swing = None;
    if let (Some(diameter), Some(pipe), Some(flow)) =
        (stated.tank_diameter, stated.pipe, stated.flow())
    {
        let column = Column {
            gravity: stated.setting.gravity,
            pipe,
            flow,
            loss: stated.steady_loss(),
            before: 1.0,
            after: stated.share_left().unwrap_or(0.0),
        };
        swing = Some(tank::swing(&column, diameter)?);
    }
    Ok(Solution { stated, swing })
}

impl Stated {
    pub fn steady_loss(&self) -> f64 {
        match (self.pipe, self.flow()) {
            (Some(pipe), Some(flow)) => pipe.law(&self.setting.medium()).loss(flow),
            _ => 0.0,
        }
    }

    pub fn critical_time(&self) -> Option<f64> {
        Some(2.0 * self.length? / self.wave?.speed)
    }

    pub fn joukowsky(&self) -> Option<f64> {
        Some(self.wave?.speed * self.velocity_lost()? / self.setting.gravity)
    }

    /// How long the valve is moving.
    pub fn stroke_time(&self) -> Option<f64> {
        let closure = self.closure.as_ref()?;
        Some(closure.time() - closure.start())
    }

    /// Whether the closure outlasts the wave's return. With no wave speed, any that takes time does.
    pub fn is_slow(&self) -> bool {
        self.stroke_time()
            .is_some_and(|time| time > self.critical_time().unwrap_or(0.0))
    }

    /// The rise that slows a rigid column evenly, in a slow closure.
    pub fn rigid_rise(&self) -> Option<f64> {
        let time = self.stroke_time().filter(|_| self.is_slow())?;
        Some(self.length? * self.velocity_lost()? / (self.setting.gravity * time))
    }

    /// The peak in an elastic pipe whose flow falls evenly, in a slow closure.
    pub fn michaud_rise(&self) -> Option<f64> {
        self.wave.and(self.rigid_rise()).map(|rigid| 2.0 * rigid)
    }

    /// Allievi's N and his rise, for a valve whose area falls evenly to nothing under this `head`.
    pub fn allievi_rise(&self, head: f64) -> Option<(f64, f64)> {
        let n = (self.rigid_rise()? / head).powi(2);
        Some((n, head * (n / 2.0 + (n + n * n / 4.0).sqrt())))
    }

    /// The rise that answers the question, by hand.
    pub fn rise(&self) -> Option<f64> {
        self.michaud_rise()
            .or(self.rigid_rise())
            .or(self.joukowsky())
    }

    /// With no level, the whole limit is left for the rise.
    pub fn allowed_rise(&self) -> Option<f64> {
        Some(self.head_limit? - self.level.unwrap_or(0.0))
    }

    /// The closure time that just meets the limit, if the flow falls evenly.
    pub fn even_flow_time(&self) -> Option<f64> {
        let allowed = self.allowed_rise().filter(|rise| *rise > 0.0)?;
        let ratio = self.joukowsky()? / allowed;
        Some(if ratio > 1.0 {
            self.critical_time()? * ratio
        } else {
            0.0
        })
    }

    pub fn even_area_time(&self) -> Option<EvenArea> {
        self.even_flow_time()
            .filter(|time| *time > 0.0 && self.after.is_none())?;
        let allowed = self.allowed_rise()?;
        let root = (self.head_limit? / self.level?).sqrt();
        let opening = (1.0 - allowed / self.joukowsky()?) / root;
        let rigid = self.length? * self.velocity_lost()? / (self.setting.gravity * allowed);
        Some(EvenArea {
            opening,
            first_wave: self.critical_time()? / (1.0 - opening),
            settled: rigid * root,
        })
    }

    pub fn hoop_stress(&self, head: f64) -> Option<f64> {
        let diameter = self.shape?.hydraulic_diameter();
        Some(self.setting.weight() * head * diameter / (2.0 * self.wall()?.thickness))
    }
}

impl EvenArea {
    pub fn time(&self) -> f64 {
        self.first_wave.max(self.settled)
    }
}

impl Solution {
    /// The level and the rise together. A closure that is still to be chosen has no peak.
    pub fn peak_head(&self) -> Option<f64> {
        let stated = &self.stated;
        if stated.head_limit.is_some() && stated.closure.is_none() {
            return None;
        }
        Some(stated.level.unwrap_or(0.0) + stated.rise()?)
    }

    pub fn hoop_stress(&self) -> Option<f64> {
        self.stated.hoop_stress(self.peak_head()?)
    }

    pub fn results(&self) -> Value {
        let stated = &self.stated;
        let pressure = |head: Option<f64>| Some(head? * stated.setting.weight());
        let figures = [
            ("wave_speed", stated.wave.map(|wave| wave.speed)),
            ("critical_time", stated.critical_time()),
            ("joukowsky_head", stated.joukowsky()),
            ("joukowsky_pressure", pressure(stated.joukowsky())),
            ("rigid_head", stated.rigid_rise()),
            ("rigid_pressure", pressure(stated.rigid_rise())),
            ("michaud_head", stated.michaud_rise()),
            ("michaud_pressure", pressure(stated.michaud_rise())),
            ("max_head", stated.level.and(self.peak_head())),
            ("hoop_stress", self.hoop_stress()),
            ("even_flow_time", stated.even_flow_time()),
            (
                "even_area_time",
                stated.even_area_time().map(|even| even.time()),
            ),
        ];
        let mut results = json!({});
        for (key, value) in figures {
            if let Some(value) = value {
                results[key] = value.into();
            }
        }
        if let Some(swing) = &self.swing {
            results["tank"] = swing.results();
        }
        results
    }
}
