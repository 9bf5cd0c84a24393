//! What a document keeps of the EPANET file that it came from.

use crate::error::Result;
use crate::limits;
use crate::network::{Fault, Origin, PRESSURE_UNITS};
use crate::physics::epanet::FLOW_UNITS;
use crate::problem::reader::Object;
use serde_json::Value;
use std::slice::from_ref;

pub fn read(given: &Object) -> Result<Origin> {
    given.allow(&[&[
        "units",
        "pressure",
        "kept",
        "pattern_comments",
        "curve_comments",
        "remarks",
        "faults",
    ]])?;
    let flow = given
        .pick("units", &FLOW_UNITS, |unit| from_ref(&unit.key))?
        .unwrap_or(&FLOW_UNITS[0]);
    let pressure = given.pick("pressure", &PRESSURE_UNITS, |(word, _)| from_ref(word))?;
    let pressure = PRESSURE_UNITS
        .iter()
        .position(|unit| Some(unit) == pressure)
        .unwrap_or(Origin::of(flow.system).pressure);
    let remarks = given
        .list("remarks", limits::PARTS)?
        .iter()
        .filter_map(|remark| Some(remark.as_str()?.to_owned()))
        .collect();
    Ok(Origin {
        flow,
        pressure,
        kept: texts(given, "kept")?,
        pattern_comments: texts(given, "pattern_comments")?,
        curve_comments: texts(given, "curve_comments")?,
        remarks,
        faults: given.each("faults", limits::PARTS, fault)?,
    })
}

fn fault(given: &Object) -> Result<Fault> {
    given.allow(&[&["line", "message"]])?;
    Ok(Fault {
        line: given.value("line").and_then(Value::as_u64).unwrap_or(0) as usize,
        message: given.text("message")?.unwrap_or_default().into(),
    })
}

/// The entries of an object whose values are all text.
fn texts(given: &Object, key: &str) -> Result<Vec<(String, String)>> {
    let Some(object) = given.object(key)? else {
        return Ok(Vec::new());
    };
    object
        .entries()
        .map(|(name, _)| Ok((name.into(), object.text(name)?.unwrap_or_default().into())))
        .collect()
}
