//! Renaming, reversing and removing, with the links, loops and controls that are affected.

use super::briefs::{self, LINK_PLACES, NODE_PLACES};
use super::ids::{MINUS_SIGNS, find, id_at, loop_mentions, mentions};
use super::orders::namings;
use crate::forms::question;
use crate::network::document::read::id_text;
use crate::network::hardy_cross::loops::signed_id;
use crate::problem::edit::Edit;
use crate::problem::question::{Goal, condition_path};
use crate::problem::{Problem, result};
use std::collections::BTreeSet;

/// Gives an item of `list` a `new` id. One that is empty or taken would merge two items, so it is
/// refused. `follow` makes the edits to whatever names the old id.
fn rename(
    problem: &Problem,
    list: &str,
    index: usize,
    new: &str,
    follow: impl Fn(&str) -> Vec<Edit>,
) -> Result<Vec<Edit>, &'static str> {
    if new.is_empty() {
        return Err("It needs a name.");
    }
    if find(problem, list, new).is_some_and(|other| other != index) {
        return Err("That name is taken.");
    }
    let mut edits = vec![Edit::set(format!("{list}/{index}/id"), new)];
    let old = id_at(problem, list, index);
    // Where two items share an id, its mentions stay with the first.
    if find(problem, list, &old) == Some(index) {
        edits.extend(follow(&old));
        let renamed = |id: &str| Some(if id == old { new } else { id }.to_owned());
        edits.extend(question::follow(problem, list, renamed));
    }
    Ok(edits)
}

pub fn rename_node(problem: &Problem, index: usize, new: &str) -> Result<Vec<Edit>, &'static str> {
    rename(problem, "/nodes", index, new, |old| {
        let links = mentions(problem, "/links", &["from", "to"], old).into_iter();
        let mut edits = Vec::from_iter(links.map(|mention| Edit::set(mention.path, new)));
        edits.extend(
            namings(problem, ("node", old), new)
                .into_iter()
                .map(|naming| naming.edit),
        );
        edits.extend(briefs::follow(problem, NODE_PLACES, "pressure", [old, new]));
        if is_traced(problem, old) {
            edits.push(Edit::set("/quality/node", new));
        }
        edits
    })
}

pub fn rename_link(problem: &Problem, index: usize, new: &str) -> Result<Vec<Edit>, &'static str> {
    rename(problem, "/links", index, new, |old| {
        let orders = namings(problem, ("link", old), new).into_iter();
        let mut edits = Vec::from_iter(orders.map(|naming| naming.edit));
        edits.extend(briefs::follow(problem, LINK_PLACES, "flow", [old, new]));
        for leg in loop_mentions(problem, old) {
            edits.push(Edit::set(leg.path, signed_id(new, leg.forward)));
        }
        edits
    })
}

/// Swaps a link's ends, and all that is measured along it.
pub fn reverse(problem: &Problem, index: usize) -> Vec<Edit> {
    let Some(link) = problem.list("/links").get(index) else {
        return Vec::new();
    };
    let path = |key: &str| format!("/links/{index}/{key}");
    let mut edits = vec![
        Edit::Set(path("from"), link["to"].clone()),
        Edit::Set(path("to"), link["from"].clone()),
    ];
    if let Some(bends) = link["vertices"].as_array() {
        let reversed = bends.iter().rev().cloned().collect();
        edits.push(Edit::Set(path("vertices"), reversed));
    }
    if let Some(flow) = id_text(&link["initial_flow"]) {
        edits.push(Edit::set(path("initial_flow"), negated(&flow)));
    }
    let id = id_at(problem, "/links", index);
    edits.extend(reverse_question(problem, &id));
    for leg in loop_mentions(problem, &id) {
        edits.push(Edit::set(leg.path, signed_id(&id, !leg.forward)));
    }
    edits
}

/// Turns round the conditions and the optimum on the results that are signed along a link.
fn reverse_question(problem: &Problem, id: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for key in ["flow", "velocity", "head_loss"] {
        let pointer = format!("/links/{}/{key}", result::escape(id));
        if let Some(given) = id_text(&problem.0["given"][&pointer]) {
            edits.push(Edit::set(condition_path(&pointer), negated(&given)));
        }
        for (goal, opposite) in [(Goal::Greatest, Goal::Least), (Goal::Least, Goal::Greatest)] {
            if problem.text(&goal.path()) == pointer {
                edits.extend(question::optimise(opposite, &pointer));
            }
        }
    }
    edits
}

/// A quantity as it was typed, with the other sign.
fn negated(typed: &str) -> String {
    let is_sum = typed.contains(" + ") || typed.contains(" - ") || typed.contains(" − ");
    match typed.strip_prefix(MINUS_SIGNS) {
        _ if typed.trim().is_empty() => String::new(),
        _ if is_sum => format!("-({typed})"),
        Some(magnitude) => magnitude.to_owned(),
        None => format!("-{}", typed.trim_start_matches('+')),
    }
}

/// The indices of the items that are to go from each list.
#[derive(Default)]
struct Removal {
    nodes: BTreeSet<usize>,
    links: BTreeSet<usize>,
    controls: BTreeSet<usize>,
    rules: BTreeSet<usize>,
    loops: BTreeSet<usize>,
}

impl Removal {
    fn add_link(&mut self, problem: &Problem, link: usize) {
        let id = id_at(problem, "/links", link);
        self.links.insert(link);
        self.add_orders(problem, ("link", &id));
        for leg in loop_mentions(problem, &id) {
            self.loops.insert(leg.loop_index);
        }
    }

    fn add_orders(&mut self, problem: &Problem, element: (&str, &str)) {
        for naming in namings(problem, element, "") {
            match naming.list {
                "/rules" => self.rules.insert(naming.item),
                _ => self.controls.insert(naming.item),
            };
        }
    }

    fn edits(self, problem: &Problem) -> Vec<Edit> {
        let mut parts = Vec::new();
        for (list, indices) in [("/nodes", &self.nodes), ("/links", &self.links)] {
            for index in indices {
                let id = id_at(problem, list, *index);
                parts.push(format!("{list}/{}/", result::escape(&id)));
            }
        }
        let mut edits = drop_questions(problem, &parts);
        for (list, indices) in [
            ("/links", self.links),
            ("/controls", self.controls),
            ("/rules", self.rules),
            ("/loops", self.loops),
            ("/nodes", self.nodes),
        ] {
            // From the end, so that the indices still to come stay true.
            for index in indices.into_iter().rev() {
                edits.push(Edit::remove(format!("{list}/{index}")));
            }
        }
        edits
    }
}

/// Removes the conditions and the optimum whose pointers start with one of `parts`.
fn drop_questions(problem: &Problem, parts: &[String]) -> Vec<Edit> {
    let is_gone = |pointer: &str| parts.iter().any(|part| pointer.starts_with(part));
    let given = problem.given();
    let mut edits = Vec::new();
    for pointer in given.iter().filter(|pointer| is_gone(pointer)) {
        edits.push(Edit::remove(condition_path(pointer)));
    }
    if !given.is_empty() && edits.len() == given.len() {
        edits = vec![Edit::remove("/given")];
    }
    for path in Goal::ALL.map(Goal::path) {
        if is_gone(problem.text(&path)) {
            edits.push(Edit::Remove(path));
        }
    }
    edits
}

/// Removes links, with the loops, controls, rules and conditions that name them.
pub fn remove_links(problem: &Problem, links: &[usize]) -> Vec<Edit> {
    let mut removal = Removal::default();
    for &link in links {
        removal.add_link(problem, link);
    }
    removal.edits(problem)
}

/// Removes a node, with its links, controls, rules and conditions.
pub fn remove_node(problem: &Problem, node: usize) -> Vec<Edit> {
    let id = id_at(problem, "/nodes", node);
    let mut removal = Removal::default();
    for link in mentions(problem, "/links", &["from", "to"], &id) {
        removal.add_link(problem, link.item);
    }
    removal.add_orders(problem, ("node", &id));
    removal.nodes.insert(node);
    let mut edits = removal.edits(problem);
    if is_traced(problem, &id) && problem.text("/quality/type") == "trace" {
        edits.extend([
            Edit::set("/quality/type", "none"),
            Edit::remove("/quality/node"),
        ]);
    }
    edits
}

fn is_traced(problem: &Problem, id: &str) -> bool {
    id_text(&problem.0["quality"]["node"]).as_deref() == Some(id)
}
