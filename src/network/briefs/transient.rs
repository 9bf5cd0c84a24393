//! Reads the brief of a transient: its own key, and what pipes, pumps and junctions add to it.

use super::elements::Elements;
use crate::error::Result;
use crate::limits;
use crate::network::transient::brief::*;
use crate::network::{Link, Network, Node};
use crate::physics::section::circle_area;
use crate::physics::wave::{PipeWall, wave_speed};
use crate::problem::common::is_filled;
use crate::problem::field::{Field, fields};
use crate::problem::machine::RPM;
use crate::problem::reader::Object;
use crate::problem::surge::{
    self, CLOSURE, CLOSURE_EXPONENT, DURATION, OPENING, TANK_DIAMETER, TIME, WAVE_SPEED,
};

pub const REMEDIES: [(&str, Remedy); 4] = [
    ("air_vessel", Remedy::AirVessel),
    ("surge_tank", Remedy::SurgeTank),
    ("flywheel", Remedy::Flywheel),
    ("closure_time", Remedy::ClosureTime),
];
const THROTTLE_KEYS: &[&str] = &["throttle", "throttle_out"];
const KEYS: &[&str] = &[
    "duration",
    "wave_speed",
    "wall",
    "column_separation",
    "events",
    "time_step",
    "max_pressure",
    "min_pressure",
    "protect",
    "protect_at",
    "path",
];

fields! {
    TIME_STEP = "time_step", "Time step", "Δt", Time, Positive, "Left empty, it is chosen so that every pipe fits.";
    START = "start", "Starts to close at", "t_0", Time, NonNegative, "When the valve begins to move.";
    TRIP = "trip", "Loses power at", "t_0", Time, NonNegative, "When the pump trips.";
    FACTOR = "factor", "Factor", "", Number, NonNegative, "The demand's opening, as a share of its steady one.";
    INERTIA = "inertia", "Moment of inertia", "I", Inertia, NonNegative, "The moment of inertia of all that turns: pump, motor and any flywheel.";
    GAS_VOLUME = "gas_volume", "Volume of air", "V_0", Volume, Positive, "The air in the vessel in steady flow.";
    GAS_EXPONENT = "exponent", "Polytropic exponent", "n", Number, Within(1.0, 2.0), "1 if the air keeps its temperature, and 1.4 if it keeps its heat.";
    THROTTLE = "throttle", "Throttle", "d", Diameter, Positive, "The effective bore of an orifice in the connection. It loses one velocity head.";
    THROTTLE_OUT = "throttle_out", "Throttle, outward", "d_o", Diameter, Positive, "Its effective bore for outflow, if that differs.";
    OUTLET = "outlet_diameter", "Outlet for air", "d", Diameter, NonNegative, "The orifice through which the air must leave again.";
    MAX_PRESSURE = "max_pressure", "Pipe's rating", "p_max", Pressure, Positive, "The highest pressure that the pipes may have.";
    LEAST_PRESSURE = "min_pressure", "Lowest allowed", "p_min", Pressure, Any, "The lowest pressure that the pipes may have. They must in any case not boil.";
}

fn movement(event: &Object, key: &str, factor: &'static Field) -> Result<Movement> {
    let rows = event.pairs(key, [TIME, factor])?;
    let rises = rows.is_sorted_by(|a, b| a.0 < b.0);
    event.require(
        rises && !rows.is_empty(),
        key,
        "List times that rise, each with its value.",
    )?;
    Ok(Movement::Table(rows))
}

fn element<'a>(root: &Object<'a>, list: &str, index: usize) -> Result<Object<'a>> {
    root.child(
        &format!("{list}/{index}"),
        &root.list(list, usize::MAX)?[index],
    )
}

fn trip(root: &Object, event: &Object, link: usize, has_flywheel: bool) -> Result<Trip> {
    let pump = element(root, "links", link)?.needed("pump")?;
    let inertia = pump.or(INERTIA, 0.0)?;
    let rpm = if inertia > 0.0 || has_flywheel {
        let advice = "Its run-down needs the pump's speed in rpm. Select the pump, and give that.";
        pump.optional(RPM)?
            .ok_or_else(|| pump.error("rpm", "missing", advice))?
    } else {
        0.0
    };
    Ok(Trip {
        time: event.get(TRIP)?,
        inertia,
        spin: rpm * std::f64::consts::TAU / 60.0,
    })
}

fn events(
    root: &Object,
    given: &Object,
    network: &Network,
    has_flywheel: bool,
) -> Result<Vec<Event>> {
    let junctions = Elements::nodes(network, "junction", Node::is_junction);
    let pumps = Elements::links(network, "pump", |link| link.pump().is_some());
    let valves = Elements::links(network, "valve", |link: &Link| link.valve().is_some());
    let mut taken = Vec::new();
    given.each("events", limits::PARTS, |event| {
        let (index, found) = if event.has("node") {
            event.allow(&[&["node", "factors"]])?;
            let node = junctions.one(event, "node")?;
            (
                network.links.len() + node,
                Event::Demand(node, movement(event, "factors", FACTOR)?),
            )
        } else if event.has("trip") || pumps.one(event, "link").is_ok() {
            event.allow(&[&["link", "trip"]])?;
            let link = pumps.one(event, "link")?;
            (
                link,
                Event::Pump(link, trip(root, event, link, has_flywheel)?),
            )
        } else if event.has("openings") {
            event.allow(&[&["link", "openings"]])?;
            let link = valves.one(event, "link")?;
            (
                link,
                Event::Valve(link, movement(event, "openings", OPENING)?),
            )
        } else {
            event.allow(&[&["link", "start", "closure_time", "closure_exponent"]])?;
            let link = valves.one(event, "link")?;
            let closure = Movement::Closure {
                start: event.or(START, 0.0)?,
                time: event.get(CLOSURE)?,
                exponent: event.or(CLOSURE_EXPONENT, 1.0)?,
            };
            (link, Event::Valve(link, closure))
        };
        event.require(
            !taken.contains(&index),
            "link",
            "This has an event already. Put its whole movement in one.",
        )?;
        taken.push(index);
        Ok(found)
    })
}

fn store(junction: &Object, node: usize, gravity: f64) -> Result<Option<Store>> {
    let Some(key) = junction.at_most_one(&["surge_tank", "air_vessel"], "its protection")? else {
        return Ok(None);
    };
    let given = junction.needed(key)?;
    let vessel = if key == "surge_tank" {
        given.allow(&[&["diameter"], THROTTLE_KEYS])?;
        Vessel::Open {
            area: circle_area(given.get(TANK_DIAMETER)?),
        }
    } else {
        given.allow(&[&["gas_volume", "exponent"], THROTTLE_KEYS])?;
        Vessel::Air {
            volume: given.get(GAS_VOLUME)?,
            exponent: given.or(GAS_EXPONENT, 1.2)?,
        }
    };
    let resistance =
        |bore: Option<f64>| bore.map_or(0.0, |bore| 0.5 / (gravity * circle_area(bore).powi(2)));
    let inward = given.optional(THROTTLE)?;
    let outward = given.optional(THROTTLE_OUT)?.or(inward);
    Ok(Some(Store {
        node,
        vessel,
        throttle_in: resistance(inward),
        throttle_out: resistance(outward),
    }))
}

/// What a wave speed comes from.
#[derive(Clone, Copy)]
enum Source {
    Given(f64),
    Wall(PipeWall),
}

fn source(owner: &Object) -> Result<Option<Source>> {
    owner.at_most_one(&["wave_speed", "wall"], "the wave speed")?;
    let Some(given) = owner.object("wall")? else {
        return Ok(owner.optional(WAVE_SPEED)?.map(Source::Given));
    };
    let wall = surge::wall(&given)?;
    let advice = "In a network, give the pipe's rating as “max_pressure”.";
    given.require(wall.allowable_stress.is_none(), "allowable_stress", advice)?;
    Ok(Some(Source::Wall(wall)))
}

/// As the brief has them.
struct Waves {
    speeds: Vec<f64>,
    walls: Vec<(usize, PipeWall)>,
}

/// A pipe's own speed or wall goes before the common one.
fn waves(root: &Object, given: &Object, network: &Network) -> Result<Waves> {
    let common = source(given)?;
    let mut speeds = vec![0.0; network.links.len()];
    let mut walls = Vec::new();
    for (index, link) in network.links.iter().enumerate() {
        let Some(pipe) = link.pipe() else { continue };
        speeds[index] = match source(&element(root, "links", index)?)?.or(common) {
            Some(Source::Given(speed)) => speed,
            Some(Source::Wall(wall)) => {
                walls.push((index, wall));
                let bulk = surge::bulk_modulus(root, &network.setting)?;
                let stretch = wall.stretch(bulk, pipe.shape.hydraulic_diameter());
                wave_speed(bulk, network.setting.fluid.density, stretch)
            }
            None => given.get(WAVE_SPEED)?,
        };
    }
    Ok(Waves { speeds, walls })
}

/// A flywheel needs a pump to be put on, and a closure time a valve.
fn check_remedy(given: &Object, brief: &Brief) -> Result<()> {
    let (is_its_event, advice): (fn(&Event) -> bool, _) = match brief.remedy {
        Some((Remedy::Flywheel, _)) => (
            |event| matches!(event, Event::Pump(..)),
            "A flywheel helps only a pump that trips. Trip one, or find something else.",
        ),
        Some((Remedy::ClosureTime, _)) => (
            |event| matches!(event, Event::Valve(_, Movement::Closure { .. })),
            "There is no valve with a closure time. Close one, or find something else.",
        ),
        _ => return Ok(()),
    };
    given.require(brief.events.iter().any(is_its_event), "protect", advice)
}

pub fn read(root: &Object, given: &Object, network: &Network) -> Result<Brief> {
    given.allow(&[KEYS])?;
    let setting = &network.setting;
    root.require(
        setting.has_density(),
        "fluid/density",
        "Density needs a value, since it sets the head at which the liquid boils.",
    )?;
    let remedy = given.choice("protect", &REMEDIES)?;
    let junctions = Elements::nodes(network, "junction", Node::is_junction);
    let place = is_filled(given, "protect_at")
        .then(|| junctions.one(given, "protect_at"))
        .transpose()?;
    let waves = waves(root, given, network)?;
    let mut brief = Brief {
        duration: given.get(DURATION)?,
        time_step: given.optional(TIME_STEP)?,
        wave_speeds: waves.speeds,
        walls: waves.walls,
        column_separation: given.flag("column_separation")?.unwrap_or(true),
        events: events(root, given, network, remedy == Some(Remedy::Flywheel))?,
        stores: Vec::new(),
        air_valves: Vec::new(),
        most: given
            .optional(MAX_PRESSURE)?
            .map(|pressure| pressure / setting.weight()),
        least: given
            .optional(LEAST_PRESSURE)?
            .map(|pressure| pressure / setting.weight()),
        remedy: remedy.map(|remedy| (remedy, place)),
        path: Elements::nodes(network, "node", |_| true).listed(given, "path")?,
    };
    let is_short = brief.time_step.is_none_or(|step| step <= brief.duration);
    given.require(
        is_short,
        "time_step",
        "The time step cannot be longer than the run.",
    )?;
    check_remedy(given, &brief)?;
    let advice = "Name two nodes or more, such as “A, D”.";
    given.require(brief.path.len() != 1, "path", advice)?;
    for node in 0..network.nodes.len() {
        let junction = element(root, "nodes", node)?;
        brief
            .stores
            .extend(store(&junction, node, setting.gravity)?);
        if let Some(valve) = junction.object("air_valve")? {
            valve.allow(&[&["outlet_diameter"]])?;
            brief.air_valves.push(AirValve {
                node,
                outlet: valve.optional(OUTLET)?.map(circle_area),
            });
        }
    }
    Ok(brief)
}
