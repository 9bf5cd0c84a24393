//! The roughness whose curve lies nearest to measured points.

use crate::math::root;
use crate::physics::friction::{TURBULENT_LIMIT, colebrook};
use crate::problem::laboratory::{Laboratory, Trial};
use serde_json::{Value, json};

const ROUGHEST: f64 = 0.2;

/// Relative roughnesses: the best, and those one standard error to each side.
#[derive(Clone, Copy)]
pub struct Fit {
    pub best: f64,
    pub low: f64,
    pub high: f64,
    /// How many times their errors the points scatter about the curve.
    pub scatter: f64,
}

impl Laboratory {
    /// Roughness shows only in these.
    pub fn turbulent(&self) -> impl Iterator<Item = &Trial> {
        self.trials
            .iter()
            .filter(|trial| trial.reynolds >= TURBULENT_LIMIT)
    }

    fn sum_of_squares(&self, roughness: f64) -> f64 {
        let misfit = |trial: &Trial| {
            (trial.factor / colebrook(trial.reynolds, roughness)).ln() / trial.error
        };
        self.turbulent().map(|trial| misfit(trial).powi(2)).sum()
    }

    /// A standard error away, the sum of squares has risen by one; or by more, if the points scatter.
    pub fn fit(&self) -> Option<Fit> {
        let freedom = self.turbulent().count().checked_sub(1)?;
        let slope =
            |at: f64| self.sum_of_squares(at * 1.001 + 1e-10) - self.sum_of_squares(at * 0.999);
        let crossing =
            |rising: &dyn Fn(f64) -> f64, from: f64, to: f64| match (rising(from), rising(to)) {
                (0.0.., _) => from,
                (_, ..=0.0) => to,
                _ => root::between(rising, from, to),
            };
        let best = crossing(&slope, 0.0, ROUGHEST);
        let least = self.sum_of_squares(best);
        let variance = least / freedom.max(1) as f64;
        let excess = |at: f64| self.sum_of_squares(at) - least - variance.max(1.0);
        Some(Fit {
            best,
            low: crossing(&|at| -excess(at), 0.0, best),
            high: crossing(&excess, best, ROUGHEST),
            scatter: variance.sqrt(),
        })
    }

    pub fn results(&self) -> Value {
        let point = |trial: &Trial| json!({ "reynolds": trial.reynolds, "friction_factor": trial.factor, "relative_error": trial.error });
        let mut results = json!({ "points": Value::from_iter(self.trials.iter().map(point)) });
        if let Some(fit) = self.fit() {
            results["relative_roughness"] = fit.best.into();
            results["roughness"] = (fit.best * self.diameter).into();
            results["roughness_range"] = json!([fit.low * self.diameter, fit.high * self.diameter]);
        }
        results
    }
}
