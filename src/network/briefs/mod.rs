//! Reads the briefs of the design studies. They are read apart from the network, so that a fault
//! in one stops only its own study.

mod elements;
pub mod transient;

use super::document::read::id_text;
use crate::error::Result;
use crate::limits;
use crate::network::design::fit::{Group, Measurement};
use crate::network::design::{closures, fire, fit, sizing};
use crate::network::study::Brief;
use crate::network::{Link, Network, Node};
use crate::problem::field::fields;
use crate::problem::reader::{Object, Reader};
use crate::problem::{Problem, common, sizes};
use elements::Elements;

pub const KEYS: &[&str] = &["sizing", "fire_flow", "closures", "fit", "transient"];
/// 20 psi, in Pa.
const USUAL_PRESSURE: f64 = 137_895.0;
const MOST_GROUPS: usize = 30;

fields! {
    MIN_PRESSURE = "min_pressure", "Least pressure", "p_min", Pressure, Any, "The pressure that must be kept. It may be typed as a head, such as 30 m.";
    MAX_VELOCITY = "max_velocity", "Greatest velocity", "V_max", Velocity, Positive, "No pipe that is sized may run faster than this.";
    SEED = "seed", "Seed", "", Number, Within(0.0, 1e9), "The same seed gives the same search. Another may find another design.";
    EFFORT = "effort", "Effort", "", Number, Within(0.001, 20.0), "A factor on the usual amount of searching.";
    REQUIRED_FLOW = "required", "Required flow", "Q_f", Flow, Positive, "A hydrant passes if it can draw this much.";
    MEASURED_PRESSURE = "pressure", "Pressure", "p", Pressure, Any, "The pressure that was measured at a node.";
    MEASURED_FLOW = "flow", "Flow", "Q", Flow, Any, "The flow that was measured in a link, positive from its start to its end.";
    MEASURED_TIME = "time", "Time", "t", Duration, NonNegative, "The time of the measurement, from the start of the run.";
    PRESSURE_ERROR = "pressure_error", "Error of a pressure", "σ_p", Pressure, Positive, "The standard error of a gauge.";
    FLOW_ERROR = "flow_error", "Error of a flow", "σ_Q", Fraction, UpTo(1.0), "The standard error of a meter, as a share of its reading.";
}

/// The brief under `key`, which is one of `KEYS`.
pub fn read(problem: &Problem, network: &Network, key: &str) -> Result<Brief> {
    let reader = Reader::new(problem);
    let root = reader.root()?;
    common::read(&root)?;
    let given = root.needed(key)?;
    let has_pressures = !network.is_unitless() && !network.nodes.iter().all(Node::is_junction);
    let advice =
        "This study needs true pressures. Give the network a reservoir or a tank, and units.";
    root.require(has_pressures, key, advice)?;
    Ok(match key {
        "sizing" => Brief::Sizing(sizing(&given, network)?),
        "fire_flow" => Brief::Fire(fire_flow(&given, network)?),
        "closures" => Brief::Closures(closures(&given, network)?),
        "transient" => Brief::Transient(transient::read(&root, &given, network)?),
        _ => Brief::Fit(fit(&given, network)?),
    })
}

fn is_round(link: &Link) -> bool {
    link.pipe().is_some_and(|pipe| pipe.shape.is_circle())
}

fn sizing(given: &Object, network: &Network) -> Result<sizing::Brief> {
    given.allow(&[&[
        "sizes",
        "min_pressure",
        "pressures",
        "max_velocity",
        "pipes",
        "seed",
        "effort",
        "by_hand",
    ]])?;
    let junctions = Elements::nodes(network, "junction", Node::is_junction);
    let mut pressures = vec![given.get(MIN_PRESSURE)?; network.nodes.len()];
    given.each("pressures", limits::POINTS, |own| {
        own.allow(&[&["node", "min_pressure"]])?;
        pressures[junctions.one(own, "node")?] = own.get(MIN_PRESSURE)?;
        Ok(())
    })?;
    let nodes = network
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| node.is_junction());
    let least_head = |(index, node): (usize, &Node)| {
        (
            index,
            node.elevation + pressures[index] / network.setting.weight(),
        )
    };
    Ok(sizing::Brief {
        sizes: sizes::read(given)?,
        pipes: Elements::links(network, "pipe with a diameter", is_round).some(given, "pipes")?,
        least_heads: nodes.map(least_head).collect(),
        most_velocity: given.optional(MAX_VELOCITY)?,
        seed: given.or(SEED, 1.0)? as u64,
        effort: given.or(EFFORT, 1.0)?,
        by_hand: given.flag("by_hand")?.unwrap_or(false),
    })
}

fn fire_flow(given: &Object, network: &Network) -> Result<fire::Brief> {
    given.allow(&[&["nodes", "min_pressure", "required", "hydrant"]])?;
    let junctions = Elements::nodes(network, "junction", Node::is_junction);
    let hydrant = common::is_filled(given, "hydrant").then(|| junctions.one(given, "hydrant"));
    Ok(fire::Brief {
        nodes: junctions.some(given, "nodes")?,
        least: given.or(MIN_PRESSURE, USUAL_PRESSURE)? / network.setting.weight(),
        required: given.optional(REQUIRED_FLOW)?,
        hydrant: hydrant.transpose()?,
    })
}

fn closures(given: &Object, network: &Network) -> Result<closures::Brief> {
    given.allow(&[&["pipes", "min_pressure"]])?;
    Ok(closures::Brief {
        pipes: Elements::links(network, "pipe", Link::is_pipe).some(given, "pipes")?,
        least: given.or(MIN_PRESSURE, USUAL_PRESSURE)? / network.setting.weight(),
    })
}

fn groups(given: &Object, network: &Network) -> Result<Vec<Group>> {
    let junctions = Elements::nodes(network, "junction", Node::is_junction);
    let pipes = Elements::links(network, "pipe", Link::is_pipe);
    let mut names: Vec<String> = Vec::new();
    let mut groups = given.each("groups", MOST_GROUPS, |group| {
        group.allow(&[&["name", "pipes", "nodes"]])?;
        let is_of_demand = common::is_filled(group, "nodes");
        let is_one = is_of_demand != common::is_filled(group, "pipes");
        group.require(
            is_one,
            "pipes",
            "A group has either pipes or nodes. List their ids, or type “all”.",
        )?;
        let name = group.value("name").and_then(id_text);
        let name = name.map_or(format!("group {}", names.len() + 1), Into::into);
        group.require(
            !names.contains(&name),
            "name",
            "This name is used twice. Each needs its own.",
        )?;
        names.push(name.clone());
        let members = if is_of_demand {
            junctions.some(group, "nodes")?
        } else {
            pipes.some(group, "pipes")?
        };
        Ok(Group {
            name,
            is_of_demand,
            members,
        })
    })?;
    if groups.is_empty() {
        let members = pipes.some(given, "pipes")?;
        groups.push(Group {
            name: "all pipes".into(),
            is_of_demand: false,
            members,
        });
    }
    Ok(groups)
}

fn fit(given: &Object, network: &Network) -> Result<fit::Brief> {
    given.allow(&[&["measurements", "groups", "pressure_error", "flow_error"]])?;
    let nodes = Elements::nodes(network, "node", |_| true);
    let links = Elements::links(network, "link", |_| true);
    let weight = network.setting.weight();
    let pressure_error = given.or(PRESSURE_ERROR, 2000.0)? / weight;
    let flow_error = given.or(FLOW_ERROR, 0.02)?;
    let measurements = given.each("measurements", limits::POINTS, |one| {
        one.allow(&[&["at", "pressure", "flow", "time"]])?;
        let time = one.or(MEASURED_TIME, 0.0)?;
        let (is_flow, element, value) = match (
            one.optional(MEASURED_PRESSURE)?,
            one.optional(MEASURED_FLOW)?,
        ) {
            (Some(pressure), None) => (false, nodes.one(one, "at")?, pressure / weight),
            (None, Some(flow)) => (true, links.one(one, "at")?, flow),
            _ => {
                return Err(one.invalid(
                    "pressure",
                    "Give either a pressure at a node or a flow in a link.",
                ));
            }
        };
        // No meter reads a flow of nothing exactly.
        let error = if is_flow {
            flow_error * value.abs().max(1e-3)
        } else {
            pressure_error
        };
        Ok(Measurement {
            is_flow,
            element,
            time,
            value,
            error,
        })
    })?;
    let advice =
        "Add or paste the measurements: a node with its pressure, or a link with its flow.";
    given.require(!measurements.is_empty(), "measurements", advice)?;
    Ok(fit::Brief {
        groups: groups(given, network)?,
        measurements,
    })
}
