//! What a surge document states. It may leave out whatever its answer does not need.

use super::{
    ALLOWABLE_STRESS, Closure, DURATION, FINAL_FLOW, FINAL_VELOCITY, FLOW, FLOWS, HEAD_LIMIT,
    INLET, LEVEL, MODULUS, RESTRAINT, Surge, TANK_DIAMETER, THICKNESS, VELOCITY, WAVE_SPEED,
    closure,
};
use crate::error::{Error, Result};
use crate::physics::loss::{Pipe, Wall};
use crate::physics::materials::WALLS;
use crate::physics::section::Shape;
use crate::physics::wave::{PipeWall, wave_speed};
use crate::problem::common::{self, Setting, is_filled};
use crate::problem::field::Field;
use crate::problem::pipe::{self, K_SUM, LENGTH};
use crate::problem::reader::Object;

const KEYS: &[&str] = &[
    "level",
    "inlet_elevation",
    "final_flow",
    "final_velocity",
    "wave_speed",
    "wall",
    "closure_time",
    "closure_exponent",
    "openings",
    "duration",
    "head_limit",
    "column_separation",
    "tank",
];

/// How fast the liquid moves.
#[derive(Clone, Copy)]
pub struct Motion {
    pub velocity: f64,
    /// The flow, if that is what was given.
    pub flow: Option<f64>,
}

#[derive(Clone, Copy)]
pub enum WaveSource {
    Given,
    Wall(PipeWall),
    RigidPipe,
}

#[derive(Clone, Copy)]
pub struct Wave {
    pub speed: f64,
    pub source: WaveSource,
}

#[derive(Clone)]
pub struct Stated {
    pub setting: Setting,
    pub length: Option<f64>,
    pub shape: Option<Shape>,
    /// Known once its length and section are. With no friction given it has none.
    pub pipe: Option<Pipe>,
    pub level: Option<f64>,
    pub inlet: f64,
    pub before: Option<Motion>,
    /// What a partial closure leaves.
    pub after: Option<Motion>,
    pub wave: Option<Wave>,
    pub closure: Option<Closure>,
    pub duration: Option<f64>,
    /// The highest head allowed: as given, or that which stresses the wall to its limit.
    pub head_limit: Option<f64>,
    pub tank_diameter: Option<f64>,
    pub column_separation: bool,
}

impl Stated {
    pub fn wall(&self) -> Option<PipeWall> {
        match self.wave?.source {
            WaveSource::Wall(wall) => Some(wall),
            WaveSource::Given | WaveSource::RigidPipe => None,
        }
    }

    pub fn flow(&self) -> Option<f64> {
        let before = self.before?;
        Some(before.flow.unwrap_or(before.velocity * self.shape?.area()))
    }

    /// The velocity that the closure takes away.
    pub fn velocity_lost(&self) -> Option<f64> {
        Some(self.before?.velocity - self.after.map_or(0.0, |after| after.velocity))
    }

    /// The share of the flow that a partial closure leaves.
    pub fn share_left(&self) -> Option<f64> {
        Some(self.after?.velocity / self.before?.velocity)
    }

    /// The model for the method of characteristics, if all that it needs is stated.
    pub fn complete(&self) -> Option<Surge> {
        // Without a density, a run could not be checked for cavitation.
        if !self.setting.has_density() {
            return None;
        }
        Some(Surge {
            share_left: self.share_left(),
            setting: self.setting,
            pipe: self.pipe?,
            level: self.level?,
            inlet: self.inlet,
            flow: self.flow()?,
            wave_speed: self.wave?.speed,
            closure: self.closure.clone()?,
            duration: self.duration,
            head_limit: self.head_limit,
            tank_diameter: self.tank_diameter,
            column_separation: self.column_separation,
        })
    }
}

pub fn read(root: &Object) -> Result<Stated> {
    root.allow(&[common::KEYS, pipe::KEYS, pipe::WALLS, FLOWS, KEYS])?;
    let setting = common::read(root)?;
    let pipe = whole_pipe(root)?;
    let (length, shape) = match pipe {
        Some(pipe) => (Some(pipe.length), Some(pipe.shape)),
        None => (root.optional(LENGTH)?, section(root)?),
    };
    root.require(length != Some(0.0), "length", "Length must be above zero.")?;
    let moves = is_filled(root, "closure_time") || root.has("openings");
    let mut stated = Stated {
        setting,
        length,
        shape,
        pipe,
        wave: wave(root, &setting, shape)?,
        level: root.optional(LEVEL)?,
        inlet: root.or(INLET, 0.0)?,
        before: motion(root, [FLOW, VELOCITY], shape)?,
        after: motion(root, [FINAL_FLOW, FINAL_VELOCITY], shape)?,
        closure: moves.then(|| closure(root)).transpose()?,
        duration: root.optional(DURATION)?,
        head_limit: root.optional(HEAD_LIMIT)?,
        tank_diameter: tank_diameter(root)?,
        column_separation: root.flag("column_separation")?.unwrap_or(false),
    };
    stated.after = stated.after.filter(|after| after.velocity > 0.0);
    limit_by_stress(root, &mut stated)?;
    check_partial_closure(root, &stated)?;
    check_enough(root, &stated)?;
    Ok(stated)
}

fn has_section(root: &Object) -> bool {
    is_filled(root, "diameter") || root.has("section")
}

fn section(root: &Object) -> Result<Option<Shape>> {
    has_section(root).then(|| pipe::shape(root)).transpose()
}

fn whole_pipe(root: &Object) -> Result<Option<Pipe>> {
    if !is_filled(root, "length") || !has_section(root) {
        return Ok(None);
    }
    if root.has("fittings") || pipe::WALLS.iter().any(|key| is_filled(root, key)) {
        return Ok(Some(pipe::read(root)?.pipe));
    }
    let frictionless = Pipe::bare(root.get(LENGTH)?, pipe::shape(root)?, Wall::Fixed(0.0));
    Ok(Some(Pipe {
        k: root.or(K_SUM, 0.0)?,
        ..frictionless
    }))
}

fn missing(root: &Object, key: &str, message: &str) -> Error {
    root.error(key, "missing", message)
}

fn motion(
    root: &Object,
    [flow, velocity]: [&'static Field; 2],
    shape: Option<Shape>,
) -> Result<Option<Motion>> {
    if is_filled(root, flow.key) && is_filled(root, velocity.key) {
        root.at_most_one(&[flow.key, velocity.key], "the flow")?;
    }
    if let Some(flow) = root.optional(flow)? {
        let message = "A flow needs the pipe's diameter. Give that, or the velocity instead.";
        let shape = shape.ok_or_else(|| missing(root, "diameter", message))?;
        return Ok(Some(Motion {
            velocity: flow / shape.area(),
            flow: Some(flow),
        }));
    }
    Ok(root.optional(velocity)?.map(|velocity| Motion {
        velocity,
        flow: None,
    }))
}

pub fn wall(given: &Object) -> Result<PipeWall> {
    given.allow(&[
        &["thickness", "modulus", "material"],
        &["restraint_factor", "allowable_stress"],
    ])?;
    given.one_of(&["modulus", "material"], "the wall's stiffness")?;
    let material = given.pick("material", &WALLS, |wall| std::slice::from_ref(&wall.key))?;
    let modulus = material.map_or_else(|| given.get(MODULUS), |wall| Ok(wall.modulus))?;
    Ok(PipeWall {
        thickness: given.get(THICKNESS)?,
        modulus,
        restraint: given.or(RESTRAINT, 1.0)?,
        allowable_stress: given.optional(ALLOWABLE_STRESS)?,
    })
}

/// The fluid's, if it has all that a wave speed needs.
pub fn bulk_modulus(root: &Object, setting: &Setting) -> Result<f64> {
    let Some(bulk) = setting.fluid.bulk_modulus else {
        let message = "The wave speed needs the fluid's bulk modulus.";
        return Err(missing(root, "fluid/bulk_modulus", message));
    };
    if !setting.has_density() {
        let message = "The wave speed needs the fluid's density.";
        return Err(missing(root, "fluid/density", message));
    }
    Ok(bulk)
}

/// With neither a wave speed nor a wall, a bulk modulus of the document's own means a rigid pipe.
fn wave(root: &Object, setting: &Setting, shape: Option<Shape>) -> Result<Option<Wave>> {
    root.at_most_one(&["wave_speed", "wall"], "the wave speed")?;
    if let Some(speed) = root.optional(WAVE_SPEED)? {
        let source = WaveSource::Given;
        return Ok(Some(Wave { speed, source }));
    }
    let states_bulk = root.reader.problem.has("/fluid/bulk_modulus");
    let source = match root.object("wall")? {
        Some(given) => WaveSource::Wall(wall(&given)?),
        None if states_bulk => WaveSource::RigidPipe,
        None => return Ok(None),
    };
    let bulk = bulk_modulus(root, setting)?;
    let mut stretch = 0.0;
    if let WaveSource::Wall(wall) = source {
        let message = "The stretch of the wall needs the pipe's diameter.";
        let shape = shape.ok_or_else(|| missing(root, "diameter", message))?;
        stretch = wall.stretch(bulk, shape.hydraulic_diameter());
    }
    let speed = wave_speed(bulk, setting.fluid.density, stretch);
    Ok(Some(Wave { speed, source }))
}

fn tank_diameter(root: &Object) -> Result<Option<f64>> {
    let Some(tank) = root.object("tank")? else {
        return Ok(None);
    };
    tank.allow(&[&["diameter"]])?;
    tank.get(TANK_DIAMETER).map(Some)
}

fn limit_by_stress(root: &Object, stated: &mut Stated) -> Result<()> {
    if let (Some(wall), Some(shape)) = (stated.wall(), stated.shape)
        && let Some(stress) = wall.allowable_stress
    {
        if stated.head_limit.is_some() {
            let message = "Give the limit once: not both a highest head and an allowable stress.";
            return Err(root.error("head_limit", "conflict", message));
        }
        let pressure = 2.0 * wall.thickness * stress / shape.hydraulic_diameter();
        stated.head_limit = Some(pressure / stated.setting.weight());
    }
    Ok(())
}

fn check_partial_closure(root: &Object, stated: &Stated) -> Result<()> {
    let Some(after) = stated.after else {
        return Ok(());
    };
    let key = after.flow.map_or(FINAL_VELOCITY.key, |_| FINAL_FLOW.key);
    if root.has("openings") {
        let message = "The table of openings already says where the valve stops. Leave this out.";
        return Err(root.error(key, "conflict", message));
    }
    root.require(
        stated.velocity_lost().is_none_or(|lost| lost > 0.0),
        key,
        "A closure must leave less than the steady flow. For a valve that opens, give its openings.",
    )
}

/// Refuses a document from which nothing follows, or which asks for what it lacks the inputs for.
fn check_enough(root: &Object, stated: &Stated) -> Result<()> {
    let flow = ("flow", "the flow or the velocity", stated.before.is_some());
    let length = ("length", "the pipe's length", stated.length.is_some());
    let size = ("diameter", "the pipe's diameter", stated.shape.is_some());
    let level = ("level", "the reservoir's level", stated.level.is_some());
    let wave = (
        "wave_speed",
        "the wave speed or the pipe's wall",
        stated.wave.is_some(),
    );
    let is_gradual = stated
        .closure
        .as_ref()
        .is_some_and(|closure| closure.time() > 0.0);
    let (question, needs) = if root.has("openings") {
        let density = ("fluid/density", "the density", stated.setting.has_density());
        (
            "A table of openings",
            vec![flow, length, size, level, wave, density],
        )
    } else if stated.tank_diameter.is_some() {
        ("A surge tank", vec![flow, length, size])
    } else if stated.head_limit.is_some() {
        ("The closure time for a limit", vec![flow, length, wave])
    } else if is_gradual {
        ("A gradual closure", vec![flow, length])
    } else if is_filled(root, "wave_speed") && stated.length.is_none() {
        ("The rise in pressure", vec![flow])
    } else {
        ("The rise in pressure", vec![wave])
    };
    for (key, name, is_stated) in needs {
        if !is_stated {
            return Err(missing(root, key, &format!("{question} needs {name}.")));
        }
    }
    Ok(())
}
