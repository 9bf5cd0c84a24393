//! One point of the Moody chart.

use super::unknown::Balance;
use crate::error::Result;
use crate::physics::friction::Regime;
use crate::problem::friction::{self, Point};
use crate::problem::reader::Object;
use serde_json::{Value, json};

impl Balance for Point {
    fn read(root: &Object) -> Result<Self> {
        friction::read(root)
    }

    fn residual(&self) -> f64 {
        self.method.factor(self.reynolds, self.roughness, 64.0) - self.factor
    }

    /// A factor that fits both laminar and turbulent flow is read as turbulent.
    fn rank(&self, _: f64) -> f64 {
        -self.reynolds
    }
}

impl Point {
    pub fn results(&self) -> Value {
        let mut results = json!({
            "reynolds": self.reynolds, "relative_roughness": self.roughness, "friction_factor": self.factor,
            "fanning_factor": self.factor / 4.0, "regime": Regime::of(self.reynolds).name(),
        });
        if let Some(laboratory) = &self.laboratory {
            results["laboratory"] = laboratory.results();
        }
        results
    }
}
