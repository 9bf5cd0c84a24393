//! A transient's peaks, and what the reader should know before trusting them.

mod by_hand;
mod protection;
mod run;

use super::{Of, pressure};
use crate::explain::Explain;
use crate::network::transient::brief::Remedy;
use crate::network::transient::record::Peak;
use crate::network::transient::{Sized, Surge};
use crate::units::print::short;
use crate::units::{Dim, Units};
use crate::words::{count, shorten};
use crate::working::{Reading, Sheet, Warning};
use std::ops::Range;

/// Travel times that are rounded by more than this share are worth a warning.
const NOTABLE_ADJUSTMENT: f64 = 0.01;
/// From a soft hose to a rigid pipe, in m/s.
const USUAL_SPEEDS: Range<f64> = 50.0..2500.0;

fn sought(remedy: Remedy) -> (&'static str, &'static str, Dim) {
    match remedy {
        Remedy::AirVessel => ("volume of air", "V_0", Dim::Volume),
        Remedy::SurgeTank => ("tank diameter", "D_s", Dim::Length),
        Remedy::Flywheel => ("moment of inertia", "I", Dim::Inertia),
        Remedy::ClosureTime => ("closure time", "t_c", Dim::Time),
    }
}

impl Of<'_, Surge> {
    fn cavitation(&self) -> Option<Warning> {
        let Of(network, surge) = *self;
        let (time, link) = surge.record.boiled?;
        let sequel = if surge.brief.column_separation {
            "The column parts there. The peak when it rejoins depends on the grid, and is only an estimate."
        } else {
            "Cavities are switched off, so the heads after that are not real."
        };
        let message = format!(
            "At {} s the liquid boils in {}. {sequel}",
            short(time),
            network.link_name(link)
        );
        Some(Warning::new(
            "cavitation",
            &format!("/links/{link}"),
            message,
        ))
    }

    fn limits(&self, units: Units) -> Vec<Warning> {
        let Of(network, surge) = *self;
        let (brief, record) = (&surge.brief, &surge.record);
        let over = brief
            .most
            .filter(|most| record.highest.0 > *most)
            .map(|most| (record.highest, "over the rating", most));
        let under = brief
            .least
            .filter(|least| record.lowest.0 < *least)
            .map(|least| (record.lowest, "under the limit", least));
        let warning = |((head, link), words, limit): ((f64, usize), &str, f64)| {
            let [found, limit] = [head, limit].map(|head| pressure(network, head, units));
            let message = format!(
                "The pressure in {} reaches {found}, which is {words} of {limit}.",
                network.link_name(link)
            );
            Warning::new("beyond_limit", &format!("/links/{link}"), message)
        };
        over.into_iter().chain(under).map(warning).collect()
    }

    fn remedy(&self, units: Units) -> Option<Warning> {
        let Sized { remedy, size, .. } = self.1.sized?;
        let (name, _, dim) = sought(remedy);
        let (least, most) = remedy.range(&self.1.brief);
        let message = match size {
            None => format!(
                "No {name} up to {} keeps within the limits. Try another place or remedy, or a longer run.",
                units.brief(most, dim)
            ),
            Some(size) if size < 1.03 * least => {
                format!("The least {name} that was tried serves, so none may be needed.")
            }
            Some(_) => return None,
        };
        Some(Warning::new("out_of_range", "/transient/protect", message))
    }

    fn cut_short(&self) -> Option<Warning> {
        let Of(network, surge) = *self;
        let needed = surge.least_duration(network);
        let message = format!(
            "The run ends before the event is over and its wave has returned, so the worst may be still to come. Lengthen it to {} s or more.",
            short((1.05 * needed).ceil())
        );
        (surge.brief.duration < needed)
            .then(|| Warning::new("unfinished", "/transient/duration", message))
    }

    fn unfinished(&self) -> Option<Warning> {
        let Of(network, surge) = *self;
        let node = surge.record.unfinished_swing(&surge.brief, &surge.steady)?;
        let message = format!(
            "The swing at {} may not have reached both its extremes. Lengthen the run to be sure.",
            network.node_name(node)
        );
        Some(Warning::new("unfinished", "/transient/duration", message))
    }

    fn odd_speed(&self, units: Units) -> Option<Warning> {
        let Of(network, surge) = *self;
        let mut speeds = surge
            .brief
            .wave_speeds
            .iter()
            .zip(&network.links)
            .enumerate();
        let (index, (speed, _)) =
            speeds.find(|(_, (speed, link))| link.is_pipe() && !USUAL_SPEEDS.contains(speed))?;
        let message = format!(
            "The wave speed in {} is {}, which no ordinary pipe has. Check the units of the speed or of the wall.",
            network.link_name(index),
            units.show(*speed, Dim::Velocity)
        );
        Some(Warning::new(
            "out_of_range",
            &format!("/links/{index}"),
            message,
        ))
    }

    fn adjusted(&self) -> Option<Warning> {
        let grid = self.1.record.grid;
        let message = format!(
            "To share a step of {} s, the waves' travel times are rounded by up to {} %, and {} too short for one step {} given a whole one. Sharp peaks are estimates.",
            short(grid.step),
            short(100.0 * grid.adjustment),
            count(grid.short, "pipe"),
            if grid.short == 1 { "is" } else { "are" }
        );
        (grid.adjustment > NOTABLE_ADJUSTMENT || grid.short > 0)
            .then(|| Warning::new("grid_adjusted", "/transient/time_step", message))
    }
}

impl Of<'_, Surge> {
    /// The size that was found, or the greatest that failed.
    fn size(&self) -> Option<Reading> {
        let Sized { remedy, node, size } = self.1.sized?;
        let (name, symbol, dim) = sought(remedy);
        let (least, most) = remedy.range(&self.1.brief);
        let (words, value) = match (size, remedy) {
            (None, _) => (format!("No {name} serves, up to"), most),
            (Some(size), _) if size < 1.03 * least => (format!("Any {name} serves, down to"), size),
            (Some(size), Remedy::AirVessel | Remedy::SurgeTank) => (
                format!("Least {name}, at {}", shorten(self.0.node_id(node), 16)),
                size,
            ),
            (Some(size), _) => (format!("Least {name}"), size),
        };
        Some(Reading::new(words, symbol, value, dim))
    }
}

impl Explain for Of<'_, Surge> {
    fn readings(&self) -> Vec<Reading> {
        let Of(network, surge) = *self;
        let (brief, record, weight) = (&surge.brief, &surge.record, network.setting.weight());
        let peak = |word: &str, symbol, (head, link): Peak, remark: String| {
            let pipe = shorten(network.link_id(link), 16);
            let name = match &*remark {
                "" => format!("{word} pressure in pipe {pipe}"),
                _ => format!("{word} in pipe {pipe}{remark}"),
            };
            Reading::new(name, symbol, head * weight, Dim::Pressure)
        };
        let doubt = |boiled: Option<_>| boiled.map_or("", |_| " (estimate)");
        let over = match brief.most {
            Some(most) if record.highest.0 > most => ", over the rating",
            _ => "",
        };
        let under = match brief.least {
            _ if record.boiled.is_some() => ", where it boils",
            Some(least) if record.lowest.0 < least => ", under the limit",
            _ => "",
        };
        let mut readings = Vec::from_iter(self.size());
        readings.extend([
            peak(
                "Highest",
                "p_max",
                record.highest,
                format!("{}{over}", doubt(record.boiled)),
            ),
            peak("Lowest", "p_min", record.lowest, under.into()),
        ]);
        if let Some(bare) = &surge.unprotected {
            let name = format!("Highest if unprotected{}", doubt(bare.boiled));
            readings.push(Reading::new(
                name,
                "p_0",
                bare.highest.0 * weight,
                Dim::Pressure,
            ));
        }
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let others = [
            self.odd_speed(units),
            self.remedy(units),
            self.cut_short().or(self.unfinished()),
            self.adjusted(),
        ];
        self.cavitation()
            .into_iter()
            .chain(self.limits(units))
            .chain(others.into_iter().flatten())
            .collect()
    }

    fn working(&self, sheet: &mut Sheet) {
        self.search(sheet);
        self.by_hand(sheet);
        self.stores(sheet);
        self.boiling(sheet);
        self.one_step(sheet);
        self.extremes(sheet);
        self.grid(sheet);
    }
}
