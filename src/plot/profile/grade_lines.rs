//! The energy and hydraulic grade lines, and the places where the pipe rises above them.

use super::layout::{Layout, Stretch};
use crate::plot::geometry::{Point, band, between, points_along};
use crate::plot::svg::{Line, Side, Svg};
use crate::problem::pipeline::End;
use crate::solve::pipeline::Solution;
use crate::units::{Dim, Units};

/// In pixels, from the inlet to the outlet.
pub struct GradeLines {
    egl: Vec<Point>,
    hgl: Vec<Point>,
}

impl GradeLines {
    pub fn new(solved: &Solution, layout: &Layout) -> GradeLines {
        let model = &solved.model;
        let stations = &solved.profile.stations;
        let velocity_head = |end: &End, flow: f64| match end.shape {
            Some(_) => model.moving_head(end, flow),
            None => 0.0,
        };
        let line = |start: f64, heights: fn(&Stretch) -> [f64; 2], end: f64| {
            let mut line = vec![(layout.inlet.0, layout.frame.y.pixel(start))];
            for stretch in &layout.pieces {
                line.extend(layout.pixels(stretch, heights(stretch)));
            }
            line.push((layout.outlet.0, layout.frame.y.pixel(end)));
            line
        };
        let first_egl = stations[0].egl;
        let last_egl = stations[stations.len() - 1].egl;
        let first_hgl = first_egl - velocity_head(&model.from, model.flow);
        let last_hgl = last_egl - velocity_head(&model.to, solved.outflow());
        GradeLines {
            egl: line(first_egl, |stretch| stretch.egl, last_egl),
            hgl: line(first_hgl, |stretch| stretch.hgl, last_hgl),
        }
    }

    pub fn draw(&self, svg: &mut Svg) {
        svg.line("line dash s0", &self.hgl);
        svg.line("line s1", &self.egl);
    }

    pub fn label(&self, svg: &mut Svg) {
        let spots = |line: &[Point]| points_along(line, &[0.62, 0.75, 0.45, 0.25]);
        let above = [Side::AboveRight, Side::AboveLeft];
        let below = [Side::BelowLeft, Side::BelowRight];
        svg.insist("strong s1", &spots(&self.egl), &above, 4.0, "EGL");
        svg.insist("strong s0", &spots(&self.hgl), &below, 4.0, "HGL");
    }
}

/// Shades where the pressure is below the atmosphere's, and again where the liquid would boil.
pub fn shade_suction(svg: &mut Svg, solved: &Solution, layout: &Layout) {
    let vapour_head = solved.model.setting.vapour_head();
    for stretch in layout.pieces.iter().filter(|stretch| stretch.known) {
        shade_below(svg, "soft warn", layout, stretch, 0.0);
        shade_below(svg, "soft danger", layout, stretch, vapour_head);
    }
}

/// Shades between the pipe and the HGL, where the pressure head is under `limit`.
fn shade_below(svg: &mut Svg, class: &str, layout: &Layout, stretch: &Stretch, limit: f64) {
    let [start, end] = [0, 1].map(|end| stretch.hgl[end] - stretch.elevation[end] - limit);
    if start.min(end) < -1e-9 {
        let crossing = start / (start - end);
        let from = if start < 0.0 { 0.0 } else { crossing };
        let to = if end < 0.0 { 1.0 } else { crossing };
        let part = |[a, b]: [Point; 2]| [between(a, b, from), between(a, b, to)];
        let pipe = part(layout.axis(stretch));
        let hgl = part(layout.pixels(stretch, stretch.hgl));
        svg.polygon(class, &band(&pipe, &hgl));
    }
}

/// Rings the lowest pressure, if it is below the atmosphere's.
pub fn mark_lowest_pressure(svg: &mut Svg, solved: &Solution, layout: &Layout, units: Units) {
    let lowest = solved.profile.lowest_pressure();
    let Some((station, head)) = lowest.filter(|&(_, head)| head < 0.0) else {
        return;
    };
    let at = match station.checked_sub(1) {
        Some(element) => layout.axis(&layout.stretches[element])[1],
        None => layout.inlet,
    };
    let setting = &solved.model.setting;
    let (colour, text) = if setting.has_density() && head <= setting.vapour_head() {
        ("danger", "Reaches vapour pressure".into())
    } else if !setting.has_density() {
        ("warn", units.length(head))
    } else {
        ("warn", pressure(head * setting.weight(), units))
    };
    svg.circle(&format!("line {colour}"), at, 11.0);
    svg.note(
        at,
        Side::Above,
        16.0,
        &[Line::new(&format!("strong {colour}"), text)],
    );
}

/// In the unit chosen for the answer, if that is a pressure.
pub fn pressure(value: f64, units: Units) -> String {
    units.scale_of("p", Dim::Pressure, value).show(value)
}
