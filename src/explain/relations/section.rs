//! A cross-section: its area `A#` and its diameter, or hydraulic diameter, `D#`.

use super::Part;
use crate::physics::section::Shape;
use crate::problem::field::Field;
use crate::problem::pipe::{
    AREA, BASE, DEPTH, DEPTH_RATIO, DIAMETER, HEIGHT, INNER, OUTER, PERIMETER, SIDE, WIDTH,
};
use crate::units::Dim;
use crate::working::Derivation;

pub fn section(derivation: &mut Derivation, part: &Part, shape: Shape) {
    if let Shape::Circle { diameter } = shape {
        part.input(derivation, "D#", DIAMETER, diameter);
        part.define(derivation, "A# = (π*D#^2)/4", Dim::Area);
        return;
    }
    if let Some(side) = derivation.stated(&part.pointer("section/side")) {
        part.within("section").input(derivation, "a#", SIDE, side);
        part.define(derivation, "A# = a#^2", Dim::Area);
        part.define(derivation, "D# = a#", Dim::Diameter)
            .why("A square's hydraulic diameter, 4A/P, is its side. It stands for the diameter from here on.");
        return;
    }
    let mut sizes = sizes(shape);
    if let Some(fill) = derivation.stated(&part.pointer("section/depth_ratio")) {
        sizes[1] = ("η#", DEPTH_RATIO, fill);
    }
    for (symbol, field, value) in sizes {
        part.within("section")
            .input(derivation, symbol, field, value);
    }
    area_and_perimeter(derivation, part, shape);
    part.define(derivation, "D# = (4*A#)/P_w#", Dim::Diameter)
        .why("The hydraulic diameter stands for the diameter from here on.");
}

/// `V#`, when the flow with this symbol passes.
pub fn velocity(derivation: &mut Derivation, part: &Part, flow: &str) {
    part.define(derivation, &format!("V# = {flow}/A#"), Dim::Velocity);
}

fn sizes(shape: Shape) -> Vec<(&'static str, &'static Field, f64)> {
    match shape {
        Shape::Circle { .. } => Vec::new(),
        Shape::Rectangle { width, height } | Shape::Ellipse { width, height } => {
            vec![("a#", WIDTH, width), ("b#", HEIGHT, height)]
        }
        Shape::Annulus { outer, inner } => vec![("D_o#", OUTER, outer), ("D_i#", INNER, inner)],
        Shape::Triangle { base, height } => vec![("a#", BASE, base), ("b#", HEIGHT, height)],
        Shape::PartFull { diameter, depth } => {
            vec![("d#", DIAMETER, diameter), ("y#", DEPTH, depth)]
        }
        Shape::General { area, perimeter } => {
            vec![("A#", AREA, area), ("P_w#", PERIMETER, perimeter)]
        }
    }
}

fn area_and_perimeter(derivation: &mut Derivation, part: &Part, shape: Shape) {
    let (area, perimeter) = match shape {
        Shape::Circle { .. } | Shape::General { .. } => return,
        Shape::Rectangle { .. } => ("A# = a#*b#", "P_w# = 2*(a# + b#)"),
        Shape::Annulus { .. } => ("A# = π/4*(D_o#^2 - D_i#^2)", "P_w# = π*(D_o# + D_i#)"),
        Shape::Triangle { .. } => ("A# = (a#*b#)/2", "P_w# = a# + 2*sqrt(b#^2 + a#^2/4)"),
        Shape::PartFull { .. } => {
            let angle = if derivation.has(&part.own("η#")) {
                "φ# = 2*acos(1 - 2*η#)"
            } else {
                "φ# = 2*acos(1 - (2*y#)/d#)"
            };
            part.define(derivation, angle, Dim::Angle)
                .why("The angle at the centre between the two edges of the surface:");
            ("A# = d#^2/8*((π*φ#)/180 - sin(φ#))", "P_w# = (π*d#*φ#)/360")
        }
        Shape::Ellipse { .. } => {
            let axes = [part.own("a#"), part.own("b#")];
            let perimeter = |at: &[f64]| {
                Shape::Ellipse {
                    width: at[0],
                    height: at[1],
                }
                .perimeter()
            };
            part.define(derivation, "A# = (π*a#*b#)/4", Dim::Area)
                .lookup(
                    &part.own("P_w#"),
                    Dim::Length,
                    &[&axes[0], &axes[1]],
                    perimeter,
                )
                .why("An ellipse's perimeter has no simple formula. From the elliptic integral:");
            return;
        }
    };
    part.define(derivation, area, Dim::Area);
    part.define(derivation, perimeter, Dim::Length)
        .why("The wetted perimeter:");
}
