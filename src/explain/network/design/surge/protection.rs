//! The working of a tank or a vessel, of the search for the least protection, and of boiling.

use super::sought;
use crate::explain::network::design::{Of, pressure};
use crate::network::transient::brief::{Event, Store, Vessel};
use crate::network::transient::{Sized, Surge, boiling};
use crate::units::Dim;
use crate::working::Sheet;
use std::f64::consts::TAU;

const MOST_STORES: usize = 3;

impl Of<'_, Surge> {
    /// The swing of the column between a store of this `surface` and the far end of the profile.
    fn swing(&self, sheet: &mut Sheet, node: usize, surface: f64) -> Option<()> {
        let Of(network, surge) = *self;
        let stations = &surge.record.stations;
        let here = stations.iter().find(|station| station.node == Some(node))?;
        let (link, inertance) = match *surge.brief.events.first()? {
            Event::Pump(link, _) => (link, stations.last()?.inertance - here.inertance),
            Event::Valve(link, _) => (link, here.inertance),
            Event::Demand(..) => return None,
        };
        let areas = self
            .pipes_at(node)
            .into_iter()
            .map(|(_, pipe)| pipe.shape.area());
        let area = areas.reduce(f64::max).filter(|_| inertance > 0.0)?;
        let (flow, gravity) = (surge.steady.flows[link].abs(), network.setting.gravity);
        sheet
            .text("By hand, the main is a rigid column with no friction, whose flow is suddenly turned to the store.")
            .given("A", "Area of the main", area, Dim::Area)
            .given("L", "Its length, as pipe of that area", inertance * area, Dim::Length)
            .given("Q_0", "Steady flow", flow, Dim::Flow)
            .given("g", "Gravity", gravity, Dim::Acceleration)
            .work("T_s = 2*π*sqrt((L*A_s)/(g*A))", TAU * (inertance * surface / gravity).sqrt(), Dim::Time)
            .work("ΔH_s = Q_0*sqrt(L/(g*A*A_s))", flow * (inertance / (gravity * surface)).sqrt(), Dim::Length)
            .text("Those are the period and the height of the swing. Friction and any throttle damp it.");
        Some(())
    }

    fn tank(&self, sheet: &mut Sheet, node: usize, area: f64) {
        let Of(network, surge) = *self;
        let (least, most) = surge.record.nodes[node].gains;
        let steady = surge.steady.heads[node];
        sheet
            .step(format!("The surge tank at {}", network.node_name(node)))
            .given("A_s", "Area of its surface", area, Dim::Area);
        self.swing(sheet, node, area);
        sheet
            .text("In the run its level falls and rises by the volumes that it gives and takes.")
            .given("H_0", "Steady level", steady, Dim::Length)
            .given("V_g", "Most given", -least, Dim::Volume)
            .given("V_t", "Most taken", most, Dim::Volume)
            .given(
                "z",
                "Elevation of the junction",
                network.nodes[node].elevation,
                Dim::Length,
            )
            .work("H_min = H_0 - V_g/A_s", steady + least / area, Dim::Length)
            .work("H_max = H_0 + V_t/A_s", steady + most / area, Dim::Length)
            .text("So that it does not spill, it must stand above the junction by")
            .work(
                "{height} = H_max - z",
                steady + most / area - network.nodes[node].elevation,
                Dim::Length,
            );
    }

    fn vessel(&self, sheet: &mut Sheet, node: usize, volume: f64, exponent: f64) {
        let Of(network, surge) = *self;
        let (elevation, steady) = (network.nodes[node].elevation, surge.steady.heads[node]);
        let atmosphere = network.setting.atmosphere / network.setting.weight();
        let absolute = steady - elevation + atmosphere;
        let (least, most) = surge.record.nodes[node].gains;
        let head = |gain: f64| {
            absolute * (volume / (volume - gain)).powf(exponent) + elevation - atmosphere
        };
        let surface = volume / (exponent * absolute);
        sheet
            .step(format!("The air vessel at {}", network.node_name(node)))
            .given("V_a", "Volume of air", volume, Dim::Volume)
            .given("n", "Polytropic exponent", exponent, Dim::Number)
            .given("H_0", "Steady head", steady, Dim::Length)
            .given("z", "Elevation", elevation, Dim::Length)
            .given("H_b", "Head of the atmosphere", atmosphere, Dim::Length)
            .work("H_abs = H_0 - z + H_b", absolute, Dim::Length)
            .text("The air keeps its absolute head times Vⁿ the same. For a small swing, that makes it like an open tank of area")
            .work("A_s = V_a/(n*H_abs)", surface, Dim::Area);
        self.swing(sheet, node, surface);
        sheet
            .text(
                "In the run it gives and takes these volumes of water, and the air's head follows.",
            )
            .given("V_g", "Most given", -least, Dim::Volume)
            .given("V_t", "Most taken", most, Dim::Volume)
            .work(
                "H_min = H_abs*(V_a/(V_a + V_g))^n + z - H_b",
                head(least),
                Dim::Length,
            );
        if most < 0.999 * volume {
            sheet.work(
                "H_max = H_abs*(V_a/(V_a - V_t))^n + z - H_b",
                head(most),
                Dim::Length,
            );
        }
        sheet
            .text("So that no air gets into the main, the whole vessel must hold more than")
            .work("V = V_a + V_g", volume - least, Dim::Volume);
    }

    pub(super) fn stores(&self, sheet: &mut Sheet) {
        let is_supplied = |store: &&Store| self.1.steady.head(store.node).is_some();
        for store in self
            .1
            .brief
            .stores
            .iter()
            .filter(is_supplied)
            .take(MOST_STORES)
        {
            match store.vessel {
                Vessel::Open { area } => self.tank(sheet, store.node, area),
                Vessel::Air { volume, exponent } => {
                    self.vessel(sheet, store.node, volume, exponent)
                }
            }
        }
    }

    pub(super) fn search(&self, sheet: &mut Sheet) -> Option<()> {
        let Of(network, surge) = *self;
        let Sized { remedy, size, .. } = surge.sized?;
        let (name, _, dim) = sought(remedy);
        let units = sheet.units;
        let mut limits = vec!["nothing boils".to_owned()];
        for (word, limit) in [("under", surge.brief.most), ("over", surge.brief.least)] {
            let words = |head| {
                format!(
                    "every pressure stays {word} {}",
                    pressure(network, head, units)
                )
            };
            limits.extend(limit.map(words));
        }
        sheet.step(format!("The least {name}")).text(format!(
            "A size serves if, for {}, {}. The run is repeated half way between a size that fails and one that serves, \
             until they are within 2 %. That gives {}, which the steps below have in place.",
            units.brief(surge.brief.duration, Dim::Time),
            limits.join(", and "),
            units.show(size?, dim)
        ));
        Some(())
    }

    /// The junction with the largest cavity, or else the one that comes nearest to boiling.
    fn nearest_to_boiling(&self) -> Option<usize> {
        let Of(network, surge) = *self;
        let found = &surge.record.nodes;
        let pressure_head = |node: usize| found[node].lowest - network.nodes[node].elevation;
        let by_danger = |a: &usize, b: &usize| {
            let by_pressure = pressure_head(*b).total_cmp(&pressure_head(*a));
            found[*a]
                .cavity
                .total_cmp(&found[*b].cavity)
                .then(by_pressure)
        };
        let has_air_valve = |node: usize| {
            surge
                .brief
                .air_valves
                .iter()
                .any(|valve| valve.node == node)
        };
        let is_judged = |node: &usize| {
            network.nodes[*node].is_junction()
                && surge.steady.head(*node).is_some()
                && !has_air_valve(*node)
        };
        (0..found.len()).filter(is_judged).max_by(by_danger)
    }

    pub(super) fn boiling(&self, sheet: &mut Sheet) -> Option<()> {
        let Of(network, surge) = *self;
        let (setting, found) = (&network.setting, &surge.record.nodes);
        let node = self.nearest_to_boiling()?;
        let (elevation, units) = (network.nodes[node].elevation, sheet.units);
        let vapour = elevation + boiling(network);
        let lowest = units.length(found[node].lowest);
        let verdict = if found[node].cavity > 0.0 {
            format!(
                "The head falls to that and is held there, while the columns part and leave a cavity of {}. \
                 They then meet, and stop each other as a shut valve would. The head there reaches {}.",
                units.show(found[node].cavity, Dim::Volume),
                units.length(found[node].highest)
            )
        } else if found[node].lowest < vapour {
            format!("The run takes it to {lowest}, which no liquid could bear.")
        } else {
            format!("Its lowest head is {lowest}, so it does not boil. No junction comes nearer.")
        };
        sheet
            .step(format!("Does it boil at {}?", network.node_name(node)))
            .given("z", "Elevation", elevation, Dim::Length)
            .given(
                "p_v",
                "Vapour pressure",
                setting.fluid.vapour_pressure.unwrap_or(0.0),
                Dim::AbsolutePressure,
            )
            .given(
                "p_atm",
                "The atmosphere",
                setting.atmosphere,
                Dim::AbsolutePressure,
            )
            .given(
                "γ",
                "Specific weight",
                setting.weight(),
                Dim::SpecificWeight,
            )
            .work("H_v = z + (p_v - p_atm)/γ", vapour, Dim::Length)
            .text(verdict);
        Some(())
    }
}
