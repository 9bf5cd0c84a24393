//! Numerical tools that know nothing of hydraulics.

pub mod cholesky;
pub mod least_squares;
pub mod order;
mod ordering;
pub mod power;
pub mod random;
pub mod root;
pub mod search;
pub mod sets;

/// Straight segments through `points` (x rising), the end ones extended: the value at `x` and the slope there.
pub fn segments(points: &[(f64, f64)], x: f64) -> (f64, f64) {
    if points.len() < 2 {
        return (points.first().map_or(0.0, |(_, y)| *y), 0.0);
    }
    let right = points
        .partition_point(|(at, _)| *at < x)
        .clamp(1, points.len() - 1);
    let (x0, y0) = points[right - 1];
    let (x1, y1) = points[right];
    let slope = (y1 - y0) / (x1 - x0);
    (y0 + slope * (x - x0), slope)
}

/// Reads a table, holding its end values beyond its ends.
pub fn table(points: &[(f64, f64)], x: f64) -> f64 {
    match (points.first(), points.last()) {
        (Some(first), Some(last)) => segments(points, x.max(first.0).min(last.0)).0,
        _ => 0.0,
    }
}

/// `count` + 1 evenly spaced values from `from` to `to`.
pub fn spaced(from: f64, to: f64, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=count).map(move |i| {
        if i == count {
            to
        } else {
            from + (to - from) * i as f64 / count as f64
        }
    })
}

/// As `spaced`, in equal ratios.
pub fn log_spaced(
    from: f64,
    to: f64,
    count: usize,
) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=count).map(move |i| {
        if i == count {
            to
        } else {
            from * (to / from).powf(i as f64 / count as f64)
        }
    })
}

/// The least and the greatest of the finite `values`; zeros if there are none.
pub fn span(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite
        .map(|value| (value, value))
        .reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
        .unwrap_or_default()
}

/// The greatest magnitude among the finite `values`.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    let (low, high) = span(values);
    high.max(-low)
}

/// The greatest gap between two lists, wherever both are finite.
pub fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    largest(a.iter().zip(b).map(|(a, b)| a - b))
}

/// The least difference that can be told between two numbers of these sizes.
#[inline(always)]
pub fn rounding(a: f64, b: f64) -> f64 {
    1e-15 * greater(a.abs(), b.abs())
}

/// As `f64::max` for numbers that are not NaN. In WebAssembly that is a call, and this is not.
#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// -1, 0 or 1.
pub fn sign(value: f64) -> f64 {
    if value == 0.0 { 0.0 } else { value.signum() }
}
