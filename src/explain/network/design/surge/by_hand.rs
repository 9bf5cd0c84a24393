//! The hand estimates of a transient beside its run, and one step of the characteristics.

use super::{Of, first};
use crate::explain::network::link_parts;
use crate::explain::surge::WAVE_IN_WALL;
use crate::network::transient::brief::{Event, Trip};
use crate::network::transient::record::{Extremes, Record};
use crate::network::transient::{Surge, reaches, run_down};
use crate::physics::loss::Pipe;
use crate::units::Dim;
use crate::units::print::short;
use crate::working::{Sheet, Table};
use std::f64::consts::TAU;

const MOST_JUNCTIONS: usize = 12;

impl Of<'_, Surge> {
    fn pipes_at(&self, node: usize) -> Vec<(usize, &Pipe)> {
        let links = self
            .0
            .links
            .iter()
            .enumerate()
            .filter(|(_, link)| link.nodes().contains(&node));
        links
            .filter_map(|(index, link)| Some((index, link.pipe()?)))
            .collect()
    }

    /// The first pipe with a wall is worked. The table of the grid has the rest.
    fn wave_speed(&self, sheet: &mut Sheet) -> Option<()> {
        let Of(network, surge) = *self;
        let &(link, wall) = surge.brief.walls.first()?;
        let fluid = &network.setting.fluid;
        let diameter = network.links[link].pipe()?.shape.hydraulic_diameter();
        sheet
            .step(format!("The wave speed in {}", network.link_name(link)))
            .topic("wave_speed")
            .text("The liquid is compressed and the wall stretches.")
            .given("K", "Bulk modulus", fluid.bulk_modulus?, Dim::Modulus)
            .given("ρ", "Density", fluid.density, Dim::Density)
            .given("D", "Diameter", diameter, Dim::Diameter)
            .given("t", "Wall thickness", wall.thickness, Dim::Diameter)
            .given("E", "Young's modulus", wall.modulus, Dim::Modulus)
            .given("c", "Restraint factor", wall.restraint, Dim::Number)
            .work(WAVE_IN_WALL, surge.brief.wave_speeds[link], Dim::Velocity);
        if surge.brief.walls.len() > 1 {
            sheet.text("The other pipes follow in the same way, and are listed under the grid.");
        }
        Some(())
    }

    /// For the pipe that carries the most flow to or from the event's link.
    fn joukowsky(&self, sheet: &mut Sheet, event_link: usize) -> Option<()> {
        let Of(network, surge) = *self;
        let flow = |link: usize| surge.steady.flows[link].abs();
        let junctions = network.links[event_link]
            .nodes()
            .into_iter()
            .filter(|node| network.nodes[*node].is_junction());
        let beside = junctions.flat_map(|node| {
            self.pipes_at(node)
                .into_iter()
                .map(move |(link, pipe)| (node, link, pipe))
        });
        let (node, link, pipe) =
            beside.max_by(|a, b| (flow(a.1) * a.2.length).total_cmp(&(flow(b.1) * b.2.length)))?;
        let (speed, velocity, gravity) = (
            surge.brief.wave_speeds[link],
            flow(link) / pipe.shape.area(),
            network.setting.gravity,
        );
        let (steady, extremes) = (surge.steady.head(node)?, surge.record.nodes[node]);
        let [rise, fall] = [extremes.highest - steady, steady - extremes.lowest]
            .map(|head| sheet.units.length(head));
        sheet
            .step(format!("A sudden stop in {}, by hand", network.link_name(link)))
            .topic("transients")
            .given("g", "Gravity", gravity, Dim::Acceleration)
            .given("a", "Wave speed", speed, Dim::Velocity)
            .given("L", "Length", pipe.length, Dim::Length)
            .given("V_0", "Steady velocity", velocity, Dim::Velocity)
            .work("t_r = 2*L/a", 2.0 * pipe.length / speed, Dim::Time)
            .work("ΔH = a*V_0/g", speed * velocity / gravity, Dim::Length)
            .text(format!(
                "That is Joukowsky's change of head, if the flow stops before a wave returns. In the run, {} rises by {rise} and falls by {fall}.",
                network.node_name(node)
            ));
        Some(())
    }

    fn run_down(&self, sheet: &mut Sheet, link: usize, trip: Trip) {
        let Of(network, surge) = *self;
        let (halving, efficiency) = run_down(network, &surge.steady, link, trip);
        let [from, to] = network.links[link]
            .nodes()
            .map(|node| surge.steady.heads[node]);
        sheet.step(format!("The run-down of {}", network.link_name(link)));
        if halving == 0.0 {
            sheet.text("With no inertia it stops at once.");
            return;
        }
        let power = network.setting.weight() * surge.steady.flows[link] * (to - from);
        sheet
            .given("γ", "Specific weight", network.setting.weight(), Dim::SpecificWeight)
            .given("Q_0", "Steady flow", surge.steady.flows[link], Dim::Flow)
            .given("H_0", "Steady gain of head", to - from, Dim::Length)
            .given("η", "Efficiency", efficiency, Dim::Fraction)
            .given("I", "Moment of inertia", trip.inertia, Dim::Inertia)
            .given("N", "Speed, in rpm", trip.spin * 60.0 / TAU, Dim::Number)
            .work("ω_0 = 2*π*N/60", trip.spin, Dim::Number)
            .labelled("rad/s")
            .work("P = γ*Q_0*H_0/η", power / efficiency, Dim::Power)
            .text("The torque that slows it is P/ω₀ at first, and falls as the square of its speed:")
            .state("I*dω/dt = -(P/ω_0)*(ω/ω_0)^2")
            .text("Integrating from the trip gives")
            .state("ω = ω_0/(1 + t/T)")
            .work("T = I*ω_0^2/P", halving, Dim::Time)
            .text("Its speed halves in that time. If that is much less than a wave's return, the trip is as good as sudden.");
    }

    fn reflections(&self, sheet: &mut Sheet) {
        let Of(network, surge) = *self;
        let ease =
            |(link, pipe): &(usize, &Pipe)| pipe.shape.area() / surge.brief.wave_speeds[*link];
        let mut nodes = Vec::from_iter(
            surge
                .record
                .stations
                .iter()
                .filter_map(|station| station.node),
        );
        nodes.dedup();
        let mut rows = Vec::new();
        for node in nodes
            .into_iter()
            .filter(|node| network.nodes[*node].is_junction())
            .take(MOST_JUNCTIONS)
        {
            let pipes = self.pipes_at(node);
            let sum: f64 = pipes.iter().map(ease).sum();
            rows.extend(
                pipes
                    .iter()
                    .map(|pipe| (node, pipe.0, 2.0 * ease(pipe) / sum)),
            );
        }
        if rows
            .iter()
            .all(|(.., share)| (share - 1.0).abs() < 1e-9 || *share == 2.0)
        {
            return;
        }
        let table = Table::new("Along the profile", sheet.units)
            .text("At", rows.iter().map(|row| network.node_id(row.0)))
            .text("Wave from", rows.iter().map(|row| network.link_id(row.1)))
            .numbers("Passed on", Dim::Number, rows.iter().map(|row| row.2))
            .numbers("Reflected", Dim::Number, rows.iter().map(|row| row.2 - 1.0));
        sheet
            .step("Reflection at each junction")
            .text("A wave is passed on by the share 2 (A/a)/Σ(A/a), and that less one is reflected. A closed end doubles it.")
            .table(table);
    }

    pub(super) fn by_hand(&self, sheet: &mut Sheet) {
        self.wave_speed(sheet);
        match self.1.brief.events.first() {
            Some(&Event::Valve(link, _)) => {
                self.joukowsky(sheet, link);
            }
            Some(&Event::Pump(link, trip)) => {
                self.joukowsky(sheet, link);
                self.run_down(sheet, link, trip);
            }
            _ => {}
        }
        self.reflections(sheet);
    }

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
                "A point P of {} hears from its neighbours upstream and downstream, as they were a step before. \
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
                "Given by its store",
                Dim::Volume,
                unless_zero(|found| -found.gains.0),
            );
        sheet.table(table.parts(nodes.iter().map(|node| format!("node-{node}"))));
    }

    pub(super) fn grid(&self, sheet: &mut Sheet) {
        let Of(network, surge) = *self;
        let grid = surge.record.grid;
        sheet.step("The grid").text(format!(
            "There are {} steps of {} s. Each pipe has a whole number of reaches, and keeps its true wave speed in B. \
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
