//! The types of meter, and the change from one to another.

use crate::forms::snapshot::Snapshot;
use crate::forms::unknown;
use crate::problem::{common, meter};
use crate::units::Dim;
use serde_json::{Map, Value, json};

#[derive(Clone, Copy, PartialEq)]
pub enum MeterType {
    Orifice,
    Nozzle,
    Venturi,
    Pitot,
    Weir,
    VNotch,
    VelocityArea,
    Electromagnetic,
    Doppler,
    TransitTime,
}

impl MeterType {
    pub const ALL: [MeterType; meter::TYPES.len()] = [
        Self::Orifice,
        Self::Nozzle,
        Self::Venturi,
        Self::Pitot,
        Self::Weir,
        Self::VNotch,
        Self::VelocityArea,
        Self::Electromagnetic,
        Self::Doppler,
        Self::TransitTime,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::Orifice => "orifice",
            Self::Nozzle => "nozzle",
            Self::Venturi => "venturi",
            Self::Pitot => "pitot",
            Self::Weir => "weir",
            Self::VNotch => "v_notch",
            Self::VelocityArea => "velocity_area",
            Self::Electromagnetic => "electromagnetic",
            Self::Doppler => "doppler",
            Self::TransitTime => "transit_time",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Orifice => "Orifice plate",
            Self::Nozzle => "Long-radius nozzle",
            Self::Venturi => "Venturi",
            Self::Pitot => "Pitot tube",
            Self::Weir => "Rectangular weir",
            Self::VNotch => "V-notch weir",
            Self::VelocityArea => "Velocity-area gauging",
            Self::Electromagnetic => "Electromagnetic",
            Self::Doppler => "Ultrasonic, Doppler",
            Self::TransitTime => "Ultrasonic, transit time",
        }
    }

    fn has_throat(self) -> bool {
        matches!(self, Self::Orifice | Self::Nozzle | Self::Venturi)
    }

    fn starting_values(self, snapshot: Snapshot) -> Value {
        let diameter = snapshot.either("200 mm", "8 in");
        match self {
            Self::Orifice | Self::Nozzle | Self::Venturi => json!({
                "flow": "?",
                "diameter": diameter,
                "throat": snapshot.either("100 mm", "4 in"),
                "pressure_difference": snapshot.either("20 kPa", "3 psi"),
            }),
            Self::Pitot => json!({
                "velocity": "?",
                "pressure_difference": snapshot.either("2 kPa", "0.3 psi"),
            }),
            Self::Weir => json!({
                "flow": "?",
                "head": snapshot.either("0.15 m", "0.5 ft"),
                "width": snapshot.either("0.5 m", "2 ft"),
            }),
            Self::VNotch => json!({
                "flow": "?",
                "head": snapshot.either("0.2 m", "0.6 ft"),
                "angle": "90 °",
            }),
            Self::VelocityArea => json!({ "flow": "?", "verticals": small_stream(snapshot) }),
            Self::Electromagnetic => json!({
                "flow": "?",
                "diameter": diameter,
                "field": "10 mT",
                "voltage": "3 mV",
            }),
            Self::Doppler => json!({
                "flow": "?",
                "diameter": diameter,
                "angle": "45 °",
                "frequency": "1 MHz",
                "shift": "1500 Hz",
            }),
            Self::TransitTime => json!({
                "flow": "?",
                "diameter": diameter,
                "angle": "45 °",
                "time_difference": "0.3 µs",
            }),
        }
    }

    /// The problem with this type of meter. The fluid carries over, and so do the inputs that the
    /// meters with a throat share.
    pub fn document(self, snapshot: Snapshot) -> Value {
        let keeps_inputs = self.has_throat() && snapshot.problem.has("/throat");
        let old = if keeps_inputs {
            snapshot.problem.0.clone()
        } else {
            unknown::known_copy(snapshot, "")
        };
        let mut document = into_object(old);
        document.retain(|key, _| match key.as_str() {
            "discharge_coefficient" => false,
            key if common::KEYS.contains(&key) => true,
            key => keeps_inputs && meter::keys("nozzle").contains(&key),
        });
        document.insert("type".into(), self.key().into());
        if !keeps_inputs {
            document.extend(into_object(self.starting_values(snapshot)));
        }
        document.into()
    }
}

fn into_object(value: Value) -> Map<String, Value> {
    match value {
        Value::Object(object) => object,
        _ => Map::new(),
    }
}

fn small_stream(snapshot: Snapshot) -> Value {
    let vertical = |station: f64, depth: f64, velocity: f64| {
        json!([
            snapshot.typed(station, Dim::Length),
            snapshot.typed(depth, Dim::Length),
            snapshot.typed(velocity, Dim::Velocity),
        ])
    };
    json!([
        vertical(0.0, 0.0, 0.0),
        vertical(1.5, 0.6, 0.3),
        vertical(3.0, 0.9, 0.5),
        vertical(4.5, 0.7, 0.4),
        vertical(6.0, 0.0, 0.0),
    ])
}
