//! The events that start a transient, as they are first put in a document.

use crate::forms::parts::to_transient::first_brief;
use crate::forms::snapshot::Snapshot;
use crate::network::Network;
use crate::network::document::read::id_text;
use crate::problem::edit::Edit;
use serde_json::{Value, json};
use std::collections::VecDeque;

/// What can happen to a link or a node, and the words for it.
pub fn event_of(element: &Value) -> Option<(&'static str, Value)> {
    let id = &element["id"];
    Some(if !element["pump"].is_null() {
        ("Trip this pump", json!({ "link": id, "trip": "0.5 s" }))
    } else if !element["valve"].is_null() {
        (
            "Close this valve",
            json!({ "link": id, "start": "0.5 s", "closure_time": "2 s" }),
        )
    } else if !element["demand"].is_null() {
        (
            "Change this demand",
            json!({ "node": id, "factors": [["0.5 s", 1], ["1 s", 0]] }),
        )
    } else {
        return None;
    })
}

/// About the longest way that a wave has to go: along the fewest links, from a node of the event.
fn reach(network: &Network, event: &Value) -> Option<f64> {
    let is_named = |key: &str, id: &str| id_text(&event[key]).is_some_and(|own| own == id);
    let link = (0..network.links.len()).find(|link| is_named("link", network.link_id(*link)));
    let node = (0..network.nodes.len()).find(|node| is_named("node", network.node_id(*node)));
    let start = link.map(|link| network.links[link].nodes()[0]).or(node)?;
    let links_at = network.links_at();
    let mut is_seen = vec![false; network.nodes.len()];
    let mut queue = VecDeque::from([(start, 0.0)]);
    let mut furthest: f64 = 0.0;
    while let Some((node, distance)) = queue.pop_front() {
        if std::mem::replace(&mut is_seen[node], true) {
            continue;
        }
        furthest = furthest.max(distance);
        for link in links_at[node].iter().map(|link| &network.links[*link]) {
            let length = link.pipe().map_or(0.0, |pipe| pipe.length);
            queue.push_back((link.other(node), distance + length));
        }
    }
    Some(furthest)
}

pub fn brief(snapshot: Snapshot, event: Option<Value>) -> Edit {
    let solved = snapshot.solution.and_then(|solution| solution.network());
    let reach = solved
        .zip(event.as_ref())
        .and_then(|(solved, event)| reach(&solved.network, event));
    Edit::set(
        "/transient",
        first_brief(snapshot, reach.unwrap_or(0.0), Vec::from_iter(event)),
    )
}

/// A first brief, in which the first pump that runs trips, or the first open valve closes.
pub fn starter(snapshot: Snapshot) -> Edit {
    let solved = snapshot.solution.and_then(|solution| solution.network());
    let is_idle =
        |index: usize| solved.is_some_and(|solved| solved.flows().get(index) == Some(&0.0));
    let links = snapshot.problem.list("/links").iter().enumerate();
    let event = links
        .filter(|(index, _)| !is_idle(*index))
        .find_map(|(_, link)| event_of(link));
    brief(snapshot, event.map(|(_, event)| event))
}
