//! Hardy Cross as a textbook sets it out, and why it may give no answer.

use super::resistances::fanning;
use super::{link_list, link_parts};
use crate::error::Error;
use crate::explain::resistance::as_number;
use crate::network::hardy_cross::loops::Loop;
use crate::network::hardy_cross::{HardyCross, Obstacle, Row, Verdict};
use crate::network::{HandSolution, LinkKind, Network, Solution};
use crate::physics::loss::Wall;
use crate::physics::resistance::Resistance;
use crate::units::{Dim, FOOT, System, Units};
use crate::words::{self, excerpt};
use crate::working::{Sheet, Table, Warning};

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

/// The exponent that all the rows share, if they do.
fn common_exponent(rows: &[Row]) -> Option<f64> {
    let exponent = rows.first()?.exponent?;
    rows.iter()
        .all(|row| row.exponent == Some(exponent))
        .then_some(exponent)
}

fn column(rows: &[Row], value: impl Fn(&Row) -> Option<f64>) -> Vec<Option<f64>> {
    rows.iter().map(value).collect()
}

/// The textbook table of one loop in one iteration.
pub fn loop_table(
    network: &Network,
    method: &HardyCross,
    step: usize,
    units: Units,
) -> (Table, Vec<Row>) {
    let index = step % method.loops.len();
    let found = &method.loops[index];
    let rows: Vec<Row> = method
        .rows(network, index, &method.flows_before(step))
        .collect();
    let climb = found.ends.map(|_| method.climbs[index]);
    let units = units.for_flows(method.first_flows.iter().chain(&method.flows).copied());
    let ids = rows
        .iter()
        .map(|row| network.link_id(row.link))
        .chain(climb.map(|_| "Levels"))
        .chain(["Σ"]);
    let caption = format!("Loop {}: {}", index + 1, route(network, found));
    let mut table = Table::new(caption, units).text("Link", ids);
    table = with_pipes(table, network, &rows);
    table = with_resistances(table, network, &rows, units.system);
    table = with_losses(table, &rows, climb);
    let corrected = column(&rows, |row| Some(row.flow + method.correction_at(step)));
    table = table
        .numbers("Q + ΔQ", Dim::Flow, corrected)
        .parts(link_parts(rows.iter().map(|row| row.link)))
        .summed();
    (table, rows)
}

/// Each pipe's size, its flow, and the friction factor at that flow.
fn with_pipes(table: Table, network: &Network, rows: &[Row]) -> Table {
    let pipe = |row: &Row| network.links[row.link].pipe();
    let darcy = |row: &Row| {
        let pipe = pipe(row)?;
        let has_factor = matches!(pipe.wall, Wall::Rough(..) | Wall::Fixed(_));
        has_factor.then(|| pipe.at(row.flow, &network.medium()))
    };
    let diameters = column(rows, |row| network.links[row.link].diameter());
    let roughnesses = column(rows, |row| pipe(row)?.relative_roughness());
    let reynolds = column(rows, |row| {
        darcy(row)
            .filter(|_| network.setting.has_viscosity())
            .map(|state| state.reynolds)
    });
    table
        .given("D", Dim::Diameter, diameters)
        .given(
            "L",
            Dim::Length,
            column(rows, |row| Some(pipe(row)?.length)),
        )
        .given("e/D", Dim::Number, roughnesses)
        .numbers("Q", Dim::Flow, column(rows, |row| Some(row.flow)))
        .numbers("Re", Dim::Number, reynolds)
        .numbers("f", Dim::Number, column(rows, |row| darcy(row)?.factor))
        .given(
            "Fanning f",
            Dim::Number,
            column(rows, |row| fanning(pipe(row)?)),
        )
}

/// K in h = K Qⁿ. Unless n is 2 its unit has an awkward power, so it is given in coherent units.
fn with_resistances(table: Table, network: &Network, rows: &[Row], system: System) -> Table {
    let (length, coherent) = match system {
        System::Si => (1.0, "m, m³/s"),
        System::Us => (FOOT, "ft, ft³/s"),
    };
    let resistances = column(rows, |row| {
        let exponent = row.exponent?;
        let flow = (row.flow / f64::powi(length, 3)).abs();
        match &network.links[row.link].kind {
            LinkKind::Pipe { conduit, .. } if row.flow == 0.0 => {
                let law = Resistance::at(conduit, 0.0, &network.medium());
                Some(as_number(law.r, law.n, system))
            }
            _ => Some((row.loss / length).abs() / flow.powf(exponent)),
        }
    });
    let is_empty = resistances.iter().all(Option::is_none);
    let table = table.numbers("K", Dim::Number, resistances);
    if is_empty {
        table
    } else if common_exponent(rows) == Some(2.0) {
        table.labelled(Dim::Resistance.coherent(system))
    } else {
        table.labelled(coherent)
    }
}

/// The two columns that are summed. A pseudo-loop has one more row, for its `climb`.
fn with_losses(table: Table, rows: &[Row], climb: Option<f64>) -> Table {
    let summed = |value: &dyn Fn(&Row) -> f64, for_levels: Option<f64>| {
        let mut cells = column(rows, |row| Some(value(row)));
        if climb.is_some() {
            cells.push(for_levels);
        }
        cells.push(Some(cells.iter().flatten().sum()));
        cells
    };
    let table = table.numbers("h", Dim::Length, summed(&|row| row.loss, climb));
    match common_exponent(rows) {
        Some(n) => table.numbers("|h/Q|", Dim::Slope, summed(&|row| row.slope / n, None)),
        None => table
            .given("n", Dim::Number, column(rows, |row| row.exponent))
            .numbers("n|h/Q|", Dim::Slope, summed(&|row| row.slope, None)),
    }
}

/// One loop's table in one iteration, and its correction.
pub fn step(sheet: &mut Sheet, network: &Network, method: &HardyCross, step: usize) {
    let iteration = step / method.loops.len();
    let index = step % method.loops.len();
    let (table, rows) = loop_table(network, method, step, sheet.units);
    let title = format!("Iteration {}, loop {}", iteration + 1, index + 1);
    sheet.step(title).topic("hardy_cross").table(table);
    if method.loops[index].ends.is_some() {
        sheet
            .text("“Levels” is the head at the end of the pseudo-loop less the head at its start.");
    }
    if rows.iter().any(|row| row.exponent.is_none()) {
        sheet.text(
            "A pump's head counts as a negative loss. \
             For a pump or valve, the slope of its curve stands for n|h/Q|.",
        );
    }
    let correction = method.correction_at(step);
    let loss = rows.iter().map(|row| row.loss).sum::<f64>() + method.climbs[index];
    let slope: f64 = rows.iter().map(|row| row.slope).sum();
    if (correction * slope + loss).abs() > 1e-6 * loss.abs() || slope == 0.0 {
        let why = if loss == 0.0 {
            "The loop is idle, so it needs no correction"
        } else {
            "The usual formula would overshoot or divide by zero here, \
             so the correction is set directly"
        };
        sheet.text(format!("{why}: ΔQ = {}.", sheet.units.flow(correction)));
        return;
    }
    sheet.given("Σh", "Sum of the losses", loss, Dim::Length);
    if let Some(n) = common_exponent(&rows) {
        sheet.given("n", "Exponent", n, Dim::Number);
        sheet.given(
            "Σ|h/Q|",
            "Sum of their ratios to flow",
            slope / n,
            Dim::Slope,
        );
        sheet.work("ΔQ = (-Σh)/(n*{Σ|h/Q|})", correction, Dim::Flow);
    } else {
        sheet.given("Σn|h/Q|", "Sum of the slopes", slope, Dim::Slope);
        sheet.work("ΔQ = (-Σh)/{Σn|h/Q|}", correction, Dim::Flow);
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
    let message = format!(
        "Of your loops, {} can be used. Gradeline added {}, so that every path for flow is covered.",
        method.given,
        words::count(added, "more loop")
    );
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
