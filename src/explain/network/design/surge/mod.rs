//! A transient's peaks, and what the reader should know before trusting them.

use super::{Of, pressure};
use crate::explain::Explain;
use crate::network::transient::brief::Remedy;
use crate::network::transient::{Sized, Surge};
use crate::units::print::short;
use crate::units::{Dim, Units};
use crate::words::{count, shorten};
use crate::working::{Reading, Sheet, Warning};

/// Travel times that are rounded by more than this share are worth a warning.
const NOTABLE_ADJUSTMENT: f64 = 0.01;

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

    /// A slow swing may not have turned by the end.
    fn unfinished(&self) -> Option<Warning> {
        let Of(network, surge) = *self;
        let last = surge.record.frames.last()?;
        let store = surge.brief.stores.iter().find(|store| {
            let (extremes, steady) = (
                surge.record.nodes[store.node],
                surge.steady.heads[store.node],
            );
            let swing = extremes.highest - extremes.lowest;
            let is_one_sided =
                (extremes.highest - steady).min(steady - extremes.lowest) < 0.01 * swing;
            let is_at_end = (extremes.highest - last.heads[store.node])
                .min(last.heads[store.node] - extremes.lowest)
                < 1e-3 * swing;
            swing > 0.01 && (is_one_sided || is_at_end)
        })?;
        let message = format!(
            "The swing at {} may not have reached both its extremes. Lengthen the run to be sure.",
            network.node_name(store.node)
        );
        Some(Warning::new("unfinished", "/transient/duration", message))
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

impl Explain for Of<'_, Surge> {
    fn readings(&self) -> Vec<Reading> {
        let Of(network, surge) = *self;
        let (record, weight) = (&surge.record, network.setting.weight());
        let peak = |words: &str, symbol, (head, link): (f64, usize)| {
            Reading::new(
                format!("{words}, in {}", shorten(network.link_id(link), 16)),
                symbol,
                head * weight,
                Dim::Pressure,
            )
        };
        let sized = surge.sized.and_then(|Sized { remedy, node, size }| {
            let (name, symbol, dim) = sought(remedy);
            let place = match remedy {
                Remedy::AirVessel | Remedy::SurgeTank => {
                    format!(", at {}", shorten(network.node_id(node), 16))
                }
                _ => String::new(),
            };
            Some(Reading::new(
                format!("Least {name}{place}"),
                symbol,
                size?,
                dim,
            ))
        });
        let highest = if record.boiled.is_some() {
            "Highest (estimate)"
        } else {
            "Highest pressure"
        };
        let mut readings = Vec::from_iter(sized);
        readings.extend([
            peak(highest, "p_max", record.highest),
            peak("Lowest pressure", "p_min", record.lowest),
        ]);
        readings.extend(
            surge
                .unprotected
                .iter()
                .map(|bare| peak("Highest if unprotected", "p_0", bare.highest)),
        );
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let others = [self.remedy(units), self.unfinished(), self.adjusted()];
        self.cavitation()
            .into_iter()
            .chain(self.limits(units))
            .chain(others.into_iter().flatten())
            .collect()
    }

    fn working(&self, sheet: &mut Sheet) {
        self.by_hand(sheet);
        self.one_step(sheet);
        self.extremes(sheet);
        self.grid(sheet);
    }
}
