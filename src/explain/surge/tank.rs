//! The swing in a surge tank, from its two differential equations.

use super::hand;
use crate::problem::surge::Stated;
use crate::solve::surge::tank::Swing;
use crate::units::Dim;
use crate::working::{Sheet, Table};
use std::f64::consts::TAU;

/// A loss under this share of the free swing does not show in four figures.
const SLIGHT: f64 = 1e-4;
const MOST_TRIALS: usize = 8;

/// The swing without friction. `change` is the symbol of the velocity that is lost or gained at
/// the valve, and `amplitude` the symbol for the result.
pub fn free_swing(swing: &Swing, change: &str, amplitude: &str, sheet: &mut Sheet) {
    sheet.work("A_s = (π*D_s^2)/4", swing.area, Dim::Area);
    sheet.text("Let z be the tank's level above the reservoir's, and u the pipe's velocity less its final one. Without friction, the level slows the column, and the column fills the tank:");
    sheet.state("L/g*du/dt = -z").state("A_s*dz/dt = A*u");
    sheet.text(
        "Differentiate the second, and put the first into it. That is a simple harmonic motion:",
    );
    sheet.state("{d²z}/{dt²} = -(g*A)/(L*A_s)*z = -ω^2*z");
    sheet.text("With ω in radians a second:");
    let rate = TAU / swing.free_period;
    sheet.work("ω = sqrt((g*A)/(L*A_s))", rate, Dim::Number);
    sheet.work("T_0 = (2*π)/ω", swing.free_period, Dim::Time);
    sheet.text("The level starts from z = 0, so it follows a sine. At that moment the whole change of flow goes to the tank, which fixes the amplitude:");
    sheet.state(&format!("abs(z) = {amplitude}*abs(sin(ω*t))"));
    sheet.state(&format!("A_s*ω*{amplitude} = A*{change}"));
    sheet.work(
        &format!("{amplitude} = (A*{change})/(A_s*ω)"),
        swing.amplitude,
        Dim::Length,
    );
}

/// A surge tank whose outflow is cut at once.
pub fn closing(stated: &Stated, swing: &Swing, sheet: &mut Sheet) {
    sheet.step("The surge tank").topic("surge_tank");
    sheet.text(
        "A tank at the valve turns the hammer into a slow swing. The flow past it is cut at once.",
    );
    let loss = stated.steady_loss();
    if loss == 0.0 {
        free_swing(swing, hand::lost(stated), "z_max", sheet);
        sheet.text("The level rises this far after a quarter of the period, and falls as far below the reservoir's after three quarters.");
        return;
    }
    free_swing(swing, hand::lost(stated), "Z", sheet);
    sheet.step("The swing with friction").topic("surge_tank");
    sheet.text("Friction starts the level below the reservoir's, by the steady loss:");
    hand::steady_loss(stated, sheet);
    if stated.after.is_none() && loss > SLIGHT * swing.amplitude {
        damped(swing, loss, sheet);
    } else {
        sheet.text("It also damps the swing. Stepping the two equations through time with that loss, which goes as V², gives the highest level:");
        sheet.work("z_max", swing.upsurge, Dim::Length);
    }
    if let Some(period) = swing.period {
        sheet.text("The damped period has no formula. Stepping the equations through time gives, from the first crest to the second:");
        sheet.work("T", period, Dim::Time);
    }
}

/// The first crest and trough after the whole flow is stopped, for which there is an exact solution.
fn damped(swing: &Swing, loss: f64, sheet: &mut Sheet) {
    let scale = swing.amplitude.powi(2) / (2.0 * loss);
    sheet.text("The loss goes as u², and adds to the level in slowing the column. Divide that equation by the tank's, to be rid of time:");
    sheet.state("L/g*du/dt = -z - h_L*(u/V)^2");
    sheet.state("c*{d(u²)}/dz + u^2 = -(V^2*z)/h_L");
    sheet.work("c = Z^2/(2*h_L)", scale, Dim::Length);
    sheet.text("That is linear in u². Its solution which starts from the steady flow is:");
    sheet.state("h_L*(u/V)^2 = c - z - c*exp(-(z + h_L)/c)");
    sheet.text("The level is highest when u = 0:");
    let crest = Turn {
        symbol: "z_max",
        equation: "z_max = c - c*exp(-(z_max + h_L)/c)",
        scale,
        factor: scale,
        start: loss,
    };
    crest.find(swing.amplitude, swing.upsurge, sheet);
    if swing.downsurge <= loss * (1.0 + SLIGHT) {
        sheet.text(
            "The level never falls back as far as it started, so the downsurge is the steady loss.",
        );
        return;
    }
    sheet.text("On the way down the friction is reversed. From rest at the crest, the same steps give the depth of the trough:");
    let trough = Turn {
        symbol: "z_min",
        equation: "z_min = c - (c + z_max)*exp(-(z_min + z_max)/c)",
        scale,
        factor: scale + swing.upsurge,
        start: swing.upsurge,
    };
    trough.find(swing.upsurge, swing.downsurge, sheet);
}

/// A turn of the level, at the x for which x = scale − factor exp(−(x + start)/scale).
struct Turn {
    symbol: &'static str,
    equation: &'static str,
    scale: f64,
    factor: f64,
    start: f64,
}

impl Turn {
    fn right_side(&self, x: f64) -> f64 {
        self.scale - self.factor * (-(x + self.start) / self.scale).exp()
    }

    fn find(&self, guess: f64, answer: f64, sheet: &mut Sheet) {
        let mut trials = vec![guess];
        let mut x = guess;
        while (x - answer).abs() > SLIGHT * answer && trials.len() < MOST_TRIALS {
            let right = self.right_side(x);
            x -= (x - right) / (right / self.scale);
            trials.push(x);
        }
        let rights = trials.iter().map(|x| self.right_side(*x));
        let table = Table::new("Trials, by Newton's method", sheet.units)
            .count("Trial", trials.len())
            .numbers(self.symbol, Dim::Length, trials.iter().copied())
            .numbers("Right side", Dim::Length, rights);
        sheet.state(self.equation).fill(self.equation, self.symbol);
        sheet.table(table).work(self.symbol, answer, Dim::Length);
    }
}
