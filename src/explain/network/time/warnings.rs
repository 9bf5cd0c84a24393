//! What the reader should know before trusting a run.

use super::readings::lowest_pressure;
use crate::error::Error;
use crate::network::time::log::Happening;
use crate::network::time::{Ending, Run, Summary};
use crate::network::{Comparison, Network, Rule, Tracked, Variable};
use crate::units::print::short;
use crate::units::{Units, clock};
use crate::words;
use crate::working::Warning;

/// A balance that is out by more than this share is worth a warning.
const NOTABLE_ERROR: f64 = 1e-3;

/// For the answer at time zero, what the document has that it leaves out.
pub fn not_simulated(network: &Network) -> Option<Warning> {
    let has_chemical = network
        .nodes
        .iter()
        .filter_map(|node| node.water.as_ref())
        .any(|water| {
            water.concentration != 0.0 || water.source.is_some_and(|source| source.strength != 0.0)
        });
    let has_quality = match network.quality.tracked {
        Tracked::Chemical => has_chemical,
        tracked => tracked != Tracked::Nothing,
    };
    let tariff = network.tariff;
    let is_priced = network.pumps().any(|(_, pump)| {
        pump.metering.price.unwrap_or(tariff.price) != 0.0 || tariff.demand_charge != 0.0
    });
    let topics = [
        (network.times.duration > 0.0, "later time steps"),
        (!network.rules.is_empty(), "rules"),
        (has_quality, "water quality"),
        (is_priced, "energy costs"),
    ];
    let left_out = topics
        .into_iter()
        .filter_map(|(is_used, topic)| is_used.then_some(topic));
    let left_out = words::list(left_out, "and");
    let message =
        format!("This is the network at time zero. Only a run over time has: {left_out}.");
    (!left_out.is_empty()).then(|| Warning::new("not_simulated", "/duration", message))
}

/// Why a run ended early, with its time.
pub fn stopped(ending: &Ending) -> Option<Error> {
    let mut error: Error = ending.failure.clone()?.into();
    let time = clock::exact(ending.totals.end);
    error.message = format!(
        "The run stopped at {time}, and has results only before that. {}",
        error.message
    );
    Some(error)
}

/// That only one report in `stride` is given.
pub fn thinned(stride: u64) -> Option<Warning> {
    let message = format!(
        "There are too many results to hold, so only one report time in {stride} is given. \
         To choose the times, lengthen the report step or start the reports later."
    );
    (stride > 1).then(|| Warning::new("thinned", "/report_step", message))
}

pub fn all(run: &Run, units: Units) -> Vec<Warning> {
    let network = &*run.network;
    let stop = |error: &Error| Warning::new("run_stopped", &error.path, &error.message);
    let mut warnings = Vec::from_iter(run.stopped.iter().map(stop));
    if let Some(summary) = &run.summary {
        warnings.extend(cut_off(network, summary));
        warnings.extend(empty_tanks(network, summary));
        warnings.extend(unwanted_inflow(run));
        warnings.extend(suction(network, summary, units));
        warnings.extend(undersupplied(run));
        warnings.extend(unbalanced(summary));
    }
    warnings.extend(without_volume(network));
    warnings.extend(over_midnight(network));
    warnings
}

fn cut_off(network: &Network, summary: &Summary) -> Option<Warning> {
    let (time, node) =
        summary
            .totals
            .log
            .events
            .iter()
            .find_map(|event| match event.happening {
                Happening::CutOff { node, .. } => Some((event.time, node)),
                _ => None,
            })?;
    let message = format!(
        "At {}, {} is cut off from every supply, so its demand is not met. The log has each such time.",
        clock::show(time),
        network.node_name(node)
    );
    Some(Warning::new("cut_off", &format!("/nodes/{node}"), message))
}

/// Of each tank that runs dry after the start, the first time.
fn empty_tanks(network: &Network, summary: &Summary) -> Option<Warning> {
    let mut emptied: Vec<(usize, f64)> = Vec::new();
    for event in summary
        .totals
        .log
        .events
        .iter()
        .filter(|event| event.time > 0.0)
    {
        if let Happening::Empty(node) = event.happening
            && emptied.iter().all(|(earlier, _)| *earlier != node)
        {
            emptied.push((node, event.time));
        }
    }
    let path = format!("/nodes/{}", emptied.first()?.0);
    let phrase = |&(node, time): &(usize, f64)| {
        format!("{} at {}", network.node_name(node), clock::show(time))
    };
    let message = format!(
        "Storage runs out: {}. A larger tank, or more supply beforehand, would prevent that.",
        words::list(emptied.iter().map(phrase), "and")
    );
    Some(Warning::new("tank_empty", &path, message))
}

/// A given inflow has nowhere to go once a full tank has shut its way.
fn unwanted_inflow(run: &Run) -> Option<Warning> {
    let (time, node) = run.frames.iter().find_map(|frame| {
        let solved = &frame.hydraulics;
        let mut nodes = 0..solved.heads.len();
        let is_shut_in =
            |node: &usize| solved.head(*node).is_none() && solved.conditions.demands[*node] < 0.0;
        Some((frame.time, nodes.find(is_shut_in)?))
    })?;
    let message = format!(
        "At {}, the inflow at {} has nowhere to go, and is shut off. If a tank is full, more \
         storage is needed than is shown: enlarge it.",
        clock::show(time),
        run.network.node_name(node)
    );
    Some(Warning::new("cut_off", &format!("/nodes/{node}"), message))
}

/// "After 22:00 and before 06:00" is never true, since both are of one day.
fn over_midnight(network: &Network) -> Option<Warning> {
    let limit = |rule: &Rule, comparisons: [Comparison; 2]| {
        rule.conditions.iter().find_map(|group| match group[..] {
            [only] if only.variable == Variable::ClockTime => {
                comparisons.contains(&only.comparison).then_some(only.value)
            }
            _ => None,
        })
    };
    let index = network.rules.iter().position(|rule| {
        let after = limit(rule, [Comparison::Above, Comparison::AtLeast]);
        let before = limit(rule, [Comparison::Below, Comparison::AtMost]);
        after
            .zip(before)
            .is_some_and(|(after, before)| after > before)
    })?;
    let message = format!(
        "Rule {} can never hold. For a span over midnight, join its two times with “or”.",
        index + 1
    );
    Some(Warning::new(
        "never_holds",
        &format!("/rules/{index}"),
        message,
    ))
}

fn suction(network: &Network, summary: &Summary, units: Units) -> Option<Warning> {
    let (node, head, time) =
        lowest_pressure(network, summary).filter(|(_, head, _)| *head < -1e-3)?;
    let message = format!(
        "At {}, the pressure head at {} falls to {}. The network could not meet its demands then.",
        clock::show(time),
        network.node_name(node),
        units.length(head)
    );
    let is_real = !network.nodes.iter().all(|node| node.is_junction()) && !network.is_unitless();
    let is_pulled = is_real && network.options.pressure_driven.is_none();
    is_pulled.then(|| Warning::new("negative_pressure", &format!("/nodes/{node}"), message))
}

fn undersupplied(run: &Run) -> Option<Warning> {
    let frame = run
        .frames
        .iter()
        .max_by_key(|frame| frame.hydraulics.undersupplied.len())?;
    let short = &frame.hydraulics.undersupplied;
    let path = format!("/nodes/{}", short.first()?);
    let message = format!(
        "For want of pressure, not every demand is met in full. At {} that is so at {}.",
        clock::show(frame.time),
        words::count(short.len(), "junction")
    );
    Some(Warning::new("undersupplied", &path, message))
}

fn unbalanced(summary: &Summary) -> Option<Warning> {
    let error = summary.totals.mass?.error().abs();
    let message = format!(
        "The balance of quality is out by {} %, as happens where water goes round a loop in less \
         than a step. A shorter quality step would lessen that.",
        short(100.0 * error)
    );
    (error > NOTABLE_ERROR).then(|| Warning::new("mass_balance", "/quality_step", message))
}

fn without_volume(network: &Network) -> Option<Warning> {
    let mut links = network.links.iter();
    let link = links.position(|link| link.is_pipe() && link.pipe().is_none())?;
    let message = format!(
        "A pipe that is given by its resistance holds no water, so quality passes {} at once. \
         Give each a length and a diameter.",
        network.link_name(link)
    );
    let is_tracked = network.quality.tracked != Tracked::Nothing;
    is_tracked.then(|| Warning::new("left_out", &format!("/links/{link}"), message))
}
