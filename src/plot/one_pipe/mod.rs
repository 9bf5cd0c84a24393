//! One pipe: a sketch with its grade lines, and its point on the Moody chart.

mod question;
mod section;

pub use question::question;

use super::facts::Facts;
use super::figure::{Canvas, Figure};
use super::geometry::{Point, between, direction, offset, scaled};
use super::svg::{Anchor, Side, Svg};
use super::{moody, part_full, velocity_profile};
use crate::math::sign;
use crate::physics::friction::Method;
use crate::physics::loss::Wall;
use crate::physics::section::Shape;
use crate::solve::hand::PipeTrial;
use crate::solve::one_pipe::Solution;
use crate::units::print::figures;
use crate::units::{Dim, Units};
use section::draw_section;

/// Where the pipe and its grade lines are drawn, each from the inlet to the outlet.
struct Layout {
    pipe: [Point; 2],
    egl: [Point; 2],
    hgl: [Point; 2],
    /// How far the inlet is drawn below the middle of the pipe.
    tilt: f64,
}

impl Layout {
    fn new(solved: &Solution, canvas: Canvas) -> Layout {
        let (left, right) = if canvas.is_narrow() {
            (14.0, canvas.width - 14.0)
        } else {
            (40.0, canvas.width - 270.0)
        };
        let slope = solved.model.rise / solved.pipe().length.max(1e-30);
        let tilt = 22.0 * (slope * 3.0).clamp(-1.0, 1.0);
        let axis = canvas.height - if canvas.is_narrow() { 76.0 } else { 66.0 };
        let fall = 0.2 * canvas.height * sign(solved.state.loss());
        let egl = [(left, 42.0 - fall / 2.0), (right, 42.0 + fall / 2.0)];
        let velocity_head = if solved.state.flow == 0.0 { 0.0 } else { 17.0 };
        if let Shape::PartFull { diameter, depth } = solved.pipe().shape {
            // The surface is the hydraulic grade line, and runs parallel to the pipe.
            let tilt = -12.0 * sign(solved.state.loss());
            let pipe = [(left, axis + tilt), (right, axis - tilt)];
            let hgl = pipe.map(|end| offset(end, 0.0, 10.0 - 20.0 * depth / diameter));
            let egl = pipe.map(|end| offset(end, 0.0, -62.0));
            return Layout {
                pipe,
                egl,
                hgl,
                tilt,
            };
        }
        Layout {
            pipe: [(left, axis + tilt), (right, axis - tilt)],
            egl,
            hgl: egl.map(|end| offset(end, 0.0, velocity_head)),
            tilt,
        }
    }

    /// The pipe with a piezometer at each end, and arrows for the flow.
    fn draw_pipe(&self, svg: &mut Svg, flow: f64) {
        for (tapping, level) in self.pipe.into_iter().zip(self.hgl) {
            svg.pipe(&[level, tapping], 4.0);
        }
        let [inlet, outlet] = self.pipe;
        let along = |share: f64| between(inlet, outlet, share);
        svg.pipe(&[along(-0.015), along(1.015)], 20.0);
        if flow != 0.0 {
            let toward = scaled(direction(inlet, outlet), flow);
            for share in [0.2, 0.5, 0.8] {
                svg.arrowhead("s0", along(share), toward, 7.0);
            }
        }
    }

    /// The pipe with water up to its surface.
    fn draw_part_full(&self, svg: &mut Svg) {
        let [crown, invert] = [-10.0, 10.0].map(|dy| self.pipe.map(|end| offset(end, 0.0, dy)));
        svg.polygon("water", &[self.hgl[0], self.hgl[1], invert[1], invert[0]]);
        svg.line("line ink", &crown);
        svg.line("line ink", &invert);
    }

    /// The fall of the energy line, measured at the downstream end.
    fn draw_loss(&self, svg: &mut Svg, flow: f64, text: &str, canvas: Canvas) {
        let [(left, start), (right, end)] = self.egl;
        let top = start.min(end);
        let bottom = start.max(end);
        let x = if flow < 0.0 { left } else { right };
        svg.line("thin dash muted", &[(left, top), (right, top)]);
        svg.dimension((x, top), (x, bottom));
        if canvas.is_narrow() {
            let above = (x, top - 11.0);
            svg.insist("strong", &[above], &[Side::Left, Side::Right], 8.0, text);
        } else {
            let beside = (x, top + (bottom - top) / 2.0);
            svg.insist("strong", &[beside], &[Side::Right], 8.0, text);
        }
    }

    /// The surface lies inside the pipe, so its name stands above the crown, with a leader.
    fn name_open_grade_lines(&self, svg: &mut Svg) {
        let [egl, surface, axis] =
            [self.egl, self.hgl, self.pipe].map(|[from, to]| between(from, to, 0.09));
        let above_crown = offset(axis, 0.0, -16.0);
        svg.line("thin s0", &[surface, above_crown]);
        svg.text("s0", offset(above_crown, 0.0, -8.0), Anchor::Middle, "HGL");
        svg.text("s1", offset(egl, 0.0, 14.0), Anchor::Middle, "EGL");
    }

    fn name_grade_lines(&self, svg: &mut Svg) {
        let egl = between(self.egl[0], self.egl[1], 0.62);
        let hgl = between(self.hgl[0], self.hgl[1], 0.3);
        let above = [Side::AboveRight, Side::AboveLeft];
        let below = [Side::BelowLeft, Side::BelowRight];
        svg.label("s1", &[egl], &above, 3.0, "EGL");
        svg.label("s0", &[hgl], &below, 3.0, "HGL");
    }

    /// The flow above the pipe, and its length below.
    fn label_pipe(&self, svg: &mut Svg, flow: &str, length: &str) {
        let [inlet, outlet] = self.pipe;
        let middle = between(inlet, outlet, 0.5);
        svg.insist("strong", &[middle], &[Side::Above], 18.0, flow);
        svg.dimension(offset(inlet, 0.0, 22.0), offset(outlet, 0.0, 22.0));
        let below = offset(middle, 0.0, 38.0 + self.tilt.abs() / 3.0);
        svg.text("", below, Anchor::Middle, length);
    }

    /// The size, with a drawing of the cross-section where there is room.
    fn label_section(&self, svg: &mut Svg, shape: Shape, size: &str, canvas: Canvas) {
        if !canvas.is_narrow() {
            let centre = (canvas.width - 90.0, canvas.height - 82.0);
            draw_section(svg, shape, centre, 36.0);
            svg.text("", offset(centre, 0.0, 54.0), Anchor::Middle, size);
        } else if let Shape::PartFull { .. } = shape {
            let centre = (42.0, 32.0);
            draw_section(svg, shape, centre, 27.0);
            svg.text("", offset(centre, 37.0, -6.0), Anchor::Start, size);
        } else {
            let at = between(self.pipe[0], self.pipe[1], 0.5);
            let below = offset(at, 0.0, 56.0 + self.tilt.abs() / 3.0);
            svg.text("", below, Anchor::Middle, size);
        }
    }

    /// Those that the other labels do not already give.
    fn label_unknowns(&self, svg: &mut Svg, facts: &mut Facts) {
        facts.take("", &["flow", "velocity", "head_loss", "length", "diameter"]);
        let at = between(self.pipe[0], self.pipe[1], 0.5);
        svg.note(at, Side::Above, 34.0, &facts.take_unknowns(""));
    }
}

pub fn sketch(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Figure {
    let is_open = matches!(solved.pipe().shape, Shape::PartFull { .. });
    let canvas = canvas.with_height(match (canvas.is_narrow(), is_open) {
        (true, true) => canvas.height.clamp(215.0, 240.0),
        (true, false) => canvas.height.min(240.0),
        (false, _) => canvas.height.min(215.0),
    });
    let units = canvas.units;
    let state = &solved.state;
    let velocity = units.show(state.velocity.abs(), Dim::Velocity);
    let entering = units.flow(state.flow.abs());
    let flow = match solved.model.draw_off {
        0.0 => format!("{entering} at {velocity}"),
        drawn => format!("{entering} in, {} drawn off", units.flow(drawn)),
    };
    let loss = if !solved.knows_friction {
        "an unknown head".into()
    } else if solved.model.has_length {
        units.head(state.loss().abs())
    } else {
        format!("{} per 1000", figures(1000.0 * solved.gradient().abs()))
    };
    let length = length_in_words(solved, units);
    let diameter = diameter_in_words(solved, units);

    let layout = Layout::new(solved, canvas);
    let mut svg = Svg::new(canvas.width, canvas.height);
    match solved.pipe().shape {
        Shape::PartFull { .. } => layout.draw_part_full(&mut svg),
        _ => layout.draw_pipe(&mut svg, state.flow),
    }
    svg.line("line s1", &layout.egl);
    svg.line("line dash s0", &layout.hgl);
    let label = if solved.knows_friction {
        format!("Loss {loss}")
    } else {
        "Loss not known".into()
    };
    layout.draw_loss(&mut svg, state.flow, &label, canvas);
    if is_open {
        layout.name_open_grade_lines(&mut svg);
    } else {
        layout.name_grade_lines(&mut svg);
    }
    layout.label_pipe(&mut svg, &flow, &length);
    layout.label_section(&mut svg, solved.pipe().shape, &diameter, canvas);
    layout.label_unknowns(&mut svg, facts);
    svg.figure(
        "The pipe and its grade lines, not to scale",
        format!("{flow}; {length}; {diameter}; it loses {loss}."),
    )
}

fn length_in_words(solved: &Solution, units: Units) -> String {
    if !solved.model.has_length {
        return "any length".into();
    }
    let length = units.brief(solved.pipe().length, Dim::Length);
    let rise = solved.model.rise;
    if rise == 0.0 {
        return format!("{length} long");
    }
    let way = if rise > 0.0 { "rising" } else { "falling" };
    let rise = units.brief(rise.abs(), Dim::Length);
    format!("{length} long, {way} {rise}")
}

fn diameter_in_words(solved: &Solution, units: Units) -> String {
    let pipe = solved.pipe();
    if let Shape::PartFull { diameter, depth } = pipe.shape {
        let [depth, diameter] = [depth, diameter].map(|size| units.brief(size, Dim::Diameter));
        return format!("{depth} deep in {diameter}");
    }
    let symbol = if pipe.shape.is_circle() { "D" } else { "Dₕ" };
    format!("{symbol} = {}", units.brief(pipe.diameter(), Dim::Diameter))
}

pub fn others(solved: &Solution, canvas: Canvas) -> Vec<Figure> {
    let mut charts = Vec::new();
    let is_flowing =
        |factor: &f64| solved.knows_friction && *factor > 0.0 && solved.state.reynolds > 0.0;
    let Some(factor) = solved.state.factor.filter(is_flowing) else {
        return charts;
    };
    if solved.model.setting.has_viscosity() {
        charts.push(on_the_moody_chart(solved, canvas, factor));
    }
    charts.push(match solved.pipe().shape {
        Shape::PartFull { diameter, depth } => part_full::figure(solved, canvas, diameter, depth),
        _ => velocity_profile::figure(solved, canvas, factor),
    });
    charts
}

fn on_the_moody_chart(solved: &Solution, canvas: Canvas, factor: f64) -> Figure {
    let pipe = solved.pipe();
    let reynolds = solved.state.reynolds;
    let (method, roughness) = match pipe.wall {
        Wall::Rough(height, method) => (method, height / pipe.diameter()),
        _ => {
            let equivalent = moody::roughness_at((reynolds, factor));
            (Method::Auto, equivalent.unwrap_or(0.0))
        }
    };
    let trials: Vec<PipeTrial> = solved.trials().iter().map(|trial| trial.pipes[0]).collect();
    let answer = PipeTrial {
        guess: factor,
        reynolds,
        roughness,
        factor,
    };
    let laminar = pipe.shape.laminar_constant();
    moody::path(canvas, method, laminar, answer, &trials)
}
