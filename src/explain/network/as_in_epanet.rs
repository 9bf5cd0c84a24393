//! Warnings about an EPANET file: what was left out, and what is solved only as EPANET solves it.

use super::link_list;
use crate::network::{Fault, Network, Trigger};
use crate::physics::friction::ROUGHEST;
use crate::physics::loss::{Pipe, Wall};
use crate::words::{self, excerpt};
use crate::working::Warning;

pub fn warnings(network: &Network) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if let Some(origin) = &network.origin {
        for remark in &origin.remarks {
            warnings.push(Warning::new("skipped", "/epanet", remark));
        }
        for Fault { line, message } in &origin.faults {
            let message =
                format!("Line {line} could not be read, and a run over time needs it. {message}");
            warnings.push(Warning::new("skipped", "/epanet/faults", message));
        }
    }
    warnings.extend(too_rough(network));
    warnings.extend(reservoir_controls(network));
    warnings
}

fn too_rough(network: &Network) -> Option<Warning> {
    let is_too_rough = |pipe: &Pipe| match pipe.wall {
        Wall::Rough(height, _) => height / pipe.diameter() > ROUGHEST,
        _ => false,
    };
    let pipes: Vec<usize> = (0..network.links.len())
        .filter(|link| network.links[*link].pipe().is_some_and(is_too_rough))
        .collect();
    let path = format!("/links/{}/roughness", pipes.first()?);
    let message = format!(
        "The roughness is more than the radius in {}. EPANET's formula still gives a loss, \
         but no real pipe is like that. Unless the pipe is a placeholder, check for a \
         Hazen–Williams C given as a roughness, or a diameter in the wrong unit.",
        link_list(network, &pipes)
    );
    Some(Warning::new("unit_slip", &path, message))
}

fn reservoir_controls(network: &Network) -> Option<Warning> {
    let mut named = Vec::new();
    for control in network.controls.iter().filter(|control| !control.disabled) {
        if let Some(Trigger::Level { node, .. }) = control.written {
            let link = network.link_id(control.link as usize);
            let node = network.node_id(node as usize);
            named.push(format!("{} by {}", excerpt(link), excerpt(node)));
        }
    }
    named.dedup();
    let message = format!(
        "In EPANET a control on a reservoir's level always acts, whatever the level, \
         and so it does in this imported file: {}.",
        words::list(&named, "and")
    );
    (!named.is_empty()).then(|| Warning::new("reservoir_control", "/controls", message))
}
