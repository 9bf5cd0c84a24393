//! What the run itself did: one step of the characteristics, the extremes, and the grid.

use crate::explain::network::design::{Of, first};
use crate::explain::network::link_parts;
use crate::network::transient::record::{Extremes, Record};
use crate::network::transient::{Surge, reaches};
use crate::units::Dim;
use crate::units::print::short;
use crate::working::{Sheet, Table};

impl Of<'_, Surge> {
    pub(super) fn one_step(&self, sheet: &mut Sheet) -> Option<()> {
        let Of(network, surge) = *self;
        let sample = surge.record.sample?;
        let area = network.links[sample.link].area()?;
        let impedance = surge.brief.wave_speeds[sample.link] / (network.setting.gravity * area);
        let ([head_u, flow_u, friction_u], [head_d, flow_d, friction_d]) =
            (sample.before, sample.after);
        let speed = surge.brief.wave_speeds[sample.link];
        sheet
            .step(format!("One step of the characteristics, at {} s", short(sample.time)))
            .topic("transients")
            .text(format!(
                "A grid point P in {} hears from its neighbours upstream and downstream, as they were a step before. \
                 R is the loss of one reach over its flow.",
                network.link_name(sample.link)
            ))
            .given("a", "Wave speed", speed, Dim::Velocity)
            .given("g", "Gravity", network.setting.gravity, Dim::Acceleration)
            .given("A", "Area", area, Dim::Area)
            .given("H_u", "Head upstream", head_u, Dim::Length)
            .given("Q_u", "Flow upstream", flow_u, Dim::Flow)
            .given("R_u", "Friction upstream", friction_u, Dim::Slope)
            .given("H_d", "Head downstream", head_d, Dim::Length)
            .given("Q_d", "Flow downstream", flow_d, Dim::Flow)
            .given("R_d", "Friction downstream", friction_d, Dim::Slope)
            .text("A wave changes head and flow in the ratio of the pipe's impedance:")
            .work("B = a/(g*A)", impedance, Dim::Slope)
            .text("Along the wave from each side, only friction changes H ± BQ:")
            .state("H_P + (B + R_u)*Q_P = C_p")
            .state("H_P - (B + R_d)*Q_P = C_m")
            .work("C_p = H_u + B*Q_u", head_u + impedance * flow_u, Dim::Length)
            .work("C_m = H_d - B*Q_d", head_d - impedance * flow_d, Dim::Length)
            .text("Take the second from the first for the flow, and put that back for the head:")
            .work("Q_P = (C_p - C_m)/(2*B + R_u + R_d)", sample.flow, Dim::Flow)
            .work("H_P = C_p - (B + R_u)*Q_P", sample.head, Dim::Length);
        Some(())
    }

    pub(super) fn extremes(&self, sheet: &mut Sheet) {
        let Of(network, surge) = *self;
        let record = &surge.record;
        sheet.step("The highest and lowest heads");
        let nodes = Vec::from_iter((0..network.nodes.len()).filter(|node| {
            network.nodes[*node].is_junction() && surge.steady.head(*node).is_some()
        }));
        let nodes = first(sheet, &nodes);
        let column = |record: Option<&Record>, value: fn(&Extremes) -> f64| {
            Vec::from_iter(nodes.iter().map(|node| Some(value(&record?.nodes[*node]))))
        };
        let unless_zero = |value| {
            column(Some(record), value)
                .into_iter()
                .map(|volume| volume.filter(|volume| *volume > 0.0))
        };
        let table = Table::new("Junctions", sheet.units)
            .text("Node", nodes.iter().map(|node| network.node_id(*node)))
            .numbers(
                "Steady",
                Dim::Length,
                nodes.iter().map(|node| surge.steady.heads[*node]),
            )
            .numbers(
                "Highest",
                Dim::Length,
                column(Some(record), |found| found.highest),
            )
            .numbers(
                "Lowest",
                Dim::Length,
                column(Some(record), |found| found.lowest),
            )
            .numbers(
                "Highest, unprotected",
                Dim::Length,
                column(surge.unprotected.as_ref(), |found| found.highest),
            )
            .numbers(
                "Lowest, unprotected",
                Dim::Length,
                column(surge.unprotected.as_ref(), |found| found.lowest),
            )
            .numbers("Cavity", Dim::Volume, unless_zero(|found| found.cavity))
            .numbers(
                "Water supplied",
                Dim::Volume,
                unless_zero(|found| -found.gains.0),
            );
        sheet.table(table.parts(nodes.iter().map(|node| format!("node-{node}"))));
    }

    pub(super) fn grid(&self, sheet: &mut Sheet) {
        let Of(network, surge) = *self;
        let grid = surge.record.grid;
        sheet.step("The grid").text(format!(
            "There are {} steps of {} s. Each pipe has a whole number of reaches, and its impedance keeps the true wave speed. \
             Tanks keep their levels, and regulating valves their openings.",
            grid.steps,
            short(grid.step)
        ));
        let pipes = Vec::from_iter(network.links.iter().enumerate().filter_map(|(link, own)| {
            Some((link, own.pipe()?.length / surge.brief.wave_speeds[link]))
        }));
        let pipes = first(sheet, &pipes);
        let table = Table::new("Pipes", sheet.units)
            .text("Pipe", pipes.iter().map(|(link, _)| network.link_id(*link)))
            .given(
                "a",
                Dim::Velocity,
                pipes.iter().map(|(link, _)| surge.brief.wave_speeds[*link]),
            )
            .numbers(
                "2L/a",
                Dim::Time,
                pipes.iter().map(|(_, travel)| 2.0 * travel),
            )
            .text(
                "Reaches",
                pipes
                    .iter()
                    .map(|(_, travel)| reaches(*travel, grid.step).to_string()),
            );
        sheet.table(table.parts(link_parts(pipes.iter().map(|(link, _)| *link))));
    }
}
