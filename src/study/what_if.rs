//! Varies one input over a range, and follows one result.

use super::trial;
use crate::math::order::Order;
use crate::math::spaced;
use crate::plot::chart::{Axis, Chart};
use crate::plot::{Canvas, Figure};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::field::Range;
use crate::problem::reader::Input;
use crate::solve::Solution;
use crate::units::Units;
use crate::words::{lower, shorten};
use crate::working::{Reading, Table};

const STEPS: usize = 20;

/// The inputs that can be varied, each with its name. The fluid's come last.
pub fn inputs(problem: &Problem, solution: &Solution) -> Vec<(String, Input)> {
    let mut inputs = trial::variable_inputs(problem, solution);
    inputs.order_by_key(|input| input.path.starts_with("/fluid"));
    inputs
        .into_iter()
        .map(|input| (input_name(problem, &input), input))
        .collect()
}

fn input_name(problem: &Problem, input: &Input) -> String {
    let name = input.name(problem);
    match point_index(&input.path) {
        Some(index) if !input.path.starts_with("/verticals") => {
            format!("{name}, point {}", index + 1)
        }
        _ => name,
    }
}

/// The row, if `path` ends in the row and column of a table of points.
fn point_index(path: &str) -> Option<usize> {
    let mut indices = path.rsplit('/').map(|step| step.parse::<usize>().ok());
    let _column = indices.next()??;
    indices.next()?
}

/// From half the present value to half as much again, within what the field allows.
pub fn usual_range(input: &Input) -> (f64, f64) {
    let half = if input.value == 0.0 {
        1.0
    } else {
        input.value.abs() / 2.0
    };
    let (least, most) = match input.field.range {
        Range::Any => (f64::MIN, f64::MAX),
        Range::Positive | Range::NonNegative => (0.0, f64::MAX),
        Range::UpTo(most) => (0.0, most),
        Range::Within(least, most) => (least, most),
    };
    (
        (input.value - half).max(least),
        (input.value + half).min(most),
    )
}

/// A result's name without the node or link at which it lies, which may change along a sweep.
pub(super) fn name_without_place(reading: &Reading) -> String {
    let mut name = reading.name.as_str();
    for separator in [", at", ", in"] {
        if let Some((before, _)) = name.split_once(separator) {
            name = before;
        }
    }
    name.replace(" (not valid)", "")
}

/// The value of `result` when `input` is set to `value`, if the problem then has a solution.
fn result_at(problem: &Problem, input: &Input, value: f64, result: &Reading) -> Option<f64> {
    let solution = trial::solve(&problem.edited(vec![Edit::set(&input.path, value)]))?;
    let name = name_without_place(result);
    let mut readings = solution.readings().into_iter();
    let reading = readings.find(|reading| name_without_place(reading) == name)?;
    Some(reading.value)
}

struct Point {
    input: f64,
    /// `None` where there is no solution.
    result: Option<f64>,
}

pub struct Sweep {
    name: String,
    input: Input,
    result: Reading,
    points: Vec<Point>,
}

impl Sweep {
    pub fn run(
        problem: &Problem,
        (name, input): (String, Input),
        (from, to): (f64, f64),
        result: Reading,
    ) -> Sweep {
        let points = spaced(from.min(to), from.max(to), STEPS)
            .map(|value| Point {
                input: value,
                result: result_at(problem, &input, value, &result),
            })
            .collect();
        Sweep {
            name,
            input,
            result,
            points,
        }
    }

    fn inputs(&self) -> impl Iterator<Item = f64> + Clone {
        self.points.iter().map(|point| point.input)
    }

    fn results(&self) -> impl Iterator<Item = Option<f64>> + Clone {
        self.points.iter().map(|point| point.result)
    }

    fn caption(&self) -> String {
        format!("{} against {}", self.result.name, lower(&self.name))
    }

    pub fn table(&self, units: Units) -> Table {
        let table = Table::new(self.caption(), units)
            .given(self.input.field.symbol, self.input.field.dim, self.inputs())
            .numbers(&self.result.symbol, self.result.dim, self.results());
        if self.results().all(|result| result.is_some()) {
            return table;
        }
        let notes = self.results().map(|result| match result {
            Some(_) => "",
            None => "no solution",
        });
        table.text("Note", notes)
    }

    pub fn figure(&self, canvas: Canvas) -> Figure {
        let units = canvas.units;
        let x = Axis::around(self.inputs(), 0.0, self.input.field.dim, units);
        let y = Axis::around(self.results().flatten(), 0.08, self.result.dim, units);
        let y_title = shorten(&self.result.name, 26);
        // The line breaks where there is no solution.
        let heights = self.results().map(|result| result.unwrap_or(f64::NAN));
        let line: Vec<_> = self.inputs().zip(heights).collect();

        let mut chart = Chart::new(canvas, (x, &self.name), (y, &y_title));
        chart.line("bold accent", &line);
        chart.mark((self.input.value, self.result.value), "now");
        chart.figure(self.caption(), "The table below gives its values.")
    }
}
