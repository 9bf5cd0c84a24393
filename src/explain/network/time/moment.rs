//! One step of a run, worked with numbers: a tank's level, a pump's cost, and the quality of water
//! along a pipe and at a junction.

use crate::explain::network::{link_parts, tracked};
use crate::math::largest;
use crate::network::time::energy::{self, Draw, KILOWATT_HOUR, Running};
use crate::network::time::{Arrival, Frame, Rate, Run};
use crate::network::{Network, Tank, Tracked, WallOrder};
use crate::units::clock::{self, DAY};
use crate::units::{Dim, Units};
use crate::words::{self, lower};
use crate::working::{Sheet, Table};

/// With more inflows than this, their sum is not written out.
const MOST_TERMS: usize = 5;

/// The elements whose steps are worked.
#[derive(Clone, Copy, Default)]
pub struct Focus {
    pub tank: Option<usize>,
    pub pump: Option<usize>,
    pub pipe: Option<usize>,
    pub junction: Option<usize>,
}

impl Focus {
    /// The first tank, the first pump that is running, and the junction where most flows meet.
    pub fn usual(run: &Run, frame: usize) -> Focus {
        let network = &run.network;
        let frame = &run.frames[frame];
        let mut inflows = vec![0; network.nodes.len()];
        for (link, arrival) in network.links.iter().zip(&frame.arrivals) {
            inflows[link.nodes()[usize::from(arrival.flow > 0.0)]] +=
                i32::from(arrival.flow != 0.0);
        }
        let junctions = (0..inflows.len())
            .rev()
            .filter(|node| network.nodes[*node].is_junction());
        let mut pumps = network.pumps().map(|(link, _)| link);
        Focus {
            tank: network.tanks().next().map(|(node, _)| node),
            pump: pumps.find(|link| frame.hydraulics.flows[*link] > 0.0),
            pipe: None,
            junction: junctions.max_by_key(|node| inflows[*node]),
        }
    }
}

pub fn worked(sheet: &mut Sheet, run: &Run, frame: usize, focus: Focus) {
    let network = &*run.network;
    let frame = &run.frames[frame];
    if let Some(node) = focus.tank.filter(|_| frame.step > 0.0) {
        tank_step(sheet, network, frame, node);
    }
    if let Some(link) = focus
        .pump
        .filter(|_| frame.step > 0.0 && network.setting.has_density())
    {
        pump_step(sheet, network, frame, link);
    }
    if let Some(link) = focus.pipe {
        travel(sheet, network, frame, link);
    }
    if let Some(node) = focus.junction {
        mixing(sheet, network, frame, node);
    }
}

fn span(frame: &Frame) -> String {
    format!(
        "from {} to {}",
        clock::show(frame.time),
        clock::show(frame.time + frame.step)
    )
}

/// "pipe 110 brings 766.2 gpm", for each link that has a flow at the node.
fn exchanges(network: &Network, frame: &Frame, node: usize, units: Units) -> String {
    let links = network
        .links
        .iter()
        .zip(&frame.hydraulics.flows)
        .enumerate();
    let flowing = links.filter(|(_, (link, flow))| link.nodes().contains(&node) && **flow != 0.0);
    let phrases = flowing.map(|(index, (link, flow))| {
        let verb = if (link.nodes()[1] == node) == (*flow > 0.0) {
            "brings"
        } else {
            "takes"
        };
        format!(
            "{} {verb} {}",
            network.link_name(index),
            units.flow(flow.abs())
        )
    });
    words::list(phrases, "and")
}

fn tank_step(sheet: &mut Sheet, network: &Network, frame: &Frame, node: usize) -> Option<()> {
    let tank = network.nodes[node].tank().filter(|tank| !tank.is_fixed())?;
    let level = frame.hydraulics.head(node)? - network.nodes[node].elevation;
    let inflow = frame.hydraulics.outflows[node];
    let exchanges = exchanges(network, frame, node, sheet.units);
    let name = network.node_name(node);
    sheet
        .step(format!("The level of {name}, {}", span(frame)))
        .topic("over_time");
    if exchanges.is_empty() {
        sheet.text("Nothing flows in or out, so the level stays as it is.");
        return None;
    }
    sheet
        .text(format!(
            "Solved at the start of the step, {exchanges}. The flows hold until its end."
        ))
        .given("y_0", "Depth at the start", level, Dim::Length)
        .given("Q", "Net inflow", inflow, Dim::Flow)
        .given("Δt", "Length of the step", frame.step, Dim::Duration);
    let volume = tank.volume_at(level) + inflow * frame.step;
    let risen = tank.level_at(volume);
    new_level(sheet, tank, level, inflow * frame.step);
    if tank.overflow && risen > tank.max_level + 1e-6 {
        let top = sheet.units.length(tank.max_level);
        sheet.text(format!(
            "The tank is full at {top}, so it stays there and the rest spills."
        ));
    }
    Some(())
}

fn new_level(sheet: &mut Sheet, tank: &Tank, level: f64, gain: f64) {
    let volume = tank.volume_at(level) + gain;
    if tank.volumes.is_empty() {
        sheet
            .given("D", "Tank diameter", tank.diameter, Dim::Length)
            .work("A = π*D^2/4", tank.area(), Dim::Area)
            .work("ΔV = Q*Δt", gain, Dim::Volume)
            .work("y_1 = y_0 + ΔV/A", tank.level_at(volume), Dim::Length);
    } else {
        sheet
            .given(
                "V_0",
                "Volume at that depth, from its table",
                volume - gain,
                Dim::Volume,
            )
            .work("V_1 = V_0 + Q*Δt", volume, Dim::Volume)
            .text("Reading the table back gives the new depth.")
            .work("y_1", tank.level_at(volume), Dim::Length);
    }
}

fn pump_step(sheet: &mut Sheet, network: &Network, frame: &Frame, link: usize) -> Option<()> {
    let solved = &frame.hydraulics;
    let [from, to] = network.links[link].nodes();
    let running = Running {
        flow: solved.flows[link],
        head: solved.head(to)? - solved.head(from)?,
        speed: solved.conditions.command(network, link).setting,
    };
    let pump = network.links[link].pump()?;
    let title = format!("The energy of {}, {}", network.link_name(link), span(frame));
    sheet.step(title).topic("pumping_cost");
    if running.flow == 0.0 {
        sheet.text("It is not running, and draws nothing.");
        return None;
    }
    let draw = Draw::new(network, pump, running, frame.time);
    let used = draw.power * frame.step;
    sheet
        .given("Q", "Flow", draw.flow, Dim::Flow)
        .given("h_p", "Head added", draw.head, Dim::Length)
        .given(
            "γ",
            "Specific weight",
            energy::weight(network),
            Dim::SpecificWeight,
        )
        .given("η", "Efficiency", draw.efficiency, Dim::Fraction)
        .given("Δt", "Length of the step", frame.step, Dim::Duration)
        .work("P = (γ*Q*h_p)/η", draw.power, Dim::Power)
        .work("E = P*Δt", used, Dim::Energy);
    if draw.price != 0.0 {
        sheet
            .given("c", "Price of a kWh at this time", draw.price, Dim::Number)
            .set("E", used / KILOWATT_HOUR, Dim::Number)
            .work(
                "{cost} = c*E",
                draw.price * used / KILOWATT_HOUR,
                Dim::Number,
            );
    }
    Some(())
}

/// How long water takes along a pipe at the flow of the moment, and what a first-order reaction does meanwhile.
fn travel(sheet: &mut Sheet, network: &Network, frame: &Frame, index: usize) -> Option<()> {
    tracked(network)?;
    let link = &network.links[index];
    let flow = Some(frame.hydraulics.flows[index].abs()).filter(|flow| *flow > 0.0)?;
    let pipe = link.pipe()?;
    let velocity = flow / pipe.shape.area();
    let time = pipe.length / velocity;
    sheet
        .step(format!(
            "Along {}, at {}",
            network.link_name(index),
            clock::show(frame.time)
        ))
        .topic("water_quality")
        .text("If this flow were to last, the water would take this long from end to end.")
        .given("L", "Length", pipe.length, Dim::Length)
        .given("V", "Velocity", velocity, Dim::Velocity)
        .work("t = L/V", time, Dim::Duration);
    let rate = Rate::in_pipe(network, link, flow);
    let quality = &network.quality;
    let is_first_order =
        rate.order == 1.0 && quality.limit == 0.0 && quality.wall_order == WallOrder::First;
    let overall = (rate.bulk + rate.wall) * DAY;
    if is_first_order && overall < 0.0 {
        sheet
            .text("The rates are per day, so the time is taken in days. The wall's is 4/D times its coefficient, slowed by mass transfer.")
            .given("k_b", "Rate in the bulk, per day", rate.bulk * DAY, Dim::Number)
            .given("K_w", "Rate by the wall, per day", rate.wall * DAY, Dim::Number)
            .set("t", time / DAY, Dim::Number)
            .work("{C/C_0} = exp((k_b + K_w)*t)", (overall * time / DAY).exp(), Dim::Fraction);
    }
    Some(())
}

/// What reached a junction in the last step of quality, by link.
fn arrivals(network: &Network, frame: &Frame, node: usize) -> (Vec<(usize, Arrival)>, f64) {
    let mut arriving = Vec::new();
    let mut net = 0.0;
    for (index, (link, arrival)) in network.links.iter().zip(&frame.arrivals).enumerate() {
        let flow = f64::from(arrival.flow);
        if flow != 0.0 && link.nodes()[usize::from(flow > 0.0)] == node {
            arriving.push((index, *arrival));
            net += flow.abs();
        } else if link.nodes().contains(&node) {
            net -= flow.abs();
        }
    }
    let is_fed = network
        .demands
        .iter()
        .any(|demand| demand.node as usize == node && demand.base < 0.0);
    (arriving, if is_fed { (-net).max(0.0) } else { 0.0 })
}

fn mixing(sheet: &mut Sheet, network: &Network, frame: &Frame, node: usize) -> Option<()> {
    let (name, dim) = tracked(network).filter(|_| frame.time > 0.0)?;
    let (arriving, from_outside) = arrivals(network, frame, node);
    let place = network.node_name(node);
    let title = format!("{name} at {place}, at {}", clock::show(frame.time));
    sheet.step(title).topic("water_quality");
    let flows = arriving
        .iter()
        .map(|(_, arrival)| f64::from(arrival.flow.abs()));
    let qualities = arriving
        .iter()
        .map(|(_, arrival)| f64::from(arrival.quality));
    let mut inflows = Vec::from_iter(flows.zip(qualities));
    let mut names = Vec::from_iter(arriving.iter().map(|(link, _)| network.link_name(*link)));
    if from_outside > 0.0 {
        inflows.push((from_outside, 0.0));
        names.push("outside".into());
    }
    if inflows.is_empty() {
        sheet.text(
            "No water reached it in the last step, so it has that of the water standing there.",
        );
        return None;
    }
    let table = Table::new("What arrived in the last step of quality", sheet.units)
        .count("i", names.len())
        .text("From", names)
        .numbers("Q_i", Dim::Flow, inflows.iter().map(|(flow, _)| *flow))
        .numbers("C_i", dim, inflows.iter().map(|(_, quality)| *quality))
        .parts(link_parts(arriving.iter().map(|(link, _)| *link)));
    sheet.table(table);
    let mixed = weighted_mean(sheet, &inflows, dim);
    let shown = frame.quality[node];
    if (shown - mixed).abs() > 1e-4 * shown.abs() && network.nodes[node].water.is_some()
        || network.quality.tracked == Tracked::Trace(node as u32)
    {
        let dosed = sheet.units.show(shown, dim);
        sheet.text(format!(
            "The source here then makes the {} {dosed}.",
            lower(&name)
        ));
    }
    Some(())
}

/// The flows and qualities are put in as the table has them, since their units cancel or carry over.
fn weighted_mean(sheet: &mut Sheet, inflows: &[(f64, f64)], dim: Dim) -> f64 {
    let total: f64 = inflows.iter().map(|(flow, _)| flow).sum();
    let mixed = inflows
        .iter()
        .map(|(flow, quality)| flow * quality)
        .sum::<f64>()
        / total;
    let flow_scale = sheet
        .units
        .scale(Dim::Flow, largest(inflows.iter().map(|(flow, _)| *flow)));
    let scale = sheet.units.scale(dim, mixed);
    for (number, (flow, quality)) in (1..).zip(inflows) {
        sheet.set(
            &format!("Q_{number}"),
            flow_scale.unit.express(*flow),
            Dim::Number,
        );
        sheet.set(
            &format!("C_{number}"),
            scale.unit.express(*quality),
            Dim::Number,
        );
    }
    let sum = |term: fn(usize) -> String| Vec::from_iter((1..=inflows.len()).map(term)).join("+");
    let (reason, equation) = match inflows.len() {
        1 => ("With one inflow there is nothing to mix.", "C = C_1".into()),
        2..=MOST_TERMS => (
            "The inflows mix completely, each in proportion to its flow.",
            format!(
                "C = ({})/({})",
                sum(|i| format!("Q_{i}*C_{i}")),
                sum(|i| format!("Q_{i}"))
            ),
        ),
        _ => (
            "The inflows mix completely, so this is their mean by flow.",
            "C".into(),
        ),
    };
    sheet
        .text(reason)
        .work(&equation, scale.unit.express(mixed), Dim::Number)
        .labelled(scale.label);
    mixed
}
