//! A pipe, wherever one appears, and the fittings on it.

use super::Kind;
use super::common::is_filled;
use super::field::{Field, fields};
use super::reader::Object;
use crate::error::Result;
use crate::limits;
use crate::physics::fittings::{Coefficient, FITTINGS, Fitting};
use crate::physics::friction::{CORRELATIONS, Method, ROUGHEST};
use crate::physics::loss::{Conduit, Medium, Pipe, Wall};
use crate::physics::materials::{MATERIALS, Material};
use crate::physics::section::Shape;
use serde_json::Value;
use std::slice::from_ref;

fields! {
    LENGTH = "length", "Length", "L", Length, NonNegative, "The length along the pipe, not its horizontal run.";
    DIAMETER = "diameter", "Diameter", "D", Diameter, Positive, "The inside diameter, or a nominal size with its wall: 3 in sch 40, DN80 XS, 3/4 in type L or 110 mm SDR 11.";
    SIDE = "side", "Side", "a", Diameter, Positive, "The inside width of a square section.";
    WIDTH = "width", "Width", "a", Diameter, Positive, "The full inside width of the section.";
    HEIGHT = "height", "Height", "b", Diameter, Positive, "The full inside height of the section.";
    BASE = "base", "Base", "a", Diameter, Positive, "The unequal side of an isosceles triangle.";
    OUTER = "outer", "Outer diameter", "D_o", Diameter, Positive, "The bore of the outer tube.";
    INNER = "inner", "Inner diameter", "D_i", Diameter, Positive, "The outside of the inner tube.";
    DEPTH = "depth", "Depth of flow", "y", Diameter, Positive, "The height of the free surface above the bottom of the pipe.";
    DEPTH_RATIO = "depth_ratio", "Depth over diameter", "y/D", Number, UpTo(1.0), "How full the pipe runs: 0.5 is half full.";
    AREA = "area", "Area", "A", Area, Positive, "The area through which the fluid flows.";
    PERIMETER = "perimeter", "Wetted perimeter", "P", Length, Positive, "The length of wall that touches the fluid. A free surface does not count.";
    ROUGHNESS = "roughness", "Roughness", "e", Roughness, NonNegative, "The size of sand grain that would give the wall's friction. Zero is a smooth pipe.";
    RELATIVE = "relative_roughness", "Relative roughness", "e/D", Number, NonNegative, "Roughness over diameter. It picks the curve on the Moody chart.";
    FACTOR = "friction_factor", "Friction factor", "f", Number, NonNegative, "Darcy's factor: the velocity heads lost in each diameter of length. It is four times Fanning's.";
    FANNING = "fanning_factor", "Fanning factor", "f", Number, NonNegative, "The f of h = 4 f (L/D) V²/2g, as British and Indian books write it. It is a quarter of Darcy's.";
    HAZEN = "hazen_williams", "Hazen–Williams C", "C", Number, Positive, "About 140 for new smooth pipe and 100 for old cast iron. For water only.";
    MANNING = "manning", "Manning n", "n", Number, Positive, "About 0.009 for plastic and 0.013 for concrete. It is the same number in SI and US units.";
    CHEZY = "chezy", "Chézy C", "C", Chezy, Positive, "The constant in V = C √(R S).";
    K_SUM = "k", "Minor losses", "ΣK", Number, NonNegative, "The sum of the loss coefficients of the fittings on this pipe, on its own velocity.";
    K = "k", "Loss coefficient", "K", Number, NonNegative, "The velocity heads lost in one fitting.";
    LENGTH_RATIO = "length_ratio", "Equivalent length", "L_e/D", Number, NonNegative, "The diameters of straight pipe that lose as much as one fitting. Its K is this times the pipe's Darcy factor.";
    OPENING = "opening", "Opening", "x", Fraction, UpTo(1.0), "How far the valve is open.";
    RESISTANCE = "resistance", "Resistance", "r", Resistance, Positive, "The r of h = r Qⁿ. A bare number takes h in m and Q in m³/s, unless a network names other units for it.";
    EXPONENT = "exponent", "Exponent", "n", Number, Within(1.0, 5.0), "The n of h = r Qⁿ: 2 for Darcy–Weisbach, 1.852 for Hazen–Williams, 1 for laminar flow.";
    FLOW = "flow", "Flow", "Q", Flow, Any, "The volume that passes in unit time. It is negative against the direction drawn.";
    DRAW_OFF = "draw_off", "Draw-off", "q", Flow, NonNegative, "The whole flow that is given off evenly along this pipe.";
    HEAD_LOSS = "head_loss", "Head loss", "h_L", Length, Any, "Energy lost to friction and fittings, per unit weight of fluid.";
}

pub const WALLS: &[&str] = &[
    "roughness",
    "relative_roughness",
    "material",
    "friction_factor",
    "fanning_factor",
    "hazen_williams",
    "manning",
    "chezy",
];
pub const KEYS: &[&str] = &["length", "diameter", "k", "section", "fittings", "method"];
pub const DEPTHS: &[&str] = &["depth", "depth_ratio"];
pub const RESISTANCE_KEYS: &[&str] = &["resistance", "exponent"];

pub const SHAPES: [(&str, &[&Field]); 7] = [
    ("square", &[SIDE]),
    ("rectangle", &[WIDTH, HEIGHT]),
    ("ellipse", &[WIDTH, HEIGHT]),
    ("annulus", &[OUTER, INNER]),
    ("triangle", &[BASE, HEIGHT]),
    ("part_full", &[DIAMETER, DEPTH]),
    ("general", &[AREA, PERIMETER]),
];

/// Some number of one fitting, from the catalogue, with its own K, or as a length of pipe.
#[derive(Clone, Copy)]
pub struct Placed {
    pub record: Option<&'static Fitting>,
    pub own_k: Option<f64>,
    /// Le/D, in place of a K.
    pub length_ratio: Option<f64>,
    /// In a pipeline, the wall of the pipe whose friction factor goes with `length_ratio`.
    pub wall: Option<Wall>,
    pub count: f64,
    pub opening: f64,
}

impl Placed {
    pub const KEYS: &[&str] = &["name", "k", "length_ratio", "count", "opening"];

    pub fn read(given: &Object) -> Result<Placed> {
        let own = given.at_most_one(&["k", "length_ratio"], "the fitting's loss")?;
        // Beside its own loss, a name that is not in the catalogue is just a label.
        let record = match given.pick("name", FITTINGS, |fitting| from_ref(&fitting.key)) {
            Err(_) if own.is_some() => None,
            found => found?,
        };
        let length_ratio = match own {
            Some("length_ratio") => Some(given.get(LENGTH_RATIO)?),
            _ => None,
        };
        let own_k = if length_ratio.is_some() {
            Some(0.0)
        } else if record.is_some() {
            given.optional(K)?
        } else {
            Some(given.get(K)?)
        };
        if given.has("opening")
            && !record.is_some_and(|record| matches!(record.coefficient, Coefficient::ByOpening(_)))
        {
            return Err(given.invalid(
                "opening",
                "Only a gate, ball or diaphragm valve “by opening” takes an opening.",
            ));
        }
        Ok(Placed {
            record,
            own_k,
            length_ratio,
            wall: None,
            count: given.count("count")?,
            opening: given.or(OPENING, 1.0)?,
        })
    }

    /// K of one of them in a pipeline, where that of a length of pipe changes with the flow.
    pub fn k_at(&self, shape: Shape, flow: f64, medium: &Medium) -> f64 {
        match (self.length_ratio, self.wall) {
            (Some(ratio), Some(wall)) => {
                let state = Pipe::bare(0.0, shape, wall).at(flow, medium);
                ratio * state.factor.unwrap_or(0.0)
            }
            _ => self.k(shape.hydraulic_diameter()),
        }
    }

    /// K of one of them; zero if it is given as a length of pipe.
    pub fn k(&self, diameter: f64) -> f64 {
        self.own_k
            .or(self.record.map(|record| record.k(diameter, self.opening)))
            .unwrap_or(0.0)
    }

    pub fn title(&self) -> String {
        let name = match self.record {
            Some(record) if matches!(record.coefficient, Coefficient::ByOpening(_)) => {
                format!("{}, {:.0} % open", record.name, self.opening * 100.0)
            }
            Some(record) => record.title(),
            None => "Fitting".into(),
        };
        if self.count > 1.0 {
            format!("{} × {name}", self.count)
        } else {
            name
        }
    }
}

/// A pipe, with where its numbers came from.
#[derive(Clone)]
pub struct Described {
    pub pipe: Pipe,
    pub material: Option<&'static Material>,
    pub fittings: Vec<Placed>,
}

pub fn method(given: &Object) -> Result<Method> {
    Ok(given
        .pick("method", &CORRELATIONS, |record| from_ref(&record.key))?
        .map_or(Method::Auto, |record| record.method))
}

pub fn check_roughness(given: &Object, key: &str, relative: f64, method: Method) -> Result<()> {
    let too_rough = "The roughness is more than the pipe's radius. Check the units of both.";
    given.require(relative <= ROUGHEST, key, too_rough)?;
    given.require(
        relative > 0.0 || method != Method::FullyRough,
        key,
        "The fully rough formula needs a roughness above zero.",
    )
}

fn part_full(section: &Object) -> Result<Shape> {
    section.allow(&[&["shape", "diameter"], DEPTHS])?;
    let diameter = section.get(DIAMETER)?;
    let depth = match section.one_of(DEPTHS, "the depth")? {
        "depth" => section.get(DEPTH)?,
        _ => section.get(DEPTH_RATIO)? * diameter,
    };
    let too_deep = "The depth cannot be more than the diameter.";
    section.require(depth <= diameter, "depth", too_deep)?;
    Ok(Shape::PartFull { diameter, depth })
}

pub fn shape(given: &Object) -> Result<Shape> {
    if given.one_of(&["diameter", "section"], "the pipe's size")? == "diameter" {
        return Ok(Shape::Circle {
            diameter: given.get(DIAMETER)?,
        });
    }
    let section = given.needed("section")?;
    let missing = || {
        section.error(
            "shape",
            "missing",
            "Give the shape: square, rectangle, ellipse, annulus, triangle, part_full or general.",
        )
    };
    let (name, sizes) = *section
        .pick("shape", &SHAPES, |shape| from_ref(&shape.0))?
        .ok_or_else(missing)?;
    if name == "part_full" {
        return part_full(&section);
    }
    let (first, second) = (sizes[0], sizes[sizes.len() - 1]);
    section.allow(&[&["shape", first.key, second.key]])?;
    let a = section.get(first)?;
    let b = if name == "square" {
        a
    } else {
        section.get(second)?
    };
    Ok(match name {
        "square" | "rectangle" => Shape::Rectangle {
            width: a,
            height: b,
        },
        "ellipse" => Shape::Ellipse {
            width: a,
            height: b,
        },
        "triangle" => Shape::Triangle { base: a, height: b },
        "annulus" => {
            section.require(
                b < a,
                "inner",
                "The inner diameter must be less than the outer.",
            )?;
            Shape::Annulus { outer: a, inner: b }
        }
        _ => Shape::General {
            area: a,
            perimeter: b,
        },
    })
}

fn fittings(given: &Object) -> Result<Vec<Placed>> {
    let fitting = |(i, item): (usize, &Value)| {
        let key = format!("fittings/{i}");
        if let Some(name) = item.as_str() {
            let record = given.look_up(&key, name, FITTINGS, |fitting| from_ref(&fitting.key))?;
            return Ok(Placed {
                record: Some(record),
                own_k: None,
                length_ratio: None,
                wall: None,
                count: 1.0,
                opening: 1.0,
            });
        }
        let item = given.child(&key, item)?;
        item.allow(&[Placed::KEYS])?;
        Placed::read(&item)
    };
    let items = given.list("fittings", limits::PARTS)?;
    items.iter().enumerate().map(fitting).collect()
}

/// The key that gives the friction. With none, the wall is read as smooth, and `solve::omitted`
/// refuses an answer that depends on that.
fn wall_key(given: &Object) -> Result<Option<&'static str>> {
    let may_be_laminar = matches!(
        given.reader.problem.kind(),
        Ok(Kind::Pipe | Kind::Pipeline | Kind::Parallel | Kind::Junction)
    );
    match given.at_most_one(WALLS, "the pipe's friction")? {
        None if may_be_laminar => Ok(None),
        Some("roughness") if may_be_laminar && !is_filled(given, "roughness") => Ok(None),
        _ => given.one_of(WALLS, "the pipe's friction").map(Some),
    }
}

pub fn read(given: &Object) -> Result<Described> {
    of_length(given, given.get(LENGTH)?)
}

/// As `read`, for a pipe whose length is already settled.
pub fn of_length(given: &Object, length: f64) -> Result<Described> {
    let shape = shape(given)?;
    let method = method(given)?;
    let diameter = shape.hydraulic_diameter();
    let stated = wall_key(given)?;
    let key = stated.unwrap_or("roughness");
    let material = given.pick("material", MATERIALS, |material| material.keys)?;
    let wall = match key {
        _ if stated.is_none() => Wall::Rough(0.0, method),
        "roughness" => Wall::Rough(given.get(ROUGHNESS)?, method),
        "relative_roughness" => Wall::Rough(given.get(RELATIVE)? * diameter, method),
        "material" => Wall::Rough(material.map_or(0.0, |material| material.roughness), method),
        "friction_factor" => Wall::Fixed(given.get(FACTOR)?),
        "fanning_factor" => Wall::Fanning(given.get(FANNING)?),
        "hazen_williams" => Wall::HazenWilliams(given.get(HAZEN)?),
        "manning" => Wall::Manning(given.get(MANNING)?),
        _ => Wall::Chezy(given.get(CHEZY)?),
    };
    let fittings = fittings(given)?;
    let k = given.or(K_SUM, 0.0)?
        + fittings
            .iter()
            .map(|placed| placed.count * placed.k(diameter))
            .sum::<f64>();
    let length_ratio = fittings
        .iter()
        .filter_map(|placed| Some(placed.count * placed.length_ratio?))
        .sum();
    if let Wall::Rough(height, method) = wall {
        check_roughness(given, key, height / diameter, method)?;
    }
    Ok(Described {
        pipe: Pipe {
            length,
            shape,
            wall,
            k,
            length_ratio,
        },
        material,
        fittings,
    })
}

/// A pipe or a plain resistance, in an object whose other keys are `own`. It must lose some head.
pub fn conduit(given: &Object, own: &[&'static str]) -> Result<Conduit> {
    described_conduit(given, own).map(|(conduit, _)| conduit)
}

/// As `conduit`, and for a pipe, where its numbers came from.
pub fn described_conduit(
    given: &Object,
    own: &[&'static str],
) -> Result<(Conduit, Option<Described>)> {
    if !given.has("resistance") {
        given.allow(&[own, KEYS, WALLS, &["resistance"]])?;
        let described = read(given)?;
        let pipe = described.pipe;
        let has_length = pipe.length > 0.0 || pipe.length_ratio > 0.0;
        let resists = pipe.k > 0.0 || (has_length && pipe.wall.given_factor() != Some(0.0));
        let key = match pipe.wall {
            _ if !has_length => "length",
            Wall::Fanning(_) => "fanning_factor",
            _ => "friction_factor",
        };
        given.require(
            resists,
            key,
            "This pipe has no resistance, so nothing limits its flow. Give it a length and some friction.",
        )?;
        return Ok((Conduit::Pipe(pipe), Some(described)));
    }
    given.allow(&[own, RESISTANCE_KEYS])?;
    let typed = given.quantity(RESISTANCE)?;
    let n = given.or(EXPONENT, 2.0)?;
    if typed
        .unit
        .is_some_and(|unit| (unit.powers[2] - n).abs() > 1e-9)
    {
        let message = format!(
            "This unit does not suit an exponent of {n}. Write it as head over flow to that power, such as ft/cfs^{n}."
        );
        return Err(given.invalid("resistance", message));
    }
    Ok((Conduit::Resistance { r: typed.si(), n }, None))
}
