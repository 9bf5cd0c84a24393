//! Measured friction factors, to set beside the curves.

use crate::plot::chart::{Chart, Frame};
use crate::plot::geometry::Point;
use crate::plot::svg::{Anchor, text_width};

const CREDIT: &str = "Smooth pipe: McKeon et al., 2004";

/// Reynolds number and Darcy factor in the Oregon smooth pipe, from Re = 600 up. They are from
/// McKeon, Swanson, Zagarola, Donnelly and Smits, "Friction factors for smooth pipe flow", Journal
/// of Fluid Mechanics 511 (2004), 41–44, as the `fluids` package lists them.
#[rustfmt::skip]
const SMOOTH_PIPE: [Point; 39] = [
    (671.8, 0.09917), (789.8, 0.08501), (891.0, 0.07722), (1013.0, 0.06707),
    (1197.0, 0.0588), (1300.0, 0.05328), (1390.0, 0.04815), (1669.0, 0.04304),
    (1994.0, 0.03739), (2227.0, 0.03405), (2554.0, 0.03091), (2868.0, 0.02804),
    (2903.0, 0.03182), (2926.0, 0.03846), (2955.0, 0.03363), (2991.0, 0.04124),
    (2997.0, 0.035), (3047.0, 0.03875), (3080.0, 0.04285), (3264.0, 0.0426),
    (3980.0, 0.03995), (4835.0, 0.03797), (5959.0, 0.0361), (8162.0, 0.03364),
    (10_900.0, 0.03088), (13_650.0, 0.02903), (18_990.0, 0.0267), (29_430.0, 0.02386),
    (40_850.0, 0.02086), (59_220.0, 0.02), (84_760.0, 0.01805), (120_000.0, 0.01686),
    (176_000.0, 0.01594), (237_700.0, 0.01511), (298_200.0, 0.01462), (467_800.0, 0.01365),
    (587_500.0, 0.01313), (824_200.0, 0.01244), (1_050_000.0, 0.01198),
];

/// A layer of the measured points that are in view, with their credit in the top corner.
pub fn measured(frame: Frame, size: Point) -> String {
    let mut svg = Chart::over(frame, size).svg;
    for point in SMOOTH_PIPE {
        let at = frame.pixel(point);
        if frame.holds(at) {
            svg.circle("point s2", at, 3.8);
        }
    }
    let rect = frame.rect();
    let x = rect.right - 6.0 - text_width(CREDIT, "small");
    let y = rect.top + 12.0;
    svg.circle("point s2", (x - 8.0, y), 3.8);
    svg.text("small", (x, y), Anchor::Start, CREDIT);
    svg.body
}

#[test]
fn turbulent_measurements_are_within_five_percent_of_colebrook() {
    for (reynolds, factor) in SMOOTH_PIPE.into_iter().filter(|point| point.0 > 4000.0) {
        let curve = crate::physics::friction::colebrook(reynolds, 0.0);
        assert!((factor / curve - 1.0).abs() < 0.05, "at {reynolds}");
    }
}
