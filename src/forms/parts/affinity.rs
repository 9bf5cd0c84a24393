//! A pump's speed and impeller, where they differ from those at which it was rated.

use crate::forms::builder::{Entries, RowBuilder};
use crate::forms::row::Rows;
use crate::forms::snapshot::Snapshot;
use crate::forms::unknown;
use crate::problem::Problem;
use crate::problem::machine::{self, IMPELLER, RATED_IMPELLER, RATED_RPM, RPM, SPEED};
use crate::problem::reader::Reader;
use crate::units::print::plain;
use serde_json::Value;

const SPEED_KEYS: &[&str] = &["speed", "rpm", "rated_rpm"];
const IMPELLER_KEYS: &[&str] = &["impeller", "rated_impeller", "scaling"];
/// What a pump is first taken to be rated at.
const USUAL_RPM: f64 = 1450.0;

pub fn rows(pump: &RowBuilder) -> Rows {
    let mut rows = speed_rows(pump);
    rows.append(impeller_rows(pump));
    rows
}

fn speed_rows(pump: &RowBuilder) -> Rows {
    let in_rpm = pump.has("rpm") || pump.has("rated_rpm");
    let option = |label: &str, entries: fn(Snapshot, &str) -> Entries| {
        let base = pump.base.clone();
        pump.option(label, SPEED_KEYS, move |snapshot| entries(snapshot, &base))
    };
    let as_share = option("A share of rated", speed_as_share);
    let as_rpm = option("Revolutions", speed_in_rpm);
    let mut rows = Rows {
        shown: Vec::new(),
        folded: vec![pump.toggle("rpm", "Speed as", in_rpm, [as_share, as_rpm])],
    };
    if in_rpm {
        rows.shown.push(pump.optional(RATED_RPM, "as it runs"));
        rows.shown.push(pump.optional(RPM, "as rated"));
    }
    if !in_rpm || pump.has("speed") {
        rows.folded.push(pump.optional(SPEED, "100 %"));
    }
    rows
}

/// The present speed over the rated speed.
fn speed_share(snapshot: Snapshot, base: &str) -> f64 {
    let pump = Problem(unknown::known_copy(snapshot, base));
    let reader = Reader::new(&pump);
    let affinity = reader.root().and_then(|pump| machine::affinity(&pump));
    affinity.map_or(1.0, |affinity| affinity.speed)
}

fn speed_as_share(snapshot: Snapshot, base: &str) -> Entries {
    let share = snapshot.typed(speed_share(snapshot, base), SPEED.dim);
    vec![("speed", snapshot.mark_in(base, SPEED_KEYS).unwrap_or(share))]
}

fn speed_in_rpm(snapshot: Snapshot, base: &str) -> Entries {
    let rpm = |share: f64| Value::from(format!("{} rpm", plain(share * USUAL_RPM, 5)));
    let running = rpm(speed_share(snapshot, base));
    vec![
        ("rated_rpm", rpm(1.0)),
        ("rpm", snapshot.mark_in(base, SPEED_KEYS).unwrap_or(running)),
    ]
}

fn impeller_rows(pump: &RowBuilder) -> Rows {
    let is_changed = pump.has("impeller") || pump.has("rated_impeller");
    let changed = |label: &str, scaling: &'static str| {
        pump.option(label, &[], move |snapshot| {
            let mut entries = vec![("scaling", scaling.into())];
            if !is_changed {
                let diameter = snapshot.either("250 mm", "10 in");
                entries.extend([("rated_impeller", diameter.clone()), ("impeller", diameter)]);
            }
            entries
        })
    };
    let options = [
        pump.option("As rated", IMPELLER_KEYS, |_| Vec::new()),
        changed("Trimmed, same casing", "trimmed"),
        changed("A similar pump", "similar"),
    ];
    let selected = is_changed.then(|| 1 + usize::from(pump.is("scaling", "similar")));
    let mut rows = Rows::default();
    rows.show_if(
        is_changed,
        pump.choice("scaling", "Impeller", selected, options),
    );
    if is_changed {
        rows.shown.push(pump.field(RATED_IMPELLER));
        rows.shown.push(pump.field(IMPELLER));
    }
    rows
}
