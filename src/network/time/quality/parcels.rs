//! Water of different qualities, in a row: what a pipe holds, or a tank that does not mix.

use crate::math::greater;
use std::collections::VecDeque;

#[derive(Clone, Copy)]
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

#[derive(Clone, Default)]
pub struct Parcels(VecDeque<Parcel>);

impl Parcels {
    pub fn of(volume: f64, quality: f64) -> Parcels {
        let parcel = (volume > 0.0).then_some(Parcel { volume, quality });
        Parcels(parcel.into_iter().collect())
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn load(&self) -> Load {
        let loads = self
            .0
            .iter()
            .map(|parcel| Load::of(parcel.volume, parcel.quality));
        loads.fold(Load::default(), Load::plus)
    }

    pub fn quality_at(&self, end: End) -> Option<f64> {
        let parcel = match end {
            End::First => self.0.front(),
            End::Second => self.0.back(),
        };
        Some(parcel?.quality)
    }

    #[inline(always)]
    fn at(&mut self, end: End) -> Option<&mut Parcel> {
        match end {
            End::First => self.0.front_mut(),
            End::Second => self.0.back_mut(),
        }
    }

    /// Takes `volume`, or all that there is.
    #[inline(always)]
    pub fn take(&mut self, end: End, volume: f64) -> Load {
        let mut wanted = volume;
        let mut mass = 0.0;
        while let Some(parcel) = self.at(end) {
            if parcel.volume > wanted {
                parcel.volume -= wanted;
                mass += wanted * parcel.quality;
                return Load { volume, mass };
            }
            wanted -= parcel.volume;
            mass += parcel.volume * parcel.quality;
            match end {
                End::First => self.0.pop_front(),
                End::Second => self.0.pop_back(),
            };
        }
        Load {
            volume: volume - wanted,
            mass,
        }
    }

    /// Water within `tolerance` of its neighbour joins it.
    #[inline(always)]
    pub fn put(&mut self, end: End, new: Parcel, tolerance: f64) {
        if let Some(last) = self.at(end)
            && (last.quality - new.quality).abs() <= tolerance
        {
            last.volume += new.volume;
            last.quality += (new.quality - last.quality) * new.volume / last.volume;
            return;
        }
        match end {
            End::First => self.0.push_front(new),
            End::Second => self.0.push_back(new),
        }
    }

    /// Changes each parcel's quality by what `change` gives for it, and gives the mass so made.
    #[inline(always)]
    pub fn react(&mut self, change: impl Fn(f64) -> f64) -> f64 {
        let mut made = 0.0;
        let (first, second) = self.0.as_mut_slices();
        for parcels in [first, second] {
            for parcel in parcels {
                let gain = greater(-parcel.quality, change(parcel.quality));
                parcel.quality += gain;
                made += gain * parcel.volume;
            }
        }
        made
    }
}
