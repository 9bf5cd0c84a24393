//! A power with a fixed exponent, as exact as `powf` to a few bits and several times faster in WebAssembly.

const CELLS: usize = 128;
const OCTAVES: usize = 256;
/// The table of octaves starts at 2 to the minus this.
const LOWEST: usize = 128;

/// Splits x into 2^e · m · (1 + r), with m the middle of a narrow cell. Two tables give the powers of the first two
/// factors; r is under 1/256, so five terms of the binomial series give the third.
pub struct FixedPower {
    exponent: f64,
    octaves: [f64; OCTAVES],
    /// The power and the reciprocal of each cell's middle.
    cells: [(f64, f64); CELLS],
    series: [f64; 5],
}

impl FixedPower {
    pub fn new(exponent: f64) -> Self {
        let middle = |cell: usize| 1.0 + (cell as f64 + 0.5) / CELLS as f64;
        let mut term = 1.0;
        Self {
            exponent,
            octaves: std::array::from_fn(|i| 2f64.powi(i as i32 - LOWEST as i32).powf(exponent)),
            cells: std::array::from_fn(|i| (middle(i).powf(exponent), 1.0 / middle(i))),
            series: std::array::from_fn(|i| {
                term *= (exponent - i as f64) / (i + 1) as f64;
                term
            }),
        }
    }

    #[inline(always)]
    pub fn of(&self, x: f64) -> f64 {
        if ((x.to_bits() >> 52) as usize).wrapping_sub(1023 - LOWEST) < OCTAVES {
            self.of_ordinary(x)
        } else if x == 0.0 {
            0.0
        } else {
            x.powf(self.exponent)
        }
    }

    /// As `of` for x from 10⁻³⁸ to 10³⁸. Beyond those it stays about as it is at them, and so needs no call.
    #[inline(always)]
    pub fn of_ordinary(&self, x: f64) -> f64 {
        let bits = x.to_bits();
        let octave = ((bits >> 52) as usize)
            .saturating_sub(1023 - LOWEST)
            .min(OCTAVES - 1);
        let (power, reciprocal) = self.cells[(bits >> 45) as usize % CELLS];
        let r = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52) * reciprocal - 1.0;
        let [a, b, c, d, e] = self.series;
        let square = r * r;
        self.octaves[octave]
            * power
            * ((1.0 + a * r) + square * ((b + c * r) + square * (d + e * r)))
    }
}

#[test]
fn agrees_with_the_standard_library() {
    for exponent in [0.852, 4.871] {
        let power = FixedPower::new(exponent);
        for x in super::log_spaced(1e-35, 1e12, 20_000) {
            assert!(
                (power.of(x) / x.powf(exponent) - 1.0).abs() < 3e-15,
                "{x}^{exponent}"
            );
        }
    }
}
