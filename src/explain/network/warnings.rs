//! What a reader should know about a solved network. A warning gathers all the nodes it concerns.

use super::{link_list, node_list, slips};
use crate::explain::checks;
use crate::math::sign;
use crate::network::device::Device;
use crate::network::slips::placeholders;
use crate::network::{Pump, Solution, State, Status, Valve, ValveKind};
use crate::problem::common::Property;
use crate::units::Units;
use crate::words::{self, excerpt};
use crate::working::Warning;

const MOST_DEVICES: usize = 2000;

pub fn all(solution: &Solution, units: Units) -> Vec<Warning> {
    let mut warnings = Vec::new();
    // A slip comes first, since it explains the rest.
    warnings.extend(solution.slip_warning(units));
    warnings.extend(cut_off(solution));
    if solution.has_true_pressures() {
        warnings.extend(negative_pressure(solution));
        warnings.extend(cavitation(solution));
    }
    warnings.extend(demand_not_met(solution));
    warnings.extend(devices(solution, units));
    warnings.extend(adds_energy(solution, units));
    if let Some(pipes) = placeholders(&solution.network) {
        warnings.push(slips::placeholders(&pipes, units));
    }
    warnings.extend(pipes(solution, units));
    warnings.extend(left_out(solution));
    warnings
}

fn cut_off(solution: &Solution) -> Option<Warning> {
    let network = &*solution.network;
    let is_cut_off = |node: usize| solution.head(node).is_none();
    let nodes: Vec<usize> = (0..network.nodes.len())
        .filter(|node| is_cut_off(*node))
        .collect();
    let path = format!("/nodes/{}", nodes.first()?);
    let borders = (0..network.links.len()).filter(|link| {
        let [from, to] = network.links[*link].nodes();
        is_cut_off(from) != is_cut_off(to)
    });
    let closed = words::list(borders.map(|link| network.link_name(link)), "and");
    let cause = if !closed.is_empty() {
        format!("The way is closed at {closed}")
    } else if solution.solved.conditions.floating {
        format!("No link leads there from {}", excerpt(network.node_id(0)))
    } else {
        "No link leads there from a fixed head".into()
    };
    let demands = &solution.solved.conditions.demands;
    let unmet = if nodes.iter().any(|node| demands[*node] > 0.0) {
        " and no demand is met"
    } else {
        ""
    };
    let message = format!(
        "Cut off from every supply: {}. {cause}, so there is no head there{unmet}.",
        node_list(network, &nodes)
    );
    Some(Warning::new("cut_off", &path, message))
}

/// What a property that the fluid goes without would add.
fn left_out(solution: &Solution) -> Option<Warning> {
    let (path, message) = match solution.network.setting.lacking? {
        _ if solution.network.is_unitless() => return None,
        Property::Density => (
            "/fluid/density",
            "The answer needs no density. Give one to add pressures and power, and the checks on them.",
        ),
        Property::Viscosity => (
            "/fluid/viscosity",
            "The answer needs no viscosity. Give one to add the Reynolds number, and the checks on it.",
        ),
    };
    Some(Warning::new("left_out", path, message))
}

/// The junctions whose pressure head is under `limit`.
fn junctions_below(solution: &Solution, limit: f64) -> Vec<usize> {
    solution
        .junction_pressure_heads()
        .filter_map(|(node, head)| (head < limit).then_some(node))
        .collect()
}

fn negative_pressure(solution: &Solution) -> Option<Warning> {
    let nodes = junctions_below(solution, -1e-3 / solution.network.setting.weight());
    let path = format!("/nodes/{}", nodes.first()?);
    let network = &*solution.network;
    let mut drawing = nodes.clone();
    drawing.retain(|node| solution.solved.outflows[*node] > 0.0);
    let advice = "try larger pipes or a higher source";
    let consequence = if drawing.is_empty() {
        "Nothing is drawn off there, but any leak would draw inward".into()
    } else if drawing.len() == nodes.len() {
        format!("A real network could not meet the demand there: {advice}")
    } else {
        let drawing = node_list(network, &drawing);
        format!("A real network could not meet the demand at {drawing}: {advice}")
    };
    let message = format!(
        "The pressure is below atmospheric at {}. {consequence}.",
        node_list(network, &nodes)
    );
    Some(Warning::new("negative_pressure", &path, message))
}

fn cavitation(solution: &Solution) -> Option<Warning> {
    let setting = &solution.network.setting;
    if !setting.has_density() {
        return None;
    }
    let nodes = junctions_below(solution, setting.vapour_head());
    let path = format!("/nodes/{}", nodes.first()?);
    let message = format!(
        "The pressure would be below vapour pressure at {}, \
         so the liquid would boil and this answer does not hold there.",
        node_list(&solution.network, &nodes)
    );
    Some(Warning::new("cavitation", &path, message))
}

fn demand_not_met(solution: &Solution) -> Option<Warning> {
    let nodes = &solution.solved.undersupplied;
    let path = format!("/nodes/{}", nodes.first()?);
    let message = format!(
        "There is too little pressure to meet the whole demand at {}.",
        node_list(&solution.network, nodes)
    );
    Some(Warning::new("demand_not_met", &path, message))
}

/// Pumps and valves that are left to themselves and do not do what they are there for.
fn devices(solution: &Solution, units: Units) -> Vec<Warning> {
    let devices = solution.solved.devices.iter();
    let automatic = devices.filter(|device| device.command.status == Status::Auto);
    let mut warnings = Vec::new();
    for device in automatic.take(MOST_DEVICES) {
        let link = &solution.network.links[device.link];
        if link
            .nodes()
            .iter()
            .any(|node| solution.head(*node).is_none())
        {
            continue;
        }
        if let Some(pump) = link.pump() {
            warnings.extend(about_pump(solution, device, pump, units));
        } else if let Some(valve) = link.valve() {
            warnings.extend(about_valve(solution, device, valve));
        }
    }
    warnings
}

fn about_pump(solution: &Solution, device: &Device, pump: &Pump, units: Units) -> Option<Warning> {
    let name = solution.network.link_name(device.link);
    let path = format!("/links/{}", device.link);
    if device.own == State::Closed {
        let message =
            format!("The lift asked of {name} is above its shut-off head, so it delivers nothing.");
        return Some(Warning::new("pump_closed", &path, message));
    }
    let flow = solution.solved.flows[device.link];
    let (_, last_flow) = pump.duty.curve()?.measured();
    if flow <= last_flow * device.command.setting * 1.0001 {
        return None;
    }
    let message = format!(
        "At {}, {name} runs past the end of its curve, so its head is extrapolated.",
        units.flow(flow)
    );
    Some(Warning::new("out_of_range", &path, message))
}

fn about_valve(solution: &Solution, device: &Device, valve: &Valve) -> Option<Warning> {
    let name = solution.network.link_name(device.link);
    let is_partly_open = valve.kind == ValveKind::Pcv && device.command.setting < 1.0;
    let message = match device.state() {
        State::Open if device.overruled || valve.kind == ValveKind::Fcv => {
            format!("The network does not let {name} hold its setting, so it stands fully open.")
        }
        State::Active if is_partly_open && valve.k == 0.0 => format!(
            "With K = 0, {name} loses no head however little it is open. \
             Give the K that it has when fully open."
        ),
        _ => return None,
    };
    let path = format!("/links/{}", device.link);
    Some(Warning::new("valve_cannot_hold", &path, message))
}

/// Valves across which the head rises in the direction of flow.
fn adds_energy(solution: &Solution, units: Units) -> Option<Warning> {
    let network = &*solution.network;
    let gain = |link: usize| -solution.loss(link) * sign(solution.flows()[link]);
    let raises = |&link: &usize| {
        let [from, _] = network.links[link].nodes();
        let head = solution.head(from).unwrap_or(0.0);
        network.links[link].valve().is_some()
            && solution.flows()[link].abs() > 1e-9
            && gain(link) > 1e-3 + 1e-11 * head.abs()
    };
    let devices = solution.solved.devices.iter().map(|device| device.link);
    let valves: Vec<usize> = devices.filter(raises).collect();
    let (&first, rest) = valves.split_first()?;
    let advice = match network.links[first].valve()?.kind {
        ValveKind::Pbv => {
            "The flow runs backward through this pressure breaker: swap its ends, or close it."
        }
        ValveKind::Gpv => {
            "Its curve gives a negative loss at this flow: correct the curve, or extend it."
        }
        _ => "Check its direction and its setting.",
    };
    let mut message = format!(
        "Valve {} raises the head by {}, which only a pump can do. {advice}",
        excerpt(network.link_id(first)),
        units.length(gain(first))
    );
    if !rest.is_empty() {
        message += &format!(" The head also rises across {}.", link_list(network, rest));
    }
    let path = format!("/links/{first}");
    Some(Warning::new("adds_energy", &path, message))
}

/// The checks that any flowing pipe gets.
fn pipes(solution: &Solution, units: Units) -> Vec<Warning> {
    let network = &*solution.network;
    let solved = &solution.solved;
    let pipes = network
        .links
        .iter()
        .enumerate()
        .filter(|(index, _)| solved.flows[*index] != 0.0);
    let pipes = pipes.filter_map(|(index, link)| Some((index, link.pipe()?, solved.flows[index])));
    checks::pipes(pipes, &network.setting, &network.medium(), units, &|link| {
        (network.link_name(link), format!("/links/{link}"))
    })
}
