//! Where each pipe's r or K in a Hardy Cross table comes from.

use super::link_parts;
use crate::explain::resistance::{self, Numbered, as_number};
use crate::network::hardy_cross::HardyCross;
use crate::network::{LinkKind, Network};
use crate::physics::loss::{Pipe, Wall};
use crate::physics::resistance::Resistance;
use crate::units::Dim;
use crate::words::excerpt;
use crate::working::{Sheet, Table};
use std::mem::discriminant;

/// What h = r Qⁿ calls its r: that if it is given, and K if it is worked out from a pipe's sizes.
pub fn letter(network: &Network) -> &'static str {
    if network.has_plain_pipes() { "r" } else { "K" }
}

/// For a working whose equations take the usual units, whichever the resistances were given for.
pub fn in_equation_units(sheet: &mut Sheet) {
    if !sheet.units.own.is_unitless() && sheet.units.own.resistance.take().is_some() {
        sheet.text("Each r is converted to the units of the equations.");
    }
}

/// Plain resistances need no working, only their units.
fn state_law(sheet: &mut Sheet, network: &Network) {
    let system = sheet.units.system;
    let (head, flow) = match network.units.own.resistance {
        Some(own) => (own.labels().head, own.labels().flow),
        None => (Dim::Length.coherent(system), Dim::Flow.coherent(system)),
    };
    sheet.step("Each pipe's r").topic("hardy_cross");
    sheet.text(if network.is_unitless() {
        "Each pipe loses h = r Qⁿ, with r as given. No units are named, so h and Q are in whichever r is for.".into()
    } else {
        format!("Each pipe loses h = r Qⁿ. The tables give r for h in {head} and Q in {flow}.")
    });
}

/// Written out for the first pipe of each loss law, and tabulated for all.
pub fn resistances(sheet: &mut Sheet, network: &Network, method: &HardyCross) {
    if network.has_plain_pipes() && !method.loops.is_empty() {
        return state_law(sheet, network);
    }
    let medium = network.medium();
    let mut links = Vec::new();
    let mut laws = Vec::new();
    let mut samples: Vec<Numbered> = Vec::new();
    for (link, own) in network.links.iter().enumerate() {
        let (LinkKind::Pipe { conduit, .. }, Some(pipe)) = (&own.kind, own.pipe()) else {
            continue;
        };
        links.push(link);
        laws.push(Resistance::at(conduit, method.first_flows[link], &medium));
        let mut sampled = samples.iter().filter_map(|sample| sample.conduit.pipe());
        if !sampled.any(|other| discriminant(&other.wall) == discriminant(&pipe.wall)) {
            let name = format!("pipe {}", excerpt(network.link_id(link)));
            samples.push(Numbered {
                number: link + 1,
                name,
                conduit,
            });
        }
    }
    if links.is_empty() || method.loops.is_empty() {
        return;
    }
    sheet.step("Each pipe's K").topic("hardy_cross");
    sheet.text("Each pipe loses h = K Qⁿ. One is written out, and the others go the same way.");
    in_equation_units(sheet);
    resistance::units_note(sheet, &laws);
    resistance::constants(sheet, &samples, &medium);
    for sample in &samples {
        write_out(
            sheet,
            network,
            sample,
            method.first_flows[sample.number - 1],
        );
    }
    tabulate(sheet, network, &links, &laws);
}

/// A pipe's friction factor, if it was given as Fanning's.
pub fn fanning(pipe: &Pipe) -> Option<f64> {
    match pipe.wall {
        Wall::Fanning(f) => Some(f),
        _ => None,
    }
}

fn tabulate(sheet: &mut Sheet, network: &Network, links: &[usize], laws: &[Resistance]) {
    let system = sheet.units.system;
    let is_square = laws.iter().all(|law| law.n == 2.0);
    let k = |law: &Resistance| {
        if is_square {
            law.r
        } else {
            as_number(law.r, law.n, system)
        }
    };
    let pipes = || links.iter().filter_map(|link| network.links[*link].pipe());
    let unless_zero = |value: f64| (value != 0.0).then_some(value);
    let factors = pipes().zip(laws).map(|(pipe, law)| match pipe.wall {
        Wall::Fixed(f) => Some(f),
        _ => law.factor,
    });
    let table = Table::new("At the starting flows", sheet.units)
        .text("Link", links.iter().map(|link| network.link_id(*link)))
        .given("L", Dim::Length, pipes().map(|pipe| pipe.length))
        .given("D", Dim::Diameter, pipes().map(|pipe| pipe.diameter()))
        .given(
            "Le/D",
            Dim::Number,
            pipes().map(|pipe| unless_zero(pipe.length_ratio)),
        )
        .given("Σk", Dim::Number, pipes().map(|pipe| unless_zero(pipe.k)))
        .numbers("f", Dim::Number, factors)
        .given("Fanning f", Dim::Number, pipes().map(fanning))
        .given("n", Dim::Number, laws.iter().map(|law| law.n))
        .numbers(
            "K",
            if is_square {
                Dim::Resistance
            } else {
                Dim::Number
            },
            laws.iter().map(k),
        )
        .numbers(
            "m",
            Dim::Resistance,
            laws.iter().map(|law| Some(law.minor).filter(|m| *m > 0.0)),
        );
    sheet.table(table.parts(link_parts(links.iter().copied())));
    if laws.iter().any(|law| law.factor.is_some()) {
        sheet.text("As f changes with the flow, each table finds K afresh. A pipe with no flow takes the fully rough f, or 0.02 if it is smooth.");
    }
}

fn write_out(sheet: &mut Sheet, network: &Network, pipe: &Numbered, flow: f64) {
    let medium = network.medium();
    let law = Resistance::at(pipe.conduit, flow, &medium);
    pipe.list(sheet, "K");
    if let (Some(f), Some(own)) = (law.factor, pipe.conduit.pipe()) {
        if flow != 0.0 {
            pipe.given(sheet, "Q#", "Starting flow", flow.abs(), Dim::Flow);
            let velocity = flow.abs() / own.shape.area();
            pipe.reynolds(sheet, velocity * own.diameter() / medium.viscosity);
        }
        sheet.work(&pipe.own("f#"), f, Dim::Number);
    }
    pipe.derive(sheet, "K", law);
}
