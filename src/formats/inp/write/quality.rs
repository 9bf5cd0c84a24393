//! Writes the options of water quality, `[QUALITY]`, `[SOURCES]`, `[REACTIONS]` and `[MIXING]`.

use super::Writer;
use super::ids::Ids;
use super::output::number;
use crate::formats::inp::keywords::{MIXINGS, SOURCES};
use crate::formats::inp::section::Section;
use crate::formats::inp::times::HOUR;
use crate::network::{Mixing, Quality, Tank, Tracked, WallOrder, Water};

impl Writer<'_> {
    pub(super) fn quality(&mut self) {
        let network = self.network;
        if network.quality != Quality::default() {
            self.quality_options();
            self.reactions();
        }
        for (index, node) in network.nodes.iter().enumerate() {
            if let Some(water) = &node.water {
                self.water(index, water);
            }
            if let Some(tank) = node.tank() {
                self.tank_quality(index, tank);
            }
        }
        let wall = self.sizes.wall(network.quality.wall_order);
        for (index, link) in network.links.iter().enumerate() {
            let Some(rates) = &link.rates else { continue };
            for (name, rate) in [
                ("Bulk", rates.bulk),
                ("Wall", rates.wall.map(|rate| rate / wall)),
            ] {
                if let Some(rate) = rate {
                    self.out.line(
                        Section::Reactions,
                        &[name, self.links.get(index), &number(rate)],
                    );
                }
            }
        }
    }

    fn quality_options(&mut self) {
        let quality = &self.network.quality;
        let one_word = |text: &str| Ids::default().fresh(text);
        let is_keyword = |stem: &&str| quality.name.to_uppercase().starts_with(stem);
        let tracked = match quality.tracked {
            Tracked::Nothing => "None".into(),
            Tracked::Age => "Age".into(),
            Tracked::Trace(node) => format!("Trace {}", self.nodes.get(node as usize)),
            Tracked::Chemical if ["NONE", "AGE", "TRACE"].iter().any(is_keyword) => {
                format!("Chemical {}", one_word(&quality.unit))
            }
            Tracked::Chemical => format!("{} {}", one_word(&quality.name), one_word(&quality.unit)),
        };
        self.option("Quality", &tracked);
        self.option("Diffusivity", &number(quality.diffusivity));
        self.option("Tolerance", &number(quality.tolerance));
    }

    fn reactions(&mut self) {
        let quality = &self.network.quality;
        let wall = self.sizes.wall(quality.wall_order);
        for (name, value) in [
            ("Order Bulk", quality.bulk_order),
            ("Order Tank", quality.tank_order),
            (
                "Order Wall",
                f64::from(quality.wall_order == WallOrder::First),
            ),
            ("Global Bulk", quality.bulk_rate),
            ("Global Wall", quality.wall_rate / wall),
            ("Limiting Potential", quality.limit),
            (
                "Roughness Correlation",
                quality.roughness_correlation / wall,
            ),
        ] {
            self.out.line(Section::Reactions, &[name, &number(value)]);
        }
    }

    fn water(&mut self, node: usize, water: &Water) {
        let id = self.nodes.get(node);
        let initial = match self.network.quality.tracked {
            Tracked::Age => water.age / HOUR,
            _ => water.concentration,
        };
        if initial != 0.0 {
            self.out.line(Section::Quality, &[id, &number(initial)]);
        }
        if let Some(source) = water.source {
            let (kind, _) = SOURCES[source.kind as usize];
            let pattern = self.patterns.optional(source.pattern);
            self.out.line(
                Section::Sources,
                &[id, kind, &number(source.strength), pattern],
            );
        }
    }

    fn tank_quality(&mut self, node: usize, tank: &Tank) {
        let id = self.nodes.get(node);
        if let Some(rate) = tank.bulk_rate {
            self.out
                .line(Section::Reactions, &["Tank", id, &number(rate)]);
        }
        let (model, _) = MIXINGS[tank.mixing.index()];
        match tank.mixing {
            Mixing::Complete => {}
            Mixing::TwoCompartment(share) => {
                self.out.line(Section::Mixing, &[id, model, &number(share)])
            }
            _ => self.out.line(Section::Mixing, &[id, model]),
        }
    }
}
