//! Powers with a fixed exponent, several times faster than `powf` in WebAssembly.

const CELLS: usize = 128;
const OCTAVES: usize = 256;
/// The table of octaves starts at 2 to the minus this.
const LOWEST: usize = 128;

/// As exact as `powf`, to a few bits. It splits x into 2^e · m · (1 + r), with m the middle of a narrow cell. Two tables give the powers of the first two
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

    /// For x from 10⁻³⁸ to 10³⁸.
    #[inline(always)]
    fn of_ordinary(&self, x: f64) -> f64 {
        let bits = x.to_bits();
        let octave = ((bits >> 52) as usize).wrapping_sub(1023 - LOWEST) % OCTAVES;
        let (power, reciprocal) = self.cells[(bits >> 45) as usize % CELLS];
        let r = mantissa(bits) * reciprocal - 1.0;
        let [a, b, c, d, e] = self.series;
        let square = r * r;
        self.octaves[octave]
            * power
            * ((1.0 + a * r) + square * ((b + c * r) + square * (d + e * r)))
    }
}

/// From 1 up to 2.
#[inline(always)]
fn mantissa(bits: u64) -> f64 {
    f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52)
}

/// For the solvers' innermost loops: a power under 1, good to 12 figures, with no branch or call.
/// Each narrow cell of the mantissa has a cubic of its own.
pub struct QuickPower {
    /// By the exponent's bits. Beyond 10⁻³⁸ and 10³⁸ they stay as they are there.
    octaves: [f64; 2048],
    cubics: [[f64; 4]; 256],
}

impl QuickPower {
    pub fn new(exponent: f64) -> Self {
        let octave = |bits: usize| (bits as f64 - 1023.0).clamp(-128.0, 128.0);
        let cubic = |cell: usize| {
            // Taylor's series about the cell's middle m, multiplied out.
            let m = 1.0 + (cell as f64 + 0.5) / 256.0;
            let a = m.powf(exponent);
            let b = a * exponent / m;
            let c = b * (exponent - 1.0) / (2.0 * m);
            let d = c * (exponent - 2.0) / (3.0 * m);
            [
                a - m * (b - m * (c - m * d)),
                b - m * (2.0 * c - 3.0 * m * d),
                c - 3.0 * m * d,
                d,
            ]
        };
        Self {
            octaves: std::array::from_fn(|bits| (exponent * octave(bits)).exp2()),
            cubics: std::array::from_fn(cubic),
        }
    }

    /// The power of the size of `x`, whatever its sign.
    #[inline(always)]
    pub fn of_size(&self, x: f64) -> f64 {
        let bits = x.to_bits();
        let [a, b, c, d] = self.cubics[(bits >> 44) as usize % 256];
        let m = mantissa(bits);
        self.octaves[(bits >> 52) as usize % 2048] * (a + m * (b + m * (c + m * d)))
    }
}

#[test]
fn the_quick_power_is_good_to_twelve_figures() {
    let power = QuickPower::new(0.852);
    for x in super::log_spaced(1e-35, 1e12, 20_000) {
        let error = power.of_size(-x) / x.powf(0.852) - 1.0;
        assert!(error.abs() < 3e-13, "{x}: {error}");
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
