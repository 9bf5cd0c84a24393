//! The form of a flow meter.

mod types;

use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::Grid;
use crate::forms::row::{Group, Row};
use crate::forms::snapshot::Snapshot;
use crate::problem::common;
use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::problem::meter::{
    BEAM, COEFFICIENT, DEFLECTION, DEPTH, DIFFERENCE, FIELD, FLOW, FREQUENCY, GAUGE_DENSITY,
    GAUGE_GRAVITY, GAUGE_LIQUIDS, ISENTROPIC, LINE_PRESSURE, MEAN_VELOCITY, NOTCH,
    PITOT_COEFFICIENT, READINGS, SHIFT, SOUND, STATION, THROAT, TIME_DIFFERENCE, VELOCITY, VOLTAGE,
    WEIR_HEAD,
};
use crate::problem::pipe::DIAMETER;
use crate::problem::pipeline::{WEIR_COEFFICIENT, WEIR_WIDTH};
use crate::problem::reader::Reader;
use crate::units::Dim;
use serde_json::{Value, json};
use types::MeterType;

const UNCHECKED_RANGE: &str =
    "Unchecked: the range in which ISO 5167 vouches for this coefficient.";
const TYPICAL_COEFFICIENT: &str =
    "Unchecked: a typical coefficient. For design, give a calibrated one.";

/// kg/m³.
const MERCURY: f64 = 13_550.0;

const TAPS: &[(&str, &str)] = &[
    ("corner", "Corner"),
    ("flange", "Flange"),
    ("d_d2", "D and D/2"),
];
const FINISHES: &[(&str, &str)] = &[("machined", "Machined"), ("as_cast", "As cast")];

pub fn form(root: &RowBuilder) -> Vec<Group> {
    let given = MeterType::ALL
        .into_iter()
        .find(|meter| root.is("type", meter.key()));
    let meter = given.unwrap_or(MeterType::Orifice);
    let option = |meter: MeterType| {
        let action = edits(move |snapshot| vec![Edit::set("", meter.document(snapshot))]);
        Button::new(meter.label(), action)
    };
    let mut device = vec![root.select("type", "Type", &MeterType::ALL, meter, option)];
    device.extend(device_rows(root, meter));
    if let Some(caution) = caution(root, meter) {
        device.push(Row::Note(caution));
    }

    let measured = match meter {
        MeterType::Pitot => VELOCITY,
        _ => FLOW,
    };
    let mut reading = vec![root.field(measured)];
    reading.extend(reading_rows(root, meter));
    vec![
        Group::new("meter", "Meter", device),
        Group::new("reading", "Reading", reading),
    ]
}

fn device_rows(root: &RowBuilder, meter: MeterType) -> Vec<Row> {
    let diameter = root.field(DIAMETER);
    let throat = root.field(THROAT);
    let coefficient = root.optional(COEFFICIENT, "ISO 5167");
    let sound = root.optional(SOUND, "the fluid's");
    match meter {
        MeterType::Orifice => vec![
            diameter,
            throat,
            coefficient,
            root.words("taps", "Taps", TAPS),
        ],
        MeterType::Nozzle => vec![diameter, throat, coefficient],
        MeterType::Venturi => {
            let finish = root.words("finish", "Inlet", FINISHES);
            vec![diameter, throat, coefficient, finish]
        }
        MeterType::Pitot => vec![root.optional(PITOT_COEFFICIENT, "1")],
        MeterType::VelocityArea => Vec::new(),
        MeterType::Weir => vec![
            root.field(WEIR_WIDTH),
            root.optional(WEIR_COEFFICIENT, "0.62"),
        ],
        MeterType::VNotch => vec![
            root.optional(NOTCH, "90°"),
            root.optional(WEIR_COEFFICIENT, "0.58"),
        ],
        MeterType::Electromagnetic => vec![diameter, root.field(FIELD)],
        MeterType::Doppler => vec![diameter, root.field(BEAM), sound, root.field(FREQUENCY)],
        MeterType::TransitTime => vec![diameter, root.field(BEAM), sound],
    }
}

fn caution(root: &RowBuilder, meter: MeterType) -> Option<&'static str> {
    match meter {
        MeterType::Nozzle | MeterType::Venturi => Some(UNCHECKED_RANGE),
        MeterType::Weir | MeterType::VNotch if !root.has("coefficient") => {
            Some(TYPICAL_COEFFICIENT)
        }
        _ => None,
    }
}

fn reading_rows(root: &RowBuilder, meter: MeterType) -> Vec<Row> {
    match meter {
        MeterType::Orifice | MeterType::Nozzle | MeterType::Venturi | MeterType::Pitot => {
            gauge_rows(root)
        }
        MeterType::Weir | MeterType::VNotch => vec![root.field(WEIR_HEAD)],
        MeterType::VelocityArea => {
            let fields = [STATION, DEPTH, MEAN_VELOCITY];
            let stations = Grid::points(root.path("verticals"), "Stations", &fields);
            vec![Row::Grid(stations)]
        }
        MeterType::Electromagnetic => vec![root.field(VOLTAGE)],
        MeterType::Doppler => vec![root.field(SHIFT)],
        MeterType::TransitTime => vec![root.field(TIME_DIFFERENCE)],
    }
}

/// A pressure difference, given as it is or by a manometer.
fn gauge_rows(root: &RowBuilder) -> Vec<Row> {
    let mut rows = if root.has("manometer") {
        let manometer = root.child("manometer");
        let fields = [GAUGE_DENSITY, GAUGE_GRAVITY];
        let liquid = manometer.alternatives("Liquid as", GAUGE_LIQUIDS, &fields, gauge_liquid);
        vec![manometer.field(DEFLECTION), liquid.field, liquid.choice]
    } else {
        vec![root.field(DIFFERENCE)]
    };
    rows.push(gauge_choice(root));
    if is_gas(root) || root.has(LINE_PRESSURE.key) || root.has(ISENTROPIC.key) {
        rows.push(root.optional(LINE_PRESSURE, "0"));
        rows.push(root.optional(ISENTROPIC, "1.4"));
    }
    rows
}

/// The manometer's present liquid, or else mercury, as text for `field`.
fn gauge_liquid(snapshot: Snapshot, field: &Field) -> Value {
    let inputs = snapshot
        .solution
        .into_iter()
        .flat_map(|solution| &solution.inputs);
    let mut density = MERCURY;
    for input in inputs {
        if input.field == GAUGE_DENSITY {
            density = input.value;
        } else if input.field == GAUGE_GRAVITY {
            density = 1000.0 * input.value;
        }
    }
    let value = if field == GAUGE_GRAVITY {
        density / 1000.0
    } else {
        density
    };
    snapshot.typed(value, field.dim)
}

/// The present pressure difference, or else a modest one.
fn difference(snapshot: Snapshot) -> f64 {
    let results = snapshot.solution.map(|solution| solution.results());
    results
        .and_then(|results| results[DIFFERENCE.key].as_f64())
        .unwrap_or(2e4)
}

fn gauge_choice(root: &RowBuilder) -> Row {
    let direct = root.option("A pressure difference", READINGS, |snapshot| {
        let unknown = snapshot.mark_in("/manometer", &[DEFLECTION.key]);
        let difference = snapshot.typed(difference(snapshot), Dim::Pressure);
        vec![("pressure_difference", unknown.unwrap_or(difference))]
    });
    let manometer = root.option("A manometer", READINGS, |snapshot| {
        let unknown = snapshot.mark_in("", &[DIFFERENCE.key]);
        let deflection = snapshot.setting().map_or(0.15, |setting| {
            difference(snapshot) / ((MERCURY - setting.fluid.density).abs() * setting.gravity)
        });
        let mercury = json!({
            "deflection": unknown.unwrap_or(snapshot.typed(deflection, DEFLECTION.dim)),
            "density": snapshot.typed(MERCURY, Dim::Density),
        });
        vec![("manometer", mercury)]
    });
    root.toggle(
        "manometer",
        "Read from",
        root.has("manometer"),
        [direct, manometer],
    )
}

fn is_gas(root: &RowBuilder) -> bool {
    let reader = Reader::new(root.problem).trying(1000.0);
    let setting = reader.root().and_then(|root| common::read(&root));
    setting.is_ok_and(|setting| setting.fluid.is_gas())
}
