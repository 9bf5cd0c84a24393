//! The evidence that a network is solved.

use super::link_parts;
use crate::math::largest_difference;
use crate::network::device::Device;
use crate::network::{Network, Solution, Status, Valve, ValveKind, gradient};
use crate::units::{Dim, Units};
use crate::words::{self, excerpt};
use crate::working::{Sheet, Table};

/// A larger network is not solved a second time for comparison.
const MOST_LINKS_COMPARED: usize = 5000;
const MOST_DEVICES: usize = 200;

pub fn checks(sheet: &mut Sheet, solution: &Solution) {
    let units = sheet.units;
    sheet.step("Checks").topic("gradient");
    convergence(sheet, solution);
    let residuals = solution.residuals();
    sheet.text(format!(
        "Largest head residual along a link: {}. Largest flow residual at a junction: {}.",
        units.length(residuals.head),
        units.flow(residuals.flow)
    ));
    if solution.solved.conditions.floating {
        let measured = if solution.network.setting.has_density() {
            "heads and pressures"
        } else {
            "heads"
        };
        sheet.text(format!(
            "No head is fixed, so {measured} are measured from node {}.",
            excerpt(solution.network.node_id(0))
        ));
    }
    if let Some(comparison) = against_epanet(solution, units) {
        sheet.text(comparison);
    }
    if let Some(table) = valves(solution, units) {
        sheet.table(table);
    }
    if let Some(table) = pumps(solution, units) {
        sheet
            .text("A pump's efficiency is that at its own flow and speed, and its shaft power is:");
        sheet.state("P = (ρ*g*Q*H)/η").table(table);
    }
}

/// The running pumps whose efficiency is given.
fn pumps(solution: &Solution, units: Units) -> Option<Table> {
    let mut links = Vec::new();
    let mut drives = Vec::new();
    for device in solution.solved.devices.iter().take(MOST_DEVICES) {
        if let Some(drive) = solution.drive(device.link) {
            links.push(device.link);
            drives.push(drive);
        }
    }
    if links.is_empty() {
        return None;
    }
    let each = || links.iter().copied();
    let table = Table::new("Each pump at its duty", units)
        .text("Pump", each().map(|link| solution.network.link_id(link)))
        .numbers("Q", Dim::Flow, each().map(|link| solution.flows()[link]))
        .numbers("H", Dim::Length, each().map(|link| -solution.loss(link)))
        .numbers(
            "η",
            Dim::Fraction,
            drives.iter().map(|drive| drive.efficiency),
        )
        .numbers("P", Dim::Power, drives.iter().map(|drive| drive.power))
        .parts(link_parts(each()));
    Some(table)
}

fn convergence(sheet: &mut Sheet, solution: &Solution) {
    let steps = words::count(solution.solved.history.len(), "step");
    let Some(method) = solution.hardy_cross() else {
        sheet.text(format!("The gradient method converged in {steps}."));
        return;
    };
    if method.loops.is_empty() {
        sheet.text("There are no loops, so continuity alone gave every flow.");
        return;
    }
    let iterations = words::count(method.iterations().len(), "iteration");
    let mut text = format!("Hardy Cross converged in {iterations}.");
    if let Some(stop) = method.hand_stop {
        text += &format!(
            " By hand you would stop after {stop}, \
             when every correction is under 1 % of its loop's mean flow."
        );
    }
    sheet.text(text);
    sheet.text(format!(
        "The gradient method, run on its own, took {steps}. \
         No flow differs between the two by more than {}.",
        sheet.units.flow(method.disagreement)
    ));
}

/// For an imported file that is solved with other formulas than EPANET's.
fn against_epanet(solution: &Solution, units: Units) -> Option<String> {
    let network = &*solution.network;
    if network.origin.is_none()
        || network.options.epanet
        || network.links.len() > MOST_LINKS_COMPARED
    {
        return None;
    }
    let mut original = network.clone();
    original.options.epanet = true;
    let theirs = gradient::solve(&original).ok()?;
    let ours = &solution.solved;
    Some(format!(
        "Against EPANET's formulas, heads differ by up to {} and flows by up to {}.",
        units.length(largest_difference(&ours.heads, &theirs.heads)),
        units.flow(largest_difference(&ours.flows, &theirs.flows))
    ))
}

fn valves(solution: &Solution, units: Units) -> Option<Table> {
    let network = &*solution.network;
    let valves: Vec<(&Device, &Valve)> = solution
        .solved
        .devices
        .iter()
        .filter_map(|device| Some((device, network.links[device.link].valve()?)))
        .take(MOST_DEVICES)
        .collect();
    if valves.is_empty() {
        return None;
    }
    let links = || valves.iter().map(|(device, _)| device.link);
    let kinds = valves
        .iter()
        .map(|(_, valve)| valve.kind.key().to_uppercase());
    let states = valves.iter().map(|(device, _)| device.state().name());
    let settings = valves
        .iter()
        .map(|(device, valve)| setting(network, device, valve, units));
    let pressures =
        |end: usize| links().map(move |link| solution.pressure(network.links[link].nodes()[end]));
    let flows = links().map(|link| solution.solved.flows[link]);
    let table = Table::new("Each valve against its setting", units)
        .text("Valve", links().map(|link| network.link_id(link)))
        .text("Type", kinds)
        .text("State", states)
        .text("Setting", settings)
        .numbers("p_in", Dim::Pressure, pressures(0))
        .numbers("p_out", Dim::Pressure, pressures(1))
        .numbers("Q", Dim::Flow, flows)
        .parts(link_parts(links()));
    Some(table)
}

fn setting(network: &Network, device: &Device, valve: &Valve, units: Units) -> String {
    let setting = device.command.setting;
    match valve.kind.dim() {
        _ if device.command.status != Status::Auto => "overridden".into(),
        _ if valve.kind == ValveKind::Gpv => "curve".into(),
        Dim::Pressure if !network.setting.has_density() => units.length(setting),
        Dim::Pressure => units.show(setting * network.setting.weight(), Dim::Pressure),
        dim => units.show(setting, dim),
    }
}
