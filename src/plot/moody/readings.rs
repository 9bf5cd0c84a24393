//! The user's own measurements on the Moody chart, with their error bars and the curve that fits.

use super::curves::curve;
use crate::physics::friction::{Method, TURBULENT_LIMIT};
use crate::plot::chart::Chart;
use crate::problem::laboratory::Laboratory;

pub fn draw(chart: &mut Chart, laboratory: &Laboratory) {
    if let Some(fit) = laboratory.fit() {
        let range = (TURBULENT_LIMIT, chart.frame.x.range.1.max(TURBULENT_LIMIT));
        let [low, best, high] =
            [fit.low, fit.best, fit.high].map(|ratio| curve(Method::Auto, ratio, range, 64.0));
        chart.curve("thin dash s1", &low);
        chart.curve("thin dash s1", &high);
        let pixels = chart.line("line s1", &best);
        chart.name("small strong s1", &pixels, 0.7, "Best fit");
    }
    for trial in &laboratory.trials {
        let (reynolds, factor) = (trial.reynolds, trial.factor);
        let both_ways = |share: f64| [1.0 / (1.0 + share), 1.0 + share];
        chart.curve(
            "line s1",
            &both_ways(trial.error).map(|ratio| (reynolds, factor * ratio)),
        );
        chart.curve(
            "line s1",
            &both_ways(laboratory.flow_error).map(|ratio| (reynolds * ratio, factor)),
        );
        let at = chart.frame.pixel((reynolds, factor));
        if chart.frame.holds(at) {
            chart.svg.circle("point s1", at, 3.5);
        }
    }
}
