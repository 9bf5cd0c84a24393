//! Water of different qualities, in a row: what a pipe holds, or a tank that does not mix.

use crate::math::greater;
use std::collections::VecDeque;

#[derive(Clone, Copy, Default)]
pub struct Parcel {
    pub volume: f64,
    pub quality: f64,
}

/// Some water, and what it carries: its volume times its quality.
#[derive(Clone, Copy, Default)]
pub struct Load {
    pub volume: f64,
    pub mass: f64,
}

impl Load {
    pub fn of(volume: f64, quality: f64) -> Load {
        Load {
            volume,
            mass: volume * quality,
        }
    }

    pub fn plus(self, other: Load) -> Load {
        Load {
            volume: self.volume + other.volume,
            mass: self.mass + other.mass,
        }
    }

    /// `None` if there is no water.
    pub fn quality(self) -> Option<f64> {
        (self.volume > 0.0).then(|| self.mass / self.volume)
    }
}

/// Of a link, the end at its first node or at its second.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    First,
    Second,
}

impl End {
    pub fn other(self) -> End {
        match self {
            End::First => End::Second,
            End::Second => End::First,
        }
    }
}

/// Nearly every step touches only the two outermost parcels, so they are kept apart from the rest.
#[derive(Clone, Default)]
pub struct Parcels {
    /// By end. One of no volume is no parcel.
    ends: [Parcel; 2],
    between: VecDeque<Parcel>,
}

impl Parcels {
    pub fn of(volume: f64, quality: f64) -> Parcels {
        let mut parcels = Parcels::default();
        parcels.ends[End::Second as usize] = Parcel { volume, quality };
        parcels
    }

    pub fn count(&self) -> usize {
        self.between.len() + 2
    }

    pub fn load(&self) -> Load {
        let all = self.ends.iter().chain(&self.between);
        let loads = all.map(|parcel| Load::of(parcel.volume, parcel.quality));
        loads.fold(Load::default(), Load::plus)
    }

    pub fn quality_at(&self, end: End) -> Option<f64> {
        let inner = match end {
            End::First => self.between.front(),
            End::Second => self.between.back(),
        };
        let near = &self.ends[end as usize];
        let mut inward = [near]
            .into_iter()
            .chain(inner)
            .chain([&self.ends[end.other() as usize]]);
        Some(inward.find(|parcel| parcel.volume > 0.0)?.quality)
    }

    /// Takes `volume`, or all that there is.
    #[inline(always)]
    pub fn take(&mut self, end: End, volume: f64) -> Load {
        let near = &mut self.ends[end as usize];
        if near.volume > volume {
            near.volume -= volume;
            return Load::of(volume, near.quality);
        }
        self.take_several(end, volume)
    }

    #[inline(always)]
    fn take_several(&mut self, end: End, volume: f64) -> Load {
        let mut parcel = self.ends[end as usize];
        let mut wanted = volume;
        let mut mass = 0.0;
        while parcel.volume <= wanted {
            wanted -= parcel.volume;
            mass += parcel.volume * parcel.quality;
            let inner = match end {
                End::First => self.between.pop_front(),
                End::Second => self.between.pop_back(),
            };
            parcel = inner.unwrap_or_else(|| std::mem::take(&mut self.ends[end.other() as usize]));
            if parcel.volume <= 0.0 {
                self.ends[end as usize] = parcel;
                let volume = volume - wanted;
                return Load { volume, mass };
            }
        }
        parcel.volume -= wanted;
        mass += wanted * parcel.quality;
        self.ends[end as usize] = parcel;
        Load { volume, mass }
    }

    /// Water within `tolerance` of its neighbour joins it.
    #[inline(always)]
    pub fn put(&mut self, end: End, new: Parcel, tolerance: f64) {
        let last = &mut self.ends[end as usize];
        let difference = new.quality - last.quality;
        if last.volume <= 0.0 {
            *last = new;
        } else if difference.abs() <= tolerance {
            last.volume += new.volume;
            last.quality += difference * (new.volume / last.volume);
        } else if end == End::First {
            self.between.push_front(std::mem::replace(last, new));
        } else {
            self.between.push_back(std::mem::replace(last, new));
        }
    }

    /// Puts `new` in at one end and takes as much from the other. It gives the mass taken.
    #[inline(always)]
    pub fn push_through(&mut self, inlet: End, new: Parcel, tolerance: f64) -> f64 {
        let is_one_parcel = self.ends[inlet as usize].volume <= 0.0 && self.between.is_empty();
        let only = &mut self.ends[inlet.other() as usize];
        let difference = new.quality - only.quality;
        if is_one_parcel && difference.abs() <= tolerance {
            only.quality += difference * (new.volume / (only.volume + new.volume));
            return new.volume * only.quality;
        }
        self.put(inlet, new, tolerance);
        self.take(inlet.other(), new.volume).mass
    }

    /// Changes each parcel's quality by what `change` gives for it, and gives the mass so made.
    #[inline(always)]
    pub fn react(&mut self, change: impl Fn(f64) -> f64) -> f64 {
        let react = |parcel: &mut Parcel| {
            let gain = greater(-parcel.quality, change(parcel.quality));
            parcel.quality += gain;
            gain * parcel.volume
        };
        let mut made = react(&mut self.ends[0]) + react(&mut self.ends[1]);
        if !self.between.is_empty() {
            made += self.between.iter_mut().map(react).sum::<f64>();
        }
        made
    }
}
