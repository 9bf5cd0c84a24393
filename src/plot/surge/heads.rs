//! Reads the heads of a run, which are kept at evenly spaced points along the pipe.

use crate::math::table;
use crate::plot::geometry::Point;
use crate::solve::surge::Solution;

/// Each head against its distance along a pipe of this `length`.
pub fn by_distance(heads: &[f64], length: f64) -> Vec<Point> {
    let reach = length / (heads.len() - 1) as f64;
    let point = |(index, head): (usize, &f64)| (index as f64 * reach, *head);
    heads.iter().enumerate().map(point).collect()
}

/// The head at `share` of the length from the reservoir.
pub fn head_at(heads: &[f64], share: f64) -> f64 {
    let place = share * (heads.len() - 1) as f64;
    let before = (place as usize).min(heads.len() - 2);
    let reach = [before, before + 1].map(|point| (point as f64, heads[point]));
    table(&reach, place)
}

/// The method holds only until the liquid boils.
pub fn is_valid(solved: &Solution, time: f64) -> bool {
    solved.run.cavitation.is_none_or(|onset| time < onset.time)
}

/// The run takes no account of a surge tank, so where there is one each picture of it says so.
pub fn titled(solved: &Solution, title: &str) -> String {
    match solved.swing {
        Some(_) => format!("{title}, without the tank"),
        None => title.into(),
    }
}
