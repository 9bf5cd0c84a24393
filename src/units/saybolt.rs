//! Kinematic viscosity in Saybolt Universal seconds, as American handbooks give it for oils.

use super::number;

const NAMES: [&str; 3] = ["ssu", "sus", "saybolt seconds"];
/// No liquid runs out of the cup much faster.
const FEWEST_SECONDS: f64 = 32.0;

/// In m²/s. `None` if the text is not in Saybolt seconds.
pub fn read(text: &str) -> Option<Result<f64, String>> {
    let (seconds, unit) = number::split(text).ok()?;
    if !NAMES.iter().any(|name| name.eq_ignore_ascii_case(unit)) {
        return None;
    }
    if seconds < FEWEST_SECONDS {
        return Some(Err("The Saybolt scale starts at 32 seconds.".into()));
    }
    Some(Ok(centistokes(seconds) * 1e-6))
}

/// The relation of ASTM D2161 at 100 °F gives the seconds, so it is turned round by repetition.
fn centistokes(seconds: f64) -> f64 {
    let mut nu = 0.0;
    for _ in 0..40 {
        let cubic = 3930.2 + nu * (262.7 + nu * (23.97 + 1.646 * nu));
        nu = (seconds - 1e5 * (1.0 + 0.03264 * nu) / cubic) / 4.6324;
    }
    nu
}
