//! How wide to draw pipes, so that any two diameters can be told apart.

use crate::math::order::Order;

/// The width in pixels of a pipe whose diameter is not known, or is the only one.
pub const PLAIN_BORE: f64 = 8.0;

const WIDEST: f64 = 16.0;
const NARROWEST: f64 = 3.5;
/// The least difference in width that is plain to see.
const STEP: f64 = 3.5;

/// A width for each diameter. They are in proportion, as far as keeping them distinct allows.
pub fn bores(diameters: &[Option<f64>]) -> Vec<f64> {
    let mut sizes: Vec<f64> = diameters.iter().flatten().copied().collect();
    sizes.order_by(f64::total_cmp);
    sizes.dedup_by(|larger, smaller| *larger <= *smaller * 1.001);
    let [_, .., largest] = sizes[..] else {
        return vec![PLAIN_BORE; diameters.len()];
    };
    let step = STEP.min((WIDEST - NARROWEST) / (sizes.len() - 1) as f64);
    let mut widths = vec![0.0; sizes.len()];
    let mut most = WIDEST;
    for rank in (0..sizes.len()).rev() {
        let least = NARROWEST + step * rank as f64;
        widths[rank] = (WIDEST * sizes[rank] / largest).max(least).min(most);
        most = widths[rank] - step;
    }
    let width = |diameter: f64| widths[sizes.partition_point(|size| *size <= diameter).max(1) - 1];
    let bore = |diameter: &Option<f64>| diameter.map_or(PLAIN_BORE, width);
    diameters.iter().map(bore).collect()
}

#[test]
fn close_diameters_are_drawn_apart_and_equal_ones_alike() {
    let widths = bores(&[0.35, 0.4, 0.35, 0.01, 0.012].map(Some));
    assert_eq!(widths[0], widths[2]);
    for (wider, narrower) in [(1, 0), (0, 4), (4, 3)] {
        assert!(widths[wider] - widths[narrower] >= 3.0, "{widths:?}");
    }
    assert!(widths[3] >= 3.0);
}
