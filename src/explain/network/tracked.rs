//! What the quality of a network's water is called, and measured in.

use crate::network::{Network, Tracked};
use crate::units::Dim;
use crate::words::shorten;

/// `None` if nothing is tracked. A unit other than mg/L is part of the name.
pub fn tracked(network: &Network) -> Option<(String, Dim)> {
    let quality = &network.quality;
    let name = shorten(&quality.name, 20);
    Some(match quality.tracked {
        Tracked::Nothing => return None,
        Tracked::Age => ("Water age".into(), Dim::Duration),
        Tracked::Trace(node) => {
            let id = shorten(network.node_id(node as usize), 16);
            (format!("Water from {id}"), Dim::Fraction)
        }
        Tracked::Chemical if quality.unit.eq_ignore_ascii_case("mg/L") => {
            (name, Dim::Concentration)
        }
        Tracked::Chemical => (
            format!("{name} ({})", shorten(&quality.unit, 10)),
            Dim::Number,
        ),
    })
}
