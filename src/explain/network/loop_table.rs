//! The table of one loop, or of several, as a textbook sets it out.

use super::resistances::{fanning, letter};
use crate::explain::resistance::as_number;
use crate::math::largest;
use crate::network::hardy_cross::{HardyCross, Row};
use crate::network::{LinkKind, Network};
use crate::physics::loss::Wall;
use crate::physics::resistance::Resistance;
use crate::units::own::OwnUnits;
use crate::units::resistance::ResistanceUnits;
use crate::units::{Dim, System, Units};
use crate::working::Table;

/// A sum of losses under this share of the largest loss is what the iteration left of zero.
const BALANCED: f64 = 1e-6;

/// One loop, at one set of flows.
pub struct Circuit {
    pub index: usize,
    pub rows: Vec<Row>,
    /// Of a pseudo-loop, the head at its end less that at its start.
    pub climb: Option<f64>,
    /// `None` at the final flows.
    pub correction: Option<f64>,
    /// What is added to each row's flow, by this loop and any other in the same table.
    pub changes: Vec<f64>,
}

impl Circuit {
    fn at(network: &Network, method: &HardyCross, index: usize, flows: &[f64]) -> Circuit {
        Circuit {
            index,
            rows: method.rows(network, index, flows).collect(),
            climb: method.loops[index].ends.map(|_| method.climbs[index]),
            correction: None,
            changes: Vec::new(),
        }
    }

    pub fn finished(network: &Network, method: &HardyCross, index: usize) -> Circuit {
        Circuit::at(network, method, index, &method.flows)
    }

    /// With its own correction alone.
    pub fn of_step(network: &Network, method: &HardyCross, step: usize) -> Circuit {
        let index = step % method.loops.len();
        let mut circuit = Circuit::at(network, method, index, &method.flows_before(step));
        circuit.correction = Some(method.correction_at(step));
        circuit.changes = vec![method.correction_at(step); circuit.rows.len()];
        circuit
    }

    /// Every loop of an iteration, with the changes that lead to the flows of the next.
    pub fn of_iteration(network: &Network, method: &HardyCross, iteration: usize) -> Vec<Circuit> {
        let first = iteration * method.loops.len();
        let next = method.flows_before(first + method.loops.len());
        let mut circuits = Vec::new();
        for (index, found) in method.loops.iter().enumerate() {
            let mut circuit = Circuit::of_step(network, method, first + index);
            for (place, leg) in found.legs.iter().enumerate() {
                circuit.changes[place] = next[leg.link] * leg.sign() - circuit.rows[place].flow;
            }
            circuits.push(circuit);
        }
        circuits
    }

    /// Σh.
    pub fn loss(&self) -> f64 {
        let losses = || self.rows.iter().map(|row| row.loss).chain(self.climb);
        let sum: f64 = losses().sum();
        let is_noise = self.correction.is_none() && sum.abs() < BALANCED * largest(losses());
        if is_noise { 0.0 } else { sum }
    }

    /// Σ n|h/Q|.
    pub fn slope(&self) -> f64 {
        self.rows.iter().map(|row| row.slope).sum()
    }
}

/// The exponent that all the rows share, if they do.
pub fn common_exponent(circuits: &[Circuit]) -> Option<f64> {
    let rows = || circuits.iter().flat_map(|circuit| &circuit.rows);
    let exponent = rows().next()?.exponent?;
    rows()
        .all(|row| row.exponent == Some(exponent))
        .then_some(exponent)
}

/// One line of a table: a link, the levels of a pseudo-loop, or a loop's sums.
#[derive(Default)]
struct Line<'a> {
    /// The loop's number, on its first line.
    number: String,
    name: &'a str,
    part: String,
    row: Option<Row>,
    loss: Option<f64>,
    slope: Option<f64>,
    change: Option<f64>,
}

fn lines<'a>(network: &'a Network, circuit: &Circuit) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    for (place, row) in circuit.rows.iter().enumerate() {
        lines.push(Line {
            number: String::new(),
            name: network.link_id(row.link),
            part: format!("link-{}", row.link),
            row: Some(*row),
            loss: Some(row.loss),
            slope: Some(row.slope),
            change: circuit.changes.get(place).copied(),
        });
    }
    if let Some(first) = lines.first_mut() {
        first.number = (circuit.index + 1).to_string();
    }
    if circuit.climb.is_some() {
        lines.push(Line {
            name: "Levels",
            loss: circuit.climb,
            ..Line::default()
        });
    }
    lines.push(Line {
        name: "Σ",
        part: format!("loop-{}", circuit.index),
        loss: Some(circuit.loss()),
        slope: Some(circuit.slope()),
        ..Line::default()
    });
    lines
}

/// A value for each line that is a link.
fn column(lines: &[Line], value: &dyn Fn(&Row) -> Option<f64>) -> Vec<Option<f64>> {
    let of_line = |line: &Line| value(line.row.as_ref()?);
    lines.iter().map(of_line).collect()
}

/// Where r has units of its own the table keeps to them, so that h = r Qⁿ holds as it is printed.
fn table_units(network: &Network, method: &HardyCross, units: Units) -> Units {
    let Some(own) = network.units.own.resistance else {
        return units.for_flows(method.first_flows.iter().chain(&method.flows).copied());
    };
    let mut only = OwnUnits::NONE;
    only.resistance = Some(own);
    Units {
        system: own.head().unit.system.unwrap_or_default(),
        flow: Some(own.labels().flow),
        own: only,
    }
}

pub fn table(
    network: &Network,
    method: &HardyCross,
    circuits: &[Circuit],
    caption: String,
    units: Units,
) -> Table {
    let lines = Vec::from_iter(circuits.iter().flat_map(|one| lines(network, one)));
    let units = table_units(network, method, units);
    let exponent = common_exponent(circuits);
    let has_several = circuits.len() > 1;

    let mut table = Table::new(caption, units);
    if has_several {
        table = table.text("Loop", lines.iter().map(|line| line.number.as_str()));
    }
    table = table.text("Link", lines.iter().map(|line| line.name));
    if network.has_plain_pipes() {
        table = with_resistances(table, network, &lines, exponent, units.system);
        table = table.numbers("Q", Dim::Flow, column(&lines, &|row| Some(row.flow)));
    } else {
        table = with_pipes(table, network, &lines);
        table = with_resistances(table, network, &lines, exponent, units.system);
    }
    table = with_losses(table, &lines, exponent, units.own.resistance);
    if has_several {
        let changes = Vec::from_iter(lines.iter().map(|line| line.change));
        table = table.numbers("ΔQ", Dim::Flow, changes);
    }
    let corrected = |line: &Line| Some(line.row?.flow + line.change?);
    table = table.numbers(
        "Q + ΔQ",
        Dim::Flow,
        Vec::from_iter(lines.iter().map(corrected)),
    );
    let with_parts = lines
        .into_iter()
        .filter(|line| has_several || line.row.is_some());
    table.parts(with_parts.map(|line| line.part)).summed()
}

/// Each pipe's size, its flow, and the friction factor at that flow.
fn with_pipes(table: Table, network: &Network, lines: &[Line]) -> Table {
    let pipe = |row: &Row| network.links[row.link].pipe();
    let darcy = |row: &Row| {
        let pipe = pipe(row)?;
        let has_factor = matches!(pipe.wall, Wall::Rough(..) | Wall::Fixed(_));
        has_factor.then(|| pipe.at(row.flow, &network.medium()))
    };
    let diameters = column(lines, &|row| network.links[row.link].diameter());
    let lengths = column(lines, &|row| Some(pipe(row)?.length));
    let roughnesses = column(lines, &|row| pipe(row)?.relative_roughness());
    let reynolds = column(lines, &|row| {
        darcy(row)
            .filter(|_| network.setting.has_viscosity())
            .map(|state| state.reynolds)
    });
    let fannings = column(lines, &|row| fanning(pipe(row)?));
    table
        .given("D", Dim::Diameter, diameters)
        .given("L", Dim::Length, lengths)
        .given("e/D", Dim::Number, roughnesses)
        .numbers("Q", Dim::Flow, column(lines, &|row| Some(row.flow)))
        .numbers("Re", Dim::Number, reynolds)
        .numbers("f", Dim::Number, column(lines, &|row| darcy(row)?.factor))
        .given("Fanning f", Dim::Number, fannings)
}

/// The r of h = r Qⁿ for a pipe's row, in SI.
fn resistance(network: &Network, row: &Row) -> Option<Resistance> {
    let LinkKind::Pipe { conduit, .. } = &network.links[row.link].kind else {
        return None;
    };
    let mut law = Resistance::at(conduit, 0.0, &network.medium());
    if row.flow != 0.0 && conduit.pipe().is_some() {
        law.n = row.exponent?;
        law.r = row.loss.abs() / row.flow.abs().powf(law.n);
    }
    Some(law)
}

/// Unless n is 2 the unit of r has an awkward power, so it is named by those of h and Q.
fn with_resistances(
    table: Table,
    network: &Network,
    lines: &[Line],
    exponent: Option<f64>,
    system: System,
) -> Table {
    let own = network.units.own.resistance;
    let resistances = column(lines, &|row| {
        let Resistance { r, n, .. } = resistance(network, row)?;
        Some(own.map_or_else(|| as_number(r, n, system), |own| r / own.size(n)))
    });
    if resistances.iter().all(Option::is_none) {
        return table;
    }
    let table = if network.has_plain_pipes() {
        table.given(letter(network), Dim::Number, resistances)
    } else {
        table.numbers(letter(network), Dim::Number, resistances)
    };
    table.labelled(match system {
        _ if own.is_some() => "",
        _ if exponent == Some(2.0) => Dim::Resistance.coherent(system),
        System::Si => "m, m³/s",
        System::Us => "ft, ft³/s",
    })
}

/// The two columns that are summed.
fn with_losses(
    mut table: Table,
    lines: &[Line],
    exponent: Option<f64>,
    own: Option<ResistanceUnits>,
) -> Table {
    let losses = Vec::from_iter(lines.iter().map(|line| line.loss));
    table = table.numbers("h", Dim::Length, losses);
    let mut head = "|h/Q|";
    if exponent.is_none() {
        table = table.given("n", Dim::Number, column(lines, &|row| row.exponent));
        head = "n|h/Q|";
    }
    let divisor = exponent.unwrap_or(1.0) * own.map_or(1.0, |own| own.size(1.0));
    let slopes = Vec::from_iter(lines.iter().map(|line| Some(line.slope? / divisor)));
    match own {
        Some(own) => table
            .numbers(head, Dim::Number, slopes)
            .labelled(own.labels().slope),
        None => table.numbers(head, Dim::Slope, slopes),
    }
}
