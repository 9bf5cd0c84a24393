//! A design: its cost, the nodes that bind it, and what is proved.

use super::{Of, first, pressure};
use crate::explain::Explain;
use crate::explain::network::{link_parts, node_list};
use crate::network::Network;
use crate::network::design::sizing::{Breach, Design, Proof};
use crate::units::print::rounded;
use crate::units::{Dim, Units};
use crate::words::{count, shorten};
use crate::working::{Reading, Sheet, Table, Warning};

const MOST_BINDING: usize = 8;

fn money(cost: f64) -> String {
    rounded(cost, 7, true)
}

fn breach_text(network: &Network, design: &Design, breach: Breach, units: Units) -> String {
    match breach {
        Breach::Pressure { node, shortfall } => format!(
            "{} is {} short",
            network.node_name(node),
            units.length(shortfall)
        ),
        Breach::Velocity { pipe, velocity } => {
            format!(
                "{} runs at {}",
                network.link_name(design.brief.pipes[pipe]),
                units.show(velocity, Dim::Velocity)
            )
        }
        Breach::CutOff(node) => format!("{} is cut off from every supply", network.node_name(node)),
        Breach::Unsolved => "the network cannot be solved".into(),
    }
}

impl Of<'_, Design> {
    /// Why the largest pipes fail, and what would help.
    fn hopeless(&self, breach: Breach, units: Units) -> Warning {
        let Of(network, design) = *self;
        let highest = design
            .solved
            .conditions
            .fixed
            .iter()
            .map(|fixed| fixed.head)
            .fold(f64::MIN, f64::max);
        let (path, advice) = match breach {
            Breach::Pressure { node, shortfall } => {
                let need = design.solved.heads[node] + shortfall;
                let advice = if need >= highest && network.pumps().next().is_none() {
                    format!(
                        "It needs a head of {}, and the highest source has {}, so no pipe can help.",
                        units.length(need),
                        units.length(highest)
                    )
                } else {
                    "Too much is lost on the way to it. List larger sizes, free more pipes, or ask for less pressure.".into()
                };
                (format!("/nodes/{node}"), advice)
            }
            Breach::Velocity { .. } => (
                "/sizing/max_velocity".into(),
                "List larger sizes, or allow a greater velocity.".into(),
            ),
            Breach::CutOff(node) => (format!("/nodes/{node}"), "Open or add a link to it.".into()),
            Breach::Unsolved => ("/sizing".into(), "Check its valves and pumps.".into()),
        };
        let fault = breach_text(network, design, breach, units);
        let message = format!(
            "No design was found. Even with the largest size in every free pipe, {fault}. {advice}"
        );
        Warning::new("no_design", &path, message)
    }

    fn verdict(&self) -> String {
        let design = self.1;
        match design.proof {
            _ if design.brief.by_hand => "These are your own sizes.".into(),
            Some(Proof::Branched) => {
                "No design costs less. The network has no loops, so its flows do not depend on the \
                sizes, and every choice was weighed from the tips back to the source."
                    .into()
            }
            Some(Proof::EveryDesign) => {
                "No design costs less: every cheaper one was tried, and fails.".into()
            }
            Some(Proof::Cheapest) => {
                "No design costs less: every pipe has the cheapest size.".into()
            }
            None => format!(
                "This is the cheapest of {} tried with seed {}. It is not proved to be the least: another seed, or more effort, may do better.",
                count(design.trials as usize, "design"),
                design.brief.seed
            ),
        }
    }

    fn pipes(&self, sheet: &mut Sheet) {
        let Of(network, design) = *self;
        let (brief, units) = (&design.brief, sheet.units);
        sheet.step("The sizes").topic("sizing");
        sheet.text(format!(
            "Length times the cost of a metre, summed over the pipes, is {}. {}",
            money(design.cost),
            self.verdict()
        ));
        let links = first(sheet, &brief.pipes);
        let pipes = || 0..links.len();
        let size = |pipe: usize| brief.sizes[design.sizes[pipe]];
        let own = |link: &usize| network.links[*link].diameter().filter(|_| !brief.by_hand);
        let mut table = Table::new("Pipes", units)
            .text("Pipe", links.iter().map(|link| network.link_id(*link)))
            .given("Yours", Dim::Diameter, links.iter().map(own))
            .given(
                "Size",
                Dim::Diameter,
                pipes().map(|pipe| size(pipe).diameter),
            )
            .given(
                "L",
                Dim::Length,
                pipes().map(|pipe| brief.length(network, pipe)),
            )
            .numbers(
                "Cost",
                Dim::Number,
                pipes().map(|pipe| size(pipe).cost * brief.length(network, pipe)),
            );
        if !design.if_smaller.is_empty() {
            let smaller = |(pipe, breach): (usize, &Option<Breach>)| match breach {
                Some(breach) => breach_text(network, design, *breach, units),
                None if design.sizes[pipe] == 0 => "there is none".into(),
                None => "it costs no less".into(),
            };
            table = table.text(
                "One size smaller",
                design
                    .if_smaller
                    .iter()
                    .take(links.len())
                    .enumerate()
                    .map(smaller),
            );
        }
        sheet.table(table.parts(link_parts(links.iter().copied())));
    }

    fn binding(&self, sheet: &mut Sheet) {
        let Of(network, design) = *self;
        let mut nodes = design.spare_heads();
        nodes.truncate(MOST_BINDING);
        let pressure = |(node, _): &(usize, f64)| {
            (design.solved.heads[*node] - network.nodes[*node].elevation) * network.setting.weight()
        };
        let table = Table::new("Least to spare first", sheet.units)
            .text("Node", nodes.iter().map(|(node, _)| network.node_id(*node)))
            .numbers("Pressure", Dim::Pressure, nodes.iter().map(pressure))
            .numbers(
                "Head to spare",
                Dim::Length,
                nodes.iter().map(|(_, spare)| *spare),
            )
            .parts(nodes.iter().map(|(node, _)| format!("node-{node}")));
        sheet.step("The nodes that bind").table(table);
    }
}

impl Explain for Of<'_, Design> {
    fn readings(&self) -> Vec<Reading> {
        let Of(network, design) = *self;
        let brief = &design.brief;
        let name = match design.proof {
            _ if brief.by_hand => "Cost of your design",
            _ if design.breach.is_some() => "Cost of the largest pipes, which fail",
            Some(_) => "Least cost",
            None if design.is_final => "Least cost found",
            None => "Least cost so far",
        };
        let mut readings = vec![Reading::new(name, "", design.cost, Dim::Number)];
        if let Some(&(node, spare)) = design.spare_heads().first() {
            let name = format!("Head to spare at {}", shorten(network.node_id(node), 16));
            readings.push(Reading::new(name, "h", spare, Dim::Length));
        }
        if !brief.by_hand {
            let own = brief.cost(network, &brief.own_sizes(network));
            readings.push(Reading::new("Cost of your sizes", "", own, Dim::Number));
        }
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let Of(network, design) = *self;
        if !design.brief.by_hand {
            return Vec::from_iter(design.breach.map(|breach| self.hopeless(breach, units)));
        }
        let mut warnings = Vec::new();
        let short = Vec::from_iter(
            design
                .brief
                .shortfalls(&design.solved.heads)
                .map(|(node, _)| node),
        );
        if let Some(&(node, least)) = design
            .brief
            .least_heads
            .iter()
            .find(|(node, _)| short.first() == Some(node))
        {
            let least = pressure(network, least - network.nodes[node].elevation, units);
            let message = format!(
                "Short of the least pressure ({least}): {}.",
                node_list(network, &short)
            );
            warnings.push(Warning::new(
                "design_fails",
                &format!("/nodes/{node}"),
                message,
            ));
        }
        if let Some((pipe, velocity)) = design.brief.too_fast(network, &design.solved.flows).next()
        {
            let fault = breach_text(network, design, Breach::Velocity { pipe, velocity }, units);
            warnings.push(Warning::new(
                "design_fails",
                "/sizing/max_velocity",
                format!("Too fast: {fault}."),
            ));
        }
        let is_odd = |(link, size): &(usize, f64)| {
            network.links[*link]
                .diameter()
                .is_some_and(|own| (own / size - 1.0).abs() > 1e-3)
        };
        if let Some((link, size)) = design.diameters().find(is_odd) {
            let size = units.brief(size, Dim::Diameter);
            let message = format!(
                "The size of {} is not listed, so it is priced as {size}.",
                network.link_name(link)
            );
            warnings.push(Warning::new(
                "unlisted_size",
                &format!("/links/{link}/diameter"),
                message,
            ));
        }
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        let design = self.1;
        if design.is_final && (design.breach.is_none() || design.brief.by_hand) {
            self.pipes(sheet);
        }
        self.binding(sheet);
    }
}
