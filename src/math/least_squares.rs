//! Levenberg and Marquardt's method, for a few values that are each of the order of one.

/// With no data at all, a value would be known to this. It keeps the equations solvable.
const VAGUEST: f64 = 10.0;
const NUDGE: f64 = 0.004;
const LONGEST_STEP: f64 = 1.0;
pub const MOST_STEPS: usize = 100;

type Matrix = Vec<Vec<f64>>;

/// Gives the residuals, each over its standard error; or `None` where there are none.
pub type Model<'a> = &'a mut dyn FnMut(&[f64]) -> Option<Vec<f64>>;

pub struct Best {
    pub values: Vec<f64>,
    pub covariance: Matrix,
    /// The standard error that each value would have if the others were known.
    pub errors_alone: Vec<f64>,
    pub sum_of_squares: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// By Gauss and Jordan. The matrix is positive definite, so no pivot need be chosen.
fn inverse(mut matrix: Matrix) -> Matrix {
    for pivot in 0..matrix.len() {
        let size = std::mem::replace(&mut matrix[pivot][pivot], 1.0);
        let row = Vec::from_iter(matrix[pivot].iter().map(|entry| entry / size));
        for other in &mut matrix {
            let factor = std::mem::take(&mut other[pivot]);
            for (entry, lead) in other.iter_mut().zip(&row) {
                *entry -= factor * lead;
            }
        }
        matrix[pivot] = row;
    }
    matrix
}

/// For each value, the slopes of the residuals.
fn slopes(model: Model, values: &[f64]) -> Option<Matrix> {
    let column = |index: usize| {
        let [below, above] = [-NUDGE, NUDGE].map(|nudge| {
            let mut moved = values.to_vec();
            moved[index] += nudge;
            model(&moved)
        });
        let pairs = below?.into_iter().zip(above?);
        Some(Vec::from_iter(
            pairs.map(|(below, above)| (above - below) / (2.0 * NUDGE)),
        ))
    };
    (0..values.len()).map(column).collect()
}

fn normal_matrix(slopes: &Matrix, damping: f64) -> Matrix {
    let row = |(index, own): (usize, &Vec<f64>)| {
        let mut row = Vec::from_iter(slopes.iter().map(|other| dot(own, other)));
        row[index] = row[index] * (1.0 + damping) + VAGUEST.powi(-2);
        row
    };
    slopes.iter().enumerate().map(row).collect()
}

fn misfit(values: &[f64], residuals: &[f64]) -> f64 {
    dot(residuals, residuals) + dot(values, values) / (VAGUEST * VAGUEST)
}

/// The least damped step that lessens the misfit, with its residuals.
fn step(
    model: Model,
    values: &[f64],
    residuals: &[f64],
    slopes: &Matrix,
) -> Option<(Vec<f64>, Vec<f64>)> {
    let gradient =
        |(column, value): (&Vec<f64>, &f64)| dot(column, residuals) + value / (VAGUEST * VAGUEST);
    let gradient = Vec::from_iter(slopes.iter().zip(values).map(gradient));
    [1e-12, 1e-6, 1e-4, 1e-2, 1.0, 10.0, 1e3]
        .into_iter()
        .find_map(|damping| {
            let rows = inverse(normal_matrix(slopes, damping));
            let change = Vec::from_iter(rows.iter().map(|row| -dot(row, &gradient)));
            let share = (LONGEST_STEP / super::largest(change.iter().copied())).min(1.0);
            let moved = Vec::from_iter(
                values
                    .iter()
                    .zip(change)
                    .map(|(value, change)| value + share * change),
            );
            let found = model(&moved)?;
            (misfit(&moved, &found) < misfit(values, residuals)).then_some((moved, found))
        })
}

/// Starts with all `count` values at zero. Gives `None` if they do not settle.
pub fn fit(model: Model, count: usize) -> Option<Best> {
    let mut values = vec![0.0; count];
    let mut residuals = model(&values)?;
    for _ in 0..MOST_STEPS {
        let slopes = slopes(model, &values)?;
        let before = misfit(&values, &residuals);
        if let Some(better) = step(model, &values, &residuals, &slopes) {
            (values, residuals) = better;
        }
        if before - misfit(&values, &residuals) <= 1e-5 * (1.0 + before) {
            let normal = normal_matrix(&slopes, 1e-13);
            return Some(Best {
                errors_alone: (0..count)
                    .map(|index| normal[index][index].powf(-0.5))
                    .collect(),
                covariance: inverse(normal),
                sum_of_squares: dot(&residuals, &residuals),
                values,
            });
        }
    }
    None
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_straight_line_has_the_textbook_errors() {
        // y = 0.5 + 0.25 x at x = 0, 1, 2, each to 0.01: var(slope) = σ²/2, and var(intercept) = 5σ²/6.
        let mut model = |line: &[f64]| {
            let residual = |x: f64| (line[0] + line[1] * x - 0.5 - 0.25 * x) / 0.01;
            Some([0.0, 1.0, 2.0].map(residual).to_vec())
        };
        let best = super::fit(&mut model, 2).unwrap();
        assert!((best.values[0] - 0.5).abs() < 1e-5 && (best.values[1] - 0.25).abs() < 1e-5);
        assert!((best.covariance[0][0] / 1e-4 - 5.0 / 6.0).abs() < 1e-4);
        assert!((best.covariance[1][1] / 1e-4 - 0.5).abs() < 1e-4);
    }
}
