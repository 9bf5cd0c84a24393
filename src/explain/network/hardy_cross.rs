//! Hardy Cross as a textbook sets it out, and why it may give no answer.

use super::loop_table::{self, Circuit, common_exponent};
use super::{link_list, link_parts};
use crate::error::Error;
use crate::network::hardy_cross::loops::Loop;
use crate::network::hardy_cross::{HardyCross, Obstacle, Row, Verdict};
use crate::network::{HandSolution, Network, Solution};
use crate::units::{Dim, Units};
use crate::words::{self, excerpt};
use crate::working::{Sheet, Table, Warning};

/// A caption gives the routes of no more loops than this.
const MOST_ROUTES: usize = 3;

/// "A → B → E → F → A".
fn route(network: &Network, found: &Loop) -> String {
    let start = found.legs.first().map(|leg| leg.start(network));
    let nodes = start
        .into_iter()
        .chain(found.legs.iter().map(|leg| leg.end(network)));
    let ids: Vec<String> = nodes.map(|node| excerpt(network.node_id(node))).collect();
    ids.join(" → ")
}

/// The loops and the starting flows.
pub fn set_out(sheet: &mut Sheet, solution: &Solution, method: &HardyCross) {
    let network = &*solution.network;
    let units = sheet.units;
    sheet.step("Loops and starting flows").topic("hardy_cross");
    if method.loops.is_empty() {
        sheet.text(
            "There are no loops, so continuity alone gives every flow \
             and there is nothing to correct.",
        );
        return;
    }
    sheet.text(
        "The starting flows balance at every node, and a correction sent right round a \
         loop keeps them balanced. Flow and loss count as positive in the direction \
         of the loop.",
    );
    let kind = |found: &Loop| {
        if found.ends.is_some() {
            "pseudo-loop"
        } else {
            "closed"
        }
    };
    sheet.table(
        Table::new("Loops", units)
            .count("Loop", method.loops.len())
            .text(
                "Route",
                method.loops.iter().map(|found| route(network, found)),
            )
            .text("Kind", method.loops.iter().map(kind))
            .parts((0..method.loops.len()).map(|index| format!("loop-{index}"))),
    );
    let links = 0..network.links.len();
    sheet.table(
        Table::new("Starting flows", units)
            .text("Link", links.clone().map(|link| network.link_id(link)))
            .numbers("Q_0", Dim::Flow, method.first_flows.iter().copied())
            .parts(link_parts(links)),
    );
}

fn tabulate(network: &Network, method: &HardyCross, circuits: &[Circuit], units: Units) -> Table {
    let named = |circuit: &Circuit| {
        let route = route(network, &method.loops[circuit.index]);
        format!("Loop {}: {route}", circuit.index + 1)
    };
    let caption = if circuits.len() <= MOST_ROUTES {
        Vec::from_iter(circuits.iter().map(named)).join(". ")
    } else {
        format!("All {} loops", circuits.len())
    };
    loop_table::table(network, method, circuits, caption, units)
}

/// The textbook table of one loop in one iteration.
pub fn loop_table(
    network: &Network,
    method: &HardyCross,
    step: usize,
    units: Units,
) -> (Table, Vec<Row>) {
    let circuits = [Circuit::of_step(network, method, step)];
    let table = tabulate(network, method, &circuits, units);
    let [circuit] = circuits;
    (table, circuit.rows)
}

/// One loop's table in one iteration, and its correction.
pub fn step(sheet: &mut Sheet, network: &Network, method: &HardyCross, step: usize) {
    let iteration = step / method.loops.len();
    let circuits = [Circuit::of_step(network, method, step)];
    sheet.step(format!(
        "Iteration {}, loop {}",
        iteration + 1,
        circuits[0].index + 1
    ));
    write_table(sheet, network, method, &circuits);
    write_correction(
        sheet,
        network,
        &circuits[0],
        common_exponent(&circuits),
        "ΔQ",
    );
}

/// The table that starts at `first`, a multiple of `HardyCross::steps_per_table`, and its corrections.
pub fn table_from(sheet: &mut Sheet, network: &Network, method: &HardyCross, first: usize) {
    if method.steps_per_table() == 1 {
        return step(sheet, network, method, first);
    }
    let iteration = first / method.loops.len();
    let circuits = Circuit::of_iteration(network, method, iteration);
    sheet.step(format!("Iteration {}", iteration + 1));
    write_table(sheet, network, method, &circuits);
    for circuit in &circuits {
        let symbol = format!("ΔQ_{}", circuit.index + 1);
        write_correction(sheet, network, circuit, common_exponent(&circuits), &symbol);
    }
    sheet.text(if method.simultaneous {
        "A pipe in two loops takes both corrections, each in its own loop's direction."
    } else {
        "A pipe in two loops enters the later one already corrected by the earlier, and ends with both corrections."
    });
}

/// The first table again, at the final flows, where nothing is left to correct.
pub fn final_table(sheet: &mut Sheet, network: &Network, method: &HardyCross) {
    let loops = 0..method.steps_per_table().min(method.loops.len());
    let circuits = Vec::from_iter(loops.map(|index| Circuit::finished(network, method, index)));
    let is_part = circuits.len() < method.loops.len();
    sheet.step(if is_part {
        "Final flows, loop 1"
    } else {
        "Final flows"
    });
    write_table(sheet, network, method, &circuits);
    sheet.text(
        "The losses round each loop now sum to zero. Step forward to start from the first guess.",
    );
}

fn write_table(sheet: &mut Sheet, network: &Network, method: &HardyCross, circuits: &[Circuit]) {
    let table = tabulate(network, method, circuits, sheet.units);
    sheet.topic("hardy_cross").table(table);
    if circuits.iter().any(|circuit| circuit.climb.is_some()) {
        sheet
            .text("“Levels” is the head at the end of the pseudo-loop less the head at its start.");
    }
    let mut rows = circuits.iter().flat_map(|circuit| &circuit.rows);
    if rows.any(|row| row.exponent.is_none()) {
        sheet.text(
            "A pump's head counts as a negative loss. \
             For a pump or valve, the slope of its curve stands for n|h/Q|.",
        );
    }
}

/// Works out a loop's correction from its sums. Of several loops, the sums are left in the table.
fn write_correction(
    sheet: &mut Sheet,
    network: &Network,
    circuit: &Circuit,
    exponent: Option<f64>,
    symbol: &str,
) {
    let correction = circuit.correction.unwrap_or_default();
    let (loss, slope) = (circuit.loss(), circuit.slope());
    if (correction * slope + loss).abs() > 1e-6 * loss.abs() || slope == 0.0 {
        let number = circuit.index + 1;
        let why = if loss == 0.0 {
            format!("Loop {number} is in balance, so it needs no correction")
        } else {
            format!(
                "In loop {number} the usual formula would overshoot or divide by zero, \
                 so the correction is set directly"
            )
        };
        sheet.text(format!("{why}: ΔQ = {}.", sheet.units.flow(correction)));
        return;
    }
    let own = network.units.own.resistance;
    // In the units of r, the equation is worked in plain numbers.
    let in_use = |value: f64, dim: Dim| match (own, dim) {
        (Some(own), Dim::Length) => (own.head().unit.express(value), Dim::Number),
        (Some(own), Dim::Flow) => (own.flow().unit.express(value), Dim::Number),
        (Some(own), Dim::Slope) => (value / own.size(1.0), Dim::Number),
        _ => (value, dim),
    };
    let is_alone = symbol == "ΔQ";
    let mut list = |symbol: &str, name: &str, value: f64, dim: Dim| {
        let (value, dim) = in_use(value, dim);
        if is_alone {
            sheet.given(symbol, name, value, dim);
        } else {
            sheet.set(symbol, value, dim);
        }
    };
    list("Σh", "Sum of the losses", loss, Dim::Length);
    let formula = if let Some(n) = exponent {
        list("n", "Exponent", n, Dim::Number);
        list(
            "Σ|h/Q|",
            "Sum of their ratios to flow",
            slope / n,
            Dim::Slope,
        );
        "(-Σh)/(n*{Σ|h/Q|})"
    } else {
        list("Σn|h/Q|", "Sum of the slopes", slope, Dim::Slope);
        "(-Σh)/{Σn|h/Q|}"
    };
    let (value, dim) = in_use(correction, Dim::Flow);
    sheet.work(&format!("{symbol} = {formula}"), value, dim);
    if let Some(own) = own {
        sheet.labelled(own.labels().flow);
    }
}

/// Why there is no answer, if the method did not converge.
pub(super) fn failure(method: &HardyCross, units: Units) -> Option<Error> {
    let count = method.iterations().len();
    let what = match method.verdict {
        Verdict::Converged => return None,
        Verdict::Diverged => format!(
            "diverged: its corrections grew without bound in {}",
            words::count(count, "iteration")
        ),
        Verdict::Stalled => format!(
            "stalled: after {count} iterations a loop is still {} out of balance",
            units.length(method.head_residual)
        ),
    };
    let advice = if method.simultaneous {
        "Try sequential corrections"
    } else {
        "Try loops that share less of their resistance"
    };
    let message = format!("Hardy Cross {what}. {advice}, or the gradient method.");
    Some(Error::new("not_converged", message).at("/solver"))
}

/// Says so if the method was not run just as it was asked for.
pub(super) fn warning(solution: &Solution) -> Option<Warning> {
    let network = &solution.network;
    if let HandSolution::Barred(obstacle) = &solution.by_hand {
        let reason = reason(network, obstacle);
        let message =
            format!("Hardy Cross cannot be used here: {reason}. The gradient method solved it.");
        return Some(Warning::new("solver_changed", "/solver", message));
    }
    let method = solution.hardy_cross()?;
    let asked = network.by_hand.loops.len();
    let added = method.loops.len() - method.given;
    if asked == 0 || (added == 0 && method.given == asked) {
        return None;
    }
    let mut message = format!("Of your loops, {} can be used.", method.given);
    if added > 0 {
        let more = words::count(added, "more loop");
        message += &format!(" Gradeline added {more}, so that every path for flow is covered.");
    }
    Some(Warning::new("loops_added", "/loops", message))
}

fn reason(network: &Network, obstacle: &Obstacle) -> String {
    match obstacle {
        Obstacle::ActiveValves(valves) => format!(
            "an active valve ({}) has no loss law to put in the table",
            link_list(network, valves)
        ),
        Obstacle::PressureDependentOutflows => {
            "some outflows depend on pressure, so no flows can be known to balance at the start"
                .into()
        }
        Obstacle::TooLarge { loops, links } => format!(
            "{} and {} are too many to tabulate",
            words::count(*loops, "loop"),
            words::count(*links, "link")
        ),
    }
}
