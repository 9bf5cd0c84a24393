//! The tables of a whole run: tanks, pumps, the two balances, and the lowest and highest values.

use super::readings::storage_used;
use crate::explain::network::{link_parts, tracked};
use crate::network::time::energy::Pumping;
use crate::network::time::{Balance, Range, Summary};
use crate::network::{Network, Tracked};
use crate::units::print::short;
use crate::units::{Dim, Units, clock};
use crate::words::lower;
use crate::working::{Sheet, Table};

pub fn totals(sheet: &mut Sheet, network: &Network, summary: &Summary) {
    tanks(sheet, network, summary);
    pumps(sheet, network, summary);
    water(sheet, &summary.totals.water);
    if let Some(mass) = &summary.totals.mass {
        quality(sheet, network, mass);
    }
}

fn times(ranges: &[Option<Range>], time: fn(Range) -> f64) -> impl Iterator<Item = String> {
    let text = move |range: &Option<Range>| range.map(|range| clock::show(time(range)));
    ranges
        .iter()
        .map(move |range| text(range).unwrap_or_default())
}

/// Adds the lowest and the highest, each with its time. `convert` takes the row and the value.
fn with_ranges(
    table: Table,
    dim: Dim,
    ranges: &[Option<Range>],
    convert: &dyn Fn(usize, f64) -> f64,
) -> Table {
    let values = |end: fn(Range) -> f64| {
        let rows = ranges.iter().enumerate();
        rows.map(move |(row, range)| range.map(|range| convert(row, end(range))))
    };
    table
        .numbers("Lowest", dim, values(|range| range.low))
        .text("At", times(ranges, |range| range.low_time))
        .numbers("Highest", dim, values(|range| range.high))
        .text("At", times(ranges, |range| range.high_time))
}

fn node_parts(nodes: &[usize]) -> impl Iterator<Item = String> {
    nodes.iter().map(|node| format!("node-{node}"))
}

fn tanks(sheet: &mut Sheet, network: &Network, summary: &Summary) {
    let nodes = Vec::from_iter(network.tanks().map(|(node, _)| node));
    if nodes.is_empty() {
        return;
    }
    let ranges = Vec::from_iter(
        nodes
            .iter()
            .map(|node| summary.extremes.heads[*node].known()),
    );
    let depth = |row: usize, head: f64| head - network.nodes[nodes[row]].elevation;
    let ids = nodes.iter().map(|node| network.node_id(*node));
    let used = nodes
        .iter()
        .map(|node| storage_used(network, summary, *node));
    let table = Table::new("Depth of water", sheet.units).text("Tank", ids);
    let table = with_ranges(table, Dim::Length, &ranges, &depth);
    sheet
        .step("The storage that is used")
        .topic("over_time")
        .text("A tank must hold what lies between its lowest level and its highest.")
        .table(
            table
                .numbers("Volume between", Dim::Volume, used)
                .parts(node_parts(&nodes)),
        );
}

fn pumps(sheet: &mut Sheet, network: &Network, summary: &Summary) {
    let meters = &summary.totals.meters;
    if meters.pumps.is_empty() {
        return;
    }
    let each = |value: fn(&Pumping) -> f64| meters.pumps.iter().map(value);
    let is_priced = meters.cost(network) != 0.0;
    let table = Table::new("Pumps", sheet.units)
        .text(
            "Pump",
            meters.pumps.iter().map(|pump| network.link_id(pump.link)),
        )
        .numbers("Running", Dim::Duration, each(|pump| pump.running_time))
        .numbers("Pumped", Dim::Volume, each(|pump| pump.volume))
        .numbers("Peak", Dim::Power, each(|pump| pump.peak_power))
        .numbers("Energy", Dim::Energy, each(|pump| pump.energy))
        .numbers(
            "Cost",
            Dim::Number,
            each(|pump| pump.cost).map(|cost| is_priced.then_some(cost)),
        )
        .parts(link_parts(meters.pumps.iter().map(|pump| pump.link)));
    sheet.step("Pumping over the run").topic("pumping_cost");
    sheet
        .text("These are the sums over all the steps.")
        .table(table);
    if network.tariff.demand_charge != 0.0 {
        sheet
            .text("The demand charge is on the most that the pumps drew together, in kW.")
            .set("c_d", network.tariff.demand_charge, Dim::Number)
            .set("P_max", meters.peak_power / 1e3, Dim::Number)
            .work(
                "{charge} = c_d*P_max",
                meters.demand_charge(network),
                Dim::Number,
            );
    }
}

/// The terms that are not zero, and what they leave unaccounted for.
fn terms(balance: &Balance) -> (Vec<&'static str>, Vec<f64>) {
    let terms = [
        ("Held at the start", balance.stored_at_start),
        ("Supplied", balance.supplied),
        ("Made by reaction", balance.reacted),
        ("Drawn off", -balance.drawn),
        ("Spilled", -balance.spilled),
        ("Held at the end", -balance.stored_at_end),
    ];
    let used = terms.into_iter().filter(|(_, value)| *value != 0.0);
    used.chain([("Not accounted for", balance.missing())])
        .unzip()
}

fn closure(balance: &Balance) -> String {
    match 100.0 * balance.error().abs() {
        ..1e-4 => "It closes to better than one part in a million.".into(),
        percent => format!("It closes to {} %.", short(percent)),
    }
}

fn water(sheet: &mut Sheet, balance: &Balance) {
    let (names, volumes) = terms(balance);
    let table = Table::new("Water balance", sheet.units).text("Water", names);
    sheet
        .step("The balance of water")
        .table(table.numbers("Volume", Dim::Volume, volumes).summed())
        .text(closure(balance));
}

fn quality(sheet: &mut Sheet, network: &Network, balance: &Balance) {
    let Some((name, dim)) = tracked(network) else {
        return;
    };
    let (names, amounts) = terms(balance);
    let table = Table::new("Mass balance", sheet.units).text(&name, names);
    let table = match network.quality.tracked {
        Tracked::Trace(_) => table.numbers("Volume", Dim::Volume, amounts),
        Tracked::Age => {
            let in_hours = amounts.into_iter().map(|amount| amount / clock::HOUR);
            table
                .numbers("Volume × age", Dim::Number, in_hours)
                .labelled("m³·h")
        }
        _ if dim == Dim::Concentration => table.numbers("Mass", Dim::Number, amounts).labelled("g"),
        _ => table
            .numbers("Volume × concentration", Dim::Number, amounts)
            .labelled("m³"),
    };
    let title = format!("The balance of {}", lower(&name));
    sheet
        .step(title)
        .table(table.summed())
        .text(closure(balance));
}

/// The lowest and highest pressure, or `quality`, at these nodes.
pub fn node_extremes(
    network: &Network,
    summary: &Summary,
    nodes: &[usize],
    quality: bool,
    units: Units,
) -> Table {
    let table = Table::new("", units).text("Node", nodes.iter().map(|node| network.node_id(*node)));
    let ranges = |all: &[Range]| Vec::from_iter(nodes.iter().map(|node| all.get(*node)?.known()));
    let extremes = &summary.extremes;
    let table = match tracked(network).filter(|_| quality) {
        Some((_, dim)) => with_ranges(table, dim, &ranges(&extremes.quality), &|_, value| value),
        None => {
            let (dim, weight) = if network.setting.has_density() {
                (Dim::Pressure, network.setting.weight())
            } else {
                (Dim::Length, 1.0)
            };
            let pressure =
                |row: usize, head: f64| (head - network.nodes[nodes[row]].elevation) * weight;
            with_ranges(table, dim, &ranges(&extremes.heads), &pressure)
        }
    };
    table.parts(node_parts(nodes))
}

/// The lowest and highest flow in these links.
pub fn link_extremes(network: &Network, summary: &Summary, links: &[usize], units: Units) -> Table {
    let ranges = Vec::from_iter(
        links
            .iter()
            .map(|link| summary.extremes.flows[*link].known()),
    );
    let table = Table::new("", units).text("Link", links.iter().map(|link| network.link_id(*link)));
    with_ranges(table, Dim::Flow, &ranges, &|_, flow| flow).parts(link_parts(links.iter().copied()))
}
