//! "New numbers": the same problem with other values. A seed must always give the same variant,
//! since links carry it.

use super::practice::question;
use super::trial;
use crate::forms::{entry, network_edits};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::problem::reader::Input;
use crate::solve::Solution;
use crate::units::own::OwnUnits;
use crate::units::print::Scale;
use crate::units::{Dim, Units};

/// How many candidates are tried, each nearer to the original than the last.
const ATTEMPTS: u32 = 24;

const DEMANDS: &[&str] = &["demand", "inflow", "initial_flow"];
const LEVELS: &[&str] = &["level", "elevation", "end_elevation", "crest"];
const SIZES: &[&str] = &[
    "diameter", "throat", "outer", "inner", "width", "height", "base", "side",
];
const CHART_AXES: &[&str] = &["reynolds", "relative_roughness"];
const INDEPENDENT: &[&str] = &[
    "length",
    "flow",
    "velocity",
    "mass_flow",
    "head_loss",
    "pressure_drop",
    "pressure",
    "pressure_difference",
    "deflection",
    "head",
    "power",
    "resistance",
    "closure_time",
    "depth",
    "voltage",
    "shift",
    "time_difference",
    "draw_off",
    "drop",
    "rated_flow",
    "rated_head",
];

/// A variant that solves, with no kind of warning that the original lacks and an answer of the
/// same sign and order. Seed 0, or a problem too delicate to vary, gives the original.
pub fn variant(problem: &Problem, seed: u32) -> Problem {
    if seed == 0 {
        return problem.clone();
    }
    let Some(original) = trial::solve(problem) else {
        return problem.clone();
    };
    // A bare number is rounded in the usual unit, whatever the others are typed in.
    let units = Units {
        own: OwnUnits::NONE,
        ..problem.units()
    };
    let inputs = trial::variable_inputs(problem, &original);
    let datum = lowest_level(&inputs);
    for attempt in 0..ATTEMPTS {
        let variation = Variation {
            seed: seed.wrapping_mul(ATTEMPTS).wrapping_add(attempt),
            amplitude: 1.0 - f64::from(attempt) / 28.0,
            datum,
        };
        let candidate = variation.apply(problem, &inputs, units);
        if trial::solve(&candidate).is_some_and(|varied| is_similar(&varied, &original, units)) {
            return candidate;
        }
    }
    problem.clone()
}

fn is_left_alone(path: &str) -> bool {
    path.contains("/curve/") || path.starts_with("/fluid") || path.starts_with("/openings")
}

/// Whether an input is one that a teacher would change without changing others to suit.
pub fn varies_alone(input: &Input) -> bool {
    let key = input.field.key;
    let is_usual = INDEPENDENT.contains(&key) || CHART_AXES.contains(&key);
    (is_usual || key == "level" || key == "demand") && !is_left_alone(&input.path)
}

/// Water hammer's one level is measured from its valve, so its datum stays at zero.
fn lowest_level(inputs: &[Input]) -> f64 {
    inputs
        .iter()
        .filter(|input| LEVELS.contains(&input.field.key) && input.path != "/level")
        .map(|input| input.value)
        .reduce(f64::min)
        .unwrap_or(0.0)
}

fn is_similar(varied: &Solution, original: &Solution, units: Units) -> bool {
    let answer = |solution: &Solution| question(solution).map_or(0.0, |reading| reading.value);
    let ratio = answer(varied) / answer(original);
    if ratio == 1.0 || !(0.2..5.0).contains(&ratio) {
        return false;
    }
    let allowed = original.warnings(units);
    varied
        .warnings(units)
        .iter()
        .all(|warning| allowed.iter().any(|old| old.code == warning.code))
}

struct Variation {
    seed: u32,
    /// The share, up to 1, of each input's greatest change.
    amplitude: f64,
    /// The level that stays where it is.
    datum: f64,
}

/// A new value, and the significant figures to round it to.
struct Varied {
    value: f64,
    figures: usize,
}

impl Variation {
    fn apply(&self, problem: &Problem, inputs: &[Input], units: Units) -> Problem {
        let mut edits: Vec<Edit> = inputs
            .iter()
            .filter_map(|input| self.edit(problem, input, units))
            .collect();
        // The old starting flows would no longer balance.
        edits.extend(network_edits::remove_initial_flows(problem));
        problem.edited(edits)
    }

    /// The new value is written in the old one's unit, so one such as "1 ft 6 in" is left alone.
    fn edit(&self, problem: &Problem, input: &Input, units: Units) -> Option<Edit> {
        let Varied { value, figures } = self.vary(input)?;
        let dim = input.field.dim;
        let written = problem.at(&input.path)?;
        let (_, unit) = entry::shown(Some(written), dim, units, false);
        let can_rewrite = unit.is_some() || written.is_number() || dim == Dim::Number;
        if !can_rewrite || value == input.value {
            return None;
        }
        let scale = Scale::of(unit.unwrap_or_default(), dim);
        Some(Edit::set(&input.path, entry::text(value, scale, figures)))
    }

    /// Demands share one factor, so that they keep their balance. So do levels, for their order,
    /// and sizes, for their ratios.
    fn vary(&self, input: &Input) -> Option<Varied> {
        let path = input.path.as_str();
        if is_left_alone(path) {
            return None;
        }
        let (value, figures) = match input.field.key {
            key if DEMANDS.contains(&key) => {
                let twentieths = (5.0 * self.amplitude * self.noise("demand")).round();
                (input.value * (1.0 + twentieths / 20.0), 6)
            }
            key if LEVELS.contains(&key) => {
                let height = input.value - self.datum;
                (self.datum + height * self.factor("level", 0.25), 3)
            }
            key if SIZES.contains(&key) => (input.value * self.factor("size", 0.15), 2),
            key if CHART_AXES.contains(&key) => (input.value * self.factor(path, 0.5), 2),
            key if INDEPENDENT.contains(&key) => (input.value * self.factor(path, 0.25), 2),
            _ => return None,
        };
        Some(Varied { value, figures })
    }

    /// A factor that differs from 1 by no more than `most`.
    fn factor(&self, name: &str, most: f64) -> f64 {
        1.0 + most * self.amplitude * self.noise(name)
    }

    /// A number from -1 to 1 that depends only on the seed and the name: FNV-1a, then
    /// SplitMix64's finish.
    fn noise(&self, name: &str) -> f64 {
        let mut state =
            0xcbf2_9ce4_8422_2325 ^ u64::from(self.seed).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        for byte in name.bytes() {
            state = (state ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
        state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (state >> 11) as f64 / (1u64 << 52) as f64 - 1.0
    }
}
