//! The few results that sum up a run.

use crate::explain::network::tracked;
use crate::network::time::{Range, Run, Summary};
use crate::network::{Network, Tracked};
use crate::units::{Dim, clock};
use crate::words::{lower, shorten};
use crate::working::Reading;

fn place(network: &Network, node: usize, time: f64) -> String {
    format!(
        "{} at {}",
        shorten(network.node_id(node), 16),
        clock::show(time)
    )
}

/// Each junction that had a value, and its range. Those with a demand, if there are any, stand for all.
fn at_consumers<'a>(network: &Network, ranges: &'a [Range]) -> Vec<(usize, &'a Range)> {
    let mut has_demand = vec![false; network.nodes.len()];
    for demand in network.demands.iter().filter(|demand| demand.base > 0.0) {
        has_demand[demand.node as usize] = true;
    }
    let is_any = has_demand.contains(&true);
    let counts = |(node, range): &(usize, &Range)| {
        network.nodes[*node].is_junction()
            && range.known().is_some()
            && (has_demand[*node] || !is_any)
    };
    ranges.iter().enumerate().filter(counts).collect()
}

/// The consumer with the lowest pressure head of the run, that head, and its time.
pub fn lowest_pressure(network: &Network, summary: &Summary) -> Option<(usize, f64, f64)> {
    let consumers = at_consumers(network, &summary.extremes.heads).into_iter();
    let lows = consumers.map(|(node, range)| {
        (
            node,
            range.low - network.nodes[node].elevation,
            range.low_time,
        )
    });
    lows.min_by(|(_, a, _), (_, b, _)| a.total_cmp(b))
}

fn pressure(network: &Network, summary: &Summary) -> Option<Reading> {
    let (node, head, time) = lowest_pressure(network, summary)?;
    let place = place(network, node, time);
    Some(if network.setting.has_density() {
        let pressure = head * network.setting.weight();
        Reading::new(
            format!("Lowest pressure, {place}"),
            "p",
            pressure,
            Dim::Pressure,
        )
    } else {
        Reading::new(
            format!("Lowest pressure head, {place}"),
            "h_p",
            head,
            Dim::Length,
        )
    })
}

/// The oldest water, or the weakest; but the strongest of a chemical that grows.
struct Worst {
    word: &'static str,
    node: usize,
    value: f64,
    time: f64,
}

fn worst_quality(network: &Network, summary: &Summary) -> Option<Worst> {
    let consumers = at_consumers(network, &summary.extremes.quality).into_iter();
    let (node, oldest) = consumers
        .clone()
        .max_by(|(_, a), (_, b)| a.high.total_cmp(&b.high))?;
    match network.quality.tracked {
        Tracked::Trace(_) => None,
        Tracked::Chemical if oldest.high == 0.0 => None,
        Tracked::Chemical if network.quality.bulk_rate <= 0.0 => {
            let (node, weakest) = consumers.min_by(|(_, a), (_, b)| a.low.total_cmp(&b.low))?;
            Some(Worst {
                word: "Lowest",
                node,
                value: weakest.low,
                time: weakest.low_time,
            })
        }
        _ => Some(Worst {
            word: "Greatest",
            node,
            value: oldest.high,
            time: oldest.high_time,
        }),
    }
}

fn quality(network: &Network, summary: &Summary) -> Option<Reading> {
    let (name, dim) = tracked(network)?;
    let Worst {
        word,
        node,
        value,
        time,
    } = worst_quality(network, summary)?;
    let name = format!("{word} {}, {}", lower(&name), place(network, node, time));
    Some(Reading::new(name, "C", value, dim))
}

/// The junction that the readings name for its quality, or for its pressure.
pub fn leading_node(run: &Run, for_quality: bool) -> Option<usize> {
    let summary = run.summary.as_ref()?;
    let worst = worst_quality(&run.network, summary).filter(|_| for_quality);
    let lowest = || lowest_pressure(&run.network, summary).map(|(node, ..)| node);
    worst.map(|worst| worst.node).or_else(lowest)
}

/// What a tank holds at its highest beyond what it holds at its lowest.
pub fn storage_used(network: &Network, summary: &Summary, node: usize) -> Option<f64> {
    let tank = network.nodes[node].tank()?;
    let range = summary.extremes.heads[node].known()?;
    let volume = |head: f64| tank.volume_at(head - network.nodes[node].elevation);
    Some(volume(range.high) - volume(range.low))
}

fn storage(network: &Network, summary: &Summary) -> Option<Reading> {
    let [(node, _)] = Vec::from_iter(network.tanks())[..] else {
        return None;
    };
    let name = format!("Storage used in {}", shorten(network.node_id(node), 16));
    Some(Reading::new(
        name,
        "ΔV",
        storage_used(network, summary, node)?,
        Dim::Volume,
    ))
}

/// What the network was set up to find comes first.
pub fn all(network: &Network, summary: &Summary) -> Vec<Reading> {
    let meters = &summary.totals.meters;
    let cost = Reading::new("Cost of pumping", "", meters.cost(network), Dim::Number);
    let energy = Reading::new("Energy for pumping", "E", meters.energy(), Dim::Energy);
    let is_pumped = !meters.pumps.is_empty();
    let readings = [
        quality(network, summary),
        (cost.value != 0.0).then_some(cost),
        storage(network, summary).filter(|_| !is_pumped),
        pressure(network, summary),
        is_pumped.then_some(energy),
        storage(network, summary).filter(|_| is_pumped),
    ];
    readings.into_iter().flatten().collect()
}
