//! Runs a system, and keeps its extremes and some moments of it.

use super::brief::Brief;
use super::grid::Grid;
use super::path;
use super::system::{System, boiling};
use crate::error::{Error, Result};
use crate::math::largest;
use crate::network::Network;
use crate::network::gradient::Hydraulics;
use serde::{Deserialize, Serialize};

const MOST_FRAMES: usize = 500;
const MOST_VALUES: usize = 2_000_000;
const MOST_STATIONS: usize = 160;

/// A point of the profile.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Station {
    pub distance: f64,
    /// The seconds that a wave takes to come here from the first.
    pub travel: f64,
    /// Σ L/A from the first to here.
    pub inertance: f64,
    pub elevation: f64,
    pub steady: f64,
    pub highest: f64,
    pub lowest: f64,
    /// If it is at the end of a pipe.
    pub node: Option<usize>,
    pipe: usize,
    point: usize,
}

/// Vapour or air, at a junction or in a pipe.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Cavity {
    pub site: Site,
    pub volume: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Site {
    Node(usize),
    /// All of a pipe's count as one, at their centre: this share of the way along it.
    Link(usize, f64),
}

#[derive(Serialize, Deserialize)]
pub struct Frame {
    pub time: f64,
    /// By node, and by link.
    pub heads: Vec<f64>,
    pub flows: Vec<f64>,
    /// By station: its head, and the volume of any cavity.
    pub profile: Vec<(f64, f64)>,
    pub cavities: Vec<Cavity>,
    /// By store of the brief: what it has taken in since the start.
    pub gains: Vec<f64>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Extremes {
    pub highest: f64,
    pub lowest: f64,
    pub cavity: f64,
    /// The least and the most that its tank or vessel has gained.
    pub gains: (f64, f64),
}

/// A pressure head, and the pipe in which it is found.
pub type Peak = (f64, usize);

/// One step at one inner point: the head, flow and friction at its two neighbours, and what came of them.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Sample {
    pub link: usize,
    pub time: f64,
    pub before: [f64; 3],
    pub after: [f64; 3],
    pub head: f64,
    pub flow: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Record {
    pub grid: Grid,
    pub points: usize,
    /// By node.
    pub nodes: Vec<Extremes>,
    pub highest: Peak,
    pub lowest: Peak,
    /// When the liquid first reached its vapour pressure, and in which pipe.
    pub boiled: Option<(f64, usize)>,
    /// The volume of the largest cavity in any frame.
    pub largest_cavity: f64,
    pub stations: Vec<Station>,
    pub frames: Vec<Frame>,
    pub sample: Option<Sample>,
}

fn stations(
    network: &Network,
    brief: &Brief,
    steady: &Hydraulics,
    system: &System,
) -> Vec<Station> {
    let legs = path::legs(network, brief, steady).into_iter();
    let pipes = Vec::from_iter(legs.filter_map(|leg| {
        Some((
            leg,
            system
                .pipes
                .binary_search_by_key(&leg.link, |pipe| pipe.link)
                .ok()?,
        ))
    }));
    let points: usize = pipes
        .iter()
        .map(|(_, pipe)| system.pipes[*pipe].reaches())
        .sum();
    let mut stations: Vec<Station> = Vec::new();
    for (leg, index) in pipes {
        let (pipe, link) = (&system.pipes[index], &network.links[leg.link]);
        let (reaches, length) = (pipe.reaches(), link.pipe().map_or(0.0, |pipe| pipe.length));
        let (distance, travel, inertance) = stations.last().map_or((0.0, 0.0, 0.0), |last| {
            (last.distance, last.travel, last.inertance)
        });
        for along in (0..reaches)
            .step_by(points / MOST_STATIONS + 1)
            .chain([reaches])
        {
            let point = if leg.forward { along } else { reaches - along };
            let (head, run) = (pipe.heads[point], length * along as f64 / reaches as f64);
            stations.push(Station {
                distance: distance + run,
                travel: travel + run / brief.wave_speeds[leg.link],
                inertance: inertance + run / link.area().unwrap_or(1.0),
                elevation: pipe.elevation(point),
                steady: head,
                highest: head,
                lowest: head,
                node: [0, reaches]
                    .contains(&point)
                    .then(|| link.nodes()[point / reaches]),
                pipe: index,
                point,
            });
        }
    }
    stations
}

fn cavities(system: &System, nodes: usize) -> Vec<Cavity> {
    let at_nodes = system.joints[..nodes]
        .iter()
        .enumerate()
        .map(|(node, joint)| Cavity {
            site: Site::Node(node),
            volume: joint.cavity,
        });
    let in_pipes = system
        .pipes
        .iter()
        .filter(|pipe| pipe.has_boiled)
        .map(|pipe| {
            let volume: f64 = pipe.cavities.iter().sum();
            let moments = (0..)
                .zip(&pipe.cavities)
                .map(|(point, own)| f64::from(point) * own);
            let centre = moments.sum::<f64>() / volume / pipe.reaches() as f64;
            Cavity {
                site: Site::Link(pipe.link, centre),
                volume,
            }
        });
    at_nodes
        .chain(in_pipes)
        .filter(|cavity| cavity.volume > 0.0)
        .collect()
}

impl Record {
    /// A junction whose tank or vessel may not have swung to both its extremes by the end.
    pub fn unfinished_swing(&self, brief: &Brief, steady: &Hydraulics) -> Option<usize> {
        let last = self.frames.last()?;
        brief.stores.iter().map(|store| store.node).find(|&node| {
            let Extremes {
                highest, lowest, ..
            } = self.nodes[node];
            let from_extremes = |head: f64| (highest - head).min(head - lowest);
            let swing = highest - lowest;
            let is_one_sided = from_extremes(steady.heads[node]) < 0.01 * swing;
            let is_at_end = from_extremes(last.heads[node]) < 1e-3 * swing;
            swing > 0.01 && (is_one_sided || is_at_end)
        })
    }

    fn add_frame(&mut self, system: &System, links: usize, time: f64) {
        let mut flows = vec![0.0; links];
        for pipe in &system.pipes {
            flows[pipe.link] = pipe.flows[pipe.reaches() / 2];
        }
        for lump in system.groups.iter().flatten() {
            flows[lump.link] = lump.flow;
        }
        let state = |station: &Station| {
            let pipe = &system.pipes[station.pipe];
            let cavity = station.node.map_or(pipe.cavities[station.point], |node| {
                system.joints[node].cavity
            });
            (pipe.heads[station.point], cavity)
        };
        let stores = system.brief.stores.iter();
        let stored = stores.filter_map(|store| system.joints[store.node].stored);
        self.frames.push(Frame {
            time,
            heads: system.joints[..self.nodes.len()]
                .iter()
                .map(|joint| joint.head)
                .collect(),
            flows,
            profile: self.stations.iter().map(state).collect(),
            cavities: cavities(system, self.nodes.len()),
            gains: stored.map(|stored| stored.gain).collect(),
        });
    }

    fn note_extremes(&mut self, system: &System, boiling: f64, time: f64) {
        for (extremes, joint) in self.nodes.iter_mut().zip(&system.joints) {
            extremes.highest = extremes.highest.max(joint.head);
            extremes.lowest = extremes.lowest.min(joint.head);
            extremes.cavity = extremes.cavity.max(joint.cavity);
            if let Some(stored) = &joint.stored {
                extremes.gains = (
                    extremes.gains.0.min(stored.gain),
                    extremes.gains.1.max(stored.gain),
                );
            }
        }
        if self.boiled.is_none() {
            let boils = |end: &usize| {
                system.joints[*end].head <= system.joints[*end].elevation + boiling + 1e-9
            };
            let pipe = system
                .pipes
                .iter()
                .find(|pipe| pipe.has_boiled || pipe.ends.iter().any(boils));
            self.boiled = pipe.map(|pipe| (time, pipe.link));
        }
    }

    fn note_envelopes(&mut self, system: &System) {
        for pipe in &system.pipes {
            for point in 0..=pipe.reaches() {
                let [high, low] =
                    [&pipe.highest, &pipe.lowest].map(|heads| heads[point] - pipe.elevation(point));
                if high > self.highest.0 {
                    self.highest = (high, pipe.link);
                }
                if low < self.lowest.0 {
                    self.lowest = (low, pipe.link);
                }
            }
        }
        let cavities = self.frames.iter().flat_map(|frame| &frame.cavities);
        self.largest_cavity = largest(cavities.map(|cavity| cavity.volume));
        for station in &mut self.stations {
            let pipe = &system.pipes[station.pipe];
            (station.highest, station.lowest) =
                (pipe.highest[station.point], pipe.lowest[station.point]);
        }
    }

    /// Takes a step, and keeps it as the sample if it is the sharpest so far at the middle of the profile.
    fn step(&mut self, system: &mut System, step: usize, sharpest: &mut f64) -> Result<()> {
        let middle = self.stations[self.stations.len() / 2..]
            .iter()
            .find(|station| station.node.is_none());
        let Some(&Station { pipe, point, .. }) = middle.filter(|_| self.boiled.is_none()) else {
            return system.advance(step);
        };
        let old = &system.pipes[pipe];
        let [before, own, after] =
            [point - 1, point, point + 1].map(|point| (old.heads[point], old.flows[point]));
        system.advance(step)?;
        let new = &system.pipes[pipe];
        let change = (new.heads[point] - own.0).abs();
        if change > 1.2 * *sharpest && !new.has_boiled {
            *sharpest = change;
            self.sample = Some(Sample {
                link: new.link,
                time: (step + 1) as f64 * system.grid.step,
                before: [before.0, before.1, new.friction(point - 1)],
                after: [after.0, after.1, new.friction(point + 1)],
                head: new.heads[point],
                flow: new.flows[point],
            });
        }
        Ok(())
    }

    pub fn of(
        network: &Network,
        brief: &Brief,
        steady: &Hydraulics,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Record> {
        let mut system = System::new(network, brief, steady)?;
        let grid = system.grid;
        let extremes = |head: &f64| Extremes {
            highest: *head,
            lowest: *head,
            cavity: 0.0,
            gains: (0.0, 0.0),
        };
        let mut record = Record {
            grid,
            points: system.pipes.iter().map(|pipe| pipe.heads.len()).sum(),
            nodes: steady.heads.iter().map(extremes).collect(),
            highest: (f64::MIN, 0),
            lowest: (f64::MAX, 0),
            boiled: None,
            largest_cavity: 0.0,
            stations: stations(network, brief, steady, &system),
            frames: Vec::new(),
            sample: None,
        };
        let links = network.links.len();
        let frames = (MOST_VALUES / (network.nodes.len() + links)).clamp(4, MOST_FRAMES);
        let stride = grid.steps.div_ceil(frames);
        let mut sharpest = 1e-3;
        record.add_frame(&system, links, 0.0);
        for step in 0..grid.steps {
            let time = (step + 1) as f64 * grid.step;
            record.step(&mut system, step, &mut sharpest)?;
            record.note_extremes(&system, boiling(network), time);
            if (step + 1) % stride == 0 || step + 1 == grid.steps {
                record.add_frame(&system, links, time);
                progress(time / brief.duration);
            }
        }
        record.note_envelopes(&system);
        if !system
            .pipes
            .iter()
            .flat_map(|pipe| &pipe.heads)
            .all(|head| head.abs() < 1e15)
        {
            let message = "The heads grew without bound. Check the sizes and their units.";
            return Err(Error::new("not_converged", message).at("/transient"));
        }
        Ok(record)
    }
}
