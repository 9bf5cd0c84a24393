//! The one bracketing root finder, and the searches that find it brackets.

use crate::math::order::Order;

/// A function's value `y` at `x`.
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    y: f64,
}

impl Sample {
    fn of(f: &dyn Fn(f64) -> f64, x: f64) -> Sample {
        Sample { x, y: f(x) }
    }

    fn is_defined(&self) -> bool {
        self.y.is_finite()
    }

    fn nearer_zero(self, other: Sample) -> Sample {
        if self.y.abs() < other.y.abs() {
            self
        } else {
            other
        }
    }
}

/// Chandrupatla's method: inverse quadratic steps where they are safe, bisection elsewhere.
/// `f(a)` and `f(b)` must differ in sign. The root is found to the last bit or two.
pub fn between(f: &dyn Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    // `a` is the newest sample, and `b` the other end of the bracket.
    let mut a = Sample::of(f, a);
    let mut b = Sample::of(f, b);
    let mut share: f64 = 0.5;
    for _ in 0..200 {
        let best = a.nearer_zero(b);
        let margin = (f64::EPSILON * best.x.abs() + f64::MIN_POSITIVE) / (b.x - a.x).abs();
        if best.y == 0.0 || margin >= 0.5 {
            break;
        }
        let new = Sample::of(f, a.x + share.max(margin).min(1.0 - margin) * (b.x - a.x));
        let dropped = if (new.y > 0.0) == (a.y > 0.0) {
            a
        } else {
            std::mem::replace(&mut b, a)
        };
        a = new;
        share = next_share(a, b, dropped);
    }
    a.nearer_zero(b).x
}

/// How far from `a` toward `b` to look next.
fn next_share(a: Sample, b: Sample, c: Sample) -> f64 {
    let along = (a.x - b.x) / (c.x - b.x);
    let rise = (a.y - b.y) / (c.y - b.y);
    if rise * rise < along && (1.0 - rise).powi(2) < 1.0 - along {
        a.y / (b.y - a.y) * c.y / (b.y - c.y)
            + (c.x - a.x) / (b.x - a.x) * a.y / (c.y - a.y) * b.y / (c.y - b.y)
    } else {
        0.5
    }
}

/// The root of a rising function, found by stepping out from `start` in growing steps.
pub fn rising(f: &dyn Fn(f64) -> f64, start: f64, mut step: f64) -> Option<f64> {
    let at_start = f(start);
    if at_start == 0.0 {
        return Some(start);
    }
    let mut near = start;
    for _ in 0..60 {
        let far = start - step.copysign(at_start);
        if f(far) * at_start.signum() <= 0.0 {
            return Some(between(f, near, far));
        }
        near = far;
        step *= 8.0;
    }
    None
}

/// What a search along a grid found.
pub struct Scan {
    pub roots: Vec<f64>,
    /// The point at which `f` came nearest to zero, and its value there.
    pub nearest: Option<(f64, f64)>,
    /// `f` had one value wherever it had any.
    pub flat: bool,
}

/// Every root of `f` along a rising `grid`. `f` is NaN where it is not defined.
pub fn scan(f: &dyn Fn(f64) -> f64, grid: &[f64]) -> Scan {
    let mut samples: Vec<Sample> = Vec::new();
    for &x in grid {
        let here = Sample::of(f, x);
        if let Some(&before) = samples.last()
            && before.is_defined() != here.is_defined()
        {
            samples.extend(toward_edge(f, before, here));
        }
        samples.push(here);
    }
    samples.extend(dips(f, &samples));
    samples.order_by(|a, b| a.x.total_cmp(&b.x));
    samples.dedup_by(|a, b| a.x == b.x);
    let roots = roots_among(f, &samples);
    samples.retain(Sample::is_defined);
    let nearest = samples
        .iter()
        .min_by(|a, b| a.y.abs().total_cmp(&b.y.abs()));
    Scan {
        roots,
        nearest: nearest.map(|sample| (sample.x, sample.y)),
        flat: samples.len() > 1 && samples.iter().all(|sample| sample.y == samples[0].y),
    }
}

/// The bottoms of the first few dips toward zero, which is all that two close roots leave on a grid.
fn dips(f: &dyn Fn(f64) -> f64, samples: &[Sample]) -> Vec<Sample> {
    const MOST_DIPS: usize = 6;
    let mut bottoms = Vec::new();
    for three in samples.windows(3) {
        let [left, middle, right] = [three[0], three[1], three[2]];
        let is_higher =
            |side: Sample| side.y * middle.y > 0.0 && side.y.abs() > middle.y.abs() * (1.0 + 1e-9);
        if is_higher(left) && is_higher(right) && bottoms.len() < MOST_DIPS {
            let bottom = lowest(&|x| f(x) * middle.y.signum(), left.x, right.x);
            bottoms.push(Sample::of(f, bottom));
        }
    }
    bottoms
}

fn roots_among(f: &dyn Fn(f64) -> f64, samples: &[Sample]) -> Vec<f64> {
    let exact = samples.iter().filter(|sample| sample.y == 0.0);
    let mut roots: Vec<f64> = exact.map(|sample| sample.x).collect();
    for pair in samples.windows(2) {
        let [left, right] = [pair[0], pair[1]];
        if left.y * right.y < 0.0 {
            let root = between(f, left.x, right.x);
            // A jump across zero is not a root.
            if f(root).abs() <= 1e-6 * left.y.abs().max(right.y.abs()) + 1e-11 {
                roots.push(root);
            }
        }
    }
    roots.order_by(f64::total_cmp);
    roots
}

/// Samples that close in on the edge of the range where `f` is defined, in rising order.
fn toward_edge(f: &dyn Fn(f64) -> f64, mut low: Sample, mut high: Sample) -> Vec<Sample> {
    let mut samples = Vec::new();
    for _ in 0..24 {
        let middle = Sample::of(f, f64::midpoint(low.x, high.x));
        if middle.is_defined() {
            samples.push(middle);
        }
        if middle.is_defined() == low.is_defined() {
            low = middle;
        } else {
            high = middle;
        }
    }
    samples.order_by(|a, b| a.x.total_cmp(&b.x));
    samples
}

/// Golden-section search for a minimum, which stops early at any negative value.
fn lowest(f: &dyn Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    const SHARE: f64 = 0.381_966_011_250_105;
    let mut best = Sample::of(f, low + SHARE * (high - low));
    for _ in 0..40 {
        if best.y < 0.0 {
            break;
        }
        let far_end = if best.x - low > high - best.x {
            low
        } else {
            high
        };
        let mut worse = Sample::of(f, best.x + SHARE * (far_end - best.x));
        if worse.y < best.y {
            std::mem::swap(&mut best, &mut worse);
        }
        if worse.x < best.x {
            low = worse.x;
        } else {
            high = worse.x;
        }
    }
    best.x
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_root_to_full_precision() {
        assert!((between(&|x| x * x - 2.0, 0.0, 1e6) - std::f64::consts::SQRT_2).abs() < 1e-15);
    }

    #[test]
    fn finds_two_roots_inside_one_cell() {
        let roots = scan(&|x| (x - 4.0) * (x - 4.01), &[1.0, 3.0, 10.0]).roots;
        assert!(
            roots.len() == 2 && (roots[0] - 4.0).abs() < 1e-12 && (roots[1] - 4.01).abs() < 1e-12,
            "{roots:?}"
        );
    }

    #[test]
    fn finds_a_root_beside_the_edge_of_the_domain() {
        let roots = scan(&|x| (5.0 - x).sqrt() - 0.1, &[1.0, 10.0]).roots;
        assert!((roots[0] - 4.99).abs() < 1e-12);
    }

    #[test]
    fn a_jump_is_no_root() {
        assert!(
            scan(&|x| if x < 2.0 { -1.0 } else { 1.0 }, &[1.0, 3.0])
                .roots
                .is_empty()
        );
    }
}
