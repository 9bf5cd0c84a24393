//! Turns a solved pipeline into a network with the same flow, in which its pump trips or a valve
//! at its end closes. Each fitting's loss joins a pipe's.

use crate::forms::snapshot::Snapshot;
use crate::forms::unknown::known_copy;
use crate::problem::machine::Machine;
use crate::problem::pipeline::Element;
use crate::problem::{Problem, VERSION, pipe};
use crate::solve::pipeline::{Effect, Solution};
use crate::units::Dim;
use serde_json::{Value, json};

const UNSUITABLE: &str = "Water hammer needs a pipe, a forward flow, and no turbine or draw-off.";
/// A valve that loses nothing could not be closed gradually.
const LEAST_VALVE_LOSS: f64 = 0.2;

/// A brief that is long enough for a wave to go `reach` and back twice, within reason.
pub fn first_brief(snapshot: Snapshot, reach: f64, events: Vec<Value>) -> Value {
    let seconds = (10.0 * (4.0 * reach / 1e4).ceil()).clamp(20.0, 200.0);
    let speed = snapshot.either("1000 m/s", "3300 ft/s");
    json!({ "duration": format!("{seconds} s"), "wave_speed": speed, "events": events })
}

fn pump(snapshot: Snapshot, machine: &Machine, effect: &Effect) -> Value {
    let point = |flow, head| {
        json!([
            snapshot.typed(flow, Dim::Flow),
            snapshot.typed(head, Dim::Length)
        ])
    };
    let curve: Value = match machine.duty.curve() {
        Some(curve) => curve
            .points
            .iter()
            .map(|(flow, head)| point(flow * machine.flow_factor(), head * machine.head_factor()))
            .collect(),
        None => json!([point(effect.flow, effect.gain)]),
    };
    let mut pump = json!({ "curve": curve, "rpm": machine.affinity.rpm.unwrap_or(1450.0) });
    if machine.efficiency < 1.0 {
        pump["efficiency"] = snapshot.typed(machine.efficiency, Dim::Fraction);
    }
    pump
}

/// Each link, and the element whose end it reaches.
fn links(snapshot: Snapshot, line: &Solution, has_valve: bool) -> Option<Vec<(Value, usize)>> {
    let model = &line.model;
    let last = model
        .elements
        .iter()
        .rposition(|element| element.pipe().is_some())?;
    let minor = |effect: &Effect| effect.loss - effect.pipe.map_or(0.0, |state| state.friction);
    let beyond = line.effects[last + 1..].iter().map(minor).sum::<f64>()
        + model.moving_head(&model.to, model.flow);
    let mut links = Vec::new();
    let mut loss = 0.0;
    for (index, (element, effect)) in model.elements.iter().zip(&line.effects).enumerate() {
        loss += minor(effect);
        if let Some(machine) = element.machine() {
            links.push((json!({ "pump": pump(snapshot, machine, effect) }), index));
        }
        let Some(own) = element.pipe() else { continue };
        let velocity_head = model.setting.velocity_head(model.flow / own.shape.area());
        let mut link = known_copy(snapshot, &format!("/elements/{index}"));
        link.as_object_mut()?.retain(|key, _| {
            key != "fittings" && [pipe::KEYS, pipe::WALLS].concat().contains(&key.as_str())
        });
        loss += if index == last && !has_valve {
            beyond
        } else {
            0.0
        };
        link["k"] = snapshot.typed(std::mem::take(&mut loss) / velocity_head, Dim::Number);
        links.push((link, index));
        if index == last && has_valve {
            let setting =
                snapshot.typed((beyond / velocity_head).max(LEAST_VALVE_LOSS), Dim::Number);
            let diameter = snapshot.typed(
                (own.shape.area() / std::f64::consts::FRAC_PI_4).sqrt(),
                Dim::Diameter,
            );
            links.push((
                json!({ "valve": { "type": "tcv", "diameter": diameter, "setting": setting } }),
                index,
            ));
        }
    }
    Some(links)
}

pub fn problem(snapshot: Snapshot, line: &Solution) -> Result<Problem, &'static str> {
    let model = &line.model;
    let has_turbine = model
        .elements
        .iter()
        .filter_map(Element::machine)
        .any(Machine::is_turbine);
    let is_suitable = model.flow > 0.0 && !has_turbine && !model.has_draw_off();
    let links = links(snapshot, line, line.machines().count() == 0)
        .filter(|_| is_suitable)
        .ok_or(UNSUITABLE)?;
    let length = |value: f64| snapshot.typed(value, Dim::Length);
    let stations = &line.profile.stations;
    let first = model.still_head(&model.from) + model.moving_head(&model.from, model.flow);
    let mut nodes = vec![
        json!({ "id": "N0", "head": length(first), "elevation": length(stations[0].elevation), "x": 0, "y": 0 }),
    ];
    let (mut all, mut events) = (Vec::new(), Vec::new());
    for (place, (mut link, element)) in (1..).zip(links) {
        let id = format!("L{place}");
        nodes.push(json!({ "id": format!("N{place}"), "elevation": length(stations[element + 1].elevation), "x": 100 * place, "y": 0 }));
        if !link["pump"].is_null() {
            events.push(json!({ "link": id, "trip": "0.5 s" }));
        } else if !link["valve"].is_null() {
            events.push(json!({ "link": id, "start": "0.5 s", "closure_time": "5 s" }));
        }
        (link["id"], link["from"], link["to"]) = (
            id.into(),
            format!("N{}", place - 1).into(),
            format!("N{place}").into(),
        );
        all.push(link);
    }
    nodes[all.len()]["head"] = length(model.still_head(&model.to));
    let transient = first_brief(
        snapshot,
        stations.last().map_or(0.0, |last| last.distance),
        events,
    );
    let mut network = json!({ "version": VERSION, "kind": "network", "transient": transient, "nodes": nodes, "links": all });
    let original = known_copy(snapshot, "");
    for key in ["fluid", "gravity", "atmosphere"]
        .into_iter()
        .filter(|key| !original[key].is_null())
    {
        network[key] = original[key].clone();
    }
    Ok(Problem(network))
}
