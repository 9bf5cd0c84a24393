//! Warnings that any flowing pipe can earn, whatever kind of problem it is in.

use crate::physics::friction::{Method, Regime, colebrook, complete_turbulence};
use crate::physics::loss::{Medium, Pipe, Wall};
use crate::problem::common::Setting;
use crate::problem::pipe::{Described, Placed};
use crate::units::print::{figures, short};
use crate::units::{Dim, Units};
use crate::words;
use crate::working::Warning;

/// m.
pub const WIDEST_PIPE: f64 = 20.0;
/// kg/m³.
pub const DENSEST_LIQUID: f64 = 25_000.0;

pub fn too_wide(diameter: f64, units: Units) -> String {
    format!(
        "A diameter of {} is wider than any pipe. Was a smaller unit meant?",
        units.brief(diameter, Dim::Length)
    )
}

pub fn too_dense(density: f64, units: Units) -> String {
    format!(
        "No liquid is as dense as {}. Were a density, a specific gravity and a specific weight mixed up?",
        units.brief(density, Dim::Density)
    )
}

/// Properties that no one fluid has together.
pub fn fluid_slip(setting: &Setting, units: Units) -> Option<Warning> {
    let fluid = &setting.fluid;
    let message = if fluid.density > DENSEST_LIQUID {
        too_dense(fluid.density, units)
    } else if setting.has_viscosity()
        && (0.5..25.0).contains(&fluid.density)
        && !(4e-6..1e-4).contains(&fluid.viscosity())
    {
        let [given, meant] =
            [fluid.density, 1000.0 * fluid.density].map(|value| units.brief(value, Dim::Density));
        format!(
            "A density of {given} is that of a gas, but the viscosity is not. If it is a liquid's specific gravity, give {meant}."
        )
    } else if !fluid.is_gas() && fluid.bulk_modulus.is_some_and(|bulk| bulk < 1e5) {
        "This liquid is easier to compress than air. Was its bulk modulus meant in GPa?".into()
    } else {
        return None;
    };
    Some(Warning::new("unit_slip", "/fluid", message))
}

pub fn transitional(reynolds: f64, roughness: f64, laminar: f64) -> String {
    let low = figures(laminar / reynolds);
    let high = figures(colebrook(reynolds, roughness));
    format!(
        "At Re = {} the flow is transitional: it may be laminar or turbulent, or switch between them. The friction factor could be anywhere from {low} (laminar) to {high} (Colebrook).",
        figures(reynolds)
    )
}

/// Says so if a correlation is being used outside its range.
pub fn out_of_range(method: Method, reynolds: f64, roughness: f64) -> Option<String> {
    let record = method.record();
    let ((low, high), name) = (record.reynolds, record.name);
    let laminar = Regime::of(reynolds) == Regime::Laminar && low == 0.0;
    let within = if reynolds < low * (1.0 - 1e-9) || reynolds > high * (1.0 + 1e-9) {
        let range = if high.is_finite() {
            format!("from {} to {}", short(low), short(high))
        } else {
            format!("above {}", short(low))
        };
        format!(
            "for Reynolds numbers {range}, and here Re = {}",
            figures(reynolds)
        )
    } else if !laminar && roughness > record.roughness.1 * (1.0 + 1e-9) {
        format!(
            "for e/D up to {}, and here it is {}",
            short(record.roughness.1),
            short(roughness)
        )
    } else if method == Method::FullyRough && reynolds < complete_turbulence(roughness) {
        format!(
            "above Re = {} at this roughness",
            short(complete_turbulence(roughness))
        )
    } else {
        return None;
    };
    let name = if method == Method::Auto {
        "Colebrook"
    } else {
        name
    };
    Some(format!(
        "The {name} formula holds {within}. Treat the friction factor as a rough guide."
    ))
}

/// A pipe at its flow.
struct Checked<'a> {
    pipe: &'a Pipe,
    speed: f64,
    reynolds: f64,
    setting: &'a Setting,
    medium: &'a Medium,
    units: Units,
}

/// A warning's code, and the check that gives its sentence.
struct Check(&'static str, fn(&Checked) -> Option<String>);

const CHECKS: &[Check] = &[
    Check("transitional_flow", in_critical_zone),
    Check("out_of_range", outside_correlation),
    Check("out_of_range", turbulent_law_in_laminar_flow),
    Check("out_of_range", fixed_factor_in_laminar_flow),
    Check("out_of_range", hazen_williams_without_water),
    Check("out_of_range", compressible),
    Check("below_smooth", below_smooth),
    Check("unit_slip", wider_than_any_pipe),
    Check("unit_slip", too_fast),
    Check("unit_slip", too_rough),
    Check("unit_slip", coefficient_of_another_law),
    Check("unit_slip", too_viscous),
];

/// One warning for each fault, naming the pipes that have it. `name` gives a pipe's name and its pointer.
pub fn pipes<'a>(
    pipes: impl Iterator<Item = (usize, &'a Pipe, f64)>,
    setting: &Setting,
    medium: &Medium,
    units: Units,
    name: &dyn Fn(usize) -> (String, String),
) -> Vec<Warning> {
    let mut sentences = vec![None; CHECKS.len()];
    let mut culprits = vec![Vec::new(); CHECKS.len()];
    for (index, pipe, flow) in pipes {
        let speed = (flow / pipe.shape.area()).abs();
        let reynolds = speed * pipe.diameter() / medium.viscosity;
        let checked = Checked {
            pipe,
            speed,
            reynolds,
            setting,
            medium,
            units,
        };
        for (slot, Check(_, check)) in CHECKS.iter().enumerate() {
            if let Some(sentence) = check(&checked) {
                sentences[slot].get_or_insert(sentence);
                culprits[slot].push(index);
            }
        }
    }
    let mut warnings = Vec::new();
    for (slot, Check(code, _)) in CHECKS.iter().enumerate() {
        let Some(mut sentence) = sentences[slot].take() else {
            continue;
        };
        let (first, path) = name(culprits[slot][0]);
        if !first.is_empty() {
            sentence = format!("In {first}: {}", words::lower(&sentence));
            let others = culprits[slot][1..].iter().map(|pipe| name(*pipe).0);
            let others = words::list(others, "and");
            if !others.is_empty() {
                sentence += &format!(" The same goes for {others}.");
            }
        }
        warnings.push(Warning::new(code, &path, sentence));
    }
    warnings.extend(fluid_slip(setting, units));
    warnings
}

/// As `pipes`, for a problem that has only one.
pub fn lone_pipe(pipe: &Pipe, flow: f64, setting: &Setting, units: Units) -> Vec<Warning> {
    let unnamed = |_| (String::new(), String::new());
    pipes(
        [(0, pipe, flow)].into_iter(),
        setting,
        &setting.medium(),
        units,
        &unnamed,
    )
}

fn in_critical_zone(at: &Checked) -> Option<String> {
    let roughness = at.pipe.relative_roughness();
    let matters = roughness.is_some() || !at.medium.epanet;
    (matters && Regime::of(at.reynolds) == Regime::Transitional).then(|| {
        transitional(
            at.reynolds,
            roughness.unwrap_or(0.0),
            at.pipe.shape.laminar_constant(),
        )
    })
}

fn outside_correlation(at: &Checked) -> Option<String> {
    match at.pipe.wall {
        Wall::Rough(height, method) if at.speed > 0.0 => {
            out_of_range(method, at.reynolds, height / at.pipe.diameter())
        }
        _ => None,
    }
}

/// The margin lets pass a factor that was rounded, or read from a chart.
fn below_smooth(at: &Checked) -> Option<String> {
    const MARGIN: f64 = 0.95;
    let Wall::Fixed(given) = at.pipe.wall else {
        return None;
    };
    if given == 0.0 || !at.setting.has_viscosity() || Regime::of(at.reynolds) != Regime::Turbulent {
        return None;
    }
    let smooth = colebrook(at.reynolds, 0.0);
    (given < MARGIN * smooth).then(|| {
        format!(
            "A Darcy factor of {} is below that of a smooth pipe, which is {} at Re = {}. If your book writes h = 4f(L/D)V²/2g, give it as a Fanning factor.",
            short(given),
            short(smooth),
            short(at.reynolds)
        )
    })
}

fn turbulent_law_in_laminar_flow(at: &Checked) -> Option<String> {
    let empirical = matches!(
        at.pipe.wall,
        Wall::HazenWilliams(_) | Wall::Manning(_) | Wall::Chezy(_)
    );
    let laminar = at.speed > 0.0 && Regime::of(at.reynolds) == Regime::Laminar;
    (empirical && laminar && !at.medium.epanet).then(|| {
        let reynolds = figures(at.reynolds);
        format!("At Re = {reynolds} the flow is laminar, but this loss law is for turbulent flow. Give a roughness instead.")
    })
}

/// The margin lets pass a laminar factor that was rounded. A dead end's flow is only rounding.
fn fixed_factor_in_laminar_flow(at: &Checked) -> Option<String> {
    const MARGIN: f64 = 0.1;
    const STILL: f64 = 1e-6;
    let (name, given, share) = match at.pipe.wall {
        Wall::Fixed(given) => ("Darcy", given, 1.0),
        Wall::Fanning(given) => ("Fanning", given, 0.25),
        _ => return None,
    };
    let is_laminar = at.setting.has_viscosity() && Regime::of(at.reynolds) == Regime::Laminar;
    if !is_laminar || given == 0.0 || at.speed < STILL || at.pipe.length == 0.0 {
        return None;
    }
    let constant = share * at.pipe.shape.laminar_constant();
    let laminar = constant / at.reynolds;
    ((given / laminar - 1.0).abs() > MARGIN).then(|| {
        format!(
            "At Re = {} the flow is laminar, so the {name} factor should be {}/Re = {}, not {}. Give a roughness instead, and the laminar factor is used.",
            short(at.reynolds),
            short(constant),
            short(laminar),
            short(given)
        )
    })
}

fn hazen_williams_without_water(at: &Checked) -> Option<String> {
    let sentence = "Hazen–Williams is for water only: it takes no account of viscosity. Give a roughness instead.";
    let is_hazen = matches!(at.pipe.wall, Wall::HazenWilliams(_));
    (is_hazen && !at.setting.fluid.is_like_water()).then(|| sentence.into())
}

fn compressible(at: &Checked) -> Option<String> {
    let fluid = &at.setting.fluid;
    let modulus = fluid.bulk_modulus.unwrap_or(1.4 * at.setting.atmosphere);
    let mach = at.speed / (modulus / fluid.density).sqrt();
    (fluid.is_gas() && mach > 0.3).then(|| {
        let mach = short(mach);
        format!("The gas moves at Mach {mach}. Above 0.3 its density changes, which these equations ignore.")
    })
}

fn wider_than_any_pipe(at: &Checked) -> Option<String> {
    (at.pipe.diameter() > WIDEST_PIPE).then(|| too_wide(at.pipe.diameter(), at.units))
}

fn too_fast(at: &Checked) -> Option<String> {
    (!at.setting.fluid.is_gas() && at.speed > 30.0).then(|| {
        let speed = at.units.brief(at.speed, Dim::Velocity);
        format!("A velocity of {speed} is far above what liquid lines carry. Check the units of the flow and the diameter.")
    })
}

fn too_rough(at: &Checked) -> Option<String> {
    let Wall::Rough(height, _) = at.pipe.wall else {
        return None;
    };
    let large = height > 0.05 || (height > 0.018 && height / at.pipe.diameter() > 0.05);
    (large && at.speed > 0.0).then(|| {
        let height = at.units.brief(height, Dim::Diameter);
        format!(
            "A roughness of {height} is very large. Is it in the wrong unit, or a Hazen–Williams C?"
        )
    })
}

fn coefficient_of_another_law(at: &Checked) -> Option<String> {
    let sentence =
        "This coefficient is far from any real pipe's. Does it belong to another loss law?";
    let odd = match at.pipe.wall {
        Wall::HazenWilliams(c) => !(20.0..=220.0).contains(&c),
        Wall::Manning(n) => n > 0.2,
        _ => false,
    };
    odd.then(|| sentence.into())
}

fn too_viscous(at: &Checked) -> Option<String> {
    let sentence = "The fluid is as stiff as tar. Check the unit of its viscosity.";
    (at.setting.fluid.kinematic_viscosity > 0.1).then(|| sentence.into())
}

/// A gas whose pressure falls by more than a tenth is no longer of one density.
pub fn gas_drop(setting: &Setting, drop: f64, absolute: f64) -> Option<Warning> {
    (setting.fluid.is_gas() && drop.abs() > 0.1 * absolute).then(|| {
        let share = short(100.0 * drop.abs() / absolute);
        Warning::new("out_of_range", "/fluid", format!("The pressure changes by {share} % of the absolute pressure. Above 10 % a gas expands too much to be taken as incompressible."))
    })
}

pub fn fitting(placed: &Placed, diameter: f64, path: &str) -> Option<Warning> {
    let record = placed.record.filter(|record| {
        placed.own_k.is_none() && !record.is_tabulated(diameter, placed.opening)
    })?;
    Some(Warning::new(
        "out_of_range",
        path,
        format!(
            "The table for “{}” does not reach this size or opening, so its K is an estimate.",
            record.title()
        ),
    ))
}

/// What is uncertain in the tables that a pipe's numbers came from.
pub fn described(described: &Described, path: &str, units: Units) -> Vec<Warning> {
    let spread = described.material.and_then(|material| {
        let [low, high, used] =
            [material.range?.0, material.range?.1, material.roughness].map(|value| units.brief(value, Dim::Roughness));
        let message = format!(
            "{} varies in roughness from {low} to {high}, and {used} is used. Give the roughness if you know it.",
            material.name
        );
        Some(Warning::new("uncertain", &format!("{path}/material"), message))
    });
    let fittings = described.fittings.iter().enumerate();
    fittings
        .filter_map(|(i, placed)| {
            fitting(
                placed,
                described.pipe.diameter(),
                &format!("{path}/fittings/{i}"),
            )
        })
        .chain(spread)
        .collect()
}
