//! The fluid: one from the list, or one given by its properties.

use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{AS_LISTED, Group, Row, Rows};
use crate::forms::snapshot::Snapshot;
use crate::physics::fluid::{FLUIDS, Named};
use crate::problem::common::{
    AIR_PRESSURE, BULK, DENSITIES, DENSITY, G, KINEMATIC, SPECIFIC_GRAVITY, SPECIFIC_WEIGHT,
    Setting, TEMPERATURE, VAPOUR, VISCOSITIES, VISCOSITY,
};
use crate::problem::edit::Edit;
use crate::problem::field::Field;
use crate::solve::Detail;
use serde_json::{Value, json};

/// The label of the option for a fluid that is given by its properties.
pub const CUSTOM: &str = "Another fluid";

pub fn group(root: &RowBuilder) -> Group {
    let fluid = root.child("fluid");
    let is_custom = DENSITIES
        .iter()
        .chain(VISCOSITIES)
        .any(|key| fluid.has(key));
    // A fluid given by a bare name has no object to hold other keys.
    let is_bare_name = !root.problem.text("/fluid").is_empty();
    let is_named = |key: &&str| fluid.is("name", key) || root.is("fluid", key);
    let listed = FLUIDS
        .iter()
        .position(|named| named.keys.iter().any(is_named))
        .unwrap_or(0);

    let selected = if is_custom { FLUIDS.len() } else { listed };
    let options = FLUIDS.iter().map(listed_option).chain([custom_option()]);
    let mut rows = Rows::from(vec![fluid.choice("name", "Fluid", Some(selected), options)]);
    if is_custom {
        rows.append(property_rows(&fluid));
    } else {
        if let Some(caution) = FLUIDS[listed].unchecked {
            rows.shown.push(Row::Note(caution));
        }
        if FLUIDS[listed].varies() && !is_bare_name {
            rows.shown.push(fluid.optional(TEMPERATURE, "20 °C"));
        }
    }
    if !is_bare_name {
        let empty = if is_custom { "none" } else { AS_LISTED };
        rows.folded.push(fluid.setting(VAPOUR, empty));
        rows.folded.push(fluid.setting(BULK, empty));
    }
    rows.folded.push(root.setting(G, "9.81 m/s²"));
    rows.folded.push(root.setting(AIR_PRESSURE, "101.3 kPa"));
    Group::new("fluid", "Fluid", rows)
}

/// The temperature carries over, if the new fluid is on record there.
fn listed_option(named: &'static Named) -> Button {
    let action = edits(|snapshot| {
        let is_on_record = |setting: Setting| {
            let celsius = setting.named.map(|(_, celsius)| celsius);
            celsius.is_some_and(|celsius| named.at(celsius, setting.atmosphere).is_some())
        };
        let temperature = match snapshot.problem.at("/fluid/temperature") {
            Some(typed) if named.varies() && snapshot.setting().is_some_and(is_on_record) => {
                typed.clone()
            }
            _ => snapshot.either("20 °C", "68 °F"),
        };
        let fluid = json!({ "name": named.keys[0], "temperature": temperature });
        vec![Edit::set("/fluid", fluid)]
    });
    Button::new(named.name, action)
}

/// A custom fluid starts with the properties of the present one.
fn custom_option() -> Button {
    let action = edits(|snapshot| {
        let fields = [DENSITY, VISCOSITY, VAPOUR, BULK];
        let properties = fields.map(|field| (field.key, property(snapshot, field)));
        vec![Edit::set("/fluid", Value::from_iter(properties))]
    });
    Button::new(CUSTOM, action)
}

fn property_rows(fluid: &RowBuilder) -> Rows {
    let densities = [DENSITY, SPECIFIC_WEIGHT, SPECIFIC_GRAVITY];
    let viscosities = [VISCOSITY, KINEMATIC];
    let density = fluid.alternatives("Density as", DENSITIES, &densities, property);
    let viscosity = fluid.alternatives("Viscosity as", VISCOSITIES, &viscosities, property);
    Rows {
        shown: [density.field, viscosity.field]
            .map(|row| row.if_needed(fluid.may_omit()))
            .into(),
        folded: vec![density.choice, viscosity.choice],
    }
}

/// The present fluid's value of a property, as text for the document.
fn property(snapshot: Snapshot, field: &Field) -> Value {
    // A meter's gas is at the pressure of its line.
    let setting = match snapshot.detail() {
        Some(Detail::Meter(meter)) => Some(meter.setting),
        _ => snapshot.setting(),
    };
    let Some(setting) = setting else {
        return "".into();
    };
    let value = match field.key {
        key if DENSITIES.contains(&key) && !setting.has_density() => None,
        key if VISCOSITIES.contains(&key) && !setting.has_viscosity() => None,
        "viscosity" if !setting.has_density() => None,
        "density" => Some(setting.fluid.density),
        "specific_weight" => Some(setting.weight()),
        "specific_gravity" => Some(setting.fluid.density / 1000.0),
        "viscosity" => Some(setting.fluid.viscosity()),
        "kinematic_viscosity" => Some(setting.fluid.kinematic_viscosity),
        "vapour_pressure" => setting.fluid.vapour_pressure,
        _ => setting.fluid.bulk_modulus,
    };
    value.map_or("".into(), |value| snapshot.typed(value, field.dim))
}
