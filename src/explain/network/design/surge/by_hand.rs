//! The hand estimates of a transient: wave speed, Joukowsky's rise, run-down and reflection.

use crate::explain::network::design::Of;
use crate::explain::surge::WAVE_IN_WALL;
use crate::network::transient::brief::{Event, Trip};
use crate::network::transient::{Surge, run_down};
use crate::physics::loss::Pipe;
use crate::units::Dim;
use crate::working::{Sheet, Table};
use std::f64::consts::TAU;

/// At a junction with more pipes, the shares are left to the table.
const MOST_PIPES_WORKED: usize = 4;
const MOST_JUNCTIONS: usize = 12;

/// A change of head on its way along a pipe to a node.
struct Wave {
    height: f64,
    link: usize,
    toward: usize,
}

impl Of<'_, Surge> {
    pub(super) fn pipes_at(&self, node: usize) -> Vec<(usize, &Pipe)> {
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

    /// For the pipe that carries the most flow to or from the event's link. Gives the wave that starts there.
    fn joukowsky(&self, sheet: &mut Sheet, event_link: usize) -> Option<Wave> {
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
        let height = speed * velocity / gravity;
        let (steady, extremes) = (surge.steady.head(node)?, surge.record.nodes[node]);
        let [rise, fall] = [extremes.highest - steady, steady - extremes.lowest]
            .map(|head| sheet.units.length(if head < 1e-6 { 0.0 } else { head }));
        sheet
            .step(format!("A sudden stop in {}, by hand", network.link_name(link)))
            .topic("transients")
            .given("g", "Gravity", gravity, Dim::Acceleration)
            .given("a", "Wave speed", speed, Dim::Velocity)
            .given("L", "Length", pipe.length, Dim::Length)
            .given("V_0", "Steady velocity", velocity, Dim::Velocity)
            .work("ΔH = a*V_0/g", height, Dim::Length)
            .text("That is Joukowsky's change of head, if the flow stops before a wave returns. Along this pipe and back takes")
            .work("t_r = 2*L/a", 2.0 * pipe.length / speed, Dim::Time);
        if let Some(end) = surge
            .record
            .stations
            .last()
            .filter(|end| end.distance > 1.001 * pipe.length)
        {
            sheet.text(format!(
                "But the main goes on. Over all its {}, a wave goes and returns in 2Σ(L/a) = {}.",
                sheet.units.length(end.distance),
                sheet.units.show(2.0 * end.travel, Dim::Time)
            ));
        }
        sheet.text(format!(
            "In the run, {} rises by {rise} and falls by {fall}. Later waves add to the first, and protection takes from it.",
            network.node_name(node)
        ));
        let toward = network.links[link].other(node);
        Some(Wave {
            height,
            link,
            toward,
        })
    }

    /// The first wave, where it meets other pipes that are not like its own.
    fn first_reflection(&self, sheet: &mut Sheet, wave: Wave) {
        let Of(network, surge) = *self;
        let mut pipes = self.pipes_at(wave.toward);
        pipes.sort_by_key(|(link, _)| *link != wave.link);
        let eases = Vec::from_iter(pipes.iter().map(|pipe| self.ease(pipe)));
        let share = 2.0 * eases[0] / eases.iter().sum::<f64>();
        let is_worked = (2..=MOST_PIPES_WORKED).contains(&pipes.len());
        if !network.nodes[wave.toward].is_junction() || !is_worked || (share - 1.0).abs() < 1e-9 {
            return;
        }
        sheet
            .step(format!("That wave meets {}", network.node_name(wave.toward)))
            .text("The pipes share one head there, and their flows balance. Each takes the wave in proportion to A/a.");
        let mut terms = Vec::new();
        for (number, (link, pipe)) in (1..).zip(&pipes) {
            let (name, speed) = (network.link_name(*link), surge.brief.wave_speeds[*link]);
            sheet
                .given(
                    &format!("A_{number}"),
                    &format!("Area of {name}"),
                    pipe.shape.area(),
                    Dim::Area,
                )
                .given(
                    &format!("a_{number}"),
                    "Its wave speed",
                    speed,
                    Dim::Velocity,
                );
            terms.push(format!("A_{number}/a_{number}"));
        }
        sheet
            .work(
                &format!("s = 2*(A_1/a_1)/({})", terms.join(" + ")),
                share,
                Dim::Number,
            )
            .work("{passed} = s*ΔH", share * wave.height, Dim::Length)
            .work(
                "{reflected} = (s - 1)*ΔH",
                (share - 1.0) * wave.height,
                Dim::Length,
            );
    }

    /// A/a.
    fn ease(&self, (link, pipe): &(usize, &Pipe)) -> f64 {
        pipe.shape.area() / self.1.brief.wave_speeds[*link]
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
            .work("P_s = γ*Q_0*H_0/η", power / efficiency, Dim::Power)
            .text("The torque that slows it is its shaft power over ω₀ at first, and falls as the square of its speed:")
            .state("I*dω/dt = -(P_s/ω_0)*(ω/ω_0)^2")
            .text("Integrating from the trip gives")
            .state("ω = ω_0/(1 + t/T)")
            .work("T = I*ω_0^2/P_s", halving, Dim::Time)
            .text("Its speed halves in that time. If that is much less than a wave's return, the trip is as good as sudden.");
    }

    fn reflections(&self, sheet: &mut Sheet) {
        let Of(network, surge) = *self;
        let ease = |pipe: &(usize, &Pipe)| self.ease(pipe);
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
        let event = self.1.brief.events.first();
        if let Some(&(Event::Valve(link, _) | Event::Pump(link, _))) = event
            && let Some(wave) = self.joukowsky(sheet, link)
        {
            self.first_reflection(sheet, wave);
        }
        if let Some(&Event::Pump(link, trip)) = event {
            self.run_down(sheet, link, trip);
        }
        self.reflections(sheet);
    }
}
